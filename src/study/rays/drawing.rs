//! Rays and equipotentials on the canvas.

use num_complex::Complex64;

use super::Fan;
use crate::holomorphic::rays::{Ending, Ray, log_potential};
use crate::holomorphic::{Approximate, Sketch, Slice};
use crate::picture::{Key, Marker, Motif, Overlay, Palette, Symbol};
use crate::scene::{PlaneName, Scene};

/// A point that stays for this many steps has no equipotential.
const LIMIT: u32 = 2000;
/// A longer angle is abridged in its label.
const LONGEST_LABEL: usize = 15;

impl Fan {
    pub fn draw(&self, overlay: &mut Overlay, with_orbits: bool) {
        let mut drawn = Vec::new();
        let own = self.bundles.iter().map(|bundle| (&bundle.rays[0], true));
        let images = self.bundles.iter().filter(|_| with_orbits).flat_map(|bundle| &bundle.rays[1..]);
        for (ray, is_own) in own.chain(images.map(|ray| (ray, false))) {
            if drawn.iter().all(|other: &&Ray| other.angle != ray.angle) {
                draw_ray(overlay, ray, if is_own { 1.8 } else { 1.0 });
                drawn.push(ray);
            }
        }
        drawn.into_iter().for_each(|ray| label(overlay, ray));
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

/// Green's function of a plane: that of the point, or the largest among the critical values.
enum Potential {
    Dynamical(Approximate, f64),
    Parameter(Slice),
}

impl Potential {
    fn of(motif: &Motif) -> Option<Self> {
        match motif {
            Motif::Julia { formula, parameters } => match Sketch::parse(formula, parameters)? {
                Sketch::Polynomial(f) => Some(Self::Dynamical(f.clone(), f.escape_radius())),
                Sketch::Rational(_) => None,
            },
            Motif::Parameters { formula, varied, fixed } => {
                Slice::parse(formula, varied, fixed).ok().filter(Slice::is_polynomial).map(Self::Parameter)
            }
            Motif::Real(_) => None,
        }
    }

    /// Its logarithm.
    fn at(&self, z: Complex64, limit: u32) -> Option<f64> {
        match self {
            Self::Dynamical(f, radius) => log_potential(f, *radius, z, limit),
            Self::Parameter(slice) => {
                let f = Some(slice.at(z)).filter(Approximate::is_drawable)?;
                let radius = f.escape_radius();
                f.critical_points()
                    .into_iter()
                    .filter_map(|point| log_potential(&f, radius, f.at(point), limit))
                    .reduce(f64::max)
            }
        }
    }
}

/// The logarithm of Green's function, or why `z` has no equipotential.
pub fn potential_at(motif: &Motif, z: Complex64) -> Result<f64, &'static str> {
    let potential = Potential::of(motif).ok_or("equipotentials need a polynomial of degree at least 2")?;
    potential.at(z, LIMIT).ok_or("this point does not seem to escape, so no equipotential passes through it")
}

pub fn draw_equipotentials(overlay: &mut Overlay, motif: &Motif, points: &[Complex64]) {
    let Some(potential) = Potential::of(motif) else { return };
    let levels: Vec<_> = points.iter().filter_map(|&z| potential.at(z, LIMIT)).collect();
    let Some(lowest) = levels.iter().copied().reduce(f64::min) else { return };
    // Each step at least halves the potential of what is still to escape.
    let limit = 12 + (-lowest / 2f64.ln()).max(0.0) as u32;
    let height =
        |z: Complex64| if z.is_nan() { f64::NAN } else { potential.at(z, limit).unwrap_or(lowest - 8.0) };
    overlay.contours(height, &levels, 1.5, overlay.palette.orbit);
}

/// Traces and draws all that the scene has in this plane.
pub fn draw_scene_rays(overlay: &mut Overlay, scene: &Scene, plane: PlaneName) {
    let Some(backdrop) = scene.backdrop_of(plane).filter(|_| !scene.rays.is_empty()) else { return };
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
