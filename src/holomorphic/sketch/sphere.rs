//! A rational map in plain floating point, in two charts so that nothing overflows.

use num_complex::Complex64;
use smallvec::{SmallVec, smallvec};

use super::Approximate;
use crate::number::horner;

/// How pictures write the point at infinity.
pub const INFINITY: Complex64 = Complex64::new(f64::INFINITY, 0.0);
/// No scale is beyond 2^±this.
const MOST_OCTAVES: f64 = 900.0;

/// A point u of the sphere: `at` is u, or 1/u, whichever is in the unit disc.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spot {
    pub at: Complex64,
    pub is_inverse: bool,
}

impl Spot {
    /// The gap below which only rounding parts two points.
    pub const SAME: f64 = 1e-24;
    /// The gap within which a superattracting point may have captured an orbit.
    pub const NEAR: f64 = 1e-5;

    pub fn of(u: Complex64) -> Self {
        if u.is_infinite() {
            Self::ratio(Complex64::ONE, Complex64::ZERO)
        } else {
            Self::ratio(u, Complex64::ONE)
        }
    }

    /// The point x/y.
    #[inline]
    pub fn ratio(x: Complex64, y: Complex64) -> Self {
        let is_inverse = x.norm_sqr() > y.norm_sqr();
        Self { at: if is_inverse { y / x } else { x / y }, is_inverse }
    }

    /// The same point in the chart of `other`, and the derivative of that change.
    #[inline]
    pub fn beside(self, other: Self) -> (Complex64, Complex64) {
        if self.is_inverse == other.is_inverse {
            return (self.at, Complex64::ONE);
        }
        let inverse = self.at.inv();
        (inverse, -inverse * inverse)
    }

    /// The derivative of u by `at`.
    pub fn slope_of_z(self) -> Complex64 {
        self.beside(Self::default()).1
    }

    /// About the square of the distance between the two on the sphere.
    #[inline]
    pub fn gap(self, other: Self) -> f64 {
        if self.is_inverse == other.is_inverse {
            (self.at - other.at).norm_sqr()
        } else {
            (self.at * other.at - 1.0).norm_sqr()
        }
    }
}

/// The map acts on u = z/scale.
#[derive(Clone, Debug, Default)]
pub struct SphereMap {
    /// The numerator and the denominator in u, and then in 1/u. All have as many terms, the constant first.
    pub readings: [[Vec<Complex64>; 2]; 2],
    pub scale: f64,
}

/// The coefficients that are not zero, with their powers.
fn terms(p: &[Complex64]) -> impl Iterator<Item = (usize, Complex64)> {
    p.iter().copied().enumerate().filter(|&(_, a)| a != Complex64::ZERO)
}

/// The logarithm of the geometric mean of the zeros other than 0, if there are any.
fn typical_zero(p: &[Complex64]) -> Option<f64> {
    let counts = |a: &Complex64| a.norm().is_normal();
    let low = p.iter().position(counts)?;
    let high = p.iter().rposition(counts).filter(|&high| high > low)?;
    Some((p[low].norm().log2() - p[high].norm().log2()) / (high - low) as f64)
}

impl SphereMap {
    /// P/Q. Its scale is a power of two near the middle one of the typical sizes of its zeros, poles and fixed points.
    pub fn of(p: &[Complex64], q: &[Complex64]) -> Self {
        let mut fixed = p.to_vec();
        fixed.resize(p.len().max(q.len() + 1), Complex64::ZERO);
        for (term, b) in fixed[1..].iter_mut().zip(q) {
            *term -= b;
        }
        let mut sizes: Vec<_> = [p, q, &fixed].into_iter().filter_map(typical_zero).collect();
        sizes.sort_by(f64::total_cmp);
        let octaves = sizes
            .get(sizes.len().saturating_sub(1) / 2)
            .map_or(0.0, |size| size.round().clamp(-MOST_OCTAVES, MOST_OCTAVES));
        let mut f = Self { scale: 2f64.powi(octaves as i32), ..Self::default() };
        f.set(p, q);
        f
    }

    /// Becomes P/Q, at the same scale and in the same memory.
    pub fn set(&mut self, p: &[Complex64], q: &[Complex64]) {
        let [plane, inverse] = &mut self.readings;
        for (side, (given, mut power)) in [(p, 1.0), (q, self.scale)].into_iter().enumerate() {
            plane[side].clear();
            for a in given {
                plane[side].push(a * power);
                power *= self.scale;
            }
            plane[side].resize(p.len().max(q.len()), Complex64::ZERO);
            inverse[side].clear();
            inverse[side].extend(plane[side].iter().rev());
        }
    }

    pub fn degree(&self) -> usize {
        self.readings[0][0].len() - 1
    }

    pub fn is_drawable(&self) -> bool {
        let is_in_range =
            |p: &Vec<Complex64>| (1e-140..1e140).contains(&p.iter().map(Complex64::norm_sqr).sum::<f64>());
        self.degree() >= 2 && self.readings[0].iter().all(is_in_range)
    }

    pub fn spot(&self, z: Complex64) -> Spot {
        Spot::of(z / self.scale)
    }

