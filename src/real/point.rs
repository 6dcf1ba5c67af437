//! From an accepted box to a reported point: narrow enough, placed against the edge, its period and kind.

use super::edge::Border;
use super::region::Existence;
use super::sharp::Sharp;
use super::{Cell, EdgePosition, Obstacle, RealExplorer, RealProblem, Stability, UnresolvedCell};
use crate::number::{Rational, decimal_bounds, exactly};
use crate::search::Theorem;

/// Exactly one solution, a simple one.
#[derive(Clone, Debug, PartialEq)]
pub struct SimplePoint {
    pub enclosure: Cell,
    /// Decimal bounds rounded outward, within the tolerance, with more digits than doubles if need be.
    pub sides: Vec<[String; 2]>,
    pub proof: Theorem,
    pub place: EdgePosition,
    /// `None` for roots.
    pub orbit: Option<Periodicity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Periodicity {
    /// The least period.
    pub period: u32,
    pub kind: Stability,
    /// Cycles are numbered from 0, in the order of their first points. `None` if it is not proved which
    /// listed points share this one's.
    pub cycle: Option<usize>,
    /// The index of the point's image, if that is proved to be listed.
    pub next: Option<usize>,
}

/// A solution as the search found it, perhaps not for the first time.
pub(super) struct Sighting {
    pub entry: Result<SimplePoint, UnresolvedCell>,
    /// A chain that holds its orbit; for a root, its enclosure.
    pub links: Cell,
    /// A box or chain that holds no other solution.
    pub proved: Cell,
}

#[allow(clippy::vec_box, reason = "a stopped search must sort a great many of them quickly")]
pub(super) type Sightings = Vec<Box<Sighting>>;

impl Sighting {
    pub fn cell(&self) -> &Cell {
        match &self.entry {
            Ok(SimplePoint { enclosure: cell, .. }) | Err(UnresolvedCell { cell, .. }) => cell,
        }
    }

    /// Proves, with no evaluation, that `other` is this solution once the first `skipped` sides of its
    /// chain are moved to the end.
    pub fn covers(&self, other: &Self, skipped: usize) -> bool {
        let (before, after) = other.links.split_at(skipped);
        let is_long_enough = other.links.len() >= self.proved.len();
        let mut sides = after.iter().chain(before).zip(self.proved.iter());
        is_long_enough && sides.all(|(side, &proved)| side.is_within(proved))
    }
}

impl RealProblem {
    /// The one solution in `proved`; the box `accepted` holds no other. `None` if it lies outside the box
    /// searched.
    pub(super) fn point(
        &self,
        explorer: &RealExplorer,
        border: &Border,
        accepted: &Cell,
        proved: &Cell,
        proof: Theorem,
    ) -> Option<Box<Sighting>> {
        let mut chain = explorer.refinement(proved).last().unwrap_or_else(|| proved.clone());
        // Periods and kinds need narrow boxes whatever the tolerance.
        let goal = self.tolerance.min(1e-12);
        let printed = chain.inflated(0.0);
        let mut place = EdgePosition::Interior;
        let sides = if printed.diameter() <= goal && border.surrounds(&printed) {
            Some(chain[..self.root.len()].iter().map(|side| side.decimal()).collect())
        } else {
            let is_narrow = |sharp: &Sharp| sharp.offsets.diameter() <= goal / 2.0;
            let sharp;
            (place, sharp) = border.place(Sharp::of(&chain).narrowed(&self.system, is_narrow))?;
            chain = sharp.enclosure();
            self.decimals(&sharp, &chain)
        };
        let links = self.links_from(&chain);
        let enclosure = links[0].clone();
        // Of a chain, the proof speaks only for the box that it was made from.
        let alone_in = if self.system.is_chain(proved) { accepted } else { proved };
        let printed = enclosure.inflated(0.0);
        let is_alone = printed.is_within(alone_in) || self.system.has_at_most_one_solution(&printed);
        let failure = |obstacle| UnresolvedCell {
            cell: enclosure.clone(),
            obstacle,
            existence: Some(Existence::Proved(proof)),
        };
        let entry = match (sides, self.system.period.map(|period| self.orbit(&links, period))) {
            _ if !is_alone => Err(failure(Obstacle::Neighbours)),
            (None, _) => Err(failure(Obstacle::Tolerance)),
            (_, Some(None)) => Err(failure(Obstacle::Period)),
            (Some(sides), orbit) => {
                Ok(SimplePoint { enclosure, sides, proof, place, orbit: orbit.flatten() })
            }
        };
        let links = links.iter().flat_map(|link| link.iter().copied()).collect();
        Some(Box::new(Sighting { entry, links, proved: proved.clone() }))
    }

    /// Enclosures of x, f(x), ..., f^(n − 1)(x), from those of a chain or from the first alone.
    fn links_from(&self, chain: &Cell) -> Vec<Cell> {
        let mut links = self.system.links(chain);
        if links.len() == 1 && self.system.iterations() > 1 {
            let orbit = self.system.evaluate_iterate(chain, self.system.iterations() - 1);
            links.extend(orbit.into_iter().flat_map(|orbit| orbit.images));
        }
        links
    }

    /// `None` if the box is too wide for the tolerance.
    fn decimals(&self, sharp: &Sharp, enclosure: &Cell) -> Option<Vec<[String; 2]>> {
        let printed = enclosure.inflated(0.0);
        let side = |(axis, [lo, hi]): (usize, [Rational; 2])| {
            if printed[axis].width() <= self.tolerance {
                return Some(enclosure[axis].decimal());
            }
            // `decimal_bounds` adds up to a fifth of the width, which also sets its number of digits.
            let hi = if lo == hi { hi + exactly(self.tolerance / 2.0) } else { hi };
            (sharp.offsets[axis].width() <= 0.8 * self.tolerance).then(|| decimal_bounds(&[lo, hi]))
        };
        sharp.sides().take(self.root.len()).enumerate().map(side).collect()
    }

    /// If f^p(x) and x share a box with at most one solution, they are equal, for both are solutions. If
    /// their enclosures are disjoint, they differ. `None` if neither could be shown.
    fn orbit(&self, links: &[Cell], period: u32) -> Option<Periodicity> {
        let links = links.get(..period as usize)?;
        let enclosure = &links[0];
        let image = |p: u32| &links[p as usize];
        let least = (1..period).find(|&p| period.is_multiple_of(p) && image(p).meets(enclosure));
        if least.is_some_and(|p| !self.system.has_at_most_one_solution(&image(p).hull(enclosure))) {
            return None;
        }
        let period = least.unwrap_or(period);
        let jacobian = self.system.monodromy(&links[..period as usize]);
        let kind = jacobian.as_ref().map_or(Stability::Undecided, Stability::of);
        Some(Periodicity { period, kind, cycle: None, next: None })
    }
}
