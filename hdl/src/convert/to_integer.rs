//! A number to a binary integer.

use super::handshake::Handshake;
use super::INTEGER_BITS;
use dekatron_model::open::{Class, Decimal};
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Ten times any integer fits this.
const SUM_BITS: usize = INTEGER_BITS + 4;

/// Multiplies a sum by ten and adds the next digit, from the top digit down to the point, one a
/// clock. For a negative number it subtracts the digits.
#[given()]
#[derive(LogicBlock)]
pub(super) struct ToInteger {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub in_valid: Signal<In, Bit>,
    pub in_ready: Signal<Out, Bit>,
    pub sign: Signal<In, Bit>,
    pub kind: Signal<In, Bits<2>>,
    pub exponent: Signal<In, Bits<10>>,
    pub digits: Signal<In, Bits<64>>,
    pub out_valid: Signal<Out, Bit>,
    pub out_ready: Signal<In, Bit>,
    pub value: Signal<Out, Bits<INTEGER_BITS>>,
    pub inexact: Signal<Out, Bit>,
    pub invalid: Signal<Out, Bit>,
    handshake: Handshake,

    negative: DFF<Bit>,
    infinite: DFF<Bit>,
    /// It is NaN or malformed.
    no_number: DFF<Bit>,
    /// The digits still to come, the next at the top. In the end they are the fraction.
    rest: DFF<Bits<64>>,
    /// The power of ten that the next digit stands for, in two's complement.
    place: DFF<Bits<10>>,
    sum: DFF<Bits<SUM_BITS>>,

    malformed: Signal<Local, Bit>,
    /// The next digit with the number's sign, in two's complement.
    digit: Signal<Local, Bits<5>>,
    addend: Signal<Local, Bits<SUM_BITS>>,
    /// The sum's bits from the integer's sign up, which are all the same while it fits.
    top: Signal<Local, Bits<5>>,
    too_large: Signal<Local, Bit>,

    sign_place: Constant<Bits<6>>,
    most_negative: Constant<Bits<INTEGER_BITS>>,
    least_exponent: Constant<Bits<10>>,
    most_exponent: Constant<Bits<10>>,
    infinite_class: Constant<Bits<2>>,
}

impl Default for ToInteger {
    fn default() -> Self {
        let exponent = |value: i32| Constant::new((value as u32 & 0x3FF).to_bits());
        Self {
            sign_place: Constant::new((INTEGER_BITS - 1).to_bits()),
            most_negative: Constant::new((1u64 << (INTEGER_BITS - 1)).to_bits()),
            least_exponent: exponent(Decimal::MIN_EXPONENT),
            most_exponent: exponent(Decimal::MAX_EXPONENT),
            infinite_class: Constant::new(Class::Infinite.code().to_bits()),
            ..Self::given()
        }
    }
}

impl Logic for ToInteger {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, negative, infinite, no_number, rest, place, sum);
        clock!(self, clock, handshake);
        self.handshake.reset.next = self.reset.val();
        self.handshake.in_valid.next = self.in_valid.val();
        self.handshake.out_ready.next = self.out_ready.val();
        self.in_ready.next = self.handshake.in_ready.val();
        self.out_valid.next = self.handshake.out_valid.val();

        // Read without their sign, the exponents that are out of range lie between the two limits.
        self.malformed.next = self.exponent.val() > self.most_exponent.val()
            && self.exponent.val() < self.least_exponent.val();
        for i in 0..16 {
            if self.digits.val().get_bit(4 * i + 3)
                && self.digits.val().get_bits::<2>(4 * i + 1).any()
            {
                self.malformed.next = true;
            }
        }
        if self.handshake.accept.val() {
            self.negative.d.next = self.sign.val();
            self.infinite.d.next = self.kind.val() == self.infinite_class.val();
            self.no_number.d.next =
                self.malformed.val() || self.kind.val() > self.infinite_class.val();
            self.rest.d.next = self.digits.val();
            self.place.d.next = self.exponent.val() + 15;
            self.sum.d.next = 0.into();
        }

        self.top.next = self
            .sum
            .q
            .val()
            .get_bits::<5>(self.sign_place.val().index());
        self.too_large.next =
            self.infinite.q.val() || (self.top.val().any() && !self.top.val().all());
        self.invalid.next = self.too_large.val() || self.no_number.q.val();
        // A zero ends at once, however large its exponent.
        self.handshake.finished.next = self.place.q.val().get_bit(9)
            || self.invalid.val()
            || !(self.rest.q.val().any() || self.sum.q.val().any());

        self.digit.next = bit_cast::<5, 4>(self.rest.q.val().get_bits::<4>(60));
        if self.negative.q.val() {
            self.digit.next = !self.digit.val() + 1;
        }
        self.addend.next = bit_cast::<SUM_BITS, 5>(self.digit.val());
        if self.digit.val().get_bit(4) {
            self.addend.next = !bit_cast::<SUM_BITS, 5>(!self.digit.val());
        }
        if self.handshake.working.val() && !self.handshake.finished.val() {
            self.sum.d.next = (self.sum.q.val() << 3) + (self.sum.q.val() << 1) + self.addend.val();
            self.rest.d.next = self.rest.q.val() << 4;
            self.place.d.next = self.place.q.val() - 1;
        }

        self.inexact.next = self.rest.q.val().any() && !self.invalid.val();
        if self.no_number.q.val() {
            self.value.next = 0.into();
        } else if !self.too_large.val() {
            self.value.next = self.sum.q.val().get_bits::<INTEGER_BITS>(0);
        } else if self.negative.q.val() {
            self.value.next = self.most_negative.val();
        } else {
            self.value.next = !self.most_negative.val();
        }
    }
}
