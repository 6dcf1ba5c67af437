//! The numbers of a solved real map, for lessons and plots.

use num_complex::Complex64;

use super::answer::Solved;
use super::explain::variants;
use crate::cycles;
use crate::real::{RealProblem, SimplePoint, Stability};
use crate::study::account::{Measure, Numbers};
use crate::words::grouped;

/// No more cycles than this have their multipliers plotted.
const MOST_PLOTTED: usize = 5000;

impl Solved {
    /// The selected point, or else the first.
    fn in_mind(&self, selected: Option<usize>) -> Option<&SimplePoint> {
        selected.and_then(|entry| self.solution.points.get(entry)).or(self.solution.points.first())
    }
}

impl Measure for Solved {
    fn numbers(&self, selected: Option<usize>) -> Numbers {
        let solution = &self.solution;
        let mut counts = vec![("points", solution.points.len()), ("unresolved", solution.unresolved.len())];
        counts.extend(self.plan.problem.order().map(|order| ("order", order)));
        if let Some(cycles) = solution.cycles() {
            counts.extend([("cycles", cycles), ("saddles", solution.count(Stability::Saddle))]);
        }
        counts.extend(
            self.in_mind(selected)
                .map(|point| ("steps", self.plan.explorer.steps_to(&point.enclosure).len())),
        );
        counts.into_iter().map(|(name, count)| (name, grouped(count as u64))).collect()
    }

    fn narrowing(&self, selected: Option<usize>) -> Vec<(&'static str, Vec<f64>)> {
        let widths = |(name, request)| {
            let problem = RealProblem::new(request).ok()?;
            let steps = problem.explorer().steps_to(&self.in_mind(selected)?.enclosure);
            let widths = std::iter::once(problem.bounds()).chain(&steps).map(|cell| cell.diameter());
            Some((name, widths.filter(|&width| width > 0.0).collect()))
        };
        variants(&self.plan).into_iter().filter_map(widths).collect()
    }

    /// Each eigenvalue is coloured by the side of the unit circle that it lies on.
    fn multipliers(&self) -> Vec<(cycles::Kind, Complex64)> {
        let mut cycles = 0;
        let mut multipliers = Vec::new();
        for (entry, point) in self.solution.points.iter().enumerate() {
            let Some(orbit) =
                point.orbit.filter(|orbit| orbit.cycle == Some(cycles) && cycles < MOST_PLOTTED)
            else {
                continue;
            };
            cycles += 1;
            let kind = |root: Complex64| match orbit.kind {
                Stability::Undecided => cycles::Kind::Undecided,
                Stability::Attracting => cycles::Kind::Attracting,
                Stability::Saddle if root.norm() < 1.0 => cycles::Kind::Attracting,
                Stability::Saddle | Stability::Repelling => cycles::Kind::Repelling,
            };
            multipliers.extend(self.eigenvalues(entry).iter().map(|&root| (kind(root), root)));
        }
        multipliers
    }
}
