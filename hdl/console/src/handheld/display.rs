//! Writing text to an SSD1306 of 128 by 64 dots, over its four-wire SPI.
//!
//! The display's memory is eight *pages*, each a row of 128 bytes, and a byte is eight dots of one
//! column. A line of text fills one page, or two if it is tall.

use super::font;
use dekatron_parts::memory::{Rom, Technology};
use dekatron_parts::prelude::*;

pub const WIDTH: u8 = 128;
pub const PAGES: u8 = 8;
/// The SSD1315, which many modules carry in its place, must not be used any sooner after power-up.
pub const RESET_MICROSECONDS: u32 = 20_000;

/// The character that blanks the rest of the line.
pub(super) const END_LINE: u8 = 0x0a;
/// The character that doubles the height of those after it, until the next command.
pub(super) const TALL: u8 = 0x0e;

/// What follows a reset: addresses run down and then across, which suits tall text; column 0 and
/// page 0 are at the top left when the module's pins are at the top; and the charge pump is on.
pub(super) const SET_UP: [u8; 6] = [0x20, 0x01, 0xa1, 0xc8, 0x8d, 0x14];
pub(super) const SWITCH_ON: u8 = 0xaf;
/// Starts a line at the left. The numbers of its first and last page follow.
pub(super) const OPEN_LINE: [u8; 4] = [0x21, 0, WIDTH - 1, 0x22];

/// In the font's ROM, the mark of a character's last column.
const LAST_COLUMN: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    Idle,
    LookUp,
    Load,
    Shift,
}

/// Draws characters, and passes commands on. Columns past the display's edge are left out.
///
/// SCLK runs at half the clock, and no pin changes at its rising edge. So any clock up to 20 MHz
/// keeps the data sheet's times.
#[given(font)]
#[derive(LogicBlock)]
pub struct Display {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// One of these two is held, with `outgoing`, until `ready`.
    pub character: Signal<In, Bit>,
    pub command: Signal<In, Bit>,
    pub outgoing: Signal<In, Bits<8>>,
    pub ready: Signal<Out, Bit>,
    /// The display's pins: SCLK, SDIN, D/C# and CS#.
    pub sclk: Signal<Out, Bit>,
    pub sdin: Signal<Out, Bit>,
    pub dc: Signal<Out, Bit>,
    pub cs_n: Signal<Out, Bit>,
    /// Eight entries for each character.
    font: Rom<Bits<8>, 9>,
    phase: DFF<Phase>,
    /// The address in `font` of the next column.
    place: DFF<Bits<9>>,
    /// The columns drawn since the last command.
    drawn: DFF<Bits<8>>,
    blanking: DFF<Bit>,
    tall: DFF<Bit>,
    /// The next byte is the lower half of a tall column.
    lower: DFF<Bit>,
    /// The character has more bytes after this one.
    more: DFF<Bit>,
    byte: DFF<Bits<8>>,
    is_data: DFF<Bit>,
    /// Two for each bit, and one more before CS# rises.
    tick: DFF<Bits<5>>,
    // The pins are registers, so that they have no glitches.
    sclk_pin: DFF<Bit>,
    sdin_pin: DFF<Bit>,
    dc_pin: DFF<Bit>,
    selected: DFF<Bit>,
    dots: Signal<Local, Bits<8>>,
    half: Signal<Local, Bits<4>>,
    doubled: Signal<Local, Bits<8>>,
    end_line: Constant<Bits<8>>,
    make_tall: Constant<Bits<8>>,
}

/// A character's entries start at 8 times the number that its bits 6 and 4:0 make.
fn font_rom() -> Vec<Bits<8>> {
    let mut rom = vec![LAST_COLUMN; 512];
    for (character, mut columns) in font::glyphs() {
        *columns.last_mut().expect("a blank column") |= LAST_COLUMN;
        let code = character as usize;
        let start = 8 * (code >> 1 & 0x20 | code & 0x1f);
        rom[start..start + 8][..columns.len()].copy_from_slice(&columns);
    }
    rom.into_iter().map(ToBits::to_bits).collect()
}

