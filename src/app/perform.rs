//! What each command does.

use egui::{Context, ViewportCommand};

use super::command::Command;
use super::files::Purpose;
use super::lessons::Playing;
use super::run::Run;
use super::{App, glossary};
use crate::lesson::{Tab, course};
use crate::parameters::Landmark;
use crate::picture::coordinate;
use crate::scene::{Comparison, Layer, OutlookName, PlaneName, Stride, Style, Target, View, Viewport};

impl App {
    /// Whether a menu should offer `command`.
    pub(super) fn can(&self, command: Command) -> bool {
        let run = self.desk.pane.run.as_ref();
        let region = || self.desk.typed().clone().study_mut().region().cloned();
        match command {
            Command::Stop => run.and_then(Run::progress).is_some(),
            Command::Verify => run.is_some_and(Run::can_be_verified) && !self.status.is_verifying(),
            Command::SearchView => region().is_some() && self.desk.pane.viewport.is_flat(),
            Command::SeePlane | Command::SeeInverse | Command::SeeSphere => {
                self.desk.scene.subject.has_sphere()
            }
            Command::SnapToCentre | Command::SnapToMisiurewicz | Command::FindCentres => {
                self.desk.scene.varied().is_some()
            }
            Command::SearchEverywhere => region().flatten().is_some(),
            Command::Back => self.files.history.can_go_back(),
            Command::Forward => self.files.history.can_go_forward(),
            Command::LeaveLesson | Command::ExportHandout => self.lesson.is_some(),
            _ => true,
        }
    }

