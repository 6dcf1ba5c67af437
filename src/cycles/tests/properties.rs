//! Random polynomials, planted solutions and random stops.

use proptest::prelude::*;

use super::{all, attracting, auto, complete, formula_of, holds, points, printed, solve};
use crate::cycles::{Enclosure, Kind, Method, Problem, Request, Solution, Tests};
use crate::formula::{constant, real_constant};
use crate::number::samples::seeded;
use crate::number::{Ball, Circular, Gaussian};
use crate::report::Format;
use crate::search::{Control, Watch};

/// Half of them have real coefficients.
fn polynomial(most_degree: usize, size: i32) -> impl Strategy<Value = String> {
    let lower = prop::collection::vec((-size..size, -size..size), 2..=most_degree);
    (lower, 20..200, any::<bool>()).prop_map(|(mut terms, leading, is_real)| {
        terms.iter_mut().for_each(|term| term.1 *= i32::from(!is_real));
        terms.push((leading, 0));
        formula_of(&terms)
    })
}

fn degree(formula: &str) -> u64 {
    Problem::new(Request::new(formula)).unwrap().function().degree() as u64
}

/// Newton's method at 300 bits, apart from the engine's own certificates.
fn polished(solution: &Solution, point: &Enclosure, period: usize) -> Gaussian {
    let f = &solution.problem().function().numerator;
    let at = |p: &crate::formula::Polynomial, z: &Ball| {
        let terms = p.coefficients().iter().rev();
        terms.fold(Ball::point(0.0, 0.0), |sum, a| sum.times(z).plus(&a.try_enclosure(300).unwrap())).centre()
    };
    let (one, slope) = (Ball::point(1.0, 0.0), f.derivative());
    let step = |z: Ball, _| {
        let (image, derivative) =
            (0..period).fold((z.clone(), one.clone()), |(w, d), _| (at(f, &w), d.times(&at(&slope, &w))));
        z.minus(&image.minus(&z).times(&derivative.minus(&one).recip().unwrap())).centre()
    };
    (0..4).fold(Ball::from_ball(&point.ball().centre(), 300), step).exact_centre()
}

fn json(solution: &Solution) -> Vec<u8> {
    let mut text = Vec::new();
    solution.write(Format::Json, &mut text).unwrap();
    text
}

