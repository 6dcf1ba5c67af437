//! Taylor models, after Berz and Makino: a polynomial with double coefficients plus a remainder.
//!
//! The inclusion rule: a model holds the function f if f(t) − P(t) lies in the remainder for every t in
//! the unit box [−1, 1]^v. If the operands hold f and g, the result holds f ∘ g. Every monomial is at
//! most 1 in size there, so an error in a coefficient moves the value by no more than itself.

mod compose;
mod functions;
mod monomials;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use monomials::Monomials;

use super::{Interval, ROUNDOFF};

/// Turns a sum of non-negative products, computed to nearest, into an upper bound. No sum here passes
/// through 2^20 roundings, so it is short by under 2^−32 of itself; and fewer than 2^52 products
/// underflow, each losing at most 2^−1075. A NaN becomes the whole line in `Interval::new`.
fn slack(sum: f64) -> Interval {
    let bound = sum * (1.0 + 1e-9) + f64::MIN_POSITIVE;
    Interval::new(-bound, bound)
}

#[derive(Clone, Debug)]
pub struct Taylor {
    monomials: Arc<Monomials>,
    /// In the order of `monomials`, for all degrees up to some degree. Those left out are zero.
    coefficients: Vec<f64>,
    remainder: Interval,
}

impl Taylor {
    pub fn constant(monomials: &Arc<Monomials>, value: Interval) -> Self {
        let middle = value.mid();
        let remainder = value - Interval::point(middle);
        Self { monomials: monomials.clone(), coefficients: vec![middle], remainder }
    }

    /// The function centre + radius·t, where t is the variable of this index.
    pub fn variable(monomials: &Arc<Monomials>, index: usize, centre: f64, radius: f64) -> Self {
        let mut coefficients = vec![0.0; monomials.count_to(1)];
        coefficients[0] = centre;
        coefficients[1 + index] = radius;
        Self::polynomial(monomials, coefficients)
    }

    /// The coefficients must fill whole degrees.
    pub fn polynomial(monomials: &Arc<Monomials>, coefficients: Vec<f64>) -> Self {
        Self { monomials: monomials.clone(), coefficients, remainder: Interval::ZERO }
    }

    pub fn monomials(&self) -> &Arc<Monomials> {
        &self.monomials
    }

    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    pub fn remainder(&self) -> Interval {
        self.remainder
    }

    fn degree(&self) -> usize {
        self.monomials.degree(self.coefficients.len() - 1)
    }

    /// The sum of the coefficients' sizes in each degree, rounded to nearest.
    pub fn sizes(&self) -> Vec<f64> {
        let size = |degree| self.coefficients[self.monomials.of_degree(degree)].iter().map(|c| c.abs()).sum();
        (0..=self.degree()).map(size).collect()
    }

    /// Encloses the values on the unit box.
    pub fn range(&self) -> Interval {
        self.polynomial_range() + self.remainder
    }

    /// A monomial lies in [0, 1] if all its exponents are even, otherwise in [−1, 1].
    fn polynomial_range(&self) -> Interval {
        let mut down = 0.0;
        let mut up = 0.0;
        for (index, &c) in self.coefficients.iter().enumerate().skip(1) {
            let even = self.monomials.is_even(index);
            down += if even && c > 0.0 { 0.0 } else { c.abs() };
            up += if even && c < 0.0 { 0.0 } else { c.abs() };
        }
        Interval::point(self.coefficients[0]) + Interval::new(slack(down).lo(), slack(up).hi())
    }

    /// As `range`, but in one variable it follows the graph in short pieces, so that terms can cancel.
    pub fn sharp_range(&self) -> Interval {
        const HALF: i32 = 64;
        let whole = self.range();
        if self.monomials.variables() > 1 {
            return whole;
        }
        let piece =
            |k: i32| Interval::new(f64::from(k) / f64::from(HALF), f64::from(k + 1) / f64::from(HALF));
        let pieces = (-HALF..HALF).map(|k| self.at(&[piece(k)]));
        pieces.reduce(Interval::hull).and_then(|range| range.intersect(whole)).unwrap_or(whole)
    }

