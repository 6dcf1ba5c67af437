//! Running a stepper again, in a fixed order, to see what it did.

use num_complex::Complex64;
use rayon::prelude::*;

use super::{Lens, NodeId, Replay, Tree};
use crate::number::Rect;
use crate::search::{Control, Event, Step, Stepper};

/// Batches in one parallel task.
const BATCHES_PER_TASK: usize = 16;

/// Bounds a [`trail`], should a stepper contract for ever.
const LONGEST_TRAIL: usize = 10_000;

/// How much of a search to record. Levels are recorded whole or not at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// Every box is evaluated until the tree has this many, so a small search is recorded in full.
    pub unfiltered: usize,
    /// After that, only the boxes that this resolves.
    pub lens: Lens,
    /// The most boxes to evaluate.
    pub budget: usize,
}

impl Extent {
    /// All that a picture through `lens` needs.
    pub fn through(lens: Lens) -> Self {
        Self { unfiltered: 60_000, lens, budget: 1_000_000 }
    }
}

/// Records level by level on the current rayon pool. `shadow` projects a box on the plane shown.
/// None if `control` was stopped.
pub fn record<S: Stepper>(
    stepper: &S,
    shadow: impl Fn(&S::Cell) -> Rect,
    extent: &Extent,
    control: &Control,
) -> Option<Replay> {
    let mut cells = vec![stepper.root()];
    let mut tree = Tree::new(shadow(&cells[0]));
    let (mut nodes, mut evaluated): (Vec<NodeId>, _) = (vec![0], 0);
    while !cells.is_empty() && evaluated + cells.len() <= extent.budget {
        evaluated += cells.len();
        let tasks =
            cells.par_chunks(S::BATCH * BATCHES_PER_TASK).map(|task| step_all(stepper, task, control));
        let results: Vec<_> = tasks.collect::<Option<_>>()?;
        let born: usize = results.iter().map(|(_, children)| children.len()).sum();
        let unfiltered = tree.size() + born <= extent.unfiltered;
        let mut parents = std::mem::take(&mut nodes).into_iter();
        cells.clear();
        for (steps, children) in results {
            let first = tree.size() as NodeId;
            let mut shadows = children.iter().map(&shadow);
            for (step, parent) in steps.into_iter().zip(parents.by_ref()) {
                tree.decide(parent, step.verdict, shadows.by_ref().take(step.children.into()));
            }
            for (node, cell) in (first..).zip(children) {
                if unfiltered || extent.lens.resolves(&tree.shadow(node)) {
                    nodes.push(node);
                    cells.push(cell);
                }
            }
        }
    }
    Some(Replay::new(tree))
}

fn step_all<S: Stepper>(
    stepper: &S,
    cells: &[S::Cell],
    control: &Control,
) -> Option<(Vec<Step>, Vec<S::Cell>)> {
    let mut steps = Vec::with_capacity(cells.len());
    let mut children = Vec::new();
    for batch in cells.chunks(S::BATCH) {
        stepper.step(batch, &mut steps, &mut children);
        // Asked afterwards, since a step that is cut short tells another story than the search.
        control.proceed()?;
    }
    Some((steps, children))
}

fn evaluate<S: Stepper>(stepper: &S, cell: S::Cell, level: usize) -> Event<S::Cell> {
    let mut steps = Vec::new();
    let mut children = Vec::new();
    stepper.step(std::slice::from_ref(&cell), &mut steps, &mut children);
    Event { cell, level: level as u32, verdict: steps[0].verdict, children: children.into() }
}

/// The boxes over `point`, from the root down to the one that settled it, however small. It needs no
/// recording. If the last has children, the point was cut away from it.
pub fn trail<S: Stepper>(
    stepper: &S,
    shadow: impl Fn(&S::Cell) -> Rect,
    point: Complex64,
) -> Vec<Event<S::Cell>> {
    let over_point = |cell: &S::Cell| shadow(cell).contains(point);
    let root = Some(stepper.root()).filter(over_point).map(|root| evaluate(stepper, root, 0));
    let next = |event: &Event<S::Cell>| {
        let child = event.children.iter().find(|child| over_point(child))?;
        Some(evaluate(stepper, child.clone(), event.level as usize + 1))
    };
    std::iter::successors(root, next).take(LONGEST_TRAIL).collect()
}
