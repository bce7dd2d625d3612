//! What counts as near, and the coefficients that were found so.

use super::FULL;
use std::ops::RangeInclusive;

/// A result is near if a boundary is within this share of it. That is a thousand times the widest
/// error that a second pass is tested against, and ten times the error of the screen.
pub const NEAR: f64 = 1e-13;
/// A number from 1 to 10 times this has the whole numbers as its boundaries.
pub const HALVES: f64 = 2.0 * FULL as f64;
/// Coefficients with no more than this between them are one run.
const GAP: u32 = 64;
/// Seven digits cannot cross a boundary so slowly. The results of a longer run are exact, or a base
/// plus a correction, and are nearest at one of its ends.
const LONGEST: u32 = 10_000;
const FRINGE: u32 = 10 * LONGEST;
const SAMPLES: u32 = 4;

/// Whether `halves`, which is a result's size times [`HALVES`], is within the share `near` of a whole number.
#[inline(always)]
pub fn is_near(halves: f64, near: f64) -> bool {
    const ROUNDER: f64 = (1u64 << 52) as f64;
    (halves - (halves + ROUNDER - ROUNDER)).abs() < halves * near
}

#[derive(Default)]
pub struct Runs(Vec<RangeInclusive<u32>>);

impl Runs {
    /// They must come in rising order.
    pub fn add(&mut self, coefficient: u32) {
        match self.0.last_mut() {
            Some(run) if coefficient - run.end() <= GAP => *run = *run.start()..=coefficient,
            _ => self.0.push(coefficient..=coefficient),
        }
    }

    /// All of each short run, and of a long one its ends and some between, which are marked.
    pub fn to_try(&self) -> impl Iterator<Item = (u32, bool)> + '_ {
        let is_long = |run: &&RangeInclusive<u32>| run.end() - run.start() > LONGEST;
        let long = Vec::from_iter(self.0.iter().filter(is_long));
        // The screen's own error frays the end of a long run.
        let is_fringe = move |run: &RangeInclusive<u32>| {
            let mut ends = long.iter().flat_map(|it| [*it.start(), *it.end()]);
            ends.any(|end| end.abs_diff(*run.start()) < FRINGE)
        };
        let runs = self
            .0
            .iter()
            .filter(move |run| is_long(run) || !is_fringe(run));
        runs.flat_map(move |run| {
            let (first, span) = (*run.start(), run.end() - run.start());
            let is_long = is_long(&run);
            let steps = if is_long { SAMPLES - 1 } else { span };
            (0..=steps).map(move |step| (first + step * span / steps.max(1), is_long))
        })
    }
}
