//! Turns boxes, cycles and orbits in a plane into shapes on a canvas.

mod axes;
mod boxes;

mod markers;
mod orbits;
mod patches;
mod paths;

pub use axes::{coordinate, round_step};
pub use boxes::opacity;
pub use boxes::{bounds_of, layer_of, lens_of};

pub use markers::Marker;
use num_complex::Complex64;
pub use orbits::DOTS;

use super::{Colour, Drawing, Palette, Shape, Stroke, Text, font};
use crate::scene::{CanvasPoint, Viewport};

/// A drawing in the making. Later calls draw on top, and everything is clipped to the viewport.
pub struct Overlay {
    pub viewport: Viewport,
    pub palette: &'static Palette,
    /// Multiplies the size of lines, markers and text: 1 as a rule, more on a projector.
    pub weight: f32,
    pub shapes: Drawing,
}

impl Overlay {
    pub fn new(viewport: Viewport, palette: &'static Palette, weight: f32) -> Self {
        Self { viewport, palette, weight, shapes: Drawing::new() }
    }

    /// Text beside the point `z`, on a plate that keeps it readable.
    pub fn label(&mut self, z: Complex64, text: impl Into<String>, colour: Colour) {
        let [x, y] = self.viewport.to_canvas(z);
        if self.viewport.shows([x, y], 0.0) {
            let gap = 7.0 * self.weight;
            self.plate([x + gap, y - gap], [0.0, 1.0], text.into(), colour);
        }
    }

    /// Text on a plate at a place on the canvas.
    pub fn plate(&mut self, at: CanvasPoint, anchor: [f32; 2], text: String, colour: Colour) {
        let size = 11.0 * self.weight;
        let text = Text { text, at, anchor, size, colour };
        let [left, top, right, bottom] = font::extent(&text);
        let rects = vec![[left - 0.2 * size, top, right + 0.2 * size, bottom]];
        self.shapes.push(Shape::Boxes { rects, fill: self.palette.paper.faded(0.7), stroke: Stroke::NONE });
        self.shapes.push(Shape::Text(text));
    }

    /// Draws with places of the picture's own plane.
    fn flatly(&mut self, draw: impl FnOnce(&mut Self)) {
        let viewport = self.viewport;
        self.viewport = viewport.flat();
        draw(self);
        self.viewport = viewport;
    }

    fn stroke(&self, width: f32, colour: Colour) -> Stroke {
        Stroke::new(width * self.weight, colour)
    }
}
