//! From distances to colours, alike for both planes.

use num_complex::Complex64;

use crate::holomorphic::Approximate;
use crate::picture::Palette;
use crate::scene::Viewport;

/// Red, green and blue from 0 to 255.
pub type Rgb = [f32; 3];

#[derive(Clone, Copy, Debug, Default)]
pub struct Shade {
    pub rgb: Rgb,
    /// Whether an edge is so near that the pixel deserves more samples.
    pub rough: bool,
}

/// The glow falls to a quarter this many points from the set.
const GLOW: f32 = 22.0;
/// The half-width of the set's line, in pixels at scale 1.
const LINE: f32 = 0.7;
/// The line's greatest opacity: less than 1, so that boxes still read over a dense set.
const LINE_STRENGTH: f32 = 0.86;

#[inline(always)]
pub fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    [
        from[0] + (to[0] - from[0]) * share,
        from[1] + (to[1] - from[1]) * share,
        from[2] + (to[2] - from[2]) * share,
    ]
}

/// Distances are in pixels.
pub struct Shader {
    pub palette: &'static Palette,
    /// Pixels per unit of the plane.
    pub density: f64,
    paper: Rgb,
    glow: Rgb,
    line: Rgb,
    glow_width: f32,
    line_width: f32,
}

impl Shader {
    pub fn new(viewport: &Viewport, palette: &'static Palette) -> Self {
        Self {
            palette,
            density: viewport.pixel().recip(),
            paper: palette.paper.channels(),
            glow: palette.glow.channels(),
            line: palette.julia.channels(),
            glow_width: GLOW * viewport.scale,
            // A larger picture spends its pixels half on a bolder line, and half on finer detail.
            line_width: LINE * viewport.scale.sqrt(),
        }
    }

    #[inline(always)]
    pub fn outside(&self, distance: f32) -> Shade {
        self.lined(mix(self.paper, self.glow, falloff(distance, self.glow_width)), distance)
    }

    #[inline(always)]
    pub fn inside(&self, colour: Rgb, distance: f32) -> Shade {
        self.lined(self.tint(colour, 0.66 + 0.34 * falloff(distance, self.glow_width)), distance)
    }

    /// Rounds the picture of the sphere towards its rim, and leaves paper beside it.
    #[inline]
    pub fn on_sphere(&self, shade: Shade, place: Complex64) -> Shade {
        let radius = place.norm_sqr().sqrt();
        let beyond = ((radius - 1.0) * self.density) as f32;
        let slant = 1.0 - (1.0 - radius * radius).max(0.0).sqrt() as f32;
        let rounded = mix(shade.rgb, self.glow, 0.08 + 0.55 * slant * slant);
        Shade {
            rgb: mix(rounded, self.paper, (beyond + 0.5).clamp(0.0, 1.0)),
            rough: shade.rough && beyond < 1.0,
        }
    }

    /// `colour` thinned with paper.
    #[inline(always)]
    pub fn tint(&self, colour: Rgb, strength: f32) -> Rgb {
        mix(self.paper, colour, strength)
    }

    /// Draws the set as a line, so that dendrites and dust show although no sample hits them.
    #[inline(always)]
    pub fn lined(&self, ground: Rgb, distance: f32) -> Shade {
        let rgb = mix(ground, self.line, LINE_STRENGTH * falloff(distance, self.line_width));
        Shade { rgb, rough: distance < 2.0 }
    }
}

/// 1 at the set, a quarter at `width`.
#[inline(always)]
fn falloff(distance: f32, width: f32) -> f32 {
    let ratio = width / (width + distance);
    ratio * ratio
}

/// Tells when an orbit has escaped, and how far from the set it started.
#[derive(Clone, Copy, Debug, Default)]
pub struct Escape {
    /// The square of a radius so large that the leading term rules, and the estimate is smooth.
    pub beyond: f64,
    /// Green's function is log|z| plus this, far out.
    offset: f32,
}

impl Escape {
    /// `radius` is the polynomial's escape radius.
    #[inline]
    pub fn new(f: &Approximate, radius: f64) -> Self {
        let lower = f.degree() - 1;
        let margin = [0.0, 100.0, 10.0, 4.0].get(lower).unwrap_or(&1.0);
        Self { beyond: radius * radius * margin, offset: 0.5 * ln(f.leading().norm_sqr()) / lower as f32 }
    }

    /// G/|∇G| for Green's function G, from |z|² and |dz|² at the escape. By Koebe's quarter theorem
    /// it is within a small factor of the distance to the set.
    #[inline(always)]
    pub fn distance(&self, size: f64, stretch: f64, density: f64) -> f32 {
        if !size.is_finite() {
            return f32::MAX;
        }
        let distance = (0.5 * ln(size) + self.offset) * ((size / stretch).sqrt() * density) as f32;
        // A derivative that overflowed means a start on the set.
        distance.max(0.0)
    }
}

/// The natural logarithm to four places, from the exponent and two terms of the series for artanh.
#[inline(always)]
fn ln(x: f64) -> f32 {
    // Subtracting the bits of √½ leaves an exponent whose mantissa is between √½ and √2.
    let exponent = (x.to_bits() as i64 - std::f64::consts::FRAC_1_SQRT_2.to_bits() as i64) >> 52;
    let mantissa = f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64) as f32;
    let t = (mantissa - 1.0) / (mantissa + 1.0);
    exponent as f32 * std::f32::consts::LN_2 + t * (2.0 + t * t * (2.0 / 3.0))
}
