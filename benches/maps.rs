//! Real maps: the Hénon map's periodic points, and the six exponentials of Berz and Hoefkens.

mod examples;

use criterion::{Criterion, criterion_group, criterion_main};
use cyclescope::internals::real::{Goal, RealProblem, RealRequest, RootMethod};
use cyclescope::internals::search::Control;
use examples::{six_exponentials, taylor};

fn henon(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("henon");
    group.sample_size(10);
    for (period, points) in [(10, 104), (14, 648)] {
        let request = RealRequest::new(Goal::Fixed { period }, "1 - 1.4x^2 + y, 0.3x", "x=-2..2,y=-2..2");
        let problem = RealProblem::new(request).unwrap();
        group.bench_function(format!("period {period}"), |bencher| {
            bencher.iter(|| {
                let solution = problem.solve(&Control::new());
                assert!(solution.is_complete() && solution.points.len() == points);
            });
        });
    }
}

/// Each run includes reading the formula and building the table of monomials.
fn exponentials(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("six exponentials");
    group.sample_size(10);
    group.bench_function("invert at order 8", |bencher| {
        bencher.iter(|| assert!(six_exponentials(taylor(8), 0.01).invert(&Control::new()).is_complete()));
    });
    let newton = Goal::Roots { method: RootMethod::Newton, order: None };
    for (name, command) in [("Gauss-Seidel", newton), ("Taylor models of order 8", taylor(8))] {
        group.bench_function(format!("root by {name}"), |bencher| {
            bencher
                .iter(|| assert_eq!(six_exponentials(command, 0.05).solve(&Control::new()).points.len(), 1));
        });
    }
}

criterion_group!(benches, henon, exponentials);
criterion_main!(benches);
