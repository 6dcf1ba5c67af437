//! Whether a solution is in the box searched, when its enclosure lies astride the edge.
//!
//! Precision can show that it is on one side. Only exact arithmetic can show that it is on the edge itself.

mod symbolic;
#[cfg(test)]
mod tests;
mod written;

use std::f64::consts::PI;
use std::sync::OnceLock;

use dashu_base::BitTest;
use symbolic::{Algebra, Exact};
use written::Written;

use super::matrix::Matrix;
use super::problem::FINEST_TOLERANCE;
use super::sharp::Sharp;
use super::{Cell, RealProblem, RealRequest};
use crate::number::{Interval, Rational, exactly};

/// A coordinate is guessed to be a fraction, or a fraction of π, whose denominator has at most these bits.
const GUESS_BITS: usize = 14;

/// Where a listed solution lies in the box searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EdgePosition {
    Interior,
    /// Proved to lie exactly on the edge, and so in the box.
    Edge,
    /// Too near the edge to tell whether it is in the box.
    Doubtful,
}

/// An enclosure reaches the lower (0) or upper (1) end of a side of the box searched.
#[derive(Clone, Copy)]
struct Contact {
    axis: usize,
    end: usize,
}

/// A value that a coordinate of a solution may have exactly.
struct Pin {
    axis: usize,
    value: Exact,
    enclosure: Interval,
}

/// The edge of the box searched.
pub struct Border<'a> {
    problem: &'a RealProblem,
    /// The bounds of each side, rounded inward.
    inner: Vec<[f64; 2]>,
    /// Made when the first solution near the edge is met.
    finest: OnceLock<Option<RealProblem>>,
}

impl<'a> Border<'a> {
    pub fn new(problem: &'a RealProblem) -> Self {
        let inner = problem
            .edges
            .iter()
            .map(|[lower, upper]| [Interval::spanning(lower).hi(), Interval::spanning(upper).lo()]);
        Self { problem, inner: inner.collect(), finest: OnceLock::new() }
    }

    /// Whether doubles alone show that the box, or a chain's first link, is in the interior.
    pub fn surrounds(&self, cell: &Cell) -> bool {
        cell.iter().zip(&self.inner).all(|(side, &[lo, hi])| lo < side.lo() && side.hi() < hi)
    }

    /// The place of the solution in `sharp`, and the enclosure that showed it. `None` if it is outside.
    pub fn place(&self, sharp: Sharp) -> Option<(EdgePosition, Sharp)> {
        let place = self.judge(self.problem, &sharp)?;
        if place != EdgePosition::Doubtful {
            return Some((place, sharp));
        }
        let Some(finest) = self.finest() else { return Some((place, sharp)) };
        let is_enough = |sharp: &Sharp| {
            sharp.offsets.diameter() <= FINEST_TOLERANCE
                || contacts(finest, sharp).is_none_or(|all| all.is_empty())
        };
        let sharp = sharp.narrowed(&finest.system, is_enough);
        Some((self.judge(finest, &sharp)?, sharp))
    }

    /// The same problem, with its constants and bounds at the highest precision.
    fn finest(&self) -> Option<&RealProblem> {
        let make = || {
            let request =
                RealRequest { tolerance: format!("{FINEST_TOLERANCE:e}"), ..self.problem.request().clone() };
            let control = &self.problem.system.control;
            Some(RealProblem::read(request, control).ok()?.under(control))
        };
        self.finest.get_or_init(make).as_ref()
    }

    fn judge(&self, problem: &RealProblem, sharp: &Sharp) -> Option<EdgePosition> {
        let contacts = contacts(problem, sharp)?;
        Some(if contacts.is_empty() {
            EdgePosition::Interior
        } else if self.lies_on(&contacts, sharp) == Some(true) {
            EdgePosition::Edge
        } else {
            EdgePosition::Doubtful
        })
    }

    /// Tries the contacts alone, which suits a face that the map preserves. Then guesses the other coordinates.
    fn lies_on(&self, contacts: &[Contact], sharp: &Sharp) -> Option<bool> {
        let written = &Written { problem: self.problem };
        let cell: Cell = sharp.enclosure().iter().take(self.inner.len()).copied().collect();
        let mut algebra = Algebra::default();
        let mut pins = Vec::new();
        for &Contact { axis, end } in contacts {
            let value = written.bound(axis, end, &mut algebra)?;
            pins.push(Pin { axis, value, enclosure: Interval::spanning(&self.problem.edges[axis][end]) });
        }
        if self.has_coordinates(&pins, &cell, written, &mut algebra)? {
            return Some(true);
        }
        let others = (0..cell.len()).filter(|&axis| contacts.iter().all(|contact| contact.axis != axis));
        pins.extend(others.filter_map(|axis| guess(axis, cell[axis])));
        Some(pins.len() > contacts.len() && self.has_coordinates(&pins, &cell, written, &mut algebra)?)
    }

    /// Proves that the solution x in `cell` has the pinned coordinates.
    ///
    /// Let p be x with those coordinates put in. Suppose that as many components of g vanish at p, whatever
    /// its other coordinates are. They vanish at x too, so by the mean value theorem M(x − p) = 0, for some
    /// M in their Jacobian by the pinned variables. If that is regular, x = p.
    fn has_coordinates(
        &self,
        pins: &[Pin],
        cell: &Cell,
        written: &Written,
        algebra: &mut Algebra,
    ) -> Option<bool> {
        let mut around = cell.clone();
        let mut point: Vec<_> = cell.iter().map(|_| algebra.unknown()).collect();
        for pin in pins {
            around[pin.axis] = around[pin.axis].hull(pin.enclosure);
            point[pin.axis] = pin.value.clone();
        }
        // This also proves that g is defined at p.
        let slope = self.problem.system.linearise(&around)?.slope;
        let residual = written.residual(&point, algebra)?;
        let rows: Vec<_> = (0..cell.len()).filter(|&row| residual[row].is_zero()).collect();
        let minor = || Matrix::from_fn(pins.len(), |i, j| slope[(rows[i], pins[j].axis)]);
        Some(rows.len() == pins.len() && minor().is_regular())
    }
}

/// At most one for each side. `None` if the enclosure is wholly outside the box.
fn contacts(problem: &RealProblem, sharp: &Sharp) -> Option<Vec<Contact>> {
    let mut contacts = Vec::new();
    for (axis, ([lo, hi], [lower, upper])) in sharp.sides().zip(&problem.edges).enumerate() {
        if hi < lower[0] || lo > upper[1] {
            return None;
        }
        if lo <= lower[1] {
            contacts.push(Contact { axis, end: 0 });
        } else if hi >= upper[0] {
            contacts.push(Contact { axis, end: 1 });
        }
    }
    Some(contacts)
}

/// A simple number in or near the side.
fn guess(axis: usize, side: Interval) -> Option<Pin> {
    let fraction_in = |side: Interval| {
        let fraction = Rational::simplest_in(exactly(side.lo().next_down()), exactly(side.hi().next_up()));
        (fraction.denominator().bit_len() <= GUESS_BITS).then_some(fraction)
    };
    if let Some(fraction) = fraction_in(side) {
        return Some(Pin {
            axis,
            enclosure: Interval::enclosing(&fraction),
            value: Exact::rational(fraction),
        });
    }
    let pi = Interval::new(PI, PI.next_up());
    let fraction = fraction_in(side / pi)?;
    Some(Pin { axis, enclosure: Interval::enclosing(&fraction) * pi, value: Exact::times_pi(fraction) })
}
