//! One step of an orbit, for a vector of discs of parameters.
//!
//! Each coefficient lies within E_k of A_k + B_k·t. So f(z, c) = A(z) + B(z)·t + Σ ε_k·z^k, with |ε_k| ≤ E_k.
//! Write z = Z + w, where w lies within e of D·t, and |w| ≤ r. Then
//!
//! ```text
//! f = A(Z) + (A′(Z)·D + B(Z))·t + A′(Z)·(w − D·t) + Q_A(w)·w² + (B′(Z)·w + Q_B(w)·w²)·t + Σ ε_k·z^k
//! ```
//!
//! The first two terms are the next `value` and `linear`, and bounds of the others add up to the next `error`.
//! `lanes.rs` bounds Q and the rounding, for which 12u(k + 1) times each coefficient leaves room for the sum in `linear`.

use fearless_simd::prelude::*;

use super::FamilyMap;
use super::track::{Track, rough_modulus};
use crate::holomorphic::FLOOR;
use crate::holomorphic::lanes::{DOWN, Expansion, Pair, UNDERFLOW, Vector, expand, modulus};
use crate::holomorphic::model::UP;
use crate::number::ROUNDOFF;
use crate::number::horner::MultiplyAdd;

/// The escape radius is sought down to this share of a crude bound, in so many bisections.
const LEAST_SHARE: f64 = 1e-7;
const BISECTIONS: usize = 8;

/// The derivative by z, on all of a track, lies within `error` of `value`.
pub struct Slope<V: Vector> {
    pub value: Pair<V>,
    pub error: V,
}

/// The maps of a disc of parameters in each lane.
pub trait Member<V: Vector> {
    fn new(family: &FamilyMap, centre: Pair<V>, radius: V) -> Self;

    /// Every orbit that gets beyond this tends to infinity. It is infinite where no such radius is proved.
    fn escape_radius(&self) -> V;

    /// `size` is |z.value|.
    fn advance(&self, z: &Track<V>, size: V) -> (Track<V>, Slope<V>);
}

/// z² + a(c) with a linear, written out for speed. Its zeros are all simple (Gleason), so it needs no `spread`.
pub struct Quadratic<V: Vector> {
    /// Its error and its noise are those that each step adds.
    constant: Track<V>,
}

impl<V: Vector> Member<V> for Quadratic<V> {
    #[inline(always)]
    fn new(family: &FamilyMap, centre: Pair<V>, radius: V) -> Self {
        let constant = family.coefficients[0].track(centre, radius);
        let size = rough_modulus(constant.value) + rough_modulus(constant.linear);
        let error = size.mul_add(6.0 * ROUNDOFF, constant.error + FLOOR);
        // On a bounded orbit, |Z|² is seldom above twice the size.
        let noise = size.mul_add(24.0 * ROUNDOFF, constant.noise + FLOOR);
        Self { constant: Track { error, noise, ..constant } }
    }

    /// The larger solution of x² − |a| = x.
    #[inline(always)]
    fn escape_radius(&self) -> V {
        ((modulus(self.constant.value) + self.constant.reach() + 0.25).sqrt() + 0.5) * UP
    }

    /// The two multiply-adds are off by at most 5u(|Z|² + 2|Z||D| + |A| + |B|), and 2|Z||D| ≤ |Z|² + r².
    #[inline(always)]
    fn advance(&self, z: &Track<V>, size: V) -> (Track<V>, Slope<V>) {
        let constant = &self.constant;
        let r = z.reach();
        let slope = [z.value[0] + z.value[0], z.value[1] + z.value[1]];
        let stretch = size + size;
        let image = Track {
            value: z.value.multiply_add(&z.value, &constant.value),
            linear: slope.multiply_add(&z.linear, &constant.linear),
            error: r.mul_add(r, stretch.mul_add(size.mul_add(6.0 * ROUNDOFF, z.error), constant.error)) * UP,
            noise: stretch.mul_add(z.noise, constant.noise),
            spread: V::splat(size.token(), 0.0),
        };
        (image, Slope { value: slope, error: r * (2.0 * UP) })
    }
}

#[derive(Clone, Copy)]
struct Coefficient<V: Vector> {
    track: Track<V>,
    /// |A_k| and |B_k|, to within rounding.
    sizes: [V; 2],
    /// What each adds to the slack of its polynomial.
    slacks: [V; 2],
}

/// Any family. `TERMS` is that of `expand`.
pub struct General<V: Vector, const TERMS: usize> {
    /// Leading term first.
    coefficients: Vec<Coefficient<V>>,
    /// At least the degree of B, and at least 1.
    drift_degree: usize,
}

