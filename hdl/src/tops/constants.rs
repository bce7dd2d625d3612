//! The codes on the ports and in the registers, as Verilog macros.

use dekatron_model::ieee::{Mode, Op};
use dekatron_model::open::{Class, Flags, Unit};
use dekatron_model::registers::{ieee, Register, FIELDS, REGISTERS};
use dekatron_model::Format;

/// Named constants for a Verilog design around Dekatron, such as `` `DEKATRON_OP_SIN ``.
///
/// Each file that is meant to be built into a design starts with them. A guard lets this text be
/// read any number of times.
pub fn verilog_constants() -> String {
    let ops = Op::ALL.iter().map(|op| {
        let operands = op.operands().join(", ");
        let value = format!("6'd{:<3} // ({operands}): {}", op.code(), op.meaning());
        (op.name(), value)
    });
    let shared = Op::ALL.iter().filter(|op| !op.is_base());
    let selectors = shared.map(|op| (op.name(), code(2, op.ports(Unit::Rad).1)));
    let units = Unit::ALL.iter().map(|u| (u.name(), code(2, u.code())));
    let modes = Mode::ALL
        .iter()
        .map(|mode| (mode.name(), code(3, mode.code())));
    let classes = Class::ALL.map(|(class, name)| (name, code(2, class.code())));
    let flags = Flags::ALL.map(|(flag, name)| (name, format!("6'b{:06b}", flag.bits())));
    let offset = |register: &Register| (register.name, format!("6'h{:02X}", register.offset));
    let fields = FIELDS.iter().map(|field| {
        let bits = format!("{}:{}", field.mask().ilog2(), field.shift);
        (field.name, bits)
    });
    let groups = [
        group(
            "OP",
            "Opcodes. The first operand is x on the ports. Only the IEEE unit has the last two.",
            ops,
        ),
        group("UNIT", "Angle units.", units),
        group(
            "SELECT",
            "Where four operations share an opcode, this takes the angle unit's place.",
            selectors,
        ),
        group(
            "MODE",
            "Rounding modes. Only the IEEE unit has the last three.",
            modes,
        ),
        group("CLASS", "Classes of number.", classes),
        group("FLAG", "Flags, as masks.", flags),
        group(
            "REG",
            "The bus slaves' registers, as byte offsets.",
            REGISTERS.iter().map(offset),
        ),
        group(
            "IEEE_REG",
            "Those of the IEEE unit's slaves.",
            ieee::REGISTERS.iter().map(offset),
        ),
        group("BITS", "Their fields: status[`DEKATRON_BITS_DONE].", fields),
    ];
    format!(
        "`ifndef DEKATRON_CONSTANTS\n`define DEKATRON_CONSTANTS\n{}`endif\n",
        groups.concat()
    )
}

/// The same, with the places of the words in the slaves of `format`, if they differ.
pub fn constants_for(format: Format) -> String {
    if ieee::address_bits(format) == ieee::address_bits(Format::DECIMAL64) {
        return verilog_constants();
    }
    let (unit, bits) = (
        format!("IEEE{}", format.bits()),
        ieee::address_bits(format) + 2,
    );
    let words = ieee::words(format).map(|it| (it.name, format!("{bits}'h{:02X}", it.offset)));
    let remark = format!("The lowest register of each word in {format}. Its others follow.");
    let defines = group(&format!("{unit}_REG"), &remark, words);
    let guard = format!("DEKATRON_{unit}_CONSTANTS");
    verilog_constants() + &format!("\n`ifndef {guard}\n`define {guard}\n{defines}`endif\n")
}

fn code(bits: u32, code: u8) -> String {
    format!("{bits}'d{code}")
}

fn group(
    prefix: &str,
    remark: &str,
    members: impl IntoIterator<Item = (&'static str, String)>,
) -> String {
    let define = |(name, value): (&str, String)| {
        let name = format!("{prefix}_{}", name.to_uppercase().replace('-', "_"));
        format!("`define DEKATRON_{name:20} {value}\n")
    };
    let defines: String = members.into_iter().map(define).collect();
    format!("\n// {remark}\n{defines}")
}
