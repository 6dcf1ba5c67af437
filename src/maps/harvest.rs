//! Running the search: points are finished as they are found, and a crowd of undecided boxes is thinned.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::models::Models;
use super::{Cell, Explorer, Obstacle, Point, Problem, Region, Solution};
use crate::search::{self, Budget, Control, Doubt, Halt, Step, Stepper, Tally, Verdict, Watch};

/// Operations in one search: a few minutes' work.
const WORK: f64 = 2e10;
const MOST_SOLUTIONS: u64 = 250_000;
/// More undecided boxes than this, over the dimension, are a crowd: a curve of solutions, most likely.
const CROWD: usize = 24_000;
/// After a crowd the search starts again, with no side cut below 2^−k of the starting box's, for each k.
const COARSER: [i32; 8] = [24, 16, 12, 9, 6, 4, 2, -1];
/// Regions of a coarse search are searched again finely, until this many have proved crowded.
const RETRIES: usize = 3;

/// An explorer that keeps what it finds.
struct Harvester<'a> {
    problem: &'a Problem,
    explorer: &'a Explorer,
    found: Mutex<Vec<Result<Point, Region>>>,
    deferred: AtomicUsize,
}

impl Harvester<'_> {
    /// Whether a search gets crowded does not depend on the threads, only how soon it notices.
    fn is_crowded(&self) -> bool {
        self.deferred.load(Relaxed) > CROWD / self.explorer.root.len()
    }
}

impl Stepper for Harvester<'_> {
    type Cell = Cell;
    const BATCH: usize = Explorer::BATCH;

    fn root(&self) -> Cell {
        self.explorer.root()
    }

    fn step(&self, cells: &[Cell], steps: &mut Vec<Step>, children: &mut Vec<Cell>) {
        for cell in cells {
            if self.is_crowded() {
                steps.push(Step { verdict: Verdict::Defer(Doubt::Flat), children: 0 });
                continue;
            }
            let seen = self.explorer.inspect(cell);
            if let (Verdict::Accept(proof), Some(proved)) = (seen.verdict, &seen.proved) {
                let point = self.problem.point(self.explorer, proved, proof);
                self.found.lock().unwrap_or_else(PoisonError::into_inner).extend(point);
            } else if let Verdict::Defer(_) = seen.verdict {
                self.deferred.fetch_add(1, Relaxed);
            }
            steps.push(seen.into_step(children));
        }
    }
}

/// Every solution in a search's starting box is found, or lies in an undecided or a pending box.
struct Harvest {
    found: Vec<Result<Point, Region>>,
    undecided: Vec<Cell>,
    pending: Vec<Cell>,
    halt: Option<Halt>,
    crowded: bool,
}

impl Problem {
    /// Searches on the current rayon pool. It always ends, and what it returns is true even if stopped.
    pub fn solve(&self, control: &Control) -> Solution {
        self.solve_watched(control, None)
    }

    /// The watch sees the search by `explorer()`, and not those that follow a crowd.
    pub fn solve_watched(&self, control: &Control, watch: Option<&Watch<Cell>>) -> Solution {
        let fine = self.explorer().under(control);
        let (mut explorer, mut tally) = (fine.clone(), Tally::default());
        let mut harvest = self.harvest(&fine, watch, &mut tally);
        let mut retries = if harvest.crowded { RETRIES } else { 0 };
        for k in COARSER {
            if harvest.crowded && control.halted().is_none() {
                explorer.floor = self.root.iter().map(|side| side.width() * 0.5f64.powi(k)).collect();
                harvest = self.harvest(&explorer, None, &mut tally);
            }
        }
        let mut hulls = self.merge(harvest.undecided);
        hulls.sort_by_key(|(_, boxes)| *boxes);
        let mut undecided = Vec::new();
        for (hull, _) in hulls {
            let again = retries > 0 && hull != self.root && control.halted().is_none();
            match again
                .then(|| self.harvest(&Explorer { root: hull.clone(), ..fine.clone() }, None, &mut tally))
            {
                Some(mut finer) if !finer.crowded && finer.halt.is_none() => {
                    harvest.found.append(&mut finer.found);
                    undecided.append(&mut finer.undecided);
                }
                _ => {
                    retries = retries.saturating_sub(1);
                    undecided.push(hull);
                }
            }
        }
        let mut regions: Vec<_> =
            self.merge(undecided).into_iter().map(|(hull, _)| self.region(hull)).collect();
        if let Some(halt) = harvest.halt {
            let pending = self.merge(harvest.pending).into_iter();
            regions.extend(pending.map(|(cell, _)| Region {
                cell,
                obstacle: Obstacle::Halt(halt),
                existence: None,
            }));
        }
        Solution::new(self, explorer.under(&Control::new()), harvest.found, regions, tally)
    }

    fn harvest(&self, explorer: &Explorer, watch: Option<&Watch<Cell>>, tally: &mut Tally) -> Harvest {
        let harvester =
            Harvester { problem: self, explorer, found: Mutex::default(), deferred: AtomicUsize::new(0) };
        let outcome = search::run(&harvester, self.budget(), &explorer.control, watch);
        tally.absorb(&outcome.tally);
        let deferred = outcome.kept.into_iter().filter(|(_, verdict)| matches!(verdict, Verdict::Defer(_)));
        Harvest {
            crowded: harvester.is_crowded(),
            found: harvester.found.into_inner().unwrap_or_else(PoisonError::into_inner),
            undecided: deferred.map(|(cell, _)| cell).collect(),
            pending: outcome.pending,
            halt: outcome.halt,
        }
    }

    fn budget(&self) -> Budget {
        let (variables, operations) = (self.root.len(), self.system.tape.length() as f64);
        let models =
            self.order().map_or(0.0, |order| 100.0 * operations + Models::cost(variables, order).min(1e6));
        let per_box =
            f64::from(self.system.iterations()) * operations + variables.pow(3) as f64 + 200.0 + models;
        Budget { boxes: (WORK / per_box) as u64, kept: MOST_SOLUTIONS }
    }
}
