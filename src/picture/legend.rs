//! The words that explain a picture's layers.

use crate::scene::Layer;
use crate::search::Class;

/// A layer's entry in a legend.
pub fn label(layer: Layer) -> &'static str {
    wording(layer).0
}

/// What a layer shows, in a sentence.
pub fn explanation(layer: Layer) -> &'static str {
    wording(layer).1
}

fn wording(layer: Layer) -> (&'static str, &'static str) {
    match layer {
        Layer::Backdrop => (
            "Backdrop",
            "The Julia set, attractor or graph. Unless Proved is on, it is in ordinary floating point: \
             a guide, not a proof.",
        ),
        Layer::Boxes(class) => match class {
            Class::Escape => ("Escapes", "Discarded: an image of the box lies beyond the escape circle."),
            Class::Disjoint => (
                "Misses its image",
                "Discarded: no point of the box returns to it, or for roots is sent to zero.",
            ),
            Class::Derivative => {
                ("Cannot attract", "Discarded: the derivative is at least 1 in size throughout the box.")
            }
            Class::Newton => (
                "Misses its Newton image",
                "Discarded: every solution would lie in a set that misses the box.",
            ),
            Class::Domain => ("Outside the domain", "Discarded: the map is nowhere defined on the box."),
            Class::Elsewhere => (
                "Found from elsewhere",
                "The box may hold periodic points, but each is found from another point of its cycle, or \
                 with its neighbours.",
            ),
            Class::Contracted => ("Contracted", "The box shrank; what was cut away holds nothing sought."),
            Class::Split => (
                "Split",
                "Cut into smaller boxes. Where those are too fine to show, they may hold solutions.",
            ),
            Class::Accepted => (
                "Accepted",
                "A theorem proves exactly one solution in or around the box. Its kind is settled afterwards.",
            ),
            Class::Deferred => {
                ("Needs a stronger test", "Splitting would not help, so a stronger test takes the box.")
            }
        },
        Layer::Pending => ("Pending", "Not decided yet: the box may hold solutions."),
        Layer::Unresolved => ("Unresolved", "Nothing was proved here: the box may hold solutions."),
        Layer::Cycles => ("Cycles", "Certified points. Their boxes are usually far smaller than a pixel."),
        Layer::Arrows => ("Orbit order", "An arrow leads from each point of a cycle to its image."),
        Layer::Critical => ("Critical orbits", "Every attracting cycle attracts a critical point."),
        Layer::Axes => ("Axes", "The coordinates of the plane."),
    }
}
