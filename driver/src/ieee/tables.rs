//! The library's constants, made from the hardware's own tables.

use super::Library;
use crate::core::further_modes;
use crate::syntax::{define, identifier, identity, lookup, offsets};
use dekatron_model::any::Word;
use dekatron_model::ieee::{Flags, Mode, Op};
use dekatron_model::registers::ieee::{self, REGISTERS, ROUNDING, X_LOW, Y_LOW};
use dekatron_model::registers::instructions::*;
use dekatron_model::Format;

fn own_ops() -> impl Iterator<Item = &'static Op> {
    Op::ALL.iter().filter(|op| op.of_core().is_none())
}

pub fn of_every_format() -> String {
    let op = |op: &Op| define(op.name(), format_args!("((dekatron_op){})", op.code()));
    let mode = |mode: &Mode| {
        let code = identifier(&format!("{mode}_"));
        define(mode.name(), format_args!("((dekatron_mode){code})"))
    };
    let all_flags: u8 = Flags::ALL.iter().map(|(flag, _)| flag.bits()).sum();
    "/* The unit's further operations and modes, and all the flags. */\n".to_owned()
        + &String::from_iter(own_ops().map(op).chain(further_modes().map(mode)))
        + &define("ALL_FLAGS", format_args!("{all_flags}u"))
        + &define("ROUNDING_OFFSET_", ROUNDING.offset)
}

pub fn of_format(&Library { format, has }: &Library) -> String {
    let quoted = |name| (name, format!("\"{name}\""));
    // decimal64's names for the halves of a word fit no other format.
    let registers = REGISTERS.iter().copied().filter(|it| {
        format == Format::DECIMAL64
            || it.offset < X_LOW.offset
            || (ROUNDING.offset..Y_LOW.offset).contains(&it.offset)
    });
    let words = ["X", "Y", "Z", "RESULT"]
        .into_iter()
        .zip(ieee::words(format));
    let zero = Word::zero(format).bits() >> (format.bits() - 32);
    let figures = [
        ("PRECISION", format.digits().to_string()),
        ("MIN_EXPONENT", format!("({})", format.min_exponent())),
        ("MAX_EXPONENT", format.max_exponent().to_string()),
        // -0.00000 and the digits, and a NUL; and two to spare.
        ("STRING_SIZE", (format.digits() + 10).to_string()),
        ("MODE_COUNT", Mode::ALL.len().to_string()),
        ("PARTS_", ieee::parts(format).to_string()),
        ("ZERO_", format!("UINT32_C({zero:#X})")),
        (
            "MOST_CYCLES_",
            format!("UINT32_C({})", ieee::most_cycles(format)),
        ),
        ("HAS_FMA_", u8::from(has(Op::Fma)).to_string()),
    ];
    [
        "/* ==== The IEEE unit in decimal64. */\n".to_owned(),
        offsets("IEEE_REG", &Vec::from_iter(registers))
            + &String::from_iter(words.map(|(name, it)| {
                define(
                    &format!("D64_AT_{name}_"),
                    format_args!("{:#X}u", it.offset),
                )
            })),
        identity("IEEE_ID", ieee::identity(format)),
        instructions(format),
        "/* A word's exponent is that of its last digit. */\n".to_owned()
            + &figures
                .map(|(name, value)| define(&format!("D64_{name}"), value))
                .concat(),
        bits(format),
        lookup(
            "const char *dekatron_d64_op_name(unsigned code)",
            "dekatron_op_name(code)",
            own_ops().map(|op| quoted(op.name())),
        ),
        lookup(
            "int dekatron_d64_op_arity(unsigned code)",
            "dekatron_op_arity(code)",
            own_ops().map(|op| (op.name(), op.arity().to_string())),
        ),
        lookup(
            "const char *dekatron_d64_mode_name(unsigned code)",
            "dekatron_mode_name(code)",
            further_modes().map(|mode| quoted(mode.name())),
        ),
    ]
    .join("\n")
}

fn instructions(format: Format) -> String {
    let fields = [
        ("OPCODE", OPCODE),
        ("FUNCT7", FIRST_FUNCT7),
        ("READ", READ),
        ("WRITE", WRITE),
        ("CONVERT", CONVERT),
        ("FROM_INTEGER", FROM_INTEGER),
        ("TO_INTEGER", TO_INTEGER),
        ("CHARACTER", CHARACTER),
    ];
    let fields = fields.map(|(name, code)| define(&format!("IEEE_{name}_"), code));
    match format {
        Format::DECIMAL64 => {
            "/* The fields of its instructions. */\n".to_owned() + &fields.concat()
        }
        _ => String::new(),
    }
}

/// The type of a word's bits, the way to one of its parts, and that to a word from its parts.
fn bits(format: Format) -> String {
    let pair = |low: char, high: char| format!("(uint64_t)({high}) << 32 | ({low})");
    let (kind, part, joined) = match ieee::parts(format) {
        1 => ("uint32_t", "((void)(at), bits)", "a".to_owned()),
        2 => (
            "uint64_t",
            "((uint32_t)((at) & 1 ? (bits) >> 32 : (bits)))",
            pair('a', 'b'),
        ),
        _ => (
            "dekatron_uint128",
            "((uint32_t)(((at) & 2 ? (bits).high : (bits).low) >> 32 * ((at) & 1)))",
            format!("{{{}, {}}}", pair('a', 'b'), pair('c', 'd')),
        ),
    };
    format!(
        "typedef {kind} dekatron_d64_bits;\n#define DEKATRON_D64_PART_(bits, at) {part}\n\
         #define DEKATRON_D64_JOIN_(a, b, c, d) DEKATRON_MAKE_(dekatron_d64){{{joined}}}\n"
    )
}
