//! Screens a smooth function, by polynomials through the golden model's values.

use super::runs::{is_near, Runs, HALVES, NEAR};
use super::Decade;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

const TERMS: usize = 8;
/// Fewer coefficients than this are not worth a polynomial.
const FEW: u32 = 32;
/// The share by which a polynomial may miss the model, at points between its nodes.
const TOLERANCE: f64 = NEAR / 10.0;
/// So many values are tested at once, with no branch between them.
const BLOCK: usize = 64;

/// The size of the result times [`HALVES`], in powers of the distance from `middle`.
struct Polynomial {
    middle: f64,
    terms: [f64; TERMS],
    near: f64,
}

/// Halves the range until a polynomial fits it.
pub fn screen(decade: Decade, coefficients: RangeInclusive<u32>, runs: &mut Runs) {
    let (first, last) = (*coefficients.start(), *coefficients.end());
    if last - first < FEW {
        let is_hit = |&it: &u32| {
            decade
                .size(it)
                .is_some_and(|it| is_near(it.0 * HALVES, decade.near(it.1)))
        };
        return coefficients.filter(is_hit).for_each(|it| runs.add(it));
    }
    let middle = first.midpoint(last);
    // A function's domain and range each reach to an end of any stretch that they meet.
    if [first, middle, last]
        .iter()
        .all(|&it| decade.size(it).is_none())
    {
        return;
    }
    match Polynomial::fitted(decade, first, last) {
        Some(polynomial) => polynomial.screen(first, last, runs),
        None => {
            screen(decade, first..=middle, runs);
            screen(decade, middle + 1..=last, runs);
        }
    }
}

impl Polynomial {
    /// Through Chebyshev's points, both ends among them. `None` if it misses, or if the results do not
    /// all have one exponent.
    fn fitted(decade: Decade, first: u32, last: u32) -> Option<Self> {
        let (middle, half) = (f64::from(first + last) / 2.0, f64::from(last - first) / 2.0);
        let point = |at: f64| (middle - half * (PI * at / (TERMS - 1) as f64).cos()).round();
        let exponent = decade.size(middle as u32)?.1;
        let value = |point: f64| {
            let (size, own) = decade.size(point as u32)?;
            let size = size * 10f64.powi(own - exponent);
            (1.0 - TOLERANCE..10.0 + TOLERANCE)
                .contains(&size)
                .then_some(size * HALVES)
        };
        let nodes: [f64; TERMS] = std::array::from_fn(|at| point(at as f64));
        let mut terms = [0.0; TERMS];
        for at in (0..TERMS).map(|at| (at + TERMS - 1) % TERMS) {
            terms[at] = value(nodes[at])?;
        }
        // Newton's divided differences, and then his form multiplied out.
        for (order, at) in (1..TERMS).flat_map(|it| (it..TERMS).rev().map(move |at| (it, at))) {
            terms[at] = (terms[at] - terms[at - 1]) / (nodes[at] - nodes[at - order]);
        }
        for (node, at) in (0..TERMS - 1)
            .rev()
            .flat_map(|it| (it..TERMS - 1).map(move |at| (it, at)))
        {
            terms[at] -= (nodes[node] - middle) * terms[at + 1];
        }
        let polynomial = Self {
            middle,
            terms,
            near: decade.near(exponent),
        };
        let fits = |&point: &f64| {
            value(point).is_some_and(|it| (polynomial.at(point) - it).abs() < it * TOLERANCE)
        };
        [0.5, 3.5, 6.5]
            .map(point)
            .iter()
            .all(fits)
            .then_some(polynomial)
    }

    #[inline(always)]
    fn at(&self, point: f64) -> f64 {
        let distance = point - self.middle;
        (self.terms.iter()).rfold(0.0, |sum, term| sum * distance + term)
    }

    fn screen(&self, first: u32, last: u32, runs: &mut Runs) {
        let offsets: [f64; BLOCK] = std::array::from_fn(|at| at as f64);
        for start in (first..=last).step_by(BLOCK) {
            let is_hit = |offset: f64| is_near(self.at(f64::from(start) + offset), self.near);
            if offsets.iter().fold(false, |any, &it| any | is_hit(it)) {
                let block = (start..=last).zip(offsets).filter(|it| is_hit(it.1));
                block.for_each(|it| runs.add(it.0));
            }
        }
    }
}
