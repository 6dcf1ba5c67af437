//! The subdivision as it unfolds: a GIF, or numbered PNG frames.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use image::{RgbaImage, imageops};

use super::format::{FRAMES, frame_path};
use super::layout::{Layout, StudyFigure};
use super::quantise::{UNCHANGED, quantise};
use super::raster::write_scene_png;
use super::task::{ExportError, Task};
use crate::scene::{Moment, Scene};

/// Hundredths of a second for the first frame, each later one, and the last.
const DELAYS: [u16; 3] = [50, 8, 300];

/// Calls `each` with every frame's scene and pixels.
fn frames(
    layout: Layout,
    task: &Task,
    mut each: impl FnMut(usize, &Scene, RgbaImage) -> Result<(), ExportError>,
) -> Result<(), ExportError> {
    let Layout { mut sheet, study } = layout;
    let study = study.filter(StudyFigure::has_subdivision).ok_or(ExportError::NothingToAnimate)?;
    let whole = sheet.whole(task)?;
    let panel = &mut sheet.panels[study.panel];
    let ground = panel.ground(0..panel.size()[1], task)?;
    let mut scene = study.scene.clone();
    let depth_first = scene.timeline.moment().is_some_and(|moment| moment.depth_first);
    for index in 0..FRAMES {
        task.report(index as f32 / FRAMES as f32);
        task.proceed()?;
        let time = index as f64 / (FRAMES - 2) as f64;
        let moment = (index + 1 < FRAMES).then_some(Moment { time, depth_first });
        scene.timeline.cue(moment);
        panel.drawing = study.draw(moment);
        let mut part = ground.clone();
        panel.overlay(&mut part, 0, task)?;
        let mut frame = whole.clone();
        imageops::replace(&mut frame, &part, panel.corner[0].into(), panel.corner[1].into());
        each(index, &scene, frame)?;
    }
    Ok(())
}

pub fn write_frames(path: &Path, layout: Layout, task: &Task) -> Result<(), ExportError> {
    frames(layout, task, |index, scene, frame| {
        let band = |rows: Range<u32>| {
            task.proceed()?;
            Ok(imageops::crop_imm(&frame, 0, rows.start, frame.width(), rows.len() as u32).to_image())
        };
        task.write_file(&frame_path(path, index), |out| write_scene_png(out, scene, band))
    })
}

pub fn write_gif(out: &mut dyn Write, layout: Layout, task: &Task) -> Result<(), ExportError> {
    let [width, height] = layout.sheet.size.map(|side| side as u16);
    let mut encoder = gif::Encoder::new(out, width, height, &[]).map_err(io::Error::other)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
    let mut before = RgbaImage::new(width.into(), height.into());
    frames(layout, task, |index, _, rgba| {
        let (indices, palette) = quantise(rgba.as_chunks().0, before.as_chunks().0, task)?;
        let mut frame = gif::Frame::from_palette_pixels(width, height, indices, palette, Some(UNCHANGED));
        frame.delay = DELAYS[usize::from(index > 0) + usize::from(index + 1 == FRAMES)];
        frame.dispose = gif::DisposalMethod::Keep;
        before = rgba;
        Ok(encoder.write_frame(&frame).map_err(io::Error::other)?)
    })?;
    Ok(encoder.into_inner().map(drop).map_err(io::Error::other)?)
}
