//! Two evaluators for boxes on which plain intervals say too little: at a pole, and past overflow or underflow.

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

/// Of an exponential whose binary exponent is still held exactly by a double.
const LARGEST_ARGUMENT: f64 = 1e15;

/// `significand`·2^`exponent`. An escaping orbit overflows doubles in a few steps, and then x³ − x is ∞ − ∞.
/// And exp(−x²) soon underflows, and then seems to vanish.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    significand: Interval,
    /// Small enough that sums cannot overflow.
    exponent: i64,
}

impl Wide {
    pub fn new(x: Interval) -> Self {
        Self::normalised(x, 0)
    }

    pub fn meets(&self, x: Interval) -> bool {
        Self { significand: x, exponent: 0 }.in_units(self.exponent).intersect(self.significand).is_some()
    }

    /// Keeps the significand under 2, so that products cannot overflow.
    fn normalised(significand: Interval, exponent: i64) -> Self {
        const LIMIT: i64 = 1 << 60;
        if significand == Interval::ZERO {
            return Self { significand, exponent: -LIMIT };
        }
        if !significand.is_bounded() || exponent.abs() > LIMIT {
            let is_large = exponent > 0 || significand.mag() > 4.0;
            let size = if is_large { Interval::ENTIRE } else { Interval::new(-1.0, 1.0) };
            return Self { significand: size, exponent: if is_large { 0 } else { -LIMIT / 2 } };
        }
        let excess = (significand.mag().to_bits() >> 52) as i64 - 1023;
        Self { significand: significand.scaled(-excess as i32), exponent: exponent + excess }
    }

    /// Past 2^±2200 every double but zero has overflowed or underflowed, so scaling can stop there.
    fn in_units(self, exponent: i64) -> Interval {
        self.significand.scaled((self.exponent - exponent).clamp(-2200, 2200) as i32)
    }

    /// exp x = 2^k·exp(x − k·log 2), for any k.
    fn exp(x: Interval) -> Option<Self> {
        let k = (x.hi() * std::f64::consts::LOG2_E).round();
        let rest = x - Interval::point(k) * Interval::point(2.0).apply(Elementary::Log)?;
        Some(Self::normalised(rest.exp(), k as i64))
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
        let x = self.in_units(0);
        match function {
            Elementary::Exp if x.mag() <= LARGEST_ARGUMENT => Self::exp(x),
            // Nearer to zero the two terms would cancel, and nothing overflows.
            Elementary::Sinh | Elementary::Cosh if (700.0..=LARGEST_ARGUMENT).contains(&x.mag()) => {
                let falling = Self::exp(-x)?;
                let falling = if function == Elementary::Sinh { falling.negated() } else { falling };
                Some(Self::exp(x)?.plus(&falling).times(&Self::new(Interval::point(0.5))))
            }
            Elementary::Recip if self.significand.mig() >= f64::MIN_POSITIVE => {
                Some(Self::normalised(Interval::ONE / self.significand, -self.exponent))
            }
            Elementary::Abs => Some(Self { significand: self.significand.abs(), exponent: self.exponent }),
            _ => x.apply(function).map(Self::new),
        }
    }
}
