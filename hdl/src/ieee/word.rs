//! Between a word and a number on the machine's ports. In decimal64 a word is:
//!
//! ```text
//!   63    62        58 57        50 49                  0
//! | sign | combination | exponent  |    five declets     |
//! ```
//!
//! | combination | the biased exponent's top two bits | the first digit |
//! | --- | --- | --- |
//! | e e d d d | e e, but not 11 | 0 to 7 |
//! | 1 1 e e d | e e, but not 11 | 8 or 9 |
//! | 1 1 1 1 0 | infinity | |
//! | 1 1 1 1 1 | NaN, which signals if the next bit is set | |
//!
//! A NaN goes through the core as the digits of its payload, after a first digit that is 9 if it
//! signals and 1 if not. That is never 0, so the core does not shift them.

use super::super::core::machine::figures::{
    bits_lanes, bits_resized, Lanes, DIM, PACKED, QUANTUM_BITS, WORD_BITS,
};
use super::super::core::machine::wires::Number;
use super::declet::{Compress, Expand};
use dekatron_parts::fixed::Fixed;
use dekatron_parts::prelude::*;

const DECLETS: usize = DIM.format.declets() as usize;
/// The bits of the exponent after its top two.
const REST_BITS: usize = QUANTUM_BITS - 2;
/// The bits above the declets, and where they start.
const HEAD_BITS: usize = 6 + REST_BITS;
const HEAD_AT: usize = 10 * DECLETS;

type Bias = Fixed<Bits<QUANTUM_BITS>, { DIM.format.min_exponent().unsigned_abs() as u64 }>;

/// Takes a word apart. It reads non-canonical ones as IEEE 754 says.
#[derive(LogicBlock, Default)]
pub(crate) struct Decode {
    pub word: Signal<In, Lanes<WORD_BITS>>,
    pub number: Signal<Out, Number>,
    declets: [Expand; DECLETS],
    group: Signal<Local, Bits<12>>,
    head: Signal<Local, Bits<HEAD_BITS>>,
    combination: Signal<Local, Bits<5>>,
    exponent_top: Signal<Local, Bits<2>>,
    first: Signal<Local, Bits<4>>,
    rest: Signal<Local, Lanes<WORD_BITS>>,
    digits: Signal<Local, Lanes<PACKED>>,
    bias: Bias,
}

#[integers]
impl Logic for Decode {
    #[hdl_gen]
    fn update(&mut self) {
        self.head.next = bits_resized::<HEAD_BITS, WORD_BITS>(self.word.val() >> HEAD_AT).into();
        self.number.next.sign = self.head.val().get_bit(HEAD_BITS - 1);
        self.combination.next = self.head.val().get_bits::<5>(REST_BITS);

        self.number.next.class = 0.into();
        self.exponent_top.next = self.combination.val().get_bits::<2>(3);
        self.first.next = bit_cast::<4, 3>(self.combination.val().get_bits::<3>(0));
        if self.exponent_top.val().all() {
            self.exponent_top.next = self.combination.val().get_bits::<2>(1);
            self.first.next = bits::<4>(8).replace_bit(0, self.combination.val().get_bit(0));
        }
        if self.combination.val().all() {
            self.number.next.class =
                bits::<2>(2).replace_bit(0, self.head.val().get_bit(REST_BITS - 1));
            self.first.next = bits::<4>(1).replace_bit(3, self.head.val().get_bit(REST_BITS - 1));
        } else if self.combination.val().get_bits::<4>(1).all() {
            self.number.next.class = 1.into();
        }
        self.number.next.exponent = self
            .head
            .val()
            .get_bits::<QUANTUM_BITS>(0)
            .replace_bit(REST_BITS + 1, self.exponent_top.val().get_bit(1))
            .replace_bit(REST_BITS, self.exponent_top.val().get_bit(0))
            - self.bias.val();

        // Each declet leaves at the bottom, and its digits enter at the top.
        self.rest.next = self.word.val();
        self.digits.next = 0.into();
        for i in 0..DECLETS {
            self.declets[i].declet.next = bits_resized::<10, WORD_BITS>(self.rest.val()).into();
            self.rest.next = self.rest.val() >> 10;
            self.group.next = self.declets[i].digits.val();
            self.digits.next = (self.digits.val() >> 12)
                | (bits_lanes::<PACKED, 12>(self.group.val()) << (PACKED - 16));
        }
        self.number.next.digits =
            self.digits.val() | (bits_lanes::<PACKED, 4>(self.first.val()) << (PACKED - 4));
    }
}

