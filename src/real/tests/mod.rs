//! Roots of real maps, and the helpers that all their tests share.

mod inversion;
mod periodic;
mod relaxation;
mod stopping;
mod unresolved;

use proptest::prelude::*;

use super::*;
use crate::formula::real_constant;
use crate::number::samples::seeded;
use crate::number::{Interval, Rational};
use crate::search::{Control, Field, Halt, Theorem};

const HENON: &str = "1 - 1.4*x^2 + y, 0.3*x";

pub(super) fn by(method: RootMethod) -> Goal {
    Goal::Roots { method, order: None }
}

pub(super) fn solve(request: RealRequest) -> RealSolution {
    RealProblem::new(request).unwrap().solve(&Control::new())
}

pub(super) fn roots(formula: &str, bounds: &str) -> RealSolution {
    solve(RealRequest::new(by(RootMethod::Newton), formula, bounds))
}

pub(super) fn fixed(formula: &str, bounds: &str, period: u32) -> RealSolution {
    solve(RealRequest::new(Goal::Fixed { period }, formula, bounds))
}

#[track_caller]
fn assert_complete(solution: &RealSolution, points: usize) {
    let formula = &solution.problem.request().formula;
    assert!(solution.is_complete(), "{formula}: {:?}", solution.unresolved);
    assert_eq!(solution.points.len(), points, "{formula}");
}

fn printed(point: &SimplePoint, axis: usize) -> [Rational; 2] {
    point.sides[axis].clone().map(|bound| real_constant(&bound).unwrap())
}

fn holds(cell: &Cell, point: &[f64]) -> bool {
    cell.iter().zip(point).all(|(side, &x)| side.contains(x))
}

fn stopped() -> Control {
    let control = Control::new();
    control.stop();
    control
}

/// (x − 1)(x − 2)…(x − degree), multiplied out.
fn wilkinson(degree: usize) -> String {
    multiplied_out(1..=degree)
}

fn multiplied_out(roots: impl Iterator<Item = usize>) -> String {
    let mut coefficients = vec![Rational::ONE];
    for root in roots {
        coefficients.insert(0, Rational::ZERO);
        for power in 0..coefficients.len() - 1 {
            coefficients[power] = &coefficients[power] - &coefficients[power + 1] * Rational::from(root);
        }
    }
    let terms: Vec<_> = coefficients.iter().enumerate().map(|(power, a)| format!("({a})x^{power}")).collect();
    terms.join(" + ")
}

#[test]
fn a_search_ends_among_the_smallest_doubles() {
    for (formula, bounds) in [("abs(x)", "x=0..1e-308"), ("x^2", "x=-1e-310..1e-310")] {
        let problem = RealProblem::new(RealRequest::new(by(RootMethod::Newton), formula, bounds)).unwrap();
        let smallest: Cell = [Interval::new(0.0, 5e-324)].into_iter().collect();
        assert!(problem.explorer().inspect(&smallest).children.is_empty(), "{formula}");
        let solution = roots(formula, bounds);
        assert_eq!(solution.points.len() + solution.unresolved.len(), 1, "{formula}");
    }
}

#[test]
fn a_function_of_a_huge_constant_is_as_sharp_as_doubles() {
    assert_complete(&roots("x - atan(1e250)", "x=0..2"), 1);
}

#[test]
fn the_sine_of_a_huge_angle_is_enclosed() {
    // The angle is about −1e14. The reference is from mpmath, at 60 digits.
    let reference = real_constant("0.106040255077285373444026887511875967741").unwrap();
    let solution = roots("x - sin(sinh(sinh(-16pi/12)))", "x=-1..1");
    assert_complete(&solution, 1);
    let [lo, hi] = printed(&solution.points[0], 0);
    assert!(lo <= reference && reference <= hi);
}

#[test]
fn eight_variables_are_solved() {
    let list = |item: &dyn Fn(usize) -> String| (1..=8).map(item).collect::<Vec<_>>().join(",");
    let bounds = list(&|k| format!("x{k}=-2..2"));
    assert_complete(&roots(&list(&|k| format!("x{k}^2 + x{}/10 - 1", k % 8 + 1)), &bounds), 256);
    let solution = fixed(&list(&|k| format!("cos(x{})/2", k % 8 + 1)), &bounds, 2);
    assert_eq!((solution.is_complete(), solution.count(Stability::Attracting)), (true, 1));
}

