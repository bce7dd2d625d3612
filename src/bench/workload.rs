//! The requests that are timed. Each list has one operation after another.

use crate::arithmetic::Arithmetic;
use dekatron_model::any::{golden, Class, Datum, Format, Number, Op, Request, Settings, Vector};

/// Everyday operands with all their digits, in each of [`Format::ALL`].
const TYPICAL: [&str; 3] = [
    include_str!("../../tests/decimal32/typical.txt"),
    include_str!("../../tests/vectors/typical.txt"),
    include_str!("../../tests/decimal128/typical.txt"),
];
/// The same for the operations that those lack. Another format cuts or repeats their 16 digits.
const FURTHER: &str = concat!(
    include_str!("../../tests/vectors/typical-further.txt"),
    include_str!("../../tests/further/typical.txt"),
);
/// Operands of one to five digits, as people type them.
const SHORT: [&str; 3] = [
    include_str!("../../tests/vectors/short.txt"),
    include_str!("../../tests/vectors/short-further.txt"),
    include_str!("../../tests/further/short.txt"),
];
/// Amounts and rates, as in billing.
const MONEY: &str = include_str!("../../tests/ieee/money.txt");

pub fn typical(ops: &[Op], arithmetic: Arithmetic) -> Vec<Vector> {
    let mut files = Format::ALL.iter().zip(TYPICAL);
    let own = files.find(|it| *it.0 == arithmetic.format());
    let own = read(own.expect("each format has a workload").1, arithmetic);
    let further = read(FURTHER, arithmetic).map(|mut request| {
        [request.x, request.y] = [request.x, request.y].map(lengthened);
        request
    });
    vectors(own.chain(further), ops)
}

pub fn short(ops: &[Op], arithmetic: Arithmetic) -> Vec<Vector> {
    vectors(SHORT.iter().flat_map(|file| read(file, arithmetic)), ops)
}

pub fn money(ops: &[Op], arithmetic: Arithmetic) -> Vec<Vector> {
    vectors(read(MONEY, arithmetic), ops)
}

fn read(file: &str, arithmetic: Arithmetic) -> impl Iterator<Item = Request> + '_ {
    let parse = move |line| arithmetic.request(line, Settings::default());
    let parsed =
        (file.lines()).filter_map(move |it| parse(it).expect("the workload is well formed"));
    parsed.map(|parsed| parsed.item)
}

/// An operand that fills decimal64 is made to fill its own format.
fn lengthened(operand: Datum) -> Datum {
    let (number, format) = (operand.value(), operand.arithmetic().format());
    let digits = number.coefficient().to_string();
    let more = format.digits() as i32 - digits.len() as i32;
    let all = String::from_iter(digits.chars().cycle().take(format.digits() as usize));
    let (sign, exponent) = (number.sign(), number.exponent() - more);
    let long = all
        .parse()
        .ok()
        .filter(|_| digits.len() == Format::DECIMAL64.digits() as usize);
    let long = long.and_then(|it| Number::from_parts(format, sign, Class::Finite, exponent, it));
    long.map_or(operand, |long| operand.arithmetic().datum(long))
}

/// Those of `ops`, with the golden model's outcomes.
fn vectors(requests: impl Iterator<Item = Request>, ops: &[Op]) -> Vec<Vector> {
    let requests = Vec::from_iter(requests);
    let of = |&op| {
        requests
            .iter()
            .filter_map(move |request| request.for_op(op))
    };
    let own = ops.iter().flat_map(of);
    own.map(|it| Vector::new(it, golden::evaluate(&it)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_operation_has_both_workloads_in_every_format() {
        let units = Format::ALL.iter().copied().map(Arithmetic::Ieee);
        for arithmetic in units.chain([Arithmetic::Core]) {
            for workload in [typical, short] {
                let vectors = workload(Op::ALL, arithmetic);
                for op in Arithmetic::Core.operations() {
                    let own = vectors.iter().filter(|vector| vector.request.op == op);
                    assert!(
                        own.count() >= 30,
                        "{op} needs a workload from scripts/vectors.py"
                    );
                }
            }
        }
    }
}
