//! Complex arithmetic on eight points at once.
//!
//! Nothing here fuses a multiplication with an addition, so every instruction set rounds alike.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8};
use num_complex::Complex64;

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
