//! Why a region stays unresolved. A reason states what is proved, or says that it is a guess.

use super::Cell;
use super::matrix::Matrix;
use super::stability::characteristic;
use super::system::System;
use crate::number::{Interval, exactly};
use crate::search::Halt;

/// Steps of Newton's method in which a simple solution should show itself.
const NEWTON_STEPS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It is proved to hold a solution at which the derivative is singular.
    Singular,
    /// At a higher precision its solutions look simple.
    Rounding,
    /// It is small, and there is no sign of the cause.
    Small,
    /// It is large or was crowded with undecided boxes, and there is no sign of the cause.
    Extended,
    /// Its search was coarse, on account of a crowd that may lie elsewhere.
    Coarse,
    /// The map is not proved smooth on it.
    Domain,
    Overflow,
    Underflow,
    /// It holds a solution, which is not proved to be the only one.
    Neighbours,
    Tolerance,
    Period,
    Halt(Halt),
}

impl Obstacle {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Singular => "singular derivative: a multiple solution, or solutions too close to part",
            Self::Rounding => "probably rounding errors: the formula needs more than double precision here",
            Self::Small => {
                "undecided in double precision: possibly a multiple solution, close ones or rounding errors"
            }
            Self::Extended => {
                "undecided all along a region: possibly a curve of solutions, a multiple one or rounding \
                 errors"
            }
            Self::Coarse => "searched only coarsely, since a finer search left too many boxes undecided",
            Self::Domain => "possibly a pole, a corner or the edge of a function's domain",
            Self::Overflow => "the bounds on the values or their derivatives overflow double precision",
            Self::Underflow => "the values are too small for double precision",
            Self::Neighbours => "a solution, and possibly others too close to part in double precision",
            Self::Tolerance => "exactly one solution, but its box could not be narrowed to the tolerance",
            Self::Period => "exactly one solution, but its least period could not be proved",
            Self::Halt(halt) => halt.reason(),
        }
    }
}

impl System {
    /// What a look at one undecided box suggests, if anything.
    pub(super) fn obstacle_in(&self, cell: &Cell) -> Option<Obstacle> {
        let at_centre = self.evaluate(&cell.centre());
        if at_centre.as_ref().is_some_and(|at| at.smooth && at.first_order.is_none()) {
            return Some(Obstacle::Overflow);
        }
        let Some(evaluation) = self.evaluate(cell).filter(|evaluation| evaluation.smooth) else {
            return Some(Obstacle::Domain);
        };
        let is_tiny = |x: &Interval| x.mag() < 1e-290;
        let underflows = |(value, slopes): (&Interval, &[Interval])| {
            *value != Interval::ZERO && is_tiny(value) && slopes.iter().all(is_tiny)
        };
        // The slopes are those of the whole box, since at a multiple solution they vanish too.
        let linear = self.linear(cell, &evaluation);
        if linear.is_some_and(|linear| linear.residual.iter().zip(linear.slope.rows()).any(underflows)) {
            return Some(Obstacle::Underflow);
        }
        // Midway between two close solutions the derivative vanishes, so a corner is tried too.
        let starts = [roundest(cell), cell.map(|side| Interval::point(side.lo()))];
        starts.iter().any(|start| self.looks_simple_from(start) == Some(true)).then_some(Obstacle::Rounding)
    }

    /// Proves that the box's roundest point is a solution with a singular derivative. An enclosure of no
    /// width is the value itself.
    pub(super) fn has_singular_solution(&self, cell: &Cell) -> bool {
        self.linearise(&roundest(cell)).is_some_and(|linear| {
            let determinant = || characteristic(&linear.slope)[0];
            linear.residual.iter().all(|&value| value == Interval::ZERO) && determinant() == Interval::ZERO
        })
    }

    /// Whether Newton's method, free of rounding errors, soon takes a step that changes the derivative by
    /// under a quarter. Near a multiple solution, or a curve of them, every step halves it or more.
    fn looks_simple_from(&self, start: &Cell) -> Option<bool> {
        let mut point: Vec<_> = start.iter().map(|x| exactly(x.lo())).collect();
        let (mut residual, mut slope) = self.precise_linear(&point)?;
        for _ in 0..NEWTON_STEPS {
            let step = &slope.approximate_inverse()? * &residual;
            point.iter_mut().zip(step.iter()).for_each(|(x, step)| *x -= exactly(step.mid()));
            let before = slope;
            (residual, slope) = self.precise_linear(&point)?;
            let widened = Matrix::from_fn(self.dimension, |i, j| {
                before[(i, j)] + Interval::new(-4.0, 4.0) * (slope[(i, j)] - before[(i, j)])
            });
            if step.is_bounded() && widened.is_regular() {
                return Some(true);
            }
        }
        Some(false)
    }
}

/// The point of the box with the fewest binary digits, where exact solutions tend to be.
fn roundest(cell: &Cell) -> Cell {
    cell.map(|side| {
        let outer = if side.lo() > 0.0 { side.hi() } else { side.lo() };
        let shortened = (0..=52).rev().map(|bits| f64::from_bits(outer.to_bits() >> bits << bits));
        Interval::point(std::iter::once(0.0).chain(shortened).find(|&x| side.contains(x)).unwrap_or(outer))
    })
}
