//! The view that fits a map, or a region.

use num_complex::Complex64;

use crate::formula;
use crate::holomorphic::{Approximate, Sketch, SphereMap};
use crate::scene::View;

/// Preimages in the last generation that outlines a Julia set.
const OUTLINE_POINTS: usize = 600;

const OUTLINE_GENERATIONS: usize = 14;
/// Above this degree, finding preimages would keep the window waiting.
const HIGHEST_OUTLINED_DEGREE: usize = 16;

pub fn region_view(region: &str) -> Option<View> {
    let ends = |range: &str| {
        let [low, high] = formula::range(range).ok()?;
        Some([low.exact().ok()?, high.exact().ok()?].map(|end| end.approximate().re))
    };
    let (re, im) = region.split_once(',')?;
    let [left, right] = ends(re)?;
    let [bottom, top] = ends(im)?;
    Some(View::around([left, bottom, right, top]))
}

pub fn julia_view(f: &Sketch) -> View {
    match f {
        Sketch::Polynomial(f) => polynomial_view(f),
        Sketch::Rational(f) => rational_view(f),
    }
}

/// Preimages of nearly any point spread over the Julia set. If they trail off to infinity, the view shows most of them.
fn rational_view(f: &SphereMap) -> View {
    let usual = View::new(Complex64::ZERO, 2.0 * f.scale);
    if f.degree() > HIGHEST_OUTLINED_DEGREE {
        return usual;
    }
    let mut points = vec![Complex64::new(0.37, 0.71) * f.scale];
    for _ in 0..OUTLINE_GENERATIONS {
        let parents = points.iter().step_by((points.len() * f.degree()).div_ceil(OUTLINE_POINTS).max(1) | 1);
        points = parents.flat_map(|&w| f.preimages(w)).collect();
    }
    points.sort_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr()));
    let Some(most) = points.get(points.len() * 4 / 5) else { return usual };
    let is_unbounded =
        f.attractors().iter().all(|attractor| attractor.spots(f).all(|spot| f.point(spot).is_finite()));
    if is_unbounded && points.last().is_some_and(|last| last.norm() > 2.0 * most.norm()) {
        return View::new(Complex64::ZERO, 1.7 * most.norm());
    }
    let view = around(&points);
    View { radius: 1.1 * view.radius, ..view }
}

/// Preimages of an escaping point close in on the Julia set from outside, and reach its tips first.
fn polynomial_view(f: &Approximate) -> View {
    let radius = f.escape_radius();
    if f.degree() > HIGHEST_OUTLINED_DEGREE {
        return View::new(Complex64::ZERO, 0.7 * radius);
    }
    let mut points = vec![Complex64::new(0.6, 0.8) * radius];
    while points.len() * f.degree() <= OUTLINE_POINTS {
        points = points.iter().flat_map(|&w| f.preimages(w)).collect();
    }
    around(&points)
}

fn around(points: &[Complex64]) -> View {
    let nothing = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    View::around(points.iter().fold(nothing, |[left, bottom, right, top], z| {
        [left.min(z.re), bottom.min(z.im), right.max(z.re), top.max(z.im)]
    }))
}
