//! Reading a line into postfix steps, by recursive descent.
//!
//! ```text
//! line    = [ variable "=" ] sum
//! sum     = product { ("+" | "-") product }
//! product = factor { [ "*" | "/" ] factor }
//! factor  = ("+" | "-" | "√" | "∛") factor | atom { "!" | "%" | superscript | unit } [ "^" factor ]
//! atom    = number | constant | variable | column | "(" sum ")" | function "(" sum { "," sum } ")"
//! ```

mod call;

use super::cursor::Cursor;
use super::lexer::{lowered, Kind};
use super::names::{builtin, column, taken, unknown, Builtin, Memory};
use super::{Expression, Step, Value};
use crate::fault::Fault;
use crate::input::{BadLine, MAX_LINE};
use call::Angle;
use dekatron_model::any::{Datum, ParseError, Settings};
use dekatron_model::open::{Op, Unit};
use std::ops::Range;

/// Parentheses, signs and powers may be nested this deep.
const MAX_NESTING: usize = 256;
/// Advice for a comma that separates no operands.
const COMMA: &str = "write a decimal point (1.5), and no thousands separator (1500)";
const BRACKETS: &str =
    "square brackets name a column in `batch --formula`; to group, use parentheses";

/// The variable that `text` assigns to, if it is an assignment.
pub(super) fn assigned(text: &str) -> Option<&str> {
    let at = Cursor::new(text);
    (at.next.kind == Kind::Name && at.following().kind == Kind::Symbol('=')).then(|| at.word())
}

/// The variable that a line which failed was meant to assign to, also as in `r += 1` or `r := 1`.
pub(super) fn aimed_at(text: &str) -> Option<&str> {
    let name = text.split_once('=')?.0;
    Some(name.trim_matches(|c: char| !c.is_alphanumeric() && c != '_'))
}

pub(super) fn parse(text: &str, settings: Settings, memory: &Memory) -> Result<Expression, Fault> {
    if text.len() > MAX_LINE {
        return Err(Fault::new(
            text,
            0..0,
            format_args!("the expression is {}", BadLine::TooLong),
        ));
    }
    let mut parser = Parser {
        at: Cursor::new(text),
        settings,
        memory,
        depth: 0,
        angle: None,
        ungoverned: Vec::new(),
        steps: Vec::new(),
        read: Expression::default(),
    };
    parser.line()?;
    Ok(Expression {
        steps: parser.steps.into(),
        ..parser.read
    })
}

struct Parser<'a> {
    at: Cursor<'a>,
    settings: Settings,
    memory: &'a Memory,
    depth: usize,
    /// `Some` among the operands of a function that has an angle.
    angle: Option<Angle>,
    /// The steps of the inverse functions that an enclosing call may yet give its unit.
    ungoverned: Vec<usize>,
    steps: Vec<Step>,
    /// All but the steps.
    read: Expression,
}

