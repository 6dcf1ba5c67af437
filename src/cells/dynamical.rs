//! Cells of the dynamical plane. One is attracted once an enclosure of its image lies in a trap.

use super::{Cell, CellFate, Evidence};
use crate::holomorphic::{Approximate, Attractor, CycleGuess, FamilyMap, Fate, Start, Trial};
use crate::number::{Circular, Disc};
use crate::search::Control;

/// Steps of an orbit, if no cycle is slow to attract, and the most in any case.
const USUAL_STEPS: f64 = 500.0;
const MOST_STEPS: f64 = 200_000.0;

/// Discs whose points all tend to a cycle.
#[derive(Debug)]
pub struct Traps {
    pub discs: Vec<Disc>,
    /// Of the cycle of each.
    pub periods: Vec<u32>,
    /// The steps that an orbit gets to reach one.
    limit: u32,
}

impl Traps {
    /// One for each cycle that floating point finds, and that is then proved to attract. Every member of `family` is f.
    pub fn new(family: &FamilyMap, f: &Approximate) -> Self {
        let parameter = Disc::point(0.0, 0.0);
        let mut discs = Vec::new();
        let mut periods = Vec::new();
        let mut limit = USUAL_STEPS;
        for Attractor { point, period, multiplier } in f.attractors() {
            if let Some((guess, linear)) = family.approach(parameter, CycleGuess { point, period })
                && let Some(cycle) = family.attraction(parameter, guess, linear)
                && let Some(trap) = family.trap(&cycle)
            {
                discs.push(trap);
                // The guess may be a multiple of the period that is proved.
                periods.push(cycle.period());
                limit = limit.max(USUAL_STEPS + 40.0 * f64::from(period) / (1.0 - multiplier.norm()));
            }
        }
        Self { discs, periods, limit: limit.min(MOST_STEPS) as u32 }
    }

    pub fn classify(
        &self,
        family: &FamilyMap,
        cells: &[Cell],
        control: &Control,
        mut witness: impl FnMut(&dyn Fn() -> Evidence),
    ) -> Vec<CellFate> {
        let parameter = Disc::point(0.0, 0.0);
        let trials: Vec<_> =
            cells.iter().map(|cell| Trial { parameter, start: cell.cover(), limit: self.limit }).collect();
        let mut fates = Vec::with_capacity(cells.len());
        for (trial, fate) in trials.iter().zip(family.follow(&trials, Start::Points, &self.discs, control)) {
            witness(&|| Evidence::Orbits(*trial, fate));
            fates.push(match fate {
                Fate::Escapes { .. } => CellFate::Escapes,
                Fate::Trapped { trap, .. } => CellFate::Attracted(self.periods[trap]),
                Fate::Lost { .. } => CellFate::Unknown,
            });
        }
        fates
    }
}
