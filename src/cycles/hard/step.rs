//! The step for one hard box.

use std::sync::Mutex;

use super::cell::{HardBox, Memory};
use super::examine::{Examination, Finding, examine};
use super::groups::take_group;
use crate::cycles::found::Found;
use crate::cycles::journal::HardStep;
use crate::cycles::limits::{MAX_BITS, MAX_JOURNAL, MAX_MULTIPLICITY};
use crate::cycles::prove::{Certifier, Cycle, Guess, next_precision};
use crate::holomorphic::Charted;
use crate::lock::locked;
use crate::number::{Ball, Circular, DOUBLE_BITS, DOUBLE_DOUBLE_BITS, Patch};
use crate::search::{Doubt, Reason, Step, Stepper, Theorem, Verdict};

/// Decides one box that Explore handed on, and those below it. Its steps must be run in turn.
pub struct HardExplorer<'a> {
    pub certifier: &'a Certifier<'a>,
    pub seeks_leaders: bool,
    pub root: HardBox,
    pub found: Mutex<Found>,
    /// Empty if no journal is kept.
    pub journal: Mutex<Vec<HardStep>>,
}

impl Stepper for HardExplorer<'_> {
    type Cell = HardBox;
    const BATCH: usize = 1;

    fn root(&self) -> HardBox {
        self.root.clone()
    }

    fn step(&self, cells: &[HardBox], steps: &mut Vec<Step>, children: &mut Vec<HardBox>) {
        for cell in cells {
            let (verdict, mut parts) = self.decide(cell);
            self.note(cell, verdict, &mut parts);
            steps.push(Step { verdict, children: parts.len() as u8 });
            children.append(&mut parts);
        }
    }
}

impl HardExplorer<'_> {
    /// A box that is deferred with no child stays unresolved.
    fn decide(&self, cell: &HardBox) -> (Verdict, Vec<HardBox>) {
        let again = |doubt, bits, order| {
            let mut retry = cell.clone();
            retry.bits = bits;
            retry.order = order;
            (Verdict::Defer(doubt), if bits > MAX_BITS { Vec::new() } else { vec![retry] })
        };
        let more_precisely = || again(Doubt::Precision, next_precision(cell.bits), cell.order);
        let Some(cover) = cell.cover() else { return more_precisely() };
        let mut memory = locked(&cell.memory);
        if memory.has_settled(&cover) {
            return (Verdict::Discard(Reason::Elsewhere), Vec::new());
        }
        let Some(finding) = self.examine(cell, &cover, &mut memory) else {
            // The search is halted, and the box stays pending.
            return (Verdict::Split, vec![cell.clone()]);
        };

        let mut found = locked(&self.found);
        let mut loose_group = None;
        let within = match finding {
            Finding::Empty(reason) => return (Verdict::Discard(reason), Vec::new()),
            Finding::Noisy => return more_precisely(),
            Finding::Truncated if cell.order <= MAX_MULTIPLICITY => {
                return again(Doubt::Flat, cell.bits, (2 * cell.order).max(4));
            }
            Finding::Truncated => None,
            Finding::Single(within) => {
                let is_ours = cell.patch.intersect(&Patch::around(&within)).is_some();
                if is_ours && let Some(cycle) = self.certify(&within, &cover, cell.bits) {
                    found.cycles.push(cycle);
                    return (Verdict::Accept(Theorem::Rouche), Vec::new());
                }
                Some(within)
            }
            Finding::Open { within, group } => {
                if let Some((target, count)) = group
                    && count <= cell.most_together
                {
                    let follows = self.seeks_leaders || self.certifier.region.is_some();
                    loose_group =
                        take_group(self.certifier, &cover, &target, count, follows, &mut memory, &mut found);
                }
                within
            }
        };

        let mut children = cell.children(&cover, within);
        let verdict = match children.len() {
            _ if loose_group.is_some() => Verdict::Split,
            0 => Verdict::Discard(Reason::Newton),
            1 => Verdict::Contract,
            _ => Verdict::Split,
        };
        children.extend(loose_group);
        (verdict, children)
    }

    /// `None` if the search is halted.
    fn examine(&self, cell: &HardBox, disc: &Ball, memory: &mut Memory) -> Option<Finding> {
        let steps = self.certifier.equation.steps() as usize;
        let examination = Examination { disc, steps, order: cell.order, seeks_leaders: self.seeks_leaders };
        match cell.bits {
            ..=DOUBLE_DOUBLE_BITS if !self.certifier.fits_doubles => return Some(Finding::Noisy),
            DOUBLE_BITS => return examine(&self.certifier.doubles, &examination),
            DOUBLE_DOUBLE_BITS => return examine(self.certifier.double_doubles(), &examination),
            _ => {}
        }
        let evaluators = &mut memory.evaluators;
        let index = evaluators.iter().position(|f| f.bits == cell.bits).unwrap_or_else(|| {
            evaluators.push(self.certifier.in_bits(cell.bits));
            evaluators.len() - 1
        });
        examine(&evaluators[index], &examination)
    }

    /// The cycle of the one solution in `cover`, which lies in `within`.
    fn certify(&self, within: &Ball, cover: &Ball, bits: u32) -> Option<Cycle> {
        let steps = self.certifier.equation.steps() as usize;
        let cycle = self.certifier.certify(Guess {
            point: &Charted::plane(within.clone()),
            bits,
            steps,
            proof: Theorem::Rouche,
        })?;
        let first = &cycle.points()[0];
        let is_that_one =
            !first.is_infinity() && (first.ball().is_inside(cover) || within.is_inside(&first.surround()));
        is_that_one.then(|| self.certifier.for_listing(cycle))
    }

    fn note(&self, cell: &HardBox, verdict: Verdict, children: &mut [HardBox]) {
        let mut journal = locked(&self.journal);
        let first = journal.len();
        if first == 0 || first as u64 > MAX_JOURNAL {
            return;
        }
        journal[cell.entry].verdict = verdict;
        journal[cell.entry].children = first..first + children.len();
        for child in children {
            child.entry = journal.len();
            journal.push(undecided(child));
        }
    }
}

/// A box's entry in the journal, until its step replaces the verdict.
pub fn undecided(cell: &HardBox) -> HardStep {
    let HardBox { bits, order, .. } = *cell;
    HardStep { shadow: cell.patch.bounding_rect(), bits, order, verdict: Verdict::Split, children: 0..0 }
}
