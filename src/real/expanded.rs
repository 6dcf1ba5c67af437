//! A polynomial in one variable, expanded about a box's centre in long arithmetic.
//!
//! When a polynomial is multiplied out, its terms can be far larger than their sum. Intervals then overestimate by that
//! factor on any box, however small. The terms of its Taylor series at the centre have done their cancelling.

use super::tape::{Constant, Tape, Value};
use crate::number::{Ball, Circular, Elementary, Gaussian, Interval, Rational, horner};

/// Above these, one expansion takes milliseconds.
const DEGREES: std::ops::RangeInclusive<usize> = 2..=128;
const BITS_PER_DEGREE: usize = 4;

#[derive(Debug)]
pub struct Expanded {
    /// Constant term first.
    coefficients: Vec<Ball>,
}

/// What the polynomial does on an interval.
pub struct Bounds {
    pub at_centre: Interval,
    pub values: Interval,
    pub slopes: Interval,
}

impl Expanded {
    /// `None` unless the tape, of one variable, is a polynomial of one of the `DEGREES`.
    pub fn new(tape: &Tape, bits: usize) -> Option<Self> {
        let bits = (bits + BITS_PER_DEGREE * DEGREES.end()) as u32;
        let variable = Terms { bits, coefficients: Some(vec![Ball::point(0.0, 0.0), Ball::point(1.0, 0.0)]) };
        let coefficients = tape.iterate(vec![variable], 1)?.pop()?.coefficients?;
        let degree = coefficients.len() - 1;
        DEGREES.contains(&degree).then_some(Self { coefficients })
    }

    /// `centre` lies in `x`.
    pub fn on(&self, x: Interval, centre: f64) -> Bounds {
        let point = Ball::point(centre, 0.0);
        let leading = &self.coefficients[self.coefficients.len() - 1];
        let mut taylor = vec![leading.clone()];
        for a in self.coefficients.iter().rev().skip(1) {
            horner::append(&mut taylor, &point, a);
            taylor.push(leading.clone());
        }
        let offsets = x - Interval::point(centre);
        let mut bounds = Bounds { at_centre: Interval::ZERO, values: Interval::ZERO, slopes: Interval::ZERO };
        for (power, term) in taylor.iter().enumerate().rev() {
            let term = term.to_disc().bounding_rect().re;
            bounds.values = bounds.values * offsets + term;
            if power > 0 {
                bounds.slopes = bounds.slopes * offsets + term * Interval::point(power as f64);
            } else {
                bounds.at_centre = term;
            }
        }
        bounds
    }
}

/// A polynomial as a number for the tape. It has no coefficients once its degree is too high.
#[derive(Clone)]
struct Terms {
    bits: u32,
    coefficients: Option<Vec<Ball>>,
}

impl Terms {
    fn combine(&self, other: &Self, operation: impl Fn(&[Ball], &[Ball]) -> Vec<Ball>) -> Self {
        let operands = self.coefficients.as_ref().zip(other.coefficients.as_ref());
        let coefficients =
            operands.map(|(a, b)| operation(a, b)).filter(|all| all.len() <= DEGREES.end() + 1);
        Self { coefficients, ..*self }
    }
}

impl Value for Terms {
    fn constant(&self, constant: &Constant) -> Self {
        let enclose = |re: Rational| Ball::enclosing(&Gaussian::real(re), self.bits);
        let ball = |[lo, hi]: [Rational; 2]| enclose(lo.clone()).widened(enclose(hi - lo).upper());
        Self { coefficients: constant.bounds().map(|bounds| vec![ball(bounds)]), ..*self }
    }

    fn negated(&self) -> Self {
        self.combine(self, |terms, _| terms.iter().map(|a| Ball::point(0.0, 0.0).minus(a)).collect())
    }

    fn plus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| {
            let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
            let mut sum = long.to_vec();
            for (total, term) in sum.iter_mut().zip(short) {
                *total = total.plus(term);
            }
            sum
        })
    }

    fn times(&self, other: &Self) -> Self {
        self.combine(other, |a, b| {
            let mut product = vec![Ball::from_ball(&Ball::point(0.0, 0.0), self.bits); a.len() + b.len() - 1];
            for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.upper().is_zero()) {
                for (j, b) in b.iter().enumerate() {
                    product[i + j] = product[i + j].plus(&a.times(b));
                }
            }
            product
        })
    }

    fn apply(&self, _: Elementary) -> Option<Self> {
        None
    }
}
