//! The target pulled back through all the equations at once, by a linear relaxation.
//!
//! Take Taylor models of order 2 for g, and let each monomial range freely. The equations are then linear in unknowns z,
//! which lie in a box. Any weighted sum of them holds at every solution, and solving that for one variable bounds it.
//! The simplex method chooses the weights, and intervals check the sum (Neumaier and Shcherbina).
//!
//! Unlike Newton's operator this needs no regular Jacobian, so a linear equation counts in full on the largest box.

use super::Cell;
use super::matrix::sum;
use super::models::{radius, variables};
use super::simplex::Simplex;
use super::stoppable::Stoppable;
use super::system::System;
use super::tape::{Constant, Value};
use crate::number::{Elementary, Interval, Monomials, Taylor};

/// Every solution gives a z within `bounds` with row·z = 0 for each row.
///
/// First come the variables t, scaled to [−1, 1]; then the other monomials that several equations share; and last, for
/// each equation, all the rest of it.
struct Relaxation {
    rows: Vec<Vec<f64>>,
    bounds: Vec<Interval>,
}

impl System {
    /// Holds every solution in `cell`, or is `None` if there is none.
    pub fn relax(&self, cell: &Cell) -> Option<Cell> {
        let Some(equations) = self.quadratic_models(cell) else { return Some(cell.clone()) };
        let mut relaxation = Relaxation::new(&equations, &self.quadratic);
        let mut simplex = Simplex::new(relaxation.rows.clone(), relaxation.bounds.clone());
        for axis in 0..cell.len() {
            if self.is_halted() {
                break;
            }
            for sign in [1.0, -1.0] {
                relaxation.bounds[axis] = relaxation.solve_for(axis, &simplex.weights(axis, sign))?;
            }
        }
        let unscaled = |(&side, t): (&Interval, Interval)| {
            side.intersect(Interval::point(side.mid()) + Interval::point(radius(side)) * t)
        };
        cell.iter().zip(relaxation.bounds).map(unscaled).collect()
    }

    /// Models of g that hold wherever it is defined. `None` if that is nowhere, or the work was stopped.
    fn quadratic_models(&self, cell: &Cell) -> Option<Vec<Taylor>> {
        let x = variables(&self.quadratic, cell);
        let start = Stoppable::all(x.iter().cloned().map(Lenient), &self.control);
        let image = Stoppable::finished(self.tape.iterate(start, self.iterations())?)?;
        let residual = |(Lenient(y), x): (Lenient, &Taylor)| match self.period {
            Some(_) => y.plus(&x.negated()),
            None => y,
        };
        Some(image.into_iter().zip(&x).map(residual).collect())
    }
}

impl Relaxation {
    /// An equation that overflows is left out.
    fn new(equations: &[Taylor], monomials: &Monomials) -> Self {
        let equations: Vec<_> = equations.iter().filter_map(Taylor::normalised).collect();
        let coefficient = |model: &Taylor, index: usize| model.coefficients().get(index).map_or(0.0, |&c| c);
        let range = |index: usize| Interval::new(if monomials.is_even(index) { 0.0 } else { -1.0 }, 1.0);
        let is_unknown = |&index: &usize| {
            let uses = equations.iter().filter(|(_, _, model)| coefficient(model, index) != 0.0);
            index <= monomials.variables() || uses.count() > 1
        };
        let (unknowns, others): (Vec<_>, Vec<_>) = (1..monomials.count_to(2)).partition(is_unknown);

        let mut rows = Vec::new();
        let mut bounds: Vec<_> = unknowns.iter().copied().map(range).collect();
        for (constant, exponent, model) in &equations {
            let mut row: Vec<_> = unknowns.iter().map(|&index| coefficient(model, index)).collect();
            row.resize(unknowns.len() + equations.len(), 0.0);
            row[bounds.len()] = 1.0;
            rows.push(row);
            let own = others.iter().filter(|&&index| coefficient(model, index) != 0.0);
            let terms = sum(own.map(|&index| Interval::point(coefficient(model, index)) * range(index)));
            bounds.push(Interval::point(*constant).scaled(-exponent) + terms + model.remainder());
        }
        Self { rows, bounds }
    }

    /// What the sum of the equations with these weights leaves of one unknown's bounds. Any weights are sound.
    fn solve_for(&self, unknown: usize, weights: &[f64]) -> Option<Interval> {
        let others = (0..self.bounds.len()).filter(|&column| column != unknown);
        let rest = sum(others.map(|column| self.weighted(column, weights).quick_mul(self.bounds[column])));
        self.bounds[unknown].meeting((-rest).quotients(self.weighted(unknown, weights)))
    }

    /// Encloses the weighted sum of one column.
    ///
    /// With u = 2^−53, rounding moves a sum of n products by about n·u times the sum of their sizes, and twice that is
    /// allowed. Each that underflows loses under 1e-323. An overflow or a NaN gives the whole line.
    fn weighted(&self, column: usize, weights: &[f64]) -> Interval {
        let mut total = 0.0;
        let mut size = 0.0;
        for (weight, row) in weights.iter().zip(&self.rows) {
            let term = weight * row[column];
            total += term;
            size += term.abs();
        }
        Interval::around(total, weights.len() as f64 * f64::EPSILON * size + 1e-200)
    }
}

/// A Taylor model that takes a function by its range alone where that is not smooth, so that a corner in one equation
/// does not silence the others.
#[derive(Clone)]
struct Lenient(Taylor);

impl Value for Lenient {
    fn constant(&self, constant: &Constant) -> Self {
        Self(Value::constant(&self.0, constant))
    }
    fn negated(&self) -> Self {
        Self(self.0.negated())
    }
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.plus(&other.0))
    }
    fn times(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0))
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        let by_range = || Some(Taylor::constant(self.0.monomials(), self.0.range().apply(function)?));
        self.0.apply(function).or_else(by_range).map(Self)
    }
}
