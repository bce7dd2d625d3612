//! What the flow must know of a Liberty library: which cells to avoid, and which to use by name.

use anyhow::{bail, ensure, Context, Result};
use flate2::read::MultiGzDecoder;
use std::fs;
use std::io::Read;
use std::path::Path;

/// A cell with one of these in its name has a logic function, but is for something else: power domains,
/// probing, delays, clock trees or spare gates.
const SPECIAL: [&str; 6] = ["lpflow", "probe", "dly", "clkbuf", "clkinv", "macro"];

pub struct Library {
    /// The library as the tools get it, with no use for the special cells and no estimate of wires.
    pub text: String,
    cells: Vec<Group>,
}

/// Such as `pin (A) { direction : input; }`.
#[derive(Default)]
struct Group {
    kind: String,
    name: String,
    attributes: Vec<(String, String)>,
    groups: Vec<Group>,
    /// The place in the text just after its `{`.
    body: usize,
}

/// A cell's name, and the names of some of its pins.
pub type Cell<'a, const PINS: usize> = (&'a str, [&'a str; PINS]);

impl Library {
    /// It may be compressed with gzip.
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let mut bytes = fs::read(path).with_context(|| format!("cannot read {name}"))?;
        if bytes.starts_with(&[0x1f, 0x8b]) {
            let packed = std::mem::take(&mut bytes);
            let unpacked = MultiGzDecoder::new(&packed[..]).read_to_end(&mut bytes);
            unpacked.with_context(|| format!("cannot read {name}: its compression is damaged"))?;
        }
        Self::parse(&String::from_utf8_lossy(&bytes))
            .with_context(|| format!("{name} is no Liberty library"))
    }

    fn parse(text: &str) -> Result<Self> {
        let mut libraries = groups(text)?.into_iter().filter(|it| it.kind == "library");
        let mut cells = libraries
            .next()
            .context("it has no group `library`")?
            .groups;
        cells.retain(|it| it.kind == "cell");
        ensure!(!cells.is_empty(), "it has no cells");

        let (mut marked, mut copied) = (String::new(), 0);
        for cell in cells.iter().filter(|it| it.is_special() && !it.is_barred()) {
            marked = marked + &text[copied..cell.body] + " dont_use : true;";
            copied = cell.body;
        }
        marked += &text[copied..];
        let names_wires = |line: &&str| {
            let name = line.split(':').next().unwrap_or_default().trim();
            ["default_wire_load", "default_wire_load_selection"].contains(&name)
        };
        let text = String::from_iter(marked.split_inclusive('\n').filter(|it| !names_wires(it)));
        cells.retain(|it| !it.is_special() && !it.is_barred());
        cells.sort_by(|a, b| a.area().total_cmp(&b.area()));
        Ok(Self { text, cells })
    }

    /// The smallest cell with just so many inputs, whose only output's function `fits` it. The output
    /// is the last of the pins.
    fn smallest<const PINS: usize>(
        &self,
        fits: impl Fn(&Group, [&str; PINS], &str) -> bool,
    ) -> Option<(&Group, [&str; PINS])> {
        self.cells.iter().find_map(|cell| {
            let [output] = cell.pins("output")[..] else {
                return None;
            };
            let pins = cell.pins("input").into_iter().chain([output]);
            let pins = Vec::from_iter(pins.map(|it| &*it.name)).try_into().ok()?;
            let function = output.get("function")?.trim_matches(['(', ')']);
            fits(cell, pins, function).then_some((cell, pins))
        })
    }

    pub fn buffer(&self) -> Option<&str> {
        let found = self.smallest(|_, [input, _], function| function == input);
        found.map(|(cell, _)| &*cell.name)
    }

    /// A cell that gives this constant.
    pub fn tie(&self, level: &str) -> Option<Cell<'_, 1>> {
        self.cells.iter().find_map(|cell| {
            let mut outputs = cell.pins("output").into_iter();
            let pin = outputs.find(|it| it.get("function") == Some(level))?;
            Some((&*cell.name, [&*pin.name]))
        })
    }

    /// A latch's gate, data and output, where it is open while its gate is at the level `open`.
    pub fn latch(&self, open: bool) -> Option<Cell<'_, 3>> {
        fn ports(cell: &Group, open: bool) -> Option<[&str; 3]> {
            let latch = cell.groups.iter().find(|it| it.kind == "latch")?;
            let enable = latch.get("enable")?;
            let gate = enable.trim_matches(['!', '\'', '(', ')']);
            let state = latch.name.split(',').next()?;
            (enable.contains(['!', '\'']) != open).then_some([gate, latch.get("data_in")?, state])
        }
        let (cell, [.., output]) = self.smallest::<3>(|cell, _, function| {
            ports(cell, open).is_some_and(|[.., state]| function == state)
        })?;
        let [gate, data, _] = ports(cell, open)?;
        Some((&cell.name, [gate, data, output]))
    }
}

