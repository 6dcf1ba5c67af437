//! Proves that a cycle attracts for every parameter of a disc.
//!
//! Let F = f^p, and let z(t) = Z + D·t follow the cycle to first order. Suppose that |F(z) − z| ≤ ε, and that F′ lies
//! within σ of λ on the disc Δ of radius δ about z. Then w ↦ w + (F(w) − w)/(1 − λ) contracts Δ, and if
//! η = ε/(|1 − λ| − σ) is less than δ, F has exactly one fixed point in Δ, within η of z. If |λ| + σ < 1 it attracts.

use num_complex::Complex64;

use super::FamilyMap;
use super::track::Track;
use crate::formula::divisors;
use crate::number::{Circular, Disc};

const MOST_NEWTON_STEPS: usize = 12;
/// δ, in multiples of the least that η could be.
const ROOM: f64 = 2.0;

/// A point near a cycle. It proves nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CycleGuess {
    pub point: Complex64,
    pub period: u32,
}

/// For each parameter of the disc, a cycle of exactly this period that attracts. Only this file can make one.
#[derive(Clone, Copy, Debug)]
pub struct Attraction {
    parameter: Disc,
    /// Its error is η.
    point: Track<f64>,
    /// δ.
    isolation: f64,
    period: u32,
    multiplier: Disc,
}

impl Attraction {
    pub fn period(&self) -> u32 {
        self.period
    }

    pub fn multiplier(&self) -> Disc {
        self.multiplier
    }

    /// Holds one point of the cycle, for every parameter.
    pub fn point(&self) -> Disc {
        self.point.range()
    }

    /// Whether a point of that period in the disc `z`, for a parameter in the disc `c`, is proved to be this cycle's.
    pub fn is_cycle_of(&self, c: &Disc, z: &Disc) -> bool {
        let [value, linear] = self.point.terms().map(|z| Disc::point(z.re, z.im));
        let Some(scale) = Disc::point(self.parameter.radius, 0.0).recip() else { return false };
        let t = c.minus(&self.parameter.centre()).times(&scale);
        t.upper().0 < 1.0 && z.minus(&value.plus(&linear.times(&t))).upper().0 < self.isolation
    }
}

fn is_same(a: Complex64, b: Complex64) -> bool {
    (a - b).l1_norm() < 1e-10 * (1.0 + b.l1_norm())
}

fn track(point: Complex64, linear: Complex64) -> Track<f64> {
    Track { value: [point.re, point.im], linear: [linear.re, linear.im], ..Track::default() }
}

impl FamilyMap {
    /// Newton's method at the disc's centre. If that finds a cycle which seems to attract, returns it with what seems to be its
    /// least period, and its D.
    pub fn approach(
        &self,
        parameter: Disc,
        CycleGuess { mut point, period }: CycleGuess,
    ) -> Option<(CycleGuess, Complex64)> {
        for _ in 0..MOST_NEWTON_STEPS {
            let (end, multiplier) = self.lap(parameter, track(point, Complex64::ZERO), period);
            let [image, drift] = end.terms();
            let miss = image - point;
            let gain = (1.0 - multiplier.centre).inv();
            point += miss * gain;
            if !point.is_finite() {
                return None;
            }
            if miss.l1_norm() < (1e-2 * drift.l1_norm()).min(1e-5) + 4.0 * end.noise {
                let seems_to_attract = multiplier.centre.norm_sqr() < 1.0;
                if !seems_to_attract {
                    return None;
                }
                let returns = |&steps: &u32| {
                    steps == period || {
                        let [image, _] = self.lap(parameter, track(point, Complex64::ZERO), steps).0.terms();
                        is_same(image, point) || (image - point).l1_norm() < 0.1 * miss.l1_norm()
                    }
                };
                let period = divisors(period).find(returns)?;
                return Some((CycleGuess { point, period }, drift * gain));
            }
        }
        None
    }

    /// Whether two sharp guesses seem to lie on one cycle.
    pub fn seem_the_same(&self, parameter: Complex64, first: CycleGuess, second: CycleGuess) -> bool {
        let parameter = Disc::point(parameter.re, parameter.im);
        let orbit = std::iter::successors(Some(track(first.point, Complex64::ZERO)), |&z| {
            Some(self.lap(parameter, z, 1).0)
        });
        first.period == second.period
            && orbit.take(first.period as usize).any(|z| is_same(z.terms()[0], second.point))
    }

    /// The proof at the top of this file. `linear` is D.
    pub fn attraction(&self, parameter: Disc, guess: CycleGuess, linear: Complex64) -> Option<Attraction> {
        self.isolated_attraction(parameter, guess, linear, 0.0)
    }

    /// The same with a δ of at least `least`. A cycle that does not move would otherwise get next to none.
    pub fn isolated_attraction(
        &self,
        parameter: Disc,
        CycleGuess { point, period }: CycleGuess,
        linear: Complex64,
        least: f64,
    ) -> Option<Attraction> {
        let start = track(point, linear);
        let (end, at_centre) = self.lap(parameter, start, period);
        if at_centre.upper().0 >= 1.0 {
            return None;
        }
        let residual = end.offset_from(&start).upper();
        let isolation = least + ROOM * residual.0 / (1.0 - at_centre.centre).norm_sqr().sqrt();
        let (_, multiplier) = self.lap(parameter, Track { error: isolation, ..start }, period);
        let distance = residual * Disc::point(1.0, 0.0).minus(&multiplier).recip()?.upper();
        let point = Track { error: distance.0, ..start };
        let moves = |steps| self.lap(parameter, point, steps).0.offset_from(&point).excludes_zero();
        let is_proved = multiplier.upper().0 < 1.0
            && distance.0 < isolation
            && divisors(period).filter(|&steps| steps < period).all(moves);
        is_proved.then_some(Attraction { parameter, point, isolation, period, multiplier })
    }

    /// A disc whose points all tend to the cycle, for every parameter.
    ///
    /// If F contracts on the disc of radius δ about z, it maps the disc of radius δ − η about its fixed point into
    /// itself. That holds the disc of radius δ − 2η − |D| about Z.
    pub fn trap(&self, cycle: &Attraction) -> Option<Disc> {
        let Disc { centre, radius: wander } = cycle.point();
        let contracts = |&error: &f64| {
            self.lap(cycle.parameter, Track { error, ..cycle.point }, cycle.period).1.upper().0 < 1.0
        };
        let radius = std::iter::successors(Some(3.0 * wander), |radius| Some(1.5 * radius))
            .take_while(contracts)
            .last()?;
        Some(Disc { centre, radius: radius - 2.001 * wander - 1e-9 * radius })
    }

    /// Whether the two are proved to be different cycles, for every parameter.
    pub fn are_distinct(&self, first: &Attraction, second: &Attraction) -> bool {
        let orbit = std::iter::successors(Some(first.point), |&z| Some(self.lap(first.parameter, z, 1).0));
        first.period != second.period
            || orbit.take(first.period as usize).all(|z| z.offset_from(&second.point).excludes_zero())
    }
}
