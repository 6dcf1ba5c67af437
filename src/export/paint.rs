//! Painting a drawing into pixels.

use tiny_skia::{FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, PixmapMut, Rect, Transform};

use super::task::{ExportError, Task};
use crate::picture::{Colour, Shape, Stroke, font};
use crate::scene::CanvasPoint;

/// tiny-skia's quick routines need both sides of a pixmap to be shorter than 8192.
pub const LARGEST_TILE: u32 = 4096;
/// Boxes between two looks at whether the picture is still wanted. Each may cover the tile.
const RUN: usize = 16;

/// Paints the part of `shapes` that falls on a tile whose top left pixel is `corner`.
pub fn paint(
    pixmap: PixmapMut,
    corner: [u32; 2],
    scale: f32,
    shapes: &[Shape],
    task: &Task,
) -> Result<(), ExportError> {
    let transform =
        Transform::from_scale(scale, scale).post_translate(-(corner[0] as f32), -(corner[1] as f32));
    let mut painter = Painter { pixmap, transform };
    for shape in shapes {
        task.proceed()?;
        match shape {
            Shape::Boxes { rects, fill, stroke } => {
                for rects in rects.chunks(RUN) {
                    task.proceed()?;
                    painter.boxes(rects, *fill, *stroke);
                }
            }
            Shape::Disc { centre: [x, y], radius, fill, stroke } => {
                painter.path(PathBuilder::from_circle(*x, *y, *radius), *fill, *stroke);
            }
            Shape::Line { points, stroke } => painter.path(through(points, false), Colour::CLEAR, *stroke),
            Shape::Polygon { points, fill, stroke } => painter.path(through(points, true), *fill, *stroke),
            Shape::Patches { quads, edges, fill, stroke } => {
                painter.path(painter.outlines(quads), *fill, Stroke::NONE);
                for edges in edges.chunks(RUN) {
                    task.proceed()?;
                    painter.path(painter.outlines(edges), Colour::CLEAR, *stroke);
                }
            }
            Shape::Text(text) => painter.path(font::outline(text), text.colour, Stroke::NONE),
        }
    }
    Ok(())
}

fn through(points: &[CanvasPoint], closed: bool) -> Option<Path> {
    let (&[x, y], rest) = points.split_first()?;
    let mut path = PathBuilder::new();
    path.move_to(x, y);
    rest.iter().for_each(|&[x, y]| path.line_to(x, y));
    if closed {
        path.close();
    }
    path.finish()
}

fn solid(colour: Colour) -> Paint<'static> {
    // The low-precision pipeline leaves translucent colours a little off, and opaque pixels not quite so.
    let mut paint = Paint { force_hq_pipeline: true, ..Paint::default() };
    paint.set_color_rgba8(colour.r, colour.g, colour.b, colour.a);
    paint
}

struct Painter<'a> {
    pixmap: PixmapMut<'a>,
    transform: Transform,
}

impl Painter<'_> {
    fn path(&mut self, path: Option<Path>, fill: Colour, stroke: Stroke) {
        let Some(path) = path else { return };
        if fill.a > 0 {
            self.pixmap.fill_path(&path, &solid(fill), FillRule::Winding, self.transform, None);
        }
        if stroke.is_visible() {
            let pen = tiny_skia::Stroke {
                width: stroke.width,
                line_cap: LineCap::Butt,
                line_join: LineJoin::Round,
                ..Default::default()
            };
            self.pixmap.stroke_path(&path, &solid(stroke.colour), &pen, self.transform, None);
        }
    }

    /// One path through those of the polygons, or segments, that come near the tile.
    fn outlines<const CORNERS: usize>(&self, polygons: &[[CanvasPoint; CORNERS]]) -> Option<Path> {
        const MARGIN: f32 = 4.0;
        let top = -self.transform.ty / self.transform.sy - MARGIN;
        let bottom = top + self.pixmap.height() as f32 / self.transform.sy + 2.0 * MARGIN;
        let mut path = PathBuilder::new();
        for corners in polygons {
            if corners.iter().any(|&[_, y]| y >= top) && corners.iter().any(|&[_, y]| y <= bottom) {
                path.move_to(corners[0][0], corners[0][1]);
                corners[1..].iter().for_each(|&[x, y]| path.line_to(x, y));
            }
        }
        path.finish()
    }

    /// An outline is four thin rectangles, which is far quicker than a stroked path, and sharper.
    fn boxes(&mut self, rects: &[[f32; 4]], fill: Colour, stroke: Stroke) {
        let inside = solid(fill);
        let outline = solid(stroke.colour);
        let h = 0.5 * stroke.width;
        for &[left, top, right, bottom] in rects {
            if fill.a > 0 {
                self.rectangle([left, top, right, bottom], &inside);
            }
            if stroke.is_visible() {
                self.rectangle([left - h, top - h, right + h, top + h], &outline);
                self.rectangle([left - h, bottom - h, right + h, bottom + h], &outline);
                self.rectangle([left - h, top + h, left + h, bottom - h], &outline);
                self.rectangle([right - h, top + h, right + h, bottom - h], &outline);
            }
        }
    }

    fn rectangle(&mut self, [left, top, right, bottom]: [f32; 4], paint: &Paint) {
        let Transform { sx: scale, tx, ty, .. } = self.transform;
        let left = (left * scale + tx).max(0.0);
        let top = (top * scale + ty).max(0.0);
        let right = (right * scale + tx).min(self.pixmap.width() as f32);
        let bottom = (bottom * scale + ty).min(self.pixmap.height() as f32);
        // tiny-skia places edges to 1/256 of a pixel, and expects them to differ.
        if let Some(rect) =
            Rect::from_ltrb(left, top, right, bottom).filter(|rect| rect.width().min(rect.height()) > 0.01)
        {
            self.pixmap.fill_rect(rect, paint, Transform::identity(), None);
        }
    }
}
