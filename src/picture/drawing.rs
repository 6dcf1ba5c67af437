//! Overlays as a list of six plain shapes, which the window, PNG and SVG all paint.
//!
//! Lengths are in points. Builders clip to the canvas, so painters meet only modest, finite numbers.

use super::Colour;
use crate::scene::CanvasPoint;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub width: f32,
    pub colour: Colour,
}

impl Stroke {
    pub const NONE: Self = Self::new(0.0, Colour::CLEAR);

    pub const fn new(width: f32, colour: Colour) -> Self {
        Self { width, colour }
    }

    pub fn is_visible(self) -> bool {
        self.width > 0.0 && self.colour.a > 0
    }
}

/// Strokes are centred on the outline. An invisible fill or stroke is skipped.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Rectangles `[left, top, right, bottom]` that look alike. There may be very many.
    Boxes {
        rects: Vec<[f32; 4]>,
        fill: Colour,
        stroke: Stroke,
    },
    Disc {
        centre: CanvasPoint,
        radius: f32,
        fill: Colour,
        stroke: Stroke,
    },
    /// An open polyline.
    Line {
        points: Vec<CanvasPoint>,
        stroke: Stroke,
    },
    /// A closed, convex polygon.
    Polygon {
        points: Vec<CanvasPoint>,
        fill: Colour,
        stroke: Stroke,
    },
    /// Boxes with curved sides, cut into convex `quads` that are filled and `edges` that are stroked.
    Patches {
        quads: Vec<[CanvasPoint; 4]>,
        edges: Vec<[CanvasPoint; 2]>,
        fill: Colour,
        stroke: Stroke,
    },
    Text(Text),
}

/// One line in DejaVu Sans.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub text: String,
    pub at: CanvasPoint,
    /// Which point of the line's box lies at `at`: `[0, 0]` is its top left, `[1, 1]` its bottom right.
    pub anchor: [f32; 2],
    /// The font's em.
    pub size: f32,
    pub colour: Colour,
}

/// Shapes from the bottom to the top.
pub type Drawing = Vec<Shape>;
