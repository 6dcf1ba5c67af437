//! The search by subdivision, from the starting box to certified cycles.

use std::collections::HashSet;
use std::sync::Mutex;

use rayon::prelude::*;

use super::equation::Equation;
use super::fine;
use super::found::Found;
use super::hard::HardSearch;
use super::limits::{
    MAX_BOXES, MAX_MISSING, MAX_REGION_POINTS, MAX_SOLUTIONS, MAX_TEACHING_BOXES, MAX_TEACHING_CANDIDATES,
    MAX_UNRESOLVED,
};
use super::missing::Seeking;
use super::prove::{Certifier, Guess};
use super::unresolved::Cause;
use super::{Cycle, Explorer, Find, Method, Tests, Unresolved};
use crate::holomorphic::Charted;
use crate::lock::{locked, unwrapped};
use crate::number::{DOUBLE_BITS, Rect};
use crate::search::{self, Budget, Doubt, Halt, Kept, Step, Stepper, Theorem, Verdict, Watch};

/// The first turn of the hard boxes, in operations on long numbers.
const LEAST_WORK: u64 = 50_000;

/// Explore, certifying each accepted box at once, so that a search cut short still has results.
struct Certifying<'a> {
    explorer: &'a Explorer,
    certifier: &'a Certifier<'a>,
    cycles: Mutex<Vec<Cycle>>,
    /// The corners of accepted boxes whose solution Newton's method did not reach.
    stubborn: Mutex<HashSet<[u64; 4]>>,
}

impl Certifying<'_> {
    fn collect(&self, cell: &Rect, proof: Theorem) {
        match self.certify(cell, proof) {
            Some(cycle) => locked(&self.cycles).push(cycle),
            None => _ = locked(&self.stubborn).insert(cell.corner_bits()),
        }
    }

    /// The cycle of the solution that `proof` found in or around the box.
    fn certify(&self, cell: &Rect, proof: Theorem) -> Option<Cycle> {
        self.certifier.control.proceed()?;
        let (domain, point) = self.explorer.locate(*cell, proof);
        let steps = self.certifier.equation.steps() as usize;
        let cycle = self.certifier.certify(Guess {
            point: &Charted::plane(point),
            bits: DOUBLE_BITS,
            steps,
            proof,
        })?;
        // The domain holds just one solution, so a certified one inside it is that one.
        domain.holds(&cycle.points()[0].disc()).then(|| self.certifier.for_listing(cycle))
    }
}

impl Stepper for Certifying<'_> {
    type Cell = Rect;
    const BATCH: usize = Explorer::BATCH;

    fn is_kept(&self, cell: &Rect, verdict: Verdict) -> bool {
        !matches!(verdict, Verdict::Accept(_)) || locked(&self.stubborn).contains(&cell.corner_bits())
    }

    fn root(&self) -> Rect {
        self.explorer.root()
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        let before = steps.len();
        self.explorer.step(cells, steps, children);
        for (cell, step) in cells.iter().zip(&steps[before..]) {
            if let Verdict::Accept(proof) = step.verdict {
                self.collect(cell, proof);
            }
        }
    }
}

/// Which way of dealing with the hard boxes ended first.
enum Race {
    Searched(Found),
    /// All the solutions are found without them.
    Counted,
    Undecided,
}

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
        let stepper =
            Certifying { explorer, certifier, cycles: Mutex::default(), stubborn: Mutex::default() };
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

        let cycles = unwrapped(stepper.cycles);
        let mut found = Found { cycles, tally: outcome.tally, ..Found::default() };
        if let Some(cause) = outcome.halt.map(Cause::Halt) {
            found.unresolved = outcome.pending.iter().map(|&rect| Unresolved::new(rect, cause)).collect();
        }
        let stubborn = unwrapped(stepper.stubborn);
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

    /// Whether the region has too many cycles through it to list. Nothing was then certified.
    pub fn is_crowded(&self) -> bool {
        most_in_region(self.equation).is_some() && self.halt == Some(Halt::SolutionLimit)
    }

    /// Whether boxes were too fine for doubles, of which there can be very many.
    pub fn needs_precision(&self) -> bool {
        self.halt.is_none() && !self.fine.is_empty()
    }

    /// Whether all the solutions could be sought at once, if the hard boxes proved slow.
    pub fn has_few_solutions(&self) -> bool {
        may_close_by_count(self.equation) && self.equation.solutions() <= MAX_MISSING
    }

    /// Searches the hard boxes, unless the count closes the proof without them.
    fn resolve_hard_boxes(&mut self) {
        let Self { equation, certifier, seeks_leaders, halt, .. } = *self;
        if halt.is_none() && !is_for_teaching(equation) {
            self.found.absorb(fine::search(certifier, seeks_leaders, &mut self.fine));
        }
        let race = if halt.is_none() && may_close_by_count(certifier.equation) {
            self.race()
        } else {
            Race::Undecided
        };
        let hard = match race {
            Race::Counted => return,
            Race::Searched(hard) => hard,
            Race::Undecided => self.hard_search().run(&self.fine, &self.flat),
        };
        self.found.journal = hard.journal.clone();
        self.found.absorb(hard);
        self.found.make_distinct(equation, certifier.control);
    }

    /// Searching the hard boxes, or seeking the missing solutions, can be far the quicker. So they take ever longer turns.
    fn race(&mut self) -> Race {
        let Self { equation, certifier, .. } = *self;
        let mut work = equation.solutions().saturating_mul(8).saturating_add(LEAST_WORK);
        if let Some(hard) = self.hard_boxes_within(work) {
            return Race::Searched(hard);
        }
        let Some(mut seeking) = Seeking::beside(&mut self.found, certifier) else { return Race::Undecided };
        while seeking.goes_on_after(work) {
            work = work.saturating_mul(4);
            if let Some(hard) = self.hard_boxes_within(work) {
                return Race::Searched(hard);
            }
        }
        self.found.absorb(seeking.certified());
        self.found.make_distinct(equation, certifier.control);
        // Disjoint certified boxes that hold degree^n solutions leave none for the hard boxes.
        if self.found.is_complete() && self.found.counted() == equation.solutions() {
            Race::Counted
        } else {
            Race::Undecided
        }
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
        self.resolve_hard_boxes();
        let Self { equation, certifier, mut found, seeks_leaders, .. } = self;
        if let Some(outskirts) = &outskirts {
            outskirts.add_solutions(certifier, &mut found);
        }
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
    equation.region.is_none() && !equation.map.is_on_sphere() && !is_for_teaching(equation)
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
