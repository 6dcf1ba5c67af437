//! Following one critical orbit until its fate is proved.

use crate::cycles::limits::MAX_PERIOD;
use crate::cycles::prove::{Certifier, Evaluator, Guess};
use crate::cycles::{Cycle, Kind};
use crate::holomorphic::Local;
use crate::number::{Ball, Circular, Size};
use crate::search::Theorem;

/// Certifying near a parabolic point fails slowly, so one run of an orbit tries only this often.
const MOST_FAILURES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Unknown,
    /// It escapes, or lands exactly on a cycle that does not attract.
    NotAttracted,
    /// It converges to the known cycle of this index.
    Attracted(usize),
}

pub struct Follower<'a, E: Circular> {
    pub certifier: &'a Certifier<'a>,
    pub f: &'a Evaluator<E>,
    /// The attracting cycles found so far, all distinct.
    pub cycles: &'a mut Vec<Cycle>,
}

impl<E: Circular> Follower<'_, E> {
    /// Iterates in windows of doubling length. Each time the orbit comes closer than ever to the
    /// window's first point, having contracted on the way, the lag is tried as a period.
    /// Stops early when `is_enough` says that the cycles found settle the matter.
    pub fn follow(&mut self, start: &Ball, steps: usize, is_enough: impl Fn(&[Cycle]) -> bool) -> Fate {
        let mut z = self.f.import(start);
        let mut is_enclosure = true;
        let mut failures = 0;
        for length in (2..).map(|doubling| 1usize << doubling).take_while(|length| 2 * length <= steps) {
            let anchor = z.clone();
            let anchor_is_enclosure = is_enclosure;
            let mut stretch = Size::of(1.0);
            let mut closest = self.f.scale;
            let mut is_looking = true;
            for lag in 1..=length {
                if self.f.proceed(lag).is_none() {
                    return Fate::Unknown;
                }
                is_looking &= lag <= MAX_PERIOD as usize && failures < MOST_FAILURES;
                let (image, slope) = self.f.enclosed.image(&z);
                z = image;
                if is_looking {
                    stretch = slope * stretch;
                }
                if self.f.has_escaped(&z) {
                    return if is_enclosure { Fate::NotAttracted } else { Fate::Unknown };
                }
                if self.f.has_lost(&z) || !is_enclosure {
                    // The centre alone proves nothing, but it can still lead to a cycle.
                    z = z.centre();
                    is_enclosure = false;
                }
                if self.f.has_lost(&z) {
                    return Fate::Unknown;
                }
                let distance = z.centre().minus(&anchor.centre()).upper();
                if !(is_looking && distance < closest) {
                    continue;
                }
                closest = distance;
                let point = if stretch < Size::of(1.0) { self.newton(&anchor, lag) } else { None };
                let Some(point) = point else { continue };
                let Some((index, first)) = self.record(&point, lag) else {
                    failures += 1;
                    continue;
                };
                if anchor_is_enclosure && self.traps(&anchor, &first, self.cycles[index].period()) {
                    return Fate::Attracted(index);
                }
                if is_enough(self.cycles) || !is_enclosure {
                    return Fate::Unknown;
                }
                is_looking = false;
            }
        }
        Fate::Unknown
    }

    /// A periodic point near `start` that does not seem to repel. Only a guess.
    fn newton(&self, start: &E, period: usize) -> Option<E> {
        let one = E::point(1.0, 0.0);
        let mut z = start.centre();
        let mut last_step = self.f.scale;
        for _ in 0..2 * self.f.bits {
            let mut image = z.clone();
            let mut derivative = one.clone();
            self.certifier.control.proceed()?;
            for step in 0..period {
                self.f.proceed(step)?;
                let Local { value, slope } = self.f.local(&image);
                image = value.centre();
                derivative = derivative.times(&slope).centre();
                if self.f.has_lost(&image) {
                    return None;
                }
            }
            let step = image.minus(&z).times(&derivative.minus(&one).recip()?).centre();
            let is_small = step.upper() < self.f.roundoff(0.5) * self.f.scale;
            let is_shrinking = step.upper() < last_step * Size::of(0.95);
            if !is_shrinking || step.upper() < self.f.roundoff(1.0) * self.f.scale {
                return (is_small && derivative.lower() < Size::of(1.0)).then_some(z);
            }
            z = z.minus(&step).centre();
            last_step = step.upper();
        }
        None
    }

    /// Certifies an attracting cycle through the point. Returns its index and that point's enclosure.
    fn record(&mut self, point: &E, steps: usize) -> Option<(usize, Ball)> {
        let guess = Guess { point, bits: self.f.bits, steps, proof: Theorem::Banach };
        let cycle = self.certifier.certify(guess).filter(|cycle| cycle.kind() == Kind::Attracting)?;
        let first = cycle.points()[0].clone();
        for (index, known) in self.cycles.iter().enumerate() {
            for (step, point) in known.points().iter().enumerate() {
                self.f.proceed(step)?;
                if point.is_near(&first) {
                    return Some((index, first.ball()));
                }
            }
        }
        self.cycles.push(cycle.with_leader_first());
        Some((self.cycles.len() - 1, first.ball()))
    }

    /// If f^period maps a disc into its own interior, every orbit in it tends to its one fixed point
    /// (Schwarz's lemma). This disc holds both the critical orbit's `anchor` and the cycle's `point`.
    fn traps(&self, anchor: &E, point: &Ball, period: usize) -> bool {
        let point = self.f.import(point);
        let reach = anchor.minus(&point.centre()).upper() + point.radius();
        [1.0, 1024.0].into_iter().any(|room| {
            let trap = point.with_radius(reach * Size::of(room));
            let mut image = trap.clone();
            for step in 0..period {
                image = self.f.image(&image);
                if self.f.proceed(step).is_none() || self.f.has_lost(&image) {
                    return false;
                }
            }
            image.is_inside(&trap)
        })
    }
}
