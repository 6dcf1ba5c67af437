//! Markers for points, readable whether three are in view or a million.

use num_complex::Complex64;

use super::Overlay;
use crate::picture::{Colour, Shape, Stroke};
use crate::scene::CanvasPoint;

/// With more points than this in view, markers become plain dots.
const MOST_SHAPED: usize = 1500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marker {
    Circle,
    Diamond,
    Triangle,
    Square,
    /// A hollow circle, larger than the others so that it can surround one.
    Ring,
    Cross,
}

impl Overlay {
    /// Marks the points, smaller the more of them are in view.
    pub fn markers(&mut self, points: impl IntoIterator<Item = Complex64>, marker: Marker, colour: Colour) {
        // Points that share a cell of this grid would be drawn on top of each other.
        let cell = self.viewport.scale.recip().max(0.75);
        let [columns, rows] = self.viewport.size.map(|length| (length / cell) as usize + 1);
        let mut taken = vec![0u64; (columns * rows).div_ceil(64)];
        let mut visible = Vec::new();
        for at in points.into_iter().map(|z| self.viewport.to_canvas(z)) {
            if self.viewport.shows(at, 0.0) {
                let index = (at[1] / cell) as usize * columns + (at[0] / cell) as usize;
                let word = &mut taken[index / 64];
                let bit = 1 << (index % 64);
                if *word & bit == 0 {
                    *word |= bit;
                    visible.push(at);
                }
            }
        }
        let radius = (8.5 * (visible.len() as f32).powf(-0.2)).clamp(0.6, 5.5);
        if visible.len() <= MOST_SHAPED {
            visible.into_iter().for_each(|at| self.marker(at, marker, radius, colour));
        } else {
            let half = 0.6 * radius * self.weight;
            let rects = visible.into_iter().map(|[x, y]| [x - half, y - half, x + half, y + half]).collect();
            self.shapes.push(Shape::Boxes { rects, fill: colour, stroke: Stroke::NONE });
        }
    }

    /// One marker at a place on the canvas.
    pub fn marker(&mut self, centre: CanvasPoint, marker: Marker, radius: f32, fill: Colour) {
        let halo = self.palette.paper;
        let stroke = self.stroke(0.28 * radius, halo);
        let radius = radius * self.weight;
        let corners = |corners: &[CanvasPoint]| -> Vec<CanvasPoint> {
            corners.iter().map(|[x, y]| [centre[0] + x * radius, centre[1] + y * radius]).collect()
        };
        let polygon = |points: &[CanvasPoint]| Shape::Polygon { points: corners(points), fill, stroke };
        let inked = [Stroke::new(0.7 * radius, halo), Stroke::new(0.34 * radius, fill)];
        match marker {
            Marker::Circle => self.shapes.push(Shape::Disc { centre, radius, fill, stroke }),
            Marker::Diamond => {
                self.shapes.push(polygon(&[[0.0, -1.15], [1.15, 0.0], [0.0, 1.15], [-1.15, 0.0]]))
            }
            Marker::Triangle => self.shapes.push(polygon(&[[0.0, -1.4], [1.21, 0.7], [-1.21, 0.7]])),
            Marker::Square => {
                self.shapes.push(polygon(&[[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]]))
            }
            Marker::Ring => self.shapes.extend(inked.map(|stroke| Shape::Disc {
                centre,
                radius: 1.8 * radius,
                fill: Colour::CLEAR,
                stroke,
            })),
            Marker::Cross => {
                for stroke in inked {
                    let bars = [[[-1.0, -1.0], [1.0, 1.0]], [[-1.0, 1.0], [1.0, -1.0]]];
                    self.shapes.extend(bars.map(|bar| Shape::Line { points: corners(&bar), stroke }));
                }
            }
        }
    }
}
