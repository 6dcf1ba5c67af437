//! Irrational constants and rational maps. The checker re-proves every report.

use num_complex::Complex64;
use proptest::prelude::*;

use super::{all, attracting, auto, formula_of, holds, multiplicities, periods, points, solve};
use crate::cycles::{Kind, Method, Problem, Request, Solution};
use crate::formula::constant;
use crate::number::samples::seeded;
use crate::report::verify::verify;
use crate::search::Control;

fn report(solution: &Solution) -> String {
    String::from_utf8(solution.json(&Control::new()).unwrap()).unwrap()
}

fn proved(request: Request) -> Solution {
    let solution = super::complete(request);
    if let Err(failure) = verify(&report(&solution), &Control::new()) {
        panic!("{:?}: {failure}", solution.problem().request());
    }
    solution
}

fn kinds(solution: &Solution, kind: Kind) -> Vec<usize> {
    solution.cycles().iter().filter(|cycle| cycle.kind() == kind).map(|cycle| cycle.period()).collect()
}

fn refusal(request: Request) -> String {
    Problem::new(request).and_then(|problem| problem.solve(&Control::new())).unwrap_err().to_string()
}

#[test]
fn irrational_multipliers_of_size_one_are_proved_indifferent() {
    for formula in
        ["exp(2πi(√5 - 1)/2) z + z²", "(cos(1) + i sin(1)) z (1 - z)", "(z + 1/z + 1) exp(i sqrt(2))"]
    {
        assert_eq!(kinds(&proved(all(formula, 3)), Kind::Indifferent), [1], "{formula}");
    }
    assert!(proved(auto("exp(2πi(√5 - 1)/2) z + z²")).cycles().is_empty());
    assert_eq!(kinds(&proved(all("exp(i + 1e-60) z + z²", 1)), Kind::Repelling), [1, 1]);
}

#[test]
fn a_denominator_that_is_lost_in_rounding_is_handed_on_in_large_boxes() {
    let wilkinson: String = (1..=20).map(|root| format!("(z - {root})")).collect();
    let solution = proved(all(&format!("newton({wilkinson})"), 1));
    assert_eq!(kinds(&solution, Kind::Attracting), [1; 20]);
    assert!(solution.boxes() < 1_000_000);
}

#[test]
fn the_count_settles_rational_maps_whose_terms_cancel() {
    let wilkinson: String = (1..=40).map(|root| format!("(z - {root})")).collect();
    let solution = super::complete(all(&format!("newton({wilkinson})"), 1));
    assert_eq!(kinds(&solution, Kind::Attracting), [1; 40]);
    assert!(solution.cycles()[40].points()[0].is_infinity());
    assert!(solution.boxes() < 500_000);

    // Doubles would cut the flat region about 1 into tens of millions of boxes.
    for (formula, clusters) in
        [("z + (z - 1)^20/(z + 2)", &[20][..]), ("z + (z - 1)^20/(z + 2)^21", &[20, 3])]
    {
        let solution = proved(all(formula, 1));
        assert_eq!(multiplicities(&solution), clusters, "{formula}");
        assert!(solution.boxes() < 1_000_000, "{formula}");
    }
}

#[test]
fn a_stop_while_the_solutions_are_guessed_keeps_the_subdivision_and_gives_its_own_reason() {
    // The subdivision's first turn looks about 9,000 times, and is not enough.
    let problem = Problem::new(all("z + (z - 1)^20/(z + 2)", 1)).unwrap();
    let is_stopped_late = |look: u64| {
        let solution = problem.solve(&Control::stopping_at_look(look)).unwrap();
        assert!(solution.unresolved().iter().all(|left| left.reason() == "stopped"), "{look}");
        !solution.is_complete() && solution.boxes() > 500_000
    };
    assert!([9_000, 10_000, 12_000].map(is_stopped_late).contains(&true));
}

#[test]
fn attracting_cycles_on_the_sphere_need_no_count_of_crowded_solutions() {
    let solution = super::complete(attracting("newton((z - 1)(z - 2)(z - 1e12))", 5));
    assert_eq!((periods(&solution), solution.boxes()), (vec![1; 3], 0));
}

#[test]
fn parabolic_points_give_their_clusters() {
    for (formula, period, expected) in [
        ("exp(2πi/3) z + z²", 3, &[4][..]),
        ("exp(2πi/5) z + z²", 5, &[6]),
        ("(1 + √8) z (1 - z)", 3, &[2, 2, 2]),
        ("z + 1/z", 3, &[3]),
        ("(z + 1/z + 1)/exp(2πi/3)", 3, &[4]),
        ("(1 + z + z^3)/(z + z^4)", 2, &[2, 2]),
        ("z/(z + 1)", 5, &[2]),
    ] {
        assert_eq!(multiplicities(&proved(all(formula, period))), expected, "{formula}");
    }
    assert!(proved(all("z + 1/z", 1)).clusters()[0].enclosure().is_infinity());
}

