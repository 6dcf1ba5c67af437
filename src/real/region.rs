//! What stays unresolved: neighbours merged, the obstacle named, and existence proved where it can be.

use super::gather::{gather, hull_of};
use super::{Cell, Obstacle, RealProblem};
use crate::number::Interval;
use crate::search::Theorem;

/// A merged box reaches further than its parts did, so merging is repeated, up to this often.
const MERGES: usize = 12;

/// A box that may hold any number of solutions.
#[derive(Clone, Debug, PartialEq)]
pub struct UnresolvedCell {
    pub cell: Cell,
    pub obstacle: Obstacle,
    /// The theorem by which it holds at least one solution, if any applies.
    pub existence: Option<Existence>,
}

/// Undecided boxes that are neighbours.
pub(super) struct Neighbours {
    pub hull: Cell,
    /// In `Cell::order`.
    pub cells: Vec<Cell>,
}

/// How the search of a patch went.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Searched {
    Finely,
    /// A fine search of it left too many boxes undecided.
    Crowded,
    /// It was not searched finely on its own.
    Coarsely,
}

/// Why a box holds a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existence {
    /// Each component of the equation changes sign between a pair of opposite faces (Poincaré and Miranda).
    Brouwer,
    /// One was proved, which cannot be listed as a point.
    Proved(Theorem),
}

impl Existence {
    /// The name used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Brouwer => "brouwer",
            Self::Proved(theorem) => theorem.name(),
        }
    }
}

impl UnresolvedCell {
    /// A box of which nothing is proved.
    pub(super) fn new(cell: Cell, obstacle: Obstacle) -> Self {
        Self { cell, obstacle, existence: None }
    }
}

impl RealProblem {
    /// Rounding errors fray the edge of the region around a multiple solution, so boxes count as neighbours
    /// across gaps of a few times their own width. The hulls are disjoint.
    pub(super) fn merge(&self, cells: Vec<Cell>) -> Vec<Neighbours> {
        let surroundings = |cell: &Cell| {
            let diameter = cell.diameter();
            let reach = |side: Interval, whole: Interval| {
                let fringe = 2.0 * diameter + 1e-7 * whole.width().min(1.0);
                side + Interval::around(0.0, fringe.min(1e-3 * whole.width()))
            };
            cell.zip(&self.root, reach).inflated(0.0)
        };
        let mut hulls = cells.clone();
        let mut members: Vec<_> = cells.into_iter().map(|cell| vec![cell]).collect();
        for _ in 0..MERGES {
            let groups = gather(&hulls.iter().map(surroundings).collect::<Vec<_>>());
            if groups.len() == hulls.len() {
                break;
            }
            hulls = groups.iter().map(|group| hull_of(group, &hulls)).collect();
            let mut join =
                |group: &[usize]| group.iter().flat_map(|&k| std::mem::take(&mut members[k])).collect();
            members = groups.iter().map(|group| join(group)).collect();
        }
        members.iter_mut().for_each(|cells| cells.sort_by(Cell::order));
        let mut patches: Vec<_> =
            hulls.into_iter().zip(members).map(|(hull, cells)| Neighbours { hull, cells }).collect();
        patches.sort_by(|a, b| a.hull.order(&b.hull));
        patches
    }

    /// `None` if the work was stopped. `known` are the boxes of the solutions that are reported already.
    pub(super) fn region(
        &self,
        patch: &Neighbours,
        searched: Searched,
        known: &[Cell],
    ) -> Option<UnresolvedCell> {
        if self.system.is_halted() {
            return None;
        }
        let obstacle = self.obstacle(patch, searched);
        // The faces must clear the rounding errors that made the region, so a tiny one may grow a little.
        let hull = &patch.hull;
        let grown =
            [0.25, 1.0, 4.0].into_iter().filter_map(|share| hull.inflated(share).intersect(&self.root));
        let is_tiny = |cell: &Cell| cell.diameter() < 1e-4 && !self.is_large(cell);
        let proved =
            std::iter::once(hull.clone()).chain(grown.filter(is_tiny)).find(|cell| self.holds_one(cell));
        // A known solution would explain the change of sign, and must not be read as a further one.
        let proved = proved.filter(|cell| !known.iter().any(|solution| solution.meets(cell)));
        let existence = match proved {
            Some(_) => Some(Existence::Brouwer),
            None => (obstacle == Obstacle::Singular).then_some(Existence::Proved(Theorem::Exact)),
        };
        let cell = proved.unwrap_or_else(|| hull.clone());
        (!self.system.is_halted()).then_some(UnresolvedCell { cell, obstacle, existence })
    }

    fn is_large(&self, cell: &Cell) -> bool {
        cell.iter().zip(self.root.iter()).any(|(side, whole)| side.width() > 0.02 * whole.width())
    }

    /// A small patch is looked at whole. Of any other, two out of three of its boxes must tell the same story.
    fn obstacle(&self, Neighbours { hull, cells }: &Neighbours, searched: Searched) -> Obstacle {
        let is_large = self.is_large(hull);
        if !is_large && self.system.has_singular_solution(hull) {
            return Obstacle::Singular;
        }
        if searched == Searched::Finely && !is_large {
            return self.system.obstacle_in(hull).unwrap_or(Obstacle::Small);
        }
        let [a, b, c] = [1, 3, 5].map(|sixths| self.system.obstacle_in(&cells[cells.len() * sixths / 6]));
        let agreed = if a == b || a == c {
            a
        } else if b == c {
            b
        } else {
            None
        };
        match (searched, agreed) {
            // What a fine search would have made of a simple solution is not known.
            (Searched::Coarsely, None | Some(Obstacle::Rounding)) => Obstacle::Coarse,
            _ => agreed.unwrap_or(Obstacle::Extended),
        }
    }

    /// Brouwer's theorem, in the form of Poincaré and Miranda: a continuous g has a zero in the box if each
    /// component has opposite signs on the two faces across its axis. That holds of f^n − id whenever f^n
    /// maps the box into itself.
    fn holds_one(&self, cell: &Cell) -> bool {
        let on_face = |axis: usize, at: f64| {
            let face = cell.with_side(axis, Interval::point(at));
            Some(self.system.evaluate(&face)?.image()[axis] - self.system.target(&face)[axis])
        };
        let changes_sign = |axis: usize| {
            let faces = on_face(axis, cell[axis].lo()).zip(on_face(axis, cell[axis].hi()));
            faces.is_some_and(|(a, b)| (a.hi() <= 0.0 && b.lo() >= 0.0) || (a.lo() >= 0.0 && b.hi() <= 0.0))
        };
        self.system.evaluate(cell).is_some_and(|evaluation| evaluation.smooth)
            && (0..cell.len()).all(changes_sign)
    }
}
