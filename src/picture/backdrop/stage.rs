//! Guessing the periods of eight orbits. They are followed in stages of doubling length, and after a stage that
//! contracted, the closest return to its start suggests a period for Newton's method to test.

use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use super::lanes::ComplexLanes;

const FIRST_LENGTH: u32 = 16;

pub struct Stage<S: Simd> {
    pub length: u32,
    closest: f64x8<S>,
    period: f64x8<S>,
    growth: f64x8<S>,
}

impl<S: Simd> Stage<S> {
    /// The one that begins when `spent` of `limit` steps are taken.
    #[inline(always)]
    pub fn new(simd: S, spent: u32, limit: u32) -> Self {
        let one = f64x8::splat(simd, 1.0);
        let length = spent.max(FIRST_LENGTH).min(limit - spent);
        Self { length, closest: f64x8::splat(simd, f64::MAX), period: one, growth: one }
    }

    /// `gap` is the square of the distance from the stage's start after this step.
    #[inline(always)]
    pub fn note(&mut self, simd: S, step: u32, gap: f64x8<S>, slope: ComplexLanes<S>) {
        self.growth = (self.growth * slope.norm_sqr()).max(1e-200);
        let is_closer = gap.simd_lt(self.closest * 0.25);
        self.closest = is_closer.select(gap, self.closest);
        self.period = is_closer.select(f64x8::splat(simd, step.into()), self.period);
    }

    /// A bit for each lane.
    #[inline(always)]
    pub fn contracted(&self) -> u64 {
        self.growth.simd_lt(1.0).to_bitmask()
    }

    #[inline(always)]
    pub fn period(&self, lane: usize) -> u32 {
        self.period[lane] as u32
    }
}
