//! First-order Taylor models of an iterate on a disc.
//!
//! f^k(m + ρt) lies within `error` of `value + linear·t` for every |t| ≤ 1, where k is `steps`.

use num_complex::Complex64;

use super::Chart;
use crate::number::Disc;

/// Covers 8192 roundings of non-negative terms. A kernel takes under 24·degree + 200 a step, and no degree is above 126.
pub(super) const UP: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;

/// The least rounding error of a step. It is above the square root of what underflow can lose.
pub const FLOOR: f64 = 1e-140;

/// The model of f^steps on one disc, or on a vector of them.
#[derive(Clone, Copy, Debug, Default)]
pub struct Model<T> {
    /// Of the image. The disc itself is in the plane.
    pub chart: Chart,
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

impl<T: Copy> Model<T> {
    #[inline(always)]
    pub(super) fn zip<U>(self, other: Self, join: impl Fn(T, T) -> U) -> Model<U> {
        Model {
            chart: self.chart,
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
    /// A disc that holds the image, in its chart.
    #[inline]
    pub fn image(&self) -> Disc {
        let [re, im] = self.value;
        let radius = if (re + im).is_finite() { (self.linear_size + self.error) * UP } else { f64::INFINITY };
        Disc { centre: Complex64::new(re, im), radius }
    }
}
