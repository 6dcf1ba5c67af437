//! A layer of a plane that may take longer than a frame to draw.

use std::time::Instant;

use super::{Look, Placement, Plane, Tessellated};
use crate::app::job::{GRACE, Job, finished};
use crate::picture::Overlay;

/// Draws off the UI thread, and only when its `Key` or the view changes. Until the new drawing is
/// ready, the old one moves with the view.
pub struct DrawnLayer<Key: Send + 'static> {
    shown: Option<Drawn<Key>>,
    job: Option<Job<Drawn<Key>>>,
    outdated: bool,
}

struct Drawn<Key> {
    of: (Key, Placement, Look),
    drawing: Tessellated,
    was_slow: bool,
}

impl<Key: Send> Default for DrawnLayer<Key> {
    fn default() -> Self {
        Self { shown: None, job: None, outdated: false }
    }
}

impl<Key: PartialEq + Clone + Send> DrawnLayer<Key> {
    /// `key` must tell apart all that `draw` depends on, besides the plane.
    pub fn show(&mut self, plane: &Plane, key: Key, draw: impl FnOnce(&mut Overlay) + Send + 'static) {
        let wanted = (key, plane.placement(), plane.look);
        // A drawing under way is never abandoned, or a slow one would not appear during a drag.
        self.collect(&wanted);
        if self.outdated && self.job.is_none() {
            let of = wanted.clone();
            let job = Job::spawn(&plane.response.ctx, move |_| {
                let start = Instant::now();
                let (_, Placement { viewport, origin }, look) = of;
                let mut overlay = Overlay::new(viewport, look.palette, look.weight);
                draw(&mut overlay);
                let drawing = Tessellated::new(overlay.shapes, origin, viewport.scale);
                Drawn { of, drawing, was_slow: start.elapsed() > GRACE }
            });
            self.job = Some(job.unhurried(self.shown.as_ref().is_some_and(|drawn| drawn.was_slow)));
            self.collect(&wanted);
        }
        self.show_again(plane);
    }

    /// Paints the last drawing, whatever it was of.
    pub fn show_again(&self, plane: &Plane) {
        if let Some(Drawn { of: (_, placement, _), drawing, .. }) = &self.shown
            && let Some(moved) = placement.moved_to(&plane.placement())
        {
            drawing.paint(&plane.painter, moved);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.outdated
    }

    fn collect(&mut self, wanted: &(Key, Placement, Look)) {
        self.shown = finished(&mut self.job).or(self.shown.take());
        self.outdated = self.shown.as_ref().is_none_or(|drawn| drawn.of != *wanted);
    }
}
