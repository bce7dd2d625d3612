//! A loop as a table, whose heads say how each row follows from the one above.

use super::figures::short;
use super::page::table_fits;
use dekatron_hdl::trace::{Loop, Method, Number, State, Step};
use std::ops::RangeInclusive;

/// The digits of a table's entry, at most and at least, and the fewest of any other number.
const ENTRY_DIGITS: RangeInclusive<usize> = 10..=20;
const NARROWEST: usize = 16;
/// A rest that shrinks keeps at least this many digits.
const FEWEST: usize = 6;

/// How a loop is told.
pub struct Telling {
    pub title: &'static str,
    pub lesson: &'static str,
    /// The head of the rest's column, if it has one, and those of what the loop builds.
    rest: Option<&'static str>,
    built: &'static [&'static str],
}

impl Telling {
    pub fn of(run: &Loop) -> Self {
        let from_zero = run.start.built.first().is_some_and(Number::is_zero);
        Self::new(run.method, from_zero)
    }

    /// `from_zero` says that what the loop builds starts as 0.
    pub fn new(method: Method, from_zero: bool) -> Self {
        let (title, rest, built, lesson): (_, _, &[_], _) = match method {
            Method::Product => (
                "multiplication",
                None,
                &["product' = product + s {y}"],
                "{x} is taken apart into signed digits s, from the left: 18 would be 20 - 2. Each \
                 digit is made of steps of 1, 2 and 4, and each step is one shift and one \
                 addition.",
            ),
            Method::Division => (
                "long division",
                Some("rest' = rest - s {y}"),
                &["quotient' = quotient + s"],
                "Long division, with signed digits s: where a digit was too large, the rest is \
                 below 0 and the next digit is negative. Each digit is made of steps of 1 and 2.",
            ),
            Method::Remainder | Method::Wholeness => (
                "long division",
                Some("rest' = rest - s {y}"),
                &[],
                "Long division down to the units, with signed digits s. Each digit is made of \
                 steps of 1 and 2. Only the rest is kept, and it is exact.",
            ),
            Method::Root => (
                "square root",
                Some("rest = v - root^2"),
                &["root' = root + s"],
                "The root starts as two digits from a table, and gains signed digits s, each made \
                 of steps of 1 and 2. A step takes 2 s root + s^2 from the rest, by shifts and \
                 additions.",
            ),
            Method::Exponential if from_zero => (
                "pseudo-multiplication",
                Some("rest' = rest - ln(1 + s)"),
                &["P' = P + s (1 + P)"],
                "Each step multiplies 1 + P by 1 + s, which is a shift and an addition, and takes \
                 ln(1 + s), from a table, off the rest. So (1 + P) e^rest never changes, and as \
                 the rest goes to 0, P goes to what is wanted.",
            ),
            Method::Exponential => (
                "pseudo-multiplication",
                Some("rest' = rest - ln(1 + s)"),
                &["P' = P + s P"],
                "Each step multiplies P by 1 + s, which is a shift and an addition, and takes \
                 ln(1 + s), from a table, off the rest. So P e^rest never changes, and as the \
                 rest goes to 0, P goes to that product.",
            ),
            Method::Logarithm => (
                "pseudo-division",
                Some("u' = u - s (1 + u)"),
                &["L' = L - ln(1 - s)"],
                "Each step multiplies 1 + u by 1 - s, with shifts and additions, and takes ln(1 - \
                 s), from a table, off L. So L + ln(1 + u) never changes, and as u goes to 0, L \
                 goes to the logarithm.",
            ),
            Method::Splitting => (
                "splitting the angle",
                Some("t' = t - atan s"),
                &["stretch' = stretch + ln(1 + s^2)/2"],
                "t starts as r, and loses angles atan s, from a table, until it is so small that \
                 it is its own tangent. Turning by atan s will lengthen a vector by sqrt(1 + \
                 s^2), so the logarithms of those factors are summed. Only a sine or a cosine \
                 needs that sum.",
            ),
            Method::PlainSplitting => (
                "splitting the angle",
                Some("t' = t - atan s"),
                &[],
                "t starts as r, and loses angles atan s, from a table, until it is so small that \
                 its tangent is 3t/(3 - t^2).",
            ),
            Method::Rotation => (
                "rotation",
                None,
                &["X' = X - s Y", "Y' = Y + s X"],
                "CORDIC: the vector (X, Y) starts at the angle t, as (1, t) does. Each of the same \
                 steps turns it by atan s, with two shifts and two additions, so it ends at the \
                 angle r.",
            ),
            Method::Vectoring => (
                "vectoring",
                Some("Y' = Y - s X"),
                &["X' = X + s Y", "t' = t + atan s"],
                "CORDIC: each step turns the vector (X, Y) by atan s toward the x axis, with two \
                 shifts and two additions. t sums those angles, from a table, in radians.",
            ),
        };
        Self {
            title,
            lesson,
            rest,
            built,
        }
    }

