use std::f64::consts::TAU;

use super::*;
use crate::holomorphic::{Sketch, Slice};

fn angle(text: &str) -> Angle {
    text.parse().unwrap()
}

fn exterior(formula: &str) -> Exterior {
    let Some(Sketch::Polynomial(f)) = Sketch::parse(formula, &[]) else { panic!("{formula}") };
    Exterior::new(f).unwrap()
}

fn ending(formula: &str, text: &str) -> Ending {
    let exterior = exterior(formula);
    exterior.rays(&angle(text).orbit(exterior.degree()))[0].ending
}

fn parameter_ending(formula: &str, text: &str) -> Ending {
    Multibrot::new(Slice::parse(formula, "c", &[]).unwrap()).unwrap().ray(&angle(text)).ending
}

fn lands_at(ending: Ending, re: f64, im: f64) -> bool {
    ending.landing().is_some_and(|z| (z - Complex64::new(re, im)).norm() < 1e-9)
}

#[test]
fn angles_are_read_as_fractions_and_in_binary() {
    for (texts, value) in [
        (&["1/7", " 2 / 14", "8/7", "-6/7", "0.(001)", ".(001)", "p001", "0.0(010)"][..], "1/7"),
        (&["0.0(01)", "0p01"], "1/6"),
        (&["0.25", "0.01b", "0b0.01", "0.01₂", "0.00(1)"], "1/4"),
        (&["0", "1", "0.(1)", "0.0"], "0"),
    ] {
        texts.iter().for_each(|text| assert_eq!(angle(text).to_string(), value, "{text}"));
    }
    for (text, cause) in [
        ("north", "fraction"),
        ("", "fraction"),
        ("1/0", "zero"),
        ("0.01", "1/100"),
        ("0.(3)", "binary"),
        ("90", "turns"),
        ("1/", "fraction"),
        ("0.2b", "binary"),
    ] {
        assert!(text.parse::<Angle>().unwrap_err().contains(cause), "{text}");
    }
    let orbit = angle("9/56").orbit(2);
    assert_eq!((orbit.preperiod, orbit.period()), (Some(3), Some(3)));
    assert_eq!(angle("9/56").binary(20).unwrap(), "0.001(010)");
    assert_eq!(angle("1/1000003").orbit(2).period(), None);
}

#[test]
fn the_rays_of_chebyshev_polynomials_land_at_cosines() {
    for below in [1, 2, 3, 4, 5, 12, 17, 56, 97] {
        for above in 0..below.min(6) {
            let cosine = (TAU * above as f64 / below as f64).cos();
            let text = format!("{above}/{below}");
            for (formula, x) in
                [("z^2 - 2", 2.0 * cosine), ("4z^3 - 3z", cosine), ("4z(1 - z)", 0.5 - 0.5 * cosine)]
            {
                assert!(
                    lands_at(ending(formula, &text), x, 0.0),
                    "{formula} at {text}: {:?}",
                    ending(formula, &text)
                );
            }
        }
    }
    assert!(lands_at(ending("z^64", "1/5"), (TAU / 5.0).cos(), (TAU / 5.0).sin()));
}

#[test]
fn rays_land_on_parabolic_points() {
    for (formula, text, re) in [
        ("z^2 + 1/4", "0", 0.5),
        ("z^2 + 1/4", "1/2", -0.5),
        ("z^2 - 3/4", "1/3", -0.5),
        ("z + z^3", "0", 0.0),
        ("exp(2πi/5) z + z^2", "1/31", 0.0),
    ] {
        let ending = ending(formula, text);
        assert!(
            lands_at(ending, re, 0.0)
                && matches!(ending, Ending::Cycle { period: 1, is_parabolic: true, .. }),
            "{formula}: {ending:?}"
        );
    }
    assert!(matches!(ending("z^2 - 0.7499", "1/3"), Ending::Cycle { period: 2, is_parabolic: false, .. }));
    assert!(matches!(ending("z^2 - 7/4", "3/7"), Ending::Cycle { period: 3, is_parabolic: true, .. }));
}

