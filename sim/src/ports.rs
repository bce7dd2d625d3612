//! The request and response ports, as either simulator drives and reads them.

use crate::backend::Answer;
use crate::Error;
use dekatron_hdl::Size;
use dekatron_model::any::{Arithmetic, Datum, Flags, Outcome, Request, Word};
use dekatron_model::{open, Decimal};
use std::fmt::Display;

/// The bits on the `req_*` inputs. An operand is a word, or else the core's [`Fields`] packed.
pub(crate) struct Asked {
    pub op: u8,
    pub unit: u8,
    pub mode: u8,
    pub operands: [u128; 3],
}

/// The bits on the `rsp_*` outputs. The result has the form of an operand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Response {
    pub result: u128,
    pub flags: u8,
}

/// The four ports of one of the core's numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fields {
    pub sign: bool,
    pub class: u8,
    pub exponent: u16,
    pub digits: u64,
}

impl Fields {
    /// The digits are the low half. Above them are 16 bits for the exponent, and 8 each for the class
    /// and the sign.
    pub fn packed(self) -> u128 {
        let head =
            u32::from(self.sign) << 24 | u32::from(self.class) << 16 | u32::from(self.exponent);
        u128::from(head) << 64 | u128::from(self.digits)
    }

    pub fn unpacked(bits: u128) -> Self {
        Self {
            sign: bits >> 88 != 0,
            class: (bits >> 80) as u8,
            exponent: (bits >> 64) as u16,
            digits: bits as u64,
        }
    }
}

impl From<Decimal> for Fields {
    fn from(number: Decimal) -> Self {
        Self {
            sign: number.sign(),
            class: number.class().code(),
            exponent: number.exponent_bits(),
            digits: number.bcd(),
        }
    }
}

impl Asked {
    /// What asks a design of this `arithmetic` for `request`.
    pub fn new(arithmetic: Arithmetic, request: &Request) -> Result<Self, Error> {
        let operands = [request.x, request.y, request.z];
        if let Some(odd) = operands.iter().find(|it| it.arithmetic() != arithmetic) {
            let (noun, format) = (arithmetic.noun(), arithmetic.format());
            return Err(unfit(format_args!(
                "{odd} is no operand of the {format} {noun}"
            )));
        }
        let operands = match arithmetic.has_words() {
            true => operands.map(|operand| operand.word().bits()),
            false => {
                let open::Request { x, y, .. } = (*request).try_into().map_err(unfit)?;
                [Fields::from(x).packed(), Fields::from(y).packed(), 0]
            }
        };
        let ((op, unit), mode) = (request.op.ports(request.unit), request.mode.code());
        Ok(Self {
            op,
            unit,
            mode,
            operands,
        })
    }
}

impl Response {
    /// The answer, if the bits are in the form that is promised: a canonical word, or a normalised number.
    pub fn answer(self, arithmetic: Arithmetic, cycles: u32) -> Result<Answer, Error> {
        let value = match arithmetic.has_words() {
            true => {
                let word = Word::from_bits(arithmetic.format(), self.result);
                (word.canonical() == word).then_some(Datum::Word(word))
            }
            false => {
                let it = Fields::unpacked(self.result);
                let number = Decimal::from_ports(it.sign, it.class, it.exponent, it.digits);
                number
                    .filter(|number| number.is_normalised())
                    .map(Datum::from)
            }
        };
        match value.zip(Flags::from_bits(self.flags)) {
            Some((value, flags)) => Ok(Answer::new(Outcome::new(value, flags), Some(cycles))),
            None => Err(Error::Hardware(format!(
                "gave a result that is not in canonical form (in hexadecimal, {self:x?})"
            ))),
        }
    }
}

/// The error for a request of another design or format.
pub(crate) fn unfit(cause: impl Display) -> Error {
    Error::Request(cause.to_string())
}

/// The error for a core that stays busy.
pub(crate) fn overdue(size: Size) -> Error {
    Error::Hardware(format!(
        "gave no answer within {} cycles",
        size.max_cycles()
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_model::Format;

    #[test]
    fn only_a_normalised_number_is_an_answer() {
        let half = Fields {
            sign: false,
            class: 0,
            exponent: 1024 - 16,
            digits: 5 << 60,
        };
        let answer = |number: Fields| {
            Response {
                result: number.packed(),
                flags: 0,
            }
            .answer(Arithmetic::Core, 1)
        };
        assert_eq!(answer(half).unwrap().outcome.to_string(), "0.5");
        for faulty in [
            Fields { digits: 5, ..half },
            Fields {
                digits: 10 << 60,
                ..half
            },
            Fields {
                exponent: 370,
                ..half
            },
            Fields { class: 1, ..half },
            Fields { class: 3, ..half },
        ] {
            assert!(!answer(faulty).unwrap_err().is_fatal());
        }
    }

    #[test]
    fn only_a_canonical_word_is_an_answer() {
        let answer =
            |result| Response { result, flags: 0 }.answer(Arithmetic::Ieee(Format::DECIMAL64), 1);
        assert_eq!(
            answer(0x2238_0000_0000_00ff).unwrap().outcome.to_string(),
            "999"
        );
        for faulty in [0x2238_0000_0000_03ff, 0x7800_0000_0000_0001] {
            assert!(!answer(faulty).unwrap_err().is_fatal());
        }
    }

    #[test]
    fn a_design_takes_only_its_own_requests() {
        let all = [
            Arithmetic::Core,
            Arithmetic::Ieee(Format::DECIMAL64),
            Arithmetic::Ieee(Format::new(7, 96)),
        ];
        for (design, asked) in all.into_iter().flat_map(|it| all.map(|other| (it, other))) {
            let request = Request::new(open::Op::Abs, &[asked.integer(1)], Default::default());
            assert_eq!(Asked::new(design, &request).is_ok(), design == asked);
        }
    }
}
