//! What happens to one box. The search, the replay and the inspector all call `RealExplorer::inspect`.

use std::sync::{Arc, OnceLock};

use smallvec::{SmallVec, smallvec};

use super::invertible::is_invertible;
use super::models::{Models, expand};
use super::newton::{Linear, OperatorImage};
use super::sieve::Sieve;
use super::system::{Evaluation, System};
use super::{Cell, Goal, RealProblem, RootMethod};
use crate::number::Interval;
use crate::search::{Control, Doubt, Reason, Step, Stepper, Theorem, Verdict};

/// Off centre, so that round numbers do not lie on cuts.
pub(super) const CUT: f64 = 0.4871;
/// A box is explored again whole if its sides shrank to this share: the poster's λ.
const CONTRACTION: f64 = 0.7;
/// The linear relaxation is made afresh while it shrinks the sides to this share.
const WORTH_REPEATING: f64 = 0.95;
/// In fewer variables, cutting costs no more than relaxing and shaving do.
const MANY_VARIABLES: usize = 3;

#[derive(Clone, Debug)]
pub struct RealExplorer {
    pub(super) system: Arc<System>,
    pub(super) method: RootMethod,
    pub(super) models: Option<Arc<Models>>,
    pub(super) root: Cell,
    pub(super) sieve: Arc<OnceLock<Sieve>>,
    pub(super) tolerance: f64,
    /// No side this short is cut.
    pub(super) floor: Vec<f64>,
}

/// The test that decided a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// The map has no value on the box.
    Domain,
    /// The small boxes that single steps of the map can lead back to.
    Sieve,
    /// The image against the box itself, or against zero.
    Range,
    /// The image again, with the sides of a pole kept apart, or beyond the range of doubles.
    Infinity,
    Banach,
    /// The Newton or Krawczyk operator.
    Operator,
    /// The operator on a slightly larger box.
    Inflation,
    /// Krawczyk's test on the whole orbit at once.
    Chain,
    /// Extended division left a gap.
    Gap,
    TaylorRange,
    TaylorInverse,
    /// The target pulled back through the formula: operation by operation, or through its linear relaxation.
    Backward,
    /// None: the box is cut in two, or is too small to cut.
    Undecided,
}

/// A box, its fate, and the numbers behind it.
#[derive(Clone, Debug)]
pub struct RealInspection {
    pub cell: Cell,
    pub verdict: Verdict,
    pub test: Test,
    pub children: SmallVec<[Cell; 2]>,
    pub evaluation: Evaluation,
    /// What the Newton or Krawczyk operator made of the box.
    pub operator: Option<OperatorImage>,
    /// The range of the Taylor models, or the zero's enclosure by their inverse.
    pub taylor: Option<Cell>,
    /// A box or chain that holds every solution in `cell`, and is proved to hold exactly one.
    pub(super) proved: Option<Cell>,
}

/// `Break` is a verdict, and `Continue` what the tests so far have left of the box.
pub(super) type Flow<T = Cell> = std::ops::ControlFlow<(Verdict, Test), T>;

fn unless_empty(kept: Option<Cell>, reason: Reason, test: Test) -> Flow {
    kept.map_or(Flow::Break((Verdict::Discard(reason), test)), Flow::Continue)
}

impl RealProblem {
    /// The same problem, whose long evaluations give up when `control` is stopped.
    pub(super) fn under(&self, control: &Control) -> Self {
        let mut problem = self.clone();
        problem.system = self.system.under(control);
        problem
    }

    pub fn explorer(&self) -> RealExplorer {
        // Solutions are told apart as far as doubles can, whatever the tolerance.
        let floor = |side: &Interval| 1e-16 * side.width().min(1.0);
        RealExplorer {
            system: self.system.clone(),
            method: match self.request().command {
                Goal::Fixed { .. } => RootMethod::Krawczyk,
                Goal::Roots { method, .. } => method,
            },
            models: self.models.clone(),
            root: self.root.clone(),
            sieve: self.sieve.clone(),
            tolerance: self.tolerance,
            floor: self.root.iter().map(floor).collect(),
        }
    }
}

