//! Centres and Misiurewicz points. The checker re-proves every report.

use std::sync::Arc;

use num_complex::Complex64;
use proptest::prelude::*;

use super::{Centres, CentresProblem, CentresRequest, Condition, Landmark, snap};
use crate::formula::FamilyText;
use crate::number::samples::seeded;
use crate::report::centres_json;
use crate::report::verify::verify;
use crate::search::Control;

fn family(formula: &str) -> FamilyText {
    FamilyText { formula: formula.into(), parameters: Vec::new(), vary: None }
}

fn request(formula: &str, preperiod: u32, period: u32) -> CentresRequest {
    CentresRequest {
        condition: Condition { preperiod, period },
        ..CentresRequest::new(family(formula), period)
    }
}

fn within(region: &str, request: CentresRequest) -> CentresRequest {
    CentresRequest { region: Some(region.into()), ..request }
}

fn solved(request: CentresRequest, control: &Control) -> Centres {
    Arc::new(CentresProblem::new(request).unwrap()).solve(true, control, None).unwrap()
}

fn report(centres: &Centres) -> String {
    String::from_utf8(centres_json(centres, &Control::new()).unwrap()).unwrap()
}

fn proved(request: CentresRequest) -> Centres {
    let centres = solved(request.clone(), &Control::new());
    assert!(centres.is_complete(), "{request:?}: {}", centres.statement());
    let verification =
        verify(&report(&centres), &Control::new()).unwrap_or_else(|failure| panic!("{request:?}: {failure}"));
    assert!(request.region.is_some() || verification.unproved.is_empty());
    centres
}

#[test]
fn the_counts_are_the_published_ones() {
    // Sequences A000740 and A000048 of the OEIS.
    for (period, all, real) in
        [(1, 1, 1), (2, 1, 1), (3, 3, 1), (4, 6, 2), (6, 27, 5), (9, 252, 28), (10, 495, 51)]
    {
        let centres = proved(request("z^2 + c", 0, period));
        assert_eq!([centres.count, centres.real], [all, real]);
    }
    for (formula, preperiod, period, count) in [
        ("z^2 + c", 1, 2, 0),
        ("z^2 + c", 2, 1, 1),
        ("z^2 + c", 2, 2, 2),
        ("z^2 + c", 3, 1, 3),
        ("z^2 + c", 5, 4, 90),
        ("z^3 + c", 0, 4, 24),
        ("z^3 + c", 2, 1, 4),
        ("z^3 + c", 3, 2, 32),
        ("z^4 + c", 2, 2, 36),
        ("λz(1 - z)", 0, 5, 30),
        ("λz(1 - z)", 2, 1, 2),
        ("z^2 + sqrt(2) c + i", 0, 4, 6),
    ] {
        assert_eq!(
            proved(request(formula, preperiod, period)).count,
            count,
            "{formula} {preperiod} {period}"
        );
    }
}

#[test]
fn half_the_plane_gives_the_whole_list_and_counting_gives_the_same_numbers() {
    let problem = Arc::new(CentresProblem::new(request("z^2 + c", 0, 14)).unwrap());
    let [listed, counted] = [true, false].map(|lists| problem.solve(lists, &Control::new(), None).unwrap());
    assert_eq!(
        listed.statement(),
        "Proved: exactly 8,127 centres of period 14 (585 real) in the whole plane"
    );
    assert_eq!(
        (listed.parameters.len(), counted.parameters.len(), counted.statement()),
        (8127, 0, listed.statement())
    );
    assert!(listed.parameters.iter().all(|parameter| parameter.enclosure.is_in_doubles()));
}

#[test]
fn the_airplane_has_its_digits() {
    let centres = proved(CentresRequest { tolerance: "1e-40".into(), ..request("z^2 + c", 0, 3) });
    assert!(
        centres.parameters[0]
            .enclosure
            .re()
            .iter()
            .all(|bound| bound.starts_with("-1.754877666246692760049508896358528691894"))
    );
}

#[test]
fn multiple_parameters_are_clusters_and_close_ones_are_parted() {
    let multiplicities = |formula, period| {
        let centres = proved(request(formula, 0, period));
        (centres.count, centres.clusters.iter().map(|cluster| cluster.multiplicity).collect::<Vec<_>>())
    };
    assert_eq!(multiplicities("z^2 - 1 + c^2", 2), (0, vec![2]));
    assert_eq!(multiplicities("z^2 - 1 + c^5", 4), (30, vec![]));
    assert_eq!(multiplicities("z^2 + (c^2 - 2)^3", 1), (0, vec![3, 3]));
    assert_eq!(multiplicities("z^2 + (c^2 + 1)^2", 1), (0, vec![2, 2]));
    assert_eq!(multiplicities("z^2 - 1 + c^2 - 1e-40", 2), (2, vec![]));
}

