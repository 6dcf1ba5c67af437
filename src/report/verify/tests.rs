use proptest::prelude::*;
use serde_json::{Value, json};

use super::decimal::{Decimal, Fraction};
use super::disc::IntegerDisc;
use super::rectangle::Rectangle;
use super::{Verification, VerifyError, verify};
use crate::cycles::{Find, Period, Problem, Request};
use crate::number::samples::seeded;
use crate::number::{Gaussian, Rational, decimal_bounds};
use crate::report::Format;
use crate::search::Control;

fn all(formula: &str, period: u32) -> Request {
    Request { period: Period::Fixed(period), ..Request::new(formula) }
}

fn solved_under(request: Request, control: &Control) -> Value {
    let mut text = Vec::new();
    Problem::new(request).unwrap().solve(control).unwrap().write(Format::Json, &mut text).unwrap();
    serde_json::from_slice(&text).unwrap()
}

fn solved(request: Request) -> Value {
    solved_under(request, &Control::new())
}

fn checked(report: &Value) -> Result<Verification, VerifyError> {
    verify(&report.to_string(), &Control::new())
}

/// The entry that is named once `edit` has falsified the report.
#[track_caller]
fn blamed(report: &Value, edit: impl FnOnce(&mut Value)) -> String {
    let mut report = report.clone();
    edit(&mut report);
    match checked(&report) {
        Err(VerifyError::Refused { entry, .. }) => entry,
        other => panic!("not refused: {other:?}"),
    }
}

fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

/// Makes the counts agree with the lists again, as a careful forger would.
fn recount(report: &mut Value) {
    let cycles = list(&mut report["cycles"]);
    let points: usize = cycles.iter_mut().map(|cycle| list(&mut cycle["points"]).len()).sum();
    report["counts"]["points"] = json!(points);
    for name in ["cycles", "clusters", "unresolved"] {
        report["counts"][name] = json!(list(&mut report[name]).len());
    }
}

/// Moves each end of a side by so many of its widths.
fn shift(side: &mut Value, by: [i64; 2]) {
    let bounds: [Decimal; 2] = serde_json::from_value(side.clone()).unwrap();
    let [lo, hi] = bounds.map(|bound| bound.exact().canonicalize());
    let width = &hi - &lo;
    *side =
        json!(decimal_bounds(&[lo + &width * Rational::from(by[0]), hi + &width * Rational::from(by[1])]));
}

fn in_region(request: Request, region: &str) -> Request {
    Request { region: Some(region.into()), ..request }
}

fn auto(formula: &str) -> Request {
    Request { period: Period::Auto, ..Request::new(formula) }
}

#[test]
fn true_reports_are_proved_in_full() {
    for request in [
        all("z^2 + i", 8),
        all("z^2 - 2", 6),
        all("z^2", 4),
        all("z^5 + (0.8+0.4i)z^4 + z - 0.3i", 2),
        all("z^2 - 3/4", 1),
        all("z^2 - 3/4", 4),
        all("z^2 - 7/4", 3),
        all("z^2 + iz", 4),
        all("z + (z - 1/3)^9", 1),
        all("z + (z - 1/3)^3 (z - 1/3 - 1e-9i)^2 (z + 1)", 1),
        all("z^2 - 5/4", 2),
        all("z^2 + (0.6+0.8i)z", 3),
        all("z^2 + 0.24999999999999999999", 1),
        all("z^2 + 10000", 9),
        all("z + (z - 3 - 1e-14i)(z + 1)", 1),
        all("z/2 + 1", 3),
        all("iz + 1", 3),
        all("z + 1", 2),
        all("7", 5),
        Request { tolerance: "1e-300".into(), ..all("z^2 + 0.1", 3) },
        Request { parameters: vec![("cr".into(), "-1".into())], ..all("z^2 + cr", 2) },
        Request { find: Find::Attracting, ..all("z^2 - 0.360213259 + 0.600850782i", 101) },
        Request { find: Find::Attracting, ..all("z^2 - 1", 10_000) },
        auto("1.25z - 0.25z^5"),
    ] {
        let formula = request.formula.clone();
        let verification = checked(&solved(request)).unwrap_or_else(|failure| panic!("{formula}: {failure}"));
        assert!(verification.proved.last().unwrap().starts_with("nothing is missing"), "{formula}");
        assert!(verification.unproved.is_empty(), "{formula}");
    }
}

