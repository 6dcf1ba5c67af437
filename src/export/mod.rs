//! Scenes as files. A figure is a function of its scene alone, so an exported PNG can be redrawn.

mod animation;
mod findings;
mod footer;
mod layout;
mod paint;
mod png;
mod quantise;
mod sheet;
mod svg;
#[cfg(test)]
mod tests;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

pub use animation::{FRAMES, LARGEST_FRAME, frame_path};
pub use findings::Findings;
use layout::Layout;

use crate::picture::{Backdrop, Colour, Palette, Shape};
use crate::report;
use crate::scene::{Planes, Scene, write_atomically};
use crate::search::Control;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileFormat {
    Png,
    Svg,
    Gif,
    /// The animation as numbered PNG files.
    Frames,
    Csv,
    Json,
}

impl FileFormat {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Png | Self::Frames => "png",
            Self::Svg => "svg",
            Self::Gif => "gif",
            Self::Csv => "csv",
            Self::Json => "json",
        }
    }

    /// The files that an export to `path` writes.
    pub fn files(self, path: &Path) -> Vec<PathBuf> {
        match self {
            Self::Frames => (0..FRAMES).map(|index| frame_path(path, index)).collect(),
            _ => vec![path.to_owned()],
        }
    }

    pub fn is_animation(self) -> bool {
        matches!(self, Self::Gif | Self::Frames)
    }

    pub fn is_picture(self) -> bool {
        !matches!(self, Self::Csv | Self::Json)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("cancelled")]
    Cancelled,
    #[error("there is no parameter plane to draw: {0}")]
    NoParameterPlane(String),
    #[error("an animation may be at most {LARGEST_FRAME} pixels a side; choose a smaller size")]
    FrameTooLarge,
    #[error(
        "there is no subdivision to animate: it needs the dynamical plane, a degree of at least 2, \
         and a period low enough to subdivide"
    )]
    NothingToAnimate,
    #[error(transparent)]
    Write(#[from] io::Error),
}

/// A handle on one export, for cancelling it and reading its progress. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Task {
    control: Control,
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

    fn report(&self, fraction: f32) {
        self.fraction.store(fraction.to_bits(), Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.control.halted().is_some()
    }

    /// Fails once the task is cancelled. Every long loop calls it.
    fn proceed(&self) -> Result<(), ExportError> {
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

/// Refuses what can be refused before anything is solved.
pub fn check(scene: &Scene, format: FileFormat) -> Result<(), ExportError> {
    if format.is_animation() && scene.figure.size.sides().iter().any(|&side| side > LARGEST_FRAME) {
        return Err(ExportError::FrameTooLarge);
    }
    if format.is_picture() && scene.figure.planes != Planes::Dynamical {
        let backdrop = Backdrop::parameters(scene).ok_or_else(|| "the formula has no parameter".to_owned());
        backdrop.and_then(|backdrop| backdrop.slice()).map_err(ExportError::NoParameterPlane)?;
    }
    Ok(())
}

/// Writes the file atomically, working on the current rayon pool.
pub fn export(
    scene: &Scene,
    findings: &Findings,
    format: FileFormat,
    path: &Path,
    task: &Task,
) -> Result<(), ExportError> {
    check(scene, format)?;
    task.report(0.0);
    let layout = || Layout::new(scene, findings, format.is_animation(), task);
    if format == FileFormat::Frames {
        return animation::write_frames(path, layout()?, task);
    }
    task.write_file(path, |out| {
        match format {
            FileFormat::Png => {
                let sheet = layout()?.sheet;
                png::write(out, sheet.size, Some(scene), |rows| {
                    task.report(rows.start as f32 / sheet.size[1] as f32);
                    sheet.band(rows, task)
                })?;
            }
            FileFormat::Svg => {
                let paper = Palette::of(scene.style).paper;
                svg::write(out, &layout()?.sheet, &findings.heading(scene), paper, task)?;
            }
            FileFormat::Gif | FileFormat::Frames => animation::write_gif(out, layout()?, task)?,
            FileFormat::Csv => findings.report(report::Format::Csv, out)?,
            FileFormat::Json => findings.report(report::Format::Json, out)?,
        }
        Ok(())
    })
}

/// The figure as opaque RGBA, held whole in memory: for previews.
pub fn pixels(scene: &Scene, findings: &Findings, task: &Task) -> Result<Vec<u8>, ExportError> {
    check(scene, FileFormat::Png)?;
    let sheet = Layout::new(scene, findings, false, task)?.sheet;
    sheet.band(0..sheet.size[1], task)
}

/// A PNG of `shapes` alone on `paper`, `size` points large at `scale` pixels a point.
pub fn write_drawing(
    out: &mut dyn io::Write,
    size: [f32; 2],
    scale: f32,
    paper: Colour,
    shapes: &[Shape],
) -> Result<(), ExportError> {
    let [width, height] = size.map(|side| (side * scale) as u32);
    png::write(out, [width, height], None, |rows| {
        let mut rgba = [paper.r, paper.g, paper.b, 255].repeat(width as usize * rows.len());
        if let Some(pixmap) = tiny_skia::PixmapMut::from_bytes(&mut rgba, width, rows.len() as u32) {
            paint::paint(pixmap, [0, rows.start], scale, shapes, &Task::default())?;
        }
        Ok(rgba)
    })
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
