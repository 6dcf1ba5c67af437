//! The parameter rays of z^d + c. On the ray at an angle, c lies on its own dynamical ray at that angle.

use num_complex::Complex64;

use super::{Angle, AngleOrbit, Ending, Ray, divisors, points_per_level};
use crate::holomorphic::Slice;

/// A ray is followed for this many steps of its angle's orbit. The work grows with the square.
const LEVELS: [usize; 2] = [300, 1200];

pub struct Multibrot {
    slice: Slice,
    degree: u32,
}

/// An iterate of z, with its derivatives by z and by c, and those of the first.
struct Iterate {
    value: Complex64,
    by_z: Complex64,
    by_c: Complex64,
    by_z_z: Complex64,
    by_z_c: Complex64,
}

impl Multibrot {
    /// `None` for any other family.
    pub fn new(slice: Slice) -> Option<Self> {
        let is_unicritical = |c: Complex64| match &slice.at(c).coefficients[..] {
            [constant, between @ .., leading] => {
                *constant == c
                    && *leading == Complex64::ONE
                    && !between.is_empty()
                    && between.iter().all(|&a| a == Complex64::ZERO)
            }
            _ => false,
        };
        let samples = [Complex64::new(0.375, 1.625), Complex64::new(-2.75, 0.0625)];
        (slice.is_polynomial() && samples.into_iter().all(is_unicritical))
            .then(|| Self { degree: slice.at(Complex64::ONE).degree() as u32, slice })
    }

    pub fn degree(&self) -> usize {
        self.degree as usize
    }

    /// The critical value after so many steps, and its derivative by c.
    fn critical_value(&self, c: Complex64, steps: usize) -> (Complex64, Complex64) {
        (0..steps).fold((c, Complex64::ONE), |(z, slope), _| {
            let power = if self.degree == 2 { z } else { z.powu(self.degree - 1) };
            (power * z + c, f64::from(self.degree) * power * slope + 1.0)
        })
    }

    pub fn ray(&self, angle: &Angle) -> Ray {
        let orbit = angle.orbit(self.degree());
        let path = self.path(&orbit);
        let ending = match (orbit.preperiod, orbit.period()) {
            (Some(0), Some(period)) => self.root(&path, period),
            (Some(preperiod), Some(period)) => self.misiurewicz(&path, preperiod, period),
            _ => None,
        };
        Ray::new(angle.clone(), &path, 1e5, ending.unwrap_or(Ending::Unknown))
    }

    /// Each point solves f^n(c) = w for a far w at dⁿ times the angle, where Böttcher's coordinate is w itself.
    fn path(&self, orbit: &AngleOrbit) -> Vec<Complex64> {
        let degree = f64::from(self.degree);
        let stride = points_per_level(self.degree(), 8.0);
        let far = degree * 2f64.ln() + 1e8f64.ln();
        let levels = (60 * orbit.angles.len()).clamp(LEVELS[0], LEVELS[1]) * 8 / stride.min(24);
        let mut path = vec![Complex64::new(far, orbit.angles[0].radians()).exp()];
        let indices = std::iter::successors(Some(0), |&index| orbit.next(index));
        for (level, index) in indices.take(levels).enumerate() {
            let radians = orbit.angles[index].radians();
            for k in 1..=stride {
                let target = Complex64::new(far * degree.powf(-(k as f64) / stride as f64), radians).exp();
                let Some(c) = self.solve(path[path.len() - 1], level, target) else { return path };
                path.push(c);
            }
            if (path[path.len() - 1] - path[path.len() - 1 - stride]).norm() < 1e-13 {
                break;
            }
        }
        path
    }

    /// Newton's method on the logarithm, which is nearly linear in the potential.
    fn solve(&self, mut c: Complex64, steps: usize, target: Complex64) -> Option<Complex64> {
        for _ in 0..16 {
            let (z, slope) = self.critical_value(c, steps);
            let miss = (z / target).ln();
            // At the outer end c is the iterate itself, and a linear step would overshoot the origin.
            let step = if steps == 0 { c - target } else { miss * z / slope };
            c -= step;
            if miss.norm() < 1e-4 || step.norm() < 4.0 * f64::EPSILON * c.norm() {
                return Some(c);
            }
        }
        None
    }

