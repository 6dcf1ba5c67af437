//! A box with its images, on the canvas.

use num_complex::Complex64;

use super::working::{Samples, Working};
use crate::cycles::BoxOrDisc;
use crate::number::{Disc, Rect};
use crate::picture::{self, Colour, Overlay, Stroke};
use crate::search::{Reason, Theorem, Verdict};
use crate::study::account::{COVER, IMAGE, Ink, MEET, NEWTON, SAMPLE, SUBJECT};
use crate::study::digits::subscript;
use crate::study::marks::{Corner, is_bounded, name, outline};

const ESCAPE: Ink = |palette| palette.repelling;

/// Of a long orbit, only this many images at each end are drawn.
const MOST_IMAGES: usize = 12;
/// A close look takes in the sets that are within this many widths of the box.
const NEARBY: f64 = 4.0;
/// A wide look takes in the images within this many times the map's scale of 0.
const FARTHEST: f64 = 5.0;

fn dots(overlay: &mut Overlay, samples: &Samples, colour: Colour) {
    overlay.polyline(samples.outline.iter().copied(), 1.0, colour);
    let viewport = overlay.viewport;
    let half = 0.9 * overlay.weight;
    // In a small image the dots would run together.
    let spread =
        samples.outline.iter().map(|z| (z - samples.outline[0]).norm()).fold(0.0, f64::max) / viewport.unit();
    let every = if spread < 70.0 * f64::from(half) { 6 } else { 1 };
    let places = samples
        .inside
        .iter()
        .step_by(every)
        .map(|&z| viewport.to_canvas(z))
        .filter(|&at| viewport.shows(at, 0.0));
    let rects = places.map(|[x, y]| [x - half, y - half, x + half, y + half]).collect();
    overlay.shapes.push(picture::Shape::Boxes { rects, fill: colour, stroke: Stroke::NONE });
}

impl Working {
    fn draw_escape_circle(&self, overlay: &mut Overlay) {
        outline(overlay, &BoxOrDisc::Disc(self.escape_disc()), ESCAPE, 1.4, 0.0);
        // Its name goes wherever the circle is in sight, a little to one side of the view's centre if it can.
        let facing = overlay.viewport.view.centre.arg();
        for k in (4..64u32).chain(0..4) {
            let turn = 0.1 * f64::from(k.div_ceil(2));
            let angle = if k.is_multiple_of(2) { facing + turn } else { facing - turn };
            let at = overlay.viewport.to_canvas(Complex64::from_polar(self.escape_radius, angle));
            if overlay.label_at(at, 3.0, "escape circle", ESCAPE(overlay.palette)) {
                return;
            }
        }
    }

    pub fn draw(&self, overlay: &mut Overlay) {
        let seen = &self.seen;
        let cell = BoxOrDisc::Rect(self.cell);
        let last = self.seen.images.len();
        if self.shows_escape && !self.is_on_sphere() {
            self.draw_escape_circle(overlay);
        }

        let images = || (1..).zip(&seen.images).filter(|(k, _)| *k <= MOST_IMAGES || k + MOST_IMAGES > last);
        for (k, image) in images() {
            let (width, fill) = if k == last { (2.2, 0.14) } else { (1.0, 0.0) };
            outline(overlay, image, IMAGE, width, fill);
        }
        if let Some(disc) = seen.about_infinity {
            let rim = (0..=256).map(|k| {
                (disc.centre
                    + Complex64::from_polar(disc.radius, std::f64::consts::TAU * f64::from(k) / 256.0))
                .inv()
            });
            overlay.polyline(rim, 2.2, IMAGE(overlay.palette));
        }
        if self.uses_discs() {
            outline(overlay, &seen.start, COVER, 1.0, 0.0);
        }
        if let Some(kept) = seen.meet.or(seen.rest) {
            outline(overlay, &BoxOrDisc::Rect(kept), MEET, 0.0, 0.22);
        }
        let confined = seen.newton.map(|disc| (disc, "N")).or(seen.staying.map(|disc| (disc, "stays")));
        if let Some((disc, _)) = confined {
            outline(overlay, &BoxOrDisc::Disc(disc), NEWTON, 1.8, 0.12);
        }
        for &child in &seen.children {
            outline(overlay, &BoxOrDisc::Rect(child), MEET, 1.0, 0.0);
        }
        outline(overlay, &cell, SUBJECT, 2.2, 0.04);
        // Earlier images that lie over the box would hide what decides it.
        let is_clear = |image: &BoxOrDisc| image.bounding_rect().intersect(&self.cell).is_none();
        let sampled = self.samples.iter().rev().zip(seen.images.iter().rev()).enumerate();
        for (age, (samples, _)) in sampled.filter(|(age, (_, image))| *age == 0 || is_clear(image)) {
            dots(overlay, samples, SAMPLE(overlay.palette).faded(if age == 0 { 1.0 } else { 0.45 }));
        }

        for (k, image) in images().filter(|(k, image)| *k == last || is_clear(image)) {
            name(overlay, image, Corner(1.0, 1.0), &format!("W{}", subscript(k)), IMAGE);
        }
        if self.uses_discs() {
            name(overlay, &seen.start, Corner(-1.0, 0.0), "D", COVER);
        }
        if let Some((disc, text)) = confined {
            name(overlay, &BoxOrDisc::Disc(disc), Corner(1.0, -1.0), text, NEWTON);
        }
        let left = seen.rest.map(|rest| (rest, "X′")).or(seen.meet.map(|meet| (meet, "X ∩ W")));
        if let Some((left, text)) = left.filter(|(left, _)| *left != self.cell) {
            name(overlay, &BoxOrDisc::Rect(left), Corner(0.0, -1.0), text, MEET);
        }
        name(overlay, &cell, Corner(-1.0, 1.0), "X", SUBJECT);
    }

    fn escape_disc(&self) -> Disc {
        Disc { centre: Complex64::ZERO, radius: self.escape_radius }
    }

    /// The box, with the sets that decided it if they are near.
    pub fn focus(&self) -> Rect {
        let near = Rect::around(self.cell.mid(), NEARBY * self.cell.diameter());
        let confined = self.seen.newton.or(self.seen.staying).map(BoxOrDisc::Disc);
        let by_newton =
            matches!(self.seen.verdict, Verdict::Discard(Reason::Newton) | Verdict::Accept(Theorem::Rouche));
        let image = if by_newton { None } else { Some(self.image()) };
        hull_within(self.seen.start.bounding_rect(), image.into_iter().chain(&confined), &near)
    }

    /// The box and its images, with the escape disc if that decided.
    pub fn reach(&self) -> Rect {
        let escapes = self.seen.verdict == Verdict::Discard(Reason::Escape);
        let disc = escapes.then(|| BoxOrDisc::Disc(self.escape_disc()));
        let world = Rect::around(Complex64::ZERO, FARTHEST * self.scale);
        hull_within(self.focus(), self.seen.images.iter().chain(&disc), &world)
    }
}

fn hull_within<'a>(start: Rect, shapes: impl Iterator<Item = &'a BoxOrDisc>, limit: &Rect) -> Rect {
    let rects = shapes.filter(|shape| is_bounded(shape)).map(BoxOrDisc::bounding_rect);
    rects.filter(|rect| rect.is_within(limit)).fold(start, |hull, rect| hull.hull(&rect))
}
