//! The search for parameters, from the starting box to the sorted list.

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::found::distinct;
use super::hard::HardParameters;
use super::problem::MAX_LISTED;
use super::{Centres, CentresProblem, Condition, Parameter, ParameterExplorer, Root};
use crate::holomorphic::Enclosure;
use crate::lock::{locked, unwrapped};
use crate::number::{Circular, Magnitude, Rect, Size};
use crate::search::{self, Budget, Control, Error, Halt, Kept, Step, Stepper, Tally, Verdict, Watch};

const MAX_BOXES: u64 = 1 << 38;
/// Boxes that may be handed on.
const MAX_HARD_ROOTS: u64 = 1 << 20;
/// Boxes at high order or precision, times the steps of the orbit.
const MAX_HARD_STEPS: u64 = 100_000_000;
const PRECISION_LIMIT: &str = "precision limit";

#[derive(Default)]
struct Harvest {
    parameters: Vec<Parameter>,
    count: u64,
    real: u64,
    /// Parameters whose boxes were not shrunk to the tolerance, as after a halt.
    wide: Vec<Rect>,
}

/// Explore, taking each parameter as its box is accepted.
struct Harvesting<'a> {
    explorer: ParameterExplorer<'a>,
    problem: &'a CentresProblem,
    control: &'a Control,
    lists: bool,
    harvest: Mutex<Harvest>,
}

impl Harvest {
    /// In a search of the upper half-plane, a parameter off the axis stands for its conjugate too.
    fn add(&mut self, parameter: Parameter, is_mirrored: bool, lists: bool) {
        let has_twin = is_mirrored && parameter.is_real == Some(false);
        self.count += 1 + u64::from(has_twin);
        self.real += u64::from(parameter.is_real == Some(true));
        if lists {
            self.parameters.extend(has_twin.then(|| parameter.conj()));
            self.parameters.push(parameter);
        }
    }
}

impl Harvesting<'_> {
    /// The same parameter, in a box within the tolerance.
    fn narrowed(&self, Root { disc, is_real, function }: Root) -> Option<Parameter> {
        let mut enclosure = Enclosure::from(disc);
        let mut is_off_axis = disc.centre.im.abs() > 2.0 * disc.radius;
        if Magnitude::of(4.0 * disc.radius) > self.problem.tolerance {
            // This disc is inside the accepted box, where the function has no other zero.
            let outer = disc.to_ball()?.widened(Magnitude::of(disc.radius));
            let orbit = self.problem.long_orbit(self.control);
            let radius = self.problem.tolerance.shifted(-2).or_less(outer.radius().shifted(-4));
            let (inner, _) = orbit.tighten(function, &outer, 1, radius)?;
            if inner.radius() > radius {
                return None;
            }
            is_off_axis = inner.imaginary_part().lower() > radius;
            enclosure = if is_real { inner.real_part() } else { inner }.into();
        }
        let is_real = if is_real { Some(true) } else { is_off_axis.then_some(false) };
        Some(Parameter { enclosure, multiplicity: 1, is_real, near_edge: false })
    }
}

impl Stepper for Harvesting<'_> {
    type Cell = Rect;
    const BATCH: usize = ParameterExplorer::BATCH;

    fn is_kept(&self, _: &Self::Cell, verdict: Verdict) -> bool {
        matches!(verdict, Verdict::Defer(_))
    }

    fn root(&self) -> Rect {
        self.explorer.root()
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        let mut found = Vec::new();
        self.explorer.step_with(cells, steps, children, |root| found.push((root.disc, self.narrowed(root))));
        if found.is_empty() {
            return;
        }
        let mut harvest = locked(&self.harvest);
        for (disc, parameter) in found {
            match parameter {
                Some(parameter) => harvest.add(parameter, self.explorer.is_mirrored, self.lists),
                None => harvest.wide.push(disc.bounding_rect()),
            }
        }
    }
}

