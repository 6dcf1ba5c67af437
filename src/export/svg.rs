//! SVG: boxes, markers and text as vectors, over embedded images of the backdrop.

use std::fmt::{self, Display};
use std::io::{self, Write};

use base64::engine::general_purpose::STANDARD;
use base64::write::EncoderWriter;

use super::raster::write_png;
use super::sheet::{Panel, Sheet, bands};
use super::task::{ExportError, Task};
use crate::picture::{Colour, Shape, Stroke, Text, font};
use crate::scene::{CanvasPoint, SCENE_KEYWORD, Scene};

/// New pixels in one embedded image. With its overlap, even noise then encodes in less than 10 MB.
const IMAGE_PIXELS: u32 = 1920 * 1000;
/// Down to this many pixels across, a viewer shows no seam between the bands of a backdrop.
const SMALLEST_SEAMLESS: u32 = 512;
/// Polygons in one element, since parsers limit the length of an attribute.
const MOST_IN_A_PATH: usize = 2000;

/// A file of its own, which holds its scene.
pub fn write(
    out: &mut dyn Write,
    sheet: &Sheet,
    title: &str,
    scene: &Scene,
    task: &Task,
) -> Result<(), ExportError> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write_start(out, sheet, title)?;
    writeln!(out, r#"<metadata id="{SCENE_KEYWORD}">{}</metadata>"#, Escaped(&scene.to_toml()))?;
    write_rest(out, sheet, scene.palette().paper, "panel", task)
}

/// The element alone, as HTML takes it. Its identifiers begin with `prefix`.
pub fn write_element(
    out: &mut dyn Write,
    sheet: &Sheet,
    title: &str,
    paper: Colour,
    prefix: &str,
    task: &Task,
) -> Result<(), ExportError> {
    write_start(out, sheet, title)?;
    write_rest(out, sheet, paper, prefix, task)
}

