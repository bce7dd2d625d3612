//! The conversions that take a processor longest: from an integer, to one, and to text.
//!
//! Each reads the register Y, a bit or a digit in a clock, from the top down. The first two build their
//! number in Z with one adder: ten times Z and a digit in binary, or twice Z and a bit in BCD.

use crate::core::machine::figures::bits_lanes;
use crate::ieee::declet::Expand;
use crate::ieee::word::{Decode, Encode};
use dekatron_model::registers::instructions::{CHARACTER, FROM_INTEGER, TO_INTEGER};
use dekatron_parts::fixed::Fixed;
use dekatron_parts::lookup::Lookup;
use dekatron_parts::prelude::*;

type Job<const CODE: u64> = Fixed<Bits<2>, CODE>;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum State {
    Idle,
    Reading,
    /// Z takes the last bit or digit.
    Adding,
    Done,
}

/// Runs one conversion at a time. It keeps nothing from one to the next.
#[given(thirds)]
#[derive(LogicBlock)]
pub(super) struct Converter {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// Starts this job. A character's `cursor` is part of the answer for the character before it.
    pub start: Signal<In, Bit>,
    pub job: Signal<In, Bits<2>>,
    pub cursor: Signal<In, Bits<6>>,
    pub y: Signal<In, Bits<64>>,
    pub z: Signal<In, Bits<64>>,
    /// Z is to be zero, or else to take `sum`.
    pub clears: Signal<Out, Bit>,
    pub adds: Signal<Out, Bit>,
    pub sum: Signal<Out, Bits<64>>,
    pub idle: Signal<Out, Bit>,
    /// High for one clock, with the answer. Only a word has a high half.
    pub done: Signal<Out, Bit>,
    pub answer: Signal<Out, Bits<64>>,
    pub is_word: Signal<Out, Bit>,

    state: DFF<State>,
    doing: DFF<Bits<2>>,
    /// The place in Y of the next digit. Below zero, digits are zero. In text, bit 4 says that the
    /// first digit has been found, and bit 5 that the point comes first. A bit's place is two decimal digits.
    place: DFF<Bits<7>>,
    /// The bit, digit or character that was read last, and whether Z is to take it.
    read: DFF<Bits<4>>,
    feeding: DFF<Bit>,
    /// The fraction is a half or more; it is neither a half nor nothing.
    half: DFF<Bit>,
    sticky: DFF<Bit>,
    is_point: DFF<Bit>,
    is_last: DFF<Bit>,
    /// The processor must do this one itself.
    declined: DFF<Bit>,

    decode: Decode,
    encode: Encode,
    /// A digit's place over three, above the remainder.
    thirds: Lookup<4, 5>,
    /// Y is read in groups of ten bits, which in a word are its declets.
    group: Signal<Local, Bits<3>>,
    expand: Expand,
    ten_bits: Signal<Local, Bits<10>>,
    digits: Signal<Local, Bits<64>>,
    digit: Signal<Local, Bits<4>>,
    /// The power of ten that this digit stands for.
    power: Signal<Local, Bits<10>>,
    in_fraction: Signal<Local, Bit>,
    in_units: Signal<Local, Bit>,
    left: Signal<Local, Bits<64>>,
    right: Signal<Local, Bits<64>>,
    high: Signal<Local, Bit>,
    from_integer: Job<{ FROM_INTEGER as u64 }>,
    to_integer: Job<{ TO_INTEGER as u64 }>,
    character: Job<{ CHARACTER as u64 }>,
    /// The third group, and the next two.
    upper_groups: Fixed<Bits<64>, { (1 << 50) - (1 << 20) }>,
}

impl Default for Converter {
    fn default() -> Self {
        Self::given(Lookup::new(|place| {
            Some(((place / 3) << 2 | (place % 3)) as u64)
        }))
    }
}

