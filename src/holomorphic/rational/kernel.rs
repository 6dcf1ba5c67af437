//! The vector kernel on the sphere. Each lane has its own chart, in which its centre is at most the map's scale,
//! or the inverse of that.
//!
//! One step. For |w| ≤ r, `lanes.rs` gives the numerator N = a + a′w + α and the denominator D = b + b′w + β, with
//! bounds on α, β and their derivatives. Let c ≈ a/b and s ≈ (a′ − c·b′)/b be the computed value and slope. Then
//!
//! ```text
//! (N/D − c − s·w)·D = (a − c·b) + (a′ − c·b′ − s·b)·w + α − c·β − s·w·(D − b)
//! ((N/D)′ − s)·D    = (a′ − c·b′ − s·b) + α′ − c·β′ − (N/D − c)·D′ − s·(D − b)
//! ```
//!
//! The computed 1/b is off by under 4u of itself, a product by under 3u, and a multiply-add by under 5u of its
//! terms. So the first bracket is at most 16u|c||b|, and the second at most 16u(|a′| + |c||b′|).

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use num_complex::Complex64;

use crate::holomorphic::height::TILT;
use crate::holomorphic::lanes::{
    DOWN, Expansion, Lanes, RISE, Terms, UNDERFLOW, Vector, choose, expand, modulus, start, stretched, unload,
};
use crate::holomorphic::model::UP;
use crate::holomorphic::{Chart, FLOOR, Model, Stops};
use crate::number::horner::MultiplyAdd;
use crate::number::{Disc, ROUNDOFF};

/// A denominator or an error beyond this is given up, so that no square overflows unnoticed.
const CEILING: f64 = 1e140;
/// An image is read in the plane if its radius in 1/z is under this share of its distance from infinity.
const CLEAR_OF_INFINITY: f64 = 0.25;

#[derive(Clone, Debug)]
pub struct SphereKernel {
    /// P and Q, indexed by `Chart as usize`. All have as many terms.
    readings: [[Terms; 2]; 2],
    scale: f64,
    pub level: Level,
}

struct SphereLanes<V: Vector> {
    lanes: Lanes<V>,
    /// |lanes.model.value|.
    size: V,
    /// The lanes whose `last` model is in the chart 1/z.
    is_inverse: V::Mask,
}

impl SphereKernel {
    pub fn new(readings: &[[Vec<Disc>; 2]; 2], scale: f64) -> Self {
        Self {
            readings: readings.each_ref().map(|pair| pair.each_ref().map(|p| Terms::new(p))),
            scale,
            level: Level::new(),
        }
    }

