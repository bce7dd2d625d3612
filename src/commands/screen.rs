//! `dekatron screen`

use crate::arithmetic::Arithmetic;
use crate::options::{BackendArgs, OpArgs};
use crate::report::{self, Usage};
use anyhow::Result;
use dekatron_model::any::{golden, Flags};
use dekatron_sim::any::Backend;
use dekatron_sim::screen::{Function, FORMAT};
use dekatron_sim::{all_cores, in_parallel};
use serde::Serialize;
use std::io::{self, Write};
use std::process::ExitCode;

const EXAMPLES: &str = "\
It finds each operand whose result is within 1e-13 of a rounding boundary, and simulates those. It
fails if any is misrounded or undecided. A function's hardest operand is the one that comes nearest,
of those whose result is neither exact nor an exact base plus something tiny.

Examples:
  dekatron screen --format decimal32 --op exp --decade -3
  dekatron screen --format decimal32 --backend verilator";

/// Try every decimal32 operand of the functions of one operand
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ops: OpArgs,
    /// Only operands whose first digit has this exponent
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(i32).range(i64::from(FORMAT.min_exponent())..=FORMAT.emax().into()))]
    decade: Option<i32>,
    #[command(flatten)]
    backend: BackendArgs,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row {
    function: String,
    simulated: usize,
    undecided: usize,
    /// The requests that are misrounded or undecided.
    faults: Vec<String>,
    hardest: Option<String>,
    distance: Option<f64>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        if self.backend.arithmetic() != Arithmetic::Ieee(FORMAT) {
            let message = format!("only {FORMAT} has few enough operands; give --format {FORMAT}");
            return Err(Usage(message).into());
        }
        let ops = self.ops.chosen(self.backend.core())?;
        let functions = Vec::from_iter(ops.into_iter().flat_map(Function::of));
        if functions.is_empty() {
            let message = "none of these operations is a function of one operand that rounds";
            return Err(Usage(message.to_owned()).into());
        }
        let (out, mut clean) = (&mut io::stdout(), true);
        if !self.json {
            writeln!(
                out,
                "function         simulated  misrounded  undecided  hardest operand  distance"
            )?;
        }
        let threads = if self.backend.is_single() {
            1
        } else {
            all_cores()
        };
        let work = |backend: &mut Box<dyn Backend + Send>, job| {
            self.row(functions[job as usize], &mut **backend)
        };
        let take = |row: Row| {
            clean &= row.faults.is_empty();
            Ok(match self.json {
                true => report::json(out, &row),
                false => row.print(out),
            }?)
        };
        in_parallel(
            threads,
            functions.len() as u64,
            || self.backend.open(),
            work,
            take,
        )?;
        Ok(report::status(clean))
    }

    fn row(&self, function: Function, backend: &mut dyn Backend) -> Result<Row> {
        let all = FORMAT.min_exponent()..=FORMAT.emax();
        let near = function.near(self.decade.map_or(all, |it| it..=it));
        let requests = Vec::from_iter(near.iter().map(|it| function.request(it.operand, it.mode)));
        let (mut faults, mut undecided) = (Vec::new(), 0);
        for (request, answer) in requests.iter().zip(backend.evaluate_all(&requests)) {
            let outcome = answer?.outcome;
            undecided += usize::from(outcome.flags.contains(Flags::UNDECIDED));
            faults.extend(
                (outcome != golden::evaluate(request))
                    .then(|| format!("{request}  # got {outcome}")),
            );
        }
        let mut lone = Vec::from_iter(
            near.iter()
                .filter_map(|it| Some((it.operand, it.distance?))),
        );
        // Of operands that come as near as each other, the one that is nearest to 1 is shown.
        lone.sort_by_key(|&(x, distance)| ((distance as f32).to_bits(), x.decade().abs()));
        let hardest = lone
            .iter()
            .find(|&&(x, distance)| !function.is_plainly_near(x, distance));
        Ok(Row {
            function: function.to_string(),
            simulated: near.len(),
            undecided,
            faults,
            hardest: hardest.map(|it| Arithmetic::Ieee(FORMAT).datum(it.0).to_string()),
            distance: hardest.map(|it| it.1),
        })
    }
}

impl Row {
    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let Self {
            function,
            simulated,
            undecided,
            faults,
            ..
        } = self;
        let (wrong, hardest) = (
            faults.len() - undecided,
            self.hardest.as_deref().unwrap_or("-"),
        );
        let distance = self
            .distance
            .map_or("-".to_owned(), |it| format!("{it:.1e}"));
        writeln!(
            out,
            "{function:16}{simulated:10}{wrong:12}{undecided:11}{hardest:>17}{distance:>10}"
        )?;
        faults
            .iter()
            .try_for_each(|fault| writeln!(out, "  {fault}"))
    }
}
