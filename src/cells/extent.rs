//! A square outside which everything escapes. A radius from the coefficients alone can be far too large.

use num_complex::Complex64;

use super::grid::power_above;
use super::{Cell, CellFate, Classifier, Grid};
use crate::number::{Interval, Rect};
use crate::search::Control;

/// The coarse pass ends once what is left is so many cells across.
const ACROSS: f64 = 32.0;
/// Or before its cells, times the square of the degree, pass this: a fraction of a second.
const WORK: usize = 2_000_000;

impl Classifier {
    /// Everything at least `bound` from 0 must escape. The square leaves a margin about what does not.
    pub(super) fn extent(&self, bound: f64) -> Rect {
        let whole = Cell::new(Complex64::ZERO, 2.0 * power_above(bound));
        let hull = self.coarse_hull(&whole);
        let side = 2.0 * power_above(hull.diameter());
        if side >= whole.side {
            return whole.rect();
        }
        // A round centre keeps the symmetry of a real family.
        let round = |range: Interval| (4.0 * range.mid() / side).round() * side / 4.0;
        Cell::new(Complex64::new(round(hull.re), round(hull.im)), side).rect().hull(&hull)
    }

    /// Every point of `whole` outside this rectangle is proved to escape.
    fn coarse_hull(&self, whole: &Cell) -> Rect {
        let mut hull = whole.rect();
        let mut cells: Vec<_> = whole.quarters().collect();
        let mut spent = 0;
        loop {
            let side = cells[0].side;
            spent += cells.len() * self.family.degree().pow(2);
            if spent > WORK || side < Grid::least_side(&hull) {
                return hull;
            }
            let fates = self.classify(&mut cells, f64::INFINITY, &Control::new(), |_| ());
            let left = cells.iter().zip(fates).filter(|(_, fate)| *fate != CellFate::Escapes);
            let left: Vec<_> = left.map(|(cell, _)| cell).collect();
            let Some(smaller) = left.iter().map(|cell| cell.rect()).reduce(|a, b| a.hull(&b)) else {
                return hull;
            };
            hull = smaller;
            if hull.diameter() >= ACROSS * side {
                return hull;
            }
            cells = left.into_iter().flat_map(Cell::quarters).collect();
        }
    }
}
