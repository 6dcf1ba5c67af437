//! What is left unresolved, and the reason that is given for it.

use super::*;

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
    assert_eq!(roots("x^2 - 2x + 1 + 1e-30exp(x)", "x=0..3").unresolved[0].existence, None);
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
fn a_patch_of_no_width_is_searched_again_like_any_other() {
    let solution = roots("(x^2 + y^2 - 1)(x - 2)(x - 2.000001), (x^2 + y^2 - 1)(y - 2)", "x=-3..3,y=-3..3");
    assert_eq!((solution.points.len(), solution.unresolved.len()), (2, 1));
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
fn rounding_errors_are_not_called_multiple_solutions_or_curves() {
    // As a polynomial it would be expanded in long arithmetic.
    let wilkinson = wilkinson(20) + " + sin(x)";
    for (formula, bounds) in [
        (wilkinson.as_str(), "x=13.9..14.1"),
        ("(x - 1)(x - 1 - 1e-20)", "x=0..3"),
        ("x^2 - 2x + 1 - 1e-18exp(x)", "x=0..3"),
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
    assert_ne!(obstacle("x^2 - 2x + 1 + 1e-30exp(x)", "x=0..3"), Obstacle::Singular);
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
    assert_eq!(roots("sin(x)", "x=1..4000").statement(), "Proved: exactly 1,273 roots in the search box");
}

#[test]
fn a_multiple_root_is_not_called_an_underflow() {
    let product = multiplied_out((1..=7).flat_map(|k| std::iter::repeat_n(k, k)));
    let unresolved = roots(&product, "x=-9..9").unresolved;
    assert_eq!(unresolved.len(), 6);
    assert!(unresolved.iter().all(|region| region.obstacle != Obstacle::Underflow), "{unresolved:?}");
}

#[test]
fn a_listed_solution_is_not_claimed_again_for_an_unresolved_box() {
    // The last term keeps it from being expanded.
    let solution = roots("x^30 - 3.001001x^20 + 3.002002001x^10 - 1.001001001 + 1e-300sin(x)", "x=0..2");
    let holds_listed =
        |region: &&UnresolvedCell| solution.points.iter().any(|point| point.enclosure.meets(&region.cell));
    assert_eq!(solution.points.len(), 1);
    assert!(solution.unresolved.iter().filter(holds_listed).all(|region| region.existence.is_none()));
}
