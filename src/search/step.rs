//! What a problem gives the driver.

use super::verdict::Verdict;

/// What became of one box, and how many boxes it left to explore.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub verdict: Verdict,
    pub children: u8,
}

/// A problem's step: one deterministic function of the box alone. The search, the replay and the
/// inspector all call it, so they cannot tell different stories.
pub trait Stepper: Sync {
    type Cell: Clone + Send + Sync;

    /// How many boxes `step` likes at a time. Cancellation is polled between calls, so a step that can
    /// be slow must poll too, and hand back what it has not decided.
    const BATCH: usize;

    /// Whether the driver lists a box that has ended in this verdict, which is no discard.
    fn is_kept(&self, _: &Self::Cell, _: Verdict) -> bool {
        true
    }

    /// The starting box.
    fn root(&self) -> Self::Cell;

    /// Appends one step per cell to `steps`, and each cell's children in turn to `children`.
    /// The children hold every solution sought that the cell holds.
    fn step(&self, cells: &[Self::Cell], steps: &mut Vec<Step>, children: &mut Vec<Self::Cell>);
}
