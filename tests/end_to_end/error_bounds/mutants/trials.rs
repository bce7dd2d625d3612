//! Runs a design's vectors, and judges what the hardware does with them.

use super::bench::{Bench, Run};
use super::design::{Case, Design};
use super::mutation::Plant;
use dekatron_bounds::Guarantee;
use dekatron_hdl::trace::{Number, Pass};
use dekatron_microprogram::assembler::{operand::Label, Code};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::mark::Mark;
use dekatron_model::any::{golden, Flags, Request};
use dekatron_model::open::Op;
use dekatron_sim::{all_cores, in_parallel, PassError};
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

/// The most requests that go to the bench at once.
const BATCH: usize = 64;

/// A case, as it is or started in the second pass, and what the right microprogram does with it.
struct Trial {
    case: usize,
    wide: bool,
    cycles: u32,
    registers: String,
    outputs: String,
}

pub struct Trials<'a> {
    design: &'a Design,
    program: PathBuf,
    /// The first address at which the exact power test has taken on a request.
    power_test: usize,
    all: Vec<Trial>,
    /// For each address, the trials that reach it, in the order in which they are tried.
    reaching: Vec<Vec<usize>>,
}

impl<'a> Trials<'a> {
    /// Runs every case on the right microprogram, which must pass them all.
    pub fn survey(design: &'a Design) -> Self {
        let mut trials = Self {
            design,
            program: Bench::compile(design),
            power_test: power_test(&design.program.code),
            all: Vec::new(),
            reaching: vec![Vec::new(); design.program.code.lines.len()],
        };
        let mut seen = HashSet::new();
        let mut cases = Vec::from_iter(0..design.cases.len());
        cases.sort_by_key(|&at| !design.cases[at].is_aimed);
        cases.retain(|&at| seen.insert(&design.cases[at].inputs));
        let batches = Vec::from_iter(cases.chunks(BATCH));
        let (mut found, mut ways) = (Vec::new(), HashMap::<_, u32>::new());
        let work = |bench: &mut Bench, job| Ok(trials.of(bench, batches[job as usize]));
        let take = |more: Vec<(Trial, Vec<usize>)>| {
            for (trial, way) in more {
                let alike = ways.entry(way.clone()).or_default();
                *alike += 1;
                let case = &design.cases[trial.case];
                let is_aimed = case.is_aimed || trial.outputs != case.outputs;
                found.push(((!is_aimed, *alike, trial.cycles), trial, way));
            }
            Ok::<(), ()>(())
        };
        let start = || Ok(trials.bench());
        in_parallel(all_cores(), batches.len() as u64, start, work, take).unwrap();
        // A catch comes soonest if each way through the program is tried before any is tried again.
        found.sort_by_key(|it| it.0);
        for (at, (_, trial, way)) in found.into_iter().enumerate() {
            way.iter().for_each(|&word| trials.reaching[word].push(at));
            trials.all.push(trial);
        }
        trials
    }

    /// The trials that these cases give, each with the addresses that it reaches.
    fn of(&self, bench: &mut Bench, cases: &[usize]) -> Vec<(Trial, Vec<usize>)> {
        let (mut found, mut cases) = (Vec::new(), cases.to_vec());
        for wide in [false, true] {
            let runs = bench.run(cases.iter().map(|&at| (&self.design.cases[at], wide)));
            for (at, run) in std::mem::take(&mut cases).into_iter().zip(runs) {
                let case = &self.design.cases[at];
                let is_sound = self.has_sound_passes(case, wide, &run)
                    && !self.mistakes_for_a_power(case.request, &run);
                assert!(is_sound, "{}", case.request);
                // Only the first pass can find that a power lies right on a rounding boundary.
                let is_flagged = case.flagged.as_ref() == Some(&run.outputs);
                let is_one_off = case.flagged.is_some() && !is_flagged;
                if (wide || is_one_off) && run.raises(Flags::UNDECIDED) {
                    continue;
                }
                assert!(
                    is_flagged || run.outputs == case.outputs,
                    "{}",
                    case.request
                );
                let has_one_pass = run.passes().map(|pass| pass.wide).eq([false]);
                if has_one_pass && run.raises(Flags::INEXACT) {
                    cases.push(at);
                }
                let way = run.reached();
                let Run {
                    cycles,
                    registers,
                    outputs,
                    ..
                } = run;
                found.push((
                    Trial {
                        case: at,
                        wide,
                        cycles,
                        registers,
                        outputs,
                    },
                    way,
                ));
            }
        }
        found
    }

    pub fn bench(&self) -> Bench {
        Bench::start(&self.program)
    }

    /// Whether a vector gets there by itself, and not only when it is started in the second pass.
    pub fn reach(&self, address: usize) -> bool {
        self.reaching[address].iter().any(|&at| !self.all[at].wide)
    }

