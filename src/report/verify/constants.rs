//! Irrational constants on the checker's own discs.

use num_complex::Complex64;

use super::decimal::Fraction;
use super::disc::IntegerDisc;
use crate::number::{Arithmetic, ClosedForm, Gaussian, exactly};

/// No argument of exp is larger than 2^this.
const MOST_HALVINGS: i64 = 8192;

/// About how many products it takes to enclose so many symbols: each has a few series of about √precision terms
/// for each Newton step.
pub fn cost(symbols: usize, precision: usize) -> usize {
    8 * symbols * precision.isqrt() * precision.ilog2() as usize
}

/// `None` if this precision is too low for a divisor or an argument in it.
pub fn enclose(number: &ClosedForm, precision: usize) -> Option<IntegerDisc> {
    if let Some(z) = number.as_gaussian() {
        return Some(WholeNumbers { precision }.gaussian(z));
    }
    number.evaluate(&WholeNumbers { precision: precision + 2 * precision.isqrt() + 32 })
}

struct WholeNumbers {
    precision: usize,
}

impl Arithmetic for WholeNumbers {
    type Disc = IntegerDisc;

    fn gaussian(&self, z: &Gaussian) -> IntegerDisc {
        IntegerDisc::around(&[z.re.clone().relax(), z.im.clone().relax()], self.precision)
    }

    fn plus(&self, a: &IntegerDisc, b: &IntegerDisc) -> IntegerDisc {
        a + b
    }

    fn times(&self, a: &IntegerDisc, b: &IntegerDisc) -> IntegerDisc {
        a * b
    }

    fn recip(&self, x: &IntegerDisc) -> Option<IntegerDisc> {
        x.recip()
    }

    fn imaginary_part(&self, x: &IntegerDisc) -> IntegerDisc {
        x.imaginary_part()
    }

    /// For |t| ≤ 1/2, the terms of exp t after any one add up to less than it.
    fn exp(&self, x: &IntegerDisc) -> Option<IntegerDisc> {
        if x.top() > MOST_HALVINGS {
            return None;
        }
        let spare = self.precision.isqrt();
        // The points of x are below 2^(top + 2).
        let halvings = x.top().max(0) + 2 + spare as i64;
        let t = x.shifted(-halvings);
        let mut term = IntegerDisc::integer(1, self.precision);
        let mut sum = term.clone();
        for k in 1..=spare as u32 + 2 {
            term = &(&term * &t) * &self.gaussian(&Gaussian::ratio(1, k));
            sum = &sum + &term;
        }
        let mut power = &sum + &term.swept();
        for _ in 0..halvings {
            power = Some(&power * &power).filter(IntegerDisc::is_in_range)?;
        }
        Some(power)
    }

    /// If x = (1 + δ)·e^y with |δ| < 1/2, a logarithm of x is within 2|δ| of y. With |Im y| < 2 it is the principal one.
    fn log(&self, x: &IntegerDisc) -> Option<IntegerDisc> {
        let one = IntegerDisc::integer(1, self.precision);
        let [re, im] =
            x.shifted(-x.top()).bounds()?.middle().each_ref().map(|part: &Fraction| part.to_f64().value());
        let guess = Complex64::new(re, im).ln() + x.top() as f64 * std::f64::consts::LN_2;
        if !guess.is_finite() || guess.im.abs() > 1.9 {
            return None;
        }
        let mut y = self.gaussian(&Gaussian { re: exactly(guess.re), im: exactly(guess.im) }).centre();
        let miss = |y: &IntegerDisc| Some(&(x * &self.exp(&-y)?) - &one);
        // Each Newton step doubles the good bits, of which the guess has at least 24.
        for _ in 0..=(self.precision / 24).ilog2() {
            y = (&y + &miss(&y)?).centre();
        }
        let error = miss(&y)?.shifted(1).swept();
        (error.is_below_one() && y.imaginary_part().shifted(-1).is_below_one()).then(|| &y + &error)
    }
}
