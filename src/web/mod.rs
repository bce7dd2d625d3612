//! The handheld's web page. It is the files of web/, with the design's own tables put in.

mod keys;
mod steps;
mod wiring;

pub use keys::legend;

use crate::bitstream;
use crate::synth::wasm;
use anyhow::Result;
use base64::prelude::*;
use dekatron_hdl::boards;
use dekatron_hdl::calculators::{font, MESSAGE_PAGE, STATUS_PAGE, X_PAGE, Y_PAGE};
use dekatron_microprogram::isa::dimensions::Dimensions;
use serde_json::json;

const SCRIPTS: [&str; 4] = [
    include_str!("../../web/display.js"),
    include_str!("../../web/machine.js"),
    include_str!("../../web/slow-motion.js"),
    include_str!("../../web/main.js"),
];

pub fn page() -> Result<String> {
    let design = json!({
        "hertz": boards::DEFAULT.handheld_hz(),
        "font": Vec::from_iter(font::glyphs()),
        "pages": {"x": X_PAGE, "y": Y_PAGE, "message": MESSAGE_PAGE, "status": STATUS_PAGE},
        "digits": Dimensions::DECIMAL64.digits,
        "fraction": Dimensions::DECIMAL64.fraction,
        "steps": steps::steps(),
        "module": BASE64_STANDARD.encode(bitstream::stored(wasm::PLACE)?),
    });
    let parts = [
        ("version", env!("CARGO_PKG_VERSION").to_owned()),
        ("style", include_str!("../../web/style.css").to_owned()),
        ("keys", keys::buttons()),
        ("legend", legend()),
        ("parts", html_table(&wiring::parts())),
        ("wiring", html_table(&wiring::wires())),
        ("headers", wiring::headers()),
        ("scripts", SCRIPTS.join("\n")),
        // No text of it can then end its element.
        ("design", design.to_string().replace('<', "\\u003c")),
    ];
    let template = include_str!("../../web/page.html").to_owned();
    Ok(parts.iter().fold(template, |page, (name, text)| {
        page.replace(&format!("{{{{{name}}}}}"), text)
    }))
}

/// The first row is the heading.
fn html_table(rows: &[Vec<String>]) -> String {
    let row = |(at, cells): (usize, &Vec<String>)| {
        let tag = if at == 0 { "th" } else { "td" };
        let cells = cells.iter().map(|cell| format!("<{tag}>{cell}</{tag}>"));
        format!("<tr>{}</tr>\n", String::from_iter(cells))
    };
    let rows = String::from_iter(rows.iter().enumerate().map(row));
    format!("<table>\n{rows}</table>")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn committed(path: &str) -> String {
        std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    }

    #[test]
    fn the_manual_has_the_same_tables_and_legend() {
        let manual = committed("docs/handheld.md");
        for table in [wiring::parts(), wiring::wires()] {
            let rule = vec!["---".to_owned(); table[0].len()];
            let rows = [&table[0], &rule].into_iter().chain(&table[1..]);
            let text = String::from_iter(rows.map(|row| format!("| {} |\n", row.join(" | "))));
            assert!(manual.contains(&text), "docs/handheld.md needs:\n{text}");
        }
        assert!(
            committed("docs/handheld-keys.svg") == legend(),
            "run `dekatron web --legend -o docs/handheld-keys.svg`"
        );
    }
}
