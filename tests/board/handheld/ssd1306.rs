//! A display that refuses whatever its data sheet forbids, or leaves undefined.
//!
//! The times are those of the SSD1315's sheet (revision 1.1, section 6.9.2 and table 9-4). That is
//! the stricter of the two chips that the modules come with.

use dekatron_hdl::calculators::{font, MESSAGE_PAGE, STATUS_PAGE, X_PAGE, Y_PAGE};
use std::ops::RangeInclusive;

// The pins, by their bits.
const SCLK: usize = 0;
const SDIN: usize = 1;
const RES_N: usize = 2;
const DC: usize = 3;
const CS_N: usize = 4;

/// The rule that was broken.
type Heard = Result<(), &'static str>;

fn require(holds: bool, rule: &'static str) -> Heard {
    holds.then_some(()).ok_or(rule)
}

/// The four lines, read from the dots.
#[derive(Debug, PartialEq)]
pub struct Screen {
    pub status: String,
    pub message: String,
    pub y: String,
    pub x: String,
}

#[derive(Default)]
pub struct Ssd1306 {
    pins: u8,
    /// When each pin last changed, and when SCLK last rose, in nanoseconds since power-up.
    changed: [u64; 5],
    rose: u64,
    bits: Vec<bool>,
    /// Nothing until the first reset has ended.
    controller: Option<Controller>,
}

struct Controller {
    /// By page and column. It is unknown until it is written.
    memory: [[Option<u8>; 128]; 8],
    command: Vec<u8>,
    is_vertical: bool,
    pages: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
    page: usize,
    column: usize,
    /// Whether the columns, and the rows, are mirrored; both for a module with its pins on top.
    mirrored: [bool; 2],
    is_pumping: bool,
    is_on: bool,
}

impl Ssd1306 {
    pub fn hear(&mut self, now: u64, pins: u8) -> Heard {
        let (before, changed) = (std::mem::replace(&mut self.pins, pins), self.changed);
        let high = |pin: usize| pins >> pin & 1 == 1;
        let moves = |pin: usize| (before ^ pins) >> pin & 1 == 1;
        let steady = |pin: usize| if moves(pin) { 0 } else { now - changed[pin] };
        for pin in (0..5).filter(|&pin| moves(pin)) {
            self.changed[pin] = now;
        }

        if moves(RES_N) && high(RES_N) {
            require(now >= 20_000_000 + 3_000, "reset is 20 ms after power-up")?;
            require(now - changed[RES_N] >= 3_000, "RES# is low for 3 µs")?;
            self.controller = Some(Controller::after_reset());
        }
        if !high(RES_N) {
            self.bits.clear();
            return Ok(());
        }
        let held = now - self.rose;
        require(!moves(SDIN) || held >= 25, "SDIN is held for 25 ns")?;
        require(!moves(DC) || held >= 15, "D/C# is held for 15 ns")?;
        if moves(CS_N) && high(CS_N) {
            require(steady(SCLK) >= 20, "CS# is held for 20 ns")?;
            require(self.bits.is_empty(), "CS# is low for whole bytes")?;
        }
        if !moves(SCLK) || high(CS_N) {
            return Ok(());
        }
        require(now - changed[SCLK] >= 30, "SCLK rests for 30 ns")?;
        if high(SCLK) {
            require(held >= 100, "SCLK's cycle is 100 ns")?;
            require(steady(RES_N) >= 3_000, "commands are 3 µs after reset")?;
            require(steady(CS_N) >= 20, "CS# is set up for 20 ns")?;
            require(steady(SDIN) >= 15, "SDIN is set up for 15 ns")?;
            require(steady(DC) >= 15, "D/C# is set up for 15 ns")?;
            self.rose = now;
            self.bits.push(high(SDIN));
        }
        if self.bits.len() < 8 {
            return Ok(());
        }
        let byte = (self.bits.drain(..)).fold(0, |byte, bit| byte << 1 | u8::from(bit));
        let controller = self.controller.as_mut().ok_or("a reset comes first")?;
        match high(DC) {
            true => controller.write(byte),
            false => controller.obey(byte),
        }
    }

    /// # Panics
    /// If the display is dark, or shows anything but the four lines in the handheld's font.
    pub fn screen(&self) -> Screen {
        let controller = self.controller.as_ref().expect("a reset");
        assert!(controller.is_on && controller.mirrored == [true; 2]);
        let mut pages = controller.memory.map(|page| page.map(Option::unwrap));
        let mut take = |page: u8| std::mem::replace(&mut pages[usize::from(page)], [0; 128]);
        let [status, message, y] = [STATUS_PAGE, MESSAGE_PAGE, Y_PAGE].map(|at| text(&take(at)));
        let tall = take(X_PAGE).into_iter().zip(take(X_PAGE + 1));
        let x = text(&Vec::from_iter(tall.map(|(upper, lower)| {
            let dots = u16::from_le_bytes([upper, lower]);
            assert_eq!(dots & 0x5555, dots >> 1 & 0x5555, "X's dots are in pairs");
            (0..8).fold(0, |byte, at| byte | ((dots >> (2 * at) & 1) as u8) << at)
        })));
        assert_eq!(pages, [[0; 128]; 8], "the other pages are blank");
        Screen {
            status,
            message,
            y,
            x,
        }
    }
}

