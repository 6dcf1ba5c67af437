//! From an accepted box to a reported point: narrow enough, placed against the edge, its period and kind.

use super::newton::Linear;
use super::{Cell, Explorer, Kind, Obstacle, Problem, Region};
use crate::number::{Interval, Rational, decimal_bounds};
use crate::search::Theorem;

/// A solution still astride the edge of the box at this width is taken to lie on it.
const EDGE_WIDTH: f64 = 1e-45;

/// Exactly one solution, a simple one.
#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub enclosure: Cell,
    /// Decimal bounds rounded outward, within the tolerance, with more digits than doubles if need be.
    pub sides: Vec<[String; 2]>,
    pub proof: Theorem,
    /// It is on the edge of the box searched, or nearer to it than could be resolved.
    pub on_edge: bool,
    /// `None` for roots.
    pub orbit: Option<Orbit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orbit {
    /// The least period.
    pub period: u32,
    pub kind: Kind,
    /// Cycles are numbered from 0, in the order of their first points.
    pub cycle: usize,
    /// The index of the point's image, if that is listed.
    pub next: Option<usize>,
}

/// The box centre + offsets, which can be far narrower than the spacing of doubles.
struct Sharp {
    centre: Vec<Rational>,
    /// Bounded, and each holds zero.
    offsets: Cell,
}

fn exactly(x: f64) -> Rational {
    Rational::try_from(x).unwrap_or_default()
}

impl Sharp {
    fn new(origin: impl Iterator<Item = Rational>, offsets: &Cell) -> Self {
        let centre = origin.zip(offsets.iter()).map(|(origin, offset)| origin + exactly(offset.mid()));
        Self { centre: centre.collect(), offsets: offsets.zip(&offsets.centre(), |x, m| x - m) }
    }

    fn sides(&self) -> impl Iterator<Item = [Rational; 2]> {
        let side = |(m, offset): (&Rational, &Interval)| [m + exactly(offset.lo()), m + exactly(offset.hi())];
        self.centre.iter().zip(self.offsets.iter()).map(side)
    }

    fn enclosure(&self) -> Cell {
        self.sides().map(|[lo, hi]| Interval::enclosing(&lo).hull(Interval::enclosing(&hi))).collect()
    }
}

impl Problem {
    /// The one solution in `proved`. `None` if it lies outside the box searched.
    pub(super) fn point(
        &self,
        explorer: &Explorer,
        proved: &Cell,
        proof: Theorem,
    ) -> Option<Result<Point, Region>> {
        let mut enclosure = explorer.refinement(proved).last().unwrap_or_else(|| proved.clone());
        // Periods and kinds need narrow boxes whatever the tolerance.
        let goal = self.tolerance.min(1e-12);
        let printed = enclosure.inflated(0.0);
        let (mut sides, mut on_edge) = (Some(enclosure.decimal()[..self.root.len()].to_vec()), false);
        if printed.diameter() > goal || !printed.is_interior_to(&self.root) {
            let sharp = self.sharpen(&enclosure, goal / 2.0);
            on_edge = !self.is_inside(&sharp)?;
            enclosure = sharp.enclosure();
            sides = self.decimals(&sharp, &enclosure);
        }
        let mut links = self.system.links(&enclosure);
        let enclosure = links[0].clone();
        let failure = |obstacle| Region { cell: enclosure.clone(), obstacle, existence: Some(proof.name()) };
        if links.len() == 1 && self.system.iterations() > 1 {
            links.extend(self.system.evaluate(&enclosure).into_iter().flat_map(|orbit| orbit.images));
        }
        let orbit = self.system.period.map(|period| self.orbit(&links, period));
        Some(match (sides, orbit) {
            (None, _) => Err(failure(Obstacle::Tolerance)),
            (_, Some(None)) => Err(failure(Obstacle::Period)),
            (Some(sides), orbit) => Ok(Point { enclosure, sides, proof, on_edge, orbit: orbit.flatten() }),
        })
    }

    /// Krawczyk's operator about an exact centre. Only g(m) needs more than doubles: the rest is small.
    fn sharpen(&self, enclosure: &Cell, goal: f64) -> Sharp {
        let next = |sharp: &Sharp| {
            let Linear { centre, slope, .. } = self.system.linearise(&sharp.enclosure())?;
            let linear = Linear::new(centre, self.system.precise_residual(&sharp.centre)?, slope);
            let offsets = linear.krawczyk_offsets(&sharp.offsets).intersect(&sharp.offsets)?;
            let has_shrunk = offsets.diameter() < 0.9 * sharp.offsets.diameter();
            has_shrunk.then(|| Sharp::new(sharp.centre.iter().cloned(), &offsets))
        };
        let mut sharp = Sharp::new(std::iter::repeat(Rational::ZERO), enclosure);
        for _ in 0..200 {
            let goal = if self.is_inside(&sharp) == Some(false) { goal.min(EDGE_WIDTH) } else { goal };
            let Some(narrower) = (sharp.offsets.diameter() > goal).then(|| next(&sharp)).flatten() else {
                break;
            };
            sharp = narrower;
        }
        sharp
    }

    /// Whether it is clear of the edge of the box searched; `None` if it is wholly outside.
    fn is_inside(&self, sharp: &Sharp) -> Option<bool> {
        sharp.sides().zip(&self.edges).try_fold(true, |inside, ([lo, hi], [lower, upper])| {
            (hi >= lower[0] && lo <= upper[1]).then(|| inside && lo > lower[1] && hi < upper[0])
        })
    }

    /// `None` if the box is too wide for the tolerance.
    fn decimals(&self, sharp: &Sharp, enclosure: &Cell) -> Option<Vec<[String; 2]>> {
        let printed = enclosure.inflated(0.0);
        let side = |(axis, bounds): (usize, [Rational; 2])| {
            if printed[axis].width() <= self.tolerance {
                return Some(enclosure[axis].decimal());
            }
            // `decimal_bounds` adds up to a fifth of the width.
            (sharp.offsets[axis].width() <= 0.8 * self.tolerance).then(|| decimal_bounds(&bounds))
        };
        sharp.sides().take(self.root.len()).enumerate().map(side).collect()
    }

    /// If f^p(x) and x share a box with at most one solution, they are equal, for both are solutions. If
    /// their enclosures are disjoint, they differ. `None` if neither could be shown.
    fn orbit(&self, links: &[Cell], period: u32) -> Option<Orbit> {
        let links = links.get(..period as usize)?;
        let (enclosure, image) = (&links[0], |p: u32| &links[p as usize]);
        let least = (1..period).find(|&p| period.is_multiple_of(p) && image(p).meets(enclosure));
        if least.is_some_and(|p| !self.system.has_at_most_one_solution(&image(p).hull(enclosure))) {
            return None;
        }
        let period = least.unwrap_or(period);
        let jacobian = self.system.monodromy(&links[..period as usize]);
        Some(Orbit {
            period,
            kind: jacobian.as_ref().map_or(Kind::Undecided, Kind::of),
            cycle: 0,
            next: None,
        })
    }
}
