mod inversion;

use std::time::Duration;

use proptest::prelude::*;

use super::*;
use crate::formula::real_constant;
use crate::number::samples::seeded;
use crate::number::{Interval, Rational};
use crate::search::{Control, Field, Halt, Theorem};

const HENON: &str = "1 - 1.4*x^2 + y, 0.3*x";
const IKEDA: &str = "1 + 0.9(x cos(0.4 - 6/(1 + x^2 + y^2)) - y sin(0.4 - 6/(1 + x^2 + y^2))), \
                     0.9(x sin(0.4 - 6/(1 + x^2 + y^2)) + y cos(0.4 - 6/(1 + x^2 + y^2)))";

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

#[test]
fn the_henon_map_has_its_known_periodic_points() {
    let counts = [2, 4, 2, 8, 2, 16, 30, 64, 56, 104, 156, 248, 418, 648];
    for (period, count) in (1..).zip(counts) {
        let solution = fixed(HENON, "x=-2..2,y=-2..2", period);
        assert_complete(&solution, count);
        assert_eq!(solution.count(Stability::Saddle), count);
        for divisor in (1..=period).filter(|divisor| period % divisor == 0) {
            let returning = solution.points.iter().filter(|point| divisor % point.orbit.unwrap().period == 0);
            assert_eq!(returning.count(), counts[divisor as usize - 1]);
        }
        let cycles: f64 =
            solution.points.iter().map(|point| 1.0 / f64::from(point.orbit.unwrap().period)).sum();
        assert_eq!(solution.cycles(), Some(cycles.round() as usize));
    }
}

/// Galias counts 22 and 52 in the trapping region, and one sink lies outside it.
#[test]
fn the_sieve_leaves_every_periodic_point_of_the_ikeda_map() {
    for (period, count) in [(5, 23), (6, 53)] {
        let solution = fixed(IKEDA, "x=-10..10,y=-10..10", period);
        assert_complete(&solution, count);
        assert!(solution.problem.is_sieved());
    }
}

#[test]
fn a_chain_decides_where_the_rounding_of_the_iterate_outweighs_the_box() {
    for bounds in ["x=1.19..1.191,y=0.455..0.456", "x=1.190196016..1.190196019,y=0.455504194..0.455504197"] {
        assert_complete(&fixed(IKEDA, bounds, 9), 1);
    }
}

#[test]
fn a_chain_accepts_in_a_starting_box_far_smaller_than_its_links() {
    let bounds = "x=-3.106262101217..-3.106262101017,y=2.9415942304479..2.9415942306479";
    assert_complete(&fixed("6 - x^2 + 0.3y, x", bounds, 20), 1);
}

