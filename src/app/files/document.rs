//! The kinds of file that the window opens.

use std::path::Path;
use std::sync::Arc;

use crate::app::paths::complaint;
use crate::lesson::Lesson;
use crate::scene::Scene;

#[derive(Clone)]
pub enum Document {
    Scene(Box<Scene>),
    Lesson(Arc<Lesson>),
}

impl Document {
    /// The error names the file and the cause.
    pub fn open(path: &Path) -> Result<Self, String> {
        let opened = match Lesson::open(path) {
            Some(lesson) => lesson.map(|lesson| Self::Lesson(lesson.into())),
            None => Scene::open(path).map(|scene| Self::Scene(scene.into())),
        };
        opened.map_err(|error| complaint(path, error))
    }
}
