//! The text of expressions and processes, with a record of the names and bits that it uses.

use super::expression::{mask, Expr, Net, Node};
use super::names::Names;
use super::process::{by_priority, Statement};
use num_bigint::BigUint;
use std::collections::BTreeMap;

/// A statement of up to this many characters shares a line with its condition.
const SHORT_STATEMENT: usize = 32;

pub(super) struct Printer {
    names: Names,
    /// For each signal, the names of its nets.
    nets: Vec<Vec<String>>,
    /// The bits of each net that something reads.
    used: BTreeMap<String, BigUint>,
    /// The width and value of each named constant that was printed.
    pub constants: BTreeMap<String, (usize, BigUint)>,
    /// The name, width and text of values that needed a name, as Verilog selects only from names.
    pub temporaries: Vec<(String, usize, String)>,
}

/// `[7:0] ` for a vector and nothing for a bit.
pub(super) fn range(width: usize) -> String {
    match width {
        1 => String::new(),
        _ => format!("[{}:0] ", width - 1),
    }
}

pub(super) fn literal(value: &BigUint, width: usize) -> String {
    match width {
        1 => format!("1'b{value}"),
        _ if width <= 16 || value.bits() <= 3 => format!("{width}'d{value}"),
        _ => format!("{width}'h{value:x}"),
    }
}

pub(super) fn indent(text: &str) -> String {
    let line = |line: &str| {
        if line.is_empty() {
            "\n".to_owned()
        } else {
            format!("    {line}\n")
        }
    };
    text.lines().map(line).collect()
}

fn select(name: &str, whole: usize, offset: usize, width: usize) -> String {
    match width {
        _ if width == whole => name.to_owned(),
        1 => format!("{name}[{offset}]"),
        _ => format!("{name}[{}:{offset}]", offset + width - 1),
    }
}

/// The net that a process sets, and how.
struct Target<'a> {
    name: &'a str,
    width: usize,
    operator: &'a str,
}

impl Printer {
    pub fn new(names: Names, nets: Vec<Vec<String>>) -> Self {
        Self {
            names,
            nets,
            used: BTreeMap::new(),
            constants: BTreeMap::new(),
            temporaries: Vec::new(),
        }
    }

    pub fn claim(&mut self, wanted: &str) -> String {
        self.names.claim(wanted)
    }

    pub fn name(&self, net: Net) -> String {
        let versions = &self.nets[net.signal];
        versions[net.version.min(versions.len() - 1)].clone()
    }

    pub fn is_read(&self, name: &str) -> bool {
        self.used.contains_key(name)
    }

    /// Selects for the bits of `name` that nothing printed so far reads.
    pub fn unused(&self, name: &str, width: usize) -> Vec<String> {
        let used = |bit: &usize| {
            self.used
                .get(name)
                .is_some_and(|bits| bits.bit(*bit as u64))
        };
        let free: Vec<usize> = (0..width).filter(|bit| !used(bit)).collect();
        let runs = free.chunk_by(|low, high| low + 1 == *high);
        runs.rev()
            .map(|run| select(name, width, run[0], run.len()))
            .collect()
    }

    fn read(&mut self, of: &Expr, offset: usize, width: usize) -> String {
        let name = match of.node {
            Node::Net(net) => self.name(net),
            _ => self.temporary(of),
        };
        let text = select(&name, of.width, offset, width);
        *self.used.entry(name).or_default() |= mask(offset, width);
        text
    }

    fn temporary(&mut self, value: &Expr) -> String {
        let text = self.expression(value);
        if let Some((name, ..)) = self.temporaries.iter().find(|(_, _, known)| *known == text) {
            return name.clone();
        }
        let name = self
            .names
            .claim(&format!("term_{}", self.temporaries.len()));
        self.temporaries.push((name.clone(), value.width, text));
        name
    }

