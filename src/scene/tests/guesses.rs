use num_complex::Complex64;

use crate::cycles::{Find, Period};
use crate::formula;
use crate::holomorphic::Slice;
use crate::scene::{Scene, presets};
use crate::search::Control;
use crate::study::{Audience, Question};
use crate::words::short_decimal;

fn periods(scene: &Scene) -> Vec<u32> {
    scene.approximate().attractors().iter().map(|attractor| attractor.period).collect()
}

#[test]
fn critical_orbits_give_least_periods() {
    // At -0.74 the multiplier is close to -1, where an orbit returns closer after two steps than one.
    for (c, expected) in
        [("-0.74", vec![1]), ("-0.76", vec![2]), ("-0.5 + 0.56i", vec![5]), ("1", vec![]), ("i", vec![])]
    {
        assert_eq!(periods(&Scene::typed("z^2 + c", &[("c", c)])), expected, "{c}");
    }
    assert_eq!(periods(&Scene::typed("(5z - z^5)/4", &[])), [1; 4]);
    assert_eq!(periods(&Scene::typed("z^3 - 0.03z + 0.1", &[])), [1], "two critical points share one cycle");
}

#[test]
fn roots_are_found_in_any_degree() {
    let f = Scene::typed("(z - 1)(z + 2i)(z - 3)(z + 0.5)z^2", &[]).approximate();
    let roots = f.preimages(Complex64::ZERO);
    assert_eq!(roots.len(), 5);
    for root in [1.0.into(), Complex64::new(0.0, -2.0), 3.0.into(), (-0.5).into(), Complex64::ZERO] {
        assert!(roots.iter().any(|found| (found - root).norm() < 1e-12), "{root} in {roots:?}");
    }
}

#[test]
fn a_followed_period_draws_the_subdivision_of_the_cycle_that_attracts() {
    let mut scene = Scene::default();
    let plan = scene.plan();
    assert_eq!(plan.problem.request().period, Period::Auto);
    assert_eq!(plan.subdivided().unwrap().request().period, Period::Fixed(3));

    scene.request_mut().find = Find::All;
    let problem = scene.plan().problem;
    assert_eq!((problem.request().period, problem.request().find), (Period::Fixed(3), Find::All));

    scene.set_parameter("-0.7398 + 0.1251i".into());
    let plan = scene.plan();
    assert_eq!(plan.problem.request().period, Period::Auto, "2^25 points are too many to follow a drag");
    assert!(plan.reading().warnings[0].contains("only attracting"));

    let mut line = Scene::typed("2z + 1", &[]);
    line.request_mut().period = Period::Auto;
    line.request_mut().find = Find::All;
    assert_eq!(line.plan().problem.solve(&Control::new()).unwrap().points(), 1);
}

#[test]
fn a_followed_period_gives_way_to_the_one_that_is_proved() {
    let mut scene = Scene::default();
    scene.set_parameter("-1.401155189".into());
    let plan = scene.plan();
    assert_eq!(plan.period(), Some(1));
    plan.solve(&Control::new(), Audience::default()).unwrap();
    assert!(plan.has_grown() && plan.period() == Some(32_768) && plan.retrace(&Control::new()).is_none());
}

#[test]
fn snapping_finds_known_centres() {
    let centre =
        |formula, name, re, im| Slice::parse(formula, name, &[]).unwrap().centre(Complex64::new(re, im));
    let is = |found: Option<(Complex64, u32)>, re, im, period| {
        let (value, found_period) = found.unwrap();
        assert!((value - Complex64::new(re, im)).norm() < 1e-13 && found_period == period, "{found:?}");
    };
    is(centre("z^2 + c", "c", 0.24, 0.0), 0.0, 0.0, 1);
    is(centre("z^2 + c", "c", -0.78, 0.05), -1.0, 0.0, 2);
    is(centre("z^2 + c", "c", -1.76, 0.0), -1.754_877_666_246_693, 0.0, 3);
    is(centre("z^3 + c", "c", 0.05, 0.95), 0.0, 1.0, 2);
    is(centre("λz(1 - z)", "λ", 3.1, 0.1), 1.0 + 5f64.sqrt(), 0.0, 2);
    assert_eq!(centre("z^2 + c", "c", 0.5, 0.0), None);
    // The real root of λ³ − λ² + 3λ − 1.
    is(centre("newton((z - 1)(z^2 + z + λ))", "λ", 0.3612, 0.0002), 0.361_103_080_528_647_4, 0.0, 2);
    is(centre("1 - c/z^2", "c", 1.05, 0.02), 1.0, 0.0, 3);
}

#[test]
fn clicks_become_the_shortest_decimals_that_are_near_enough() {
    assert_eq!(short_decimal(Complex64::new(-0.122_561, 0.744_862), 0.002), "-0.123 + 0.745i");
    assert_eq!(short_decimal(Complex64::new(-0.999_3, 0.001), 0.002), "-1");
    assert_eq!(short_decimal(Complex64::new(0.0, -0.250_4), 0.002), "-0.25i");
    for exponent in -40..40 {
        let z = Complex64::new(0.123_456_789, -9.876_543_21) * 10f64.powi(exponent);
        for slack in [1e-3 * z.re, 0.0] {
            let error = formula::constant(&short_decimal(z, slack)).unwrap().approximate() - z;
            assert!(error.re.abs().max(error.im.abs()) <= slack, "{z}");
        }
    }
}

#[test]
fn every_preset_is_proved_completely() {
    for map in presets().iter().filter_map(|scene| scene.real()) {
        let solution = map.plan().unwrap().problem.solve(&Control::new());
        assert!(solution.is_complete() && solution.points.len() > 1, "{map:?}");
    }
    for scene in presets().iter().filter(|scene| scene.request().is_some()) {
        let solution = scene.plan().problem.solve(&Control::new()).unwrap();
        assert!(solution.is_complete() && !solution.cycles().is_empty(), "{}", scene.title);
    }
}
