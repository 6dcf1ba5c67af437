//! Complex arithmetic on eight points at once.
//!
//! Nothing here fuses a multiplication with an addition, so every instruction set rounds alike.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};
use num_complex::Complex64;

use crate::holomorphic::Spot;
use crate::number::horner::MultiplyAdd;

pub const WIDTH: usize = 8;

#[derive(Clone, Copy)]
pub struct ComplexLanes<S: Simd> {
    pub re: f64x8<S>,
    pub im: f64x8<S>,
}

impl<S: Simd> ComplexLanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, z: Complex64) -> Self {
        Self { re: f64x8::splat(simd, z.re), im: f64x8::splat(simd, z.im) }
    }

    /// This in the `chosen` lanes, and `other` in the rest.
    #[inline(always)]
    pub fn or(self, other: Self, chosen: mask64x8<S>) -> Self {
        Self { re: chosen.select(self.re, other.re), im: chosen.select(self.im, other.im) }
    }

    #[inline(always)]
    pub fn either(simd: S, chosen: mask64x8<S>, z: Complex64, other: Complex64) -> Self {
        Self::splat(simd, z).or(Self::splat(simd, other), chosen)
    }

    /// Repeats the last point if there are fewer than eight.
    #[inline(always)]
    pub fn load(simd: S, points: &[Complex64]) -> Self {
        let mut re = [0.0; WIDTH];
        let mut im = [0.0; WIDTH];
        for lane in 0..WIDTH {
            let z = points[lane.min(points.len() - 1)];
            re[lane] = z.re;
            im[lane] = z.im;
        }
        Self { re: f64x8::load_array(simd, re), im: f64x8::load_array(simd, im) }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Complex64 {
        Complex64::new(self.re[lane], self.im[lane])
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, z: Complex64) {
        self.re[lane] = z.re;
        self.im[lane] = z.im;
    }

    #[inline(always)]
    pub fn norm_sqr(self) -> f64x8<S> {
        self.re * self.re + self.im * self.im
    }

    #[inline(always)]
    pub fn inv(self, simd: S) -> Self {
        let over = f64x8::splat(simd, 1.0) / self.norm_sqr();
        Self { re: self.re * over, im: -self.im * over }
    }

    /// Sets the chosen lanes to NaN, which costs nothing to iterate. Left alone, a finished lane's
    /// derivative would shrink through the subnormal numbers, which are slow.
    #[inline(always)]
    pub fn parked(self, simd: S, chosen: mask64x8<S>) -> Self {
        Self { re: chosen.select(f64x8::splat(simd, f64::NAN), self.re), im: self.im }
    }
}

impl<S: Simd> Add for ComplexLanes<S> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<S: Simd> Sub for ComplexLanes<S> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<S: Simd> Mul for ComplexLanes<S> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

/// Eight [`Spot`]s.
#[derive(Clone, Copy)]
pub struct SpotLanes<S: Simd> {
    pub at: ComplexLanes<S>,
    pub is_inverse: mask64x8<S>,
}

impl<S: Simd> SpotLanes<S> {
    /// A lane that gets no point is NaN.
    #[inline(always)]
    pub fn load(simd: S, spots: impl Iterator<Item = Option<Spot>>) -> Self {
        let mut at = [Complex64::new(f64::NAN, 0.0); WIDTH];
        let mut is_inverse = 0;
        for (lane, spot) in spots.enumerate() {
            let Some(spot) = spot else { continue };
            at[lane] = spot.at;
            is_inverse |= u64::from(spot.is_inverse) << lane;
        }
        Self { at: ComplexLanes::load(simd, &at), is_inverse: mask64x8::from_bitmask(simd, is_inverse) }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Spot {
        Spot { at: self.at.get(lane), is_inverse: self.is_inverse.to_bitmask() >> lane & 1 == 1 }
    }

    /// As [`Spot::gap`].
    #[inline(always)]
    pub fn gap(self, simd: S, other: Self) -> f64x8<S> {
        let across = self.at * other.at - ComplexLanes::splat(simd, Complex64::ONE);
        across.or(self.at - other.at, self.is_inverse ^ other.is_inverse).norm_sqr()
    }
}

/// The numbers of the lanes whose bits are set.
#[inline(always)]
pub fn chosen(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lane)
    })
}

impl<S: Simd> MultiplyAdd for ComplexLanes<S> {
    #[inline(always)]
    fn multiply_add(&self, z: &Self, a: &Self) -> Self {
        *self * *z + *a
    }
}
