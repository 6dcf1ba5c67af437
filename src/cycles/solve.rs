//! Which proof answers which question.

use super::critical;
use super::equation::{Equation, out_of_range};
use super::explore::Explorer;
use super::found::Found;
use super::limits::{MAX_ESCAPE_RADIUS, MAX_REGION_POINTS, MAX_SOLUTIONS};
use super::prove::{Certifier, Cycle, Kind};
use super::region::Visit;
use super::request::{Find, Method, Period};
use super::subdivide::{Subdivision, budget};
use super::unresolved::Cause;
use crate::number::{Gaussian, Rect};
use crate::search::{Budget, Control, Count, Error, Field, Remedy, Watch};

/// With more solutions than this, following the critical orbits is tried before subdivision.
const MOST_TO_SUBDIVIDE_FIRST: u64 = 1 << 16;

impl Equation {
    /// The step of the subdivision, if solving begins with one.
    pub fn explorer(&self, control: &Control) -> Option<Explorer> {
        if self.begins_with_critical_orbits() { None } else { Explorer::new(self, control) }
    }

    fn begins_with_critical_orbits(&self) -> bool {
        let is_large = self.solutions() > MOST_TO_SUBDIVIDE_FIRST && self.method == Method::Discs;
        self.period == Period::Auto || self.find == Find::Attracting && is_large
    }

    /// Finds what is sought, and sends the subdivision's boxes to a viewer if there is one.
    pub fn solve(&self, control: &Control, watch: Option<&Watch<Rect>>) -> Result<Found, Error> {
        let mut found = match Explorer::new(self, control) {
            None if self.map.degree() < 2 => self.solve_linear()?,
            None => Found::default(),
            Some(explorer) if self.begins_with_critical_orbits() => {
                self.follow_critical_orbits(&explorer, control, watch)
            }

            Some(explorer) => self.subdivide(&explorer, control, watch)?,
        };
        if self.find == Find::Attracting {
            found.cycles.retain(|cycle| matches!(cycle.kind(), Kind::Attracting | Kind::Undecided));
            found.clusters.retain(|cluster| !cluster.is_multiple_solution());
        }
        if self.region.is_some() {
            found.cycles.retain(|cycle| cycle.visit != Visit::Refuted);
            found.clusters.retain(|cluster| cluster.visit != Visit::Refuted);
        }
        Ok(found)
    }

    /// The size of the subdivision, if there is one. It gives up after about `most` boxes in doubles.
    pub fn count(&self, most: u64, control: &Control) -> Option<Count> {
        let explorer = self.explorer(control)?;
        let certifier = Certifier::new(self, control);
        let found =
            Subdivision::run(self, &explorer, &certifier, Budget { boxes: most, kept: most }, None).finish();
        let was_halted = found.unresolved.iter().any(|left| matches!(left.cause, Cause::Halt(_)));
        Some(Count { tally: found.tally, is_whole: !was_halted })
    }

    /// Falls back on subdivision if the fate of a critical point stays unknown.
    fn follow_critical_orbits(
        &self,
        explorer: &Explorer,
        control: &Control,
        watch: Option<&Watch<Rect>>,
    ) -> Found {
        let found = critical::attracting_cycles(self, control);
        let is_final = found.is_complete() || self.period == Period::Auto;
        let is_within_reach = self.solutions() <= MAX_SOLUTIONS || self.region.is_some();
        if is_final || !is_within_reach || control.halted().is_some() {
            return found;
        }
        Subdivision::run(self, explorer, &Certifier::new(self, control), budget(self), watch).finish()
    }

    fn subdivide(
        &self,
        explorer: &Explorer,
        control: &Control,
        watch: Option<&Watch<Rect>>,
    ) -> Result<Found, Error> {
        let certifier = Certifier::new(self, control);
        let subdivision = Subdivision::run(self, explorer, &certifier, budget(self), watch);
        if subdivision.is_crowded() {
            return self.solve_crowded_region(control);
        }
        if self.find == Find::Attracting && self.method == Method::Discs && subdivision.needs_precision() {
            let shortcut = critical::attracting_cycles(self, control);
            if shortcut.is_complete() {
                return Ok(shortcut);
            }
        }
        Ok(subdivision.finish())
    }

    /// Most cycles visit a large region, and the whole plane is searched by their leaders alone.
    fn solve_crowded_region(&self, control: &Control) -> Result<Found, Error> {
        if self.solutions() > MAX_SOLUTIONS {
            let message = format!(
                "the cycles through this region have more points than the limit of {MAX_REGION_POINTS}"
            );
            return Err(Field::Region.refuse(message).advising(Remedy::SmallerRegion));
        }
        // The subdivision on show is the region's, to which these hard boxes do not belong.
        let plane = Self { region: None, keeps_journal: false, ..self.clone() };
        let explorer = Explorer::new(&plane, control).expect("the region had an explorer");
        Ok(Subdivision::run(&plane, &explorer, &Certifier::new(self, control), budget(&plane), None).finish())
    }

    /// f(z) = az + b. Unless a^n = 1, f^n has the one fixed point b / (1 − a).
    fn solve_linear(&self) -> Result<Found, Error> {
        let identity = [Gaussian::ZERO, Gaussian::ONE];
        let terms = self.map.of_series(&identity, &|_| Some(())).expect("no number is refused");
        let b = &terms[0];
        let a = &terms[1];
        let fixed_point = (&Gaussian::ONE - a).recip().map(|inverse| b * &inverse);
        // The only Gaussian rationals that are roots of unity are ±1 and ±i, whose fourth power is 1.
        let power = |exponent| (0..exponent).fold(Gaussian::ONE, |power, _| &power * a);
        let turns_fully =
            a.bits() == 1 && power(4) == Gaussian::ONE && power(self.steps() % 4) == Gaussian::ONE;
        if turns_fully && (fixed_point.is_some() || b.is_zero()) && self.period != Period::Auto {
            return Err(Field::Formula.refuse(format!(
                "every point is periodic: iterate {} of this map is the identity, so there are infinitely many solutions",
                self.steps()
            )));
        }
        let Some(point) = fixed_point else { return Ok(Found::default()) };
        if point.approximate().l1_norm() > MAX_ESCAPE_RADIUS {
            return Err(out_of_range());
        }
        Ok(Found { cycles: vec![Cycle::of_linear(self, &point, a)], ..Found::default() })
    }
}
