//! Attracting cycles on the sphere, as floating point finds them: by following the critical orbits.

use num_complex::Complex64;

use super::{SphereMap, Spot};

const FIRST_STAGE: u32 = 16;
const MOST_STEPS: usize = 1 << 15;
/// Steps times degree that one call of `attractors` may spend, since the window waits for it.
const EFFORT: usize = 1 << 19;
const NEWTON_STEPS: usize = 12;
/// Points whose gap is below this count as the same.
const SAME: f64 = 1e-18;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SphereAttractor {
    pub spot: Spot,
    pub period: u32,
    pub multiplier: Complex64,
}

impl SphereAttractor {
    pub fn spots(&self, f: &SphereMap) -> impl Iterator<Item = Spot> {
        f.orbit(self.spot).take(self.period as usize)
    }
}

impl SphereMap {
    /// The attracting cycle that Newton's method finds from `spot`, whose period divides `period`.
    pub fn attractor_near(&self, mut spot: Spot, period: u32) -> Option<SphereAttractor> {
        for _ in 0..NEWTON_STEPS {
            let (image, slope) = self.iterate(spot, period);
            let (at, change) = image.beside(spot);
            let step = (at - spot.at) / (slope * change - 1.0);
            spot.at -= step;
            if !spot.at.is_finite() {
                return None;
            }
            if step.norm_sqr() <= 1e-4 * SAME {
                let returns = |&(image, steps): &(Spot, u32)| {
                    steps == period || (period.is_multiple_of(steps) && image.gap(spot) <= SAME)
                };
                let (_, period) = self.orbit(spot).zip(0..).skip(1).find(returns)?;
                let (image, slope) = self.iterate(spot, period);
                let multiplier = slope * image.beside(spot).1;
                return (multiplier.norm_sqr() < 1.0 - 1e-9).then_some(SphereAttractor {
                    spot,
                    period,
                    multiplier,
                });
            }
        }
        None
    }

    /// Follows an orbit in stages of doubling length, for `limit` steps. After a stage that contracted, the closest
    /// return suggests a period.
    pub fn settle(&self, mut spot: Spot, limit: u32) -> Option<SphereAttractor> {
        let mut spent = 0;
        while spent < limit {
            let length = spent.max(FIRST_STAGE).min(limit - spent);
            spent += length;
            let start = spot;
            let mut closest = f64::INFINITY;
            let mut period = 1;
            let mut growth = 1.0f64;
            for steps in 1..=length {
                let (image, slope) = self.step(spot);
                spot = image;
                growth = (growth * slope.norm_sqr()).max(1e-200);
                if spot.gap(start) < 0.25 * closest {
                    closest = spot.gap(start);
                    period = steps;
                }
            }
            if growth < 1.0
                && let Some(attractor) = self.attractor_near(spot, period)
            {
                return Some(attractor);
            }
        }
        None
    }

    pub fn reached_from(&self, z: Complex64) -> Option<SphereAttractor> {
        self.settle(self.spot(z), MOST_STEPS as u32)
    }

    /// The attracting cycles, longest first, each given by its point nearest to a critical point.
    pub fn attractors(&self) -> Vec<SphereAttractor> {
        let critical = self.critical_points();
        let limit = (EFFORT / (critical.len().max(1) * self.degree())).clamp(64, MOST_STEPS) as u32;
        let clearance = |spot: &Spot| critical.iter().map(|c| c.gap(*spot)).fold(f64::MAX, f64::min);
        let mut found: Vec<SphereAttractor> = Vec::new();
        for new in critical.iter().filter_map(|&spot| self.settle(spot, limit)) {
            if !found.iter().any(|old| new.spots(self).any(|spot| spot.gap(old.spot) <= SAME)) {
                let spot = new.spots(self).min_by(|a, b| clearance(a).total_cmp(&clearance(b)));
                found.extend(spot.map(|spot| SphereAttractor { spot, ..new }));
            }
        }
        // By direction, from just below the positive axis, so that colours keep their places as a parameter moves.
        let direction =
            |attractor: &SphereAttractor| (self.point(attractor.spot) * Complex64::new(-1.0, -0.3)).arg();
        found.sort_by(|a, b| b.period.cmp(&a.period).then(direction(a).total_cmp(&direction(b))));
        found
    }
}
