//! `core_bench.v` around the Verilog of the core or the IEEE unit, in either simulator.

use crate::patterns::{Number, Pattern};
use crate::workspace::{Workspace, ICARUS};
use dekatron_hdl::{sized_verilog, Size, Technology, Top};
use dekatron_model::{Flags, Outcome};
use dekatron_sim::Verilated;
use std::path::PathBuf;

const BENCH: &str = include_str!("core_bench.v");

/// Bits for the request port, and the outcome that they must have.
pub type Case = (Pattern, Outcome);

/// A request for the bench, and the answer that it must get.
pub trait Trial {
    /// The bits for the request port.
    fn hex(&self) -> String;
    /// The request and its answer, for people.
    fn line(&self) -> String;
    /// What the bits of the `response` say, if that is wrong.
    fn mismatch(&self, response: u128) -> Option<String>;
}

impl Trial for Case {
    fn hex(&self) -> String {
        self.0.hex()
    }

    fn line(&self) -> String {
        format!("{} -> {}", self.0, self.1)
    }

    fn mismatch(&self, response: u128) -> Option<String> {
        let value = Number(response).decode().filter(|it| it.is_normalised());
        match value.zip(Flags::from_bits((response >> Number::BITS) as u8)) {
            Some((value, flags)) if (Outcome { value, flags }) == self.1 => None,
            Some((value, flags)) => Some(Outcome { value, flags }.to_string()),
            None => Some(format!("{response:x}")),
        }
    }
}

/// What the bench does to the core, besides stalling it.
#[derive(Clone, Copy, PartialEq)]
pub enum Trouble {
    None,
    /// Resets at random cycles.
    Resets,
    /// Every memory reads as zero for the first cycles.
    BlankMemory {
        cycles: u32,
    },
}

/// The bench for `top`, which is the core or the IEEE unit.
fn bench(top: Top) -> String {
    let define = if top == Top::Ieee {
        "`define IEEE\n"
    } else {
        ""
    };
    format!("{define}{BENCH}")
}

/// The design's Verilog, with an FPGA's memories reading as zero while the bench's `blank` is high.
fn design(top: Top, technology: Technology, size: Size) -> String {
    const BLANK: &str = "core_bench.blank";
    let text = sized_verilog(top, technology, size);
    if technology == Technology::Asic {
        return text;
    }
    let blanked = |line: &str| match line.split_once(" <= ") {
        Some((to, from)) if from.contains("mem[") => format!("{to} <= {BLANK} ? 0 : {from}\n"),
        _ => format!("{line}\n"),
    };
    let text = String::from_iter(text.lines().map(blanked));
    assert!(
        text.matches(BLANK).count() >= text.matches(" mem [").count().max(1),
        "a memory is read in some other way"
    );
    text
}

/// The bench, compiled.
pub struct Bench {
    program: PathBuf,
    /// Where the program lies, if it is not in Verilator's cache.
    _folder: Option<Workspace>,
}

impl Bench {
    /// Whatever has no initial value starts at random, by the seed of each run.
    pub fn in_verilator(top: Top, technology: Technology, size: Size) -> Self {
        let program = Verilated::new("core_bench")
            .file("core_bench.v", bench(top))
            .file("dekatron_core.v", design(top, technology, size))
            .options([
                "--main",
                "--timing",
                "--x-initial",
                "unique",
                "--x-assign",
                "unique",
            ])
            .options([format!("-GMAX_CYCLES={}", size.max_cycles())])
            .build()
            .unwrap_or_else(|error| panic!("{error}"));
        Self {
            program,
            _folder: None,
        }
    }

    /// Whatever has no initial value starts as X.
    pub fn in_icarus(top: Top, technology: Technology, size: Size) -> Self {
        let folder = Workspace::with(&[
            ("bench.v", &bench(top)),
            ("core.v", &design(top, technology, size)),
        ]);
        let bound = format!("-Pcore_bench.MAX_CYCLES={}", size.max_cycles());
        folder.run(ICARUS, &[&bound, "bench.v", "core.v"]);
        Self {
            program: folder.path("a.out"),
            _folder: Some(folder),
        }
    }

    /// Powers the core up and checks its answers to `cases`. Returns how often the bench reset it
    /// again.
    pub fn run(&self, cases: &[impl Trial], seed: u32, trouble: Trouble) -> usize {
        let blank = match trouble {
            Trouble::BlankMemory { cycles } => cycles,
            _ => 0,
        };
        let requests: String = cases.iter().map(|case| case.hex() + "\n").collect();
        let folder = Workspace::with(&[("requests.hex", &requests)]);
        let arguments = [
            format!("+count={}", cases.len()),
            format!("+seed={seed}"),
            format!("+resets={}", u8::from(trouble == Trouble::Resets)),
            format!("+blank={blank}"),
            format!("+verilator+seed+{seed}"),
            "+verilator+rand+reset+2".to_owned(),
        ];
        // Shown only if the test fails.
        println!("seed {seed}, starting with {}", cases[0].line());
        let log = folder.run_program(&self.program, &arguments);
        compare(cases, &folder.read("responses.hex"));
        log.lines()
            .find_map(|line| line.strip_prefix("resets: ")?.parse().ok())
            .unwrap()
    }
}

fn compare(cases: &[impl Trial], responses: &str) {
    assert_eq!(responses.lines().count(), cases.len());
    let paired = cases.iter().zip(responses.lines());
    let wrong = Vec::from_iter(paired.filter_map(|(case, line)| {
        let got = case.mismatch(u128::from_str_radix(line, 16).unwrap())?;
        Some(format!("{}  # got {got}", case.line()))
    }));
    let first = wrong[..wrong.len().min(20)].join("\n");
    assert!(
        wrong.is_empty(),
        "{} of {} are wrong:\n{first}",
        wrong.len(),
        cases.len()
    );
}
