//! The family's kernels against exact arithmetic.

use num_complex::Complex64;
use proptest::prelude::*;

use super::{
    CycleGuess, FamilyMap, InParameter, LongFamily, Reached, Relation, connectedness_bound, escape_bound,
};
use crate::formula::{CriticalOrbit, FamilyText, Polynomial, PolynomialFamily};
use crate::holomorphic::polynomial::tests::levels;
use crate::number::samples::{gaussian, is_within, seeded};
use crate::number::{Ball, Circular, Disc, Gaussian, exactly};
use crate::search::Control;

const FAMILIES: [(&str, &str); 5] = [
    ("z^2 + c", "0"),
    ("z^2 + c^2/3 - 0.7", "0"),
    ("c z (1 - z)", "1/2"),
    ("z^3 - 3c^2 z + 1/3", "c"),
    ("z^5 + (c + i)z^4/3 - c^3", "0"),
];

fn read(index: usize) -> (PolynomialFamily, Polynomial) {
    let (formula, critical) = FAMILIES[index];
    let family = FamilyText { formula: formula.into(), parameters: Vec::new(), vary: None }.read().unwrap();
    let critical = family.critical_point(critical).unwrap();
    (family.exact, critical)
}

fn exact(z: Complex64) -> Gaussian {
    gaussian(z.re, z.im)
}

/// The critical orbit at one parameter.
fn orbit(family: &PolynomialFamily, critical: &Polynomial, c: &Gaussian, steps: u32) -> Vec<Gaussian> {
    let f = Polynomial::new(family.coefficients.iter().map(|a| a.at(c)).collect());
    std::iter::successors(Some(critical.at(c)), |z| Some(f.at(z))).take(steps as usize + 1).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_models_hold_the_exact_function(
        index in 0..FAMILIES.len(),
        [re, im] in prop::array::uniform2(-1.2..1.2),
        octaves in 2..55,
        eighths in 0..8usize,
        earlier in 0..3u32,
        steps in 1..3u32,
    ) {
        let (family, critical) = read(index);
        let parameter = Disc { centre: Complex64::new(re, im), radius: 0.5f64.powi(octaves) };
        // Points of the unit circle, where the error is largest.
        let (x, y) = [(5, 0), (3, 4), (0, 5), (-4, 3), (-5, 0), (-3, -4), (0, -5), (4, -3)][eighths];
        let t = Gaussian { re: Gaussian::ratio(x, 5).re, im: Gaussian::ratio(y, 5).re };
        let c = &exact(parameter.centre) + &(&t * &exact(parameter.radius.into()));
        let points = orbit(&family, &critical, &c, earlier + steps);
        let truth = &(&points[points.len() - 1] - &points[0]) + &(&points[earlier as usize] - &points[0]);
        let relation = Relation::new(earlier + steps, earlier, Gaussian::ratio(1, 2));

        for level in levels() {
            let map = FamilyMap { level, ..FamilyMap::new(&family).unwrap() };
            let mut reached = [Reached::default()];
            map.carry(
                &InParameter::new(&critical).unwrap(),
                &relation,
                &[parameter],
                &Control::new(),
                &mut reached,
            );
            let [Reached { track, is_finished, .. }] = reached;
            let [value, linear] = track.terms().map(exact);
            prop_assert!(
                !is_finished || is_within(&truth, &(&value + &(&linear * &t)), &exactly(track.error))
            );
            prop_assert!(
                !is_finished || octaves < 40 || track.error < 1e-9 * (1.0 + track.range().upper().0),
                "{track:?}"
            );
        }

        let long = LongFamily::new(family);
        let ball = parameter.to_ball().unwrap();
        let member = long.member(&ball, 90, 3).unwrap();
        let z = (0..earlier + steps).fold(long.series(&critical, &ball, 90, 3).unwrap(), |z, _| {
            member.image(&z, &Control::new()).unwrap()
        });
        let at_t = crate::number::horner::value(&z.terms, &Ball::enclosing(&t, 200)).widened(z.tail);
        prop_assert!(is_within(&points[points.len() - 1], &at_t.exact_centre(), &at_t.radius().exact()));
    }
}

#[test]
fn a_cycle_is_proved_only_with_its_least_period_and_only_inside_its_component() {
    let family = FamilyMap::new(&read(0).0).unwrap();
    let prove = |c: f64, radius, point: f64, period| {
        let parameter = Disc { centre: c.into(), radius };
        let (guess, linear) = family.approach(parameter, CycleGuess { point: point.into(), period })?;
        family.attraction(parameter, CycleGuess { period, ..guess }, linear)
    };
    // The component of period 2 is the disc of radius 1/4 about −1.
    assert!(prove(-1.0, 0.05, 0.0, 2).is_some_and(|cycle| cycle.period() == 2));
    assert!(prove(-1.2, 0.01, 0.17, 2).is_some());
    assert!(prove(-1.2, 0.0501, 0.17, 2).is_none());
    assert!(prove(-1.0, 0.01, 0.0, 4).is_none());
    assert!(prove(-0.5, 0.01, -0.37, 2).is_none());
}

#[test]
fn the_bounds_hold_the_known_sets() {
    for (index, farthest) in [(0, 2.0), (2, 4.0)] {
        let (family, critical) = read(index);
        let by_orbit = escape_bound(&family, &CriticalOrbit::new(&family, &critical)).unwrap();
        for bound in [by_orbit, connectedness_bound(&family).unwrap()] {
            assert!(farthest < bound && bound < 5.0 * farthest, "{bound}");
        }
    }
}
