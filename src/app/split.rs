//! The split view: a second search of the same map, in the same view and at the same level.

use egui::{Context, Frame, Panel, Ui};

use super::canvas::Look;
use super::desk::Desk;
use super::experiments::Counter;
use super::pane::Pane;
use crate::scene::{PlaneName, Scene};

#[derive(Default)]
pub struct Split {
    pub second: Option<Second>,
}

/// Dropping it stops its search.
#[derive(Default)]
pub struct Second {
    pub pane: Pane,
    counter: Counter,
}

impl Split {
    pub fn is_busy(&self) -> bool {
        self.second.as_ref().is_some_and(|second| second.pane.is_busy() || second.counter.is_busy())
    }

    /// What sets one side apart, and what it costs.
    pub fn title(side: &Scene, counter: &Counter) -> Option<String> {
        let (name, _) = side.subject.study().compare(side.comparison?)?;
        Some(format!("{name}: {}", counter.caption()))
    }

    /// The scene of the second plane, which follows from that of the first.
    pub fn scene(&self, first: &Desk) -> Option<Scene> {
        let mut scene = first.scene.second()?;
        let timeline = &mut scene.timeline;
        let replays = first.pane.replay().zip(self.second.as_ref().and_then(|second| second.pane.replay()));
        timeline.seek(replays.map_or(timeline.time(), |(first, second)| timeline.time_in(first, second)));
        Some(scene)
    }

    /// Call once a frame.
    pub fn update(&mut self, ctx: &Context, first: &mut Desk) {
        let Some(mut scene) = self.scene(first) else {
            *self = Self::default();
            first.scene.comparison = None;
            return;
        };
        let second = self.second.get_or_insert_default();
        second.counter.refresh(ctx, &scene.subject);
        second.pane.solve(ctx, &scene.subject, scene.view);
        second.pane.poll(ctx, &mut scene);
    }

    /// Takes the right half of `ui`.
    pub fn show(&mut self, ui: &mut Ui, first: &mut Desk, look: Look) {
        let Some(mut scene) = self.scene(first) else { return };
        let title = self.second.as_ref().and_then(|second| Self::title(&scene, &second.counter));
        let Some((title, Second { pane, .. })) = title.zip(self.second.as_mut()) else { return };
        let half = Panel::right("second plane")
            .frame(Frame::NONE)
            .resizable(false)
            .exact_size(0.5 * ui.available_width());
        half.show(ui, |ui| {
            pane.legend.level_with(&mut first.pane.legend);
            pane.show_legend(ui, &mut scene, PlaneName::Dynamical, look, Vec::new());
            first.pane.legend.is_open = pane.legend.is_open;
            let plane = pane.plane(ui, "Second plane", &mut first.scene.view, look, true);
            if let Some(fault) = pane.fault() {
                plane.annotate(&format!("Refused: {fault}"), None);
                return;
            }
            pane.paint(&plane, &scene, scene.backdrop());
            plane.painter.vline(
                plane.rect.left(),
                plane.rect.y_range(),
                (3.0, ui.visuals().weak_text_color()),
            );
            pane.annotate(ui, &plane, &title);
            first.scene.layers = scene.layers;
        });
    }
}
