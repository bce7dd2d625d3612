//! rust-hdl's expressions, which carry no types, as sized ones.

use super::expression::{is_comparison, mask, Expr};
use super::hierarchy::literal_value;
use super::symbols::Symbols;
use evalexpr::{ContextWithMutableVariables, HashMapContext};
use num_bigint::BigInt;
use num_traits::Num;
use rust_hdl::prelude::ast::{VerilogExpression as Source, VerilogOp, VerilogOpUnary};
use std::ops::Range;

/// A Rust integer takes its width from the place where it is used.
enum Term {
    Integer(BigInt),
    Sized(Expr),
}

impl Term {
    fn at(self, width: usize) -> Expr {
        match self {
            Term::Sized(expr) => expr.resize(width),
            Term::Integer(value) => {
                Expr::constant((value & BigInt::from(mask(0, width))).into_parts().1, width)
            }
        }
    }

    /// At the least width that holds it.
    fn whole(self) -> Expr {
        let width = self.width();
        self.at(width)
    }

    fn width(&self) -> usize {
        match self {
            Term::Sized(expr) => expr.width,
            Term::Integer(value) => value.bits().max(1) as usize,
        }
    }
}

/// The meaning of names at one point in a block's code.
pub(super) struct Context<'a> {
    pub symbols: &'a Symbols,
    /// The variables of the enclosing loops, innermost last.
    pub loops: &'a [(String, usize)],
    /// What reading each signal gives here.
    pub read: &'a dyn Fn(usize) -> Expr,
}

impl Context<'_> {
    /// `source` where `width` bits are expected.
    pub fn sized(&self, source: &Source, width: usize) -> Expr {
        self.term(source).at(width)
    }

    /// `source` at its own width.
    pub fn whole(&self, source: &Source) -> Expr {
        self.term(source).whole()
    }

    /// The label of a `match` arm, or `None` for the wildcard.
    pub fn label(&self, pattern: &str, width: usize) -> Option<Expr> {
        let digits = pattern.replace('_', "");
        let number = match digits.split_at_checked(2) {
            Some(("0x", digits)) => BigInt::from_str_radix(digits, 16).ok(),
            Some(("0b", digits)) => BigInt::from_str_radix(digits, 2).ok(),
            _ => digits
                .parse()
                .ok()
                .or(digits.parse::<bool>().ok().map(BigInt::from)),
        };
        (pattern != "default").then(|| {
            number
                .map_or_else(|| self.named(pattern), Term::Integer)
                .at(width)
        })
    }

    /// The parts of the signal that `path` names.
    pub fn signal(&self, path: &str) -> Option<Range<usize>> {
        self.symbols.signal(&self.resolve(path))
    }

    /// `cell[i+1]$d$next` as `cell$3$d`.
    fn resolve(&self, path: &str) -> String {
        let path: String = path.split_whitespace().collect();
        let mut rest = path.trim_end_matches("$next").trim_end_matches('$');
        let mut resolved = String::new();
        while let Some((array, (index, after))) = rest
            .split_once('[')
            .and_then(|(array, tail)| Some((array, tail.split_once(']')?)))
        {
            let mut variables = HashMapContext::new();
            let index = self
                .loops
                .iter()
                .try_for_each(|(name, value)| {
                    variables.set_value(name.clone(), (*value as i64).into())
                })
                .and_then(|()| evalexpr::eval_int_with_context(index, &variables))
                .unwrap_or_else(|error| panic!("the index in {path} is not fixed: {error}"));
            resolved += &format!("{array}${index}");
            rest = after;
        }
        resolved + rest
    }

    fn named(&self, path: &str) -> Term {
        if let Some((_, value)) = self.loops.iter().rfind(|(name, _)| name == path) {
            return Term::Integer((*value).into());
        }
        let constant = || self.symbols.constant(&self.resolve(path)).cloned();
        let whole = |parts: Range<usize>| Expr::concat(parts.map(self.read));
        let found = self.signal(path).map(whole).or_else(constant);
        Term::Sized(
            found.unwrap_or_else(|| panic!("{path} is no signal, Constant or enum variant")),
        )
    }

    fn term(&self, source: &Source) -> Term {
        Term::Sized(match source {
            Source::Signal(path) => return self.named(path),
            Source::Literal(literal) => return Term::Integer(literal_value(literal).into()),
            Source::Paren(inner) => return self.term(inner),
            Source::Binary(left, op, right) => {
                return binary(self.term(left), symbol(op), self.term(right))
            }
            Source::Unary(op, inner) => match (op, self.term(inner)) {
                (VerilogOpUnary::Not, Term::Integer(value)) => return Term::Integer(!value),
                (op, operand) => Expr::unary(unary_symbol(op), operand.whole()),
            },
            Source::Cast(inner, width) => self.sized(inner, *width),
            Source::Index(inner, at) => self.whole(inner).shift(">>", self.position(at)).resize(1),
            Source::Slice(inner, width, at) => self
                .whole(inner)
                .shift(">>", self.position(at))
                .resize(*width),
            Source::IndexReplace(inner, at, bit) => {
                let word = self.whole(inner);
                let (at, bit) = (self.position(at), self.sized(bit, 1));
                match at.value().and_then(|at| usize::try_from(at).ok()) {
                    Some(at) => word.replace(at, bit),
                    None => {
                        let hole = Expr::constant(1u8.into(), word.width).shift("<<", at.clone());
                        let bit = bit.resize(word.width).shift("<<", at);
                        Expr::binary(Expr::binary(word, "&", Expr::unary("~", hole)), "|", bit)
                    }
                }
            }
            Source::Signed(_) | Source::Unsigned(_) => panic!("signed arithmetic is not exported"),
        })
    }

    /// A bit position. It is a `usize` in Rust, so `x.index() + 1` does not wrap.
    pub fn position(&self, source: &Source) -> Expr {
        match (source, self.whole(source)) {
            (Source::Binary(left, VerilogOp::Add, right), sum) if sum.value().is_none() => {
                let (left, right) = (self.position(left), self.position(right));
                Expr::binary(left.resize(left.width.max(right.width) + 1), "+", right)
            }
            (_, position) => position,
        }
    }
}

