//! A pocket calculator for the formulas that `explain` prints. It knows how far off it may be.

use std::collections::HashMap;
use std::f64::consts::{E, PI};

/// The error of one operation, or of reading a numeral.
const EPSILON: f64 = 4e-16;

#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub middle: f64,
    pub error: f64,
}

impl From<f64> for Value {
    fn from(middle: f64) -> Self {
        let error = EPSILON * middle.abs() + f64::MIN_POSITIVE;
        Self { middle, error }
    }
}

impl Value {
    pub fn give_or_take(self, more: f64) -> Self {
        Self {
            error: self.error + more,
            ..self
        }
    }

    /// What is beyond the calculator's range agrees with anything.
    pub fn agrees_with(self, other: Self) -> bool {
        let out_of_range = self.error.is_infinite() || other.error.is_infinite();
        out_of_range || (self.middle - other.middle).abs() <= 4.0 * (self.error + other.error)
    }

    pub fn map(self, function: impl Fn(f64) -> f64) -> Self {
        self.with(0.0.into(), |value, _| function(value))
    }

    fn with(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        if self.error.is_infinite() || other.error.is_infinite() {
            return f64::INFINITY.into();
        }
        let middle = function(self.middle, other.middle);
        let moved = [
            function(self.middle + self.error, other.middle),
            function(self.middle, other.middle + other.error),
        ];
        // A negative base has no power but a whole one.
        let errors = moved.map(|it| (it - middle).abs().max(0.0));
        Self::from(middle).give_or_take(errors.iter().sum())
    }
}

pub type Names = HashMap<String, Value>;

fn function(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "ln" => f64::ln,
        "sqrt" => f64::sqrt,
        "atan" => f64::atan,
        "tanh" => f64::tanh,
        "coth" => |x| x.tanh().recip(),
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "csc" => |x| x.sin().recip(),
        "sec" => |x| x.cos().recip(),
        "cot" => |x| x.tan().recip(),
        _ => return None,
    })
}

/// Panics on a name that has no value yet.
pub fn evaluate(formula: &str, names: &Names) -> Value {
    let mut parser = Parser {
        rest: formula.trim(),
        names,
    };
    let mut value = parser.sum();
    if parser.take('±') {
        value = value.give_or_take(parser.sum().middle / 4.0);
    }
    assert!(parser.rest.is_empty(), "cannot read {formula:?}");
    value
}

struct Parser<'a> {
    rest: &'a str,
    names: &'a Names,
}

impl<'a> Parser<'a> {
    fn take(&mut self, symbol: char) -> bool {
        let after = self.rest.strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest).trim_start();
        after.is_some()
    }

    fn cut(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        token
    }

    fn sum(&mut self) -> Value {
        let mut value = self.product();
        loop {
            value = match () {
                () if self.take('+') => value.with(self.product(), |a, b| a + b),
                () if self.take('-') => value.with(self.product(), |a, b| a - b),
                () => return value,
            }
        }
    }

    fn product(&mut self) -> Value {
        let starts_a_factor = |next: char| next.is_ascii_alphanumeric() || "(|".contains(next);
        let mut value = self.power();
        loop {
            value = match () {
                () if self.take('/') => value.with(self.power(), |a, b| a / b),
                () if self.take('×') || self.rest.starts_with(starts_a_factor) => {
                    value.with(self.power(), |a, b| a * b)
                }
                () => return value,
            }
        }
    }

    fn power(&mut self) -> Value {
        if self.take('-') {
            return self.power().map(|it| -it);
        }
        self.take('+');
        let base = self.atom();
        match self.take('^') {
            true => base.with(self.power(), f64::powf),
            false => base,
        }
    }

    fn atom(&mut self) -> Value {
        if self.take('(') {
            let value = self.sum();
            assert!(self.take(')'));
            return value;
        }
        if self.take('|') {
            let value = self.atom();
            assert!(self.take('|'));
            return value.map(f64::abs);
        }
        let rest = self.rest;
        if rest.starts_with(|it: char| it.is_ascii_digit()) {
            let mut lengths = (1..=rest.len()).rev();
            let numeral = |length: usize| Some((length, rest.get(..length)?.parse::<f64>().ok()?));
            let (length, value) = lengths.find_map(numeral).unwrap();
            self.cut(length);
            return value.into();
        }
        let length = rest.find(|it: char| !it.is_ascii_alphabetic());
        let name = self.cut(length.unwrap_or(rest.len()));
        match (name, function(name)) {
            (_, Some(function)) => self.atom().map(function),
            ("e", _) => E.into(),
            ("pi", _) => PI.into(),
            ("inf" | "nan", _) => f64::INFINITY.into(),
            _ => *(self.names.get(name)).unwrap_or_else(|| panic!("{name:?} has no value yet")),
        }
    }
}
