//! Numbers as products of powers, which is what makes a power or a logarithm rational.

use crate::any::number::Number;
use num_integer::Roots;

/// `2^twos 5^fives rest`, where `rest` is prime to ten.
pub(super) struct Factors {
    pub twos: i32,
    pub fives: i32,
    pub rest: u128,
}

impl Factors {
    /// Of the size of `x`, which must be finite and not zero.
    pub fn of(x: Number) -> Self {
        let (mut rest, exponent) = x.trimmed();
        let [twos, fives] = [2, 5].map(|prime| {
            let mut count = exponent;
            while rest % prime == 0 {
                rest /= prime;
                count += 1;
            }
            count
        });
        Self { twos, fives, rest }
    }

    /// The least `r` of which `rest` is a power, and the exponents of 2, 5 and `r`.
    fn exponents(&self) -> (u128, [i32; 3]) {
        let roots = (1..=self.rest.ilog(3))
            .rev()
            .map(|n| (self.rest.nth_root(n), n));
        let (r, n) = { roots }
            .find(|&(r, n)| r.pow(n) == self.rest)
            .unwrap_or((1, 0));
        (r, [self.twos, self.fives, n as i32])
    }

    /// The logarithm to `base`, which must not be 1, as `(p, q)` if it is a fraction. That is so
    /// if the exponents of all primes stand in one ratio.
    pub fn logarithm(&self, base: &Self) -> Option<(i32, i32)> {
        if (self.rest == 1) != (base.rest == 1) {
            return None;
        }
        let ((r, above), (s, below)) = (self.exponents(), base.exponents());
        let mut pairs = above.into_iter().zip(below);
        let (p, q) = pairs.clone().find(|&(_, q)| q != 0)?;
        (r == s && pairs.all(|(a, b)| a * q == b * p)).then_some((p, q))
    }
}
