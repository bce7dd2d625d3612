//! Distributions that look at the operands alone.

use super::domain::{role, Role};
use super::draw::{scaled, Draw};
use crate::any::{Class, Number};

pub(super) fn everyday(draw: &mut Draw) -> [Number; 2] {
    draw.pair(|draw| draw.full(-3..=3))
}

pub(super) fn whole_range(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let x = draw.full(f.normal());
    let y = if draw.chance(2) {
        draw.full(f.normal())
    } else {
        partner(draw, x)
    };
    [x, y]
}

/// The decades in which a routine changes its method.
pub(super) fn every_decade(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let x = draw.full(f.wide(0));
    [x, partner(draw, x)]
}

/// A second operand whose digits matter to the result, or only just fail to.
fn partner(draw: &mut Draw, x: Number) -> Number {
    let f = draw.format;
    match role(draw.op) {
        Role::Power => draw.full(*f.wide(0).start()..=2),
        // These are left to `fitted`, which knows the whole numbers that matter.
        Role::Places | Role::Scale | Role::Degree | Role::Times | Role::Taken => f.number(5, -1),
        Role::Argument | Role::Count | Role::Peer | Role::Base => draw.full(f.wide(x.decade())),
    }
}

/// Near 1 or -1. Of two operands, one is near the other in size, so that a sum may cancel; the
/// power of `pow` is large enough to make the distance count.
pub(super) fn near_one(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let role = role(draw.op);
    let centre = if role == Role::Peer && draw.chance(2) {
        draw.full(f.around(4))
    } else {
        f.integer(1)
    };
    let [x, y] = draw.pair(|draw| {
        let units = draw.integer(1..=p - 1);
        let size = draw.moved(centre, units);
        draw.signed(size)
    });
    [
        x,
        if role == Role::Power {
            draw.full(-3..=f.past(2))
        } else {
            y
        },
    ]
}

/// A short operand's series has long runs of zeros and nines, which makes it hard to round.
pub(super) fn few_digits(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let decades = draw.one_of(&[-2..=2, -2..=2, f.around(4), -f.past(4)..=0, f.normal()]);
    draw.pair(|draw| draw.short(decades.clone()))
}

/// Runs of one digit, for long carries and the extreme counts of the digit-by-digit loops.
pub(super) fn digit_runs(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let decades = draw.one_of(&[-1..=1, f.around(2)]);
    draw.pair(|draw| {
        let mut digit = draw.long(1..=9);
        let digits = (0..p).fold(0, |digits, _| {
            let longer = digits * 10 + digit;
            if draw.chance(5) {
                digit = draw.one_of(&[0, 0, 0, 9, 9, 9, 1, 4, 5]);
            }
            longer
        });
        draw.placed(digits, decades.clone())
    })
}

/// Any number of leading zeros, and of trailing ones.
pub(super) fn unnormalised(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    draw.pair(|draw| {
        let digits = draw.integer(1..=p - 1);
        let zeros = draw.within(0..p - 1 - digits.ilog10());
        let decades = draw.one_of(&[-3..=3, -3..=3, f.decades()]);
        draw.placed(digits * 10u128.pow(zeros), decades)
    })
}

pub(super) fn subnormal(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let tiny = |draw: &mut Draw| {
        let size = f.number(draw.integer(1..=p), f.min_exponent());
        draw.signed(size)
    };
    let x = tiny(draw);
    let y = match draw.within(0..4) {
        0 => tiny(draw),
        1 => {
            let size = tiny(draw);
            scaled(size, draw.within(0..20))
        }
        2 => draw.full(f.around(1)),
        _ => draw.full(f.normal()),
    };
    if draw.op.arity() == 2 && draw.chance(2) {
        [y, x]
    } else {
        [x, y]
    }
}

/// Zeros with any exponent, infinities, NaN, the ends of the range and the small whole numbers.
pub(super) fn special(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    draw.pair(|draw| {
        let zero = f.number(0, draw.within(f.exponents()));
        let whole = f.number(draw.within(2..10), draw.within(0..2));
        let any = draw.full(f.around(4));
        let ends = [
            Number::largest(f),
            f.number(1, f.emin()),
            f.number(1, f.min_exponent()),
        ];
        let end = draw.one_of(&ends);
        let choices = [
            zero,
            Number::bare(f, Class::Infinite),
            Number::bare(f, Class::Nan),
            f.integer(1),
            f.integer(1).normalised(),
            f.number(5, -1),
            whole,
            any,
            end,
        ];
        let size = draw.one_of(&choices);
        draw.signed(size)
    })
}