    pub fn point(&self, spot: Spot) -> Complex64 {
        let z = spot.beside(Spot::default()).0 * self.scale;
        if z.is_finite() { z } else { INFINITY }
    }

    /// The image, and the derivative in the charts of the two.
    #[inline(always)]
    pub fn step(&self, spot: Spot) -> (Spot, Complex64) {
        let [p, q] = &self.readings[usize::from(spot.is_inverse)];
        let p = horner::with_slope(p, &spot.at);
        let q = horner::with_slope(q, &spot.at);
        let is_inverse = p[0].norm_sqr() > q[0].norm_sqr();
        let ([above, above_slope], [below, below_slope]) = if is_inverse { (q, p) } else { (p, q) };
        let inverse = below.inv();
        let at = above * inverse;
        (Spot { at, is_inverse }, (above_slope - at * below_slope) * inverse)
    }

    pub fn iterate(&self, mut spot: Spot, steps: u32) -> (Spot, Complex64) {
        let mut derivative = Complex64::ONE;
        for _ in 0..steps {
            let (image, slope) = self.step(spot);
            spot = image;
            derivative *= slope;
        }
        (spot, derivative)
    }

    /// `spot` and its images, without end.
    pub fn orbit(&self, spot: Spot) -> impl Iterator<Item = Spot> {
        std::iter::successors(Some(spot), |&spot| Some(self.step(spot).0))
    }

    /// The zeros of P′Q − PQ′, and infinity if that falls short of its degree.
    pub fn critical_points(&self) -> Vec<Spot> {
        self.critical_points_up_to_turning(1, &mut Vec::new())
    }

    /// One of each set of critical points that differ by a root of unity of order `turns`, which divides the map's
    /// [`Self::turns`]. `roots` holds first guesses for their powers of that order.
    pub(super) fn critical_points_up_to_turning(
        &self,
        turns: usize,
        roots: &mut Vec<Complex64>,
    ) -> Vec<Spot> {
        let all = self.wronskian();
        let Some((low, _)) = terms(&all).next() else { return Vec::new() };
        let high = terms(&all).last().map_or(low, |(power, _)| power);
        Approximate { coefficients: all[low..=high].iter().step_by(turns).copied().collect() }
            .find_roots(roots);
        let mut spots = Vec::with_capacity(roots.len() + 2);
        spots
            .extend(roots.iter().map(|&w| Spot::of(if turns == 1 { w } else { w.powf(1.0 / turns as f64) })));
        if low > 0 {
            spots.push(Spot::default());
        }
        spots.retain(|&spot| !self.cancels_at(spot));
        if high + 1 < all.len() {
            spots.push(Spot::of(INFINITY));
        }
        spots
    }

    /// The 2d − 1 coefficients of P′Q − PQ′.
    fn wronskian(&self) -> SmallVec<[Complex64; 16]> {
        let [p, q] = &self.readings[0];
        // Each sum, and the size of its terms.
        let mut sums: SmallVec<[_; 16]> = smallvec![(Complex64::ZERO, 0.0); 2 * self.degree() - 1];
        for (i, a) in terms(p) {
            for (j, b) in terms(q).filter(|&(j, _)| j != i) {
                let term = a * b * (i as f64 - j as f64);
                let (sum, size) = &mut sums[i + j - 1];
                *sum += term;
                *size += term.l1_norm();
            }
        }
        // What is left of terms that cancel is rounding.
        sums.iter()
            .map(|&(sum, size)| if sum.l1_norm() < 1e-14 * size { Complex64::ZERO } else { sum })
            .collect()
    }

    /// The largest order of a root of unity ω such that the orbits of z and ωz end alike: f(ωz) = ωᵏf(z), where
    /// turning by ω to the power k² commutes with f.
    pub(super) fn turns(&self) -> usize {
        let is_symmetry = |&order: &usize| {
            let residue = |side: &Vec<Complex64>| {
                let mut residues = terms(side).map(|(power, _)| power % order);
                let first = residues.next()?;
                residues.all(|other| other == first).then_some(first)
            };
            let [Some(above), Some(below)] = self.readings[0].each_ref().map(residue) else { return false };
            let k = order + above - below;
            (k * k * (k - 1)).is_multiple_of(order)
        };
        (2..=self.degree()).rfind(is_symmetry).unwrap_or(1)
    }

    /// Whether P and Q both seem to vanish there. A family's formula is not in lowest terms.
    fn cancels_at(&self, spot: Spot) -> bool {
        let radius = spot.at.l1_norm();
        self.readings[usize::from(spot.is_inverse)].iter().all(|side| {
            let size = side.iter().rev().fold(0.0, |sum, a| sum * radius + a.l1_norm());
            horner::value(side, &spot.at).l1_norm() <= 1e-7 * size
        })
    }

    /// The finite solutions of f(z) = w.
    pub fn preimages(&self, w: Complex64) -> Vec<Complex64> {
        let [p, q] = &self.readings[0];
        let mut roots = Vec::new();
        Approximate { coefficients: p.iter().zip(q).map(|(a, b)| a - b * w / self.scale).collect() }
            .find_roots(&mut roots);
        roots.into_iter().map(|u| u * self.scale).filter(|z| z.is_finite()).collect()
    }
}
