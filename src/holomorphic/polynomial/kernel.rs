//! The vector kernel: carries many discs through f^n at once, as first-order Taylor models.
//!
//! One step. Put z = `value`, w = linear·t + (the error), so |w| ≤ r, and x = |z| + r. Horner's rule
//! gives f(z + w) = v + s·w + Q(w)·w² + η(w) for the *computed* v and s, where |Q| ≤ q. A complex
//! multiply-add is off by at most 5u(|p||z| + |a|), fused or not, and a_j takes part in j + 1 of
//! them, so |η| ≤ 5u·Σ(j + 1)|a_j|x^j. Rounding s·linear adds at most 3u·Σ j|a_j|x^j. Hence `slack`,
//! whose terms are 9u(j + 1)|a_j| plus the error of a_j itself. These bounds hold term by term in r,
//! so they may be differentiated: |f′(z + w) − s| ≤ degree·q·r + slack′(x).
//!
//! The kernel proves nothing by itself. It only stops a lane early; the search draws the conclusions.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;

use crate::holomorphic::height::{STRETCH, TILT};
use crate::holomorphic::map::Stops;
use crate::holomorphic::model::{FLOOR, Model, UP};
use crate::number::horner::{self, MultiplyAdd};
use crate::number::{Ball, Circular, Disc, ROUNDOFF};

const LANES: usize = 8;

const DOWN: f64 = 1.0 - 1.0 / (1u64 << 40) as f64;
/// Above anything that underflow can lose.
const UNDERFLOW: f64 = 1e-300;

#[derive(Clone, Copy, Debug)]
struct Term {
    coefficient: Complex64,
    slack: f64,
}

#[derive(Clone, Debug)]
pub struct Kernel {
    /// Leading term first. The degree is at least 2.
    terms: Vec<Term>,
    leading_size: f64,
    pub level: Level,
}

/// A vector of discs on its way through f^n.
struct Lanes<S: Simd> {
    model: Model<f64x8<S>>,
    /// |model.value|.
    size: f64x8<S>,
    /// Each lane's model when it stopped, or now.
    last: Model<f64x8<S>>,
    running: mask64x8<S>,
    /// A lane whose image lies above this height stops.
    ceiling: f64x8<S>,
}

/// Real and imaginary parts. Each operation is fused where the processor can.
impl<S: Simd> MultiplyAdd for [f64x8<S>; 2] {
    #[inline(always)]
    fn multiply_add(&self, z: &Self, a: &Self) -> Self {
        let [re, im] = *self;
        [re.mul_add(z[0], (-im).mul_add(z[1], a[0])), re.mul_add(z[1], im.mul_add(z[0], a[1]))]
    }
}

#[inline(always)]
fn modulus<S: Simd>(z: [f64x8<S>; 2]) -> f64x8<S> {
    z[0].mul_add(z[0], z[1].mul_add(z[1], UNDERFLOW)).sqrt()
}

impl Kernel {
    /// From enclosures of the coefficients, constant term first.
    pub fn new(discs: &[Disc]) -> Self {
        let terms = discs.iter().enumerate().rev().map(|(power, a)| {
            let size = Ball::point(a.centre.re, a.centre.im).upper().to_f64_up();
            let rounding = 9.0 * ROUNDOFF * (power + 1) as f64 * size;
            let floor = if power < 2 { FLOOR } else { UNDERFLOW };
            Term { coefficient: a.centre, slack: rounding + a.radius + floor }
        });
        let leading_size = discs[discs.len() - 1].upper().0;
        Self { terms: terms.collect(), leading_size, level: Level::new() }
    }

    /// Carries each disc through f^steps, or until its lane stops. Lanes do not affect each other.
    pub fn run(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        // Terms that cancel make q loose, unless Horner's rule carries more Taylor coefficients.
        match self.terms.len() - 1 {
            ..=3 => dispatch!(self.level, simd => self.run_on::<_, 2>(simd, discs, steps, stops, models)),
            4..=8 => dispatch!(self.level, simd => self.run_on::<_, 4>(simd, discs, steps, stops, models)),
            _ => dispatch!(self.level, simd => self.run_on::<_, 8>(simd, discs, steps, stops, models)),
        }
    }

    /// Two vectors go in step, so that one works while the other waits for a square root.
    #[inline(always)]
    fn run_on<S: Simd, const TERMS: usize>(
        &self,
        simd: S,
        discs: &[Disc],
        steps: u32,
        stops: &Stops,
        models: &mut [Model<f64>],
    ) {
        for (discs, models) in discs.chunks(2 * LANES).zip(models.chunks_mut(2 * LANES)) {
            let mut first = start(simd, discs, 0, stops);
            let mut second = start(simd, discs, LANES, stops);
            for step in 0..steps as usize {
                self.step::<S, TERMS>(simd, &mut first, stops.escape_radius);
                self.step::<S, TERMS>(simd, &mut second, stops.escape_radius);
                if (first.running | second.running).all_false() || stops.control.proceed_at(step).is_none() {
                    break;
                }
            }
            for (lanes, models) in [first, second].iter().zip(models.chunks_mut(LANES)) {
                let last = lanes.last.zip(
                    lanes.last,
                    #[inline(always)]
                    |vector, _| vector.to_array(),
                );
                for (lane, model) in models.iter_mut().enumerate() {
                    *model = last.zip(
                        last,
                        #[inline(always)]
                        |array, _| array[lane],
                    );
                }
            }
        }
    }

