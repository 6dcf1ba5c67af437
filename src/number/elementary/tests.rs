use dashu_base::Abs as _;
use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use proptest::prelude::*;

use super::Elementary::{self, *};
use crate::number::exact::exactly;
use crate::number::samples::seeded;
use crate::number::{Interval, Precise, Rational};

pub const FUNCTIONS: [Elementary; 15] =
    [Recip, Sqrt, Exp, Log, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Abs, Sign];

/// The value to 400 bits, where there is one.
pub fn reference(function: Elementary, x: &Rational) -> Option<Rational> {
    let zero = Rational::ZERO;
    let float: FBig<HalfEven> = x.to_float(400).value().with_precision(400).value();
    // Beyond this, exp is outside the range of doubles anyway.
    let moderate = || float.clone().clamp((-800).into(), 800.into()).with_precision(400).value();
    let within_one = x.clone().abs() <= Rational::ONE;
    let value = match function {
        Recip => return (*x != zero).then(|| Rational::ONE / x),
        Sqrt => (*x >= zero).then(|| float.sqrt())?,
        Log => (*x > zero).then(|| float.ln())?,
        Exp => moderate().exp(),
        Sin => float.sin(),
        Cos => float.cos(),
        Tan => float.tan(),
        Asin => within_one.then(|| float.asin())?,
        Acos => within_one.then(|| float.acos())?,
        Atan => float.atan(),
        Sinh => moderate().sinh(),
        Cosh => moderate().cosh(),
        Tanh => float.tanh(),
        Abs => return Some(x.clone().abs()),
        Sign => return Some(x.signum()),
    };
    Rational::try_from(value).ok()
}

pub fn holds(interval: Interval, x: &Rational) -> bool {
    let tight = Interval::enclosing(x);
    interval.lo() <= tight.lo() && tight.hi() <= interval.hi()
}

/// Doubles of every size, ordinary ones, and the neighbours of 1 and of multiples of π/2.
fn doubles() -> impl Strategy<Value = f64> {
    prop_oneof![
        any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |x| x.is_finite()),
        -1.0..1.0,
        -5.0..5.0,
        -750.0..750.0,
        (-2_000_000..2_000_000).prop_map(|k| f64::from(k) * std::f64::consts::FRAC_PI_2),
        (-9..9).prop_map(|k| f64::from(k) * std::f64::consts::FRAC_PI_2),
        (-1e-9..1e-9).prop_map(|h| 1.0 + h),
    ]
}

fn assert_sharp(function: Elementary, x: f64) {
    let Some(truth) = reference(function, &exactly(x)) else { return };
    let value = Interval::point(x).apply(function).unwrap();
    assert!(holds(value, &truth), "{function:?}({x:e}) is not in {value:?}");
    let unit = (f64::EPSILON * value.mig()).max(5e-324);
    assert!(
        value.mig() >= f64::MAX.next_down() || value.width() <= 16.0 * unit,
        "{function:?}({x:e}) is as wide as {value:?}"
    );
}

#[test]
fn awkward_arguments_are_enclosed_sharply() {
    // The last is the double nearest to a multiple of π/2.
    let closest = 6381956970095103.0 * 2f64.powi(797);
    for x in [
        0.0,
        5e-324,
        f64::MIN_POSITIVE,
        1e-9,
        0.25,
        0.5,
        0.75,
        0.78f64.next_down(),
        0.78,
        1f64.next_down(),
        1.0,
        1.5,
        4.0,
        19.0,
        709.78,
        710.47,
        710.48,
        745.1,
        1e6,
        1e22,
        f64::MAX,
        closest,
    ] {
        FUNCTIONS
            .into_iter()
            .for_each(|function| [x, -x].into_iter().for_each(|x| assert_sharp(function, x)));
    }
}

#[test]
fn domains_and_poles_are_told_apart() {
    let around_zero = Interval::new(-1.0, 4.0);
    assert_eq!(around_zero.apply(Sqrt), Some(Interval::new(0.0, 2.0)));
    assert_eq!(Interval::new(-2.0, -1.0).apply(Log), None);
    assert_eq!(Interval::ZERO.apply(Recip), None);
    let sides = [Interval::new(f64::NEG_INFINITY, -1.0), Interval::new(0.25, f64::INFINITY)];
    assert_eq!(around_zero.branches(Recip), sides.map(Some));
    for function in [Recip, Sqrt, Log, Tan] {
        assert!(!function.is_smooth_on(around_zero) && function.is_smooth_on(Interval::new(0.5, 1.5)));
    }
    assert_eq!(Interval::ENTIRE.sin(), Interval::new(-1.0, 1.0));
    assert_eq!(Interval::ENTIRE.exp(), Interval::new(0.0, f64::INFINITY));
    assert!(Interval::ENTIRE.apply(Atan).unwrap().is_within(Interval::new(-1.571, 1.571)));
}

