//! The exponential and the logarithm of a disc, at any precision. Both are built from disc arithmetic alone.

use super::{Arithmetic, Ball, Circular, Gaussian, Magnitude, Size};

/// exp(x) is refused if the real part of x may be larger than this in size, or x larger than 2^`MOST_HALVINGS`.
const LARGEST_EXPONENT: f64 = 1e5;
const MOST_HALVINGS: f64 = 4000.0;
const MOST_NEWTON_STEPS: u32 = 24;

/// Arithmetic on balls of this many bits.
pub struct InBits(pub u32);

impl Arithmetic for InBits {
    type Disc = Ball;

    fn gaussian(&self, z: &Gaussian) -> Ball {
        Ball::enclosing(z, self.0)
    }

    fn plus(&self, a: &Ball, b: &Ball) -> Ball {
        a.plus(b)
    }

    fn times(&self, a: &Ball, b: &Ball) -> Ball {
        a.times(b)
    }

    fn recip(&self, x: &Ball) -> Option<Ball> {
        x.recip()
    }

    fn imaginary_part(&self, x: &Ball) -> Ball {
        x.imaginary_part()
    }

    /// Taylor's series at x/2^k, squared k times.
    fn exp(&self, x: &Ball) -> Option<Ball> {
        let size = x.upper().log2().max(0.0);
        let is_in_range = x.real_part().upper() < Magnitude::of(LARGEST_EXPONENT) && size < MOST_HALVINGS;
        if !is_in_range || x.radius() > Magnitude::two_to(-4) {
            return None;
        }
        let halvings = size as u32 + 2 + self.0.isqrt();
        let bits = self.0 + halvings + 16;
        let small = Ball::from_ball(x, bits).times(&Ball::real(Magnitude::two_to(-i64::from(halvings))));
        let mut term = Ball::point(1.0, 0.0);
        let mut sum = term.clone();
        for k in 1.. {
            term = term.times(&small).times(&Ball::enclosing(&Gaussian::ratio(1, k), bits));
            sum = sum.plus(&term);
            if term.upper() < Magnitude::two_to(-i64::from(bits)) {
                break;
            }
        }
        // Each later term is under half of the one before, so together they are less than the last.
        let mut power = sum.widened(term.upper());
        for _ in 0..halvings {
            power = power.times(&power);
        }
        Some(power)
    }

    /// For any guess y, put δ = x·e^(−y) − 1. If |δ| ≤ 1/2, a logarithm of x lies within |δ|² of y + δ.
    /// If also |Im y| < 2, its imaginary part is below π in size, so it is the principal one.
    fn log(&self, x: &Ball) -> Option<Ball> {
        if !x.excludes_zero() {
            return None;
        }
        let octaves = x.upper().log2().round();
        let guess = x.times(&Ball::real(Magnitude::two_to(-octaves as i64))).approximate().ln();
        if !guess.is_finite() {
            return None;
        }
        let mut y = Ball::point(guess.re + octaves * std::f64::consts::LN_2, guess.im);
        for step in 0..MOST_NEWTON_STEPS {
            let bits = (128 << step).min(self.0 + 32);
            y = Ball::from_ball(&y, bits).centre();
            let inverse = Self(bits).exp(&Ball::point(0.0, 0.0).minus(&y))?;
            let delta = x.times(&inverse).minus(&Ball::point(1.0, 0.0));
            let noise = delta.radius().or_more(Magnitude::two_to(-i64::from(self.0)));
            let miss = delta.centre().upper();
            if bits > self.0 && miss * miss <= noise {
                let is_proved =
                    delta.upper() < Magnitude::of(0.5) && y.imaginary_part().upper() < Magnitude::of(2.0);
                return is_proved.then(|| y.plus(&delta).widened(delta.upper() * delta.upper()));
            }
            y = y.plus(&delta);
        }
        None
    }
}
