//! The window. It holds one [`Scene`], and every part reacts to changes in it by comparison.

mod cached;
mod canvas;
mod certificate;
mod command;
mod controls;
mod dynamical;
mod experiments;
mod explain;
mod feed;
mod files;
mod help;
mod inspector;
mod job;
mod launch;
mod legend;
mod lessons;
mod menu;
mod obey;
mod parameters;
mod plots;
mod presentation;
mod question;
mod run;
mod side_panel;
mod split;
mod stage;
mod status;
mod table;
mod teaching;
#[cfg(test)]
mod tests;
mod theme;
mod timeline;
mod widgets;

use std::path::PathBuf;

use canvas::Look;
#[cfg(feature = "internals")]
pub use canvas::Tessellated;
use certificate::Certificate;
pub use command::Command;
use controls::Controls;
use dynamical::Pick;
use egui::{Align2, Area, CentralPanel, Context, Frame, Id, Margin, Order, Panel, Ui};
use experiments::Experiments;
pub use files::Document;
use files::{Files, Library};
use inspector::Inspector;
use job::Job;
pub use launch::launch;
use lessons::Lessons;
use parameters::ParameterPanel;
use plots::Plots;
use presentation::Presentation;
use side_panel::Tab;
use split::Split;
use stage::Pane;
use status::Status;
use timeline::Timeline;

use crate::picture::Palette;
use crate::scene::{self, Scene, Subject};
use crate::search::replay;

const STATUS_HEIGHT: f32 = 40.0;

pub struct App {
    /// Its subject is never one that the controls hold and the engine refused.
    pub scene: Scene,
    /// What the controls hold. It passes to the scene once it has been checked.
    draft: Subject,
    /// The scene's subject when `draft` last agreed with it, to notice a change made elsewhere.
    agreed: Subject,
    /// Whether the next run is of a scene just opened, whose figure says where to begin.
    opening: bool,
    pub stage: Pane,
    pub timeline: Timeline,
    parameters: ParameterPanel,
    files: Files,
    inspector: Inspector,
    experiments: Experiments,
    split: Split,
    plots: Plots,
    lessons: Lessons,
    presentation: Presentation,
    controls: Controls,
    status: Status,
    certificate: Certificate,
    picking: Option<Job<Pick>>,
    tab: Tab,
    reveal_selected: bool,
    side_panel_open: bool,
    shortcuts_open: bool,
    /// The magnification last chosen for the window's size. None before the first frame.
    natural_zoom: Option<f32>,
}

impl App {
    /// A window on `scene`. It reads and writes no file by itself.
    pub fn new(ctx: &Context, scene: Scene) -> Self {
        theme::install(ctx);
        theme::apply(ctx, scene.style);
        Self {
            draft: scene.subject.clone(),
            agreed: scene.subject.clone(),
            files: Files::new(&scene),
            scene,
            opening: true,
            stage: Pane::new(ctx),
            timeline: Timeline::default(),
            parameters: ParameterPanel::new(ctx),
            inspector: Inspector::default(),
            experiments: Experiments::default(),
            split: Split::default(),
            plots: Plots::default(),
            lessons: Lessons::default(),
            presentation: Presentation::default(),
            controls: Controls::default(),
            status: Status::default(),
            certificate: Certificate::default(),
            picking: None,
            tab: Tab::Cycles,
            reveal_selected: false,
            side_panel_open: true,
            shortcuts_open: false,
            natural_zoom: None,
        }
    }

    /// The window as a user starts it.
    fn start(ctx: &Context, file: Option<PathBuf>) -> Self {
        let mut app = Self::resume(ctx, Library::of_user(), file);
        app.files.use_desktop = true;
        app
    }

    /// Replaces the scene, and shows its search from the start, or at the moment that it names.
    pub fn open(&mut self, scene: Scene) {
        (self.draft, self.agreed, self.opening) = (scene.subject.clone(), scene.subject.clone(), true);
        self.scene = scene;
        self.stage.restart();
    }

    /// The scene with the selection and the timeline's moment, as a file or an export needs it.
    pub fn snapshot(&self) -> Scene {
        let mut scene = self.scene.clone();
        let Timeline { time, playing, order, .. } = self.timeline;
        let moment = scene::Moment { time, depth_first: order == replay::Order::DepthFirst };
        scene.figure.moment = (!playing && !self.timeline.is_at_end()).then_some(moment);
        scene.figure.selected = self.stage.selected;
        scene
    }

    /// Whether the window would still change if it were left alone, apart from the backdrop.
    pub fn is_busy(&self) -> bool {
        let is_playing = self.timeline.playing && self.stage.replay().is_some();
        is_playing
            || self.parameters.is_busy()
            || self.files.is_busy()
            || self.is_teaching_busy()
            || self.stage.is_busy()
            || self.status.is_verifying()
            || self.picking.is_some()
    }

    fn look(&self) -> Look {
        Look { palette: Palette::of(self.scene.style), weight: self.presentation.weight() }
    }

    fn select(&mut self, entry: Option<usize>) {
        (self.stage.selected, self.reveal_selected) = (entry, true);
    }

