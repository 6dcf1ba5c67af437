//! A first look at many discs under az² + c, with no derivative. It is cheaper than a Taylor model, and tighter on
//! the large discs that end most boxes of a search.
//!
//! For every k > 0, |(z + w)² − (1 + k)z²|² ≤ (1 + 1/k)(|w|² + k|z|²)². To see it, take z = 1: the two sides differ by
//! (|w|² − k − 2k·Re w)²/k. So a disc of centre z and radius r is mapped into one about a(1 + k)z² + c. With
//! k = r²/(|z|² + r²), which is nearly the best, its radius has the square |a|²·r²·(2 − k)²·(|z|² + 2r²).
//!
//! The new centre is off by under 24u|a||z|² + 2u|c|, the rounding of k included. That is within the slack of
//! `lanes.rs` at x² = 2(|z|² + r²).

use fearless_simd::prelude::*;
use num_complex::Complex64;

use crate::holomorphic::lanes::{Pair, Terms, UNDERFLOW, Vector, goes_on, load, top};
use crate::holomorphic::model::UP;
use crate::holomorphic::{Model, Stops};
use crate::number::Disc;
use crate::number::horner::MultiplyAdd;

/// (r + s)² ≤ (1 + ε)r² + (1 + 1/ε)s² adds the slack s without a square root. This is 1/ε.
const SHARE: f64 = 1024.0;
/// A disc whose squared radius is not this many times its slack's share is left to the Taylor model.
const CLEAR: f64 = 64.0;

/// An image this many times as wide as the escape disc is cut down by its Taylor model faster than by halving.
const OVERSHOOT: f64 = 16.0;

#[derive(Clone, Copy, Debug)]
pub struct Screen {
    a: Complex64,
    c: Complex64,
    /// At least (1 + ε)|a|², with room for the rounding of a step.
    growth: f64,
    /// (1 + 1/ε)s² is below the square of slack[0] + slack[1]·(|z|² + r²).
    slack: [f64; 2],
}

/// Discs, with their radii squared.
#[derive(Clone, Copy)]
struct Discs<V> {
    centre: Pair<V>,
    square: V,
}

struct Screened<V: Vector> {
    start: Discs<V>,
    now: Discs<V>,
    /// The image at which each lane stopped, or else the latest. It is unbounded if rounding stopped the lane.
    last: Discs<V>,
    steps: V,
    running: V::Mask,
    /// A lane whose image lies above this height stops.
    ceiling: V,
}

impl Screen {
    /// `None` unless f has that form, and a is far from overflow and underflow.
    pub fn new(f: &Terms) -> Option<Self> {
        let [a, b, c] = f.as_centred_quadratic()?;
        let factor = (SHARE + 2.0).sqrt();
        (1e-50..1e50).contains(&f.leading_size).then_some(Self {
            a: a.coefficient,
            c: c.coefficient,
            growth: f.leading_size.powi(2) * (1.0 + 1.001 / SHARE),
            // The term in x is at most 1/2 + x²/2.
            slack: [c.slack + b.slack, 2.0 * a.slack + b.slack].map(|slack| slack * factor),
        })
    }

    /// Writes a model without linear term for each disc, and lists those of which a Taylor model may tell more.
    #[inline(always)]
    pub fn run<S: Simd>(
        &self,
        simd: S,
        discs: &[Disc],
        steps: u32,
        stops: &Stops,
        models: &mut [Model<f64>],
        mut leave_open: impl FnMut(usize),
    ) {
        let width = S::f64s::LEN;
        for first in (0..discs.len()).step_by(2 * width) {
            let mut one = start::<S::f64s>(simd, discs, first);
            let mut other = start::<S::f64s>(simd, discs, first + width);
            for count in 0..steps as usize {
                self.step(simd, &mut one, stops.escape_radius);
                self.step(simd, &mut other, stops.escape_radius);
                if (one.running | other.running).all_false() || stops.control.proceed_at(count).is_none() {
                    break;
                }
            }
            for (lanes, first) in [(one, first), (other, first + width)] {
                let Discs { centre: [re, im], square } = lanes.last;
                let radius = square.sqrt() * UP;
                let is_open = is_open(&lanes, radius, steps, stops.escape_radius).to_bitmask();
                for (lane, model) in models.iter_mut().skip(first).take(width).enumerate() {
                    *model = Model {
                        steps: lanes.steps[lane],
                        value: [re[lane], im[lane]],
                        error: radius[lane],
                        slope: [0.0, f64::INFINITY],
                        ..Model::default()
                    };
                    if is_open >> lane & 1 == 1 {
                        leave_open(first + lane);
                    }
                }
            }
        }
    }

    /// A lane also stops when rounding begins to matter.
    #[inline(always)]
    fn step<V: Vector>(&self, simd: V::Token, lanes: &mut Screened<V>, escape_radius: f64) {
        let splat = |x: f64| V::splat(simd, x);
        let Discs { centre: z, square } = lanes.now;
        let sum = z[0].mul_add(z[0], z[1].mul_add(z[1], square));
        let k = square / sum;
        let zero = [splat(0.0); 2];
        let term = [splat(self.a.re), splat(self.a.im)].multiply_add(&z, &zero).multiply_add(&z, &zero);
        let re = term[0].mul_add(k + 1.0, self.c.re);
        let im = term[1].mul_add(k + 1.0, self.c.im);
        let slack = sum.mul_add(self.slack[1], self.slack[0]);
        let noise = slack * slack;
        let bend = splat(2.0) - k;
        let square = ((sum + square) * self.growth * square).mul_add(bend * bend, noise);
        lanes.now = Discs { centre: [re, im], square };

        let is_clear = square.simd_gt(noise * CLEAR);
        let running = lanes.running;
        let last = &mut lanes.last;
        last.centre = [running.select(re, last.centre[0]), running.select(im, last.centre[1])];
        last.square = running.select(is_clear.select(square, splat(f64::INFINITY)), last.square);
        lanes.steps = running.select(lanes.steps + 1.0, lanes.steps);

        lanes.running &= is_clear & goes_on([re, im], square.sqrt(), escape_radius, lanes.ceiling);
    }
}

/// Whether the lane's image is unbounded or overshoots, or is the last and meets the start.
#[inline(always)]
fn is_open<V: Vector>(lanes: &Screened<V>, radius: V, steps: u32, escape_radius: f64) -> V::Mask {
    let [re, im] = [0, 1].map(
        #[inline(always)]
        |part| lanes.last.centre[part] - lanes.start.centre[part],
    );
    let reach = (radius + lanes.start.square.sqrt()) * 1.001;
    let meets = re.mul_add(re, im * im).simd_le(reach * reach);
    !radius.simd_lt(OVERSHOOT * escape_radius) | lanes.steps.simd_eq(f64::from(steps)) & meets
}

/// The discs from `first` on.
#[inline(always)]
fn start<V: Vector>(simd: V::Token, discs: &[Disc], first: usize) -> Screened<V> {
    let (centre, radius) = load::<V, _>(simd, discs, first, |disc| *disc);
    let start = Discs { centre, square: radius.mul_add(radius * UP, UNDERFLOW) };
    let zero = V::splat(simd, 0.0);
    let ceiling = top(centre, radius);
    Screened { start, now: start, last: start, steps: zero, running: zero.simd_eq(zero), ceiling }
}
