//! Attracting cycles of any period, with no subdivision.
//!
//! Every attracting cycle attracts a critical point (Fatou). So once each critical point is
//! accounted for, no attracting cycle is missing.

mod follow;
mod points;

use follow::{Fate, Follower};
use points::{CriticalPoint, critical_points};

use super::prove::{Certifier, rational};
use super::{Cycle, Kind, Period, Problem, Solution, Unresolved};
use crate::number::{Ball, Circular, DOUBLE_BITS, Disc};
use crate::search::{Control, Halt};

/// Steps of each orbit of a quadratic. Short runs come first, since most fates are quick.
const STEPS_IN_DOUBLES: [usize; 3] = [1 << 9, 1 << 15, 1 << 21];
const STEPS_IN_LONG_NUMBERS: [usize; 2] = [1 << 9, 1 << 16];
const MOST_EXACT_STEPS: usize = 64;
/// Indifferent cycles are sought up to this many solutions.
const MOST_FOR_INDIFFERENT: u64 = 64;

struct CriticalFates<'a> {
    certifier: &'a Certifier<'a>,
    cycles: Vec<Cycle>,
    fates: Vec<(CriticalPoint, Fate)>,
}

/// Each known cycle that no critical point is proved to reach needs one of unknown fate. If that
/// uses them all up, none is left for an unknown cycle.
fn accounts_for_all(cycles: &[Cycle], fates: &[(CriticalPoint, Fate)]) -> bool {
    let unknown = fates.iter().filter(|(_, fate)| *fate == Fate::Unknown).map(|(point, _)| point.count);
    let unreached =
        (0..cycles.len()).filter(|&index| fates.iter().all(|(_, fate)| *fate != Fate::Attracted(index)));
    !fates.is_empty() && unreached.count() >= unknown.sum()
}

pub fn attracting_cycles(problem: &Problem, control: &Control) -> Solution {
    let certifier = Certifier::new(problem, control);
    let mut census = CriticalFates { certifier: &certifier, cycles: Vec::new(), fates: Vec::new() };
    let highest = (4 * problem.coefficient_bits()).max(508);
    let is_complete = problem.fits_doubles() && census.take::<Disc>(DOUBLE_BITS, &STEPS_IN_DOUBLES)
        || census.leaves_no_room()
        || [124, highest].into_iter().any(|bits| census.take::<Ball>(bits, &STEPS_IN_LONG_NUMBERS));

    let mut solution = Solution { cycles: census.cycles, ..Solution::empty(problem) };
    if !is_complete {
        let reason = control.halted().map_or("the fate of a critical point is not proved", Halt::reason);
        let unknown = census.fates.iter().filter(|(_, fate)| *fate == Fate::Unknown);
        solution.unresolved = unknown
            .map(|(point, _)| Unresolved { rect: point.ball.to_disc().bounding_rect(), reason })
            .collect();
        // With a fixed period, the unresolved boxes must hold the missing points themselves.
        if solution.unresolved.is_empty() || problem.request().period != Period::Auto {
            solution.unresolved.push(problem.everything(reason));
        }
    }
    if let Period::Fixed(period) = problem.request().period {
        solution.cycles.retain(|cycle| (period as usize).is_multiple_of(cycle.period()));
    }
    solution.make_distinct(control);
    solution
}

impl CriticalFates<'_> {
    /// Follows every critical orbit at this precision. Returns whether all are accounted for.
    fn take<E: Circular>(&mut self, bits: u32, budgets: &[usize]) -> bool {
        let Certifier { problem, control, .. } = *self.certifier;
        let Some(points) = critical_points(problem, bits, control) else { return false };
        let with_fate = |point: CriticalPoint| {
            let fate = exact_fate(self.certifier, &point).unwrap_or(Fate::Unknown);
            (point, fate)
        };
        self.fates = points.into_iter().map(with_fate).collect();
        let map = self.certifier.map::<E>(bits);
        // There are more orbits at higher degrees, and each step costs more.
        let share = (map.degree() * map.degree()).div_ceil(16);
        for steps in budgets.iter().map(|steps| (steps / share).max(budgets[0])) {
            for index in 0..self.fates.len() {
                if control.halted().is_some() {
                    break;
                }
                if self.fates[index].1 == Fate::Unknown && !accounts_for_all(&self.cycles, &self.fates) {
                    let mut follower =
                        Follower { certifier: self.certifier, map: &map, cycles: &mut self.cycles };
                    let is_enough = |cycles: &[Cycle]| accounts_for_all(cycles, &self.fates);
                    self.fates[index].1 = follower.follow(&self.fates[index].0.ball, steps, is_enough);
                }
            }
        }
        accounts_for_all(&self.cycles, &self.fates)
    }

    /// A polynomial has at most degree − 1 cycles that do not repel (Douady and Shishikura). Returns
    /// whether the attracting cycles found, and the exactly indifferent ones of low period, are that many.
    fn leaves_no_room(&self) -> bool {
        let Certifier { problem, control, .. } = *self.certifier;
        if control.halted().is_some() {
            return false;
        }
        let low_periods = (1..).map(|period| problem.all_points(period));
        let indifferent = low_periods.take_while(|low| low.solutions() <= MOST_FOR_INDIFFERENT).map(|low| {
            let (Ok(solution), period) = (low.solve(control), low.steps() as usize) else { return 0 };
            let simple = solution
                .cycles()
                .iter()
                .filter(|cycle| cycle.kind() == Kind::Indifferent && cycle.period() == period);
            let clustered = solution.clusters().iter().filter(|cluster| {
                let exact = self.certifier.rational_cycle_in(&cluster.enclosure().ball(), period);
                exact.is_some_and(|cycle| cycle.points.len() == period && cycle.against_one.is_eq())
            });
            simple.count() + clustered.count() / period
        });
        self.cycles.len() + indifferent.sum::<usize>() >= problem.polynomial().degree() - 1
    }
}

/// A rational critical point may land exactly on a repelling cycle, as for z² + i, where no
/// enclosure of its orbit would stay small.
fn exact_fate(certifier: &Certifier, point: &CriticalPoint) -> Option<Fate> {
    certifier.control.proceed()?;
    if point.count > 1 {
        return None;
    }
    let landing = certifier.landing(rational::simplest_in(&point.ball), MOST_EXACT_STEPS)?;
    let slope = certifier.value(&certifier.problem.polynomial().derivative(), &landing.points[0])?;
    (slope.is_zero() && landing.against_one.is_ge()).then_some(Fate::NotAttracted)
}
