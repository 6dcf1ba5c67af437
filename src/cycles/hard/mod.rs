//! The boxes that first-order models in doubles cannot decide. Each is the root of a search of its own,
//! and gets the order and the precision that it needs.

mod cell;
mod examine;
mod groups;
mod step;

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use self::cell::{HardBox, Memory};
use self::step::{HardExplorer, undecided};
use super::equation::Equation;
use super::found::Found;
use super::journal::Journal;
use super::limits::{MAX_HARD_STEPS, MAX_JOURNAL, MAX_MULTIPLICITY, MAX_UNRESOLVED};
use super::prove::Certifier;
use super::unresolved::{Cause, Unresolved};
use crate::lock::{locked, unwrapped};
use crate::number::{Patch, Rect};
use crate::search::{self, Budget, Halt, Kept, Verdict};

pub struct HardSearch<'a> {
    /// Says where to search. The certifier's own may have a region where this has none.
    equation: &'a Equation,
    certifier: &'a Certifier<'a>,
    seeks_leaders: bool,
    /// What has already ended the search, if anything.
    earlier_halt: Option<Halt>,
    most_boxes: u64,
    boxes: AtomicU64,
    journal: Mutex<Journal>,
}

impl<'a> HardSearch<'a> {
    pub fn new(
        equation: &'a Equation,
        certifier: &'a Certifier<'a>,
        seeks_leaders: bool,
        earlier_halt: Option<Halt>,
    ) -> Self {
        let expected = if equation.counts_to_degree() { equation.solutions() } else { 0 };
        let most_boxes = MAX_HARD_STEPS / u64::from(equation.steps()).max(20) + 100 * expected;
        Self {
            equation,
            certifier,
            seeks_leaders,
            earlier_halt,
            most_boxes,
            boxes: AtomicU64::new(0),
            journal: Mutex::default(),
        }
    }

    /// The same search, with no more than so many boxes.
    pub fn within(self, boxes: u64) -> Self {
        Self { most_boxes: self.most_boxes.min(boxes), ..self }
    }

    /// Finds everything sought in these boxes, on the current rayon pool. The `related` ones share what
    /// they learn, so they run in turn.
    pub fn run(self, separate: &[Kept<Rect>], related: &[Kept<Rect>]) -> Found {
        let (mut found, more) = rayon::join(|| self.run_each(separate), || self.run_in_turn(related));
        found.absorb(more);
        // A part of the journal would depend on the threads.
        if self.has_room_in_journal() && self.halt().is_none() {
            found.journal = Arc::new(unwrapped(self.journal));
        }
        found
    }

    fn run_each(&self, roots: &[Kept<Rect>]) -> Found {
        let taken = AtomicUsize::new(0);
        let work = |_| {
            let mut found = Found::default();
            while self.halt().is_none()
                && let Some(root) = roots.get(taken.fetch_add(1, Relaxed))
            {
                self.search(root, Arc::default(), &mut found);
            }
            found
        };
        let shares: Vec<_> =
            (0..rayon::current_num_threads().min(roots.len())).into_par_iter().map(work).collect();
        let mut found = Found::default();
        for share in shares {
            found.absorb(share);
        }
        self.abandon(roots.get(taken.into_inner()..).unwrap_or_default(), &mut found);
        found
    }

    fn run_in_turn(&self, mut roots: &[Kept<Rect>]) -> Found {
        let mut found = Found::default();
        let memory = Arc::default();
        while self.halt().is_none()
            && let Some(root) = roots.split_off_last()
        {
            self.search(root, Arc::clone(&memory), &mut found);
        }
        self.abandon(roots, &mut found);
        found
    }

    /// Lists the boxes that a halt has left untouched.
    fn abandon(&self, roots: &[Kept<Rect>], found: &mut Found) {
        let Some(cause) = self.halt().map(Cause::Halt) else { return };
        if roots.len() > MAX_UNRESOLVED {
            found.unresolved.push(Unresolved::everything(self.equation, cause));
        } else {
            found.unresolved.extend(roots.iter().map(|root| Unresolved::new(root.cell, cause)));
        }
    }

    fn search(&self, kept: &Kept<Rect>, memory: Arc<Mutex<Memory>>, found: &mut Found) {
        let mut patch = Patch::of(&kept.cell);
        if let Some(region) = &self.equation.region {
            let Some(part) = patch.intersect(region) else { return };
            patch = part;
        }
        let root = HardBox::new(patch, MAX_MULTIPLICITY, memory);
        let journal = if self.has_room_in_journal() { vec![undecided(&root)] } else { Vec::new() };
        let stepper = HardExplorer {
            certifier: self.certifier,
            seeks_leaders: self.seeks_leaders,
            root,
            found: Mutex::default(),
            journal: Mutex::new(journal),
        };
        let budget = Budget::new(self.most_boxes, u64::MAX);
        let outcome =
            search::run_in_turn(&stepper, kept.level + 1, budget, &self.boxes, self.certifier.control);

        found.absorb(unwrapped(stepper.found));
        found.tally.absorb(&outcome.tally);
        let mut leave =
            |cell: &HardBox, cause| found.unresolved.push(Unresolved::new(cell.patch.bounding_rect(), cause));
        for deferred in outcome.kept.iter().filter(|kept| matches!(kept.verdict, Verdict::Defer(_))) {
            leave(&deferred.cell, Cause::PrecisionLimit);
        }
        if let Some(halt) = outcome.halt {
            for pending in &outcome.pending {
                leave(pending, Cause::Halt(halt));
            }
        }
        if self.has_room_in_journal() {
            let steps = unwrapped(stepper.journal);
            locked(&self.journal).0.insert(kept.cell.corner_bits(), steps);
        }
    }

    fn has_room_in_journal(&self) -> bool {
        self.equation.keeps_journal && self.boxes.load(Relaxed) <= MAX_JOURNAL
    }

    fn halt(&self) -> Option<Halt> {
        let is_spent = self.boxes.load(Relaxed) >= self.most_boxes;
        self.earlier_halt.or(self.certifier.control.halted()).or(is_spent.then_some(Halt::BoxLimit))
    }
}
