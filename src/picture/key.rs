//! The entries of a legend, for the window and for figures.

use super::overlay::opacity;
use super::palette::PERIOD_COLOURS;
use super::{Colour, Marker, Overlay, Palette, Shape, Stroke, Text, label};
use crate::scene::{CanvasPoint, Layer};

/// The side of a symbol, and of a numbered one, in points.
const SIDE: f32 = 11.0;
const NUMBERED: f32 = 15.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub symbol: Symbol,
    pub colour: Colour,
    pub text: String,
    /// How many certified points have this marker, if they are counted.
    pub points: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symbol {
    /// A box drawn as this layer's are.
    Box(Layer),
    Swatch,
    Marker(Marker),
    Line,
    /// A numbered swatch for each of the first periods.
    Periods,
}

impl Key {
    pub fn new(symbol: Symbol, colour: Colour, text: impl Into<String>) -> Self {
        Self { symbol, colour, text: text.into(), points: None }
    }

    pub fn layer(layer: Layer, palette: &Palette) -> Self {
        Self::new(Symbol::Box(layer), palette.layer(layer), label(layer))
    }

    pub fn marker(marker: Marker, colour: Colour, text: impl Into<String>) -> Self {
        Self::new(Symbol::Marker(marker), colour, text)
    }

    pub fn swatch(colour: Colour, text: impl Into<String>) -> Self {
        Self::new(Symbol::Swatch, colour, text)
    }

    pub fn periods(text: &str) -> Self {
        Self::new(Symbol::Periods, Colour::hex(0), text)
    }

    #[must_use]
    pub fn counting(self, points: u64) -> Self {
        Self { points: Some(points), ..self }
    }

    /// In points, with the gap before the text.
    pub fn symbol_width(&self) -> f32 {
        5.0 + if self.symbol == Symbol::Periods { NUMBERED * PERIOD_COLOURS as f32 } else { SIDE }
    }
}

impl Overlay {
    /// Draws the key's symbol, from the middle of its left side.
    pub fn symbol(&mut self, key: &Key, [left, y]: CanvasPoint) {
        let half = 0.5 * SIDE;
        let colour = key.colour;
        let square = |fill, stroke| Shape::Boxes {
            rects: vec![[left, y - half, left + SIDE, y + half]],
            fill,
            stroke,
        };
        match key.symbol {
            Symbol::Marker(Marker::Ring) => self.marker([left + half, y], Marker::Ring, 0.55 * half, colour),
            Symbol::Marker(marker) => self.marker([left + half, y], marker, 0.9 * half, colour),
            Symbol::Swatch => self.shapes.push(square(colour, Stroke::new(0.8, self.palette.ink.faded(0.4)))),
            Symbol::Box(layer) => {
                self.shapes.push(square(colour.faded(opacity(layer, 8.0).0), Stroke::new(1.2, colour)))
            }
            Symbol::Line => {
                let points = vec![[left, y + half], [left + SIDE, y - half]];
                self.shapes.push(Shape::Line { points, stroke: Stroke::new(1.6, colour) });
            }
            Symbol::Periods => {
                for period in 1..=PERIOD_COLOURS {
                    self.numbered_swatch(period, [left + NUMBERED * (period as f32 - 0.5), y]);
                }
            }
        }
    }

    fn numbered_swatch(&mut self, period: u32, at @ [x, y]: CanvasPoint) {
        let half = 0.5 * NUMBERED;
        let fill = self.palette.period(period);
        let [r, g, b] = fill.channels();
        let colour = Colour::hex(if 0.3 * r + 0.6 * g + 0.1 * b > 135.0 { 0 } else { 0xffffff });
        self.shapes.push(Shape::Boxes {
            rects: vec![[x - half, y - half, x + half, y + half]],
            fill,
            stroke: Stroke::NONE,
        });
        self.shapes.push(Shape::Text(Text {
            text: period.to_string(),
            at,
            anchor: [0.5; 2],
            size: 9.5,
            colour,
        }));
    }
}
