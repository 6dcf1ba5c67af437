//! One export: its progress, its cancellation, and how it can fail.

use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use super::format::FileFormat;
use crate::scene::write_atomically;
use crate::search::{Control, Error};

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("cancelled")]
    Cancelled,
    #[error("there is no parameter plane to draw: {0}")]
    NoParameterPlane(String),
    #[error("the picture cannot be proved: {0}")]
    NotProved(String),
    #[error("{} may be at most {} pixels a side; choose a smaller size", if .0.is_animation() { "an animation" } else { "a JPEG or WebP picture" }, .0.largest_side())]
    TooLarge(FileFormat),
    #[error(
        "there is no subdivision to animate: it needs the plane that is searched, a degree of at least 2, \
         a period low enough to subdivide, and no proved picture in place of the boxes"
    )]
    NothingToAnimate,
    #[error("the step “{0}” cannot be solved: {1}")]
    Unsolved(String, Error),
    #[error(transparent)]
    Write(#[from] io::Error),
}

/// A handle on one export, for cancelling it and reading its progress. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Task {
    pub(super) control: Control,
    /// The bits of an `f32`.
    fraction: Arc<AtomicU32>,
}

impl Task {
    /// The same handle, cancelled by stopping `control`.
    #[must_use]
    pub fn under(&self, control: &Control) -> Self {
        Self { control: control.clone(), fraction: self.fraction.clone() }
    }

    /// From 0 to 1.
    pub fn fraction(&self) -> f32 {
        f32::from_bits(self.fraction.load(Relaxed))
    }

    pub(super) fn report(&self, fraction: f32) {
        self.fraction.store(fraction.to_bits(), Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.control.halted().is_some()
    }

    /// Fails once the task is cancelled. Every long loop calls it.
    pub(super) fn proceed(&self) -> Result<(), ExportError> {
        if self.is_cancelled() { Err(ExportError::Cancelled) } else { Ok(()) }
    }

    /// Writes a file atomically, unless the task is cancelled before the last byte.
    pub fn write_file(
        &self,
        path: &Path,
        write: impl FnOnce(&mut dyn io::Write) -> Result<(), ExportError>,
    ) -> Result<(), ExportError> {
        let outcome = write_atomically(path, |out| {
            write(&mut Watched { out, task: self })?;
            self.proceed()
        });
        // An encoder reports the cancellation as an error of its own.
        outcome.map_err(|error| if self.is_cancelled() { ExportError::Cancelled } else { error })
    }
}

/// A writer that fails once its task is cancelled.
struct Watched<'a> {
    out: &'a mut dyn io::Write,
    task: &'a Task,
}

impl io::Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.task.proceed().map_err(io::Error::other)?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
