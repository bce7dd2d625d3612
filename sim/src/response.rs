//! The core's response port, as either simulator reads it.

use crate::{Answer, Error};
use dekatron_hdl::Size;
use dekatron_model::{Decimal, Flags, Outcome};

/// The bits on the `rsp_*` outputs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Response {
    pub sign: bool,
    pub class: u8,
    pub exponent: u16,
    pub digits: u64,
    pub flags: u8,
}

impl Response {
    /// The answer, if the bits are a result in the form that the core promises.
    pub fn answer(self, cycles: u32) -> Result<Answer, Error> {
        let value = Decimal::from_ports(self.sign, self.class, self.exponent, self.digits);
        match (
            value.filter(|value| value.is_normalised()),
            Flags::from_bits(self.flags),
        ) {
            (Some(value), Some(flags)) => Ok(Answer::new(Outcome { value, flags }, Some(cycles))),
            _ => Err(Error::Hardware(format!(
                "gave a result that is no normalised number (in hexadecimal, {self:x?})"
            ))),
        }
    }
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

    #[test]
    fn only_a_normalised_number_is_an_answer() {
        let half = Response {
            sign: false,
            class: 0,
            exponent: 1024 - 16,
            digits: 5 << 60,
            flags: 0,
        };
        assert_eq!(half.answer(1).unwrap().outcome.to_string(), "0.5");
        for faulty in [
            Response { digits: 5, ..half },
            Response {
                digits: 10 << 60,
                ..half
            },
            Response {
                exponent: 370,
                ..half
            },
            Response { class: 1, ..half },
            Response { class: 3, ..half },
        ] {
            assert!(!faulty.answer(1).unwrap_err().is_fatal());
        }
    }
}
