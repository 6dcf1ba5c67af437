//! Proofs on boxes other than the one in hand, and the narrowing of a proved solution.

use super::newton::Linear;
use super::step::Flow;
use super::{Cell, RealExplorer, RealInspection, Test};
use crate::number::Interval;
use crate::search::{Reason, Verdict};

/// An iterate that stretches by more than this is better tested as a chain.
const STEEP: f64 = 1e4;

impl RealExplorer {
    /// A solution on the edge of the box is never in its interior, so try slightly larger boxes. Where
    /// rounding errors outweigh the box, try again with more precision.
    pub(super) fn inflation_test(&self, cell: &Cell, linear: &Linear, seen: &mut RealInspection) -> Flow<()> {
        if !linear.slope.is_regular() {
            return Flow::Continue(());
        }
        let mut proved = self.inflate(cell, linear, |cell| self.system.linearise(cell));
        if proved.is_none() && linear.is_drowned(cell) {
            let precisely = |cell: &Cell| self.system.linearise_precisely(cell);
            proved = precisely(cell).and_then(|linear| self.inflate(cell, &linear, precisely));
        }
        self.conclude(proved, Test::Inflation, seen)
    }

    pub(super) fn is_steep(&self, linear: &Linear) -> bool {
        self.system.iterations() > 1 && linear.slope.norm() > STEEP
    }

    /// Krawczyk's test on the chain that holds every periodic orbit from the box.
    pub(super) fn chain_test(&self, cell: &Cell, seen: &mut RealInspection) -> Flow<()> {
        // A starting box may itself be tiny, and is then no measure of the links.
        let is_narrow = |chain: &Cell| {
            let largest = chain.iter().map(|side| side.mag()).fold(0.0, f64::max);
            self.size(chain) < 0.1 || chain.iter().all(|side| side.width() < 1e-4 * largest)
        };
        let Some(chain) = self.system.chain(cell, &seen.evaluation.images).filter(is_narrow) else {
            return Flow::Continue(());
        };
        let Some(linear) = self.system.linearise(&chain) else { return Flow::Continue(()) };
        if linear.krawczyk(&chain).kept.is_none() {
            return Flow::Break((Verdict::Discard(Reason::Newton), Test::Chain));
        }
        self.conclude(self.inflate(&chain, &linear, |chain| self.system.linearise(chain)), Test::Chain, seen)
    }

    /// The one solution in `proved` is the only one that the box could hold.
    fn conclude(&self, proved: Option<Cell>, test: Test, seen: &mut RealInspection) -> Flow<()> {
        let Some(proved) = proved else { return Flow::Continue(()) };
        let holds_it = self.refinement(&proved).take(3).all(|enclosure| enclosure.meets(&seen.cell));
        seen.proved = Some(proved);
        Flow::Break((
            if holds_it { Verdict::Accept(self.theorem()) } else { Verdict::Discard(Reason::Newton) },
            test,
        ))
    }

    /// A box around `cell` that the operator maps into its own interior.
    fn inflate(
        &self,
        cell: &Cell,
        linear: &Linear,
        linearise: impl Fn(&Cell) -> Option<Linear>,
    ) -> Option<Cell> {
        let mut larger = cell.clone();
        let mut image = self.operator(linear, cell);
        for _ in 0..6 {
            // A side of no width still needs room for what the others contribute to its image.
            larger = larger.hull(&image.whole).inflated(0.1);
            let share = 1e-2 * self.size(&larger) / cell.len() as f64;
            // A chain's links may be far wider than a tiny starting box.
            if share > 1e-1 && !self.system.is_chain(cell) {
                break;
            }
            let sides = larger.iter().zip(self.root.iter().cycle());
            larger =
                sides.map(|(&side, whole)| side + Interval::around(0.0, share * whole.width())).collect();
            image = self.operator(&linearise(&larger)?, &larger);
            if image.inside {
                return Some(larger);
            }
        }
        None
    }

    /// Ever smaller enclosures of the one solution in `proved`, until doubles stop them or they reach the
    /// floor.
    pub(super) fn refinement(&self, proved: &Cell) -> impl Iterator<Item = Cell> + use<'_> {
        let next = move |cell: &Cell| {
            let is_at_floor =
                cell.iter().zip(self.floor.iter().cycle()).all(|(side, floor)| side.width() < *floor);
            if is_at_floor || self.system.is_halted() {
                return None;
            }
            let linear = self.system.linearise(cell)?;
            let mut kept = self.operator(&linear, cell).kept?;
            // Where the slopes differ by orders of magnitude, Krawczyk's operator barely contracts.
            if cell.diameter() > self.tolerance && self.size(&kept) > 0.9 * self.size(cell) {
                kept = kept.intersect(&linear.gauss_seidel(cell).kept?)?;
            }
            if cell.diameter() > self.tolerance
                && let Some((Test::TaylorInverse, zero)) = self.taylor(cell)
            {
                kept = kept.intersect(&zero)?;
            }
            (self.size(&kept) < 0.9999 * self.size(cell)).then_some(kept)
        };
        std::iter::successors(next(proved), next).take(1000)
    }

    /// How the solution of an accepted box is narrowed down, step by step.
    pub(super) fn narrowing(&self, seen: &RealInspection) -> Vec<Cell> {
        let steps = seen.proved.iter().flat_map(|proved| self.refinement(proved));
        steps.map(|step| step.iter().take(self.root.len()).copied().collect()).collect()
    }
}
