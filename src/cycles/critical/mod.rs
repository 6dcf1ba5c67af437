//! Attracting cycles of any period, with no subdivision.
//!
//! Every attracting cycle attracts a critical point (Fatou). So once each critical point is
//! accounted for, no attracting cycle is missing.

mod follow;
mod points;

use follow::{Fate, Follower};
use points::{CriticalPoint, critical_points};

use super::equation::Equation;
use super::found::Found;
use super::prove::{Certifier, Evaluator, rational};
use super::unresolved::Cause;
use super::{Cycle, Kind, Period, Unresolved};
use crate::number::Circular;
use crate::search::Control;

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

pub fn attracting_cycles(equation: &Equation, control: &Control) -> Found {
    let certifier = Certifier::new(equation, control);
    let mut orbits = CriticalFates { certifier: &certifier, cycles: Vec::new(), fates: Vec::new() };
    let highest = (4 * equation.map.bits()).max(508);
    let is_complete = certifier.fits_doubles && orbits.follow_all(&certifier.doubles, &STEPS_IN_DOUBLES)
        || orbits.leaves_no_room()
        || [124, highest]
            .into_iter()
            .any(|bits| orbits.follow_all(&certifier.in_bits(bits), &STEPS_IN_LONG_NUMBERS));

    let mut found = Found { cycles: orbits.cycles, ..Found::default() };
    if !is_complete {
        let cause = control.halted().map_or(Cause::CriticalFate, Cause::Halt);
        let unknown = orbits.fates.iter().filter(|(_, fate)| *fate == Fate::Unknown);
        found.unresolved = unknown.map(|(point, _)| Unresolved::around(&point.enclosure(), cause)).collect();
        // With a fixed period, the unresolved boxes must hold the missing points themselves.
        if found.unresolved.is_empty() || equation.period != Period::Auto {
            found.unresolved.push(everywhere(equation, cause));
        }
    }
    if let Period::Fixed(period) = equation.period {
        found.cycles.retain(|cycle| (period as usize).is_multiple_of(cycle.period()));
    }
    let listed = found.cycles.len();
    found.make_distinct(equation, control);
    if found.cycles.len() < listed
        && let Some(halt) = control.halted()
    {
        found.unresolved = vec![everywhere(equation, Cause::Halt(halt))];
    }
    found
}

/// No search has looked at infinity.
fn everywhere(equation: &Equation, cause: Cause) -> Unresolved {
    if equation.map.is_on_sphere() {
        Unresolved::outside(0.0, cause)
    } else {
        Unresolved::everything(equation, cause)
    }
}

impl CriticalFates<'_> {
    /// Follows every critical orbit at this precision. Returns whether all are accounted for.
    fn follow_all<E: Circular>(&mut self, f: &Evaluator<E>, budgets: &[usize]) -> bool {
        let Certifier { equation, control, .. } = *self.certifier;
        let Some(points) = critical_points(equation, f.bits, control) else { return false };
        let with_fate = |point: CriticalPoint| {
            let fate = exact_fate(self.certifier, &point).unwrap_or(Fate::Unknown);
            (point, fate)
        };
        self.fates = points.into_iter().map(with_fate).collect();

        // There are more orbits at higher degrees, and each step costs more.
        let square = equation.map.degree().pow(2);
        let share = if equation.map.is_on_sphere() { 2 * square } else { square.div_ceil(16) };
        for steps in budgets.iter().map(|steps| (steps / share).max(budgets[0])) {
            for index in 0..self.fates.len() {
                if control.halted().is_some() {
                    break;
                }
                if self.fates[index].1 == Fate::Unknown && !accounts_for_all(&self.cycles, &self.fates) {
                    let mut follower = Follower { certifier: self.certifier, f, cycles: &mut self.cycles };
                    let is_enough = |cycles: &[Cycle]| accounts_for_all(cycles, &self.fates);
                    self.fates[index].1 = follower.follow(&self.fates[index].0.ball, steps, is_enough);
                }
            }
        }
        accounts_for_all(&self.cycles, &self.fates)
    }

    /// No more cycles fail to repel than there are critical points (Douady and Shishikura). Returns
    /// whether the attracting cycles found, and the exactly indifferent ones of low period, are that many.
    fn leaves_no_room(&self) -> bool {
        let Certifier { equation, control, .. } = *self.certifier;
        if control.halted().is_some() {
            return false;
        }
        let low_periods = (1..).map(|period| equation.all_points(period));
        let indifferent = low_periods.take_while(|low| low.solutions() <= MOST_FOR_INDIFFERENT).map(|low| {
            let Ok(found) = low.solve(control, None) else { return 0 };
            let period = low.steps() as usize;
            let simple = found
                .cycles
                .iter()
                .filter(|cycle| cycle.kind() == Kind::Indifferent && cycle.period() == period);
            let clustered = found.clusters.iter().filter(|cluster| {
                let point = cluster
                    .point
                    .clone()
                    .unwrap_or_else(|| rational::simplest_in(&cluster.enclosure().ball()));
                let exact = self.certifier.exact_cycle(point, period);
                exact.is_some_and(|cycle| cycle.points.len() == period && cycle.against_one.is_eq())
            });
            simple.count() + clustered.count() / period
        });
        self.cycles.len() + indifferent.sum::<usize>() >= equation.map.critical_points()
    }
}

/// A rational critical point may land exactly on a repelling cycle, as for z² + i, where no
/// enclosure of its orbit would stay small.
fn exact_fate(certifier: &Certifier, point: &CriticalPoint) -> Option<Fate> {
    certifier.control.proceed()?;
    if point.count > 1 {
        return None;
    }
    let landing = certifier.landing(point.candidate.clone(), MOST_EXACT_STEPS)?;
    let slope = certifier.slope(&landing.points[0])?;
    (slope.is_zero() && landing.against_one.is_ge()).then_some(Fate::NotAttracted)
}
