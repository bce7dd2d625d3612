//! Statements, and the cutting of a block's statements into one process for each net.

use super::expression::{mask, Expr, Net};
use num_bigint::BigUint;
use num_traits::Zero;

#[derive(Clone)]
pub(super) enum Statement {
    /// Sets the bits of a net from an offset up.
    Assign(Net, usize, Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    /// The arms are exhaustive; one without a label takes whatever the others leave.
    Case(Expr, Vec<(Option<Expr>, Vec<Statement>)>),
}

/// The statements of `body` that decide the value of `net`.
pub(super) fn driving(body: &[Statement], net: Net, width: usize) -> Vec<Statement> {
    let mut kept = Vec::new();
    for statement in body {
        let cut = match statement {
            Statement::Assign(target, ..) if *target == net => statement.clone(),
            Statement::Assign(..) => continue,
            Statement::If(test, yes, no) => {
                match (driving(yes, net, width), driving(no, net, width)) {
                    (yes, no) if yes.is_empty() && no.is_empty() => continue,
                    (yes, no) if yes.is_empty() => {
                        Statement::If(Expr::unary("~", test.clone()), no, yes)
                    }
                    (yes, no) => Statement::If(test.clone(), yes, no),
                }
            }
            Statement::Case(test, arms) => {
                let cut = |(label, arm): &(Option<Expr>, Vec<_>)| {
                    (label.clone(), driving(arm, net, width))
                };
                let arms: Vec<_> = arms.iter().map(cut).collect();
                if arms.iter().all(|(_, arm)| arm.is_empty()) {
                    continue;
                }
                Statement::Case(test.clone(), arms)
            }
        };
        if is_complete(std::slice::from_ref(&cut), width) {
            kept.clear();
        }
        kept.push(cut);
    }
    kept
}

/// Rewrites "this, unless a later `if` overrides it" as a chain of `else if`.
pub(super) fn by_priority(mut body: Vec<Statement>, width: usize) -> Vec<Statement> {
    match body.pop() {
        Some(Statement::If(test, yes, no)) if is_complete(&yes, width) => {
            body.extend(no);
            vec![Statement::If(
                test,
                by_priority(yes, width),
                by_priority(body, width),
            )]
        }
        last => {
            body.extend(last);
            body
        }
    }
}

/// Whether every path through the statements of one net sets all of its bits.
pub(super) fn is_complete(body: &[Statement], width: usize) -> bool {
    always_set(body) == mask(0, width)
}

fn always_set(body: &[Statement]) -> BigUint {
    let bits = |statement: &Statement| match statement {
        Statement::Assign(_, offset, value) => mask(*offset, value.width),
        Statement::If(_, yes, no) => always_set(yes) & always_set(no),
        Statement::Case(_, arms) => {
            let each = arms.iter().map(|(_, arm)| always_set(arm));
            each.reduce(|a, b| a & b).unwrap_or_default()
        }
    };
    body.iter().map(bits).fold(BigUint::zero(), |a, b| a | b)
}
