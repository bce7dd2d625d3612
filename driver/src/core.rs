//! `dekatron.h`, the driver for the core's bus slaves.

use crate::syntax::{define, enumeration, header, identifier, identity, lookup, offsets, poison};
use dekatron_model::ieee;
use dekatron_model::open::{Class, Decimal, Flags, Mode, Op, Unit};
use dekatron_model::registers::{command, FIELDS, IDENTITY, REGISTERS};

/// The fixed code. Each file uses only those before it.
const CODE: [&str; 7] = [
    include_str!("number.h"),
    include_str!("device.h"),
    include_str!("rounding.h"),
    include_str!("text.h"),
    include_str!("integer.h"),
    include_str!("double.h"),
    include_str!("encodings.h"),
];

/// The text of `dekatron.h`, a driver for either bus slave that needs no C library.
pub fn c_header() -> String {
    c_header_with(&|_| true)
}

/// The same, where only the operations that the core `has` can be named.
#[doc(hidden)]
pub fn c_header_with(has: &dyn Fn(ieee::Op) -> bool) -> String {
    let left_out = Op::ALL.iter().filter(|&&op| !has(op.into()));
    let parts = [
        "#include <float.h>\n#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n"
            .to_owned(),
        register_map(),
        limits(),
        enumerations(),
        names(),
        CODE.join("\n")
            + &String::from_iter(left_out.map(|op| poison(&identifier(op.name()), op.name()))),
    ];
    header(
        "DEKATRON_H",
        "The driver for dekatron_wishbone and dekatron_axi",
        "C99 or C++. It needs no C library and no heap, and keeps no state.",
        &parts,
    )
}

fn register_map() -> String {
    let mut text = offsets("REG", REGISTERS);
    text += "\n/* Their fields. */\n";
    for field in FIELDS {
        text += &define(&format!("{}_SHIFT", field.name), field.shift);
        text += &define(
            &format!("{}_MASK", field.name),
            format_args!("0x{:08X}u", field.mask()),
        );
    }
    text + "\n" + &identity("ID", IDENTITY)
}

fn limits() -> String {
    [
        "/* Numbers. */\n".to_owned(),
        define("PRECISION", Decimal::DIGITS),
        define("MIN_EXPONENT", format_args!("({})", Decimal::MIN_EXPONENT)),
        define("MAX_EXPONENT", Decimal::MAX_EXPONENT),
    ]
    .concat()
}

/// The modes that only the IEEE unit has. The conversions know them, for its library.
pub fn further_modes() -> impl Iterator<Item = &'static ieee::Mode> {
    ieee::Mode::ALL.iter().filter(|it| it.of_core().is_none())
}

fn enumerations() -> String {
    let plain = |name, code| (name, code, String::new());
    let described = |op: Op| format!("({}): {}", op.operands().join(", "), op.meaning());
    [
        enumeration(
            "op",
            Op::ALL
                .iter()
                .map(|&op| (op.name(), command(op, Unit::Rad), described(op))),
        ),
        "/* The family base has the codes below this. Any other code includes a value of the field UNIT. */".to_owned(),
        define("OP_COUNT", Op::ALL.iter().filter(|op| op.is_base()).count()),
        "/* Every operation's code is below this, but not every number below it is a code. */".to_owned(),
        define("OP_LIMIT", Op::ALL.iter().map(|&op| command(op, Unit::Rad) + 1).fold(0, Ord::max)),
        enumeration(
            "unit",
            Unit::ALL
                .iter()
                .map(|&unit| plain(unit.name(), unit.code())),
        ),
        define("UNIT_COUNT", Unit::ALL.len()),
        enumeration(
            "mode",
            Mode::ALL.map(|mode| plain(mode.name(), mode.code())),
        ),
        define("MODE_COUNT", Mode::ALL.len()),
        further_modes()
            .map(|mode| define(&format!("{mode}_"), mode.code()))
            .collect(),
        enumeration(
            "class",
            Class::ALL.map(|(class, name)| plain(name, class.code())),
        ),
        enumeration(
            "flag",
            Flags::ALL.map(|(flag, name)| plain(name, flag.bits())),
        ),
    ]
    .join("\n")
}

fn names() -> String {
    let name_of = |kind: &str, names: &[&'static str]| {
        let signature = format!("const char *dekatron_{kind}_name(unsigned code)");
        lookup(
            &signature,
            "NULL",
            names.iter().map(|&name| (name, format!("\"{name}\""))),
        )
    };
    let arities = Op::ALL
        .iter()
        .map(|&op| (op.name(), op.arity().to_string()));
    let angles = Op::ALL.iter().filter(|op| op.has_angle());
    [
        "/* Names as the dekatron command spells them; NULL for a code that has none. */"
            .to_owned(),
        name_of("op", &Op::names()),
        name_of("unit", &Unit::names()),
        name_of("mode", &Mode::ALL.map(Mode::name)),
        name_of("flag", &Flags::ALL.map(|(_, name)| name)),
        "/* How many operands an operation takes. */".to_owned(),
        lookup("int dekatron_op_arity(unsigned code)", "0", arities),
        "/* Whether an operand or the result is an angle, so that the unit matters. */".to_owned(),
        lookup(
            "bool dekatron_op_has_angle(unsigned code)",
            "false",
            angles.map(|op| (op.name(), "true".to_owned())),
        ),
    ]
    .join("\n")
}
