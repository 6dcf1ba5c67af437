//! The picture behind a plane's overlays, as a texture that sharpens while it is rendered.

use egui::{Color32, Context, Rect, TextureHandle};

use super::paint::{load_texture, paint_texture};
use super::plane::{Placement, Plane};
use crate::app::cached::Cached;
use crate::picture::{Backdrop, Pass, refine};
use crate::scene::Viewport;

#[derive(Default)]
pub struct Scenery {
    passes: Cached<(Backdrop, Viewport), Texture>,
    /// The last finished image of this backdrop, which a pan need not blur.
    sharp: Option<Texture>,
}

#[derive(Clone)]
struct Texture {
    handle: TextureHandle,
    backdrop: Backdrop,
    viewport: Viewport,
    is_finished: bool,
}

impl Scenery {
    /// The backdrop whose pixels are on show.
    pub fn shown(&self) -> Option<&Backdrop> {
        self.passes.latest().map(|texture| &texture.backdrop)
    }

    /// Until `backdrop` is rendered for this view, the last images move with the view.
    pub fn show(&mut self, plane: &Plane, backdrop: Backdrop) {
        let ctx = plane.response.ctx.clone();
        let full = within_a_texture(&ctx, plane.viewport);
        self.passes.stream(&plane.response.ctx, (backdrop.clone(), full), move |control, deliver| {
            refine(
                &backdrop,
                full,
                &|| control.halted().is_some(),
                |Pass { viewport, image, is_finished }| {
                    deliver(Texture {
                        handle: load_texture(&ctx, &image),
                        backdrop: backdrop.clone(),
                        viewport,
                        is_finished,
                    });
                },
            );
        });
        let Some(latest) = self.passes.latest() else { return };
        self.sharp.take_if(|sharp| {
            sharp.backdrop != latest.backdrop || sharp.viewport.view.outlook != latest.viewport.view.outlook
        });
        let mut textures = Vec::new();
        if latest.is_finished {
            self.sharp = Some(latest.clone());
        } else {
            textures.push(latest);
        }
        textures.extend(&self.sharp);
        textures.sort_by(|a, b| b.viewport.pixel().total_cmp(&a.viewport.pixel()));
        for texture in textures {
            let placement = Placement { viewport: texture.viewport, origin: plane.rect.min };
            if let Some(moved) = placement.moved_to(&plane.placement()) {
                let rect = moved * Rect::from_min_size(placement.origin, texture.viewport.size.into());
                paint_texture(&plane.painter, &texture.handle, rect, Color32::WHITE);
            }
        }
    }
}

/// The same view, with larger pixels if the graphics card has no texture that could hold them all.
fn within_a_texture(ctx: &Context, viewport: Viewport) -> Viewport {
    let most_pixels = ctx.input(|input| input.max_texture_side) as f32;
    let [width, height] = viewport.size;
    Viewport { scale: viewport.scale.min(most_pixels / width.max(height)), ..viewport }
}
