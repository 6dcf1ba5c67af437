//! The interval Newton and Krawczyk operators.
//!
//! Both rest on the mean value theorem: for x in the box X with centre m, g(x) = g(m) + M(x − m) for some
//! M in the enclosure J of the Jacobian. So each operator's image holds every solution in X.

use super::Cell;
use super::matrix::{Matrix, sum};
use crate::number::Interval;

/// The first-order model of a smooth g on one box.
#[derive(Clone, Debug)]
pub struct Linear {
    pub centre: Cell,
    /// Encloses g(m).
    pub residual: Cell,
    /// J.
    pub slope: Matrix,
    /// A, roughly the inverse of J. Any matrix would be sound.
    preconditioner: Option<Matrix>,
}

/// What an operator made of a box.
#[derive(Clone, Debug)]
pub struct OperatorImage {
    /// The image before it is intersected with the box. Gauss-Seidel stops at the first side that misses.
    pub whole: Cell,
    /// The first side of the image, in the parts that extended division gave.
    pub first_side: [Option<Interval>; 2],
    /// The part in the box, if any.
    pub kept: Option<Cell>,
    /// An axis along which extended division left two parts of the box.
    pub gap: Option<(usize, [Interval; 2])>,
    /// Whether the image lies in the interior of the box, which proves that it holds exactly one solution.
    pub inside: bool,
}

impl Linear {
    pub fn new(centre: Cell, residual: Cell, slope: Matrix) -> Self {
        Self { preconditioner: slope.approximate_inverse(), centre, residual, slope }
    }

    /// A·g(m) and A·J.
    fn preconditioned(&self) -> (Cell, Matrix) {
        match &self.preconditioner {
            Some(inverse) => (inverse * &self.residual, inverse * &self.slope),
            None => (self.residual.clone(), self.slope.clone()),
        }
    }

    /// −A·g(m) + (I − A·J)·offsets, which holds x − m for every solution x in m + offsets.
    pub fn krawczyk_offsets(&self, offsets: &Cell) -> Cell {
        let (step, near_identity) = self.preconditioned();
        step.zip(&(&near_identity.shifted(-Interval::ONE) * offsets), |step, spread| -(step + spread))
    }

    /// Krawczyk and Moore: if K(X) lies in the interior of X, then x − A·g(x) maps X into itself and J is
    /// regular, so X holds exactly one solution.
    pub fn krawczyk(&self, cell: &Cell) -> OperatorImage {
        let offsets = self.krawczyk_offsets(&cell.zip(&self.centre, |x, m| x - m));
        let whole = self.centre.zip(&offsets, |m, offset| m + offset);
        OperatorImage {
            first_side: [Some(whole[0]), None],
            kept: whole.intersect(cell),
            gap: None,
            inside: whole.is_interior_to(cell),
            whole,
        }
    }

    /// Hansen and Sengupta: solve row i of A·J(x − m) = −A·g(m) for x_i, using the sides already narrowed.
    /// If every side falls in the interior of the old one, X holds exactly one solution. In one variable
    /// this is the interval Newton operator m − g(m)/g′(X).
    pub fn gauss_seidel(&self, cell: &Cell) -> OperatorImage {
        let (step, slope) =
            if cell.len() == 1 { (self.residual.clone(), self.slope.clone()) } else { self.preconditioned() };
        let mut whole = cell.clone();
        let mut kept = cell.clone();
        let mut gap = None;
        let mut first_side = [None; 2];
        for (i, row) in slope.rows().enumerate() {
            let others = (0..cell.len()).filter(|&j| j != i).map(|j| row[j] * (kept[j] - self.centre[j]));
            let parts = (-step[i] - sum(others)).quotients(row[i]).map(|part| Some(self.centre[i] + part?));
            if i == 0 {
                first_side = parts;
            }
            whole[i] = Interval::ENTIRE.meeting(parts).unwrap_or(Interval::ENTIRE);
            let Some(side) = cell[i].meeting(parts) else {
                return OperatorImage { whole, first_side, kept: None, gap: None, inside: false };
            };
            if let [Some(below), Some(above)] = parts.map(|part| cell[i].intersect(part?)) {
                gap = gap.or(Some((i, [below, above])));
            }
            kept[i] = side;
        }
        OperatorImage { inside: whole.is_interior_to(cell), whole, first_side, kept: Some(kept), gap }
    }

    /// Whether g varies over the box by no more than the rounding error of g(m), in every component.
    pub fn is_flat(&self, cell: &Cell) -> bool {
        let spread = &self.slope * &cell.zip(&self.centre, |x, m| x - m);
        spread.iter().zip(self.residual.iter()).all(|(spread, value)| spread.width() <= value.width())
    }

    /// Whether rounding errors alone make the Newton point uncertain by more than the longest side.
    pub fn is_drowned(&self, cell: &Cell) -> bool {
        let reach = Interval::around(0.0, cell.diameter() / 2.0);
        let step = self.preconditioner.as_ref().map(|inverse| inverse * &self.residual);
        step.is_some_and(|step| step.iter().any(|&side| reach.is_within(side)))
    }
}
