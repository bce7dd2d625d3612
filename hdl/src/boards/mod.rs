//! The calculator on an Alchitry Cu: pins, clock and reset around the console.

pub(crate) mod harness;

use crate::console::Console;
use crate::core::Size;
use rust_hdl::fpga::toolchains::icestorm::generate_pcf;
use rust_hdl::prelude::*;
use rust_hdl_bsp_alchitry_cu::pins;

/// The whole board design: a scientific calculator behind a serial port.
#[derive(LogicBlock)]
pub struct Board {
    /// The 100 MHz oscillator.
    pub clock: Signal<In, Clock>,
    /// Low while the reset button is pressed.
    pub reset_n: Signal<In, Bit>,
    /// Serial data from the USB bridge.
    pub usb_rx: Signal<In, Bit>,
    /// Serial data to the USB bridge.
    pub usb_tx: Signal<Out, Bit>,
    /// The six flags from bit 0 up, then error, then busy.
    pub leds: Signal<Out, Bits<8>>,
    divider: DFF<Clock>,
    core_clock: Signal<Local, Clock>,
    button: BitSynchronizer,
    /// Cycles since power-up or the button's release. Reset lasts until its top bit is set: 10 us,
    /// which also gives block RAM time to wake after configuration.
    age: DFF<Bits<10>>,
    reset: Signal<Local, Bit>,
    console: Console,
}

impl Board {
    /// The oscillator's frequency.
    pub const OSCILLATOR_HZ: u32 = pins::CLOCK_SPEED_100MHZ as u32;
    /// The frequency of the core and the console.
    pub const CLOCK_HZ: u32 = Self::OSCILLATOR_HZ / 2;
    /// The serial port's speed. A character has eight data bits, no parity and one stop bit.
    pub const BAUD: u32 = 115_200;
    /// Cycles of [`CLOCK_HZ`](Self::CLOCK_HZ) in one bit at [`BAUD`](Self::BAUD).
    pub const DIVISOR: u32 = (Self::CLOCK_HZ + Self::BAUD / 2) / Self::BAUD;

    /// A board whose serial bits last `divisor` cycles. A small one makes a simulation quicker.
    ///
    /// # Panics
    /// If `divisor` is not in `8..=512`.
    pub fn with_divisor(divisor: u32) -> Self {
        Self::new(divisor, Size::Standard)
    }

    /// The board around a core of this size.
    pub fn sized(size: Size) -> Self {
        Self::new(Self::DIVISOR, size)
    }

    fn new(divisor: u32, size: Size) -> Self {
        assert!(
            (8..=512).contains(&divisor),
            "divisor {divisor} is not in 8..=512"
        );
        Self {
            clock: pins::clock(),
            reset_n: pin("P8"),
            usb_rx: pin("P14"),
            usb_tx: pin("M9"),
            leds: pins::leds(),
            divider: DFF::default(),
            core_clock: Signal::default(),
            button: BitSynchronizer::default(),
            age: DFF::default(),
            reset: Signal::default(),
            console: Console::new(divisor, size, false),
        }
    }

    /// Where the ports are on the package, as `set_io` lines of a PCF file.
    pub fn pins(&self) -> String {
        generate_pcf(self)
    }

    /// True while the core has a request.
    pub fn is_computing(&self) -> bool {
        self.console.is_computing()
    }

    /// True if no pin will change until an input does, so that a simulation may stop the clock.
    pub fn is_idle(&self) -> bool {
        !self.reset.val() && self.console.is_idle()
    }
}

/// The design that the bitstream holds.
impl Default for Board {
    fn default() -> Self {
        Self::with_divisor(Self::DIVISOR)
    }
}

/// A pin that the board crate does not name.
fn pin<D: Direction>(location: &str) -> Signal<D, Bit> {
    let mut signal = Signal::default();
    signal.add_location(0, location);
    signal
}

impl Logic for Board {
    #[hdl_gen]
    fn update(&mut self) {
        self.divider.clock.next = self.clock.val();
        self.divider.d.next = !self.divider.q.val();
        self.core_clock.next = self.divider.q.val();

        clock!(self, core_clock, button, console);
        dff_setup!(self, core_clock, age);
        self.button.sig_in.next = self.reset_n.val();
        self.reset.next = !self.age.q.val().get_bit(9);
        if !self.button.sig_out.val() {
            self.age.d.next = 0.into();
        } else if self.reset.val() {
            self.age.d.next = self.age.q.val() + 1;
        }

        self.console.reset.next = self.reset.val();
        self.console.rx.next = self.usb_rx.val();
        self.usb_tx.next = self.console.tx.val();
        self.leds.next = self.console.status.val();
    }
}
