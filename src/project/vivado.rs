//! The serial calculator for Vivado.

use super::Project;
use crate::report::Usage;
use dekatron_hdl::boards::Digilent;
use dekatron_hdl::{digilent_verilog, Board, Build};

const FILES: [(&str, &str); 4] = [
    ("README.md", include_str!("vivado/README.md")),
    ("build.tcl", include_str!("vivado/build.tcl")),
    ("dekatron_board.xdc", include_str!("vivado/board.xdc")),
    ("dekatron_board.v", "@VERILOG@"),
];

const ADVICE: &str = "In that folder, `vivado -mode batch -source build.tcl` builds the calculator and loads it into the @BOARD@.\n\
                      The design is simulated, but Vivado itself has not been run on it.";

pub fn project(digilent: &'static Digilent, chip: &str, build: Build) -> Result<Project, Usage> {
    let (board, parts) = (&digilent.board, digilent.parts);
    let Some((_, part)) = parts.iter().find(|it| it.0.eq_ignore_ascii_case(chip)) else {
        let names = Vec::from_iter(parts.iter().map(|it| it.0)).join(", ");
        let title = board.title;
        return Err(Usage(format!(
            "the {title} has no chip '{chip}'; it comes with {names}"
        )));
    };
    let pins = String::from_iter(digilent.ports().iter().map(|port| {
        let (name, site, standard) = (&port.name, port.pin.site(), port.pin.standard);
        format!("set_property -dict {{PACKAGE_PIN {site} IOSTANDARD {standard}}} [get_ports {{{name}}}]\n")
    }));
    let values = [
        ("BOARD", board.title),
        ("PART", part),
        ("BUTTON", digilent.button),
        ("SOURCE", board.source),
        ("PINS", pins.trim_end()),
        (
            "PERIOD",
            &(1_000_000_000 / Digilent::OSCILLATOR_HZ).to_string(),
        ),
        ("BAUD", &Board::BAUD.to_string()),
        ("VERILOG", &digilent_verilog(digilent, build)),
    ];
    Ok(Project::filled(&FILES, &values, ADVICE))
}
