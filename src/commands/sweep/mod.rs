//! `dekatron sweep`

mod tally;

use crate::options::{BackendArgs, OpArgs};
use crate::report::{self, Usage};
use crate::{error_plot, progress};
use anyhow::Result;
use clap::builder::ArgPredicate;
use dekatron_model::any::{sweep, Op, Vector};
use dekatron_sim::any::{Answer, Backend};
use dekatron_sim::{all_cores, in_parallel, Error};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use tally::{summarise, Tally};

/// Requests that a thread takes at a time.
const CHUNK: u64 = 50;

const EXAMPLES: &str = "\
Each mismatch is printed as a vector line, and all else as comments, so that the output is a file
for `dekatron check`. Some requests are aimed so near a rounding boundary that the core must flag
them `undecided`; such an answer is counted apart if it is within one unit in the last place.

Examples:
  dekatron sweep
  dekatron sweep --backend verilator --count 10000 --seed 7
  dekatron sweep --op pow --count 500 --print > pow.txt
  dekatron sweep --op tan --svg tan.svg
  dekatron sweep --format decimal128 --op fma,quantize --count 1000";

/// Compare seeded random requests with the golden model
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ops: OpArgs,
    /// Requests for each operation; 1000 by default with --svg
    #[arg(long, short = 'n', default_value = "28")]
    #[arg(default_value_if("svg", ArgPredicate::IsPresent, "1000"))]
    #[arg(value_parser = clap::value_parser!(u64).range(1..1 << 48))]
    count: u64,
    /// The same seed gives the same requests
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    backend: BackendArgs,
    /// Simulators to run side by side [default: one for each core]
    #[arg(long, short, value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Also plot one operation's unrounded error against its operand, from the rtl back end
    #[arg(long, value_name = "FILE", requires = "op", conflicts_with_all = ["print", "ieee", "format"])]
    svg: Option<PathBuf>,
    /// Print the vectors, and run none
    #[arg(long, conflicts_with_all = ["backend", "json"])]
    print: bool,
    /// Print one JSON object, with a summary and the mismatches of each operation
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let (arithmetic, ops) = (
            self.backend.arithmetic(),
            self.ops.chosen(self.backend.core())?,
        );
        if self.print {
            let out = &mut io::stdout().lock();
            for (&op, index) in ops
                .iter()
                .flat_map(|op| (0..self.count).map(move |index| (op, index)))
            {
                let vector = sweep::vector(arithmetic, op, self.seed, index);
                writeln!(out, "{vector}")?;
            }
            return Ok(ExitCode::SUCCESS);
        }
        if self.svg.is_some() && ops.len() > 1 {
            return Err(
                Usage("--svg plots one operation; name only one with --op".to_owned()).into(),
            );
        }
        if self.backend.is_model() {
            report::warning("this compares the golden model with itself");
        }
        let mut clean = true;
        report::reader_has_gone(self.sweep(&ops, &mut clean))?;
        if let Some((path, op)) = self.svg.as_ref().zip(ops[0].of_core()) {
            error_plot::draw(path, op, self.seed, self.count, self.threads())?;
        }
        Ok(report::status(clean))
    }

    fn sweep(&self, ops: &[Op], clean: &mut bool) -> Result<()> {
        let arithmetic = self.backend.arithmetic();
        let chunks = self.count.div_ceil(CHUNK);
        let bar = progress::of_requests(self.count * ops.len() as u64);
        let out = &mut io::stdout();
        let (mut rows, mut tally) = (Vec::new(), Tally::default());
        let work = |backend: &mut Box<dyn Backend + Send>, job: u64| {
            let (op, first) = (ops[(job / chunks) as usize], job % chunks * CHUNK);
            let indices = first..self.count.min(first + CHUNK);
            Ok((
                op,
                run(
                    &mut **backend,
                    indices
                        .map(|index| sweep::vector(arithmetic, op, self.seed, index))
                        .collect(),
                )?,
            ))
        };
        in_parallel(
            self.threads(),
            chunks * ops.len() as u64,
            || self.backend.open(),
            work,
            |(op, results)| {
                bar.set_message(op.name());
                bar.inc(results.len() as u64);
                for line in results
                    .iter()
                    .filter_map(|(vector, answer)| tally.add(vector, answer))
                    .collect::<Vec<_>>()
                {
                    *clean = false;
                    if self.json {
                        tally.lines.push(line);
                    } else {
                        bar.suspend(|| writeln!(out, "{line}"))?;
                    }
                }
                if tally.requests == self.count {
                    rows.push(std::mem::take(&mut tally).row(op));
                }
                anyhow::Ok(())
            },
        )?;
        bar.finish_and_clear();
        Ok(summarise(out, &rows, self.seed, self.json)?)
    }

    fn threads(&self) -> usize {
        if self.backend.is_single() {
            1
        } else {
            self.jobs.map_or_else(all_cores, usize::from)
        }
    }
}

/// A vector with the back end's answer, or with a fault that concerns it alone.
type Trial = (Vector, Result<Answer, Error>);

fn run(backend: &mut dyn Backend, vectors: Vec<Vector>) -> Result<Vec<Trial>, Error> {
    let requests: Vec<_> = vectors.iter().map(|vector| vector.request).collect();
    let results = vectors.into_iter().zip(backend.evaluate_all(&requests));
    results
        .map(|(vector, answer)| match answer {
            Err(error) if error.is_fatal() => Err(error),
            answer => Ok((vector, answer)),
        })
        .collect()
}
