//! Sipeed's Tang Nano 9K.

use super::description::*;
use crate::core::Size;

pub const BOARD: Description = Description {
    name: "tang-nano-9k",
    title: "Tang Nano 9K",
    chips: &[Chip {
        name: "gw1nr-9",
        part: "Gowin GW1NR-9C",
        family: Family::Gowin { die: "GW1N-9C" },
        nextpnr: "--device GW1NR-LV9QN88PC6/I5",
        identity: 0x1100_481b,
    }],
    size: Size::Standard,
    text_in_logic: false,
    oscillator_hz: 27_000_000,
    halves_clock: false,
    source: "sipeed_tang_nano_9k.py in litex-hub/litex-boards",
    clock: pin("52"),
    // The button marked S1.
    reset_n: pin_1v8("4"),
    usb_rx: pin("18"),
    usb_tx: pin("17"),
    leds: &[
        led(pin_1v8("10"), INVALID),
        led(pin_1v8("11"), DIVIDE_BY_ZERO),
        led(pin_1v8("13"), OVERFLOW | UNDERFLOW),
        led(pin_1v8("14"), INEXACT),
        led(pin_1v8("15"), UNDECIDED),
        led(pin_1v8("16"), ERROR),
    ],
    leds_lit_by: false,
    held_high: &[],
    bridge: FT2232H,
    loaders: &[Loader::OpenFpgaLoader {
        board: "tangnano9k",
        verifies: false,
    }],
};
