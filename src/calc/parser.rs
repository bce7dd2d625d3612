//! Reading an expression into postfix steps, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { ("*" | "/") factor }
//! factor  = ("+" | "-") factor | atom [ "^" factor ]
//! atom    = number | constant | "(" sum ")" | function "(" sum { "," sum } ")"
//! ```

use super::lexer::{token, Kind, Token};
use super::Step;
use crate::fault::Fault;
use crate::input::{BadLine, MAX_LINE};
use dekatron_model::open::{Decimal, Op, Rounded, Settings, Unit};
use std::fmt::Display;
use std::ops::Range;

/// Parentheses, signs and powers may be nested this deep.
const MAX_NESTING: usize = 256;
/// Advice for a comma that separates no operands.
const COMMA: &str = "write a decimal point (1.5), and no thousands separator (1500)";

pub(super) fn parse(
    text: &str,
    settings: Settings,
    last: Option<Decimal>,
) -> Result<(Vec<Step>, Vec<Rounded>), Fault> {
    if text.len() > MAX_LINE {
        return Err(Fault::new(
            text,
            0..0,
            format_args!("the expression is {}", BadLine::TooLong),
        ));
    }
    let mut parser = Parser {
        text,
        next: token(text, 0),
        settings,
        last,
        depth: 0,
        steps: Vec::new(),
        rounded: Vec::new(),
    };
    parser.sum()?;
    match parser.next.kind {
        Kind::End => Ok((parser.steps, parser.rounded)),
        _ => Err(parser.not_an_operator()),
    }
}

