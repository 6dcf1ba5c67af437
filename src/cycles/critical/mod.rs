//! Attracting cycles of any period, with no subdivision.
//!
//! Every attracting cycle attracts a critical point (Fatou). So once each critical point is
//! accounted for, no attracting cycle is missing.

mod algebra;
mod follow;
mod petal;
mod points;

use follow::{Fate, Follower};
use petal::Parabolic;
use points::{CriticalEquation, CriticalPoint, affordable};

use super::equation::Equation;
use super::found::Found;
use super::prove::rational::{self, ExactPoint, Landing};
use super::prove::{Certifier, Evaluator};
use super::unresolved::Cause;
use super::{Cycle, Enclosure, Kind, Period, Unresolved};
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
    critical: CriticalEquation,
    cycles: Vec<Cycle>,
    /// So many cycles of petals are proved to exist.
    petal_cycles: usize,
    parabolic: Vec<Parabolic>,
    /// `None` until the critical points have been found.
    fates: Option<Vec<(CriticalPoint, Fate)>>,
}

/// Each cycle of petals, and each known cycle, that no critical point is proved to reach needs one of unknown fate.
/// If that uses them all up, none is left for an unknown cycle.
fn accounts_for_all(cycles: &[Cycle], petal_cycles: usize, fates: &[(CriticalPoint, Fate)]) -> bool {
    let with = |wanted| {
        fates.iter().filter(|(_, fate)| *fate == wanted).map(|(point, _)| point.count).sum::<usize>()
    };
    let unreached = (0..cycles.len()).filter(|&index| with(Fate::Attracted(index)) == 0);
    unreached.count() + petal_cycles.saturating_sub(with(Fate::InPetal)) >= with(Fate::Unknown)
}

