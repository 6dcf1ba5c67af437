//! What follows from a scene's study.

use std::path::Path;

use num_complex::Complex64;

use crate::picture::Backdrop;
use crate::scene::{OpenError, Scene, View};
use crate::search::Error;

impl Scene {
    /// Reads a scene file or an exported PNG, and checks that it can be solved. A formula that is refused
    /// as ambiguous still opens, to be mended: an earlier release may have saved it.
    pub fn open(path: &Path) -> Result<Self, OpenError> {
        let scene = Self::read(path)?;
        match scene.check() {
            Err(error) if error.is_ambiguous => return Ok(scene),
            Err(error) => return Err(OpenError::Damaged(error.to_string())),
            Ok(()) => {}
        }
        if let Some(name) = &scene.varying
            && !scene.parameter_names().contains(name)
        {
            return Err(OpenError::Damaged(format!("the formula has no parameter `{name}` to vary")));
        }
        Ok(scene)
    }

    /// Says what is wrong with the subject, if anything.
    pub fn check(&self) -> Result<(), Error> {
        self.subject.study().pose().map(drop)
    }

    /// The view of the dynamical plane: the chosen one, or one that fits.
    pub fn framing(&self) -> View {
        self.view.or_else(|| self.subject.study().framing()).unwrap_or(View::new(Complex64::ZERO, 2.0))
    }

    /// Of the dynamical plane.
    pub fn backdrop(&self) -> Backdrop {
        Backdrop::new(self.subject.study().motif(), self)
    }

    /// A command that solves the same problem, quoted for a POSIX shell, or on Windows for its shells.
    pub fn command_line(&self) -> String {
        self.subject
            .study()
            .arguments()
            .iter()
            .fold("cyclescope".to_owned(), |line, word| line + " " + &quoted(word))
    }
}

fn quoted(word: &str) -> String {
    if !word.is_empty()
        && word.chars().all(|character| character.is_ascii_alphanumeric() || "-./".contains(character))
    {
        word.to_owned()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "\"\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
