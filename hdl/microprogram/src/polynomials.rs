//! The polynomials of the gamma and error functions, each as short as its pass allows.
//!
//! All are computed, so a format needs no table of its own.

use crate::isa::dimensions::Dimensions;
use crate::maths::{ten_to, Maths};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// What a polynomial stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    /// Q(t), where 1/Γ(1 + t) = 1 + t Q(t).
    InverseGamma,
    /// S(z), where Stirling's series for x sums to S(1/x^2)/x.
    Stirling,
    /// sin(pi t)/(pi t), of t^2.
    Sinc,
    /// erf(x)/x, of x^2.
    Erf,
    /// G(v - 1), where erfc(x) = e^(-x^2) v G, and v = (2K + 1)/(x + K).
    Erfc,
}

impl Function {
    pub(crate) const ALL: [Self; 5] = [
        Self::InverseGamma,
        Self::Stirling,
        Self::Sinc,
        Self::Erf,
        Self::Erfc,
    ];

    /// The digits that each pass needs of it.
    fn digits(self, dim: Dimensions) -> [i32; 2] {
        match self {
            Self::Erfc => [dim.first_test + 1, dim.power_test() + 1],
            _ => [dim.first_test + 2, dim.second_test + 1],
        }
    }
}

/// One function in one pass.
#[derive(Clone, Debug)]
pub struct Polynomial {
    /// That of its entries in the register file.
    pub name: String,
    /// The least and the largest operand.
    pub domain: [f64; 2],
    /// The most that it differs from the function by: as that stands, and as a share of it.
    pub absolute: f64,
    pub relative: f64,
    /// Its variable is the operand times 10 to this power.
    pub(crate) scale: i32,
    /// From the constant term up, as numbers of [`maths`].
    pub(crate) coefficients: Vec<BigInt>,
}

/// What a remainder by 1 can be, in thousandths.
const REST: i32 = 602;

/// For each [`Function`], those of the two passes.
pub fn polynomials(dim: Dimensions) -> &'static [[Polynomial; 2]] {
    static MADE: Mutex<BTreeMap<Dimensions, &[[Polynomial; 2]]>> = Mutex::new(BTreeMap::new());
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    made.entry(dim).or_insert_with(|| {
        let maker = Maker::new(dim);
        Vec::from_iter(Function::ALL.map(|it| [0, 1].map(|pass| maker.make(it, pass)))).leak()
    })
}

pub(crate) fn maths(dim: Dimensions) -> Maths {
    Maths::to(dim.fraction)
}

/// In each pass, Stirling's series is used from this operand on. At x it can give 2.7 x digits.
pub(crate) fn stirling_from(dim: Dimensions) -> [i32; 2] {
    (Function::Stirling.digits(dim)).map(|digits| if digits < 24 { 10 } else { 40 })
}

/// The K of [`Function::Erfc`]. This one makes the polynomial about the shortest.
pub(crate) fn erfc_offset(dim: Dimensions) -> i32 {
    dim.first_pass.isqrt() + 1
}

struct Maker {
    dim: Dimensions,
    maths: Maths,
    /// So many terms of a series that converges everywhere leave out nothing that counts.
    terms: usize,
    zetas: Vec<BigInt>,
    pi_squared: BigInt,
    two_over_root_pi: BigInt,
}

impl Maker {
    fn new(dim: Dimensions) -> Self {
        let (maths, terms) = (maths(dim), dim.second_test as usize + 12);
        let pi = maths.pi();
        Self {
            dim,
            terms,
            zetas: maths.zetas(2 * terms, terms),
            pi_squared: maths.multiply(&pi, &pi),
            two_over_root_pi: maths.divide(&(&maths.one * 2), &(pi * &maths.one).sqrt()),
            maths,
        }
    }

