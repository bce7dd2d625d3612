//! A loop as a table, whose heads say how each row follows from the one above.

use super::figures::short;
use dekatron_hdl::trace::{Loop, Method, Number, State, Step};

/// The columns of a page that the quantities share, and what each takes besides its digits.
const ROOM: usize = 87;
const TRIMMINGS: usize = 9;
/// A rest that shrinks keeps at least this many digits.
const FEWEST: usize = 6;

/// How a loop is told.
pub(super) struct Telling {
    pub title: &'static str,
    pub lesson: &'static str,
    /// The head of the rest's column, if it has one, and those of what the loop builds.
    rest: Option<&'static str>,
    built: &'static [&'static str],
}

impl Telling {
    pub fn of(run: &Loop) -> Self {
        let (title, rest, built, lesson): (_, _, &[_], _) = match run.method {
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
            Method::Exponential if run.start.built[0].is_zero() => (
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
            Method::Rotation => (
                "rotation",
                None,
                &["X' = X - s Y", "Y' = Y + s X"],
                "CORDIC: the vector (X, Y) starts as (1, t), at the angle t. Each of the same \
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
        self.rest?.split(['\'', ' ']).next()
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

/// The heads, the start, and then the steps, with at most `digits` in each number.
pub(super) fn rows(run: &Loop, digits: usize) -> Vec<Vec<String>> {
    let (telling, linear) = (Telling::of(run), is_linear(run.method));
    let heads = Vec::from_iter(telling.rest.iter().chain(telling.built));
    let digits = digits.min(ROOM / heads.len() - TRIMMINGS);
    let rest = |rest: &Number| {
        // A table's entries are not exact, so the rest is shown to a fixed place.
        let shrunk = (run.start.rest.significant().1 - rest.significant().1).max(0) as usize;
        match linear {
            true => short(rest, digits),
            false => short(rest, digits.saturating_sub(shrunk).max(FEWEST)),
        }
    };
    let row = |s: String, made_of: String, quantities: Vec<String>| {
        let first = [Some(s), linear.then_some(made_of)].into_iter().flatten();
        Vec::from_iter(first.chain(quantities))
    };
    let cells = |state: &State| {
        let built = state.built.iter().map(|value| short(value, digits));
        Vec::from_iter((telling.rest.map(|_| rest(&state.rest)).into_iter()).chain(built))
    };

    let heads = heads.iter().map(|head| head.to_string()).collect();
    let mut rows = vec![
        row("s".into(), "steps".into(), heads),
        row("start".into(), String::new(), cells(&run.start)),
    ];
    for steps in run.steps.chunk_by(|a, b| linear && a.power == b.power) {
        let s = short(&total(steps), digits);
        let sign = if s.starts_with('-') { "" } else { "+" };
        let sizes = String::from_iter(steps.iter().map(|step| format!("{:+}", step.size)));
        let after = &steps[steps.len() - 1].after;
        rows.push(row(format!("{sign}{s}"), sizes, cells(after)));
    }
    rows
}
