//! A chip's pads and buffers, which are no logic.

use dekatron_console::handheld::keys::COLUMNS;
use rust_hdl::prelude::*;

/// Pads that pull a pin low or let it float, so that two keys in one row short nothing.
#[derive(LogicBlock, Default)]
pub(super) struct OpenDrain {
    pub low: Signal<In, Bits<COLUMNS>>,
    pub pins: Signal<Out, Bits<COLUMNS>>,
}

impl Logic for OpenDrain {
    /// A floating pin is simulated as high.
    fn update(&mut self) {
        self.pins.next = !self.low.val();
    }

    fn connect(&mut self) {
        self.pins.connect();
    }

    fn hdl(&self) -> Verilog {
        let pad = |bit| format!("assign pins[{bit}] = low[{bit}] ? 1'b0 : 1'bz;\n");
        Verilog::Wrapper(Wrapper {
            code: (0..COLUMNS).map(pad).collect(),
            cores: String::new(),
        })
    }
}

/// Puts a clock on a Gowin or Xilinx chip's global network. Without it a divided clock is routed like
/// any other signal, whose skew breaks hold times. On an iCE40 it needs no telling.
#[derive(LogicBlock, Default)]
pub(super) struct GlobalBuffer {
    pub divided: Signal<In, Clock>,
    pub spread: Signal<Out, Clock>,
}

impl Logic for GlobalBuffer {
    fn update(&mut self) {
        self.spread.next = self.divided.val();
    }

    fn connect(&mut self) {
        self.spread.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Wrapper(Wrapper {
            code: "BUFG buffer (.I(divided), .O(spread));".to_owned(),
            cores: String::new(),
        })
    }
}

/// A pad that drives its pin or lets it float.
#[derive(LogicBlock, Default)]
pub(crate) struct ThreeState {
    pub level: Signal<In, Bit>,
    pub drives: Signal<In, Bit>,
    pub pin: Signal<Out, Bit>,
}

impl Logic for ThreeState {
    /// A floating pin is simulated as high.
    fn update(&mut self) {
        self.pin.next = self.level.val() || !self.drives.val();
    }

    fn connect(&mut self) {
        self.pin.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Wrapper(Wrapper {
            code: "assign pin = drives ? level : 1'bz;".to_owned(),
            cores: String::new(),
        })
    }
}