    /// Encloses the values on a part of the unit box, by Horner's rule.
    pub fn at(&self, t: &[Interval]) -> Interval {
        let mut sums: Vec<_> = self.coefficients.iter().map(|&c| Interval::point(c)).collect();
        for index in (1..sums.len()).rev() {
            let (parent, variable) = self.monomials.factors(index);
            sums[parent] = sums[parent] + sums[index] * t[variable];
        }
        sums[0] + self.remainder
    }

    pub fn negated(&self) -> Self {
        let coefficients = self.coefficients.iter().map(|c| -c).collect();
        Self { monomials: self.monomials.clone(), coefficients, remainder: -self.remainder }
    }

    /// A rounded sum is within one unit of itself, and adding zero is exact.
    pub fn plus(&self, other: &Self) -> Self {
        let (long, short) =
            if self.coefficients.len() >= other.coefficients.len() { (self, other) } else { (other, self) };
        let mut sum = long.clone();
        let mut rounded = 0.0;
        for (a, &b) in sum.coefficients.iter_mut().zip(&short.coefficients) {
            rounded += if *a == 0.0 || b == 0.0 { 0.0 } else { (*a + b).abs() };
            *a += b;
        }
        sum.remainder = self.remainder + other.remainder + slack(ROUNDOFF * rounded);
        sum
    }

    pub fn times(&self, other: &Self) -> Self {
        self.times_to(other, self.monomials.order())
    }

    /// The product, with the terms above `order` bounded and moved into the remainder.
    ///
    /// A coefficient of degree k is a sum of at most K products, one for each divisor of its monomial, so
    /// rounding moves it by at most K units of the sum of their sizes (and `slack` covers K²u²).
    fn times_to(&self, other: &Self, order: usize) -> Self {
        let monomials = &self.monomials;
        let order = order.min(self.degree() + other.degree());
        let mut coefficients = vec![0.0; monomials.count_to(order)];
        for (index, &a) in self.coefficients.iter().take(coefficients.len()).enumerate() {
            if a != 0.0 {
                let kept = &monomials.products(index)[..monomials.count_to(order - monomials.degree(index))];
                for (&place, &b) in kept.iter().zip(&other.coefficients) {
                    coefficients[place as usize] += a * b;
                }
            }
        }
        let mut lost = 0.0;
        let theirs = other.sizes();
        for (p, a) in self.sizes().into_iter().enumerate() {
            for (q, b) in theirs.iter().enumerate() {
                lost += a * b * if p + q > order { 1.0 } else { ROUNDOFF * monomials.divisors(p + q) };
            }
        }
        let carried = self.polynomial_range() * other.remainder + self.remainder * other.range();
        Self { monomials: monomials.clone(), coefficients, remainder: carried + slack(lost) }
    }

    /// Adds a constant.
    pub fn shifted(&self, by: Interval) -> Self {
        self.plus(&Self::constant(&self.monomials, by))
    }

    /// Multiplies by a constant.
    pub fn scaled(&self, by: Interval) -> Self {
        Self::constant(&self.monomials, by).times(self)
    }

    /// Writes the model as c + 2^e·S, where S has no constant term and takes its values in [−1, 1].
    pub fn normalised(&self) -> Option<(f64, i32, Self)> {
        let centre = self.coefficients[0];
        let mut rest = self.clone();
        rest.coefficients[0] = 0.0;
        let size = rest.range().mag();
        if size > 1e300 || !centre.is_finite() {
            return None;
        }
        let exponent = (size.to_bits() >> 52) as i32 - 1022;
        let factor = Interval::ONE.scaled(-exponent);
        // Scaling by a power of two is exact but for underflow.
        rest.coefficients.iter_mut().for_each(|c| *c *= factor.lo());
        rest.remainder = rest.remainder * factor + slack(0.0);
        Some((centre, exponent, rest))
    }
}
