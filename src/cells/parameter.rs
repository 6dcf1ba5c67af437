//! Cells of the parameter plane. One escapes if some critical orbit does, and is attracted if they all are.

use smallvec::SmallVec;

use super::critical::{CriticalDiscs, CriticalPoints, whole_groups};
use super::{Cell, CellFate, Classifier, Evidence};
use crate::holomorphic::{Attraction, Fate, Start, Trial, cover};
use crate::number::{Circular, Disc};
use crate::search::Control;

impl Classifier {
    pub(super) fn classify_parameters(
        &self,
        critical: &CriticalPoints,
        cells: &mut [Cell],
        finest: f64,
        control: &Control,
        mut witness: impl FnMut(&dyn Fn() -> Evidence),
    ) -> Vec<CellFate> {
        let discs: Vec<_> = cells.iter().map(|cell| critical.on(&self.family, &cell.cover())).collect();
        let mut fates = vec![CellFate::Unknown; cells.len()];
        witness(&|| Evidence::NoCriticalPoints);
        self.prove_escapes(cells, &discs, control, &mut fates, &mut witness);
        for (k, cell) in cells.iter_mut().enumerate().filter(|(_, cell)| !cell.cycles.is_empty()) {
            match self.prove_attraction(cell, &discs[k], control) {
                Some(longest) => {
                    witness(&|| Evidence::Cycles(longest.into(), cell.cycles.len()));
                    fates[k] = CellFate::Attracted(longest.period());
                }
                None => witness(&|| Evidence::Unproved),
            }
        }
        // Where each critical point has a cycle of its own, those cycles still hold at this centre.
        let needs_cycles = |k: usize| {
            fates[k] == CellFate::Unknown
                && cells[k].side > finest
                && cells[k].cycles.len() != discs[k].len().max(1)
        };
        let wanting: Vec<_> = (0..cells.len()).filter(|&k| needs_cycles(k)).collect();
        self.guess_cycles(cells, &wanting, critical, control);
        fates
    }

    /// Orbits near the set's edge take longer the closer they are, so smaller cells get more steps.
    fn trials(&self, cell: &Cell, discs: &[Disc]) -> impl Iterator<Item = Trial> {
        let parameter = cell.cover();
        let across = (self.bound.unwrap_or(4.0) / cell.side) as u128;
        let levels = across.max(1).ilog2().clamp(3, 64);
        let limit = (4 * levels * levels).next_power_of_two();
        discs.iter().map(move |&start| Trial { parameter, start, limit })
    }

    fn prove_escapes(
        &self,
        cells: &[Cell],
        discs: &[CriticalDiscs],
        control: &Control,
        fates: &mut [CellFate],
        witness: &mut impl FnMut(&dyn Fn() -> Evidence),
    ) {
        let tried = || (0..cells.len()).filter(|&k| cells[k].cycles.is_empty() && !discs[k].is_empty());
        let trials: Vec<_> = tried().flat_map(|k| self.trials(&cells[k], &discs[k])).collect();
        let outcomes = self.family.follow(&trials, Start::Parameters, &[], control);
        let mut first = 0;
        for k in tried() {
            let escaping = whole_groups(&discs[k], |i| matches!(outcomes[first + i], Fate::Escapes { .. }));
            if !escaping.is_empty() {
                fates[k] = CellFate::Escapes;
            }
            witness(&|| {
                let lost = || (0..discs[k].len()).find(|i| matches!(outcomes[first + i], Fate::Lost { .. }));
                let shown = first + escaping.first().copied().or_else(lost).unwrap_or(0);
                Evidence::Orbits(trials[shown], outcomes[shown])
            });
            first += discs[k].len();
        }
    }

    /// The longest cycle, if every critical point is proved to tend to one. It moves the cell's guesses to its own
    /// centre, and drops them all if one no longer attracts there.
    ///
    /// Each attracting cycle attracts a critical point (Fatou). So if the critical points of unknown fate are no more
    /// than the cycles which none is proved to reach, each of them tends to one of those.
    fn prove_attraction(&self, cell: &mut Cell, discs: &[Disc], control: &Control) -> Option<Attraction> {
        // The usual margin about the cell keeps its corners off the component's very edge, where no iteration could confirm it.
        let parameter = cover(&cell.rect());
        let moved: Option<SmallVec<[_; 1]>> =
            cell.cycles.iter().map(|&guess| self.family.approach(parameter, guess)).collect();
        cell.cycles = moved.iter().flatten().map(|&(guess, _)| guess).collect();
        let prove = |(guess, linear)| self.family.attraction(parameter, guess, linear);
        let cycles: SmallVec<[_; 1]> = moved?.into_iter().map(prove).collect::<Option<_>>()?;
        let are_distinct = (1..cycles.len())
            .all(|k| cycles[..k].iter().all(|other| self.family.are_distinct(&cycles[k], other)));
        if discs.is_empty() || !are_distinct {
            return None;
        }
        if cycles.len() < discs.len() {
            let traps: Vec<_> = cycles.iter().map(|cycle| self.family.trap(cycle)).collect::<Option<_>>()?;
            let fates = self.family.follow(
                &self.trials(cell, discs).collect::<Vec<_>>(),
                Start::Parameters,
                &traps,
                control,
            );
            let trapped = whole_groups(discs, |i| matches!(fates[i], Fate::Trapped { .. }));
            let is_reached = |&cycle: &usize| {
                trapped.iter().any(|&i| matches!(fates[i], Fate::Trapped { trap, .. } if trap == cycle))
            };
            if discs.len() - trapped.len() > (0..cycles.len()).filter(|cycle| !is_reached(cycle)).count() {
                return None;
            }
        }
        cycles.into_iter().max_by_key(Attraction::period)
    }

    /// Gives the cells of these indices the cycles that attract the critical points at their centres, if all are attracted.
    fn guess_cycles(
        &self,
        cells: &mut [Cell],
        wanting: &[usize],
        critical: &CriticalPoints,
        control: &Control,
    ) {
        let mut trials = Vec::new();
        let mut counts = Vec::new();
        for &k in wanting {
            let centre = cells[k].cover().centre();
            let points = critical.on(&self.family, &centre);
            trials.extend(self.trials(&cells[k], &points).map(|trial| Trial { parameter: centre, ..trial }));
            counts.push(points.len());
        }
        let guesses = self.family.guess(&trials, control);
        let mut rest = &guesses[..];
        for (&k, count) in wanting.iter().zip(counts) {
            let cell = &mut cells[k];
            let own = rest.split_off(..count).unwrap_or_default();
            cell.cycles.clear();
            if own.contains(&None) {
                continue;
            }
            for guess in own.iter().flatten() {
                let Some((cycle, _)) = self.family.approach(cell.cover().centre(), *guess) else {
                    cell.cycles.clear();
                    break;
                };
                if !cell.cycles.iter().any(|&known| self.family.seem_the_same(cell.centre, known, cycle)) {
                    cell.cycles.push(cycle);
                }
            }
        }
    }
}