#[test]
fn tolerances_below_the_spacing_of_doubles_are_met() {
    for (square, bounds, tolerance) in [("2", "x=0..2", "1e-300"), ("2e20", "x=0..2e10", "1e-12")] {
        let request = RealRequest::new(by(RootMethod::Newton), &format!("x^2 - {square}"), bounds);
        let solution = solve(RealRequest { tolerance: tolerance.into(), ..request });
        let [lo, hi] = printed(&solution.points[0], 0);
        let square = real_constant(square).unwrap();
        assert!(lo.sqr() <= square && square <= hi.sqr() && hi - lo <= real_constant(tolerance).unwrap());
    }
}

#[test]
fn interval_newton_follows_the_tutorial() {
    let steps = roots("atan(x/2)", "x=-1..5").traced(&Control::new()).steps;
    let ends: Vec<_> = steps.iter().map(|step| step[0].hi()).collect();
    assert_eq!(ends.len(), 4);
    for (end, published) in ends.iter().zip([0.4292036733, 0.06895721471, 3.138504583e-6]) {
        assert!((end / published - 1.0).abs() < 1e-8, "{ends:?}");
    }
}

#[test]
fn a_polynomial_that_is_multiplied_out_loses_no_root() {
    for degree in [20, 40] {
        let solution = roots(&wilkinson(degree), "x=0..50");
        assert_complete(&solution, degree);
        assert!((1..).zip(&solution.points).all(|(root, point)| holds(&point.enclosure, &[f64::from(root)])));
    }
}

#[test]
fn nor_does_one_that_is_sparse_or_of_low_degree() {
    assert_complete(&roots("x^30 - 3.001001x^20 + 3.002002001x^10 - 1.001001001", "x=0..2"), 3);
    assert_complete(&roots("x^5 - 5x^4 + 10x^3 - 10x^2 + 5x - 1 - 1e-15", "x=0..2"), 1);
    assert_complete(&roots("x^2 - 2x + 1 - 1e-18", "x=0..3"), 2);
    assert_complete(&roots("x^2 - 2x + 1 + 1e-30", "x=0..3"), 0);
}

/// Kin1, of the COPRIN benchmarks. Its last angle occurs in one equation only.
#[test]
fn a_robot_arm_has_sixteen_poses() {
    let arm = "cos(f)(cos(b) + cos(c) + cos(d)) + cos(g)sin(f)(sin(b) - sin(c) - sin(d)) - 0.4077, \
               cos(g)sin(a) + cos(a)sin(g)(cos(b) + cos(c) + cos(d)) - 1.9115, \
               sin(g)(sin(b) + sin(c) + sin(d)) - 1.9791, \
               cos(a)(3cos(b) + 2cos(c) + cos(d)) - 4.0616, \
               sin(a)(3cos(b) + 2cos(c) + cos(d)) - 1.7172, \
               3sin(b) + 2sin(c) + sin(d) - 3.9701";
    let solution = roots(arm, &["a", "b", "c", "d", "g", "f"].map(|name| format!("{name}=0..2pi")).join(","));
    assert_complete(&solution, 16);
    assert!(solution.tally.boxes() < 3000);
}

