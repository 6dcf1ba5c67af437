//! What a search proved: cycles, clusters and unresolved boxes.

use num_complex::Complex64;

use crate::cycles::{Cluster, Cycle, Enclosure, Kind, Solution, Unresolved};
use crate::holomorphic::{INFINITY, Sketch};
use crate::picture::{Colour, DOTS, Key, Marker, Overlay, Palette, bounds_of};
use crate::scene::{Layer, Layers};
use crate::study::marks::VISIBLE_BOX;
use crate::words::capitalised;

/// Repelling cycles have arrows only while all cycles together have this few points, or it is a tangle.
const SPARSE: u64 = 9;
/// Other cycles have them up to this period.
const MOST_ARROWS: usize = 40;
/// The selected cycle is numbered and given arrows up to this period.
const LONGEST_TRACED: usize = 200;

/// From the bottom of the picture to the top.
pub const KINDS: [Kind; 4] = [Kind::Repelling, Kind::Undecided, Kind::Indifferent, Kind::Attracting];

/// The marker and colour of a kind of cycle.
pub fn look_of(kind: Kind, palette: &Palette) -> (Marker, Colour) {
    match kind {
        Kind::Attracting => (Marker::Circle, palette.attracting),
        Kind::Repelling => (Marker::Diamond, palette.repelling),
        Kind::Indifferent => (Marker::Triangle, palette.neutral),
        Kind::Undecided => (Marker::Square, palette.neutral),
    }
}

/// The legend for `draw_solution`.
pub fn solution_keys(solution: &Solution, layers: Layers, palette: &Palette) -> Vec<Key> {
    let mut keys = Vec::new();
    if layers.shows(Layer::Cycles) {
        for kind in KINDS.into_iter().rev() {
            let of_kind = solution.cycles().iter().filter(|cycle| cycle.kind() == kind);
            let points: usize = of_kind.map(Cycle::period).sum();
            if points > 0 {
                let (marker, colour) = look_of(kind, palette);
                let text = capitalised(kind.name()) + " cycle";
                keys.push(Key::marker(marker, colour, text).counting(points as u64));
            }
        }
        if !solution.clusters().is_empty() {
            let all_coincide = solution.clusters().iter().all(Cluster::is_multiple_solution);
            let text = if all_coincide { "Multiple solution" } else { "Cluster of solutions" };
            keys.push(Key::marker(Marker::Ring, palette.neutral, text));
        }
    }
    if layers.shows(Layer::Unresolved) && !solution.is_complete() {
        keys.push(Key::layer(Layer::Unresolved, palette));
    }
    keys
}

fn centres(cycle: &Cycle) -> impl Iterator<Item = Complex64> + Clone {
    cycle.points().iter().map(Enclosure::centre)
}

/// `selected` counts the cycles, then the clusters, then the unresolved boxes.
pub fn draw_solution(overlay: &mut Overlay, solution: &Solution, layers: Layers, selected: Option<usize>) {
    let cycles = solution.cycles();
    let clusters = solution.clusters();
    let palette = overlay.palette;
    let unresolved = solution.unresolved().iter().flat_map(Unresolved::cover);
    overlay.boxes(unresolved.map(|rect| (bounds_of(&rect), Layer::Unresolved)), layers);
    if layers.shows(Layer::Arrows) && layers.shows(Layer::Cycles) {
        let is_sparse = solution.points() <= SPARSE;
        let traced = cycles.iter().filter(|cycle| is_sparse || cycle.kind() != Kind::Repelling);
        for cycle in traced.filter(|cycle| cycle.points().len() <= MOST_ARROWS) {
            trace(overlay, cycle, look_of(cycle.kind(), palette).1);
        }
    }
    if layers.shows(Layer::Cycles) {
        for kind in KINDS {
            let (marker, colour) = look_of(kind, palette);
            let points = cycles.iter().filter(|cycle| cycle.kind() == kind).flat_map(Cycle::points);
            let viewport = overlay.viewport;
            let mut wide = Vec::new();
            let least = 0.5 * VISIBLE_BOX * viewport.unit();
            let note_wide = |point: &&Enclosure| {
                if viewport.is_flat() && !point.is_infinity() && point.disc().radius > least {
                    wide.push(point.bounding_rect());
                }
            };
            overlay.markers(points.inspect(note_wide).map(Enclosure::centre), marker, colour);
            wide.iter().for_each(|rect| overlay.rectangle(bounds_of(rect), Colour::CLEAR, 1.0, colour));
        }
        overlay.markers(
            clusters.iter().map(|cluster| cluster.enclosure().centre()),
            Marker::Ring,
            palette.neutral,
        );
        if clusters.len() <= MOST_ARROWS {
            for cluster in clusters {
                let count = format!("×{}", cluster.multiplicity());
                overlay.label(cluster.enclosure().centre(), count, palette.neutral);
            }
        }
        mention_infinity(overlay, solution);
    }
    if let Some(entry) = selected {
        highlight(overlay, solution, entry);
    }
}

