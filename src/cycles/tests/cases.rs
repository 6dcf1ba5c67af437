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
fn sharpened_cycles_keep_their_kinds_their_real_points_and_their_multipliers() {
    let facts = |cycle: &crate::Cycle| (cycle.period(), cycle.kind(), cycle.is_real(0));
    for (formula, period) in [("z^2 - 1.3", 6), ("z^2 - 3/4 + 1e-35", 1), ("z^2 - 1", 2), ("1 - 1/z^2", 3)] {
        let rough = complete(all(formula, period));
        let sharp = complete(Request { tolerance: "1e-70".into(), ..all(formula, period) });
        assert!(rough.cycles().iter().map(facts).eq(sharp.cycles().iter().map(facts)), "{formula}");
    }
    // The 2-cycle of z² + c has the multiplier 4(c + 1).
    let solution = complete(Request { tolerance: "1e-70".into(), ..all("z^2 + 0.3i", 2) });
    let multiplier = solution.cycles()[2].multiplier();
    assert!(holds(multiplier, &constant("4 + 1.2i").unwrap()));
    assert!(printed(multiplier).iter().all(|[lo, hi]| hi - lo < real_constant("1e-68").unwrap()));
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

#[test]
fn cancelling_terms_and_high_multiplicities_are_settled_by_the_count() {
    let wilkinson: String = (1..=40).map(|root| format!("(z - {root})")).collect();
    let cases: [(&str, _, &[usize]); 6] = [
        (&format!("z + {wilkinson}"), 1, &[]),
        (&format!("z + {wilkinson}(z - 7)^2"), 1, &[3]),
        ("(((((z^2 + z)^2 + z)^2 + z)^2 + z)^2 + z)^2 + 2z", 1, &[]),
        ("(1 + z/64)^64", 1, &[]),
        ("z + (z - 1)^30", 1, &[30]),
        ("i z + z^6", 4, &[21]),
    ];
    for (formula, period, clusters) in cases {
        let solution = complete(all(formula, period));
        assert_eq!(solution.found.counted(), solution.problem().equation.solutions(), "{formula}");
        assert_eq!(multiplicities(&solution), clusters, "{formula}");
        assert!(solution.clusters().iter().all(|cluster| cluster.is_multiple_solution()), "{formula}");
    }
    let roots = complete(all(&format!("z + {wilkinson}"), 1));
    assert!(
        (1..).zip(points(&roots)).all(|(root, point)| holds(point, &constant(&format!("{root}")).unwrap()))
    );
    assert!(periods(&complete(attracting("z^64 - z", 1))).is_empty());
}

#[test]
fn algebra_accounts_for_petals_and_for_irrational_critical_points_that_land() {
    let cases: [(_, &[usize]); 8] = [
        ("z^2 - 5/4", &[]),
        ("z^2 - 7/4", &[]),
        ("z + z^3", &[]),
        ("z + 1/z", &[]),
        ("8z^4 - 8z^2 + 1", &[]),
        ("(z^2 + 1)^2 / (4z(z^2 - 1))", &[]),
        // The critical points ±√2 are periodic, and so are kept.
        ("z^3/4 - 3z/2", &[2]),
        // One critical point goes to the petal at 0, and the other to a fixed point.
        ("z + z^2 (1 - z)/2", &[1]),
    ];
    for (formula, expected) in cases {
        assert_eq!(periods(&complete(auto(formula))), expected, "{formula}");
    }
    // The one petal does not account for the other critical orbit, which is chaotic.
    assert!(!solve(auto("z + 2.9z^2 (1 - z)")).is_complete());
}

#[test]
fn an_orbit_in_a_petal_is_accounted_for() {
    // Two critical points or more share each cycle of petals.
    for formula in ["z^3 - z", "z^4 - z", "z^16 - z"] {
        assert!(complete(auto(formula)).cycles().is_empty(), "{formula}");
    }
    // Just past the parabolic map, the same orbits settle on cycles.
    assert_eq!(periods(&complete(auto("z^3 - 1.01z"))), [2]);
}

#[test]
fn counting_keeps_one_point_of_each_cycle_and_gives_the_same_answer() {
    // The second has clusters, which every point of every cycle must miss.
    for request in [all("z^2 + i", 17), all("z^2 + 1/4", 17)] {
        let counted = Problem::for_counting(request.clone()).unwrap().solve(&Control::new()).unwrap();
        let listed = complete(request);
        assert_eq!((counted.statement(), periods(&counted)), (listed.statement(), periods(&listed)));
        assert!(points(&counted).count() < points(&listed).count() / 8);
    }
    assert!(Problem::new(all("z^2 + i", 26)).is_err() && Problem::for_counting(all("z^2 + i", 30)).is_ok());
    assert!(Problem::for_counting(all("z^2 + i", 31)).is_err());
}

#[test]
fn solutions_that_doubles_cannot_part_are_all_found() {
    let wilkinson: String = (1..=12).map(|root| format!("(z - {root})")).collect();
    for (formula, period, count) in [(format!("z + {wilkinson}"), 2, 144), ("z^2 + 10^12".to_owned(), 7, 128)]
    {
        assert_eq!(points(&complete(all(&formula, period))).count(), count, "{formula}");
    }
}

#[test]
fn leaders_find_the_attracting_cycles_when_a_critical_orbit_is_chaotic() {
    assert_eq!(periods(&complete(attracting("2.9z^2 (1 - z) + 0.99z", 11))), [1]);
}

#[test]
fn a_stopped_search_says_how_many_solutions_it_has() {
    let control = Control::new();
    control.stop();
    let statement = Problem::new(all("z^2 + i", 14)).unwrap().solve(&control).unwrap().statement();
    assert!(statement.contains("0 of the 16,384 solutions"), "{statement}");
}

#[test]
fn solutions_closer_than_doubles_are_all_found() {
    for (formula, period) in [("z^2 + 100", 14), ("z^2 - 1000", 11), ("z^3 + 10000i", 7)] {
        let solution = complete(all(formula, period));
        assert_eq!(solution.points(), solution.problem().equation.solutions(), "{formula}");
        let is_real = |cycle: &crate::Cycle| cycle.is_real(0) == Some(true);
        assert_eq!(solution.cycles().iter().all(is_real), formula == "z^2 - 1000");
    }
    assert!(periods(&complete(attracting("z^2 + 100", 14))).is_empty());
}

#[test]
fn a_critical_point_does_not_take_the_fate_of_a_preperiodic_neighbour() {
    // 1 lands on a repelling fixed point, and the critical point near 1 + 1e-16 is attracted.
    let formula = "1 + 1.5e-16 + 1e32 (z - 1)^2 (z - 1 - 1.5e-16)(2 - z)(3 - z)/2";
    assert_eq!(periods(&solve(auto(formula))), [1]);
}

#[test]
fn a_search_for_attracting_leaders_lists_a_whole_orbit_of_clusters_or_is_incomplete() {
    let solution = solve(attracting("z^2 - 7/4 + exp(-245)", 18));
    assert!(
        !solution.is_complete() || solution.clusters().len().is_multiple_of(3),
        "{}",
        solution.statement()
    );
}
