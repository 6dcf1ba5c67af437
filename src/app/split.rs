//! The split view: a second search of the same polynomial, in the same view and at the same level.

use egui::{Context, Frame, Panel, Ui};

use super::canvas::Look;
use super::experiments::Counter;
use super::stage::Pane;
use super::timeline::{Playhead, Timeline};
use crate::cycles::{Find, Method, Tests};
use crate::scene::{Scene, Subject};
use crate::search::replay::{Order, Replay};

/// How the second search differs from the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Comparison {
    Methods,
    Kinds,
    Tests,
}

impl Comparison {
    pub fn other(self, subject: &Subject) -> Subject {
        let mut scene = Scene::new(subject.clone());
        if let Some(request) = scene.request_mut() {
            match self {
                Self::Methods if request.method == Method::Poster => request.method = Method::Discs,
                Self::Methods => request.method = Method::Poster,
                Self::Kinds if request.find == Find::All => request.find = Find::Attracting,
                Self::Kinds => request.find = Find::All,
                Self::Tests => request.tests = Tests::default(),
            }
        }
        scene.subject
    }

    /// What sets one side apart, and what it costs.
    pub fn title(self, scene: &Scene, counter: &Counter) -> String {
        let name = scene.request().map_or("", |request| match self {
            Self::Methods if request.method == Method::Poster => "Rectangles",
            Self::Methods => "Discs",
            Self::Kinds if request.find == Find::All => "All cycles",
            Self::Kinds => "Attracting cycles",
            Self::Tests if request.tests == Tests::default() => "Every test",
            Self::Tests => "Tests as set",
        });
        format!("{name}: {}", counter.caption())
    }
}

#[derive(Default)]
pub struct Split {
    pub comparison: Option<Comparison>,
    pub second: Option<Second>,
}

/// Dropping it stops its search.
pub struct Second {
    pub stage: Pane,
    pub timeline: Timeline,
    pub counter: Counter,
}

impl Split {
    pub fn choose(&mut self, ui: &mut Ui) {
        for (comparison, name, hint) in [
            (None, "One search", "No split view."),
            (Some(Comparison::Methods), "Rectangles against discs", "The same question by both methods."),
            (
                Some(Comparison::Kinds),
                "Attracting against all",
                "The search adapts to the kind of point sought.",
            ),
            (Some(Comparison::Tests), "As set against every test", "See where the extra boxes go."),
        ] {
            ui.radio_value(&mut self.comparison, comparison, name).on_hover_text(hint);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.second.as_ref().is_some_and(|second| second.stage.is_busy() || second.counter.is_busy())
    }

    /// Call once a frame, to keep the second search in step with the `first`.
    pub fn tend(&mut self, ctx: &Context, scene: &Scene, first: &mut Pane, timeline: &Timeline) {
        self.comparison = self.comparison.filter(|_| scene.request().is_some());
        if self.comparison.is_some() != self.second.is_some() {
            // Half a canvas has no room for an open legend.
            first.legend_open = self.comparison.is_none();
        }
        let Some(comparison) = self.comparison else { return self.second = None };
        let second = self.second.get_or_insert_with(|| {
            let mut stage = Pane::new(ctx);
            stage.legend_open = false;
            Second { stage, timeline: Timeline::default(), counter: Counter::default() }
        });
        let subject = comparison.other(&scene.subject);
        second.counter.refresh(ctx, &subject);
        second.stage.pursue(ctx, scene, &subject);
        second.stage.poll(ctx, &mut second.timeline);
        (second.timeline.order, second.timeline.stride) = (timeline.order, timeline.stride);
        let replays = first.replay().zip(second.stage.replay());
        second
            .timeline
            .seek(replays.map_or(timeline.time, |(first, second)| same_moment(timeline, first, second)));
    }

    /// Takes the right half of `ui`.
    pub fn show(&mut self, ui: &mut Ui, scene: &mut Scene, look: Look) {
        let Some((comparison, Second { stage, timeline, counter })) =
            self.comparison.zip(self.second.as_mut())
        else {
            return;
        };
        let half = Panel::right("second plane")
            .frame(Frame::NONE)
            .resizable(false)
            .exact_size(0.5 * ui.available_width());
        half.show(ui, |ui| {
            let mut plane = stage.plane(ui, "Second plane", scene, look);
            plane.navigate(&mut scene.view, true);
            let other = Scene { subject: comparison.other(&scene.subject), ..scene.clone() };
            if let Some(fault) = stage.fault() {
                return plane.annotate(&format!("Refused: {fault}"), None);
            }
            stage.paint(&plane, &other, timeline);
            plane.painter.vline(
                plane.rect.left(),
                plane.rect.y_range(),
                (3.0, ui.visuals().weak_text_color()),
            );
            stage.annotate(ui, &plane, &comparison.title(&other, counter), scene, timeline);
        });
    }
}

/// The time in `second` that is as far through the same level. Depth first, levels do not correspond.
fn same_moment(timeline: &Timeline, first: &Replay, second: &Replay) -> f64 {
    let Playhead { order, position } = timeline.moment(first);
    if order == Order::DepthFirst || position == first.boxes() {
        return timeline.time;
    }
    let (from, to) = (first.level_changes(order), second.level_changes(order));
    let level = from.partition_point(|&start| start as usize <= position) - 1;
    let share = (position as f64 - f64::from(from[level])) / f64::from(from[level + 1] - from[level]);
    let Some(&[start, end]) = to.get(level..level + 2) else { return 1.0 };
    second.time_of(order, start as usize + (share * f64::from(end - start)) as usize)
}
