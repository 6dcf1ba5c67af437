//! The answer: each solution once, grouped into cycles, and what stayed unresolved.

use super::cell::gather;
use super::{Cell, Explorer, Kind, Obstacle, Point, Problem, Region};
use crate::search::Tally;

#[derive(Clone, Debug)]
pub struct Solution {
    pub problem: Problem,
    /// In order of their first coordinates. Their boxes are disjoint.
    pub points: Vec<Point>,
    /// Every solution that is not a listed point lies in one of these.
    pub unresolved: Vec<Region>,
    pub tally: Tally,
    /// The step of the search, coarser than the problem's own if that met a curve of solutions.
    pub(super) explorer: Explorer,
}

impl Solution {
    pub(super) fn new(
        problem: &Problem,
        explorer: Explorer,
        found: Vec<Result<Point, Region>>,
        mut unresolved: Vec<Region>,
        tally: Tally,
    ) -> Self {
        let cell = |found: &Result<Point, Region>| match found {
            Ok(Point { enclosure: cell, .. }) | Err(Region { cell, .. }) => cell.clone(),
        };
        let found = found.into_iter().map(|found| (cell(&found), found)).collect();
        let mut points = Vec::new();
        // A solution on a cut is found from both sides. Boxes that touch as printed are one solution if
        // their hull holds at most one.
        for (hull, twins) in gather(found, |cell| cell.inflated(0.0)) {
            let is_one = twins.len() == 1 || problem.system.has_at_most_one_solution(&hull);
            let tie = |found: &Result<Point, Region>| {
                found
                    .as_ref()
                    .map(|point| (point.proof.name(), point.sides.clone(), point.on_edge))
                    .map_err(drop)
            };
            match twins.into_iter().min_by(|a, b| cell(a).order(&cell(b)).then_with(|| tie(a).cmp(&tie(b)))) {
                Some(Ok(point)) if is_one => points.push(point),
                Some(Err(region)) if is_one => unresolved.push(region),
                _ => unresolved.push(Region { cell: hull, obstacle: Obstacle::Singular, existence: None }),
            }
        }
        points.sort_by(|a, b| a.enclosure.order(&b.enclosure));
        unresolved.sort_by(|a, b| a.cell.order(&b.cell));
        let mut solution = Self { problem: problem.clone(), points, unresolved, tally, explorer };
        solution.link_cycles();
        solution
    }

    pub fn is_complete(&self) -> bool {
        self.unresolved.is_empty()
    }

    /// How many cycles have a listed point. `None` for roots.
    pub fn cycles(&self) -> Option<usize> {
        let numbers = self.points.iter().filter_map(|point| Some(point.orbit?.cycle + 1));
        self.problem.period().map(|_| numbers.max().unwrap_or(0))
    }

    /// How many listed points are of this kind.
    pub fn count(&self, kind: Kind) -> usize {
        self.points.iter().filter(|point| point.orbit.is_some_and(|orbit| orbit.kind == kind)).count()
    }

    /// Follows each orbit once round, through any points that lie outside the box.
    fn link_cycles(&mut self) {
        let widest = self.points.iter().map(|point| point.enclosure[0].width()).fold(0.0, f64::max);
        let (mut seen, mut cycles) = (vec![false; self.points.len()], 0);
        for first in 0..self.points.len() {
            let Some(orbit) = self.points[first].orbit.filter(|_| !seen[first]) else { continue };
            let mut place = Some(first);
            let mut cell = self.points[first].enclosure.clone();
            for step in 1..=orbit.period {
                let image = self.problem.system.evaluate_iterate(&cell, 1).map(|image| image.image().clone());
                let next = match &image {
                    _ if step == orbit.period => Some(first),
                    Some(image) => self.index_of(image, widest),
                    None => None,
                };
                if let Some(index) = place {
                    seen[index] = true;
                    self.points[index].orbit =
                        self.points[index].orbit.map(|own| super::Orbit { cycle: cycles, next, ..own });
                }
                let Some(onward) = next.map(|index| self.points[index].enclosure.clone()).or(image) else {
                    break;
                };
                (place, cell) = (next, onward);
            }
            cycles += 1;
        }
    }

    /// The listed point that is proved to be the solution in `cell`.
    fn index_of(&self, cell: &Cell, widest: f64) -> Option<usize> {
        let start =
            self.points.partition_point(|point| point.enclosure[0].lo() < cell[0].lo() - 2.0 * widest);
        let near = self.points[start..].iter().take_while(|point| point.enclosure[0].lo() <= cell[0].hi());
        let (offset, point) = near.enumerate().find(|(_, point)| point.enclosure.meets(cell))?;
        self.problem.system.has_at_most_one_solution(&point.enclosure.hull(cell)).then_some(start + offset)
    }

    /// What was proved, in words.
    pub fn statement(&self) -> String {
        let count = self.points.len();
        let plural = |count: usize| if count == 1 { "" } else { "s" };
        let things = match self.problem.period() {
            None => format!("root{}", plural(count)),
            Some(1) => format!("fixed point{}", plural(count)),
            Some(period) => format!("point{} of period dividing {period}", plural(count)),
        };
        let kinds =
            Kind::ALL.map(|kind| (self.count(kind), kind)).into_iter().filter(|&(count, _)| count > 0);
        let kinds: Vec<_> = kinds
            .map(|(count, kind)| {
                format!("{count} {}{}", kind.name(), if kind == Kind::Saddle { plural(count) } else { "" })
            })
            .collect();
        let kinds = if kinds.is_empty() { String::new() } else { format!(" ({})", kinds.join(", ")) };
        let number = match count {
            0 => "no".into(),
            1 => "one".into(),
            _ => count.to_string(),
        };
        let Some(first) = self.unresolved.first() else {
            return format!(
                "Proved: {}{number} {things} in the box{kinds}",
                if count > 0 { "exactly " } else { "" }
            );
        };
        let halted = self.unresolved.iter().find(|region| matches!(region.obstacle, Obstacle::Halt(_)));
        let reason = halted.unwrap_or(first).obstacle.reason();
        let rest = match self.unresolved.len() {
            1 => format!("one unresolved box ({reason})"),
            boxes => format!("{boxes} unresolved boxes ({reason})"),
        };
        match count {
            0 => format!("Incomplete: any {things} lie in {rest}"),
            _ => format!("Incomplete: {number} {things} proved{kinds}; any others lie in {rest}"),
        }
    }
}