#[test]
fn bad_requests_name_their_fault() {
    let newton = by(RootMethod::Newton);
    for (request, field, words) in [
        (RealRequest::new(newton, "x, x - 1", "x=0..1"), Field::Formula, "one component for each variable"),
        (RealRequest::new(newton, "x - a", "x=0..1"), Field::Formula, "a is not a variable"),
        (RealRequest::new(newton, "x + 1/0", "x=0..1"), Field::Formula, "undefined"),
        (RealRequest::new(newton, "x + tan(pi/2)", "x=0..1"), Field::Formula, "undefined"),
        (RealRequest::new(newton, "x + sqrt(pi - pi - 1e-500)", "x=0..1"), Field::Formula, "undefined"),
        (RealRequest::new(newton, "x^(log(4)/log(2)) - 1", "x=-2..2"), Field::Formula, "whole number"),
        (RealRequest::new(newton, "x + 2i", "x=0..1"), Field::Formula, "imaginary"),
        (RealRequest::new(newton, "x^2000000", "x=0..1"), Field::Formula, "exponent"),
        (RealRequest::new(newton, "x", "x=1..0"), Field::Bounds, "empty"),
        (RealRequest::new(newton, "x", "x=0..exp(-800)"), Field::Bounds, "too close"),
        (RealRequest::new(newton, "x - 1/(pi*1e300*1e300)", "x=0..1"), Field::Formula, "1.8e308"),
        (RealRequest::new(newton, "x", "x=0..1e400"), Field::Bounds, "below"),
        (RealRequest::new(newton, "x, x", "x=0..1,x=0..1"), Field::Bounds, "already"),
        (RealRequest::new(newton, "x", "0..1"), Field::Bounds, "NAME=A..B"),
        (RealRequest::new(Goal::Fixed { period: 0 }, "x", "x=0..1"), Field::Period, "from 1"),
        (
            RealRequest { tolerance: "0".into(), ..RealRequest::new(newton, "x", "x=0..1") },
            Field::Tolerance,
            "positive",
        ),
    ] {
        let error = RealProblem::new(request).unwrap_err();
        assert!(error.field == field && error.message.contains(words), "{error:?}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The roots are eighths, some on the edge, in coordinates u = x and v = y − slope·x.
    #[test]
    fn planted_roots_are_each_found_once(
        us in prop::collection::btree_set(-8..=8i32, 1..4),
        vs in prop::collection::btree_set(-8..=8i32, 1..4),
        slope in -2..=2i32,
        method in prop::sample::select(&RootMethod::ALL[..]),
    ) {
        let u: String = us.iter().map(|u| format!("(x - ({u})/8)")).collect();
        let v: String = vs.iter().map(|v| format!("(y - ({slope})*x - ({v})/8)")).collect();
        let solution = solve(RealRequest::new(by(method), &format!("{u} + {v}, exp({v}) - 1"), "x=-1..1,y=-1..1"));
        let planted = us.iter().flat_map(|u| vs.iter().map(move |v| [*u, v + slope * u].map(|k| f64::from(k) / 8.0)));
        let inside: Vec<_> = planted.filter(|root| root[1].abs() <= 1.0).collect();
        assert_complete(&solution, inside.len());
        prop_assert!(inside.iter().all(|root| solution.points.iter().any(|point| holds(&point.enclosure, root))));
    }

    #[test]
    fn boxes_that_meet_are_gathered_and_the_groups_stay_apart(
        corners in prop::collection::vec([(0..40u8, 0..6u8), (0..40u8, 0..6u8)], 1..40),
    ) {
        let side = |(lo, width): (u8, u8)| Interval::new(lo.into(), (lo + width).into());
        let cells: Vec<Cell> = corners.iter().map(|sides| sides.map(side).into_iter().collect()).collect();
        let groups = gather::gather(&cells);
        let mut members: Vec<_> = groups.iter().flatten().copied().collect();
        members.sort_unstable();
        prop_assert!(members.into_iter().eq(0..cells.len()));
        let hulls: Vec<_> = groups.iter().map(|group| gather::hull_of(group, &cells)).collect();
        for (k, hull) in hulls.iter().enumerate() {
            prop_assert!(hulls[..k].iter().all(|other| !other.meets(hull)));
        }
    }

    /// Every function's derivative, against a difference quotient.
    #[test]
    fn jacobians_hold_the_slopes_of_chords(x in 0.2..1.2f64, y in 0.2..1.2f64) {
        let formula = "sin(x*y)/cos(y) - sqrt(x)^3 + tan(x), atan(x - y)*log(y) + exp(-x) + x^y";
        let problem = RealProblem::new(RealRequest::new(by(RootMethod::Newton), formula, "x=0..2,y=0..2")).unwrap();
        let cell: Cell = [x, y].into_iter().map(|x| Interval::around(x, 1e-5)).collect();
        let slope = problem.system.linearise(&cell).unwrap().slope;
        let at = |x, y| problem.approximate(vec![x, y], 1).unwrap();
        for (j, moved) in [at(x + 1e-5, y), at(x, y + 1e-5)].into_iter().enumerate() {
            for (i, value) in at(x, y).into_iter().enumerate() {
                prop_assert!(slope[(i, j)].contains((moved[i] - value) / 1e-5) && slope[(i, j)].width() < 1e-2);
            }
        }
    }
}
