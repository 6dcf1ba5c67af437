//! A figure laid out: panels, each a backdrop with a drawing on top.

use std::ops::Range;

use image::{RgbaImage, imageops};
use rayon::prelude::*;
use tiny_skia::PixmapMut;

use super::paint::{LARGEST_TILE, paint};
use super::task::{ExportError, Task};
use crate::picture::{Drawing, Prepared, Quality};

/// Rows that one thread paints at a time.
const STRIP_ROWS: u32 = 128;

pub struct Panel {
    /// The top left pixel on the sheet.
    pub corner: [u32; 2],
    pub backdrop: Prepared,
    pub drawing: Drawing,
}

/// The panels tile the sheet.
pub struct Sheet {
    pub size: [u32; 2],
    pub panels: Vec<Panel>,
}

/// Rows of a picture in bands of at most so many pixels.
pub fn bands([width, height]: [u32; 2], pixels: u32) -> impl Iterator<Item = Range<u32>> {
    let rows = (pixels / width).min(LARGEST_TILE);
    (0..height).step_by(rows as usize).map(move |top| top..height.min(top + rows))
}

impl Panel {
    pub fn size(&self) -> [u32; 2] {
        self.backdrop.viewport.pixels()
    }

    /// Some of the panel's rows, without the drawing.
    pub fn ground(&self, rows: Range<u32>, task: &Task) -> Result<RgbaImage, ExportError> {
        self.backdrop.render(rows, Quality::Fine, &|| task.is_cancelled()).ok_or(ExportError::Cancelled)
    }

    /// Paints the drawing over `rgba`, whose first row is `top`.
    pub fn overlay(&self, rgba: &mut [u8], top: u32, task: &Task) -> Result<(), ExportError> {
        let width = self.size()[0] as usize;
        rgba.par_chunks_mut(4 * width * STRIP_ROWS as usize).enumerate().try_for_each(|(index, strip)| {
            let height = (strip.len() / (4 * width)) as u32;
            for left in (0..width).step_by(LARGEST_TILE as usize) {
                let bytes = 4 * left..4 * width.min(left + LARGEST_TILE as usize);
                let mut tile =
                    strip.chunks(4 * width).map(|row| &row[bytes.clone()]).collect::<Vec<_>>().concat();
                if let Some(pixmap) = PixmapMut::from_bytes(&mut tile, bytes.len() as u32 / 4, height) {
                    let corner = [left as u32, top + index as u32 * STRIP_ROWS];
                    paint(pixmap, corner, self.backdrop.viewport.scale, &self.drawing, task)?;
                }
                for (row, painted) in strip.chunks_mut(4 * width).zip(tile.chunks(bytes.len())) {
                    row[bytes.clone()].copy_from_slice(painted);
                }
            }
            Ok(())
        })
    }
}

impl Sheet {
    /// Some rows of the finished picture.
    pub fn band(&self, rows: Range<u32>, task: &Task) -> Result<RgbaImage, ExportError> {
        let mut band = RgbaImage::new(self.size[0], rows.len() as u32);
        for panel in &self.panels {
            let [left, top] = panel.corner;
            let shared = rows.start.max(top)..rows.end.min(top + panel.size()[1]);
            if !shared.is_empty() {
                let mut part = panel.ground(shared.start - top..shared.end - top, task)?;
                panel.overlay(&mut part, shared.start - top, task)?;
                imageops::replace(&mut band, &part, left.into(), (shared.start - rows.start).into());
            }
        }
        Ok(band)
    }

    pub fn whole(&self, task: &Task) -> Result<RgbaImage, ExportError> {
        self.band(0..self.size[1], task)
    }
}
