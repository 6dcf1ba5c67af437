//! Behind a real map's boxes: its attractor, or the curves on which each of two components vanishes.

use std::sync::{Arc, Mutex};

use num_complex::Complex64;
use rayon::prelude::*;

use super::raster::{Cancelled, Colouring};
use super::shading::{Rgb, Shade, mix};
use crate::lock::locked;
use crate::picture::Palette;
use crate::real::RealProblem;
use crate::scene::{Projection, RealPlan, RealSubject, Viewport};

const ORBITS: u32 = 96;
/// Steps of each orbit that are skipped while it settles.
const SETTLING_STEPS: usize = 300;
const DRAWN_STEPS: usize = 2500;
/// The attractor is counted into square bins this many points wide, or one pixel if that is larger.
const BIN: f32 = 0.5;

/// `None` if the map is faulty or has no such picture, or if cancelled.
pub fn colouring(
    subject: &RealSubject,
    viewport: Viewport,
    palette: &'static Palette,
    cancelled: Cancelled,
) -> Option<Box<dyn Colouring>> {
    let plan = subject.plan().ok()?;
    let Projection::Axes(axes) = plan.projection else { return None };
    match (plan.problem.period(), plan.problem.variables().len()) {
        (Some(_), _) => {
            Some(Box::new(OrbitCloud::new(&cloud(subject, &plan, axes, cancelled)?, viewport, palette)))
        }
        (None, 2) => Some(Box::new(ZeroCurves { problem: plan.problem, axes, viewport, palette })),
        (None, _) => None,
    }
}

/// The late parts of orbits from all over the box. The last cloud is kept, for panning and zooming.
fn cloud(
    subject: &RealSubject,
    plan: &RealPlan,
    axes: [usize; 2],
    cancelled: Cancelled,
) -> Option<Arc<[Complex64]>> {
    static LAST: Mutex<Option<(RealSubject, Arc<[Complex64]>)>> = Mutex::new(None);
    let last = || locked(&LAST);
    if let Some((_, points)) = last().as_ref().filter(|(known, _)| known == subject) {
        return Some(points.clone());
    }
    let orbit = |seed: u32| {
        // Multiples of independent irrationals spread evenly in any dimension.
        let share = |axis: usize| (f64::from(seed) * (2.5 + axis as f64).sqrt()).fract();
        let start =
            plan.problem.bounds().iter().enumerate().map(|(axis, side)| side.cut(share(axis))[0].hi());
        let points = std::iter::successors(Some(start.collect()), |x: &Vec<f64>| {
            if cancelled() { None } else { plan.problem.approximate(x.clone(), 1) }
        });
        points.skip(SETTLING_STEPS).take(DRAWN_STEPS).map(|x| Complex64::new(x[axes[0]], x[axes[1]]))
    };
    let points: Arc<[_]> = (1..=ORBITS).into_par_iter().flat_map_iter(orbit).collect();
    if cancelled() {
        return None;
    }
    *last() = Some((subject.clone(), points.clone()));
    Some(points)
}

struct OrbitCloud {
    viewport: Viewport,
    bin: f32,
    columns: usize,
    /// How much ink each bin has, row by row.
    ink: Vec<f32>,
    colours: [Rgb; 2],
}

impl OrbitCloud {
    fn new(points: &[Complex64], viewport: Viewport, palette: &Palette) -> Self {
        let bin = BIN.max(viewport.scale.recip());
        let [columns, rows] = viewport.size.map(|side| (side / bin) as usize + 2);
        let ink = vec![0.0; columns * rows];
        let colours = [palette.paper, palette.julia].map(|colour| colour.channels());
        let mut attractor = Self { viewport, bin, columns, ink, colours };
        for &z in points {
            for (index, weight) in attractor.bins(z).into_iter().flatten() {
                attractor.ink[index] += 0.35 * weight / (bin * bin);
            }
        }
        attractor
    }

    /// The four bins around a point of the plane, with their bilinear weights.
    fn bins(&self, z: Complex64) -> Option<[(usize, f32); 4]> {
        let at = Some(self.viewport.to_canvas(z)).filter(|&at| self.viewport.shows(at, 0.0))?;
        let [x, y] = at.map(|length| length / self.bin);
        let first = y as usize * self.columns + x as usize;
        let right = x.fract();
        let down = y.fract();
        let rows = [(first, 1.0 - down), (first + self.columns, down)];
        let [a, b] =
            rows.map(|(index, weight)| [(index, weight * (1.0 - right)), (index + 1, weight * right)]);
        Some([a[0], a[1], b[0], b[1]])
    }
}

impl Colouring for OrbitCloud {
    fn shade(&self, points: &[Complex64], shades: &mut [Shade], _: Cancelled) {
        for (&z, shade) in points.iter().zip(shades) {
            let ink: f32 =
                self.bins(z).into_iter().flatten().map(|(index, weight)| weight * self.ink[index]).sum();
            *shade =
                Shade { rgb: mix(self.colours[0], self.colours[1], 0.92 * ink / (1.0 + ink)), rough: false };
        }
    }
}

struct ZeroCurves {
    problem: RealProblem,
    axes: [usize; 2],
    viewport: Viewport,
    palette: &'static Palette,
}

impl ZeroCurves {
    /// Each component's distance in points from its zeros, by a Newton step. A step that shrinks |f| too
    /// little was toward a pole.
    fn distances(&self, z: Complex64) -> Option<[f32; 2]> {
        let unit = [self.viewport.unit(), self.viewport.unit() * self.viewport.view.stretch];
        let at = |right: f64, up: f64| {
            let mut point = vec![z.re + right * unit[0], z.im + up * unit[1]];
            point.swap(0, self.axes[0]);
            self.problem.approximate(point, 1)
        };
        let here = at(0.0, 0.0)?;
        let right = at(0.01, 0.0)?;
        let up = at(0.0, 0.01)?;
        Some([0, 1].map(|k| {
            let slope = Complex64::new(right[k] - here[k], up[k] - here[k]) * 100.0;
            let step = slope * (-here[k] / slope.norm_sqr());
            let nears_zero =
                || at(step.re, step.im).is_some_and(|there| there[k].abs() <= 0.4 * here[k].abs());
            if step.norm() < 2.0 && nears_zero() { step.norm() as f32 } else { f32::INFINITY }
        }))
    }
}

impl Colouring for ZeroCurves {
    fn shade(&self, points: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        let inks = [self.palette.julia, self.palette.critical].map(|colour| colour.channels());
        for (&z, shade) in points.iter().zip(shades).take_while(|_| !cancelled()) {
            let cover = |distance: f32| ((0.7 - distance) * self.viewport.scale + 0.5).clamp(0.0, 0.9);
            let curves = self.distances(z).into_iter().flatten().zip(inks);
            let rgb = curves.fold(self.palette.paper.channels(), |under, (distance, ink)| {
                mix(under, ink, cover(distance))
            });
            *shade = Shade { rgb, rough: false };
        }
    }
}
