//! From typed formulas to solutions. Decimals are from mpmath.

use proptest::prelude::*;

use super::{Constant, Scope};
use crate::formula::{real_constant, value};
use crate::number::Interval;
use crate::number::samples::seeded;
use crate::real::{Cell, Goal, RealProblem, RealRequest, RealSolution, RootMethod, SimplePoint};
use crate::search::Control;

const NEWTON: Goal = Goal::Roots { method: RootMethod::Newton, order: None };

fn problem(command: Goal, formula: &str, bounds: &str) -> RealProblem {
    RealProblem::new(RealRequest::new(command, formula, bounds)).unwrap()
}

fn by_each_method(formula: &str, bounds: &str) -> [RealSolution; 3] {
    RootMethod::ALL
        .map(|method| problem(Goal::Roots { method, order: None }, formula, bounds).solve(&Control::new()))
}

fn constant(text: &str) -> Constant {
    let scope = Scope { variables: &[], parameters: &[], bits: 256, control: &Control::new() };
    scope.constant(&value(text).unwrap()).unwrap()
}

/// Whether the first side, as printed, holds this number.
fn prints(point: &SimplePoint, x: &str) -> bool {
    let [lo, hi] = point.sides[0].each_ref().map(|bound| real_constant(bound).unwrap());
    (lo..=hi).contains(&real_constant(x).unwrap())
}

#[track_caller]
fn assert_roots(formula: &str, bounds: &str, roots: &[&str]) {
    for solution in by_each_method(formula, bounds) {
        assert!(solution.is_complete(), "{formula}: {:?}", solution.unresolved);
        assert_eq!(solution.points.len(), roots.len(), "{formula}");
        assert!(solution.points.iter().zip(roots).all(|(point, root)| prints(point, root)), "{formula}");
    }
}

#[test]
fn textbook_equations_have_their_roots() {
    assert_roots(
        "sinh(x) = 2x",
        "x=-3..3",
        &["-2.177318984965306752630424", "0", "2.177318984965306752630424"],
    );
    assert_roots(
        "x*cosh(1/x) = 2",
        "x=0.1..5",
        &["0.4701899804690654809756996", "1.696675876189958004108172"],
    );
    assert_roots("1.5sinh(x) - x = 2", "x=-5..5", &["1.612685809758494361191233"]);
    assert_roots("tanh(2x) = x", "x=0.1..1e300", &["0.9575040240772687406765015"]);
    assert_roots("acos(x) = x", "x=-5..5", &["0.7390851332151606416553121"]);
    assert_roots("asin(x) = 1.2x", "x=0.1..5", &["0.8556152428091416912655805"]);
    assert_roots("abs(abs(x) - 2) = 1", "x=-5..5", &["-3", "-1", "1", "3"]);
}

#[test]
fn every_function_narrows_to_the_finest_tolerance() {
    for formula in [
        "2sinh(x) = exp(1/3) - exp(-1/3)",
        "2cosh(x) = exp(1/3) + exp(-1/3)",
        "tanh(x) = 1 - 2/(exp(2/3) + 1)",
        "asin(3x/2) = pi/6",
        "acos(-3x/2) = 2pi/3",
        "abs(x - 1) = 2/3",
        "3x*asin(1) = pi/2",
        "3x*acos(-1) = pi",
        "x + 0^x = 1/3",
    ] {
        let request =
            RealRequest { tolerance: "1e-300".into(), ..RealRequest::new(NEWTON, formula, "x=0.1..0.6") };
        let solution = RealProblem::new(request).unwrap().solve(&Control::new());
        assert!(solution.is_complete() && prints(&solution.points[0], "1/3"), "{formula}");
    }
}

/// The Lozi map's counts come from solving one linear system in fractions for each sequence of signs.
#[test]
fn maps_with_corners_have_their_periodic_points() {
    for (period, lozi) in (1..).zip([2, 4, 2, 8, 2, 28, 30, 64, 92, 124]) {
        for (formula, bounds, count) in
            [("1 - 1.7abs(x) + y, 0.5x", "x=-3..3,y=-3..3", lozi), ("1 - abs(1 - 2x)", "x=0..1", 1 << period)]
        {
            let solution = problem(Goal::Fixed { period }, formula, bounds).solve(&Control::new());
            assert!(solution.is_complete(), "{formula} at {period}: {:?}", solution.unresolved);
            assert_eq!(solution.points.len(), count, "{formula} at {period}");
        }
    }
}

#[test]
fn a_root_at_a_corner_or_an_end_is_neither_claimed_nor_lost() {
    for (formula, root) in [
        ("abs(x)", 0.0),
        ("2x + abs(x)", 0.0),
        ("acos(x)", 1.0),
        ("asin(x) + pi/2", -1.0),
        ("x^1.5 + x", 0.0),
        ("x^x - 1 - 9x", 0.0),
        ("0^x - 1", 0.0),
        ("x*(1/x)^0", 0.0),
    ] {
        for RealSolution { points, unresolved, .. } in by_each_method(formula, "x=-2..2") {
            assert!(points.is_empty() && unresolved.len() == 1, "{formula}: {unresolved:?}");
            assert!(
                unresolved[0].cell[0].contains(root) && unresolved[0].cell.diameter() < 1e-9,
                "{formula}"
            );
        }
    }
    assert_roots("abs(x) + 1e-30", "x=-1..1", &[]);
    assert_roots("abs(x) - 1e-9", "x=-1..1", &["-1e-9", "1e-9"]);
}

