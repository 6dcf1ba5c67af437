//! The Julia set of a rational map with its basins, in any outlook.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8, mask64x8};
use num_complex::Complex64;

use super::basin::{BasinPaint, Capture, basin_colours, circle, hues_taken, is_slow, raised_limit};
use super::lanes::{ComplexLanes, SpotLanes, WIDTH, chosen};
use super::lingering::{Landscape, Lingering, weight};
use super::raster::{Cancelled, Colouring, STRETCH};
use super::shading::{Rgb, Shade, Shader, mix};
use crate::holomorphic::{Sketch, SphereAttractor, SphereMap, Spot};
use crate::number::horner::MultiplyAdd;
use crate::scene::{Outlook, Viewport};

/// Where every orbit is chaotic, the picture shows an iterate that covers the sphere about this often along the
/// view's radius.
const TILES: f64 = 30.0;

pub struct SphereJulia {
    f: SphereMap,
    basins: Vec<SphereBasin>,
    lingering: Lingering,
    outlook: Outlook,
    limit: u32,
    /// Whether the Julia set seems to be the whole sphere.
    is_chaotic: bool,
    shader: Shader,
    pub(super) level: Level,
}

struct SphereBasin {
    /// In u and in 1/u: the centre, and the square of the radius, of a disc that no orbit leaves for good.
    traps: [(Complex64, f64); 2],
    /// About how far the attractor's point is from the Julia set.
    breadth: f64,
    paint: BasinPaint,
}

impl SphereBasin {
    fn new(f: &SphereMap, attractor: SphereAttractor, colours: Vec<Rgb>, cancelled: Cancelled) -> Self {
        let SphereAttractor { spot, period, multiplier } = attractor;
        let miss = |at, steps| (f.iterate(Spot { at, ..spot }, steps).0.beside(spot).0 - spot.at).norm();
        let radii = (1..100).map(|k| 0.7f64.powi(k)).take_while(|_| !cancelled());
        let trap = radii
            .clone()
            .find(|&radius| circle(spot.at, radius).all(|at| miss(at, period) < radius))
            .unwrap_or(0.0);
        let laps = (64 / period).max(4);
        let is_mostly_inside =
            |&radius: &f64| circle(spot.at, radius).filter(|&at| miss(at, laps * period) < trap).count() > 6;
        let breadth = radii.take_while(|&radius| radius > trap).find(is_mostly_inside).unwrap_or(trap);
        // Half the radius, so that the derivative is small by then and the trap leaves no mark.
        let own = (spot.at, 0.25 * trap * trap);
        let other = (spot.at.inv(), if spot.at.norm() > 0.7 { 0.25 * own.1 } else { 0.0 });
        Self {
            traps: if spot.is_inverse { [other, own] } else { [own, other] },
            breadth,
            paint: BasinPaint { period, multiplier, colours },
        }
    }

    fn has_trapped(&self, spot: Spot) -> bool {
        let (centre, size) = self.traps[usize::from(spot.is_inverse)];
        (spot.at - centre).norm_sqr() < size
    }
}

