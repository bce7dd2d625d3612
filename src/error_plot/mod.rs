//! The error of the core's unrounded values, against the operand.

mod picture;

use crate::destination::save;
use crate::progress;
use anyhow::{ensure, Context, Result};
use dekatron_hdl::trace::{Number, Pass};
use dekatron_model::open::{Decimal, Op, Request};
use dekatron_sim::open::sweep;
use dekatron_sim::{in_parallel, PassError, Rtl};
use std::path::Path;

/// One pass of one request. The figures are logarithms to base ten.
struct Sample {
    wide: bool,
    /// The size of the first operand.
    operand: f64,
    /// In units of the result's sixteenth digit.
    error: f64,
    bound: f64,
}

/// Draws the first `count` requests of the sweep of `op`. Fails if an error exceeds its bound.
pub fn draw(path: &Path, op: Op, seed: u64, count: u64, threads: usize) -> Result<()> {
    let (bar, mut samples) = (
        progress::of_requests(count).with_message("plotting"),
        Vec::new(),
    );
    let work = |rtl: &mut Rtl, index| {
        let vector = sweep::vector(op, seed, index);
        let (_, trace) = rtl
            .trace(&vector.request)
            .with_context(|| vector.request.to_string())?;
        let passes = trace.passes();
        Ok(Vec::from_iter(
            passes.filter_map(|pass| Sample::new(&vector.request, pass)),
        ))
    };
    in_parallel(
        threads,
        count,
        || Ok(Rtl::new()),
        work,
        |more| {
            bar.inc(1);
            samples.extend(more);
            anyhow::Ok(())
        },
    )?;
    ensure!(
        !samples.is_empty(),
        "there is no error to plot: the core rounds these results of '{op}' from exact values"
    );
    save(path, &picture::of(op, &samples))?;
    let beyond = samples
        .iter()
        .filter(|sample| sample.error > sample.bound)
        .count();
    ensure!(
        beyond == 0,
        "{beyond} of the unrounded values are outside their error bounds"
    );
    Ok(())
}

impl Sample {
    fn new(request: &Request, pass: &Pass) -> Option<Self> {
        let error = PassError::measure(request, pass)?;
        let unit = f64::from(error.exact.significant().1) - f64::from(Decimal::DIGITS - 1);
        let operand = log10(&size(request.x));
        operand.is_finite().then(|| Self {
            wide: pass.wide,
            operand,
            error: log10(&error.absolute) - unit,
            bound: log10(&pass.bound) - unit,
        })
    }
}

fn size(x: Decimal) -> Number {
    (x.coefficient().into(), x.exponent()).into()
}

/// The logarithm of the size; minus infinity for zero.
fn log10(number: &Number) -> f64 {
    let decade = number.significant().1;
    number.scaled(-decade).to_f64().abs().log10() + f64::from(decade)
}
