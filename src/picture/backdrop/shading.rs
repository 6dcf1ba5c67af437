//! From distances to colours, alike for both planes.

use std::f32::consts::TAU;

use num_complex::Complex64;

use crate::picture::Palette;
use crate::scene::{Shading, Viewport};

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
/// The line's greatest opacity.
const LINE_STRENGTH: f32 = 0.9;
/// Nearer than so many halvings of the line's width, its colour begins to go round the gradient. Where filaments crowd,
/// all pixels are on the line, and only that shows which are nearest.
const CROWDED: f32 = 2.8;
/// Halvings of the distance, and doublings of the escape time, in one round of the gradient.
const ROUND_BY_DISTANCE: f32 = 22.0;
const ROUND_BY_TIME: f32 = 3.0;
/// The table of tones covers these distances in pixels. It is indexed by a float's exponent and first five bits.
const TABULATED: [f32; 2] = [1e-14, 1e4];
const DROPPED_BITS: u32 = 18;

#[inline(always)]
pub fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    [
        from[0] + (to[0] - from[0]) * share,
        from[1] + (to[1] - from[1]) * share,
        from[2] + (to[2] - from[2]) * share,
    ]
}

/// Distances are in pixels. Times are in steps, and are asked for only if the shading needs them.
pub struct Shader {
    pub palette: &'static Palette,
    /// Pixels per unit of the plane.
    pub density: f64,
    pub shows_time: bool,
    paper: Rgb,
    tones: Vec<Tone>,
}

/// What one distance from the set looks like.
struct Tone {
    line: Rgb,
    /// The line's opacity.
    cover: f32,
    /// The whole colour of an escaping point.
    outside: Rgb,
    /// From 0 far away to 1 at the set.
    nearness: f32,
}

impl Shader {
    pub fn new(viewport: &Viewport, palette: &'static Palette, shading: Shading) -> Self {
        let paper = palette.paper.channels();
        // A larger picture spends its pixels half on a bolder line, and half on finer detail.
        let line_width = LINE * viewport.scale.sqrt();
        let tone = |index: u32| {
            let distance = f32::from_bits(index << DROPPED_BITS);
            let halvings = (line_width / distance).log2() - CROWDED;
            let line = on_gradient(palette, halvings.max(0.0) / ROUND_BY_DISTANCE);
            let cover = LINE_STRENGTH * falloff(distance, line_width);
            let nearness = falloff(distance, GLOW * viewport.scale);
            let outside = mix(mix(paper, palette.ground.glow.channels(), nearness), line, cover);
            Tone { line, cover, outside, nearness }
        };
        let [first, last] = TABULATED.map(|distance| distance.to_bits() >> DROPPED_BITS);
        let tones = (first..=last).map(tone).collect();
        Self {
            palette,
            density: viewport.pixel().recip(),
            shows_time: shading == Shading::Escape,
            paper,
            tones,
        }
    }

    #[inline(always)]
    fn tone(&self, distance: f32) -> &Tone {
        let index =
            (distance.to_bits() >> DROPPED_BITS).saturating_sub(TABULATED[0].to_bits() >> DROPPED_BITS);
        &self.tones[(index as usize).min(self.tones.len() - 1)]
    }

    #[inline(always)]
    pub fn outside(&self, distance: f32, time: impl FnOnce() -> f32) -> Shade {
        let tone = self.tone(distance);
        let rgb = if self.shows_time { self.by_time(time().max(0.0), tone.cover) } else { tone.outside };
        Shade { rgb, rough: distance < 2.0 }
    }

    /// The quickest points fade to paper, except on the line.
    fn by_time(&self, time: f32, cover: f32) -> Rgb {
        let colour = on_gradient(self.palette, -(time + 4.0).log2() / ROUND_BY_TIME + 10.45);
        self.tint(colour, (time / (time + 7.0)).max(cover))
    }

    #[inline(always)]
    pub fn inside(&self, colour: Rgb, distance: f32, time: impl FnOnce() -> f32) -> Shade {
        if self.shows_time {
            return self.banded(colour, distance, (time().max(0.0) + 1.0).log2(), 1.0);
        }
        self.lined(self.tint(colour, 0.66 + 0.34 * self.tone(distance).nearness), distance)
    }

    /// With a band for each whole number of `phase`, of a `contrast` from 0 to 1.
    pub fn banded(&self, colour: Rgb, distance: f32, phase: f32, contrast: f32) -> Shade {
        let wave = if phase.is_finite() { contrast * (TAU * phase).cos() } else { 0.0 };
        self.lined(self.tint(colour, 0.78 + 0.22 * wave), distance)
    }

    /// Rounds the picture of the sphere towards its rim, and leaves paper beside it.
    #[inline]
    pub fn on_sphere(&self, shade: Shade, place: Complex64) -> Shade {
        let radius = place.norm_sqr().sqrt();
        let beyond = ((radius - 1.0) * self.density) as f32;
        let slant = 1.0 - (1.0 - radius * radius).max(0.0).sqrt() as f32;
        let rounded = mix(shade.rgb, self.palette.ground.glow.channels(), 0.08 + 0.55 * slant * slant);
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
        let tone = self.tone(distance);
        Shade { rgb: mix(ground, tone.line, tone.cover), rough: distance < 2.0 }
    }
}

/// The gradient's colour after so many rounds.
fn on_gradient(palette: &Palette, rounds: f32) -> Rgb {
    let stops = &palette.ground.gradient;
    let place = rounds.rem_euclid(1.0) * stops.len() as f32;
    let stop = |after: usize| stops[(place as usize + after) % stops.len()].channels();
    mix(stop(0), stop(1), place.fract())
}

/// 1 at the set, a quarter at `width`.
#[inline(always)]
fn falloff(distance: f32, width: f32) -> f32 {
    let ratio = width / (width + distance);
    ratio * ratio
}
