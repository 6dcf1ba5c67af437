//! Guided lessons: their files, and which of a step's words are true of what the window now shows.

mod condition;
mod course;
mod document;
mod facts;
mod format;
pub mod glossary;
mod step;
#[cfg(test)]
mod tests;
mod text;

pub use course::course;
pub use document::Document;
pub use facts::{Facts, boxes_text, count_boxes};
pub use format::Lesson;
pub use step::{Cue, Framing, LessonStep, Tab};
