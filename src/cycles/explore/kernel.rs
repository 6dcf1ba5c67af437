//! The vector kernel: carries many discs through f^n at once, as first-order Taylor models.
//!
//! After k steps, f^k(m + ρt) lies within `error` of `value + linear·t` for every |t| ≤ 1.
//!
//! One step. Put z = `value`, w = linear·t + (the error), so |w| ≤ r, and x = |z| + r. Horner's rule
//! gives f(z + w) = v + s·w + Q(w)·w² + η(w) for the *computed* v and s, where |Q| ≤ q. A complex
//! multiply-add is off by at most 5u(|p||z| + |a|), fused or not, and a_j takes part in j + 1 of
//! them, so |η| ≤ 5u·Σ(j + 1)|a_j|x^j. Rounding s·linear adds at most 3u·Σ j|a_j|x^j. Hence `slack`,
//! whose terms are 9u(j + 1)|a_j| plus the error of a_j itself. These bounds hold term by term in r,
//! so they may be differentiated: |f′(z + w) − s| ≤ degree·q·r + slack′(x).
//!
//! The kernel proves nothing by itself. It only stops a lane early; `discs` draws the conclusions.

use fearless_simd::{Level, dispatch, f64x8, mask64x8, prelude::*};
use num_complex::Complex64;

use crate::cycles::leader::{STRETCH, TILT};
use crate::formula::Polynomial;
use crate::number::{Ball, Circular, Disc, ROUNDOFF};
use crate::search::Control;

const LANES: usize = 8;

/// A bound takes under 12·degree + 80 ≤ 848 roundings of non-negative terms a step; 2^-40 = 8192u.
const UP: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;
const DOWN: f64 = 1.0 - 1.0 / (1u64 << 40) as f64;
/// Above anything that underflow can lose.
const UNDERFLOW: f64 = 1e-300;
/// Above the square root of `UNDERFLOW`, which every modulus here includes.
pub(super) const FLOOR: f64 = 1e-140;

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
    /// A lane stops once it lies outside, or is as large as, the disc of this radius.
    pub escape_radius: f64,
    /// Whether a lane also stops once it lies higher than where it began.
    pub seeks_leaders: bool,
    pub level: Level,
    /// Every lane stops soon after this is halted.
    pub control: Control,
}

/// The model of f^steps on one disc, or on a vector of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Model<T> {
    pub steps: T,
    pub value: [T; 2],
    pub linear: [T; 2],
    pub error: T,
    /// At least |linear|.
    pub linear_size: T,
    /// The error that the centre alone would have gathered. Only a guide.
    pub noise: T,
    /// Bounds on |(f^steps)′| over the disc.
    pub slope: [T; 2],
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

impl<T: Copy> Model<T> {
    #[inline(always)]
    fn zip<U>(self, other: Self, join: impl Fn(T, T) -> U) -> Model<U> {
        Model {
            steps: join(self.steps, other.steps),
            value: [join(self.value[0], other.value[0]), join(self.value[1], other.value[1])],
            linear: [join(self.linear[0], other.linear[0]), join(self.linear[1], other.linear[1])],
            error: join(self.error, other.error),
            linear_size: join(self.linear_size, other.linear_size),
            noise: join(self.noise, other.noise),
            slope: [join(self.slope[0], other.slope[0]), join(self.slope[1], other.slope[1])],
        }
    }
}

impl Model<f64> {
    /// A disc that holds the image.
    #[inline]
    pub fn image(&self) -> Disc {
        let [re, im] = self.value;
        let radius = if (re + im).is_finite() { (self.linear_size + self.error) * UP } else { f64::INFINITY };
        Disc { centre: Complex64::new(re, im), radius }
    }
}

#[inline(always)]
fn multiply_add<S: Simd>(a: [f64x8<S>; 2], b: [f64x8<S>; 2], c: [f64x8<S>; 2]) -> [f64x8<S>; 2] {
    [a[0].mul_add(b[0], (-a[1]).mul_add(b[1], c[0])), a[0].mul_add(b[1], a[1].mul_add(b[0], c[1]))]
}

#[inline(always)]
fn modulus<S: Simd>(z: [f64x8<S>; 2]) -> f64x8<S> {
    z[0].mul_add(z[0], z[1].mul_add(z[1], UNDERFLOW)).sqrt()
}

impl Kernel {
    pub fn new(f: &Polynomial, escape_radius: f64, seeks_leaders: bool) -> Self {
        let discs = f.coefficients().iter().map(|a| Ball::enclosing(a, 64).to_disc()).collect::<Vec<_>>();
        let terms = discs.iter().enumerate().rev().map(|(power, a)| {
            let size = Ball::point(a.centre.re, a.centre.im).upper().to_f64_up();
            let rounding = 9.0 * ROUNDOFF * (power + 1) as f64 * size;
            let floor = if power < 2 { FLOOR } else { UNDERFLOW };
            Term { coefficient: a.centre, slack: rounding + a.radius + floor }
        });
        let leading_size = discs[f.degree()].upper().0;
        Self {
            terms: terms.collect(),
            leading_size,
            escape_radius,
            seeks_leaders,
            level: Level::new(),
            control: Control::new(),
        }
    }

