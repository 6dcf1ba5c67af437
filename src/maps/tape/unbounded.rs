//! Two evaluators for boxes on which plain intervals give the whole line: at a pole, and past overflow.

use smallvec::{SmallVec, smallvec};

use super::{Constant, Value};
use crate::number::{Elementary, Interval};

/// A union of a few intervals, which keeps the two sides of a pole apart.
#[derive(Clone, Debug)]
pub struct Parts(SmallVec<[Interval; 4]>);

impl Parts {
    pub fn new(x: Interval) -> Self {
        Self(smallvec![x])
    }

    pub fn meets(&self, x: Interval) -> bool {
        self.0.iter().any(|part| part.intersect(x).is_some())
    }

    /// Joins the parts that overlap, and those past the fourth.
    fn union(parts: impl Iterator<Item = Interval>) -> Self {
        let mut parts: SmallVec<[Interval; 4]> = parts.collect();
        parts.sort_by(|a, b| a.lo().total_cmp(&b.lo()));
        let mut joined = SmallVec::<[Interval; 4]>::new();
        for part in parts {
            let full = joined.len() == joined.inline_size();
            match joined.last_mut() {
                Some(last) if full || part.lo() <= last.hi() => *last = last.hull(part),
                _ => joined.push(part),
            }
        }
        Self(joined)
    }

    fn pairs(&self, other: &Self, operation: fn(Interval, Interval) -> Interval) -> Self {
        Self::union(self.0.iter().flat_map(|&a| other.0.iter().map(move |&b| operation(a, b))))
    }
}

impl Value for Parts {
    fn constant(&self, constant: &Constant) -> Self {
        Self::new(constant.enclosure)
    }
    fn negated(&self) -> Self {
        Self::union(self.0.iter().map(|&part| -part))
    }
    fn plus(&self, other: &Self) -> Self {
        self.pairs(other, |a, b| a + b)
    }
    fn times(&self, other: &Self) -> Self {
        self.pairs(other, |a, b| a * b)
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        let parts = self.0.iter().flat_map(|part| part.branches(function)).flatten();
        Some(Self::union(parts)).filter(|union| !union.0.is_empty())
    }
    fn power(&self, exponent: u32) -> Self {
        Self::union(self.0.iter().map(|part| part.powi(exponent)))
    }
}

/// `significand`·2^`exponent`. An escaping orbit overflows doubles in a few steps, and then x³ − x is ∞ − ∞.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    significand: Interval,
    /// Never negative, and small enough that sums cannot overflow.
    exponent: i64,
}

impl Wide {
    pub fn new(x: Interval) -> Self {
        Self::normalised(x, 0)
    }

    pub fn meets(&self, x: Interval) -> bool {
        self.in_units(0).intersect(x).is_some()
    }

    /// Keeps the significand under 2, so that products cannot overflow.
    fn normalised(significand: Interval, exponent: i64) -> Self {
        if !significand.is_bounded() || exponent > 1 << 60 {
            return Self { significand: Interval::ENTIRE, exponent: 0 };
        }
        let excess = ((significand.mag().to_bits() >> 52) as i64 - 1023).max(-exponent);
        Self { significand: significand.scaled(-excess as i32), exponent: exponent + excess }
    }

    /// Past 2^±2200 every double but zero has overflowed or underflowed, so scaling can stop there.
    fn in_units(self, exponent: i64) -> Interval {
        self.significand.scaled((self.exponent - exponent).clamp(-2200, 2200) as i32)
    }
}

impl Value for Wide {
    fn constant(&self, constant: &Constant) -> Self {
        Self::new(constant.enclosure)
    }
    fn negated(&self) -> Self {
        Self { significand: -self.significand, exponent: self.exponent }
    }
    fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::normalised(self.in_units(exponent) + other.in_units(exponent), exponent)
    }
    fn times(&self, other: &Self) -> Self {
        Self::normalised(self.significand * other.significand, self.exponent + other.exponent)
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        self.in_units(0).apply(function).map(Self::new)
    }
}
