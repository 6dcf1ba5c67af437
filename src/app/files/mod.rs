//! Scenes coming and going: open, save, drop, export, bookmarks, history and the last state.

mod bookmarks;
mod chooser;
mod dialog;
mod export;
mod history;
mod keeper;
mod library;
mod options;
mod writing;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Align2, Context, FontId, Id, LayerId, Order, PointerButton};

use self::bookmarks::Bookmarks;
use self::chooser::{Chooser, FileRequest};
use self::export::Export;
use self::history::{DWELL, History};
use self::keeper::Keeper;
use self::writing::Writings;
use super::command::Command;
use super::desk::Desk;
use super::job::{Job, finished};
use super::paths::{complaint, unused_path};
use super::plots;
use super::status::Status;
use crate::export::{FileFormat, handout_look, write_handout};
use crate::lesson::{Document, Lesson};
use crate::plot::Chart;
use crate::scene::Scene;

pub use library::Library;

pub struct Files {
    /// Whether to try the desktop's file dialog.
    pub use_desktop: bool,
    /// Where the last file was chosen.
    pub folder: PathBuf,
    choosing: Option<(Chooser, Purpose)>,
    opening: Option<Job<Result<Document, String>>>,
    keeper: Keeper,
    pub history: History,
    pub bookmarks: Bookmarks,
    pub export: Export,
    pub writings: Writings,
}

pub enum Purpose {
    Open,
    Save,
    Export,
    Plot(Arc<Chart>),
    Handout(Arc<Lesson>),
}

impl Files {
    pub fn new(scene: &Scene) -> Self {
        let folder = std::env::current_dir().ok().filter(|folder| folder.parent().is_some());
        Self {
            use_desktop: false,
            folder: folder.or_else(std::env::home_dir).unwrap_or_default(),
            choosing: None,
            opening: None,
            keeper: Keeper::default(),
            history: History::new(scene.clone()),
            bookmarks: Bookmarks::default(),
            export: Export::default(),
            writings: Writings::default(),
        }
    }

    /// From now on the last scene and the bookmarks are kept in `library`.
    pub fn keep_in(&mut self, ctx: &Context, library: Library) {
        self.bookmarks = Bookmarks::of(ctx, library.clone());
        self.keeper.library = Some(library);
    }

    /// Blocks until the scene and the bookmarks are kept for the next start.
    pub fn finish(&mut self, scene: &Scene) {
        for complaint in self.bookmarks.finish() {
            eprintln!("the bookmarks were not changed: {complaint}");
        }
        if let Err(complaint) = self.keeper.finish(scene) {
            eprintln!("the scene was not kept for the next start: {complaint}");
        }
    }

    pub fn is_busy(&self) -> bool {
        let is_choosing = self.choosing.as_ref().is_some_and(|(chooser, _)| chooser.is_busy());
        let is_writing = self.writings.is_busy() || self.keeper.is_busy() || self.bookmarks.is_busy();
        is_choosing
            || is_writing
            || self.opening.is_some()
            || self.history.is_waiting()
            || self.export.is_busy()
    }

    #[cfg(test)]
    pub fn is_ready_for_a_name(&self) -> bool {
        self.choosing.as_ref().is_some_and(|(chooser, _)| !chooser.is_busy())
    }

    pub fn choose_to_open(&mut self, ctx: &Context) {
        let request = FileRequest {
            title: "Open a scene, a lesson or an exported picture",
            extensions: vec!["toml", "png", "svg", "gif"],
            writes: None,
            folder: self.folder.clone(),
            name: String::new(),
        };
        self.choosing = Some((Chooser::new(ctx, request, self.use_desktop), Purpose::Open));
    }

    /// Asks where to write, and offers a name that is not taken.
    pub fn choose_to_save(&mut self, ctx: &Context, purpose: Purpose, name: &str, extension: &'static str) {
        let path = unused_path(&self.folder, name, extension, &self.writings.files());
        let title = match purpose {
            Purpose::Export => "Export as",
            Purpose::Plot(_) => "Save the plot",
            Purpose::Handout(_) => "Save the handout",
            _ => "Save the scene",
        };
        let writes_frames = matches!(purpose, Purpose::Export) && self.export.format == FileFormat::Frames;
        let request = FileRequest {
            title,
            extensions: vec![extension],
            writes: Some(if writes_frames {
                |path| FileFormat::Frames.files(path)
            } else {
                |path| vec![path.to_owned()]
            }),
            folder: self.folder.clone(),
            name: path.file_name().unwrap_or_default().display().to_string(),
        };
        self.choosing = Some((Chooser::new(ctx, request, self.use_desktop), purpose));
    }

