//! The bounds hold, and a wrong edit to a routine breaks them with no simulation.

use crate::{guarantee, guarantees, ieee_guarantees, prove_convergence};
use dekatron_microprogram::assembler::body::{Argument, Body};
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::PerPass;
use dekatron_microprogram::isa::build::Build;
use dekatron_microprogram::isa::contents::Contents;
use dekatron_microprogram::isa::instruction::Action::{self, *};
use dekatron_microprogram::isa::instruction::{Flag, Flow};
use dekatron_microprogram::isa::size::Size;
use dekatron_microprogram::{Bounds, Program};
use dekatron_model::open::Op;

#[test]
fn every_loop_converges_as_is_claimed() {
    prove_convergence(Build::default()).unwrap_or_else(|faults| panic!("{faults}"));
}

#[test]
fn the_core_and_the_ieee_unit_keep_within_their_limits() {
    guarantees(Build::default()).unwrap_or_else(|why| panic!("{why}"));
    // The small core has the unit's ways to the circular functions.
    let core = guarantees(Build::new(Size::Small)).unwrap_or_else(|why| panic!("{why}"));
    let unit = ieee_guarantees(Build::default()).unwrap_or_else(|why| panic!("{why}"));
    for (core, unit) in core.iter().zip(unit) {
        assert_eq!(core.errors, unit.errors, "{}", core.op);
    }
}

/// Why `op` has no guarantee, once `edit` has had the microinstructions of `routine`.
fn refusal(op: Op, routine: &str, edit: impl FnOnce(&mut [&mut Line])) -> String {
    refusal_in(Build::new(Size::Small), op, routine, edit)
}

fn refusal_in(build: Build, op: Op, routine: &str, edit: impl FnOnce(&mut [&mut Line])) -> String {
    let contents = build.core();
    let mut program = Program::new(contents, Bounds::tested(contents.dim));
    let lines = program.code.lines.iter_mut();
    edit(&mut Vec::from_iter(
        lines.filter(|line| line.routine == routine),
    ));
    let verdict = guarantee(&program, op.into(), Size::Standard);
    verdict.expect_err(routine).to_string()
}

/// Gives the first `action` that has the argument `old` the argument `new`.
fn change(action: Action, [old, new]: [Argument; 2]) -> impl FnOnce(&mut [&mut Line]) {
    move |lines| {
        let line = lines
            .iter_mut()
            .find(|line| line.body == Body::Act(action, old));
        line.unwrap_or_else(|| panic!("no {action:?} has {old:?}"))
            .body = Body::Act(action, new);
    }
}

fn numbers(old: i32, new: i32) -> [Argument; 2] {
    [old, new].map(Argument::Number)
}

/// Counts that differ in the first pass.
fn counts(old: u8, new: u8, second: u8) -> [Argument; 2] {
    [old, new].map(|first| Argument::Count(PerPass { first, second }))
}

#[test]
fn a_wrong_limit_threshold_or_count_is_caught() {
    let over = "over its limit";
    for (op, routine, action, arguments, reason) in [
        (Op::Pow, "pseudo-division", Limit, counts(11, 9, 40), over),
        (Op::Sin, "rotation", Limit, counts(8, 7, 40), over),
        (
            Op::Sin,
            "reduced angle",
            CompareExponent,
            numbers(5, 3),
            over,
        ),
        (Op::Sin, "quarter turns", SetExponent, numbers(6, 4), over),
        (
            Op::Exp,
            "clamp",
            SetExponent,
            numbers(3, 2),
            "is in range, yet it is clamped",
        ),
        (
            Op::Pow,
            "exact power",
            SetExponent,
            numbers(12, 48),
            "cycles",
        ),
        (
            Op::Exp,
            "pseudo-multiplication",
            PseudoMultiply,
            counts(9, 8, 20),
            over,
        ),
        (
            Op::Exp,
            "exponential",
            CompareExponent,
            numbers(-3, -2),
            "is in range, yet it is clamped",
        ),
        (Op::Ln, "pseudo-division", Limit, counts(9, 8, 40), over),
        (Op::Tan, "rotation", Decade, counts(5, 4, 40), over),
        (
            Op::Sin,
            "reduced angle",
            CompareExponent,
            numbers(5, 6),
            "nothing is claimed",
        ),
        (Op::Atan, "vectoring", Decade, counts(6, 5, 40), over),
        (Op::Asinh, "fine root", Limit, counts(10, 9, 20), over),
        (Op::Cosh, "divide by X", Invert, counts(10, 9, 10), over),
        (
            Op::Div,
            "div",
            MultiplyOn,
            counts(18, 17, 18),
            "cannot tell if a boundary is near",
        ),
        (
            Op::Div,
            "short quotient",
            Limit,
            counts(17, 16, 17),
            "is rounded with an error",
        ),
        (
            Op::Sqrt,
            "root to be rounded",
            Limit,
            counts(17, 16, 17),
            "cannot tell",
        ),
        (
            Op::SqrtBabylonian,
            "sqrt-babylonian",
            Limit,
            counts(12, 7, 12),
            "the last guess",
        ),
        (
            Op::Factorial,
            "factorial",
            SetExponent,
            numbers(205, 204),
            "more factors",
        ),
        (
            Op::Pow,
            "power near 1",
            CompareExponent,
            numbers(7, 5),
            over,
        ),
        (
            Op::Exp,
            "error interval",
            Count,
            [36, 38].map(|second| Argument::Count(PerPass { first: 18, second })),
            over,
        ),
    ] {
        let refusal = refusal(op, routine, change(action, arguments));
        assert!(refusal.contains(reason), "{routine}: {refusal}");
    }
}

