//! The entry under the pointer, which may be one of millions. It links the canvas and the table.

use num_complex::Complex64;
use rayon::prelude::*;

use super::cached::Cached;
use super::canvas::Plane;
use super::desk::Desk;
use super::job::{Job, finished};
use crate::picture::Marker;
use crate::scene::{Bounds, Layer, Viewport};
use crate::study::Answer;

/// A click within this many points of a marker selects it.
const REACH: f32 = 9.0;
/// So many points of a hovered cycle are ringed.
const MOST_RINGED: usize = 400;

#[derive(Default)]
pub struct Picking {
    /// It gives back the point too.
    click: Option<Job<(Option<usize>, Complex64)>>,
    /// By the run's stamp.
    under_pointer: Cached<(u64, Viewport, Complex64), Option<usize>>,
    pub on_canvas: Option<usize>,
    pub in_table: Option<usize>,
}

impl Picking {
    pub fn is_busy(&self) -> bool {
        self.click.is_some() || self.under_pointer.is_busy()
    }

    /// A click selects the entry under it. Returns the point of one that has none.
    pub fn follow(&mut self, plane: &Plane, Desk { scene, pane, .. }: &mut Desk) -> Option<Complex64> {
        let answered = if scene.layers.shows(Layer::Cycles) { pane.stamped_answer() } else { None };
        let answer = answered.as_ref().map(|(_, answer)| answer.clone());
        let ctx = &plane.response.ctx;
        let viewport = plane.viewport;
        // A look goes through every point, on all the cores that a moving picture needs.
        let is_still = !plane.is_moving && !plane.response.dragged() && scene.timeline.is_at_end();
        match answered.zip(plane.pointer()) {
            Some(((stamp, answer), z)) if is_still => {
                let key = (stamp, viewport, z);
                self.under_pointer.refresh(ctx, key, move |_| entry_near(&*answer, &viewport, z));
            }
            _ => self.under_pointer = Cached::default(),
        }
        self.on_canvas = self.under_pointer.latest().copied().flatten();
        if let Some((answer, entry)) = answer.as_ref().zip(self.in_table.take().or(self.on_canvas)) {
            ring(plane, &**answer, entry);
        }
        if let Some(z) = plane.clicked() {
            self.click = Some(Job::spawn(ctx, move |_| {
                (answer.and_then(|answer| entry_near(&*answer, &viewport, z)), z)
            }));
        }
        match finished(&mut self.click)? {
            (None, z) => return Some(z),
            (entry, _) if entry == scene.selected => scene.selected = None,
            (entry, _) => scene.selected = entry,
        }
        None
    }
}

fn middle([left, bottom, right, top]: Bounds) -> Complex64 {
    Complex64::new(left.midpoint(right), bottom.midpoint(top))
}

fn ring(plane: &Plane, answer: &dyn Answer, entry: usize) {
    if entry >= answer.entries() {
        return;
    }
    plane.draw(|overlay| {
        let colour = overlay.palette.selection;
        for place in answer.places(entry).into_iter().take(MOST_RINGED) {
            overlay.marker(overlay.viewport.to_canvas(middle(place)), Marker::Ring, 6.0, colour);
        }
        if let Some(at) = plane.response.hover_pos() {
            overlay.label_at(plane.on_canvas(at), 14.0, &answer.detail(entry).title, colour);
        }
    });
}

pub fn entry_near(answer: &dyn Answer, viewport: &Viewport, z: Complex64) -> Option<usize> {
    let [x, y] = viewport.to_canvas(z);
    let distance = |[left, bottom, right, top]: Bounds| {
        let nearest = Complex64::new(z.re.max(left).min(right), z.im.max(bottom).min(top));
        let [across, down] = viewport.to_canvas(nearest);
        (across - x).hypot(down - y)
    };
    let distances = (0..answer.entries())
        .into_par_iter()
        .map(|entry| (entry, answer.places(entry).into_iter().map(distance).fold(f32::INFINITY, f32::min)));
    distances
        .filter(|&(_, distance)| distance <= REACH)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(entry, _)| entry)
}
