//! Running the workload on the simulated core.

use crate::arithmetic::{self, Arithmetic, OnCore};
use crate::progress;
use anyhow::{Context, Result};
use dekatron_hdl::trace::{Trace, Tracer};
use dekatron_hdl::{Build, Size};
use dekatron_model::ieee::{Op, Request, Vector};
use dekatron_sim::ieee::{self, Answer, Backend};
use dekatron_sim::{all_cores, in_parallel, Error, Rtl};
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

/// Answers a request, and tells what the core did.
type Tracing = Box<dyn FnMut(&Request) -> Result<(Answer, Trace), Error>>;

fn tracing(arithmetic: Arithmetic, build: Build) -> Tracing {
    // Only the standard size can be traced. Any other takes the same way through the microprogram.
    if build.size() != Size::Standard {
        let mut standard = tracing(arithmetic, Build::default());
        let mut own: Box<dyn Backend> = match arithmetic {
            Arithmetic::Core => Box::new(OnCore(Rtl::built(build))),
            Arithmetic::Ieee => Box::new(ieee::Rtl::built(build)),
        };
        return Box::new(move |request| Ok((own.evaluate(request)?, standard(request)?.1)));
    }
    if arithmetic.is_ieee() {
        let mut rtl = ieee::Rtl::built(build);
        return Box::new(move |request| {
            let mut tracer = Tracer::default();
            let answer = rtl.observe(request, |unit| tracer.observe(unit.core()))?;
            Ok((answer, tracer.finish()))
        });
    }
    let mut rtl = Rtl::built(build);
    Box::new(move |request| {
        let (answer, trace) = rtl.trace(&arithmetic::core_request(request))?;
        Ok((arithmetic::core_answer(answer), trace))
    })
}

pub(super) fn run(vectors: &[Vector], arithmetic: Arithmetic, build: Build) -> Result<Vec<Run>> {
    let (count, mut runs) = (vectors.len() as u64, Vec::new());
    let bar = progress::of_requests(count);
    let work = |traced: &mut Tracing, job| {
        let vector = vectors[job as usize];
        let (answer, trace) =
            traced(&vector.request).with_context(|| vector.request.to_string())?;
        let second_pass = trace.passes().any(|pass| pass.wide);
        Ok(Run {
            vector,
            answer,
            second_pass,
            routines: trace.routines,
        })
    };
    in_parallel(
        all_cores(),
        count,
        || Ok(tracing(arithmetic, build)),
        work,
        |run: Run| {
            bar.set_message(run.op().name());
            bar.inc(1);
            runs.push(run);
            anyhow::Ok(())
        },
    )?;
    Ok(runs)
}
