//! Discs whose centre is a sum of two doubles. They have twice the digits, at a fraction of the cost of long integers.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::size::{DOWN, ROUNDOFF, UP};
use super::{Ball, Bound, Circular, Disc, Size};

/// The precision that selects a `DoubleDisc`.
pub const DOUBLE_DOUBLE_BITS: u32 = 104;
/// Enough to hold its centre with an error far below its own rounding.
const BALL_BITS: u32 = 124;

/// The disc about `high + low`. Each part of `low` is at most u times that of `high`. An overflow may show
/// only as NaN in `low`, so every test goes through `to_disc` or `to_ball`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DoubleDisc {
    high: Complex64,
    low: Complex64,
    radius: Bound,
}

/// The rounded sum, and exactly what the rounding lost (Knuth). After an overflow that is NaN.
#[inline(always)]
fn exact_sum(a: Complex64, b: Complex64) -> [Complex64; 2] {
    let sum = a + b;
    let from_b = sum - a;
    [sum, (a - (sum - from_b)) + (b - from_b)]
}

/// The rounded product, and what the rounding lost. That is exact but for underflow.
#[inline(always)]
fn exact_product(a: Complex64, x: f64) -> [Complex64; 2] {
    let product = a * x;
    [product, Complex64::new(a.re.mul_add(x, -product.re), a.im.mul_add(x, -product.im))]
}

impl DoubleDisc {
    #[inline(always)]
    fn about_sum(large: Complex64, small: Complex64, radius: Bound) -> Self {
        let [high, low] = exact_sum(large, small);
        Self { high, low, radius }
    }
}

impl From<Disc> for DoubleDisc {
    #[inline]
    fn from(disc: Disc) -> Self {
        Self { high: disc.centre, low: Complex64::ZERO, radius: disc.radius() }
    }
}

impl Circular for DoubleDisc {
    type Size = Bound;

    fn from_ball(ball: &Ball, _: u32) -> Self {
        let high = ball.to_disc().centre;
        let rest = ball.minus(&Ball::from_ball(&Ball::point(high.re, high.im), BALL_BITS)).to_disc();
        Self::about_sum(high, rest.centre, rest.radius())
    }

    fn to_ball(&self) -> Option<Ball> {
        let [high, low] = [self.high, self.low].map(|centre| Disc { centre, radius: 0.0 }.to_ball());
        Some(Ball::from_ball(&high?, BALL_BITS).plus(&low?).widened(self.radius.magnitude()?))
    }

    #[inline]
    fn to_disc(&self) -> Disc {
        Disc { centre: self.high, radius: (self.radius + Bound(self.low.l1_norm() * UP)).0 }
    }

    #[inline]
    fn point(re: f64, im: f64) -> Self {
        Self { high: Complex64::new(re, im), low: Complex64::ZERO, radius: Bound(0.0) }
    }

    /// Only the two sums of small terms are rounded.
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let [large, lost] = exact_sum(self.high, other.high);
        let rounding =
            Bound(self.low.l1_norm() + other.low.l1_norm() + lost.l1_norm()) * Bound(3.0 * ROUNDOFF);
        Self::about_sum(large, self.low + other.low + lost, self.radius + other.radius + rounding)
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { high: -other.high, low: -other.low, ..*other })
    }

    /// In units of u²|a||b|: the product of the low parts, which is left out, is at most 1. The cross terms and their
    /// sum are off by under 7. The three sums that follow are off by √2, √2 + 1 and √2 + 3, so by under 9.
    #[inline]
    fn times(&self, other: &Self) -> Self {
        let turned = Complex64::new(-self.high.im, self.high.re);
        let [first, first_lost] = exact_product(self.high, other.high.re);
        let [second, second_lost] = exact_product(turned, other.high.im);
        let [large, lost] = exact_sum(first, second);
        let cross = self.high * other.low + self.low * other.high;

        let [a, b] = [self.centre().upper(), other.centre().upper()];
        let spread = a * other.radius + self.radius * (b + other.radius);
        let rounding = a * b * Bound(20.0 * ROUNDOFF * ROUNDOFF);
        Self::about_sum(large, first_lost + second_lost + lost + cross, spread + rounding)
    }

    /// For any y, if |1 − zy| ≤ r < 1 then |1/z − y| ≤ |y|·r/(1 − r). A step of Newton's method makes r small.
    fn recip(&self) -> Option<Self> {
        let one = Self::point(1.0, 0.0);
        let rough = self.to_disc().recip()?.centre;
        let rough = Self::point(rough.re, rough.im);
        let y = rough.plus(&rough.times(&one.minus(&self.times(&rough)))).centre();
        let r = one.minus(&self.times(&y)).upper().0;
        (r < 1.0).then(|| y.with_radius(y.upper() * Bound(r / ((1.0 - r) * DOWN) * UP)))
    }

    #[inline]
    fn radius(&self) -> Bound {
        self.radius
    }

    #[inline]
    fn with_radius(&self, radius: Bound) -> Self {
        Self { radius, ..*self }
    }

    #[inline]
    fn upper(&self) -> Bound {
        self.to_disc().upper()
    }

    #[inline]
    fn lower(&self) -> Bound {
        self.to_disc().lower()
    }

    fn real_part(&self) -> Self {
        Self { high: self.high.re.into(), low: self.low.re.into(), ..*self }
    }

    fn imaginary_part(&self) -> Self {
        Self { high: self.high.im.into(), low: self.low.im.into(), ..*self }
    }

    fn real_sign(&self) -> Option<Ordering> {
        self.real_part().to_disc().real_sign()
    }
}
