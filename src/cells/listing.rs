//! The cells of a classification, in an order that does not depend on the threads and in bounded memory.

use std::io;

use rayon::prelude::*;

use super::grid::power_above;
use super::{Cell, CellFate, Classification, Tiling};
use crate::number::Rect;
use crate::search::{Control, Stepper};

/// A cell of so many finest sides is one task, and so many tasks are formatted at once.
const TASK_SIDE: f64 = 64.0;
const TASKS_AT_ONCE: usize = 128;
/// After a halt, the cells get finer only until they take this share of the boxes that the search took, or so many.
const HALTED_SHARE: u64 = 64;
const HALTED_BOXES: u64 = 1 << 16;

/// Cells that tile what is covered. None is kept: writing them runs the subdivision again.
pub struct Listing {
    /// Its shares, and so its area, are those of just these cells.
    pub totals: Classification,
    /// No cell is cut below this.
    side: f64,
}

impl Classification {
    /// The cells themselves, if it is complete. A halted search has refined one part and left the rest, and listing
    /// that would take longer than the search was allowed. A coarse tiling of the whole takes its place.
    pub fn listing(&self) -> Listing {
        let grid = self.problem.grid;
        if self.is_complete() {
            return Listing { totals: self.clone(), side: grid.finest };
        }
        let enough = (self.tally.boxes() / HALTED_SHARE).min(HALTED_BOXES);
        let mut side = power_above(grid.covered.diameter());
        loop {
            let coarse = self.problem.solve_down_to(side, &Control::new());
            if coarse.tally.boxes() >= enough || side <= grid.finest {
                return Listing { totals: Self { shares: coarse.shares, ..self.clone() }, side };
            }
            side /= 2.0;
        }
    }
}

impl Listing {
    /// `format` appends a cell's text, and `write` gets the texts in order.
    pub fn write(
        &self,
        format: impl Fn(&Rect, CellFate, &mut Vec<u8>) -> io::Result<()> + Sync,
        mut write: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        let control = Control::new();
        let tiling = self.totals.problem.searched(self.side, &control);
        let is_mirrored = self.totals.problem.is_mirrored();
        let text_of = |root: &Cell| -> io::Result<Vec<u8>> {
            let mut leaves = Vec::new();
            let mut stack = vec![root.clone()];
            while !stack.is_empty() {
                let batch = stack.split_off(stack.len().saturating_sub(Tiling::BATCH));
                tiling.step_with(&batch, &mut Vec::new(), &mut stack, |part, fate| leaves.push((part, fate)));
            }
            let mut text = Vec::new();
            for (part, fate) in leaves {
                format(&part, fate, &mut text)?;
                if is_mirrored {
                    format(&Rect { im: -part.im, ..part }, fate, &mut text)?;
                }
            }
            Ok(text)
        };
        let mut stack = vec![tiling.root()];
        while !stack.is_empty() {
            let mut tasks = Vec::new();
            while tasks.len() < TASKS_AT_ONCE
                && let Some(cell) = stack.pop()
            {
                let before = stack.len();
                if cell.side > TASK_SIDE * self.side {
                    tiling.step(std::slice::from_ref(&cell), &mut Vec::new(), &mut stack);
                }
                if stack.len() == before {
                    tasks.push(cell);
                }
            }
            for text in tasks.par_iter().map(text_of).collect::<Vec<_>>() {
                write(&text?)?;
            }
        }
        Ok(())
    }
}
