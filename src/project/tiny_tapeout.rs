//! A repository for a Tiny Tapeout shuttle.

use super::{slot, Project};
use crate::report::Usage;
use crate::synth::asic::Source;
use dekatron_hdl::{tile_verilog, Build, Top};
use dekatron_model::any::{golden, sweep, Arithmetic, Op, Request, Settings, Unit, Vector};
use dekatron_model::registers::{self, ieee};

/// The tag of the shuttle's actions.
const SHUTTLE: &str = "ttsky26d";
/// The operations of the data sheet's example, of which it takes the first that is built in.
const EXAMPLES: [&str; 2] = ["div 22 7", "add 1.50 2.25"];

macro_rules! files {
    ($($path:literal: $template:literal,)+) => {
        [$(($path, include_str!(concat!("tiny-tapeout/", $template)))),+]
    };
}

const FILES: [(&str, &str); 13] = files! {
    "README.md": "README.md",
    "info.yaml": "info.yaml",
    ".gitignore": "ignored.txt",
    ".github/workflows/gds.yaml": "gds.yaml",
    ".github/workflows/docs.yaml": "docs.yaml",
    ".github/workflows/test.yaml": "test.yaml",
    "docs/info.md": "info.md",
    "src/config.json": "config.json",
    "test/Makefile": "test.mk",
    "test/requirements.txt": "requirements.txt",
    "test/tb.v": "tb.v",
    "test/test.py": "test.py",
    "LICENSE": "licence.txt",
};

/// The shuttle's flow must not merge the gate with other logic, where it could glitch.
const GATE: &str = "`ifdef SCL_sky130_fd_sc_hd
    sky130_fd_sc_hd__or2_4 gate (.A(clock), .B(!write), .X(shut));
`else
    assign shut = clock | !write;
`endif";

const ADVICE: &str = "\
It takes @TILES@ tiles: its cells are about @AREA@ mm², and may fill @DENSITY@% of a slot.
`make -C test` there runs its test. Push it to GitHub, where the shuttle's workflow makes the layout and signs it off.
That workflow has not been run on this design.";

pub struct Choices {
    pub name: String,
    pub author: String,
    pub tiles: Option<String>,
    pub latches: bool,
}

pub fn project(build: Build, choices: &Choices) -> Result<Project, Usage> {
    let Choices { name, author, .. } = choices;
    let is_word =
        |it: &str| !it.is_empty() && it.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !name.strip_prefix("tt_um_").is_some_and(is_word) {
        return Err(Usage(format!(
            "--name: the shuttle wants tt_um_ and then letters, digits or _, not '{name}'"
        )));
    }
    if author.trim().is_empty() {
        return Err(Usage("--author: the shuttle wants a name".to_owned()));
    }
    let mut source = Source::new(Top::Spi, build, choices.latches);
    let area = slot::estimate(&source);
    let tiles = slot::choose(area, choices.tiles.as_deref())?;
    source.export = tile_verilog(name, build);

    let (format, unit) = (build.format(), Arithmetic::Ieee(build.format()));
    let ops = Vec::from_iter(build.ieee_operations());
    let everyday = |op: Op| {
        let all = (0..).map(move |index| sweep::vector(unit, op, 1, index));
        all.filter(|it| is_quick(&it.request) && it.expected.value.value().is_finite())
    };
    let read = |line: &&str| Some(unit.request(line, Settings::default()).ok()??.item);
    let example = EXAMPLES.iter().filter_map(read).find(|it| build.has(it.op));
    let example = example.map(|it| Vector::new(it, golden::evaluate(&it)));
    let example = example
        .or_else(|| everyday(ops[0]).next())
        .expect("a sweep has no end");
    let vectors = ops.iter().flat_map(|&op| everyday(op).take(1));
    let vectors = String::from_iter([example].into_iter().chain(vectors).map(row));

    let [x, y, z, result] = ieee::words(format).map(|it| it.number());
    let (command, _, [a, b, c, answer], _) = fields(example);
    let values = [
        ("NAME", name.clone()),
        ("AUTHOR", serde_json::Value::from(author.trim()).to_string()),
        ("SHUTTLE", SHUTTLE.to_owned()),
        ("LICENSE", env!("CARGO_PKG_LICENSE").to_owned()),
        ("FORMAT", format.to_string()),
        ("DIGITS", format.digits().to_string()),
        ("BYTES", (format.bits() / 8).to_string()),
        (
            "ID",
            format!("{:08x}", registers::id_of(ieee::identity(format))),
        ),
        ("PLACES", format!("{x}, {y}, {z}, {result}")),
        (
            "OPERATIONS",
            Vec::from_iter(
                ops.iter()
                    .map(|op| format!("`{op}` {:#x}", registers::command(*op, Unit::Rad))),
            )
            .join(", "),
        ),
        ("EXAMPLE", example.to_string()),
        (
            "ARGUMENTS",
            format!(
                "0x{command:x}, {}, 0x{a}, 0x{b}, 0x{c}",
                example.request.mode.code()
            ),
        ),
        ("ANSWER", answer),
        ("TILES", tiles.to_owned()),
        ("AREA", format!("{area:.3}")),
        ("DENSITY", (100.0 * slot::DENSITY).to_string()),
    ];
    let values = values.each_ref().map(|(name, value)| (*name, &**value));
    let mut project = Project::filled(&FILES, &values, ADVICE);
    let head = format!(
        "# ID, the bytes of a word, and the registers of x, y, z and the result.\n{:x} {:x} {x:x} {y:x} {z:x} {result:x}\n\
         # COMMAND, ROUNDING, x, y, z, and the result and the flags that the golden model gives.\n",
        registers::id_of(ieee::identity(format)),
        format.bits() / 8
    );
    project.files.extend([
        ("src/project.v".to_owned(), source.verilog(GATE)),
        ("test/vectors.txt".to_owned(), head + &vectors),
    ]);
    Ok(project)
}

/// A remainder or a factorial of far numbers takes a gate-level simulation too long.
fn is_quick(request: &Request) -> bool {
    request
        .operands()
        .all(|it| it.value().is_finite() && it.value().exponent().abs() < 50)
}

/// `COMMAND`, `ROUNDING`, the operands and the result in hexadecimal, and the flags.
fn fields(
    Vector {
        request, expected, ..
    }: Vector,
) -> (u32, u8, [String; 4], u8) {
    let words = [request.x, request.y, request.z, expected.value];
    let command = registers::command(request.op, request.unit);
    (
        command,
        request.mode.code(),
        words.map(|it| it.word().hex()),
        expected.flags.bits(),
    )
}

fn row(vector: Vector) -> String {
    let (command, mode, words, flags) = fields(vector);
    format!(
        "{command:x} {mode} {} {flags:x}  # {vector}\n",
        words.join(" ")
    )
}
