//! Running the workload on the simulated core.

use crate::arithmetic::Arithmetic;
use crate::progress;
use anyhow::{Context, Result};
use dekatron_hdl::{Build, Size};
use dekatron_model::any::{Op, Vector};
use dekatron_sim::any::{Answer, Backend};
use dekatron_sim::{all_cores, in_parallel, Rtl};
use std::collections::BTreeMap;

/// What the core did with one vector.
pub(super) struct Run {
    pub vector: Vector,
    pub answer: Answer,
    pub second_pass: bool,
    /// The cycles in each routine of the microprogram.
    pub routines: BTreeMap<&'static str, u32>,
}

impl Run {
    pub fn op(&self) -> Op {
        self.vector.request.op
    }
}

pub(super) fn run(vectors: &[Vector], arithmetic: Arithmetic, build: Build) -> Result<Vec<Run>> {
    let (count, mut runs) = (vectors.len() as u64, Vec::new());
    let bar = progress::of_requests(count);
    // Only the standard size can be traced. Any other takes the same way through the microprogram.
    let start = || {
        let rtl = |build| Rtl::running(arithmetic, build);
        Ok(match build.size() {
            Size::Standard => (rtl(build), None),
            _ => (rtl(Build::default().with_all()), Some(rtl(build))),
        })
    };
    let work = |(standard, other): &mut (Rtl, Option<Rtl>), job| {
        let vector = vectors[job as usize];
        let request = &vector.request;
        let (answer, trace) = standard
            .traced(request)
            .with_context(|| request.to_string())?;
        let answer = other
            .as_mut()
            .map_or(Ok(answer), |rtl| rtl.evaluate(request));
        let answer = answer.with_context(|| request.to_string())?;
        let second_pass = trace.passes().any(|pass| pass.wide);
        Ok(Run {
            vector,
            answer,
            second_pass,
            routines: trace.routines,
        })
    };
    in_parallel(all_cores(), count, start, work, |run: Run| {
        bar.set_message(run.op().name());
        bar.inc(1);
        runs.push(run);
        anyhow::Ok(())
    })?;
    Ok(runs)
}
