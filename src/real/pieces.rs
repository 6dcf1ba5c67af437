//! The remainder of a left inverse, piece by piece.
//!
//! One Taylor model of f is loose on a box that nears the edge of its series' convergence. But any polynomial will do
//! for G, and if G(f(x)) − x is enclosed on each piece of the box, the hull encloses it on the whole.

use super::Cell;
use super::models::{LeftInverse, Models, expand, radius, variables};
use super::system::System;
use crate::number::{Interval, Monomials, Taylor};

/// G is taken from a box this much smaller, on which no part of the formula is too wide for its series.
const CORE: f64 = 1.0 / 32.0;
/// A remainder below this share of the box is left as it is.
const SLIGHT: f64 = 1e-6;
/// Multiplications in an inversion that is cheap to repeat, and in one that is worth repeating if it failed.
const CHEAP: f64 = 1e6;
pub const REPEATABLE: f64 = 3e8;
/// The cuts of one box: their multiplications, and their number.
const WORK: f64 = 1e8;
const MOST_CUTS: usize = 256;
/// Cutting ends once the bound is within this factor of an error that does occur.
const TIGHT: f64 = 1.5;

struct Piece {
    cell: Cell,
    /// Of f, and of G(f(x)) − x. They are unbounded if there is no Taylor model.
    values: Cell,
    errors: Cell,
    /// Of G(f(x)) − x at the centre.
    at_centre: Cell,
}

/// The largest `size` of a side of `errors`, as a share of that side of the box.
fn share(errors: &Cell, cell: &Cell, size: fn(Interval) -> f64) -> f64 {
    errors.iter().zip(cell.iter()).map(|(&error, side)| size(error) / side.width()).fold(0.0, f64::max)
}

/// A model with this remainder says less than the box does once this reaches 1.
pub fn loss(remainder: &Cell, cell: &Cell) -> f64 {
    share(remainder, cell, Interval::width)
}

impl Models {
    /// As `left_inverse`, or better if pieces help.
    pub fn tight_inverse(&self, system: &System, cell: &Cell) -> Option<LeftInverse> {
        let whole = self.left_inverse(system, cell);
        let lost = whole.as_ref().map_or(f64::INFINITY, |model| loss(&model.remainder, cell));
        let affordable = if lost < 1.0 { CHEAP } else { REPEATABLE };
        if lost < SLIGHT || Self::cost(cell.len(), self.order) > affordable {
            return whole;
        }
        let core = cell.map(|side| Interval::around(side.mid(), CORE * radius(side)));
        let pieced = self.left_inverse(system, &core).and_then(|model| self.extended(system, model, cell));
        pieced.filter(|model| loss(&model.remainder, cell) < lost).or(whole)
    }

    /// The same polynomial, with the remainder and the domain of this box. The worst piece is cut in turn.
    fn extended(&self, system: &System, model: LeftInverse, cell: &Cell) -> Option<LeftInverse> {
        let size = cell.len();
        // A product of models costs about 200 multiplications more than its terms do.
        let product = Monomials::count(2 * size, self.cheap.order()) + 200.0;
        let products = size as f64 * Monomials::count(size, self.order) + system.tape.length() as f64;
        let cuts = MOST_CUTS.min((WORK / (2.0 * products * product)) as usize);
        let bound = |piece: &Piece| share(&piece.errors, cell, Interval::mag);
        let mut pieces = vec![self.piece(system, &model, cell.clone())];
        let mut attained = 0.0f64;
        for _ in 0..cuts {
            if system.is_halted() {
                return None;
            }
            let worst = (0..pieces.len()).max_by(|&a, &b| bound(&pieces[a]).total_cmp(&bound(&pieces[b])))?;
            attained = attained.max(share(&pieces[worst].at_centre, cell, Interval::mig));
            if bound(&pieces[worst]) < TIGHT * attained {
                break;
            }
            let worst = pieces.swap_remove(worst).cell;
            let length = |axis: usize| worst[axis].width() / cell[axis].width();
            let axis = (0..size).max_by(|&a, &b| length(a).total_cmp(&length(b)))?;
            pieces.extend(
                worst[axis].cut(0.5).map(|half| self.piece(system, &model, worst.with_side(axis, half))),
            );
        }
        let hull = |part: fn(&Piece) -> &Cell| {
            pieces.iter().map(part).cloned().reduce(|a, b| a.hull(&b)).filter(Cell::is_bounded)
        };
        Some(LeftInverse {
            domain: hull(|piece| &piece.values)?,
            remainder: hull(|piece| &piece.errors)?,
            ..model
        })
    }

    fn piece(&self, system: &System, model: &LeftInverse, cell: Cell) -> Piece {
        let Some(values) = expand(system, &self.cheap, &cell) else {
            let anything = cell.map(|_| Interval::ENTIRE);
            return Piece { cell, values: anything.clone(), errors: anything.clone(), at_centre: anything };
        };
        let scaled = |(j, value): (usize, &Taylor)| {
            value.shifted(Interval::point(-model.origin[j])).scaled(Interval::ONE.scaled(-model.exponents[j]))
        };
        let s: Vec<_> = values.iter().enumerate().map(scaled).collect();
        let error = |(i, x): (usize, &Taylor)| {
            model.polynomials[i].of_any(&s).plus(&x.negated().shifted(model.centre[i]))
        };
        let errors: Vec<_> = variables(&self.cheap, &cell).iter().enumerate().map(error).collect();
        let centre = cell.map(|_| Interval::ZERO);
        Piece {
            values: values.iter().map(Taylor::sharp_range).collect(),
            errors: errors.iter().map(Taylor::sharp_range).collect(),
            at_centre: errors.iter().map(|error| error.at(&centre)).collect(),
            cell,
        }
    }
}
