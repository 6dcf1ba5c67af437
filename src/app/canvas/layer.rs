//! A layer of a plane that may take longer than a frame to draw.

use super::paint::Tessellated;
use super::plane::{Look, Placement, Plane};
use crate::app::cached::Cached;
use crate::picture::Overlay;

/// Draws off the UI thread, and only when its `Key` or the view changes. Until the new drawing is
/// ready, the old one moves with the view.
pub struct DrawnLayer<Key>(Cached<(Key, Placement, Look), (Placement, Tessellated)>);

impl<Key> Default for DrawnLayer<Key> {
    fn default() -> Self {
        Self(Cached::default())
    }
}

impl<Key: PartialEq> DrawnLayer<Key> {
    /// `key` must tell apart all that `draw` depends on, besides the plane.
    pub fn show(&mut self, plane: &Plane, key: Key, draw: impl FnOnce(&mut Overlay) + Send + 'static) {
        let placement = plane.placement();
        let look = plane.look;
        self.0.refresh(&plane.response.ctx, (key, placement, look), move |_| {
            let mut overlay = look.overlay(placement.viewport);
            draw(&mut overlay);
            (placement, Tessellated::new(overlay.shapes, placement.origin, placement.viewport.scale))
        });
        self.show_again(plane);
    }

    /// Paints the last drawing, whatever it was of.
    pub fn show_again(&self, plane: &Plane) {
        if let Some((placement, drawing)) = self.0.latest()
            && let Some(moved) = placement.moved_to(&plane.placement())
        {
            drawing.paint(&plane.painter, moved);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.0.is_busy()
    }
}
