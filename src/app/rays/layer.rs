//! The rays and the equipotentials of one plane, traced and drawn off the UI thread.

use std::sync::Arc;

use num_complex::Complex64;

use crate::app::cached::Cached;
use crate::app::canvas::{DrawnLayer, Plane};
use crate::app::run::new_stamp;
use crate::holomorphic::rays::Angle;
use crate::picture::Motif;
use crate::scene::{PlaneName, Rays};
use crate::study::rays::{Fan, draw_equipotentials};

type StampedFan = (u64, Result<Arc<Fan>, &'static str>);

#[derive(Default)]
pub struct RayLayer {
    fan: Cached<(Motif, Vec<Angle>), StampedFan>,
    rays: DrawnLayer<(u64, bool)>,
    equipotentials: DrawnLayer<(Motif, Vec<Complex64>)>,
}

impl RayLayer {
    pub fn is_busy(&self) -> bool {
        self.fan.is_busy() || self.rays.is_busy() || self.equipotentials.is_busy()
    }

    /// Why this plane has no rays.
    pub fn fault(&self) -> Option<&'static str> {
        self.fan.latest()?.1.as_ref().err().copied()
    }

    pub fn show(&mut self, plane: &Plane, motif: Motif, rays: &Rays) {
        let name = if matches!(motif, Motif::Parameters { .. }) {
            PlaneName::Parameter
        } else {
            PlaneName::Dynamical
        };
        let points = rays.equipotentials[name as usize].clone();
        if points.is_empty() {
            self.equipotentials = DrawnLayer::default();
        } else {
            let motif = motif.clone();
            self.equipotentials.show(plane, (motif.clone(), points.clone()), move |overlay| {
                draw_equipotentials(overlay, &motif, &points)
            });
        }
        if rays.angles.is_empty() {
            self.fan = Cached::default();
            self.rays = DrawnLayer::default();
            return;
        }
        let angles = rays.angles.clone();
        self.fan.refresh(&plane.response.ctx, (motif.clone(), angles.clone()), move |_| {
            (new_stamp(), Fan::trace(&motif, &angles).map(Arc::new))
        });
        if let Some((stamp, Ok(fan))) = self.fan.latest().cloned() {
            let orbits = rays.orbits;
            self.rays.show(plane, (stamp, orbits), move |overlay| fan.draw(overlay, orbits));
        }
    }
}