#[test]
fn an_irrational_constant_means_itself() {
    let solution = proved(Request { tolerance: "1e-60".into(), ..all("z^2 + z - pi^2", 1) });
    assert!(
        solution.cycles()[1].points()[0].re()[0]
            .starts_with("3.14159265358979323846264338327950288419716939937510582097494")
    );
    assert_eq!(solution.cycles()[1].is_real(0), Some(true));
}

#[test]
fn cycles_pass_through_poles_and_infinity() {
    for request in [
        attracting("1 - 1/z^2", 6),
        auto("1 - 1/z^2"),
        Request { region: Some("1..1,0..0".into()), ..all("1 - 1/z^2", 3) },
    ] {
        let solution = proved(request);
        let [one, zero, infinity] = solution.cycles()[0].points() else { panic!("{}", solution.statement()) };
        assert!(
            holds(one, &constant("1").unwrap())
                && holds(zero, &constant("0").unwrap())
                && infinity.is_infinity()
        );
    }
    // This cycle misses infinity, by way of −1.1e39.
    let near = proved(all("1 - 1/z^2 + 1e-20", 3));
    assert!(
        points(&near).all(|point| !point.is_infinity())
            && points(&near).any(|point| point.centre().re < -1e39)
    );
    assert_eq!(
        proved(all("1 - 1/z^2", 13)).statement(),
        "Proved: exactly 633 cycles of period dividing 13; that is all 8,193 solutions on the sphere"
    );
}

#[test]
fn critical_orbits_find_the_attracting_cycles_on_the_sphere() {
    for (formula, expected) in [
        ("newton(z^3 - 1)", &[1, 1, 1][..]),
        ("newton(z^3 - 2z + 2)", &[1, 1, 1, 2]),
        ("z^3 + 0.125i/z^3", &[1]),
        ("1/z^2", &[2]),
        ("((z - 2)/z)^2", &[]),
    ] {
        assert_eq!(periods(&proved(auto(formula))), expected, "{formula}");
    }
}

#[test]
fn solutions_near_infinity_are_told_from_it() {
    let solution = proved(all("z + 1/z + 1e-9", 1));
    assert!(holds(&solution.cycles()[0].points()[0], &constant("-1e9").unwrap()));
    assert_eq!(multiplicities(&solution), [2]);
    // Algebra cannot show that infinity is a multiple solution, and no enclosure that it is not.
    let hidden = solve(all("(1 + log(6) - log(2) - log(3)) z + 1/z + 1", 1));
    assert!(hidden.unresolved().last().unwrap().beyond().is_some());
}

#[test]
fn a_stopped_search_leaves_infinity_unresolved() {
    let control = Control::new();
    control.stop();
    for request in [all("newton(z^3 - 1)", 4), auto("newton(z^3 - 1)")] {
        let solution = Problem::new(request).unwrap().solve(&control).unwrap();
        assert!(solution.unresolved().iter().any(|left| left.beyond().is_some()));
        verify(&report(&solution), &Control::new()).unwrap();
    }
}

#[test]
fn maps_of_degree_one_are_solved_by_algebra() {
    assert_eq!(kinds(&proved(all("(2z + 1)/(z + 1)", 100_000)), Kind::Attracting), [1]);
    assert_eq!(kinds(&proved(all("1/(1 - z)", 2)), Kind::Indifferent), [1, 1]);
    assert_eq!(kinds(&proved(all("exp(i) z + pi", 7)), Kind::Indifferent), [1]);
}

#[test]
fn a_common_factor_cancels_and_the_reading_says_so() {
    for (formula, degree, is_on_sphere) in [
        ("(z^3 - z)/(z^2 + 3z)", 2, true),
        ("(z^2 - 2)/(z - √2) + z^2", 2, false),
        ("(z^2 - π^2)/(z^3 - π z^2)", 2, true),
    ] {
        let problem = Problem::new(Request::new(formula)).unwrap();
        assert_eq!(
            (problem.equation.map.degree(), problem.equation.map.is_on_sphere()),
            (degree, is_on_sphere),
            "{formula}"
        );
        assert!(problem.reading().warnings[0].contains("common factor"));
    }
    let double_root = Problem::new(Request::new("newton((z - 1)^2 (z + 1))")).unwrap();
    assert_eq!(
        double_root.function(),
        Problem::new(Request::new("(2z^2 + z + 1)/(3z + 1)")).unwrap().function()
    );
}

