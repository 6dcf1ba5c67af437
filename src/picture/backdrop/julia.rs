//! The Julia set with its basins.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;

use super::basin::{BasinPaint, Capture, basin_colours, circle, hues_taken, is_slow, raised_limit};
use super::escape::Escape;
use super::lanes::{ComplexLanes, WIDTH, chosen};
use super::lingering::{Landscape, Lingering, weight};
use super::raster::{Cancelled, Colouring, STRETCH};
use super::shading::{Rgb, Shade, Shader};
use crate::holomorphic::{Approximate, Attractor, Sketch};
use crate::number::horner;

pub struct Julia {
    f: Approximate,
    escape: Escape,
    basins: Vec<Basin>,
    lingering: Lingering,
    limit: u32,
    shader: Shader,
    pub(super) level: Level,
}

struct Basin {
    point: Complex64,
    /// The square of the radius of a disc about the attractor's point that no orbit leaves for good.
    trap: f64,
    /// About how far that point is from the Julia set.
    breadth: f64,
    paint: BasinPaint,
}

impl Basin {
    /// The square of the distance to its point.
    #[inline(always)]
    fn gap<S: Simd>(&self, simd: S, z: ComplexLanes<S>) -> f64x8<S> {
        (z - ComplexLanes::splat(simd, self.point)).norm_sqr()
    }

    fn new(f: &Approximate, attractor: Attractor, colours: Vec<Rgb>, cancelled: Cancelled) -> Self {
        let Attractor { point, period, multiplier } = attractor;
        let scale = f.escape_radius();
        let radii = (2..100).map(|k| scale * 0.7f64.powi(k)).take_while(|_| !cancelled());
        let shrinks =
            |&radius: &f64| circle(point, radius).all(|z| (f.iterate(z, period).0 - point).norm() < radius);
        let trap = radii.clone().find(shrinks).unwrap_or(0.0);
        let stays = |z: &Complex64| f.iterate(*z, 60 + 4 * period).0.norm() < scale;
        let mut wider = radii.take_while(|&radius| radius > trap);
        let breadth = wider.find(|&radius| circle(point, radius).filter(stays).count() > 6).unwrap_or(trap);
        // Half the radius, so that the derivative is small by then and the trap leaves no mark.
        Self { point, trap: 0.25 * trap * trap, breadth, paint: BasinPaint { period, multiplier, colours } }
    }
}

impl Julia {
    /// `limit` is for a map with no long cycle; unless it is `fixed`, a long cycle raises it.
    pub fn new(f: Approximate, limit: u32, fixed: bool, shader: Shader, cancelled: Cancelled) -> Self {
        let mut attractors = f.attractors();
        let longest = if fixed { 0 } else { attractors.first().map_or(0, |attractor| attractor.period) };
        let limit = raised_limit(limit, longest);
        attractors.retain(|attractor| !is_slow(attractor.period, attractor.multiplier, limit));
        let basin = |(index, attractor): (usize, &Attractor)| {
            Basin::new(
                &f,
                *attractor,
                basin_colours(&shader, index, attractors.len(), attractor.period as usize),
                cancelled,
            )
        };
        let basins: Vec<_> = attractors.iter().enumerate().map(basin).collect();
        let radius = f.escape_radius();
        let escape = Escape::new(&f, radius);
        let landscape = Landscape {
            f: &Sketch::Polynomial(f.clone()),
            scale: radius,
            limit,
            height: &|z| z.norm_sqr(),
            is_settled: &|z| {
                z.norm_sqr() > radius * radius
                    || basins.iter().any(|basin| (z - basin.point).norm_sqr() < basin.trap)
            },
            cancelled,
        };
        let lingering = Lingering::new(
            &landscape,
            &shader,
            hues_taken(attractors.iter().map(|attractor| attractor.period)),
        );
        Self { f, escape, basins, lingering, limit, shader, level: Level::new() }
    }

    #[inline(always)]
    fn shade_all<S: Simd>(&self, simd: S, points: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        let coefficients: Vec<_> =
            self.f.coefficients.iter().map(|&a| ComplexLanes::splat(simd, a)).collect();
        for (points, shades) in points.chunks(WIDTH).zip(shades.chunks_mut(WIDTH)) {
            let z = ComplexLanes::load(simd, points);
            // An array of known length lets the compiler unroll Horner's rule for the usual degree.
            match *coefficients {
                [c, b, a] => self.shade_group(simd, &[c, b, a], z, shades, cancelled),
                _ => self.shade_group(simd, &coefficients, z, shades, cancelled),
            }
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
        shades: &mut [Shade],
        cancelled: Cancelled,
    ) {
        let zero = f64x8::splat(simd, 0.0);
        let mut dz = ComplexLanes::splat(simd, Complex64::ONE);
        let mut active = mask64x8::splat(simd, true);
        let mut powers = zero;
        let mut size_then = zero;
        let mut stretch_then = zero;
        let mut step_then = zero;
        let mut heights = zero;
        let mut escaped = 0;
        let mut fates = [None; WIDTH];
        let mut spent = 0;
        'orbits: while spent < self.limit {
            let end = self.limit.min(spent + STRETCH);
            for step in spent..end {
                let size = z.norm_sqr();
                let stretch = dz.norm_sqr();
                powers = active.select(powers + stretch * stretch, powers);
                if self.lingering.wants_heights() {
                    heights += size * weight(step, self.limit);
                }
                let has_escaped = !size.simd_le(self.escape.beyond) & active;
                let mut done = has_escaped;
                for basin in &self.basins {
                    done |= basin.gap(simd, z).simd_lt(basin.trap);
                }
                if done.any_true() {
                    escaped |= has_escaped.to_bitmask();
                    for basin in &self.basins {
                        let gap = basin.gap(simd, z);
                        for lane in chosen(gap.simd_lt(basin.trap).to_bitmask()) {
                            fates[lane] = Some((basin, gap[lane]));
                        }
                    }
                    size_then = done.select(size, size_then);
                    stretch_then = done.select(stretch, stretch_then);
                    step_then = done.select(f64x8::splat(simd, step.into()), step_then);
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
        for (lane, shade) in shades.iter_mut().enumerate() {
            let step = step_then[lane] as u32;
            let Shade { rgb: [r, g, b], rough } = if escaped >> lane & 1 == 1 {
                let distance = self.escape.distance(size_then[lane], stretch_then[lane], shader.density);
                shader.outside(distance, || self.escape.time(step, size_then[lane]))
            } else if let Some((basin, gap)) = fates[lane] {
                basin.paint.shade(
                    shader,
                    Capture { step, gap, trap: basin.trap },
                    within(basin.breadth, lane),
                )
            } else {
                self.lingering.shade(shader, z.get(lane), heights[lane], |breadth| within(breadth, lane))
            };
            // Field by field: a copy of the whole would wait for the narrow stores that made it.
            *shade = Shade { rgb: [r, g, b], rough };
        }
    }
}

impl Colouring for Julia {
    fn shade(&self, points: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        dispatch!(self.level, simd => self.shade_all(simd, points, shades, cancelled));
    }
}
