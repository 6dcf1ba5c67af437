//! Exact algebra, and enclosures against dashu's correctly rounded real functions.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use num_complex::Complex64;
use proptest::prelude::*;

use super::ClosedForm;
use crate::formula::closed_form;
use crate::number::samples::{is_within, seeded};
use crate::number::{Circular, Gaussian, Magnitude, Rational};

type Float = FBig<HalfEven>;

const BITS: usize = 600;

fn number(text: &str) -> ClosedForm {
    closed_form(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn float(x: &Rational) -> Float {
    x.to_float(BITS).value().with_precision(BITS).value()
}

/// log|z| and the argument, which is π on the negative axis.
fn polar(z: &Gaussian) -> [Float; 2] {
    let [x, y] = [&z.re, &z.im].map(float);
    let size = float(&z.norm_sqr()).sqrt();
    let angle =
        if z.im.is_zero() && z.re < Rational::ZERO { Float::pi(BITS) } else { (y / (&size + x)).atan() * 2 };
    [size.ln(), angle]
}

fn exp([x, y]: [Float; 2]) -> [Float; 2] {
    [x.exp() * y.cos(), x.exp() * y.sin()]
}

fn assert_encloses(value: &ClosedForm, truth: [Float; 2]) {
    let [re, im] = truth.map(|part| Rational::try_from(part).unwrap());
    let ball = value.try_enclosure(300).unwrap();
    let size = ball.upper() + Magnitude::ONE;
    assert!(ball.radius() < size.shifted(-295), "{value:?} is too wide");
    let radius = (ball.radius() + size.shifted(-550)).exact();
    assert!(is_within(&Gaussian { re, im }, &ball.exact_centre(), &radius), "{value:?}");
}

/// Many lie on an axis, or a hair to either side of the negative one.
fn argument() -> impl Strategy<Value = Gaussian> {
    let part = || (-400..400, 1..60u32).prop_map(|(p, q)| Gaussian::ratio(p, q).re);
    let hair = (-1..=1).prop_map(|side| Rational::from(side) / Rational::from(1u128 << 100));
    (prop_oneof![5 => part(), 1 => Just(Rational::ZERO)], prop_oneof![part(), hair])
        .prop_map(|(re, im)| Gaussian { re, im })
        .prop_filter("not zero", |z| !z.is_zero())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn functions_enclose_the_reference(z in argument(), power in argument()) {
        let exact = ClosedForm::from(z.clone());
        let [x, y] = [&z.re, &z.im].map(float);
        let [size, angle] = polar(&z);
        assert_encloses(&exact.exp(), exp([x.clone(), y.clone()]));
        assert_encloses(&exact.sin(), [x.sin() * y.cosh(), x.cos() * y.sinh()]);
        assert_encloses(&exact.cos(), [x.cos() * y.cosh(), -(x.sin() * y.sinh())]);
        assert_encloses(&exact.log().unwrap(), [size.clone(), angle.clone()]);
        assert_encloses(&exact.sqrt().unwrap(), exp([&size / 2, &angle / 2]));
        let [a, b] = [&power.re, &power.im].map(float);
        let raised = (&ClosedForm::from(power) * &exact.log().unwrap()).exp();
        assert_encloses(&raised, exp([&a * &size - &b * &angle, &a * &angle + &b * &size]));
    }

    #[test]
    fn roots_of_unity_keep_their_values_and_sum_to_zero(order in 2..64u32, k in 1..200i32) {
        let root = |k| number(&format!("exp(2 pi i {k}/{order})"));
        let angle = Float::pi(BITS) * (2 * k) / order;
        assert_encloses(&root(k), [angle.cos(), angle.sin()]);
        prop_assert!((0..order as i32).fold(ClosedForm::ZERO, |sum, k| &sum + &root(k)).is_zero());
    }
}

#[test]
fn algebra_proves_the_usual_identities() {
    for (text, value) in [
        ("sqrt(8) - 2sqrt(2)", "0"),
        ("sqrt(2) sqrt(3) sqrt(6)", "6"),
        ("1/(1 + sqrt(2)) - sqrt(2)", "-1"),
        ("exp(i pi)", "-1"),
        ("cos(pi/3)", "1/2"),
        ("sin(1)^2 + cos(1)^2", "1"),
        ("sqrt(3 + 4i)", "2 + i"),
        ("sqrt(-4)", "2i"),
        ("sqrt(1 + i)^2", "1 + i"),
        ("8^(2/3)", "4"),
        ("log(-1)/pi", "i"),
        ("(pi + 1)/(2pi + 2)", "1/2"),
        ("|exp(i sqrt(5))|", "1"),
        ("atan(1)/pi", "1/4"),
        ("exp(1) exp(-1)", "1"),
    ] {
        assert_eq!(number(text), number(value), "{text}");
    }
    for text in ["sin(1)", "i^i", "asin(1/3)", "2^pi", "log(3)", "cos(i)", "|1 + pi i|"] {
        assert!(number(text).is_real(), "{text}");
    }
    assert!(!number("(-8)^(1/3)").is_real());
}

#[test]
fn a_zero_that_algebra_misses_stays_undecided() {
    let hidden = number("log(6) - log(2) - log(3)");
    assert_eq!((hidden.sign(), hidden.equals(&ClosedForm::ZERO), hidden.recip()), (None, None, None));
    assert_eq!(number("sin(1e-900)").sign(), Some(std::cmp::Ordering::Greater));
}

#[test]
fn inverse_functions_take_their_principal_values() {
    let [quarter, area] = [std::f64::consts::FRAC_PI_2, 2f64.acosh()];
    for (text, re, im) in [
        ("asin(2)", quarter, -area),
        ("acos(2)", 0.0, area),
        ("atan(2i)", quarter, 0.5f64.atanh()),
        ("asin(1/2)", quarter / 3.0, 0.0),
    ] {
        let value = number(text).approximate();
        assert!((value.re - re).abs() + (value.im - im).abs() < 1e-14, "{text} = {value}");
    }
}

#[test]
fn functions_of_long_numbers_take_their_principal_values() {
    let w = Complex64::new(1.0, 1.0);
    let one = Complex64::ONE;
    for (text, truth) in [
        ("sqrt(tan(1 + i))", w.tan().sqrt()),
        ("sqrt(-tan(1 + i))", (-w.tan()).sqrt()),
        ("log(-tan(1 + i))", (-w.tan()).ln()),
        ("log(-tan(1 - i))", (-w.conj().tan()).ln()),
        ("sqrt(tan(2))", Complex64::I * (-2f64.tan()).sqrt()),
        ("asin(asin(1 + i))", w.asin().asin()),
        ("asin(tan(1) + i)", (one.tan() + Complex64::I).asin()),
        ("asin(exp(i))", Complex64::I.exp().asin()),
        ("acos(1 + i + tan(2))", (w + 2f64.tan()).acos()),
        ("atan(tan(1 + i))", w),
        ("tan(1 + i)^(1/3)", w.tan().cbrt()),
    ] {
        let value = number(text).approximate();
        assert!((value - truth).norm() < 1e-13, "{text} = {value}, and not {truth}");
    }
    assert!(number("sqrt(tan(1))").is_real() && number("asin(tan(1/2))").is_real());
}