    pub fn open(&mut self, ctx: &Context, path: PathBuf) {
        self.opening =
            Some(Job::spawn(ctx, move |_| Document::open(&path).map_err(|error| complaint(&path, error))));
    }

    /// Call once a frame. Shows the dialogs, and returns a document that has been read. `lent` is the user's own scene,
    /// while a lesson has the desk.
    pub fn show(
        &mut self,
        ctx: &Context,
        desk: &mut Desk,
        lent: Option<&Scene>,
        status: &mut Status,
    ) -> Option<Document> {
        let mut chosen = dropped_file(ctx).map(|path| (path, Purpose::Open));
        if let Some(answer) = self.choosing.as_mut().and_then(|(chooser, _)| chooser.show(ctx)) {
            chosen = answer.zip(self.choosing.take().map(|(_, purpose)| purpose));
        }
        if let Some((path, purpose)) = chosen
            && let Err(complaint) = self.use_file(ctx, path, purpose, desk)
        {
            status.notify(Err(complaint));
        }
        if self.choosing.is_none()
            && let Some((title, format)) = self.export.show(ctx, desk)
        {
            self.choose_to_save(ctx, Purpose::Export, &title, format.extension());
        }
        self.writings.show(ctx);
        self.bookmarks.show(ctx, status);
        self.remember(ctx, &desk.scene, lent, status);

        let document =
            finished(&mut self.opening)?.map_err(|complaint| status.notify(Err(complaint))).ok()?;
        // A dialog that was open when a file was dropped was about the old scene.
        self.choosing = None;
        self.export.close();
        Some(document)
    }

    fn use_file(
        &mut self,
        ctx: &Context,
        path: PathBuf,
        purpose: Purpose,
        desk: &mut Desk,
    ) -> Result<(), String> {
        if let Some(folder) = path.parent() {
            self.folder = folder.to_owned();
        }
        let name = path.display().to_string();
        let scene = desk.scene.clone();
        match purpose {
            Purpose::Open => {
                self.open(ctx, path);
                Ok(())
            }
            Purpose::Save => {
                self.writings.start(ctx, name, vec![path.clone()], move |_| Ok(scene.save(&path)?))
            }
            Purpose::Export => self.export.start(ctx, path, desk, &mut self.writings),
            Purpose::Handout(lesson) => self.writings.start(ctx, name, vec![path.clone()], move |task| {
                task.write_file(&path, |out| write_handout(out, &lesson, &handout_look(&scene), task))
            }),
            Purpose::Plot(chart) => {
                let subject = desk.findings().map(|findings| findings.heading(&scene)).unwrap_or_default();
                self.writings.start(ctx, name, vec![path.clone()], move |_| {
                    plots::export(&chart, &subject, scene.style, &path)
                })
            }
        }
    }

    /// Notes where the user is: for going back, and for the next start.
    fn remember(&mut self, ctx: &Context, scene: &Scene, lent: Option<&Scene>, status: &mut Status) {
        for (button, command) in
            [(PointerButton::Extra1, Command::Back), (PointerButton::Extra2, Command::Forward)]
        {
            if ctx.input(|input| input.pointer.button_pressed(button)) {
                command.send(ctx);
            }
        }
        let is_held = ctx.input(|input| input.pointer.any_down()) || self.keeper.is_busy();
        if self.history.observe(scene, ctx.time(), is_held) {
            self.keeper.keep(ctx, lent.unwrap_or(scene).clone());
        }
        if self.history.is_waiting() {
            ctx.request_repaint_after_secs(DWELL as f32);
        }
        self.keeper.update(status);
    }
}

/// Invites a file that is dragged over the window, and returns one that is dropped.
fn dropped_file(ctx: &Context) -> Option<PathBuf> {
    if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
        let painter = ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop")));
        let visuals = &ctx.global_style().visuals;
        painter.rect_filled(ctx.content_rect(), 0, visuals.panel_fill.gamma_multiply(0.8));
        let text = "Drop a scene, a lesson or an exported picture to open it";
        painter.text(
            ctx.content_rect().center(),
            Align2::CENTER_CENTER,
            text,
            FontId::proportional(22.0),
            visuals.text_color(),
        );
    }
    ctx.input(|input| input.raw.dropped_files.last().map(|file| file.path().to_owned()))
}
