//! A real map in one variable: its graph, the cone of slopes of a Newton step, and a Taylor model's band.

use num_complex::Complex64;

use crate::number::Interval;
use crate::picture::{Colour, Marker, Overlay, Shape, Stroke};
use crate::real::{Band, Cone};
use crate::scene::RealPlan;

/// A band is drawn in this many slices.
const SLICES: u32 = 160;

/// The graph over the box, and the line that it crosses at a solution.
pub fn draw_graph(overlay: &mut Overlay, plan: &RealPlan) {
    let [left, bottom, right, top] = overlay.viewport.bounds();
    let side = plan.problem.bounds()[0];
    let target = |x: f64| Complex64::new(x, if plan.problem.period().is_some() { x } else { 0.0 });
    overlay.polyline([target(left), target(right)], 1.0, overlay.palette.ink.faded(0.6));
    let Some(shown) = side.intersect(Interval::new(left, right)) else { return };
    let samples = (2.0 * overlay.viewport.size[0]) as u32;
    let mut points = Vec::new();
    let mut before = f64::NAN;
    for x in (0..=samples).map(|k| shown.cut(f64::from(k) / f64::from(samples))[0].hi()) {
        let y = plan.height(x);
        // A jump from off one edge of the view to off the other is a pole, most likely.
        if before.min(y) < bottom && before.max(y) > top {
            points.push(Complex64::new(x, f64::NAN));
        }
        points.push(Complex64::new(x, y));
        before = y;
    }
    overlay.polyline(points, 1.7, overlay.palette.julia);
}

/// Every line through the graph's point over the centre, with a slope that the map may have on the box.
/// The cone reaches on to the line of solutions. For fixed points it is of f − id, sheared back.
pub fn draw_cone(overlay: &mut Overlay, plan: &RealPlan, cone: &Cone, reach: Interval, colour: Colour) {
    let shear = f64::from(plan.problem.period().is_some());
    let [left, _, right, _] = overlay.viewport.bounds();
    let Some(reach) = reach.hull(cone.over).intersect(Interval::new(left, right)) else { return };
    let at = |x: f64, slope: f64| Complex64::new(x, cone.value.mid() + slope * (x - cone.centre) + shear * x);
    let slopes = [cone.slopes.lo(), cone.slopes.hi()];
    shade(overlay, reach, colour.faded(0.22), |x| {
        let [a, b] = slopes.map(|slope| at(x, slope).im);
        Interval::new(a.min(b), a.max(b))
    });
    slopes
        .into_iter()
        .for_each(|slope| overlay.polyline([reach.lo(), reach.hi()].map(|x| at(x, slope)), 1.1, colour));
    let apex = at(cone.centre, 0.0);
    overlay.polyline([apex, Complex64::new(cone.centre, shear * cone.centre)], 0.8, colour.faded(0.7));
    overlay.markers([apex], Marker::Square, colour);
}

/// The band in which a Taylor model holds the graph.
pub fn draw_band(overlay: &mut Overlay, band: &Band, over: Interval, colour: Colour) {
    let [left, _, right, _] = overlay.viewport.bounds();
    let Some(over) = over.intersect(Interval::new(left, right)) else { return };
    shade(overlay, over, colour.faded(0.3), |x| band.at(x));
    for edge in [Interval::lo, Interval::hi] {
        overlay.polyline(slices(over).map(|x| Complex64::new(x, edge(band.at(x)))), 1.1, colour);
    }
}

/// Fills between two curves, in columns one point wide that do not overlap.
fn shade(overlay: &mut Overlay, over: Interval, fill: Colour, heights: impl Fn(f64) -> Interval) {
    let viewport = overlay.viewport;
    let step = overlay.viewport.scale.recip().max(0.25);
    let [first, last] = [over.lo(), over.hi()].map(|x| viewport.to_canvas(x.into())[0] / step);
    let column = |k: i32| {
        let left = k as f32 * step;
        let x = viewport.to_plane([left + 0.5 * step, 0.0]).re.clamp(over.lo(), over.hi());
        let ends = heights(x);
        let [top, bottom] = [ends.hi(), ends.lo()].map(|y| viewport.to_canvas(Complex64::new(x, y))[1]);
        [left, top.clamp(0.0, viewport.size[1]), left + step, bottom.clamp(0.0, viewport.size[1])]
    };
    let rects = (first.round() as i32..last.round() as i32).map(column).collect();
    overlay.shapes.push(Shape::Boxes { rects, fill, stroke: Stroke::NONE });
}

fn slices(over: Interval) -> impl Iterator<Item = f64> {
    (0..=SLICES).map(move |k| over.cut(f64::from(k) / f64::from(SLICES))[0].hi())
}
