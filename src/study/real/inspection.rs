//! Why one box of a real map met its fate, drawn.

use num_complex::Complex64;

use super::sentences::image_name;
use crate::number::Interval;
use crate::picture::{Colour, Marker, Overlay};
use crate::real::{Cell, RealInspection, Test};
use crate::scene::{Bounds, Layer, Projection, RealPlan};
use crate::search::Class;
use crate::study::digits::subscript;
use crate::study::real::graph::{draw_band, draw_cone, draw_graph};

/// Sampled true images along each side of the box.
const SAMPLES: u32 = 14;

pub fn draw_inspection(overlay: &mut Overlay, plan: &RealPlan, seen: &RealInspection) {
    match plan.projection {
        Projection::Graph => on_graph(overlay, plan, seen),
        Projection::Axes(_) => in_plane(overlay, plan, seen),
    }
}

fn named_box(
    overlay: &mut Overlay,
    bounds: Bounds,
    name: &str,
    width: f32,
    colour: Colour,
    corner: [usize; 2],
) {
    overlay.rectangle(bounds, colour.faded(0.1), width, colour);
    let [x, y] = overlay.viewport.to_canvas(Complex64::new(bounds[corner[0]], bounds[corner[1]]));
    if overlay.viewport.shows([x, y], 0.0) {
        overlay.plate(
            [x + 7.0 * overlay.weight, y - 7.0 * overlay.weight],
            [0.0, 1.0],
            name.to_owned(),
            colour,
        );
    }
}

fn in_plane(overlay: &mut Overlay, plan: &RealPlan, seen: &RealInspection) {
    let palette = overlay.palette;
    let images = &seen.evaluation.images;
    let class = |class| palette.layer(Layer::Boxes(class));
    if let Some(period) = plan.problem.period() {
        for (step, image) in (1..).zip(images).filter(|&(step, _)| step <= 8 || step == period) {
            let colour = class(Class::Disjoint).faded(if step == period { 1.0 } else { 0.55 });
            named_box(
                overlay,
                plan.place(image),
                &format!("W{}", subscript(step as usize)),
                1.2,
                colour,
                [2, 3],
            );
        }
        true_images(overlay, plan, &seen.cell, period);
    }
    if let Some(image) = seen.operator.as_ref().filter(|image| image.whole.is_bounded()) {
        named_box(
            overlay,
            plan.place(&image.whole),
            plan.explorer.operator_name(),
            1.6,
            class(Class::Newton),
            [2, 1],
        );
    }
    for kept in &seen.children {
        overlay.rectangle(plan.place(kept), palette.selection.faded(0.12), 0.8, palette.selection);
    }
    named_box(overlay, plan.place(&seen.cell), "X", 2.2, palette.selection, [0, 3]);
}

/// A grid over the two axes shown, with the other variables at the middle of their sides.
fn true_images(overlay: &mut Overlay, plan: &RealPlan, cell: &Cell, period: u32) {
    let Projection::Axes(axes) = plan.projection else { return };
    let image = |index: u32| {
        let mut point: Vec<_> = cell.iter().map(|side| side.mid()).collect();
        for (axis, k) in axes.into_iter().zip([index % SAMPLES, index / SAMPLES]) {
            point[axis] = cell[axis].cut(f64::from(k) / f64::from(SAMPLES - 1))[0].hi();
        }
        plan.problem.approximate(point, period).map(|y| Complex64::new(y[axes[0]], y[axes[1]]))
    };
    let places = (0..SAMPLES * SAMPLES).filter_map(image).map(|z| overlay.viewport.to_canvas(z));
    for at in places.filter(|&at| overlay.viewport.shows(at, 0.0)).collect::<Vec<_>>() {
        overlay.marker(at, Marker::Circle, 1.5, overlay.palette.orbit);
    }
}

fn on_graph(overlay: &mut Overlay, plan: &RealPlan, seen: &RealInspection) {
    let palette = overlay.palette;
    let side = seen.cell[0];
    let class = |class| palette.layer(Layer::Boxes(class));
    if let Some(values) = seen.evaluation.images.last() {
        let bounds = [side.lo(), values[0].lo(), side.hi(), values[0].hi()];
        named_box(overlay, bounds, &image_name(plan), 1.2, class(Class::Disjoint), [0, 3]);
    }
    let mut bars = vec![("X", vec![side], palette.selection)];
    if seen.operator.is_some() {
        bars.push((plan.explorer.operator_name(), seen.operator_parts(), class(Class::Newton)));
    }
    if let Some(range) = &seen.taylor
        && seen.test == Test::TaylorRange
    {
        named_box(
            overlay,
            [side.lo(), range[0].lo(), side.hi(), range[0].hi()],
            "Range",
            1.4,
            palette.critical,
            [2, 1],
        );
    }
    if let Some(band) = plan.explorer.band(&seen.cell) {
        draw_band(overlay, &band, side, palette.critical);
        bars.extend(seen.inverse_image().map(|zero| ("G(0) − Ω", vec![zero[0]], palette.critical)));
    } else if let Some((cone, image)) = plan.explorer.cone(&seen.cell).zip(seen.operator.as_ref()) {
        draw_cone(
            overlay,
            plan,
            &cone,
            if image.whole.is_bounded() { image.whole[0] } else { side },
            class(Class::Newton),
        );
    }
    draw_graph(overlay, plan);
    if !seen.children.is_empty() {
        bars.push(("X′", seen.children.iter().map(|kept| kept[0]).collect(), palette.attracting));
    }
    for (row, (name, parts, colour)) in bars.into_iter().enumerate() {
        bar(overlay, row, name, &parts, colour);
    }
}

/// How far down the canvas a row of bars lies. They are stacked up from the bottom, and the first is X.
pub fn bar_level(overlay: &Overlay, row: usize) -> f32 {
    overlay.viewport.size[1] - (40.0 + 19.0 * row as f32) * overlay.weight
}

/// Intervals of the horizontal axis.
fn bar(overlay: &mut Overlay, row: usize, name: &str, parts: &[Interval], colour: Colour) {
    let width = overlay.viewport.size[0];
    let weight = overlay.weight;
    let y = bar_level(overlay, row);
    let [bottom, top] = [y + 2.5 * weight, y - 2.5 * weight].map(|y| overlay.viewport.to_plane([0.0, y]).im);
    for part in parts {
        overlay.rectangle([part.lo(), bottom, part.hi(), top], colour, 1.0, overlay.palette.paper);
    }
    let start =
        parts.first().map_or(0.0, |part| overlay.viewport.to_canvas(part.lo().max(f64::MIN).into())[0]);
    let x = (start - 6.0 * weight).min(width - 6.0 * weight).max(100.0 * weight);
    overlay.plate([x, y], [1.0, 0.5], name.into(), colour);
}
