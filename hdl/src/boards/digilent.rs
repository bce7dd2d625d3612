//! Digilent's Basys 3 and Arty A7, whose Artix-7 only Vivado can place.

use super::description::*;
use super::primitives::GlobalBuffer;
use super::{alchitry_cu, Calculator, Port};
use crate::core::Build;
use dekatron_parts::given;
use rust_hdl::prelude::*;

pub struct Digilent {
    /// As the calculator sees it: the oscillator is halved, and the button is turned round.
    pub board: Description,
    /// The chips that it is sold with: what `--chip` calls each, and what Vivado does.
    pub parts: &'static [(&'static str, &'static str)],
    /// What is printed beside the reset button.
    pub button: &'static str,
}

const ARTIX: Description = Description {
    chips: &[],
    oscillator_hz: Digilent::OSCILLATOR_HZ / 2,
    halves_clock: false,
    handheld: None,
    loaders: &[],
    ..alchitry_cu::V1
};

impl Digilent {
    pub const OSCILLATOR_HZ: u32 = 100_000_000;

    pub const ALL: &'static [Self] = &[
        Self {
            board: Description {
                name: "basys-3",
                title: "Basys 3",
                source: "Basys-3-Master.xdc in Digilent/digilent-xdc",
                clock: pin("W5"),
                reset_n: pin("U18"),
                usb_rx: pin("B18"),
                usb_tx: pin("A18"),
                leds: &eight_leds(pins(
                    PLAIN,
                    ["U16", "E19", "U19", "V19", "W18", "U15", "U14", "V14"],
                )),
                ..ARTIX
            },
            parts: &[("35t", "xc7a35tcpg236-1")],
            button: "BTNC",
        },
        Self {
            board: Description {
                name: "arty-a7",
                title: "Arty A7",
                source: "Arty-A7-35-Master.xdc and Arty-A7-100-Master.xdc in Digilent/digilent-xdc",
                clock: pin("E3"),
                reset_n: pin("D9"),
                // Digilent names these from the computer's side: uart_txd_in, and uart_rxd_out.
                usb_rx: pin("A9"),
                usb_tx: pin("D10"),
                leds: &[
                    led(pin("H5"), INVALID | DIVIDE_BY_ZERO),
                    led(pin("J5"), OVERFLOW | UNDERFLOW),
                    led(pin("T9"), INEXACT),
                    led(pin("T10"), UNDECIDED | ERROR),
                ],
                ..ARTIX
            },
            parts: &[("35t", "xc7a35ticsg324-1L"), ("100t", "xc7a100tcsg324-1")],
            button: "BTN0",
        },
    ];

    /// The ports of its `dekatron_board`.
    pub fn ports(&self) -> Vec<Port> {
        let board = &self.board;
        let plain = [
            ("clock", board.clock),
            ("reset", board.reset_n),
            ("usb_rx", board.usb_rx),
            ("usb_tx", board.usb_tx),
        ];
        let leds = board.leds.iter().enumerate();
        let leds = leds.map(|(bit, led)| Port::new(format!("leds[{bit}]"), led.pin));
        let plain = plain.into_iter().map(|(name, pin)| Port::new(name, pin));
        plain.chain(leds).collect()
    }
}

/// A scientific calculator behind a serial port, on an Artix-7.
#[given(calculator)]
#[derive(LogicBlock)]
pub(crate) struct DigilentBoard<const LEDS: usize> {
    /// The board's oscillator.
    pub clock: Signal<In, Clock>,
    /// High while the reset button is pressed.
    pub reset: Signal<In, Bit>,
    /// Serial data from the USB bridge.
    pub usb_rx: Signal<In, Bit>,
    /// Serial data to the USB bridge.
    pub usb_tx: Signal<Out, Bit>,
    /// The flags of the last result.
    pub leds: Signal<Out, Bits<LEDS>>,
    divider: DFF<Clock>,
    halved: GlobalBuffer,
    calculator: Calculator<LEDS>,
}

impl<const LEDS: usize> DigilentBoard<LEDS> {
    pub fn new(board: &'static Description, build: Build) -> Self {
        Self::given(Calculator::on(board, build))
    }
}

impl<const LEDS: usize> Logic for DigilentBoard<LEDS> {
    #[hdl_gen]
    fn update(&mut self) {
        self.divider.clock.next = self.clock.val();
        self.divider.d.next = !self.divider.q.val();
        self.halved.divided.next = self.divider.q.val();
        self.calculator.clock.next = self.halved.spread.val();
        self.calculator.reset_n.next = !self.reset.val();
        self.calculator.usb_rx.next = self.usb_rx.val();
        self.usb_tx.next = self.calculator.usb_tx.val();
        self.leds.next = self.calculator.leds.val();
    }
}