#[test]
fn a_region_that_was_moved_off_an_entry_is_refused() {
    for (request, moved, entry) in [
        (all("z^2 + 1/4", 1), "0.6", "clusters[0]"),
        (all("z^2 + 1/4", 1), "0.500000000000000000000000000001", "clusters[0]"),
        (all("z + (z^2 - 2)^2", 1), "1.4142135623730950488016887243", "clusters[0]"),
        (all("z^2", 1), "1.000000000000000000000000000001", "cycles[0]"),
        (all("z^2 - 1", 1), "1.6180339887498948482045868344", "cycles[0]"),
    ] {
        let report = solved(in_region(request, "0.4..2,-1..1"));
        assert!(checked(&report).unwrap().to_string().contains("the region is visited by all"));
        assert_eq!(blamed(&report, |report| report["problem"]["region"]["re"][0] = json!(moved)), entry);
    }
}

#[test]
fn a_claim_that_solutions_coincide_is_checked() {
    let report = solved(all("z^2 + 1/4", 1));
    assert!(checked(&report).unwrap().to_string().contains("the solutions coincide"));
    let nearby = json!(["0.50000000000000000000001", "0"]);
    assert_eq!(blamed(&report, |report| report["clusters"][0]["point"] = nearby), "clusters[0].point");
    let distinct = solved(all("z + z^64 - 2(100z-1)^2", 1));
    assert_eq!(
        blamed(&distinct, |report| report["clusters"][0]["point"] = json!(["1/100", "0"])),
        "clusters[0].point"
    );
}

#[test]
fn completeness_is_not_claimed_without_a_count() {
    let stopped = Control::new();
    stopped.stop();
    for report in [
        solved(in_region(all("z^2", 40), "0.9999999999..1.0000000001,-1e-11..2e-11")),
        solved(in_region(all("z^2 - 3/4", 4), "-0.6..0,-0.1..0.1")),
        solved(auto("z^2 + 0.3")),
        solved_under(all("z^2 + i", 8), &stopped),
    ] {
        let verification = checked(&report).unwrap();
        assert_eq!(verification.unproved.len(), 1);
        assert!(!verification.to_string().contains("nothing is missing"));
    }
}

#[test]
fn false_claims_about_the_whole_are_refused() {
    let report = solved(Request { parameters: vec![("c".into(), "i".into())], ..all("z^2 + c", 4) });
    for (pointer, value, entry) in [
        ("/problem/formula", json!("z^2 - c"), "problem.coefficients"),
        ("/problem/parameters/c", json!("1.000000000000000000000001i"), "problem.coefficients"),
        ("/problem/coefficients/1/0", json!("1/7"), "problem.coefficients"),
        ("/problem/period", json!(8), "complete"),
        ("/problem/period", json!(1_000_000), "complete"),
        ("/problem/period", json!(3), "cycles[2]"),
        ("/problem/tolerance", json!("1e-30"), "cycles[0].points[0]"),
        ("/problem/region", json!({ "re": ["5", "6"], "im": ["0", "1"] }), "cycles[0]"),
        ("/problem/find", json!("attracting"), "cycles[0]"),
        ("/complete", json!(false), "complete"),
        ("/counts/points", json!(17), "counts.points"),
        ("/counts/cycles", json!(5), "counts.cycles"),
        ("/counts/clusters", json!(1), "counts.clusters"),
        ("/counts/unresolved", json!(1), "counts.unresolved"),
    ] {
        assert_eq!(
            blamed(&report, |report| *report.pointer_mut(pointer).unwrap() = value),
            entry,
            "{pointer}"
        );
    }
}

#[test]
fn false_clusters_are_refused() {
    for request in [all("z^2 - 3/4", 2), in_region(all("z^2 - 3/4", 2), "-1..0,-1..1")] {
        let report = solved(request);
        for multiplicity in [0, 1, 2, 4, 1_000_000_000] {
            let entry = blamed(&report, |report| report["clusters"][0]["multiplicity"] = json!(multiplicity));
            assert_eq!(entry, "clusters[0]");
        }
        assert_eq!(blamed(&report, |report| shift(&mut report["clusters"][0]["im"], [1, 1])), "clusters[0]");
    }
}