#[test]
fn a_cycle_that_is_only_nearly_parabolic_is_not_taken_for_one() {
    for (formula, text) in
        [("z^2 - 0.74999999", "1/3"), ("z^2 - 0.7499999", "1/3"), ("z^2 + 1/4 + 1e-12", "0")]
    {
        assert_eq!(ending(formula, text), Ending::Unknown, "{formula}");
    }
    let past = ending("z^2 - 0.75000001", "1/3");
    assert!(matches!(past, Ending::Cycle { period: 1, is_parabolic: false, .. }), "{past:?}");
}

#[test]
fn a_ray_that_meets_an_escaping_critical_point_breaks() {
    for (formula, text) in [("z^2 + 1", "0"), ("z^2 + 0.26", "0"), ("z^2 - 3", "1/4")] {
        assert!(matches!(ending(formula, text), Ending::Breaks(z) if z.norm() < 1e-3), "{formula}");
    }
    assert!(matches!(ending("z^2 + 1", "1/4"), Ending::Breaks(z) if (z - Complex64::I).norm() < 1e-3));
    assert!(lands_at(ending("z^2 - 6", "0"), 3.0, 0.0));
}

#[test]
fn parameter_rays_land_at_roots_and_misiurewicz_points() {
    for (text, re, im, own, centre) in [
        ("0", 0.25, 0.0, 1, 0.0),
        ("1/3", -0.75, 0.0, 2, -1.0),
        ("2/7", -0.125, 0.375 * 3f64.sqrt(), 3, -0.122_561_166_877),
        ("3/7", -1.75, 0.0, 3, -1.754_877_666_247),
        ("2/5", -1.25, 0.0, 4, -1.310_702_641_337),
        ("1/15", 0.25, 0.5, 4, 0.282_271_390_767),
    ] {
        let ending = parameter_ending("z^2 + c", text);
        assert!(lands_at(ending, re, im), "{text}: {ending:?}");
        assert!(
            matches!(ending, Ending::Root { period, centre: Some(c), .. } if period == own && (c.re - centre).abs() < 1e-9),
            "{text}: {ending:?}"
        );
    }
    assert!(lands_at(parameter_ending("z^2 + c", "1/2"), -2.0, 0.0));
    assert!(lands_at(parameter_ending("z^2 + c", "1/6"), 0.0, 1.0));
    assert!(matches!(
        parameter_ending("z^2 + c", "9/56"),
        Ending::Misiurewicz { preperiod: 4, period: 1, .. }
    ));
    assert!(lands_at(parameter_ending("z^3 + c", "0"), 2.0 / 27f64.sqrt(), 0.0));
    assert!(Multibrot::new(Slice::parse("z^2 - c", "c", &[]).unwrap()).is_none());
}

/// Two rays land at the root of each component, and there are 15 of period 5 and 27 of period 6.
#[test]
fn the_rays_of_one_period_pair_off() {
    for (period, components) in [(5, 15), (6, 27)] {
        let angles = (0..(1 << period) - 1).map(|above| Angle::fraction(above, (1 << period) - 1));
        let mut centres = std::collections::BTreeMap::new();
        for angle in angles.filter(|angle| angle.orbit(2).period() == Some(period)) {
            let Ending::Root { centre: Some(c), .. } = parameter_ending("z^2 + c", &angle.to_string()) else {
                panic!("{angle}")
            };
            *centres.entry([c.re, c.im].map(|x| (1e8 * x).round() as i64)).or_insert(0) += 1;
        }
        assert_eq!(centres.into_values().collect::<Vec<_>>(), vec![2; components]);
    }
}

#[test]
fn the_rays_of_the_rabbits_fixed_point_are_found() {
    let c = Complex64::new(-0.12, 0.75);
    let (angles, tried) =
        exterior("z^2 - 0.12 + 0.75i").angles_landing_on(&[0.5 - (0.25 - c).sqrt()], &|| false);
    assert_eq!((angles, tried), (["1/7", "2/7", "4/7"].map(angle).to_vec(), 3));
}
