//! Running the search: points are finished as they are found, and a crowd of undecided boxes is thinned.

use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use rayon::prelude::*;

use super::edge::Border;
use super::models::Models;
use super::point::Sightings;
use super::region::{Neighbours, Searched};
use super::sieve::Sieve;
use super::solution::{Afterwork, with_grace};
use super::{Cell, Obstacle, RealExplorer, RealProblem, RealSolution, SimplePoint, UnresolvedCell};
use crate::lock::{locked, unwrapped};
use crate::search::{self, Budget, Control, Doubt, Halt, Step, Stepper, Tally, Verdict, Watch};

/// Operations in one search: a few minutes' work. Relaxing and shaving are not counted, and can make it an hour's.
const WORK: f64 = 2e10;
const MOST_SOLUTIONS: u64 = 250_000;
/// A search for cycles gets a sieve if so many boxes, from its start, yield fewer solutions than this.
const PROBE: u64 = 4096;
const FRUITFUL: usize = 4;
/// More undecided boxes than this, over the dimension, are a crowd, as along a curve of solutions.
const CROWD: usize = 24_000;
/// After a crowd the search starts again, with no side cut below 2^−k of the starting box's, for each k.
const COARSER: [i32; 8] = [24, 16, 12, 9, 6, 4, 2, -1];
/// Regions of a coarse search are searched again finely, until this many have proved crowded.
const RETRIES: usize = 3;

/// An explorer that keeps what it finds.
struct Harvester<'a, 'b> {
    problem: &'a RealProblem,
    explorer: &'a RealExplorer,
    /// It may be a mere point. Sizes are measured against the explorer's own starting box.
    start: &'a Cell,
    border: &'a Border<'b>,
    found: Mutex<Sightings>,
    deferred: AtomicUsize,
}

impl Harvester<'_, '_> {
    /// Whether a search gets crowded does not depend on the threads, only how soon it notices.
    fn is_crowded(&self) -> bool {
        self.deferred.load(Relaxed) > CROWD / self.explorer.root.len()
    }
}

impl Stepper for Harvester<'_, '_> {
    type Cell = Cell;
    const BATCH: usize = RealExplorer::BATCH;

    fn root(&self) -> Cell {
        self.start.clone()
    }

    fn step(&self, cells: &[Cell], steps: &mut Vec<Step>, children: &mut Vec<Cell>) {
        for cell in cells {
            if self.is_crowded() {
                steps.push(Step { verdict: Verdict::Defer(Doubt::Flat), children: 0 });
                continue;
            }
            let seen = self.explorer.inspect(cell);
            let found = match (seen.verdict, &seen.proved) {
                (Verdict::Accept(proof), Some(proved)) => {
                    self.problem.point(self.explorer, self.border, cell, proved, proof)
                }
                _ => None,
            };
            if self.problem.system.is_halted() {
                // A test that gave up says less than it could, so the box goes back among the pending ones.
                children.push(cell.clone());
                steps.push(Step { verdict: Verdict::Contract, children: 1 });
                continue;
            }
            if let Some(found) = found {
                locked(&self.found).push(found);
            } else if let Verdict::Defer(_) = seen.verdict {
                self.deferred.fetch_add(1, Relaxed);
            }
            steps.push(seen.into_step(children));
        }
    }
}

/// Every solution in a search's starting box is found, or lies in an undecided or a pending box.
struct Harvest {
    found: Sightings,
    undecided: Vec<Cell>,
    pending: Vec<Cell>,
    halt: Option<Halt>,
    crowded: bool,
}

/// The searches that answer one problem, and what they have left so far.
struct Searches<'a> {
    problem: &'a RealProblem,
    border: Border<'a>,
    tally: Tally,
    found: Sightings,
    patches: Vec<(Neighbours, Searched)>,
    /// Those that a search did not finish.
    regions: Vec<UnresolvedCell>,
}

