//! One run of the divider, with its scaled registers turned into the quantities they stand for.

use super::figures::{rough, short};
use dekatron_hdl::trace::{Loop, Method, Number, Registers};

/// Significant digits in a table.
const SHOWN: usize = 17;

/// Where a loop stands.
pub(super) struct State {
    /// What the loop drives to zero.
    pub residual: Number,
    /// What it builds up.
    pub built: Vec<Number>,
}

pub(super) struct Decade {
    /// Its steps are about 10^-`number`.
    pub number: i32,
    /// How many, with their sign.
    pub count: i64,
    /// The state after each.
    pub states: Vec<State>,
}

pub(super) struct Steps {
    pub method: Method,
    pub start: State,
    pub decades: Vec<Decade>,
}

fn times(number: &Number, factor: i32, power: i32) -> Number {
    Number::from((&number.digits * factor, number.exponent + power))
}

impl State {
    fn of(method: Method, Registers { x, y, z, j, k }: &Registers) -> Self {
        let (small, sum) = (z.scaled(-j), y.scaled(k - j));
        let (residual, built) = match method {
            Method::Division | Method::Remainder => (z.scaled(-k), vec![y.clone()]),
            Method::Root => (times(z, 2, -k), vec![x.clone()]),
            Method::Exponential => (small, vec![x.clone()]),
            // X starts at 4.
            Method::Logarithm => (times(&small, 25, -2), vec![times(x, 25, -2), sum]),
            Method::Splitting | Method::Rotation | Method::Vectoring => {
                (small, vec![x.clone(), sum])
            }
        };
        Self { residual, built }
    }
}

impl Steps {
    pub fn of(run: &Loop) -> Self {
        let method = run.method;
        let first = match method {
            Method::Division | Method::Root => run.start.k,
            _ => run.start.j,
        };
        let decades = run
            .decades
            .iter()
            .zip(first..)
            .map(|(decade, number)| Decade {
                number,
                count: decade.steps.iter().map(|it| i64::from(it.size)).sum(),
                states: decade
                    .steps
                    .iter()
                    .map(|it| State::of(method, &it.after))
                    .collect(),
            });
        Self {
            method,
            start: State::of(method, &run.start),
            decades: decades.collect(),
        }
    }

    /// The heads of the columns: the table constant if there is one, the residual, and the rest.
    pub fn heads(&self) -> (Option<&'static str>, &'static str, &'static [&'static str]) {
        let (angle, logarithm) = (Some("atan(10^-j)"), Some("ln(1 ± 10^-j)"));
        match self.method {
            Method::Division | Method::Remainder => (None, "remainder", &["quotient"]),
            Method::Root => (None, "x - root^2", &["root"]),
            Method::Exponential => (logarithm, "r left", &["product"]),
            Method::Logarithm => (logarithm, "lacking", &["product", "sum"]),
            Method::Splitting | Method::Rotation => (angle, "angle left", &["x", "y"]),
            Method::Vectoring => (angle, "y", &["x", "angle"]),
        }
    }

    pub fn lesson(&self) -> &'static str {
        match self.method {
            Method::Division | Method::Remainder => {
                "Long division with signed digits: subtract or add the divisor until the remainder\n\
                 is nearest zero, then go one digit on. The operands are scaled to between 1 and 10."
            }
            Method::Root => {
                "Digit by digit, from two digits out of a table. Each step moves the root by\n\
                 ±10^-j, and x - root^2 follows by shifts and additions. x is scaled to below 100."
            }
            Method::Exponential => {
                "Multiplying by 1 ± 10^-j is one shift and one addition. Each step does that to a\n\
                 product, and takes the factor's logarithm from r. As r goes to 0 the product goes\n\
                 to e^r. Once r^2 is too small to count, the rest is a multiplication by 1 + r."
            }
            Method::Logarithm => {
                "Multiplying by 1 ± 10^-j is one shift and one addition. Each step does that to bring\n\
                 a product nearer to 1 + u, and adds the factor's logarithm to a sum, which goes to\n\
                 ln(1 + u). Once the square of what is lacking does not count, the rest is a division."
            }
            Method::Splitting | Method::Rotation => {
                "CORDIC. The step x' = x ∓ y 10^-j, y' = y ± x 10^-j turns the vector (x, y) by\n\
                 atan(10^-j), with two shifts and two additions. It also stretches it, which y/x does\n\
                 not see. Each decade takes steps until the angle left is nearest zero. The last\n\
                 bit of angle is its own tangent, so it is turned all at once. Then y/x is the tangent."
            }
            Method::Vectoring => {
                "CORDIC. The step x' = x ± y 10^-j, y' = y ∓ x 10^-j turns the vector (x, y) by\n\
                 atan(10^-j) toward the x axis, with two shifts and two additions. The turns add up to\n\
                 the vector's angle. The last bit of angle is y/x itself, which is a division."
            }
        }
    }

    pub fn summary(&self) -> String {
        let digits = Vec::from_iter(self.decades.iter().map(|it| it.count.to_string()));
        let what = self.heads().2[0];
        format!("{what}, in signed digits: {}", digits.join(" "))
    }

    pub fn table(&self) -> String {
        let (constant, residual, built) = self.heads();
        let row = |first: [String; 2], size: String, state: &State| {
            let size = constant.map(|_| size);
            let built = state.built.iter().map(|value| short(value, SHOWN));
            let cells = first
                .into_iter()
                .chain(size)
                .chain([rough(&state.residual)]);
            cells.chain(built).collect()
        };
        let heads = ["j", "steps"].into_iter().chain(constant).chain([residual]);
        let mut rows: Vec<Vec<String>> = vec![
            heads
                .chain(built.iter().copied())
                .map(String::from)
                .collect(),
            row(Default::default(), String::new(), &self.start),
        ];
        let mut before = &self.start;
        for decade in &self.decades {
            let size = decade
                .states
                .first()
                .map(|after| self.step_size(before, after));
            before = decade.states.last().unwrap_or(before);
            let count = match decade.count {
                0 => "0".to_owned(),
                count => format!("{count:+}"),
            };
            let size = size.map_or(String::new(), |size| short(&size, SHOWN));
            rows.push(row([decade.number.to_string(), count], size, before));
        }
        aligned(&rows)
    }

    /// The table constant, as what one step did to the register that takes it.
    fn step_size(&self, before: &State, after: &State) -> Number {
        match self.method {
            Method::Logarithm => &after.built[1] - &before.built[1],
            Method::Vectoring => (&after.built[1] - &before.built[1]).abs(),
            Method::Splitting | Method::Rotation => (&before.residual - &after.residual).abs(),
            _ => &before.residual - &after.residual,
        }
    }
}

/// The first two columns to the right, and the others to the left with their signs standing out.
fn aligned(rows: &[Vec<String>]) -> String {
    let signed = |column: usize, cell: &String| match column < 2 || cell.starts_with('-') {
        true => cell.clone(),
        false => format!(" {cell}"),
    };
    let width = |column: usize| {
        let cells = rows.iter().map(|row| signed(column, &row[column]));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(column, cell)| {
            let (cell, width) = (signed(column, cell), width(column));
            match column {
                0 | 1 => format!("{cell:>width$} "),
                _ => format!("{cell:<width$} "),
            }
        });
        String::from_iter(cells) + "\n"
    };
    rows.iter().map(line).collect()
}