#[test]
fn no_part_loses_its_domain() {
    for zero in
        ["0*log(x)", "log(x)^0 - 1", "sqrt(x)^2 - x", "0*asin(x - 1)", "1^sqrt(x) - 1", "-(0^x)", "0/x^0.3"]
    {
        assert_roots(&format!("x^2 - 1 + ({zero})"), "x=-3..3", &["1"]);
    }
}

#[test]
fn hyperbolic_functions_are_followed_past_overflow() {
    assert_roots("(x - 1)/cosh(x)", "x=-2000..2000", &["1"]);
    assert_roots("(sinh(x) - 2cosh(x))(x - 1)", "x=-2000..2000", &["1"]);
}

#[test]
fn a_corner_is_not_inverted_across() {
    let invert = |formula, bounds| {
        problem(Goal::Roots { method: RootMethod::Taylor, order: Some(9) }, formula, bounds)
            .invert(&Control::new())
    };
    let folded = invert("abs(x)", "x=-1..2");
    assert!(!folded.invertible && folded.inverse.is_none());
    assert!(!invert("cosh(x)", "x=-1..2").invertible);
    assert!(invert("tanh(x)", "x=-30..30").invertible);
    for formula in ["sinh(x)", "cosh(x + 2)", "tanh(x)", "asin(x)", "acos(x)", "abs(x - 1)"] {
        let inversion = invert(formula, "x=-0.1..0.1");
        assert!(inversion.invertible && inversion.inverse.unwrap().remainder[0].mag() < 1e-9, "{formula}");
    }
}

#[test]
fn constants_that_are_fractions_are_exact() {
    for (value, texts) in [
        (
            "0",
            &[
                "0^1.5",
                "0^pi",
                "0^1e-401",
                "(0*pi)^0.3",
                "sinh(0)",
                "tanh(0)",
                "asin(0)",
                "acos(1)",
                "log(1)",
            ][..],
        ),
        ("1", &["0^0", "1^pi", "1^1000.001", "cosh(0)", "cos(0)", "exp(sin(0))"]),
        ("2", &["abs(-2)", "sqrt(4)", "8^(1/3)", "0.25^-0.5"]),
        ("8/27", &["(4/9)^1.5", "abs(-8/27)"]),
    ] {
        for text in texts {
            assert_eq!(constant(text).exact, real_constant(value).ok(), "{text}");
        }
    }
    for text in ["sqrt(2)", "9^(1/3)", "asin(1)", "sinh(1e-30)", "tanh(1000)", "2^(log(8)/log(2))"] {
        assert_eq!(constant(text).exact, None, "{text}");
    }
    assert_roots("x^sqrt(4) - 1", "x=-abs(-2)..asin(1)", &["-1", "1"]);
    assert_roots("x - 0^1.5", "x=-1..2", &["0"]);
    // It is a fraction and no whole number, though doubles cannot tell.
    assert_roots("x^2.00000000000000000001 - 1", "x=-2..2", &["1"]);
}

#[test]
fn only_what_is_proved_undefined_is_called_so() {
    for (words, texts) in [
        (
            "is undefined",
            &["1/0", "0^-1", "0^-1.5", "0^-pi", "log(0)", "1/log(1)", "asin(2)", "sqrt(-pi)"][..],
        ),
        ("may be undefined", &["1/sin(pi)", "sqrt(pi - pi)", "tan(pi/2)", "1/exp(-1000)", "0^sin(pi)"]),
        ("negative number", &["(-8)^(1/3)", "(-2)^x"]),
        ("may be a whole number", &["x^(log(4)/log(2))", "(-1)^cos(pi)"]),
        ("below 1.8e308", &["cosh(1000)", "1e400"]),
    ] {
        for text in texts {
            let error =
                RealProblem::new(RealRequest::new(NEWTON, &format!("x + {text}"), "x=0..1")).unwrap_err();
            assert!(error.message.contains(words), "{text}: {}", error.message);
        }
    }
}

#[test]
fn pictures_have_the_same_domains() {
    let at = |formula, x| problem(NEWTON, formula, "x=0..1").approximate(vec![x], 1).map(|image| image[0]);
    assert_eq!([at("x^1.5", 0.0), at("0^x", 2.0), at("0^x", 0.0)], [Some(0.0), Some(0.0), Some(1.0)]);
    assert_eq!([at("x^-1.5", 0.0), at("log(x)", 0.0), at("0^x", -1.0), at("asin(x)", 1.5)], [None; 4]);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn slopes_hold_those_of_chords(size in 0.05..0.9f64, is_negative: bool) {
        let x = if is_negative { -size } else { size };
        for function in ["sinh", "cosh", "tanh", "asin", "acos", "abs"] {
            let problem = problem(NEWTON, &format!("{function}(x)"), "x=-1..1");
            let cell: Cell = [Interval::around(x, 1e-4)].into_iter().collect();
            let slopes = problem.explorer().cone(&cell).unwrap().slopes;
            let at = |x| problem.approximate(vec![x], 1).unwrap()[0];
            let chord = Interval::around((at(x + 1e-4) - at(x)) / 1e-4, 1e-10);
            prop_assert!(slopes.intersect(chord).is_some() && slopes.width() < 1e-2, "{function}");
        }
    }
}
