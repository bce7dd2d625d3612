//! add, sub, mul and div. Each is exact, or knows on which side of its digits the rest lies.

use super::prelude::*;
use super::request::START;
use super::rounding::{ENDS, TAKE_SIGN};

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    sum(a);
    product(a);
    quotient(a, c);
}

/// The request's intake has turned the sign of y for `sub`. This is the float sum written out, which
/// saves a quarter of its time.
fn sum(a: &mut Assembler) {
    let (regular, special) = (Label::Routine("add"), Label::Routine("special add"));
    a.operation(Op::Add, regular, special);
    a.operation(Op::Sub, regular, special);

    a.routine(regular);
    a.phase("addition");
    a.note("The number with the lower exponent is shifted right to match the other.");
    let [differ, signed, rare] = [(); 3].map(|()| a.label());
    a.set(X, SECOND);
    a.subtract_exponent_of(SECOND);
    a.jump_if(SignsDiffer, differ);
    a.when(ExponentMinus, |a| {
        a.set(Z, X + (Z >> Shift::Exponent));
        a.load_exponent(SECOND);
        a.show("{x} + {y}");
        a.jump(signed);
    });
    a.set(Z, Z + (SECOND >> Shift::Exponent));
    a.add_exponent_of(SECOND);
    a.show("{x} + {y}");
    a.jump(signed);

    // The smaller is taken from the larger, as far as the exponents tell.
    a.place(differ);
    a.note("The terms, x and y or x and -y, have opposite signs, so magnitudes are subtracted.");
    a.either(
        ExponentMinus,
        |a| {
            a.set(Z, X - (Z >> Shift::Exponent));
            a.load_exponent(SECOND);
            a.show("{y} - {x}");
            a.assign(Negative, YMinus);
        },
        |a| {
            a.set(Z, Z - (SECOND >> Shift::Exponent));
            a.add_exponent_of(SECOND);
            a.show("{x} - {y}");
        },
    );
    a.place(signed);
    a.jump_if(!Normal, rare);
    a.jump_if(!Minus, ROUND);
    a.place(rare);
    a.normalise();
    a.call_if(Minus, TAKE_SIGN);
    a.jump_if(!Zero, ROUND);
    a.note("Terms that cancel give +0, or -0 in the mode floor.");
    a.assign(Negative, Floor);
    a.jump(ZERO);

    a.routine(special);
    infinite_terms(a);
    a.jump_if(SignsDiffer, START);
    a.jump_if(!XZero, START);
    a.jump_if(!YZero, START);
    a.jump(ZERO);
}

/// Ends a sum, unless both terms are finite.
pub(super) fn infinite_terms(a: &mut Assembler) {
    a.jump_if(AnyNan, NAN);
    a.when(YInfinite, |a| {
        a.assign(Negative, YMinus);
        a.jump_if(!XInfinite, INFINITY);
        a.jump_if(SignsDiffer, INVALID);
    });
    a.jump_if(XInfinite, INFINITY);
}

fn product(a: &mut Assembler) {
    let (regular, special) = (Label::Routine("mul"), Label::Routine("special mul"));
    a.operation(Op::Mul, regular, special);

    a.routine(regular);
    a.phase("multiplication");
    a.assign(Negative, SignsDiffer);
    a.multiply(SECOND).caption("{x} × {y}");
    a.jump(ROUND);

    a.routine(special);
    a.assign(Negative, SignsDiffer);
    a.jump_if(AnyNan, NAN);
    a.when(!XInfinite, |a| a.jump_if(!YInfinite, ZERO));
    a.jump_if(XZero, INVALID);
    a.jump_if(YZero, INVALID);
    a.jump(INFINITY);
}

/// A quick quotient settles nearly every rounding. An exact quotient needs long division, and a
/// short dividend is where those are common.
fn quotient(a: &mut Assembler, c: &Constants) {
    let (regular, special) = (Label::Routine("div"), Label::Routine("special div"));
    a.operation(Op::Div, regular, special);

    a.routine(regular);
    a.phase("division");
    let long = a.label();
    a.set(X, SECOND);
    a.jump_if(Short, long);
    let places = reciprocal_places(a.dim);
    a.note(format!("For a long x, long division finds only r, which is 1/y to {places} places, and x r with it."));
    a.note("With e as 1 - r y, the quotient is then x r + e x r.");
    a.caption_next("{x} / {y}");
    a.begin(Form::QuotientOf(SECOND));
    a.quick_quotient(c, FIRST, a.dim.first_test);
    a.subtract_exponent_of(SECOND);
    a.assign(Negative, SignsDiffer);
    a.normalise();
    a.mark(Mark::Done);
    a.respond_if(EasyAndClear);
    a.jump_if(!Near, ROUND);
    a.call(ENDS);
    a.jump_if(!Straddles, ROUND);
    a.note("That is too near a rounding boundary, so long division must settle it.");
    a.load(FIRST);
    a.place(long);
    a.assign(Negative, SignsDiffer);
    a.call_with(SHORT_QUOTIENT, SECOND).caption("{x} / {y}");
    a.jump(ROUND);

    a.routine(special);
    a.assign(Negative, SignsDiffer);
    a.jump_if(AnyNan, NAN);
    a.when(XInfinite, |a| {
        a.jump_if(YInfinite, INVALID);
        a.jump(INFINITY);
    });
    a.jump_if(!YZero, ZERO);
    a.jump_if(XZero, INVALID);
    a.jump(POLE);
}