impl RealExplorer {
    /// The same step, which gives up its long tests when `control` is stopped.
    #[must_use]
    pub fn under(self, control: &Control) -> Self {
        Self { system: self.system.under(control), ..self }
    }

    pub fn inspect(&self, cell: &Cell) -> RealInspection {
        let mut seen = RealInspection::undecided(cell);
        let (Flow::Break(decision) | Flow::Continue(decision)) = self.decide(cell, &mut seen);
        (seen.verdict, seen.test) = decision;
        seen
    }

    fn decide(&self, cell: &Cell, seen: &mut RealInspection) -> Flow<(Verdict, Test)> {
        let mut kept = self.range_tests(cell, seen)?;

        let mut by = Test::Range;
        let mut narrow = |kept: &mut Cell, to: Option<Cell>, reason, test| {
            let narrowed = unless_empty(to.and_then(|to| to.intersect(kept)), reason, test)?;
            // The credit goes to the last test that cut much, or else to the first that cut anything.
            if *kept == *cell || self.size(&narrowed) < 0.9 * self.size(kept) {
                by = test;
            }
            *kept = narrowed;
            Flow::Continue(())
        };
        if let Some(sieve) = self.sieve.get() {
            let left = sieve.narrow(&kept);
            narrow(&mut kept, left, Reason::Disjoint, Test::Sieve)?;
        }
        let linear = self.system.linear(cell, &seen.evaluation);
        if let Some(linear) = &linear {
            let image = seen.operator.insert(self.operator(linear, cell));
            if image.inside {
                seen.proved = Some(cell.clone());
                return Flow::Break((Verdict::Accept(self.theorem()), Test::Operator));
            }
            narrow(&mut kept, image.kept.clone(), Reason::Newton, Test::Operator)?;
        }
        if let Some((test, enclosure)) = self.taylor(cell) {
            seen.taylor = Some(enclosure.clone());
            let reason = if test == Test::TaylorRange { Reason::Disjoint } else { Reason::Newton };
            narrow(&mut kept, (test == Test::TaylorInverse).then_some(enclosure), reason, test)?;
        }
        let has_shrunk = |kept: &Cell| self.size(kept) < CONTRACTION * self.size(cell);
        // In one variable and one step, Newton's operator already does all that this could.
        if !has_shrunk(&kept) && (cell.len() > 1 || self.system.iterations() > 1) {
            let preimage = self.system.pull_back(&kept, &seen.evaluation.images, |_| {});
            narrow(&mut kept, preimage, Reason::Disjoint, Test::Backward)?;
        }
        let mut is_worth_relaxing = cell.len() >= MANY_VARIABLES;
        while !has_shrunk(&kept) && is_worth_relaxing {
            let before = self.size(&kept);
            let relaxed = self.system.relax(&kept);
            narrow(&mut kept, relaxed, Reason::Disjoint, Test::Backward)?;
            is_worth_relaxing = self.size(&kept) < WORTH_REPEATING * before;
        }
        if !has_shrunk(&kept) && cell.len() >= MANY_VARIABLES {
            let shaved = self.system.shave(&kept, &seen.evaluation.images);
            narrow(&mut kept, shaved, Reason::Disjoint, Test::Backward)?;
        }
        let can_cut = (0..cell.len()).any(|axis| self.can_cut(cell, axis));
        if can_cut && let Some(parts) = self.parts_around_gap(&kept, seen) {
            seen.children = parts;
            return Flow::Break((Verdict::Split, Test::Gap));
        }
        if can_cut && has_shrunk(&kept) {
            seen.children = smallvec![kept];
            return Flow::Break((Verdict::Contract, by));
        }
        if let Some(linear) = &linear {
            self.inflation_test(cell, linear, seen)?;
            // The chain's equations are single steps, so their rounding errors do not pile up.
            if self.is_steep(linear) || linear.is_drowned(cell) && !linear.is_flat(cell) {
                self.chain_test(cell, seen)?;
            }
        }
        let cut = match self.doubt(cell, linear.as_ref()) {
            Some(doubt) => Err(doubt),
            None => self.axis_to_cut(cell, linear.as_ref()),
        };
        Flow::Continue(match cut {
            Ok(axis) if 2.0 * kept[axis].width() < cell[axis].width() => {
                seen.children = smallvec![kept];
                (Verdict::Contract, by)
            }
            Ok(axis) => {
                seen.children = kept[axis].cut(CUT).map(|side| kept.with_side(axis, side)).into();
                (Verdict::Split, Test::Undecided)
            }
            Err(doubt) => (Verdict::Defer(doubt), Test::Undecided),
        })
    }

