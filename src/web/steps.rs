//! The tables with which slow motion reads the core: each microinstruction with its marks, and the
//! words that `explain` has for them. web/story.js is the other side.

use super::stages::PURPOSES;
use crate::explain::{Telling, PHRASES};
use dekatron_hdl::boards;
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::Test;
use dekatron_microprogram::isa::instruction::{Destination, Flag, Flow, Shape};
use dekatron_microprogram::mark::{Form, Mark, Method, Reading};
use dekatron_microprogram::{listing, Bounds, Program, COSINE, LOGARITHM, RECIPROCAL, TANGENT};
use dekatron_model::open::{Decimal, Mode, Op, Unit};
use serde::Serialize;
use serde_json::{json, Value};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Step {
    routine: &'static str,
    /// As `dekatron microcode` has it.
    text: String,
    /// `call`, `return`, or `tail` for a call that has become a jump.
    #[serde(skip_serializing_if = "Option::is_none")]
    flow: Option<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_in_loop: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    before: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    after: Vec<Value>,
    /// If the core responds here, it has rounded with no further microinstruction.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    may_round: bool,
}

/// The flags that the story asks about.
const FLAGS: [(&str, Flag); 10] = [
    ("invalid", Flag::Invalid),
    ("divideByZero", Flag::DivideByZero),
    ("sticky", Flag::Sticky),
    ("wide", Flag::Wide),
    ("negative", Flag::Negative),
    ("power", Flag::Power),
    ("logarithm", LOGARITHM),
    ("cosine", COSINE),
    ("tangent", TANGENT),
    ("reciprocal", RECIPROCAL),
];

fn lines() -> &'static [Line] {
    &Program::standard().code.lines
}

/// Every mark of the microprogram.
fn marks() -> impl Iterator<Item = Mark> {
    let each = lines().iter().flat_map(|it| [&it.marks, &it.marks_after]);
    each.flatten().copied()
}

pub fn core() -> Value {
    let op = |op: &Op| {
        let (name, operands, domain) = (op.name(), op.operands(), op.domain());
        let row = json!({"name": name, "operands": operands, "domain": domain, "hasAngle": op.has_angle()});
        (op.code(), row)
    };
    let slots = marks().filter_map(|mark| match mark {
        Mark::Value(_, Reading::Stored(slot)) | Mark::Begin(Form::QuotientOf(slot)) => Some(slot.0),
        _ => None,
    });
    let loops = marks().filter_map(|mark| match mark {
        Mark::Loop(method) => Some((format!("{method:?}"), telling(method))),
        _ => None,
    });
    let dim = Program::standard().code.dim;
    let Bounds { usual, power } = Bounds::tested(dim);
    let [usual, power] = [usual, power].map(|digits| [digits.of(false), digits.of(true)]);
    json!({
        "digits": dim.digits,
        "fraction": dim.fraction,
        "precision": Decimal::DIGITS,
        "minExponent": Decimal::MIN_EXPONENT,
        "maxExponent": Decimal::MAX_EXPONENT,
        "ops": BTreeMap::from_iter(Op::ALL.iter().filter(|op| op.is_base()).map(op)),
        "units": Unit::names(),
        "modes": Mode::ALL.map(Mode::name),
        "flags": BTreeMap::from(FLAGS.map(|(name, flag)| (name, flag as u8))),
        "destinationZ": Destination::Z as u8,
        "slots": BTreeSet::from_iter(slots),
        "bounds": {"usual": usual, "power": power},
        "loops": BTreeMap::from_iter(loops),
        "phrases": *PHRASES,
        "purposes": BTreeMap::from(PURPOSES),
        "steps": steps(),
    })
}

