use proptest::prelude::*;

use super::EdgePosition::{self, Doubtful, Edge, Interior};
use super::symbolic::Algebra;
use super::written::Written;
use crate::number::samples::seeded;
use crate::real::tests::{by, fixed, roots, solve};
use crate::real::{RealProblem, RealRequest, RealSolution, RootMethod};

#[track_caller]
fn places(solution: &RealSolution) -> Vec<EdgePosition> {
    assert!(solution.is_complete(), "{}", solution.statement());
    solution.points.iter().map(|point| point.place).collect()
}

#[test]
fn precision_decides_a_solution_near_the_edge() {
    assert_eq!(fixed("1 + exp(-200x)", "x=0..1", 1).statement(), "Proved: no fixed points in the search box");
    assert_eq!(places(&fixed("1 - exp(-200x)", "x=0.5..1", 1)), [Interior]);
    for tiny in ["1e-30", "1e-60", "1e-280"] {
        assert_eq!(places(&roots(&format!("x - 0.1 - {tiny}"), "x=0.1..1")), [Interior]);
        assert_eq!(places(&roots(&format!("x - 0.1 + {tiny}"), "x=0.1..1")), []);
        assert_eq!(places(&roots("sin(x)", &format!("x=1..pi - {tiny}"))), []);
        assert_eq!(places(&roots(&format!("x, y + {tiny}"), "x=0..1,y=0..1")), []);
        assert_eq!(places(&roots(&format!("x, y - {tiny}"), "x=0..1,y=0..1")), [Edge]);
    }
    // At the usual precision this bound is known only to within a half or so.
    assert_eq!(places(&roots("x + 0.01", "x=1e69*sin(pi)..100")), []);
}

#[test]
fn exact_arithmetic_proves_a_solution_on_the_edge() {
    assert_eq!(places(&roots("sin(x)", "x=0..2pi")), [Edge, Interior, Edge]);
    assert_eq!(places(&fixed("4x(1 - x)", "x=0..1", 2)), [Edge, Interior, Interior, Interior]);
    assert_eq!(places(&fixed("x^2 - 1", "x=-1..0", 2)), [Edge, Interior, Edge]);
    for (formula, bounds) in [
        ("x - 0.1", "x=0.1..1"),
        ("sin(pi x) exp(x)/(2 + cos(x))", "x=0.5..1"),
        ("x^2 - 2", "x=sqrt(2)..2"),
        ("x^-2 - 2", "x=0.1..sqrt(1/2)"),
        ("x^1.5 - 1", "x=1..2"),
        ("sin(x) - cos(x)", "x=-3pi/4..0"),
        ("tan(x) - sqrt(3)", "x=0..pi/3"),
        ("4atan(x) + pi", "x=-1..0"),
        ("log(x) - 1", "x=1..exp(1)"),
        ("sinh(x) + tanh(x) + asin(x) + cosh(x) - 1", "x=0..0.5"),
        ("acos(x) - pi/2", "x=0..0.5"),
        ("abs(x) - 1/3", "x=-1/3..-0.1"),
        ("x - 0^1.5", "x=0..1"),
        ("exp(x) - 2", "x=0..log(2)"),
        // The face x = 0 is invariant, and the other coordinate is irrational.
        ("x(3 - x - y), cos(y) - y + x", "x=0..1,y=0..1"),
        ("x + y - 1/3, x - y + 1/3", "x=0..1,y=0..1"),
        ("x - sin(y), x + 2sin(y)", "x=0..1,y=1..4"),
    ] {
        assert_eq!(places(&roots(formula, bounds)), [Edge], "{formula}");
    }
    let request = RealRequest::new(by(RootMethod::Taylor), "x - a/2", "x=0..a - pi/2");
    let solution = solve(RealRequest { parameters: vec![("a".into(), "pi".into())], ..request });
    assert_eq!(places(&solution), [Edge]);
}

#[test]
fn what_neither_decides_is_stated_as_doubt() {
    let outside = fixed("1 + exp(-2000x)", "x=0..1", 1);
    assert_eq!(places(&outside), [Doubtful]);
    assert_eq!(
        outside.statement(),
        "Proved: at most one fixed point in the search box (1 attracting); one is too near the edge to tell whether \
         it is inside"
    );
    assert!(
        roots("sin(x) + 1e-500", "x=0..4").statement().starts_with("Proved: 1 or 2 roots in the search box;")
    );
    assert!(roots("sin(x) + 1e-500", "x=0..2pi").statement().starts_with("Proved: from 1 to 3 roots"));
    // The exponent is 2, so the power is |x|, and the root is just outside.
    let hidden_square = roots("x + 0.1 + 1e-500((x^(8^(1/3)))^(1/8^(1/3)) - x)", "x=-0.1..-0.01");
    assert_eq!(places(&hidden_square), [Doubtful]);
    // One component vanishes on the face x = 0, but that does not put y on its edge.
    assert_eq!(places(&roots("x, y + 1e-500", "x=0..1,y=0..1")), [Doubtful]);
}

fn constants() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (-3..=3, 1..=4).prop_map(|(p, q)| format!("({p}/{q})")),
        (-30..=30).prop_map(|k| format!("({k}pi/12)")),
    ];
    leaf.prop_recursive(3, 12, 2, |inner| {
        let function = prop::sample::select(
            &[
                "sqrt", "exp", "log", "sin", "cos", "tan", "atan", "asin", "acos", "sinh", "cosh", "tanh",
                "abs",
            ][..],
        );
        let operator = prop::sample::select(&["+", "-", "*", "/"][..]);
        let exponent = prop::sample::select(&["2", "3", "-1", "-2", "1/2", "3/2"][..]);
        prop_oneof![
            (function, inner.clone()).prop_map(|(function, a)| format!("{function}({a})")),
            (inner.clone(), operator, inner.clone())
                .prop_map(|(a, operator, b)| format!("({a} {operator} {b})")),
            (inner, exponent).prop_map(|(a, exponent)| format!("(({a})^({exponent}))")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn exact_values_agree_with_enclosures(constant in constants()) {
        let Ok(problem) = RealProblem::new(RealRequest::new(by(RootMethod::Newton), &constant, "x=0..1")) else {
            return Ok(());
        };
        let enclosure = problem.system.evaluate(&problem.root).unwrap().image()[0];
        let mut algebra = Algebra::default();
        let exact = Written { problem: &problem }.residual(&[algebra.unknown()], &mut algebra).unwrap();
        // Doubles cannot follow the sine of a huge angle, so they are no reference there.
        prop_assume!(!algebra.has_angle_above(1e9));
        let error = (algebra.approximate(&exact[0]) - enclosure.mid()).abs();
        // A wrong identity is off by far more than the rounding that a large angle magnifies.
        let allowance = 1e-3 * enclosure.mag().max(1.0);
        prop_assert!(enclosure.mag() > 1e6 || error < allowance, "{constant}: {error}");
    }
}
