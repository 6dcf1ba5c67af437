//! Boxes in a view of 1/z or of the sphere, where their sides are curved.

use num_complex::Complex64;

use crate::picture::{Colour, Shape, Stroke};
use crate::scene::{Bounds, CanvasPoint, Cap, Viewport};

/// A part is drawn straight once its size in points times its distortion is below this.
const STRAIGHT: f64 = 1.0;
/// A side is judged more loosely, so that every side of a straight part is straight.
const LOOSER: f64 = 2.5;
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

#[derive(Clone, Copy)]
struct Corner {
    z: Complex64,
    drawn: CanvasPoint,
}

impl Corner {
    fn at(viewport: &Viewport, z: Complex64) -> Self {
        Self { z, drawn: viewport.flat().to_canvas(viewport.view.outlook.project_to_rim(z)) }
    }

    /// On a straight side it is drawn on the chord, where a neighbour that is not cut has that side. So no crack opens.
    fn between(viewport: &Viewport, a: Self, b: Self) -> Self {
        let cover = cover(a.z, b.z);
        if is_straight(viewport, cover, viewport.view.outlook.image(cover), LOOSER) {
            Self { z: cover.centre, drawn: [0, 1].map(|axis| a.drawn[axis].midpoint(b.drawn[axis])) }
        } else {
            Self::at(viewport, cover.centre)
        }
    }
}

/// Anticlockwise from the bottom left.
fn corners([left, bottom, right, top]: Bounds) -> [Complex64; 4] {
    [(left, bottom), (right, bottom), (right, top), (left, top)].map(|(x, y)| Complex64::new(x, y))
}

fn cover(a: Complex64, b: Complex64) -> Cap {
    Cap::disc(Complex64::new(a.re.midpoint(b.re), a.im.midpoint(b.im)), 0.55 * (a - b).norm())
}

/// `image` is that of the `cover`.
fn is_straight(viewport: &Viewport, cover: Cap, image: Cap, leeway: f64) -> bool {
    let outlook = viewport.view.outlook;
    let (size, bend) =
        if outlook.is_sphere() { (2.0 * image.radius, image.radius) } else { (image.radius, 0.0) };
    let points = size / viewport.unit() / leeway;
    !image.is_outside && points < LARGEST && points * (outlook.distortion(cover) + bend) < STRAIGHT
}

impl Patches {
    /// Adds what is in sight of a box. If all of that is under `least` points across, it adds nothing, and returns
    /// the rectangle that it takes on the canvas.
    pub fn add(&mut self, viewport: &Viewport, bounds: Bounds, least: f32) -> Option<[f32; 4]> {
        let old_quads = self.quads.len();
        let old_edges = self.edges.len();
        let corners = corners(bounds.map(|x| x.clamp(-FARTHEST, FARTHEST)));
        self.cut(viewport, corners.map(|z| Corner::at(viewport, z)), [true; 4], 0);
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
    fn cut(&mut self, viewport: &Viewport, corners: [Corner; 4], is_outer: [bool; 4], depth: u32) {
        let [a, b, c, d] = corners;
        let cover = cover(a.z, c.z);
        let image = viewport.view.outlook.image(cover);
        if image.misses(viewport.sight()) || depth > DEEPEST {
            return;
        }
        if is_straight(viewport, cover, image, 1.0) {
            let quad = corners.map(|corner| corner.drawn);
            self.quads.push(quad);
            self.edges
                .extend((0..4).filter(|&side| is_outer[side]).map(|side| [quad[side], quad[(side + 1) % 4]]));
            return;
        }
        let [below, after, above, before] = is_outer;
        let parts = if c.z.re - a.z.re > c.z.im - a.z.im {
            let bottom = Corner::between(viewport, a, b);
            let top = Corner::between(viewport, d, c);
            [
                ([a, bottom, top, d], [below, false, above, before]),
                ([bottom, b, c, top], [below, after, above, false]),
            ]
        } else {
            let left = Corner::between(viewport, a, d);
            let right = Corner::between(viewport, b, c);
            [
                ([a, b, right, left], [below, after, false, before]),
                ([left, right, c, d], [false, after, above, before]),
            ]
        };
        // Doubles may have no number between the sides.
        for (part, is_outer) in parts.into_iter().filter(|(part, _)| part[0].z != a.z || part[2].z != c.z) {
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
