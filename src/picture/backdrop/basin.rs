//! What the basins of polynomials and of rational maps have in common.

use num_complex::Complex64;

use super::shading::{Rgb, Shade, Shader};

/// Above this size of the multiplier, a basin shows how long its orbits take.
const WEAK: f64 = 0.9;
/// What a long cycle may add to the iteration limit.
const MOST_EXTRA_STEPS: u32 = 200_000;

/// How one attracting cycle's basin is painted.
pub struct BasinPaint {
    pub period: u32,
    pub multiplier: Complex64,
    /// One for each step of the cycle, or fewer that repeat. None for the escaping points of a polynomial.
    pub colours: Vec<Rgb>,
}

/// When an orbit entered a basin's trap.
#[derive(Clone, Copy, Default)]
pub struct Capture {
    pub step: u32,
    /// The squares of its distance from the trap's centre, and of the trap's radius.
    pub gap: f64,
    pub trap: f64,
}

impl BasinPaint {
    #[inline(always)]
    pub fn shade(&self, shader: &Shader, capture: Capture, distance: f32) -> Shade {
        let laps = || self.laps(capture);
        if self.colours.is_empty() {
            return shader.outside(distance, laps);
        }
        let colour = self.colours[(capture.step % self.period) as usize % self.colours.len()];
        if self.multiplier.norm_sqr() > WEAK * WEAK {
            shader.banded(colour, distance, 0.2 * laps(), 0.8)
        } else {
            shader.inside(colour, distance, laps)
        }
    }

    /// The laps of the cycle before the capture, made continuous by how deep in the trap it came.
    fn laps(&self, Capture { step, gap, trap }: Capture) -> f32 {
        let geometric = (gap / trap).ln() / self.multiplier.norm_sqr().ln();
        let quadratic = (gap.ln() / trap.min(0.5).ln()).log2();
        let overshoot = if self.multiplier.norm_sqr() > trap { geometric } else { quadratic };
        (step / self.period + 1) as f32 - overshoot.clamp(0.0, 1.0) as f32
    }
}

/// The iteration limit, with time for orbits to settle on a cycle of this period.
pub fn raised_limit(limit: u32, period: u32) -> u32 {
    limit + (80 * period).min(MOST_EXTRA_STEPS)
}

/// Whether orbits would still be on their way to the cycle's trap after `limit` steps.
pub fn is_slow(period: u32, multiplier: Complex64, limit: u32) -> bool {
    let size = multiplier.norm();
    size > WEAK && size.powf(f64::from(limit / period)) > 1e-4
}

/// A lone cycle shows its steps as hues. Of several, each has a hue and shows its steps as tones.
pub fn basin_colours(shader: &Shader, index: usize, cycles: usize, period: usize) -> Vec<Rgb> {
    let hues = shader.palette.ground.basins.map(|colour| colour.channels());
    if cycles == 1 {
        return hues.iter().copied().take(period).collect();
    }
    (0..period.min(3)).map(|k| shader.tint(hues[index % hues.len()], 1.0 - 0.17 * k as f32)).collect()
}

/// How many hues `basin_colours` gives to cycles with these periods.
pub fn hues_taken(periods: impl ExactSizeIterator<Item = u32>) -> usize {
    if periods.len() == 1 { periods.sum::<u32>() as usize } else { periods.len() }
}

pub fn circle(centre: Complex64, radius: f64) -> impl Iterator<Item = Complex64> {
    (0..12).map(move |k| centre + Complex64::from_polar(radius, std::f64::consts::TAU * f64::from(k) / 12.0))
}
