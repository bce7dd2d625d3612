//! Timing the software peers.
//!
//! Each peer has a small program. Given an operation's name and its requests' operands as
//! arguments, it prints the nanoseconds of one call and then each result, or nothing if the peer
//! lacks the operation. Given no arguments, it prints the peer's version, if that can be asked.

use anyhow::{ensure, Context, Result};
use dekatron_model::any::{Arithmetic, Format, Number, Op, Request};
use dekatron_sim::Tool;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

const PYTHON: Tool = Tool::debian("python3", "python3");
const CC: Tool = Tool::debian("cc", "gcc");
const INTEL: Tool = Tool::debian("Intel's decimal library", "libintelrdfpmath-dev");

pub(super) struct Peer {
    pub name: &'static str,
    /// The tool to name if the program fails.
    tool: Tool,
    /// Makes the program in an empty folder.
    install: fn(&Path, Format) -> Result<()>,
    command: fn(&Path, Format) -> Command,
}

pub(super) const ALL: [Peer; 2] = [
    Peer {
        name: "libmpdec",
        tool: PYTHON,
        install: |folder, _| {
            Ok(fs::write(
                folder.join("timer.py"),
                include_str!("mpdec.py"),
            )?)
        },
        command: |folder, format| {
            let mut command = PYTHON.command();
            command.arg("-I").arg(folder.join("timer.py"));
            command.args([format.digits().to_string(), format.emax().to_string()]);
            command
        },
    },
    Peer {
        name: "intel",
        tool: Tool::debian("the timer of Intel's library", "libintelrdfpmath-dev"),
        install: compile_intel,
        command: |folder, _| Command::new(folder.join("timer")),
    },
];

fn compile_intel(folder: &Path, format: Format) -> Result<()> {
    fs::write(folder.join("timer.c"), include_str!("intel.c"))?;
    let compiled = CC.run(CC.command().current_dir(folder).args([
        &format!("-DBITS={}", format.bits()),
        "-O2",
        "-o",
        "timer",
        "timer.c",
        "-lbidgcc000",
        "-lm",
    ]));
    let absent = compiled
        .as_ref()
        .is_err_and(|error| error.to_string().contains("fatal error"));
    ensure!(!absent, INTEL.missing());
    Ok(compiled.map(drop)?)
}

impl Peer {
    pub fn prepare(&self, format: Format) -> Result<Timer<'_>> {
        let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
        (self.install)(folder.path(), format)?;
        let mut timer = Timer {
            peer: self,
            format,
            folder,
            version: None,
        };
        timer.version = timer.run([])?.pop();
        Ok(timer)
    }
}

/// A peer's program, ready to run.
pub(super) struct Timer<'a> {
    peer: &'a Peer,
    format: Format,
    folder: TempDir,
    pub version: Option<String>,
}

pub(super) struct Timing {
    pub microseconds: f64,
    pub results: Vec<Number>,
}

impl Timer<'_> {
    /// The peer's mean time and results for `requests`; `None` if it does not have `op`.
    pub fn time(&self, op: Op, requests: &[Request]) -> Result<Option<Timing>> {
        let operands = requests.iter().flat_map(Request::operands);
        let lines = self.run(
            [op.to_string()]
                .into_iter()
                .chain(operands.map(|operand| operand.word().to_string())),
        )?;
        let Some((nanoseconds, results)) = lines.split_first() else {
            return Ok(None);
        };
        ensure!(
            results.len() == requests.len(),
            "{} results came for {} requests",
            results.len(),
            requests.len()
        );
        let results = results
            .iter()
            .map(|result| {
                Arithmetic::Ieee(self.format)
                    .exact(result)
                    .map(|it| it.value())
            })
            .collect::<Result<_, _>>()?;
        Ok(Some(Timing {
            microseconds: nanoseconds.parse::<f64>()? / 1000.0,
            results,
        }))
    }

    fn run(&self, arguments: impl IntoIterator<Item = String>) -> Result<Vec<String>> {
        let output = self
            .peer
            .tool
            .run((self.peer.command)(self.folder.path(), self.format).args(arguments))?;
        Ok(String::from_utf8_lossy(&output.stdout)
            .lines()
            .map(str::to_owned)
            .collect())
    }
}
