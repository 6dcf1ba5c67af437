//! Real numbers with as many bits as asked for and a proved error, for what doubles cannot resolve.

use dashu_base::{Abs, Approximation};
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use super::{Elementary, Interval, Rational};

type Float = FBig<HalfEven>;

/// A number in `centre + error`.
#[derive(Clone, Debug)]
pub struct Precise {
    centre: Float,
    /// The centre between doubles. Bounded.
    near: Interval,
    error: Interval,
    bits: usize,
}

impl Precise {
    pub fn new(x: &Rational, bits: usize) -> Self {
        match x.to_float(bits) {
            Approximation::Exact(centre) => Self::exact(centre, Interval::ZERO, bits),
            Approximation::Inexact(centre, _) => Self::rounded(centre, Interval::ZERO, bits),
        }
    }

    pub fn pi(bits: usize) -> Self {
        Self::rounded(Float::pi(bits), Interval::ZERO, bits)
    }

    /// A centre outside the range of doubles moves into the error, which keeps exponents small.
    fn exact(centre: Float, error: Interval, bits: usize) -> Self {
        let near = match centre.to_f64() {
            Approximation::Exact(near) => Interval::point(near),
            Approximation::Inexact(near, _) => Interval::new(near.next_down(), near.next_up()),
        };
        if near.is_bounded() && !near.contains(0.0) {
            Self { centre: centre.with_precision(bits).value(), near, error, bits }
        } else {
            Self::within(near + error, bits)
        }
    }

    /// dashu rounds correctly, so its result is within 2^(1 − bits) of the true one, relatively.
    fn rounded(centre: Float, error: Interval, bits: usize) -> Self {
        let mut number = Self::exact(centre, error, bits);
        let unit = number.near.scaled(1 - bits as i32);
        number.error = number.error + unit.hull(-unit);
        number
    }

    fn within(error: Interval, bits: usize) -> Self {
        Self { centre: Float::ZERO.with_precision(bits).value(), near: Interval::ZERO, error, bits }
    }

    pub fn enclosure(&self) -> Interval {
        self.near + self.error
    }

    /// Exact bounds, unless the error is unbounded.
    pub fn bounds(&self) -> Option<[Rational; 2]> {
        let centre = Rational::try_from(self.centre.clone()).ok()?;
        Some(self.error.exact_bounds()?.map(|error| &centre + error))
    }

    pub fn negated(&self) -> Self {
        Self { centre: -&self.centre, near: -self.near, error: -self.error, bits: self.bits }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::rounded(&self.centre + &other.centre, self.error + other.error, self.bits)
    }

    pub fn times(&self, other: &Self) -> Self {
        let error = self.near * other.error + self.error * other.enclosure();
        Self::rounded(&self.centre * &other.centre, error, self.bits)
    }

    /// The value at the centre, and the mean value theorem for the error. `None` where the function is
    /// certainly undefined. Where it is not smooth, an inexact argument leaves it only as sharp as doubles.
    pub fn apply(&self, function: Elementary) -> Option<Self> {
        let around = self.enclosure().hull(self.near);
        let coarse = self.enclosure().apply(function)?;
        let slope = if self.error == Interval::ZERO && function.is_defined_on(around) {
            // There is no error to carry, so asin(1) needs no derivative.
            Some(Interval::ZERO)
        } else {
            function.series(around, Interval::ONE, 1).map(|terms| terms[1])
        };
        let ordinary = coarse.is_bounded() && (function != Elementary::Exp || around.lo() > -700.0);
        let is_sharp =
            |slope: &Interval| slope.is_bounded() && (*slope * self.error).width() <= coarse.width();
        let Some(slope) = slope.filter(|slope| ordinary && is_sharp(slope)) else {
            return Some(Self::within(coarse, self.bits));
        };
        let x = &self.centre;
        let centre = match function {
            Elementary::Recip => x.inv(),
            Elementary::Sqrt => x.sqrt(),
            Elementary::Exp => x.exp(),
            Elementary::Log => x.ln(),
            Elementary::Sin => x.sin(),
            Elementary::Cos => x.cos(),
            Elementary::Tan => x.tan(),
            Elementary::Asin => x.asin(),
            Elementary::Acos => x.acos(),
            Elementary::Atan => x.atan(),
            Elementary::Sinh => x.sinh(),
            Elementary::Cosh => x.cosh(),
            Elementary::Tanh => x.tanh(),
            Elementary::Abs => x.clone().abs(),
            Elementary::Sign => x.signum(),
        };
        Some(Self::rounded(centre, slope * self.error, self.bits))
    }
}
