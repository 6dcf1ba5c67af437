//! The cells of a classification, in an order that does not depend on the threads and in bounded memory.

use std::collections::HashSet;
use std::io;

use rayon::prelude::*;

use super::{Cell, CellFate, Classification, Tiling};
use crate::number::Rect;
use crate::search::{Control, Stepper};

/// A cell of so many finest sides is one task, and so many tasks are formatted at once.
const TASK_SIDE: f64 = 64.0;
const TASKS_AT_ONCE: usize = 128;

fn key(cell: &Cell) -> [u64; 3] {
    [cell.centre.re, cell.centre.im, cell.side].map(f64::to_bits)
}

impl Classification {
    /// Runs the subdivision again, as far as it got. `format` appends a cell's text, and `write` gets the texts in order.
    pub fn list(
        &self,
        format: impl Fn(&Rect, CellFate, &mut Vec<u8>) + Sync,
        mut write: impl FnMut(&[u8]) -> io::Result<()>,
    ) -> io::Result<()> {
        let control = Control::new();
        let tiling = self.problem.searched(&control);
        let pending: HashSet<_> = self.pending.iter().map(key).collect();
        let is_mirrored = self.problem.is_mirrored();
        let text_of = |root: &Cell| {
            let mut text = Vec::new();
            let mut leaf = |part: Rect, fate| {
                format(&part, fate, &mut text);
                if is_mirrored {
                    format(&Rect { im: -part.im, ..part }, fate, &mut text);
                }
            };
            let mut stack = vec![root.clone()];
            while !stack.is_empty() {
                let mut batch = stack.split_off(stack.len().saturating_sub(Tiling::BATCH));
                for left in batch.extract_if(.., |cell| pending.contains(&key(cell))) {
                    tiling.grid.clip(&left).into_iter().for_each(|part| leaf(part, CellFate::Unknown));
                }
                tiling.step_with(&batch, &mut Vec::new(), &mut stack, &mut leaf);
            }
            text
        };
        let mut stack = vec![tiling.root()];
        while !stack.is_empty() {
            let mut tasks = Vec::new();
            while tasks.len() < TASKS_AT_ONCE
                && let Some(cell) = stack.pop()
            {
                let before = stack.len();
                if cell.side > TASK_SIDE * tiling.grid.finest && !pending.contains(&key(&cell)) {
                    tiling.step(std::slice::from_ref(&cell), &mut Vec::new(), &mut stack);
                }
                if stack.len() == before {
                    tasks.push(cell);
                }
            }
            tasks.par_iter().map(text_of).collect::<Vec<_>>().iter().try_for_each(|text| write(text))?;
        }
        Ok(())
    }
}
