//! The external rays and equipotentials that a scene shows.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use crate::holomorphic::rays::Angle;

const MOST_ANGLES: usize = 64;
/// In each plane.
pub const MOST_EQUIPOTENTIALS: usize = 16;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredRays", into = "StoredRays")]
pub struct Rays {
    pub angles: Vec<Angle>,
    /// Whether the dynamical plane also has the rays of each angle's orbit.
    pub orbits: bool,
    /// A point on each, indexed by `PlaneName as usize`.
    pub equipotentials: [Vec<Complex64>; 2],
}

impl Rays {
    pub fn is_empty(&self) -> bool {
        self.angles.is_empty() && self.equipotentials.iter().all(Vec::is_empty)
    }

    /// Adds those that are new, or none if there is no room for all.
    pub fn add(&mut self, angles: impl IntoIterator<Item = Angle>) -> Result<(), String> {
        let mut all = self.angles.clone();
        for angle in angles {
            if !all.contains(&angle) {
                all.push(angle);
            }
            if all.len() > MOST_ANGLES {
                return Err(format!("a scene has room for {MOST_ANGLES} angles"));
            }
        }
        self.angles = all;
        Ok(())
    }
}

/// The `[rays]` table of a scene file.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StoredRays {
    angles: Vec<String>,
    orbits: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    equipotentials: Vec<[f64; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parameter_equipotentials: Vec<[f64; 2]>,
}

impl From<Rays> for StoredRays {
    fn from(rays: Rays) -> Self {
        let [parameter_equipotentials, equipotentials] =
            rays.equipotentials.map(|points| points.iter().map(|z| [z.re, z.im]).collect());
        let angles = rays.angles.iter().map(Angle::to_string).collect();
        Self { angles, orbits: rays.orbits, equipotentials, parameter_equipotentials }
    }
}

impl TryFrom<StoredRays> for Rays {
    type Error = String;

    fn try_from(stored: StoredRays) -> Result<Self, String> {
        let points = [stored.parameter_equipotentials, stored.equipotentials];
        if points.iter().any(|points| points.len() > MOST_EQUIPOTENTIALS) {
            return Err(format!("a plane has room for {MOST_EQUIPOTENTIALS} equipotentials"));
        }
        if points.iter().flatten().flatten().any(|x| !x.is_finite()) {
            return Err("an equipotential needs a point of two finite numbers".into());
        }
        let equipotentials =
            points.map(|points| points.iter().map(|&[re, im]| Complex64::new(re, im)).collect());
        let mut rays = Self { angles: Vec::new(), orbits: stored.orbits, equipotentials };
        rays.add(stored.angles.iter().map(|text| text.parse()).collect::<Result<Vec<_>, _>>()?)?;
        Ok(rays)
    }
}
