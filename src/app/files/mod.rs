//! Scenes coming and going: open, save, drop, export, bookmarks, history and the last state.

mod bookmarks;
mod chooser;
mod dialog;
mod document;
mod export;
mod history;
mod library;
mod options;
mod paths;
mod resume;
mod writing;

use std::path::PathBuf;
use std::sync::Arc;

use bookmarks::Bookmarks;
use chooser::{Chooser, FileRequest};
use dialog::{dialog, dialog_buttons, focus_on};
pub use document::Document;
use egui::{Align2, Context, FontId, Id, LayerId, Order};
use export::Export;
use history::History;
pub use library::Library;
use paths::unused_path;
pub use paths::{complaint, has_extension};
use writing::Writings;

use super::App;
use super::job::{Job, finished};
use super::plots::{self, Chart};
use crate::export::{ExportError, Task};
use crate::scene::Scene;

pub struct Files {
    library: Option<Library>,
    /// Whether to try the desktop's file dialog.
    pub use_desktop: bool,
    /// Where the last file was chosen.
    pub folder: PathBuf,
    choosing: Option<(Chooser, Purpose)>,
    opening: Option<Job<Result<Document, String>>>,
    /// Saves the last state, one scene at a time so that they cannot overtake each other.
    keeping: Option<Job<Result<(), String>>>,
    has_failed_to_keep: bool,
    pub history: History,
    pub bookmarks: Bookmarks,
    pub export: Export,
    writings: Writings,
}

enum Purpose {
    Open,
    Save,
    Export,
    Plot(Arc<Chart>),
}

impl Files {
    pub fn new(scene: &Scene) -> Self {
        Self {
            library: None,
            use_desktop: false,
            folder: std::env::current_dir()
                .ok()
                .filter(|folder| folder.parent().is_some())
                .or_else(std::env::home_dir)
                .unwrap_or_default(),
            choosing: None,
            opening: None,
            keeping: None,
            has_failed_to_keep: false,
            history: History::new(scene.clone()),
            bookmarks: Bookmarks::default(),
            export: Export::default(),
            writings: Writings::default(),
        }
    }

    pub fn is_busy(&self) -> bool {
        let is_choosing = self.choosing.as_ref().is_some_and(|(chooser, _)| chooser.is_busy());
        let is_writing = self.writings.is_busy() || self.keeping.is_some() || self.bookmarks.is_busy();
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

    #[cfg(test)]
    pub fn cancel_writings(&self) {
        self.writings.cancel_all();
    }

    fn choose(&mut self, ctx: &Context, wish: FileRequest, purpose: Purpose) {
        self.choosing = Some((Chooser::new(ctx, wish, self.use_desktop), purpose));
    }

    /// A wish to write one file, under a name that is not taken.
    fn wish_to_save(&self, title: &'static str, name: &str, extension: &'static str) -> FileRequest {
        let path = unused_path(&self.folder, name, extension, &self.writings.files());
        let name = path.file_name().unwrap_or_default().display().to_string();
        FileRequest {
            title,
            extensions: vec![extension],
            writes: Some(|path| vec![path.to_owned()]),
            folder: self.folder.clone(),
            name,
        }
    }
}

impl App {
    pub(super) fn choose_scene_to_open(&mut self, ctx: &Context) {
        let (folder, extensions) = (self.files.folder.clone(), vec!["toml", "png"]);
        let wish = FileRequest {
            title: "Open a scene, a lesson or an exported PNG",
            extensions,
            writes: None,
            folder,
            name: String::new(),
        };
        self.files.choose(ctx, wish, Purpose::Open);
    }

    pub(super) fn choose_where_to_save(&mut self, ctx: &Context) {
        self.files.choose(
            ctx,
            self.files.wish_to_save("Save the scene", &self.scene.title, "toml"),
            Purpose::Save,
        );
    }

    pub(super) fn choose_where_to_plot(&mut self, ctx: &Context, extension: &'static str) {
        if let Some(chart) = self.plots.chart().cloned() {
            self.files.choose(
                ctx,
                self.files.wish_to_save("Save the plot", chart.title, extension),
                Purpose::Plot(chart),
            );
        }
    }

