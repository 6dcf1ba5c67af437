//! Depth-first subdivision on the current rayon pool.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Mutex, OnceLock};

use super::{Control, Event, Halt, Progress, Step, Stepper, Tally, Verdict, Watch};
use crate::lock::{locked, unwrapped};

/// Calls of the step between two looks at the shared state.
const CALLS_PER_SHIFT: usize = 16;

/// What makes every search end.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub boxes: u64,
    /// Boxes in the outcome's list.
    pub kept: u64,
    pub accepted: u64,
}

impl Budget {
    pub fn new(boxes: u64, kept: u64) -> Self {
        Self { boxes, kept, accepted: u64::MAX }
    }
}

/// Every solution sought lies in a `kept` or a `pending` box. Their order depends on the threads;
/// the contents of a run that did not halt do not.
#[derive(Debug)]
pub struct Outcome<Cell> {
    /// Accepted and deferred boxes.
    pub kept: Vec<Kept<Cell>>,
    pub pending: Vec<Cell>,
    /// Why there are pending boxes.
    pub halt: Option<Halt>,
    pub tally: Tally,
}

#[derive(Debug)]
pub struct Kept<Cell> {
    pub cell: Cell,
    pub verdict: Verdict,
    pub level: u32,
}

impl<Cell> Default for Outcome<Cell> {
    fn default() -> Self {
        Self { kept: Vec::new(), pending: Vec::new(), halt: None, tally: Tally::default() }
    }
}

pub fn run<S: Stepper>(
    stepper: &S,
    budget: Budget,
    control: &Control,
    watch: Option<&Watch<S::Cell>>,
) -> Outcome<S::Cell> {
    control.restart_fraction();
    let boxes = AtomicU64::new(0);
    let search = Search::new(stepper, budget, &boxes, control, watch);
    let place = Place { level: 0, watched: watch.is_some(), share: 1.0 };
    let stack = Stack { cells: vec![stepper.root()], places: vec![place] };
    rayon::scope(|scope| search.work(Some(scope), stack));
    search.into_outcome()
}

/// Goes on from a box that another search kept, with its root at `level`. It runs on this thread, always taking
/// the newest box next, so its steps may learn from those before them and still give one result.
/// Each step is counted in `boxes` at once, so several such searches can share one budget.
pub fn run_in_turn<S: Stepper>(
    stepper: &S,
    level: u32,
    budget: Budget,
    boxes: &AtomicU64,
    control: &Control,
) -> Outcome<S::Cell> {
    let search = Search::new(stepper, budget, boxes, control, None);
    let place = Place { level, watched: false, share: 0.0 };
    search.work(None, Stack { cells: vec![stepper.root()], places: vec![place] });
    search.into_outcome()
}

/// Where a box stands in the recursion tree.
#[derive(Clone, Copy)]
struct Place {
    level: u32,
    watched: bool,
    share: f64,
}

struct Stack<Cell> {
    cells: Vec<Cell>,
    places: Vec<Place>,
}

impl<Cell> Stack<Cell> {
    /// Takes every other box, so that both halves get large boxes and small ones.
    fn deal(&mut self) -> Self {
        fn alternate<T>(items: &mut Vec<T>) -> Vec<T> {
            let mut take = false;
            let every_other = |_: &mut T| {
                take = !take;
                take
            };
            items.extract_if(.., every_other).collect()
        }
        Self { cells: alternate(&mut self.cells), places: alternate(&mut self.places) }
    }
}

/// Replaces the `batch` by the items of the `stack` from `top` on.
fn move_top<T: Clone>(stack: &mut Vec<T>, top: usize, batch: &mut Vec<T>) {
    batch.clear();
    batch.extend_from_slice(&stack[top..]);
    stack.truncate(top);
}

struct Search<'a, S: Stepper> {
    stepper: &'a S,
    budget: Budget,
    control: &'a Control,
    watch: Option<&'a Watch<S::Cell>>,
    boxes: &'a AtomicU64,
    kept: AtomicU64,
    accepted: AtomicU64,
    workers: AtomicUsize,
    halt: OnceLock<Halt>,
    outcome: Mutex<Outcome<S::Cell>>,
}