/// The plane has no place for a solution at infinity, so it is named at the edge.
fn mention_infinity(overlay: &mut Overlay, solution: &Solution) {
    if !overlay.viewport.is_flat() || !solution.problem().equation.map.is_on_sphere() {
        return;
    }
    let cycle = solution.cycles().iter().find(|cycle| cycle.points().iter().any(Enclosure::is_infinity));
    let cluster = solution.clusters().iter().find(|cluster| cluster.enclosure().is_infinity());
    let (text, colour) = match (cycle, cluster) {
        (Some(cycle), _) => (
            format!("At ∞: {}, period {}", cycle.kind().name(), cycle.period()),
            look_of(cycle.kind(), overlay.palette).1,
        ),
        (_, Some(cluster)) => {
            (format!("At ∞: multiplicity {}", cluster.multiplicity()), overlay.palette.neutral)
        }
        _ => return,
    };
    let at = [48.0 * overlay.weight, overlay.viewport.size[1] - 24.0 * overlay.weight];
    overlay.plate(at, [0.0, 1.0], text, colour);
}

fn highlight(overlay: &mut Overlay, solution: &Solution, entry: usize) {
    let cycles = solution.cycles();
    let clusters = solution.clusters();
    let colour = overlay.palette.selection;
    if let Some(cycle) = cycles.get(entry) {
        if cycle.points().len() <= LONGEST_TRACED {
            trace(overlay, cycle, colour);
            centres(cycle).zip(1..).for_each(|(z, number)| overlay.label(z, number.to_string(), colour));
        }
        overlay.markers(centres(cycle), Marker::Ring, colour);
    } else if let Some(cluster) = clusters.get(entry - cycles.len()) {
        overlay.markers([cluster.enclosure().centre()], Marker::Cross, colour);
    } else if let Some(left) = solution.unresolved().get(entry - cycles.len() - clusters.len()) {
        for rect in left.cover() {
            overlay.rectangle(bounds_of(&rect), Colour::CLEAR, 2.0, colour);
        }
        overlay.markers(
            [if left.beyond().is_some() { INFINITY } else { left.rect.mid() }],
            Marker::Ring,
            colour,
        );
    }
}

/// Arrows in orbit order, finer the more there are.
fn trace(overlay: &mut Overlay, cycle: &Cycle, colour: Colour) {
    let (width, colour) = if cycle.points().len() <= 12 { (1.5, colour) } else { (0.8, colour.faded(0.65)) };
    for (from, to) in centres(cycle).zip(centres(cycle).cycle().skip(1)) {
        overlay.arrow(from, to, 8.0, width, colour);
        if overlay.viewport.is_flat() && to.is_infinite() {
            overlay.label(from, "     → ∞", colour);
        }
    }
}

/// The orbit of a chosen point, and the critical orbits if their layer is shown.
pub fn draw_orbits(overlay: &mut Overlay, f: &Sketch, start: Option<Complex64>, layers: Layers) {
    let palette = overlay.palette;
    let orbit = |start, length| f.orbit(start).take(length).collect::<Vec<_>>();
    if layers.shows(Layer::Critical) {
        let points = f.critical_points();
        for &z in &points {
            overlay.orbit_through(&orbit(z, DOTS / points.len()), palette.critical);
        }
        overlay.markers(points, Marker::Cross, palette.critical);
    }
    if let Some(z) = start {
        overlay.orbit_through(&orbit(z, DOTS), palette.orbit);
        overlay.markers([z], Marker::Square, palette.orbit);
    }
}
