//! The Alchitry Cu, and its second version.

use super::description::*;
use crate::core::Size;

pub const V1: Description = Description {
    name: "alchitry-cu",
    title: "Alchitry Cu",
    chips: &[Chip {
        name: "hx8k",
        part: "iCE40 HX8K",
        family: Family::Ice40,
        nextpnr: "--hx8k --package cb132",
        identity: 872,
    }],
    size: Size::Standard,
    text_in_logic: false,
    oscillator_hz: 100_000_000,
    halves_clock: true,
    source: "CuPin.kt in alchitry/Alchitry-Labs-V2",
    clock: pin("P7"),
    reset_n: pin("P8"),
    usb_rx: pin("P14"),
    usb_tx: pin("M9"),
    leds: &eight_leds(["J11", "K11", "K12", "K14", "L12", "L14", "M12", "N14"]),
    leds_lit_by: true,
    held_high: &[],
    bridge: FT2232H,
    loaders: &[Loader::Iceprog, GENERIC_ICE40],
};

pub const V2: Description = Description {
    name: "alchitry-cu-v2",
    title: "Alchitry Cu V2",
    source: "CuV2Pin.kt in alchitry/Alchitry-Labs-V2",
    leds: &eight_leds(["J11", "K11", "G12", "H12", "K14", "J12", "L14", "K12"]),
    // Its flash memory, an SST26VF032B, is locked at power-up, and iceprog never unlocks it.
    loaders: &[GENERIC_ICE40],
    ..V1
};
