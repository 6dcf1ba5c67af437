//! Sampling a colouring into rows of pixels, with more samples where there is an edge.

use std::ops::Range;

use image::RgbaImage;
use num_complex::Complex64;
use rayon::prelude::*;

use super::shading::Shade;
use crate::scene::Viewport;

/// Pixels between two looks at whether the picture is still wanted.
const RUN: usize = 128;
/// Steps of an orbit between two such looks.
pub const STRETCH: u32 = 2048;
/// Offsets in a pixel, on a turned grid so that no two share a row or a column.
const SUBSAMPLES: [[f64; 2]; 4] = [[-0.375, -0.125], [0.125, -0.375], [0.375, 0.125], [-0.125, 0.375]];

/// A colour for every place of the picture's own plane.
pub trait Colouring: Send + Sync {
    /// Once `cancelled`, it may return with the shades unfinished.
    fn shade(&self, points: &[Complex64], shades: &mut [Shade], cancelled: Cancelled);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    /// One sample a pixel.
    Draft,
    Fine,
}

/// Says whether to give up. Once it has said so, it always does.
pub type Cancelled<'a> = &'a (dyn Fn() -> bool + Sync);

/// Some opaque rows of the viewport, on the current rayon pool. A row's pixels do not depend
/// on which other rows are asked for. `None` if cancelled.
pub fn sample(
    colouring: &dyn Colouring,
    viewport: &Viewport,
    rows: Range<u32>,
    quality: Quality,
    cancelled: Cancelled,
) -> Option<RgbaImage> {
    let [width, height] = viewport.pixels();
    let pixel = viewport.pixel();
    let mut rgba = vec![[0; 4]; width as usize * rows.len()];
    let fill_row = |(pixels, row): (&mut [[u8; 4]], u32)| {
        let place = |column: usize, [dx, dy]: [f64; 2]| {
            let x = column as f64 + dx - 0.5 * f64::from(width - 1);
            let y = 0.5 * f64::from(height - 1) - f64::from(row) - dy;
            viewport.view.centre + Complex64::new(x, y * viewport.view.stretch) * pixel
        };
        let mut points = Vec::with_capacity(4 * RUN);
        let mut rough = Vec::with_capacity(RUN);
        let mut shades = [Shade::default(); 4 * RUN];
        for (pixels, first) in pixels.chunks_mut(RUN).zip((0..).step_by(RUN)) {
            if cancelled() {
                return None;
            }
            points.clear();
            points.extend((0..pixels.len()).map(|k| place(first + k, [0.0; 2])));
            colouring.shade(&points, &mut shades[..points.len()], cancelled);
            pixels.iter_mut().zip(&shades).for_each(|(pixel, shade)| *pixel = opaque(shade.rgb));

            rough.clear();
            rough.extend((0..pixels.len()).filter(|&k| shades[k].rough));
            if quality == Quality::Fine && !rough.is_empty() {
                points.clear();
                points.extend(rough.iter().flat_map(|k| SUBSAMPLES.map(|offset| place(first + k, offset))));
                colouring.shade(&points, &mut shades[..points.len()], cancelled);
                for (&k, four) in rough.iter().zip(shades.chunks(4)) {
                    let total = |channel: usize| four.iter().map(|shade| shade.rgb[channel]).sum::<f32>();
                    pixels[k] = opaque([0, 1, 2].map(|channel| 0.25 * total(channel)));
                }
            }
        }
        Some(())
    };
    rgba.par_chunks_mut(width as usize).zip(rows.clone()).try_for_each(fill_row)?;
    if cancelled() { None } else { RgbaImage::from_raw(width, rows.len() as u32, rgba.into_flattened()) }
}

#[inline]
fn opaque([r, g, b]: [f32; 3]) -> [u8; 4] {
    [(r + 0.5) as u8, (g + 0.5) as u8, (b + 0.5) as u8, 255]
}