impl CentresProblem {
    /// Works on the current rayon pool. Unless it `lists` the parameters, its memory does not grow with their number.
    pub fn solve(
        self: &Arc<Self>,
        lists: bool,
        control: &Control,
        watch: Option<&Watch<Rect>>,
    ) -> Result<Centres, Error> {
        if lists {
            self.require_at_most(MAX_LISTED, "listed")?;
        }
        let mut centres = Centres {
            problem: self.clone(),
            parameters: Vec::new(),
            clusters: Vec::new(),
            unresolved: Vec::new(),
            count: 0,
            real: 0,
            near_edge: 0,
            tally: Tally::default(),
        };
        if self.expected == Some(0) {
            return Ok(centres);
        }
        let explorer = ParameterExplorer::new(self, control);
        let is_mirrored = explorer.is_mirrored;
        let expected = if self.region.is_none() { self.expected } else { None };
        control.expect_accepted(expected.unwrap_or(0) >> u32::from(is_mirrored));
        let stepper = Harvesting { explorer, problem: self, control, lists, harvest: Mutex::default() };
        let budget = Budget {
            boxes: MAX_BOXES,
            kept: MAX_HARD_ROOTS,
            accepted: if lists { MAX_LISTED } else { u64::MAX },
        };
        let outcome = search::run(&stepper, budget, control, watch);

        let mut harvest = unwrapped(stepper.harvest);
        centres.tally = outcome.tally;
        let is_swamped = outcome.kept.len() as u64 >= MAX_HARD_ROOTS;
        let reason = if is_swamped {
            "too many boxes are past double precision"
        } else {
            outcome.halt.or(control.halted()).map_or(PRECISION_LIMIT, Halt::reason)
        };
        centres
            .unresolved
            .extend(outcome.pending.into_iter().chain(harvest.wide.drain(..)).map(|rect| (rect, reason)));
        for parameter in self.search_hard_boxes(&outcome.kept, outcome.halt, control, &mut centres) {
            if is_mirrored && parameter.is_real == Some(false) && parameter.enclosure.centre().im < 0.0 {
                continue;
            }
            centres.near_edge += u64::from(parameter.near_edge);
            if parameter.multiplicity == 1 {
                harvest.add(parameter, is_mirrored, lists);
                continue;
            }
            centres
                .clusters
                .extend((is_mirrored && parameter.is_real == Some(false)).then(|| parameter.conj()));
            centres.clusters.push(parameter);
        }
        centres.parameters = harvest.parameters;
        centres.count = harvest.count;
        centres.real = harvest.real;
        // A halt may leave the list in any order.
        search::sort(&mut centres.parameters, &|a, b| a.enclosure.order(&b.enclosure), control);

        if is_mirrored {
            let mirrored: Vec<_> = centres
                .unresolved
                .iter()
                .map(|&(Rect { re, im }, reason)| (Rect { re, im: -im }, reason))
                .collect();
            centres.unresolved.extend(mirrored);
        }
        // Disjoint boxes that add up to the degree are a second, independent proof of completeness.
        if centres.is_complete()
            && expected.is_some_and(|expected| expected != centres.count + centres.clustered())
        {
            centres.unresolved.push((self.extent, "the count does not reach the degree"));
        }
        Ok(centres)
    }

    /// What lies in the boxes that were handed on, each once. What is left goes to `centres`.
    fn search_hard_boxes(
        &self,
        roots: &[Kept<Rect>],
        halt: Option<Halt>,
        control: &Control,
        centres: &mut Centres,
    ) -> Vec<Parameter> {
        let Condition { preperiod, period } = self.condition();
        let budget = Budget::new(MAX_HARD_STEPS / u64::from(preperiod + period).max(20), u64::MAX);
        let boxes = AtomicU64::new(0);
        let shared = Mutex::new((centres, Vec::new()));
        roots.par_iter().for_each(|root| {
            if let Some(halt) = halt.or(control.halted()) {
                return locked(&shared).0.unresolved.push((root.cell, halt.reason()));
            }
            let Some(stepper) = HardParameters::new(self, &root.cell, control) else { return };
            let outcome = search::run_in_turn(&stepper, root.level + 1, budget, &boxes, control);
            let (centres, found) = &mut *locked(&shared);
            found.append(&mut unwrapped(stepper.found));
            centres.tally.absorb(&outcome.tally);
            if outcome.halt.is_some()
                || outcome.kept.iter().any(|kept| matches!(kept.verdict, Verdict::Defer(_)))
            {
                centres.unresolved.push((root.cell, outcome.halt.map_or(PRECISION_LIMIT, Halt::reason)));
            }
        });
        distinct(unwrapped(shared).1)
    }
}
