//! Moving the view smoothly, so that the eye can follow a zoom of many powers of ten.

use egui::Context;

use crate::scene::{Bounds, View, Viewport};

const SECONDS: f64 = 0.45;

pub struct Flight {
    from: View,
    to: View,
    /// From 0 to 1.
    progress: f64,
    /// The scene's view as the flight left it. If it is another, the user has taken over.
    left_at: Option<View>,
}

impl Flight {
    pub fn new(now: &Viewport, view: Option<View>, bounds: Bounds) -> Self {
        let to = now.closing_on(bounds);
        // Another outlook has no way to the plane's view.
        Self { from: if now.is_flat() { now.view } else { to }, to, progress: 0.0, left_at: view }
    }

    /// Lets one frame's time pass. Returns whether the flight goes on.
    pub fn advance(&mut self, ctx: &Context, view: &mut Option<View>) -> bool {
        if *view != self.left_at {
            return false;
        }
        self.progress += f64::from(ctx.input(|input| input.stable_dt)).max(1e-3) / SECONDS;
        self.left_at = Some(if self.progress < 1.0 { self.on_the_way() } else { self.to });
        *view = self.left_at;
        ctx.request_repaint();
        self.progress < 1.0
    }

    /// The centre moves in step with the radius, which keeps the smaller view in sight throughout.
    fn on_the_way(&self) -> View {
        let t = self.progress * self.progress * (3.0 - 2.0 * self.progress);
        let (near, far, t) = if self.to.radius < self.from.radius {
            (self.to, self.from, 1.0 - t)
        } else {
            (self.from, self.to, t)
        };
        let growth = far.radius / near.radius;
        let share = if growth < 1.01 { t } else { (growth.powf(t) - 1.0) / (growth - 1.0) };
        View {
            centre: near.centre + (far.centre - near.centre) * share,
            radius: near.radius * growth.powf(t),
            ..self.to
        }
    }
}
