//! Quicker sums and products for intervals so wide that one more unit in the last place is no loss.
//!
//! Directed rounding is several times slower than rounding to nearest. Thin results, where exactness
//! matters, and those near overflow or underflow still get the tight operations.

use super::Interval;

/// `lo` and `hi` are within half a unit of the true bounds. If both are normal, ε times either is at least
/// one unit and is computed exactly, so moving by it passes the true bound.
#[inline]
fn widened(lo: f64, hi: f64) -> Option<Interval> {
    let below = lo.abs();
    let above = hi.abs();
    let size = below + above;
    let is_thick = below > 1e-290 && above > 1e-290 && size < 1e300 && hi - lo > 1e-13 * size;
    is_thick.then(|| Interval::new(lo - below * f64::EPSILON, hi + above * f64::EPSILON))
}

impl Interval {
    #[inline]
    pub fn quick_add(self, other: Self) -> Self {
        widened(self.lo() + other.lo(), self.hi() + other.hi()).unwrap_or_else(|| self + other)
    }

    #[inline]
    pub fn quick_mul(self, other: Self) -> Self {
        let [a, b] = [self.lo() * other.lo(), self.lo() * other.hi()];
        let [c, d] = [self.hi() * other.lo(), self.hi() * other.hi()];
        // 0·∞ is NaN, which the comparisons below could drop.
        if (a + b + c + d).is_nan() {
            return self * other;
        }
        let least = |x: f64, y: f64| if x < y { x } else { y };
        let most = |x: f64, y: f64| if x > y { x } else { y };
        widened(least(least(a, b), least(c, d)), most(most(a, b), most(c, d))).unwrap_or_else(|| self * other)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::number::Interval;
    use crate::number::samples::seeded;

    fn intervals() -> impl Strategy<Value = Interval> {
        let end =
            || prop_oneof![any::<u64>().prop_map(f64::from_bits), -4.0..4.0, Just(0.0), Just(f64::INFINITY)];
        (end(), end()).prop_map(|(a, b)| Interval::new(a.min(b), a.max(b)))
    }

    proptest! {
        #![proptest_config(seeded(20_000))]

        #[test]
        fn quick_results_hold_the_tight_ones_and_little_more(x in intervals(), y in intervals()) {
            for (quick, tight) in [(x.quick_add(y), x + y), (x.quick_mul(y), x * y)] {
                prop_assert_eq!(quick.hull(tight), quick);
                prop_assert!(quick.width() <= 1.01 * tight.width());
            }
        }
    }
}