    fn make(&self, function: Function, pass: usize) -> Polynomial {
        let (maths, digits) = (&self.maths, function.digits(self.dim)[pass]);
        let (one, tolerance) = (&maths.one, &maths.one / ten_to(digits));
        let (zero, rest) = (BigInt::zero(), one * REST / 1000);
        let series = |first: &BigInt, next: &dyn Fn(&BigInt, i64) -> BigInt| {
            let mut terms = vec![first.clone()];
            (1..self.terms).for_each(|n| terms.push(next(&terms[n - 1], n as i64)));
            terms
        };
        let polynomial = match function {
            Function::InverseGamma => {
                self.shortened(self.inverse_gamma(), [-&rest, rest], &tolerance)
            }
            Function::Stirling => self.stirling(stirling_from(self.dim)[pass], &tolerance),
            Function::Sinc => {
                let next = |last: &BigInt, n| {
                    -maths.multiply(last, &self.pi_squared) / (2 * n * (2 * n + 1))
                };
                self.shortened(
                    series(one, &next),
                    [zero, maths.multiply(&rest, &rest)],
                    &tolerance,
                )
            }
            Function::Erf => {
                let next = |last: &BigInt, n| -last * (2 * n - 1) / (n * (2 * n + 1));
                self.shortened(
                    series(&self.two_over_root_pi, &next),
                    [zero, one.clone()],
                    &tolerance,
                )
            }
            Function::Erfc => self.erfc(digits),
        };
        Polynomial {
            name: format!("{function:?} polynomial {}", pass + 1).to_lowercase(),
            ..polynomial
        }
    }

    fn float(&self, value: &BigInt) -> f64 {
        let [top, bottom] = [value, &self.maths.one].map(|it| it.to_f64().unwrap_or(f64::NAN));
        top / bottom
    }

    /// Chebyshev's economisation. The highest term gives way to lower ones for as long as the error
    /// allows. The series' last term must be no smaller than all that follow it.
    fn shortened(
        &self,
        mut terms: Vec<BigInt>,
        [low, high]: [BigInt; 2],
        tolerance: &BigInt,
    ) -> Polynomial {
        let maths = &self.maths;
        let (middle, quarter) = ((&low + &high) / 2, (&high - &low) / 4);
        let step = maths.multiply(&quarter, &quarter);
        // Of all polynomials that start with t^n, the nth of these stays nearest to zero.
        let mut monic = vec![vec![maths.one.clone()], vec![-&middle, maths.one.clone()]];
        for n in 2..terms.len() {
            let entry = |of: usize, at: usize| monic[of].get(at).cloned().unwrap_or_default();
            let next = |at: usize| {
                let earlier = maths.multiply(&entry(n - 2, at), &step) * (1 + i32::from(n == 2));
                entry(n - 1, at.wrapping_sub(1))
                    - maths.multiply(&entry(n - 1, at), &middle)
                    - earlier
            };
            monic.push(Vec::from_iter((0..=n).map(next)));
        }
        let size = |terms: &[BigInt], at: &BigInt| {
            (1..terms.len()).fold(terms[terms.len() - 1].abs(), |size, _| {
                maths.multiply(&size, at)
            })
        };
        let mut error = size(&terms, &high);
        while &error + size(&terms, &quarter) * 2 < *tolerance {
            error += size(&terms, &quarter) * 2;
            let highest = terms.pop().expect("the function is not zero");
            let lower = &monic[terms.len()];
            (terms.iter_mut().zip(lower))
                .for_each(|(term, it)| *term -= maths.multiply(&highest, it));
        }
        Polynomial {
            name: String::new(),
            domain: [low, high].map(|it| self.float(&it)),
            absolute: self.float(&error),
            relative: 0.0,
            scale: 0,
            coefficients: terms,
        }
    }

