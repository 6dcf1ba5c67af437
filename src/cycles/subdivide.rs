//! The search by subdivision, from the starting box to certified cycles.

use std::ops::ControlFlow;

use rayon::prelude::*;

use super::certifying::Certifying;
use super::equation::Equation;
use super::fine;
use super::found::Found;
use super::hard::HardSearch;
use super::limits::{
    MAX_BOXES, MAX_MISSING, MAX_REGION_POINTS, MAX_SOLUTIONS, MAX_TEACHING_BOXES, MAX_TEACHING_CANDIDATES,
    MAX_UNRESOLVED,
};
use super::prove::Certifier;
use super::race::{Race, race};
use super::unresolved::Cause;
use super::{Explorer, Find, Method, Tests, Unresolved};
use crate::number::Rect;
use crate::search::{self, Budget, Doubt, Halt, Kept, Verdict, Watch};

/// The first turn of the hard boxes, in operations on long numbers.
const LEAST_WORK: u64 = 50_000;
/// About so many boxes in doubles take as long as one such operation.
const BOXES_PER_OPERATION: u64 = 4;
/// The first turn of the subdivision itself. A map whose terms do not cancel takes far fewer.
const LEAST_BOXES: u64 = 500_000;
const BOXES_PER_SOLUTION: u64 = 500;

/// The subdivision in doubles, with its hard boxes still to search.
pub struct Subdivision<'a> {
    equation: &'a Equation,
    certifier: &'a Certifier<'a>,
    found: Found,
    seeks_leaders: bool,
    /// Where the equation's derivative nearly vanishes.
    flat: Vec<Kept<Rect>>,
    /// Too small, or too badly rounded.
    fine: Vec<Kept<Rect>>,
    halt: Option<Halt>,
}

impl<'a> Subdivision<'a> {
    /// `equation` says where to search. The certifier's own may have a region where this has none.
    pub fn run(
        equation: &'a Equation,
        explorer: &Explorer,
        certifier: &'a Certifier<'a>,
        budget: Budget,
        watch: Option<&Watch<Rect>>,
    ) -> Self {
        let control = certifier.control;
        let stepper = Certifying::new(explorer, certifier);
        let seeks_leaders = explorer.seeks_leaders();
        let per_box = if seeks_leaders { equation.steps().into() } else { 1 };
        control.expect_accepted(if equation.counts_to_degree() { equation.solutions() / per_box } else { 0 });
        // A search that certifies nothing finds out quickly that a region is crowded.
        let is_tentative = most_in_region(equation).is_some();
        let mut outcome = if is_tentative {
            search::run(explorer, budget, control, watch)
        } else {
            search::run(&stepper, budget, control, watch)
        };
        if is_tentative && outcome.halt != Some(Halt::SolutionLimit) {
            outcome.kept.par_iter().for_each(|kept| {
                if let Verdict::Accept(proof) = kept.verdict {
                    stepper.collect(&kept.cell, proof);
                }
            });
        }

        // Any other search keeps only the boxes that it hands on.
        if !is_tentative && !is_for_teaching(equation) && outcome.halt == Some(Halt::SolutionLimit) {
            outcome.halt = Some(Halt::BoxLimit);
        }

        let (cycles, stubborn) = stepper.into_parts();
        let mut found = Found { cycles, tally: outcome.tally, ..Found::default() };
        if let Some(cause) = outcome.halt.map(Cause::Halt) {
            found.unresolved = outcome.pending.iter().map(|&rect| Unresolved::new(rect, cause)).collect();
        }
        let mut flat = Vec::new();
        let mut fine = Vec::new();
        for (index, kept) in outcome.kept.into_iter().enumerate() {
            // A halt leaves no time to go through millions.
            if index >= MAX_UNRESOLVED
                && control.proceed_at(index).is_none()
                && let Some(halt) = control.halted()
            {
                found.unresolved = vec![Unresolved::everything(equation, Cause::Halt(halt))];
                break;
            }
            match kept.verdict {
                Verdict::Defer(Doubt::Flat) => flat.push(kept),
                Verdict::Defer(_) => fine.push(kept),
                _ if stubborn.contains(&kept.cell.corner_bits()) => fine.push(kept),
                _ => {}
            }
        }
        // Flat boxes are searched in turn, so their order must not depend on the threads. After a
        // halt none is searched.
        search::sort(&mut flat, &|a, b| a.cell.corner_bits().cmp(&b.cell.corner_bits()), control);
        Self { equation, certifier, found, seeks_leaders, flat, fine, halt: outcome.halt }
    }

    /// `run`, unless it proves slow and the count closes the proof without it. That breaks off with the answer.
    pub fn run_or_count(
        explorer: &Explorer,
        certifier: &'a Certifier<'a>,
        watch: Option<&Watch<Rect>>,
    ) -> ControlFlow<Found, Self> {
        let Certifier { equation, control, .. } = *certifier;
        let run =
            |boxes| Self::run(equation, explorer, certifier, Budget { boxes, ..budget(equation) }, watch);
        if !has_few_solutions(equation) {
            return ControlFlow::Continue(run(budget(equation).boxes));
        }
        // What an unfinished turn has found depends on the threads, so only a halted search reports it.
        let mut furthest: Option<Self> = None;
        let within = |work: u64| {
            let boxes = work.saturating_mul(BOXES_PER_OPERATION).min(MAX_BOXES);
            let trial = run(boxes);
            if trial.boxes() < boxes && control.halted().is_none() {
                return Some(trial);
            }
            if furthest.as_ref().is_none_or(|earlier| earlier.boxes() < trial.boxes()) {
                furthest = Some(trial);
            }
            None
        };
        let mut found = Found::default();
        if let Some(outskirts) = equation.outskirts(control) {
            outskirts.add_solutions(certifier, &mut found);
        }
        let work = (LEAST_BOXES + BOXES_PER_SOLUTION * equation.solutions()) / BOXES_PER_OPERATION;
        match race(certifier, &mut found, work, within) {
            Race::Counted => ControlFlow::Break(found),
            Race::Searched(subdivision) => ControlFlow::Continue(subdivision),
            Race::Undecided => ControlFlow::Continue(match (control.halted(), furthest) {
                (Some(halt), Some(furthest)) => furthest.ended_by(halt),
                _ => run(MAX_BOXES),
            }),
        }
    }

