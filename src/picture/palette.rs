//! The colours of a picture, and the words that explain them.
//!
//! Hues follow Okabe and Ito's set for colour-blind readers. Discards are cool, results are warm,
//! and cycles of different kinds differ in shape as well.

use super::Colour;
use crate::scene::{Layer, Style};
use crate::search::Class;

/// How many periods have a colour before the colours repeat.
pub const PERIOD_COLOURS: u32 = 12;

#[derive(Debug, PartialEq)]
pub struct Palette {
    /// The background, and the halo that keeps marks readable on anything.
    pub paper: Colour,
    /// Text and axes.
    pub ink: Colour,
    /// The Julia set, and the boundary of the parameter plane's components.
    pub julia: Colour,
    /// Escaping points close to the Julia set; far ones fade to `paper`.
    pub glow: Colour,
    /// Cells that are proved to escape.
    pub escaped: Colour,
    /// Points that neither escape nor settle within the iteration limit.
    pub unsettled: Colour,
    /// Basins of attraction, muted so that boxes read on top.
    pub basins: [Colour; 6],
    pub attracting: Colour,
    pub repelling: Colour,
    /// Indifferent and undecided cycles, and clusters.
    pub neutral: Colour,
    pub unresolved: Colour,
    pub selection: Colour,
    /// The orbit of a chosen point.
    pub orbit: Colour,
    pub critical: Colour,
    /// In the order of `Class::ALL`.
    classes: [Colour; Class::ALL.len()],
    /// Periods 1 to 12 in the parameter plane.
    periods: [Colour; PERIOD_COLOURS as usize],
}

const fn colours<const N: usize>(values: [u32; N]) -> [Colour; N] {
    let mut colours = [Colour::CLEAR; N];
    let mut index = 0;
    while index < N {
        colours[index] = Colour::hex(values[index]);
        index += 1;
    }
    colours
}

const DARK: Palette = Palette {
    paper: Colour::hex(0x0d1117),
    ink: Colour::hex(0xe6eaf0),
    julia: Colour::hex(0xf4efe2),
    glow: Colour::hex(0x23446e),
    escaped: Colour::hex(0x161e2c),
    unsettled: Colour::hex(0x45485e),
    basins: colours([0x24508a, 0x6b3f74, 0x1c6a62, 0x7a5a2a, 0x484a94, 0x7c4246]),
    attracting: Colour::hex(0xffd93d),
    repelling: Colour::hex(0xff9d5c),
    neutral: Colour::hex(0xffffff),
    unresolved: Colour::hex(0xff5230),
    selection: Colour::hex(0xffffff),
    orbit: Colour::hex(0x8ff0d4),
    critical: Colour::hex(0xffb3dc),
    classes: colours([
        0x6c7fa0, 0x56b4e9, 0xd98cba, 0x1fc496, 0x9a8f78, 0xa9a9b4, 0x7d86f0, 0x8b949e, 0xffd93d, 0xe69f00,
    ]),
    periods: colours([
        0x2f62a8, 0xe0a030, 0x1fa585, 0xcc79a7, 0x7cc4ee, 0xd5602a, 0xe8dc60, 0x7a62c8, 0xa8dcc0, 0x9c3c68,
        0x8f9438, 0xf0bfae,
    ]),
};

const LIGHT: Palette = Palette {
    paper: Colour::hex(0xffffff),
    ink: Colour::hex(0x1a1f28),
    julia: Colour::hex(0x141a2a),
    glow: Colour::hex(0xd3e0f0),
    escaped: Colour::hex(0xf1f3f7),
    unsettled: Colour::hex(0xd4d4de),
    basins: colours([0xb4d0f0, 0xe6c6e4, 0xb2e0d2, 0xf2dcae, 0xc9c8f2, 0xf2c4bc]),
    attracting: Colour::hex(0xe08a00),
    repelling: Colour::hex(0xa8321e),
    neutral: Colour::hex(0x1a1f28),
    unresolved: Colour::hex(0xe03400),
    selection: Colour::hex(0x000000),
    orbit: Colour::hex(0x00785a),
    critical: Colour::hex(0x9c2a78),
    classes: colours([
        0x8090ac, 0x0a7cc0, 0xbb5c98, 0x009e73, 0x8a7a58, 0x77777f, 0x5a5cd0, 0x7a828c, 0xe08a00, 0xa86400,
    ]),
    periods: colours([
        0x8fb4e4, 0xf0b850, 0x4cbc9e, 0xdc9cc0, 0x2f7cbc, 0xdc6c38, 0xeee478, 0x8c76d4, 0xb4e4cc, 0xa84874,
        0x9ca044, 0xf4c8b8,
    ]),
};

impl Palette {
    pub fn of(style: Style) -> &'static Self {
        match style {
            Style::Dark => &DARK,
            Style::Light => &LIGHT,
        }
    }

    /// The layer's colour at full strength, for outlines, legends and plots.
    pub fn layer(&self, layer: Layer) -> Colour {
        match layer {
            Layer::Backdrop => self.julia,
            Layer::Boxes(class) => self.classes[class as usize],
            Layer::Pending | Layer::Axes => self.ink,
            Layer::Unresolved => self.unresolved,
            Layer::Cycles | Layer::Arrows => self.attracting,
            Layer::Critical => self.critical,
        }
    }

    /// Periods 1 to 4 have colours of their own. The other eight repeat, so 13 looks like 5.
    pub fn period(&self, period: u32) -> Colour {
        let index = period.saturating_sub(1) as usize;
        self.periods[if index < 4 { index } else { 4 + (index - 4) % 8 }]
    }
}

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
            "The Julia set, attractor or graph, in ordinary floating point: a guide, not a proof.",
        ),
        Layer::Boxes(class) => match class {
            Class::Escape => ("Escapes", "Discarded: an image of the box lies outside the escape disc."),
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
                "The box may hold periodic points, but each is found from another point of its cycle, or with its neighbours.",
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
            Class::Deferred => ("Handed on", "Splitting would not help, so a stronger test takes the box."),
        },
        Layer::Pending => ("Pending", "Not decided yet: the box may hold solutions."),
        Layer::Unresolved => ("Unresolved", "Nothing was proved here: the box may hold solutions."),
        Layer::Cycles => ("Cycles", "Certified points. Their boxes are usually far smaller than a pixel."),
        Layer::Arrows => ("Orbit order", "An arrow leads from each point of a cycle to its image."),
        Layer::Critical => ("Critical orbits", "Every attracting cycle attracts a critical point."),
        Layer::Axes => ("Axes", "The coordinates of the plane."),
    }
}
