//! The UART's receiver.

use super::SUSPECT;
use dekatron_parts::prelude::*;
use dekatron_parts::synchroniser::Synchroniser;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    /// After reset or a bad stop bit, a low line is no start bit.
    AwaitHigh,
    Idle,
    Start,
    Data,
}

/// Samples each bit in its middle, and takes a pulse of under half a bit for noise.
#[given()]
#[derive(LogicBlock)]
pub(super) struct Receiver {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub line: Signal<In, Bit>,
    /// High for one cycle in the middle of each stop bit.
    pub valid: Signal<Out, Bit>,
    /// ASCII, or a [`SUSPECT`] question mark, or for a break `SUSPECT` alone.
    pub character: Signal<Out, Bits<8>>,
    sampled: Synchroniser,
    phase: DFF<Phase>,
    timer: DFF<Bits<9>>,
    /// The data bits enter at the top behind a one, which counts them on its way to bit 0.
    shifter: DFF<Bits<9>>,
    whole_bit: Constant<Bits<9>>,
    half_bit: Constant<Bits<9>>,
    garbled: Constant<Bits<8>>,
    broken: Constant<Bits<8>>,
}

impl Receiver {
    pub fn new(divisor: u32) -> Self {
        Self {
            whole_bit: Constant::new((divisor - 1).to_bits()),
            half_bit: Constant::new((divisor / 2 - 1).to_bits()),
            garbled: Constant::new((SUSPECT | b'?').to_bits()),
            broken: Constant::new(SUSPECT.to_bits()),
            ..Self::given()
        }
    }

    pub fn is_idle(&self) -> bool {
        self.phase.q.val() == Phase::Idle
    }
}

impl Logic for Receiver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sampled);
        dff_setup!(self, clock, phase, timer, shifter);
        self.sampled.pin.next = self.line.val();

        self.character.next = self.shifter.q.val().get_bits::<8>(1);
        if !self.sampled.level.val() && !self.shifter.q.val().get_bits::<8>(1).any() {
            self.character.next = self.broken.val();
        } else if !self.sampled.level.val() || self.shifter.q.val().get_bit(8) {
            self.character.next = self.garbled.val();
        }

        self.valid.next = false;
        if self.timer.q.val().any() {
            self.timer.d.next = self.timer.q.val() - 1;
        } else {
            self.timer.d.next = self.whole_bit.val();
        }
        match self.phase.q.val() {
            Phase::AwaitHigh => {
                if self.sampled.level.val() {
                    self.phase.d.next = Phase::Idle;
                }
            }
            Phase::Idle => {
                self.timer.d.next = self.half_bit.val();
                self.shifter.d.next = 0x100.into();
                if !self.sampled.level.val() {
                    self.phase.d.next = Phase::Start;
                }
            }
            Phase::Start => {
                if self.sampled.level.val() {
                    self.phase.d.next = Phase::Idle;
                } else if !self.timer.q.val().any() {
                    self.phase.d.next = Phase::Data;
                }
            }
            Phase::Data => {
                if !self.timer.q.val().any() {
                    self.shifter.d.next =
                        (self.shifter.q.val() >> 1).replace_bit(8, self.sampled.level.val());
                    if self.shifter.q.val().get_bit(0) {
                        self.valid.next = true;
                        self.phase.d.next = Phase::AwaitHigh;
                    }
                }
            }
        }
        if self.reset.val() {
            self.phase.d.next = Phase::AwaitHigh;
        }
    }
}
