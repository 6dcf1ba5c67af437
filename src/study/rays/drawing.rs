//! Rays on the canvas, and the legend of a plane that has them.

use num_complex::Complex64;

use super::{Fan, draw_equipotentials};
use crate::holomorphic::rays::{Ending, Ray};
use crate::picture::{Key, Marker, Overlay, Palette, Symbol};
use crate::scene::{PlaneName, Scene};

/// A longer angle is abridged in its label.
const LONGEST_LABEL: usize = 15;

impl Fan {
    pub fn draw(&self, overlay: &mut Overlay, with_orbits: bool) {
        let mut wanted: Vec<_> = self.bundles.iter().map(|bundle| (&bundle.rays[0], 1.8)).collect();
        if with_orbits {
            wanted.extend(self.bundles.iter().flat_map(|bundle| &bundle.rays[1..]).map(|ray| (ray, 1.0)));
        }
        let mut drawn: Vec<&Ray> = Vec::new();
        for (ray, width) in wanted {
            if drawn.iter().all(|other| other.angle != ray.angle) {
                draw_ray(overlay, ray, width);
                drawn.push(ray);
            }
        }
        for ray in drawn {
            label(overlay, ray);
        }
    }
}

fn draw_ray(overlay: &mut Overlay, ray: &Ray, width: f32) {
    let Palette { paper, ink, .. } = *overlay.palette;
    let mut points = ray.points.clone();
    points.dedup_by(|z, before| (*z - *before).norm() < 2.0 * overlay.viewport.unit_at(*z));
    points.extend(ray.points.last());
    overlay.polyline(points.iter().copied(), width + 2.2, paper.faded(0.7));
    overlay.polyline(points, width, ink);
    let (end, marker) = match ray.ending {
        Ending::Breaks(point) => (Some(point), Marker::Cross),
        other => (other.landing(), Marker::Circle),
    };
    // The last stretch was not traced, so it is faint.
    overlay.polyline(ray.points.last().copied().into_iter().chain(end), 0.8, ink.faded(0.55));
    if let Some(at) = end.map(|z| overlay.viewport.to_canvas(z)).filter(|&at| overlay.viewport.shows(at, 0.0))
    {
        overlay.marker(at, marker, 2.0 + 0.6 * width, ink);
    }
}

/// As far out as there is room.
fn label(overlay: &mut Overlay, ray: &Ray) {
    let mut text = ray.angle.to_string();
    if text.len() > LONGEST_LABEL {
        text = format!("≈ {:.9}", ray.angle.radians() / std::f64::consts::TAU);
    }
    let between =
        |pair: &[Complex64]| [0.0, 0.25, 0.5, 0.75].map(|share| pair[0] + (pair[1] - pair[0]) * share);
    for z in ray.points.windows(2).flat_map(between) {
        let at = overlay.viewport.to_canvas(z);
        if overlay.viewport.shows(at, 0.0) && overlay.label_at(at, 3.0, &text, overlay.palette.ink) {
            return;
        }
    }
}

/// Traces and draws all that the scene has in this plane.
pub fn draw_scene_rays(overlay: &mut Overlay, scene: &Scene, plane: PlaneName) {
    if scene.rays.is_empty() {
        return;
    }
    let Some(backdrop) = scene.backdrop_of(plane) else { return };
    draw_equipotentials(overlay, backdrop.motif(), &scene.rays.equipotentials[plane as usize]);
    if let Ok(fan) = Fan::trace(backdrop.motif(), &scene.rays.angles) {
        fan.draw(overlay, scene.rays.orbits);
    }
}

/// `fault` says why the plane has no rays, if it has none.
pub fn ray_keys(scene: &Scene, plane: PlaneName, fault: Option<&str>) -> Vec<Key> {
    let palette = scene.palette();
    let text = fault.map_or("External rays, not proved".to_owned(), |fault| format!("No rays here: {fault}"));
    let rays = (!scene.rays.angles.is_empty()).then(|| Key::new(Symbol::Line, palette.ink, text));
    let curves = (!scene.rays.equipotentials[plane as usize].is_empty())
        .then(|| Key::new(Symbol::Line, palette.orbit, "Equipotentials, not proved"));
    rays.into_iter().chain(curves).collect()
}
