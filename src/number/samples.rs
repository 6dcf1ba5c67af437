//! Seeded inputs for the property tests.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Gaussian, Rational};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2001), failure_persistence: None, ..Default::default() }
}

pub fn exactly(x: f64) -> Rational {
    Rational::try_from(x).unwrap()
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
