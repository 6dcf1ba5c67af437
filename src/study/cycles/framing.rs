//! The view that fits a map, or a region.

use num_complex::Complex64;

use crate::formula;
use crate::holomorphic::{Approximate, INFINITY, Sketch, SphereMap};
use crate::scene::View;

/// Preimages in the last generation that outlines a Julia set.
const OUTLINE_POINTS: usize = 600;
const OUTLINE_GENERATIONS: usize = 14;
/// Above this degree, finding preimages would keep the window waiting.
const HIGHEST_OUTLINED_DEGREE: usize = 16;
/// A multiplier this near the unit circle is taken for a parabolic one.
const PARABOLIC: f64 = 1e-5;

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

/// A Julia set through infinity has no bounds, so the view holds the cycles that attract and the critical points.
/// Any other is outlined by the preimages of a point.
fn rational_view(f: &SphereMap) -> View {
    let usual = View::new(Complex64::ZERO, 2.0 * f.scale);
    if f.degree() > HIGHEST_OUTLINED_DEGREE {
        return usual;
    }
    let mut points = Vec::new();
    let mut margin = 1.1;
    if f.settle(f.spot(INFINITY), 1024).is_some() {
        points.push(Complex64::new(0.37, 0.71) * f.scale);
        for _ in 0..OUTLINE_GENERATIONS {
            // A stride that shares a factor with the degree would keep to the same branches.
            let stride = 1 + f.degree() * (points.len() / OUTLINE_POINTS);
            points = points.iter().step_by(stride).flat_map(|&w| f.preimages(w)).collect();
        }
    } else {
        let mut attractors = f.attractors();
        // Rounding turns a parabolic point at infinity into one that barely attracts, very far out.
        attractors.retain(|attractor| attractor.multiplier.norm() < 1.0 - PARABOLIC);
        let spots = attractors.iter().flat_map(|attractor| attractor.spots(f)).chain(f.critical_points());
        points.extend(spots.map(|spot| f.point(spot)));
        margin = 1.7;
    }
    points.retain(|z| z.is_finite());
    let view = around(&points);
    if points.len() < 2 || view.radius < 1e-6 * f.scale {
        return usual;
    }
    View { radius: margin * view.radius, ..view }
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
    // Those few generations fall short of a tip that is approached slowly, which is a fixed point or leads to one.
    let mut shifted = f.clone();
    shifted.coefficients[1] -= 1.0;
    let fixed = shifted.preimages(Complex64::ZERO);
    points.extend(fixed.into_iter().flat_map(|z| f.preimages(z)).filter(|z| z.is_finite()));
    around(&points)
}

fn around(points: &[Complex64]) -> View {
    let nothing = [f64::MAX, f64::MAX, f64::MIN, f64::MIN];
    View::around(points.iter().fold(nothing, |[left, bottom, right, top], z| {
        [left.min(z.re), bottom.min(z.im), right.max(z.re), top.max(z.im)]
    }))
}

#[test]
fn a_parabolic_point_at_infinity_does_not_stretch_the_view() {
    for formula in ["z + 1/z + 40", "z + 1/z + 1", "z + 1/z + 3i", "z + 1/z", "z + 1/z^2 + 5"] {
        let view = julia_view(&Sketch::parse(formula, &[]).unwrap());
        assert!(view.radius < 100.0, "{formula}: {view:?}");
    }
}
