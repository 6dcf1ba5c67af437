//! From a scene to pixels. The window and the exports share everything here but the painter.

mod backdrop;
mod colour;
mod drawing;
pub mod font;
mod key;
mod overlay;
mod palette;

pub use backdrop::{Backdrop, Image, Prepared, Quality, Renderer, iteration_limit, parameter_framing};
pub use colour::Colour;
pub use drawing::{Drawing, Shape, Stroke, Text};
pub use key::{Key, Symbol};
pub use overlay::{
    Marker, Overlay, bounds_of, coordinate, layer_of, lens_of, look_of, map_keys, map_look, opacity,
    round_step, solution_keys,
};
pub use palette::{PERIOD_COLOURS, Palette, explanation, label};
