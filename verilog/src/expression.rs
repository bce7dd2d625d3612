//! Expressions in which every operand has exactly the width of its operator.
//!
//! Verilog then never widens anything, so it computes what Rust does. The constructors turn
//! Rust's casts, shifts and masks into the selects and concatenations that they stand for.

use num_bigint::BigUint;
use num_traits::Zero;

/// One value of a signal. A signal that is read and then written again has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Net {
    pub signal: usize,
    pub version: usize,
}

impl Net {
    /// The value that `signal` is left with.
    pub fn last(signal: usize) -> Self {
        Self {
            signal,
            version: usize::MAX,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Expr {
    pub width: usize,
    pub node: Node,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Node {
    /// A value, and the name it was written with, if any.
    Constant(BigUint, Option<String>),
    Net(Net),
    /// The bits from an offset up.
    Slice(Box<Expr>, usize),
    /// Least significant part first.
    Concat(Vec<Expr>),
    Unary(&'static str, Box<Expr>),
    Binary(Box<Expr>, &'static str, Box<Expr>),
}

/// `width` ones, from bit `offset` up.
pub(super) fn mask(offset: usize, width: usize) -> BigUint {
    ((BigUint::from(1u8) << width) - 1u8) << offset
}

impl Expr {
    pub fn constant(value: BigUint, width: usize) -> Self {
        let node = Node::Constant(value & mask(0, width), None);
        Self { width, node }
    }

    pub fn zero(width: usize) -> Self {
        Self::constant(BigUint::zero(), width)
    }

    pub fn net(net: Net, width: usize) -> Self {
        Self {
            width,
            node: Node::Net(net),
        }
    }

    pub fn value(&self) -> Option<&BigUint> {
        match &self.node {
            Node::Constant(value, _) => Some(value),
            _ => None,
        }
    }

    fn is_zero(&self) -> bool {
        self.value().is_some_and(Zero::is_zero)
    }

    /// Calls `visit` on each net that is read.
    pub fn for_each_net(&self, visit: &mut impl FnMut(Net)) {
        match &self.node {
            Node::Constant(..) => {}
            Node::Net(net) => visit(*net),
            Node::Slice(inner, _) | Node::Unary(_, inner) => inner.for_each_net(visit),
            Node::Concat(parts) => parts.iter().for_each(|part| part.for_each_net(visit)),
            Node::Binary(left, _, right) => {
                left.for_each_net(visit);
                right.for_each_net(visit);
            }
        }
    }

    /// `width` bits from `offset` up. Bits past the top are zero.
    pub fn slice(&self, offset: usize, width: usize) -> Self {
        let inside = self.width.saturating_sub(offset).min(width);
        if inside == 0 {
            return Self::zero(width);
        }
        if inside < width {
            return Self::concat([self.slice(offset, inside), Self::zero(width - inside)]);
        }
        if width == self.width {
            return self.clone();
        }
        let each = |operand: &Expr| operand.slice(offset, width);
        match &self.node {
            Node::Constant(value, _) => Self::constant(value >> offset, width),
            Node::Slice(inner, base) => inner.slice(base + offset, width),
            Node::Unary("~", inner) => Self::unary("~", each(inner)),
            Node::Binary(left, op @ ("&" | "|" | "^"), right) => {
                Self::binary(each(left), op, each(right))
            }
            Node::Binary(left, op @ ("+" | "-"), right) if offset == 0 => {
                Self::binary(each(left), op, each(right))
            }
            Node::Concat(parts) => Self::concat(placed(parts).map(|(at, part)| {
                let (from, to) = (offset.max(at), (offset + width).min(at + part.width));
                part.slice(from - at, to.saturating_sub(from))
            })),
            _ => Self {
                width,
                node: Node::Slice(Box::new(self.clone()), offset),
            },
        }
    }

    /// Truncated, or extended with zeros.
    pub fn resize(&self, width: usize) -> Self {
        self.slice(0, width)
    }

    /// With `part` in place of the bits from `offset` up.
    pub fn replace(&self, offset: usize, part: Expr) -> Self {
        let end = offset + part.width;
        Self::concat([self.resize(offset), part, self.slice(end, self.width - end)])
    }

    /// `pieces` side by side, least significant first.
    pub fn concat(pieces: impl IntoIterator<Item = Expr>) -> Self {
        let mut parts: Vec<Expr> = Vec::new();
        let flattened = pieces.into_iter().flat_map(|piece| match piece.node {
            Node::Concat(inner) => inner,
            _ => vec![piece],
        });
        for part in flattened.filter(|part| part.width > 0) {
            match parts.last().and_then(|low| low.joined(&part)) {
                Some(both) => *parts.last_mut().expect("it was just read") = both,
                None => parts.push(part),
            }
        }
        match parts.len() {
            1 => parts.remove(0),
            _ => Self {
                width: parts.iter().map(|part| part.width).sum(),
                node: Node::Concat(parts),
            },
        }
    }

    /// This and `high` above it as one term, if they are constants or neighbouring slices.
    fn joined(&self, high: &Expr) -> Option<Self> {
        let width = self.width + high.width;
        match (&self.node, &high.node) {
            (Node::Constant(low, None), Node::Constant(high, None)) => {
                Some(Self::constant(high << self.width | low, width))
            }
            (Node::Slice(a, low), Node::Slice(b, high)) if a == b && low + self.width == *high => {
                Some(a.slice(*low, width))
            }
            _ => None,
        }
    }

    /// `~` and `-` keep the width; `&`, `|` and `^` reduce to one bit.
    pub fn unary(op: &'static str, operand: Expr) -> Self {
        let reduces = !matches!(op, "~" | "-");
        match operand.value() {
            Some(value) if op == "~" => {
                Self::constant(value ^ mask(0, operand.width), operand.width)
            }
            _ if reduces && operand.width == 1 => operand,
            _ => Self {
                width: if reduces { 1 } else { operand.width },
                node: Node::Unary(op, Box::new(operand)),
            },
        }
    }

    /// Any operator but a shift, at the width of the wider operand.
    pub fn binary(left: Expr, op: &'static str, right: Expr) -> Self {
        let width = left.width.max(right.width);
        let (left, right) = (left.resize(width), right.resize(width));
        match op {
            "|" | "^" | "+" | "-" if right.is_zero() => return left,
            "|" | "^" | "+" if left.is_zero() => return right,
            "&" if left.is_zero() || right.is_zero() => return Self::zero(width),
            _ => {}
        }
        let merged = (op == "|").then(|| left.overlaid(&right)).flatten();
        merged.unwrap_or_else(|| Self {
            width: if is_comparison(op) { 1 } else { width },
            node: Node::Binary(Box::new(left), op, Box::new(right)),
        })
    }

    /// `self | other` as a concatenation, if each is zero wherever the other is not.
    fn overlaid(&self, other: &Expr) -> Option<Self> {
        let Node::Concat(parts) = &other.node else {
            return None;
        };
        let pieces = placed(parts).map(|(at, part)| match self.slice(at, part.width) {
            mine if part.is_zero() => Some(mine),
            mine => mine.is_zero().then(|| part.clone()),
        });
        pieces.collect::<Option<Vec<_>>>().map(Self::concat)
    }

    /// `<<` or `>>`.
    pub fn shift(self, op: &'static str, distance: Expr) -> Self {
        let width = self.width;
        let fixed = distance
            .value()
            .map(|by| usize::try_from(by).map_or(width, |by| by.min(width)));
        match fixed {
            Some(by) if op == ">>" => self.slice(by, width),
            Some(by) => Self::concat([Self::zero(by), self.resize(width - by)]),
            None => Self {
                width,
                node: Node::Binary(Box::new(self), op, Box::new(distance)),
            },
        }
    }
}

pub(super) fn is_comparison(op: &str) -> bool {
    matches!(op, "==" | "!=" | "<" | "<=" | ">" | ">=")
}

/// The parts of a concatenation, each with its offset.
fn placed(parts: &[Expr]) -> impl Iterator<Item = (usize, &Expr)> {
    parts.iter().scan(0, |next, part| {
        *next += part.width;
        Some((*next - part.width, part))
    })
}
