//! A box with exact sides, and the order and the precision at which it is to be tried.

use std::sync::{Arc, Mutex};

use crate::cycles::prove::Evaluator;
use crate::number::{Ball, Circular, DOUBLE_BITS, Magnitude, Patch, Size};

#[derive(Clone)]
pub struct HardBox {
    pub patch: Patch,
    pub bits: u32,
    pub order: usize,
    /// The least radius of its cover, which matters only if the patch is nearly a point.
    least_radius: Magnitude,
    /// Groups are sought up to this size. It falls each time that one is taken apart, so that this ends.
    pub most_together: usize,
    pub memory: Arc<Mutex<Memory>>,
    /// Its index in the journal, if one is kept.
    pub entry: usize,
}

/// What the boxes near one group of solutions have in common.
#[derive(Default)]
pub struct Memory {
    /// Discs whose solutions have all been dealt with.
    pub settled: Vec<Ball>,
    /// Where a group of this many has been sought.
    pub tried: Vec<(Ball, usize)>,
    /// f at each precision used so far.
    pub evaluators: Vec<Evaluator<Ball>>,
}

impl Memory {
    pub fn has_settled(&self, disc: &Ball) -> bool {
        self.settled.iter().any(|settled| disc.is_inside(settled))
    }
}

impl HardBox {
    pub fn new(patch: Patch, most_together: usize, memory: Arc<Mutex<Memory>>) -> Self {
        let radius = patch.half_diagonal();
        let least_radius = if radius.is_zero() { Magnitude::two_to(-64) } else { radius };
        Self { patch, bits: DOUBLE_BITS, order: 1, least_radius, most_together, memory, entry: 0 }
    }

    /// A disc that holds the patch with room to spare, if the precision can place its centre.
    pub fn cover(&self) -> Option<Ball> {
        let radius = self.patch.half_diagonal().or_more(self.least_radius);
        let centre = Ball::enclosing(&self.patch.middle(), self.bits - 2);
        (centre.radius().shifted(3) < radius).then(|| centre.widened(radius * Magnitude::of(1.0625)))
    }

    /// Contracts to the part that lies `within`, and splits that unless it has shrunk by half.
    pub fn children(&self, cover: &Ball, within: Option<Ball>) -> Vec<Self> {
        let rest = match within {
            Some(within) if within.radius() < cover.radius().shifted(4) => {
                self.patch.intersect(&Patch::around(&within))
            }
            _ => Some(self.patch.clone()),
        };
        let patches = match rest {
            None => Vec::new(),
            Some(rest) if rest.half_diagonal().shifted(1) < cover.radius() => vec![rest],
            Some(rest) => rest.split(),
        };
        let least_radius = cover.radius().shifted(-i64::from(self.bits / 2));
        let child = |patch| Self { patch, least_radius, memory: self.memory.clone(), ..*self };
        patches.into_iter().map(child).collect()
    }
}
