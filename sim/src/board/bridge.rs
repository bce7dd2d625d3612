//! The simulated board with what its USB bridge does: bytes to and from the serial pins.

use super::Dozing;
use crate::settle::settle;
use crate::Error;
use dekatron_hdl::boards::Calculator;
use dekatron_hdl::open::protocol::{XOFF, XON};
use dekatron_hdl::Build;
use std::collections::VecDeque;

/// A character on the line: the start bit, eight data bits and the stop bit.
const FRAME_BITS: u32 = 10;
/// Cycles after the last change of an input before the board can be asked whether it is idle.
const SYNCHRONISERS: u32 = 8;

pub struct Bridge {
    pub board: Box<Calculator<8, Dozing>>,
    /// Cycles in a bit, by the bridge's clock.
    pub bit: f64,
    /// Whether XON and XOFF are obeyed. They are never passed on.
    pub flow_control: bool,
    pub to_send: VecDeque<u8>,
    pub received: Vec<u8>,
    /// Levels for the board's receive pin, each with its length in cycles.
    pub waveform: VecDeque<(bool, f64)>,
    /// What is left of the present level. The fraction carries over to the next.
    remaining: f64,
    paused: bool,
    /// Cycles since the start bit began, and the bits sampled since.
    incoming: Option<(u32, Vec<bool>)>,
    calm: u32,
}

impl Bridge {
    pub fn new(divisor: u32) -> Self {
        Self::built(Build::default(), divisor)
    }

    pub fn built(build: Build, divisor: u32) -> Self {
        let mut board = Box::new(Calculator::built(build, divisor));
        board.reset_n.next = true;
        board.usb_rx.next = true;
        Self {
            board,
            bit: divisor.into(),
            flow_control: true,
            to_send: VecDeque::new(),
            received: Vec::new(),
            waveform: VecDeque::new(),
            remaining: 0.0,
            // The board says XON when it is out of reset.
            paused: true,
            incoming: None,
            calm: 0,
        }
    }

    /// True if nothing more will happen until something is sent.
    pub fn is_idle(&self) -> bool {
        self.to_send.is_empty()
            && self.waveform.is_empty()
            && self.incoming.is_none()
            && self.calm >= SYNCHRONISERS
            && self.board.is_idle()
    }

    /// Runs until idle, but for at most `cycles` of the core's clock.
    pub fn run(&mut self, cycles: u32) -> Result<(), Error> {
        for _ in 0..cycles {
            if self.is_idle() {
                break;
            }
            self.cycle()?;
        }
        Ok(())
    }

    /// One cycle of the core's clock, which is two of the oscillator.
    pub fn cycle(&mut self) -> Result<(), Error> {
        self.drive();
        for level in [true, false, true, false] {
            self.board.clock.next = level.into();
            settle(&mut *self.board)?;
        }
        self.sample()
    }

    /// Puts the levels of one character on the line.
    pub fn frame(&mut self, byte: u8, stop_bit: bool) {
        let frame = u32::from(stop_bit) << (FRAME_BITS - 1) | u32::from(byte) << 1;
        let levels = (0..FRAME_BITS).map(|place| (frame >> place & 1 == 1, self.bit));
        self.waveform.extend(levels);
    }

    fn drive(&mut self) {
        if self.remaining < 1.0 {
            if self.waveform.is_empty() && !self.paused {
                if let Some(byte) = self.to_send.pop_front() {
                    self.frame(byte, true);
                }
            }
            let Some((level, length)) = self.waveform.pop_front() else {
                self.board.usb_rx.next = true;
                self.calm = self.calm.saturating_add(1);
                return;
            };
            self.board.usb_rx.next = level;
            self.remaining += length;
        }
        self.remaining -= 1.0;
        self.calm = 0;
    }

    fn sample(&mut self) -> Result<(), Error> {
        let level = self.board.usb_tx.val();
        let Some((age, bits)) = &mut self.incoming else {
            self.incoming = (!level).then(|| (0, Vec::new()));
            return Ok(());
        };
        *age += 1;
        if f64::from(*age) >= (bits.len() as f64 + 0.5) * self.bit {
            bits.push(level);
        }
        if let [_start, ref data @ .., stop] = bits[..] {
            if bits.len() == FRAME_BITS as usize {
                let byte = data.iter().rfold(0, |byte, &bit| byte << 1 | u8::from(bit));
                self.incoming = None;
                match byte {
                    _ if !stop => return Err(Error::Hardware("sent no stop bit".to_owned())),
                    XON | XOFF => self.paused = self.flow_control && byte == XOFF,
                    _ => self.received.push(byte),
                }
            }
        }
        Ok(())
    }
}
