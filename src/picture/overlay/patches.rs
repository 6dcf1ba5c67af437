//! Boxes in a view of 1/z or of the sphere, where their sides are curved.

use num_complex::Complex64;

use crate::picture::{Colour, Shape, Stroke};
use crate::scene::{Bounds, CanvasPoint, Cap, Viewport};

/// A part is drawn straight once its size in points times its distortion is below this.
const STRAIGHT: f64 = 2.0;
/// No part is larger, in points, so that its corners stay near the canvas.
const LARGEST: f64 = 2000.0;
const FARTHEST: f64 = 1e102;
/// Enough to halve both sides from the farthest bound down to the finest view.
const DEEPEST: u32 = 1500;

#[derive(Default)]
pub struct Patches {
    quads: Vec<[CanvasPoint; 4]>,
    edges: Vec<[CanvasPoint; 2]>,
}

impl Patches {
    /// Adds what is in sight of a box. If all of that is under `least` points across, it adds nothing, and returns
    /// the rectangle that it takes on the canvas.
    pub fn add(&mut self, viewport: &Viewport, bounds: Bounds, least: f32) -> Option<[f32; 4]> {
        let old_quads = self.quads.len();
        let old_edges = self.edges.len();
        self.cut(viewport, bounds.map(|x| x.clamp(-FARTHEST, FARTHEST)), [true; 4], 0);
        let corners = self.quads[old_quads..].iter().flatten().map(|&[x, y]| [x, y, x, y]);
        let hull = corners.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])?;
        if (hull[2] - hull[0]).max(hull[3] - hull[1]) >= least {
            return None;
        }
        self.quads.truncate(old_quads);
        self.edges.truncate(old_edges);
        viewport.shows([hull[0], hull[1]], 0.0).then_some(hull)
    }

    /// `is_outer` says which sides are the whole box's: the bottom, the right, the top and the left.
    fn cut(
        &mut self,
        viewport: &Viewport,
        [left, bottom, right, top]: Bounds,
        is_outer: [bool; 4],
        depth: u32,
    ) {
        let outlook = viewport.view.outlook;
        let middle = Complex64::new(left.midpoint(right), bottom.midpoint(top));
        let cover = Cap::disc(middle, 0.55 * (right - left).hypot(top - bottom));
        let image = outlook.image(cover);
        if image.misses(viewport.sight()) || depth > DEEPEST {
            return;
        }
        let (size, bend) =
            if outlook.is_sphere() { (2.0 * image.radius, image.radius) } else { (image.radius, 0.0) };
        let points = size / viewport.unit();
        if !image.is_outside && points < LARGEST && points * (outlook.distortion(cover) + bend) < STRAIGHT {
            let corners = [(left, bottom), (right, bottom), (right, top), (left, top)];
            let quad =
                corners.map(|(x, y)| viewport.flat().to_canvas(outlook.project_to_rim(Complex64::new(x, y))));
            self.quads.push(quad);
            self.edges
                .extend((0..4).filter(|&side| is_outer[side]).map(|side| [quad[side], quad[(side + 1) % 4]]));
            return;
        }
        let [below, after, above, before] = is_outer;
        let parts = if right - left > top - bottom {
            [
                ([left, bottom, middle.re, top], [below, false, above, before]),
                ([middle.re, bottom, right, top], [below, after, above, false]),
            ]
        } else {
            [
                ([left, bottom, right, middle.im], [below, after, false, before]),
                ([left, middle.im, right, top], [false, after, above, before]),
            ]
        };
        // Doubles may have no number between the sides.
        for (part, is_outer) in parts.into_iter().filter(|(part, _)| *part != [left, bottom, right, top]) {
            self.cut(viewport, part, is_outer, depth + 1);
        }
    }

    pub fn shape(self, fill: Colour, stroke: Stroke) -> Option<Shape> {
        (!self.quads.is_empty()).then_some(Shape::Patches {
            quads: self.quads,
            edges: self.edges,
            fill,
            stroke,
        })
    }
}