impl Searches<'_> {
    /// Returns the step of the last search of the whole box.
    fn run(&mut self, watch: Option<&Watch<Cell>>) -> RealExplorer {
        let problem = self.problem;
        let mut explorer = problem.explorer();
        problem.sieve_if_barren(&explorer);
        let mut harvest = self.harvest(&explorer, &problem.root, watch);
        let is_coarse = harvest.crowded;
        for k in COARSER {
            if !harvest.crowded {
                break;
            }
            explorer.floor = problem.root.iter().map(|side| side.width() * 0.5f64.powi(k)).collect();
            let coarser = self.harvest(&explorer, &problem.root, None);
            if coarser.halt.is_none() || coarser.found.len() > harvest.found.len() {
                harvest = coarser;
            } else {
                harvest.halt = coarser.halt;
            }
            if harvest.halt.is_some() {
                break;
            }
        }
        self.found = harvest.found;
        if let Some(halt) = harvest.halt {
            if is_coarse {
                harvest.pending.append(&mut harvest.undecided);
            }
            let pending = problem.merge(harvest.pending).into_iter();
            self.regions.extend(pending.map(|patch| UnresolvedCell::new(patch.hull, Obstacle::Halt(halt))));
        }
        if is_coarse {
            self.retry(problem.merge(harvest.undecided));
        } else {
            self.keep_fine(harvest.undecided);
        }
        explorer
    }

    /// Searches the patches of a coarse search again finely, the smallest first.
    fn retry(&mut self, mut patches: Vec<Neighbours>) {
        patches.sort_by_key(|patch| patch.cells.len());
        let mut retries = RETRIES;
        for patch in patches {
            if patch.hull == self.problem.root {
                self.patches.push((patch, Searched::Crowded));
            } else if retries == 0 {
                self.patches.push((patch, Searched::Coarsely));
            } else if let Some(halt) = self.problem.system.control.halted() {
                self.regions.push(UnresolvedCell::new(patch.hull, Obstacle::Halt(halt)));
            } else {
                let mut finer = self.harvest(&self.problem.explorer(), &patch.hull, None);
                retries -= usize::from(finer.crowded || finer.halt.is_some());
                if finer.crowded {
                    self.patches.push((patch, Searched::Crowded));
                } else if let Some(halt) = finer.halt {
                    self.regions.push(UnresolvedCell::new(patch.hull, Obstacle::Halt(halt)));
                } else {
                    self.found.append(&mut finer.found);
                    self.keep_fine(finer.undecided);
                }
            }
        }
    }

    fn keep_fine(&mut self, undecided: Vec<Cell>) {
        self.patches.extend(self.problem.merge(undecided).into_iter().map(|patch| (patch, Searched::Finely)));
    }

    fn harvest(&mut self, explorer: &RealExplorer, start: &Cell, watch: Option<&Watch<Cell>>) -> Harvest {
        let harvester = Harvester {
            problem: self.problem,
            explorer,
            start,
            border: &self.border,
            found: Mutex::default(),
            deferred: AtomicUsize::new(0),
        };
        let outcome = search::run(&harvester, self.problem.budget(), &self.problem.system.control, watch);
        self.tally.absorb(&outcome.tally);
        let deferred = outcome.kept.into_iter().filter(|kept| matches!(kept.verdict, Verdict::Defer(_)));
        Harvest {
            crowded: harvester.is_crowded(),
            found: unwrapped(harvester.found),
            undecided: deferred.map(|kept| kept.cell).collect(),
            pending: outcome.pending,
            halt: outcome.halt,
        }
    }
}

impl RealProblem {
    /// Searches on the current rayon pool. It always ends, and what it returns is true even if stopped.
    pub fn solve(&self, control: &Control) -> RealSolution {
        self.solve_watched(control, None)
    }

    /// The watch sees the search by `explorer()`, and not those that follow a crowd.
    pub fn solve_watched(&self, control: &Control, watch: Option<&Watch<Cell>>) -> RealSolution {
        let searching = self.under(control);
        let mut searches = Searches {
            problem: &searching,
            border: Border::new(&searching),
            tally: Tally::default(),
            found: Vec::new(),
            patches: Vec::new(),
            regions: Vec::new(),
        };
        let explorer = searches.run(watch).under(&Control::new());

        let closing = self.under(&with_grace(control));
        let halt = || control.halted().unwrap_or(Halt::Stopped);
        let (found, mut unresolved) = closing.distinct(searches.found, control);
        let mut orbits = closing.link_cycles(&found).into_iter();
        let is_cut_short =
            closing.system.is_halted() && orbits.as_slice().iter().any(|orbit| orbit.cycle.is_none());
        let known =
            found.iter().map(|found| found.cell()).chain(unresolved.iter().map(|region| &region.cell));
        let known: Vec<_> = known.cloned().collect();
        let points = found.into_iter().filter_map(|found| found.entry.ok());
        let points = points.map(|point| SimplePoint { orbit: orbits.next(), ..point }).collect();

        unresolved.append(&mut searches.regions);
        unresolved.par_extend(searches.patches.into_par_iter().map(|(patch, searched)| {
            closing
                .region(&patch, searched, &known)
                .unwrap_or_else(|| UnresolvedCell::new(patch.hull, Obstacle::Halt(halt())))
        }));
        unresolved.sort_by(|a, b| a.cell.order(&b.cell));
        RealSolution {
            problem: self.clone(),
            points,
            unresolved,
            tally: searches.tally,
            steps: Vec::new(),
            unfinished: is_cut_short.then(|| (Afterwork::Cycles, halt())),
            explorer,
        }
    }

    /// The probe runs on one thread, so that the choice is always the same.
    fn sieve_if_barren(&self, explorer: &RealExplorer) {
        // In one variable enclosures do not wrap, and in few steps they wrap little.
        if self.root.len() == 1 || self.system.iterations() <= 3 || self.is_sieved() {
            return;
        }
        let budget = Budget::new(PROBE, PROBE);
        let probe = search::run_in_turn(explorer, 0, budget, &AtomicU64::new(0), &self.system.control);
        let accepted = probe.kept.iter().filter(|kept| matches!(kept.verdict, Verdict::Accept(_))).count();
        if probe.halt == Some(Halt::BoxLimit)
            && accepted < FRUITFUL
            && let Some(sieve) = Sieve::new(&self.system, &self.root)
        {
            self.sieve.get_or_init(|| sieve);
        }
    }

    fn budget(&self) -> Budget {
        let variables = self.root.len();
        let operations = self.system.tape.length() as f64;
        let models =
            self.order().map_or(0.0, |order| 100.0 * operations + Models::cost(variables, order).min(1e6));
        let per_box =
            f64::from(self.system.iterations()) * operations + variables.pow(3) as f64 + 200.0 + models;
        Budget::new((WORK / per_box) as u64, MOST_SOLUTIONS)
    }
}
