//! Whether a cycle has a point in the region.

use std::cmp::Ordering;

use super::Enclosure;
use super::equation::Equation;
use crate::holomorphic::{Chart, Charted};
use crate::number::{ClosedForm, Gaussian, Patch, Rational, Rect};

/// What is known of the claim that some point lies in the region. Without a region it is proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visit {
    Refuted,
    /// An enclosure meets the region's edge.
    Undecided,
    Proved,
}

impl Visit {
    /// The claim for two sets of points together.
    pub fn or(self, other: Self) -> Self {
        self.max(other)
    }
}

pub struct Region {
    patch: Patch,
    /// Holds the region.
    outer: Rect,
}

impl Region {
    pub fn of(equation: &Equation) -> Option<Self> {
        let patch = equation.region.clone()?;
        Some(Self { outer: patch.bounding_rect(), patch })
    }

    pub fn holds_point(&self, z: &Charted<ClosedForm>) -> Visit {
        if z.chart == Chart::Inverse {
            return Visit::Refuted;
        }
        let mut visit = Visit::Proved;
        for ([lo, hi], part) in self.patch.sides.iter().zip([z.at.re(), z.at.im()]) {
            let [lo, hi] = [lo, hi].map(|bound| ClosedForm::from(Gaussian::real(bound.clone())));
            for gap in [&part - &lo, &hi - &part] {
                match gap.sign() {
                    Some(Ordering::Less) => return Visit::Refuted,
                    Some(_) => {}
                    None => visit = Visit::Undecided,
                }
            }
        }
        visit
    }

    /// The claim for each point of the enclosure, or for each real one if `is_real` says so.
    pub fn holds(&self, point: &Enclosure, is_real: impl FnOnce() -> bool) -> Visit {
        let disc = point.disc();
        if point.is_infinity() || disc.misses(&self.outer) {
            return Visit::Refuted;
        }
        // The outer bounds are the tightest, so each double strictly between them is in the region.
        let Rect { re, im } = disc.bounding_rect();
        if re.is_interior_to(self.outer.re) && im.is_interior_to(self.outer.im) {
            return Visit::Proved;
        }
        let mut around = Patch::around(&point.ball());
        if is_real() {
            around.sides[1] = [Rational::ZERO; 2];
        }
        match around.intersect(&self.patch) {
            None => Visit::Refuted,
            Some(common) if common == around => Visit::Proved,
            Some(_) => Visit::Undecided,
        }
    }
}