#[test]
fn corners_and_ends_have_values_but_no_derivatives() {
    let up_to_one = Interval::new(0.0, 1.0);
    for function in [Sqrt, Asin, Acos, Abs, Sign] {
        assert!(function.is_defined_on(up_to_one) && !function.is_smooth_on(up_to_one), "{function:?}");
        assert!(function.series(up_to_one, Interval::ONE, 1).is_none());
    }
    for function in [Asin, Acos] {
        assert!(!function.is_smooth_on(-up_to_one) && !function.is_defined_on(Interval::new(0.0, 1.5)));
        assert_eq!(Interval::new(1f64.next_up(), 2.0).apply(function), None);
    }
    assert_eq!(Interval::new(1.0, 2.0).apply(Acos), Some(Interval::ZERO));
    assert_eq!(Interval::new(-3.0, 2.0).apply(Abs), Some(Interval::new(0.0, 3.0)));
    assert_eq!(Interval::ENTIRE.apply(Sinh), Some(Interval::ENTIRE));
    assert_eq!(Interval::ENTIRE.apply(Cosh), Some(Interval::new(1.0, f64::INFINITY)));
    assert_eq!(Interval::ENTIRE.apply(Tanh), Some(Interval::new(-1.0, 1.0)));
}

#[test]
fn values_out_of_range_have_no_arguments() {
    for (function, value) in [(Abs, -0.5), (Cosh, 0.5), (Tanh, 1.5), (Tanh, -1.5)] {
        assert_eq!(Interval::ENTIRE.with_value_in(function, Interval::point(value)), None, "{function:?}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn points_are_enclosed_sharply(x in doubles()) {
        FUNCTIONS.into_iter().for_each(|function| assert_sharp(function, x));
    }

    #[test]
    fn intervals_hold_their_values_and_give_their_arguments_back(lo in doubles(), width in 0.0..7.0f64, t in 0.0..=1.0) {
        let range = Interval::new(lo, lo + width);
        for x in [range.lo(), range.cut(t)[0].hi(), range.hi()] {
            for function in FUNCTIONS {
                let Some(truth) = reference(function, &exactly(x)) else { continue };
                prop_assert!(range.branches(function).into_iter().flatten().any(|part| holds(part, &truth)));
                let back = range.with_value_in(function, Interval::enclosing(&truth) * Interval::around(1.0, 0.0));
                prop_assert!(back.is_some_and(|back| back.contains(x)));
            }
        }
    }

    #[test]
    fn arguments_come_back_sharply(size in 0.05..0.95f64, side in prop::sample::select(&[-1.0, 1.0][..])) {
        let x = side * size;
        let half_line = Interval::ZERO.hull(Interval::point(side * 1e300));
        for function in [Asin, Acos, Sinh, Cosh, Tanh, Abs] {
            let back = half_line.with_value_in(function, Interval::point(x).apply(function).unwrap()).unwrap();
            prop_assert!(back.contains(x) && back.width() < 1e-13, "{function:?}: {back:?}");
        }
    }

    #[test]
    fn waves_reach_their_crests_and_no_further(lo in -50.0..50.0f64, width in 0.0..7.0f64) {
        let range = Interval::new(lo, lo + width);
        let samples = (0..=1000).map(|k| Interval::point((lo + width * f64::from(k) / 1000.0).sin()));
        let sampled = samples.reduce(Interval::hull).unwrap();
        let sin = range.sin();
        prop_assert!((sin.lo() - sampled.lo()).abs() < 1e-5 && (sin.hi() - sampled.hi()).abs() < 1e-5);
    }

    #[test]
    fn powers_and_their_roots_enclose(a in -3.0..3.0f64, b in -3.0..3.0f64, exponent in 2..40u32) {
        let range = Interval::new(a.min(b), a.max(b));
        let power = range.powi(exponent);
        let truth = exactly(a).pow(exponent as _);
        prop_assert!(holds(power, &truth));
        prop_assert!(power.mag() <= range.mag().powi(exponent as i32) * (1.0 + 1e-13));
        prop_assert!(range.with_power_in(exponent, Interval::enclosing(&truth)).is_some_and(|x| x.contains(a)));
    }

    #[test]
    fn extended_division_keeps_every_quotient(n in -3.0..3.0f64, d in -3.0..3.0f64, other in -3.0..3.0f64) {
        let parts = Interval::new(n, n + 0.5).quotients(Interval::new(d.min(other), d.max(other)));
        prop_assert!(parts.into_iter().flatten().any(|part| holds(part, &(exactly(n) / exactly(d)))));
    }

    #[test]
    fn precise_numbers_enclose_to_their_precision(numerator in -3000..3000i32, denominator in 7..1000u32) {
        let x = Rational::from(numerator) / Rational::from(denominator);
        let precise = Precise::new(&x, 192);
        for function in FUNCTIONS {
            let Some(truth) = reference(function, &x) else { continue };
            let truth = truth * &x - &x;
            let value = precise.apply(function).unwrap().times(&precise).plus(&precise.negated());
            let [lo, hi] = value.bounds().unwrap();
            prop_assert!(lo <= truth && truth <= hi);
            prop_assert!(hi - lo <= exactly(1e-45 * (1.0 + value.enclosure().mag())));
        }
    }
}