    pub(super) fn perform(&mut self, ctx: &Context, command: Command) {
        let Self { desk, panels, files, .. } = self;
        let scene = &mut desk.scene;
        match command {
            Command::Open
            | Command::Save
            | Command::Export
            | Command::AddBookmark
            | Command::Back
            | Command::Forward
            | Command::OpenLesson
                if ctx.memory(|memory| memory.top_modal_layer().is_some()) => {}
            Command::Open | Command::OpenLesson => files.choose_to_open(ctx),
            Command::Save => files.choose_to_save(ctx, Purpose::Save, &scene.title, "toml"),
            Command::Export => files.export.begin(scene.clone()),
            Command::PlotAsCsv | Command::PlotAsPng => {
                let Some(chart) = panels.plots.chart() else { return };
                let extension = if command == Command::PlotAsCsv { "csv" } else { "png" };
                files.choose_to_save(ctx, Purpose::Plot(chart.clone()), chart.title, extension);
            }
            Command::CopyCommandLine => {
                let line = scene.command_line();
                self.status.notify(Ok(format!("Copied: {line}")));
                ctx.copy_text(line);
            }
            Command::AddBookmark => files.bookmarks.begin(scene.clone()),
            Command::Back => desk.revisit(files.history.back(&desk.scene)),
            Command::Forward => desk.revisit(files.history.forward(&desk.scene)),
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),

            Command::SwitchKind => desk.switch_kind(),
            Command::AddParameter => desk.add_parameter(),
            Command::Rays => {
                panels.open_tab(Tab::Rays);
                panels.rays.wants_focus = true;
            }
            Command::Equipotential => panels.rays.arm(),
            Command::EditFormula => self.controls.focus_formula = true,
            Command::Stop => self.stop(ctx),
            Command::SearchAgain => desk.pane.restart(),
            Command::HigherPeriod => self.step_period(1),
            Command::LowerPeriod => self.step_period(-1),
            Command::SeePlane => desk.look(OutlookName::Plane),
            Command::SeeInverse => desk.look(OutlookName::Inverse),
            Command::SeeSphere => desk.look(OutlookName::Sphere),
            Command::SearchView if !desk.pane.viewport.is_flat() => {
                self.status.notify(Err(
                    "A region is a rectangle in the plane of z. Press 1 to go back to that view first."
                        .into(),
                ));
            }
            Command::SearchView => {
                let viewport = desk.pane.viewport;
                *scene.view_mut(scene.subject.plane()) = Some(viewport.view);
                self.set_region(Some(region_of(&viewport)));
            }
            Command::SearchEverywhere => self.set_region(None),
            Command::Verify => {
                if let Some(run) = &desk.pane.run {
                    self.status.verify(ctx, run);
                }
            }
            Command::NextEntry => self.step_selection(1),
            Command::PreviousEntry => self.step_selection(-1),

            Command::ResetView => self.zoom(None),
            Command::ZoomIn => self.zoom(Some(2.0)),
            Command::ZoomOut => self.zoom(Some(0.5)),
            Command::SwitchTheme => {
                scene.style = if scene.style == Style::Dark { Style::Light } else { Style::Dark }
            }
            Command::SidePanel => panels.side_is_hidden ^= true,
            Command::Shortcuts => self.shortcuts_open ^= true,
            Command::ParameterPlane => panels.parameters.is_hidden ^= true,
            Command::ResetParameterView => scene.parameter_view = None,
            Command::SnapToCentre => panels.parameters.snap(ctx, desk, Landmark::Centre),
            Command::SnapToMisiurewicz => panels.parameters.snap(ctx, desk, Landmark::Misiurewicz),
            Command::FindCentres => desk.switch_search(),
            Command::ProveParameters | Command::ProveDynamics if !scene.subject.has_parameter_plane() => {
                self.status.notify(Err("Only a complex polynomial has a proved picture.".into()));
            }
            Command::ProveParameters => scene.proved[PlaneName::Parameter as usize] ^= true,
            Command::ProveDynamics => {
                let is_proved = !scene.is_proved(PlaneName::Dynamical);
                scene.proved[PlaneName::Dynamical as usize] = is_proved;
                desk.look(OutlookName::Plane);
            }
            Command::CriticalOrbits => {
                scene.layers.set(Layer::Critical, !scene.layers.shows(Layer::Critical))
            }

            Command::PlayOrPause => scene.timeline.play_or_pause(),
            Command::StepForward => self.step_timeline(1),
            Command::StepBack => self.step_timeline(-1),
            Command::FirstBox => scene.timeline.seek(0.0),
            Command::LastBox => scene.timeline.seek(1.0),
            Command::Faster => scene.timeline.change_speed(1),
            Command::Slower => scene.timeline.change_speed(-1),

            Command::Inspect => panels.open_tab(Tab::Inspector),
            Command::Experiment => panels.open_tab(Tab::Experiments),
            Command::Plot => panels.open_tab(Tab::Plots),
            Command::SplitView if scene.subject.study().compare(Comparison::Methods).is_none() => {
                self.status
                    .notify(Err("Only the search for a complex map’s cycles has a split view.".into()));
            }
            Command::SplitView => scene.comparison = scene.comparison.xor(Some(Comparison::Methods)),
            Command::LeaveLesson => self.leave_lesson(),
            Command::Tour => self.begin_lesson(course()[0].1[0].clone()),
            Command::NextLesson => {
                if let Some(lesson) = self.next_lesson() {
                    self.begin_lesson(lesson);
                }
            }
            Command::Glossary => glossary::open(ctx, ""),
            Command::ExportHandout => {
                if let Some(Playing { lesson, .. }) = &self.lesson {
                    files.choose_to_save(ctx, Purpose::Handout(lesson.clone()), &lesson.title, "html");
                }
            }
            Command::RestoreStep => {
                if let Some(lesson) = &mut self.lesson {
                    lesson.turn(0, desk, panels);
                }
            }
            Command::Advance => self.advance(1),
            Command::Retreat => self.advance(-1),
            Command::Present => self.presentation.switch(ctx),
        }
    }

    /// Ends the most pressing thing that is going on.
    fn stop(&mut self, ctx: &Context) {
        if let Some(run) = &mut self.desk.pane.run
            && run.progress().is_some()
        {
            run.stop();
        } else if self.panels.rays.is_armed() {
            self.panels.rays.disarm();
        } else if self.presentation.is_on {
            self.presentation.switch(ctx);
        } else if self.panels.shows(Tab::Inspector) && self.panels.inspector.target.is_some() {
            self.panels.inspector.aim(None);
        } else if !self.status.dismiss() {
            self.desk.scene.orbit = None;
            self.desk.scene.selected = None;
        }
    }

    /// Magnifies the plane under the cursor, or with no factor resets its view.
    fn zoom(&mut self, factor: Option<f64>) {
        let plane =
            if self.panels.parameters.is_hovered() { PlaneName::Parameter } else { PlaneName::Dynamical };
        let (scene, pane) = self.desk.parts(plane);
        let view = scene.view_mut(plane);
        // Several keys may arrive in one frame.
        let viewport = Viewport { view: view.unwrap_or(pane.viewport.view), ..pane.viewport };
        *view = match factor {
            Some(factor) => Some(viewport.zoomed(viewport.size.map(|side| 0.5 * side), factor)),
            None => View::named(viewport.view.outlook.name(), &pane.home),
        };
    }

    fn set_region(&mut self, region: Option<String>) {
        self.desk.edit(|study| {
            if let Some(own) = study.region() {
                *own = region;
            }
        });
    }

    fn step_period(&mut self, by: i32) {
        let period = self.desk.period().unwrap_or(0).saturating_add_signed(by).max(1);
        self.desk.edit(|study| study.set_period(period));
    }

    fn step_selection(&mut self, by: isize) {
        self.desk.scene.selected =
            self.panels.results.neighbour(self.desk.scene.selected, by).or(self.desk.scene.selected);
    }

    /// Moves the timeline, and the inspector with it unless the user has drawn a box.
    fn step_timeline(&mut self, by: isize) {
        if let Some(replay) = self.desk.pane.replay() {
            self.desk.scene.timeline.step(replay, by);
        }
        if !matches!(self.panels.inspector.target, Some(Target::Drawn(_))) {
            self.panels.inspector.aim(None);
        }
    }

    /// Turns the lesson's step, or else ExploreAttracting's, or else the timeline's level.
    fn advance(&mut self, by: isize) {
        if let Some(lesson) = &mut self.lesson {
            lesson.advance(by, &mut self.desk, &mut self.panels);
        } else if self.panels.inspector.account().is_some_and(|account| !account.phases.is_empty()) {
            self.panels.inspector.turn_page(by);
        } else {
            let stride = std::mem::replace(&mut self.desk.scene.timeline.stride, Stride::Level);
            self.step_timeline(by);
            self.desk.scene.timeline.stride = stride;
        }
    }
}

/// The view as a request's region, in decimals no longer than its pixels need.
fn region_of(viewport: &Viewport) -> String {
    let [left, bottom, right, top] =
        viewport.bounds().map(|x| coordinate(x, viewport.unit()).replace('−', "-"));
    format!("{left}..{right},{bottom}..{top}")
}