fn write_start(out: &mut dyn Write, sheet: &Sheet, title: &str) -> io::Result<()> {
    let [width, height] = sheet.size;
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#)?;
    write!(out, r#" width="{width}" height="{height}" viewBox="0 0 {width} {height}""#)?;
    writeln!(out, r#" font-family="'DejaVu Sans', Verdana, sans-serif" stroke-linejoin="round">"#)?;
    writeln!(out, "<title>{}</title>", Escaped(title))
}

fn write_rest(
    out: &mut dyn Write,
    sheet: &Sheet,
    paper: Colour,
    prefix: &str,
    task: &Task,
) -> Result<(), ExportError> {
    let [width, height] = sheet.size;
    writeln!(out, r#"<rect width="{width}" height="{height}"{}/>"#, SvgInk("fill", paper))?;
    for (index, panel) in sheet.panels.iter().enumerate() {
        let [x, y] = panel.corner;
        let [width, height] = panel.size();
        writeln!(
            out,
            r#"<clipPath id="{prefix}{index}"><rect width="{width}" height="{height}"/></clipPath>"#
        )?;
        writeln!(out, r#"<g transform="translate({x} {y})" clip-path="url(#{prefix}{index})">"#)?;
        if !panel.backdrop.is_plain() {
            let report = |share: f32| task.report((index as f32 + share) / sheet.panels.len() as f32);
            write_backdrop(out, panel, task, report)?;
        }
        writeln!(out, r#"<g transform="scale({})">"#, panel.backdrop.viewport.scale)?;
        panel.drawing.iter().try_for_each(|shape| write_shape(out, shape))?;
        writeln!(out, "</g></g>")?;
    }
    Ok(writeln!(out, "</svg>")?)
}

/// An image for each band, since libxml2 limits an attribute to 10 MB.
///
/// A viewer that scales the picture softens each image's edges, and the paper would show between two
/// that only met. So each begins with the last rows of the one above, enough to fill a pixel of the viewer.
fn write_backdrop(
    out: &mut dyn Write,
    panel: &Panel,
    task: &Task,
    report: impl Fn(f32),
) -> Result<(), ExportError> {
    let size @ [width, height] = panel.size();
    let overlap = width.max(height).div_ceil(SMALLEST_SEAMLESS);
    for rows in bands(size, IMAGE_PIXELS) {
        report(rows.start as f32 / height as f32);
        let top = rows.start.saturating_sub(overlap);
        let height = rows.end - top;

        write!(out, r#"<image y="{top}" width="{width}" height="{height}""#)?;
        write!(out, r#" xlink:href="data:image/png;base64,"#)?;
        let mut encoded = EncoderWriter::new(&mut *out, &STANDARD);
        write_png(&mut encoded, panel.ground(top..rows.end, task)?)?;
        writeln!(encoded.finish()?, r#""/>"#)?;
    }
    Ok(())
}

fn write_shape(out: &mut dyn Write, shape: &Shape) -> io::Result<()> {
    match shape {
        // As elements of their own, boxes can be edited, and shared edges blend as they do in pixels.
        Shape::Boxes { rects, fill, stroke } if stroke.is_visible() => {
            writeln!(out, "<g{}>", SvgStyle(*fill, *stroke))?;
            for [left, top, right, bottom] in rects {
                let width = (right - left).max(0.01);
                let height = (bottom - top).max(0.01);
                writeln!(
                    out,
                    r#"<rect x="{left:.2}" y="{top:.2}" width="{width:.2}" height="{height:.2}"/>"#
                )?;
            }
            writeln!(out, "</g>")
        }
        Shape::Boxes { rects, fill, stroke } => {
            for rects in rects.chunks(MOST_IN_A_PATH) {
                write!(out, r#"<path{} d=""#, SvgStyle(*fill, *stroke))?;
                for [left, top, right, bottom] in rects {
                    write!(out, "M{left:.2} {top:.2}H{right:.2}V{bottom:.2}H{left:.2}Z")?;
                }
                writeln!(out, r#""/>"#)?;
            }
            Ok(())
        }
        Shape::Patches { quads, edges, fill, stroke } => {
            write_paths(out, quads, SvgStyle(*fill, Stroke::NONE))?;
            write_paths(out, edges, SvgStyle(Colour::CLEAR, *stroke))
        }
        Shape::Disc { centre: [x, y], radius, fill, stroke } => {
            writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}"{}/>"#, SvgStyle(*fill, *stroke))
        }
        Shape::Line { points, stroke } => {
            writeln!(out, r#"<polyline points="{}"{}/>"#, Points(points), SvgStyle(Colour::CLEAR, *stroke))
        }
        Shape::Polygon { points, fill, stroke } => {
            writeln!(out, r#"<polygon points="{}"{}/>"#, Points(points), SvgStyle(*fill, *stroke))
        }
        Shape::Text(line @ Text { text, size, colour, .. }) => {
            let [x, y] = font::origin(line);
            let fill = SvgInk("fill", *colour);
            write!(out, r#"<text x="{x:.2}" y="{y:.2}" font-size="{size:.2}" xml:space="preserve"{fill}>"#)?;
            writeln!(out, "{}</text>", Escaped(text))
        }
    }
}

fn write_paths<const CORNERS: usize>(
    out: &mut dyn Write,
    polygons: &[[CanvasPoint; CORNERS]],
    style: SvgStyle,
) -> io::Result<()> {
    for polygons in polygons.chunks(MOST_IN_A_PATH) {
        write!(out, r#"<path{style} d=""#)?;
        polygons.iter().try_for_each(|corners| write!(out, "M{}", Points(corners)))?;
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

/// The attributes for a colour, as `fill` or `stroke`.
struct SvgInk(&'static str, Colour);

impl Display for SvgInk {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self(role, Colour { r, g, b, a }) = *self;
        match a {
            0 => write!(out, r#" {role}="none""#),
            255 => write!(out, r##" {role}="#{r:02x}{g:02x}{b:02x}""##),
            _ => {
                let opaque = Self(role, Colour { a: 255, ..self.1 });
                write!(out, r#"{opaque} {role}-opacity="{:.2}""#, f32::from(a) / 255.0)
            }
        }
    }
}

struct SvgStyle(Colour, Stroke);

impl Display for SvgStyle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self(fill, stroke) = *self;
        SvgInk("fill", fill).fmt(out)?;
        if stroke.is_visible() {
            write!(out, r#"{} stroke-width="{:.2}""#, SvgInk("stroke", stroke.colour), stroke.width)?;
        }
        Ok(())
    }
}

struct Points<'a>(&'a [CanvasPoint]);

impl Display for Points<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|[x, y]| write!(out, "{x:.2},{y:.2} "))
    }
}

/// Text that stays text in XML.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '\t' | '\n' => character.fmt(out),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => out.write_str(" "),
            _ => character.fmt(out),
        })
    }
}