#[test]
fn a_box_around_two_solutions_is_not_called_simple() {
    let close = Request { tolerance: "1".into(), ..in_region(all("z^2 + 0.2499", 1), "0..0.495,-1..1") };
    let entry =
        blamed(&solved(close), |report| report["cycles"][0]["points"][0]["re"] = json!(["0.46", "0.511"]));
    assert_eq!(entry, "cycles[0].points[0]");

    // The fixed point −1/2 is a triple solution of the second iterate.
    let mut report = solved(in_region(all("z^2 - 3/4", 1), "-1..0,-1..1"));
    assert!(checked(&report).is_ok());
    report["problem"]["period"] = json!(2);
    assert_eq!(blamed(&report, |_| ()), "cycles[0].points[0]");
}

#[test]
fn a_multiplier_a_hair_off_the_circle_is_not_indifferent() {
    let report = solved(in_region(all("z^2 - (1 + 1e-40)z", 1), "-1..1,-1..1"));
    for kind in ["indifferent", "attracting"] {
        assert_eq!(blamed(&report, |report| report["cycles"][0]["kind"] = json!(kind)), "cycles[0].kind");
    }
}

#[test]
fn damaged_reports_are_unreadable_and_others_unsupported() {
    let report = solved(all("z^2 - 1", 2));
    let edited = |pointer: &str, value: Value| {
        let mut report = report.clone();
        *report.pointer_mut(pointer).unwrap() = value;
        checked(&report).unwrap_err()
    };
    for (pointer, value, cause) in [
        ("/version", json!(2), "newer"),
        ("/format", json!("other"), "format"),
        ("/cycles", json!(null), "sequence"),
        ("/cycles/0/kind", json!("sticky"), "sticky"),
        ("/cycles/0/points/0/re/0", json!("NaN"), "decimal"),
        ("/cycles/0/points/0/re/0", json!(0.5), "string"),
        ("/cycles/0/points/0/re/0", json!("1e-999999999"), "limit"),
        ("/problem/coefficients/0/0", json!("1/0"), "denominator"),
        ("/problem/formula", json!("z^2 +"), "formula"),
        ("/problem/period", json!(0), "period"),
        ("/problem/period", json!(4_000_000_000u32), "period"),
    ] {
        assert!(
            matches!(edited(pointer, value), VerifyError::Unreadable(why) if why.contains(cause)),
            "{cause}"
        );
    }
    let text = report.to_string();
    for damaged in ["", "[]", &text[..text.len() / 2], &format!("{{\"a\":{}", "[".repeat(100_000))] {
        assert!(matches!(verify(damaged, &Control::new()), Err(VerifyError::Unreadable(_))));
    }
    assert!(matches!(edited("/problem/command", json!("roots")), VerifyError::Unsupported(_)));
    assert!(matches!(edited("/format", json!("cyclescope-ray")), VerifyError::Unsupported(_)));

    let stopped = Control::new();
    stopped.stop();
    assert_eq!(verify(&text, &stopped), Err(VerifyError::Stopped));
}

