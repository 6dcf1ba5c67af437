//! Intervals against exact arithmetic. `.ci/run` runs these on both backends.

use proptest::prelude::*;

use crate::formula::real_constant;
use crate::number::exact::exactly;
use crate::number::samples::{double, seeded};
use crate::number::{Interval, Rational};

fn interval() -> impl Strategy<Value = Interval> {
    (double(), double()).prop_map(|(a, b)| Interval::new(a.min(b), a.max(b)))
}

fn holds(x: Interval, value: &Rational) -> bool {
    (x.lo().is_infinite() || exactly(x.lo()) <= *value) && (x.hi().is_infinite() || *value <= exactly(x.hi()))
}

fn points(x: Interval) -> [Rational; 3] {
    [x.lo(), x.mid(), x.hi()].map(exactly)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn arithmetic_encloses_the_exact_result(x in interval(), y in interval()) {
        for (a, b) in points(x).iter().flat_map(|a| points(y).map(|b| (a, b))) {
            prop_assert!(holds(x + y, &(a + &b)) && holds(x - y, &(a - &b)));
            prop_assert!(holds(x * y, &(a * &b)) && holds(x.sqr(), &a.sqr()));
            prop_assert!(b.is_zero() || holds(x / y, &(a / &b)));
        }
    }

    #[test]
    fn roots_enclose_the_exact_root(x in double()) {
        let root = Interval::point(x.abs()).sqrt().unwrap();
        prop_assert!(exactly(root.lo()).sqr() <= exactly(x.abs()) && exactly(x.abs()) <= exactly(root.hi()).sqr());
    }

    #[test]
    fn results_are_neighbouring_doubles(a in 0.001..1000.0f64, b in -1000.0..-0.001f64) {
        let x = Interval::point(a);
        let y = Interval::point(b);
        for result in [x + y, x * y, x / y, x.sqrt().unwrap()] {
            prop_assert!(result.hi() <= result.lo().next_up());
        }
    }

    #[test]
    fn fractions_are_enclosed(a in double(), b in double()) {
        let fraction = exactly(a) / exactly(if b == 0.0 { 3.0 } else { b });
        prop_assert!(holds(Interval::enclosing(&fraction), &fraction));
    }

    #[test]
    fn decimals_round_outward(x in interval()) {
        let [lo, hi] = x.decimal().map(|text| real_constant(&text).unwrap());
        prop_assert!(lo <= exactly(x.lo()) && exactly(x.hi()) <= hi);
        prop_assert!(lo >= exactly(x.lo().next_down().next_down()) && hi <= exactly(x.hi().next_up().next_up()));
    }
}

#[test]
fn overflow_and_nan_prove_nothing() {
    assert_eq!(Interval::point(f64::NAN), Interval::ENTIRE);
    assert_eq!(Interval::point(f64::INFINITY), Interval::ENTIRE);
    assert!(
        !Interval::ENTIRE.is_within(Interval::ENTIRE) && !Interval::ENTIRE.is_interior_to(Interval::ENTIRE)
    );
    assert_eq!(Interval::ENTIRE * Interval::ZERO, Interval::ZERO);
    assert_eq!(Interval::point(1e300).sqr(), Interval::new(f64::MAX, f64::INFINITY));
}
