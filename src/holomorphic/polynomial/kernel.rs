//! The vector kernel: carries many discs through f^n at once, as first-order Taylor models.
//!
//! One step expands f at z = `value`, for w = linear·t + (the error). `lanes.rs` derives the bounds.
//!
//! The kernel proves nothing by itself. It only stops a lane early; the search draws the conclusions.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use crate::holomorphic::height::{STRETCH, TILT};
use crate::holomorphic::lanes::{
    Lanes, Terms, UNDERFLOW, Vector, choose, expand, modulus, start, stretched, unload,
};
use crate::holomorphic::model::UP;
use crate::holomorphic::{Chart, Model, Stops};
use crate::number::Disc;
use crate::number::horner::MultiplyAdd;

#[derive(Clone, Debug)]
pub struct Kernel {
    f: Terms,
    pub level: Level,
}

impl Kernel {
    /// From enclosures of the coefficients, constant term first.
    pub fn new(discs: &[Disc]) -> Self {
        Self { f: Terms::new(discs), level: Level::new() }
    }

    /// Carries each disc through f^steps, or until its lane stops. Lanes do not affect each other.
    pub fn run(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        match self.f.degree() {
            ..=3 => {
                dispatch!(self.level, simd => self.run_natively::<_, 2>(simd, discs, steps, stops, models))
            }
            4..=8 => {
                dispatch!(self.level, simd => self.run_natively::<_, 4>(simd, discs, steps, stops, models))
            }
            _ => dispatch!(self.level, simd => self.run_natively::<_, 8>(simd, discs, steps, stops, models)),
        }
    }

    #[inline(always)]
    fn run_natively<S: Simd, const TERMS: usize>(
        &self,
        simd: S,
        discs: &[Disc],
        steps: u32,
        stops: &Stops,
        models: &mut [Model<f64>],
    ) {
        self.run_on::<S::f64s, TERMS>(simd, discs, steps, stops, models);
    }

    /// Two vectors go in step, so that one works while the other waits for a square root.
    #[inline(always)]
    fn run_on<V: Vector, const TERMS: usize>(
        &self,
        simd: V::Token,
        discs: &[Disc],
        steps: u32,
        stops: &Stops,
        models: &mut [Model<f64>],
    ) {
        for (discs, models) in discs.chunks(2 * V::LEN).zip(models.chunks_mut(2 * V::LEN)) {
            let mut first = start::<V>(simd, discs, 0, stops);
            let mut second = start(simd, discs, V::LEN, stops);
            for step in 0..steps as usize {
                self.step::<V, TERMS>(simd, &mut first, stops.escape_radius);
                self.step::<V, TERMS>(simd, &mut second, stops.escape_radius);
                if (first.running | second.running).all_false() || stops.control.proceed_at(step).is_none() {
                    break;
                }
            }
            for (lanes, models) in [first, second].iter().zip(models.chunks_mut(V::LEN)) {
                unload(lanes.last, models);
            }
        }
    }

    /// Its margins exceed those of the search's tests on discs, so a lane never stops just short of a proof.
    #[inline(always)]
    fn step<V: Vector, const TERMS: usize>(&self, simd: V::Token, lanes: &mut Lanes<V>, escape_radius: f64) {
        let model = self.advance::<V, TERMS>(simd, lanes.model, lanes.size);
        lanes.last = choose(lanes.running, model, lanes.last);
        lanes.model = model;
        lanes.size = modulus(model.value);
        let reach = model.linear_size + model.error;
        let height = model.value[1].mul_add(TILT, model.value[0]);
        lanes.running &= reach.simd_lt(escape_radius)
            & lanes.size.simd_le((reach + escape_radius) * 1.001)
            & height.simd_le(reach.mul_add(1.01 * STRETCH, lanes.ceiling));
    }

    /// One application of f. `size` is |model.value|.
    #[inline(always)]
    fn advance<V: Vector, const TERMS: usize>(&self, simd: V::Token, model: Model<V>, size: V) -> Model<V> {
        let splat = |x: f64| V::splat(simd, x);
        let degree = self.f.degree();
        let r = model.linear_size + model.error;
        let f = expand::<V, TERMS>(
            degree,
            #[inline(always)]
            |index| {
                let term = &self.f.terms[index];
                ([splat(term.coefficient.re), splat(term.coefficient.im)], splat(term.slack))
            },
            splat(self.f.leading_size),
            model.value,
            size,
            r,
        );
        let bend = f.q * r;
        Model {
            chart: Chart::Plane,
            steps: model.steps + 1.0,
            value: f.value,
            linear: f.slope.multiply_add(&model.linear, &[splat(0.0); 2]),
            error: f.slope_size.mul_add(model.error, bend.mul_add(r, f.slack)) * UP,
            linear_size: model.linear_size.mul_add(f.slope_size * UP, UNDERFLOW),
            noise: f.q.mul_add(model.noise, f.slope_size).mul_add(model.noise, f.slack),
            slope: stretched(model.slope, f.slope_size, bend.mul_add(degree as f64, f.slack_slope) * UP),
        }
    }
}
