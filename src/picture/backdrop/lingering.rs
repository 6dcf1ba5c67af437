//! Shading the orbits that neither escape nor reach a trap: in parabolic basins, rotation domains, and the basins of
//! cycles that hardly attract. Each of those has a critical orbit in it or on its edge, which serves as the yardstick.

use num_complex::Complex64;

use super::basin::basin_colours;
use super::raster::{Cancelled, STRETCH};
use super::shading::{Rgb, Shade, Shader};
use crate::holomorphic::Sketch;

/// A critical orbit is followed at least this far before it counts as lingering.
const PATIENCE: usize = 8192;
const MOST_PETALS: usize = 256;
/// Centres of rotation domains are sought up to this period.
const LONGEST_ROTATION: usize = 24;
/// Bands from the centre of a rotation domain to its edge.
const BANDS: f32 = 7.0;
/// The breadth of a domain, as a share of the map's scale.
const BREADTH: f64 = 0.1;

pub struct Lingering {
    petals: Vec<Petal>,
    rotation: Option<Rotation>,
    limit: u32,
    /// The weights of the steps of an orbit add up to this.
    whole_weight: f64,
    breadth: f64,
}

/// A critical orbit after the last step, where it creeps. Its steps are the units of the Fatou coordinate.
struct Petal {
    point: Complex64,
    /// What one more lap adds to it.
    step: Complex64,
    laps: f64,
    colour: Rgb,
}

/// The mean height of an orbit is the same all along an invariant curve, and differs from one to the next.
struct Rotation {
    heights: [f64; 2],
    colour: Rgb,
}

/// What a picture knows of its map.
pub struct Landscape<'a> {
    pub f: &'a Sketch,
    pub scale: f64,
    pub limit: u32,
    /// The function whose mean the picture takes.
    pub height: &'a dyn Fn(Complex64) -> f64,
    /// Whether a point has escaped or is in a trap.
    pub is_settled: &'a dyn Fn(Complex64) -> bool,
    pub cancelled: Cancelled<'a>,
}

/// The weight of a step in an orbit's mean. The first half has none, and the rest a bump, which makes the mean of a
/// rotation converge far sooner than equal weights do.
#[inline(always)]
pub fn weight(step: u32, limit: u32) -> f64 {
    let bump = f64::from((2 * step).saturating_sub(limit)) * f64::from(limit - step);
    bump * bump
}

impl Landscape<'_> {
    /// `None` if it settles first.
    fn orbit(&self, start: Complex64, length: usize) -> Option<Vec<Complex64>> {
        let mut orbit = vec![start];
        for step in 0..length {
            if (self.is_settled)(orbit[step]) || step.is_multiple_of(STRETCH as usize) && (self.cancelled)() {
                return None;
            }
            orbit.push(self.f.at(orbit[step]));
        }
        Some(orbit)
    }

    /// Whether a neighbour of the orbit leaves it.
    fn is_chaotic(&self, orbit: &[Complex64]) -> bool {
        let mut neighbour = orbit[1] + 1e-13 * self.scale;
        orbit[2..].iter().take(1000).any(|&z| {
            neighbour = self.f.at(neighbour);
            !(0.0..1e-3 * (self.scale + z.norm_sqr() / self.scale)).contains(&(neighbour - z).norm())
        })
    }

    fn weighted_height(&self, orbit: &[Complex64]) -> f64 {
        (0..self.limit).zip(orbit).map(|(step, &z)| weight(step, self.limit) * (self.height)(z)).sum()
    }

    /// The least number of steps whose laps keep their direction, and shrink.
    fn creeping_period(&self, orbit: &[Complex64]) -> Option<usize> {
        let now = self.limit as usize;
        (1..=MOST_PETALS.min(now / 8)).find(|&period| {
            let lap = |from: usize| orbit[from + period] - orbit[from];
            let [next, later] = [period, now / period * period].map(|ahead| lap(now + ahead) / lap(now));
            (next - 1.0).norm() < 0.25 && later.norm() < 0.9 && later.arg().abs() < 0.5
        })
    }

    /// Of the critical orbit, and of its centroids, which lie near the centre of a domain with their period.
    fn heights_about(&self, orbit: &[Complex64]) -> Vec<f64> {
        let centroid = |period: usize| {
            let points = orbit[orbit.len() / 2..].iter().step_by(period);
            points.clone().sum::<Complex64>() / points.len() as f64
        };
        let inner =
            (1..=LONGEST_ROTATION).filter_map(|period| self.orbit(centroid(period), self.limit as usize + 2));
        inner.map(|inner| self.weighted_height(&inner)).chain([self.weighted_height(orbit)]).collect()
    }
}