    /// The logarithm of 1/Γ(1 + t) is γ t - ζ(2) t^2/2 + ζ(3) t^3/3 and so on.
    fn inverse_gamma(&self) -> Vec<BigInt> {
        let maths = &self.maths;
        let mut terms = vec![maths.one.clone()];
        for n in 1..=self.terms {
            let part =
                |k: usize| maths.multiply(&self.zetas[k], &terms[n - k]) * (k as i32 % 2 * 2 - 1);
            terms.push((1..=n).map(part).sum::<BigInt>() / n);
        }
        terms.split_off(1)
    }

    /// The kth coefficient is 2 (2k - 2)! ζ(2k)/(2 pi)^2k, and the signs alternate.
    fn stirling(&self, least: i32, tolerance: &BigInt) -> Polynomial {
        let (maths, scale) = (&self.maths, (least * least - 1).ilog10() as i32);
        let high = &maths.one * ten_to(scale) / (least * least);
        let (mut factor, mut power) = (
            maths.divide(&(&maths.one / 2), &self.pi_squared),
            maths.one.clone(),
        );
        let mut terms = Vec::new();
        for k in 1.. {
            terms.push(maths.multiply(&factor, &self.zetas[2 * k]));
            if maths.multiply(&factor, &power).abs() < tolerance / 10 {
                break;
            }
            factor = -maths.divide(&factor, &self.pi_squared) * (2 * k * (2 * k - 1))
                / (4 * ten_to(scale));
            power = maths.multiply(&power, &high);
        }
        Polynomial {
            domain: [0.0, f64::from(least).powi(-2)],
            scale,
            ..self.shortened(terms, [BigInt::zero(), high], tolerance)
        }
    }

    /// Lanczos's τ method. With u = 1/(x + K), g = e^(x^2) erfc(x)/u solves
    /// u^3 g' + (u^2 - 2K u + 2) g = 2/sqrt(pi). A polynomial solves it exactly if the right side is
    /// times 1 + two Chebyshev polynomials with small factors, and is then out by no greater a share.
    fn erfc(&self, digits: i32) -> Polynomial {
        let offset = erfc_offset(self.dim);
        // The coefficient of u^m in g, times 2^(m + 1), for a right side in powers of (K + 1) u.
        let solve = |right: &[BigInt], count: usize| {
            let (mut h, mut power) = (vec![BigInt::zero(); 2], BigInt::from(1));
            for m in 0..count {
                let own = right.get(m).map_or(BigInt::zero(), |it| it * &power);
                h.push(own + &h[m + 1] * (2 * offset) - &h[m] * (2 * m as i32 - 2));
                power *= 2 * offset + 2;
            }
            h.split_off(2)
        };
        let attempt = |n: usize| {
            let [a, b, c] = [0, n, n + 1].map(|it| solve(&Maths::chebyshev(it), n + 2));
            let cross = |x: &[BigInt], y: &[BigInt]| &x[n] * &y[n + 1] - &x[n + 1] * &y[n];
            let [all, p, q] = [cross(&b, &c), cross(&c, &a), cross(&a, &b)];
            let error = self.maths.divide(&(p.abs() + q.abs()), &all.abs());
            (&error * ten_to(digits) < self.maths.one).then(|| {
                let term = |m: usize| {
                    let below = &all * BigInt::from(4 * offset + 2).pow(m as u32 + 1);
                    (&all * &a[m] + &p * &b[m] + &q * &c[m]) * &self.two_over_root_pi / below
                };
                (Vec::from_iter((0..n).map(term)), error)
            })
        };
        let (mut terms, error) = (digits as usize..)
            .find_map(attempt)
            .expect("the error falls");
        // From powers of v to powers of v - 1.
        for done in 0..terms.len() {
            (done..terms.len() - 1)
                .rev()
                .for_each(|at| terms[at] = &terms[at] + &terms[at + 1]);
        }
        Polynomial {
            name: String::new(),
            domain: [-1.0, f64::from(offset) / f64::from(offset + 1)],
            absolute: 0.0,
            relative: self.float(&error),
            scale: 0,
            coefficients: terms,
        }
    }
}
