//! Pixels as files.

use std::io::{self, Write};
use std::ops::Range;

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::codecs::webp::WebPEncoder;
use image::{ImageEncoder, RgbImage, RgbaImage};

use super::sheet::bands;
use super::task::ExportError;
use crate::scene::{SCENE_KEYWORD, Scene};

/// Pixels of a PNG that are held in memory at a time.
const BAND_PIXELS: u32 = 1 << 21;
const DEFLATE_LEVEL: u8 = 4;
/// High, since thin lines show a JPEG's artefacts soonest.
const JPEG_QUALITY: u8 = 92;

/// A PNG with its scene in a text chunk. It is written a `band` at a time, so that the largest picture needs
/// no more memory than a small one. The `image` crate does neither.
pub fn write_scene_png(
    out: &mut dyn Write,
    scene: &Scene,
    mut band: impl FnMut(Range<u32>) -> Result<RgbaImage, ExportError>,
) -> Result<(), ExportError> {
    let size = scene.figure.size.sides();
    let mut encoder = png::Encoder::new(out, size[0], size[1]);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.set_deflate_compression(png::DeflateCompression::Level(DEFLATE_LEVEL));
    encoder.add_itxt_chunk(SCENE_KEYWORD.into(), scene.to_toml()).map_err(io::Error::from)?;
    let mut writer = encoder.write_header().map_err(io::Error::from)?;
    let mut stream = writer.stream_writer_with_size(1 << 16).map_err(io::Error::from)?;
    for rows in bands(size, BAND_PIXELS) {
        stream.write_all(&opaque(band(rows)?))?;
    }
    stream.finish().map_err(io::Error::from)?;
    Ok(writer.finish().map_err(io::Error::from)?)
}

pub fn write_png(out: &mut dyn Write, image: RgbaImage) -> Result<(), ExportError> {
    encode(
        PngEncoder::new_with_quality(out, CompressionType::Level(DEFLATE_LEVEL), FilterType::Adaptive),
        image,
    )
}

pub fn write_jpeg(out: &mut dyn Write, image: RgbaImage) -> Result<(), ExportError> {
    encode(JpegEncoder::new_with_quality(out, JPEG_QUALITY), image)
}

pub fn write_webp(out: &mut dyn Write, image: RgbaImage) -> Result<(), ExportError> {
    encode(WebPEncoder::new_lossless(out), image)
}

fn encode(encoder: impl ImageEncoder, image: RgbaImage) -> Result<(), ExportError> {
    Ok(opaque(image).write_with_encoder(encoder).map_err(io::Error::other)?)
}

fn opaque(image: RgbaImage) -> RgbImage {
    let pixels: Vec<_> = image.as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
    RgbImage::from_raw(image.width(), image.height(), pixels.into_flattened()).expect("each pixel is kept")
}
