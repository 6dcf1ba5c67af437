//! The window. It holds one [`Scene`], and every part reacts to changes in it by comparison.

mod appearance;
mod cached;
mod canvas;
mod command;
mod controls;
mod desk;
mod experiments;
mod files;
mod gallery;
mod glossary;
mod help;
mod inspector;
mod job;
mod launch;
mod legend;
mod lessons;
mod menu;
mod pane;
mod panels;
mod parameters;
mod paths;
mod perform;
mod picking;
mod planes;
mod plots;
mod presentation;
mod rays;
mod results;
mod run;
mod split;
mod status;
#[cfg(test)]
mod tests;
mod theme;
mod timeline;
mod widgets;

use std::sync::Arc;

use egui::{Align2, Area, Context, Frame, Id, Margin, Order, Panel, Ui};

use self::canvas::Look;
use self::controls::Controls;
use self::desk::Desk;
use self::files::{Files, Library};
use self::gallery::Gallery;
use self::lessons::{Playing, Shelf};
use self::panels::Panels;
use self::picking::Picking;
use self::presentation::Presentation;
use self::status::Status;
use crate::lesson::{Document, Lesson, course};
use crate::scene::Scene;

#[cfg(feature = "internals")]
pub use canvas::Tessellated;
pub use command::Command;
pub use launch::launch;

const STATUS_HEIGHT: f32 = 40.0;

pub struct App {
    pub desk: Desk,
    panels: Panels,
    controls: Controls,
    status: Status,
    files: Files,
    lesson: Option<Playing>,
    shelf: Shelf,
    gallery: Gallery,
    presentation: Presentation,
    shortcuts_open: bool,
    /// Whether to point to the tour.
    invites: bool,
}

impl App {
    /// A window on `scene`. It reads and writes no file by itself.
    pub fn new(ctx: &Context, scene: Scene) -> Self {
        theme::install(ctx);
        theme::apply(ctx, scene.style);
        Self {
            files: Files::new(&scene),
            desk: Desk::new(scene),
            panels: Panels::default(),
            controls: Controls::default(),
            status: Status::default(),
            lesson: None,
            shelf: Shelf::default(),
            gallery: Gallery::default(),
            presentation: Presentation::default(),
            shortcuts_open: false,
            invites: false,
        }
    }

    /// A window on `document`, or else on the scene that `library` last kept.
    pub fn resume(ctx: &Context, library: Option<Library>, document: Option<Document>) -> Self {
        let last = match (&document, &library) {
            (None, Some(library)) => library.last_scene(),
            _ => Ok(None),
        };
        let mut app = Self::new(ctx, last.clone().ok().flatten().unwrap_or_default());
        app.invites = library.is_some() && document.is_none() && matches!(last, Ok(None));
        if let Some(document) = document {
            app.take_up(document);
            app.files = Files::new(&app.desk.scene);
        }
        if let Err(complaint) = last {
            app.status.notify(Err(complaint));
        }
        if let Some(library) = library {
            app.shelf.folder = Some(library.folder.join("lessons"));
            app.files.keep_in(ctx, library);
        }
        app
    }

    /// The window as a user starts it.
    fn start(ctx: &Context, document: Option<Document>) -> Self {
        let mut app = Self::resume(ctx, Library::of_user(), document);
        app.files.use_desktop = true;
        app
    }

    fn take_up(&mut self, document: Document) {
        match document {
            Document::Scene(scene) => {
                self.leave_lesson();
                self.desk.open(*scene);
            }
            Document::Lesson(lesson) => self.begin_lesson(lesson),
        }
    }

    fn begin_lesson(&mut self, lesson: Arc<Lesson>) {
        self.invites = false;
        self.leave_lesson();
        self.lesson = Some(Playing::begin(lesson, &mut self.desk, &mut self.panels));
    }

    fn next_lesson(&self) -> Option<Arc<Lesson>> {
        let now = &self.lesson.as_ref()?.lesson;
        course()
            .iter()
            .flat_map(|(_, lessons)| lessons)
            .skip_while(|lesson| !Arc::ptr_eq(lesson, now))
            .nth(1)
            .cloned()
    }

    fn leave_lesson(&mut self) {
        if let Some(lesson) = self.lesson.take() {
            lesson.leave(&mut self.desk, &mut self.panels);
        }
    }

    /// Whether the window would still change if it were left alone, apart from the backdrop.
    #[allow(dead_code, reason = "the tests and the benchmarks wait on it")]
    pub fn is_busy(&self) -> bool {
        self.desk.is_busy()
            || self.panels.is_busy()
            || self.files.is_busy()
            || self.status.is_verifying()
            || self.lesson.as_ref().is_some_and(Playing::is_busy)
    }

