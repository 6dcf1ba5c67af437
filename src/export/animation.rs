//! The subdivision as it unfolds: a GIF, or numbered PNG frames.

use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use image::{RgbaImage, imageops};

use super::format::{FRAMES, frame_path};
use super::layout::Layout;
use super::quantise::{UNCHANGED, quantise};
use super::raster::write_scene_png;
use super::task::{ExportError, Task};
use crate::scene::{Moment, Scene};

/// How long a frame shows, in hundredths of a second.
const DELAY: u16 = 8;
const FIRST_DELAY: u16 = 50;
const LAST_DELAY: u16 = 300;

/// Calls `each` with every frame's scene and pixels. An explanation of a box lies over all of them.
fn frames(
    mut layout: Layout,
    task: &Task,
    mut each: impl FnMut(usize, &Scene, RgbaImage) -> Result<(), ExportError>,
) -> Result<(), ExportError> {
    let moving: Vec<_> = (0..layout.planes.len())
        .filter(|&index| layout.planes[index].replay.is_some() || layout.planes[index].page().is_some())
        .collect();
    let mut scene = layout.planes[*moving.first().ok_or(ExportError::NothingToAnimate)?].scene.clone();
    let whole = layout.sheet.whole(task)?;
    let ground = |&index: &usize| {
        let panel = &layout.sheet.panels[index];
        panel.ground(0..panel.size()[1], task)
    };
    let grounds = moving.iter().map(ground).collect::<Result<Vec<_>, _>>()?;
    let depth_first = scene.timeline.moment().is_some_and(|moment| moment.depth_first);
    for index in 0..FRAMES {
        task.report(index as f32 / FRAMES as f32);
        task.proceed()?;
        let time = index as f64 / (FRAMES - 2) as f64;
        scene.timeline.cue((index + 1 < FRAMES).then_some(Moment { time, depth_first }));
        layout.draw_at(&scene.timeline);
        let mut frame = whole.clone();
        for (&plane, ground) in moving.iter().zip(&grounds) {
            let panel = &layout.sheet.panels[plane];
            let mut part = ground.clone();
            panel.overlay(&mut part, 0, task)?;
            imageops::replace(&mut frame, &part, panel.corner[0].into(), panel.corner[1].into());
        }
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

/// With its scene in a comment, which most editors keep.
pub fn write_gif(out: &mut dyn Write, scene: &Scene, layout: Layout, task: &Task) -> Result<(), ExportError> {
    let [width, height] = layout.sheet.size.map(|side| side as u16);
    let mut encoder = gif::Encoder::new(out, width, height, &[]).map_err(io::Error::other)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
    encoder
        .write_raw_extension(gif::Extension::Comment.into(), &[scene.to_toml().as_bytes()])
        .map_err(io::Error::other)?;
    let mut before = RgbaImage::new(width.into(), height.into());
    frames(layout, task, |index, _, rgba| {
        let (indices, palette) = quantise(rgba.as_chunks().0, before.as_chunks().0, task)?;
        let mut frame = gif::Frame::from_palette_pixels(width, height, indices, palette, Some(UNCHANGED));
        frame.delay = match index {
            0 => FIRST_DELAY,
            _ if index + 1 == FRAMES => LAST_DELAY,
            _ => DELAY,
        };
        frame.dispose = gif::DisposalMethod::Keep;
        before = rgba;
        Ok(encoder.write_frame(&frame).map_err(io::Error::other)?)
    })?;
    Ok(encoder.into_inner().map(drop).map_err(io::Error::other)?)
}
