//! The keys: as the page's buttons, in its examples, and as a legend to print.

use super::spoken::spoken;
use dekatron_hdl::calculators::keys::{Key, COLUMNS, KEYS, ROWS};

/// The distance between the keys of a common keypad, in millimetres.
const PITCH: usize = 16;
/// The space around each keypad's legend, for cutting it out.
const MARGIN: usize = 3;
const HTML_TAGS: [(&str, &str); 2] = [("<sup>", "</sup>"), ("<sub>", "</sub>")];

/// Each one's title, that title in words, and the names of its keys. The first is in slow motion.
const EXAMPLES: [(&str, &str, &str); 4] = [
    (
        "tan 32° in slow motion",
        "tangent of 32 degrees in slow motion",
        "3 2 deg tan",
    ),
    ("0.1 + 0.2", "0.1 plus 0.2", ". 1 enter . 2 add"),
    ("2<sup>0.5</sup>", "2 to the power 0.5", "2 enter . 5 pow"),
    (
        "sin 10<sup>22</sup>",
        "sine of 10 to the power 22",
        "1 eex 2 2 rad sin",
    ),
];

/// Each key with its row and column, in reading order.
fn placed() -> impl Iterator<Item = (usize, usize, &'static Key)> {
    (0..ROWS * COLUMNS).map(|at| {
        (
            at / COLUMNS,
            at % COLUMNS,
            &KEYS[at / COLUMNS][at % COLUMNS],
        )
    })
}

/// A label in HTML or SVG, whose `tags` raise and lower text. Few fonts have Unicode's small letters.
fn typeset(label: &str, [raised, lowered]: [(&str, &str); 2]) -> String {
    let small = [
        ('ˣ', "x", raised),
        ('²', "2", raised),
        ('ₓ', "x", lowered),
        ('₂', "2", lowered),
    ];
    let label = label.replace('∛', &format!("{}3{}√", raised.0, raised.1));
    small
        .iter()
        .fold(label, |label, (letter, plain, (open, close))| {
            label.replace(*letter, &format!("{open}{plain}{close}"))
        })
}

pub fn buttons() -> String {
    let button = |(row, column, key): (usize, usize, &Key)| {
        let [plain, f, g] = key.map(|legend| typeset(legend.label, HTML_TAGS));
        let meanings = ["", "after f, ", "after g, "].iter().zip(key);
        let meanings = meanings.filter(|(_, legend)| !legend.name.is_empty());
        let said =
            Vec::from_iter(meanings.map(|(shift, it)| format!("{shift}{}", spoken(it.name))));
        format!(
            "<button class=\"key\" data-contact=\"{}\" data-key=\"{}\" data-f=\"{}\" data-g=\"{}\" \
             aria-label=\"{}\"><span class=\"f\">{f}</span><span class=\"cap\">\
             <span class=\"plain\">{plain}</span><span class=\"g\">{g}</span></span></button>\n",
            ROWS * column + row,
            key[0].name,
            key[1].name,
            key[2].name,
            said.join("; "),
        )
    };
    let buttons = Vec::from_iter(placed().map(button));
    let pads = buttons.chunks(buttons.len() / 2);
    String::from_iter(pads.map(|pad| format!("<div class=\"pad\">\n{}</div>\n", pad.concat())))
}

/// A button for each example, which shows the keys that it presses.
pub fn examples() -> String {
    let presses = |name: &'static str| {
        let mut meanings = placed().flat_map(|(_, _, key)| key.iter().zip(["", "f", "g"]));
        let found = meanings.find(|(legend, _)| legend.name == name);
        let (legend, shift) = found.expect("an example names keys");
        let shifting = (!shift.is_empty()).then_some((shift, shift));
        shifting.into_iter().chain([(name, legend.label)])
    };
    let button = |(at, (title, words, names)): (usize, (&str, &str, &'static str))| {
        let presses = Vec::from_iter(names.split(' ').flat_map(presses));
        let said = Vec::from_iter(presses.iter().map(|(name, _)| spoken(name))).join(", ");
        let cap = |&(name, label): &(&str, &str)| {
            let class = if name == "f" { " class=\"gold\"" } else { "" };
            format!("<kbd{class}>{}</kbd>", typeset(label, HTML_TAGS))
        };
        format!(
            "<button data-example=\"{names}\"{} aria-label=\"{words}, by the keys {said}\">\
             <span>{title}</span><span>{}</span></button>\n",
            if at == 0 { " data-slow" } else { "" },
            String::from_iter(presses.iter().map(cap)),
        )
    };
    EXAMPLES.into_iter().enumerate().map(button).collect()
}

/// An SVG picture of the two keypads side by side, at their true size.
pub fn legend() -> String {
    let pad = COLUMNS * PITCH + 2 * MARGIN;
    let tags = [
        (
            r#"<tspan baseline-shift="super" font-size="70%">"#,
            "</tspan>",
        ),
        (
            r#"<tspan baseline-shift="sub" font-size="70%">"#,
            "</tspan>",
        ),
    ];
    let cap = |(row, column, key): (usize, usize, &Key)| {
        let [plain, f, g] = key.map(|legend| typeset(legend.label, tags));
        let (x, y) = (row / 4 * pad + column * PITCH, row % 4 * PITCH);
        let fill = match key[0].name {
            "f" => "#f6b352",
            "g" => "#8fc8f0",
            _ => "#fff",
        };
        let size = if key[0].label.chars().count() > 1 {
            3.6
        } else {
            5.0
        };
        format!(
            r##"<g transform="translate({} {})"><rect x=".5" y=".5" width="15" height="15" rx="2" fill="{fill}" stroke="#555" stroke-width=".2"/>
<text x="8" y="4.2" fill="#a85400">{f}</text><text x="8" y="9.7" font-size="{size}" font-weight="bold">{plain}</text><text x="8" y="13.9" fill="#0b62a4">{g}</text></g>
"##,
            MARGIN + x,
            MARGIN + y,
        )
    };
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{pad}mm" viewBox="0 0 {width} {pad}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="2.8" text-anchor="middle">
<title>The legend of the upper keypad, and beside it that of the lower one</title>
<rect width="{width}" height="{pad}" rx="2" fill="#fff"/>
{}</svg>
"##,
        String::from_iter(placed().map(cap)),
        width = 2 * pad,
    )
}
