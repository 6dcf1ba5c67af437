//! The Julia set with its basins.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;

use super::lanes::{ComplexLanes, WIDTH, chosen};
use super::raster::{Cancelled, Colouring, STRETCH};
use super::shading::{Escape, Rgb, Shade, Shader};
use crate::holomorphic::{Approximate, Attractor};
use crate::number::horner;

/// What a long cycle may add to the iteration limit.
pub const MOST_EXTRA_STEPS: u32 = 200_000;

pub struct Julia {
    f: Approximate,
    escape: Escape,
    basins: Vec<Basin>,
    /// Stands in for `Basin::breadth` where orbits neither escape nor settle.
    breadth: f64,
    limit: u32,
    shader: Shader,
    pub(super) level: Level,
}

struct Basin {
    attractor: Attractor,
    /// The square of the radius of a disc about the attractor's point that no orbit leaves for good.
    trap: f64,
    /// About how far that point is from the Julia set.
    breadth: f64,
    /// One for each step of the cycle, or fewer that repeat.
    colours: Vec<Rgb>,
}

/// A lone cycle shows its steps as hues. Of several, each has a hue and shows its steps as tones.
pub fn basin_colours(shader: &Shader, index: usize, cycles: usize, period: usize) -> Vec<Rgb> {
    let hues = shader.palette.basins.map(|colour| colour.channels());
    if cycles == 1 {
        return hues.iter().copied().take(period).collect();
    }
    (0..period.min(3)).map(|k| shader.tint(hues[index % hues.len()], 1.0 - 0.17 * k as f32)).collect()
}

pub fn circle(centre: Complex64, radius: f64) -> impl Iterator<Item = Complex64> {
    (0..12).map(move |k| centre + Complex64::from_polar(radius, std::f64::consts::TAU * f64::from(k) / 12.0))
}

impl Basin {
    fn new(f: &Approximate, attractor: Attractor, colours: Vec<Rgb>, cancelled: Cancelled) -> Self {
        let Attractor { point, period, .. } = attractor;
        let scale = f.escape_radius();
        let radii = (2..100).map(|k| scale * 0.7f64.powi(k)).take_while(|_| !cancelled());
        let shrinks =
            |&radius: &f64| circle(point, radius).all(|z| (f.iterate(z, period).0 - point).norm() < radius);
        let trap = radii.clone().find(shrinks).unwrap_or(0.0);
        let stays = |z: &Complex64| f.iterate(*z, 60 + 4 * period).0.norm() < scale;
        let mut wider = radii.take_while(|&radius| radius > trap);
        let breadth = wider.find(|&radius| circle(point, radius).filter(stays).count() > 6).unwrap_or(trap);
        // Half the radius, so that the derivative is small by then and the trap leaves no mark.
        Self { attractor, trap: 0.25 * trap * trap, breadth, colours }
    }
}

impl Julia {
    /// `limit` is for a map with no long cycle; unless it is `fixed`, a long cycle raises it.
    pub fn new(f: Approximate, limit: u32, fixed: bool, shader: Shader, cancelled: Cancelled) -> Self {
        let attractors = f.attractors();
        let basin = |(index, attractor): (usize, &Attractor)| {
            Basin::new(
                &f,
                *attractor,
                basin_colours(&shader, index, attractors.len(), attractor.period as usize),
                cancelled,
            )
        };
        let basins = attractors.iter().enumerate().map(basin).collect();
        let longest = if fixed { 0 } else { attractors.first().map_or(0, |attractor| attractor.period) };
        let radius = f.escape_radius();
        let escape = Escape::new(&f, radius);
        let limit = limit + (80 * longest).min(MOST_EXTRA_STEPS);
        Self { f, escape, basins, breadth: 0.1 * radius, limit, shader, level: Level::new() }
    }

    #[inline(always)]
    fn shade_all<S: Simd>(&self, simd: S, points: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        let coefficients: Vec<_> =
            self.f.coefficients.iter().map(|&a| ComplexLanes::splat(simd, a)).collect();
        for (points, shades) in points.chunks(WIDTH).zip(shades.chunks_mut(WIDTH)) {
            // An array of known length lets the compiler unroll Horner's rule for the usual degree.
            let group = match *coefficients {
                [c, b, a] => self.shade_group(simd, &[c, b, a], ComplexLanes::load(simd, points), cancelled),
                _ => self.shade_group(simd, &coefficients, ComplexLanes::load(simd, points), cancelled),
            };
            shades.copy_from_slice(&group[..shades.len()]);
        }
    }

    /// Inside a basin, the distance to the Julia set is about the basin's breadth over the largest
    /// |dz| on the way to the trap. The fourth root of Σ|dz|⁴ is a smooth stand-in for that maximum.
    #[inline(always)]
    fn shade_group<S: Simd>(
        &self,
        simd: S,
        coefficients: &[ComplexLanes<S>],
        mut z: ComplexLanes<S>,
        cancelled: Cancelled,
    ) -> [Shade; WIDTH] {
        let zero = f64x8::splat(simd, 0.0);
        let mut dz = ComplexLanes::splat(simd, Complex64::ONE);
        let mut active = mask64x8::splat(simd, true);
        let mut powers = zero;
        let mut size_then = zero;
        let mut stretch_then = zero;
        let mut escaped = 0;
        let mut fates = [None; WIDTH];
        let mut spent = 0;
        'orbits: while spent < self.limit {
            let end = self.limit.min(spent + STRETCH);
            for step in spent..end {
                let size = z.norm_sqr();
                let stretch = dz.norm_sqr();
                powers = active.select(powers + stretch * stretch, powers);
                let mut done = !size.simd_le(self.escape.beyond) & active;
                escaped |= done.to_bitmask();
                for basin in &self.basins {
                    let trapped =
                        (z - ComplexLanes::splat(simd, basin.attractor.point)).norm_sqr().simd_lt(basin.trap);
                    for lane in chosen(trapped.to_bitmask()) {
                        fates[lane] = Some((basin, step));
                    }
                    done |= trapped;
                }
                if done.any_true() {
                    size_then = done.select(size, size_then);
                    stretch_then = done.select(stretch, stretch_then);
                    active &= !done;
                    if active.all_false() {
                        break 'orbits;
                    }
                    z = z.parked(simd, done);
                }
                let [image, slope] = horner::with_slope(coefficients, &z);
                z = image;
                dz = dz * slope;
            }
            spent = if cancelled() { self.limit } else { end };
        }

        let shader = &self.shader;
        let largest = powers.sqrt().sqrt();
        let within = |breadth: f64, lane: usize| ((breadth * shader.density / largest[lane]) as f32).max(0.0);
        let mut shades = [Shade::default(); WIDTH];
        for (lane, shade) in shades.iter_mut().enumerate() {
            *shade = if escaped >> lane & 1 == 1 {
                shader.outside(self.escape.distance(size_then[lane], stretch_then[lane], shader.density))
            } else if let Some((basin, step)) = fates[lane] {
                let colour = basin.colours[(step % basin.attractor.period) as usize % basin.colours.len()];
                shader.inside(colour, within(basin.breadth, lane))
            } else {
                // On a rotation domain every step adds alike to the sum.
                let breadth = self.breadth * f64::from(self.limit).sqrt().sqrt();
                shader.inside(shader.palette.unsettled.channels(), within(breadth, lane))
            };
        }
        shades
    }
}

impl Colouring for Julia {
    fn shade(&self, points: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        dispatch!(self.level, simd => self.shade_all(simd, points, shades, cancelled));
    }
}
