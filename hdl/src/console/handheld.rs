//! The handheld: the calculator with keys and a display.

use super::computer::Computer;
use super::{Socket, Waking, Wired};
use crate::core::Build;
use dekatron_console::handheld::display::{Display, RESET_MICROSECONDS};
use dekatron_console::handheld::keypad::Keypad;
use dekatron_console::handheld::keys::{COLUMNS, ROWS};
use dekatron_console::handheld::program;
use rust_hdl::prelude::*;

/// All of the handheld that does not depend on the board. The web page runs this module.
#[derive(LogicBlock)]
pub struct Handheld<S: Socket = Wired> {
    pub clock: Signal<In, Clock>,
    /// Low while the reset button is pressed.
    pub reset_n: Signal<In, Bit>,
    /// The rows of the keys, which rest high.
    pub rows: Signal<In, Bits<ROWS>>,
    /// The column of keys to pull low.
    pub pulled: Signal<Out, Bits<COLUMNS>>,
    /// The display's pins: SCLK, SDIN, RES#, D/C# and CS#.
    pub sclk: Signal<Out, Bit>,
    pub sdin: Signal<Out, Bit>,
    pub res_n: Signal<Out, Bit>,
    pub dc: Signal<Out, Bit>,
    pub cs_n: Signal<Out, Bit>,
    waking: Waking,
    computer: Computer<S>,
    keypad: Keypad,
    display: Display,
}

impl<S: Socket> Handheld<S> {
    /// The design that keeps the keys' and the display's times with a clock of `clock_hz`.
    pub fn new(clock_hz: u32, build: Build) -> Self {
        Self {
            clock: Signal::default(),
            reset_n: Signal::default(),
            rows: Signal::default(),
            pulled: Signal::default(),
            sclk: Signal::default(),
            sdin: Signal::default(),
            res_n: Signal::default(),
            dc: Signal::default(),
            cs_n: Signal::default(),
            waking: Waking::new(clock_hz, RESET_MICROSECONDS),
            // Too little of the ROM lies past the program memory to be worth block RAMs.
            computer: Computer::new(&program::rom(), true, build),
            keypad: Keypad::new(clock_hz),
            display: Display::default(),
        }
    }
}

impl<S: Socket> Logic for Handheld<S> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, waking, computer, keypad, display);
        self.waking.button_n.next = self.reset_n.val();
        self.computer.reset.next = self.waking.reset.val();
        self.keypad.reset.next = self.waking.reset.val();
        self.display.reset.next = self.waking.reset.val();

        self.keypad.rows.next = self.rows.val();
        self.pulled.next = self.keypad.pulled.val();
        self.keypad.take.next = self.computer.take.val();
        self.computer.incoming.next = bit_cast::<8, 5>(self.keypad.pressed.val());

        self.display.character.next = self.computer.send.val();
        self.display.command.next = self.computer.control.val();
        self.display.outgoing.next = self.computer.outgoing.val();
        self.computer.blocked.next = (self.computer.take.val() && !self.keypad.available.val())
            || ((self.computer.send.val() || self.computer.control.val())
                && !self.display.ready.val());

        self.sclk.next = self.display.sclk.val();
        self.sdin.next = self.display.sdin.val();
        self.res_n.next = !self.waking.reset.val();
        self.dc.next = self.display.dc.val();
        self.cs_n.next = self.display.cs_n.val();
    }
}
