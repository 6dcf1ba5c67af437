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
/// Neighbouring samples have an edge between them if a channel of their colours differs by more.
const JUMP: f32 = 30.0;
const MOST_REFINEMENTS: usize = 12;
/// A view whose edges reach its border grows by this factor, at most so many times.
const GROWTH: f64 = 1.5;
const MOST_GROWTHS: usize = 3;

/// What the samples of a view show of the edges.
enum Edges {
    None,
    /// This view holds them.
    Within(View),
    /// They reach the border. This view holds those that were seen.
    Beyond(View),
}

/// The view of the parameter plane: the chosen one, or one that holds the family's bifurcations. It
/// does not depend on the varied parameter's value.
pub fn parameter_framing(scene: &Scene) -> View {
    scene
        .parameter_view
        .or_else(|| fitted(&Backdrop::parameters(scene)?))
        .unwrap_or(View::new(Complex64::ZERO, 2.0))
}

fn fitted(backdrop: &Backdrop) -> Option<View> {
    let member = backdrop.slice().ok()?.member(Complex64::ONE);
    if member.is_some_and(|f| f.critical_points().len() > MOST_CRITICAL_POINTS) {
        return None;
    }
    let mut too_small = 0.0;
    for radius in TRIALS {
        if radius < too_small {
            continue;
        }
        match edges_about(backdrop, View::new(Complex64::ZERO, radius)) {
            Edges::None => {}
            Edges::Within(view) => return Some(refined(backdrop, view)),
            Edges::Beyond(_) => too_small = radius,
        }
    }
    None
}

/// Closer samples may find edges that coarser ones missed, so the view can grow as well as shrink.
fn refined(backdrop: &Backdrop, mut view: View) -> View {
    for _ in 0..MOST_REFINEMENTS {
        let Edges::Within(next) = edges_about(backdrop, view) else { break };
        if next.radius > 0.9 * view.radius {
            return next;
        }
        view = next;
    }
    view
}

/// Follows edges that reach the border for some way out.
fn edges_about(backdrop: &Backdrop, view: View) -> Edges {
    let mut edges = edges_in(backdrop, view);
    for _ in 0..MOST_GROWTHS {
        let Edges::Beyond(seen) = edges else { break };
        edges = edges_in(backdrop, View::new(seen.centre, GROWTH * seen.radius));
    }
    edges
}

fn edges_in(backdrop: &Backdrop, view: View) -> Edges {
    let Ok(slice) = backdrop.slice() else { return Edges::None };
    let viewport = Viewport::new(View { subject: None, ..view }, [GRID as f32; 2], 1.0);
    // At this scale, `rough` means nearer to an edge than to the next sample.
    let shader =
        Shader::new(&Viewport { scale: 2.0, ..viewport }, Palette::of(Style::Dark), Shading::Distance);
    let cell = |k: usize| [k % GRID, k / GRID].map(|index| index as f32 + 0.5);
    let values: Vec<_> = (0..GRID * GRID).map(|k| viewport.to_plane(cell(k))).collect();
    let mut shades = vec![Shade::default(); values.len()];
    super::family_colouring(slice, None, LIMIT, shader).shade(&values, &mut shades, &|| false);

    // Where no orbit escapes there is no estimate of the distance, and only a change of colour shows an edge.
    let differ =
        |a: usize, b: usize| shades[a].rgb.iter().zip(shades[b].rgb).any(|(a, b)| (a - b).abs() > JUMP);
    let mut edges: Vec<_> = (0..GRID * GRID).filter(|&k| shades[k].rough).collect();
    let across = (1..GRID * GRID).filter(|k| !k.is_multiple_of(GRID)).map(|k| [k - 1, k]);
    let down = (GRID..GRID * GRID).map(|k| [k - GRID, k]);
    edges.extend(across.chain(down).filter(|&[a, b]| differ(a, b)).flatten());
    let hull = edges.into_iter().map(|k| [cell(k); 2]).reduce(|[low, high], [at, _]| {
        [[low[0].min(at[0]), low[1].min(at[1])], [high[0].max(at[0]), high[1].max(at[1])]]
    });
    let Some([low, high]) = hull else { return Edges::None };
    let from = viewport.to_plane(low.map(|x| x - 0.5));
    let to = viewport.to_plane(high.map(|x| x + 0.5));
    let seen = View::around([from.re, to.im, to.re, from.im]);
    let is_inside = low.iter().chain(&high).all(|x| (1.0..GRID as f32 - 1.0).contains(x));
    if is_inside { Edges::Within(seen) } else { Edges::Beyond(seen) }
}
