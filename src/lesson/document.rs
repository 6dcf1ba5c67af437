//! The kinds of file that the program opens.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;
use std::sync::Arc;

use super::Lesson;
use crate::scene::{OpenError, Scene, text_of};

#[derive(Clone)]
pub enum Document {
    Scene(Box<Scene>),
    Lesson(Arc<Lesson>),
}

impl Document {
    pub fn open(path: &Path) -> Result<Self, OpenError> {
        Self::read(File::open(path)?)
    }

    /// It reads the file once, so that may be a pipe.
    pub fn read(file: impl Read + Seek) -> Result<Self, OpenError> {
        let text = text_of(file)?;
        Ok(if Lesson::is_declared_in(&text) {
            Self::Lesson(Lesson::from_toml(&text)?.into())
        } else {
            Self::Scene(Scene::checked_from(&text)?.into())
        })
    }
}
