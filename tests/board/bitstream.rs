//! The committed .bin itself, unpacked to a netlist and simulated through its pins at the real baud
//! rate. It knows nothing of the source but the constraints.

use dekatron_hdl::open::protocol;
use dekatron_hdl::Board;
use dekatron_model::open::{golden, Op, Request};
use dekatron_sim::{Tool, Verilated};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const TOP: &str = "dekatron_board";

fn build_simulator() -> PathBuf {
    let folder = tempfile::tempdir().unwrap();
    let run = |program, package, arguments: &[&str]| {
        let tool = Tool::debian(program, package);
        let output = tool.run(tool.command().current_dir(&folder).args(arguments));
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let bitstream = format!("{ROOT}/bitstreams/dekatron.bin");
    let pins = format!("{ROOT}/constraints/alchitry-cu.pcf");
    run("iceunpack", "fpga-icestorm", &[&bitstream, "chip.asc"]);
    let options = [
        "-s", "-c", "-d", "cb132", "-p", &pins, "-n", TOP, "chip.asc",
    ];
    let netlist = run("icebox_vlog", "fpga-icestorm", &options);
    let cells = run(
        "yosys",
        "yosys",
        &["-q", "-p", "write_file /dev/stdout +/ice40/cells_sim.v"],
    );
    Verilated::new(TOP)
        .file("chip.v", with_plain_port_list(&netlist))
        .file("cells.v", cells)
        .file("bench.cpp", include_str!("bitstream.cpp"))
        .options(["-DNO_ICE40_DEFAULT_ASSIGNMENTS", "--no-timing"])
        .build()
        .unwrap()
}

/// icebox_vlog declares each port again as a wire, which Verilog allows only after a list of bare
/// port names.
fn with_plain_port_list(netlist: &str) -> String {
    let (header, body) = netlist.split_once(");").unwrap();
    let (module, ports) = header.split_once('(').unwrap();
    let names = ports
        .split(',')
        .filter_map(|port| port.split_whitespace().last());
    let names = Vec::from_iter(names).join(" , ");
    format!("{module}({names} );\n{};{body}", ports.replace(',', ";"))
}

/// What the board says to each message, with the state of its LEDs then.
fn converse(simulator: &Path, baud: f64, messages: &[String]) -> Vec<(String, u8)> {
    let script = tempfile::NamedTempFile::new().unwrap();
    fs::write(&script, messages.join("\0")).unwrap();
    let mut command = Command::new(simulator);
    command
        .arg(baud.to_string())
        .stdin(File::open(&script).unwrap());
    let transcript = crate::success(&mut command);
    let mut answers = transcript.split_terminator('\0').map(|answer| {
        let (text, leds) = answer.split_at(answer.len() - 2);
        (text.to_owned(), u8::from_str_radix(leds, 16).unwrap())
    });
    let greeting = format!("{}{}\r\n> ", protocol::GREETING, protocol::VERSION);
    assert_eq!(answers.next(), Some((greeting, 0)));
    let answers = Vec::from_iter(answers);
    assert_eq!(answers.len(), messages.len());
    answers
}

/// Types each operation at the console, with operands inside its domain.
fn check_console(simulator: &Path, baud: f64, ops: &[Op]) {
    let (lines, outcomes): (Vec<_>, Vec<_>) = ops
        .iter()
        .map(|op| {
            let choices = if op.arity() == 2 {
                ["7 .3"; 2]
            } else {
                ["7", ".3"]
            };
            let cases = choices.map(|operands| {
                let request = format!("{op} {operands}").parse().unwrap();
                (format!("{operands} {op}\r"), golden::evaluate(&request))
            });
            cases
                .into_iter()
                .find(|(_, outcome)| outcome.value.is_finite())
                .unwrap()
        })
        .unzip();
    let answers = converse(simulator, baud, &lines);
    for ((line, outcome), answer) in lines.iter().zip(outcomes).zip(answers) {
        assert_eq!(
            answer,
            (format!("{line}\n{outcome}\r\n> "), outcome.flags.bits())
        );
    }
}

#[test]
#[ignore = "needs icestorm, yosys and verilator"]
fn it_answers_every_operation() {
    let simulator = &build_simulator();
    let baud = f64::from(Board::BAUD);
    let (first, second) = Op::ALL.split_at(Op::ALL.len() / 2);
    std::thread::scope(|scope| {
        scope.spawn(|| check_console(simulator, baud * 1.02, first));
        scope.spawn(|| check_console(simulator, baud * 0.98, second));
    });

    let request: Request = "atan2 -1 3e-7 deg floor".parse().unwrap();
    let frame = String::from_utf8(protocol::encode(&request)).unwrap();
    let answers = converse(simulator, baud, &["30 deg sin\r".to_owned(), frame]);
    assert_eq!(answers[0].0, "30 deg sin\r\n0.5\r\n> ");
    let outcome = protocol::decode(&request, answers[1].0.as_bytes());
    assert_eq!(outcome, Some(golden::evaluate(&request)));
}
