//! Sizes with a double's precision and an exponent that does not run out.

use std::ops::{Add, Mul};

use super::size::{DOWN, Size, UP};

/// Smaller exponents are rounded to this one or to zero, so that repeated squaring cannot wrap.
const LEAST_EXPONENT: i64 = -(1 << 32);

/// `mantissa · 2^exponent`, with the mantissa in [1, 2) or zero. The field order is the ordering.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    exponent: i64,
    mantissa: f64,
}

/// 2^exponent, for an exponent of a normal double.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Magnitude {
    pub const ZERO: Self = Self { exponent: 4 * LEAST_EXPONENT, mantissa: 0.0 };
    pub const ONE: Self = Self::two_to(0);

    pub const fn two_to(exponent: i64) -> Self {
        Self { exponent, mantissa: 1.0 }
    }

    /// Exactly `x · 2^exponent`, for a finite x ≥ 0.
    pub(super) fn new(x: f64, exponent: i64) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        if x < f64::MIN_POSITIVE {
            return Self::new(x * power_of_two(64), exponent - 64);
        }
        let bits = x.to_bits();
        let mantissa = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits());
        Self { exponent: exponent + (bits >> 52) as i64 - 1023, mantissa }
    }

    /// The integers `(m, e)` whose `m · 2^e` is this size.
    pub(super) fn parts(self) -> (u64, i64) {
        if self.is_zero() { (0, 0) } else { ((self.mantissa * power_of_two(52)) as u64, self.exponent - 52) }
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// Exactly this size times 2^exponent.
    pub fn shifted(self, exponent: i64) -> Self {
        Self::new(self.mantissa, self.exponent + exponent)
    }

    pub fn or_less(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// Approximate: for choosing radii and precisions, never for a proof.
    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.mantissa.log2()
    }

    /// The approximate inverse of `log2`, within the range of exponents.
    pub fn exp2(log: f64) -> Self {
        let log = if log.is_nan() { 0.0 } else { log.clamp(LEAST_EXPONENT as f64, -LEAST_EXPONENT as f64) };
        Self::new((log - log.floor()).exp2(), log.floor() as i64)
    }

    /// An upper bound, infinite if need be.
    pub fn to_f64_up(self) -> f64 {
        match self.exponent {
            _ if self.is_zero() => 0.0,
            ..-1022 => f64::MIN_POSITIVE,
            1024.. => f64::INFINITY,
            exponent => self.mantissa * power_of_two(exponent),
        }
    }

    /// The mantissa of a size that is no larger than `self`, in `self`'s scale. A term below 2^-60
    /// is dropped: the factors `UP` and `DOWN` have that much to spare.
    fn aligned(self, smaller: Self) -> f64 {
        let gap = smaller.exponent - self.exponent;
        if gap < -60 { 0.0 } else { smaller.mantissa * power_of_two(gap) }
    }

    /// A lower bound of `self − other`, or zero.
    pub fn minus_down(self, other: Self) -> Self {
        if other >= self {
            return Self::ZERO;
        }
        Self::new((self.mantissa - self.aligned(other)) * DOWN, self.exponent)
    }

    /// A lower bound of the product.
    pub fn times_down(self, other: Self) -> Self {
        let product = Self::new(self.mantissa * other.mantissa * DOWN, self.exponent + other.exponent);
        if product.exponent < LEAST_EXPONENT { Self::ZERO } else { product }
    }

    /// An upper bound of the quotient, unless the divisor is zero.
    pub fn over(self, divisor: Self) -> Option<Self> {
        (!divisor.is_zero())
            .then(|| Self::new(self.mantissa / divisor.mantissa * UP, self.exponent - divisor.exponent))
    }
}

impl Add for Magnitude {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (large, small) = if self < other { (other, self) } else { (self, other) };
        if small.is_zero() {
            large
        } else {
            Self::new((large.mantissa + large.aligned(small)) * UP, large.exponent)
        }
    }
}

impl Mul for Magnitude {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * UP, (self.exponent + other.exponent).max(LEAST_EXPONENT))
    }
}

impl Size for Magnitude {
    fn of(x: f64) -> Self {
        Self::new(x, 0)
    }

    fn above(magnitude: Magnitude) -> Self {
        magnitude
    }

    fn magnitude(self) -> Option<Magnitude> {
        Some(self)
    }
}
