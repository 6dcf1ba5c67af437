//! Following one critical orbit until its fate is proved.

use super::petal::Parabolic;
use crate::Enclosure;
use crate::cycles::limits::MAX_PERIOD;
use crate::cycles::prove::{Certifier, Evaluator, Guess};
use crate::cycles::{Cycle, Kind};
use crate::holomorphic::{Chart, Charted, Local, Passage};
use crate::number::{Ball, Circular, Magnitude, Size};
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
    /// It converges to a parabolic cycle.
    InPetal,
}

pub struct Follower<'a, E: Circular> {
    pub certifier: &'a Certifier<'a>,
    pub f: &'a Evaluator<E>,
    pub parabolic: &'a [Parabolic],
    /// The attracting cycles found so far, all distinct.
    pub cycles: &'a mut Vec<Cycle>,
}

impl<E: Circular> Follower<'_, E> {
    /// Iterates in windows of doubling length. Each time the orbit comes closer than ever to the
    /// window's first point, having contracted on the way, the lag is tried as a period.
    /// Stops early when `is_enough` says that the cycles found settle the matter.
    pub fn follow(
        &mut self,
        start: &Charted<Ball>,
        steps: usize,
        is_enough: impl Fn(&[Cycle]) -> bool,
    ) -> Fate {
        let mut z = start.with(self.f.import(&start.at));
        let mut is_enclosure = true;
        let mut failures = 0;
        for length in (2..).map(|doubling| 1usize << doubling).take_while(|length| 2 * length <= steps) {
            let disc = z.with(z.at.to_disc());
            if is_enclosure
                && self.parabolic.iter().any(|cycle| cycle.attracts(&self.certifier.doubles, &disc))
            {
                return Fate::InPetal;
            }
            let anchor = z.clone();
            let anchor_is_enclosure = is_enclosure;
            let mut stretch = Size::of(1.0);
            let mut closest = self.f.scale_in(anchor.chart);
            let mut is_looking = true;
            for lag in 1..=length {
                if self.f.proceed(lag).is_none() {
                    return Fate::Unknown;
                }
                is_looking &= lag <= MAX_PERIOD as usize && failures < MOST_FAILURES;
                let passage = self.f.passage(&z);
                let whole = self.f.enclosed.image(&z.at, passage);
                is_enclosure &= whole.is_some();
                let Some((image, slope)) = whole.or_else(|| self.f.enclosed.image(&z.at.centre(), passage))
                else {
                    return Fate::Unknown;
                };
                z = Charted { chart: passage[1], at: image };
                if is_looking {
                    stretch = slope * stretch;
                }
                if self.f.has_escaped(&z.at) {
                    return if is_enclosure { Fate::NotAttracted } else { Fate::Unknown };
                }
                if self.f.has_lost(&z.at, z.chart) || !is_enclosure {
                    // The centre alone proves nothing, but it can still lead to a cycle.
                    z.at = z.at.centre();
                    is_enclosure = false;
                }
                if self.f.has_lost(&z.at, z.chart) {
                    return Fate::Unknown;
                }
                let Some(here) = z.in_chart(anchor.chart) else { continue };
                let distance = here.centre().minus(&anchor.at.centre()).upper();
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
    fn newton(&self, start: &Charted<E>, period: usize) -> Option<Charted<E>> {
        let one = E::point(1.0, 0.0);
        let scale = self.f.scale_in(start.chart);
        let half_the_digits = E::Size::above(Magnitude::two_to(-i64::from(self.f.bits / 2)));
        let mut z = start.at.centre();
        let mut last_step = scale;
        for _ in 0..2 * self.f.bits {
            let mut image = start.with(z.clone());
            let mut derivative = one.clone();
            self.certifier.control.proceed()?;
            for step in 0..period {
                self.f.proceed(step)?;
                let passage = self.passage(&image, step + 1 == period, start.chart);
                let Local { value, slope } = self.f.local(&image.at, passage)?;
                image = Charted { chart: passage[1], at: value.centre() };
                derivative = derivative.times(&slope).centre();
                if self.f.has_lost(&image.at, image.chart) {
                    return None;
                }
            }
            let step = image.at.minus(&z).times(&derivative.minus(&one).recip()?).centre();
            let is_small = step.upper() < half_the_digits * scale;
            let is_shrinking = step.upper() < last_step * Size::of(0.95);
            if !is_shrinking || step.upper() < self.f.roundoff * scale {
                return (is_small && derivative.lower() < Size::of(1.0)).then(|| start.with(z));
            }
            z = z.minus(&step).centre();
            last_step = step.upper();
        }
        None
    }

    /// The last step of a lap returns to the chart in which it began.
    fn passage(&self, z: &Charted<E>, is_last: bool, home: Chart) -> Passage {
        if is_last { [z.chart, home] } else { self.f.passage(z) }
    }

    /// Certifies an attracting cycle through the point. Returns its index and that point's enclosure.
    fn record(&mut self, point: &Charted<E>, steps: usize) -> Option<(usize, Enclosure)> {
        let guess = Guess { point, bits: self.f.bits, steps, proof: Theorem::Banach };
        let cycle = self.certifier.certify(guess).filter(|cycle| cycle.kind() == Kind::Attracting)?;
        let first = cycle.points()[0].clone();
        for (index, known) in self.cycles.iter().enumerate() {
            for (step, point) in known.points().iter().enumerate() {
                self.f.proceed(step)?;
                if point.is_near(&first) {
                    return Some((index, first));
                }
            }
        }
        self.cycles.push(cycle.with_leader_first());
        Some((self.cycles.len() - 1, first))
    }

    /// If f^period maps a disc into its own interior, every orbit in it tends to its one fixed point
    /// (Schwarz's lemma). This disc holds both the critical orbit's `anchor` and the cycle's `point`.
    fn traps(&self, anchor: &Charted<E>, point: &Enclosure, period: usize) -> bool {
        let Some(point) = point.in_chart(anchor.chart) else { return false };
        let point = self.f.import(&point);
        let reach = anchor.at.minus(&point.centre()).upper() + point.radius();
        let reach = reach.or_more(self.f.roundoff * self.f.roundoff * self.f.scale_in(anchor.chart));
        let lap = |trap: &E| {
            let mut image = anchor.with(trap.clone());
            for step in 0..period {
                self.f.proceed(step)?;
                let passage = self.passage(&image, step + 1 == period, anchor.chart);
                image = Charted { chart: passage[1], at: self.f.enclosed.image(&image.at, passage)?.0 };
                if self.f.has_lost(&image.at, image.chart) {
                    return None;
                }
            }
            Some(image.at)
        };
        [1.0, 1024.0].into_iter().any(|room| {
            let trap = point.with_radius(reach * Size::of(room));
            lap(&trap).is_some_and(|image| image.is_inside(&trap))
        })
    }
}