/// By address.
fn steps() -> Vec<Step> {
    let listing = listing(boards::DEFAULT.size.into());
    let listed = BTreeMap::from_iter(listing.lines().filter_map(|line| {
        let (address, rest) = line.trim_start().split_once(' ')?;
        // The clocks that it waits stand before the text.
        let text = rest.trim_start_matches(|it: char| " +".contains(it) || it.is_ascii_digit());
        Some((address.parse::<usize>().ok()?, text))
    }));
    let told = |marks: &[Mark]| Vec::from_iter(marks.iter().copied().filter_map(mark));
    let steps = lines().iter().enumerate().map(|(address, line)| Step {
        routine: line.routine,
        text: listed.get(&address).copied().unwrap_or_default().to_owned(),
        flow: match line.flow {
            _ if line.tail_call => Some("tail"),
            Flow::Call => Some("call"),
            Flow::Return => Some("return"),
            _ => None,
        },
        is_in_loop: line.is_pinned(),
        before: told(&line.marks),
        after: told(&line.marks_after),
        may_round: line.condition().test == Test::Shape(Shape::EasyAndClear),
    });
    steps.collect()
}

/// None for those that only the analysis of errors reads.
fn mark(mark: Mark) -> Option<Value> {
    let bare = |kind: &str| json!({ "kind": kind });
    let worded = |kind: &str, text: &str| json!({"kind": kind, "text": text});
    let read = |kind: &str, text: &str, from| json!({"kind": kind, "text": text, "reading": reading(from)});
    Some(match mark {
        Mark::Phase(name) => worded("phase", name),
        Mark::Note(sentence) => worded("note", sentence),
        Mark::Value(caption, from) => read("value", caption, from),
        Mark::Total(caption) => worded("total", caption),
        Mark::Caption(caption) => worded("caption", caption),
        Mark::Begin(form @ Form::QuotientOf(slot)) => {
            read("begin", working(form), Reading::Stored(slot))
        }
        Mark::Begin(form) => worded("begin", working(form)),
        Mark::Loop(method) => worded("loop", &format!("{method:?}")),
        Mark::Chosen(series) => worded("chosen", series),
        Mark::Done => bare("done"),
        Mark::Series => bare("series"),
        Mark::Function => bare("function"),
        Mark::Estimate => bare("estimate"),
        Mark::Correction => bare("correction"),
        Mark::Straddled => bare("straddled"),
        Mark::Rounding => bare("rounding"),
        Mark::RoundedUp => bare("roundedUp"),
        Mark::NearZero
        | Mark::Lemma(_)
        | Mark::Formula
        | Mark::BySize
        | Mark::Onward(_)
        | Mark::Base(_)
        | Mark::ErrorAside
        | Mark::ErrorBack => return None,
    })
}

fn reading(reading: Reading) -> Value {
    match reading {
        Reading::Scaled(register) => json!({"register": format!("{register:?}")}),
        Reading::Digits(register, power) => {
            json!({"register": format!("{register:?}"), "power": power})
        }
        Reading::Exponent => json!({"isExponent": true}),
        Reading::Stored(slot) => json!({"slot": slot.0}),
        Reading::Operand => json!({}),
    }
}

/// `{a}` is the accumulator, and `{b}` the other operand.
fn working(form: Form) -> &'static str {
    match form {
        Form::Sum => "{a} + {b}",
        Form::Difference => "{a} - {b}",
        Form::Product => "{a} × {b}",
        Form::Quotient | Form::QuotientOf(_) => "{a} / {b}",
        Form::Negation => "0 - {a}",
        Form::Doubling => "2 × {a}",
        Form::Halving => "{a} / 2",
        Form::Root => "sqrt({a})",
        Form::QuotientByX => "{rise} / {run}",
        Form::Slope => "{height} / {width}",
        Form::Factor(..) => "the product so far",
        // Their captions have the formula.
        Form::QuotientTail | Form::ProductTail => "",
    }
}

/// With the register that the loop turns together with X, if it turns one.
fn telling(method: Method) -> Value {
    let tellings = [false, true].map(|from_zero| Telling::new(method, from_zero));
    let turns = match method {
        Method::Rotation => Some("Y"),
        Method::Vectoring => Some("Z"),
        _ => None,
    };
    let names = Vec::from_iter(tellings[0].names());
    json!({"lessons": tellings.map(|it| it.lesson), "names": names, "turns": turns})
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_stage_has_a_purpose() {
        let stages = marks().filter_map(|mark| match mark {
            Mark::Phase(name) => Some(name),
            _ => None,
        });
        let stages = BTreeSet::from_iter(stages.chain(["operands"]));
        assert_eq!(stages, BTreeSet::from(PURPOSES.map(|it| it.0)));
    }
}
