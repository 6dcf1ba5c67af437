//! Searches that are stopped, or run out of time.

use std::time::Duration;

use super::*;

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
