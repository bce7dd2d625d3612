//! Proves what is claimed of the loops, for every residual and every divisor.
//!
//! It runs a loop on intervals of Z and X. At each turn it cuts Z wherever the hardware's choice
//! changes, and follows every piece. Pieces that reach a new decade alike are joined again.

use crate::choice::{self, Choice, Head};
use crate::claim::{Claim, Recurrence, Turns, DIVISORS, REGISTER};
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::selection::{class_of, Thresholds};
use dekatron_microprogram::{Program, Stored};
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::rc::Rc;

/// X is followed in this many cells a decade.
const DIVISOR_CELLS: u32 = 400;
/// Where X changes with Z, Z starts in this many pieces.
const VECTORING_PIECES: u32 = 40;
/// A loop that takes this many turns in one decade is given up.
const ENDLESS: u32 = 24;

/// What the hardware can have at a decision.
#[derive(Clone, Copy)]
struct State {
    /// Z as the choice sees it, which may lack some or all of the last turn.
    z: Interval,
    x: Interval,
    /// X before the last turn, whose class the choice goes by.
    earlier_x: Interval,
    last: Choice,
    turns: u32,
}

/// The most that a run has come to. Z is given as a multiple of X.
#[derive(Debug, Default)]
struct Found {
    turns: Turns,
    reach: Option<Interval>,
}

/// The ranges of Z in which a choice is the same.
type Ranges = Rc<[(Interval, Choice)]>;

pub(crate) struct Prover<'a> {
    program: &'a Program,
    thresholds: fn(usize) -> Thresholds,
    /// By X's class, which the predictor has none of, and the last turn.
    ranges: BTreeMap<(Option<usize>, Choice), Ranges>,
}

impl<'a> Prover<'a> {
    pub fn new(program: &'a Program, thresholds: fn(usize) -> Thresholds) -> Self {
        Self {
            program,
            thresholds,
            ranges: BTreeMap::new(),
        }
    }

    pub fn prove(&mut self, claim: &Claim) -> Result<(), String> {
        let (name, mut found) = (claim.name, Found::default());
        for first in claim.starts.clone() {
            let mut states = starts(claim, first, self.program);
            for decade in first..=claim.last {
                states = (self.decade(claim, decade, decade - first, states, &mut found))
                    .map_err(|fault| format!("{name}, in decade {decade}: {fault}"))?;
            }
        }
        let holds = found.turns.first <= claim.turns.first
            && found.turns.later <= claim.turns.later
            && found.reach.is_some_and(|it| claim.reach.contains(it));
        match holds {
            true => Ok(()),
            false => Err(format!("{name} exceeds what is claimed of it: {found:?}")),
        }
    }

    /// Takes `pending` through decade `j`, with `done` behind it, to the first turn of the next.
    fn decade(
        &mut self,
        claim: &Claim,
        j: u8,
        done: u8,
        mut pending: Vec<State>,
        found: &mut Found,
    ) -> Result<Vec<State>, String> {
        let (recurrence, mut next) = (claim.recurrence, BTreeMap::new());
        let (scale, noise) = (
            ten_to(-i32::from(j)),
            (ulp(self.program.code.dim) * 4.0).either_sign(),
        );
        let entries = [-2, -1, 0, 1, 2].map(|step| self.entry(recurrence, j, step));
        while let Some(state) = pending.pop() {
            let State { x, last, turns, .. } = state;
            if turns >= ENDLESS {
                return Err("it does not end".to_owned());
            }
            for class in classes(recurrence, state.earlier_x)? {
                for &(range, choice) in self.ranges(class, last).iter() {
                    let Some(seen) = state.z.within(range) else {
                        continue;
                    };
                    let z = match recurrence {
                        _ if class.is_none() => {
                            slid(seen, last) - entries[(last.step + 2) as usize]
                        }
                        Recurrence::Root => seen - scale * f64::from(last.step.pow(2)) / 2.0,
                        _ => seen,
                    };
                    if turns > 0 {
                        if z.low < (claim.reach_in(j) * x).low
                            && recurrence == Recurrence::Logarithm
                        {
                            return Err(format!("1 + u can come near zero, from {z:?}"));
                        }
                        found.reach = Some((z / x).hull(found.reach.unwrap_or(z / x)));
                    }
                    let (new_z, new_x) = turn(recurrence, z, x, choice, scale);
                    let written = if choice.advance { z * 10.0 } else { new_z };
                    if !REGISTER.contains(written.hull(new_z)) {
                        return Err(format!("Z can overflow, from {z:?} with X in {x:?}"));
                    }
                    let new = State {
                        z: new_z + noise,
                        x: new_x,
                        earlier_x: x,
                        last: choice,
                        turns: if choice.advance { 1 } else { turns + 1 },
                    };
                    if !choice.advance {
                        pending.push(new);
                        continue;
                    }
                    let most = match done {
                        0 => &mut found.turns.first,
                        _ => &mut found.turns.later,
                    };
                    *most = turns.max(*most);
                    let rest = (z / x).abs().high;
                    if claim.rest_after(done).is_some_and(|claimed| rest > claimed) {
                        return Err(format!("it can leave {rest}"));
                    }
                    join(&mut next, new);
                }
            }
        }
        Ok(next.into_values().collect())
    }

