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
        self.meeting([negative.map(|root| -root), positive])
    }

    /// Holds every x here at which the function has a value in `value`.
    pub fn with_value_in(self, function: Elementary, value: Self) -> Option<Self> {
        match function {
            Elementary::Recip => self.meeting(Self::ONE.quotients(value)),
            Elementary::Sqrt => self.intersect(value.sqr()),
            Elementary::Exp => self.intersect(value.log()?),
            Elementary::Log => self.intersect(value.exp()),
            Elementary::Sin | Elementary::Cos | Elementary::Tan | Elementary::Atan => Some(self),
        }
    }
}
