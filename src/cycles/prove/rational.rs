//! Orbits of Gaussian rationals, followed exactly. No enclosure can prove that |multiplier| = 1, or
//! that solutions coincide; this can. Each proof is given up if its numbers grow too long, or the
//! search is halted.

use std::cmp::Ordering;

use super::Certifier;
use crate::cycles::limits::MAX_BITS;
use crate::number::{Ball, Gaussian, Rational};

/// The point of the ball's bounding square with the smallest denominators.
pub fn simplest_in(ball: &Ball) -> Gaussian {
    let [re, im] = ball.exact_sides().map(|[lo, hi]| Rational::simplest_in(lo, hi));
    Gaussian { re, im }
}

/// An orbit that ends in a cycle.
pub struct Landing {
    /// The orbit up to its first repeat.
    pub points: Vec<Gaussian>,
    /// Steps before the cycle is reached.
    pub delay: usize,
    /// How |multiplier| compares with 1.
    pub against_one: Ordering,
}

impl Certifier<'_> {
    /// Follows `start` until it repeats, for at most `steps`. An orbit that never repeats gains digits
    /// so fast that it is soon given up.
    pub fn landing(&self, start: Gaussian, steps: usize) -> Option<Landing> {
        let longest = 64 + 4 * self.equation.map.bits() as usize;
        let mut points = vec![start];
        let delay = loop {
            let last = points.last()?;
            if last.bits() > longest || points.len() > steps {
                return None;
            }
            let next = self.composed(std::slice::from_ref(last))?.pop()?;
            match points.iter().position(|earlier| *earlier == next) {
                Some(delay) => break delay,
                None => points.push(next),
            }
        };

        let mut multiplier = Gaussian::ONE;
        for z in &points[delay..] {
            multiplier = &multiplier * &self.slope(z)?;
            self.afford(&multiplier)?;
        }
        Some(Landing { points, delay, against_one: multiplier.norm_sqr().cmp(&Rational::ONE) })
    }

    /// The cycle of a rational solution of f^steps(z) = z in the ball's bounding square.
    pub fn rational_cycle_in(&self, ball: &Ball, steps: usize) -> Option<Landing> {
        let landing = self.landing(simplest_in(ball), steps)?;
        (landing.delay == 0 && steps.is_multiple_of(landing.points.len())).then_some(landing)
    }

    /// A rational solution of f^n(z) = z in the ball's bounding square, of at least this multiplicity,
    /// which is 2 or more.
    ///
    /// Let s be the first number of steps that fixes the point with derivative 1. Every other is a
    /// multiple of s. If f^s agrees with the identity up to some order there, so do its iterates.
    pub fn multiple_solution_in(&self, ball: &Ball, multiplicity: usize) -> Option<Gaussian> {
        let n = self.equation.steps() as usize;
        let cycle = self.rational_cycle_in(ball, n).filter(|cycle| cycle.against_one.is_eq())?;
        let point = &cycle.points[0];
        let mut identity = vec![point.clone(), Gaussian::ONE];
        identity.resize(multiplicity, Gaussian::ZERO);
        let mut series = identity.clone();
        // A Gaussian rational that is a root of unity has order 1, 2 or 4.
        for s in 1..=n.min(4 * cycle.points.len()) {
            series = self.composed(&series)?;
            if series[..2] == identity[..2] {
                return (n.is_multiple_of(s) && series == identity).then(|| point.clone());
            }
        }
        None
    }

    /// f′(z).
    pub fn slope(&self, z: &Gaussian) -> Option<Gaussian> {
        self.composed(&[z.clone(), Gaussian::ONE])?.pop()
    }

    /// f of a power series, to as many terms.
    fn composed(&self, series: &[Gaussian]) -> Option<Vec<Gaussian>> {
        self.equation.map.of_series(series, &|z| self.afford(z))
    }

    /// `None` if the number is too long to go on with, or the search is halted.
    fn afford(&self, z: &Gaussian) -> Option<()> {
        self.control.proceed()?;
        (z.bits() <= MAX_BITS as usize).then_some(())
    }
}
