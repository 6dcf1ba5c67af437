//! Attracting cycles as floating point finds them: by following the critical orbits.

use num_complex::Complex64;

use super::Approximate;

/// Each critical orbit gets up to twice this many steps, which finds periods up to this.
const LONGEST_STAGE: u32 = 1 << 14;
/// Steps times degree that one call of `attractors` may spend, since the window waits for it.
const EFFORT: usize = 1 << 20;
const NEWTON_STEPS: usize = 12;
/// Points nearer than this share of the escape radius count as the same.
const SAME: f64 = 1e-10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attractor {
    pub point: Complex64,
    pub period: u32,
    pub multiplier: Complex64,
}

impl Attractor {
    /// The attracting cycle that Newton's method finds from `z`, whose period divides `period`.
    /// `scale` is the escape radius.
    pub fn near(f: &Approximate, mut z: Complex64, period: u32, scale: f64) -> Option<Self> {
        let same = (SAME * scale).powi(2);
        for _ in 0..NEWTON_STEPS {
            let (image, multiplier) = f.iterate(z, period);
            let step = (image - z) / (multiplier - 1.0);
            z -= step;
            if !z.is_finite() {
                return None;
            }
            if step.norm_sqr() <= 1e-4 * same {
                let returns = |(w, steps): &(Complex64, u32)| {
                    *steps == period || (period.is_multiple_of(*steps) && (w - z).norm_sqr() <= same)
                };
                let (_, least) = f.orbit(z).zip(0..).skip(1).find(returns)?;
                let multiplier = if least == period { multiplier } else { f.iterate(z, least).1 };
                return (multiplier.norm_sqr() < 1.0).then_some(Self { point: z, period: least, multiplier });
            }
        }
        None
    }

    /// Follows the orbit of `z` in stages of doubling length. After each, the closest return to the
    /// stage's start suggests a period.
    pub(super) fn reached_from(f: &Approximate, mut z: Complex64, longest: u32, scale: f64) -> Option<Self> {
        for length in (4..).map(|k| 1 << k).take_while(|&length| length <= longest) {
            let start = z;
            let mut closest = f64::INFINITY;
            let mut period = 1;
            for steps in 1..=length {
                z = f.at(z);
                if !z.is_finite() || z.norm_sqr() > scale * scale {
                    return None;
                }
                if (z - start).norm_sqr() < 0.25 * closest {
                    closest = (z - start).norm_sqr();
                    period = steps;
                }
            }
            if let Some(attractor) = Self::near(f, z, period, scale) {
                return Some(attractor);
            }
        }
        None
    }

    pub fn points(&self, f: &Approximate) -> impl Iterator<Item = Complex64> + Clone {
        f.orbit(self.point).take(self.period as usize)
    }
}

impl Approximate {
    /// The attracting cycles, longest first, each given by its point nearest to a critical point.
    pub fn attractors(&self) -> Vec<Attractor> {
        if !self.is_drawable() {
            return Vec::new();
        }
        let critical = self.critical_points();
        let scale = self.escape_radius();
        let longest = (EFFORT / (critical.len() * self.degree())).clamp(16, LONGEST_STAGE as usize) as u32;
        let clearance = |z: &Complex64| critical.iter().map(|c| (z - c).norm_sqr()).fold(f64::MAX, f64::min);
        let mut found: Vec<Attractor> = Vec::new();
        for new in critical.iter().filter_map(|&z| Attractor::reached_from(self, z, longest, scale)) {
            let is_on = |old: &Attractor| new.points(self).any(|z| (z - old.point).norm() <= SAME * scale);
            if !found.iter().any(is_on) {
                let point = new.points(self).min_by(|a, b| clearance(a).total_cmp(&clearance(b)));
                found.extend(point.map(|point| Attractor { point, ..new }));
            }
        }
        found.sort_by(|a, b| b.period.cmp(&a.period).then(a.point.re.total_cmp(&b.point.re)));
        found
    }
}
