//! Lines, arrows and discs, clipped in doubles so that they keep their direction at any zoom.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::Overlay;
use crate::picture::{Colour, Shape, Stroke};
use crate::scene::CanvasPoint;

/// Lines are cut off this many points outside the canvas.
const OVERHANG: f64 = 32.0;
/// Painters draw circles faithfully up to this radius in points.
const LARGEST_CIRCLE: f64 = 4000.0;

impl Overlay {
    /// A line through `points`, broken where one is not finite.
    pub fn polyline(&mut self, points: impl IntoIterator<Item = Complex64>, width: f32, colour: Colour) {
        let stroke = self.stroke(width, colour);
        let mut runs: Vec<Vec<CanvasPoint>> = Vec::new();
        let mut previous = None;
        for z in points {
            let Some([from, to]) = previous.replace(z).and_then(|from| self.segment(from, z)) else {
                continue;
            };
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        self.shapes.extend(runs.into_iter().map(|points| Shape::Line { points, stroke }));
    }

    /// An arrow that stops `gap` points short of each end, to leave room for markers. It bows to
    /// one side, so that the two arrows of a 2-cycle stay apart.
    pub fn arrow(&mut self, from: Complex64, to: Complex64, gap: f32, width: f32, colour: Colour) {
        const PIECES: u32 = 16;
        if !self.viewport.is_flat() {
            let [from, to] = [from, to].map(|z| self.viewport.view.outlook.project(z));
            return self.flatly(|flat| flat.arrow(from, to, gap, width, colour));
        }
        let [x0, y0] = self.viewport.locate(from);
        let [x1, y1] = self.viewport.locate(to);
        let length = (x1 - x0).hypot(y1 - y0);
        let gap = f64::from(gap * self.weight);
        let head = (5.0 + 2.5 * width) * self.weight;
        if !length.is_finite() || length < 2.0 * gap + f64::from(head) {
            return;
        }
        let stretch = self.viewport.view.stretch;
        let sideways = Complex64::new((from.im - to.im) / stretch, (to.re - from.re) * stretch);
        let along = |t: f64| from + (to - from) * t + sideways * (0.36 * t * (t - 1.0));
        let start = gap / length;
        let tip = 1.0 - gap / length;
        let neck = tip - f64::from(head) / length;
        let shaft = (0..=PIECES).map(|k| along(start + (neck - start) * f64::from(k) / f64::from(PIECES)));
        let halo = self.palette.paper.faded(0.55 * f32::from(colour.a) / 255.0);
        self.polyline(shaft.clone(), width + 2.0, halo);
        self.polyline(shaft, width, colour);

        let [x, y] = self.viewport.to_canvas(along(neck));
        let tip = self.viewport.to_canvas(along(tip));
        if self.viewport.shows(tip, head) {
            let dx = 0.4 * (tip[0] - x);
            let dy = 0.4 * (tip[1] - y);
            let points = vec![tip, [x - dy, y + dx], [x + dy, y - dx]];
            self.shapes.push(Shape::Polygon { points, fill: colour, stroke: self.stroke(0.6, halo) });
        }
    }

    /// The disc of the plane with this centre and radius.
    pub fn disc(&mut self, centre: Complex64, radius: f64, fill: Colour, width: f32, outline: Colour) {
        if !self.viewport.is_flat() {
            let rim = (0..=256).map(|k| centre + Complex64::from_polar(radius, PI * f64::from(k) / 128.0));
            return self.polyline(rim, width, outline);
        }
        let reach = radius / self.viewport.unit();
        let stroke = self.stroke(width, outline);
        if reach <= LARGEST_CIRCLE {
            let centre = self.viewport.to_canvas(centre);
            let radius = (reach as f32).max(1.5);
            if self.viewport.shows(centre, radius) {
                self.shapes.push(Shape::Disc { centre, radius, fill, stroke });
            }
            return;
        }
        // Of a huge disc, only a sliver meets the canvas: the arc that faces it, closed well behind it.
        let [width, height] = self.viewport.size.map(f64::from);
        let span = 0.6 * width.hypot(height) * self.viewport.unit();
        let (distance, facing) = (self.viewport.view.centre - centre).to_polar();
        if distance + span < radius {
            let rects = vec![[0.0, 0.0, width as f32, height as f32]];
            self.shapes.push(Shape::Boxes { rects, fill, stroke: Stroke::NONE });
        } else if distance - span < radius {
            let half = (2.0 * span / radius).min(0.5 * PI);
            let rim = |k: i32| centre + Complex64::from_polar(radius, facing + half * f64::from(k) / 32.0);
            let behind = Complex64::from_polar(2.0 * span, facing);
            let corners = (-32..=32).map(rim).chain([rim(32) - behind, rim(-32) - behind]);
            let points = corners.map(|z| self.viewport.to_canvas(z)).collect();
            self.shapes.push(Shape::Polygon { points, fill, stroke });
        }
    }

    /// The part of a segment that is near the canvas, after Liang and Barsky.
    fn segment(&self, from: Complex64, to: Complex64) -> Option<[CanvasPoint; 2]> {
        let mut ends = [from, to].map(|z| self.viewport.locate(z));
        if !ends.as_flattened().iter().all(|x| x.is_finite()) {
            return None;
        }
        for axis in 0..2 {
            let far = f64::from(self.viewport.size[axis]) + OVERHANG;
            for (edge, outward) in [(-OVERHANG, -1.0), (far, 1.0)] {
                let beyond = ends.map(|end| (end[axis] - edge) * outward);
                let (inner, outer) = match beyond.map(|distance| distance > 0.0) {
                    [false, false] => continue,
                    [true, true] => return None,
                    [false, true] => (0, 1),
                    [true, false] => (1, 0),
                };
                let t = beyond[inner] / (beyond[inner] - beyond[outer]);
                ends[outer] = [0, 1].map(|k| ends[inner][k] + t * (ends[outer][k] - ends[inner][k]));
            }
        }
        Some(ends.map(|end| end.map(|x| x as f32)))
    }
}
