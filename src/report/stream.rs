//! Long lists, formatted in parallel and written in order, in bounded memory.

use std::io::{self, Write};

use rayon::prelude::*;

const ITEMS_PER_TASK: usize = 64;
const TASKS_AT_ONCE: usize = 64;

/// `format` gets each item with its index, and appends its text.
pub fn write_each<T: Sync>(
    items: &[T],
    out: &mut impl Write,
    format: impl Fn(usize, &T, &mut Vec<u8>) -> io::Result<()> + Sync,
) -> io::Result<()> {
    let tasks: Vec<_> = (0..items.len()).step_by(ITEMS_PER_TASK).collect();
    for round in tasks.chunks(TASKS_AT_ONCE) {
        let texts = round.par_iter().map(|&first| {
            let mut text = Vec::new();
            let mut share = items.iter().enumerate().skip(first).take(ITEMS_PER_TASK);
            share.try_for_each(|(index, item)| format(index, item, &mut text)).map(|()| text)
        });
        for text in texts.collect::<Vec<_>>() {
            out.write_all(&text?)?;
        }
    }
    Ok(())
}