fn binary(left: Term, op: &'static str, right: Term) -> Term {
    let width = match (&left, &right) {
        (Term::Integer(left), Term::Integer(right)) => return fold(left, op, right),
        _ if op == "*" => left.width() + right.width(),
        (Term::Integer(_), _) if op == "<<" || op == ">>" => u64::BITS as usize,
        (Term::Sized(expr), Term::Integer(_)) | (Term::Integer(_), Term::Sized(expr))
            if !is_comparison(op) =>
        {
            expr.width
        }
        _ if op == "<<" || op == ">>" => left.width(),
        _ => left.width().max(right.width()),
    };
    Term::Sized(match op {
        "<<" | ">>" => left.at(width).shift(op, right.whole()),
        _ => Expr::binary(left.at(width), op, right.at(width)),
    })
}

fn fold(left: &BigInt, op: &str, right: &BigInt) -> Term {
    let distance = || usize::try_from(right).expect("Rust refuses such a shift");
    let truth = |holds: bool| Term::Sized(Expr::constant(holds.into(), 1));
    Term::Integer(match op {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "&" => left & right,
        "|" => left | right,
        "^" => left ^ right,
        "<<" => left << distance(),
        ">>" => left >> distance(),
        "==" => return truth(left == right),
        "!=" => return truth(left != right),
        "<" => return truth(left < right),
        "<=" => return truth(left <= right),
        ">" => return truth(left > right),
        _ => return truth(left >= right),
    })
}

/// Rust's `&&` and `||` take only single bits, where they are `&` and `|`.
fn symbol(op: &VerilogOp) -> &'static str {
    match op {
        VerilogOp::Add => "+",
        VerilogOp::Sub => "-",
        VerilogOp::Mul => "*",
        VerilogOp::BitAnd | VerilogOp::LogicalAnd => "&",
        VerilogOp::BitOr | VerilogOp::LogicalOr => "|",
        VerilogOp::BitXor => "^",
        VerilogOp::Shl => "<<",
        VerilogOp::Shr => ">>",
        VerilogOp::Eq => "==",
        VerilogOp::Ne => "!=",
        VerilogOp::Lt => "<",
        VerilogOp::Le => "<=",
        VerilogOp::Gt => ">",
        VerilogOp::Ge => ">=",
    }
}

fn unary_symbol(op: &VerilogOpUnary) -> &'static str {
    match op {
        VerilogOpUnary::Not => "~",
        VerilogOpUnary::Neg => "-",
        VerilogOpUnary::All => "&",
        VerilogOpUnary::Any => "|",
        VerilogOpUnary::Xor => "^",
    }
}