impl Parser<'_> {
    fn line(&mut self) -> Result<(), Fault> {
        if let Some(name) = assigned(self.at.text) {
            if let Some(what) = taken(name, self.memory.arithmetic) {
                return Err(self.at.here(format_args!(
                    "'{name}' is {what}; a variable needs another name"
                )));
            }
            self.at.advance();
            self.at.advance();
        }
        self.sum()?;
        match self.at.next.kind {
            Kind::End => Ok(()),
            _ => Err(self.not_an_operator()),
        }
    }

    fn sum(&mut self) -> Result<(), Fault> {
        let start = self.at.next.place.start;
        self.product()?;
        while let Kind::Symbol(sign @ ('+' | '-')) = self.at.next.kind {
            let left = self.at.since(start);
            let right = self.at.advance().end;
            let factors = self.product()?;
            // A percentage of 1 is itself, so after `1+` the two readings agree.
            let is_percentage = factors == 1 && self.at.passed.kind == Kind::Symbol('%');
            if is_percentage
                && !self
                    .memory
                    .arithmetic
                    .exact(left)
                    .is_ok_and(|it| it.value().is_one())
            {
                // With a space before it and none after the sign, `%` would be taken for a remainder.
                let left = match left.strip_suffix('%') {
                    Some(number) => format!("{}%", number.trim_end()),
                    None => left.to_owned(),
                };
                let (share, base) = (self.at.since(right), bracketed(&left));
                let readings = [
                    format!("{base}*(1{sign}{share})"),
                    format!("{left}{sign}({share})"),
                ];
                return Err(self.at.ambiguous(start, readings));
            }
            self.note(|angle| angle.has_sum = true);
            self.apply(if sign == '+' { Op::Add } else { Op::Sub });
        }
        Ok(())
    }

    /// Gives the number of factors.
    fn product(&mut self) -> Result<usize, Fault> {
        let start = self.at.next.place.start;
        self.factor()?;
        let mut factors = 1;
        loop {
            if self.at.is_at('/') {
                self.divisor(start)?;
            } else if self.at.takes('*') || self.is_at_bare_factor() {
                self.factor()?;
                self.apply(Op::Mul);
            } else {
                return Ok(factors);
            }
            factors += 1;
        }
    }

    /// Reads `/` and a factor, in the product that began at `start`.
    fn divisor(&mut self, start: usize) -> Result<(), Fault> {
        let dividend = self.at.since(start);
        let from = self.at.advance().end;
        self.factor()?;
        self.apply(Op::Div);
        if !self.is_at_bare_factor() {
            return Ok(());
        }
        let (divisor, from) = (self.at.since(from), self.at.next.place.start);
        while self.is_at_bare_factor() {
            self.factor()?;
        }
        let rest = self.at.since(from);
        let readings = [
            format!("({dividend}/{divisor})*{rest}"),
            format!("{dividend}/({divisor}*{rest})"),
        ];
        Err(self.at.ambiguous(start, readings))
    }

    /// True at a factor that needs no `*`. A number does, or `1 000` would be 0.
    fn is_at_bare_factor(&self) -> bool {
        match self.at.next.kind {
            _ if self.at.passed.kind == Kind::Symbol('%') => false,
            Kind::Name => self.at.following().kind == Kind::Symbol('(') || !self.is_at_setting(),
            Kind::Symbol(symbol) => matches!(symbol, '(' | '√' | '∛'),
            Kind::Number | Kind::Superscript | Kind::End => false,
        }
    }

    fn is_at_setting(&self) -> bool {
        let words = [self.at.word()];
        (self.memory.arithmetic.settings(self.settings, &words)).is_ok()
    }

    fn factor(&mut self) -> Result<(), Fault> {
        if self.at.takes('+') {
            return self.nested(Self::factor);
        }
        if self.at.takes('-') {
            let binds_tighter = matches!(
                self.at.following().kind,
                Kind::Symbol('^' | '!') | Kind::Superscript
            );
            let read = self.memory.arithmetic.exact(self.at.word());
            let is_nan = matches!(read, Ok(Datum::Word(word)) if word.is_nan());
            let is_numeral =
                self.at.next.kind == Kind::Number && !self.at.word().contains(['x', 'X']);
            if (is_numeral || is_nan) && !binds_tighter {
                // The sign is the number's own, so that a directed mode rounds it the right way. A
                // product would not change that of a NaN.
                self.number("-")?;
                return self.suffixes();
            }
            self.nested(Self::factor)?;
            self.push(-1);
            self.apply(Op::Mul);
            return Ok(());
        }
        for (symbol, root) in [('√', Op::Sqrt), ('∛', Op::Cbrt)] {
            if self.at.takes(symbol) {
                self.nested(Self::factor)?;
                self.apply(root);
                return Ok(());
            }
        }
        self.atom()?;
        self.suffixes()
    }

    /// What binds to the operand before it, up to a power.
    fn suffixes(&mut self) -> Result<(), Fault> {
        loop {
            let next = self.at.next.kind;
            match next {
                Kind::Symbol('!') if self.at.passed.kind == Kind::Symbol('!') => {
                    return Err(self.at.here(
                        "there is no double factorial; for the factorial of n!, write (n!)!",
                    ));
                }
                Kind::Symbol('!') => self.apply(Op::Factorial),
                Kind::Symbol('%') => self.percent()?,
                Kind::Superscript => {
                    let power = String::from_iter(self.at.word().chars().filter_map(lowered));
                    self.operand(&power)?;
                    self.apply(Op::Pow);
                }
                Kind::Symbol('^') => {
                    self.at.advance();
                    self.nested(Self::factor)?;
                    self.apply(Op::Pow);
                    return Ok(());
                }
                _ if self.unit()? => {}
                _ => return Ok(()),
            }
            self.at.advance();
        }
    }

    /// At `%`, which is refused where it stands between two operands, as in `7 % 3` or `7 % -3`.
    fn percent(&mut self) -> Result<(), Fault> {
        let mut after = self.at.clone();
        after.advance();
        let is_remainder = match after.next.kind {
            Kind::Number | Kind::Name | Kind::Symbol('(' | '√' | '∛') => true,
            Kind::Symbol('-' | '+') => {
                self.at.passed.place.end < self.at.next.place.start
                    && after.following().place.start == after.next.place.end
            }
            _ => false,
        };
        if is_remainder {
            return Err(self
                .at
                .here("'%' is a hundredth, as in 25% * 80; a remainder is mod(x, y)"));
        }
        self.push(100);
        self.apply(Op::Div);
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Fault> {
        match self.at.next.kind {
            Kind::Number => self.number(""),
            Kind::Name => self.name(),
            Kind::Symbol('(') => {
                let open = self.at.advance();
                self.nested(Self::sum)?;
                self.close(open)
            }
            Kind::Symbol(_) | Kind::Superscript => Err(self.at.here(format_args!(
                "expected a number, a function or '(', not {}",
                self.at.quoted()
            ))),
            Kind::End => Err(self
                .at
                .here("the expression ends where a number should come")),
        }
    }

    fn number(&mut self, sign: &str) -> Result<(), Fault> {
        let written = self.at.word();
        let is_digit = |c: char| c.is_ascii_digit();
        let between_digits =
            |(at, _)| written[..at].ends_with(is_digit) && written[at + 1..].starts_with(is_digit);
        if !written.match_indices('_').all(between_digits) {
            return Err(self
                .at
                .here("'_' may stand only between digits, as in 1_000"));
        }
        self.operand(&format!("{sign}{}", written.replace('_', "")))?;
        self.at.advance();
        Ok(())
    }

    /// Pushes `numeral`, which the next token stands for.
    fn operand(&mut self, numeral: &str) -> Result<(), Fault> {
        let parsed = (self.memory.arithmetic.operand(numeral, self.settings.mode))
            .map_err(|error| self.at.here(error))?;
        let value = Value::written(parsed.item, !parsed.rounded.is_empty());
        self.steps.push(Step::Push(value));
        let warnings = parsed.rounded.iter().map(ToString::to_string);
        self.read.warnings.extend(warnings);
        Ok(())
    }

    /// What the `name` that was just passed stands for, if it is a variable or a column.
    fn variable(&mut self, name: &str) -> Option<Step> {
        if let Some(&value) = self.memory.variables.get(name) {
            return Some(Step::Push(value));
        }
        let (columns, named) = (self.memory.columns.as_ref()?, column(name).ok()?);
        let cell = columns.iter().position(|column| *column == named)?;
        match builtin(name, self.memory.arithmetic) {
            Ok(Builtin::Function(_) | Builtin::Rounding(_)) if self.at.is_at('(') => return None,
            Ok(Builtin::Pi | Builtin::E) => self.read.warnings.push(format!(
                "'{name}' is read as the column; write [{name}] to say so, or exp(1) and π for the constants"
            )),
            _ => {}
        }
        Some(Step::Cell(cell))
    }

    fn name(&mut self) -> Result<(), Fault> {
        let name = self.at.word();
        let place = self.at.advance();
        if let Some(step) = self.variable(name) {
            self.steps.push(step);
            return Ok(());
        }
        match builtin(name, self.memory.arithmetic) {
            Ok(Builtin::Function(op)) => self.call(op, self.settings.mode, place),
            Ok(Builtin::Rounding(mode)) => self.call(Op::Round.into(), mode, place),
            other => self.constant(other, place),
        }
    }

    /// Pushes what the name at `place` was found to be, which is no function.
    fn constant(
        &mut self,
        found: Result<Builtin, ParseError>,
        place: Range<usize>,
    ) -> Result<(), Fault> {
        let name = &self.at.text[place.clone()];
        match found {
            Ok(Builtin::Value(value)) => self.steps.push(Step::Push(Value::written(value, false))),
            Ok(Builtin::Pi) => {
                self.note(|angle| angle.has_pi = true);
                self.push(-1);
                self.steps.push(Step::Apply(
                    Op::Acos.into(),
                    Settings::new(Unit::Rad, self.settings.mode),
                ));
            }
            Ok(Builtin::E) => {
                self.push(1);
                self.apply(Op::Exp);
            }
            Ok(Builtin::Ans) => match self.memory.last {
                Some(last) => self.steps.push(Step::Push(last)),
                None => return Err(self.at.fault(place, "there is no earlier result for 'ans'")),
            },
            Err(_) if name.starts_with('[') => return Err(self.at.fault(place, BRACKETS)),
            Err(error) if self.at.is_at('(') || self.at.next.kind == Kind::Number => {
                return Err(self.at.fault(place, error))
            }
            _ => return Err(self.at.fault(place, unknown(name, self.memory.arithmetic))),
        }
        Ok(())
    }

    fn close(&mut self, open: Range<usize>) -> Result<(), Fault> {
        let next = self.at.next.kind;
        match next {
            _ if self.at.takes(')') => Ok(()),
            Kind::End => Err(self.at.fault(open, "this '(' is never closed")),
            _ => Err(self.not_an_operator()),
        }
    }

    /// The fault for a token that follows a whole operand, and cannot.
    fn not_an_operator(&self) -> Fault {
        let found = self.at.quoted();
        self.at.here(match self.at.next.kind {
            _ if self.at.word().parse::<Unit>().is_ok() => format!("{found} can stand only in the call of a circular function, as in sin(30 deg)"),
            _ if self.is_at_setting() => format!("{found} cannot be part of an expression; use --round, or a line of its own at the prompt"),
            Kind::Symbol(')') => "this ')' closes nothing".to_owned(),
            Kind::Symbol(',') => format!("this comma is ambiguous; {COMMA}"),
            Kind::Symbol('=') => "'=' can follow only a variable's name at the start of a line".to_owned(),
            Kind::Number => format!("an operator is missing before {found}; a product needs '*'"),
            _ => format!("{found} is no operator; there are + - * / ^ ! % and √"),
        })
    }

    fn nested(&mut self, inner: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        if self.depth == MAX_NESTING {
            return Err(self.at.here(format_args!(
                "nested deeper than the limit of {MAX_NESTING}"
            )));
        }
        self.depth += 1;
        inner(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn note(&mut self, change: fn(&mut Angle)) {
        self.angle.iter_mut().for_each(change);
    }

    fn push(&mut self, number: i32) {
        let value = Value::written(self.memory.arithmetic.integer(number), false);
        self.steps.push(Step::Push(value));
    }

    fn apply(&mut self, op: Op) {
        self.steps.push(Step::Apply(op.into(), self.settings));
    }
}

/// `text` in parentheses, if it may be a sum.
fn bracketed(text: &str) -> String {
    if text.contains(['+', '-', '\u{2212}']) {
        format!("({text})")
    } else {
        text.to_owned()
    }
}
