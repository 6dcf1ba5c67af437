//! Text on the canvas, placed so that no label covers another.

use num_complex::Complex64;

use super::Overlay;
use crate::picture::{Colour, Shape, Stroke, Text, font};
use crate::scene::CanvasPoint;

/// The font's em, in points at weight 1.
pub const LABEL_SIZE: f32 = 11.0;
/// Points along the left, top, right and bottom edges that belong to the ticks and the title.
const EDGES: [f32; 4] = [44.0, 34.0, 2.0, 22.0];

impl Overlay {
    /// Text at the first corner of the point `z` that is free. With none free it is left out.
    pub fn label(&mut self, z: Complex64, text: impl Into<String>, colour: Colour) {
        let at = self.viewport.to_canvas(z);
        if self.viewport.shows(at, 0.0) {
            self.label_at(at, 7.0, &text.into(), colour);
        }
    }

    /// The same about a place on the canvas, `gap` points from it. Returns whether there was room.
    pub fn label_at(&mut self, [x, y]: CanvasPoint, gap: f32, text: &str, colour: Colour) -> bool {
        let gap = gap * self.weight;
        let corners =
            [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(right, down): (f32, f32)| {
                self.text(
                    [x + right * gap, y + down * gap],
                    [0.5 - 0.5 * right, 0.5 - 0.5 * down],
                    text.to_owned(),
                    colour,
                )
            });
        let free = corners.into_iter().find(|text| self.is_free(text) && self.is_clear_of_edges(text));
        let Some(text) = free else { return false };
        self.write(text);
        true
    }

    /// Text that must show. It moves up or down by a few lines if its place is taken.
    pub fn plate(&mut self, [x, y]: CanvasPoint, anchor: [f32; 2], text: String, colour: Colour) {
        let moved = |lines: f32| self.text([x, y + lines * 14.0 * self.weight], anchor, text.clone(), colour);
        let free =
            [0.0, -1.0, 1.0, -2.0, 2.0, -3.0, 3.0].into_iter().map(moved).find(|text| self.is_free(text));
        self.write(free.unwrap_or_else(|| moved(0.0)));
    }

    fn text(&self, at: CanvasPoint, anchor: [f32; 2], text: String, colour: Colour) -> Text {
        Text { text, at, anchor, size: LABEL_SIZE * self.weight, colour }
    }

    fn is_free(&self, text: &Text) -> bool {
        let own = font::extent(text);
        self.written
            .iter()
            .all(|other| (0..2).any(|axis| own[axis] >= other[axis + 2] || other[axis] >= own[axis + 2]))
    }

    fn is_clear_of_edges(&self, text: &Text) -> bool {
        let own = font::extent(text);
        let edges = EDGES.map(|edge| edge * self.weight);
        (0..2).all(|axis| {
            own[axis] >= edges[axis] && own[axis + 2] <= self.viewport.size[axis] - edges[axis + 2]
        })
    }

    /// On a plate that keeps it readable.
    fn write(&mut self, text: Text) {
        let [left, top, right, bottom] = font::extent(&text);
        let plate = [left - 0.2 * text.size, top, right + 0.2 * text.size, bottom];
        self.written.push(plate);
        self.shapes.push(Shape::Boxes {
            rects: vec![plate],
            fill: self.palette.paper.faded(0.75),
            stroke: Stroke::NONE,
        });
        self.shapes.push(Shape::Text(text));
    }
}

#[test]
fn labels_of_one_point_never_overlap() {
    use crate::scene::{Style, View, Viewport};
    let viewport = Viewport::new(View::new(Complex64::ZERO, 1.0), [400.0; 2], 1.0);
    let mut overlay = Overlay::new(viewport, crate::picture::Palette::of(Style::Dark), 1.0);
    for number in 0..9 {
        overlay.label(Complex64::ZERO, number.to_string(), overlay.palette.ink);
    }
    let mut corners: Vec<_> =
        overlay.written.iter().map(|plate| [plate[0] > 200.0, plate[1] > 200.0]).collect();
    corners.sort_unstable();
    assert_eq!(corners, [[false, false], [false, true], [true, false], [true, true]]);
}
