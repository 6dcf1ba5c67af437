//! Green's function in either plane, and its level curves.

use num_complex::Complex64;

use crate::holomorphic::rays::log_potential;
use crate::holomorphic::{Approximate, Sketch, Slice};
use crate::picture::{Motif, Overlay};

/// A point that stays for this many steps has no equipotential.
const LIMIT: u32 = 2000;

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
