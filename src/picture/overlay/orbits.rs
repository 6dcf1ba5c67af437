//! What a scene adds to its planes in floating point: orbits, and the chosen parameter.

use num_complex::Complex64;

use super::{Marker, Overlay, bounds_of};
use crate::cells::Persistence;
use crate::picture::{Colour, Shape, Stroke};
use crate::scene::{Layer, Scene};

/// Steps drawn with arrows, which fade as they go.
const ARROWS: usize = 12;
/// Steps drawn as dots, over all orbits of one kind: enough to trace the edge of a Siegel disc.
pub const DOTS: usize = 3000;

impl Overlay {
    /// The axes of the parameter plane, and a ring around the scene's parameter.
    pub fn parameter_plane(&mut self, scene: &Scene) {
        if scene.layers.shows(Layer::Axes) {
            self.axes("i");
        }
        let Some((value, name)) = scene.parameter().zip(scene.varied()) else { return };
        let at = self.viewport.to_canvas(value);
        let colour = self.palette.selection;
        if self.viewport.shows(at, 0.0) {
            self.shapes.push(Shape::Disc {
                centre: at,
                radius: 10.5 * self.weight,
                fill: self.palette.paper.faded(0.45),
                stroke: Stroke::NONE,
            });
            self.marker(at, Marker::Ring, 4.5, colour);
            self.marker(at, Marker::Circle, 1.6, colour);
            self.plate([at[0] + 12.0 * self.weight, at[1] - 8.0 * self.weight], [0.0, 1.0], name, colour);
        }
    }

    /// The box of parameters on which the cycle persists.
    pub fn persistence(&mut self, Persistence { rect, .. }: &Persistence) {
        let colour = self.palette.selection;
        self.rectangle(bounds_of(rect), colour.faded(0.12), 1.4, colour);
    }

    pub fn orbit_through(&mut self, points: &[Complex64], colour: Colour) {
        for (step, pair) in points.windows(2).take(ARROWS).enumerate() {
            self.arrow(pair[0], pair[1], 4.0, 0.9, colour.faded(1.0 - step as f32 / (ARROWS + 2) as f32));
        }
        let mut rects = Vec::new();
        let half = 0.9 * self.weight;
        for (step, &z) in points.iter().enumerate() {
            let [x, y] = self.viewport.to_canvas(z);
            if !self.viewport.shows([x, y], 0.0) {
                continue;
            }
            if step <= ARROWS {
                self.marker([x, y], Marker::Circle, 2.6, colour);
            } else {
                rects.push([x - half, y - half, x + half, y + half]);
            }
        }
        self.shapes.push(Shape::Boxes { rects, fill: colour, stroke: Stroke::NONE });
    }
}
