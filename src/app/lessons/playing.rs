//! A lesson under way. Each step sets the window up, and then leaves it to the user.

use std::sync::Arc;

use egui::Context;

use super::format::{Cue, Lesson, LessonStep};
use crate::app::cached::Cached;
use crate::app::desk::Desk;
use crate::app::panels::Panels;
use crate::scene::{Moment, Stride};
use crate::search::replay::Order;
use crate::study::account::Numbers;

pub struct Playing {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    /// A level to pause at, once the subdivision is recorded.
    level: Option<usize>,
    /// The answer's, by the run's stamp and the selected entry.
    numbers: Cached<(u64, Option<usize>), Numbers>,
    /// Whether the side panel and the parameter plane were hidden before the lesson.
    were_hidden: [bool; 2],
}

impl Playing {
    pub fn begin(lesson: Arc<Lesson>, desk: &mut Desk, panels: &mut Panels) -> Self {
        let were_hidden = [panels.side_is_hidden, panels.parameters.is_hidden];
        let mut playing = Self { lesson, index: 0, level: None, numbers: Cached::default(), were_hidden };
        playing.turn(0, desk, panels);
        playing
    }

    /// The scene stays, for the user to go on with.
    pub fn leave(self, desk: &mut Desk, panels: &mut Panels) {
        [panels.side_is_hidden, panels.parameters.is_hidden] = self.were_hidden;
        panels.split.comparison = None;
        desk.pane.legend.is_open = true;
    }

    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    pub fn is_busy(&self) -> bool {
        self.numbers.is_busy()
    }

    pub fn quotes_boxes(&self) -> bool {
        self.step().text.quotes("boxes") || self.step().text.quotes("usual.boxes")
    }

    /// Sets up the step `by` steps from the present one, if there is one.
    pub fn turn(&mut self, by: isize, desk: &mut Desk, panels: &mut Panels) {
        let Some(index) = self.index.checked_add_signed(by) else { return };
        let Some(step) = self.lesson.steps.get(index) else { return };
        let (time, level) = match step.timeline {
            Cue::End => (Some(1.0), None),
            Cue::Play => (None, None),
            Cue::Level(level) => (Some(0.0), Some(level)),
        };
        self.index = index;
        self.level = level;

        let mut scene = step.scene.clone().looking_like(&desk.scene);
        scene.timeline.cue(time.map(|time| Moment { time, depth_first: false }));
        // A view that is about to fly to a box starts from where it is.
        let flies = step.framing.is_some() || step.phase.is_some();
        if flies && scene.view.is_none() && scene.subject == desk.scene.subject {
            scene.view = desk.scene.view;
        }
        desk.open(scene);
        desk.scene.timeline.order = Order::BreadthFirst;
        desk.scene.timeline.stride = Stride::Box;
        desk.pane.legend.is_open = step.target.is_none() && step.comparison.is_none();

        panels.side_is_hidden = step.tab.is_none();
        panels.tab = step.tab.unwrap_or(panels.tab);
        panels.parameters.is_hidden = !step.parameter_plane;
        panels.split.comparison = step.comparison;
        panels.plots.topic = step.plot.unwrap_or(panels.plots.topic);
        panels.inspector.aim(None);
        panels.inspector.aim(step.target);
        panels.inspector.wanted_framing = step.framing;
        panels.inspector.wanted_phase = step.phase;
    }

    /// Call once a frame.
    pub fn update(&mut self, ctx: &Context, Desk { scene, pane, .. }: &mut Desk) {
        if let Some(replay) = pane.replay()
            && let Some(level) = self.level.take()
        {
            let changes = replay.level_changes(Order::BreadthFirst);
            scene
                .timeline
                .seek(replay.time_of(Order::BreadthFirst, changes[level.min(changes.len() - 1)] as usize));
        }
        if let Some(run) = &pane.run
            && let Some(answer) = run.answer().cloned()
        {
            let selected = scene.selected;
            self.numbers.refresh(ctx, (run.stamp, selected), move |_| answer.numbers(selected));
        } else {
            self.numbers = Cached::default();
        }
    }

    /// The present value of a name in a lesson's text.
    pub fn number(&self, name: &str, desk: &Desk, panels: &Panels) -> Option<String> {
        let run = desk.pane.run.as_ref()?;
        let account = panels.inspector.account();
        match name {
            "statement" => Some(run.outcome()?.statement.clone()),
            "period" => Some(run.posed.period?.to_string()),
            "boxes" => panels.experiments.now.text(),
            "usual.boxes" => panels.experiments.usual.text(),
            "other.boxes" => panels.split.second.as_ref()?.counter.text(),
            "box.level" => Some(account?.levels?[0].to_string()),
            _ => {
                let of_answer = self.numbers.current();
                let mut numbers =
                    of_answer.into_iter().chain(account.map(|account| &account.numbers)).flatten();
                numbers.find(|(known, _)| *known == name).map(|(_, value)| value.clone())
            }
        }
    }
}
