//! The state machines choose the steps that the proof of convergence takes them to choose.

use super::{settle, tick};
use crate::core::machine::control::status::Magnitude;
use crate::core::machine::loops::multiplier::Multiplier;
use crate::core::machine::loops::predictor::Predictor;
use crate::core::machine::loops::selector::Selector;
use crate::core::machine::wires::Turn;
use dekatron_bounds::choice::{self, Choice, Head};
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::isa::selection::{class_of, Thresholds, EDGES};
use rust_hdl::prelude::*;

fn digit(number: i32, place: u32) -> Bits<4> {
    ((number / 10i32.pow(place) % 10) as u32).to_bits()
}

fn magnitude(z: Head) -> Magnitude {
    let size = z.thousandths();
    Magnitude {
        negative: z.0 < 0,
        tens: digit(size, 4),
        units: digit(size, 3),
        tenths: digit(size, 2),
        hundredths: digit(size, 1),
        thousandths_high: size % 10 >= 5,
    }
}

fn turns() -> impl Iterator<Item = Turn> {
    (0..16).map(|bits| Turn {
        advance: bits & 8 != 0,
        negative: bits & 4 != 0,
        double: bits & 2 != 0,
        step: bits & 1 != 0,
    })
}

fn meaning(turn: Turn) -> Choice {
    let size = i32::from(turn.step) << u8::from(turn.double);
    Choice {
        advance: turn.advance,
        step: if turn.negative { -size } else { size },
    }
}

/// For an X of so many tenths, or for unit steps, at each of `heads` after each of `lasts`.
fn selects_alike(x: Option<u16>, unit_x: u16, heads: &[Head], lasts: &[Turn]) {
    let mut selector = Selector::default();
    selector.connect_all();
    let tenths = i32::from(x.unwrap_or(unit_x));
    selector.unit_steps.next = x.is_none();
    selector.view.next.x_tens = tenths >= 100;
    selector.view.next.x_units = digit(tenths, 1);
    selector.view.next.x_tenths = digit(tenths, 0);
    tick!(selector);
    tick!(selector);
    let thresholds = Thresholds::of(x.map_or(0, |x| class_of(x).unwrap()));
    for (&last, &z) in lasts
        .iter()
        .flat_map(|it| heads.iter().map(move |z| (it, z)))
    {
        (selector.last.next, selector.z.next) = (last, magnitude(z));
        settle(&mut selector);
        let expected = choice::select(thresholds, z, meaning(last));
        assert_eq!(
            meaning(selector.choice.val()),
            expected,
            "{x:?} {z:?} {last:?}"
        );
    }
}

fn divisors() -> std::ops::Range<u16> {
    0..EDGES[EDGES.len() - 1]
}

/// Every Z in each class, and every X and last turn where they can make a difference.
#[test]
fn the_selector_chooses_as_the_proof_takes_it_to() {
    let all = Vec::from_iter(Head::all().step_by(2));
    let small = Vec::from_iter(all.iter().copied().filter(|z| z.thousandths() < 2500));
    let every = Vec::from_iter(turns());
    let plain = &every[1..2];
    for x in divisors() {
        let heads = if EDGES.contains(&x) { &all } else { &small };
        selects_alike(Some(x), 0, heads, plain);
    }
    selects_alike(None, 77, &small, &every);
}

#[test]
#[ignore = "slow"]
fn the_selector_chooses_so_on_every_input() {
    let (all, every) = (Vec::from_iter(Head::all()), Vec::from_iter(turns()));
    for x in divisors() {
        selects_alike(Some(x), 0, &all, &every);
        selects_alike(None, x, &all, &every[1..2]);
    }
}

#[test]
fn the_predictor_chooses_as_the_proof_takes_it_to_on_every_input() {
    let mut predictor = Predictor::default();
    predictor.connect_all();
    for (last, z) in turns().flat_map(|last| Head::all().map(move |z| (last, z))) {
        (predictor.last.next, predictor.z.next) = (last, magnitude(z));
        tick!(predictor);
        let expected = choice::predict(z, meaning(last));
        assert_eq!(meaning(predictor.choice.val()), expected, "{z:?} {last:?}");
    }
}

/// The multiplier's steps for the first two digits of a Z of so many hundredths, or for an exponent.
fn multiplier_steps(action: Action, number: i32) -> Vec<i32> {
    let mut block = Multiplier::default();
    block.connect_all();
    let (mut z, mut steps) = (number.rem_euclid(1000), Vec::new());
    block.view.next.negative = number < 0;
    block.exponent_size.next = (number.unsigned_abs() % 64).to_bits();
    block.exponent_negative.next = number < 0;
    (block.action.next, block.issue.next) = (action, true);
    loop {
        block.view.next.units = digit(z, 2);
        block.view.next.tenths = digit(z, 1);
        block.view.next.hundredths = digit(z, 0);
        settle(&mut block);
        if block.active.val() {
            steps.push(meaning(block.turn.val()).step << u8::from(block.four.val()));
        } else if !block.issue.val() {
            return steps;
        }
        let (slide, advance) = (block.slide.val(), block.advance.val());
        tick!(block);
        z *= if block.sliding.val() { 10 } else { 1 };
        block.sliding.next = slide;
        block.at_limit.next = block.at_limit.val() | advance;
        (block.action.next, block.issue.next) = (Action::Nothing, false);
    }
}

#[test]
fn the_multiplier_steps_as_the_proof_takes_it_to_for_all_digits() {
    for hundredths in -1000..1000i32 {
        let [a, b, c] = [100, 10, 1].map(|unit| hundredths.rem_euclid(1000) / unit % 10);
        let digits = [
            choice::recode(hundredths < 0, a, b),
            choice::recode(b >= 5, b, c),
        ];
        assert!((digits[0] * 100 + digits[1] * 10 - hundredths).abs() <= 5);
        for (action, fours) in [(Action::Multiply, true), (Action::MultiplyOn, false)] {
            let expected = digits.map(|it| choice::steps(it, fours)).concat();
            assert_eq!(
                multiplier_steps(action, hundredths),
                expected,
                "{hundredths}"
            );
        }
    }
    for exponent in -32..32 {
        let steps = multiplier_steps(Action::MultiplyByExponent, exponent);
        assert_eq!(steps, choice::steps(exponent, true));
    }
}
