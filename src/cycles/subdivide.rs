//! The search by subdivision, from the starting box to certified cycles.

use std::sync::atomic::AtomicU64;
use std::sync::{Mutex, PoisonError};

use super::limits::{
    MAX_BOXES, MAX_HARD_STEPS, MAX_REGION_POINTS, MAX_SOLUTIONS, MAX_TEACHING_BOXES, MAX_TEACHING_CANDIDATES,
    MAX_UNRESOLVED,
};
use super::prove::{Certifier, Guess, Resolver};
use super::{Cycle, Explorer, Find, Method, Problem, Solution, Tests, Unresolved};
use crate::number::{DOUBLE_BITS, Rect};
use crate::search::{self, Budget, Control, Doubt, Halt, Step, Stepper, Theorem, Verdict, Watch};

/// Explore, certifying each accepted box at once, so that a search cut short still has results.
struct Certifying<'a> {
    explorer: &'a Explorer,
    certifier: &'a Certifier<'a>,
    cycles: Mutex<Vec<Cycle>>,
    /// Accepted boxes whose solution Newton's method did not reach.
    stubborn: Mutex<Vec<Rect>>,
}

impl Certifying<'_> {
    /// The cycle of the solution that `proof` found in or around the box.
    fn certify(&self, cell: &Rect, proof: Theorem) -> Option<Cycle> {
        self.certifier.control.proceed()?;
        let (domain, point) = self.explorer.locate(*cell, proof);
        let steps = self.certifier.problem.steps() as usize;
        let cycle = self.certifier.certify(Guess { point: &point, bits: DOUBLE_BITS, steps, proof })?;
        // The domain holds just one solution, so a certified one inside it is that one.
        domain.holds(&cycle.points()[0].disc()).then(|| cycle.with_leader_first())
    }
}

impl Stepper for Certifying<'_> {
    type Cell = Rect;
    const BATCH: usize = Explorer::BATCH;

    fn root(&self) -> Rect {
        self.explorer.root()
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        let before = steps.len();
        self.explorer.step(cells, steps, children);
        for (cell, step) in cells.iter().zip(&steps[before..]) {
            let Verdict::Accept(proof) = step.verdict else { continue };
            match self.certify(cell, proof) {
                Some(cycle) => self.cycles.lock().unwrap_or_else(PoisonError::into_inner).push(cycle),
                None => self.stubborn.lock().unwrap_or_else(PoisonError::into_inner).push(*cell),
            }
        }
    }
}

/// The subdivision in doubles, with its hard boxes still to resolve.
pub struct Subdivision<'a> {
    certifier: &'a Certifier<'a>,
    solution: Solution,
    seeks_leaders: bool,
    /// Where the equation's derivative nearly vanishes.
    flat: Vec<Rect>,
    /// Too small, or too badly rounded.
    fine: Vec<Rect>,
    halt: Option<Halt>,
}

impl<'a> Subdivision<'a> {
    /// `problem` says where to search. The certifier's own may have a region where this has none.
    pub fn run(
        problem: &Problem,
        explorer: &Explorer,
        certifier: &'a Certifier<'a>,
        watch: Option<&Watch<Rect>>,
    ) -> Self {
        let control = certifier.control;
        let stepper =
            Certifying { explorer, certifier, cycles: Mutex::default(), stubborn: Mutex::default() };
        let per_box = if explorer.seeks_leaders() { problem.steps().into() } else { 1 };
        control.expect_accepted(if problem.counts_to_degree() { problem.solutions() / per_box } else { 0 });
        let outcome = search::run(&stepper, budget(problem), control, watch);

        let mut solution = Solution::empty(problem);
        solution.cycles = stepper.cycles.into_inner().unwrap_or_else(PoisonError::into_inner);
        if let Some(halt) = outcome.halt {
            solution.unresolved =
                outcome.pending.iter().map(|&rect| Unresolved { rect, reason: halt.reason() }).collect();
        }
        (solution.boxes, solution.tally) = (outcome.tally.boxes(), outcome.tally);
        let mut fine = stepper.stubborn.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut flat = Vec::new();
        for (index, (rect, verdict)) in outcome.kept.into_iter().enumerate() {
            // A halt leaves no time to go through millions.
            if index >= MAX_UNRESOLVED
                && control.proceed_at(index).is_none()
                && let Some(halt) = control.halted()
            {
                solution.unresolved = vec![problem.everything(halt.reason())];
                break;
            }
            match verdict {
                Verdict::Defer(Doubt::Flat) => flat.push(rect),
                Verdict::Defer(_) => fine.push(rect),
                _ => {}
            }
        }
        // Flat boxes are resolved in turn, so their order must not depend on the threads. After a
        // halt none is resolved.
        let corners =
            |rect: &Rect| [rect.re.lo(), rect.im.lo(), rect.re.hi(), rect.im.hi()].map(f64::to_bits);
        search::sort(&mut flat, &|a, b| corners(a).cmp(&corners(b)), control);
        Self { certifier, solution, seeks_leaders: explorer.seeks_leaders(), flat, fine, halt: outcome.halt }
    }

    /// Whether boxes were too fine for doubles, of which there can be very many.
    pub fn needs_precision(&self) -> bool {
        self.halt.is_none() && !self.fine.is_empty()
    }

    pub fn finish(self) -> Solution {
        let Self { certifier, mut solution, seeks_leaders, flat, fine, halt } = self;
        let problem = solution.problem.clone();
        let expected = if problem.counts_to_degree() { problem.solutions() } else { 0 };
        let resolver = Resolver {
            certifier,
            within: problem.region.as_ref(),
            seeks_leaders,
            earlier_halt: halt,
            most_boxes: MAX_HARD_STEPS / u64::from(problem.steps()).max(20) + 100 * expected,
            boxes: AtomicU64::new(0),
        };
        let findings = resolver.resolve(&fine, &flat);
        solution.boxes += resolver.boxes.into_inner();
        solution.cycles.extend(findings.cycles);
        solution.clusters = findings.clusters;
        solution.unresolved.extend(findings.unresolved);
        solution.make_distinct(certifier.control);

        // Disjoint boxes that add up to degree^n are a second, independent proof of completeness.
        if solution.is_complete() && problem.counts_to_degree() && solution.counted() != expected {
            solution.unresolved = vec![problem.everything("the count does not reach degree^n")];
        }
        // A cycle whose leader is unresolved may have its other points anywhere.
        if let Some(first) = solution.unresolved.first().filter(|_| seeks_leaders) {
            solution.unresolved = vec![problem.everything(first.reason)];
        }
        solution
    }
}

/// Whether a region has too many cycles through it to list. A search that certifies nothing finds
/// that out quickly.
pub fn is_crowded(problem: &Problem, explorer: &Explorer, control: &Control) -> bool {
    let kept = MAX_REGION_POINTS / u64::from(problem.steps());
    let could_be =
        problem.region.is_some() && problem.request().find == Find::All && problem.solutions() > kept;
    let search = || search::run(explorer, Budget { boxes: MAX_BOXES, kept }, control, None);
    could_be && !is_for_teaching(problem) && search().halt == Some(Halt::SolutionLimit)
}

fn is_for_teaching(problem: &Problem) -> bool {
    problem.request().method == Method::Poster || problem.request().tests != Tests::default()
}

fn budget(problem: &Problem) -> Budget {
    if is_for_teaching(problem) {
        Budget { boxes: MAX_TEACHING_BOXES, kept: MAX_TEACHING_CANDIDATES }
    } else {
        Budget { boxes: MAX_BOXES, kept: MAX_SOLUTIONS }
    }
}
