//! The handheld on a board: its clock, its pins, and the wires to its parts.

use super::constraints::Port;
use super::primitives::{GlobalBuffer, OpenDrain};
use super::{Description, Family, Pin};
use crate::console::Handheld;
use crate::core::Build;
use dekatron_console::handheld::keys::{COLUMNS, ROWS};
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// The oscillator is halved until it is below this. A calculator needs no more, and a browser can
/// then follow every cycle.
const CLOCK_LIMIT_HZ: u32 = 2_000_000;

/// Each of the display's ports, with the names that modules print beside its pin.
const DISPLAY: [(&str, &str); 5] = [
    ("sclk", "D0 or SCK"),
    ("sdin", "D1 or SDA"),
    ("res_n", "RES"),
    ("dc", "DC"),
    ("cs_n", "CS"),
];

/// The header pins that a board gives to the handheld's parts.
#[derive(Debug)]
pub struct Wiring {
    /// Where the pins are, and what names them.
    pub header: &'static str,
    pub rows: [Pin; ROWS],
    pub columns: [Pin; COLUMNS],
    /// SCLK, SDIN, RES#, D/C# and CS#. The SPI slave has the same five pins.
    pub display: [Pin; 5],
}

/// A wire from a part to the board.
pub struct Wire {
    pub part: &'static str,
    /// The part's own name for its pin.
    pub terminal: String,
    pub port: Port,
}

impl Wiring {
    /// Every wire but the display's two for power.
    pub fn wires(&self) -> Vec<Wire> {
        let wire = |part, terminal, port| Wire {
            part,
            terminal,
            port,
        };
        let rows = self.rows.iter().enumerate().map(|(row, &pin)| {
            let port = Port::new(format!("rows[{row}]"), pin).pulled_up();
            let keypad = ["upper keypad", "lower keypad"][row / 4];
            wire(keypad, format!("row {}", row % 4 + 1), port)
        });
        let columns = self.columns.iter().enumerate().map(|(column, &pin)| {
            let port = Port::new(format!("columns[{column}]"), pin);
            wire("both keypads", format!("column {}", column + 1), port)
        });
        let display = (DISPLAY.iter().zip(self.display))
            .map(|(&(port, name), pin)| wire("display", name.to_owned(), Port::new(port, pin)));
        rows.chain(columns).chain(display).collect()
    }
}

impl Description {
    /// The oscillator's cycles in one of the handheld's.
    pub fn handheld_divisor(&self) -> u32 {
        let least = self.oscillator_hz.div_ceil(CLOCK_LIMIT_HZ);
        least.next_power_of_two().max(2)
    }

    pub fn handheld_hz(&self) -> u32 {
        self.oscillator_hz / self.handheld_divisor()
    }
}

/// A scientific calculator with a matrix of 32 keys and an SSD1306 display.
#[given(calculator)]
#[derive(LogicBlock)]
pub(crate) struct HandheldBoard {
    /// The board's oscillator.
    pub clock: Signal<In, Clock>,
    /// Low while the reset button is pressed.
    pub reset_n: Signal<In, Bit>,
    /// The rows of keys from the top down. Each needs a pull-up.
    pub rows: Signal<In, Bits<ROWS>>,
    /// The columns of keys from the left. One is low, and the others float.
    pub columns: Signal<Out, Bits<COLUMNS>>,
    /// The display's serial clock.
    pub sclk: Signal<Out, Bit>,
    /// Its serial data.
    pub sdin: Signal<Out, Bit>,
    /// Its reset.
    pub res_n: Signal<Out, Bit>,
    /// High for its data, and low for a command.
    pub dc: Signal<Out, Bit>,
    /// Its chip select.
    pub cs_n: Signal<Out, Bit>,
    cycles: DFF<Bits<8>>,
    /// The slow clock changes when these bits of `cycles` are zero.
    half_period: Constant<Bits<8>>,
    slow: DFF<Clock>,
    buffer: Vec<GlobalBuffer>,
    calculator: Handheld,
    pads: OpenDrain,
}

impl HandheldBoard {
    pub fn new(board: &Description, build: Build) -> Self {
        let is_gowin = matches!(board.chips[0].family, Family::Gowin { .. });
        Self {
            half_period: Constant::new((board.handheld_divisor() / 2 - 1).to_bits()),
            buffer: Vec::from_iter(is_gowin.then(GlobalBuffer::default)),
            ..Self::given(Handheld::new(board.handheld_hz(), build))
        }
    }
}

impl Logic for HandheldBoard {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, cycles, slow);
        self.cycles.d.next = self.cycles.q.val() + 1;
        if !(self.cycles.q.val() & self.half_period.val()).any() {
            self.slow.d.next = !self.slow.q.val();
        }
        self.calculator.clock.next = self.slow.q.val();
        for i in 0..self.buffer.len() {
            self.buffer[i].divided.next = self.slow.q.val();
            self.calculator.clock.next = self.buffer[i].spread.val();
        }
        self.calculator.reset_n.next = self.reset_n.val();
        self.calculator.rows.next = self.rows.val();
        self.pads.low.next = self.calculator.pulled.val();
        self.columns.next = self.pads.pins.val();
        self.sclk.next = self.calculator.sclk.val();
        self.sdin.next = self.calculator.sdin.val();
        self.res_n.next = self.calculator.res_n.val();
        self.dc.next = self.calculator.dc.val();
        self.cs_n.next = self.calculator.cs_n.val();
    }
}
