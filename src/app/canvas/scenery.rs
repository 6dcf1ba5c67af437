//! The picture behind a plane's overlays, as a texture that sharpens while it is rendered.

use eframe::egui::{Color32, ColorImage, Context, Rect, TextureHandle, TextureOptions, pos2};

use super::{Placement, Plane};
use crate::app::job::{Job, finished};
use crate::picture::{Backdrop, Renderer};
use crate::scene::Viewport;

pub struct Scenery {
    renderer: Renderer,
    backdrop: Option<Backdrop>,
    /// Copying a 4K image takes longer than a frame.
    converting: Option<Job<(ColorImage, Viewport, bool)>>,
    draft: Option<Texture>,
    /// The last finished image of this backdrop, which a pan need not blur.
    sharp: Option<Texture>,
}

struct Texture {
    handle: TextureHandle,
    viewport: Viewport,
}

impl Scenery {
    pub fn new(ctx: &Context) -> Self {
        let ctx = ctx.clone();
        let renderer = Renderer::new(move || ctx.request_repaint());
        Self { renderer, backdrop: None, converting: None, draft: None, sharp: None }
    }

    /// Until `backdrop` is rendered for this view, the last images move with the view.
    pub fn show(&mut self, plane: &Plane, backdrop: Backdrop) {
        self.collect(&plane.response.ctx);
        if self.backdrop.as_ref() != Some(&backdrop) {
            self.draft = self.draft.take().or(self.sharp.take());
            self.backdrop = Some(backdrop.clone());
        }
        self.renderer.request(backdrop, plane.viewport);
        let mut textures: Vec<_> = self.draft.iter().chain(&self.sharp).collect();
        textures.sort_by(|a, b| b.viewport.pixel().total_cmp(&a.viewport.pixel()));
        for &Texture { ref handle, viewport } in textures {
            let placement = Placement { viewport, origin: plane.rect.min };
            if let Some(moved) = placement.moved_to(&plane.placement()) {
                let rect = moved * Rect::from_min_size(placement.origin, viewport.size.into());
                let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
                plane.painter.image(handle.id(), rect, whole, Color32::WHITE);
            }
        }
    }

    fn collect(&mut self, ctx: &Context) {
        if self.converting.is_none()
            && let Some(image) = self.renderer.poll()
        {
            self.converting = Some(Job::spawn(ctx, move |_| {
                let size = image.size.map(|side| side as usize);
                (ColorImage::from_rgba_premultiplied(size, &image.rgba), image.viewport, image.finished)
            }));
        }
        let Some((pixels, viewport, is_final)) = finished(&mut self.converting) else { return };
        let texture =
            Texture { handle: ctx.load_texture("backdrop", pixels, TextureOptions::LINEAR), viewport };
        match is_final {
            true => (self.draft, self.sharp) = (None, Some(texture)),
            false => self.draft = Some(texture),
        }
        // A sharper image may have arrived meanwhile.
        ctx.request_repaint();
    }
}
