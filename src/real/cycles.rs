//! Which listed points lie on one cycle.

use super::matrix::sum;
use super::point::Sighting;
use super::{Cell, Periodicity, RealProblem};
use crate::number::Interval;

/// An enclosure that meets more listed points than this is too wide to be identified.
const MOST_CANDIDATES: usize = 4;

/// What is proved of one point of an orbit.
enum Identification {
    Listed(usize),
    Unlisted,
    Unknown,
}

/// The listed points, in order of their shadows on a line. The line is oblique, since many points may share
/// a coordinate. Boxes that meet have shadows that meet.
struct Directory<'a> {
    problem: &'a RealProblem,
    points: &'a [Box<Sighting>],
    direction: Cell,
    /// Each with the index of its point.
    shadows: Vec<(Interval, usize)>,
    widest: f64,
}

fn orbit_of(found: &Sighting) -> Option<Periodicity> {
    found.entry.as_ref().ok()?.orbit
}

impl RealProblem {
    /// Each point's orbit with its cycle and its image, as far as they are proved before the work is stopped.
    pub(super) fn link_cycles(&self, points: &[Box<Sighting>]) -> Vec<Periodicity> {
        let mut orbits: Vec<_> = points.iter().filter_map(|point| orbit_of(point)).collect();
        if orbits.is_empty() {
            return orbits;
        }
        let directory = Directory::new(self, points);
        let mut cycles = 0;
        for first in 0..orbits.len() {
            if orbits[first].cycle.is_none()
                && let Some(members) = directory.go_round(first, &mut orbits)
            {
                members.into_iter().for_each(|member| orbits[member].cycle = Some(cycles));
                cycles += 1;
            }
        }
        orbits
    }
}

impl<'a> Directory<'a> {
    fn new(problem: &'a RealProblem, points: &'a [Box<Sighting>]) -> Self {
        // Powers of e^(1/32) obey no rational relation, so the points of a lattice have distinct shadows.
        let weight = |(side, k): (&Interval, u32)| {
            Interval::point((f64::from(k) / 32.0).exp() / side.width().max(1e-300))
        };
        let direction: Cell = problem.root.iter().zip(0..).map(weight).collect();
        let mut shadows: Vec<_> =
            points.iter().map(|point| shadow(point.cell(), &direction)).zip(0..).collect();
        shadows.sort_unstable_by(|(a, _), (b, _)| a.lo().total_cmp(&b.lo()));
        let widest = shadows.iter().map(|(shadow, _)| shadow.width()).fold(0.0, f64::max);
        Self { problem, points, direction, shadows, widest }
    }

    /// Follows an orbit once round, through any points that are not listed, and notes each image that is.
    /// Returns all its listed points, unless some point could not be identified.
    fn go_round(&self, first: usize, orbits: &mut [Periodicity]) -> Option<Vec<usize>> {
        let period = orbits[first].period;
        let mut members = vec![first];
        let mut is_certain = true;
        // The latest listed point has the narrowest enclosures of those that follow it.
        let mut latest = first;
        let mut ahead = 0;
        for _ in 1..period {
            if self.problem.system.is_halted() {
                return None;
            }
            ahead += 1;
            match self.identify(&self.points[latest], ahead, period) {
                Identification::Listed(index) => {
                    if ahead == 1 {
                        orbits[latest].next = Some(index);
                    }
                    members.push(index);
                    latest = index;
                    ahead = 0;
                }
                Identification::Unlisted => {}
                Identification::Unknown => is_certain = false,
            }
        }
        if ahead == 0 {
            orbits[latest].next = Some(first);
        }
        is_certain.then_some(members)
    }

    /// The image of `from` after `steps` steps. It is a solution, so it is the listed point with which it
    /// shares a box that holds at most one. It is no point whose orbit is apart from its own at any step.
    fn identify(&self, from: &Sighting, steps: usize, period: u32) -> Identification {
        let system = &self.problem.system;
        let skipped = steps * system.dimension;
        let (before, after) = from.links.split_at(skipped);
        let image: Cell = after[..system.dimension].iter().copied().collect();
        let may_be_it = |&index: &usize| {
            let point = &self.points[index];
            let mut sides = after.iter().chain(before).zip(point.links.iter());
            sides.all(|(side, &theirs)| side.intersect(theirs).is_some())
                && orbit_of(point).is_some_and(|orbit| orbit.period == period)
        };
        let mut candidates: Vec<_> = self.near(&image).filter(may_be_it).take(MOST_CANDIDATES + 1).collect();
        if candidates.is_empty() {
            return Identification::Unlisted;
        }
        if candidates.len() > MOST_CANDIDATES {
            return Identification::Unknown;
        }
        candidates.sort_unstable();
        let is_it = |&index: &usize| {
            let point = &self.points[index];
            point.covers(from, skipped) || system.has_at_most_one_solution(&point.cell().hull(&image))
        };
        candidates.into_iter().find(is_it).map_or(Identification::Unknown, Identification::Listed)
    }

    /// Every point whose enclosure meets the box, and perhaps some others.
    fn near(&self, cell: &Cell) -> impl Iterator<Item = usize> {
        let reach = shadow(cell, &self.direction) - Interval::new(0.0, self.widest);
        let start = self.shadows.partition_point(|(shadow, _)| shadow.lo() < reach.lo());
        let within = self.shadows[start..].iter().take_while(move |(shadow, _)| shadow.lo() <= reach.hi());
        within.map(|&(_, index)| index)
    }
}

fn shadow(cell: &Cell, direction: &Cell) -> Interval {
    sum(cell.iter().zip(direction.iter()).map(|(&side, &weight)| side * weight))
}
