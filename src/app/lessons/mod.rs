//! Guided lessons.

pub mod bar;
mod format;
mod playing;
mod shelf;
#[cfg(test)]
mod tests;
mod text;

pub use format::Lesson;
pub use playing::Playing;
pub use shelf::{Shelf, built_in};