impl<V: Vector, const TERMS: usize> General<V, TERMS> {
    /// A if `part` is 0, and B if it is 1.
    #[inline(always)]
    fn expand(&self, part: usize, degree: usize, z: Pair<V>, size: V, r: V) -> Expansion<V> {
        let terms = &self.coefficients[self.coefficients.len() - 1 - degree..];
        expand::<V, TERMS>(
            degree,
            #[inline(always)]
            |index| ([terms[index].track.value, terms[index].track.linear][part], terms[index].slacks[part]),
            terms[0].sizes[part],
            z,
            size,
            r,
        )
    }

    /// The lanes in which |a_d|·x^d > Σ |a_k|·x^k + x. `polynomial/escape.rs` shows what follows.
    #[inline(always)]
    fn escapes_from(&self, x: V, least_leading: V) -> V::Mask {
        let mut growth = least_leading;
        let mut rest = x * 0.0;
        for a in &self.coefficients[1..] {
            growth *= x;
            rest = rest.mul_add(x, a.sizes[0] + a.sizes[1] + a.track.error);
        }
        (growth * DOWN).simd_gt((rest + x).mul_add(UP, FLOOR)) & growth.simd_lt(f64::INFINITY)
    }
}

impl<V: Vector, const TERMS: usize> Member<V> for General<V, TERMS> {
    #[inline(always)]
    fn new(family: &FamilyMap, centre: Pair<V>, radius: V) -> Self {
        let mut coefficients = Vec::with_capacity(family.coefficients.len());
        for (power, a) in family.coefficients.iter().enumerate().rev() {
            let track = a.track(centre, radius);
            let sizes = [modulus(track.value), modulus(track.linear)];
            let share = 12.0 * ROUNDOFF * (power + 1) as f64;
            let floor = if power < 2 { FLOOR } else { UNDERFLOW };
            let slacks = [sizes[0].mul_add(share, track.error + floor), sizes[1].mul_add(share, floor)];
            coefficients.push(Coefficient { track, sizes, slacks });
        }
        let drift_degree = family.coefficients.iter().rposition(|a| !a.is_constant()).unwrap_or(0).max(1);
        Self { coefficients, drift_degree }
    }

    #[inline(always)]
    fn escape_radius(&self) -> V {
        let leading = &self.coefficients[0];
        let least = leading.sizes[0]
            .mul_sub(DOWN, (leading.sizes[1] + leading.track.error).mul_add(UP, FLOOR))
            .max(0.0);
        let mut sum = least + 1.0;
        for a in &self.coefficients[1..] {
            sum += a.sizes[0] + a.sizes[1] + a.track.error;
        }
        let mut high = sum / least * 1.01;
        let mut low = high * LEAST_SHARE;
        let mut proved = V::splat(least.token(), f64::INFINITY);
        let mut x = high;
        for _ in 0..=BISECTIONS {
            let escapes = self.escapes_from(x, least);
            proved = escapes.select(x, proved);
            // Until one is proved, the powers of x may only have overflowed.
            let is_high = escapes | proved.simd_eq(f64::INFINITY);
            high = is_high.select(x, high);
            low = is_high.select(low, x);
            x = high.sqrt() * low.sqrt();
        }
        proved
    }

    #[inline(always)]
    fn advance(&self, z: &Track<V>, size: V) -> (Track<V>, Slope<V>) {
        let degree = self.coefficients.len() - 1;
        let r = z.reach();
        let a = self.expand(0, degree, z.value, size, r);
        let b = self.expand(1, self.drift_degree, z.value, size, r);
        let bend = (a.q + b.q) * r;
        let mut noise = r * 0.0;
        // What has cancelled within the coefficients, as it does near a multiple zero of one.
        let mut cancelled = noise;
        for term in &self.coefficients {
            cancelled = cancelled
                .mul_add(size, term.track.spread - term.track.linear[0].abs() - term.track.linear[1].abs());
            noise = noise.mul_add(size, term.slacks[0] - term.track.error + term.track.noise);
        }
        let image = Track {
            value: a.value,
            linear: a.slope.multiply_add(&z.linear, &b.value),
            error: (bend + b.slope_size).mul_add(r, a.slope_size.mul_add(z.error, a.slack + b.slack)) * UP,
            noise: a.slope_size.mul_add(z.noise, noise),
            spread: a.slope_size.mul_add(z.spread, rough_modulus(b.value).max(cancelled)),
        };
        let slope_error = bend.mul_add(degree as f64, b.slope_size + a.slack_slope + b.slack_slope);
        (image, Slope { value: a.slope, error: slope_error * UP })
    }
}
