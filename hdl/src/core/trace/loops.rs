//! One run of a loop, with its scaled registers turned into the quantities that they stand for.

use super::moment::{Moment, ADD_STAGE};
use super::{Method, Number};
use dekatron_microprogram::assembler::body::Body;
use dekatron_microprogram::assembler::operand::Register::{self, X, Y, Z};

#[derive(Clone, Debug)]
pub struct Loop {
    pub method: Method,
    pub start: State,
    pub steps: Vec<Step>,
    /// What a remainder is taken by.
    pub divisor: Number,
    /// The power of ten of the last decade, which may have had no step.
    pub last_power: i32,
}

/// A step of `size` x 10^`power`.
#[derive(Clone, Debug)]
pub struct Step {
    /// ±1 or ±2, and in a product also ±4.
    pub size: i8,
    pub power: i32,
    pub after: State,
}

/// Where a loop stands.
///
/// | method | `rest` | `built` |
/// | --- | --- | --- |
/// | product | 0 | the product |
/// | division | the remainder | the quotient |
/// | remainder, wholeness | the remainder | |
/// | root | the radicand less the root's square | the root |
/// | exponential | what is left of the power | the product |
/// | logarithm | u | the sum of logarithms |
/// | splitting | what is left of the angle | the logarithm of the stretch |
/// | rotation | the same | the vector's x and y |
/// | vectoring | the vector's y | its x, and the angle |
#[derive(Clone, Debug)]
pub struct State {
    /// What the loop drives to zero.
    pub rest: Number,
    /// What it builds up.
    pub built: Vec<Number>,
}

/// The exponents that stay the same throughout a loop.
#[derive(Clone, Copy)]
struct Scale {
    method: Method,
    exponent: i32,
    operand: i32,
}

impl Scale {
    /// The power of ten of a step, for the counters J and K.
    fn power(self, (j, k): (i32, i32)) -> i32 {
        match self.method {
            Method::Product => self.exponent - self.operand + 1 - k,
            Method::Division | Method::Remainder | Method::Wholeness | Method::Root => {
                self.exponent - k
            }
            _ => -j,
        }
    }

    fn state(self, [x, y, z]: [Number; 3], (j, k): (i32, i32)) -> State {
        let (z, y) = (z.scaled(self.power((j, k))), y.scaled(self.exponent));
        let (rest, built) = match self.method {
            Method::Product => (0.into(), vec![x.scaled(self.exponent + 1)]),
            Method::Division => (z.scaled(self.operand), vec![y]),
            Method::Remainder => (z.scaled(self.operand), vec![]),
            Method::Wholeness => (z, vec![]),
            // Z is half of it.
            Method::Root => (
                (&z + &z).scaled(self.exponent),
                vec![x.scaled(self.exponent)],
            ),
            Method::Exponential => (z, vec![y]),
            Method::Logarithm => (z, vec![x.scaled(k - j)]),
            Method::PlainSplitting => (z, vec![]),
            Method::Splitting => (z, vec![x.scaled(-2)]),
            Method::Rotation | Method::Vectoring => (z, vec![x, y]),
        };
        State { rest, built }
    }
}

impl Loop {
    /// The loop that the microinstruction of this clock starts.
    pub(super) fn read(method: Method, start: Moment) -> Self {
        let scale = Scale {
            method,
            exponent: start.exponent(),
            operand: start.operand_exponent(),
        };
        let all = (1..).map(|clock| start.later(clock));
        let clocks = Vec::from_iter(all.take_while(|it| it.line().is_pinned()));
        let choices = Vec::from_iter(clocks.iter().filter(|it| it.now().step != 0));
        let first = [X, Y, Z].map(|register| start.later(ADD_STAGE).held(register));

        // The turns overlap in the pipeline, but every step writes a register equally often.
        let sums = [X, Y, Z].map(|register| sums(register, &clocks));
        let after = |step: usize| {
            std::array::from_fn(|at| match sums[at].len() / choices.len() {
                0 => first[at].clone(),
                each => sums[at][each * (step + 1) - 1].clone(),
            })
        };
        let steps = choices.iter().enumerate().map(|(step, chosen)| Step {
            size: chosen.now().step,
            power: scale.power(chosen.counters()),
            after: scale.state(after(step), chosen.counters()),
        });
        // The divider's last turn goes one decade too far.
        let end = start.later(clocks.len() + 1).counters();
        Self {
            method,
            steps: steps.collect(),
            divisor: first[X as usize].scaled(scale.operand),
            last_power: scale.power(end) + i32::from(method != Method::Product),
            start: scale.state(first, start.later(1).counters()),
        }
    }

    pub fn end(&self) -> &State {
        self.steps.last().map_or(&self.start, |step| &step.after)
    }
}

impl Step {
    pub fn value(&self) -> Number {
        Number::from(i32::from(self.size)).scaled(self.power)
    }
}

/// Each sum that the Steps of `clocks` write to `register`.
fn sums(register: Register, clocks: &[Moment]) -> Vec<Number> {
    let aims = |clock: &&Moment| match clock.line().body {
        Body::Step { destination, .. } => destination == Some(register),
        _ => false,
    };
    let adding = clocks.iter().filter(aims).map(|it| it.later(ADD_STAGE));
    let written = adding.filter(|it| it.now().writes[register as usize]);
    written.map(|it| it.later(1).held(register)).collect()
}
