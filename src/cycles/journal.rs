//! What became of the hard boxes.
//!
//! Their steps learn from each other, so a replay cannot run one of them again. It reads this instead.

use std::collections::HashMap;
use std::ops::Range;

use super::explore::Explorer;
use crate::number::Rect;
use crate::search::{Step, Stepper, Verdict};

#[derive(Clone, Debug)]
pub struct HardStep {
    /// Holds the box, whose exact sides may be finer than doubles.
    pub shadow: Rect,
    pub bits: u32,
    pub order: usize,
    pub verdict: Verdict,
    /// Indices among the steps below the same box.
    pub children: Range<usize>,
}

/// For each box that Explore handed on, by its corners, the steps below it. The first is their root.
#[derive(Debug, Default)]
pub struct Journal(pub(super) HashMap<[u64; 4], Vec<HardStep>>);

impl Journal {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The whole subdivision again: Explore, and below it the journal.
pub struct Retrace<'a> {
    pub explorer: Explorer,
    pub journal: Option<&'a Journal>,
}

#[derive(Clone, Copy, Debug)]
pub struct RetracedBox<'a> {
    pub shadow: Rect,
    /// For a hard box, its step and those below the same root.
    pub hard: Option<(&'a HardStep, &'a [HardStep])>,
}

fn retraced(family: &[HardStep], index: usize) -> RetracedBox<'_> {
    RetracedBox { shadow: family[index].shadow, hard: Some((&family[index], family)) }
}

impl<'a> Stepper for Retrace<'a> {
    type Cell = RetracedBox<'a>;
    const BATCH: usize = Explorer::BATCH;

    fn root(&self) -> Self::Cell {
        RetracedBox { shadow: self.explorer.root(), hard: None }
    }

    fn step(&self, cells: &[Self::Cell], steps: &mut Vec<Step>, children: &mut Vec<Self::Cell>) {
        let plain: Vec<_> = cells.iter().filter(|cell| cell.hard.is_none()).map(|cell| cell.shadow).collect();
        let mut plain_steps = Vec::new();
        let mut parts = Vec::new();
        self.explorer.step(&plain, &mut plain_steps, &mut parts);
        let mut plain_steps = plain_steps.into_iter();
        let mut parts = parts.into_iter().map(|shadow| RetracedBox { shadow, hard: None });
        for cell in cells {
            let before = children.len();
            let verdict = if let Some((step, family)) = cell.hard {
                children.extend(step.children.clone().map(|index| retraced(family, index)));
                step.verdict
            } else {
                let step = plain_steps.next().expect("each box has a step");
                children.extend(parts.by_ref().take(step.children.into()));
                if step.verdict.hands_on()
                    && let Some(journal) = self.journal
                {
                    children
                        .extend(journal.0.get(&cell.shadow.corner_bits()).map(|family| retraced(family, 0)));
                }
                step.verdict
            };
            steps.push(Step { verdict, children: (children.len() - before) as u8 });
        }
    }
}
