//! The UART's transmitter.

use dekatron_parts::prelude::*;

/// Sends a character as a start bit, eight data bits and a stop bit.
#[given(period)]
#[derive(LogicBlock)]
pub(super) struct Transmitter {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// `character` is taken in a cycle with both `valid` and `ready`.
    pub valid: Signal<In, Bit>,
    pub ready: Signal<Out, Bit>,
    pub character: Signal<In, Bits<8>>,
    pub line: Signal<Out, Bit>,
    timer: DFF<Bits<9>>,
    /// High for one cycle in each bit.
    tick: DFF<Bit>,
    /// The bits still to go, of which the stop bit is the highest one.
    shifter: DFF<Bits<9>>,
    /// The line inverted, so that it rests high from power-up.
    low: DFF<Bit>,
    period: Constant<Bits<9>>,
}

impl Transmitter {
    pub fn new(divisor: u32) -> Self {
        Self::given(Constant::new((divisor - 2).to_bits()))
    }

    pub fn is_idle(&self) -> bool {
        !self.shifter.q.val().any()
    }
}

impl Logic for Transmitter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, timer, tick, shifter, low);
        self.line.next = !self.low.q.val();
        self.ready.next = self.tick.q.val() && !self.shifter.q.val().any();

        self.timer.d.next = self.timer.q.val() + 1;
        self.tick.d.next = self.timer.q.val() == self.period.val();
        if self.tick.q.val() {
            self.timer.d.next = 0.into();
            if self.shifter.q.val().any() {
                self.low.d.next = !self.shifter.q.val().get_bit(0);
                self.shifter.d.next = self.shifter.q.val() >> 1;
            } else if self.valid.val() {
                self.low.d.next = true;
                self.shifter.d.next = bit_cast::<9, 8>(self.character.val()) | 0x100;
            }
        }
        if self.reset.val() {
            self.low.d.next = false;
            self.shifter.d.next = 0.into();
        }
    }
}
