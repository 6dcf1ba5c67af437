//! Views of the step for people: the path to a box, and the geometry of the tests in one variable.

use super::models::{expand, radius};
use super::stability::characteristic;
use super::{Cell, RealExplorer, RealInspection, RealSolution, RootMethod, SimplePoint, Test};
use crate::number::{Interval, Monomials, Taylor};
use crate::search::{Only, Reason, Verdict};

/// The graph of g over a box lies in the cone of lines through (centre, value) with these slopes.
#[derive(Clone, Copy, Debug)]
pub struct Cone {
    pub over: Interval,
    pub centre: f64,
    pub value: Interval,
    pub slopes: Interval,
}

/// The graph of f over a box lies in this band about a polynomial.
#[derive(Clone, Debug)]
pub struct Band {
    over: Interval,
    model: Taylor,
}

impl Band {
    pub fn at(&self, x: f64) -> Interval {
        let offset = Interval::point(x) - Interval::point(self.over.mid());
        self.model.at(&[offset / Interval::point(radius(self.over))])
    }

    pub fn range(&self) -> Interval {
        self.model.sharp_range()
    }

    pub fn remainder(&self) -> Interval {
        self.model.remainder()
    }
}

impl RealExplorer {
    pub fn method(&self) -> RootMethod {
        self.method
    }

    /// What the operator's image of X is called.
    pub fn operator_name(&self) -> &'static str {
        if self.method == RootMethod::Krawczyk { "K(X)" } else { "N(X)" }
    }

    /// The box after each step on the way to `goal`, until it is within the tolerance or can shrink no more.
    /// If the work is stopped, only the first few.
    pub fn steps_to(&self, goal: &Cell) -> Vec<Cell> {
        let trail = self.trail(|child| goal.meets(child));
        let refined = trail.last().map(|seen| self.narrowing(seen)).unwrap_or_default();
        let mut steps = Vec::new();
        for cell in trail.into_iter().skip(1).map(|seen| seen.cell).chain(refined) {
            let is_narrow = cell.diameter() <= self.tolerance;
            steps.push(cell);
            if is_narrow {
                return steps;
            }
        }
        if !self.system.is_halted() && steps.last().is_none_or(|last| goal.diameter() < last.diameter()) {
            steps.push(goal.clone());
        }
        steps
    }

    /// The boxes from the starting box down, each time into the first child that is `wanted`.
    fn trail(&self, wanted: impl Fn(&Cell) -> bool) -> Vec<RealInspection> {
        let next =
            |seen: &RealInspection| Some(self.inspect(seen.children.iter().find(|child| wanted(child))?));
        let trail = std::iter::successors(Some(self.inspect(&self.root)), next);
        trail.take_while(|_| !self.system.is_halted()).collect()
    }

    /// What one test makes of the box by itself. A box that it does not decide has the verdict `Split`, and no children.
    /// `None` if the method lacks the test, or the map is not smooth enough for it there.
    pub fn inspect_only(&self, cell: &Cell, only: Only) -> Option<RealInspection> {
        let mut seen = RealInspection::undecided(cell);
        let discard_if =
            |is_empty: bool, reason| if is_empty { Verdict::Discard(reason) } else { Verdict::Split };
        let misses = |values: &Cell| !values.meets(&self.system.target(cell));
        match only {
            Only::Enclosure => {
                // Without the mean value form, by which the search sharpens it.
                let values: Cell =
                    self.system.tape.iterate(cell.to_vec(), self.system.iterations())?.into_iter().collect();
                seen.verdict = discard_if(misses(&values), Reason::Disjoint);
                seen.test = Test::Range;
                seen.evaluation.images.push(values);
            }
            Only::Operator => {
                let image = self.operator(&self.system.linearise(cell)?, cell);
                seen.verdict = if image.inside {
                    Verdict::Accept(self.theorem())
                } else {
                    discard_if(image.kept.is_none(), Reason::Newton)
                };
                seen.test = Test::Operator;
                seen.operator = Some(image);
            }
            Only::Model => {
                let monomials = Monomials::new(cell.len(), self.models.as_ref()?.order).into();
                let range: Cell =
                    expand(&self.system, &monomials, cell)?.iter().map(Taylor::sharp_range).collect();
                seen.verdict = discard_if(misses(&range), Reason::Disjoint);
                seen.test = Test::TaylorRange;
                seen.taylor = Some(range);
            }
            Only::Inverse => {
                let (_, zero) = self.taylor(cell).filter(|(test, _)| *test == Test::TaylorInverse)?;
                seen.children.extend(zero.intersect(cell));
                seen.verdict = if seen.children.is_empty() {
                    Verdict::Discard(Reason::Newton)
                } else {
                    Verdict::Contract
                };
                seen.test = Test::TaylorInverse;
                seen.taylor = Some(zero);
                seen.operator = self.system.linearise(cell).map(|linear| self.operator(&linear, cell));
            }
            Only::Sum | Only::Difference | Only::Product => return None,
        }
        Some(seen)
    }

    /// Adds the Taylor step to an accepted box. The search takes that step only afterward, to narrow it.
    pub fn with_inverse(&self, seen: RealInspection) -> RealInspection {
        let step = || seen.proved.as_ref().and_then(|_| self.taylor(&seen.cell));
        let zero = || step().filter(|(test, _)| *test == Test::TaylorInverse).map(|(_, zero)| zero);
        RealInspection { taylor: seen.taylor.clone().or_else(zero), ..seen }
    }

    /// Encloses the values of the map's iterate on a box, if it has any.
    pub fn image(&self, cell: &Cell) -> Option<Cell> {
        self.system.evaluate(cell)?.images.pop()
    }

    /// In one variable, where the map is smooth on the box.
    pub fn cone(&self, cell: &Cell) -> Option<Cone> {
        let linear = self.system.linearise(cell)?;
        Some(Cone {
            over: cell[0],
            centre: cell[0].mid(),
            value: linear.residual[0],
            slopes: linear.slope[(0, 0)],
        })
    }

    /// In one variable, for the Taylor method.
    pub fn band(&self, cell: &Cell) -> Option<Band> {
        let monomials = Monomials::new(1, self.models.as_ref()?.order);
        Some(Band { over: cell[0], model: expand(&self.system, &monomials.into(), cell)?.pop()? })
    }
}

impl RealInspection {
    /// The enclosure of the root by the inverse Taylor model, if one was made.
    pub fn inverse_image(&self) -> Option<&Cell> {
        if self.test == Test::TaylorRange { None } else { self.taylor.as_ref() }
    }

    /// In one variable, the operator's image: two half-lines if extended division left a gap.
    pub fn operator_parts(&self) -> Vec<Interval> {
        self.operator.iter().flat_map(|image| image.first_side).flatten().collect()
    }
}

impl RealSolution {
    /// The characteristic polynomial of a periodic point's multipliers, roughly, constant term first.
    pub fn characteristic(&self, point: &SimplePoint) -> Option<Vec<f64>> {
        let map = self.problem.system.evaluate_iterate(&point.enclosure, point.orbit?.period)?.first_order?;
        Some(characteristic(&map.jacobian).iter().map(|coefficient| coefficient.mid()).collect())
    }
}