    /// Starts a run if the subject has changed, and collects what the runs have done.
    fn keep_up(&mut self, ctx: &Context) {
        if self.scene.subject != self.agreed {
            (self.draft, self.agreed) = (self.scene.subject.clone(), self.scene.subject.clone());
        }
        let before = self.stage.run.as_ref().map(|run| run.posed.subject.clone());
        if self.stage.pursue(ctx, &self.scene, &self.draft) {
            self.begin_run(before);
        }
        if self.opening && self.stage.is_refused() {
            // The last run is not of the scene that was opened.
            self.stage.run = None;
        }
        self.stage.poll(ctx, &mut self.timeline);
        if self.stage.replay().is_some() {
            self.timeline.advance(ctx);
        }
    }

    fn begin_run(&mut self, before: Option<Subject>) {
        self.status.new_run();
        self.picking = None;
        self.timeline.unfold();
        let was_opening = std::mem::take(&mut self.opening);
        if was_opening {
            let selected = self.scene.figure.selected.take();
            self.select(selected);
            if let Some(scene::Moment { time, depth_first }) = self.scene.figure.moment.take() {
                self.timeline.order =
                    if depth_first { replay::Order::DepthFirst } else { replay::Order::BreadthFirst };
                self.timeline.seek(time);
            }
        } else if before.is_some_and(|before| only_values_differ(&before, &self.draft)) {
            // Someone who moves a parameter wants its cycles at once.
            self.timeline.seek(1.0);
        }
        if self.scene.subject != self.draft {
            let old = std::mem::replace(&mut self.scene.subject, self.draft.clone());
            self.agreed = self.draft.clone();
            // A scene that was mended to open it is still that scene.
            if !was_opening {
                self.forget_what_no_longer_fits(&old);
            }
        }
    }

    fn forget_what_no_longer_fits(&mut self, old: &Subject) {
        let new = &self.draft;
        self.scene.note.clear();
        if old.formula() != new.formula() {
            self.scene.title.clear();
        }
        let is_reframed = old.map().zip(new.map()).is_some_and(|(old, new)| !old.is_framed_like(new));
        if old.formula().0 != new.formula().0 || is_reframed {
            (self.scene.view, self.scene.parameter_view, self.scene.orbit) = (None, None, None);
        }
    }

    /// One frame.
    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        let zoom = self.presentation.zoom(&ctx).unwrap_or_else(|| theme::natural_zoom(&ctx));
        match self.natural_zoom.replace(zoom) {
            // A magnification set by hand holds until the window's size calls for another.
            before if before.unwrap_or(1.0) != zoom => ctx.set_zoom_factor(zoom),
            _ => {}
        }
        for command in Command::take_all(&ctx).into_iter().chain(self.presentation.take_arrows(&ctx)) {
            self.obey(&ctx, command);
        }
        self.keep_up(&ctx);
        self.tend_teaching(&ctx);
        theme::apply(&ctx, self.scene.style);
        let before = (self.scene.clone(), self.draft.clone());
        self.lay_out(ui);
        if before.0 != self.scene || before.1 != self.draft {
            ctx.request_repaint();
        }
    }

    fn lay_out(&mut self, ui: &mut Ui) {
        let bar = |x, top, bottom| {
            Frame::new().fill(ui.visuals().panel_fill).inner_margin(Margin { left: x, right: x, top, bottom })
        };
        let (menus, controls, status, side) = (bar(4, 3, 2), bar(12, 5, 8), bar(12, 2, 2), bar(10, 8, 4));
        if self.presentation.shows_controls(ui.ctx(), self.controls.focus_formula) {
            Panel::top("menus").frame(menus).show(ui, |ui| self.menu_bar(ui));
            Panel::top("controls").frame(controls).show(ui, |ui| {
                let followed = self.period();
                self.controls.show(ui, &mut self.draft, self.stage.fault(), followed);
                controls::show_reading(ui, self.stage.reading());
            });
        }
        Panel::bottom("status").frame(status).resizable(false).exact_size(STATUS_HEIGHT).show(ui, |ui| {
            self.status.show(ui, self.stage.run.as_ref(), self.stage.fault().is_some());
        });
        if self.side_panel_open {
            let panel = Panel::right("side").frame(side).default_size(336.0).size_range(320.0..=640.0);
            panel.show(ui, |ui| self.side_panel(ui));
        }
        let look = self.look();
        self.lesson_bar(ui);
        if self.split.comparison.is_none() {
            self.parameters.show(ui, &mut self.scene, look, &mut self.status);
        }
        CentralPanel::no_frame().show(ui, |ui| self.dynamical_plane(ui));

        let notices = Area::new(Id::unique("notices")).order(Order::Foreground);
        notices
            .anchor(Align2::CENTER_BOTTOM, [0.0, -STATUS_HEIGHT - 70.0])
            .show(ui.ctx(), |ui| self.status.notices(ui));
        self.tend_files(ui.ctx());
        help::shortcuts(ui.ctx(), &mut self.shortcuts_open);
    }
}

fn only_values_differ(old: &Subject, new: &Subject) -> bool {
    let mut moved = old.clone();
    *moved.parameters_mut() = new.formula().1.to_vec();
    old != new && moved == *new
}

impl eframe::App for App {
    /// This is called before each `ui`, and without it while the window is covered or minimised.
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.collect_writings(ctx);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        if ui.ctx().cumulative_frame_nr() == 0 {
            launch::fit_monitor(ui.ctx());
        }
        self.show(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.leave();
    }
}
