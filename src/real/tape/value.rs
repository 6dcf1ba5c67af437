//! The kinds of number that a tape runs on.

use super::Constant;
use crate::number::{Elementary, Interval, Precise, Taylor};

pub trait Value: Clone {
    /// The constant as a number of the same kind as this one.
    fn constant(&self, constant: &Constant) -> Self;
    fn negated(&self) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn apply(&self, function: Elementary) -> Option<Self>;

    /// The exponent is at least 1.
    fn power(&self, exponent: u32) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        let half = self.power(exponent / 2);
        let even = half.times(&half);
        if exponent.is_multiple_of(2) { even } else { even.times(self) }
    }
}

/// For pictures: proves nothing.
impl Value for f64 {
    fn constant(&self, constant: &Constant) -> Self {
        constant.enclosure.mid()
    }
    fn negated(&self) -> Self {
        -self
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        let value = function.approximate(*self);
        // As in intervals, log 0 is −∞, so that exp(p·log 0) is 0^p.
        (value.is_finite() || (function == Elementary::Log && *self == 0.0)).then_some(value)
    }
}

impl Value for Interval {
    fn constant(&self, constant: &Constant) -> Self {
        constant.enclosure
    }
    fn negated(&self) -> Self {
        -*self
    }
    fn plus(&self, other: &Self) -> Self {
        self.quick_add(*other)
    }
    fn times(&self, other: &Self) -> Self {
        self.quick_mul(*other)
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        Interval::apply(*self, function)
    }
    fn power(&self, exponent: u32) -> Self {
        let size = self.abs();
        // A zero at the lower end takes the tight product, so the square is never negative.
        if exponent == 2 { size.quick_mul(size) } else { self.powi(exponent) }
    }
}

/// The arithmetic that a type already has under the same names.
macro_rules! inherent_arithmetic {
    () => {
        fn negated(&self) -> Self {
            self.negated()
        }
        fn plus(&self, other: &Self) -> Self {
            self.plus(other)
        }
        fn times(&self, other: &Self) -> Self {
            self.times(other)
        }
        fn apply(&self, function: Elementary) -> Option<Self> {
            self.apply(function)
        }
    };
}

impl Value for Precise {
    fn constant(&self, constant: &Constant) -> Self {
        constant.precise.clone()
    }
    inherent_arithmetic!();
}

impl Value for Taylor {
    fn constant(&self, constant: &Constant) -> Self {
        Taylor::constant(self.monomials(), constant.enclosure)
    }
    inherent_arithmetic!();
}
