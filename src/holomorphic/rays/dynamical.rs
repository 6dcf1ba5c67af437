//! The rays of a polynomial. Far out, Böttcher's coordinate gives them. From there inward each is the preimage of
//! the ray at d times its angle, so an orbit of rays is traced together.

use num_complex::Complex64;

use super::landing::{Approach, endings};
use super::{Angle, AngleOrbit, Ending, Ray, points_per_level};
use crate::holomorphic::Approximate;

/// Points that the rays of one orbit may have together, and bounds on the levels that this gives each.
const BUDGET: usize = 120_000;
const LEVELS: [usize; 2] = [60, 3000];
/// A ray has arrived when a level moves it by less than this share of the escape radius.
const ARRIVED: f64 = 1e-14;
/// A segment that cannot be lifted after this many halvings runs into a critical value.
const MOST_HALVINGS: u32 = 36;
/// The search for the rays of a cycle tries periods with up to this many angles.
const MOST_TRIED: u64 = 1 << 12;

/// A polynomial's basin of infinity.
pub struct Exterior {
    f: Approximate,
    radius: f64,
    /// Böttcher's coordinate is about e^this times z. The principal root of the leading coefficient fixes the angle 0.
    offset: Complex64,
}

/// The logarithm of Green's function. `None` if the orbit stays for `limit` steps.
pub fn log_potential(f: &Approximate, radius: f64, mut z: Complex64, limit: u32) -> Option<f64> {
    let degree = f.degree() as f64;
    let far = radius * 1e6f64.powf(degree.recip());
    for steps in 0..limit {
        if z.norm_sqr() > far * far {
            let potential = z.norm().ln() + f.leading().norm().ln() / (degree - 1.0);
            return Some(potential.ln() - f64::from(steps) * degree.ln());
        }
        z = f.at(z);
    }
    None
}

impl Exterior {
    /// `None` if doubles cannot hold the outer ends of its rays.
    pub fn new(f: Approximate) -> Option<Self> {
        let radius = f.escape_radius();
        // Adding zero turns −0 into 0, so that a negative coefficient has one root however it was computed.
        let offset = (f.leading() + Complex64::ZERO).ln() / (f.degree() - 1) as f64;
        let is_in_range = f.at((8.0 * radius).into()).norm() < 1e140 && radius > 1e-100;
        is_in_range.then_some(Self { f, radius, offset })
    }

    pub fn degree(&self) -> usize {
        self.f.degree()
    }

    /// The logarithm of Böttcher's coordinate, well beyond the escape radius.
    fn log_coordinate(&self, z: Complex64) -> Complex64 {
        let mut sum = z.ln() + self.offset;
        let mut inverse = z.inv();
        let mut share = 1.0;
        while inverse.norm() * self.radius > 1e-17 {
            // f(z) over its leading term.
            let ratio = self.f.coefficients.iter().fold(Complex64::ZERO, |sum, a| sum * inverse + a)
                / self.f.leading();
            share /= self.degree() as f64;
            sum += share * ratio.ln();
            inverse = inverse.powu(self.degree() as u32) / self.f.leading() / ratio;
        }
        sum
    }

    fn far_point(&self, potential: f64, radians: f64) -> Complex64 {
        let wanted = Complex64::new(potential, radians);
        let mut z = (wanted - self.offset).exp();
        for _ in 0..40 {
            let correction = (wanted - self.log_coordinate(z)).exp();
            z *= correction;
            if (correction - 1.0).norm() < 1e-13 {
                break;
            }
        }
        z
    }

    /// Moves `z` so that its image goes straight from `from` to `to`. The error is where it meets a critical point.
    fn lift(
        &self,
        z: Complex64,
        from: Complex64,
        to: Complex64,
        halvings: u32,
    ) -> Result<Complex64, Complex64> {
        let (value, first_slope) = self.f.with_slope(z);
        let mut moved = z - (value - to) / first_slope;
        for _ in 0..8 {
            let (value, slope) = self.f.with_slope(moved);
            // While the slope changes little, Newton's method keeps to one branch.
            if !(0.0..0.2 * first_slope.norm_sqr()).contains(&(slope - first_slope).norm_sqr()) {
                break;
            }
            let step = (value - to) / slope;
            moved -= step;
            if step.norm_sqr() <= 1e-14 * (moved - z).norm_sqr() + (ARRIVED * self.radius).powi(2) {
                return Ok(moved);
            }
        }
        if halvings == MOST_HALVINGS {
            return Err(z);
        }
        let middle = 0.5 * (from + to);
        self.lift(self.lift(z, from, middle, halvings + 1)?, middle, to, halvings + 1)
    }

