//! What each command does.

use egui::{Context, ViewportCommand};

use super::App;
use super::command::Command;
use super::controls::region_of;
use super::run::Run;
use super::side_panel::Tab;
use super::split::Comparison;
use crate::cycles::{Period, Request};
use crate::real;
use crate::scene::{Layer, Style, Subject, Viewport};

impl App {
    /// Whether a menu should offer `command`.
    pub(super) fn can(&self, command: Command) -> bool {
        let run = self.stage.run.as_ref();
        match command {
            Command::Stop => run.and_then(Run::progress).is_some(),
            Command::Verify | Command::SearchView if self.scene.request().is_none() => false,
            Command::Verify => run.is_some_and(Run::can_be_verified) && !self.status.is_verifying(),
            Command::SearchEverywhere => self.scene.request().is_some_and(|request| request.region.is_some()),
            _ => true,
        }
    }

    pub(super) fn obey(&mut self, ctx: &Context, command: Command) {
        let viewport = self.stage.viewport;
        let is_inspecting = self.shows(Tab::Inspector) && self.inspector.target.is_some();
        // The keys that zoom act on the plane under the cursor.
        let (view, zooming) = match self.parameters.is_hovered() {
            true => (&mut self.scene.parameter_view, self.parameters.viewport),
            false => (&mut self.scene.view, viewport),
        };
        // Several keys may arrive in one frame.
        let zooming = Viewport { view: view.unwrap_or(zooming.view), ..zooming };
        let zoomed = |factor| Some(zooming.zoomed(zooming.size.map(|side| 0.5 * side), factor));
        match command {
            Command::Open
            | Command::Save
            | Command::Export
            | Command::AddBookmark
            | Command::Back
            | Command::Forward
            | Command::OpenLesson
                if ctx.memory(|memory| memory.top_modal_layer().is_some()) => {}
            Command::Open | Command::OpenLesson => self.choose_scene_to_open(ctx),
            Command::Save => self.choose_where_to_save(ctx),
            Command::Export => self.files.export.begin(self.snapshot()),
            Command::CopyCommandLine => self.copy_command(ctx),
            Command::AddBookmark => self.files.bookmarks.begin(self.snapshot()),
            Command::Back => self.files.history.back(&mut self.scene),
            Command::Forward => self.files.history.forward(&mut self.scene),
            Command::ParameterPlane => self.parameters.open ^= true,
            Command::ResetParameterView => self.scene.parameter_view = None,
            Command::SnapToCentre => self.parameters.snap(ctx, &self.scene),
            Command::CriticalOrbits => {
                self.scene.layers.set(Layer::Critical, !self.scene.layers.shows(Layer::Critical))
            }
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
            Command::EditFormula => self.controls.focus_formula = true,
            Command::Stop => match self.stage.run.as_mut().filter(|run| run.progress().is_some()) {
                Some(run) => run.stop(),
                None if self.presentation.is_on => self.presentation.switch(ctx),
                None if is_inspecting => self.inspector.aim(None),
                None if self.status.dismiss() => {}
                None => (self.scene.orbit, self.stage.selected) = (None, None),
            },
            Command::SearchAgain => self.stage.restart(),
            Command::HigherPeriod => self.step_period(1),
            Command::LowerPeriod => self.step_period(-1),
            Command::SearchView => {
                self.scene.view = Some(viewport.view);
                self.edit(|request| request.region = Some(region_of(&viewport)));
            }
            Command::SearchEverywhere => self.edit(|request| request.region = None),
            Command::Verify => self.stage.run.iter().for_each(|run| self.status.verify(ctx, run)),
            Command::NextEntry => self.step_selection(1),
            Command::PreviousEntry => self.step_selection(-1),
            Command::ResetView => *view = None,
            Command::ZoomIn => *view = zoomed(2.0),
            Command::ZoomOut => *view = zoomed(0.5),
            Command::SwitchTheme => {
                self.scene.style = if self.scene.style == Style::Dark { Style::Light } else { Style::Dark };
            }
            Command::SidePanel => self.side_panel_open ^= true,
            Command::PlayOrPause => self.timeline.play_or_pause(),
            Command::StepForward => self.step_timeline(1),
            Command::StepBack => self.step_timeline(-1),
            Command::FirstBox => self.timeline.seek(0.0),
            Command::LastBox => self.timeline.seek(1.0),
            Command::Faster => self.timeline.change_speed(1),
            Command::Slower => self.timeline.change_speed(-1),
            Command::Inspect => self.open_tab(Tab::Inspector),
            Command::Experiment => self.open_tab(Tab::Experiments),
            Command::Plot => self.open_tab(Tab::Plots),
            Command::SplitView => {
                self.split.comparison = self.split.comparison.xor(Some(Comparison::Methods))
            }
            Command::PlotAsCsv => self.choose_where_to_plot(ctx, "csv"),
            Command::PlotAsPng => self.choose_where_to_plot(ctx, "png"),
            Command::LeaveLesson => self.leave_lesson(),
            Command::RestoreStep => self.turn_lesson(0),
            Command::Advance => self.advance(1),
            Command::Retreat => self.advance(-1),
            Command::Present => self.presentation.switch(ctx),
            Command::Shortcuts => self.shortcuts_open ^= true,
        }
    }

    /// The period in the controls, or the one that is being followed.
    pub(super) fn period(&self) -> Option<u32> {
        match &self.draft {
            Subject::Polynomial(Request { period: Period::Fixed(period), .. }) => Some(*period),
            _ => self.stage.run.as_ref()?.posed.question.period(),
        }
    }

    fn edit(&mut self, change: impl FnOnce(&mut Request)) {
        if let Subject::Polynomial(request) = &mut self.draft {
            change(request);
        }
    }

    fn step_period(&mut self, by: i32) {
        let period = self.period().unwrap_or(0).saturating_add_signed(by).max(1);
        self.edit(|request| request.period = Period::Fixed(period));
        if let Subject::Map(map) = &mut self.draft
            && let real::Goal::Fixed { period: own } = &mut map.request.command
        {
            *own = own.saturating_add_signed(by).max(1);
        }
    }

    fn step_selection(&mut self, by: isize) {
        let entries = self.stage.run.as_ref().and_then(Run::answer).map_or(0, |answer| answer.entries());
        let next = self.stage.selected.map_or(0, |entry| entry.saturating_add_signed(by));
        self.select(entries.checked_sub(1).map(|last| next.min(last)));
    }
}
