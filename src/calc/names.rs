//! What a name in an expression stands for.

use super::Value;
use crate::arithmetic::Arithmetic;
use crate::sheet::Column;
use dekatron_model::any::{Datum, Mode, Op, ParseError, Settings};
use std::collections::BTreeMap;

/// What earlier lines have left behind, or what a table has.
pub struct Memory {
    /// It decides which names are built in, and so which are left for variables.
    pub arithmetic: Arithmetic,
    /// `ans`
    pub last: Option<Value>,
    /// Unlike other names, these tell `r` from `R`.
    pub variables: BTreeMap<String, Value>,
    /// In a formula, the columns that it names.
    pub columns: Option<Vec<Column>>,
}

impl Memory {
    pub fn new(arithmetic: Arithmetic) -> Self {
        Self {
            arithmetic,
            last: None,
            variables: BTreeMap::new(),
            columns: None,
        }
    }
}

/// A name that is built in.
pub(super) enum Builtin {
    /// Infinity or NaN.
    Value(Datum),
    Pi,
    E,
    Ans,
    Function(Op),
    /// `round` in this direction.
    Rounding(Mode),
}

pub(super) const ROUNDINGS: [(&str, Mode); 3] = [
    ("floor", Mode::Floor),
    ("ceil", Mode::Ceiling),
    ("trunc", Mode::TowardZero),
];

pub(super) fn builtin(name: &str, arithmetic: Arithmetic) -> Result<Builtin, ParseError> {
    let directed = |mode: &Mode| ROUNDINGS.iter().any(|rounding| rounding.1 == *mode);
    Ok(
        match (
            name.to_lowercase().as_str(),
            arithmetic.operand(name, Mode::default()),
        ) {
            (_, Ok(value)) => Builtin::Value(value.item),
            ("pi" | "π", _) => Builtin::Pi,
            ("e", _) => Builtin::E,
            ("ans", _) => Builtin::Ans,
            _ => match name.parse().ok().filter(directed) {
                Some(mode) => Builtin::Rounding(mode),
                None => Builtin::Function(arithmetic.op(name)?),
            },
        },
    )
}

/// Why `name` cannot be a variable, if it cannot.
pub(super) fn taken(name: &str, arithmetic: Arithmetic) -> Option<&'static str> {
    match builtin(name, arithmetic) {
        Ok(Builtin::Function(_) | Builtin::Rounding(_)) => Some("a function"),
        Ok(Builtin::Ans) => Some("the last result"),
        Ok(Builtin::Value(_) | Builtin::Pi | Builtin::E) => Some("a constant"),
        Err(_) if arithmetic.settings(Settings::default(), &[name]).is_ok() => {
            Some("a unit or rounding mode")
        }
        Err(_) => ["help", "quit", "exit"]
            .contains(&name.to_lowercase().as_str())
            .then_some("a command"),
    }
}

/// What to say of a `name` that stands alone and has no value.
pub(super) fn unknown(name: &str, arithmetic: Arithmetic) -> String {
    let function = arithmetic.op(name.trim_end_matches(char::is_numeric));
    let advice = match (function, taken(name, arithmetic)) {
        (_, Some(what)) => return format!("'{name}' is {what}, and belongs on a line of its own"),
        (Ok(op), _) => format!("a function needs parentheses: {}", form(op.name(), op)),
        _ => format!("a variable needs a line like '{name:.20} = 2.5' first"),
    };
    format!("unknown name '{name:.20}'; {advice}")
}

/// What to write for a function `op` whose `name` is followed by this `power`, as in `sin⁻¹(x)`.
pub(super) fn raised(name: &str, op: Op, power: &str) -> String {
    let named = |name: String| Some(format!("{}(x)", name.parse::<Op>().ok()?));
    let inverse = match op.name() {
        _ if power != "-1" => return format!("write the power after the call: {name}(x)^{power}"),
        "cot" => Some("atan(1/x)".to_owned()),
        "sec" => Some("acos(1/x)".to_owned()),
        "csc" => Some("asin(1/x)".to_owned()),
        "ln" => Some("exp(x)".to_owned()),
        "exp" => Some("ln(x)".to_owned()),
        own if own.starts_with("log") => named(own.replace("log", "exp")),
        own => named(format!("a{own}")),
    };
    let inverse = inverse.map_or_else(String::new, |it| {
        format!("{it} for the inverse function, or ")
    });
    format!("this is ambiguous; write {inverse}1/{name}(x) for the reciprocal")
}

/// `atan2(y, x)`
pub(super) fn form(name: &str, op: Op) -> String {
    format!("{name}({})", op.operands().join(", "))
}

/// The column that a `name` in a formula stands for.
pub(super) fn column(name: &str) -> Result<Column, String> {
    let bracketed = name.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
    bracketed.unwrap_or(name).parse()
}
