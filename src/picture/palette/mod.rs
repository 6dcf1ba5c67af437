//! The colours of a picture.
//!
//! Pending boxes are neutral, discards cool and results warm. Backdrops are muted, so that none of their colours is
//! a verdict's. Cycles of different kinds differ in shape as well.

mod tables;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use super::Colour;
use crate::scene::{Appearance, Hues, Layer, Scene, Shading, Style};
use crate::search::Class;

/// How many periods have a hue of their own.
pub const PERIOD_COLOURS: u32 = 12;

#[derive(Clone, Debug, PartialEq)]
pub struct Palette {
    /// The background, and the halo that keeps marks readable on anything.
    pub paper: Colour,
    /// Text and axes.
    pub ink: Colour,
    /// Graphs, attractors, and the cells of a proved picture that stay unknown.
    pub julia: Colour,
    /// Cells that are proved to escape.
    pub escaped: Colour,
    /// Points that neither escape nor settle within the iteration limit.
    pub unsettled: Colour,
    pub ground: Ground,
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
    /// For boxes, from shallow or sparse to deep or dense.
    ramp: [Colour; 4],
    periods: [Colour; PERIOD_COLOURS as usize],
}

/// The colours of a backdrop.
#[derive(Clone, Debug, PartialEq)]
pub struct Ground {
    /// Escaping points close to the set; far ones fade to `paper`.
    pub glow: Colour,
    /// A closed loop. It begins with the line that draws the set, and goes on where filaments crowd.
    pub gradient: [Colour; 6],
    pub basins: [Colour; 6],
}

impl Palette {
    /// In the usual appearance.
    pub fn of(style: Style) -> &'static Self {
        Self::new(style, Appearance::default())
    }

    pub fn new(style: Style, appearance: Appearance) -> &'static Self {
        static ALL: LazyLock<[[Palette; 5]; 2]> = LazyLock::new(|| {
            [Style::Dark, Style::Light].map(|style| {
                let [ember, moss, dusk, safe] = [Hues::Ember, Hues::Moss, Hues::Dusk, Hues::Safe]
                    .map(|hues| tables::coloured(style, hues));
                [ember, moss, dusk, safe, tables::monochrome(style)]
            })
        });
        let [coloured @ .., monochrome] = &ALL[style as usize];
        if appearance.shading == Shading::Print { monochrome } else { &coloured[appearance.palette as usize] }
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

    /// `share` is from 0 to 1.
    pub fn ramp(&self, share: f32) -> Colour {
        Colour::along(&self.ramp, share)
    }

    /// The hues of periods 2 to 12 come round again, darker and then lighter. Their number is prime, so that a
    /// cascade of doublings or triplings keeps one colour only from a multiple of 33.
    pub fn period(&self, period: u32) -> Colour {
        let Some(later) = period.checked_sub(2) else { return self.periods[0] };
        let hue = self.periods[1 + (later % (PERIOD_COLOURS - 1)) as usize];
        match later / (PERIOD_COLOURS - 1) % 3 {
            0 => hue,
            1 => hue.mixed(Colour::hex(0x000000), 0.35),
            _ => hue.mixed(Colour::hex(0xffffff), 0.6),
        }
    }
}

impl Scene {
    pub fn palette(&self) -> &'static Palette {
        Palette::new(self.style, self.appearance)
    }
}