#[test]
fn a_region_reaches_high_periods_and_doubts_its_edge() {
    // The centres nearest −2 lie about 1.5π²(2k − 1)²/4ⁿ from it.
    let tip = proved(within("-2..-2+1e-21,-1e-22..1e-22", request("z^2 + c", 0, 40)));
    assert_eq!([tip.count, tip.real], [5, 5]);
    assert_eq!(proved(within("-2..0,0..0", request("z^2 + c", 0, 7))).count, 9);
    let edge = proved(within("-1..0,-1..1", request("z^2 + c", 0, 2)));
    assert!(edge.parameters[0].near_edge && edge.statement().contains("no more than"));
    assert_eq!(proved(within("5..6,5..6", request("z^2 + c", 0, 3))).count, 0);
}

#[test]
fn a_stop_loses_no_parameter() {
    let all = solved(request("z^2 + c", 0, 14), &Control::new());
    for look in [1, 30, 300] {
        let partial = solved(request("z^2 + c", 0, 14), &Control::stopping_at_look(look));
        assert!(!partial.is_complete());
        for parameter in all.parameters.iter().step_by(61) {
            let is_listed = partial.parameters.iter().any(|own| own.enclosure.is_near(&parameter.enclosure));
            assert!(
                is_listed
                    || partial.unresolved.iter().any(|(rect, _)| rect.contains(parameter.enclosure.centre()))
            );
        }
    }
}

#[test]
fn refusals_name_the_cause() {
    let with_critical = |critical: &str, request| CentresRequest { critical: critical.into(), ..request };
    for (request, cause) in [
        (request("z^2 + 1", 0, 1), "no parameter"),
        (request("z^2 + a z + b", 0, 1), "a and b have no value"),
        (request("c z + 1", 0, 1), "degree of at least 2"),
        (request("z^2 + c/z", 0, 1), "rational"),
        (request("z^2 + 1/c", 0, 1), "polynomial in c"),
        (request("c z^2 + z", 0, 1), "critical point is not a polynomial"),
        (request("z^3 - 3a^2 z", 0, 2), "several critical points"),
        (with_critical("2a", request("z^3 - 3a^2 z", 0, 2)), "does not vanish"),
        (with_critical("z", request("z^3 - 3a^2 z", 0, 2)), "parameters alone"),
        (with_critical("a", request("z^3 - 3a^2 z", 2, 2)), "single critical point"),
        (with_critical("0", request("z^3 + c z^2", 0, 2)), "always holds"),
        (request("z^2 + c", 0, 0), "at least 1"),
        (request("z^2 + c", 0, 40), "--region"),
        (request("z^2 + c", u32::MAX, 1), "limit"),
        (request("z^2 + 1e200 c", 0, 1), "limit"),
        (request("z^2 + c^65", 0, 1), "the degree in c is past"),
    ] {
        let message =
            CentresProblem::new(request.clone()).err().unwrap_or_else(|| panic!("{request:?}")).to_string();
        assert!(message.contains(cause), "{request:?}: {message}");
    }
}

