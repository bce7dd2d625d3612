//! What is known of the flags, the request and the counters, on one way through the microprogram.

use dekatron_microprogram::assembler::body::{entered, Argument, Body};
use dekatron_microprogram::assembler::operand::{Slot, Test, ALWAYS, OPERAND};
use dekatron_microprogram::isa::instruction::{Action, Fact, Flag};

/// `None` is for what is not known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Control {
    flags: [Option<bool>; Flag::ALL.len()],
    facts: [Option<bool>; Fact::ALL.len()],
    /// `Negative` is still the sign of x, as it is at the start.
    has_sign_of_x: bool,
    pub j: Option<u8>,
    pub k: Option<u8>,
    pub l: Option<u8>,
    pub i: Option<usize>,
    pub pointer: Option<Slot>,
}

impl Control {
    /// At the dispatch. Regular operands are finite, and not zero but for the places of `round`.
    pub fn at_start(wide: bool, regular: bool) -> Self {
        use Fact::*;
        let mut control = Self {
            flags: [Some(false); Flag::ALL.len()],
            has_sign_of_x: true,
            ..Self::default()
        };
        control.flags[Flag::Negative as usize] = None;
        control.flags[Flag::Wide as usize] = Some(wide);
        control.facts[Special as usize] = Some(!regular);
        for fact in [XZero, YZero, XFinite, YFinite, XInfinite, YInfinite, AnyNan] {
            control.facts[fact as usize] = regular.then_some(matches!(fact, XFinite | YFinite));
        }
        control
    }

    pub fn answer(&self, test: Test) -> Option<bool> {
        match test {
            Test::Flag(flag) => self.flags[flag as usize],
            Test::Fact(fact) => self.facts[fact as usize],
            _ => (test == ALWAYS.test).then_some(true),
        }
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags[flag as usize] == Some(true)
    }

    /// Each answer that `test` can have, and what is known once it has had it.
    pub fn ways(self, test: Test) -> impl Iterator<Item = (bool, Self)> {
        let is_possible = move |answer: &bool| self.answer(test) != Some(!answer);
        [false, true]
            .into_iter()
            .filter(is_possible)
            .map(move |answer| {
                let mut known = self;
                match test {
                    Test::Flag(flag) => known.flags[flag as usize] = Some(answer),
                    Test::Fact(fact) => known.facts[fact as usize] = Some(answer),
                    _ => {}
                }
                if test == Test::Fact(Fact::XMinus) && self.has_sign_of_x {
                    known.flags[Flag::Negative as usize] = Some(answer);
                }
                (answer, known)
            })
    }

    /// Takes in a microinstruction whose condition `holds` or not. A loop has yet to run.
    pub fn follow(&mut self, body: Body, holds: bool) {
        match body {
            Body::With(slot) if slot != OPERAND => self.pointer = Some(slot),
            Body::Enter(bits) => {
                entered(bits).for_each(|flag| self.flags[flag as usize] = Some(true));
                if bits & 1 == 1 {
                    self.flags[Flag::Negative as usize] = Some(false);
                    self.has_sign_of_x = false;
                }
            }
            Body::Act(action, Argument::Flag(flag, _)) => {
                self.has_sign_of_x &= flag != Flag::Negative;
                let flag = &mut self.flags[flag as usize];
                let [cleared, set] = [false, true].map(|old| action.on_flag(old, holds));
                *flag = flag
                    .map(|old| action.on_flag(old, holds))
                    .or((cleared == set).then_some(set));
            }
            Body::Act(action, argument) => self.count(action, argument),
            _ => {}
        }
    }

    fn count(&mut self, action: Action, argument: Argument) {
        use Action::*;
        let (count, number) = match argument {
            Argument::Count(count) => (Some(count.of(self.has(Flag::Wide))), None),
            Argument::Number(number) => (None, Some(number as usize)),
            _ => (None, None),
        };
        if action != Count {
            self.l = count.or(self.l);
        }
        match action {
            Index => self.i = number,
            IndexOn => self.i = self.i.zip(number).map(|(i, by)| i.wrapping_add(by)),
            IndexByDigit | IndexByExponent => self.i = None,
            Count => self.k = count,
            CountByExponent => self.k = None,
            Decade => (self.j, self.k) = (None, Some(0)),
            FixedDecade => (self.j, self.k) = (count, count),
            Multiply => self.k = Some(1),
            Divide | Invert => self.k = Some(0),
            DivideByExponent => (self.k, self.l) = (Some(0), None),
            _ => {}
        }
    }
}
