//! Where dynamical rays land. A periodic ray that does not break lands on a repelling or a parabolic cycle, whose
//! period divides its own (Douady and Hubbard).

use num_complex::Complex64;

use super::{AngleOrbit, Ending, divisors};
use crate::holomorphic::Approximate;

/// A multiplier this close to 1 marks solutions that Newton's method cannot part.
const CROWDED: f64 = 1e-6;
/// Rounding may move a multiplier this far off the unit circle.
const INDIFFERENT: f64 = 1e-11;

/// A ray, as far as it was traced.
pub struct Approach {
    pub path: Vec<Complex64>,
    pub is_broken: bool,
}

impl Approach {
    fn tip(&self) -> Complex64 {
        self.path[self.path.len() - 1]
    }

    /// Whether it may end at `z`. What is left of a parabolic approach is many times its second half.
    fn may_reach(&self, z: Complex64, scale: f64) -> bool {
        (z - self.tip()).norm() <= 1e-7 * scale + 60.0 * (self.tip() - self.path[self.path.len() / 2]).norm()
    }
}

/// One for each angle of the orbit.
pub fn endings(f: &Approximate, orbit: &AngleOrbit, rays: &[Approach]) -> Vec<Ending> {
    let mut endings: Vec<_> = rays
        .iter()
        .map(|ray| if ray.is_broken { Ending::Breaks(ray.tip()) } else { Ending::Unknown })
        .collect();
    let Some(preperiod) = orbit.preperiod else { return endings };
    let periodic = &rays[preperiod..];
    if periodic.iter().any(|ray| ray.is_broken) {
        return endings;
    }
    let Some((cycle, multiplier)) = cycle_of(f, periodic) else { return endings };
    let is_parabolic = (multiplier.norm() - 1.0).abs() < INDIFFERENT;
    for (ending, &point) in endings[preperiod..].iter_mut().zip(cycle.iter().cycle()) {
        *ending = Ending::Cycle { point, on_cycle: point, period: cycle.len() as u32, is_parabolic };
    }
    for index in (0..preperiod).rev().take_while(|&index| !rays[index].is_broken) {
        let Ending::Cycle { point: image, on_cycle, period, .. } = endings[index + 1] else { break };
        endings[index] =
            Ending::Cycle { point: preimage(f, image, rays[index].tip()), on_cycle, period, is_parabolic };
    }
    endings
}

/// The one nearest to `tip`. A critical point is known far better than a multiple root is.
fn preimage(f: &Approximate, image: Complex64, tip: Complex64) -> Complex64 {
    let scale = f.escape_radius();
    let nearest = f.preimages(image).into_iter().min_by(|a, b| (a - tip).norm().total_cmp(&(b - tip).norm()));
    let root = nearest.unwrap_or(tip);
    let is_it = |&point: &Complex64| {
        (f.at(point) - image).norm() < 1e-13 * scale && (point - root).norm() < 0.05 * scale
    };
    f.critical_points().into_iter().find(is_it).unwrap_or(root)
}

/// The cycle that a cycle of rays approaches, with its multiplier.
fn cycle_of(f: &Approximate, rays: &[Approach]) -> Option<(Vec<Complex64>, Complex64)> {
    let scale = f.escape_radius();
    let tips: Vec<_> = rays.iter().map(Approach::tip).collect();
    let mut nearest: Option<(f64, Vec<Complex64>, Complex64)> = None;
    let mut multiple = None;
    for period in divisors(rays.len()) {
        let Some((cycle, multiplier)) = polished(f, tips[..period].to_vec()) else { continue };
        let distance =
            tips.iter().zip(cycle.iter().cycle()).map(|(tip, z)| (tip - z).norm()).fold(0.0, f64::max);
        // Rays still far from a shorter cycle can be heading for it only if it hardly repels.
        let is_plausible = period == rays.len()
            || distance < 1e-5 * scale
            || multiplier.norm().powi((rays.len() / period) as i32) < 10.0;
        if !is_plausible || !rays.iter().zip(cycle.iter().cycle()).all(|(ray, &z)| ray.may_reach(z, scale)) {
            continue;
        }
        if (multiplier - 1.0).norm() < CROWDED {
            multiple.get_or_insert(cycle);
        } else if multiplier.norm() > 1.0 - INDIFFERENT
            && nearest.as_ref().is_none_or(|best| distance < best.0 - 1e-9 * scale)
        {
            nearest = Some((distance, cycle, multiplier));
        }
    }
    if let Some((_, cycle, multiplier)) = nearest {
        return Some((cycle, multiplier));
    }
    let cycle = multiple?;
    let point = multiple_root(f, cycle.len() as u32, cycle[0], 0.5 * (tips[0] - cycle[0]).norm())?;
    Some((f.orbit(point).take(cycle.len()).collect(), Complex64::ONE))
}

/// Newton's method on all the points at once. Solved backward, it is stable however strongly the cycle repels.
fn polished(f: &Approximate, mut cycle: Vec<Complex64>) -> Option<(Vec<Complex64>, Complex64)> {
    let scale = f.escape_radius();
    for round in 1..=200 {
        let misses: Vec<_> = (0..cycle.len())
            .map(|k| {
                let (image, slope) = f.with_slope(cycle[k]);
                (image - cycle[(k + 1) % cycle.len()], slope.inv())
            })
            .collect();
        let inverse: Complex64 = misses.iter().map(|(_, inverse)| inverse).product();
        let lap =
            misses.iter().rev().fold(Complex64::ZERO, |shift, (miss, inverse)| (shift - miss) * inverse);
        let mut shift = lap / (1.0 - inverse);
        if (inverse - 1.0).norm() < 0.1 * CROWDED {
            return Some((cycle, Complex64::ONE));
        }
        let has_ended = shift.norm() < 1e-14 * scale;
        for (point, (miss, inverse)) in cycle.iter_mut().zip(&misses).rev() {
            shift = (shift - miss) * inverse;
            *point += shift;
        }
        if has_ended || round == 200 && shift.norm() < 1e-10 * scale {
            let multiplier = if inverse.norm() < 1e-100 { 1e100.into() } else { inverse.inv() };
            return Some((cycle, multiplier));
        }
    }
    None
}

/// The point at which the solutions of f^period(z) = z in a disc coincide, if rounding cannot tell that they do not.
/// The argument principle gives their mean. Unlike each of them, that is well conditioned.
fn multiple_root(f: &Approximate, period: u32, centre: Complex64, radius: f64) -> Option<Complex64> {
    const NODES: u32 = 64;
    let mut count = Complex64::ZERO;
    let mut sum = Complex64::ZERO;
    for node in 0..NODES {
        let offset =
            Complex64::from_polar(radius, std::f64::consts::TAU * f64::from(node) / f64::from(NODES));
        let (image, slope) = f.iterate(centre + offset, period);
        let term = offset * (slope - 1.0) / (image - centre - offset) / f64::from(NODES);
        count += term;
        sum += term * offset;
    }
    let mean = centre + sum / count;
    let (image, slope) = f.iterate(mean, period);
    let rounding = f64::EPSILON * f.escape_radius();
    let noise =
        f.orbit(mean).take(period as usize).fold(0.0, |noise, z| noise * f.with_slope(z).1.norm() + rounding);
    let is_counted = count.re > 1.5 && (count - count.re.round()).norm() < 1e-5;
    // Three or more solutions may stand about a simple one.
    let is_flat = count.re < 2.5 || (slope - 1.0).norm() < INDIFFERENT;
    (is_counted && is_flat && (image - mean).norm() < 16.0 * noise).then_some(mean)
}
