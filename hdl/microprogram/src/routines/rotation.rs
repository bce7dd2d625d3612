//! The parts of CORDIC rotation that both ways to the circular functions use.

use super::exponential::GROW;
use super::family::RECIPROCAL;
use super::prelude::*;
use crate::assembler::body::Body;

/// The logarithm of the length of the rotated vector, times 100.
pub(super) const STRETCH: Slot = T0;

fn residual() -> Body {
    step(Z, Left::TenZ - ANGLE_STEP, Follow)
}

/// Takes the steps from the angle in Z, and perhaps sums their stretch in X.
pub(super) fn split(a: &mut Assembler, with_stretch: bool) {
    let (method, besides) = match with_stretch {
        true => (Method::Splitting, step(X, X + STRETCH_STEP, Even)),
        false => (Method::PlainSplitting, idle(Follow)),
    };
    let turn = [idle(Lead), residual(), besides];
    a.divider_loop(method, Action::Rotate, None, &turn);
}

/// Turns the vector by the same steps. Each of X and Y needs the other as the last turn left it.
/// Taking them in alternate order gives both just enough time.
pub(super) fn turn(a: &mut Assembler) {
    let (x, y) = (X - (Y >> Shift::Cross), Y + (X >> K));
    let two_turns = [
        step(Y, y, Lead),
        residual(),
        step(Y, y, Follow),
        step(X, x, Lead),
        residual(),
        step(X, x, Follow),
    ];
    a.divider_loop(Method::Rotation, Action::Rotate, None, &two_turns);
}

/// Puts the coordinate that is wanted in Y.
pub(super) fn side(a: &mut Assembler, is_cosine: bool) {
    if is_cosine {
        a.note("The vector is e^stretch long, so cos r is X e^-stretch.");
        a.set(Y, X);
        a.set_exponent(0);
        a.show_from(Reading::Scaled(Y), "P = X");
    } else {
        a.note("The vector is e^stretch long, so sin r is Y e^-stretch.");
        a.show_from(Reading::Scaled(Y), "P = Y");
    }
}

/// Finishes with X, which Y equals, times e to the rest in Z, or with the reciprocal of that.
pub(super) fn shrink(a: &mut Assembler, c: &Constants) {
    a.call(GROW);
    a.mark(Mark::Formula);
    a.jump_if(!RECIPROCAL, FINISH);
    a.phase("division");
    a.store(T1);
    a.load(c.one);
    a.divide(T1).caption("1/P");
    a.jump(FINISH);
}