    /// What a step of a predicted loop takes from Z, from the register file itself.
    fn entry(&self, recurrence: Recurrence, j: u8, step: i32) -> Interval {
        let (s, double) = (Interval::from(f64::from(step)), step.abs() == 2);
        let stored = |address| self.program.entry(address).map_or(0.0.into(), value);
        let (map, sign) = (self.program.map, f64::from(step.signum()));
        match recurrence {
            _ if step == 0 => s,
            Recurrence::Growth => stored(map.logarithm(j.into(), double, step < 0)) * sign,
            Recurrence::Rotation => stored(map.angle(j.into(), double, false)) * sign,
            Recurrence::GrowthPastTable => {
                s - stored(map.half_square(double)) * ten_to(-i32::from(j))
            }
            _ => s,
        }
    }

    fn ranges(&mut self, class: Option<usize>, last: Choice) -> Ranges {
        let thresholds = class.map(self.thresholds);
        let ranges = self.ranges.entry((class, last)).or_insert_with(|| {
            let choices = Vec::from_iter(Head::all().map(|z| match thresholds {
                Some(thresholds) => (z, choice::select(thresholds, z, last)),
                None => (z, choice::predict(z, last)),
            }));
            let alike = choices.chunk_by(|a, b| a.1 == b.1).map(|run| {
                let [low, high] = [run[0].0 .0, run[run.len() - 1].0 .0 + 1].map(f64::from);
                (between(low, high) / f64::from(Head::PER_UNIT), run[0].1)
            });
            alike.collect()
        });
        ranges.clone()
    }
}

/// Z = 5 (x - X^2) and the seed X, for each pair of first digits and each parity of the exponent.
fn seeds(program: &Program) -> Vec<[Interval; 2]> {
    let table = |name: &str, scale: u32| {
        let entries = program.file.iter().flatten().filter(|it| it.name == name);
        let values = Vec::from_iter(entries.map(value));
        let pairs = values.chunks(2).zip((0u32..).step_by(2));
        Vec::from_iter(pairs.map(|(pair, digit)| {
            let x = Interval::from(digit.max(1)).hull((digit + 2).into()) * scale;
            [(x - pair[1]) * 5.0, pair[0]]
        }))
    };
    [table("even seeds", 1), table("odd seeds", 10)].concat()
}

fn value(entry: &Stored) -> Interval {
    Interval::near(entry.digits.integer().to_f64().unwrap_or_default())
        * ten_to(-entry.digits.fraction)
}

fn starts(claim: &Claim, decade: u8, program: &Program) -> Vec<State> {
    let pieces = |x: Interval| {
        let z = (claim.reach_in(decade) * x)
            .within(REGISTER)
            .expect("it holds zero");
        let (z, count) = match claim.recurrence {
            // Only a positive Z is vectored.
            Recurrence::Vectoring => (between(0.0, z.high), VECTORING_PIECES),
            _ => (z, 1),
        };
        let edge = move |at: u32| (Interval::from(z.high) - z.low) * at / count + z.low;
        (0..count).filter_map(move |at| Some([edge(at).hull(edge(at + 1)).within(z)?, x]))
    };
    let pairs = match claim.recurrence {
        Recurrence::Root => seeds(program),
        _ => Vec::from_iter(claim.divisors.cells(DIVISOR_CELLS).flat_map(pieces)),
    };
    let state = |[z, x]: [Interval; 2]| State {
        z,
        x,
        earlier_x: x,
        last: Choice::default(),
        turns: 0,
    };
    pairs.into_iter().map(state).collect()
}

/// The classes that the selector may put X in, or one `None` for the predictor.
fn classes(recurrence: Recurrence, x: Interval) -> Result<Vec<Option<usize>>, String> {
    use Recurrence::*;
    match recurrence {
        Growth | GrowthPastTable | Rotation => Ok(vec![None]),
        Logarithm => Ok(vec![Some(0)]),
        Division | Root | Vectoring if DIVISORS.contains(x) => {
            let tenths = (x * 10.0).min((DIVISORS.high * 10.0 - 1.0).into());
            let class = |tenths: f64| class_of(tenths as u16).expect("it is a divisor");
            Ok((class(tenths.low)..=class(tenths.high)).map(Some).collect())
        }
        _ => Err(format!("X leaves its classes, in {x:?}")),
    }
}

