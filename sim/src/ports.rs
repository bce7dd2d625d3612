//! The request and response ports, as either simulator drives and reads them.

use crate::backend::Answer;
use crate::Error;
use dekatron_hdl::design::{Asked, Fields, Response};
use dekatron_model::any::{Arithmetic, Datum, Flags, Outcome, Request, Word};
use dekatron_model::{open, Decimal};
use std::fmt::Display;

/// What asks a design of this `arithmetic` for `request`.
pub(crate) fn asked(arithmetic: Arithmetic, request: &Request) -> Result<Asked, Error> {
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
    Ok(Asked {
        op,
        unit,
        mode,
        operands,
    })
}

/// The answer, if the bits are in the form that is promised: a canonical word, or a normalised number.
pub(crate) fn answer(
    response: Response,
    arithmetic: Arithmetic,
    cycles: u32,
) -> Result<Answer, Error> {
    let value = match arithmetic.has_words() {
        true => {
            let word = Word::from_bits(arithmetic.format(), response.result);
            (word.canonical() == word).then_some(Datum::Word(word))
        }
        false => {
            let it = Fields::unpacked(response.result);
            let number = Decimal::from_ports(it.sign, it.class, it.exponent, it.digits);
            number
                .filter(|number| number.is_normalised())
                .map(Datum::from)
        }
    };
    match value.zip(Flags::from_bits(response.flags)) {
        Some((value, flags)) => Ok(Answer::new(Outcome::new(value, flags), Some(cycles))),
        None => Err(Error::Hardware(format!(
            "gave a result that is not in canonical form (in hexadecimal, {response:x?})"
        ))),
    }
}

/// The error for a request of another design or format.
pub(crate) fn unfit(cause: impl Display) -> Error {
    Error::Request(cause.to_string())
}

/// The error for a core that stays busy.
pub(crate) fn overdue(cycles: u32) -> Error {
    Error::Hardware(format!("gave no answer within {cycles} cycles"))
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
            answer(
                Response {
                    result: number.packed(),
                    flags: 0,
                },
                Arithmetic::Core,
                1,
            )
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
        let answer = |result| {
            answer(
                Response { result, flags: 0 },
                Arithmetic::Ieee(Format::DECIMAL64),
                1,
            )
        };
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
            Arithmetic::Ieee(Format::DECIMAL32),
        ];
        for (design, other) in all.into_iter().flat_map(|it| all.map(|other| (it, other))) {
            let request = Request::new(open::Op::Abs, &[other.integer(1)], Default::default());
            assert_eq!(asked(design, &request).is_ok(), design == other);
        }
    }
}
