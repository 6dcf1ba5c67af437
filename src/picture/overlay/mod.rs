//! Turns boxes, cycles and orbits in a plane into shapes on a canvas.

mod axes;
mod boxes;
mod contour;
mod heat;
mod labels;
mod markers;
mod orbits;
mod patches;
mod paths;

pub use axes::{coordinate, round_step};
pub use boxes::{bounds_of, layer_of, lens_of, opacity};
pub use heat::takes_heat;
pub use markers::Marker;
pub use orbits::DOTS;

use super::{Colour, Drawing, Palette, Stroke};
use crate::scene::{BoxColours, Scene, Viewport};

/// A drawing in the making. Later calls draw on top, and everything is clipped to the viewport.
pub struct Overlay {
    pub viewport: Viewport,
    pub palette: &'static Palette,
    /// Multiplies the size of lines, markers and text: 1 as a rule, more on a projector.
    pub weight: f32,
    pub box_colours: BoxColours,
    pub shapes: Drawing,
    /// Where text stands.
    written: Vec<[f32; 4]>,
}

impl Overlay {
    pub fn new(viewport: Viewport, palette: &'static Palette, weight: f32) -> Self {
        Self {
            viewport,
            palette,
            weight,
            box_colours: BoxColours::default(),
            shapes: Drawing::new(),
            written: Vec::new(),
        }
    }

    /// In the scene's colours.
    pub fn of(scene: &Scene, viewport: Viewport, weight: f32) -> Self {
        Self { box_colours: scene.appearance.boxes, ..Self::new(viewport, scene.palette(), weight) }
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
