//! The registers on SPI.

use super::registers::Registers;
use super::wires::NUMBER_BITS;
use dekatron_parts::fixed::{Fixed, Mask};
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Dekatron's IEEE unit as an SPI slave in mode 0, with the high bit first.
///
/// The pins are sampled with `clock`. One shift register takes in a word or gives one out, so a
/// register is read and written whole.
#[given(registers)]
#[derive(LogicBlock)]
pub(crate) struct Spi {
    /// Everything happens on its rising edge. It is at least eight times as fast as `sck`.
    pub clock: Signal<In, Clock>,
    /// Synchronous, active high. It clears the registers, and the rest of a frame is ignored.
    pub reset: Signal<In, Bit>,
    /// The master's clock, which rests low. Both sides take a bit as it rises.
    pub sck: Signal<In, Bit>,
    /// Low for the length of a frame.
    pub cs_n: Signal<In, Bit>,
    /// Data from the master.
    pub mosi: Signal<In, Bit>,
    /// Data to the master. It changes after `sck` falls.
    pub miso: Signal<Out, Bit>,
    /// High while `miso` may be driven.
    pub miso_enable: Signal<Out, Bit>,
    /// High while `DONE` and `ENABLE` are both set.
    pub irq: Signal<Out, Bit>,

    // Each pin passes two flip-flops, as it may change at any time.
    sck_caught: DFF<Bit>,
    cs_caught: DFF<Bit>,
    mosi_caught: DFF<Bit>,
    sck_high: DFF<Bit>,
    deselected: DFF<Bit>,
    bit_in: DFF<Bit>,
    sck_was_high: DFF<Bit>,
    /// The slave has been deselected since the reset, so it has seen this frame's start.
    in_step: DFF<Bit>,

    shifter: DFF<Bits<32>>,
    /// The bits that the present byte or word still lacks, less one.
    left: DFF<Bits<5>>,
    has_number: DFF<Bit>,
    number: DFF<Bits<5>>,
    writes: DFF<Bit>,
    /// The shifter holds a whole word to write; it holds one that was read.
    full: DFF<Bit>,
    sending: DFF<Bit>,
    /// `miso` while `sck` is high, when the shifter has moved on.
    held: DFF<Bit>,
    /// The unit is held in reset for so many more clocks, which flush it. No frame is that short.
    settling: DFF<Bits<4>>,
    shifted: Signal<Local, Bits<32>>,
    address: Signal<Local, Bits<NUMBER_BITS>>,
    registers: Registers,

    numbers: Fixed<Bits<6>, { 1 << NUMBER_BITS }>,
    /// Where there are sixteen numbers the last has no register, and it stands for those beyond.
    no_register: Mask<Bits<NUMBER_BITS>>,
    all_lanes: Mask<Bits<4>>,
}

impl Spi {
    pub fn new(registers: Registers) -> Self {
        Self::given(registers)
    }
}

impl Logic for Spi {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sck_caught, cs_caught, mosi_caught, sck_high);
        dff_setup!(self, clock, deselected, bit_in, sck_was_high, in_step);
        dff_setup!(self, clock, shifter, left, has_number, number);
        dff_setup!(self, clock, writes, full, sending, held, settling);
        self.registers.clock.next = self.clock.val();
        self.registers.reset.next = self.reset.val() || self.settling.q.val().any();
        self.irq.next = self.registers.irq.val();
        self.miso_enable.next = !self.cs_n.val();

        self.sck_caught.d.next = self.sck.val();
        self.cs_caught.d.next = self.cs_n.val();
        self.mosi_caught.d.next = self.mosi.val();
        self.sck_high.d.next = self.sck_caught.q.val();
        self.deselected.d.next = self.cs_caught.q.val();
        self.bit_in.d.next = self.mosi_caught.q.val();
        self.sck_was_high.d.next = self.sck_high.q.val();

        self.address.next = self.number.q.val().get_bits::<NUMBER_BITS>(0);
        if bit_cast::<6, 5>(self.number.q.val()) >= self.numbers.val() {
            self.address.next = self.no_register.val();
        }
        self.registers.access.next.read_address = self.address.val();
        self.registers.access.next.write_address = self.address.val();
        self.registers.access.next.data = self.shifter.q.val();
        self.registers.access.next.lanes = 0.into();
        self.full.d.next = false;
        if self.full.q.val() {
            self.registers.access.next.lanes = self.all_lanes.val();
            self.number.d.next = self.number.q.val() + 1;
        }

        self.shifted.next = (self.shifter.q.val() << 1).replace_bit(0, self.bit_in.q.val());
        if self.deselected.q.val() || !self.in_step.q.val() {
            self.in_step.d.next = self.deselected.q.val();
            self.left.d.next = 7.into();
            self.has_number.d.next = false;
            self.sending.d.next = false;
        } else if self.sck_high.q.val() && !self.sck_was_high.q.val() {
            self.shifter.d.next = self.shifted.val();
            self.left.d.next = self.left.q.val() - 1;
            if !self.left.q.val().any() {
                if !self.has_number.q.val() {
                    self.has_number.d.next = true;
                    self.number.d.next = self.shifted.val().get_bits::<5>(0);
                    self.writes.d.next = self.shifted.val().get_bit(7);
                    // A read has an idle byte.
                    if !self.shifted.val().get_bit(7) {
                        self.left.d.next = 7.into();
                    }
                } else if self.writes.q.val() {
                    self.full.d.next = true;
                } else {
                    self.sending.d.next = true;
                    self.shifter.d.next = self.registers.read_data.val();
                    self.number.d.next = self.number.q.val() + 1;
                }
            }
        }

        // Choosing with `sck_high` shows the next bit a clock sooner than a flip-flop would.
        self.miso.next = self.sending.q.val() && self.shifter.q.val().get_bit(31);
        if self.sck_high.q.val() {
            self.miso.next = self.held.q.val();
        }
        self.held.d.next = self.miso.val();

        if self.settling.q.val().any() {
            self.settling.d.next = self.settling.q.val() - 1;
        }
        if self.reset.val() {
            self.settling.d.next = 15.into();
            self.shifter.d.next = 0.into();
            self.number.d.next = 0.into();
            self.writes.d.next = false;
            self.sck_high.d.next = false;
            self.deselected.d.next = false;
            self.in_step.d.next = false;
            self.full.d.next = false;
            self.sending.d.next = false;
            self.held.d.next = false;
        }
    }
}