#[test]
fn the_sieve_keeps_orbits_that_leave_the_box_and_knows_nothing_far_away() {
    let whole = fixed(HENON, "x=-2..2,y=-2..2", 9);
    let part =
        RealProblem::new(RealRequest::new(Goal::Fixed { period: 9 }, HENON, "x=0..1,y=-2..2")).unwrap();
    let sieve = sieve::Sieve::new(&part.system, &part.root).unwrap();
    assert!(whole.points.iter().filter(|point| point.enclosure.is_within(&part.root)).count() > 10);
    assert!(sieve.narrow(&part.root).unwrap()[1].width() < 1.0);
    let far = part.root.with_side(0, Interval::new(1e4, 2e4));
    assert_eq!(sieve.narrow(&far), Some(far));
    assert!(whole.points.iter().all(|point| sieve.narrow(&point.enclosure).is_some()));
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let solution = pool.install(|| fixed(HENON, "x=-2..2,y=-2..2", 8));
        (solution.points, solution.tally)
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn kinds_are_proved_or_left_undecided() {
    let kind = |formula| fixed(formula, "x=-1..1,y=-1..1", 1).points[0].orbit.unwrap().kind;
    assert_eq!(kind("0.7x - 0.7y, 0.7x + 0.7y"), Stability::Attracting);
    assert_eq!(kind("0.999x + 100y, 0.999y"), Stability::Attracting);
    assert_eq!(kind("0.71x - 0.71y, 0.71x + 0.71y"), Stability::Repelling);
    assert_eq!(kind("2x + y, x + y"), Stability::Saddle);
    assert_eq!(kind("0.6x - 0.8y, 0.8x + 0.6y"), Stability::Undecided);
    assert_eq!(fixed("cos(x)", "x=0..1", 1).points[0].proof, Theorem::Banach);
}

#[test]
fn an_orbit_may_leave_the_box() {
    let solution = fixed("x^2 - 1", "x=-0.1..0.1", 4);
    assert_complete(&solution, 1);
    assert_eq!(
        solution.points[0].orbit,
        Some(Periodicity { period: 2, kind: Stability::Attracting, cycle: Some(0), next: None })
    );
    assert_complete(&fixed("x^3 - 3x", "x=-3..3", 7), 3usize.pow(7));
}

#[test]
fn no_theorem_crosses_a_pole_or_leaves_a_domain() {
    for method in RootMethod::ALL {
        let solve = |formula, bounds| solve(RealRequest::new(by(method), formula, bounds));
        assert_complete(&solve("1/x - 2", "x=-1..1"), 1);
        assert_complete(&solve("tan(x)", "x=-5..5"), 3);
        assert_complete(&solve("sqrt(x) - 0.5", "x=-1..1"), 1);
        assert_complete(&solve("log(x) + x^1.5", "x=-1..1"), 1);
        assert_complete(&solve("x + 0.5 + 0*sqrt(x)", "x=-1..1"), 0);
        for at_the_edge in ["sqrt(x)", "x^1.5", "x^2/x"] {
            let RealSolution { points, unresolved, .. } = solve(at_the_edge, "x=-1..1");
            assert!(points.is_empty() && unresolved.len() == 1 && holds(&unresolved[0].cell, &[0.0]));
            assert_eq!((unresolved[0].obstacle, unresolved[0].existence), (Obstacle::Domain, None));
        }
    }
}

#[test]
fn a_multiple_root_is_one_small_unresolved_box() {
    let cases: [(_, _, &[f64]); 6] = [
        ("sin(x) - x", "x=-10..11", &[0.0]),
        ("x^2 - 2x + 1", "x=-3..3", &[1.0]),
        ("x^3 - 3x^2 + 3x - 1", "x=-3..3", &[1.0]),
        ("1 - cos(x)", "x=-1..2", &[0.0]),
        ("x^2 + y^2 - 2, x + y - 2", "x=-3..3,y=-3..3", &[1.0, 1.0]),
        ("x - y, sin(x) - y", "x=-3..3,y=-2..3", &[0.0, 0.0]),
    ];
    for (method, (formula, bounds, root)) in
        RootMethod::ALL.into_iter().flat_map(|method| cases.map(|case| (method, case)))
    {
        let RealSolution { points, unresolved, .. } = solve(RealRequest::new(by(method), formula, bounds));
        assert!(points.is_empty() && unresolved.len() == 1, "{method:?} {formula}: {unresolved:?}");
        assert!(holds(&unresolved[0].cell, root) && unresolved[0].cell.diameter() < 1e-3, "{unresolved:?}");
    }
}

#[test]
fn brouwer_proves_existence_only_where_there_is_a_solution() {
    assert_eq!(fixed("sin(x)", "x=-1..2", 1).unresolved[0].existence, Some(Existence::Brouwer));
    assert_eq!(fixed("sin(x), y/2", "x=-1..2,y=-1..1", 1).unresolved[0].existence, Some(Existence::Brouwer));
    assert_eq!(roots("x^2 - 2x + 1 + 1e-30", "x=0..3").unresolved[0].existence, None);
}

#[test]
fn continua_of_solutions_end_unresolved_and_hide_nothing_else() {
    let solution = roots("(x^2 + y^2 - 1)(x - 2), (x^2 + y^2 - 1)(y - 2)", "x=-3..3,y=-3..3");
    assert_eq!((solution.points.len(), solution.unresolved.len()), (1, 1));
    let circle = &solution.unresolved[0];
    assert!(holds(&circle.cell, &[1.0, -1.0]) && circle.cell.diameter() < 2.1);
    assert_eq!(circle.obstacle, Obstacle::Extended);
    for everywhere in
        [fixed("x, y", "x=0..1,y=0..1", 3), roots("0", "x=0..1"), roots("sin(x)^2 + cos(x)^2 - 1", "x=0..1")]
    {
        assert_eq!(&everywhere.unresolved[0].cell, everywhere.problem.bounds());
    }
    assert_complete(&roots("exp(-x^2)(x - 1)", "x=-100..100"), 1);
    assert_complete(&roots("1", "x=0..1"), 0);
    assert_complete(&fixed("0.5", "x=0..1", 2), 1);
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
        let ([lo, hi], square) = (printed(&solution.points[0], 0), real_constant(square).unwrap());
        assert!(lo.sqr() <= square && square <= hi.sqr() && hi - lo <= real_constant(tolerance).unwrap());
    }
}

