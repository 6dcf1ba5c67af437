//! A rational map P/Q of degree d, on the Riemann sphere.
//!
//! In the chart w = 1/z it is P*/Q*, where p*(w) = w^d·p(1/w) has the coefficients of p in reverse. To read the
//! image in that chart, swap the two. As P and Q have no common zero, one of the readings is always finite.

mod enclosed;
mod kernel;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

use super::{Coefficients, Enclosed, Map, Model, SphereMap, Stops};
use crate::formula::RationalFunction;
use crate::number::{Ball, Circular, DOUBLE_BITS, DOUBLE_DOUBLE_BITS, Disc, DoubleDisc, Rect, horner};
use crate::search::Control;
use enclosed::EnclosedQuotient;
use kernel::SphereKernel;

#[derive(Debug)]
pub struct RationalMap {
    f: Coefficients,
    sketch: SphereMap,
    /// `None` if the map does not fit doubles.
    kernel: Option<SphereKernel>,
}

/// P and Q in each chart, indexed by `Chart as usize`, constant term first.
fn readings(f: &Coefficients, bits: u32) -> [[Vec<Ball>; 2]; 2] {
    let plane = f.balls(bits);
    let inverse = plane.clone().map(|mut p| {
        p.resize(f.exact.degree() + 1, Ball::point(0.0, 0.0));
        p.reverse();
        p
    });
    [plane, inverse]
}

impl RationalMap {
    /// `None` if a coefficient cannot be enclosed.
    pub fn new(f: RationalFunction) -> Option<Self> {
        let f = Coefficients::new(f)?;
        let readings = readings(&f, 64);
        let sketch = SphereMap::of(&f.exact.numerator.approximate(), &f.exact.denominator.approximate());
        let scale = sketch.scale;
        let discs = readings.map(|pair| {
            pair.map(|p| {
                let mut discs: Vec<_> = p.iter().map(Ball::to_disc).collect();
                discs.resize(f.exact.degree() + 1, Disc::point(0.0, 0.0));
                discs
            })
        });
        let is_in_range = |p: &Vec<Disc>, radius: f64| {
            let sizes: Vec<_> = p.iter().map(|a| a.centre.norm() + a.radius).collect();
            horner::value(&sizes, &radius) > 1e-100 && horner::value(&sizes, &(3.0 * radius)) < 1e130
        };
        let fits_doubles = (1e-30..1e30).contains(&scale)
            && discs[0].iter().all(|p| is_in_range(p, scale))
            && discs[1].iter().all(|p| is_in_range(p, scale.recip()));

        let kernel = fits_doubles.then(|| SphereKernel::new(&discs, scale));
        Some(Self { f, sketch, kernel })
    }
}

impl Map for RationalMap {
    fn coefficients(&self) -> &Coefficients {
        &self.f
    }

    fn escape_radius(&self) -> Option<f64> {
        None
    }

    fn scale(&self) -> f64 {
        self.sketch.scale
    }

    fn fits_doubles(&self) -> bool {
        self.kernel.is_some()
    }

    /// Rectangles have no second chart, so they can say nothing.
    fn on_rectangle(&self, _: Rect) -> [Rect; 2] {
        [Rect::ENTIRE; 2]
    }

    fn in_doubles(&self) -> Box<dyn Enclosed<Disc>> {
        Box::new(EnclosedQuotient::new(&readings(&self.f, DOUBLE_BITS + 2), self.sketch.scale, DOUBLE_BITS))
    }

    fn in_double_doubles(&self) -> Box<dyn Enclosed<DoubleDisc>> {
        Box::new(EnclosedQuotient::new(
            &readings(&self.f, DOUBLE_DOUBLE_BITS + 8),
            self.sketch.scale,
            DOUBLE_DOUBLE_BITS,
        ))
    }

    fn in_bits(&self, bits: u32) -> Box<dyn Enclosed<Ball>> {
        Box::new(EnclosedQuotient::new(&readings(&self.f, bits + 2), self.sketch.scale, bits))
    }

    fn carry(&self, discs: &[Disc], steps: u32, stops: &Stops, models: &mut [Model<f64>]) {
        match &self.kernel {
            Some(kernel) => kernel.run(discs, steps, stops, models),
            None => models.fill(Model { error: f64::INFINITY, ..Model::default() }),
        }
    }

    fn guess(&self, z: Complex64, steps: u32, control: &Control) -> Option<[Complex64; 2]> {
        let start = self.sketch.spot(z);
        let mut spot = start;
        let mut derivative = Complex64::ONE;
        for step in 0..steps as usize {
            control.proceed_at(step)?;
            let (image, slope) = self.sketch.step(spot);
            spot = image;
            derivative *= slope;
        }
        Some([self.sketch.point(spot), derivative * spot.slope_of_z() / start.slope_of_z()])
    }
}