    fn misiurewicz(&self, path: &[Complex64], preperiod: usize, ray_period: usize) -> Option<Ending> {
        let tip = path[path.len() - 1];
        let gap = |c, period| {
            let [earlier, later] = [preperiod, preperiod + period].map(|steps| self.critical_value(c, steps));
            (later.0 - earlier.0) / (later.1 - earlier.1)
        };
        let point = (0..40).fold(tip, |c, _| c - gap(c, ray_period));
        let is_near = (point - tip).norm() < 1e-11 + 3.0 * (tip - path[path.len() / 2]).norm();
        if !is_near {
            return None;
        }
        let period = divisors(ray_period).find(|&period| gap(point, period).norm() < 1e-14)?;
        Some(Ending::Misiurewicz { point, preperiod: preperiod as u32 + 1, period: period as u32 })
    }

    /// At the root, a cycle whose period divides the ray's has a root of unity for its multiplier.
    fn root(&self, path: &[Complex64], period: usize) -> Option<Ending> {
        let tip = path[path.len() - 1];
        let reach = 1e-11 + 3.0 * (tip - path[path.len() / 2]).norm();
        let f = self.slice.at(tip);
        // The critical orbit lingers where that cycle is about to appear.
        let orbit: Vec<_> =
            f.orbit(tip).take_while(|z| z.norm() < 4.0).take(10 * LEVELS[1]).step_by(period).collect();
        let slowest =
            orbit.windows(2).min_by(|a, b| (a[1] - a[0]).norm().total_cmp(&(b[1] - b[0]).norm()))?[0];
        divisors(period).find_map(|own| {
            let petals = (period / own) as f64;
            let mut z = slowest;
            if own < period {
                for _ in 0..40 {
                    let (image, slope) = f.iterate(z, own as u32);
                    z -= (image - z) / (slope - 1.0);
                }
            }
            let turn = std::f64::consts::TAU / petals;
            let multiplier = Complex64::cis((f.iterate(z, own as u32).1.arg() / turn).round() * turn);
            let [z, point] =
                self.with_multiplier([z, tip], own, multiplier).filter(|[_, c]| (c - tip).norm() < reach)?;
            // Into the component: a cycle of its period attracts more, or the one that it buds from repels.
            let sizes = if own == period {
                [0.7, 0.9, 0.98]
            } else {
                [0.3, 0.1, 0.02].map(|size| 1.0 + size / (petals * petals))
            };
            let centre = sizes.into_iter().find_map(|size| {
                let [_, inside] = self.with_multiplier([z, point], own, size * multiplier)?;
                self.slice.centre(inside).filter(|&(_, found)| found as usize == period)
            });
            Some(Ending::Root { point, centre: centre.map(|(centre, _)| centre), period: period as u32 })
        })
    }

    /// Newton's method for a point and a parameter that have a cycle of this period and multiplier.
    fn with_multiplier(
        &self,
        [mut z, mut c]: [Complex64; 2],
        period: usize,
        multiplier: Complex64,
    ) -> Option<[Complex64; 2]> {
        for _ in 0..60 {
            let Iterate { value, by_z, by_c, by_z_z, by_z_c } = self.iterate(z, c, period);
            let determinant = (by_z - 1.0) * by_z_c - by_c * by_z_z;
            let z_step = ((value - z) * by_z_c - by_c * (by_z - multiplier)) / determinant;
            let c_step = ((by_z - 1.0) * (by_z - multiplier) - (value - z) * by_z_z) / determinant;
            z -= z_step;
            c -= c_step;
            if c_step.norm() < 1e-14 && z_step.norm() < 1e-9 {
                return Some([z, c]);
            }
        }
        None
    }

    fn iterate(&self, z: Complex64, c: Complex64, steps: usize) -> Iterate {
        let degree = f64::from(self.degree);
        let zero = Complex64::ZERO;
        let start = Iterate { value: z, by_z: Complex64::ONE, by_c: zero, by_z_z: zero, by_z_c: zero };
        (0..steps).fold(start, |Iterate { value, by_z, by_c, by_z_z, by_z_c }, _| {
            let power = value.powu(self.degree - 2);
            let slope = degree * power * value;
            let bend = degree * (degree - 1.0) * power;
            Iterate {
                value: power * value * value + c,
                by_z: slope * by_z,
                by_c: slope * by_c + 1.0,
                by_z_z: bend * by_z * by_z + slope * by_z_z,
                by_z_c: bend * by_z * by_c + slope * by_z_c,
            }
        })
    }
}