impl Default for Display {
    fn default() -> Self {
        Self {
            end_line: Constant::new(END_LINE.to_bits()),
            make_tall: Constant::new(TALL.to_bits()),
            ..Self::given(Rom::new(Technology::Fpga, font_rom()))
        }
    }
}

impl Logic for Display {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, font, sclk_pin, sdin_pin, dc_pin, selected);
        dff_setup!(
            self, clock, phase, place, drawn, blanking, tall, lower, more, byte, is_data, tick
        );
        self.ready.next = self.phase.q.val() == Phase::Idle;
        self.font.address.next = self.place.q.val();

        self.dots.next = self.font.data.val().replace_bit(7, false);
        if self.blanking.q.val() {
            self.dots.next = 0.into();
        }
        if self.lower.q.val() {
            self.half.next = self.dots.val().get_bits::<4>(4);
        } else {
            self.half.next = self.dots.val().get_bits::<4>(0);
        }
        self.doubled.next = 0.into();
        for i in 0..4 {
            self.doubled.next = self
                .doubled
                .val()
                .replace_bit(2 * i, self.half.val().get_bit(i))
                .replace_bit(2 * i + 1, self.half.val().get_bit(i));
        }

        match self.phase.q.val() {
            Phase::Idle => {
                self.byte.d.next = self.outgoing.val();
                self.is_data.d.next = !self.command.val();
                self.place.d.next = (bit_cast::<9, 5>(self.outgoing.val().get_bits::<5>(0)) << 3)
                    .replace_bit(8, self.outgoing.val().get_bit(6));
                self.blanking.d.next = self.outgoing.val() == self.end_line.val();
                self.lower.d.next = false;
                self.more.d.next = false;
                self.tick.d.next = 0.into();
                if self.command.val() {
                    self.drawn.d.next = 0.into();
                    self.tall.d.next = false;
                    self.phase.d.next = Phase::Shift;
                } else if self.character.val() {
                    if self.outgoing.val() == self.make_tall.val() {
                        self.tall.d.next = true;
                    } else {
                        self.phase.d.next = Phase::LookUp;
                    }
                }
            }
            Phase::LookUp => {
                if self.drawn.q.val().get_bit(7) {
                    self.phase.d.next = Phase::Idle;
                } else {
                    self.phase.d.next = Phase::Load;
                }
            }
            Phase::Load => {
                if self.tall.q.val() {
                    self.byte.d.next = self.doubled.val();
                    self.lower.d.next = !self.lower.q.val();
                } else {
                    self.byte.d.next = self.dots.val();
                }
                self.more.d.next = true;
                if self.lower.q.val() || !self.tall.q.val() {
                    self.place.d.next = self.place.q.val() + 1;
                    self.drawn.d.next = self.drawn.q.val() + 1;
                    self.more.d.next = self.blanking.q.val() || !self.font.data.val().get_bit(7);
                }
                self.tick.d.next = 0.into();
                self.phase.d.next = Phase::Shift;
            }
            Phase::Shift => {
                self.tick.d.next = self.tick.q.val() + 1;
                if self.tick.q.val().get_bit(0) {
                    self.byte.d.next = self.byte.q.val() << 1;
                }
                if self.tick.q.val().get_bit(4) {
                    if self.more.q.val() {
                        self.phase.d.next = Phase::LookUp;
                    } else {
                        self.phase.d.next = Phase::Idle;
                    }
                }
            }
        }
        if self.reset.val() {
            self.phase.d.next = Phase::Idle;
        }

        self.selected.d.next = self.phase.q.val() == Phase::Shift;
        self.sclk_pin.d.next = self.phase.q.val() == Phase::Shift && self.tick.q.val().get_bit(0);
        self.sdin_pin.d.next = self.phase.q.val() == Phase::Shift && self.byte.q.val().get_bit(7);
        self.dc_pin.d.next = self.is_data.q.val();
        self.cs_n.next = !self.selected.q.val();
        self.sclk.next = self.sclk_pin.q.val();
        self.sdin.next = self.sdin_pin.q.val();
        self.dc.next = self.dc_pin.q.val();
    }
}
