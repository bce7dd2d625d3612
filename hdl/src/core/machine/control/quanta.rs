//! The operands' exponents as they were written, which only the IEEE unit needs.

use super::super::figures::{EXPONENT_BITS, QUANTUM_BITS};
use dekatron_microprogram::isa::instruction::Source;
use dekatron_parts::prelude::*;

/// Keeps Q(x) and Q(y). They are the exponents that go with Z and Y, as the tally does with X.
#[derive(LogicBlock, Default)]
pub(crate) struct Quanta {
    pub clock: Signal<In, Clock>,
    pub stall: Signal<In, Bit>,
    pub accept: Signal<In, Bit>,
    pub x_exponent: Signal<In, Bits<QUANTUM_BITS>>,
    pub y_exponent: Signal<In, Bits<QUANTUM_BITS>>,
    /// The operand in the issue stage.
    pub source: Signal<In, Source>,
    pub tally: Signal<In, Bits<EXPONENT_BITS>>,
    /// The exponent of the operand in the shift stage, if that is a register.
    pub value: Signal<Out, Bits<EXPONENT_BITS>>,
    x: DFF<Bits<QUANTUM_BITS>>,
    y: DFF<Bits<QUANTUM_BITS>>,
    shifting: DFF<Source>,
    chosen: Signal<Local, Bits<QUANTUM_BITS>>,
}

#[integers]
impl Logic for Quanta {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, x, y, shifting);
        if self.accept.val() {
            self.x.d.next = self.x_exponent.val();
            self.y.d.next = self.y_exponent.val();
        }
        if !self.stall.val() {
            self.shifting.d.next = self.source.val();
        }

        self.chosen.next = self.x.q.val();
        if self.shifting.q.val() == Source::Y {
            self.chosen.next = self.y.q.val();
        }
        self.value.next = bit_cast::<EXPONENT_BITS, QUANTUM_BITS>(self.chosen.val());
        for i in QUANTUM_BITS..EXPONENT_BITS {
            self.value.next = self
                .value
                .val()
                .replace_bit(i, self.chosen.val().get_bit(QUANTUM_BITS - 1));
        }
        if self.shifting.q.val() == Source::X {
            self.value.next = self.tally.val();
        }
    }
}