/// What became of eight orbits.
struct Orbits<'a, S: Simd> {
    fates: [Option<(&'a SphereBasin, Capture)>; WIDTH],
    /// The weighted sum of |u|², continued beyond the unit circle as 2 − |1/u|².
    heights: f64x8<S>,
    /// The sum of |du|⁴ along each, for a step of one pixel at its start.
    powers: f64x8<S>,
    last: SpotLanes<S>,
}

impl SphereJulia {
    /// `limit` is for a map with no long cycle; unless it is `fixed`, a long cycle raises it.
    pub fn new(
        sketch: Sketch,
        viewport: &Viewport,
        limit: u32,
        fixed: bool,
        shader: Shader,
        cancelled: Cancelled,
    ) -> Self {
        let (f, is_polynomial) = match &sketch {
            Sketch::Polynomial(f) => (SphereMap::of(&f.coefficients, &[Complex64::ONE]), true),
            Sketch::Rational(f) => (f.clone(), false),
        };
        let mut attractors = f.attractors();
        let escape = attractors
            .extract_if(.., |attractor| is_polynomial && f.point(attractor.spot).is_infinite())
            .next();
        let longest = if fixed { 0 } else { attractors.first().map_or(0, |attractor| attractor.period) };
        let limit = raised_limit(limit, longest);
        attractors.retain(|attractor| !is_slow(attractor.period, attractor.multiplier, limit));
        let mut basins = Vec::new();
        for (index, &attractor) in attractors.iter().enumerate() {
            let colours = basin_colours(&shader, index, attractors.len(), attractor.period as usize);
            basins.push(SphereBasin::new(&f, attractor, colours, cancelled));
        }
        basins.extend(escape.map(|attractor| SphereBasin::new(&f, attractor, Vec::new(), cancelled)));
        let separates = |u| f.iterate(Spot::of(u), 300).1.norm_sqr().min(f64::MAX) > 1e20;
        let is_chaotic = basins.is_empty()
            && [0.11, 0.43, 0.97, 2.3, 9.0]
                .into_iter()
                .flat_map(|radius| circle(Complex64::new(0.013, 0.029), radius))
                .all(separates);

        let limit = if is_chaotic {
            // A step multiplies areas by the degree, on average.
            let span = viewport.view.radius / TILES / f.scale;
            (-2.0 * span.ln() / (f.degree() as f64).ln()).round().clamp(1.0, 200.0) as u32
        } else {
            limit
        };
        let landscape = Landscape {
            f: &sketch,
            scale: f.scale,
            limit,
            height: &|z| {
                let Spot { at, is_inverse } = f.spot(z);
                if is_inverse { 2.0 - at.norm_sqr() } else { at.norm_sqr() }
            },
            is_settled: &|z| is_chaotic || basins.iter().any(|basin| basin.has_trapped(f.spot(z))),
            cancelled,
        };
        let lingering = Lingering::new(
            &landscape,
            &shader,
            hues_taken(attractors.iter().map(|attractor| attractor.period)),
        );
        Self {
            f,
            basins,
            lingering,
            outlook: viewport.view.outlook,
            limit,
            is_chaotic,
            shader,
            level: Level::new(),
        }
    }

    #[inline(always)]
    fn shade_all<S: Simd>(&self, simd: S, places: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        for (places, shades) in places.chunks(WIDTH).zip(shades.chunks_mut(WIDTH)) {
            // A known length lets the compiler unroll Horner's rule for the usual degrees.
            let orbits = match self.f.degree() {
                2 => self.follow(simd, 2, places, cancelled),
                3 => self.follow(simd, 3, places, cancelled),
                degree => self.follow(simd, degree, places, cancelled),
            };
            let largest = orbits.powers.sqrt().sqrt();
            for (lane, shade) in shades.iter_mut().enumerate() {
                *shade = self.colour(&orbits, lane, largest[lane]);
                if self.outlook.is_sphere() {
                    *shade = self.shader.on_sphere(*shade, places[lane]);
                }
            }
        }
    }

    /// The points as pairs x/y, and |x·dy − y·dx|² for a step of one pixel.
    #[inline(always)]
    fn start<S: Simd>(&self, simd: S, places: &[Complex64]) -> ([ComplexLanes<S>; 2], f64x8<S>) {
        let mut x = ComplexLanes::load(simd, places);
        let mut y = ComplexLanes::splat(simd, self.f.scale.into());
        let mut step = f64x8::splat(simd, self.f.scale / self.shader.density);
        if self.outlook != Outlook::Plane {
            for (lane, &place) in places.iter().enumerate() {
                let ([above, below], length) = self.outlook.lift(place);
                x.set(lane, above);
                y.set(lane, below * self.f.scale);
                step[lane] *= length;
            }
        }
        ([x, y], step * step)
    }

    /// As for a polynomial, the distance to the Julia set is about the basin's breadth over the largest |du| on the way.
    /// Lengths are measured in the unit disc of either chart, so a pole is a point like any other.
    #[inline(always)]
    fn follow<S: Simd>(
        &self,
        simd: S,
        degree: usize,
        places: &[Complex64],
        cancelled: Cancelled,
    ) -> Orbits<'_, S> {
        let zero = f64x8::splat(simd, 0.0);
        let [plane, inverse] = &self.f.readings;
        let ([mut x, mut y], mut stretch) = self.start(simd, places);
        let mut orbits = Orbits {
            fates: [None; WIDTH],
            powers: zero,
            heights: zero,
            last: SpotLanes { at: x, is_inverse: mask64x8::splat(simd, false) },
        };
        let mut active = mask64x8::splat(simd, true);
        for step in 0..=self.limit {
            let is_inverse = x.norm_sqr().simd_gt(y.norm_sqr());
            let below = x.or(y, is_inverse);
            let over = (zero + 1.0) / below.norm_sqr();
            let mut u = y.or(x, is_inverse) * ComplexLanes { re: below.re * over, im: -below.im * over };
            stretch = stretch * over * over;
            orbits.powers = active.select(orbits.powers + stretch * stretch, orbits.powers);
            orbits.last = SpotLanes { at: u, is_inverse };
            if self.lingering.wants_heights() {
                orbits.heights +=
                    is_inverse.select(zero + 2.0 - u.norm_sqr(), u.norm_sqr()) * weight(step, self.limit);
            }
            let mut done = mask64x8::splat(simd, false);
            for basin in &self.basins {
                let [(near, near_size), (far, far_size)] = basin.traps;
                let centre = ComplexLanes::either(simd, is_inverse, far, near);
                let gap = (u - centre).norm_sqr();
                let trap = is_inverse.select(zero + far_size, zero + near_size);
                let trapped = gap.simd_lt(trap);
                for lane in chosen(trapped.to_bitmask()) {
                    orbits.fates[lane] = Some((basin, Capture { step, gap: gap[lane], trap: trap[lane] }));
                }
                done |= trapped;
            }
            if done.any_true() {
                active &= !done;
                if active.all_false() {
                    break;
                }
                u = u.parked(simd, done);
            }
            if step % STRETCH == STRETCH - 1 && cancelled() {
                break;
            }
            let [p, p_slope] =
                with_slope(simd, [&plane[0][..=degree], &inverse[0][..=degree]], is_inverse, u);
            let [q, q_slope] =
                with_slope(simd, [&plane[1][..=degree], &inverse[1][..=degree]], is_inverse, u);
            stretch = (stretch * (p_slope * q - p * q_slope).norm_sqr()).max(1e-200);
            x = p;
            y = q;
        }
        orbits
    }

    #[inline(always)]
    fn colour<S: Simd>(&self, orbits: &Orbits<S>, lane: usize, largest: f64) -> Shade {
        let shader = &self.shader;
        let within = |breadth: f64| ((breadth / largest) as f32).max(0.0);
        match orbits.fates[lane] {
            Some((basin, capture)) => basin.paint.shade(shader, capture, within(basin.breadth)),
            None if self.is_chaotic => {
                // How near the iterate comes to infinity.
                let Spot { at, is_inverse } = orbits.last.get(lane);
                let size = at.norm_sqr() as f32;
                let height = if is_inverse { 1.0 } else { size } / (1.0 + size);
                let ground = mix(
                    shader.palette.paper.channels(),
                    shader.palette.ground.glow.channels(),
                    0.25 + 0.75 * height,
                );
                Shade {
                    rgb: mix(ground, shader.palette.ground.gradient[0].channels(), 0.4 * height.powi(6)),
                    rough: largest > 0.3,
                }
            }
            None => {
                let last = self.f.point(orbits.last.get(lane));
                self.lingering
                    .shade(shader, last, orbits.heights[lane], |breadth| within(breadth / self.f.scale))
            }
        }
    }
}

/// Horner's rule, with each lane's own reading of the polynomial.
#[inline(always)]
fn with_slope<S: Simd>(
    simd: S,
    [plane, inverse]: [&[Complex64]; 2],
    is_inverse: mask64x8<S>,
    u: ComplexLanes<S>,
) -> [ComplexLanes<S>; 2] {
    let degree = plane.len() - 1;
    let mut slope = ComplexLanes::either(simd, is_inverse, inverse[degree], plane[degree]);
    let mut value = slope
        .multiply_add(&u, &ComplexLanes::either(simd, is_inverse, inverse[degree - 1], plane[degree - 1]));
    for power in (0..degree - 1).rev() {
        slope = slope.multiply_add(&u, &value);
        value = value.multiply_add(&u, &ComplexLanes::either(simd, is_inverse, inverse[power], plane[power]));
    }
    [value, slope]
}

impl Colouring for SphereJulia {
    fn shade(&self, places: &[Complex64], shades: &mut [Shade], cancelled: Cancelled) {
        dispatch!(self.level, simd => self.shade_all(simd, places, shades, cancelled));
    }
}
