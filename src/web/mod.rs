//! The handheld's web page. It is the files of web/, with the design's own tables put in.

mod keys;
mod spoken;
mod stages;
mod steps;
mod wiring;

pub use keys::legend;

use crate::bitstream;
use crate::synth::wasm;
use anyhow::Result;
use base64::prelude::*;
use dekatron_hdl::boards;
use dekatron_hdl::calculators::{font, MESSAGE_PAGE, STATUS_PAGE, X_PAGE, Y_PAGE};
use serde_json::json;
use std::collections::BTreeMap;

/// They become one module, so each may use those before it.
const SCRIPTS: [&str; 11] = [
    include_str!("../../web/elements.js"),
    include_str!("../../web/display.js"),
    include_str!("../../web/machine.js"),
    include_str!("../../web/exact.js"),
    include_str!("../../web/recording.js"),
    include_str!("../../web/story.js"),
    include_str!("../../web/slow-motion.js"),
    include_str!("../../web/numerals.js"),
    include_str!("../../web/typist.js"),
    include_str!("../../web/clipboard.js"),
    include_str!("../../web/main.js"),
];

pub fn page() -> Result<String> {
    let design = json!({
        "hertz": boards::DEFAULT.handheld_hz(),
        "font": Vec::from_iter(font::glyphs()),
        "pages": {"x": X_PAGE, "y": Y_PAGE, "message": MESSAGE_PAGE, "status": STATUS_PAGE},
        "spoken": BTreeMap::from_iter(spoken::SPOKEN.iter().copied()),
        "core": steps::core(),
        "module": BASE64_STANDARD.encode(bitstream::stored(wasm::PLACE)?),
    });
    let parts = [
        ("version", env!("CARGO_PKG_VERSION").to_owned()),
        ("style", include_str!("../../web/style.css").to_owned()),
        ("keys", keys::buttons()),
        ("examples", keys::examples()),
        ("legend", legend()),
        ("parts", html_table(&wiring::parts())),
        ("wiring", html_table(&wiring::wires())),
        ("commands", each_in("code", &wiring::commands())),
        ("cautions", each_in("li", &wiring::cautions())),
        ("scripts", SCRIPTS.join("\n")),
        // No text of it can then end its element.
        ("design", design.to_string().replace('<', "\\u003c")),
    ];
    let template = include_str!("../../web/page.html").to_owned();
    Ok(parts.iter().fold(template, |page, (name, text)| {
        page.replace(&format!("{{{{{name}}}}}"), text)
    }))
}

fn each_in(tag: &str, texts: &[String]) -> String {
    String::from_iter(texts.iter().map(|text| format!("<{tag}>{text}</{tag}>")))
}

/// The first row is the heading.
fn html_table(rows: &[Vec<String>]) -> String {
    let row = |(at, cells): (usize, &Vec<String>)| {
        let tag = if at == 0 { "th" } else { "td" };
        format!("<tr>{}</tr>\n", each_in(tag, cells))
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
    fn the_manual_has_the_same_tables_cautions_and_legend() {
        let manual = committed("docs/handheld.md");
        for table in [wiring::parts(), wiring::wires()] {
            let rule = vec!["---".to_owned(); table[0].len()];
            let rows = [&table[0], &rule].into_iter().chain(&table[1..]);
            let text = String::from_iter(rows.map(|row| format!("| {} |\n", row.join(" | "))));
            assert!(manual.contains(&text), "docs/handheld.md needs:\n{text}");
        }
        for text in wiring::cautions().iter().chain(&wiring::commands()) {
            assert!(manual.contains(text), "docs/handheld.md needs:\n{text}");
        }
        assert!(
            committed("docs/handheld-keys.svg") == legend(),
            "run `dekatron web --legend -o docs/handheld-keys.svg`"
        );
    }
}
