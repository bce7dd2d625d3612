//! Several back ends of one kind, which share a list of requests among the machine's cores.

use crate::options::BackendArgs;
use anyhow::Result;
use dekatron_model::any::Request;
use dekatron_sim::any::{Answer, Backend};
use dekatron_sim::{all_cores, in_parallel, Error};
use std::path::Path;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Fewer requests than this do not pay for opening another back end.
const SHARE: usize = 16;
/// Each back end gets its share in about this many parts, so that all end together.
const PARTS: usize = 32;
/// A run that has kept the default back end busy for this long is told of the quicker ones.
const LONG: Duration = Duration::from_secs(3);
const QUICKER: &str = "note: the default back end is the slowest; --backend verilator runs the \
    same hardware far faster, and --backend model is software with the same results";

pub struct Pool<'a> {
    kind: &'a BackendArgs,
    backends: Vec<Box<dyn Backend + Send>>,
    most: usize,
    busy: Duration,
    advice: Option<&'static str>,
}

impl<'a> Pool<'a> {
    /// Opens the first back end. Its waveform is not written over any of `inputs`.
    pub fn open(
        kind: &'a BackendArgs,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Self> {
        Ok(Self {
            kind,
            backends: vec![kind.open_apart_from(inputs)?],
            most: if kind.is_single() { 1 } else { all_cores() },
            busy: Duration::ZERO,
            advice: kind.is_slowest().then_some(QUICKER),
        })
    }

    /// The answers in order. They end early, with that error, at the first that is fatal.
    pub fn evaluate(&mut self, requests: &[Request]) -> Result<Vec<Result<Answer, Error>>> {
        let threads = (requests.len() / SHARE).clamp(1, self.most);
        while self.backends.len() < threads {
            self.backends.push(self.kind.open()?);
        }
        let started = Instant::now();
        let parts = Vec::from_iter(requests.chunks(requests.len() / threads / PARTS + 1));
        let idle = Mutex::new(self.backends.iter_mut());
        let mut answers = Vec::with_capacity(requests.len());
        // The error only ends the work: its cause is the last of the answers.
        let _ = in_parallel(
            threads,
            parts.len() as u64,
            || idle.lock().ok().and_then(|mut idle| idle.next()).ok_or(()),
            |backend, part| Ok(backend.evaluate_all(parts[part as usize])),
            |part| {
                answers.extend(part);
                match answers.last() {
                    Some(Err(error)) if error.is_fatal() => Err(()),
                    _ => Ok(()),
                }
            },
        );
        self.busy += started.elapsed();
        Ok(answers)
    }

    /// Once in a long run, which back end would be quicker.
    pub fn advice(&mut self) -> Option<&'static str> {
        self.advice.take_if(|_| self.busy >= LONG)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use clap::Parser;

    #[derive(Parser)]
    struct Line {
        #[command(flatten)]
        backend: BackendArgs,
    }

    #[test]
    fn only_a_long_run_on_the_default_back_end_is_advised_and_only_once() {
        for (backend, expected) in [("rtl", Some(QUICKER)), ("model", None)] {
            let line = Line::parse_from(["", "--backend", backend]);
            let mut pool = Pool::open(&line.backend, [""; 0]).unwrap();
            assert_eq!(pool.advice(), None);
            pool.busy = LONG;
            assert_eq!([pool.advice(), pool.advice()], [expected, None]);
        }
    }
}
