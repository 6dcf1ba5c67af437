//! The picture behind a plane's overlays, as a texture that sharpens while it is rendered.

use egui::{Color32, ColorImage, Context, Rect, TextureHandle, TextureOptions, pos2};

use super::{Placement, Plane};
use crate::app::job::{Job, finished};
use crate::picture::{Backdrop, Image, Renderer};
use crate::scene::Viewport;

pub struct Scenery {
    renderer: Renderer,
    /// Copying a 4K image takes longer than a frame.
    converting: Option<Job<(ColorImage, Image)>>,
    draft: Option<Texture>,
    /// The last finished image of this backdrop, which a pan need not blur.
    sharp: Option<Texture>,
}

struct Texture {
    handle: TextureHandle,
    backdrop: Backdrop,
    viewport: Viewport,
}

impl Scenery {
    pub fn new(ctx: &Context) -> Self {
        let ctx = ctx.clone();
        let renderer = Renderer::new(move || ctx.request_repaint());
        Self { renderer, converting: None, draft: None, sharp: None }
    }

    /// Until `backdrop` is rendered for this view, the last images move with the view.
    pub fn show(&mut self, plane: &Plane, backdrop: Backdrop) {
        self.collect(&plane.response.ctx);
        self.renderer.request(backdrop, within_a_texture(&plane.response.ctx, plane.viewport));
        let mut textures: Vec<_> = self.draft.iter().chain(&self.sharp).collect();
        textures.sort_by(|a, b| b.viewport.pixel().total_cmp(&a.viewport.pixel()));
        for &Texture { ref handle, viewport, .. } in textures {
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
            && let Some(mut image) = self.renderer.poll()
        {
            self.converting = Some(Job::spawn(ctx, move |_| {
                let size = image.size.map(|side| side as usize);
                (ColorImage::from_rgba_premultiplied(size, &std::mem::take(&mut image.rgba)), image)
            }));
        }
        let Some((pixels, image)) = finished(&mut self.converting) else { return };
        let handle = ctx.load_texture("backdrop", pixels, TextureOptions::LINEAR);
        self.sharp.take_if(|sharp| sharp.backdrop != image.backdrop);
        let texture = Texture { handle, backdrop: image.backdrop, viewport: image.viewport };
        match image.finished {
            true => (self.draft, self.sharp) = (None, Some(texture)),
            false => self.draft = Some(texture),
        }
        // A sharper image may have arrived meanwhile.
        ctx.request_repaint();
    }
}

/// The same view, with larger pixels if the graphics card has no texture that could hold them all.
fn within_a_texture(ctx: &Context, viewport: Viewport) -> Viewport {
    let most_pixels = ctx.input(|input| input.max_texture_side) as f32;
    let [width, height] = viewport.size;
    Viewport { scale: viewport.scale.min(most_pixels / width.max(height)), ..viewport }
}