fn same_cycles(a: &Solution, b: &Solution) -> bool {
    points(a).count() == points(b).count()
        && points(a).all(|point| points(b).any(|other| point.is_near(other)))
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn random_polynomials_count_to_degree_n(formula in polynomial(6, 150), size in 4..14u32) {
        let period = (1u64 << size).ilog(degree(&formula));
        let solution = complete(all(&formula, period));
        prop_assert_eq!(solution.found.counted(), degree(&formula).pow(period));
        let tolerance = real_constant("1e-12").unwrap();
        for cycle in solution.cycles().iter().step_by(solution.cycles().len().div_ceil(6)) {
            let mut z = polished(&solution, &cycle.points()[0], cycle.period());
            for point in cycle.points() {
                prop_assert!(holds(point, &z) && printed(point).iter().all(|[lo, hi]| hi - lo <= tolerance));
                z = Ball::enclosing(&solution.problem().function().numerator.at(&z), 300).exact_centre();
            }
        }
    }

    #[test]
    fn planted_multiple_fixed_points_are_recovered(
        places in prop::collection::btree_set((-9..9, -3..3), 2..4), counts in prop::array::uniform3(1..5usize),
    ) {
        let roots: Vec<_> = places.iter().map(|(re, im)| format!("(({re})/7 + ({im})i/3)")).zip(counts).collect();
        let factors: String = roots.iter().map(|(root, count)| format!("(z - {root})^{count}")).collect();
        let solution = complete(all(&format!("z + {factors}"), 1));
        for (root, count) in roots {
            let root = constant(&root).unwrap();
            let clusters = solution.clusters().iter().filter(|cluster| holds(cluster.enclosure(), &root));
            let simple = points(&solution).filter(|point| holds(point, &root)).map(|_| 1);
            prop_assert_eq!(clusters.map(|cluster| cluster.multiplicity()).chain(simple).collect::<Vec<_>>(), [count]);
        }
    }

    #[test]
    fn planted_nearly_multiple_fixed_points_are_told_apart(
        place in -9..9, digits in prop::collection::btree_set(3..60, 1..4), period in 1..3u32,
    ) {
        let offsets = digits.iter().map(|digits| format!("({place}/7 + 1e-{digits} * i^{digits})"));
        let roots: Vec<_> = offsets.chain([format!("({place}/7)"), "(2i)".into()]).collect();
        let factors: String = roots.iter().map(|root| format!("(z - {root})")).collect();
        let solution = complete(all(&format!("z + {factors}"), period));
        prop_assert!(solution.clusters().is_empty());
        for root in roots.iter().map(|root| constant(root).unwrap()) {
            prop_assert_eq!(points(&solution).filter(|point| holds(point, &root)).count(), 1);
        }
    }

    #[test]
    fn a_search_stopped_at_any_moment_loses_nothing(formula in polynomial(2, 150), period in 8..14u32, moment in 0..6000u32) {
        let (problem, control) = (Problem::new(all(&formula, period)).unwrap(), Control::new());
        let (stopper, seen) = (control.clone(), std::sync::atomic::AtomicU32::new(0));
        let watch = Watch::new(0, crossbeam_channel::bounded(0).0, move |_| {
            if seen.fetch_add(1, std::sync::atomic::Ordering::Relaxed) == moment {
                stopper.stop();
            }
            true
        });
        let (partial, whole) = (problem.solve_watched(&control, Some(&watch)).unwrap(), complete(all(&formula, period)));
        prop_assert!(!partial.is_complete());
        for point in points(&whole) {
            let is_unresolved = partial.unresolved().iter().any(|entry| !point.disc().misses(&entry.rect));
            prop_assert!(is_unresolved || points(&partial).any(|listed| listed.is_near(point)));
        }
        prop_assert!(points(&partial).take(50).all(|listed| points(&whole).any(|point| listed.is_near(point))));
    }

    #[test]
    fn three_proofs_of_the_attracting_cycles_agree(formula in polynomial(3, 70)) {
        let mut among_all = complete(all(&formula, 4));
        among_all.found.cycles.retain(|cycle| cycle.kind() == Kind::Attracting);
        prop_assert!(same_cycles(&among_all, &complete(attracting(&formula, 4))));
        let mut by_critical_orbits = solve(auto(&formula));
        // A chaotic critical orbit has no fate that can be proved.
        prop_assume!(by_critical_orbits.is_complete());
        by_critical_orbits.found.cycles.retain(|cycle| 4 % cycle.period() == 0);
        prop_assert!(same_cycles(&among_all, &by_critical_orbits));
    }

    #[test]
    fn methods_and_experiments_agree(formula in polynomial(2, 100), switches in any::<[bool; 4]>(), lambda in 0.0..0.95) {
        let [escape, derivative, banach, is_poster] = switches;
        let tests = Tests { escape, derivative, banach, newton: escape, lambda };
        let method = if is_poster { Method::Poster } else { Method::Discs };
        let varied = complete(Request { method, tests, tolerance: "1e-6".into(), ..all(&formula, 2) });
        prop_assert!(same_cycles(&varied, &complete(all(&formula, 2))));
    }

    #[test]
    fn a_region_keeps_the_cycles_through_it(formula in polynomial(2, 100), left in -20..10, bottom in -20..10) {
        let region = format!("{left}/13..{}/13,{bottom}/13..{}/13", left + 15, bottom + 15);
        let within = |x: f64, low: i32| (f64::from(low)..=f64::from(low + 15)).contains(&(13.0 * x));
        let mut whole = complete(all(&formula, 6));
        whole.found.cycles.retain(|cycle| cycle.points().iter().any(|z| within(z.centre().re, left) && within(z.centre().im, bottom)));
        let regional = complete(Request { region: Some(region), ..all(&formula, 6) });
        prop_assert!(same_cycles(&whole, &regional));
    }
}

#[test]
fn reports_are_the_same_for_any_number_of_threads() {
    for request in
        [all("z^2 + i", 13), all("z^2 - 3/4", 10), all("z^2 + 10000", 8), attracting("z^2 - 1", 10)]
    {
        let [one, five] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| json(&complete(request.clone())))
        });
        assert!(one == five, "{request:?}");
    }
}
