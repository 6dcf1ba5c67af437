//! Guesses at Misiurewicz points, in plain floating point. They prove nothing.

use num_complex::Complex64;

use super::Condition;
use crate::formula::PolynomialFamily;
use crate::holomorphic::Approximate;
use crate::number::horner;

/// A Misiurewicz point is sought among orbits of this many steps, with at most this period.
const LONGEST_ORBIT: usize = 400;
const LONGEST_PERIOD: usize = 64;
/// Guesses that Newton's method follows up, at each distance.
const MOST_GUESSES: usize = 200;

/// A family in plain floating point: each coefficient's own coefficients, with at least two of them.
pub struct RoughFamily(Vec<Vec<Complex64>>);

impl RoughFamily {
    pub fn of(exact: &PolynomialFamily) -> Self {
        Self(exact.coefficients.iter().map(|a| [a.approximate(), vec![Complex64::ZERO]].concat()).collect())
    }

    /// f, and its derivative by the parameter.
    pub fn member(&self, value: Complex64) -> [Approximate; 2] {
        [0, 1].map(|order| Approximate {
            coefficients: self.0.iter().map(|a| horner::with_slope(a, &value)[order]).collect(),
        })
    }

    /// The orbit of the critical point nearest to `near`, each point with its derivative by the parameter, until it escapes.
    fn orbit(&self, value: Complex64, near: Complex64, steps: usize) -> Vec<[Complex64; 2]> {
        let [f, drift] = self.member(value);
        let far = 1e3 * f.escape_radius();
        let critical =
            f.critical_points().into_iter().min_by(|a, b| (a - near).norm().total_cmp(&(b - near).norm()));
        let next = |&[z, by_parameter]: &[Complex64; 2]| {
            let (image, slope) = f.with_slope(z);
            (image.norm() < far).then(|| [image, slope * by_parameter + drift.at(z)])
        };
        std::iter::successors(critical.map(|z| [z, Complex64::ZERO]), next).take(steps + 1).collect()
    }

    /// Points within `reach` that seem to be Misiurewicz points, those with the shortest orbits first.
    pub fn guesses(&self, start: Complex64, reach: f64) -> Vec<(Complex64, Condition)> {
        let [f, _] = self.member(start);
        let mut candidates = Vec::new();
        for critical in if f.is_drawable() { f.critical_points() } else { Vec::new() } {
            let orbit = self.orbit(start, critical, LONGEST_ORBIT);
            for later in 2..orbit.len() {
                for earlier in later.saturating_sub(LONGEST_PERIOD).max(1)..later {
                    let distance = newton_step(&orbit, later, earlier).norm();
                    if distance < 2.0 * reach {
                        candidates.push((later, distance, earlier, critical));
                    }
                }
            }
        }
        candidates.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let polish = |&(later, _, earlier, critical): &(usize, f64, usize, Complex64)| {
            let mut value = start;
            for _ in 0..24 {
                let orbit = Some(self.orbit(value, critical, later)).filter(|orbit| orbit.len() > later)?;
                let step = newton_step(&orbit, later, earlier);
                value -= step;
                let is_near = (value - start).norm() < 3.0 * reach;
                if !is_near {
                    return None;
                }
                if step.norm() < 1e-13 * (value.norm() + 1e-3) {
                    let condition = Condition { preperiod: earlier as u32, period: (later - earlier) as u32 };
                    let is_apart = (orbit[later - 1][0] - orbit[earlier - 1][0]).norm() > 1e-7;
                    let [f, _] = self.member(value);
                    let multiplier: Complex64 =
                        orbit[earlier..later].iter().map(|[z, _]| f.with_slope(*z).1).product();
                    let is_wanted = is_apart && multiplier.norm() > 1.0 && (value - start).norm() < reach;
                    return is_wanted.then_some((value, condition));
                }
            }
            None
        };
        candidates.iter().take(MOST_GUESSES).filter_map(polish).collect()
    }
}

/// Newton's step for (P_later − P_earlier)/(P_(later − 1) − P_(earlier − 1)), which lacks the lower preperiods.
fn newton_step(orbit: &[[Complex64; 2]], later: usize, earlier: usize) -> Complex64 {
    let logarithmic = |a: usize, b: usize| (orbit[a][1] - orbit[b][1]) / (orbit[a][0] - orbit[b][0]);
    if orbit[later][0] == orbit[earlier][0] {
        return Complex64::ZERO;
    }
    (logarithmic(later, earlier) - logarithmic(later - 1, earlier - 1)).inv()
}
