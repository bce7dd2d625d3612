//! All that the error bounds and the cycle counts take on trust of the divider's loops.
//! `convergence.rs` proves each claim, and the error analysis holds each use of a loop to it.

use crate::claim::{Claim, Recurrence, Turns, DIVISORS};
use crate::interval::{between, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use std::f64::consts::{FRAC_PI_2, LN_10};

pub(crate) fn all(dim: Dimensions) -> [Claim; 11] {
    let claims = [
        division,
        by_one,
        by_ln_10,
        by_quarter_turn,
        by_ninety,
        root,
        growth,
        past_table,
        logarithm,
        rotation,
        vectoring,
    ];
    claims.map(|claim| claim(dim))
}

/// The divisor of a loop that does not divide.
const ONE: Interval = between(1.0, 1.0);

/// A quotient that is rounded by its rest must be within one unit of its last place.
const DIVISION_REST: f64 = 0.7;
const _: () = assert!(DIVISION_REST < 1.0);

/// Long division, with or without the quotient. A dividend may be twice a normalised number.
pub(crate) fn division(dim: Dimensions) -> Claim {
    Claim {
        name: "division",
        recurrence: Recurrence::Division,
        starts: 0..=0,
        last: dim.fraction as u8,
        divisors: DIVISORS,
        reach: between(-20.0, 20.0),
        turns: Turns {
            first: 11,
            later: 4,
        },
        rest: DIVISION_REST,
        unsettled: 0,
        early: &[],
    }
}

/// Division by one constant, whose digits are `divisor`, leaves `rest` times it at most.
fn remainder(dim: Dimensions, name: &'static str, divisor: f64, rest: f64) -> Claim {
    Claim {
        name,
        divisors: between(divisor, divisor),
        rest,
        ..division(dim)
    }
}

pub(crate) fn by_one(dim: Dimensions) -> Claim {
    remainder(dim, "remainder by 1", 1.0, 0.601)
}
pub(crate) fn by_ln_10(dim: Dimensions) -> Claim {
    remainder(dim, "remainder by ln 10", LN_10, 0.57)
}
pub(crate) fn by_quarter_turn(dim: Dimensions) -> Claim {
    remainder(dim, "remainder by pi/2", FRAC_PI_2, 0.54)
}
pub(crate) fn by_ninety(dim: Dimensions) -> Claim {
    remainder(dim, "remainder by 90", 9.0, 0.501)
}

/// It starts from the seeds in the register file. In the first decade the unseen s^2/2 can send a
/// step the wrong way, which the next two make up for.
pub(crate) fn root(dim: Dimensions) -> Claim {
    Claim {
        name: "square root",
        recurrence: Recurrence::Root,
        starts: 1..=1,
        last: dim.fraction as u8 / 2,
        divisors: DIVISORS,
        reach: between(-20.1, 10.0),
        turns: Turns {
            first: 6,
            later: 12,
        },
        rest: 0.71,
        unsettled: 4,
        early: &[],
    }
}

pub(crate) fn growth(dim: Dimensions) -> Claim {
    Claim {
        name: "pseudo-multiplication",
        recurrence: Recurrence::Growth,
        starts: 1..=dim.tiny as u8,
        last: dim.logarithm_decades as u8,
        divisors: ONE,
        reach: between(-13.2, 13.2),
        turns: Turns { first: 8, later: 6 },
        rest: 0.501,
        unsettled: 4,
        early: &[0.9, 0.6, 0.51],
    }
}

pub(crate) fn past_table(dim: Dimensions) -> Claim {
    let (first, rest) = (dim.logarithm_decades as u8 + 1, growth(dim).rest);
    Claim {
        name: "pseudo-multiplication past the table",
        recurrence: Recurrence::GrowthPastTable,
        starts: first..=first,
        last: (dim.fraction / 2 + dim.tiny) as u8,
        reach: between(-10.0 * rest, 10.0 * rest),
        turns: Turns { first: 3, later: 4 },
        unsettled: 0,
        ..growth(dim)
    }
}

pub(crate) fn logarithm(dim: Dimensions) -> Claim {
    Claim {
        name: "pseudo-division",
        recurrence: Recurrence::Logarithm,
        reach: between(-10.01, 30.1),
        turns: Turns {
            first: 15,
            later: 5,
        },
        ..growth(dim)
    }
}

/// Both the splitting and the rotation, which take the same steps.
pub(crate) fn rotation(dim: Dimensions) -> Claim {
    Claim {
        name: "rotation",
        recurrence: Recurrence::Rotation,
        starts: 1..=dim.small as u8,
        last: dim.angle_decades as u8,
        divisors: ONE,
        reach: between(-10.01, 10.01),
        turns: Turns { first: 6, later: 4 },
        rest: 0.501,
        unsettled: 2,
        early: &[],
    }
}

pub(crate) fn vectoring(dim: Dimensions) -> Claim {
    Claim {
        name: "vectoring",
        recurrence: Recurrence::Vectoring,
        divisors: between(1.0, 10.0),
        reach: between(-10.0, 10.0),
        turns: Turns { first: 6, later: 5 },
        rest: 0.73,
        ..rotation(dim)
    }
}
