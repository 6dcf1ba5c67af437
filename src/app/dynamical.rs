//! The dynamical plane, with its timeline.

use std::sync::Arc;

use egui::{Frame, Margin, Panel, Ui};
use num_complex::Complex64;

use super::App;
use super::canvas::Plane;
use super::job::{Job, finished};
use super::question::Answer;
use super::side_panel::Tab;
use super::timeline::Playhead;
use crate::picture::{Colour, bounds_of};
use crate::scene::{Layer, Viewport};

/// A click within this many points of a marker selects it.
const REACH: f32 = 9.0;

/// What a click on the plane meant.
pub enum Pick {
    Entry(usize),
    Point(Complex64),
}

impl App {
    pub(super) fn dynamical_plane(&mut self, ui: &mut Ui) {
        let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin::symmetric(8, 6));
        Panel::bottom("timeline").frame(frame).resizable(false).exact_size(37.0).show(ui, |ui| {
            let note = match &self.stage.run {
                Some(run) if run.live().is_some() && run.was_stopped() => {
                    "Stopped here. Play replays it all."
                }
                Some(run) if run.live().is_some() => "Live: boxes appear as they are decided.",
                Some(run) if run.replay().is_none() && !run.is_recording() => "No subdivision to replay.",
                _ => "",
            };
            self.timeline.show(ui, self.stage.replay().map(|replay| &**replay), note);
        });
        let (look, inspects) = (self.look(), self.shows(Tab::Inspector));
        self.split.show(ui, &mut self.scene, look);
        let mut plane = self.stage.plane(ui, "Dynamical plane", &self.scene, look);
        plane.navigate(&mut self.scene.view, !(inspects && self.inspector.draws));
        self.stage.paint(&plane, &self.scene, &self.timeline);
        self.outline_next_box(&plane);
        if inspects {
            self.inspector.show_on(&plane);
        } else {
            self.pick(&plane);
        }
        // The right button asks about a box whichever tab is up.
        if let Some(z) = plane
            .pointer()
            .filter(|_| plane.response.secondary_clicked())
            .or(plane.clicked().filter(|_| inspects && !self.inspector.draws))
        {
            // The legend would hide some of the images.
            self.stage.legend_open &= self.inspector.target.is_some();
            self.open_tab(Tab::Inspector);
            self.inspector.pick(z, &self.stage, &self.timeline);
            ui.request_repaint();
        }
        let title =
            self.split.comparison.map(|comparison| comparison.title(&self.scene, &self.experiments.now));
        self.stage.annotate(
            ui,
            &plane,
            title.as_deref().unwrap_or(if self.scene.request().is_some() {
                "Dynamical plane"
            } else {
                "Real map"
            }),
            &mut self.scene,
            &self.timeline,
        );
    }

    /// While the timeline is paused, shows which box the next step decides.
    fn outline_next_box(&self, plane: &Plane) {
        let Some(replay) = self.stage.replay().filter(|_| !self.timeline.playing) else { return };
        let Playhead { order, position } = self.timeline.moment(replay);
        if let Some(node) = replay.next_box(order, position) {
            let place = bounds_of(&replay.tree().shadow(node));
            plane.draw(|overlay| overlay.rectangle(place, Colour::CLEAR, 2.0, plane.look.palette.selection));
        }
    }

    /// A click selects the entry under it, or else starts an orbit.
    fn pick(&mut self, plane: &Plane) {
        if let Some(z) = plane.clicked() {
            let answer = self.stage.run.as_ref().and_then(|run| run.answer());
            let (answer, viewport) =
                (answer.filter(|_| self.scene.layers.shows(Layer::Cycles)).cloned(), plane.viewport);
            self.picking = Some(Job::spawn(&plane.response.ctx, move |_| {
                answer
                    .and_then(|answer| entry_near(&answer, &viewport, z))
                    .map_or(Pick::Point(z), Pick::Entry)
            }));
        }
        match finished(&mut self.picking) {
            Some(Pick::Entry(entry)) => {
                self.select(Some(entry).filter(|_| self.stage.selected != Some(entry)))
            }
            Some(Pick::Point(z)) => self.scene.orbit = Some(z),
            None => return,
        }
        plane.response.ctx.request_repaint();
    }
}

fn entry_near(answer: &Arc<dyn Answer>, viewport: &Viewport, z: Complex64) -> Option<usize> {
    let [x, y] = viewport.to_canvas(z);
    let distance = |[left, bottom, right, top]: [f64; 4]| {
        let nearest = Complex64::new(z.re.max(left).min(right), z.im.max(bottom).min(top));
        let [across, down] = viewport.to_canvas(nearest);
        (across - x).hypot(down - y)
    };
    let distances = (0..answer.entries())
        .map(|entry| (entry, answer.places(entry).into_iter().map(distance).fold(f32::INFINITY, f32::min)));
    distances
        .filter(|&(_, distance)| distance <= REACH)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(entry, _)| entry)
}
