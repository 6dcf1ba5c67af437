//! The entries of a figure's legend.

use super::{Colour, Marker, PERIOD_COLOURS, Palette, label};
use crate::scene::Layer;

/// One entry of a legend.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub symbol: Symbol,
    pub colour: Colour,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    /// A box drawn as this layer's are.
    Box(Layer),
    Swatch,
    Marker(Marker),
}

impl Key {
    pub fn layer(layer: Layer, palette: &Palette) -> Self {
        Self { symbol: Symbol::Box(layer), colour: palette.layer(layer), text: label(layer).into() }
    }

    pub fn marker(marker: Marker, colour: Colour, text: impl Into<String>) -> Self {
        Self { symbol: Symbol::Marker(marker), colour, text: text.into() }
    }

    /// The colours of the parameter plane, each with the first periods that have it.
    pub fn periods(palette: &Palette) -> impl Iterator<Item = Self> {
        (1..=PERIOD_COLOURS).map(|period| {
            let text = if period < 5 { period.to_string() } else { format!("{period}, {}…", period + 8) };
            Self { symbol: Symbol::Swatch, colour: palette.period(period), text }
        })
    }
}
