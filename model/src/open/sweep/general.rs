//! Distributions that look at the operands alone.

use super::domain::{role, Role};
use super::draw::{decade, number, scaled, Draw, NORMAL};
use crate::open::Decimal;

pub(super) fn everyday(draw: &mut Draw) -> [Decimal; 2] {
    draw.pair(|draw| draw.full(-3..=3))
}

pub(super) fn whole_range(draw: &mut Draw) -> [Decimal; 2] {
    let x = draw.full(NORMAL);
    let y = if draw.chance(2) {
        draw.full(NORMAL)
    } else {
        partner(draw, x)
    };
    [x, y]
}

/// The decades in which a routine changes its method.
pub(super) fn every_decade(draw: &mut Draw) -> [Decimal; 2] {
    let x = draw.full(-45..=45);
    [x, partner(draw, x)]
}

/// A second operand whose digits matter to the result, or only just fail to.
fn partner(draw: &mut Draw, x: Decimal) -> Decimal {
    match role(draw.op) {
        Role::Power => draw.full(-45..=2),
        // These are left to `fitted`, which knows the whole numbers that matter.
        Role::Places | Role::Scale | Role::Degree => number(5, -1),
        Role::Argument | Role::Count | Role::Peer | Role::Base => {
            draw.full(decade(x) - 45..=decade(x) + 45)
        }
    }
}

/// Near 1 or -1. Of two operands, one is near the other in size, so that a sum may cancel; the
/// power of `pow` is large enough to make the distance count.
pub(super) fn near_one(draw: &mut Draw) -> [Decimal; 2] {
    let role = role(draw.op);
    let centre = if role == Role::Peer && draw.chance(2) {
        draw.full(-20..=20)
    } else {
        Decimal::ONE
    };
    let [x, y] = draw.pair(|draw| {
        let units = draw.integer(1..=15);
        let size = draw.moved(centre, units);
        draw.signed(size)
    });
    [
        x,
        if role == Role::Power {
            draw.full(-3..=18)
        } else {
            y
        },
    ]
}

/// A short operand's series has long runs of zeros and nines, which makes it hard to round.
pub(super) fn few_digits(draw: &mut Draw) -> [Decimal; 2] {
    let decades = draw.one_of(&[-2..=2, -2..=2, -20..=20, -20..=0, NORMAL]);
    draw.pair(|draw| draw.short(decades.clone()))
}

/// Runs of one digit, for long carries and the extreme counts of the digit-by-digit loops.
pub(super) fn digit_runs(draw: &mut Draw) -> [Decimal; 2] {
    let decades = draw.one_of(&[-1..=1, -18..=18]);
    draw.pair(|draw| {
        let mut digit = draw.within(1..=9);
        let digits = (0..Decimal::DIGITS).fold(0, |digits, _| {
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
pub(super) fn unnormalised(draw: &mut Draw) -> [Decimal; 2] {
    draw.pair(|draw| {
        let digits = draw.integer(1..=15);
        let zeros = draw.within(0..15 - digits.ilog10());
        let decades = draw.one_of(&[-3..=3, -3..=3, -398..=384]);
        draw.placed(digits * 10u64.pow(zeros), decades)
    })
}

pub(super) fn subnormal(draw: &mut Draw) -> [Decimal; 2] {
    let tiny = |draw: &mut Draw| {
        let size = number(draw.integer(1..=16), Decimal::MIN_EXPONENT);
        draw.signed(size)
    };
    let x = tiny(draw);
    let y = match draw.within(0..4) {
        0 => tiny(draw),
        1 => {
            let size = tiny(draw);
            scaled(size, draw.within(0..20))
        }
        2 => draw.full(-17..=17),
        _ => draw.full(NORMAL),
    };
    if draw.op.arity() == 2 && draw.chance(2) {
        [y, x]
    } else {
        [x, y]
    }
}

/// Zeros with any exponent, infinities, NaN, the ends of the range and the small whole numbers.
pub(super) fn special(draw: &mut Draw) -> [Decimal; 2] {
    draw.pair(|draw| {
        let zero = number(
            0,
            draw.within(Decimal::MIN_EXPONENT..=Decimal::MAX_EXPONENT),
        );
        let whole = number(draw.within(2..10), draw.within(0..2));
        let any = draw.full(-20..=20);
        let ends = [
            Decimal::MAX,
            number(1, *NORMAL.start()),
            number(1, Decimal::MIN_EXPONENT),
        ];
        let end = draw.one_of(&ends);
        let choices = [
            zero,
            Decimal::INFINITY,
            Decimal::NAN,
            Decimal::ONE,
            Decimal::ONE.normalised(),
            number(5, -1),
            whole,
            any,
            end,
        ];
        let size = draw.one_of(&choices);
        draw.signed(size)
    })
}