#[test]
fn a_tolerance_out_of_reach_is_not_claimed() {
    let request = RealRequest::new(by(RootMethod::Newton), "x + 1e100*(pi - pi)*1e-60 - 1", "x=0..2");
    let mut problem = RealProblem::new(request).unwrap();
    problem.tolerance = 1e-60;
    let solution = problem.solve(&Control::new());
    assert!(solution.points.is_empty());
    assert_eq!(solution.unresolved[0].obstacle, Obstacle::Tolerance);
}

#[test]
fn a_search_cut_short_loses_nothing() {
    let all = fixed(HENON, "x=-2..2,y=-2..2", 10);
    for micros in [0, 300, 3000, 20_000] {
        let part = all.problem.solve(&Control::new().with_time_limit(Duration::from_micros(micros)));
        assert!(micros > 0 || part.unresolved[0].obstacle == Obstacle::Halt(Halt::TimeLimit));
        for point in &all.points {
            let listed = part.points.iter().any(|own| own.enclosure.meets(&point.enclosure));
            assert!(listed || part.unresolved.iter().any(|region| region.cell.meets(&point.enclosure)));
        }
    }
}

#[test]
fn rounding_errors_are_not_called_multiple_solutions_or_curves() {
    let wilkinson = (1..=20).fold(vec![1i128], |p, root| {
        let term = |k: usize| p.get(k).map_or(0, |a| -root * a) + k.checked_sub(1).map_or(0, |k| p[k]);
        (0..=p.len()).map(term).collect()
    });
    let wilkinson: String = wilkinson.iter().enumerate().map(|(k, a)| format!(" + ({a})x^{k}")).collect();
    // As a polynomial it would be expanded in long arithmetic.
    let wilkinson = wilkinson + " + sin(x)";
    for (formula, bounds) in [
        (wilkinson.as_str(), "x=13.9..14.1"),
        ("(x - 1)(x - 1 - 1e-20)", "x=0..3"),
        ("x^2 - 2x + 1 - 1e-18", "x=0..3"),
    ] {
        let unresolved = roots(formula, bounds).unresolved;
        assert!(!unresolved.is_empty(), "{formula}");
        assert!(unresolved.iter().all(|region| region.obstacle == Obstacle::Rounding), "{unresolved:?}");
    }
}

#[test]
fn a_reason_is_proved_or_called_a_possibility() {
    let obstacle = |formula, bounds| roots(formula, bounds).unresolved[0].obstacle;
    assert_eq!(obstacle("(x - 1.5)^2", "x=0..4"), Obstacle::Singular);
    assert_eq!(obstacle("x^2 + y^2 - 2, x + y - 2", "x=-3..3,y=-3..3"), Obstacle::Singular);
    assert_eq!(obstacle("(x^2 - 2)^2", "x=0..4"), Obstacle::Small);
    assert_eq!(obstacle("1e-400*(x - 1)", "x=0..4"), Obstacle::Underflow);
    assert_eq!(obstacle("0.1x - 0.3y, x - 3y", "x=-1..1,y=-1..1"), Obstacle::Extended);
    // It has no root at all.
    assert_ne!(obstacle("x^2 - 2x + 1 + 1e-30", "x=0..3"), Obstacle::Singular);
    assert_eq!(
        roots("(x - 1.5)^2", "x=0..4").unresolved[0].existence,
        Some(Existence::Proved(Theorem::Exact))
    );
}

