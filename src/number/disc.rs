//! Discs in double precision. Rounding is to nearest, and its error goes into the radius.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::size::{DOWN, ROUNDOFF, TINY, UP};
use super::{Ball, Bound, Circular, Rect, Size};

/// A centre that has overflowed always comes with a radius that is infinite or NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Disc {
    pub centre: Complex64,
    pub radius: f64,
}

/// Covers the roundings of any one formula below: none has more than 14 on a path.
const SLACK: f64 = 1.0 + 16.0 * ROUNDOFF;

/// |z|, too small by at most 3u of itself, whatever underflows.
#[inline]
fn modulus(z: Complex64) -> f64 {
    (z.norm_sqr() + TINY * TINY).sqrt()
}

impl Disc {
    #[inline]
    pub fn bounding_rect(&self) -> Rect {
        Rect::around(self.centre, self.radius)
    }

    /// Whether the disc is proved not to meet the rectangle.
    #[inline]
    pub fn misses(&self, rect: &Rect) -> bool {
        let nearest = Complex64::new(
            self.centre.re.clamp(rect.re.lo(), rect.re.hi()),
            self.centre.im.clamp(rect.im.lo(), rect.im.hi()),
        );
        Self { centre: self.centre - nearest, radius: self.radius }.is_beyond(0.0)
    }

    /// Whether |z| > `distance` is proved throughout the disc. It takes no square root, and has room
    /// for one rounding of the centre.
    #[inline]
    pub fn is_beyond(&self, distance: f64) -> bool {
        let reach = (self.radius + distance) * SLACK + TINY;
        let norm = self.centre.norm_sqr();
        (norm > reach * reach) & (norm < f64::INFINITY)
    }

    /// Each part of a sum is off by at most u of itself.
    #[inline]
    fn rounded_sum(centre: Complex64, radius: f64) -> Self {
        Self { centre, radius: (radius + ROUNDOFF * centre.l1_norm()) * SLACK + TINY }
    }
}

impl Circular for Disc {
    type Size = Bound;

    fn from_ball(ball: &Ball, _: u32) -> Self {
        ball.to_disc()
    }

    fn to_ball(&self) -> Option<Ball> {
        if !self.centre.is_finite() {
            return None;
        }
        let radius = self.radius().magnitude()?;
        Some(Ball::point(self.centre.re, self.centre.im).with_radius(radius))
    }

    #[inline]
    fn to_disc(&self) -> Disc {
        *self
    }

    #[inline]
    fn point(re: f64, im: f64) -> Self {
        Self { centre: Complex64::new(re, im), radius: 0.0 }
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self::rounded_sum(self.centre + other.centre, self.radius + other.radius)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        Self::rounded_sum(self.centre - other.centre, self.radius + other.radius)
    }

    /// |(a + α)(b + β) − ab| ≤ |a||β| + |α|(|b| + |β|), and the rounded product is within
    /// √5·u·|a||b| of ab (Brent, Percival and Zimmermann).
    #[inline]
    fn times(&self, other: &Self) -> Self {
        let a = modulus(self.centre);
        let b = modulus(other.centre);
        let spread = a * other.radius + self.radius * (b + other.radius);
        Self {
            centre: self.centre * other.centre,
            radius: (spread + a * b * (2.25 * ROUNDOFF)) * SLACK + TINY,
        }
    }

    /// |1/(a + α) − 1/a| ≤ |α| / (|a|(|a| − |α|)), and each part of 1/a is off by at most 5u of itself.
    #[inline]
    fn recip(&self) -> Option<Self> {
        let least = self.lower().0;
        let norm = self.centre.norm_sqr();
        (least > TINY && norm < 1e300).then(|| {
            let inverse = 1.0 / norm;
            let radius = (self.radius / least + 5.0 * ROUNDOFF) * (norm.sqrt() * inverse) * SLACK + TINY;
            Self { centre: self.centre.conj() * inverse, radius }
        })
    }

    #[inline]
    fn radius(&self) -> Bound {
        Bound(self.radius)
    }

    #[inline]
    fn with_radius(&self, radius: Bound) -> Self {
        Self { centre: self.centre, radius: radius.0 }
    }

    #[inline]
    fn upper(&self) -> Bound {
        Bound((modulus(self.centre) + self.radius) * SLACK)
    }

    #[inline]
    fn lower(&self) -> Bound {
        let least = (self.centre.norm_sqr().sqrt() * DOWN - (self.radius * UP + TINY)) * DOWN;
        Bound(if least > 0.0 && least < f64::INFINITY { least } else { 0.0 })
    }

    #[inline]
    fn real_part(&self) -> Self {
        Self { centre: self.centre.re.into(), radius: self.radius }
    }

    #[inline]
    fn imaginary_part(&self) -> Self {
        Self { centre: self.centre.im.into(), radius: self.radius }
    }

    #[inline]
    fn real_sign(&self) -> Option<Ordering> {
        let re = self.centre.re;
        (re.is_finite() && re.abs() > self.radius).then(|| re.total_cmp(&0.0))
    }
}