    #[cfg(feature = "internals")]
    pub fn sort_table(&mut self, column: usize, descends: bool) {
        self.panels.results.arrangement.order = Some((column, descends));
    }

    /// One frame.
    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = ui.ctx().clone();
        job::begin_frame();
        self.presentation.magnify(&ctx);
        for command in Command::take_all(&ctx).into_iter().chain(self.presentation.take_arrows(&ctx)) {
            self.perform(&ctx, command);
        }
        if self.desk.update(&ctx) {
            self.status.new_run(&ctx);
            self.panels.picking = Picking::default();
            if let Some(lesson) = &self.lesson {
                lesson.new_run(&mut self.desk);
            }
        }
        self.panels.keeps_box =
            self.lesson.as_ref().is_some_and(|lesson| lesson.step().scene.inspected.is_some());
        self.panels.update(&ctx, &mut self.desk, &mut self.status);
        if let Some(lesson) = &mut self.lesson {
            lesson.update(&ctx, &mut self.desk, &self.panels);
        }
        theme::apply(&ctx, self.desk.scene.style);

        let scene = self.desk.scene.clone();
        let typed = self.desk.typed().clone();
        self.lay_out(ui);
        if scene != self.desk.scene || typed != *self.desk.typed() || self.desk.is_opening() {
            ctx.request_repaint();
        }
    }

    fn lay_out(&mut self, ui: &mut Ui) {
        let fill = ui.visuals().panel_fill;
        let bar =
            |x, top, bottom| Frame::new().fill(fill).inner_margin(Margin { left: x, right: x, top, bottom });
        // A step on arithmetic has no use for the map, or for what is proved of it.
        let shows_map = self.lesson.as_ref().is_none_or(|lesson| lesson.step().shows_controls);
        let asks_to_type = self.lesson.as_ref().is_some_and(|lesson| lesson.step().asks_to_type());
        let shows_menus =
            self.presentation.shows_controls(ui.ctx(), self.controls.focus_formula || asks_to_type);
        if shows_menus {
            Panel::top("menus").frame(bar(4, 3, 2)).show(ui, |ui| self.menu_bar(ui));
        }
        if shows_map {
            Panel::top(Id::unique("controls").with(shows_menus)).frame(bar(12, 5, 4)).show(ui, |ui| {
                if shows_menus {
                    let mut typed = self.desk.typed().clone();
                    self.controls.show(ui, &mut typed, self.desk.pane.fault(), self.desk.period());
                    self.desk.set_typed(typed);
                }
                controls::show_reading(
                    ui,
                    self.desk.pane.reading(),
                    shows_menus && self.lesson.is_none() && self.desk.lacks_a_parameter(),
                );
            });
            let status =
                Panel::bottom("status").frame(bar(12, 2, 2)).resizable(false).exact_size(STATUS_HEIGHT);
            status.show(ui, |ui| {
                self.status.show(ui, self.desk.pane.run.as_ref(), self.desk.pane.fault().is_some())
            });
        }
        if self.invites {
            self.invites = lessons::bar::invitation(ui);
        }
        let look = Look {
            palette: self.desk.scene.palette(),
            box_colours: self.desk.scene.appearance.boxes,
            weight: self.presentation.weight(),
            is_presented: self.presentation.is_on,
        };
        if !self.panels.side_is_hidden {
            let panel =
                Panel::right("side").frame(bar(10, 8, 4)).default_size(372.0).size_range(350.0..=640.0);
            panel.show(ui, |ui| self.panels.show_side(ui, &mut self.desk, look, &mut self.status));
        }
        if let Some(lesson) = &self.lesson {
            lessons::bar::show(ui, lesson, &self.desk, self.next_lesson().is_some());
        }
        self.panels.show_planes(ui, &mut self.desk, look, &mut self.status);
        let notices = Area::new(Id::unique("notices")).order(Order::Foreground);
        notices
            .anchor(Align2::CENTER_BOTTOM, [0.0, -STATUS_HEIGHT - 70.0])
            .show(ui.ctx(), |ui| self.status.notices(ui));
        let lent = self.lesson.as_ref().map(Playing::scene_before);
        if let Some(document) = self.files.show(ui.ctx(), &mut self.desk, lent, &mut self.status) {
            self.take_up(document);
        }
        help::shortcuts(ui.ctx(), &mut self.shortcuts_open);
        glossary::show(ui.ctx());
    }
}

impl eframe::App for App {
    /// This is called before each `ui`, and without it while the window is covered or minimised.
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        self.files.writings.collect(ctx, &mut self.status);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        if ui.ctx().cumulative_frame_nr() == 0 {
            launch::fit_monitor(ui.ctx());
        }
        self.show(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.leave_lesson();
        self.files.finish(&self.desk.scene);
    }
}