impl Logic for Converter {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, state, doing, place, read, feeding);
        dff_setup!(self, clock, half, sticky, is_point, is_last, declined);

        self.decode.word.next = bits_lanes::<64, 64>(self.y.val());
        self.digits.next = self.decode.number.val().digits.into();
        self.thirds.address.next = self.place.q.val().get_bits::<4>(0);
        self.group.next = self.thirds.data.val().get_bits::<3>(2);
        if self.doing.q.val() == self.from_integer.val() {
            self.group.next = self.place.q.val().get_bits::<3>(4);
        }
        self.ten_bits.next = 0.into();
        for i in 0..6 {
            if self.group.val().index() == i {
                self.ten_bits.next = self.y.val().get_bits::<10>(10 * i);
            }
        }
        self.expand.declet.next = self.ten_bits.val();
        self.digit.next = self.expand.digits.val().get_bits::<4>(0);
        if self.thirds.data.val().get_bit(1) {
            self.digit.next = self.expand.digits.val().get_bits::<4>(8);
        } else if self.thirds.data.val().get_bit(0) {
            self.digit.next = self.expand.digits.val().get_bits::<4>(4);
        } else if self.place.q.val().get_bits::<4>(0).all() {
            self.digit.next = self.digits.val().get_bits::<4>(60);
        }
        self.power.next = bit_cast::<10, 4>(self.place.q.val().get_bits::<4>(0));
        if (self.doing.q.val() == self.to_integer.val()) & self.place.q.val().get_bit(5) {
            self.digit.next = 0.into();
            self.power.next = self.power.val() | 0x3F0;
        }
        self.power.next = self.power.val() + self.decode.number.val().exponent;
        self.in_fraction.next = self.power.val().get_bit(9);
        self.in_units.next = !self.power.val().any();

        // 10 Z + d is 8 Z + 2 Z + d, where 8 and 9 enter as 7 and the rest. In BCD, a digit from 5 up
        // carries if its double gets 6 more.
        self.high.next = self.read.q.val().get_bit(3);
        self.left.next = (self.z.val() << 1).replace_bit(0, self.high.val());
        self.right.next =
            (self.z.val() << 3) | bit_cast::<64, 3>(self.read.q.val().get_bits::<3>(0));
        if self.high.val() {
            self.right.next = self.right.val() | 7;
        }
        if self.doing.q.val() == self.from_integer.val() {
            self.right.next = bit_cast::<64, 4>(self.read.q.val() & 1);
            for i in 0..16 {
                if self.z.val().get_bits::<4>(4 * i) >= 5 {
                    self.right.next = self
                        .right
                        .val()
                        .replace_bit(4 * i + 1, true)
                        .replace_bit(4 * i + 2, true);
                }
            }
        }
        self.sum.next =
            self.left.val() + self.right.val() + (self.high.val() & self.read.q.val().get_bit(0));
        self.adds.next = self.feeding.q.val();
        self.clears.next = self.start.val() & (self.job.val() != self.character.val());

        self.feeding.d.next = false;
        match self.state.q.val() {
            State::Idle => {
                self.doing.d.next = self.job.val();
                self.half.d.next = false;
                self.sticky.d.next = false;
                self.declined.d.next = false;
                // Most numbers are short, and their leading zeros are passed over.
                self.place.d.next = 6.into();
                if self.job.val() == self.from_integer.val() {
                    self.place.d.next = 0x19.into();
                    if (self.y.val() & self.upper_groups.val()).any()
                        | self.y.val().get_bits::<4>(50).any()
                    {
                        self.place.d.next = 0x53.into();
                    }
                } else if (self.job.val() == self.character.val()) & self.cursor.val().get_bit(4) {
                    self.place.d.next = bit_cast::<7, 6>(self.cursor.val());
                } else if (self.y.val() & self.upper_groups.val()).any()
                    | self.digits.val().get_bits::<4>(60).any()
                {
                    self.place.d.next = 15.into();
                }
                if self.start.val() {
                    self.state.d.next = State::Reading;
                }
            }
            State::Reading => {
                self.place.d.next = self.place.q.val() - 1;
                self.read.d.next = self.digit.val();
                self.is_last.d.next = !self.place.q.val().get_bits::<4>(0).any();
                self.is_point.d.next = self.place.q.val().get_bit(5);
                if self.doing.q.val() == self.from_integer.val() {
                    self.read.d.next = bits::<4>(0).replace_bit(
                        0,
                        self.ten_bits
                            .val()
                            .get_bit(self.place.q.val().get_bits::<4>(0).index()),
                    );
                    self.feeding.d.next = true;
                    if !self.place.q.val().get_bits::<4>(0).any() {
                        self.place.d.next = self.place.q.val() - 7;
                    }
                    if !self.place.q.val().any() {
                        self.state.d.next = State::Adding;
                    }
                } else if self.doing.q.val() == self.to_integer.val() {
                    self.feeding.d.next = !self.in_fraction.val();
                    if self.power.val().all() {
                        self.half.d.next = self.digit.val() >= 5;
                        self.sticky.d.next = self.digit.val().any() & (self.digit.val() != 5);
                    } else if self.in_fraction.val() & self.digit.val().any() {
                        self.sticky.d.next = true;
                    }
                    if self.decode.number.val().class.any()
                        | (self.place.q.val().get_bit(5)
                            & !self.place.q.val().get_bits::<4>(0).any())
                    {
                        self.declined.d.next = true;
                        self.state.d.next = State::Adding;
                    } else if (self.in_fraction.val() | self.in_units.val())
                        & (self.place.q.val().get_bit(5) | !self.place.q.val().any())
                    {
                        self.state.d.next = State::Adding;
                    }
                } else if self.place.q.val().get_bit(5) {
                    self.place.d.next = self.place.q.val().replace_bit(5, false);
                    self.is_last.d.next = false;
                    self.state.d.next = State::Done;
                } else if self.place.q.val().get_bit(4)
                    | self.digit.val().any()
                    | self.in_fraction.val()
                    | self.in_units.val()
                    | !self.place.q.val().any()
                {
                    self.place.d.next = (self.place.q.val() - 1)
                        .replace_bit(4, true)
                        .replace_bit(5, self.in_units.val());
                    // An exponent above 0, or over six zeros after the point, needs scientific notation.
                    self.declined.d.next = !self.place.q.val().get_bit(4)
                        & (self.decode.number.val().class.any()
                            | self.in_fraction.val()
                            | (!self.decode.number.val().exponent.get_bit(9)
                                & self.decode.number.val().exponent.any())
                            | (!self.digit.val().any()
                                & (self.place.q.val().get_bits::<4>(0) > 6)));
                    self.state.d.next = State::Done;
                }
            }
            State::Adding => self.state.d.next = State::Done,
            State::Done => self.state.d.next = State::Idle,
        }
        // Ten times what is below 2^60 fits.
        if self.feeding.q.val() & self.z.val().get_bits::<4>(60).any() {
            self.declined.d.next = true;
        }
        if self.reset.val() {
            self.state.d.next = State::Idle;
            self.feeding.d.next = false;
        }

        self.idle.next = self.state.q.val() == State::Idle;
        self.done.next = self.state.q.val() == State::Done;
        self.is_word.next = self.doing.q.val() == self.from_integer.val();
        self.encode.invalid.next = false;
        self.encode.number.next.sign = false;
        self.encode.number.next.class = 0.into();
        self.encode.number.next.exponent = 0.into();
        self.encode.number.next.digits = bits_lanes::<64, 64>(self.z.val());
        self.answer.next = self.encode.word.val().into();
        if !self.is_word.val() {
            self.answer.next = self.answer.val() >> 32 << 32;
            if self.doing.q.val() == self.to_integer.val() {
                self.answer.next = self
                    .answer
                    .val()
                    .replace_bit(1, self.half.q.val())
                    .replace_bit(0, self.sticky.q.val())
                    .replace_bit(31, self.declined.q.val());
            } else if !self.declined.q.val() {
                self.answer.next = (self.answer.val()
                    | (bit_cast::<64, 6>(self.place.q.val().get_bits::<6>(0)) << 8))
                    .replace_bit(31, self.is_last.q.val());
                if self.is_point.q.val() {
                    self.answer.next = self.answer.val() | 0x2E;
                } else {
                    self.answer.next =
                        self.answer.val() | 0x30 | bit_cast::<64, 4>(self.read.q.val());
                }
            }
        }
    }
}
