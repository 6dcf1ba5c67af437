//! The answer: each solution once, grouped into cycles, and what stayed unresolved.

use std::time::Duration;

use super::gather::{gather, hull_of};
use super::point::{Sighting, Sightings};
use super::region::Existence;
use super::{
    Cell, EdgePosition, Obstacle, RealExplorer, RealProblem, SimplePoint, Stability, UnresolvedCell,
};
use crate::search::{Control, Halt, Tally};

/// How long a stopped search may go on putting what it has found in order.
const GRACE: Duration = Duration::from_millis(80);

#[derive(Clone, Debug)]
pub struct RealSolution {
    pub problem: RealProblem,
    /// In order of their first coordinates. Their boxes are disjoint.
    pub points: Vec<SimplePoint>,
    /// Every solution that is not a listed point lies in one of these.
    pub unresolved: Vec<UnresolvedCell>,
    pub tally: Tally,
    /// After `traced`, the box after each step on the way to the first solution.
    pub steps: Vec<Cell>,
    /// Work after the search that was cut short, and why.
    pub(super) unfinished: Option<(Afterwork, Halt)>,
    /// The step of the search, coarser than the problem's own if that left a crowd of boxes undecided.
    pub(super) explorer: RealExplorer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Afterwork {
    Cycles,
    Trace,
}

/// The control for the work that follows a search.
pub(super) fn with_grace(control: &Control) -> Control {
    if control.halted().is_some() { Control::new().with_time_limit(GRACE) } else { control.clone() }
}

impl RealProblem {
    /// Each solution once, in order: those that can be listed, and regions for the others.
    ///
    /// A solution on a cut is found from both sides. Boxes that touch as printed are one solution if all lie
    /// where one of them was proved unique, or if their hull holds at most one.
    pub(super) fn distinct(&self, found: Sightings, control: &Control) -> (Sightings, Vec<UnresolvedCell>) {
        let printed: Vec<_> = found.iter().map(|found| found.cell().inflated(0.0)).collect();
        let mut found: Vec<_> = found.into_iter().map(Some).collect();
        let mut points = Vec::new();
        let mut regions = Vec::new();
        for group in gather(&printed) {
            let twins: Vec<_> = group.iter().filter_map(|&index| found[index].take()).collect();
            let is_one = twins.len() == 1
                || twins.iter().any(|twin| twins.iter().all(|other| twin.covers(other, 0)))
                || self.system.has_at_most_one_solution(&hull_of(&group, &printed));
            let Some(best) = twins.into_iter().min_by(|a, b| preference(a, b)) else { continue };
            match &best.entry {
                Ok(_) if is_one => points.push(best),
                Err(region) if is_one => regions.push(region.clone()),
                _ => regions.push(UnresolvedCell {
                    cell: hull_of(&group, &printed),
                    obstacle: control.halted().map_or(Obstacle::Neighbours, Obstacle::Halt),
                    existence: best
                        .entry
                        .map_or_else(|region| region.existence, |point| Some(Existence::Proved(point.proof))),
                }),
            }
        }
        points.sort_by(|a, b| a.cell().order(b.cell()));
        (points, regions)
    }
}

/// Which finding of a solution to report: the one that proves most. The ties are broken so that the choice
/// does not depend on the threads.
fn preference(a: &Sighting, b: &Sighting) -> std::cmp::Ordering {
    match (&a.entry, &b.entry) {
        (Ok(p), Ok(q)) => (p.place.cmp(&q.place))
            .then_with(|| p.enclosure.order(&q.enclosure))
            .then_with(|| (p.proof.name(), &p.sides).cmp(&(q.proof.name(), &q.sides))),
        (Err(p), Err(q)) => (p.cell.order(&q.cell)).then_with(|| {
            (p.obstacle.reason(), p.existence.map(Existence::name))
                .cmp(&(q.obstacle.reason(), q.existence.map(Existence::name)))
        }),
        (p, q) => p.is_err().cmp(&q.is_err()),
    }
    .then_with(|| a.proved.order(&b.proved))
}

impl RealSolution {
    /// Nothing is unresolved, and no work was cut short.
    pub fn is_complete(&self) -> bool {
        self.unresolved.is_empty() && self.unfinished.is_none()
    }

    /// How many cycles have a number. `None` for roots.
    pub fn cycles(&self) -> Option<usize> {
        let numbers = self.points.iter().filter_map(|point| Some(point.orbit?.cycle? + 1));
        self.problem.period().map(|_| numbers.max().unwrap_or(0))
    }

    /// Whether every periodic point's cycle has a number, so that `cycles` counts them all.
    pub fn is_linked(&self) -> bool {
        self.points.iter().all(|point| point.orbit.is_none_or(|orbit| orbit.cycle.is_some()))
    }

    /// How many listed points are of this kind.
    pub fn count(&self, kind: Stability) -> usize {
        self.points.iter().filter(|point| point.orbit.is_some_and(|orbit| orbit.kind == kind)).count()
    }

    /// How many listed points may lie just outside the box.
    pub fn doubtful(&self) -> usize {
        self.points.iter().filter(|point| point.place == EdgePosition::Doubtful).count()
    }

    /// Adds the steps to the first solution, or with none to the first unresolved box.
    #[must_use]
    pub fn traced(mut self, control: &Control) -> Self {
        let first_point = self.points.first().map(|point| &point.enclosure);
        let Some(goal) = first_point.or(self.unresolved.first().map(|region| &region.cell)) else {
            return self;
        };
        let tracing = with_grace(control);
        self.steps = self.explorer.clone().under(&tracing).steps_to(goal);
        if tracing.halted().is_some() {
            self.unfinished = self.unfinished.or(control.halted().map(|halt| (Afterwork::Trace, halt)));
        }
        self
    }
}