    pub fn expression(&mut self, expr: &Expr) -> String {
        match &expr.node {
            Node::Constant(value, None) => literal(value, expr.width),
            Node::Constant(value, Some(name)) => {
                self.constants
                    .insert(name.clone(), (expr.width, value.clone()));
                name.clone()
            }
            Node::Net(_) => self.read(expr, 0, expr.width),
            Node::Slice(inner, offset) => self.read(inner, *offset, expr.width),
            Node::Concat(parts) => {
                let parts: Vec<_> = parts
                    .iter()
                    .rev()
                    .map(|part| self.expression(part))
                    .collect();
                format!("{{{}}}", parts.join(", "))
            }
            Node::Unary(op, inner) => match inner.node {
                Node::Unary(..) => format!("{op}({})", self.expression(inner)),
                _ => format!("{op}{}", self.operand(inner)),
            },
            Node::Binary(left, op, right) => {
                let left = match left.node {
                    Node::Binary(_, inner @ ("&" | "|" | "^" | "+"), _) if inner == *op => {
                        self.expression(left)
                    }
                    _ => self.operand(left),
                };
                format!("{left} {op} {}", self.operand(right))
            }
        }
    }

    /// In parentheses wherever a reader would have to think about precedence.
    fn operand(&mut self, expr: &Expr) -> String {
        match expr.node {
            Node::Binary(..) | Node::Unary("&" | "|" | "^" | "-", _) => {
                format!("({})", self.expression(expr))
            }
            _ => self.expression(expr),
        }
    }

    /// `body` as one expression, if it is one assignment or a chain of choices between them.
    pub fn as_expression(&mut self, body: &[Statement], width: usize) -> Option<String> {
        let body = by_priority(body.to_vec(), width);
        let (mut rest, mut choices) = (body.as_slice(), Vec::new());
        let last = loop {
            match rest {
                [Statement::Assign(_, _, value)] => break value,
                [Statement::If(test, yes, no)] => match yes.as_slice() {
                    [Statement::Assign(_, _, value)] => {
                        choices.push((test, value));
                        rest = no;
                    }
                    _ => return None,
                },
                _ => return None,
            }
        };
        let gap = if choices.len() > 1 { "\n    " } else { " " };
        let mut text = String::new();
        for (test, value) in choices {
            text += &format!("{} ? {} :{gap}", self.operand(test), self.operand(value));
        }
        Some(text + &self.expression(last))
    }

    /// An `always` block that sets `name`, on the rising edge of `clock` if there is one.
    pub fn always(
        &mut self,
        clock: Option<&str>,
        name: &str,
        width: usize,
        body: Vec<Statement>,
    ) -> String {
        let (event, operator) = match clock {
            Some(clock) => (format!("posedge {clock}"), "<="),
            None => ("*".to_owned(), "="),
        };
        let target = Target {
            name,
            width,
            operator,
        };
        format!(
            "always @({event}){}",
            self.block(&by_priority(body, width), &target)
        )
    }

    /// What follows `always`, `if`, `else` or a label.
    fn block(&mut self, body: &[Statement], target: &Target) -> String {
        let text: String = body
            .iter()
            .map(|statement| self.statement(statement, target))
            .collect();
        match body {
            [] => " ;\n".to_owned(),
            [Statement::Assign(..)] if text.len() <= SHORT_STATEMENT => format!(" {text}"),
            [Statement::Assign(..)] => format!("\n{}", indent(&text)),
            _ => format!(" begin\n{}end\n", indent(&text)),
        }
    }

    fn statement(&mut self, statement: &Statement, target: &Target) -> String {
        match statement {
            Statement::Assign(_, offset, value) => {
                let bits = select(target.name, target.width, *offset, value.width);
                format!("{bits} {} {};\n", target.operator, self.expression(value))
            }
            Statement::If(test, yes, no) => {
                let first = format!("if ({}){}", self.expression(test), self.block(yes, target));
                match no.as_slice() {
                    [] => first,
                    [next @ Statement::If(..)] => first + "else " + &self.statement(next, target),
                    _ => first + "else" + &self.block(no, target),
                }
            }
            Statement::Case(test, arms) => {
                // The last arm also takes the codes that an enum leaves unused.
                let ((_, default), labelled) = arms.split_last().expect("a match has an arm");
                let mut text = String::new();
                for (label, arm) in labelled {
                    if let Some(label) = label
                        .as_ref()
                        .filter(|_| !arm.is_empty() || !default.is_empty())
                    {
                        text += &format!("{}:{}", self.expression(label), self.block(arm, target));
                    }
                }
                text += &format!("default:{}", self.block(default, target));
                format!(
                    "case ({})\n{}endcase\n",
                    self.expression(test),
                    indent(&text)
                )
            }
        }
    }
}
