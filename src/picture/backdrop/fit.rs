//! Finding the interesting part of a family's parameter plane.

use num_complex::Complex64;

use super::Backdrop;
use super::shading::{Shade, Shader};
use crate::picture::Palette;
use crate::scene::{Scene, Shading, Style, View, Viewport};

/// Samples along a side of a trial view.
const GRID: usize = 40;
const LIMIT: u32 = 64;
/// With more critical points the search would take seconds.
const MOST_CRITICAL_POINTS: usize = 24;
/// The radii of the first trial views, the likeliest first.
const TRIALS: [f64; 10] = [6.0, 0.5, 40.0, 0.04, 300.0, 3e-3, 3e3, 2e-4, 3e4, 1e-5];
const MOST_REFINEMENTS: usize = 12;

/// The view of the parameter plane: the chosen one, or one that holds the family's bifurcations. It
/// does not depend on the varied parameter's value.
pub fn parameter_framing(scene: &Scene) -> View {
    let fitted = || {
        let backdrop = Backdrop::parameters(scene)?;
        let member = backdrop.slice().ok()?.member(Complex64::ONE);
        if member.is_some_and(|f| f.critical_points().len() > MOST_CRITICAL_POINTS) {
            return None;
        }
        let closer = |view: View| edges_within(&backdrop, view);
        let mut view = TRIALS.into_iter().find_map(|radius| closer(View::new(Complex64::ZERO, radius)))?;
        for _ in 0..MOST_REFINEMENTS {
            let before = view.radius;
            view = closer(view).unwrap_or(view);
            if view.radius > 0.9 * before {
                break;
            }
        }
        Some(view)
    };
    scene.parameter_view.or_else(fitted).unwrap_or(View::new(Complex64::ZERO, 2.0))
}

/// A view around the samples that lie near an edge. `None` if none does, or they reach the border.
fn edges_within(backdrop: &Backdrop, view: View) -> Option<View> {
    let viewport = Viewport::new(View { subject: None, ..view }, [GRID as f32; 2], 1.0);
    // At this scale, `rough` means nearer to an edge than to the next sample.
    let shader =
        Shader::new(&Viewport { scale: 2.0, ..viewport }, Palette::of(Style::Dark), Shading::Distance);
    let cell = |k: usize| [k % GRID, k / GRID].map(|index| index as f32 + 0.5);
    let values: Vec<_> = (0..GRID * GRID).map(|k| viewport.to_plane(cell(k))).collect();
    let mut shades = vec![Shade::default(); values.len()];
    super::family_colouring(backdrop.slice().ok()?, None, LIMIT, shader)
        .shade(&values, &mut shades, &|| false);

    let edges = (0..GRID * GRID).filter(|&k| shades[k].rough).map(|k| [cell(k); 2]);
    let [low, high] = edges.reduce(|[low, high], [at, _]| {
        [[low[0].min(at[0]), low[1].min(at[1])], [high[0].max(at[0]), high[1].max(at[1])]]
    })?;
    let inside = low.iter().chain(&high).all(|x| (1.0..GRID as f32 - 1.0).contains(x));
    let from = viewport.to_plane(low.map(|x| x - 0.5));
    let to = viewport.to_plane(high.map(|x| x + 0.5));
    inside.then(|| View::around([from.re, to.im, to.re, from.im]))
}
