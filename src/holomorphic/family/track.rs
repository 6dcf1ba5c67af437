//! A point that moves with t, to first order. The parameter is c = m + ρt, for |t| ≤ 1.

use num_complex::Complex64;

use super::LARGEST;
use crate::formula::Polynomial;
use crate::holomorphic::lanes::{Pair, Terms, Vector, expand, modulus};
use crate::holomorphic::model::UP;
use crate::number::horner::{self, MultiplyAdd};
use crate::number::{Bound, Circular, ClosedForm, Disc, ROUNDOFF};

/// For each t, a point within `error` of `value + linear·t`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Track<T> {
    pub value: [T; 2],
    pub linear: [T; 2],
    pub error: T,
    /// The part of the error that a smaller disc would not remove. Only a guide.
    pub noise: T,
    /// What |linear| would be if nothing had cancelled. Only a guide.
    pub spread: T,
}

impl<T: Copy> Track<T> {
    #[inline(always)]
    pub fn zip<U>(self, other: Self, join: impl Fn(T, T) -> U) -> Track<U> {
        Track {
            value: [join(self.value[0], other.value[0]), join(self.value[1], other.value[1])],
            linear: [join(self.linear[0], other.linear[0]), join(self.linear[1], other.linear[1])],
            error: join(self.error, other.error),
            noise: join(self.noise, other.noise),
            spread: join(self.spread, other.spread),
        }
    }
}

impl Track<f64> {
    /// Its `value` and its `linear` term.
    pub fn terms(&self) -> [Complex64; 2] {
        [self.value, self.linear].map(|[re, im]| Complex64::new(re, im))
    }

    /// A disc that holds the point for every t.
    pub fn range(&self) -> Disc {
        let [value, linear] = self.terms().map(|z| Disc::point(z.re, z.im));
        value.widened(linear.upper() + Bound(self.error))
    }

    /// A disc that holds the difference of the two points at the same t.
    pub fn offset_from(&self, other: &Self) -> Disc {
        let [value, linear] = [0, 1].map(|k| {
            let [a, b] = [self, other].map(|track| track.terms()[k]);
            Disc::point(a.re, a.im).minus(&Disc::point(b.re, b.im))
        });
        value.widened(linear.upper() + Bound(self.error) + Bound(other.error))
    }
}

/// At least |z|, and at most 9% more. It takes no square root.
#[inline(always)]
pub fn rough_modulus<V: Vector>([re, im]: Pair<V>) -> V {
    // The sum of both parts keeps a NaN, which `max` might drop.
    let [re, im] = [re.abs(), im.abs()];
    (re + im).mul_add(0.4143, re.max(im) * 0.5858)
}

#[inline(always)]
pub fn splat_pair<V: Vector>(simd: V::Token, z: Complex64) -> Pair<V> {
    [V::splat(simd, z.re), V::splat(simd, z.im)]
}

impl<V: Vector> Track<V> {
    /// The same disc for every t.
    #[inline(always)]
    pub fn fixed(value: Pair<V>, error: V) -> Self {
        let zero = V::splat(error.token(), 0.0);
        Self { value, linear: [zero; 2], error, noise: error, spread: zero }
    }

    /// At least the distance from `value`, to within rounding.
    #[inline(always)]
    pub fn reach(&self) -> V {
        rough_modulus(self.linear) + self.error
    }

    #[inline(always)]
    pub fn lane(self, lane: usize) -> Track<f64> {
        self.zip(
            self,
            #[inline(always)]
            |vector, _| vector[lane],
        )
    }

    /// `self` − ω·`other`, where ω lies in the disc `factor` and has size 1.
    #[inline(always)]
    pub fn minus(self, factor: Disc, other: Self) -> Self {
        let negated = splat_pair(self.error.token(), -factor.centre);
        let size = rough_modulus(self.value) + rough_modulus(self.linear);
        let other_size = rough_modulus(other.value) + rough_modulus(other.linear);
        let rounding = (size + other_size).mul_add(6.0 * ROUNDOFF, other_size * factor.radius);
        Self {
            value: other.value.multiply_add(&negated, &self.value),
            linear: other.linear.multiply_add(&negated, &self.linear),
            error: (self.error + other.error + rounding) * UP,
            noise: self.noise + other.noise + rounding,
            spread: self.spread + other.spread,
        }
    }
}

/// A polynomial in the parameter.
#[derive(Clone, Debug)]
pub struct InParameter {
    /// Constant term first.
    discs: Vec<Disc>,
    terms: Terms,
}

impl InParameter {
    /// `None` if a coefficient does not fit doubles.
    pub fn new(p: &Polynomial) -> Option<Self> {
        let enclose = |a: &ClosedForm| Some(a.try_enclosure(64)?.to_disc()).filter(|a| a.upper().0 < LARGEST);
        let discs: Vec<_> = p.coefficients().iter().map(enclose).collect::<Option<_>>()?;
        Some(Self { terms: Terms::new(&discs), discs })
    }

    pub fn is_constant(&self) -> bool {
        self.discs.len() == 1
    }

    pub fn range(&self, parameter: &Disc) -> Disc {
        horner::value(&self.discs, parameter)
    }

    /// The derivative of the polynomial whose coefficients are the sizes of these.
    #[inline(always)]
    fn slope_of_sizes<V: Vector>(&self, size: V) -> V {
        let mut slope = size * 0.0;
        for (power, a) in self.discs.iter().enumerate().skip(1).rev() {
            slope = slope.mul_add(size, V::splat(size.token(), power as f64 * a.centre.l1_norm()));
        }
        slope
    }

    /// On the discs of these centres and radii, by the bounds of `lanes.rs`.
    #[inline(always)]
    pub fn track<V: Vector>(&self, centre: Pair<V>, radius: V) -> Track<V> {
        let simd = radius.token();
        if let [constant] = self.discs[..] {
            return Track::fixed(splat_pair(simd, constant.centre), V::splat(simd, constant.radius));
        }
        let p = expand::<V, 2>(
            self.terms.degree(),
            #[inline(always)]
            |index| {
                let term = &self.terms.terms[index];
                (splat_pair(simd, term.coefficient), V::splat(simd, term.slack))
            },
            V::splat(simd, self.terms.leading_size),
            centre,
            modulus(centre),
            radius,
        );
        Track {
            value: p.value,
            linear: [p.slope[0] * radius, p.slope[1] * radius],
            error: (p.q * radius).mul_add(radius, p.slack) * UP,
            noise: p.slack,
            spread: self.slope_of_sizes(modulus(centre)) * radius,
        }
    }
}
