//! How the teaching panels follow the run, and what the keys of a clicker do.

use egui::Context;

use super::App;
use super::experiments::Experiments;
use super::explain::Target;
use super::side_panel::Tab;
use super::timeline::Stride;

impl App {
    pub(super) fn shows(&self, tab: Tab) -> bool {
        self.side_panel_open && self.tab == tab
    }

    pub(super) fn open_tab(&mut self, tab: Tab) {
        (self.side_panel_open, self.tab) = (true, tab);
    }

    pub(super) fn is_teaching_busy(&self) -> bool {
        self.inspector.is_busy()
            || self.experiments.is_busy()
            || self.split.is_busy()
            || self.plots.is_busy()
            || self.lessons.playing.as_ref().is_some_and(|playing| playing.is_busy())
    }

    /// Call once a frame. Work for a panel that is out of sight is stopped.
    pub(super) fn tend_teaching(&mut self, ctx: &Context) {
        self.split.tend(ctx, &self.scene, &mut self.stage, &self.timeline);
        if self.opening {
            return;
        }
        self.tend_lesson(ctx);
        match self.shows(Tab::Inspector) {
            true => self.inspector.tend(ctx, &self.stage, &self.timeline, &mut self.scene.view),
            false => self.inspector.rest(),
        }
        match self.shows(Tab::Plots) {
            true => self.plots.tend(ctx, &self.stage, &self.timeline, self.scene.style),
            false => self.plots.rest(),
        }
        let text = self.lessons.playing.as_ref().map(|playing| &playing.step().text);
        let is_quoted = text.is_some_and(|text| text.quotes("boxes") || text.quotes("usual.boxes"));
        match is_quoted || self.shows(Tab::Experiments) || self.split.comparison.is_some() {
            true => self.experiments.tend(ctx, &self.scene.subject),
            false => self.experiments = Experiments::default(),
        }
    }

    /// Moves the timeline, and the inspector with it unless the user has drawn a box.
    pub(super) fn step_timeline(&mut self, by: isize) {
        self.stage.replay().iter().for_each(|replay| self.timeline.step(replay, by));
        if !matches!(self.inspector.target, Some(Target::Drawn(_))) {
            self.inspector.aim(None);
        }
    }

    /// Turns the lesson's step, or else ExploreAttracting's, or else the timeline's level.
    pub(super) fn advance(&mut self, by: isize) {
        if self.lessons.playing.is_some() {
            self.turn_lesson(by);
        } else if self.inspector.account().is_some_and(|account| !account.phases.is_empty()) {
            self.inspector.turn_page(by);
        } else {
            let stride = std::mem::replace(&mut self.timeline.stride, Stride::Level);
            self.step_timeline(by);
            self.timeline.stride = stride;
        }
    }
}
