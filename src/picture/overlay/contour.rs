//! Level curves of a function, by marching squares over the canvas.

use num_complex::Complex64;
use rayon::prelude::*;

use super::Overlay;
use crate::picture::{Colour, Shape};

/// Points between two samples.
const MESH: f32 = 2.5;

impl Overlay {
    /// The curves on which `height` takes each of the `levels`. It is NaN where there is no plane.
    pub fn contours(
        &mut self,
        height: impl Fn(Complex64) -> f64 + Sync,
        levels: &[f64],
        width: f32,
        colour: Colour,
    ) {
        let viewport = self.viewport;
        let [columns, rows] = viewport.size.map(|side| (side / MESH) as usize + 2);
        let place = |index: usize| [index % columns, index / columns].map(|steps| steps as f32 * MESH);
        let heights: Vec<_> = (0..columns * rows)
            .into_par_iter()
            .map(|index| height(viewport.to_plane(place(index))))
            .collect();
        let mut edges = Vec::new();
        for &level in levels {
            let crossing = |from: usize, to: usize| {
                let share = ((level - heights[from]) / (heights[to] - heights[from])) as f32;
                let crosses = (heights[from] < level) != (heights[to] < level) && share.is_finite();
                crosses.then(|| {
                    [0, 1].map(|axis| place(from)[axis] + share * (place(to)[axis] - place(from)[axis]))
                })
            };
            for first in (0..columns * (rows - 1)).filter(|index| index % columns + 1 < columns) {
                let corners = [first, first + 1, first + columns + 1, first + columns];
                let mut crossings =
                    (0..4).filter_map(|side| crossing(corners[side], corners[(side + 1) % 4]));
                while let Some((from, to)) = crossings.next().zip(crossings.next()) {
                    edges.push([from, to]);
                }
            }
        }
        self.shapes.push(Shape::Patches {
            quads: Vec::new(),
            edges,
            fill: Colour::CLEAR,
            stroke: self.stroke(width, colour),
        });
    }
}
