//! Polynomials whose answers are known.

use super::{all, attracting, auto, complete, holds, multiplicities, periods, points, printed, solve};
use crate::cycles::{Kind, Method, Problem, Request};
use crate::formula::{constant, real_constant};
use crate::search::Control;

const RABBIT: &str = "z^2 - 0.12 + 0.75i";

#[test]
fn the_rabbit_has_one_attracting_cycle() {
    for method in [Method::Discs, Method::Poster] {
        let solution = complete(Request { method, ..attracting(RABBIT, 3) });
        assert_eq!(solution.statement(), "Proved: exactly one attracting cycle of period dividing 3");
    }
    assert_eq!(periods(&complete(attracting(RABBIT, 12))), [3]);
    assert_eq!(periods(&complete(attracting(RABBIT, 3000))), [3]);
    assert_eq!(
        complete(attracting(RABBIT, 4)).statement(),
        "Proved: no attracting cycle of period dividing 4"
    );
}

#[test]
fn a_rotating_multiplier_is_certified_although_no_rectangle_maps_into_itself() {
    let solution = complete(Request { method: Method::Poster, ..attracting("z^2 + 0.35 + 0.105i", 1) });
    assert!(holds(solution.cycles()[0].multiplier(), &constant("0.7 + 0.7i").unwrap()));
}

#[test]
fn cycles_are_grouped_by_least_period() {
    assert_eq!(periods(&complete(all("z^2", 6))), [1, 1, 2, 3, 3, 6, 6, 6, 6, 6, 6, 6, 6, 6]);
}

#[test]
fn extreme_sizes_and_cancelling_terms_lose_no_solution() {
    let wilkinson: String = (1..=20).map(|root| format!("(z - {root})")).collect();
    let cases =
        [("z^2 + 2", 12), ("z^2 + 10000", 8), ("z^2 + 1e100", 4), ("1e200z^2", 3), ("1e-200z^2 + z + 1", 2)];
    for (formula, period) in cases.into_iter().chain([(&*format!("z + {wilkinson}"), 1)]) {
        let solution = complete(all(formula, period));
        assert_eq!(solution.points(), solution.problem().equation.solutions(), "{formula}");
    }
}

#[test]
fn real_points_are_proved_real() {
    let reality = |formula, period| {
        let solution = complete(all(formula, period));
        let cycles = solution.cycles().iter();
        cycles.flat_map(|cycle| (0..cycle.period()).map(|index| cycle.is_real(index))).collect::<Vec<_>>()
    };
    assert_eq!(reality("z^2 - 2", 10), [Some(true); 1024]);
    assert_eq!(reality("z^2 + 1/4 - 1e-40", 1), [Some(true); 2]);
    assert_eq!(reality("z^2 + 1/4 + 1e-40", 1), [Some(false); 2]);
    assert!(!reality("z + (z - 3 - 1e-30i)(z - i)", 1).contains(&Some(true)));
}

#[test]
fn multiple_solutions_are_counted() {
    let cases: [(_, _, &[usize]); 7] = [
        ("z^2 + 1/4", 1, &[2]),
        ("z^2 - 3/4", 10, &[3]),
        ("z^2 - 7/4", 3, &[2, 2, 2]),
        ("z^2 - 7/4", 15, &[2, 2, 2]),
        ("z^2 - 5/4", 4, &[3, 3]),
        ("z^2 + i z", 4, &[5]),
        ("z + z^20", 1, &[20]),
    ];
    for (formula, period, expected) in cases {
        assert_eq!(multiplicities(&complete(all(formula, period))), expected, "{formula}");
    }
    assert_eq!(multiplicities(&complete(Request { method: Method::Poster, ..all("z^2 + 1/4", 1) })), [2]);
}

#[test]
fn a_search_for_leaders_finds_what_a_search_for_every_point_does() {
    let cases =
        [("z^2 - 3/4", 10), ("z^2 - 7/4", 12), ("z^2 - 5/4", 12), ("z^2 + i z", 12), ("z + (z^2 - 2)^3", 4)];
    for (formula, period) in cases {
        let problem = Problem::new(all(formula, period)).unwrap().drawn(false);
        assert!(problem.equation.explorer(&Control::new()).unwrap().seeks_leaders());
        let (quick, whole) = (problem.solve(&Control::new()).unwrap(), complete(all(formula, period)));
        assert!(quick.is_complete(), "{formula}");
        assert_eq!((periods(&quick), multiplicities(&quick)), (periods(&whole), multiplicities(&whole)));
    }
}