#[test]
fn bad_maps_get_their_causes() {
    let zero = "(log(6) - log(2) - log(3))";
    for (formula, period, cause) in [
        ("z^2/(z - z)", 1, "division by zero"),
        ("1/(1 - z)", 6, "identity"),
        ("exp(2πi/7) z + 1", 14, "identity"),
        ("z + |z|", 1, "not holomorphic"),
        ("conj(z)^2", 1, "holomorphic"),
        ("exp(z)", 1, "rational map"),
        ("z^pi", 1, "whole number"),
        ("newton(3)", 1, "constant"),
        ("z^2 + log(0)", 1, "logarithm"),
        ("z^2 + tan(pi/2)", 1, "pole"),
        ("z^2 + exp(1e9)", 1, "range"),
        ("z^64 + 1/z", 1, "degree"),
        (&format!("{zero} z^3 + z^2"), 1, "degree cannot be decided"),
        (&format!("(z^3 - 1)/(z - 1 + {zero})"), 1, "degree cannot be decided"),
        (&format!("z^2 + sqrt(-1 + i {zero})"), 1, "branch cut"),
    ] {
        let message = refusal(all(formula, period));
        assert!(message.contains(cause), "{formula}: {message}");
    }
    assert!(refusal(Request { method: Method::Poster, ..all("z + 1/z", 1) }).contains("pole"));
}

#[test]
fn the_checker_refuses_false_claims_about_infinity() {
    for (formula, period, truth, lie) in [
        ("z + 1/z", 2, "\"multiplicity\": 3", "\"multiplicity\": 2"),
        ("newton(z^3 - 1)", 1, "repelling", "attracting"),
        ("1 - 1/z^2", 3, "1 - 1/z^2", "1 - 1/z^2 + 1e-40"),
        ("exp(i) z + z^2", 1, "exp(i)", "exp(i + 1e-40)"),
        ("1/(1 - z)", 2, "\"period\":2", "\"period\":3"),
        ("newton(z^3 - 1)", 1, "\"degree\":3", "\"degree\":4"),
    ] {
        let report = report(&proved(all(formula, period)));
        assert!(
            report.contains(truth) && verify(&report.replace(truth, lie), &Control::new()).is_err(),
            "{formula}: {lie}"
        );
    }
}

/// In hundredths. The two have different degrees as often as not.
fn quotient() -> impl Strategy<Value = [String; 2]> {
    let side = |terms| {
        (prop::collection::vec((-150..150, -150..150), terms), 20..200).prop_map(|(mut lower, leading)| {
            lower.push((leading, 0));
            formula_of(&lower)
        })
    };
    (side(2..5), side(1..5)).prop_map(|(p, q)| [p, q])
}

fn multipliers(solution: &Solution) -> Vec<(usize, Complex64)> {
    solution.cycles().iter().map(|cycle| (cycle.period(), cycle.multiplier().centre())).collect()
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn random_rational_maps_count_to_degree_n_and_one([p, q] in quotient(), size in 4..13u32) {
        let formula = format!("({p})/({q})");
        let degree = Problem::new(Request::new(&formula)).unwrap().function().degree() as u64;
        let period = (1u64 << size).ilog(degree);
        let solution = if size < 8 { proved(all(&formula, period)) } else { super::complete(all(&formula, period)) };
        prop_assert_eq!(solution.found.counted(), degree.pow(period) + 1);
    }

    #[test]
    fn conjugation_keeps_the_multipliers([p, q] in quotient(), [a, b, c] in prop::array::uniform3((-9..9, 1..9))) {
        let formula = format!("({p})/({q})");
        let [a, b, c] = [a, b, c].map(|(re, im)| format!("(({re} + {im}i)/4)"));
        // The Möbius map m(z) = a + b/(z − c) has the inverse c + b/(w − a).
        let moved = formula.replace('z', &format!("({a} + {b}/(z - {c}))"));
        let before = multipliers(&super::complete(all(&formula, 3)));
        let mut after = multipliers(&super::complete(all(&format!("{c} + {b}/({moved} - {a})"), 3)));
        for (period, multiplier) in before {
            let is_same = |&(other, value): &(usize, Complex64)| other == period && (value - multiplier).norm() < 1e-6 * (1.0 + multiplier.norm());
            let index = after.iter().position(is_same);
            prop_assert!(index.is_some(), "{multiplier}");
            after.swap_remove(index.unwrap());
        }
        prop_assert!(after.is_empty());
    }
}

#[test]
fn the_stored_sample_of_a_report_on_the_sphere_verifies() {
    let verification =
        verify(include_str!("../../../tests/samples/report-sphere-v1.json"), &Control::new()).unwrap();
    assert!(verification.unproved.is_empty());
}

#[test]
fn infinity_is_given_neither_a_point_nor_realness() {
    for (formula, claim, cause) in
        [("z + 1/z", r#""point": ["5", "0"]"#, "no `point`"), ("newton(z^2 - 2)", r#""real": true"#, "real")]
    {
        let forged = report(&proved(all(formula, 1)))
            .replace(r#""infinity": true"#, &format!(r#""infinity": true, {claim}"#));
        assert!(verify(&forged, &Control::new()).unwrap_err().to_string().contains(cause), "{formula}");
    }
}
