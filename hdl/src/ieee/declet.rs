//! Densely packed decimal: three digits in ten bits, which are called a *declet*.
//!
//! A digit is *large* if it is 8 or 9. Each digit's last bit passes unchanged, to bit 7, 4 or 0. The
//! two bits above that, of each small digit a, b or c, go where there is room:
//!
//! | large | bits 9 8 | bits 6 5 | bits 3 2 1 |
//! | --- | --- | --- | --- |
//! | none | a | b | 0, c |
//! | c | a | b | 100 |
//! | b | a | c | 101 |
//! | a | c | b | 110 |
//! | a, b | c | 00 | 111 |
//! | a, c | b | 01 | 111 |
//! | b, c | a | 10 | 111 |
//! | all | 00, and any if it is read | 11 | 111 |

use dekatron_parts::prelude::*;

/// Turns a declet into three BCD digits.
#[derive(LogicBlock, Default)]
pub(crate) struct Expand {
    pub declet: Signal<In, Bits<10>>,
    pub digits: Signal<Out, Bits<12>>,
    /// The declet's fields, as the table has them.
    high: Signal<Local, Bits<2>>,
    middle: Signal<Local, Bits<2>>,
    low: Signal<Local, Bits<3>>,
    several: Signal<Local, Bit>,
    large_a: Signal<Local, Bit>,
    large_b: Signal<Local, Bit>,
    large_c: Signal<Local, Bit>,
    /// The middle two bits of each digit.
    a: Signal<Local, Bits<2>>,
    b: Signal<Local, Bits<2>>,
    c: Signal<Local, Bits<2>>,
}

impl Logic for Expand {
    #[hdl_gen]
    fn update(&mut self) {
        self.high.next = self.declet.val().get_bits::<2>(8);
        self.middle.next = self.declet.val().get_bits::<2>(5);
        self.low.next = self.declet.val().get_bits::<3>(1);
        self.several.next = self.low.val() == 7;
        self.large_a.next = (self.low.val() == 6) | (self.several.val() & (self.middle.val() != 2));
        self.large_b.next = (self.low.val() == 5) | (self.several.val() & (self.middle.val() != 1));
        self.large_c.next = (self.low.val() == 4) | (self.several.val() & (self.middle.val() != 0));

        self.a.next = self.high.val();
        if self.large_a.val() {
            self.a.next = 0.into();
        }
        self.b.next = self.middle.val();
        if self.large_b.val() {
            self.b.next = 0.into();
        } else if self.several.val() {
            self.b.next = self.high.val();
        }
        self.c.next = self.middle.val();
        if !self.low.val().get_bit(2) {
            self.c.next = self.low.val().get_bits::<2>(0);
        } else if self.large_c.val() {
            self.c.next = 0.into();
        } else if self.low.val().get_bit(1) {
            self.c.next = self.high.val();
        }

        self.digits.next = bits::<12>(0)
            .replace_bit(11, self.large_a.val())
            .replace_bit(10, self.a.val().get_bit(1))
            .replace_bit(9, self.a.val().get_bit(0))
            .replace_bit(8, self.declet.val().get_bit(7))
            .replace_bit(7, self.large_b.val())
            .replace_bit(6, self.b.val().get_bit(1))
            .replace_bit(5, self.b.val().get_bit(0))
            .replace_bit(4, self.declet.val().get_bit(4))
            .replace_bit(3, self.large_c.val())
            .replace_bit(2, self.c.val().get_bit(1))
            .replace_bit(1, self.c.val().get_bit(0))
            .replace_bit(0, self.declet.val().get_bit(0));
    }
}

/// Turns three BCD digits into their canonical declet.
#[derive(LogicBlock, Default)]
pub(super) struct Compress {
    pub digits: Signal<In, Bits<12>>,
    pub declet: Signal<Out, Bits<10>>,
    large_a: Signal<Local, Bit>,
    large_b: Signal<Local, Bit>,
    large_c: Signal<Local, Bit>,
    /// The middle two bits of each digit, which are zero if it is large.
    b: Signal<Local, Bits<2>>,
    c: Signal<Local, Bits<2>>,
    /// The declet's fields, as the table has them.
    high: Signal<Local, Bits<2>>,
    middle: Signal<Local, Bits<2>>,
}

impl Logic for Compress {
    #[hdl_gen]
    fn update(&mut self) {
        self.large_a.next = self.digits.val().get_bit(11);
        self.large_b.next = self.digits.val().get_bit(7);
        self.large_c.next = self.digits.val().get_bit(3);
        self.b.next = self.digits.val().get_bits::<2>(5);
        self.c.next = self.digits.val().get_bits::<2>(1);

        self.high.next = self.digits.val().get_bits::<2>(9);
        self.middle.next = self.b.val();
        if self.large_a.val() & self.large_c.val() {
            self.high.next = self.b.val();
            self.middle.next = 1.into();
        } else if self.large_a.val() {
            self.high.next = self.c.val();
        } else if self.large_b.val() {
            self.middle.next = self.c.val();
        }

        self.declet.next = bits::<10>(0)
            .replace_bit(9, self.high.val().get_bit(1))
            .replace_bit(8, self.high.val().get_bit(0))
            .replace_bit(7, self.digits.val().get_bit(8))
            .replace_bit(
                6,
                self.middle.val().get_bit(1) | (self.large_b.val() & self.large_c.val()),
            )
            .replace_bit(5, self.middle.val().get_bit(0))
            .replace_bit(4, self.digits.val().get_bit(4))
            .replace_bit(
                3,
                self.large_a.val() | self.large_b.val() | self.large_c.val(),
            )
            .replace_bit(
                2,
                self.large_a.val()
                    | (self.large_b.val() & self.large_c.val())
                    | (!self.large_b.val() & self.c.val().get_bit(1)),
            )
            .replace_bit(
                1,
                self.large_b.val()
                    | (self.large_a.val() & self.large_c.val())
                    | (!self.large_a.val() & self.c.val().get_bit(0)),
            )
            .replace_bit(0, self.digits.val().get_bit(0));
    }
}
