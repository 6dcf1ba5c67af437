//! No two listed boxes meet.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rayon::prelude::*;

use super::decimal::Side;
use super::outcome::{VerifyError, proceed, refuse};
use crate::search::Control;

/// Boxes are sorted this many at a time, so that a stop is noticed in between.
const BOXES_PER_SORT: usize = 1 << 14;

/// The real and imaginary sides of a box, and the indices of its entry and of its point.
pub type IndexedBox<'a> = (&'a Side, &'a Side, (usize, Option<usize>));

/// Merges runs that are each sorted by their left sides.
fn from_left_to_right<'a>(boxes: &[IndexedBox<'a>]) -> impl Iterator<Item = IndexedBox<'a>> {
    let head = |index: usize| Reverse((&boxes[index].0[0], index));
    let mut heads: BinaryHeap<_> = (0..boxes.len()).step_by(BOXES_PER_SORT).map(head).collect();
    std::iter::from_fn(move || {
        let Reverse((_, index)) = heads.pop()?;
        let next = index + 1;
        if next < boxes.len() && !next.is_multiple_of(BOXES_PER_SORT) {
            heads.push(head(next));
        }
        Some(boxes[index])
    })
}

/// Sweeps a vertical line from left to right. The boxes that it crosses are disjoint so far, so they are
/// ordered by height, and a new one can meet only the last that starts below its top.
pub fn require_disjoint(
    mut boxes: Vec<IndexedBox>,
    name: impl Fn((usize, Option<usize>)) -> String,
    control: &Control,
) -> Result<(), VerifyError> {
    boxes.par_chunks_mut(BOXES_PER_SORT).try_for_each(|run| {
        run.sort_by_key(|&(re, ..)| &re[0]);
        proceed(control)
    })?;

    let mut crossed = BTreeMap::new();
    let mut exits = BinaryHeap::new();
    for ([left, right], [bottom, top], place) in from_left_to_right(&boxes) {
        proceed(control)?;
        while let Some(&Reverse((_, key))) = exits.peek().filter(|Reverse((exit, _))| *exit < left) {
            crossed.remove(key);
            exits.pop();
        }
        if let Some((_, &(other_top, other))) = crossed.range::<&_, _>(..=top).next_back()
            && other_top >= bottom
        {
            return Err(refuse(name(place), format!("this box meets {}", name(other))));
        }
        crossed.insert(bottom, (top, place));
        exits.push(Reverse((right, bottom)));
    }
    Ok(())
}
