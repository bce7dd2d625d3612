//! The calculator on a board: clock, reset and LEDs around the console.

use super::{Description, DEFAULT};
use crate::console::{Console, Socket, Waking, Wired};
use crate::core::Build;
use rust_hdl::prelude::*;

/// Reset lasts at least this long. An iCE40's block RAM reads as zero for some microseconds after
/// configuration.
pub(crate) const RESET_MICROSECONDS: u32 = 16;
const BAUD: u32 = 115_200;

/// The whole design for the Alchitry Cu: a scientific calculator behind a serial port.
pub type Board = Calculator<8>;

/// A scientific calculator behind a serial port.
#[derive(LogicBlock)]
pub struct Calculator<const LEDS: usize, S: Socket = Wired> {
    /// The board's oscillator.
    pub clock: Signal<In, Clock>,
    /// Low while the reset button is pressed.
    pub reset_n: Signal<In, Bit>,
    /// Serial data from the USB bridge.
    pub usb_rx: Signal<In, Bit>,
    /// Serial data to the USB bridge.
    pub usb_tx: Signal<Out, Bit>,
    /// With eight LEDs, the six flags from bit 0 up, then error, then busy.
    pub leds: Signal<Out, Bits<LEDS>>,
    /// Always high, for other parts of the board.
    pub high: Vec<Signal<Out, Bit>>,
    /// Not read: the constraints give these pins a pull-up, for other parts of the board.
    pub idle: Vec<Signal<In, Bit>>,
    halves_clock: Constant<Bit>,
    divider: DFF<Clock>,
    core_clock: Signal<Local, Clock>,
    waking: Waking,
    console: Console<S>,
    /// The bits of the console's status that light each LED.
    shown: [Constant<Bits<8>>; LEDS],
    lit: Signal<Local, Bits<LEDS>>,
    lit_by: Constant<Bit>,
    _board: &'static Description,
}

/// Cycles of the board's clock in a serial bit.
const fn divisor(board: &Description) -> u32 {
    (board.clock_hz() + BAUD / 2) / BAUD
}

impl Board {
    /// The oscillator's frequency.
    pub const OSCILLATOR_HZ: u32 = DEFAULT.oscillator_hz;
    /// The frequency of the core and the console.
    pub const CLOCK_HZ: u32 = DEFAULT.clock_hz();
    /// The serial port's speed. A character has eight data bits, no parity and one stop bit.
    pub const BAUD: u32 = BAUD;
    /// Cycles of [`CLOCK_HZ`](Self::CLOCK_HZ) in one bit at [`BAUD`](Self::BAUD).
    pub const DIVISOR: u32 = divisor(DEFAULT);
}

impl<S: Socket> Calculator<8, S> {
    /// A board whose serial bits last `divisor` cycles. A small one makes a simulation quicker.
    ///
    /// # Panics
    /// If `divisor` is not in `8..=512`.
    pub fn with_divisor(divisor: u32) -> Self {
        Self::built(DEFAULT.size.into(), divisor)
    }

    #[doc(hidden)]
    pub fn built(build: Build, divisor: u32) -> Self {
        Self::new(DEFAULT, build, divisor)
    }
}

/// The design that the bitstream holds.
impl Default for Board {
    fn default() -> Self {
        Self::with_divisor(Self::DIVISOR)
    }
}

impl<const LEDS: usize, S: Socket> Calculator<LEDS, S> {
    /// The design for `board`, which has `LEDS` LEDs.
    pub(crate) fn on(board: &'static Description, build: Build) -> Self {
        Self::new(board, build, divisor(board))
    }

