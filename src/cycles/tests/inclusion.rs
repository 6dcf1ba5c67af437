//! The evaluator and the series against exact arithmetic, in doubles and in long numbers.

use num_complex::Complex64;
use proptest::prelude::*;

use crate::cycles::equation::Equation;
use crate::cycles::prove::series::displacement;
use crate::cycles::prove::{Certifier, Evaluator};
use crate::formula::Polynomial;
use crate::holomorphic::{Charted, IN_THE_PLANE, Series};
use crate::number::samples::{coefficients, gaussian, in_unit_disc, is_within, seeded};
use crate::number::{Ball, Circular, Disc, Gaussian, Magnitude, Size, horner};
use crate::search::Control;

fn holds<E: Circular>(disc: &E, z: &Gaussian) -> bool {
    let ball = disc.to_ball().expect("these cases stay finite");
    is_within(z, &ball.exact_centre(), &ball.radius().exact())
}

/// The point of the disc at `t`.
fn point_of(disc: &Ball, t: &Gaussian) -> Gaussian {
    &disc.exact_centre() + &(t * &Gaussian::real(disc.radius().exact()))
}

fn check_evaluator<E: Circular>(f: &Evaluator<E>, exact: &Polynomial, disc: &Ball, t: &Gaussian) {
    let z = point_of(disc, t);
    let imported = f.import(disc);
    assert!(holds(&f.image(&Charted::plane(imported.clone())).unwrap().at, &exact.at(&z)));
    let local = f.local(&imported, IN_THE_PLANE).unwrap();
    assert!(holds(&local.value, &exact.at(&disc.exact_centre())));
    assert!(holds(&local.slope, &exact.derivative().at(&z)));
}

fn check_series<E: Circular>(f: &Evaluator<E>, exact: &Polynomial, disc: &Ball, order: usize, t: &Gaussian) {
    let mut series = Series::identity(f, &Charted::plane(disc.clone()), order);
    let mut z = point_of(disc, t);
    for _ in 0..2 {
        series = series.image(f).unwrap();
        z = exact.at(&z);
        // Summed in long numbers, whose own rounding is far below that of the series.
        let terms: Vec<_> =
            series.terms.iter().map(|term| Ball::from_ball(&term.to_ball().unwrap(), 600)).collect();
        let sum = horner::value(&terms, &Ball::enclosing(t, 600));
        assert!(holds(&sum.widened(series.tail.magnitude().unwrap()), &z));
        assert!(holds(&series.range(), &z));
    }
}

fn equation(f: &Polynomial) -> Equation {
    Equation::of_polynomial(f.clone(), Magnitude::ONE).unwrap()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn images_slopes_and_series_hold_the_exact_values(
        terms in coefficients(-3.0..3.0f64), re in -1.0..1.0f64, im in -1.0..1.0f64, digits in 0..20,
        order in 1..9usize, t in in_unit_disc(),
    ) {
        let exact = Polynomial::new(terms);
        let equation = equation(&exact);
        let control = Control::new();
        let certifier = Certifier::new(&equation, &control);
        let disc = Disc { centre: Complex64::new(re, im), radius: 0.1f64.powi(digits) }.to_ball().unwrap();
        check_evaluator(&certifier.doubles, &exact, &disc, &t);
        check_evaluator(&certifier.in_bits(124), &exact, &disc, &t);
        check_series(&certifier.doubles, &exact, &disc, order, &t);
        check_series(&certifier.in_bits(124), &exact, &disc, order, &t);
    }
}

/// For f(z) = z + z², f²(z) − z = 2z² + 2z³ + z⁴.
#[test]
fn enclosures_are_tight_and_count_a_double_zero() {
    let equation = equation(&Polynomial::new([0.0, 1.0, 1.0].map(|a| gaussian(a, 0.0)).into()));
    let control = Control::new();
    let f = Certifier::new(&equation, &control).doubles;
    let image = f.image(&Charted::plane(Disc { centre: 1.0.into(), radius: 1e-6 })).unwrap().at;
    assert!((3e-6..3.001e-6).contains(&image.radius), "{image:?}");

    let disc = Ball::point(0.0, 0.0).with_radius(Magnitude::two_to(-10));
    let series = displacement(&f, &Charted::plane(disc), 2, 3).unwrap();
    assert!(series.tail.0 < 1.001 * 0.5f64.powi(40), "{series:?}");
    assert_eq!([0, 1, 2, 3].map(|count| series.has_zeros(count)), [false, false, true, false]);
}
