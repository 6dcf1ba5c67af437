//! The step of the vector kernel for az² + c, written out because most searches spend their time here.
//!
//! The bounds are those of `lanes.rs`, with q = |a|. One square root does for two: |z| = |f′(z)| / 2|a|.

use num_complex::Complex64;

use super::kernel::Advance;
use crate::holomorphic::lanes::{DOWN, Terms, UNDERFLOW, Vector, modulus, stretched};
use crate::holomorphic::model::UP;
use crate::holomorphic::{Chart, Model};
use crate::number::horner::MultiplyAdd;
use crate::number::{Circular, Disc};

#[derive(Clone, Copy, Debug)]
pub struct Quadratic {
    a: Complex64,
    c: Complex64,
    /// Leading term first.
    slacks: [f64; 3],
    leading_size: f64,
    /// |z| is at most this times the size of the computed slope.
    size_by_slope: f64,
}

impl Quadratic {
    /// `None` unless f has that form, and a is far from underflow.
    pub fn new(f: &Terms) -> Option<Self> {
        let [a, b, c] = f.as_centred_quadratic()?;
        // The margins cover the rounding of the slope.
        let size_by_slope = UP / (2.0 * DOWN * Disc { centre: a.coefficient, radius: 0.0 }.lower().0);
        (size_by_slope < 1e100).then_some(Self {
            a: a.coefficient,
            c: c.coefficient,
            slacks: [a.slack, b.slack, c.slack],
            leading_size: f.leading_size,
            size_by_slope,
        })
    }
}

impl Advance for Quadratic {
    #[inline(always)]
    fn advance<V: Vector>(&self, simd: V::Token, model: Model<V>) -> Model<V> {
        let splat = |x: f64| V::splat(simd, x);
        let pair = |z: Complex64| [splat(z.re), splat(z.im)];
        let z = model.value;
        let inner = pair(self.a).multiply_add(&z, &[splat(0.0); 2]);
        let slope = [inner[0] + inner[0], inner[1] + inner[1]];
        let slope_size = modulus(slope);

        let r = model.linear_size + model.error;
        let x = slope_size.mul_add(self.size_by_slope, r);
        let inner_slack = x.mul_add(self.slacks[0], self.slacks[1]);
        let slack = inner_slack.mul_add(x, self.slacks[2]);
        let slack_slope = x.mul_add(self.slacks[0], inner_slack);
        let bend = r * self.leading_size;
        Model {
            chart: Chart::Plane,
            steps: model.steps + 1.0,
            value: inner.multiply_add(&z, &pair(self.c)),
            linear: slope.multiply_add(&model.linear, &[splat(0.0); 2]),
            error: slope_size.mul_add(model.error, bend.mul_add(r, slack)) * UP,
            linear_size: model.linear_size.mul_add(slope_size * UP, UNDERFLOW),
            noise: model.noise.mul_add(self.leading_size, slope_size).mul_add(model.noise, slack),
            slope: stretched(model.slope, slope_size, bend.mul_add(2.0, slack_slope) * UP),
        }
    }
}
