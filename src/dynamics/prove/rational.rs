//! Orbits of Gaussian rationals, followed exactly. No enclosure can prove |multiplier| = 1; this can.

use std::cmp::Ordering;

use crate::dynamics::Problem;
use crate::number::{Ball, Gaussian, Rational};

/// The point of the ball's bounding square with the smallest denominators.
pub fn simplest_in(ball: &Ball) -> Gaussian {
    let [re, im] = ball.exact_sides().map(|[lo, hi]| Rational::simplest_in(lo, hi));
    Gaussian { re, im }
}

/// An orbit that ends in a cycle.
pub struct Landing {
    /// Steps before the cycle is reached.
    pub delay: usize,
    pub period: usize,
    /// How |multiplier| compares with 1.
    pub against_one: Ordering,
}

/// Follows `start` until it repeats, for at most `steps`. An orbit that never repeats gains digits
/// so fast that it is soon given up.
pub fn landing(problem: &Problem, start: Gaussian, steps: usize) -> Option<Landing> {
    let f = problem.polynomial();
    let longest = 64 + 4 * problem.coefficient_bits() as usize;
    let mut orbit = vec![start];
    let delay = loop {
        let last = orbit.last().filter(|last| last.bits() <= longest && orbit.len() <= steps)?;
        let next = f.at(last);
        match orbit.iter().position(|earlier| *earlier == next) {
            Some(delay) => break delay,
            None => orbit.push(next),
        }
    };
    let slope = f.derivative();
    let norm = orbit[delay..].iter().fold(Rational::ONE, |norm, z| norm * slope.at(z).norm_sqr());
    Some(Landing { delay, period: orbit.len() - delay, against_one: norm.cmp(&Rational::ONE) })
}

/// The least period and kind of a rational solution of f^steps(z) = z in the ball's bounding square.
pub fn cycle_in(problem: &Problem, ball: &Ball, steps: usize) -> Option<(usize, Ordering)> {
    let landing = landing(problem, simplest_in(ball), steps)?;
    (landing.delay == 0 && steps.is_multiple_of(landing.period))
        .then_some((landing.period, landing.against_one))
}
