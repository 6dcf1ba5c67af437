//! A polynomial as a map.

pub(super) mod enclosed;
pub(super) mod escape;
mod kernel;
mod quadratic;
mod screen;
#[cfg(test)]
pub(super) mod tests;

use num_complex::Complex64;

use self::enclosed::EnclosedPolynomial;
use self::kernel::Kernel;
use super::map::{Enclosed, Map, Stops};
use super::model::Model;
use crate::formula::Polynomial;
use crate::holomorphic::Coefficients;
use crate::number::{
    Ball, Circular, ClosedForm, DOUBLE_BITS, DOUBLE_DOUBLE_BITS, Disc, DoubleDisc, Rect, horner,
};
use crate::search::Control;

#[derive(Debug)]
pub struct PolynomialMap {
    f: Coefficients,
    /// The coefficients, enclosed and rounded.
    rectangles: Vec<Rect>,
    doubles: Vec<Complex64>,
    kernel: Kernel,
    /// For a polynomial this one number is the test and the scale.
    escape_radius: f64,
}

impl PolynomialMap {
    /// `None` unless every periodic point is proved to lie within `limit` of 0.
    pub fn new(f: Polynomial, limit: f64) -> Option<Self> {
        let f = Coefficients::new(f.into())?;
        let [balls, _] = f.balls(64);
        let discs: Vec<_> = balls.iter().map(Ball::to_disc).collect();
        Some(Self {
            escape_radius: escape::radius(&balls, limit)?,
            rectangles: f.exact.numerator.coefficients().iter().map(ClosedForm::bounding_rect).collect(),
            doubles: discs.iter().map(|disc| disc.centre).collect(),
            kernel: Kernel::new(&discs),
            f,
        })
    }
}

impl Map for PolynomialMap {
    fn coefficients(&self) -> &Coefficients {
        &self.f
    }

    fn escape_radius(&self) -> Option<f64> {
        Some(self.escape_radius)
    }

    fn scale(&self) -> f64 {
        self.escape_radius
    }

    fn fits_doubles(&self) -> bool {
        let sizes: Vec<_> = self.doubles.iter().map(|a| a.norm()).collect();
        let largest_value = horner::value(&sizes, &(4.0 * self.scale()));
        largest_value < 1e140 && self.scale() > 1e-100 && (1e-140..1e140).contains(&sizes[self.degree()])
    }

    /// The natural interval extension. It starts from the three leading terms, because W² is tighter than W·W.
    fn on_rectangle(&self, w: Rect) -> [Rect; 2] {
        let [ref lower @ .., c, b, a] = self.rectangles[..] else { unreachable!("the degree is at least 2") };
        let mut taylor = [a * w.sqr() + b * w + c, a * (w + w) + b];
        for next in lower.iter().rev() {
            horner::append(&mut taylor, &w, next);
        }
        taylor
    }

    fn in_doubles(&self) -> Box<dyn Enclosed<Disc>> {
        Box::new(EnclosedPolynomial::new(&self.f.balls(DOUBLE_BITS + 2)[0], DOUBLE_BITS))
    }

    fn in_double_doubles(&self) -> Box<dyn Enclosed<DoubleDisc>> {
        Box::new(EnclosedPolynomial::new(&self.f.balls(DOUBLE_DOUBLE_BITS + 8)[0], DOUBLE_DOUBLE_BITS))
    }

    fn in_bits(&self, bits: u32) -> Box<dyn Enclosed<Ball>> {
        Box::new(EnclosedPolynomial::new(&self.f.balls(bits + 2)[0], bits))
    }

    fn carry(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        self.kernel.run(discs, steps, stops, models);
    }

    fn guess(&self, mut z: Complex64, steps: u32, control: &Control) -> Option<[Complex64; 2]> {
        let mut derivative = Complex64::ONE;
        for step in 0..steps as usize {
            control.proceed_at(step)?;
            let [value, slope] = horner::with_slope(&self.doubles, &z);
            z = value;
            derivative *= slope;
        }
        Some([z, derivative])
    }
}
