//! Explore, certifying each accepted box at once, so that a search cut short still has results.

use std::collections::HashSet;
use std::sync::Mutex;

use super::prove::{Certifier, Guess};
use super::{Cycle, Explorer};
use crate::holomorphic::Charted;
use crate::lock::{locked, unwrapped};
use crate::number::{DOUBLE_BITS, Rect};
use crate::search::{Step, Stepper, Theorem, Verdict};

pub struct Certifying<'a> {
    explorer: &'a Explorer,
    certifier: &'a Certifier<'a>,
    cycles: Mutex<Vec<Cycle>>,
    /// The corners of accepted boxes whose solution Newton's method did not reach.
    stubborn: Mutex<HashSet<[u64; 4]>>,
}

impl<'a> Certifying<'a> {
    pub fn new(explorer: &'a Explorer, certifier: &'a Certifier<'a>) -> Self {
        Self { explorer, certifier, cycles: Mutex::default(), stubborn: Mutex::default() }
    }

    /// The cycles, and the corners of the stubborn boxes.
    pub fn into_parts(self) -> (Vec<Cycle>, HashSet<[u64; 4]>) {
        (unwrapped(self.cycles), unwrapped(self.stubborn))
    }

    pub fn collect(&self, cell: &Rect, proof: Theorem) {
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