    /// f(z) and f′(z) in plain doubles, for guesses.
    #[inline]
    pub fn approximate(&self, z: Complex64) -> (Complex64, Complex64) {
        let leading = self.terms[0].coefficient;
        let start = (leading * z + self.terms[1].coefficient, leading);
        self.terms[2..]
            .iter()
            .fold(start, |(value, slope), term| (value * z + term.coefficient, slope * z + value))
    }

    /// Carries each disc through f^steps, or until its lane stops. Lanes do not affect each other.
    pub fn run(&self, discs: &[Disc], steps: u32, models: &mut [Model<f64>]) {
        // Terms that cancel make q loose, unless Horner's rule carries more Taylor coefficients.
        match self.terms.len() - 1 {
            ..=3 => dispatch!(self.level, simd => self.run_on::<_, 2>(simd, discs, steps, models)),
            4..=8 => dispatch!(self.level, simd => self.run_on::<_, 4>(simd, discs, steps, models)),
            _ => dispatch!(self.level, simd => self.run_on::<_, 8>(simd, discs, steps, models)),
        }
    }

    /// Two vectors go in step, so that one works while the other waits for a square root.
    #[inline(always)]
    fn run_on<S: Simd, const TERMS: usize>(
        &self,
        simd: S,
        discs: &[Disc],
        steps: u32,
        models: &mut [Model<f64>],
    ) {
        for (discs, models) in discs.chunks(2 * LANES).zip(models.chunks_mut(2 * LANES)) {
            let (mut first, mut second) = (self.start(simd, discs, 0), self.start(simd, discs, LANES));
            for step in 0..steps as usize {
                self.step::<S, TERMS>(simd, &mut first);
                self.step::<S, TERMS>(simd, &mut second);
                if (first.running | second.running).all_false() || self.control.proceed_at(step).is_none() {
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

    /// The identity on the discs from `first` on. Spare lanes repeat the last disc.
    #[inline(always)]
    fn start<S: Simd>(&self, simd: S, discs: &[Disc], first: usize) -> Lanes<S> {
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
        let headroom = if self.seeks_leaders { radius * (1.01 * STRETCH) } else { zero + f64::INFINITY };
        let ceiling = im.mul_add(TILT, re) + headroom;
        Lanes { model, size: modulus(model.value), last: model, running: zero.simd_eq(zero), ceiling }
    }

    /// Its margins exceed those of the tests in `discs`, so a lane never stops just short of a proof.
    #[inline(always)]
    fn step<S: Simd, const TERMS: usize>(&self, simd: S, lanes: &mut Lanes<S>) {
        let (model, running) = (self.advance::<S, TERMS>(simd, lanes.model, lanes.size), lanes.running);
        lanes.last = model.zip(
            lanes.last,
            #[inline(always)]
            |new, old| running.select(new, old),
        );
        (lanes.model, lanes.size) = (model, modulus(model.value));
        let reach = model.linear_size + model.error;
        let height = model.value[1].mul_add(TILT, model.value[0]);
        lanes.running &= reach.simd_lt(self.escape_radius)
            & lanes.size.simd_le((reach + self.escape_radius) * 1.001)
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
        let (z, r) = (model.value, model.linear_size + model.error);
        let x = size + r;

        // b[j] is Taylor coefficient j, at z, of the leading terms taken so far.
        let mut b = [[splat(0.0); 2]; TERMS];
        b[1] = coefficient(&self.terms[0]);
        b[0] = multiply_add(b[1], z, coefficient(&self.terms[1]));
        let mut last_size = splat(if TERMS == 2 { self.leading_size } else { 0.0 });
        let (mut q, mut slack_slope) = (splat(0.0), splat(self.terms[0].slack));
        let mut slack = slack_slope.mul_add(x, self.terms[1].slack);
        for term in &self.terms[2..] {
            q = q.mul_add(x, last_size);
            for j in (1..TERMS).rev() {
                b[j] = multiply_add(b[j], z, b[j - 1]);
            }
            b[0] = multiply_add(b[0], z, coefficient(term));
            last_size = modulus(b[TERMS - 1]);
            slack_slope = slack_slope.mul_add(x, slack);
            slack = slack.mul_add(x, term.slack);
        }
        let (v, s) = (b[0], b[1]);
        let mut s_size = last_size;
        for j in (1..TERMS - 1).rev() {
            (q, s_size) = (q.mul_add(r, s_size), modulus(b[j]));
        }

        let (bend, s_up) = (q * r, s_size * UP);
        let slope_error = bend.mul_add((self.terms.len() - 1) as f64, slack_slope) * UP;
        let least_slope = s_size.mul_sub(DOWN, slope_error).max(0.0);
        Model {
            steps: model.steps + 1.0,
            value: v,
            linear: multiply_add(s, model.linear, [splat(0.0); 2]),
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
