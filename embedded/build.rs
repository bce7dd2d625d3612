//! Writes what the crate takes from the hardware's own tables: the functions, the codes and the registers.

use dekatron_model::any::{Flags, Format, Mode, Op, Unit};
use dekatron_model::registers::{command, id_of, ieee};
use std::path::Path;
use std::{env, fs};

/// Rust's operators stand for these.
const OPERATORS: [&str; 4] = ["add", "sub", "mul", "div"];

fn function(op: Op) -> String {
    let name = match op.name() {
        "rem" => "remainder".to_owned(),
        "mod" => "modulo".to_owned(),
        name => name.replace('-', "_"),
    };
    let (first, rest) = (op.operands()[0], &op.operands()[1..]);
    let parameters = String::from_iter(
        rest.iter()
            .map(|it| format!(", {it}: impl Operand<'a, S, PARTS>")),
    );
    let operands = String::from_iter(rest.iter().map(|it| format!(", {it}.on(self.unit)")));
    let angle = if op.has_angle() {
        " | self.unit.angle_field()"
    } else {
        ""
    };
    format!(
        "#[doc = \"`{}`, where `self` is {first}.\"]\npub fn {name}(self{parameters}) -> Self {{\n    \
         self.unit.apply({:#x}{angle}, &[self{operands}])\n}}\n",
        op.meaning(),
        command(op, Unit::Rad)
    )
}

/// An enum, from each member's name in request lines. Their order gives their codes.
fn enumeration<'a>(name: &str, remark: &str, members: impl Iterator<Item = &'a str>) -> String {
    let member = |member: &str| {
        let words = member.replace("05", "zero-five-");
        let words = words
            .split('-')
            .map(|word| word[..1].to_uppercase() + &word[1..]);
        format!("/// `{member}`\n{},\n", String::from_iter(words))
    };
    format!(
        "/// {remark}\n#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]\n#[non_exhaustive]\n\
         pub enum {name} {{\n#[default]\n{}}}\n",
        String::from_iter(members.map(member))
    )
}

fn main() {
    let flag = |(flag, name): &(Flags, &str)| {
        let constant = name.to_uppercase().replace('-', "_");
        format!(
            "/// `{name}`\npub const {constant}: Self = Self({});\n",
            flag.bits()
        )
    };
    let map = |format: Format| {
        let words = ieee::words(format).map(|it| it.number());
        let (id, most) = (id_of(ieee::identity(format)), ieee::most_cycles(format));
        format!(
            "{} => Map {{ id: {id:#x}, words: {words:?}, most_cycles: {most} }},\n",
            ieee::parts(format)
        )
    };
    let (functions, operators): (Vec<Op>, Vec<Op>) = Op::ALL
        .iter()
        .partition(|op| !OPERATORS.contains(&op.name()));
    let operator = |op: Op| {
        let name = op.name()[..1].to_uppercase() + &op.name()[1..];
        format!(
            "operator!({name}, {op}, {name}Assign, {op}_assign, {});\n",
            op.code()
        )
    };
    let settings = [
        enumeration(
            "Mode",
            "How a result is rounded.",
            Mode::ALL.iter().map(|it| it.name()),
        ),
        enumeration(
            "Angle",
            "The unit of angles.",
            Unit::ALL.iter().map(|it| it.name()),
        ),
        format!(
            "impl Flags {{\n{}}}\n",
            String::from_iter(Flags::ALL.iter().map(flag))
        ),
        format!(
            "pub(crate) const ALL_FLAGS: u32 = {};\n",
            (1 << Flags::ALL.len()) - 1
        ),
    ];
    let maps = [Format::DECIMAL32, Format::DECIMAL64, Format::DECIMAL128]
        .map(map)
        .concat();
    let files = [
        ("settings.rs", settings.concat()),
        (
            "map.rs",
            format!("match PARTS {{\n{maps}_ => panic!(\"no format has this width\"),\n}}"),
        ),
        (
            "functions.rs",
            format!(
                "impl<'a, S: SpiDevice, const PARTS: usize> Value<'a, S, PARTS> {{\n{}}}\n{}\
                 operator!(Rem, rem, RemAssign, rem_assign, {});\n",
                String::from_iter(functions.into_iter().map(function)),
                String::from_iter(operators.into_iter().map(operator)),
                "fmod".parse::<Op>().expect("it is an operation").code()
            ),
        ),
    ];
    let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
    for (name, text) in files {
        fs::write(Path::new(&folder).join(name), text).expect("the build's folder is writable");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
