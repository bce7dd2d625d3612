//! The IEEE unit's library for C and C++.
//!
//! What is in `common/` serves every format, and a program has it once. The other files are written for
//! decimal64, and each format's header has them under its own names.

mod operations;
mod tables;

use crate::core::c_header;
use crate::syntax::header;
use dekatron_model::ieee::Op;
use dekatron_model::Format;

/// Every format, and the suffix of its literals.
const FORMATS: [(Format, &str); 3] = [
    (Format::DECIMAL32, "df"),
    (Format::DECIMAL64, "dd"),
    (Format::DECIMAL128, "dl"),
];
const IS_CPP: &str = "#if defined __cplusplus && __cplusplus >= 201103L\nextern \"C++\" {\n";

/// What a header is for.
#[doc(hidden)]
pub struct Library<'a> {
    pub format: Format,
    /// Whether an operation is built in.
    pub has: &'a dyn Fn(Op) -> bool,
}

/// The text of `dekatron_ieee.h`: a decimal64 type for C and C++, with every operation.
pub fn ieee_c_header() -> String {
    let (format, has) = (Format::DECIMAL64, &|_| true);
    Library { format, has }.text()
}

/// `dekatron_ieee.h`, and its like.
#[doc(hidden)]
pub fn header_name(format: Format) -> String {
    renamed("DEKATRON_IEEE_H", format)
        .to_lowercase()
        .replace("_h", ".h")
}

impl Library<'_> {
    /// The header's text. It holds all of [`c_header`], for its arithmetic.
    pub fn text(&self) -> String {
        let format = self.format;
        let is_decimal64 = format == Format::DECIMAL64;
        let nines = "9".repeat(format.digits() as usize);
        let standard = include_str!("standard.hpp")
            .replace("@LEAST_NORMAL@", &format!("1e{}", format.emin()))
            .replace("@LEAST@", &format!("1e{}", format.min_exponent()))
            .replace("@LARGEST@", &format!("{nines}e{}", format.max_exponent()))
            .replace("@EPSILON@", &format!("1e-{}", format.digits() - 1));
        // Each part uses only those before it.
        let own = [
            &*tables::of_format(self),
            include_str!("unit.h"),
            if is_decimal64 {
                include_str!("instructions.h")
            } else {
                ""
            },
            include_str!("environment.h"),
            &operations::in_c(self.has),
            include_str!("word.h"),
            include_str!("order.h"),
            include_str!("convert.h"),
            include_str!("text.h"),
            &format!("{IS_CPP}namespace dekatron {{\n"),
            include_str!("type.hpp"),
            include_str!("cmath.hpp"),
            &operations::in_cpp(self.has),
            "} // namespace dekatron\n\nusing dekatron::literals::operator\"\"_dd;\n",
            &standard,
            "}\n#endif\n",
            &operations::left_out(self.has),
        ];
        let ways = match is_decimal64 {
            true => "It uses the custom RISC-V instructions, unless\n * one of these is defined:",
            false => "One of these must be defined\n * before it:",
        };
        let remark = format!(
            "C99 or C++11. It needs no C library and no heap. {ways} DEKATRON_IEEE_BASE, the address of a bus slave; \
             DEKATRON_IEEE_SPI,\n * the name of a function that transfers a frame; or DEKATRON_HOST, on a PC."
        );
        let parts = [
            c_header(),
            common(),
            renamed(&own.join("\n"), format),
            conversions(format),
        ];
        let title = format!("IEEE 754 {format} on Dekatron's IEEE unit");
        header(
            &renamed("DEKATRON_IEEE_H", format),
            &title,
            &renamed(&remark, format),
            &parts,
        )
    }
}

fn common() -> String {
    [
        "#ifndef DEKATRON_FORMATS_H\n#define DEKATRON_FORMATS_H\n",
        include_str!("common/system.h"),
        &tables::of_every_format(),
        include_str!("common/fields.h"),
        include_str!("common/words.h"),
        include_str!("common/binary.h"),
        include_str!("common/numerals.h"),
        include_str!("common/remote.h"),
        include_str!("common/host.h"),
        &format!("{IS_CPP}namespace dekatron {{\n"),
        include_str!("common/constants.hpp"),
        "} // namespace dekatron\n}\n#endif\n\n#endif\n",
    ]
    .join("\n")
}

/// `text`, which is for decimal64, with the names of `format`.
fn renamed(text: &str, format: Format) -> String {
    let (_, suffix) = FORMATS
        .iter()
        .find(|it| it.0 == format)
        .expect("each format has a literal");
    let bits = format.bits();
    let unit = if format == Format::DECIMAL64 {
        String::new()
    } else {
        bits.to_string()
    };
    text.replace("decimal64", &format.to_string())
        .replace("_d64", &format!("_d{bits}"))
        .replace("_D64", &format!("_D{bits}"))
        .replace("DEKATRON_IEEE_", &format!("DEKATRON_IEEE{unit}_"))
        .replace("_dd", &format!("_{suffix}"))
}

/// Both ways between `format` and each other whose header has come before.
fn conversions(format: Format) -> String {
    let one_way = |to: u32, from: u32| {
        format!(
            "static inline dekatron_d{to} dekatron_d{to}_from_d{from}(dekatron_d{from} x) {{\n    dekatron_fields_ f;\n    \
             dekatron_d{from}_unpack_(x, &f);\n    return dekatron_d{to}_take_(&f);\n}}\n"
        )
    };
    let others = FORMATS
        .iter()
        .filter(|it| it.0 != format)
        .map(|&(other, _)| {
            let (guard, own, other) = (
                renamed("DEKATRON_IEEE_H", other),
                format.bits(),
                other.bits(),
            );
            format!(
                "#ifdef {guard}\n{}{}#endif\n",
                one_way(own, other),
                one_way(other, own)
            )
        });
    "/* ---- Between the formats. The mode and the flags are those of the result's. */\n".to_owned()
        + &String::from_iter(others)
}