fn gaussian() -> impl Strategy<Value = Gaussian> {
    let part = || {
        (any::<i64>(), 1..u64::MAX, -300..300isize, 0..4isize).prop_map(|(above, below, scale, zero)| {
            Rational::from(above)
                * Rational::from(2).pow(scale / (1 + 99 * (zero % 2)))
                * Rational::from(zero)
                / Rational::from(below)
        })
    };
    (part(), part()).prop_map(|(re, im)| Gaussian { re, im })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_cycle_falsified_in_any_field_is_named(
        (re, im, degree) in (-150..50, prop_oneof![Just(0), 1..100], 2..=3),
        searches_region: bool,
        pick: prop::sample::Index,
    ) {
        let request = all(&format!("z^{degree} + ({re} + {im}i)/101"), 3);
        let report = solved(if searches_region { in_region(request, "-2..2,-0.1..2") } else { request });
        prop_assert_eq!(checked(&report).err(), None);
        let cycles = report["cycles"].as_array().unwrap();
        let long: Vec<_> = (0..cycles.len()).filter(|&at| cycles[at]["period"] == 3).collect();
        let at = *pick.get(&long);
        let k = pick.index(3);
        let edit = |edit: &dyn Fn(&mut Value)| blamed(&report, |report| edit(&mut report["cycles"][at]));
        let cycle = format!("cycles[{at}]");
        let point = format!("cycles[{at}].points[{k}]");

        for axis in ["re", "im"] {
            prop_assert!(edit(&|c| shift(&mut c["points"][k][axis], [1, 1])).starts_with(&cycle));
            prop_assert_eq!(&edit(&|c| shift(&mut c["points"][k][axis], [0, 1_000_000])), &point);
            prop_assert_eq!(&edit(&|c| list(&mut c["points"][k][axis]).reverse()), &point);
            prop_assert_eq!(edit(&|c| shift(&mut c["multiplier"][axis], [-1, -1])), format!("{cycle}.multiplier"));
        }
        prop_assert_eq!(&edit(&|c| c["points"][k]["real"] = json!(c["points"][k]["real"] != true)), &point);
        prop_assert!(edit(&|c| list(&mut c["points"]).swap(1, 2)).starts_with(&cycle));
        prop_assert_eq!(&edit(&|c| c["period"] = json!(1)), &cycle);
        for kind in ["attracting", "repelling", "indifferent", "undecided"] {
            if cycles[at]["kind"] != kind {
                prop_assert_eq!(edit(&|c| c["kind"] = json!(kind)), format!("{cycle}.kind"));
            }
        }

        let twice = blamed(&report, |report| {
            let mut copy = cycles[at].clone();
            list(&mut copy["points"]).rotate_left(k);
            list(&mut report["cycles"]).push(copy);
            recount(report);
        });
        let copy = format!("cycles[{}]", cycles.len());
        prop_assert!(twice.starts_with(&cycle) || twice.starts_with(&copy));
        if !searches_region {
            let missing = blamed(&report, |report| {
                list(&mut report["cycles"]).remove(at);
                recount(report);
            });
            prop_assert_eq!(missing, "complete");
        }
    }

    #[test]
    fn discs_hold_the_exact_results_and_little_more(a in gaussian(), b in gaussian(), c in gaussian()) {
        let disc = |z: &Gaussian| IntegerDisc::around(&Rectangle::point(z).middle(), 64);
        let holds = |disc: &IntegerDisc, z: &Gaussian| disc.bounds().unwrap().contains(&Rectangle::point(z));
        let product = &disc(&a) * &disc(&b);
        prop_assert!(holds(&(&product - &disc(&c)), &(&(&a * &b) - &c)));
        prop_assert!(holds(&product.swept(), &(&(&a * &b) * &Gaussian::I)));
        let either = disc(&a).hull(&disc(&b));
        prop_assert!(holds(&(&either * &either), &(&a * &b)) && holds(&(&either * &disc(&c)), &(&b * &c)));
        let error = product.bounds().unwrap().width() * Fraction::from(1u64 << 56);
        prop_assert!(error.sqr() <= (&a * &b).norm_sqr().relax());
    }

    #[test]
    fn decimals_are_ordered_as_their_values(texts in prop::array::uniform2("-?[01]{1,3}(\\.[01]{0,3})?(e-?[0-3])?")) {
        let [a, b] = texts.map(|text| Decimal::try_from(text).unwrap());
        prop_assert_eq!(a.cmp(&b), a.exact().cmp(&b.exact()));
    }
}

#[test]
fn a_fixed_point_is_not_passed_off_as_a_longer_cycle() {
    let entry = blamed(&solved(in_region(all("z^2", 2), "-0.1..0.1,-0.1..0.1")), |report| {
        let cycle = &mut report["cycles"][0];
        let point = cycle["points"][0].clone();
        list(&mut cycle["points"]).push(point);
        cycle["period"] = json!(2);
        recount(report);
    });
    assert_eq!(entry, "cycles[0].points[1]");
}

#[test]
fn reports_of_version_1_are_still_proved() {
    let whole = verify(include_str!("../../../tests/samples/report-v1.json"), &Control::new()).unwrap();
    assert!(whole.to_string().contains("the boxes hold all solutions (16)"), "{whole}");
    let part = verify(include_str!("../../../tests/samples/report-region-v1.json"), &Control::new()).unwrap();
    assert!(part.unproved[0].contains("through the region"), "{part}");
}
