//! The picture behind a plane's overlays, as a texture that sharpens while it is rendered.

use eframe::egui::{Color32, ColorImage, Context, Rect, TextureHandle, TextureOptions, pos2};

use super::{Placement, Plane};
use crate::picture::{Backdrop, Renderer};

pub struct Scenery {
    renderer: Renderer,
    shown: Option<(TextureHandle, Placement)>,
}

impl Scenery {
    pub fn new(ctx: &Context) -> Self {
        let ctx = ctx.clone();
        Self { renderer: Renderer::new(move || ctx.request_repaint()), shown: None }
    }

    /// Until `backdrop` is rendered for this view, the last image moves with the view.
    pub fn show(&mut self, plane: &Plane, backdrop: Backdrop) {
        self.renderer.request(backdrop, plane.viewport);
        if let Some(image) = self.renderer.poll() {
            let pixels =
                ColorImage::from_rgba_premultiplied(image.size.map(|side| side as usize), &image.rgba);
            let texture = plane.response.ctx.load_texture("backdrop", pixels, TextureOptions::LINEAR);
            self.shown = Some((texture, Placement { viewport: image.viewport, origin: plane.rect.min }));
        }
        if let Some((texture, placement)) = &self.shown
            && let Some(moved) = placement.moved_to(&plane.placement())
        {
            let rect = moved * Rect::from_min_size(placement.origin, placement.viewport.size.into());
            let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            plane.painter.image(texture.id(), rect, whole, Color32::WHITE);
        }
    }
}