impl Lingering {
    /// So many hues are `taken` by ordinary basins.
    pub fn new(landscape: &Landscape, shader: &Shader, taken: usize) -> Self {
        let limit = landscape.limit;
        let mut petals: Vec<Petal> = Vec::new();
        let mut heights = Vec::new();
        let mut hue = taken;
        for critical in landscape.f.critical_points() {
            let orbit = landscape.orbit(critical, PATIENCE.max(2 * limit as usize + 2 * MOST_PETALS));
            let Some(orbit) = orbit.filter(|orbit| !landscape.is_chaotic(orbit)) else { continue };
            let late = &orbit[limit as usize..];
            let Some(period) = landscape.creeping_period(&orbit) else {
                heights.extend(landscape.heights_about(&orbit));
                continue;
            };
            if petals.iter().all(|petal| petal.coordinate(late[0]).norm() > 0.3 * petal.laps) {
                let colours = basin_colours(shader, hue, hue + 1, period);
                hue += if hue == 0 { colours.len() } else { 1 };
                petals.extend((0..period).map(|k| Petal {
                    point: late[k],
                    step: late[k + period] - late[k],
                    laps: f64::from(limit) / period as f64,
                    colour: colours[k % colours.len()],
                }));
            }
        }
        heights.sort_by(f64::total_cmp);
        let rotation = heights.first().zip(heights.last()).map(|(&low, &high)| Rotation {
            heights: [low, high],
            colour: basin_colours(shader, hue, hue + 1, 1)[0],
        });
        let whole_weight =
            if rotation.is_some() { (0..limit).map(|step| weight(step, limit)).sum() } else { 0.0 };
        Self { petals, rotation, limit, whole_weight, breadth: BREADTH * landscape.scale }
    }

    /// Whether `shade` needs the weighted sum of an orbit's heights.
    #[inline(always)]
    pub fn wants_heights(&self) -> bool {
        self.rotation.is_some()
    }

    /// Of an orbit that ends at `last`. `within` turns a domain's breadth into the start's distance from its edge.
    pub fn shade(&self, shader: &Shader, last: Complex64, height: f64, within: impl Fn(f64) -> f32) -> Shade {
        let lag = |petal: &Petal| petal.coordinate(last).norm_sqr() / (petal.laps * petal.laps);
        let nearest = self.petals.iter().min_by(|a, b| lag(a).total_cmp(&lag(b)));
        if let Some(petal) = nearest.filter(|petal| self.rotation.is_none() || lag(petal) < 4.0) {
            let coordinate = petal.coordinate(last);
            // The two halves of the petal differ in tone, as in the parabolic chessboard.
            let tone = 0.92 + 0.08 * (8.0 * coordinate.im as f32).clamp(-1.0, 1.0);
            // Far from the critical orbit the bands are too fine for pixels.
            let contrast = (1.0 + coordinate.norm_sqr() as f32 / 80.0).recip();
            return shader.banded(
                shader.tint(petal.colour, tone),
                within(self.breadth),
                coordinate.re as f32,
                contrast,
            );
        }
        // On a rotation domain every step adds alike to the sum that `within` divides by.
        let distance = within(self.breadth * f64::from(self.limit).sqrt().sqrt());
        match self.rotation {
            Some(Rotation { heights: [low, high], colour }) if high - low > 1e-14 * self.whole_weight => {
                shader.banded(
                    colour,
                    distance,
                    BANDS * ((height - low) / (high - low)).abs().sqrt() as f32,
                    1.0,
                )
            }
            _ => shader.lined(shader.palette.unsettled.channels(), distance),
        }
    }
}

impl Petal {
    /// How many laps `z` is ahead of the critical orbit.
    fn coordinate(&self, z: Complex64) -> Complex64 {
        (z - self.point) / self.step
    }
}
