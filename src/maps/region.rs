//! What stays unresolved: neighbours merged, the obstacle named, and existence proved where it can be.

use super::cell::gather;
use super::{Cell, Problem};
use crate::number::Interval;
use crate::search::Halt;

/// A box that may hold any number of solutions.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub cell: Cell,
    pub obstacle: Obstacle,
    /// The theorem by which it holds at least one solution, if any applies.
    pub existence: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Singular,
    Extended,
    Domain,
    Overflow,
    Tolerance,
    Period,
    Halt(Halt),
}

impl Obstacle {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Singular => "singular derivative: a multiple solution, or solutions too close to part",
            Self::Extended => "undecided all along a region, as on a curve of solutions",
            Self::Domain => "a pole, or the edge of a function's domain",
            Self::Overflow => "the values overflow",
            Self::Tolerance => "exactly one solution, but its box could not be narrowed to the tolerance",
            Self::Period => "exactly one solution, but its least period could not be proved",
            Self::Halt(halt) => halt.reason(),
        }
    }
}

impl Problem {
    /// Each hull with the number of boxes in it. Rounding errors fray the edge of the region around a
    /// multiple solution, so boxes count as neighbours across gaps of a few times their own width.
    pub(super) fn merge(&self, cells: Vec<Cell>) -> Vec<(Cell, usize)> {
        let surroundings = |cell: &Cell| {
            let reach = |side: Interval, whole: Interval| {
                let fringe = 2.0 * cell.diameter() + 1e-7 * whole.width().min(1.0);
                side + Interval::around(0.0, fringe.min(1e-3 * whole.width()))
            };
            cell.zip(&self.root, reach).inflated(0.0)
        };
        let groups = gather(cells.into_iter().map(|cell| (cell, ())).collect(), surroundings);
        groups.into_iter().map(|(hull, members)| (hull, members.len())).collect()
    }

    pub(super) fn region(&self, cell: Cell) -> Region {
        let is_large =
            |cell: &Cell| cell.iter().zip(self.root.iter()).any(|(x, all)| x.width() > 0.02 * all.width());
        let overflows =
            self.system.evaluate(&cell.centre()).is_some_and(|at| at.smooth && at.first_order.is_none());
        let obstacle = match self.system.evaluate(&cell) {
            _ if overflows => Obstacle::Overflow,
            _ if is_large(&cell) => Obstacle::Extended,
            Some(evaluation) if evaluation.smooth => Obstacle::Singular,
            _ => Obstacle::Domain,
        };
        // The faces must clear the rounding errors that made the region, so a tiny one may grow a little.
        let grown =
            [0.25, 1.0, 4.0].into_iter().filter_map(|share| cell.inflated(share).intersect(&self.root));
        let is_tiny = |cell: &Cell| cell.diameter() < 1e-4 && !is_large(cell);
        let proved =
            std::iter::once(cell.clone()).chain(grown.filter(is_tiny)).find(|cell| self.holds_one(cell));
        Region { existence: proved.as_ref().map(|_| "brouwer"), cell: proved.unwrap_or(cell), obstacle }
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
