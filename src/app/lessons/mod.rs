//! Lessons in the window.

pub mod bar;
mod playing;
mod shelf;

pub use playing::Playing;
pub use shelf::Shelf;