/// The characters of a line. Its edge may cut off the last blank column.
fn text(columns: &[u8]) -> String {
    let padded = [columns, &[0]].concat();
    let (glyphs, mut rest, mut text) = (Vec::from_iter(font::glyphs()), &padded[..], String::new());
    while rest.iter().any(|&column| column != 0) {
        let found = glyphs.iter().find(|glyph| rest.starts_with(&glyph.1));
        let (character, glyph) = found.unwrap_or_else(|| panic!("{text:?} and then {rest:x?}"));
        text.push(*character);
        rest = &rest[glyph.len()..];
    }
    text
}

impl Controller {
    fn after_reset() -> Self {
        Self {
            memory: [[None; 128]; 8],
            command: Vec::new(),
            is_vertical: false,
            pages: 0..=7,
            columns: 0..=127,
            page: 0,
            column: 0,
            mirrored: [false; 2],
            is_pumping: false,
            is_on: false,
        }
    }

    fn obey(&mut self, byte: u8) -> Heard {
        self.command.push(byte);
        let window = |first: u8, last: u8, limit: u8| -> Result<_, &str> {
            require(self.is_vertical, "a window is not for page addressing")?;
            require(first <= last && last < limit, "a window lies in the memory")?;
            Ok((first.into(), first.into()..=last.into()))
        };
        match self.command[..] {
            [0x20 | 0x21 | 0x22 | 0x8d] | [0x21 | 0x22, _] => return Ok(()),
            [0x20, 0x01] => self.is_vertical = true,
            [0x21, first, last] => (self.column, self.columns) = window(first, last, 128)?,
            [0x22, first, last] => (self.page, self.pages) = window(first, last, 8)?,
            [0x8d, 0x14] => self.is_pumping = true,
            [0xa1] => {
                let is_unused = self.memory == [[None; 128]; 8];
                require(is_unused, "columns are mirrored before they are written")?;
                self.mirrored[0] = true;
            }
            [0xc8] => self.mirrored[1] = true,
            [0xaf] => {
                require(self.is_pumping, "the charge pump is on before the display")?;
                let is_known = self.memory.iter().flatten().all(Option::is_some);
                require(is_known, "the memory is written before it is shown")?;
                self.is_on = true;
            }
            _ => return Err("a command is one that this model knows"),
        }
        self.command.clear();
        Ok(())
    }

    fn write(&mut self, byte: u8) -> Heard {
        require(self.command.is_empty(), "a command has all its bytes")?;
        require(self.is_vertical, "this model has only vertical addressing")?;
        self.memory[self.page][self.column] = Some(byte);
        let step = |at: &mut usize, window: &RangeInclusive<usize>| {
            let wraps = at == window.end();
            *at = if wraps { *window.start() } else { *at + 1 };
            wraps
        };
        if step(&mut self.page, &self.pages) {
            step(&mut self.column, &self.columns);
        }
        Ok(())
    }
}

#[test]
fn it_refuses_what_is_forbidden() {
    let send = |reset_ends: u64, half_cycle: u64, bytes: &[u8]| {
        let (mut display, mut now) = (Ssd1306::default(), reset_ends + 3_000);
        display.hear(reset_ends, 1 << RES_N)?;
        for bit in (0..8 * bytes.len()).map(|at| bytes[at / 8] >> (7 - at % 8) & 1) {
            for sclk in [0, 1] {
                now += half_cycle;
                display.hear(now, 1 << RES_N | bit << SDIN | sclk << SCLK)?;
            }
        }
        Ok(())
    };
    assert_eq!(send(21_000_000, 50, &[0x8d, 0x14]), Ok(()));
    for (heard, rule) in [
        (send(19_000_000, 50, &[]), "20 ms"),
        (send(21_000_000, 49, &[0xc8]), "100 ns"),
        (send(21_000_000, 50, &[0xaf]), "charge pump"),
        (send(21_000_000, 50, &[0x8d, 0x14, 0xaf]), "written before"),
        (send(21_000_000, 50, &[0x20, 1, 0x22, 7, 8]), "window lies"),
    ] {
        let heard: Heard = heard;
        assert!(heard.unwrap_err().contains(rule), "{rule}");
    }
}
