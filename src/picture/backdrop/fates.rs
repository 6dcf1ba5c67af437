//! From the fates of a parameter's critical orbits to its colour, in any family.

use num_complex::Complex64;

use super::shading::{Shade, Shader};

/// The strength of a period's colour where some other critical orbit is not attracted.
pub const DIM: f32 = 0.42;

/// What became of one parameter's critical orbits.
#[derive(Clone, Copy, Default)]
pub struct Fates {
    /// In pixels, to the nearest parameter at which an escaping orbit stays. `None` if none escapes.
    pub distance: Option<f32>,
    /// The steps that that orbit took, if the shading needs them.
    pub time: f32,
    /// The period of the longest attracting cycle, and the square of its multiplier's size.
    pub attractor: Option<(u32, f64)>,
    pub unsettled: bool,
}

impl Fates {
    #[inline]
    pub fn note(&mut self, period: u32, multiplier: Complex64) {
        let found = (period, multiplier.norm_sqr());
        if self.attractor.is_none_or(|other| other < found) {
            self.attractor = Some(found);
        }
    }

    /// Notes an orbit that escapes. Returns whether it is the nearest to staying.
    #[inline]
    pub fn escape(&mut self, distance: f32, time: f32) -> bool {
        let is_nearest = self.distance.is_none_or(|nearest| distance < nearest);
        if is_nearest {
            self.distance = Some(distance);
            self.time = time;
        }
        is_nearest
    }

    #[inline]
    pub fn colour(self, shader: &Shader) -> Shade {
        let Self { distance, time, attractor, unsettled } = self;
        let (ground, near_edge) = match attractor {
            None if unsettled => (shader.palette.unsettled.channels(), false),
            None => return shader.outside(distance.unwrap_or(f32::MAX), || time),
            Some((period, size)) => {
                // Full colour only where every critical orbit is attracted, and fullest at the centre.
                let whole = if distance.is_none() && !unsettled { 1.0 } else { DIM };
                let size = size as f32;
                (
                    shader.tint(shader.palette.period(period).channels(), whole * (1.0 - 0.3 * size)),
                    size > 0.85,
                )
            }
        };
        let shade = shader.lined(ground, distance.unwrap_or(f32::MAX));
        Shade { rough: shade.rough || near_edge, ..shade }
    }
}
