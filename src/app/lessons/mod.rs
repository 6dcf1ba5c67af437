//! Guided lessons. Each step sets the window up, and then leaves it to the user.

mod bar;
mod format;
mod shelf;
#[cfg(test)]
mod tests;
mod text;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Button, Context, Ui};
pub use format::Lesson;
use format::{Cue, LessonStep};
pub use shelf::built_in;
use shelf::{Listed, list};

use super::App;
use super::cached::Cached;
use super::command::Command;
use super::explain::Numbers;
use super::timeline::Stride;
use crate::scene::{Figure, Moment, Scene};
use crate::search::replay::Order;

#[derive(Default)]
pub struct Lessons {
    /// Where a teacher's own lessons are.
    pub folder: Option<PathBuf>,
    /// By the second in which the folder was read.
    pub own: Cached<u64, Vec<Listed>>,
    pub playing: Option<Playing>,
}

pub struct Playing {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    /// A level to pause at, once the subdivision is recorded.
    level: Option<usize>,
    /// The answer's, by the run's stamp and the selected entry.
    numbers: Cached<(u64, Option<usize>), Numbers>,
    /// Whether the side panel and the parameter plane were open before the lesson.
    panels: [bool; 2],
}

impl Playing {
    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    pub fn is_busy(&self) -> bool {
        self.numbers.is_busy()
    }
}

impl App {
    pub(super) fn begin_lesson(&mut self, lesson: Arc<Lesson>) {
        let panels = self
            .lessons
            .playing
            .take()
            .map_or([self.side_panel_open, self.parameters.open], |old| old.panels);
        self.lessons.playing =
            Some(Playing { lesson, index: 0, level: None, numbers: Cached::default(), panels });
        self.turn_lesson(0);
    }

    /// Sets up the step `by` steps from the present one, if there is one.
    pub(super) fn turn_lesson(&mut self, by: isize) {
        let Some(playing) = &mut self.lessons.playing else { return };
        let lesson = playing.lesson.clone();
        let Some(index) = playing.index.checked_add_signed(by).filter(|&index| index < lesson.steps.len())
        else {
            return;
        };
        let step = &lesson.steps[index];
        let (time, level) = match step.timeline {
            Cue::End => (Some(1.0), None),
            Cue::Play => (None, None),
            Cue::Level(level) => (Some(0.0), Some(level)),
        };
        (playing.index, playing.level) = (index, level);
        (self.timeline.order, self.timeline.stride) = (Order::BreadthFirst, Stride::Box);
        let moment = time.map(|time| Moment { time, depth_first: false });
        let figure = Figure { moment, selected: step.scene.figure.selected, ..self.scene.figure };
        // A view that is about to fly to a box starts from where it is.
        let flies = step.framing.is_some() || step.phase.is_some();
        let stays = flies && step.scene.view.is_none() && step.scene.subject == self.scene.subject;
        let view = if stays { self.scene.view } else { step.scene.view };
        self.open(Scene { style: self.scene.style, figure, view, ..step.scene.clone() });

        (self.side_panel_open, self.tab) = (step.tab.is_some(), step.tab.unwrap_or(self.tab));
        (self.parameters.open, self.split.comparison) = (step.parameter_plane, step.comparison);
        self.plots.topic = step.plot.unwrap_or(self.plots.topic);
        self.inspector.aim(step.target);
        (self.inspector.wanted_framing, self.inspector.wanted_phase) = (step.framing, step.phase);
        self.stage.legend_open = step.target.is_none() && step.comparison.is_none() && !step.parameter_plane;
    }

    /// The scene stays, for the user to go on with.
    pub(super) fn leave_lesson(&mut self) {
        if let Some(playing) = self.lessons.playing.take() {
            [self.side_panel_open, self.parameters.open] = playing.panels;
            (self.split.comparison, self.stage.legend_open) = (None, true);
        }
    }

    /// Call once a frame, when the run is that of the scene.
    pub(super) fn tend_lesson(&mut self, ctx: &Context) {
        let Some(playing) = &mut self.lessons.playing else { return };
        if let Some(replay) = self.stage.replay()
            && let Some(level) = playing.level.take()
        {
            let changes = replay.level_changes(Order::BreadthFirst);
            self.timeline
                .seek(replay.time_of(Order::BreadthFirst, changes[level.min(changes.len() - 1)] as usize));
        }
        match self.stage.run.as_ref().and_then(|run| Some((run.stamp, run.answer()?.clone()))) {
            Some((stamp, answer)) => {
                let selected = self.stage.selected;
                playing.numbers.refresh(ctx, (stamp, selected), move |_| answer.numbers(selected));
            }
            None => playing.numbers = Cached::default(),
        }
    }

    pub(super) fn learn_menu(&mut self, ui: &mut Ui) {
        let now = self.lessons.playing.as_ref().map(|playing| playing.lesson.title.clone());
        let entry = |ui: &mut Ui, title: &str, hint: &str| {
            let button = ui.add(Button::selectable(now.as_deref() == Some(title), title));
            if hint.is_empty() { button } else { button.on_hover_text(hint) }.clicked()
        };
        for lesson in built_in() {
            if entry(ui, &lesson.title, &lesson.summary) {
                self.begin_lesson(lesson.clone());
            }
        }
        if let Some(folder) = self.lessons.folder.clone() {
            self.lessons.own.refresh(ui.ctx(), ui.time() as u64, move |_| list(&folder));
        }
        for Listed { path, title, hint } in self.lessons.own.latest().cloned().unwrap_or_default() {
            if entry(ui, &title, &hint) {
                self.open_file(ui.ctx(), path);
            }
        }
        ui.separator();
        Command::OpenLesson.menu_item(ui, true);
        Command::LeaveLesson.menu_item(ui, now.is_some());
        ui.separator();
        for command in [Command::Inspect, Command::Experiment, Command::Plot] {
            command.menu_item(ui, true);
        }
        Command::SplitView.menu_switch(ui, self.split.comparison.is_some());
        Command::Present.menu_switch(ui, self.presentation.is_on);
    }
}