    /// The ray at each angle of the orbit.
    pub fn rays(&self, orbit: &AngleOrbit) -> Vec<Ray> {
        self.rays_within(orbit, 10.0, BUDGET)
    }

    fn rays_within(&self, orbit: &AngleOrbit, each_halving: f64, budget: usize) -> Vec<Ray> {
        let stride = points_per_level(self.degree(), each_halving);
        let levels = (budget / (stride * orbit.angles.len())).clamp(LEVELS[0], LEVELS[1]);
        let inner = (4.0 * self.radius).ln() + self.offset.re;
        let start = |angle: &Angle| {
            let radians = angle.radians();
            let potential = |k: usize| inner * (self.degree() as f64).powf(1.0 - k as f64 / stride as f64);
            Approach {
                path: (0..=stride).map(|k| self.far_point(potential(k), radians)).collect(),
                is_broken: false,
            }
        };
        let mut rays: Vec<_> = orbit.angles.iter().map(start).collect();
        for length in stride + 1..stride * levels {
            let mut goes_on = false;
            for index in 0..rays.len() {
                if rays[index].path.len() != length {
                    continue;
                }
                let Some(next) = orbit.next(index) else { continue };
                let Some(&[from, to]) = rays[next].path.get(length - stride - 1..=length - stride) else {
                    rays[index].is_broken = rays[next].is_broken;
                    continue;
                };
                let Approach { path, is_broken } = &mut rays[index];
                let tip = path[length - 1];
                if (tip - path[length - 1 - stride]).norm_sqr() > (ARRIVED * self.radius).powi(2) {
                    match self.lift(tip, from, to, 0) {
                        Ok(z) => path.push(z),
                        Err(z) => {
                            *is_broken = self.has_escaping_critical_point_at(z);
                            path.extend(is_broken.then_some(z));
                        }
                    }
                    goes_on = true;
                }
            }
            if !goes_on {
                break;
            }
        }
        let endings = endings(&self.f, orbit, &rays);
        let traced = orbit.angles.iter().zip(rays).zip(endings);
        traced
            .map(|((angle, ray), ending)| Ray::new(angle.clone(), &ray.path, 1e5 * self.radius, ending))
            .collect()
    }

    fn has_escaping_critical_point_at(&self, z: Complex64) -> bool {
        let mut near =
            self.f.critical_points().into_iter().filter(|point| (point - z).norm() < 0.05 * self.radius);
        near.any(|point| log_potential(&self.f, self.radius, point, LEVELS[1] as u32).is_some())
    }

    /// The angles whose rays land on a repelling cycle, and the longest period that was tried. All have one period,
    /// a multiple of the cycle's.
    pub fn angles_landing_on(
        &self,
        cycle: &[Complex64],
        cancelled: &dyn Fn() -> bool,
    ) -> (Vec<Angle>, usize) {
        let is_on_cycle = |z: Complex64| cycle.iter().any(|point| (point - z).norm() < 1e-9 * self.radius);
        let lands = |orbit: &AngleOrbit| match self.rays_within(orbit, 4.0, BUDGET / 8)[0].ending {
            Ending::Cycle { point, .. } => is_on_cycle(point),
            _ => false,
        };
        let mut found = Vec::new();
        let mut tried = 0;
        while found.is_empty() {
            let period = tried + cycle.len();
            let Some(count) =
                (self.degree() as u64).checked_pow(period as u32).filter(|&count| count <= MOST_TRIED)
            else {
                break;
            };
            for above in (0..count - 1).take_while(|_| !cancelled()) {
                let orbit = Angle::fraction(above, count - 1).orbit(self.degree());
                let is_first =
                    orbit.angles.len() == period && orbit.angles.iter().min() == orbit.angles.first();
                if is_first && lands(&orbit) {
                    found.extend(orbit.angles);
                }
            }
            tried = period;
        }
        found.sort();
        (found, tried)
    }
}
