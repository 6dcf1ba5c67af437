//! Rendering a backdrop coarse to fine.

use std::time::{Duration, Instant};

use image::RgbaImage;

use super::Backdrop;
use super::raster::{Cancelled, Quality};
use crate::scene::Viewport;

/// The first picture has about this many pixels, and each later one nine times as many.
const FIRST_PIXELS: f32 = 40_000.0;
/// The first picture may run this long though it is stale, or a drag would cancel every one of them.
const GRACE: Duration = Duration::from_millis(60);

pub struct Pass {
    /// What the pixels cover. Its scale is lower than requested until the picture is finished.
    pub viewport: Viewport,
    pub image: RgbaImage,
    pub is_finished: bool,
}

/// Delivers ever sharper pictures, working on the current rayon pool, until one is finished or they are `stale`.
pub fn refine(backdrop: &Backdrop, full: Viewport, stale: Cancelled, mut deliver: impl FnMut(Pass)) {
    let started = Instant::now();
    let first = (FIRST_PIXELS / (full.size[0] * full.size[1])).sqrt();
    let drafts = (0..).map(|k| first * 3f32.powi(k)).take_while(|&scale| scale < 0.75 * full.scale);
    for (pass, scale) in drafts.chain([full.scale]).enumerate() {
        let is_finished = scale == full.scale;
        let size = Viewport { scale, ..full }.pixels();
        // Whole pixels cover slightly more or less than the canvas.
        let mut viewport = Viewport { scale, size: size.map(|side| side as f32 / scale), ..full };
        viewport.view.radius *= full.unit() / viewport.unit();
        let cancelled = || stale() && (pass > 0 || started.elapsed() > GRACE);
        let quality = if is_finished { Quality::Fine } else { Quality::Draft };
        let prepared = backdrop.prepare_unless(viewport, &cancelled);
        let Some(image) = prepared.render(0..size[1], quality, &cancelled) else { return };
        deliver(Pass { viewport, image, is_finished });
    }
}