    /// Carries each disc through f^steps, or until its lane stops. Lanes do not affect each other.
    pub fn run(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        // A cubic's two leading terms may cancel, and then only its full Taylor series shows how little it bends.
        let may_cancel = |p: &Terms| p.terms[..2].iter().all(|term| term.coefficient != Complex64::ZERO);
        let degree = self.readings[0][0].degree();
        match degree {
            ..=3 if degree == 2 || !self.readings.iter().flatten().any(may_cancel) => {
                dispatch!(self.level, simd => self.run_natively::<_, 2>(simd, discs, steps, stops, models))
            }
            ..=8 => {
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

    #[inline(always)]
    fn run_on<V: Vector, const TERMS: usize>(
        &self,
        simd: V::Token,
        discs: &[Disc],
        steps: u32,
        stops: &Stops,
        models: &mut [Model<f64>],
    ) {
        for (discs, models) in discs.chunks(V::LEN).zip(models.chunks_mut(V::LEN)) {
            let mut sphere = self.enter::<V>(start(simd, discs, 0, stops));
            for step in 0..steps as usize {
                if sphere.lanes.running.all_false() || stops.control.proceed_at(step).is_none() {
                    break;
                }
                self.step::<V, TERMS>(simd, &mut sphere);
            }
            let last = sphere.lanes.last;
            let size = modulus(last.value);
            let (in_plane, is_valid) = inverted(last);
            let returns = sphere.is_inverse
                & is_valid
                & (last.linear_size + last.error).simd_lt(size * CLEAR_OF_INFINITY);
            unload(choose(returns, in_plane, last), models);
            let stays = (sphere.is_inverse & !returns).to_bitmask();
            for (lane, model) in models.iter_mut().enumerate() {
                if stays >> lane & 1 == 1 {
                    model.chart = Chart::Inverse;
                }
            }
        }
    }

    /// Reads the discs that are far out in the chart 1/z. One that fits neither chart does not start.
    #[inline(always)]
    fn enter<V: Vector>(&self, mut lanes: Lanes<V>) -> SphereLanes<V> {
        let mut size = modulus(lanes.model.value);
        let is_far = size.simd_gt(self.scale);
        let mut is_inverse = is_far;
        if is_far.any_true() {
            let (far, is_valid) = inverted(lanes.model);
            is_inverse &= is_valid;
            lanes.model = choose(is_inverse, far, lanes.model);
            lanes.last = lanes.model;
            size = modulus(lanes.model.value);
        }
        lanes.running = (is_inverse | !is_far) & self.is_narrow(&lanes.model, is_inverse);
        SphereLanes { lanes, size, is_inverse }
    }

    #[inline(always)]
    fn is_narrow<V: Vector>(&self, model: &Model<V>, is_inverse: V::Mask) -> V::Mask {
        let reach = model.linear_size + model.error;
        (is_inverse & reach.simd_lt(self.scale.recip())) | (!is_inverse & reach.simd_lt(self.scale))
    }

    /// P if `side` is 0, and Q if it is 1, in each lane's chart.
    #[inline(always)]
    fn side<V: Vector, const TERMS: usize>(
        &self,
        simd: V::Token,
        side: usize,
        sphere: &SphereLanes<V>,
    ) -> Expansion<V> {
        let plane = &self.readings[Chart::Plane as usize][side];
        let inverse = &self.readings[Chart::Inverse as usize][side];
        let model = sphere.lanes.model;
        let is_inverse = sphere.is_inverse;
        expand::<V, TERMS>(
            plane.degree(),
            #[inline(always)]
            |index| {
                let [a, b] = [&inverse.terms[index], &plane.terms[index]];
                let re = either(simd, is_inverse, a.coefficient.re, b.coefficient.re);
                let im = either(simd, is_inverse, a.coefficient.im, b.coefficient.im);
                ([re, im], either(simd, is_inverse, a.slack, b.slack))
            },
            either(simd, is_inverse, inverse.leading_size, plane.leading_size),
            model.value,
            sphere.size,
            model.linear_size + model.error,
        )
    }

    /// A lane whose denominator may vanish keeps its last model. If rounding is to blame, its noise becomes huge.
    /// An infinite one would turn to NaN on the way back to the plane.
    #[inline(always)]
    fn step<V: Vector, const TERMS: usize>(&self, simd: V::Token, sphere: &mut SphereLanes<V>) {
        let p = self.side::<V, TERMS>(simd, 0, sphere);
        let q = self.side::<V, TERMS>(simd, 1, sphere);
        let is_inverse = norm_sqr(p.value).simd_gt(norm_sqr(q.value) * (self.scale * self.scale));
        let above = pick(is_inverse, &q, &p);
        let below = pick(is_inverse, &p, &q);
        let lanes = &mut sphere.lanes;
        let r = lanes.model.linear_size + lanes.model.error;
        let (mut model, is_valid) =
            quotient(lanes.model, &above, &below, self.readings[0][0].degree() as f64);
        model.steps += 1.0;

        let is_wide = (below.slack * 16.0).simd_lt(below.q.mul_add(r, below.slope_size) * r);
        let is_drowned = lanes.running & !is_valid & !is_wide;
        lanes.running &= is_valid;
        lanes.last = choose(lanes.running, model, lanes.last);
        lanes.last.noise = is_drowned.select(V::splat(simd, CEILING), lanes.last.noise);
        sphere.is_inverse = (lanes.running & is_inverse) | (!lanes.running & sphere.is_inverse);
        lanes.model = model;
        let size = modulus(model.value);
        sphere.size = size;

        // The inverse of the disc about w of radius ρ lies within ρ/(|w|(|w| − ρ)) of w̄/|w|².
        let reach = model.linear_size + model.error;
        let margin = reach * RISE;

        let [re, im] = model.value;
        let is_high = im.mul_add(TILT, re).simd_gt(lanes.ceiling + margin);
        let lift = (im.mul_add(-TILT, re) - lanes.ceiling * size * size) * (size - reach);
        let is_high_and_far = lift.simd_gt(margin * size) & reach.simd_lt(size * CLEAR_OF_INFINITY);
        lanes.running &=
            self.is_narrow(&model, is_inverse) & !((is_inverse & is_high_and_far) | (!is_inverse & is_high));
    }
}

#[inline(always)]
fn either<V: Vector>(simd: V::Token, mask: V::Mask, chosen: f64, other: f64) -> V {
    mask.select(V::splat(simd, chosen), V::splat(simd, other))
}

#[inline(always)]
fn pick<V: Vector>(mask: V::Mask, a: &Expansion<V>, b: &Expansion<V>) -> Expansion<V> {
    Expansion {
        value: [mask.select(a.value[0], b.value[0]), mask.select(a.value[1], b.value[1])],
        slope: [mask.select(a.slope[0], b.slope[0]), mask.select(a.slope[1], b.slope[1])],
        slope_size: mask.select(a.slope_size, b.slope_size),
        q: mask.select(a.q, b.q),
        slack: mask.select(a.slack, b.slack),
        slack_slope: mask.select(a.slack_slope, b.slack_slope),
    }
}

#[inline(always)]
fn norm_sqr<V: Vector>([re, im]: [V; 2]) -> V {
    re.mul_add(re, im * im)
}

/// The same model in the other chart, and the lanes in which it is valid.
#[inline(always)]
fn inverted<V: Vector>(model: Model<V>) -> (Model<V>, V::Mask) {
    let zero = V::splat(model.error.token(), 0.0);
    let one = zero + 1.0;
    let constant = Expansion {
        value: [one, zero],
        slope: [zero; 2],
        slope_size: zero,
        q: zero,
        slack: zero,
        slack_slope: zero,
    };
    let identity = Expansion {
        value: model.value,
        slope: [one, zero],
        slope_size: one,
        slack: zero + FLOOR,
        ..constant
    };
    quotient(model, &constant, &identity, 1.0)
}

/// N/D of the model, as derived at the top of this file, and the lanes in which that is valid. The denominator's
/// slack is at least `FLOOR`, so a valid |b| is larger, and its square does not underflow.
#[inline(always)]
fn quotient<V: Vector>(
    model: Model<V>,
    above: &Expansion<V>,
    below: &Expansion<V>,
    degree: f64,
) -> (Model<V>, V::Mask) {
    let zero = V::splat(model.error.token(), 0.0);
    let r = model.linear_size + model.error;
    let alpha = (above.q * r).mul_add(r, above.slack);
    let beta = (below.q * r).mul_add(r, below.slack);
    let alpha_slope = (above.q * r).mul_add(degree, above.slack_slope);
    let beta_slope = (below.q * r).mul_add(degree, below.slack_slope);

    let norm = norm_sqr(below.value);
    let b_size = norm.sqrt();
    // |D − b| ≤ spread, and |D| ≥ least.
    let spread = below.slope_size.mul_add(r, beta) * UP;
    let least = b_size.mul_sub(DOWN, spread);
    let over_least = (zero + UP) / least;

    let over_norm = (zero + 1.0) / norm;
    let inverse = [below.value[0] * over_norm, -below.value[1] * over_norm];
    let c = above.value.multiply_add(&inverse, &[zero; 2]);
    let s = [-c[0], -c[1]].multiply_add(&below.slope, &above.slope).multiply_add(&inverse, &[zero; 2]);
    let c_size = modulus(c);
    let s_size = modulus(s);

    let value_rounding = c_size * b_size * (16.0 * ROUNDOFF);
    let slope_rounding = c_size.mul_add(below.slope_size, above.slope_size) * (16.0 * ROUNDOFF);
    let per_step = s_size.mul_add(spread, slope_rounding);
    let rest = (per_step.mul_add(r, value_rounding) + c_size.mul_add(beta, alpha)).mul_add(over_least, FLOOR);
    let drift = s_size.mul_add(r, rest) * (below.slope_size + beta_slope);
    let slope_error = (per_step + drift + c_size.mul_add(beta_slope, alpha_slope)).mul_add(over_least, FLOOR);
    // The product of s and the linear term is rounded too.
    let error = s_size.mul_add(model.linear_size.mul_add(4.0 * ROUNDOFF, model.error), rest) * UP;
    let noise = (c_size.mul_add(below.slack, above.slack) + value_rounding) * (b_size * over_norm);
    let bend = c_size.mul_add(below.q, above.q) * (b_size * over_norm);
    let image = Model {
        value: c,
        linear: s.multiply_add(&model.linear, &[zero; 2]),
        error,
        linear_size: model.linear_size.mul_add(s_size * UP, UNDERFLOW),
        noise: bend.mul_add(model.noise, s_size).mul_add(model.noise, noise),
        slope: stretched(model.slope, s_size, slope_error * UP),
        ..model
    };
    (image, least.simd_gt(0.0) & b_size.simd_lt(CEILING) & error.simd_lt(CEILING))
}