#[test]
fn a_multiplier_on_the_circle_is_proved_or_left_undecided() {
    let kinds = |formula, period| {
        complete(all(formula, period)).cycles().iter().map(|cycle| cycle.kind()).collect::<Vec<_>>()
    };
    assert_eq!(kinds("z^2 - 3/4", 1), [Kind::Indifferent, Kind::Repelling]);
    assert_eq!(kinds("z^2 + (0.6 + 0.8i)z", 1), [Kind::Indifferent, Kind::Repelling]);
    assert_eq!(kinds("z^2 - 3/4 + 1e-90", 1), [Kind::Attracting, Kind::Repelling]);
    assert_eq!(kinds("z^2 - 3/4 - 1e-90", 1), [Kind::Repelling, Kind::Repelling]);
    // The 2-cycle's points are irrational.
    assert_eq!(kinds("z^2 - 5/4", 2), [Kind::Repelling, Kind::Repelling, Kind::Undecided]);
}

#[test]
fn typed_numbers_are_exact_at_any_tolerance() {
    let solution = complete(Request { tolerance: "1e-300".into(), ..all("z^2 + 0.09", 2) });
    let tolerance = real_constant("1e-300").unwrap();
    assert!(points(&solution).all(|point| printed(point).iter().all(|[lo, hi]| hi - lo <= tolerance)));
    assert!(holds(&solution.cycles()[0].points()[0], &constant("0.1").unwrap()));
}

#[test]
fn critical_orbits_settle_any_period() {
    let cases: [(_, &[usize]); 10] = [
        ("z^2 - 0.360213259 + 0.600850782i", &[101]),
        ("z^2 - 1.401155188", &[16384]),
        ("1.25z - 0.25z^5", &[1, 1, 1, 1]),
        ("z^3 + 0.3z", &[1]),
        ("(z - 1)^30 + 1.1", &[1]),
        ("z^2 + 0.24999999999999999999", &[1]),
        ("z^2 + 0.3", &[]),
        ("z^2 + i", &[]),
        ("z^2 + 1/4", &[]),
        ("z^2 + (0.6 + 0.8i)z", &[]),
    ];
    for (formula, expected) in cases {
        assert_eq!(periods(&complete(auto(formula))), expected, "{formula}");
    }
}

#[test]
fn a_chaotic_critical_orbit_is_left_unresolved() {
    let solution = solve(auto("z^2 - 1.9"));
    assert!(solution.unresolved()[0].rect.contains(0.0.into()));
    assert!(solution.statement().starts_with("Incomplete: no attracting cycle found so far"));
}

#[test]
fn regions_reach_periods_that_the_plane_cannot() {
    let near_one =
        |period, region: &str| complete(Request { region: Some(region.into()), ..all("z^2", period) });
    assert_eq!(periods(&near_one(40, "0.9999999999..1.0000000001,-1e-11..2e-11")), [1, 40, 40, 40]);
    // The solutions lie 2π / (2^100 − 1) ≈ 5e-30 apart, and the first maps to the second.
    assert_eq!(periods(&near_one(100, "0.9..1.1,-1e-30..1.7e-29")), [1, 100, 100]);
    assert_eq!(periods(&near_one(2, "1..1,0..0")), [1]);
    assert!(near_one(1, "1..2,-1..1").statement().ends_with("one cycle of period 1 through the region"));
    assert!(near_one(1, "1 + 1e-900..2,-1..1").cycles().is_empty());
    // The 2-cycle −1/2 ± i√3/2 is on the edge, and is not rational.
    assert!(near_one(2, "-1..-0.5,-1..1").statement().contains("too near the edge"));
    assert!(periods(&near_one(5, "7..8,7..8")).is_empty());
}

#[test]
fn constant_and_linear_maps_are_solved_exactly() {
    for (formula, point, kind) in [
        ("2 + i", "2 + i", Kind::Attracting),
        ("z/2 + 1", "2", Kind::Attracting),
        ("i z + 1", "(1 + i)/2", Kind::Indifferent),
    ] {
        let solution = complete(all(formula, 3));
        assert!(periods(&solution) == [1] && solution.cycles()[0].kind() == kind, "{formula}");
        assert!(holds(&solution.cycles()[0].points()[0], &constant(point).unwrap()), "{formula}");
    }
    assert!(periods(&complete(all("z + 1", 4))).is_empty());
}

#[test]
fn refusals_name_the_cause() {
    let cases = [
        (all("-z", 2), "every point is periodic"),
        (all("i z + 1", 8), "every point is periodic"),
        (all("z^2", 0), "period"),
        (all("z^2", 26), "--region"),
        (attracting("z^2", 100_001), "limit"),
        (all("1e-400z^2 + z", 1), "rescale"),
        (Request { tolerance: "0".into(), ..all("z^2", 1) }, "positive"),
        (Request { region: Some("1..0,0..1".into()), ..all("z^2", 1) }, "lower bound"),
        (Request { region: Some("0..2,0..2".into()), ..all("z^2", 300) }, "smaller --region"),
    ];
    for (request, cause) in cases {
        let error = Problem::new(request).and_then(|problem| problem.solve(&Control::new())).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
