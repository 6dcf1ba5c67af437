//! Operations run backward: which arguments can give a value in this interval?

use super::Elementary;
use crate::number::Interval;

impl Interval {
    /// Extended division: every x with d·x = n for some d in `divisor` and n in `self`, in at most two
    /// parts, the lower first. A divisor that holds zero leaves a gap between them.
    pub fn quotients(self, divisor: Self) -> [Option<Self>; 2] {
        if !divisor.contains(0.0) || self.contains(0.0) {
            return [Some(self / divisor), None];
        }
        let divisor = if self.lo() > 0.0 { divisor } else { -divisor };
        let beyond = |size: f64| {
            let least = (Self::point(self.mig()) / Self::point(size)).lo().max(0.0);
            (size > 0.0).then(|| Self::new(least, f64::INFINITY))
        };
        [beyond(-divisor.lo()).map(|part| -part), beyond(divisor.hi())]
    }

    /// The hull of what lies in this interval and in one of `parts`.
    pub fn meeting(self, parts: [Option<Self>; 2]) -> Option<Self> {
        parts.into_iter().filter_map(|part| self.intersect(part?)).reduce(Self::hull)
    }

    /// Holds every x here whose power lies in `value`.
    pub fn with_power_in(self, exponent: u32, value: Self) -> Option<Self> {
        let root = |power: Self| match exponent {
            2 => power.sqrt(),
            _ => Some((power.log()? / Self::point(exponent.into())).exp()),
        };
        let positive = root(value);
        let negative = if exponent.is_multiple_of(2) { positive } else { root(-value) };
        self.with_size_in(negative, positive)
    }

    /// Holds every x here with −x in `negative` or x in `positive`.
    fn with_size_in(self, negative: Option<Self>, positive: Option<Self>) -> Option<Self> {
        self.meeting([negative.map(|size| -size), positive])
    }

    /// log(y + √(y² + shift)) for the y here from `least` up. Every step rises with y, so little is lost.
    fn area(self, least: f64, shift: f64) -> Option<Self> {
        let y = self.at_least(least)?;
        (y + (y.sqr() + Self::point(shift)).sqrt()?).log()
    }

    /// Holds every x here at which the function has a value in `value`.
    pub fn with_value_in(self, function: Elementary, value: Self) -> Option<Self> {
        match function {
            Elementary::Recip => self.meeting(Self::ONE.quotients(value)),
            Elementary::Sqrt => self.intersect(value.sqr()),
            Elementary::Exp => self.intersect(value.log()?),
            Elementary::Log => self.intersect(value.exp()),
            Elementary::Asin => self.intersect(value.sin()),
            Elementary::Acos => self.intersect(value.cos()),
            Elementary::Sinh => {
                let asinh = |y: Self| y.area(0.0, 1.0);
                self.with_size_in(asinh(-value), asinh(value))
            }
            Elementary::Cosh => {
                let acosh = value.area(1.0, -1.0);
                self.with_size_in(acosh, acosh)
            }
            Elementary::Tanh => {
                let twice = (Self::ONE + value).log()? - (Self::ONE - value).log()?;
                self.intersect(twice.scaled(-1))
            }
            Elementary::Abs => {
                let size = value.at_least(0.0);
                self.with_size_in(size, size)
            }
            Elementary::Sin | Elementary::Cos | Elementary::Tan | Elementary::Atan | Elementary::Sign => {
                Some(self)
            }
        }
    }
}
