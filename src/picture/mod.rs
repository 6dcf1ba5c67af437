//! From a scene to pixels. The window and the exports share everything here but the painter.

mod backdrop;
mod colour;
mod drawing;
pub mod font;
mod key;
mod legend;
mod overlay;
mod palette;

pub use backdrop::{
    Backdrop, Motif, Pass, Prepared, ProvedPicture, Quality, fate_colour, iteration_limit, parameter_framing,
    refine,
};
pub use colour::Colour;
pub use drawing::{Drawing, Shape, Stroke, Text};
pub use key::{Key, Symbol};
pub use legend::{explanation, label};
pub use overlay::{DOTS, Marker, Overlay, bounds_of, coordinate, layer_of, lens_of, round_step, takes_heat};
pub use palette::Palette;
