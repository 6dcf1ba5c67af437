//! Whether a cycle has a point in the region.

use super::equation::Equation;
use super::{Enclosure, Patch};
use crate::number::{Gaussian, Rational, Rect};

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

    pub fn holds_point(&self, z: &Gaussian) -> Visit {
        if self.patch.contains(z) { Visit::Proved } else { Visit::Refuted }
    }

    /// The claim for each point of the enclosure, or for each real one if `is_real` says so.
    pub fn holds(&self, point: &Enclosure, is_real: impl FnOnce() -> bool) -> Visit {
        let disc = point.disc();
        if disc.misses(&self.outer) {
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
