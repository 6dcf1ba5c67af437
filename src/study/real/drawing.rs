//! A real map's boxes and solutions.

use num_complex::Complex64;

use crate::number::{Interval, Rect};
use crate::picture::{Colour, DOTS, Key, Marker, Overlay, Palette, layer_of};
use crate::real::{Cell, RealSolution, RootMethod, SimplePoint, Stability, Test};
use crate::scene::{Bounds, Layer, Layers, Projection, RealPlan};
use crate::search::Class;
use crate::search::replay::Piece;
use crate::study::real::graph::draw_graph;

/// Arrows go on every cycle while there are no more points than this.
const MOST_ARROWS: usize = 12;

/// The marker and colour of a periodic point of this kind, or with none of a root.
pub fn look_of(kind: Option<Stability>, palette: &Palette) -> (Marker, Colour) {
    match kind {
        None | Some(Stability::Attracting) => (Marker::Circle, palette.attracting),
        Some(Stability::Repelling) => (Marker::Diamond, palette.repelling),
        Some(Stability::Saddle) => (Marker::Triangle, palette.repelling),
        Some(Stability::Undecided) => (Marker::Square, palette.neutral),
    }
}

/// The kinds, with their names in a legend.
const KINDS: [(Option<Stability>, &str); 5] = [
    (Some(Stability::Saddle), "Saddle"),
    (Some(Stability::Repelling), "Repelling point"),
    (Some(Stability::Undecided), "Point of undecided kind"),
    (Some(Stability::Attracting), "Attracting point"),
    (None, "Root"),
];

fn of_kind(solution: &RealSolution, kind: Option<Stability>) -> impl Iterator<Item = &SimplePoint> {
    solution.points.iter().filter(move |point| point.orbit.map(|orbit| orbit.kind) == kind)
}

/// The legend for `draw_solution`.
pub fn solution_keys(solution: &RealSolution, layers: Layers, palette: &Palette) -> Vec<Key> {
    let mut keys = Vec::new();
    for (kind, name) in KINDS {
        let points = of_kind(solution, kind).count();
        if layers.shows(Layer::Cycles) && points > 0 {
            let (marker, colour) = look_of(kind, palette);
            keys.push(Key::marker(marker, colour, name).counting(points as u64));
        }
    }
    if layers.shows(Layer::Unresolved) && !solution.unresolved.is_empty() {
        keys.push(Key::layer(Layer::Unresolved, palette));
    }
    keys
}

fn middle([left, bottom, right, top]: Bounds) -> Complex64 {
    Complex64::new(left.midpoint(right), bottom.midpoint(top))
}

/// In the plane, the boxes' shadows. In one variable, each box with the enclosure of the values on it,
/// and the graph on top.
pub fn draw_pieces(overlay: &mut Overlay, plan: &RealPlan, pieces: &[Piece], layers: Layers) {
    if plan.projection != Projection::Graph {
        return overlay.pieces(pieces, layers);
    }
    let enclosed = pieces.iter().map(|piece| {
        let im = values_on(plan, piece).unwrap_or(piece.area.im);
        Piece { area: Rect { im, ..piece.area }, ..*piece }
    });
    overlay.pieces(&enclosed.collect::<Vec<_>>(), layers);
    if layers.shows(Layer::Backdrop) {
        draw_graph(overlay, plan);
    }
}

/// Where only a Taylor model's range misses zero, that is the enclosure which the box's colour speaks of.
fn values_on(plan: &RealPlan, piece: &Piece) -> Option<Interval> {
    let cell = [piece.area.re].into_iter().collect();
    let values = plan.explorer.image(&cell)?[0];
    let is_said_to_miss = layer_of(piece.state) == Layer::Boxes(Class::Disjoint);
    if plan.explorer.method() == RootMethod::Taylor && is_said_to_miss && values.contains(0.0) {
        let seen = plan.explorer.inspect(&cell);
        if seen.test == Test::TaylorRange {
            return Some(seen.taylor?[0]);
        }
    }
    Some(values)
}

/// `selected` counts the points, then the unresolved boxes.
pub fn draw_solution(
    overlay: &mut Overlay,
    plan: &RealPlan,
    solution: &RealSolution,
    layers: Layers,
    selected: Option<usize>,
) {
    let points = &solution.points;
    let palette = overlay.palette;
    let spot = |cell: &Cell| middle(plan.place(cell));
    overlay.boxes(
        solution.unresolved.iter().map(|region| (plan.place(&region.cell), Layer::Unresolved)),
        layers,
    );
    let arrow = |overlay: &mut Overlay, point: &SimplePoint, colour| {
        if let Some(next) = point.orbit.and_then(|orbit| orbit.next) {
            overlay.arrow(spot(&point.enclosure), spot(&points[next].enclosure), 8.0, 1.2, colour);
        }
    };
    let kinds = if layers.shows(Layer::Cycles) { &KINDS[..] } else { &[] };
    for &(kind, _) in kinds {
        let (marker, colour) = look_of(kind, palette);
        if layers.shows(Layer::Arrows) && points.len() <= MOST_ARROWS && plan.projection != Projection::Graph
        {
            of_kind(solution, kind).for_each(|point| arrow(overlay, point, colour));
        }
        overlay.markers(of_kind(solution, kind).map(|point| spot(&point.enclosure)), marker, colour);
    }
    let Some(entry) = selected else { return };
    if let Some(chosen) = points.get(entry) {
        let cycle = |point: &SimplePoint| point.orbit.and_then(|orbit| orbit.cycle);
        let fellows = points.iter().filter(|point| cycle(point).is_some() && cycle(point) == cycle(chosen));
        fellows.for_each(|point| arrow(overlay, point, palette.selection));
        overlay.markers([spot(&chosen.enclosure)], Marker::Ring, palette.selection);
    } else if let Some(region) = solution.unresolved.get(entry - points.len()) {
        overlay.rectangle(plan.place(&region.cell), Colour::CLEAR, 2.0, palette.selection);
    }
}

/// The orbit of a chosen point of the plane; in one variable, its cobweb.
pub fn draw_orbit(overlay: &mut Overlay, plan: &RealPlan, start: Complex64) {
    let colour = overlay.palette.orbit;
    let next = |x: &Vec<f64>| plan.problem.approximate(x.clone(), 1);
    match (plan.projection, plan.problem.period(), plan.problem.variables().len()) {
        (Projection::Graph, Some(_), _) => {
            let heights = std::iter::successors(Some(start.re), |&x| Some(plan.height(x))).take(60);
            let corners = heights.flat_map(|x| [Complex64::new(x, x), Complex64::new(x, plan.height(x))]);
            overlay.polyline(corners, 0.9, colour);
            overlay.markers([Complex64::new(start.re, start.re)], Marker::Square, colour);
        }
        (Projection::Axes(axes), Some(_), 2) => {
            let first = axes.map(|axis| [start.re, start.im][axis]).to_vec();
            let points =
                std::iter::successors(Some(first), next).map(|x| Complex64::new(x[axes[0]], x[axes[1]]));
            overlay.orbit_through(&points.take(DOTS).collect::<Vec<_>>(), colour);
            overlay.markers([start], Marker::Square, colour);
        }
        _ => {}
    }
}