    /// The name of what the loop drives to zero, if that is shown.
    pub fn rest_name(&self) -> Option<&'static str> {
        self.names().next()?
    }

    /// That, and then the names of what it builds.
    pub fn names(&self) -> impl Iterator<Item = Option<&'static str>> {
        let heads = [self.rest]
            .into_iter()
            .chain(self.built.iter().copied().map(Some));
        heads.map(|head| head?.split(['\'', ' ']).next())
    }
}

/// The steps of a decade add up to one signed digit, so they can share a row.
fn is_linear(method: Method) -> bool {
    use Method::*;
    matches!(method, Product | Division | Remainder | Root)
}

/// The sum of `steps`.
pub(super) fn total(steps: &[Step]) -> Number {
    (steps.iter()).fold(0.into(), |sum, step| &sum + &step.value())
}

/// The constant that each step takes from a table: its head, and how the step shows its value.
type Entry = (&'static str, fn(&State, &State) -> Number);

fn entry(method: Method) -> Option<Entry> {
    Some(match method {
        Method::Splitting | Method::PlainSplitting => {
            ("atan s", |before, after| &before.rest - &after.rest)
        }
        Method::Exponential => ("ln(1 + s)", |before, after| &before.rest - &after.rest),
        Method::Logarithm => ("ln(1 - s)", |before, after| {
            &before.built[0] - &after.built[0]
        }),
        Method::Vectoring => ("atan s", |before, after| &after.built[1] - &before.built[1]),
        _ => return None,
    })
}

/// The heads, as `named` writes them, the start, and then the steps. A number has at most `digits`,
/// and fewer if the page is too narrow: first down to those of an entry, which is the next to give way.
pub(super) fn rows(run: &Loop, digits: usize, named: impl Fn(&str) -> String) -> Vec<Vec<String>> {
    let (least, most) = ENTRY_DIGITS.into_inner();
    let lengths = ((most..=digits).rev().map(|digits| (digits, most)))
        .chain((least..most).rev().map(|entry| (most, entry)))
        .chain((NARROWEST..most).rev().map(|digits| (digits, least)));
    let mut rows = Vec::new();
    for (digits, entry_digits) in lengths {
        rows = rows_of(run, digits, entry_digits);
        rows[0] = rows[0].iter().map(|head| named(head)).collect();
        if table_fits(&rows) {
            break;
        }
    }
    rows
}

fn rows_of(run: &Loop, digits: usize, entry_digits: usize) -> Vec<Vec<String>> {
    let (telling, linear, entry) = (Telling::of(run), is_linear(run.method), entry(run.method));
    // A table's entries are not exact, so they and the rest are shown to a fixed place.
    let to_place = |number: &Number, digits: usize, first: i32| {
        let shrunk = (first - number.significant().1).max(0) as usize;
        short(number, digits.saturating_sub(shrunk).max(FEWEST))
    };
    let rest = |rest: &Number| match linear {
        true => short(rest, digits),
        false => to_place(rest, digits, run.start.rest.significant().1),
    };
    let row = |s: String, second: Option<String>, quantities: Vec<String>| {
        Vec::from_iter([s].into_iter().chain(second).chain(quantities))
    };
    let cells = |state: &State| {
        let built = state.built.iter().map(|value| short(value, digits));
        Vec::from_iter((telling.rest.map(|_| rest(&state.rest)).into_iter()).chain(built))
    };

    let second = entry.map(|entry| entry.0).or(linear.then_some("steps"));
    let heads = telling.rest.iter().chain(telling.built);
    let mut rows = vec![
        row(
            "s".into(),
            second.map(String::from),
            heads.map(|head| head.to_string()).collect(),
        ),
        row(
            "start".into(),
            second.map(|_| String::new()),
            cells(&run.start),
        ),
    ];
    let mut before = &run.start;
    for steps in run.steps.chunk_by(|a, b| linear && a.power == b.power) {
        let s = short(&total(steps), digits);
        let sign = if s.starts_with('-') { "" } else { "+" };
        let after = &steps[steps.len() - 1].after;
        let second = second.map(|_| match entry {
            Some((_, of)) => to_place(&of(before, after), entry_digits, run.steps[0].power),
            None => String::from_iter(steps.iter().map(|step| format!("{:+}", step.size))),
        });
        rows.push(row(format!("{sign}{s}"), second, cells(after)));
        before = after;
    }
    rows
}
