//! The subdivision as it unfolds: a GIF, or numbered PNG frames.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::layout::Layout;
use super::quantise::{UNCHANGED, quantise};
use super::{ExportError, Task, png};
use crate::scene::{Moment, Scene};

/// The longest side of an animation, whose frames are held whole in memory.
pub const LARGEST_FRAME: u32 = 4096;
/// The last one shows the cycles.
pub const FRAMES: usize = 48;
/// Hundredths of a second for the first frame, each later one, and the last.
const DELAYS: [u16; 3] = [50, 8, 300];

/// Calls `each` with every frame's scene and RGBA.
fn frames(
    layout: Layout,
    task: &Task,
    mut each: impl FnMut(usize, &Scene, Vec<u8>) -> Result<(), ExportError>,
) -> Result<(), ExportError> {
    let Layout { mut sheet, stage } = layout;
    let stage = stage.filter(|stage| stage.has_subdivision()).ok_or(ExportError::NothingToAnimate)?;
    let whole = sheet.band(0..sheet.size[1], task)?;
    let (width, panel) = (sheet.size[0], &mut sheet.panels[stage.panel]);
    let ground = panel.ground(0..panel.size()[1], task)?;
    let mut scene = stage.scene.clone();
    let depth_first = scene.figure.moment.is_some_and(|moment| moment.depth_first);
    for index in 0..FRAMES {
        task.report(index as f32 / FRAMES as f32);
        task.proceed()?;
        let time = index as f64 / (FRAMES - 2) as f64;
        scene.figure.moment = (index + 1 < FRAMES).then_some(Moment { time, depth_first });
        panel.drawing = stage.draw(scene.figure.moment);
        let (mut frame, mut rgba) = (whole.clone(), ground.clone());
        panel.overlay(&mut rgba, 0, task)?;
        panel.place(&rgba, &mut frame[4 * (width * panel.corner[1]) as usize..], width);
        each(index, &scene, frame)?;
    }
    Ok(())
}

/// `figure.png` becomes `figure-007.png`.
pub fn frame_path(path: &Path, index: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{:03}.png", index + 1));
    path.with_file_name(name)
}

pub fn write_frames(path: &Path, layout: Layout, task: &Task) -> Result<(), ExportError> {
    let size = layout.sheet.size;
    frames(layout, task, |index, scene, rgba| {
        task.write_file(&frame_path(path, index), |out| png::write_held(out, size, Some(scene), &rgba, task))
    })
}

pub fn write_gif(out: &mut dyn Write, layout: Layout, task: &Task) -> Result<(), ExportError> {
    let [width, height] = layout.sheet.size.map(|side| side as u16);
    let mut encoder = gif::Encoder::new(out, width, height, &[]).map_err(io::Error::other)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
    let mut before = vec![0; 4 * usize::from(width) * usize::from(height)];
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
