//! Elementary functions of intervals.
//!
//! The inclusion rule: f(x) lies in `X.apply(f)` for every x in X at which f is defined. Whether f is
//! defined, or differentiable, on all of X are separate questions: `is_defined_on` and `is_smooth_on`.

mod inverse;
mod point;
mod series;
#[cfg(test)]
pub(super) mod tests;

use std::f64::consts::PI;

use super::Interval;
use point::Angle;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Elementary {
    /// 1/x.
    Recip,
    Sqrt,
    Exp,
    /// Taken as −∞ at zero, so that exp(p·log x) holds 0^p.
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Abs,
    /// −1, 0 or 1: the slope of `Abs` away from its corner.
    Sign,
}

impl Elementary {
    /// Proves that the function has a value at every point of `x`.
    pub fn is_defined_on(self, x: Interval) -> bool {
        match self {
            Self::Sqrt => x.lo() >= 0.0,
            Self::Asin | Self::Acos => x.mag() <= 1.0,
            Self::Abs | Self::Sign => true,
            _ => self.is_smooth_on(x),
        }
    }

    /// Proves that the function is analytic on all of `x`.
    pub fn is_smooth_on(self, x: Interval) -> bool {
        match self {
            Self::Recip | Self::Abs | Self::Sign => !x.contains(0.0),
            Self::Sqrt | Self::Log => x.lo() > 0.0,
            Self::Tan => !x.cos().contains(0.0),
            Self::Asin | Self::Acos => x.mag() < 1.0,
            Self::Exp | Self::Sin | Self::Cos | Self::Atan | Self::Sinh | Self::Cosh | Self::Tanh => true,
        }
    }

    /// The system's value, which carries no bound: for pictures only.
    pub fn approximate(self, x: f64) -> f64 {
        match self {
            Self::Recip => x.recip(),
            Self::Sqrt => x.sqrt(),
            Self::Exp => x.exp(),
            Self::Log => x.ln(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Abs => x.abs(),
            Self::Sign => sign(x),
        }
    }
}

fn sign(x: f64) -> f64 {
    if x == 0.0 { 0.0 } else { x.signum() }
}

impl Interval {
    /// The hull of the function's values, or `None` if it is nowhere defined on the interval.
    pub fn apply(self, function: Elementary) -> Option<Self> {
        self.branches(function).into_iter().flatten().reduce(Self::hull)
    }

    /// The function's values in at most two parts, one from each side of a pole.
    pub fn branches(self, function: Elementary) -> [Option<Self>; 2] {
        let within_one = || self.intersect(Self::new(-1.0, 1.0));
        let whole = match function {
            Elementary::Recip => return Self::ONE.quotients(self),
            Elementary::Tan => return self.tan(),
            Elementary::Sqrt => self.sqrt(),
            Elementary::Log => self.log(),
            Elementary::Exp => Some(self.exp()),
            Elementary::Sin => Some(self.sin()),
            Elementary::Cos => Some(self.cos()),
            Elementary::Asin => within_one().map(|x| x.monotone(point::asin)),
            Elementary::Acos => within_one().map(|x| x.monotone(point::acos)),
            Elementary::Atan => Some(self.monotone(point::atan)),
            Elementary::Sinh => Some(self.monotone(point::sinh)),
            Elementary::Cosh => Some(self.abs().monotone(point::cosh)),
            Elementary::Tanh => Some(self.monotone(point::tanh)),
            Elementary::Abs => Some(self.abs()),
            Elementary::Sign => Some(Self::new(sign(self.lo()), sign(self.hi()))),
        };
        [whole, None]
    }

    pub fn exp(self) -> Self {
        self.monotone(point::exp)
    }

    fn log(self) -> Option<Self> {
        Some(self.at_least(0.0)?.monotone(point::log))
    }

    pub fn sin(self) -> Self {
        self.wave(0)
    }

    pub fn cos(self) -> Self {
        self.wave(1)
    }

    /// Exact at the ends, where repeated multiplication would treat the factors as independent.
    pub fn powi(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::ONE,
            1 => self,
            _ if exponent.is_multiple_of(2) => self.powi(exponent / 2).sqr(),
            _ if !self.contains(0.0) => self.powi(exponent - 1) * self,
            _ => {
                let [below, above] = [Self::new(self.lo(), 0.0), Self::new(0.0, self.hi())];
                (below.powi(exponent - 1) * below).hull(above.powi(exponent - 1) * above)
            }
        }
    }

    /// Multiplies by 2^exponent, in factors that are themselves doubles.
    pub fn scaled(self, exponent: i32) -> Self {
        let first = exponent.clamp(-1000, 1000);
        let product = self * Self::point(f64::from_bits(((1023 + first) as u64) << 52));
        if first == exponent { product } else { product.scaled(exponent - first) }
    }

    /// A function that only rises, or only falls, takes its extremes at the ends.
    fn monotone(self, at: impl Fn(f64) -> Self) -> Self {
        let first = at(self.lo());
        if self.lo() == self.hi() { first } else { first.hull(at(self.hi())) }
    }

    /// Encloses sin(x + shift·π/2): the values at the ends, and the crests and troughs between them.
    fn wave(self, shift: u8) -> Self {
        let unit = Self::new(-1.0, 1.0);
        if self.width() >= 2.0 * PI {
            return unit;
        }
        let first = Angle::of(self.lo());
        let mut range = first.sin(shift);
        if self.lo() < self.hi() {
            let last = Angle::of(self.hi());
            range = range.hull(last.sin(shift));
            for quarter in first.quarters_until(last) {
                match (quarter + shift) % 4 {
                    1 => range = range.hull(Self::ONE),
                    3 => range = range.hull(-Self::ONE),
                    _ => {}
                }
            }
        }
        range.intersect(unit).unwrap_or(unit)
    }

    /// The tangent increases between its poles, which are the odd multiples of π/2.
    fn tan(self) -> [Option<Self>; 2] {
        if self.width() >= PI {
            return [Some(Self::ENTIRE), None];
        }
        let ends = [self.lo(), self.hi()].map(Angle::of);
        let [first, last] = ends.map(|end| end.sin(0) / end.sin(1));
        if ends[0].quarters_until(ends[1]).all(|quarter| quarter % 2 == 0) {
            return [Some(first.hull(last)), None];
        }
        [Some(Self::new(f64::NEG_INFINITY, last.hi())), Some(Self::new(first.lo(), f64::INFINITY))]
    }
}
