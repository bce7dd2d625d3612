//! A binary integer to BCD.

use super::handshake::Handshake;
use super::INTEGER_BITS;
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Doubles the BCD digits and adds the integer's next bit, from the top bit down, one a clock.
#[given(top_place)]
#[derive(LogicBlock)]
pub(super) struct ToNumber {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub in_valid: Signal<In, Bit>,
    pub in_ready: Signal<Out, Bit>,
    pub value: Signal<In, Bits<INTEGER_BITS>>,
    pub out_valid: Signal<Out, Bit>,
    pub out_ready: Signal<In, Bit>,
    pub sign: Signal<Out, Bit>,
    pub digits: Signal<Out, Bits<64>>,
    handshake: Handshake,
    negative: DFF<Bit>,
    /// The bits still to come, the next at the top.
    rest: DFF<Bits<INTEGER_BITS>>,
    /// That bit's place in the integer.
    place: DFF<Bits<6>>,
    top_place: Constant<Bits<6>>,
    magnitude_bit: Signal<Local, Bit>,
    decades: [Decade; 16],
    digit: Signal<Local, Bits<4>>,
    gathered: Signal<Local, Bits<64>>,
}

impl Default for ToNumber {
    fn default() -> Self {
        Self::given(Constant::new((INTEGER_BITS - 1).to_bits()))
    }
}

impl Logic for ToNumber {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, negative, rest, place);
        clock!(self, clock, handshake);
        self.handshake.reset.next = self.reset.val();
        self.handshake.in_valid.next = self.in_valid.val();
        self.handshake.out_ready.next = self.out_ready.val();
        self.handshake.finished.next = !self.place.q.val().any();
        self.in_ready.next = self.handshake.in_ready.val();
        self.out_valid.next = self.handshake.out_valid.val();

        if self.handshake.accept.val() {
            self.negative.d.next = self.value.val().get_bit(self.top_place.val().index());
            self.rest.d.next = self.value.val();
            self.place.d.next = self.top_place.val();
        }
        if self.handshake.working.val() {
            self.rest.d.next = self.rest.q.val() << 1;
            self.place.d.next = self.place.q.val() - 1;
        }
        // Negating an integer inverts each bit that has a one somewhere below it.
        self.magnitude_bit.next = self.rest.q.val().get_bit(self.top_place.val().index())
            ^ (self.negative.q.val() && (self.rest.q.val() << 1).any());

        self.gathered.next = 0.into();
        for i in 0..16 {
            self.decades[i].clock.next = self.clock.val();
            self.decades[i].clear.next = self.handshake.accept.val();
            self.decades[i].double.next = self.handshake.working.val();
            if i == 0 {
                self.decades[i].carry_in.next = self.magnitude_bit.val();
            } else {
                self.decades[i].carry_in.next = self.decades[i - 1].carry_out.val();
            }
            self.digit.next = self.decades[15 - i].digit.val();
            self.gathered.next = self.gathered.val() << 4 | bit_cast::<64, 4>(self.digit.val());
        }
        self.sign.next = self.negative.q.val();
        self.digits.next = self.gathered.val();
    }
}

/// One BCD digit that can be doubled. Its carry out does not depend on its carry in.
#[derive(LogicBlock, Default)]
struct Decade {
    pub clock: Signal<In, Clock>,
    pub clear: Signal<In, Bit>,
    pub double: Signal<In, Bit>,
    pub carry_in: Signal<In, Bit>,
    pub carry_out: Signal<Out, Bit>,
    pub digit: Signal<Out, Bits<4>>,
    held: DFF<Bits<4>>,
    modulo_five: Signal<Local, Bits<4>>,
}

impl Logic for Decade {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, held);
        self.digit.next = self.held.q.val();
        // A table, since a subtraction would take a carry chain.
        self.carry_out.next = true;
        match self.held.q.val().index() {
            5 => self.modulo_five.next = 0.into(),
            6 => self.modulo_five.next = 1.into(),
            7 => self.modulo_five.next = 2.into(),
            8 => self.modulo_five.next = 3.into(),
            9 => self.modulo_five.next = 4.into(),
            _ => {
                self.modulo_five.next = self.held.q.val();
                self.carry_out.next = false;
            }
        }
        if self.double.val() {
            self.held.d.next = (self.modulo_five.val() << 1).replace_bit(0, self.carry_in.val());
        }
        if self.clear.val() {
            self.held.d.next = 0.into();
        }
    }
}
