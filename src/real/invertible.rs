//! Invertibility from first derivatives: Theorem 2.2 of Berz and Hoefkens.
//!
//! If every matrix M whose i-th row is the gradient of f_i at some point of the box is regular, then f is
//! injective there. M is regular if M·C is, and row i of M·C holds the derivatives of f_i along the columns
//! of C. Taking those by automatic differentiation keeps each row at one point, which an interval matrix
//! forgets. With C the inverse Jacobian at the centre, M·C is near the identity.

use super::Cell;
use super::matrix::Matrix;
use super::models::{Models, variables};
use super::stoppable::Stoppable;
use super::system::System;
use crate::number::{Interval, Taylor};

/// Tries intervals, then Taylor models, then intervals on the box bisected up to `cuts` times. False if the
/// work was stopped.
pub fn is_invertible(system: &System, models: &Models, cell: &Cell, cuts: u32) -> bool {
    let at_centre = system.linearise(&cell.centre());
    let Some(directions) = at_centre.and_then(|linear| linear.slope.approximate_inverse()) else {
        return false;
    };
    let regular = |rows: Option<Matrix>| rows.is_some_and(|rows| rows.is_regular());
    let by_intervals = |cuts| regular(interval_rows(system, cell, &directions, cuts));
    let by_models = || regular(model_rows(system, models, cell, &directions));
    by_intervals(0) || by_models() || (1..=cuts).step_by(3).any(by_intervals)
}

fn interval_rows(system: &System, cell: &Cell, directions: &Matrix, cuts: u32) -> Option<Matrix> {
    if system.is_halted() {
        return None;
    }
    if cuts > 0 {
        let axis = cuts as usize % cell.len();
        let rows = |half| interval_rows(system, &cell.with_side(axis, half), directions, cuts - 1);
        let [lower, upper] = cell[axis].cut(0.5);
        let lower = rows(lower)?;
        let upper = rows(upper)?;
        return Some(Matrix::from_fn(cell.len(), |i, j| lower[(i, j)].hull(upper[(i, j)])));
    }
    let tape = &system.tape;
    let mut slots = Vec::new();
    drop(tape.run(cell, &mut slots)?);
    if !tape.was_smooth(&slots) {
        return None;
    }
    Some(Matrix::from_entries(cell.len(), tape.differentiate(directions.entries(), &mut slots)?))
}

fn model_rows(system: &System, models: &Models, cell: &Cell, directions: &Matrix) -> Option<Matrix> {
    let constant = |&entry: &Interval| Taylor::constant(&models.cheap, entry);
    let directions = Stoppable::all(directions.entries().iter().map(constant), &system.control);
    let variables = Stoppable::all(variables(&models.cheap, cell), &system.control);
    let mut slots = Vec::new();
    drop(system.tape.run(&variables, &mut slots)?);
    let entries = Stoppable::finished(system.tape.differentiate(&directions, &mut slots)?)?;
    Some(Matrix::from_entries(cell.len(), entries.iter().map(Taylor::sharp_range)))
}
