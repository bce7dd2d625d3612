//! A function's call, and the angle unit that is written within it.

use super::{Parser, COMMA};
use crate::calc::lexer::{lowered, Kind};
use crate::calc::names::{form, raised};
use crate::calc::value::{gives_an_angle, takes_an_angle};
use crate::calc::Step;
use crate::fault::Fault;
use crate::sheet::parted_thousands;
use dekatron_model::any::{Mode, Op, Settings, Unit};
use dekatron_model::open::Op::Round;
use std::ops::Range;

/// What the operands of a function that has an angle have held so far.
#[derive(Default)]
pub(super) struct Angle {
    unit: Option<Unit>,
    pub has_pi: bool,
    pub has_sum: bool,
}

impl Parser<'_> {
    /// Reads the brackets after the `name` of `op`, which rounds by `mode`.
    pub(super) fn call(&mut self, op: Op, mode: Mode, name: Range<usize>) -> Result<(), Fault> {
        if !self.at.is_at('(') {
            return Err(self.without_parentheses(op, name));
        }
        let form = form(&self.at.text[name.clone()].to_lowercase(), op);
        let (open, earlier) = (self.at.advance(), self.ungoverned.len());
        let outer = std::mem::replace(&mut self.angle, op.has_angle().then(Angle::default));
        self.operands(op, &form)?;
        let angle = std::mem::replace(&mut self.angle, outer).unwrap_or_default();
        self.close(open)?;
        self.end_call(op, mode, name, angle, earlier)
    }

    /// Applies `op` in the unit of its `angle`, which also governs the inverse functions but the
    /// `earlier` ones. This is apart so that each level of nesting takes little stack.
    fn end_call(
        &mut self,
        op: Op,
        mode: Mode,
        name: Range<usize>,
        angle: Angle,
        earlier: usize,
    ) -> Result<(), Fault> {
        let unit = angle.unit.unwrap_or(self.settings.unit);
        let has_pi = angle.has_pi && takes_an_angle(op);
        let has_stray_pi = has_pi && angle.unit.is_some_and(|unit| unit != Unit::Rad);
        if has_stray_pi && angle.has_sum {
            let message = format!(
                "{unit} is the unit of the whole call, so pi would not be in radians; use one unit"
            );
            return Err(self.at.fault(name.start..self.at.passed.place.end, message));
        }
        self.read.has_pi_in_radians |= has_pi && unit == Unit::Rad;
        if angle.unit.is_some() || takes_an_angle(op) {
            for inverse in self.ungoverned.split_off(earlier) {
                if let Step::Apply(inverse, settings) = &mut self.steps[inverse] {
                    settings.unit = unit;
                    self.read.warnings.extend(has_stray_pi.then(|| {
                        format!("{inverse} gives {unit} within this call of {op}, and needs no conversion by pi")
                    }));
                }
            }
        } else if gives_an_angle(op) {
            self.ungoverned.push(self.steps.len());
        }
        let settings = Settings::new(unit, mode);
        self.steps.push(Step::Apply(op, settings));
        Ok(())
    }

    fn without_parentheses(&self, op: Op, name: Range<usize>) -> Fault {
        let written = self.at.text[name.clone()].to_lowercase();
        let advice = match self.power_of_a_name().filter(|_| op.arity() == 1) {
            Some(power) => raised(&written, op, &power),
            None => format!("a function needs parentheses: {}", form(&written, op)),
        };
        self.at.fault(name, advice)
    }

    /// The power at `⁻¹`, `²`, `^2`, `^(-1)` or `-1(`, as they follow a function's name in print.
    fn power_of_a_name(&self) -> Option<String> {
        let mut at = self.at.clone();
        if at.next.kind == Kind::Superscript {
            return at.word().chars().map(lowered).collect();
        }
        let is_raised = at.takes('^');
        let _ = is_raised && (at.takes('(') || at.takes('{'));
        let sign = if at.takes('-') { "-" } else { "" };
        let power = format!("{sign}{}", at.word());
        let is_flat = power == "-1" && at.following().kind == Kind::Symbol('(');
        (at.next.kind == Kind::Number && (is_raised || is_flat)).then_some(power)
    }

    fn operands(&mut self, op: Op, form: &str) -> Result<(), Fault> {
        self.nested(Self::sum)?;
        for _ in 1..op.arity() {
            match self.at.next.kind {
                Kind::Symbol(',') => {
                    self.doubt_the_comma();
                    self.at.advance();
                    self.nested(Self::sum)?;
                }
                _ if op == Op::Core(Round) => self.push(0),
                Kind::Symbol(')' | ';') | Kind::End => {
                    return Err(self
                        .at
                        .here(format_args!("expected a comma and another operand: {form}")));
                }
                _ => return Err(self.not_an_operator()),
            }
        }
        if self.at.takes(',') {
            if !self.unit()? {
                let comma = self.at.passed.place.clone();
                return Err(self
                    .at
                    .fault(comma, format_args!("too many operands for {form}; {COMMA}")));
            }
            self.at.advance();
        }
        Ok(())
    }

    /// At a comma between operands: warns if it may part thousands, as in `max(1,500)`.
    fn doubt_the_comma(&mut self) {
        let (left, right) = (self.at.passed.place.clone(), self.at.following().place);
        if left.end + ','.len_utf8() == right.start {
            let doubt = parted_thousands(&self.at.text[left], ',', &self.at.text[right]);
            self.read.warnings.extend(doubt);
        }
    }

    /// True at a unit that is the enclosing call's, which it notes.
    pub(super) fn unit(&mut self) -> Result<bool, Fault> {
        let (Some(angle), Ok(unit)) = (&mut self.angle, self.at.word().parse::<Unit>()) else {
            return Ok(false);
        };
        match angle.unit.replace(unit) {
            Some(other) if other != unit => Err(self.at.here(format_args!(
                "this call is in {other} already, and can have only one unit"
            ))),
            _ => Ok(true),
        }
    }
}
