//! Three forms of the handheld, behind the same pins.

use super::fingers::RESET;
use crate::netlist;
use dekatron_hdl::calculators::Handheld;
use dekatron_hdl::{boards::DEFAULT as CU, handheld_verilog};
use dekatron_sim::{Dozing, Verilated};
use std::fs::{self, File};
use std::process::Command;

/// The clock of the design that is simulated in process. Its waits then take fewer cycles.
const SLOW_HZ: u32 = 200_000;

const PORTS: &str = "module bench(input clock, input reset_n, input [7:0] rows,
                                  output [3:0] pulled, output [4:0] display);";
const CONNECTIONS: &str = ".clock(clock), .reset_n(reset_n), .rows(rows), .sclk(display[0]),
    .sdin(display[1]), .res_n(display[2]), .dc(display[3]), .cs_n(display[4])";

#[derive(Clone, Copy)]
pub enum Chip {
    /// The rust-hdl design.
    InProcess,
    /// The Verilog for the Cu, behind its clock's divider.
    Verilog,
    /// The Cu's committed bitstream, at 100 MHz.
    Bitstream,
}

impl Chip {
    /// How many times as long as the Cu it takes to draw.
    pub fn slowness(self) -> u64 {
        match self {
            Self::InProcess => CU.handheld_hz().div_ceil(SLOW_HZ).into(),
            _ => 1,
        }
    }

    /// Takes and gives what bench.cpp does.
    pub fn run(self, contacts: &[(u64, u64)]) -> Vec<(u64, u8)> {
        let (design, wiring, hz) = match self {
            Self::InProcess => return in_process(contacts),
            Self::Verilog => (
                handheld_verilog(CU, CU.size.into()),
                format!("dekatron_handheld_calculator chip({CONNECTIONS}, .pulled(pulled));"),
                CU.handheld_hz(),
            ),
            Self::Bitstream => (
                bitstream(),
                format!(
                    "wire [3:0] columns; assign pulled = ~columns;
                     dekatron_handheld chip({CONNECTIONS}, .columns(columns));"
                ),
                CU.oscillator_hz,
            ),
        };
        let simulator = Verilated::new("bench")
            .file("bench.v", format!("{PORTS}\n{wiring}\nendmodule\n"))
            .file("chip.v", design)
            .file("matrix.h", include_str!("../../../web/matrix.h"))
            .file("bench.cpp", include_str!("bench.cpp"))
            .options(["-DNO_ICE40_DEFAULT_ASSIGNMENTS", "--no-timing"])
            .options(["-MAKEFLAGS", "OPT_FAST=-O1"]);
        let script = tempfile::NamedTempFile::new().unwrap();
        let lines = contacts.iter().map(|(at, all)| format!("{at} {all}\n"));
        fs::write(&script, String::from_iter(lines)).unwrap();
        let mut command = Command::new(simulator.build().unwrap());
        command.arg((1e9 / f64::from(hz)).to_string());
        let listed = crate::success(command.stdin(File::open(&script).unwrap()));
        let changes = listed.lines().map(|line| line.split_once(' ').unwrap());
        (changes.map(|(at, pins)| (at.parse().unwrap(), pins.parse().unwrap()))).collect()
    }
}

/// Its columns must be the only pins that float, and a floating one is simulated as high.
fn bitstream() -> String {
    let name = format!("handheld-{}", CU.name);
    let place = format!("{name}/dekatron.bin");
    let (netlist, cells) = netlist::ice40(CU, &place, &name, "dekatron_handheld");
    let floating = Vec::from_iter(netlist.lines().filter(|line| line.contains("1'bz")));
    assert!(floating.iter().all(|line| line.contains("columns[")));
    assert_eq!(floating.len(), 4, "{floating:?}");
    netlist.replace("1'bz", "1'b1") + &cells
}

/// Few keys are closed at a time here, so the matrix needs no phantoms.
fn in_process(contacts: &[(u64, u64)]) -> Vec<(u64, u8)> {
    let mut chip = Box::new(Handheld::<Dozing>::new(SLOW_HZ, CU.size.into()));
    let (mut now, mut closed, mut changes) = (0, 0_u64, vec![(0, 0)]);
    for &(until, next) in contacts {
        while now < until {
            let column = chip.pulled.val().to_u8().trailing_zeros() % 4;
            chip.rows.next = (!closed >> (8 * column) & 0xff).into();
            chip.reset_n.next = closed >> RESET == 0;
            for level in [true, false] {
                chip.clock.next = level.into();
                Dozing::settle(&mut chip).unwrap();
            }
            let pins = [&chip.cs_n, &chip.dc, &chip.res_n, &chip.sdin, &chip.sclk];
            let pins = (pins.iter()).fold(0, |all, pin| all << 1 | u8::from(pin.val()));
            if changes.last().is_some_and(|last| last.1 != pins) {
                changes.push((now, pins));
            }
            now += 1_000_000_000 / u64::from(SLOW_HZ);
        }
        closed = next;
    }
    changes
}
