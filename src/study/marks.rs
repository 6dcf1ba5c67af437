//! The outlines and names that studies draw.

use num_complex::Complex64;

use super::account::{Ink, SUBJECT};
use crate::cycles::BoxOrDisc;
use crate::number::{Disc, Rect};
use crate::picture::{Overlay, bounds_of};

/// A box that is more points across than this is drawn as well as marked.
pub const VISIBLE_BOX: f64 = 4.0;

/// Where a name stands: the direction from the middle of its set.
#[derive(Clone, Copy)]
pub struct Corner(pub f64, pub f64);

/// Outlines a set. `fill` is the opacity of its inside.
pub fn outline(overlay: &mut Overlay, shape: &BoxOrDisc, ink: Ink, width: f32, fill: f32) {
    let colour = ink(overlay.palette);
    match shape {
        _ if !is_bounded(shape) => {}
        BoxOrDisc::Rect(rect) => overlay.rectangle(bounds_of(rect), colour.faded(fill), width, colour),
        BoxOrDisc::Disc(disc) => overlay.disc(disc.centre, disc.radius, colour.faded(fill), width, colour),
    }
}

/// Writes a name just outside a set.
pub fn name(overlay: &mut Overlay, shape: &BoxOrDisc, Corner(x, y): Corner, text: &str, ink: Ink) {
    let place = match shape {
        _ if !is_bounded(shape) => return,
        BoxOrDisc::Rect(rect) => rect.mid() + 0.5 * Complex64::new(x * rect.re.width(), y * rect.im.width()),
        BoxOrDisc::Disc(disc) => disc.centre + Complex64::new(x, y) * (disc.radius / x.hypot(y)),
    };
    let [across, down] = overlay.viewport.to_canvas(place);
    if overlay.viewport.shows([across, down], 0.0) {
        let x = x as f32;
        let y = y as f32;
        let weight = overlay.weight;
        overlay.weight *= 1.2;
        let anchor = [0.5 - 0.5 * x, 0.5 + 0.5 * y];
        overlay.plate([across + 5.0 * x, down - 3.0 * y], anchor, text.to_owned(), ink(overlay.palette));
        overlay.weight = weight;
    }
}

/// The box that is being explained.
pub fn subject(overlay: &mut Overlay, cell: Rect) {
    outline(overlay, &BoxOrDisc::Rect(cell), SUBJECT, 2.2, 0.04);
    name(overlay, &BoxOrDisc::Rect(cell), Corner(-1.0, 1.0), "X", SUBJECT);
}

pub fn named_disc(overlay: &mut Overlay, disc: Disc, corner: Corner, text: &str, ink: Ink) {
    outline(overlay, &BoxOrDisc::Disc(disc), ink, 1.4, 0.08);
    name(overlay, &BoxOrDisc::Disc(disc), corner, text, ink);
}

pub fn is_bounded(shape: &BoxOrDisc) -> bool {
    match shape {
        BoxOrDisc::Rect(rect) => rect.re.is_bounded() && rect.im.is_bounded(),
        BoxOrDisc::Disc(disc) => disc.centre.is_finite() && disc.radius.is_finite(),
    }
}
