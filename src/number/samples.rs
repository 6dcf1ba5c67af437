//! Seeded inputs for the property tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::exact::exactly;
use super::{Gaussian, Rational};

/// `CYCLESCOPE_TEST_SCALE` multiplies the number of cases, and `CYCLESCOPE_TEST_SEED` picks others.
pub fn seeded(cases: u32) -> ProptestConfig {
    let scale = setting("CYCLESCOPE_TEST_SCALE", 1);
    let usual = ProptestConfig::default();
    ProptestConfig {
        cases: cases * scale,
        max_global_rejects: usual.max_global_rejects * scale,
        max_local_rejects: usual.max_local_rejects * scale,
        rng_seed: RngSeed::Fixed(setting("CYCLESCOPE_TEST_SEED", 2001).into()),
        failure_persistence: None,
        ..usual
    }
}

fn setting(name: &str, usual: u32) -> u32 {
    let Ok(text) = std::env::var(name) else { return usual };
    text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not {text}"))
}

pub fn gaussian(re: f64, im: f64) -> Gaussian {
    Gaussian { re: exactly(re), im: exactly(im) }
}

/// Finite doubles, many of them where sums, squares or roots overflow or underflow.
pub fn double() -> impl Strategy<Value = f64> {
    let exponent =
        prop_oneof![4 => -4..4, 1 => -1074..-1015, 1 => -545..-490, 1 => 490..520, 1 => 1015..1023];
    let any_size = (-2.0..2.0f64, exponent).prop_map(|(x, e)| x * 2f64.powi(e / 2) * 2f64.powi(e - e / 2));
    prop_oneof![8 => any_size, 1 => (-3..4).prop_map(f64::from)]
}

/// Exact points of the closed unit disc: its centre, or its rim, where bounds are most likely to fail.
pub fn in_unit_disc() -> impl Strategy<Value = Gaussian> {
    let on_rim = (-8i32..=8, -8i32..=8).prop_map(|(a, b)| {
        let part = |x: i32| Rational::from(x) / Rational::from((a * a + b * b).max(1));
        Gaussian { re: part(a * a - b * b), im: part(2 * a * b) }
    });
    prop_oneof![6 => on_rim, 1 => Just(Gaussian::ZERO)]
}

/// Whether `z` lies within `radius` of `centre`.
pub fn is_within(z: &Gaussian, centre: &Gaussian, radius: &Rational) -> bool {
    (z - centre).norm_sqr() <= radius.sqr()
}

/// Polynomials of degree 2 or more, whose coefficients are no doubles.
pub fn coefficients(size: impl Strategy<Value = f64> + Clone) -> impl Strategy<Value = Vec<Gaussian>> {
    let third = gaussian(3.0, 0.0).recip().unwrap();
    let coefficient = (size.clone(), size).prop_map(move |(re, im)| &gaussian(re, im) * &third);
    let terms = prop_oneof![3 => 3..5usize, 1 => 5..12usize];
    let coefficients = terms.prop_flat_map(move |terms| prop::collection::vec(coefficient.clone(), terms));
    coefficients.prop_filter("degree 2 or more", |terms| terms[2..].iter().any(|a| !a.is_zero()))
}
