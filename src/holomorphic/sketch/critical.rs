//! Which critical points of a family are free, and telling them apart as the parameter moves.

use num_complex::Complex64;

use super::{Sketch, Slice, Spot, difference_step};

/// Parameters that no family singles out. Branch cuts run opposite to the first.
const GENERIC: [Complex64; 3] =
    [Complex64::new(0.731_7, 0.021_9), Complex64::new(-1.601_1, 0.937_1), Complex64::new(0.043_3, -0.057_7)];
/// A bound orbit closes up within this many steps.
const LONGEST_BOUND: usize = 6;

/// A critical point is *bound* if its orbit closes up for every parameter. Then it tells nothing about any of them.
#[derive(Clone, Debug, Default)]
pub struct CriticalPoints {
    /// For each bound point, two steps of its orbit that coincide.
    bound: Vec<[usize; 2]>,
    /// Each free point at the first generic parameter, with its derivative there.
    free: Vec<[Complex64; 2]>,
    /// The longest period of a critical value at any generic parameter, or 0.
    pub(super) longest_lap: u32,
    /// In a rational family, critical points that differ by a root of unity of this order are free, and end alike.
    pub(super) turns: usize,
}

fn gap(a: Complex64, b: Complex64) -> f64 {
    Spot::of(a).gap(Spot::of(b))
}

/// The first steps at which the orbit closes up all at once, which convergence does not.
fn closure(f: &Sketch, critical: Complex64) -> Option<[usize; 2]> {
    let orbit: Vec<_> = f.orbit(critical).take(LONGEST_BOUND + 1).collect();
    let mut pairs = (2..orbit.len()).flat_map(|later| (1..later).map(move |earlier| [earlier, later]));
    let [earlier, later] = pairs.find(|&[earlier, later]| gap(orbit[earlier], orbit[later]) < Spot::SAME)?;
    (earlier == 1 || gap(orbit[earlier - 1], orbit[later - 1]) > 1e-6).then_some([earlier, later])
}

/// 1 if turning would move a point that may be bound: each of those can have a cycle of its own.
fn turns_of_free_points(f: &Sketch) -> usize {
    let is_moved = |point: &Complex64| point.is_finite() && *point != Complex64::ZERO;
    let mut moved = f.critical_points().into_iter().filter(is_moved);
    match f {
        Sketch::Rational(map) if moved.all(|point| closure(f, point).is_none()) => map.turns(),
        _ => 1,
    }
}

fn nearest(points: &[Complex64], to: Complex64) -> Option<usize> {
    (0..points.len()).min_by(|&a, &b| gap(points[a], to).total_cmp(&gap(points[b], to)))
}

impl CriticalPoints {
    pub fn of(slice: &Slice) -> Self {
        let closures = |value| {
            let f = slice.member(value)?;
            Some(f.critical_points().into_iter().filter_map(|point| closure(&f, point)).collect::<Vec<_>>())
        };
        let samples: Vec<_> = GENERIC.into_iter().filter_map(closures).collect();
        let laps = samples
            .iter()
            .flatten()
            .filter(|&&[earlier, _]| earlier == 1)
            .map(|&[_, later]| later as u32 - 1);
        let longest_lap = laps.max().unwrap_or(0);
        let mut samples = samples.into_iter();
        let mut bound = samples.next().unwrap_or_default();
        for mut others in samples {
            bound.retain(|pair| {
                let Some(at) = others.iter().position(|other| other == pair) else { return false };
                others.remove(at);
                true
            });
        }
        let turns = slice.member(GENERIC[0]).map_or(1, |f| turns_of_free_points(&f));
        let mut all = Self { bound, free: Vec::new(), longest_lap, turns };
        let step = 1e3 * difference_step(GENERIC[0]);
        let [mut here, moved] = [GENERIC[0], GENERIC[0] + step]
            .map(|value| slice.member(value).map(|f| all.followed(&f, value, None)).unwrap_or_default());
        here.sort_by(|a, b| b.re.total_cmp(&a.re));
        for point in here {
            // Root finding gives a multiple point several times.
            if all.free.iter().all(|known| gap(known[0], point) > 1e-8) {
                let slope = nearest(&moved, point)
                    .map(|at| (moved[at] - point) / step)
                    .filter(|slope| slope.is_finite());
                all.free.push([point, slope.unwrap_or_default()]);
            }
        }
        all
    }

    pub fn free_count(&self) -> usize {
        self.free.len()
    }

    /// The critical points of a member that its colour depends on: the free ones, or the `chosen` of those.
    pub fn followed(&self, f: &Sketch, value: Complex64, chosen: Option<usize>) -> Vec<Complex64> {
        let mut points = f.critical_points();
        self.drop_bound(&mut points, |z| f.at(z));
        self.keep_chosen(&mut points, value, chosen);
        points
    }

    /// The last point stays, so that a family with none free still shows something.
    pub fn drop_bound(&self, points: &mut Vec<Complex64>, f: impl Fn(Complex64) -> Complex64) {
        for &[earlier, later] in &self.bound {
            if points.len() <= 1 {
                return;
            }
            let miss = |point| {
                let first = (0..earlier).fold(point, |z, _| f(z));
                gap(first, (earlier..later).fold(first, |z, _| f(z))).min(f64::MAX)
            };
            let misses = points.iter().map(|&point| miss(point)).enumerate();
            if let Some((best, _)) = misses.min_by(|a, b| a.1.total_cmp(&b.1)) {
                points.swap_remove(best);
            }
        }
    }

    /// Keeps the point nearest to where the `chosen` one, counted from 1, would be if it moved linearly. That is exact
    /// for most families, and for a square root it is the principal branch.
    pub fn keep_chosen(&self, points: &mut Vec<Complex64>, value: Complex64, chosen: Option<usize>) {
        let Some(&[point, slope]) = chosen.and_then(|number| self.free.get(number.wrapping_sub(1))) else {
            return;
        };
        let expected = point + slope * (value - GENERIC[0]);
        let miss =
            |z: &Complex64| if expected.is_finite() { (z - expected).norm_sqr() } else { gap(*z, expected) };
        let best = points.iter().copied().min_by(|a, b| miss(a).total_cmp(&miss(b)));
        points.clear();
        points.extend(best);
    }
}