    pub(super) fn open_file(&mut self, ctx: &Context, path: PathBuf) {
        self.files.opening = Some(Job::spawn(ctx, move |_| Document::open(&path)));
    }

    fn take_up(&mut self, document: Document) {
        match document {
            Document::Scene(scene) => self.open(*scene),
            Document::Lesson(lesson) => self.begin_lesson(lesson),
        }
    }

    pub(super) fn copy_command(&mut self, ctx: &Context) {
        let line = self.scene.command_line();
        self.status.notify(Ok(format!("Copied: {line}")));
        ctx.copy_text(line);
    }

    /// Writes `files` in the background. Messages call them `name`.
    fn start_writing(
        &mut self,
        ctx: &Context,
        name: String,
        files: Vec<PathBuf>,
        write: impl FnOnce(&Task) -> Result<(), ExportError> + Send + 'static,
    ) {
        if let Err(complaint) = self.files.writings.start(ctx, name, files, write) {
            self.status.notify(Err(complaint));
        }
    }

    /// Says what has been written, and keeps the window from closing until all is. It draws nothing.
    pub(super) fn collect_writings(&mut self, ctx: &Context) {
        self.files.writings.collect(ctx, &mut self.status);
    }

    /// Shows the dialogs, and collects what was read. Call once a frame.
    pub(super) fn tend_files(&mut self, ctx: &Context) {
        self.take_drops(ctx);
        if let Some(path) = self.files.choosing.as_mut().and_then(|(chooser, _)| chooser.show(ctx))
            && let Some(((_, purpose), path)) = self.files.choosing.take().zip(path)
        {
            self.use_file(ctx, path, purpose);
        }
        if self.files.choosing.is_none() {
            self.export_dialog(ctx);
        }
        match finished(&mut self.files.opening) {
            Some(Ok(document)) => {
                // A dialog that was open when a file was dropped was about the old scene.
                self.files.choosing = None;
                self.files.export.close();
                self.take_up(document);
            }
            Some(Err(complaint)) => self.status.notify(Err(complaint)),
            None => {}
        }
        self.files.writings.show(ctx);
        self.tend_bookmarks(ctx);
        self.tend_history(ctx);
    }

    fn use_file(&mut self, ctx: &Context, path: PathBuf, purpose: Purpose) {
        if let Some(folder) = path.parent() {
            self.files.folder = folder.to_owned();
        }
        match purpose {
            Purpose::Open => self.open_file(ctx, path),
            Purpose::Save => {
                let scene = self.snapshot();
                self.start_writing(ctx, path.display().to_string(), vec![path.clone()], move |_| {
                    Ok(scene.save(&path)?)
                });
            }
            Purpose::Export => self.start_export(ctx, path),
            Purpose::Plot(chart) => {
                let findings = self
                    .stage
                    .run
                    .as_ref()
                    .and_then(|run| run.answer())
                    .map(|answer| answer.clone().findings());
                let (subject, style) =
                    (findings.map(|findings| findings.heading(&self.scene)), self.scene.style);
                self.start_writing(ctx, path.display().to_string(), vec![path.clone()], move |_| {
                    plots::export(&chart, &subject.unwrap_or_default(), style, &path)
                });
            }
        }
    }

    fn take_drops(&mut self, ctx: &Context) {
        if ctx.input(|input| !input.raw.hovered_files.is_empty()) {
            let (painter, visuals) = (
                ctx.layer_painter(LayerId::new(Order::Foreground, Id::unique("drop"))),
                &ctx.global_style().visuals,
            );
            painter.rect_filled(ctx.content_rect(), 0, visuals.panel_fill.gamma_multiply(0.8));
            let text = "Drop a scene, a lesson or an exported PNG to open it";
            painter.text(
                ctx.content_rect().center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(22.0),
                visuals.text_color(),
            );
        }
        if let Some(path) =
            ctx.input(|input| input.raw.dropped_files.last().map(|file| file.path().to_owned()))
        {
            self.use_file(ctx, path, Purpose::Open);
        }
    }
}
