//! How many digits of each number a reader needs.

use super::figures::short;
use dekatron_hdl::trace::{Event, Method, Number, Operator, Trace};
use dekatron_microprogram::isa::dimensions::Dimensions;
use std::collections::HashMap;

const DIM: Dimensions = Dimensions::DECIMAL64;
/// The significant digits that the first pass is good for, and all that a register holds.
const FIRST_PASS: usize = DIM.first_pass as usize;
pub(super) const ALL: usize = DIM.fraction as usize + 1;
/// A subtraction may cancel this many digits before its operands are shown longer.
const TOLERATED: i32 = 2;

/// A number is shown to the digits of its pass, and longer if they cancel later.
pub(super) struct Precision {
    pub usual: usize,
    /// By a number's significant digits, whatever its sign.
    cancelled: HashMap<(String, i32), i32>,
}

impl Precision {
    pub fn of(trace: &Trace) -> Self {
        let mut precision = Self {
            usual: FIRST_PASS,
            cancelled: HashMap::new(),
        };
        for event in Vec::from_iter(trace.events()).into_iter().rev() {
            match event {
                Event::Arithmetic(it) => {
                    let is_sum = matches!(it.operator, Operator::Add | Operator::Subtract);
                    precision.hand_back(&it.result, &it.left, is_sum);
                    precision.hand_back(&it.result, &it.right, is_sum);
                }
                Event::Loop(run) if run.method == Method::Remainder => {
                    let rest = &run.end().rest;
                    precision.hand_back(rest, &run.start.rest, true);
                    let lost = precision.lost(&run.start.rest);
                    precision.note(&run.divisor, lost);
                }
                _ => {}
            }
        }
        precision
    }

    pub fn write(&self, number: &Number) -> String {
        let digits = match self.lost(number) {
            ..=TOLERATED => self.usual,
            lost => self.usual + lost as usize,
        };
        short(number, digits.min(ALL))
    }

    fn lost(&self, number: &Number) -> i32 {
        *self.cancelled.get(&number.significant()).unwrap_or(&0)
    }

    fn hand_back(&mut self, result: &Number, operand: &Number, is_sum: bool) {
        let here = match (is_sum, result.is_zero()) {
            (false, _) => 0,
            (true, true) => ALL as i32,
            (true, false) => operand.significant().1 - result.significant().1,
        };
        // A result that is short enough to be shown whole asks no more of its operands.
        let later = self.lost(result) * i32::from(result.significant().0.len() > FIRST_PASS);
        if !operand.is_zero() {
            self.note(operand, later + here);
        }
    }

    fn note(&mut self, number: &Number, lost: i32) {
        let most = self.cancelled.entry(number.significant()).or_default();
        *most = lost.max(*most);
    }
}
