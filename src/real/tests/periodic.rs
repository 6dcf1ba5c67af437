//! Periodic points: their counts, kinds and cycles, the sieve and the chains.

use super::*;

const IKEDA: &str = "1 + 0.9(x cos(0.4 - 6/(1 + x^2 + y^2)) - y sin(0.4 - 6/(1 + x^2 + y^2))), \
                     0.9(x sin(0.4 - 6/(1 + x^2 + y^2)) + y cos(0.4 - 6/(1 + x^2 + y^2)))";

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
fn the_sieve_ignores_orbits_that_escape() {
    let tinkerbell = "x^2 - y^2 + 0.9x - 0.6013y, 2x y + 2x + 0.5y";
    for bounds in ["x=-2..2,y=-2..2", "x=-1e6..1e6,y=-1e6..1e6"] {
        let solution = fixed(tinkerbell, bounds, 6);
        assert_complete(&solution, 64);
        assert!(solution.tally.boxes() < 1000);
    }
}

#[test]
fn an_escape_cube_holds_every_periodic_point() {
    let radius = |formula| {
        let request = RealRequest::new(Goal::Fixed { period: 2 }, formula, "x=-1..1,y=-1..1");
        RealProblem::new(request).unwrap().system.escape_cube().map(|cube| cube[0].hi())
    };
    // Each has a fixed point or a cycle with a coordinate of 100.
    for formula in ["x^2/100, y^2", "(x^2 - y^2)/100, x y/50", "-2x, 2y - 100", "2abs(x) - 100, y^3 + sin(x)"]
    {
        assert!(radius(formula).is_some_and(|radius| (100.0..=1024.0).contains(&radius)), "{formula}");
    }
    // None of these drives every far point further out.
    for formula in [HENON, IKEDA, "-x, -y", "x^2 - y^2, x - y", "x^2 sin(x), y^2", "x^3/(1 + x^2), 2y"] {
        assert_eq!(radius(formula), None, "{formula}");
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
