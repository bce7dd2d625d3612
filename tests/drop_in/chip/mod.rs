//! The way to a chip: a mapped netlist, and a repository for a shuttle.

mod liberty;
mod registers;
mod shuttle;

use crate::checkout::in_checkout;
use crate::workspace::{Workspace, DEKATRON, YOSYS};
use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

const OSU018: &str = "/usr/share/qflow/tech/osu018/osu018_stdcells.lib";

/// A real process's library, from the folder `shared/cells` beside the checkout.
fn shared(name: &str) -> PathBuf {
    in_checkout(&format!("../shared/cells/{name}.lib.gz"))
}

/// sky130 hd where it is to be had, and else Debian's teaching library.
fn cells() -> PathBuf {
    Some(shared("sky130hd_tt"))
        .filter(|it| it.exists())
        .unwrap_or(OSU018.into())
}

/// What `synth --liberty` made.
struct Mapped {
    folder: Workspace,
    report: Value,
}

impl Mapped {
    fn new(library: PathBuf, options: &str) -> Self {
        Self::with(library, options, "")
    }

    fn with(library: PathBuf, options: &str, yowasp: &str) -> Self {
        let folder = Workspace::with(&[]);
        let mut command = Command::new(DEKATRON);
        command
            .args(["synth", "--out", "my chip", "--json", "--liberty"])
            .arg(library);
        command
            .args(options.split_whitespace())
            .env("DEKATRON_YOWASP", yowasp);
        let output = command.current_dir(folder.path(".")).output().unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert!(output.status.success(), "{report}");
        Self { folder, report }
    }

    fn netlist(&self) -> String {
        self.folder.read(self.report["netlist"].as_str().unwrap())
    }

    /// The netlist, and each cell as the library describes it. Nothing has an initial value.
    fn gates(&self) -> String {
        let script = "read_liberty -ignore_miss_func \"my chip/cells.lib\"; opt_clean -purge; write_verilog -noattr cells.v";
        self.folder.run(YOSYS, &["-q", "-p", script]);
        self.netlist() + &self.folder.read("cells.v")
    }

    fn area(&self) -> f64 {
        self.report["total"]["area"].as_f64().unwrap()
    }

    fn fmax(&self) -> f64 {
        self.report["fmax_mhz"].as_f64().unwrap()
    }
}
