//! A function for each of the unit's operations.

use crate::syntax::{identifier, lookup, poison};
use dekatron_model::ieee::{Op, Unit};

type Has<'a> = &'a dyn Fn(Op) -> bool;

fn function_name(op: Op) -> String {
    op.name().replace('-', "_")
}

fn parameters(op: Op, kind: &str) -> String {
    Vec::from_iter(op.operands().iter().map(|name| format!("{kind} {name}"))).join(", ")
}

/// The ends of an operation's names in C.
fn suffixes(op: Op) -> impl Iterator<Item = &'static str> {
    [""].into_iter().chain(op.has_angle().then_some("_in"))
}

/// One function for each operation, and one that takes an opcode.
pub fn in_c(has: Has) -> String {
    let case = |&op: &Op| {
        let (name, operands) = (function_name(op), ["x", "y", "z"][..op.arity()].join(", "));
        let call = match op.has_angle() {
            true => format!("dekatron_d64_{name}_in({operands}, unit)"),
            false => format!("dekatron_d64_{name}({operands})"),
        };
        (op.name(), call)
    };
    let apply = lookup(
        "dekatron_d64 dekatron_d64_apply(unsigned code, dekatron_d64 x, dekatron_d64 y, \
         dekatron_d64 z, dekatron_unit unit)",
        "(void)y, (void)z, (void)unit, dekatron_d64_refuse_()",
        Op::ALL.iter().filter(|&&op| has(op)).map(case),
    );
    format!(
        "/* ---- The unit's operations. Angles are in radians, but for the names that end in _in. */\n\n\
         {}/* The operation with this opcode. It ignores the arguments that it does not need. */\n{apply}",
        String::from_iter(Op::ALL.iter().map(|&op| c_functions(op, has(op))))
    )
}

/// One that is left out is only declared, so that what is built on it fails where it is used.
fn c_functions(op: Op, is_built: bool) -> String {
    let (name, arity) = (function_name(op), op.arity());
    let (code, fixed_unit) = match op.ports(Unit::Rad) {
        _ if op.is_base() => (identifier(op.name()), "DEKATRON_RAD".to_owned()),
        (code, unit) => (
            format!("(dekatron_op){code}"),
            format!("(dekatron_unit){unit}"),
        ),
    };
    let (first, parameters) = (op.operands()[0], parameters(op, "dekatron_d64"));
    let staged = ["Y", "Z"].iter().zip(&op.operands()[1..]);
    let staging = String::from_iter(
        staged.map(|(register, name)| format!("    DEKATRON_D64_STAGE_({register}, {name});\n")),
    );
    let function = |suffix: &str| {
        let (more, run, unit) = match suffix {
            "" => ("", "RUN", &*fixed_unit),
            _ => (", dekatron_unit unit", "RUN_IN", "unit"),
        };
        let head = format!("dekatron_d64 dekatron_d64_{name}{suffix}({parameters}{more})");
        match is_built {
            false => format!("DEKATRON_LEFT_OUT_(\"{op}\") {head};\n"),
            true => format!(
                "static inline {head} {{\n    DEKATRON_D64_WAKE_();\n{staging}    \
                 DEKATRON_D64_{run}_({first}, {code}, {unit}, {arity});\n    return {first};\n}}\n"
            ),
        }
    };
    format!(
        "/* {} */\n{}\n",
        op.meaning(),
        String::from_iter(suffixes(op).map(function))
    )
}

/// A name is in brackets, in case it is also a macro, as `min` often is.
pub fn in_cpp(has: Has) -> String {
    let function = |&op: &Op| {
        let (name, operands) = (function_name(op), op.operands().join(", "));
        let (suffix, parameter, argument) = match op.has_angle() {
            true => ("_in", ", dekatron_unit unit = DEKATRON_RAD", ", unit"),
            false => ("", "", ""),
        };
        let body = match has(op) {
            true => format!("{{ return dekatron_d64_{name}{suffix}({operands}{argument}); }}"),
            false => "= delete; /* --only leaves it out */".to_owned(),
        };
        format!(
            "inline decimal64 ({name})({}{parameter}) {body}\n",
            parameters(op, "decimal64")
        )
    };
    Op::ALL.iter().map(function).collect()
}

/// From here on, the name of an operation that is left out is no name.
pub fn left_out(has: Has) -> String {
    let ops = Op::ALL.iter().filter(|&&op| !has(op));
    let names = ops.flat_map(|&op| {
        suffixes(op).map(move |suffix| {
            (
                format!("dekatron_d64_{}{suffix}(...)", function_name(op)),
                op,
            )
        })
    });
    names.map(|(name, op)| poison(&name, op.name())).collect()
}
