//! Which proof answers which question.

use std::ops::ControlFlow;

use super::critical;
use super::equation::Equation;
use super::explore::Explorer;
use super::found::Found;
use super::limits::{MAX_REGION_POINTS, MAX_SOLUTIONS, MOST_TO_SUBDIVIDE_FIRST};
use super::outskirts::OutskirtsCache;
use super::prove::{Certifier, Kind};
use super::region::Visit;
use super::request::{Find, Method, Period};
use super::subdivide::{Subdivision, budget, has_few_solutions};
use super::unresolved::Cause;
use crate::number::Rect;
use crate::search::{Budget, Control, Count, Error, Field, Remedy, Watch};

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
        let mut found = if self.map.degree() < 2 {
            self.solve_linear()?
        } else if self.begins_with_critical_orbits() {
            self.follow_critical_orbits(control, watch)
        } else {
            self.subdivide(control, watch)?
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
        let found = Subdivision::run(self, &explorer, &certifier, Budget::new(most, most), None).finish();
        let was_halted = found.unresolved.iter().any(|left| matches!(left.cause, Cause::Halt(_)));
        Some(Count { tally: found.tally, is_whole: !was_halted })
    }

    /// Falls back on subdivision if the fate of a critical point stays unknown.
    fn follow_critical_orbits(&self, control: &Control, watch: Option<&Watch<Rect>>) -> Found {
        if !self.map.is_on_sphere() && Explorer::new(self, control).is_none() {
            return Found::default();
        }
        let found = critical::attracting_cycles(self, control);
        let is_final = found.is_complete() || self.period == Period::Auto;
        let is_within_reach = self.solutions() <= MAX_SOLUTIONS || self.region.is_some();
        if is_final || !is_within_reach || control.halted().is_some() {
            return found;
        }
        let Some(explorer) = Explorer::new(self, control) else { return self.out_of_reach(control) };
        Subdivision::run(self, &explorer, &Certifier::new(self, control), budget(self), watch).finish()
    }

    /// The answer for a region that misses the starting box.
    fn out_of_reach(&self, control: &Control) -> Found {
        let unresolved = self.outskirts(control).and_then(|outskirts| outskirts.unresolved(control));
        Found { unresolved: unresolved.into_iter().collect(), ..Found::default() }
    }

    fn subdivide(&self, control: &Control, watch: Option<&Watch<Rect>>) -> Result<Found, Error> {
        let Some(explorer) = &Explorer::new(self, control) else { return Ok(self.out_of_reach(control)) };
        let certifier = Certifier::new(self, control);
        let subdivision = match Subdivision::run_or_count(explorer, &certifier, watch) {
            ControlFlow::Continue(subdivision) => subdivision,
            ControlFlow::Break(counted) => return Ok(counted),
        };
        if subdivision.is_crowded() {
            return self.solve_crowded_region(control);
        }
        // On the sphere even a few solutions can lie too close together to be guessed in doubles.
        let is_soon_counted = has_few_solutions(self) && !self.map.is_on_sphere();
        if self.find == Find::Attracting
            && self.method == Method::Discs
            && subdivision.needs_precision()
            && !is_soon_counted
        {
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
        let plane =
            Self { region: None, keeps_journal: false, outskirts: OutskirtsCache::default(), ..self.clone() };
        let explorer = Explorer::new(&plane, control).expect("the region had an explorer");
        let placing = Self { outskirts: plane.outskirts.clone(), ..self.clone() };
        Ok(Subdivision::run(&plane, &explorer, &Certifier::new(&placing, control), budget(&plane), None)
            .finish())
    }
}