impl<'a, S: Stepper> Search<'a, S> {
    fn new(
        stepper: &'a S,
        budget: Budget,
        boxes: &'a AtomicU64,
        control: &'a Control,
        watch: Option<&'a Watch<S::Cell>>,
    ) -> Self {
        Self {
            stepper,
            budget,
            control,
            watch,
            boxes,
            kept: AtomicU64::new(0),
            accepted: AtomicU64::new(0),
            workers: AtomicUsize::new(1),
            halt: OnceLock::new(),
            outcome: Mutex::default(),
        }
    }

    fn into_outcome(self) -> Outcome<S::Cell> {
        let mut outcome = unwrapped(self.outcome);
        if !outcome.pending.is_empty() {
            outcome.halt = self.halt.into_inner();
        }
        outcome
    }

    /// With a `scope`, it shares its boxes with any thread that is idle.
    fn work<'scope>(&'scope self, scope: Option<&rayon::Scope<'scope>>, mut stack: Stack<S::Cell>) {
        let mut mine = Outcome::default();
        while !stack.cells.is_empty() && !self.must_halt() {
            self.shift(if scope.is_some() { CALLS_PER_SHIFT } else { 1 }, &mut stack, &mut mine);
            // Handed in as they come, since copying millions at the end would delay a stop.
            if !mine.kept.is_empty() {
                locked(&self.outcome).kept.append(&mut mine.kept);
            }
            if let Some(scope) = scope
                && stack.cells.len() > 1
                && self.workers.load(Relaxed) < rayon::current_num_threads()
            {
                self.workers.fetch_add(1, Relaxed);
                let half = stack.deal();
                scope.spawn(move |scope| self.work(Some(scope), half));
            }
        }
        self.workers.fetch_sub(1, Relaxed);
        let mut all = locked(&self.outcome);
        all.pending.append(&mut stack.cells);
        all.tally.absorb(&mine.tally);
    }

    fn must_halt(&self) -> bool {
        let halt = match self.control.halted() {
            Some(halt) => halt,
            None if self.boxes.load(Relaxed) >= self.budget.boxes => Halt::BoxLimit,
            None if self.kept.load(Relaxed) > self.budget.kept => Halt::SolutionLimit,
            None if self.accepted.load(Relaxed) > self.budget.accepted => Halt::SolutionLimit,
            None => return false,
        };
        self.halt.get_or_init(|| halt);
        true
    }

    /// Works on the top of the stack for so many `calls` of the step, then publishes the progress made.
    fn shift(&self, calls: usize, stack: &mut Stack<S::Cell>, mine: &mut Outcome<S::Cell>) {
        let mut cells = Vec::with_capacity(S::BATCH);
        let mut places = Vec::with_capacity(S::BATCH);
        let mut steps = Vec::with_capacity(S::BATCH);
        let mut events = Vec::new();
        let mut progress = Progress::default();
        for _ in 0..calls {
            let top = stack.cells.len().saturating_sub(S::BATCH);
            move_top(&mut stack.cells, top, &mut cells);
            move_top(&mut stack.places, top, &mut places);
            steps.clear();
            self.stepper.step(&cells, &mut steps, &mut stack.cells);
            progress.boxes += cells.len() as u64;
            for ((cell, place), &Step { verdict, children }) in cells.iter().zip(&places).zip(&steps) {
                let watched = place.watched && self.watch.is_some_and(|watch| watch.wants(cell));
                if watched {
                    let children =
                        stack.cells[stack.places.len()..][..children.into()].iter().cloned().collect();
                    events.push(Event { cell: cell.clone(), level: place.level, verdict, children });
                }
                mine.tally.count(place.level, verdict);
                if children > 0 {
                    let child =
                        Place { level: place.level + 1, watched, share: place.share / f64::from(children) };
                    for _ in 0..children {
                        stack.places.push(child);
                    }
                    continue;
                }
                progress.fraction += place.share;
                if !matches!(verdict, Verdict::Discard(_)) {
                    progress.accepted += u64::from(matches!(verdict, Verdict::Accept(_)));
                    if self.stepper.is_kept(cell, verdict) {
                        mine.kept.push(Kept { cell: cell.clone(), verdict, level: place.level });
                    }
                }
            }
            if stack.cells.is_empty() || calls > 1 && self.control.halted().is_some() {
                break;
            }
        }
        self.boxes.fetch_add(progress.boxes, Relaxed);
        self.kept.fetch_add(mine.kept.len() as u64, Relaxed);
        self.accepted.fetch_add(progress.accepted, Relaxed);
        self.control.advance(progress);
        if let Some(watch) = self.watch {
            watch.send(events);
        }
    }
}
