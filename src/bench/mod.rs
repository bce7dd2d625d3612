//! The benchmark: the core's cycles on everyday operands, beside software's time on the same ones.

mod hardware;
mod peers;
mod table;
mod workload;

pub use table::print;

use crate::arithmetic::Arithmetic;
use crate::cycles::{Cycles, Summary};
use anyhow::Result;
use dekatron_hdl::{Board, Build};
use dekatron_model::any::{Format, Op, Unit, Vector};
use hardware::Run;
use peers::Peer;
use serde::Serialize;
use std::collections::BTreeMap;

/// The core's clock on the board.
const CLOCK_MHZ: f64 = Board::CLOCK_HZ as f64 / 1e6;

#[derive(Serialize)]
pub struct Report {
    #[serde(skip)]
    arithmetic: Arithmetic,
    size: &'static str,
    format: String,
    clock_mhz: f64,
    #[serde(flatten)]
    typical: Measurement,
    short: Measurement,
    /// Only for the IEEE unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    money: Option<Measurement>,
}

/// The core and the peers on one workload.
#[derive(Serialize)]
struct Measurement {
    operations: Vec<Operation>,
    peers: Vec<Comparison>,
}

/// The core on all of one operation's operands.
#[derive(Serialize)]
struct Operation {
    op: &'static str,
    requests: usize,
    #[serde(flatten)]
    cycles: Summary,
    mean_us: f64,
    /// The share of the requests that take it, from 0 to 1.
    second_pass: f64,
    misrounded: usize,
    /// The mean cycles in each routine of the microprogram.
    #[serde(skip_serializing_if = "Option::is_none")]
    routines: Option<BTreeMap<&'static str, f64>>,
}

/// One peer, on the operations that it has; `unavailable` says why there are none.
#[derive(Serialize)]
struct Comparison {
    name: &'static str,
    version: Option<String>,
    unavailable: Option<String>,
    operations: Vec<Contest>,
}

/// A peer and the core on the operands in radians, as no peer has degrees.
#[derive(Serialize)]
struct Contest {
    op: &'static str,
    requests: usize,
    peer_us: f64,
    core_us: f64,
    /// The core's time over the peer's: below 1, the core is faster.
    ratio: f64,
    misrounded: usize,
}

impl Report {
    pub fn measure(
        ops: &[Op],
        arithmetic: Arithmetic,
        build: Build,
        with_peers: bool,
        with_profile: bool,
    ) -> Result<Self> {
        // It is simulated first and the peers are timed after, so that they have the machine alone.
        let measure = |workload: Vec<Vector>| {
            let runs = hardware::run(&workload, arithmetic, build);
            runs.map(|runs| {
                Measurement::new(
                    &runs,
                    with_peers.then_some(arithmetic.format()),
                    with_profile,
                )
            })
        };
        Ok(Self {
            size: build.size().name(),
            format: arithmetic.format().to_string(),
            clock_mhz: CLOCK_MHZ,
            arithmetic,
            typical: measure(workload::typical(ops, arithmetic))?,
            short: measure(workload::short(ops, arithmetic))?,
            money: (arithmetic
                .has_words()
                .then(|| measure(workload::money(ops, arithmetic))))
            .transpose()?,
        })
    }

    /// True if the core got every result right.
    pub fn is_right(&self) -> bool {
        let measurements = [&self.typical, &self.short].into_iter().chain(&self.money);
        let mut operations = measurements.flat_map(|it| &it.operations);
        operations.all(|operation| operation.misrounded == 0)
    }
}

impl Measurement {
    /// With the peers in the format `raced`, if one is given.
    fn new(runs: &[Run], raced: Option<Format>, with_profile: bool) -> Self {
        let by_op: Vec<_> = runs.chunk_by(|a, b| a.op() == b.op()).collect();
        let peers = peers::ALL.iter().filter_map(|peer| Some((peer, raced?)));
        Self {
            operations: by_op
                .iter()
                .map(|runs| Operation::new(runs, with_profile))
                .collect(),
            peers: peers
                .map(|(peer, format)| Comparison::new(peer, format, &by_op))
                .collect(),
        }
    }
}

fn cycles<'a>(runs: impl IntoIterator<Item = &'a Run>) -> (Summary, f64) {
    let mut cycles = Cycles::default();
    runs.into_iter()
        .filter_map(|run| run.answer.cycles)
        .for_each(|count| cycles.add(count));
    let summary = cycles.summary();
    let mean_us = summary.mean_cycles.unwrap_or(f64::NAN) / CLOCK_MHZ;
    (summary, mean_us)
}

fn profile(runs: &[Run]) -> BTreeMap<&'static str, f64> {
    let mut sums = BTreeMap::new();
    for (&routine, cycles) in runs.iter().flat_map(|run| &run.routines) {
        *sums.entry(routine).or_insert(0) += cycles;
    }
    sums.into_iter()
        .map(|(routine, sum)| (routine, f64::from(sum) / runs.len() as f64))
        .collect()
}

impl Operation {
    fn new(runs: &[Run], with_profile: bool) -> Self {
        let (cycles, mean_us) = cycles(runs);
        Self {
            op: runs[0].op().name(),
            requests: runs.len(),
            cycles,
            mean_us,
            second_pass: runs.iter().filter(|run| run.second_pass).count() as f64
                / runs.len() as f64,
            routines: with_profile.then(|| profile(runs)),
            misrounded: runs
                .iter()
                .filter(|run| run.answer.outcome != run.vector.expected)
                .count(),
        }
    }
}

impl Comparison {
    fn new(peer: &Peer, format: Format, by_op: &[&[Run]]) -> Self {
        let compared = peer.prepare(format).and_then(|timer| {
            let contests = by_op
                .iter()
                .filter_map(|runs| Contest::new(&timer, runs).transpose());
            Ok((contests.collect::<Result<_>>()?, timer.version))
        });
        match compared {
            Ok((operations, version)) => Self {
                name: peer.name,
                version,
                unavailable: None,
                operations,
            },
            Err(error) => Self {
                name: peer.name,
                version: None,
                unavailable: Some(format!("{error:#}")),
                operations: Vec::new(),
            },
        }
    }
}

impl Contest {
    fn new(timer: &peers::Timer, runs: &[Run]) -> Result<Option<Self>> {
        let shared: Vec<_> = runs
            .iter()
            .filter(|run| run.vector.request.unit == Unit::Rad)
            .collect();
        let requests = Vec::from_iter(shared.iter().map(|run| run.vector.request));
        let Some(timing) = timer.time(runs[0].op(), &requests)? else {
            return Ok(None);
        };
        let (_, core_us) = cycles(shared.iter().copied());
        Ok(Some(Self {
            op: runs[0].op().name(),
            requests: shared.len(),
            peer_us: timing.microseconds,
            core_us,
            ratio: core_us / timing.microseconds,
            misrounded: shared
                .iter()
                .zip(timing.results)
                .filter(|(run, result)| run.vector.expected.value.value() != *result)
                .count(),
        }))
    }
}