    fn new(board: &'static Description, build: Build, divisor: u32) -> Self {
        assert!(
            (8..=512).contains(&divisor),
            "divisor {divisor} is not in 8..=512"
        );
        let mut calculator = Self {
            clock: Signal::default(),
            reset_n: Signal::default(),
            usb_rx: Signal::default(),
            usb_tx: Signal::default(),
            leds: Signal::default(),
            high: vec![Signal::default(); board.held_high.len()],
            idle: vec![Signal::default(); board.pulled_high.len()],
            halves_clock: Constant::new(board.halves_clock),
            divider: DFF::default(),
            core_clock: Signal::default(),
            waking: Waking::new(board.clock_hz(), RESET_MICROSECONDS),
            console: Console::new(divisor, build, board.text_in_logic),
            shown: std::array::from_fn(|led| Constant::new(board.leds[led].shows.to_bits())),
            lit: Signal::default(),
            lit_by: Constant::new(board.leds_lit_by),
            _board: board,
        };
        // For rust-hdl's own checks and its writers of constraints.
        calculator.clock.connect();
        calculator.clock.add_location(0, &board.clock.site());
        calculator.reset_n.add_location(0, &board.reset_n.site());
        calculator.usb_rx.add_location(0, &board.usb_rx.site());
        calculator.usb_tx.add_location(0, &board.usb_tx.site());
        for (bit, led) in board.leds.iter().enumerate() {
            calculator.leds.add_location(bit, &led.pin.site());
        }
        calculator
    }

    /// Where the ports are on the package, as `set_io` lines of a PCF file.
    pub fn pins(&self) -> String {
        self._board.placed(&self._board.ports())
    }

    /// True while the core has a request.
    pub fn is_computing(&self) -> bool {
        self.console.is_computing()
    }

    /// True if no pin will change until an input does, so that a simulation may stop the clock.
    pub fn is_idle(&self) -> bool {
        !self.waking.reset.val() && self.console.is_idle()
    }
}

impl<const LEDS: usize, S: Socket> Logic for Calculator<LEDS, S> {
    #[hdl_gen]
    fn update(&mut self) {
        self.divider.clock.next = self.clock.val();
        self.divider.d.next = !self.divider.q.val();
        if self.halves_clock.val() {
            self.core_clock.next = self.divider.q.val();
        } else {
            self.core_clock.next = self.clock.val();
        }

        clock!(self, core_clock, waking, console);
        self.waking.button_n.next = self.reset_n.val();
        self.console.reset.next = self.waking.reset.val();
        self.console.rx.next = self.usb_rx.val();
        self.usb_tx.next = self.console.tx.val();

        self.lit.next = 0.into();
        for i in 0..LEDS {
            self.lit.next = self
                .lit
                .val()
                .replace_bit(i, (self.console.status.val() & self.shown[i].val()).any());
        }
        if self.lit_by.val() {
            self.leds.next = self.lit.val();
        } else {
            self.leds.next = !self.lit.val();
        }
        for i in 0..self.high.len() {
            self.high[i].next = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn each_board_keeps_the_baud_rate_and_uses_a_pin_once() {
        for board in crate::boards::ALL {
            let baud = board.clock_hz() / divisor(board);
            assert!(baud.abs_diff(BAUD) < BAUD / 100, "{}", board.name);
            let handheld = (board.handheld.as_ref()).map(|wiring| board.handheld_ports(wiring));
            let spi = board
                .handheld
                .as_ref()
                .map(|wiring| board.spi_ports(wiring));
            for ports in handheld.into_iter().chain(spi).chain([board.ports()]) {
                let sites = HashSet::<_>::from_iter(ports.iter().map(|port| port.pin.site()));
                assert_eq!(sites.len(), ports.len(), "{}", board.name);
            }
        }
    }

    /// The pads are those of CuPin.kt in alchitry/Alchitry-Labs-V2.
    #[test]
    fn the_support_package_agrees_with_alchitry() {
        let sites = |ports: Vec<crate::boards::Port>| {
            Vec::from_iter(ports.iter().map(|port| port.pin.site())).join(" ")
        };
        assert_eq!(
            sites(DEFAULT.ports()),
            "P7 P8 P14 M9 J11 K11 K12 K14 L12 L14 M12 N14"
        );
        assert_eq!(
            sites(DEFAULT.handheld_ports(DEFAULT.handheld.as_ref().unwrap())),
            "P7 P8 M1 L1 J1 J3 G1 G3 E1 D1 C1 B1 D3 C3 A1 A2 A3 A4 A5"
        );
    }
}
