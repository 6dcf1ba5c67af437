//! The backdrop that is a proof. A pixel has a fate's colour only if all of it is proved to have that fate.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use image::RgbaImage;

use super::Cancelled;
use super::shading::mix;
use crate::cells::{CellFate, CellsProblem, CellsRequest, Classifier, Grid, Tiling};
use crate::formula::FamilyText;
use crate::number::{Interval, Rect};
use crate::picture::{Colour, Key, Palette};
use crate::scene::Viewport;
use crate::search::{Control, Error};

/// A cell at least so many pixels wide is outlined.
const OUTLINED: f64 = 7.0;
/// Above every colour, so that it wins wherever cells share a pixel.
const UNKNOWN: u32 = u32::MAX;

/// Where a proved picture's cells come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Proof {
    /// They are as fine as the pixels.
    Pixels(FamilyText),
    /// They are those of a classification, as far as the pixels can show them.
    Classification(CellsRequest),
}

#[derive(Clone)]
pub struct ProvedPicture {
    pub classifier: Arc<Classifier>,
    /// No cell is finer.
    least_side: f64,
    /// Nothing is drawn outside this.
    frame: Rect,
}

impl Proof {
    pub fn read(&self) -> Result<ProvedPicture, Error> {
        match self {
            Self::Pixels(text) => Ok(ProvedPicture {
                classifier: Classifier::new(text)?.into(),
                least_side: 0.0,
                frame: Rect::ENTIRE,
            }),
            Self::Classification(request) => {
                let CellsProblem { classifier, grid, .. } = CellsProblem::new(request.clone())?;
                Ok(ProvedPicture {
                    classifier,
                    least_side: grid.finest,
                    frame: if request.region.is_some() { grid.covered } else { Rect::ENTIRE },
                })
            }
        }
    }
}

pub fn fate_colour(fate: CellFate, palette: &Palette) -> Colour {
    match fate {
        CellFate::Escapes => palette.escaped,
        CellFate::Attracted(period) => palette.period(period),
        CellFate::Unknown => palette.julia,
    }
}

impl ProvedPicture {
    /// The cells that a view shows.
    pub fn grid(&self, viewport: &Viewport) -> Option<Grid> {
        let [left, bottom, right, top] = viewport.bounds();
        let area =
            Rect { re: Interval::new(left, right), im: Interval::new(bottom, top) }.intersect(&self.frame)?;
        let mut grid = Grid::covering(&area, viewport.pixel().max(self.least_side));
        grid.covered = grid.covered.intersect(&self.frame)?;
        Some(grid)
    }

    pub fn keys(&self, palette: &Palette) -> Vec<Key> {
        let key = |fate, text: String| Key::swatch(fate_colour(fate, palette), text);
        let mut periods: Vec<_> = self.classifier.traps().into_iter().map(|(_, period)| period).collect();
        periods.sort_unstable();
        periods.dedup();
        let mut keys = vec![key(CellFate::Escapes, "Proved to escape".into())];
        if self.classifier.name.is_some() {
            keys.push(Key::periods("Attracted, by period"));
        }
        keys.extend(
            periods
                .into_iter()
                .map(|period| key(CellFate::Attracted(period), format!("Proved attracted, period {period}"))),
        );
        keys.push(key(CellFate::Unknown, "Unknown".into()));
        keys
    }

    /// Some opaque rows, on the current rayon pool. `None` if cancelled.
    pub(super) fn render(
        &self,
        viewport: &Viewport,
        rows: Range<u32>,
        palette: &Palette,
        cancelled: Cancelled,
    ) -> Option<RgbaImage> {
        let [width, height] = viewport.pixels();
        let per_unit = viewport.pixel().recip();
        let centre = viewport.view.centre;
        let canvas: Vec<_> = (0..width as usize * rows.len()).map(|_| AtomicU32::new(0)).collect();
        let control = Control::new();
        let in_pixels = |Rect { re, im }: Rect| {
            let across = [re.lo(), re.hi()].map(|x| (x - centre.re) * per_unit + 0.5 * f64::from(width));
            let down = [im.hi(), im.lo()]
                .map(|y| (centre.im - y) * per_unit / viewport.view.stretch + 0.5 * f64::from(height));
            [across, down]
        };
        let frame = in_pixels(self.frame);
        let paint = |leaves: &[(Rect, CellFate)]| {
            if cancelled() {
                control.stop();
            }
            for &(cell, fate) in leaves {
                // An unknown cell takes every pixel that it touches. No cells of different fates touch, and a
                // decided one takes no pixel that reaches out of the frame.
                let sides = in_pixels(cell);
                let [[left, right], [top, bottom]] = [0, 1].map(|axis| {
                    let [low, high] = sides[axis];
                    let [first, last] = frame[axis];
                    if fate == CellFate::Unknown {
                        [low.floor(), high.ceil()]
                    } else {
                        [(low + 0.5).floor().max(first.ceil()), (high + 0.5).floor().min(last.floor())]
                    }
                });
                let fill = fate_colour(fate, palette);
                let [fill, edge] = [0.0, if right - left >= OUTLINED { 0.14 } else { 0.0 }].map(|strength| {
                    if fate == CellFate::Unknown { UNKNOWN } else { packed(fill, strength, palette) }
                });
                for row in (top as u32).max(rows.start)..(bottom as u32).min(rows.end) {
                    let line = &canvas[(row - rows.start) as usize * width as usize..];
                    for column in left as u32..(right as u32).min(width) {
                        let is_edge = f64::from(row) == top || f64::from(column) == left;
                        line[column as usize].fetch_max(if is_edge { edge } else { fill }, Relaxed);
                    }
                }
            }
        };
        let height_of = |row: u32| {
            centre.im + (0.5 * f64::from(height) - f64::from(row)) * viewport.pixel() * viewport.view.stretch
        };
        let heights = Interval::new(height_of(rows.end), height_of(rows.start));
        if let Some(grid) = self.grid(viewport) {
            Tiling::new(&self.classifier, grid, &control).between(heights).run(paint);
        }
        let colour = |pixel: AtomicU32| match pixel.into_inner() {
            0 => packed(palette.paper, 0.0, palette),
            UNKNOWN => packed(palette.julia, 0.0, palette),
            colour => colour,
        };
        let rgba = canvas.into_iter().flat_map(|pixel| (colour(pixel) << 8 | 255).to_be_bytes()).collect();
        if cancelled() { None } else { RgbaImage::from_raw(width, rows.len() as u32, rgba) }
    }
}

/// The colour with this much ink in it, as a number above 0 and below `UNKNOWN`.
fn packed(colour: Colour, strength: f32, palette: &Palette) -> u32 {
    let [r, g, b] =
        mix(colour.channels(), palette.ink.channels(), strength).map(|channel| (channel + 0.5) as u8);
    u32::from_be_bytes([1, r, g, b])
}