    /// The poster's tests. A solution's image lies in F^n(X) and in the target.
    fn range_tests(&self, cell: &Cell, seen: &mut RealInspection) -> Flow {
        let Some(evaluation) = self.system.evaluate(cell) else {
            return Flow::Break((Verdict::Discard(Reason::Domain), Test::Domain));
        };
        seen.evaluation = evaluation;
        let Evaluation { smooth, first_order, .. } = &seen.evaluation;
        let image = seen.evaluation.image();
        let common = unless_empty(image.intersect(&self.system.target(cell)), Reason::Disjoint, Test::Range)?;
        // Most unbounded images come of overestimation, which only cutting cures.
        let is_infinite = first_order.is_none() && (!smooth || cell.len() == 1);
        let underflows = image.iter().any(|side| side.mag() < 1e-290);
        if (is_infinite || underflows) && self.system.misses_despite_infinity(cell, *smooth) {
            return Flow::Break((Verdict::Discard(Reason::Disjoint), Test::Infinity));
        }
        if self.system.period.is_none() {
            return Flow::Continue(cell.clone());
        }
        // Banach: a contraction of the box into itself has exactly one fixed point.
        if image.is_within(cell) && first_order.as_ref().is_some_and(|map| map.jacobian.norm() < 1.0) {
            seen.proved = Some(cell.clone());
            return Flow::Break((Verdict::Accept(Theorem::Banach), Test::Banach));
        }
        Flow::Continue(common)
    }

    pub(super) fn operator(&self, linear: &Linear, cell: &Cell) -> OperatorImage {
        if self.method == RootMethod::Krawczyk { linear.krawczyk(cell) } else { linear.gauss_seidel(cell) }
    }

    pub(super) fn theorem(&self) -> Theorem {
        if self.method == RootMethod::Krawczyk { Theorem::Krawczyk } else { Theorem::Newton }
    }

    /// The models' range if it misses zero; otherwise, where the map is invertible, the zero's enclosure.
    pub(super) fn taylor(&self, cell: &Cell) -> Option<(Test, Cell)> {
        let models = self.models.as_ref()?;
        let cheap = expand(&self.system, &models.cheap, cell)?;
        let range: Cell = cheap.iter().map(|model| model.sharp_range()).collect();
        if !range.meets(&self.system.target(cell)) {
            return Some((Test::TaylorRange, range));
        }
        if !(models.is_worth_inverting(&cheap) && is_invertible(&self.system, models, cell, 0)) {
            return None;
        }
        Some((Test::TaylorInverse, models.left_inverse(&self.system, cell)?.zero()))
    }

    /// The sum of the sides, each as a share of the starting box's.
    pub fn size(&self, cell: &Cell) -> f64 {
        cell.iter().zip(self.root.iter().cycle()).map(|(side, whole)| side.width() / whole.width()).sum()
    }