pub fn attracting_cycles(equation: &Equation, control: &Control) -> Found {
    let cause = || control.halted().map_or(Cause::CriticalFate, Cause::Halt);
    let Some(critical) = CriticalEquation::new(equation, control) else {
        return Found { unresolved: vec![everywhere(equation, cause())], ..Found::default() };
    };
    let certifier = &Certifier::new(equation, control);
    let mut orbits = CriticalFates {
        certifier,
        critical,
        cycles: Vec::new(),
        petal_cycles: 0,
        parabolic: Vec::new(),
        fates: None,
    };
    let is_complete = orbits.settle();

    let mut found = Found { cycles: orbits.cycles, ..Found::default() };
    if !is_complete {
        let cause = cause();
        let unknown = orbits.fates.iter().flatten().filter(|(_, fate)| *fate == Fate::Unknown);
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
    /// Tries each argument in order of its cost. Returns whether the list of cycles is proved complete.
    fn settle(&mut self) -> bool {
        let certifier = self.certifier;
        let Certifier { equation, control, .. } = *certifier;
        let in_doubles = |orbits: &mut Self, budgets| {
            certifier.fits_doubles && orbits.follow_all(&certifier.doubles, budgets)
        };
        if in_doubles(self, &STEPS_IN_DOUBLES[..2]) {
            return true;
        }
        let has_dropped = self.critical.drop_preperiodic(equation, control);
        let indifferent = self.find_indifferent();
        if (has_dropped || self.petal_cycles > 0) && in_doubles(self, &STEPS_IN_DOUBLES[..2]) {
            return true;
        }
        // No more cycles fail to repel than there are critical points (Douady and Shishikura).
        let leaves_no_room =
            |orbits: &Self| orbits.cycles.len() + indifferent.len() >= equation.map.critical_points();
        if leaves_no_room(self) {
            return true;
        }
        self.parabolic = indifferent.iter().filter_map(|cycle| Parabolic::new(certifier, cycle)).collect();
        if in_doubles(self, &STEPS_IN_DOUBLES[2..]) || leaves_no_room(self) {
            return true;
        }
        let highest = (4 * equation.map.bits()).max(508);
        [124, highest]
            .into_iter()
            .any(|bits| self.follow_all(&certifier.in_bits(bits), &STEPS_IN_LONG_NUMBERS))
    }

    /// Follows every critical orbit at this precision. Returns whether all are accounted for.
    fn follow_all<E: Circular>(&mut self, f: &Evaluator<E>, budgets: &[usize]) -> bool {
        let Self { certifier, petal_cycles, .. } = *self;
        let Certifier { equation, control, .. } = *certifier;
        let Some(points) = self.critical.solve(equation.map.scale(), f.bits, control) else { return false };
        let with_fate = |point: CriticalPoint| {
            let fate = exact_fate(certifier, &point).unwrap_or(Fate::Unknown);
            (point, fate)
        };
        let fates = self.fates.insert(points.into_iter().map(with_fate).collect());

        // There are more orbits at higher degrees, and each step costs more.
        let square = equation.map.degree().pow(2);
        let share = if equation.map.is_on_sphere() { 2 * square } else { square.div_ceil(16) };
        for steps in budgets.iter().map(|steps| (steps / share).max(STEPS_IN_DOUBLES[0])) {
            for index in 0..fates.len() {
                if control.halted().is_some() {
                    break;
                }
                let is_enough = |cycles: &[Cycle]| accounts_for_all(cycles, petal_cycles, fates);
                if fates[index].1 == Fate::Unknown && !is_enough(&self.cycles) {
                    let mut follower =
                        Follower { certifier, f, parabolic: &self.parabolic, cycles: &mut self.cycles };
                    fates[index].1 = follower.follow(&fates[index].0.ball, steps, is_enough);
                }
            }
        }
        accounts_for_all(&self.cycles, petal_cycles, fates)
    }

    /// Solves the equations of low period. Counts the cycles of petals, and returns the cycles that are proved
    /// indifferent at a rational point.
    fn find_indifferent(&mut self) -> Vec<Landing> {
        let Certifier { equation, control, .. } = *self.certifier;
        let mut indifferent = Vec::new();
        // The number of petals of each least period, from 1 on, until one cannot be counted.
        let mut petals: Vec<usize> = Vec::new();
        let low_periods = (1..).map(|period| equation.all_points(period));
        for low in low_periods.take_while(|low| low.solutions() <= MOST_FOR_INDIFFERENT) {
            let Some(Ok(found)) = control.proceed().map(|()| low.solve(control, None)) else { break };
            let period = low.steps() as usize;
            indifferent.extend(self.indifferent_among(&found, period));

            if petals.len() + 1 == period
                && let Some(own) = petals_of_least_period(&low, &found, &petals, control)
            {
                petals.push(own);
                self.petal_cycles += own / period;
            }
        }
        indifferent
    }

    /// Those of exactly this period, each once.
    fn indifferent_among(&self, found: &Found, period: usize) -> Vec<Landing> {
        let simplest = |place: &Enclosure| {
            if place.is_infinity() { rational::INFINITY } else { rational::simplest_in(&place.ball()) }
        };
        let simple = found.cycles.iter().filter(|cycle| cycle.kind() == Kind::Indifferent);
        let clustered = found
            .clusters
            .iter()
            .map(|cluster| cluster.point.clone().unwrap_or_else(|| simplest(cluster.enclosure())));
        let mut cycles: Vec<Landing> = Vec::new();
        for point in simple.flat_map(Cycle::points).map(simplest).chain(clustered) {
            let may_be_it =
                |known: &ExactPoint| known.chart == point.chart && known.at.equals(&point.at) != Some(false);
            if !cycles.iter().flat_map(|cycle| &cycle.points).any(may_be_it) {
                let exact = self.certifier.exact_cycle(point, period);
                cycles
                    .extend(exact.filter(|cycle| cycle.points.len() == period && cycle.against_one.is_eq()));
            }
        }
        cycles
    }
}

/// `found` solves `low`, and `earlier` has this number for each lower period.
fn petals_of_least_period(
    low: &Equation,
    found: &Found,
    earlier: &[usize],
    control: &Control,
) -> Option<usize> {
    let period = low.steps() as usize;
    let divisors = (1..period).filter(|&divisor| period.is_multiple_of(divisor));
    let shorter: usize = divisors.map(|divisor| earlier[divisor - 1]).sum();
    let at_most: usize = found.clusters.iter().map(|cluster| cluster.multiplicity() - 1).sum();
    if found.is_complete() && at_most == shorter {
        return Some(0);
    }
    algebra::petals(low, &affordable(control))?.checked_sub(shorter)
}

/// A rational critical point may land exactly on a repelling cycle, as for z² + i, where no
/// enclosure of its orbit would stay small.
fn exact_fate(certifier: &Certifier, point: &CriticalPoint) -> Option<Fate> {
    certifier.control.proceed()?;
    if point.count > 1 {
        return None;
    }
    let landing = certifier.landing(point.exact.clone()?, MOST_EXACT_STEPS)?;
    landing.against_one.is_ge().then_some(Fate::NotAttracted)
}
