//! Closed real intervals, rounded outward.
//!
//! The inclusion rule: if x ∈ X and y ∈ Y, then x ∘ y ∈ X ∘ Y. Rounding lives in the backend.

use std::ops::{Add, Div, Mul, Neg, Sub};

#[cfg(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
))]
#[path = "hardware.rs"]
mod backend;
#[cfg(not(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
)))]
#[path = "portable.rs"]
mod backend;
#[cfg(test)]
mod tests;

/// A set of real numbers. It is never empty and never NaN: `lo ≤ hi`, `lo < ∞` and `hi > −∞`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    lo: f64,
    hi: f64,
}

impl Interval {
    pub const ZERO: Self = Self { lo: 0.0, hi: 0.0 };
    pub const ONE: Self = Self { lo: 1.0, hi: 1.0 };
    pub const ENTIRE: Self = Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY };

    /// Bounds that describe no interval give the whole line, which proves nothing.
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Self {
        if lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY { Self { lo, hi } } else { Self::ENTIRE }
    }

    #[inline]
    pub fn point(x: f64) -> Self {
        Self::new(x, x)
    }

    /// Encloses every number within `radius` of `centre`.
    #[inline]
    pub fn around(centre: f64, radius: f64) -> Self {
        Self::new((centre - radius).next_down(), (centre + radius).next_up())
    }

    #[inline]
    pub fn lo(self) -> f64 {
        self.lo
    }

    #[inline]
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// A double inside the interval, near its middle if it is bounded.
    #[inline]
    pub fn mid(self) -> f64 {
        let middle = 0.5 * self.lo + 0.5 * self.hi;
        if middle.is_finite() { middle } else { 0.0 }.clamp(self.lo, self.hi)
    }

    /// An upper bound of `hi − lo`.
    #[inline]
    pub fn width(self) -> f64 {
        if self.lo == self.hi { 0.0 } else { (self.hi - self.lo).next_up() }
    }

    /// The largest |x|.
    #[inline]
    pub fn mag(self) -> f64 {
        self.hi.max(-self.lo)
    }

    /// The smallest |x|.
    #[inline]
    pub fn mig(self) -> f64 {
        self.lo.max(-self.hi).max(0.0)
    }

    #[inline]
    pub fn is_bounded(self) -> bool {
        self.mag() < f64::INFINITY
    }

    #[inline]
    pub fn contains(self, x: f64) -> bool {
        self.lo <= x && x <= self.hi
    }

    /// False of an unbounded interval, so that overflow never satisfies a theorem's hypothesis.
    #[inline]
    pub fn is_within(self, outer: Self) -> bool {
        self.is_bounded() && outer.lo <= self.lo && self.hi <= outer.hi
    }

    #[inline]
    pub fn is_interior_to(self, outer: Self) -> bool {
        outer.lo < self.lo && self.hi < outer.hi
    }

    #[inline]
    pub fn intersect(self, other: Self) -> Option<Self> {
        let lo = self.lo.max(other.lo);
        let hi = self.hi.min(other.hi);
        (lo <= hi).then_some(Self { lo, hi })
    }

    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// The two parts on either side of a cut at `fraction` of the way along a bounded interval.
    #[inline]
    pub fn cut(self, fraction: f64) -> [Self; 2] {
        let at = ((1.0 - fraction) * self.lo + fraction * self.hi).clamp(self.lo, self.hi);
        [Self::new(self.lo, at), Self::new(at, self.hi)]
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self::new(self.mig(), self.mag())
    }

    pub fn sqr(self) -> Self {
        let size = self.abs();
        let square = size * size;
        Self::new(square.lo.max(0.0), square.hi)
    }

    /// The part that is not below `least`, if there is one.
    #[inline]
    pub fn at_least(self, least: f64) -> Option<Self> {
        self.intersect(Self::new(least, f64::INFINITY))
    }

    /// The roots of the non-negative part, if there is one.
    pub fn sqrt(self) -> Option<Self> {
        self.at_least(0.0).map(backend::sqrt)
    }
}

impl Neg for Interval {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self { lo: -self.hi, hi: -self.lo }
    }
}

impl Add for Interval {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        backend::add(self, other)
    }
}

impl Sub for Interval {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        backend::add(self, -other)
    }
}

impl Mul for Interval {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        backend::mul(self, other)
    }
}

impl Div for Interval {
    type Output = Self;
    /// The whole line if the divisor holds zero.
    #[inline]
    fn div(self, divisor: Self) -> Self {
        if divisor.contains(0.0) { Self::ENTIRE } else { backend::div(self, divisor) }
    }
}