    fn boxes(&self) -> u64 {
        self.found.tally.boxes()
    }

    /// The same, with this as the reason for all that it leaves undone.
    fn ended_by(mut self, halt: Halt) -> Self {
        for left in &mut self.found.unresolved {
            left.cause = Cause::Halt(halt);
        }
        Self { halt: Some(halt), ..self }
    }

    /// Whether the region has too many cycles through it to list. Nothing was then certified.
    pub fn is_crowded(&self) -> bool {
        most_in_region(self.equation).is_some() && self.halt == Some(Halt::SolutionLimit)
    }

    /// Whether boxes were too fine for doubles, of which there can be very many.
    pub fn needs_precision(&self) -> bool {
        self.halt.is_none() && !self.fine.is_empty()
    }

    /// Searches the hard boxes, unless the count closes the proof without them.
    fn resolve_hard_boxes(&mut self) {
        let Self { equation, certifier, seeks_leaders, halt, .. } = *self;
        if halt.is_none() && !is_for_teaching(equation) {
            self.found.absorb(fine::search(certifier, seeks_leaders, &mut self.fine));
        }
        let mut outcome = Race::Undecided;
        if halt.is_none() && may_close_by_count(certifier.equation) {
            let work = equation.solutions().saturating_mul(8).saturating_add(LEAST_WORK);
            let mut found = std::mem::take(&mut self.found);
            outcome = race(certifier, &mut found, work, |work| self.hard_boxes_within(work));
            self.found = found;
        }
        let hard = match outcome {
            Race::Counted => return,
            Race::Searched(hard) => hard,
            Race::Undecided => self.hard_search().run(&self.fine, &self.flat),
        };
        self.found.journal = hard.journal.clone();
        self.found.absorb(hard);
        self.found.make_distinct(equation, certifier.control);
    }

    /// What the hard boxes hold, if their search ends, or is halted, within so many operations on long numbers.
    fn hard_boxes_within(&self, work: u64) -> Option<Found> {
        let per_box = u64::from(self.equation.steps()) * (self.equation.map.degree() as u64).pow(2);
        let patience = (work / per_box).max(1);
        let trial = self.hard_search().within(patience).run(&self.fine, &self.flat);
        (trial.tally.boxes() < patience || self.certifier.control.halted().is_some()).then_some(trial)
    }

    fn hard_search(&self) -> HardSearch<'a> {
        HardSearch::new(self.equation, self.certifier, self.seeks_leaders, self.halt)
    }

    pub fn finish(mut self) -> Found {
        let outskirts = self.equation.outskirts(self.certifier.control);
        if let Some(outskirts) = &outskirts {
            outskirts.add_solutions(self.certifier, &mut self.found);
        }
        self.resolve_hard_boxes();
        let Self { equation, certifier, mut found, seeks_leaders, .. } = self;
        let far = outskirts.and_then(|outskirts| outskirts.unresolved(certifier.control));
        // Disjoint boxes that add up to the number of solutions are a second, independent proof of completeness.
        if found.is_complete()
            && far.is_none()
            && equation.counts_to_degree()
            && found.counted() != equation.solutions()
        {
            found.unresolved = vec![Unresolved::everything(equation, Cause::ShortCount)];
        }
        // A cycle whose leader is unresolved may have its other points anywhere.
        if seeks_leaders && let Some(first) = found.unresolved.first().or(far.as_ref()) {
            found.unresolved = vec![Unresolved::everything(equation, first.cause)];
        }
        found.unresolved.extend(far);
        found
    }
}

fn may_close_by_count(equation: &Equation) -> bool {
    equation.region.is_none() && !is_for_teaching(equation)
}

/// Whether all the solutions could be sought at once, if the boxes proved slow.
pub fn has_few_solutions(equation: &Equation) -> bool {
    may_close_by_count(equation) && equation.solutions() <= MAX_MISSING
}

/// The most boxes that a search in a region may keep, if it could find more: their cycles could not be listed.
fn most_in_region(equation: &Equation) -> Option<u64> {
    let most = MAX_REGION_POINTS / u64::from(equation.steps());
    let could_find_more =
        equation.region.is_some() && equation.find == Find::All && equation.solutions() > most;
    (could_find_more && !is_for_teaching(equation)).then_some(most)
}

fn is_for_teaching(equation: &Equation) -> bool {
    equation.method == Method::Poster || equation.tests != Tests::default()
}

pub fn budget(equation: &Equation) -> Budget {
    if is_for_teaching(equation) {
        Budget { boxes: MAX_TEACHING_BOXES, kept: MAX_TEACHING_CANDIDATES, accepted: MAX_TEACHING_CANDIDATES }
    } else {
        Budget::new(MAX_BOXES, most_in_region(equation).unwrap_or(MAX_SOLUTIONS))
    }
}