#[test]
fn a_statement_gives_a_reason_only_for_the_boxes_that_have_it() {
    let statement = roots("sqrt(x)(x - 1)^2", "x=-1..2").statement();
    assert!(
        statement.contains("2 unresolved boxes (for one of them, possibly a pole, a corner"),
        "{statement}"
    );
    assert_eq!(roots("sin(x)", "x=1..4000").statement(), "Proved: exactly 1,273 roots in the box");
}

#[test]
fn points_that_share_a_coordinate_are_linked_into_cycles() {
    // The logistic map has 2, 1, 2 and 9 cycles of periods 1, 2, 3 and 6.
    let solution = fixed("x/2, 4y(1 - y)", "x=-1..1,y=0..1", 6);
    assert_complete(&solution, 64);
    assert_eq!((solution.cycles(), solution.is_linked()), (Some(14), true));
    // Every cycle but the fixed point 3/4 has points on both sides of this box's edge.
    let half = fixed("4x(1 - x)", "x=0.7..1", 6);
    assert_eq!((half.cycles(), half.is_linked()), (Some(13), true));
    for point in &solution.points {
        let image = &solution.points[point.orbit.unwrap().next.unwrap()];
        let y = point.enclosure[1].mid();
        assert!((image.enclosure[1].mid() - 4.0 * y * (1.0 - y)).abs() < 1e-9);
    }
}

fn stopped() -> Control {
    let control = Control::new();
    control.stop();
    control
}

#[test]
fn long_evaluations_give_up_when_stopped_and_discard_nothing() {
    let request = RealRequest::new(
        Goal::Fixed { period: 1000 },
        "cos(y)/2 + atan(x y)/9, sin(x)/2 + x^2/9 + exp(x - y)/20",
        "x=-1..1,y=-1..1",
    );
    let problem = RealProblem::new(request).unwrap();
    assert!(problem.explorer().inspect(&problem.root).evaluation.image().is_bounded());
    let seen = problem.explorer().under(&stopped()).inspect(&problem.root);
    assert!(!seen.evaluation.image().is_bounded());
    let fixed_point = &fixed(&problem.request().formula, "x=-1..1,y=-1..1", 1).points[0].enclosure;
    assert!(seen.children.iter().any(|child| child.meets(fixed_point)));
}

#[test]
fn narrowing_gives_up_when_stopped() {
    let request = RealRequest {
        tolerance: "1e-300".into(),
        ..RealRequest::new(by(RootMethod::Newton), "x^2 - 2", "x=1..2")
    };
    let problem = RealProblem::new(request).unwrap();
    let start: Cell = [Interval::around(2f64.sqrt(), 1e-15)].into_iter().collect();
    let width = |control: &Control| {
        let is_enough = |sharp: &sharp::Sharp| sharp.offsets.diameter() < 1e-300;
        sharp::Sharp::of(&start).narrowed(&problem.system.under(control), is_enough).offsets.diameter()
    };
    assert!(width(&Control::new()) < 1e-300 && width(&stopped()) > 1e-15);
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
        let mut coefficients = vec![Rational::ONE];
        for root in 1..=degree {
            coefficients.insert(0, Rational::ZERO);
            for power in 0..root {
                coefficients[power] = &coefficients[power] - &coefficients[power + 1] * Rational::from(root);
            }
        }
        let terms: Vec<_> =
            coefficients.iter().enumerate().map(|(power, a)| format!("({a})x^{power}")).collect();
        let solution = roots(&terms.join(" + "), "x=0..50");
        assert_complete(&solution, degree);
        assert!((1..).zip(&solution.points).all(|(root, point)| holds(&point.enclosure, &[f64::from(root)])));
    }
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