impl Group {
    fn get(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|it| it.0 == name);
        found.map(|it| &*it.1)
    }

    fn area(&self) -> f64 {
        let area = self.get("area").and_then(|it| it.parse().ok());
        area.unwrap_or(f64::INFINITY)
    }

    fn pins(&self, direction: &str) -> Vec<&Self> {
        let is_one = |it: &&Self| it.kind == "pin" && it.get("direction") == Some(direction);
        self.groups.iter().filter(is_one).collect()
    }

    fn is_special(&self) -> bool {
        SPECIAL
            .iter()
            .any(|part| self.name.to_lowercase().contains(part))
    }

    fn is_barred(&self) -> bool {
        self.get("dont_use") == Some("true")
    }
}

/// The outermost groups of `text`. Attributes with brackets, such as tables, are passed over.
fn groups(text: &str) -> Result<Vec<Group>> {
    const CUT_SHORT: &str = "it is cut short";
    let (mut open, mut statement, mut at) = (vec![Group::default()], String::new(), 0);
    while let Some(found) = text[at..].find(['"', '/', '{', '}', ';', '\n']) {
        statement += &text[at..at + found];
        at += found + 1;
        let end_of = |end: &str| text[at..].find(end).context(CUT_SHORT);
        match text.as_bytes()[at - 1] {
            b'"' => {
                let length = end_of("\"")?;
                statement += &text[at..at + length];
                at += length + 1;
            }
            b'/' if text[at..].starts_with('*') => at += end_of("*/")? + 2,
            b'/' => statement.push('/'),
            b'{' => {
                let head = std::mem::take(&mut statement);
                let (kind, name) = head.rsplit_once('(').unwrap_or_default();
                open.push(Group {
                    kind: kind
                        .split_whitespace()
                        .last()
                        .unwrap_or_default()
                        .to_owned(),
                    name: name.replace([' ', ')', '\t', '\r'], ""),
                    body: at,
                    ..Group::default()
                });
            }
            // A group's brace may stand on the next line.
            b'\n' if !statement.contains(':') => statement.push(' '),
            end => {
                let group = open.last_mut().expect("the outermost is never closed");
                if let Some((name, value)) = std::mem::take(&mut statement).split_once(':') {
                    let attribute = (name.trim().to_owned(), value.trim().to_owned());
                    group.attributes.push(attribute);
                }
                if end == b'}' {
                    let (Some(closed), Some(outer)) = (open.pop(), open.last_mut()) else {
                        bail!("it has a `}}` too many");
                    };
                    outer.groups.push(closed);
                }
            }
        }
    }
    ensure!(open.len() == 1, CUT_SHORT);
    Ok(open.remove(0).groups)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = r#"/* { */ library (few) {
        default_wire_load : "Small";
        cell ("lpflow_buf") { area : 1; pin (A) { direction : input; } pin (X) { direction : output; function : "A"; } }
        cell (big) { area : 9; pin (A) { direction : input; } pin (X) { direction : output; function : "A"; } }
        cell (little)
        { area : 2
          pin (A) { direction : input; } pin (X) { direction : output; function : "(A)"; } }
        cell (one) { area : 1; pin (HI) { direction : output; function : "1"; } }
        cell (low) { area : 5; latch ("IQ", "IQN") { enable : "!GN"; data_in : "D"; }
            pin (D) { direction : input; } pin (GN) { direction : input; } pin (Q) { direction : output; function : "IQ"; } }
    }"#;

    #[test]
    fn cells_are_found_by_what_they_do() {
        let library = Library::parse(TEXT).unwrap();
        assert_eq!(library.buffer(), Some("little"));
        assert_eq!(
            [library.tie("0"), library.tie("1")],
            [None, Some(("one", ["HI"]))]
        );
        let low = Some(("low", ["GN", "D", "Q"]));
        assert_eq!([false, true].map(|it| library.latch(it)), [low, None]);
        assert!(library.text.contains("lpflow_buf\") { dont_use : true;"));
        assert!(!library.text.contains("wire_load"));
    }

    #[test]
    fn no_part_of_a_library_passes_for_one() {
        assert!((0..TEXT.len()).all(|length| Library::parse(&TEXT[..length]).is_err()));
        assert!(Library::parse(&format!("{TEXT}}}")).is_err());
    }
}
