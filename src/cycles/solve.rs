//! Which proof answers which question.

use super::limits::{MAX_REGION_POINTS, MAX_SOLUTIONS};
use super::prove::Certifier;
use super::subdivide::{Subdivision, is_crowded};
use super::{
    Cycle, Error, Explorer, Field, Find, Kind, Method, Period, Problem, Solution, Unresolved, Visit, critical,
};
use crate::number::{Gaussian, Rect};
use crate::search::{Control, Watch};

/// With more solutions than this, following the critical orbits is tried before subdivision.
const MOST_TO_SUBDIVIDE_FIRST: u64 = 1 << 16;

impl Problem {
    /// Finds the cycles, on the current rayon pool.
    ///
    /// If the solution [is complete](Solution::is_complete), it lists every cycle sought, once. If
    /// not, what it lists is still proved, and its [unresolved boxes](Solution::unresolved) lead to the rest.
    ///
    /// # Errors
    /// If every point is periodic, or a region holds more solutions than can be listed.
    pub fn solve(&self, control: &Control) -> Result<Solution, Error> {
        self.solve_watched(control, None)
    }

    /// The step of the subdivision, if solving begins with one.
    pub(crate) fn explorer(&self) -> Option<Explorer> {
        Explorer::new(self).filter(|_| !self.begins_with_critical_orbits())
    }

    fn begins_with_critical_orbits(&self) -> bool {
        let request = self.request();
        let is_large = self.solutions() > MOST_TO_SUBDIVIDE_FIRST && request.method == Method::Discs;
        request.period == Period::Auto || request.find == Find::Attracting && is_large
    }

    /// `solve`, sending the subdivision's boxes to a viewer if there is one.
    pub(crate) fn solve_watched(
        &self,
        control: &Control,
        watch: Option<&Watch<Rect>>,
    ) -> Result<Solution, Error> {
        let mut solution = match Explorer::new(self).map(|explorer| explorer.under(control)) {
            None if self.polynomial().degree() < 2 => self.solve_linear()?,
            None => Solution::empty(self),
            Some(explorer) if self.begins_with_critical_orbits() => {
                let solution = critical::attracting_cycles(self, control);
                let within_reach = self.solutions() <= MAX_SOLUTIONS || self.region.is_some();
                let is_final = solution.is_complete() || self.request().period == Period::Auto;
                if is_final || !within_reach || control.halted().is_some() {
                    solution
                } else {
                    Subdivision::run(self, &explorer, &Certifier::new(self, control), watch).finish()
                }
            }
            Some(explorer) if is_crowded(self, &explorer, control) => self.solve_crowded_region(control)?,
            Some(explorer) => self.subdivide(&explorer, control, watch),
        };
        if self.request().find == Find::Attracting {
            solution.cycles.retain(|cycle| matches!(cycle.kind(), Kind::Attracting | Kind::Undecided));
            solution.clusters.retain(|cluster| !cluster.is_multiple_solution());
        }
        if self.region.is_some() {
            solution.cycles.retain(|cycle| cycle.visit != Visit::Refuted);
            solution.clusters.retain(|cluster| cluster.visit != Visit::Refuted);
        }
        Ok(solution)
    }

    fn subdivide(&self, explorer: &Explorer, control: &Control, watch: Option<&Watch<Rect>>) -> Solution {
        let request = self.request();
        let certifier = Certifier::new(self, control);
        let subdivision = Subdivision::run(self, explorer, &certifier, watch);
        if request.find == Find::Attracting
            && request.method == Method::Discs
            && subdivision.needs_precision()
        {
            let shortcut = critical::attracting_cycles(self, control);
            if shortcut.is_complete() {
                return shortcut;
            }
        }
        subdivision.finish()
    }

    /// Most cycles visit a large region, and the whole plane is searched by their leaders alone.
    fn solve_crowded_region(&self, control: &Control) -> Result<Solution, Error> {
        if self.solutions() > MAX_SOLUTIONS {
            return Err(Field::Region.refuse(format!(
                "the cycles through this region have more points than the limit of {MAX_REGION_POINTS}; \
                 choose a smaller --region or a lower period"
            )));
        }
        let plane = self.on_whole_plane();
        let explorer = Explorer::new(&plane).expect("the region had an explorer").under(control);
        let solution = Subdivision::run(&plane, &explorer, &Certifier::new(self, control), None).finish();
        Ok(Solution { problem: self.clone(), ..solution })
    }

    /// f(z) = az + b. Unless a^n = 1, f^n has the one fixed point b / (1 − a).
    fn solve_linear(&self) -> Result<Solution, Error> {
        let (b, a) =
            (&self.polynomial().coefficients()[0], self.polynomial().derivative().at(&Gaussian::ZERO));
        let fixed_point = (&Gaussian::ONE - &a).recip().map(|inverse| b * &inverse);
        // The only Gaussian rationals that are roots of unity are ±1 and ±i, whose fourth power is 1.
        let power = |exponent| (0..exponent).fold(Gaussian::ONE, |power, _| &power * &a);
        let turns_fully =
            a.bits() == 1 && power(4) == Gaussian::ONE && power(self.steps() % 4) == Gaussian::ONE;
        if turns_fully && (fixed_point.is_some() || b.is_zero()) && self.request().period != Period::Auto {
            return Err(Field::Formula.refuse(format!(
                "every point is periodic: iterate {} of this map is the identity, so there are infinitely many solutions",
                self.steps()
            )));
        }
        if fixed_point
            .as_ref()
            .is_some_and(|point| point.approximate().l1_norm() > super::limits::MAX_ESCAPE_RADIUS)
        {
            return Err(super::problem::out_of_range());
        }
        let cycles = fixed_point.iter().map(|point| Cycle::of_linear(self, point, &a)).collect();
        Ok(Solution { cycles, ..Solution::empty(self) })
    }

    /// The square around the escape disc, which holds every periodic point.
    pub(super) fn everything(&self, reason: &'static str) -> Unresolved {
        Unresolved { rect: Rect::around(0.0.into(), self.escape_radius()), reason }
    }
}