#[test]
fn the_checker_refuses_each_false_field() {
    let sample = include_str!("../../tests/samples/centres-v1.json");
    assert!(verify(sample, &Control::new()).unwrap().unproved.is_empty());
    for (truth, lie) in [
        ("\"period\":3", "\"period\":6"),
        ("\"preperiod\":0", "\"preperiod\":2"),
        ("z^2 + c", "z^2 + c + 1e-9"),
        ("\"real\": true", "\"real\": false"),
        ("\"real\": false", "\"real\": true"),
        ("\"real\": false", "\"real\": null"),
        ("1e-12", "1e-30"),
        ("\"parameters\": 3", "\"parameters\": 4"),
        ("\"critical\":null", "\"critical\":\"1\""),
        ("\"region\":null", r#""region":{"re":["-1","0"],"im":["-1","1"]}"#),
        ("\"complete\": true", "\"complete\": false"),
        ("\"region\":null", r#""region":{"re":["3","-3"],"im":["-3","3"]}"#),
    ] {
        assert!(
            sample.contains(truth) && verify(&sample.replacen(truth, lie, 1), &Control::new()).is_err(),
            "{lie}"
        );
    }
    let mut short = proved(request("z^2 + c", 0, 3));
    short.parameters.pop();
    short.count -= 1;
    assert!(verify(&report(&short), &Control::new()).unwrap_err().to_string().contains("there are 3"));
    short.parameters.push(short.parameters[1].clone());
    assert!(verify(&report(&short), &Control::new()).unwrap_err().to_string().contains("meets"));
}

#[test]
fn a_critical_point_may_be_named_beside_an_abbreviation_in_any_variable() {
    let mut typed = CentresRequest { critical: "1".into(), ..request("x p + c", 0, 2) };
    typed.family.parameters = vec![("p".into(), "x^2 - 3".into())];
    assert_eq!(proved(typed).count, 2);
}

#[test]
fn the_critical_point_is_shown_as_it_was_read() {
    let mut typed = CentresRequest { critical: "cr".into(), ..request("z^3 - 3cr^2 z", 0, 1) };
    typed.family.vary = Some("cr".into());
    let reading = CentresProblem::new(typed).unwrap().reading.to_string();
    assert!(reading.ends_with("with cr varying, critical point cr"), "{reading}");
}

#[test]
fn snapping_proves_its_landmark() {
    let go = |formula, landmark, re, im| {
        snap(&family(formula), landmark, Complex64::new(re, im), 0.03, &Control::new()).unwrap()
    };
    for (formula, landmark, [re, im], value, words) in [
        ("z^2 + c", Landmark::Centre, [-1.1, 0.1], "-1", "centre of period 2"),
        ("z^2 + c", Landmark::Centre, [-0.1, 0.75], "-0.1225611668", "centre of period 3"),
        ("z^2 + c", Landmark::Misiurewicz, [0.01, 1.01], "1i", "preperiod 2 and period 2"),
        ("z^2 + c", Landmark::Misiurewicz, [-2.01, 0.01], "-2", "preperiod 2 and period 1"),
        ("z^2 + c", Landmark::Misiurewicz, [-0.1, 0.955], "-0.1010963638", "preperiod 4 and period 1"),
    ] {
        let snapped = go(formula, landmark, re, im);
        assert!(
            snapped.is_proved && snapped.value.starts_with(value) && snapped.sentence.contains(words),
            "{snapped:?}"
        );
    }
    // At c = 3√3·i/2 the free critical point lands on 0, which attracts.
    let snapped = go("z^3 + c z^2", Landmark::Misiurewicz, 0.01, 2.59);
    assert!(!snapped.value.starts_with("2.598") && !snapped.sentence.contains("Misiurewicz"), "{snapped:?}");
    // These critical points are no polynomials in c.
    assert!(go("z^3 + c z + 1/5", Landmark::Centre, -0.1, 0.01).is_proved);
    assert!(!go("z^3 + c/z^3", Landmark::Centre, 0.12, 0.0).is_proved);
}

#[test]
fn a_chosen_centre_is_inside_its_tiny_component() {
    let tip = proved(within("-2..-2+1e-10,-1..1", request("z^2 + c", 0, 20)));
    let value = tip.problem.decimal_for(&tip.parameters[0], &Control::new());
    let request = crate::Request {
        period: crate::Period::Auto,
        parameters: vec![("c".into(), value)],
        ..crate::Request::new("z^2 + c")
    };
    assert_eq!(
        crate::Problem::new(request).unwrap().solve(&Control::new()).unwrap().cycles()[0].period(),
        20
    );
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn random_families_count_to_their_degree(
        [a, b, c] in prop::array::uniform3((-9..9, 1..9)),
        degree in 2..4u32,
        preperiod in prop::sample::select(vec![0, 2]),
        period in 1..4u32,
    ) {
        let [a, b, c] = [a, b, c].map(|(re, im)| format!("(({re} + {im}i)/4)"));
        let centres = proved(request(&format!("({a} + c)(z - c)^{degree} + {b} c + {c}"), preperiod, period));
        prop_assert_eq!(Some(centres.count + centres.clustered()), centres.problem.expected);
    }
}

#[test]
fn terms_that_cancel_do_not_stall_the_search() {
    assert_eq!(
        proved(CentresRequest { tolerance: "1e-50".into(), ..request("z^2 + c + 10", 0, 3) }).count,
        3
    );
    let cubed = proved(request("z^2 + (c - 1)^3", 0, 2));
    assert!(cubed.count == 3 && cubed.tally.boxes() < 50_000);
    assert_eq!(proved(CentresRequest { critical: "1".into(), ..request("c z(1 - z)^2", 0, 720) }).count, 0);
    assert!(CentresProblem::new(request("c z(1 - z)", 1, 1)).is_err());
}

#[test]
fn a_critical_point_that_moves_costs_no_more_than_one_at_rest() {
    for (formula, count) in
        [("(z-c^2)^4+c", 6), ("(z-c)^8+1", 7), ("(c^2+1)(z-c+2)^4", 5), ("(z-100)^8+c", 7)]
    {
        let centres = proved(request(formula, 0, 2));
        assert_eq!(centres.count, count, "{formula}");
        assert!(centres.tally.boxes() < 2000, "{formula}");
    }
}

#[test]
fn a_statement_names_the_critical_point_if_there_is_another() {
    let statement = |formula, critical: &str| {
        proved(CentresRequest { critical: critical.into(), ..request(formula, 0, 3) }).statement()
    };
    assert_eq!(
        statement("z^2(z-c)+c", "0"),
        "Proved: no centre of period 3 for the critical point 0 in the whole plane"
    );
    assert!(statement("z^2(z-c)+c", "2c/3").contains("for the critical point 2c/3"));
    assert!(!statement("z^2 + c", "0").contains("critical"));
}