#[test]
fn so_it_is_in_what_only_a_roomy_build_has() {
    let narrower = [35, 38].map(|second| Argument::Count(PerPass { first: 18, second }));
    for (op, routine, action, arguments) in [
        (Op::Cos, "quick sine", PseudoMultiply, counts(9, 8, 9)),
        (Op::Tan, "quick tangent", MultiplyOn, counts(9, 7, 14)),
        (Op::Atan, "atan", Decade, counts(5, 4, 5)),
        (Op::Erf, "polynomial", Limit, counts(20, 18, 40)),
        (Op::Lgamma, "lgamma", Count, narrower),
    ] {
        let build = Build::default().only([op]);
        let refusal = refusal_in(build, op, routine, change(action, arguments));
        assert!(refusal.contains("over its limit"), "{routine}: {refusal}");
    }
}

#[test]
fn a_term_that_is_left_out_is_caught() {
    // The second pass of a logarithm, with no product for u^2/2.
    let refusal = refusal(Op::Ln, "pseudo-division", |lines| {
        let start = lines
            .iter()
            .position(|it| matches!(it.body, Body::Act(MultiplyOn, _)));
        for line in &mut lines[start.unwrap()..][..2] {
            (line.body, line.flow) = (Body::wait(), Flow::Next);
        }
    });
    assert!(
        refusal.contains("in pass 2") && refusal.contains("over its limit"),
        "{refusal}"
    );
}

#[test]
fn a_formula_that_cancels_is_caught() {
    // sinh x as (w - 1/w)/2 for a small x too.
    let refusal = refusal(Op::Sinh, "hyperbolic", |lines| {
        let test = dekatron_microprogram::isa::instruction::Status::ExponentMinus.into();
        let line = lines
            .iter_mut()
            .find(|it| it.body == Body::Branch(test))
            .unwrap();
        (line.body, line.flow) = (Body::wait(), Flow::Next);
    });
    assert!(refusal.contains("over its limit"), "{refusal}");
}

#[test]
fn an_inexact_base_and_work_on_bare_digits_are_caught() {
    let forgotten = refusal(Op::Sin, "quarter turns", |lines| {
        let sticky = |it: &&mut &mut Line| {
            matches!(it.body, Body::Act(Assign, Argument::Flag(Flag::Sticky, _)))
        };
        lines
            .iter_mut()
            .filter(sticky)
            .for_each(|it| it.body = Body::wait());
    });
    assert!(forgotten.contains("the base is not exact"), "{forgotten}");
    let in_degrees = refusal(Op::Sin, "sine", |lines| {
        let raises = |it: &&mut &mut Line| matches!(it.body, Body::Act(Raise, _));
        lines.iter_mut().find(raises).unwrap().body = Body::wait();
    });
    assert!(in_degrees.contains("the base is not exact"), "{in_degrees}");
    let unexplained = refusal(Op::Exp, "exp", |lines| {
        let Body::Sum { sum, .. } = &mut lines[1].body else {
            panic!("exp negates x")
        };
        (sum.left, sum.term.slot.0) = (dekatron_microprogram::isa::instruction::Left::Z, 17);
    });
    assert!(
        unexplained.contains("no formula or lemma covers"),
        "{unexplained}"
    );
}

#[test]
fn a_loop_with_no_bound_is_caught() {
    for (op, routine) in [(Op::Fmod, "modulo"), (Op::Exp2, "exact power")] {
        let mut program = Program::new(Contents::CORE, Bounds::tested(Contents::CORE.dim));
        let lines = program.code.lines.iter_mut();
        lines
            .filter(|it| it.routine == routine)
            .for_each(|it| it.laps = None);
        let refusal = crate::cycles::longest(&program.code, op.code()).unwrap_err();
        assert!(refusal.ends_with("has no stated bound"), "{refusal}");
    }
}