    /// Its margins exceed those of the search's tests on discs, so a lane never stops just short of a proof.
    #[inline(always)]
    fn step<S: Simd, const TERMS: usize>(&self, simd: S, lanes: &mut Lanes<S>, escape_radius: f64) {
        let model = self.advance::<S, TERMS>(simd, lanes.model, lanes.size);
        let running = lanes.running;
        lanes.last = model.zip(
            lanes.last,
            #[inline(always)]
            |new, old| running.select(new, old),
        );
        lanes.model = model;
        lanes.size = modulus(model.value);
        let reach = model.linear_size + model.error;
        let height = model.value[1].mul_add(TILT, model.value[0]);
        lanes.running &= reach.simd_lt(escape_radius)
            & lanes.size.simd_le((reach + escape_radius) * 1.001)
            & height.simd_le(reach.mul_add(1.01 * STRETCH, lanes.ceiling));
    }

    /// One application of f, as derived at the top of this file. `size` is |model.value|.
    #[inline(always)]
    fn advance<S: Simd, const TERMS: usize>(
        &self,
        simd: S,
        model: Model<f64x8<S>>,
        size: f64x8<S>,
    ) -> Model<f64x8<S>> {
        let splat = |x: f64| f64x8::splat(simd, x);
        let coefficient = |term: &Term| [splat(term.coefficient.re), splat(term.coefficient.im)];
        let z = model.value;
        let r = model.linear_size + model.error;
        let x = size + r;

        // b[j] is Taylor coefficient j, at z, of the leading terms taken so far.
        let mut b = [[splat(0.0); 2]; TERMS];
        b[1] = coefficient(&self.terms[0]);
        b[0] = b[1].multiply_add(&z, &coefficient(&self.terms[1]));
        let mut last_size = splat(if TERMS == 2 { self.leading_size } else { 0.0 });
        let mut q = splat(0.0);
        let mut slack_slope = splat(self.terms[0].slack);
        let mut slack = slack_slope.mul_add(x, self.terms[1].slack);
        for term in &self.terms[2..] {
            q = q.mul_add(x, last_size);
            horner::append(&mut b, &z, &coefficient(term));
            last_size = modulus(b[TERMS - 1]);
            slack_slope = slack_slope.mul_add(x, slack);
            slack = slack.mul_add(x, term.slack);
        }
        let v = b[0];
        let s = b[1];
        let mut s_size = last_size;
        for j in (1..TERMS - 1).rev() {
            q = q.mul_add(r, s_size);
            s_size = modulus(b[j]);
        }

        let bend = q * r;
        let s_up = s_size * UP;
        let slope_error = bend.mul_add((self.terms.len() - 1) as f64, slack_slope) * UP;
        let least_slope = s_size.mul_sub(DOWN, slope_error).max(0.0);
        Model {
            steps: model.steps + 1.0,
            value: v,
            linear: s.multiply_add(&model.linear, &[splat(0.0); 2]),
            error: s_size.mul_add(model.error, bend.mul_add(r, slack)) * UP,
            linear_size: model.linear_size.mul_add(s_up, UNDERFLOW),
            noise: q.mul_add(model.noise, s_size).mul_add(model.noise, slack),
            slope: [
                model.slope[0].mul_sub(least_slope, UNDERFLOW).max(0.0),
                model.slope[1].mul_add(s_up + slope_error, UNDERFLOW),
            ],
        }
    }
}

/// The identity on the discs from `first` on. Spare lanes repeat the last disc.
#[inline(always)]
fn start<S: Simd>(simd: S, discs: &[Disc], first: usize, stops: &Stops) -> Lanes<S> {
    let disc = |lane: usize| &discs[(first + lane).min(discs.len() - 1)];
    let re = f64x8::from_fn(simd, |lane| disc(lane).centre.re);
    let im = f64x8::from_fn(simd, |lane| disc(lane).centre.im);
    let radius = f64x8::from_fn(simd, |lane| disc(lane).radius);
    let zero = f64x8::splat(simd, 0.0);
    let model = Model {
        steps: zero,
        value: [re, im],
        linear: [radius, zero],
        error: zero,
        linear_size: radius,
        noise: zero,
        slope: [zero + 1.0; 2],
    };
    let headroom = if stops.seeks_leaders { radius * (1.01 * STRETCH) } else { zero + f64::INFINITY };
    let ceiling = im.mul_add(TILT, re) + headroom;
    Lanes { model, size: modulus(model.value), last: model, running: zero.simd_eq(zero), ceiling }
}