    /// The first request that goes wrong with `plant`, of those that fit in `budget` cycles.
    pub fn catch(&self, bench: &mut Bench, plant: Plant, budget: u64) -> Option<Request> {
        bench.plant(plant);
        let case = |trial: &Trial| &self.design.cases[trial.case];
        let mut trials = self.reaching[plant.address].iter().map(|&at| &self.all[at]);
        let (mut size, mut spent) = (1, 0);
        while spent < budget && trials.len() > 0 {
            let batch = Vec::from_iter(trials.by_ref().take(size));
            let runs = bench.run(batch.iter().map(|trial| (case(trial), trial.wide)));
            for (trial, run) in batch.into_iter().zip(runs) {
                // The survey has measured the right program's registers.
                let is_measured = run.registers == trial.registers;
                let most = self.guarantee(case(trial).request).map(|it| it.max_cycles);
                let is_right = run.outputs == trial.outputs
                    && !self.mistakes_for_a_power(case(trial).request, &run)
                    && most.is_none_or(|most| run.cycles <= most)
                    && (is_measured || self.has_sound_passes(case(trial), trial.wide, &run));
                if !is_right {
                    return Some(case(trial).request);
                }
                spent += u64::from(trial.cycles);
            }
            size = BATCH.min(2 * size);
        }
        None
    }

    /// Whether it asks if x^y is exact, of a function that is no such power. That test reads
    /// registers that the function has not written, and could say yes.
    fn mistakes_for_a_power(&self, request: Request, run: &Run) -> bool {
        use Op::*;
        let powers = [Pow, Pown, Powr, Rootn, Cbrt, Exp2, Log2, Logbase];
        let is_power = request.op.of_core().is_some_and(|op| powers.contains(&op));
        !is_power && run.has_reached(self.power_test)
    }

    fn guarantee(&self, request: Request) -> Option<&Guarantee> {
        self.design.guarantees.iter().find(|it| it.op == request.op)
    }

    /// Each pass must be within its bound and its interval, and the second must not run where the first would do.
    fn has_sound_passes(&self, case: &Case, wide: bool, run: &Run) -> bool {
        let (request, dim) = (case.request, self.design.program.code.dim);
        let Some(bounds) = self.guarantee(request).and_then(|it| it.errors) else {
            return true;
        };
        let passes = Vec::from_iter(run.passes());
        let is_within_bound = |pass: &Pass| {
            let error = PassError::measure(&request, pass);
            error.is_none_or(|it| it.relative() <= bounds[usize::from(wide || pass.wide)])
        };
        let is_needed = match &passes[..] {
            [first, _, ..] => is_near_a_boundary(first, dim, dim.first_test),
            [only] if only.wide && !wide => match request.op.of_core() {
                Some(Op::Comb | Op::Perm) => true,
                // Their first pass asks, before its test, whether a short result is exact.
                Some(Op::Log2p1 | Op::Log10p1) => {
                    let precision = dim.precision / 2 + 1;
                    is_near_a_boundary(only, Dimensions { precision, ..dim }, dim.precision)
                }
                _ => is_near_a_quarter_turn(request, dim),
            },
            _ => true,
        };
        let holds_the_truth = |ends: [Number; 2]| {
            let [low, high] = ends.map(|value| {
                let (wide, bound, base) = Default::default();
                let end = Pass {
                    wide,
                    value,
                    bound,
                    base,
                };
                PassError::measure(&request, &end).map(|it| it.absolute.ratio(&it.exact.abs()))
            });
            low.is_none_or(|it| it <= 0.0) && high.is_none_or(|it| it >= 0.0)
        };
        is_needed && passes.iter().all(is_within_bound) && run.intervals().all(holds_the_truth)
    }
}

fn power_test(code: &Code) -> usize {
    let start = code.address(Label::Routine("exact power"));
    let is_test = |at: &usize| {
        code.lines[*at]
            .marks
            .contains(&Mark::Phase("exact power test"))
    };
    (start..).find(is_test).unwrap()
}

/// Whether range reduction cancels half the digits of a first pass, which then may give up.
fn is_near_a_quarter_turn(angle: Request, dim: Dimensions) -> bool {
    let sizes = [Op::Sin, Op::Cos].map(|op| {
        let mut request = angle;
        request.op = op.into();
        golden::approximate(&request, 2)
    });
    let mut sizes = sizes.into_iter().flatten().map(Number::from);
    sizes.any(|it| it.to_f64().abs() < 10f64.powi(-dim.first_test / 2))
}

/// Whether a rounding boundary lies within an error of so many `digits`.
fn is_near_a_boundary(pass: &Pass, dim: Dimensions, digits: i32) -> bool {
    let (tested, value) = (10f64.powi(-digits), pass.value.abs());
    // Scaled so that the boundaries are the whole numbers.
    let halves = (&value + &value).scaled(dim.precision - 1 - value.significant().1);
    let (digits, first) = halves.significant();
    let fraction = digits.get(first as usize + 1..).unwrap_or_default();
    let below = Number::from((
        format!("0{fraction}").parse().unwrap(),
        -(fraction.len() as i32),
    ));
    let gaps = [&Number::from(1) - &below, below].map(|gap| gap.ratio(&halves));
    // Only a correction has an error. The hardware rounds the ends of its interval to working numbers.
    let computed = (pass.base.as_ref()).map_or(pass.value.clone(), |base| &pass.value - base);
    gaps[0].min(gaps[1]) <= tested * (1.001 * computed.abs().ratio(&value) + tested)
}
