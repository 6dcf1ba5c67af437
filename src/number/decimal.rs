//! Decimal strings rounded outward, so that a printed box holds the true value.

use super::Interval;

impl Interval {
    /// Decimal bounds, at most one and a half units in the last place outside the interval.
    pub fn decimal(self) -> [String; 2] {
        [shortest(self.lo(), f64::next_down), shortest(self.hi(), f64::next_up)]
    }
}

/// The shortest decimal that rounds to the next double outward lies strictly beyond `bound`.
fn shortest(bound: f64, outward: fn(f64) -> f64) -> String {
    let prints_exactly = bound.abs() < 1e6 && (bound * 256.0).fract() == 0.0;
    let printed = if prints_exactly { bound + 0.0 } else { outward(bound) };
    if printed == 0.0 || (1e-5..1e16).contains(&printed.abs()) {
        format!("{printed}")
    } else {
        format!("{printed:e}")
    }
}