/// Puts a canonical word together. An infinity's digits must be zero.
#[derive(LogicBlock, Default)]
pub(crate) struct Encode {
    pub number: Signal<In, Number>,
    /// A NaN has signalled, and so is quiet now.
    pub invalid: Signal<In, Bit>,
    pub word: Signal<Out, Lanes<WORD_BITS>>,
    declets: [Compress; DECLETS],
    declet: Signal<Local, Bits<10>>,
    first: Signal<Local, Bits<4>>,
    rest: Signal<Local, Lanes<PACKED>>,
    biased: Signal<Local, Bits<QUANTUM_BITS>>,
    combination: Signal<Local, Bits<5>>,
    exponent_rest: Signal<Local, Bits<REST_BITS>>,
    bias: Bias,
}

#[integers]
impl Logic for Encode {
    #[hdl_gen]
    fn update(&mut self) {
        self.first.next =
            bits_resized::<4, PACKED>(self.number.val().digits >> (PACKED - 4)).into();
        self.biased.next = self.number.val().exponent + self.bias.val();
        self.exponent_rest.next = self.biased.val().get_bits::<REST_BITS>(0);
        if self.number.val().class.any() {
            self.combination.next =
                bits::<5>(30).replace_bit(0, self.number.val().class.get_bit(1));
            self.exponent_rest.next = bits::<REST_BITS>(0).replace_bit(
                REST_BITS - 1,
                self.first.val().get_bit(3) & !self.invalid.val(),
            );
        } else if self.first.val().get_bit(3) {
            self.combination.next = bits::<5>(24)
                .replace_bit(2, self.biased.val().get_bit(REST_BITS + 1))
                .replace_bit(1, self.biased.val().get_bit(REST_BITS))
                .replace_bit(0, self.first.val().get_bit(0));
        } else {
            self.combination.next = bit_cast::<5, 4>(self.first.val())
                .replace_bit(4, self.biased.val().get_bit(REST_BITS + 1))
                .replace_bit(3, self.biased.val().get_bit(REST_BITS));
        }

        self.rest.next = self.number.val().digits;
        self.word.next = 0.into();
        for i in 0..DECLETS {
            self.declets[i].digits.next = bits_resized::<12, PACKED>(self.rest.val()).into();
            self.rest.next = self.rest.val() >> 12;
            self.declet.next = self.declets[i].declet.val();
            self.word.next = (self.word.val() >> 10)
                | (bits_lanes::<WORD_BITS, 10>(self.declet.val()) << (HEAD_AT - 10));
        }
        self.word.next = (self.word.val()
            | (bits_lanes::<WORD_BITS, 5>(self.combination.val()) << (HEAD_AT + REST_BITS))
            | (bits_lanes::<WORD_BITS, REST_BITS>(self.exponent_rest.val()) << HEAD_AT))
            .replace_bit(WORD_BITS - 1, self.number.val().sign);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_model::any::Word;

    /// Every declet in every place, under every combination field, sign and signalling bit.
    fn words() -> impl Iterator<Item = Word> {
        let declets =
            |n: u128| (0..DECLETS).map(move |at| ((n + 205 * at as u128) % 1024) << (10 * at));
        let rest = |n: u128| (n % (1 << (REST_BITS - 1))) << HEAD_AT;
        let word =
            move |head: u128, n: u128| head << (WORD_BITS - 7) | rest(n) | declets(n).sum::<u128>();
        let every_declet = (0..1024).flat_map(move |n| [word(0x11, n), word(0x3e, n)]);
        let every_head = (0..128).flat_map(move |head| [0, 127, 2047].map(|n| word(head, n)));
        every_declet
            .chain(every_head)
            .map(|bits| Word::from_bits(DIM.format, bits))
    }

    #[test]
    fn every_declet_and_combination_field_is_read_and_written_as_the_model_does() {
        let (mut decode, mut encode) = (Decode::default(), Encode::default());
        for word in words() {
            decode.word.next = Lanes::from_u128(word.bits());
            assert!(simulate(&mut decode, 10));
            let (value, mut number) = (word.value(), decode.number.val());
            let class = value.class().code() + u8::from(word.is_signalling());
            assert_eq!(
                (number.class.to_u8(), number.sign),
                (class, word.sign()),
                "{word:?}"
            );
            if value.is_finite() {
                let exponent = value.exponent().rem_euclid(1 << QUANTUM_BITS);
                assert_eq!(number.exponent.index(), exponent as usize, "{word:?}");
                let digit = |at: usize| (number.digits >> (4 * at)).to_u128() & 15;
                let coefficient = (0..PACKED / 4)
                    .rev()
                    .fold(0, |all, at| 10 * all + digit(at));
                assert_eq!(coefficient, value.coefficient(), "{word:?}");
            }

            number.class = value.class().code().to_bits();
            if value.is_infinite() {
                number.digits = 0.into();
            }
            encode.number.next = number;
            assert!(simulate(&mut encode, 10));
            assert_eq!(encode.word.val().to_u128(), word.canonical().bits());
        }
    }
}
