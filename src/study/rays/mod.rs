//! External rays and equipotentials in either plane. They are floating point, and go with any study of a polynomial.

mod drawing;
mod potential;
mod sighting;

use rayon::prelude::*;

use crate::holomorphic::rays::{Angle, AngleOrbit, Exterior, Multibrot, Ray};
use crate::holomorphic::{Sketch, Slice};
use crate::picture::Motif;

pub use drawing::{draw_scene_rays, ray_keys};
pub use potential::{draw_equipotentials, potential_at};
pub use sighting::{Destination, Sighting, rays_of_cycle};

/// So many rays of an angle's orbit are kept.
const MOST_OF_AN_ORBIT: usize = 48;

/// The rays of one plane.
pub struct Fan {
    pub degree: usize,
    pub bundles: Vec<Bundle>,
}

/// The ray at one angle, and after it, in the dynamical plane, its first images.
pub struct Bundle {
    pub orbit: AngleOrbit,
    pub rays: Vec<Ray>,
}

fn exterior(motif: &Motif) -> Result<Exterior, &'static str> {
    let Motif::Julia { formula, parameters } = motif else { return Err("a real map has no rays") };
    match Sketch::parse(formula, parameters) {
        Some(Sketch::Polynomial(f)) => {
            Exterior::new(f).ok_or("the coefficients are too large or too small for rays in doubles")
        }
        _ => Err("rays need a polynomial of degree at least 2"),
    }
}

impl Fan {
    /// Works on the current rayon pool. The error says why this plane has no rays.
    pub fn trace(motif: &Motif, angles: &[Angle]) -> Result<Self, &'static str> {
        if let Motif::Parameters { formula, varied, fixed } = motif {
            let family = Slice::parse(formula, varied, fixed).ok().and_then(Multibrot::new);
            let family = family.ok_or("parameter rays are traced only for z^d + c")?;
            let bundle =
                |angle: &Angle| Bundle { orbit: angle.orbit(family.degree()), rays: vec![family.ray(angle)] };
            return Ok(Self { degree: family.degree(), bundles: angles.par_iter().map(bundle).collect() });
        }
        let exterior = exterior(motif)?;
        let bundle = |angle: &Angle| {
            let orbit = angle.orbit(exterior.degree());
            let mut rays = exterior.rays(&orbit);
            rays.truncate(MOST_OF_AN_ORBIT);
            Bundle { orbit, rays }
        };
        Ok(Self { degree: exterior.degree(), bundles: angles.par_iter().map(bundle).collect() })
    }
}
