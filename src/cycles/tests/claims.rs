//! A statement claims no more than was proved, also when the search is cut short.

use super::{all, attracting, auto, complete, multiplicities, periods, points, solve};
use crate::cycles::{Cluster, Kind, Method, Problem, Request};
use crate::search::Control;

fn within(region: &str, request: Request) -> Request {
    Request { region: Some(region.into()), ..request }
}

#[test]
fn a_cluster_of_distinct_solutions_is_not_called_multiple() {
    // Mignotte's polynomial: all 64 roots are simple, and two are about 1e-66 apart.
    let close_pair = "z + z^64 - 2(100z-1)^2";
    assert_eq!(
        complete(all(close_pair, 1)).statement(),
        "Proved: 62 simple cycles of period 1, and no others except perhaps in one cluster of 2 solutions; \
         that is all 64 solutions, counting multiplicity"
    );
    assert!(complete(attracting(close_pair, 1)).statement().contains("except perhaps in one cluster"));
    let parted = complete(Request { tolerance: "1e-80".into(), ..attracting(close_pair, 1) });
    assert!(parted.clusters().is_empty() && parted.cycles()[0].kind() == Kind::Attracting);
}

#[test]
fn only_exact_arithmetic_makes_a_cluster_multiple() {
    for (formula, period, is_multiple) in [
        ("z^2 + 1/4", 1, true),
        ("z^2 - 3/4", 10, true),
        ("z^2 + i z", 4, true),
        ("z + (z - 1/3)^9", 1, true),
        // These coincide too, but at irrational points.
        ("z^2 - 7/4", 3, false),
        ("z + (z^2 - 2)^2", 1, false),
    ] {
        let solution = complete(all(formula, period));
        assert!(!solution.clusters().is_empty(), "{formula}");
        assert_eq!(solution.clusters().iter().any(Cluster::is_multiple_solution), is_multiple, "{formula}");
        assert_eq!(solution.statement().contains("multiple solution"), is_multiple, "{formula}");
    }
    assert_eq!(complete(attracting("z^2 + 1/4", 1)).statement(), "Proved: no attracting cycle of period 1");
}

#[test]
fn a_cluster_is_listed_only_if_its_orbit_may_visit_the_region() {
    let clusters = |formula, period, region| multiplicities(&complete(within(region, all(formula, period))));
    assert!(clusters("z^2 + 1/4", 1, "0.50000000000000001..1,-1..1").is_empty());
    assert!(clusters("z^2 + 1/4", 1, "0.5 + 1e-900..1,-1..1").is_empty());
    assert_eq!(clusters("z^2 + 1/4", 1, "0.5..1,0..1"), [2]);
    assert!(clusters("z + (z^2 - 2)^2", 1, "1.414213562373095049..2,-1..1").is_empty());
    assert_eq!(clusters("z + (z^2 - 2)^2", 1, "1.414213562373095048..2,-1..1"), [2]);
    // One point of the parabolic 3-cycle is in the region, and the others come with it.
    assert_eq!(clusters("z^2 - 7/4", 3, "1..2,-1..1"), [2, 2, 2]);
    // No enclosure tells an irrational point from an edge that passes through it.
    assert!(
        complete(within("1..2,0..1", all("z + (z^2 - 2)^2", 1))).statement().contains("too near the edge")
    );
}

/// Stops each search at every kind of place where it looks at its control, by stopping it later and later.
#[test]
fn a_search_stopped_at_any_look_lists_only_what_is_true() {
    let requests = [
        all("z^2 - 3/4", 4),
        all("z^2 + i", 10),
        Request { tolerance: "1e-60".into(), ..all("z^3 - z + 0.2", 2) },
        Request { method: Method::Poster, ..attracting("z^2 - 1", 2) },
        within("1..2,-1..1", all("z^2 - 7/4", 3)),
        auto("1.25z - 0.25z^5"),
        auto("z^2 + 1/4"),
    ];
    for request in requests {
        let problem = Problem::new(request.clone()).unwrap().drawn(false);
        let whole = problem.solve(&Control::new()).unwrap();
        let mut look = 1;
        loop {
            let control = Control::stopping_at_look(look);
            let part = problem.solve(&control).unwrap();
            assert!(points(&part).all(|point| points(&whole).any(|known| known.is_near(point))));
            assert!(part.points() <= whole.points() && part.clusters().len() <= whole.clusters().len());
            if part.is_complete() {
                assert_eq!(periods(&part), periods(&whole), "{} at look {look}", request.formula);
                assert_eq!(part.statement(), whole.statement(), "at look {look}");
            }
            if control.halted().is_none() {
                break;
            }
            look += 1 + look / 6;
        }
    }
}

#[test]
fn critical_points_are_not_followed_after_a_stop() {
    let problem = Problem::new(auto("z^64 - z")).unwrap();
    let solution = problem.solve(&Control::stopping_at_look(2000)).unwrap();
    assert!(solution.statement().ends_with("(stopped)"), "{}", solution.statement());
}

#[test]
fn a_region_of_one_point_on_a_multiple_solution_is_decided() {
    for (formula, period, region, multiplicity) in
        [("z^2 + 1/4", 1, "1/2..1/2,0..0", 2), ("z^2 - 3/4", 2, "-1/2..-1/2,0..0", 3)]
    {
        let solution = complete(Request { region: Some(region.into()), ..all(formula, period) });
        assert_eq!(multiplicities(&solution), [multiplicity]);
    }
}

#[test]
fn hard_boxes_share_one_budget_on_any_number_of_threads() {
    let request = Request { region: Some("3-1e-12..3,1e-17..1e-17".into()), ..all("z^2 - 6", 100_000) };
    let boxes = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let solution = pool.install(|| solve(request.clone()));
        assert_eq!(solution.unresolved()[0].reason(), "box limit");
        solution.boxes()
    };
    assert!(boxes(1).abs_diff(boxes(3)) <= 2);
}
