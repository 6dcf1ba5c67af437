//! Non-negative bounds on moduli and radii. `+` and `*` round up.

use std::fmt::Debug;
use std::hint::select_unpredictable;
use std::ops::{Add, Mul};

use super::Magnitude;

/// The unit roundoff u: rounding to nearest changes a normal double by at most this share.
pub const ROUNDOFF: f64 = f64::EPSILON / 2.0;
/// Covers two roundings, its own included: (1 − u)²(1 + 4u) > 1.
pub(super) const UP: f64 = 1.0 + 4.0 * ROUNDOFF;
pub(super) const DOWN: f64 = 1.0 - 4.0 * ROUNDOFF;
/// Far above any underflow error, even under a square root, and its own square is normal.
pub(super) const TINY: f64 = 1e-150;

pub trait Size: Copy + Debug + PartialOrd + Add<Output = Self> + Mul<Output = Self> + Send + Sync {
    /// Exactly `x`, which must be finite and not negative.
    fn of(x: f64) -> Self;
    /// An upper bound of the magnitude.
    fn above(magnitude: Magnitude) -> Self;
    /// The same size, if it is finite.
    fn magnitude(self) -> Option<Magnitude>;

    /// The larger of the two. Unlike `f64::max`, it keeps a NaN.
    #[inline]
    fn or_more(self, other: Self) -> Self {
        let other_is_nan = other.partial_cmp(&other).is_none();
        select_unpredictable((self < other) | other_is_nan, other, self)
    }
}

/// A size held in a double. Overflow leaves infinity or NaN, which is below no bound.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Bound(pub f64);

impl Add for Bound {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self((self.0 + other.0) * UP)
    }
}

impl Mul for Bound {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 * UP + TINY)
    }
}

impl Size for Bound {
    #[inline]
    fn of(x: f64) -> Self {
        Self(x)
    }

    fn above(magnitude: Magnitude) -> Self {
        Self(magnitude.to_f64_up())
    }

    fn magnitude(self) -> Option<Magnitude> {
        self.0.is_finite().then(|| Magnitude::of(self.0))
    }
}
