//! The assembler's choices and refusals, on little programs.

use super::operand::Register::{X, Y, Z};
use super::operand::{Label, Slot, ALWAYS};
use super::{Assembler, Code, Resource, Table};
use crate::isa::contents::Contents;
use crate::isa::instruction::{Action, Flag, Flow, Shift, Status, PROGRAM_BITS};
use crate::isa::opcodes::Opcodes;
use dekatron_model::open::Op;

const ENTRY: Label = Label::Routine("entry");
const CALLED: Label = Label::Routine("called");

/// `write` is the routine of `add`, and with the flag A set that of `sub`.
fn linked(ops: &[Op], write: impl FnOnce(&mut Assembler)) -> Code {
    let mut a = Assembler::new(Contents::CORE);
    (0..3).for_each(|_| a.act(Action::Nothing));
    a.dispatch(Table::Regular);
    a.operation(Op::Add, ENTRY, ENTRY);
    a.operation(Op::Sub, ENTRY.setting(Flag::A), ENTRY);
    a.routine(ENTRY);
    write(&mut a);
    a.respond_if(ALWAYS);
    a.link(Opcodes::from_iter(ops.iter().map(|op| op.code())))
}

fn delays(write: impl FnOnce(&mut Assembler)) -> Vec<u8> {
    let code = linked(&[Op::Add], write);
    let lines = &code.lines[code.address(ENTRY)..];
    lines.iter().map(|line| line.delay).collect()
}

/// Calls a subroutine that does `called` and gives `results`, and then does `after`.
fn calling(called: fn(&mut Assembler), results: &[Resource], after: fn(&mut Assembler)) -> Code {
    linked(&[Op::Add], |a| {
        a.call(CALLED);
        after(a);
        a.respond_if(ALWAYS);
        a.routine_giving(CALLED, results);
        called(a);
        a.ret();
    })
}

#[test]
fn a_microinstruction_waits_only_as_long_as_its_stage_needs() {
    let waits = delays(|a| {
        a.set(Z, X + Y);
        a.set(Z, Z + Y); // takes the sum as it is made
        a.set(X, Y + Z); // needs it in the shifter
    });
    // The response needs a survey of Z, which comes a clock after Z itself.
    assert_eq!(waits, [0, 0, 2, 1]);
}

#[test]
fn a_delay_that_is_too_long_for_its_field_takes_a_wait() {
    let waits = delays(|a| {
        a.set(Z, X + Y);
        a.respond_if(Status::Zero);
    });
    assert_eq!(waits, [0, 0, 3, 0]);
}

#[test]
fn what_only_a_missing_operation_reaches_is_left_out() {
    let length = |ops: &[Op]| {
        let code = linked(ops, |a| a.either(Flag::A, |a| a.set(Z, X), |a| a.set(Z, Y)));
        code.lines.len() - code.address(ENTRY)
    };
    // A test, a sum, a jump, the other sum, a wait and the response; or one sum and those two.
    assert_eq!(
        [&[Op::Add, Op::Sub][..], &[Op::Add], &[Op::Sub]].map(length),
        [6, 3, 3]
    );
}

#[test]
fn the_stack_is_as_deep_as_the_calls() {
    assert_eq!(linked(&[Op::Add], |_| ()).depth, 0);
    assert_eq!(calling(|_| (), &[], |_| ()).depth, 1);
}

#[test]
fn a_note_does_not_keep_a_call_and_a_return_from_becoming_a_jump() {
    let code = calling(
        |a| {
            let inner = a.label();
            a.call(inner);
            a.note("It has returned.");
            a.ret();
            a.set(Z, X);
            a.place(inner);
        },
        &[],
        |_| (),
    );
    assert_eq!(
        code.lines.iter().filter(|it| it.flow == Flow::Call).count(),
        1
    );
}

#[test]
fn what_a_call_may_have_overwritten_cannot_be_read() {
    type Write = fn(&mut Assembler);
    let cases: [(Write, Resource, Write); 5] = [
        (|a| a.set(X, Y), X.into(), |a| a.set(Z, X)),
        (
            |a| a.when(Status::Minus, |a| a.set(Y, X)),
            Y.into(),
            |a| a.set(Z, Z + Y),
        ),
        (
            |a| a.store_digits(Slot(5), Z),
            Resource::Digits(Slot(5)),
            |a| a.set(Z, Slot(5)),
        ),
        (
            |a| a.count(Action::Count, 3),
            Resource::K,
            |a| a.set(Z, Z >> Shift::Count),
        ),
        (
            |a| a.compare_exponent(3),
            Resource::Less,
            |a| a.respond_if(Status::Less),
        ),
    ];
    for (called, resource, after) in cases {
        calling(called, &[resource], after);
        let refusal = std::panic::catch_unwind(|| calling(called, &[], after).depth).unwrap_err();
        let refusal = refusal.downcast::<String>().unwrap();
        assert!(
            refusal.starts_with(&format!("'entry' reads [{resource:?}]")),
            "{refusal}"
        );
    }
}

#[test]
#[should_panic(expected = "returns, but was not called")]
fn a_return_to_nowhere_is_refused() {
    delays(Assembler::ret);
}

#[test]
#[should_panic(expected = "overfill the ROM")]
fn a_program_that_is_too_long_is_refused() {
    delays(|a| (0..1 << PROGRAM_BITS).for_each(|_| a.set(Z, X)));
}