fn slid(z: Interval, choice: Choice) -> Interval {
    match choice.advance {
        true => z * 10.0,
        false => z,
    }
}

/// Z and X after as much of a turn as the next choice sees. `scale` is 10^-J before the turn.
fn turn(
    recurrence: Recurrence,
    z: Interval,
    x: Interval,
    choice: Choice,
    scale: Interval,
) -> (Interval, Interval) {
    use Recurrence::*;
    let s = Interval::from(f64::from(choice.step));
    let scale = if choice.advance { scale / 10.0 } else { scale };
    let scaled = slid(z, choice);
    match recurrence {
        Growth | GrowthPastTable | Rotation => (z, x),
        Division => (scaled - s * x, x),
        Root => (scaled - s * x, x + s * scale),
        Vectoring => (scaled - s * x, x + s * scaled * scale * scale),
        Logarithm => (scaled * (-(s * scale) + 1.0) - s, x),
    }
}

fn join(states: &mut BTreeMap<(i32, Choice), State>, new: State) {
    let cell = (new.x.low.log10() * f64::from(DIVISOR_CELLS)).floor() as i32;
    let state = states.entry((cell, new.last)).or_insert(new);
    state.z = state.z.hull(new.z);
    state.x = state.x.hull(new.x);
    state.earlier_x = state.earlier_x.hull(new.earlier_x);
}

/// Holds the multiplier's turns to what is claimed, for every digit. Its digits add up to Z
/// rounded, since each takes back what it lent to the one before.
pub(crate) fn prove_multiplier(dim: Dimensions) -> Result<(), String> {
    let most = |digits: &[i32], fours: bool| {
        let turns = digits.iter().map(|&it| choice::steps(it, fours).len());
        turns.max().unwrap_or(0) as u32
    };
    let digits = |borrowed: &dyn Fn(i32) -> bool| {
        let recoded = |pair: i32| choice::recode(borrowed(pair / 10), pair / 10, pair % 10);
        Vec::from_iter((0..100).map(recoded))
    };
    let first = [digits(&|_| false), digits(&|_| true)].concat();
    let later = digits(&|digit| digit >= 5);
    let near_exponents = Vec::from_iter(-dim.near..dim.near);
    for (claimed, first, later, fours) in [
        (Turns::MULTIPLY, &first, &later, true),
        (Turns::MULTIPLY_ON, &first, &later, false),
        (
            Turns::multiply_by_exponent(dim),
            &near_exponents,
            &vec![],
            true,
        ),
    ] {
        let found = [most(first, fours), most(later, fours)];
        if found[0] > claimed.first || found[1] > claimed.later {
            return Err(format!(
                "the multiplier takes {found:?} turns, not {claimed:?}"
            ));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::claims;

    fn claim(name: &str) -> Claim {
        claims::all(Dimensions::DECIMAL64)
            .into_iter()
            .find(|it| it.name == name)
            .unwrap()
    }

    #[test]
    fn a_wrong_selection_threshold_is_caught() {
        let faults: [fn(usize) -> Thresholds; 3] = [
            |class| Thresholds::of(if class == 7 { 8 } else { class }),
            |class| Thresholds {
                two: Thresholds::of(class).two - u16::from(class == 4) * 2,
                ..Thresholds::of(class)
            },
            |class| Thresholds {
                one: Thresholds::of(class).one + u16::from(class == 1) * 2,
                ..Thresholds::of(class)
            },
        ];
        for wrong in faults {
            let short = Claim {
                last: 2,
                ..claim("division")
            };
            let refusal = Prover::new(Program::standard(), wrong).prove(&short);
            assert!(refusal.unwrap_err().starts_with("division"));
        }
    }

    #[test]
    fn a_claim_of_too_few_turns_or_too_small_a_rest_is_refused() {
        let mut prover = Prover::new(Program::standard(), Thresholds::of);
        // With the turns that each claim has to spare in its first decade.
        for (name, spare) in [
            ("pseudo-multiplication", 0),
            ("pseudo-division", 7),
            ("rotation", 0),
        ] {
            let [mut first, mut later, mut rest] = [(); 3].map(|()| claim(name));
            first.turns.first -= spare + 1;
            later.turns.later -= 1;
            rest.rest = 0.499;
            for wrong in [first, later, rest] {
                assert!(prover.prove(&wrong).is_err(), "{wrong:?}");
            }
        }
    }
}