struct Parser<'a> {
    text: &'a str,
    next: Token,
    settings: Settings,
    last: Option<Decimal>,
    depth: usize,
    steps: Vec<Step>,
    rounded: Vec<Rounded>,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<(), Fault> {
        self.chain([('+', Op::Add), ('-', Op::Sub)], Self::product)
    }

    fn product(&mut self) -> Result<(), Fault> {
        self.chain([('*', Op::Mul), ('/', Op::Div)], Self::factor)
    }

    fn chain(
        &mut self,
        operators: [(char, Op); 2],
        operand: fn(&mut Self) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        operand(self)?;
        while let Some((_, op)) = operators
            .into_iter()
            .find(|&(symbol, _)| self.takes(symbol))
        {
            operand(self)?;
            self.apply(op);
        }
        Ok(())
    }

    fn factor(&mut self) -> Result<(), Fault> {
        if self.takes('+') {
            return self.nested(Self::factor);
        }
        if self.takes('-') {
            let is_base = token(self.text, self.next.place.end).kind == Kind::Symbol('^');
            if self.next.kind == Kind::Number && !is_base {
                // The sign is the number's own, so that a directed mode rounds it the right way.
                return self.number("-");
            }
            self.nested(Self::factor)?;
            self.steps.push(Step::Push(-Decimal::ONE));
            self.apply(Op::Mul);
            return Ok(());
        }
        self.atom()?;
        if self.takes('^') {
            self.nested(Self::factor)?;
            self.apply(Op::Pow);
        }
        Ok(())
    }

    fn atom(&mut self) -> Result<(), Fault> {
        match self.next.kind {
            Kind::Number => self.number(""),
            Kind::Name => self.name(),
            Kind::Symbol('(') => {
                let open = self.advance();
                self.nested(Self::sum)?;
                self.close(open)
            }
            Kind::Symbol(_) => Err(self.here(format_args!(
                "expected a number, a function or '(', not {}",
                self.quoted()
            ))),
            Kind::End => Err(self.here("the expression ends where a number should come")),
        }
    }

    fn number(&mut self, sign: &str) -> Result<(), Fault> {
        let place = self.advance();
        let written = format!("{sign}{}", &self.text[place.clone()]);
        let parsed = Decimal::parse_operand(&written, self.settings.mode)
            .map_err(|error| self.fault(place, error))?;
        self.steps.push(Step::Push(parsed.item));
        self.rounded.extend(parsed.rounded);
        Ok(())
    }

    fn name(&mut self) -> Result<(), Fault> {
        let place = self.advance();
        let name = &self.text[place.clone()];
        match (name.to_lowercase().as_str(), name.parse::<Decimal>()) {
            (_, Ok(infinity_or_nan)) => self.steps.push(Step::Push(infinity_or_nan)),
            ("pi" | "π", _) => self
                .steps
                .extend([Step::Push(-Decimal::ONE), Step::Apply(Op::Acos, Unit::Rad)]),
            ("e", _) => self
                .steps
                .extend([Step::Push(Decimal::ONE), Step::Apply(Op::Exp, Unit::Rad)]),
            ("ans", _) => {
                let last = self
                    .last
                    .ok_or_else(|| self.fault(place, "there is no earlier result for 'ans'"))?;
                self.steps.push(Step::Push(last));
            }
            _ => {
                let op = name
                    .parse()
                    .map_err(|error| self.fault(place.clone(), error))?;
                self.call(op, place)?;
            }
        }
        Ok(())
    }

    fn call(&mut self, op: Op, name: Range<usize>) -> Result<(), Fault> {
        let form = format!("{op}({})", op.operands().join(", "));
        if self.next.kind != Kind::Symbol('(') {
            return Err(self.fault(name, format_args!("a function needs parentheses: {form}")));
        }
        let open = self.advance();
        for given in 1..=op.arity() {
            self.nested(Self::sum)?;
            if given < op.arity() && !self.takes(',') {
                return Err(match self.next.kind {
                    Kind::Symbol(')' | ';') | Kind::End => {
                        self.here(format_args!("expected a comma and another operand: {form}"))
                    }
                    _ => self.not_an_operator(),
                });
            }
        }
        if self.next.kind == Kind::Symbol(',') {
            return Err(self.here(format_args!("too many operands for {form}; {COMMA}")));
        }
        self.apply(op);
        self.close(open)
    }

    fn close(&mut self, open: Range<usize>) -> Result<(), Fault> {
        match self.next.kind {
            Kind::Symbol(')') => {
                self.advance();
                Ok(())
            }
            Kind::End => Err(self.fault(open, "this '(' is never closed")),
            _ => Err(self.not_an_operator()),
        }
    }

    /// The fault for a token that follows a whole operand, and cannot.
    fn not_an_operator(&self) -> Fault {
        let found = self.quoted();
        match self.next.kind {
            _ if self.settings.with([self.word()]).is_ok() => self.here(format_args!(
                "{found} cannot be part of an expression; use --angle or --round, or a line of its own at the prompt"
            )),
            Kind::Symbol(')') => self.here("this ')' closes nothing"),
            Kind::Symbol(',') => self.here(format_args!("this comma is ambiguous; {COMMA}")),
            Kind::Number | Kind::Name | Kind::Symbol('(') => self.here(format_args!("an operator is missing before {found}; a product needs '*'")),
            _ => self.here(format_args!("{found} is no operator; there are + - * / and ^")),
        }
    }

    fn nested(&mut self, inner: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        if self.depth == MAX_NESTING {
            return Err(self.here(format_args!(
                "nested deeper than the limit of {MAX_NESTING}"
            )));
        }
        self.depth += 1;
        inner(self)?;
        self.depth -= 1;
        Ok(())
    }

    fn apply(&mut self, op: Op) {
        self.steps.push(Step::Apply(op, self.settings.unit));
    }

    /// Passes the next token if it is `symbol`.
    fn takes(&mut self, symbol: char) -> bool {
        let found = self.next.kind == Kind::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    /// Passes the next token, and gives its place.
    fn advance(&mut self) -> Range<usize> {
        let following = token(self.text, self.next.place.end);
        std::mem::replace(&mut self.next, following).place
    }

    fn word(&self) -> &'a str {
        &self.text[self.next.place.clone()]
    }

    fn quoted(&self) -> String {
        format!("'{:.20}'", self.word().escape_debug().to_string())
    }

    fn here(&self, message: impl Display) -> Fault {
        self.fault(self.next.place.clone(), message)
    }

    fn fault(&self, place: Range<usize>, message: impl Display) -> Fault {
        Fault::new(self.text, place, message)
    }
}