    fn can_cut(&self, cell: &Cell, axis: usize) -> bool {
        let size = cell[axis].mag().max(f64::MIN_POSITIVE);
        // Below the normal doubles their spacing shrinks no more.
        cell[axis].width() > self.floor[axis].max(4.0 * f64::EPSILON * size)
    }

    /// A gap is a better cut than any other, unless it runs across a side that is already short.
    fn parts_around_gap(&self, kept: &Cell, seen: &RealInspection) -> Option<SmallVec<[Cell; 2]>> {
        let (axis, [below, above]) = seen.operator.as_ref()?.gap?;
        let share = kept[axis].width() / self.root[axis].width();
        let part = |side: Interval| Some(kept.with_side(axis, side.intersect(kept[axis])?));
        let worthwhile = below.hi() < above.lo() && share * 2.0 * kept.len() as f64 >= self.size(kept);
        worthwhile.then_some(smallvec![part(below)?, part(above)?])
    }

    /// Why no cut could decide the box, if rounding errors already outweigh it.
    fn doubt(&self, cell: &Cell, linear: Option<&Linear>) -> Option<Doubt> {
        let linear = linear?;
        // A large box whose centre happens to be a fold also has a wild Newton point.
        let is_small = |(side, whole): (&Interval, &Interval)| {
            side.width() <= 1e-6 * whole.width().min(side.mag().max(1.0))
        };
        let drowned = cell.iter().zip(self.root.iter()).all(is_small)
            && !self.is_steep(linear)
            && linear.is_drowned(cell);
        if linear.is_flat(cell) { Some(Doubt::Flat) } else { drowned.then_some(Doubt::Precision) }
    }

    /// The side that accounts for most of the components' variation, or with no derivative the longest. Length counts
    /// too, or a variable that occurs in one equation alone might never be cut.
    fn axis_to_cut(&self, cell: &Cell, linear: Option<&Linear>) -> Result<usize, Doubt> {
        let variation = |row: &[Interval], axis: usize| row[axis].mag() * cell[axis].width();
        let share = |row: &[Interval], axis: usize| {
            let total: f64 = (0..cell.len()).map(|axis| variation(row, axis)).sum();
            if total > 0.0 && total.is_finite() { variation(row, axis) / total } else { 0.0 }
        };
        let weight = |axis: usize| {
            let length = cell[axis].width() / self.root[axis].width();
            let shares = linear.map_or(0.0, |linear| linear.slope.rows().map(|row| share(row, axis)).sum());
            (shares * length, length)
        };
        let axes = (0..cell.len()).filter(|&axis| self.can_cut(cell, axis));
        let weighed = axes.map(|axis| (weight(axis), axis));
        let best = weighed.max_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let axis = best.ok_or(Doubt::Small)?.1;
        let is_idle = linear.is_some_and(|linear| linear.slope.rows().all(|row| row[axis].mag() == 0.0));
        if is_idle { Err(Doubt::Flat) } else { Ok(axis) }
    }
}

impl RealInspection {
    pub(super) fn undecided(cell: &Cell) -> Self {
        Self {
            cell: cell.clone(),
            verdict: Verdict::Split,
            test: Test::Undecided,
            children: SmallVec::new(),
            evaluation: Evaluation::default(),
            operator: None,
            taylor: None,
            proved: None,
        }
    }

    pub(super) fn into_step(self, children: &mut Vec<Cell>) -> Step {
        let step = Step { verdict: self.verdict, children: self.children.len() as u8 };
        children.extend(self.children);
        step
    }
}

impl Stepper for RealExplorer {
    type Cell = Cell;
    const BATCH: usize = 1;

    fn root(&self) -> Cell {
        self.root.clone()
    }

    fn step(&self, cells: &[Cell], steps: &mut Vec<Step>, children: &mut Vec<Cell>) {
        steps.extend(cells.iter().map(|cell| self.inspect(cell).into_step(children)));
    }
}
