//! PNG, written a band at a time, so that the largest picture needs no more memory than a small one.

use std::io::{self, Write};
use std::ops::Range;

use super::sheet::bands;
use super::{ExportError, Task};
use crate::scene::{PNG_KEYWORD, Scene};

/// Pixels that are held in memory at a time.
const BAND_PIXELS: u32 = 1 << 21;

/// `band` gives opaque RGBA for some rows. The scene, if any, is stored in a text chunk.
pub fn write(
    out: &mut dyn Write,
    size: [u32; 2],
    scene: Option<&Scene>,
    mut band: impl FnMut(Range<u32>) -> Result<Vec<u8>, ExportError>,
) -> Result<(), ExportError> {
    let mut encoder = png::Encoder::new(out, size[0], size[1]);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.set_deflate_compression(png::DeflateCompression::Level(4));
    if let Some(scene) = scene {
        encoder.add_itxt_chunk(PNG_KEYWORD.into(), scene.to_toml()).map_err(io::Error::from)?;
    }
    let mut writer = encoder.write_header().map_err(io::Error::from)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(io::Error::from)?;
    for rows in bands(size, BAND_PIXELS) {
        let rgb: Vec<_> = band(rows)?.as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
        stream.write_all(rgb.as_flattened())?;
    }
    stream.finish().map_err(io::Error::from)?;
    Ok(writer.finish().map_err(io::Error::from)?)
}

/// The same for opaque RGBA that is held whole.
pub fn write_held(
    out: &mut dyn Write,
    size: [u32; 2],
    scene: Option<&Scene>,
    rgba: &[u8],
    task: &Task,
) -> Result<(), ExportError> {
    let offset = |row: u32| 4 * (row * size[0]) as usize;
    write(out, size, scene, |rows| {
        task.proceed()?;
        Ok(rgba[offset(rows.start)..offset(rows.end)].to_vec())
    })
}
