//! The vector kernel: carries many discs through f^n at once, as first-order Taylor models.
//!
//! One step expands f at z = `value`, for w = linear·t + (the error). `lanes.rs` derives the bounds.
//!
//! The kernel proves nothing by itself. It only stops a lane early; the search draws the conclusions.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use smallvec::SmallVec;

use super::quadratic::Quadratic;
use super::screen::Screen;
use crate::holomorphic::lanes::{
    Lanes, Terms, UNDERFLOW, Vector, choose, expand, goes_on, modulus, start, stretched, unload,
};
use crate::holomorphic::model::UP;
use crate::holomorphic::{Chart, Model, Stops};
use crate::number::horner::MultiplyAdd;
use crate::number::{Circular, Disc};

/// Two of the widest vectors.
const AT_ONCE: usize = 16;

#[derive(Clone, Debug)]
pub struct Kernel {
    f: Terms,
    quadratic: Option<Quadratic>,
    screen: Option<Screen>,
    pub level: Level,
}

/// One application of f to a vector of models.
pub trait Advance {
    fn advance<V: Vector>(&self, simd: V::Token, model: Model<V>) -> Model<V>;
}

impl Kernel {
    /// From enclosures of the coefficients, constant term first.
    pub fn new(discs: &[Disc]) -> Self {
        let f = Terms::new(discs);
        Self { quadratic: Quadratic::new(&f), screen: Screen::new(&f), f, level: Level::new() }
    }

    /// Carries each disc through f^steps, or until its lane stops. Lanes do not affect each other.
    pub fn run(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        match &self.screen {
            Some(screen) if stops.seeks_leaders => {
                let mut open = SmallVec::<[usize; 64]>::new();
                dispatch!(self.level, simd => screen.run(simd, discs, steps, stops, models, |index| open.push(index)));
                for open in open.chunks(AT_ONCE) {
                    let mut own_discs = [Disc::point(0.0, 0.0); AT_ONCE];
                    let mut own_models = [Model::default(); AT_ONCE];
                    open.iter().zip(&mut own_discs).for_each(|(&index, disc)| *disc = discs[index]);
                    self.run_models(&own_discs[..open.len()], steps, stops, &mut own_models[..open.len()]);
                    open.iter().zip(&own_models).for_each(|(&index, model)| models[index] = *model);
                }
            }
            _ => self.run_models(discs, steps, stops, models),
        }
    }

    fn run_models(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        match (self.quadratic, self.f.degree()) {
            (Some(f), _) => self.run_by(f, discs, steps, stops, models),
            (_, ..=3) => self.run_by(Horner::<2>(&self.f), discs, steps, stops, models),
            (_, 4..=8) => self.run_by(Horner::<4>(&self.f), discs, steps, stops, models),
            _ => self.run_by(Horner::<8>(&self.f), discs, steps, stops, models),
        }
    }

    fn run_by(&self, f: impl Advance, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        dispatch!(self.level, simd => run_natively(simd, &f, discs, steps, stops, models))
    }
}

/// Two vectors go in step, so that one works while the other waits for a square root.
#[inline(always)]
fn run_natively<S: Simd>(
    simd: S,
    f: &impl Advance,
    discs: &[Disc],
    steps: u32,
    stops: &Stops,
    models: &mut [Model<f64>],
) {
    let width = S::f64s::LEN;
    for (discs, models) in discs.chunks(2 * width).zip(models.chunks_mut(2 * width)) {
        let mut first = start::<S::f64s>(simd, discs, 0, stops);
        let mut second = start::<S::f64s>(simd, discs, width, stops);
        for count in 0..steps as usize {
            step(simd, f, &mut first, stops.escape_radius);
            step(simd, f, &mut second, stops.escape_radius);
            if (first.running | second.running).all_false() || stops.control.proceed_at(count).is_none() {
                break;
            }
        }
        for (lanes, models) in [first, second].iter().zip(models.chunks_mut(width)) {
            unload(choose(lanes.running, lanes.model, lanes.last), models);
        }
    }
}

#[inline(always)]
fn step<V: Vector>(simd: V::Token, f: &impl Advance, lanes: &mut Lanes<V>, escape_radius: f64) {
    let model = f.advance(simd, lanes.model);
    let goes_on = goes_on(model.value, model.linear_size + model.error, escape_radius, lanes.ceiling);
    if (lanes.running & !goes_on).any_true() {
        lanes.last = choose(lanes.running, model, lanes.last);
    }
    lanes.model = model;
    lanes.running &= goes_on;
}

/// Any polynomial. `TERMS` is that of `expand`.
struct Horner<'a, const TERMS: usize>(&'a Terms);

impl<const TERMS: usize> Advance for Horner<'_, TERMS> {
    #[inline(always)]
    fn advance<V: Vector>(&self, simd: V::Token, model: Model<V>) -> Model<V> {
        let splat = |x: f64| V::splat(simd, x);
        let degree = self.0.degree();
        let r = model.linear_size + model.error;
        let f = expand::<V, TERMS>(
            degree,
            #[inline(always)]
            |index| {
                let term = &self.0.terms[index];
                ([splat(term.coefficient.re), splat(term.coefficient.im)], splat(term.slack))
            },
            splat(self.0.leading_size),
            model.value,
            modulus(model.value),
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
