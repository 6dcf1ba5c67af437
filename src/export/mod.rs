//! Scenes as files. A figure is a function of its scene alone, so an exported PNG, SVG or GIF can be redrawn.

mod animation;
mod caption;
mod chart;
mod footer;
mod format;
mod handout;
mod layout;
mod paint;
mod plane;
mod quantise;
mod raster;
mod sheet;
mod svg;
mod task;
#[cfg(test)]
mod tests;

use std::path::Path;

use image::RgbaImage;

use crate::picture::Backdrop;
use crate::report::{Format, Verbosity};
use crate::scene::{PlaneName, Scene};
use crate::study::Findings;
use layout::Layout;

pub use chart::write_chart;
pub use format::{FRAMES, FileFormat, frame_path};
pub use handout::{handout_look, write_handout};
pub use task::{ExportError, Task};

/// Refuses what can be refused before anything is solved.
pub fn check(scene: &Scene, format: FileFormat) -> Result<(), ExportError> {
    if scene.figure.size.sides().iter().any(|&side| side > format.largest_side()) {
        return Err(ExportError::TooLarge(format));
    }
    if !format.is_picture() {
        return Ok(());
    }
    if scene.figure.planes.includes(PlaneName::Parameter) {
        let backdrop = Backdrop::parameters(scene).ok_or_else(|| "the formula has no parameter".to_owned());
        backdrop.and_then(|backdrop| backdrop.slice()).map_err(ExportError::NoParameterPlane)?;
    }
    for plane in [PlaneName::Parameter, PlaneName::Dynamical] {
        // A classification is refused when it is posed.
        if scene.figure.planes.includes(plane)
            && scene.subject.cells_of(plane).is_none()
            && let Some(Err(refusal)) = scene.backdrop_of(plane).and_then(|backdrop| backdrop.proved())
        {
            return Err(ExportError::NotProved(refusal.to_string()));
        }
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
                raster::write_scene_png(out, scene, |rows| {
                    task.report(rows.start as f32 / sheet.size[1] as f32);
                    sheet.band(rows, task)
                })?;
            }
            FileFormat::Jpeg => raster::write_jpeg(out, layout()?.sheet.whole(task)?)?,
            FileFormat::Webp => raster::write_webp(out, layout()?.sheet.whole(task)?)?,
            FileFormat::Svg => svg::write(out, &layout()?.sheet, &findings.heading(scene), scene, task)?,
            FileFormat::Gif | FileFormat::Frames => animation::write_gif(out, scene, layout()?, task)?,
            FileFormat::Csv => findings.answer.write(Format::Csv, Verbosity::Lists, out)?,
            FileFormat::Json => findings.answer.write(Format::Json, Verbosity::Lists, out)?,
        }
        Ok(())
    })
}

/// The figure, held whole in memory: for previews.
pub fn pixels(scene: &Scene, findings: &Findings, task: &Task) -> Result<RgbaImage, ExportError> {
    check(scene, FileFormat::Png)?;
    Layout::new(scene, findings, false, task)?.sheet.whole(task)
}
