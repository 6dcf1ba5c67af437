//! Painting an overlay's shapes with egui.

use std::sync::Arc;

use egui::emath::TSTransform;
use egui::epaint::{CircleShape, Mesh, TessellationOptions, Tessellator, Vertex};
use egui::{
    Color32, ColorImage, Context, FontId, Painter, Pos2, Rect, TextureHandle, TextureOptions, Vec2, pos2,
};
use image::RgbaImage;

use crate::picture::{Colour, Drawing, Shape, Stroke, Text};

const QUAD: [u32; 6] = [0, 1, 2, 0, 2, 3];

pub fn colour(Colour { r, g, b, a }: Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(r, g, b, a)
}

/// A drawing made ready for egui, which can be done on any thread.
pub struct Tessellated {
    shapes: Vec<Part>,
    origin: Pos2,
}

enum Part {
    Shape(egui::Shape),
    /// Only the UI thread has the fonts.
    Text(Text),
}

impl Tessellated {
    /// For a canvas whose top left corner is `origin`, with `scale` pixels a point.
    pub fn new(drawing: Drawing, origin: Pos2, scale: f32) -> Self {
        let place = |at: [f32; 2]| origin + Vec2::from(at);
        let path = |points: Vec<[f32; 2]>| points.into_iter().map(place).collect();
        let pen = |stroke: Stroke| egui::Stroke::new(stroke.width, colour(stroke.colour));
        let convert = |shape| {
            Part::Shape(match shape {
                Shape::Boxes { rects, fill, stroke } => {
                    egui::Shape::Mesh(Arc::new(boxes(&rects, fill, stroke, origin, scale)))
                }
                Shape::Disc { centre, radius, fill, stroke } => {
                    // egui strokes a circle on its outside.
                    let radius = (radius - 0.5 * stroke.width).max(0.0);
                    CircleShape { center: place(centre), radius, fill: colour(fill), stroke: pen(stroke) }
                        .into()
                }
                Shape::Line { points, stroke } => egui::Shape::line(path(points), pen(stroke)),
                Shape::Polygon { points, fill, stroke } => {
                    egui::Shape::convex_polygon(path(points), colour(fill), pen(stroke))
                }
                Shape::Patches { quads, edges, fill, stroke } => {
                    let mut mesh = Mesh::default();
                    for quad in quads {
                        let first = mesh.vertices.len() as u32;
                        mesh.vertices.extend(quad.map(|at| Vertex::untextured(place(at), colour(fill))));
                        mesh.indices.extend(QUAD.map(|corner| first + corner));
                    }
                    let options =
                        TessellationOptions { round_line_segments_to_pixels: false, ..Default::default() };
                    let mut tessellator = Tessellator::new(scale, options, [1; 2], Vec::new());
                    for edge in edges {
                        tessellator.tessellate_line_segment(edge.map(place), pen(stroke), &mut mesh);
                    }
                    egui::Shape::Mesh(Arc::new(mesh))
                }
                Shape::Text(text) => return Part::Text(text),
            })
        };
        Self { shapes: drawing.into_iter().map(convert).collect(), origin }
    }

    /// `moved` takes the drawing from where it was made to where it belongs now.
    pub fn paint(&self, painter: &Painter, moved: TSTransform) {
        for part in &self.shapes {
            match part {
                Part::Shape(shape) => {
                    let mut shape = shape.clone();
                    if moved != TSTransform::IDENTITY {
                        shape.transform(moved);
                    }
                    painter.add(shape);
                }
                Part::Text(Text { text, at, anchor, size, colour: ink }) => {
                    let galley =
                        painter.layout_no_wrap(text.clone(), FontId::proportional(*size), colour(*ink));
                    let corner =
                        moved * (self.origin + Vec2::from(*at)) - galley.size() * Vec2::from(*anchor);
                    painter.galley(corner, galley, colour(*ink));
                }
            }
        }
    }
}

/// One mesh for all the rectangles, on whole pixels: crisp, and far cheaper than egui's feathering.
fn boxes(rects: &[[f32; 4]], fill: Colour, stroke: Stroke, origin: Pos2, scale: f32) -> Mesh {
    const FRAME: [u32; 24] = [0, 1, 5, 0, 5, 4, 1, 2, 6, 1, 6, 5, 2, 3, 7, 2, 7, 6, 3, 0, 4, 3, 4, 7];
    // An outline is a whole number of pixels wide, and as much fainter as that makes it wider.
    let thickness = (stroke.width * scale).round().max(1.0);
    let outline = colour(stroke.colour.faded((stroke.width * scale / thickness).min(1.0)));
    let before = (thickness / 2.0).floor();
    let after = (thickness / 2.0).ceil();
    let fill = colour(fill);
    let corners = |[left, top, right, bottom]: [f32; 4], colour| {
        [(left, top), (right, top), (right, bottom), (left, bottom)]
            .map(|(x, y)| Vertex::untextured(pos2(x / scale, y / scale), colour))
    };
    let mut mesh = Mesh::default();
    let mut add = |vertices: &[Vertex], triangles: &[u32]| {
        let first = mesh.vertices.len() as u32;
        mesh.vertices.extend_from_slice(vertices);
        mesh.indices.extend(triangles.iter().map(|corner| first + corner));
    };
    for rect in rects {
        let [left, top, right, bottom] = [0, 1, 2, 3].map(|k| ((rect[k] + origin[k % 2]) * scale).round());
        let right = right.max(left + 1.0);
        let bottom = bottom.max(top + 1.0);
        if fill.a() > 0 {
            add(&corners([left, top, right, bottom], fill), &QUAD);
        }
        if stroke.is_visible() {
            let outer = [left - before, top - before, right + after, bottom + after];
            let x = left + after;
            let y = top + after;
            let inner = [x, y, (right - before).max(x), (bottom - before).max(y)];
            add([corners(outer, outline), corners(inner, outline)].as_flattened(), &FRAME);
        }
    }
    mesh
}

/// Paints a few shapes, with their top left corner at `origin`.
pub fn paint_at(painter: &Painter, origin: Pos2, drawing: Drawing) {
    Tessellated::new(drawing, origin, painter.pixels_per_point()).paint(painter, TSTransform::IDENTITY);
}

/// Copying a 4K image takes longer than a frame, so this is called off the UI thread.
pub fn load_texture(ctx: &Context, image: &RgbaImage) -> TextureHandle {
    let size = [image.width() as usize, image.height() as usize];
    ctx.load_texture("picture", ColorImage::from_rgba_premultiplied(size, image), TextureOptions::LINEAR)
}

pub fn paint_texture(painter: &Painter, texture: &TextureHandle, rect: Rect, tint: Color32) {
    painter.image(texture.id(), rect, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), tint);
}
