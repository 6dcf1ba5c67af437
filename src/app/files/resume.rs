//! Remembering where the user was: for going back, and for the next start.

use std::path::PathBuf;

use egui::{Context, PointerButton};

use super::history::{DWELL, History};
use super::writing::awaited;
use super::{Document, Library};
use crate::app::App;
use crate::app::command::Command;
use crate::app::job::{Job, finished};

impl App {
    /// A window on `file`, or else on the scene that `library` last kept.
    pub fn resume(ctx: &Context, library: Option<Library>, file: Option<PathBuf>) -> Self {
        let named = file.as_deref().map(Document::open).transpose();
        let last = match (&named, &library) {
            (Ok(Some(_)), _) | (_, None) => Ok(None),
            (_, Some(library)) => library.last_scene(),
        };
        let mut app = Self::new(ctx, last.clone().ok().flatten().unwrap_or_default());
        if let Ok(Some(document)) = &named {
            app.take_up(document.clone());
            app.files.history = History::new(app.scene.clone());
        }
        app.lessons.folder = library.as_ref().map(|library| library.folder.join("lessons"));
        if let Err(complaint) = named.and(last) {
            app.status.notify(Err(complaint));
        }
        app.files.library = library;
        if app.files.library.is_some() {
            app.change_bookmarks(ctx, |_| Ok(()));
        }
        app
    }

    /// Keeps the scene and the bookmarks for the next start.
    pub fn leave(&mut self) {
        for complaint in self.files.bookmarks.finish() {
            eprintln!("the bookmarks were not changed: {complaint}");
        }
        awaited(&mut self.files.keeping);
        if let Some(Err(complaint)) =
            self.files.library.as_ref().map(|library| library.keep_last_scene(&self.snapshot()))
        {
            eprintln!("the scene was not kept for the next start: {complaint}");
        }
    }

    pub(super) fn tend_history(&mut self, ctx: &Context) {
        for (button, command) in
            [(PointerButton::Extra1, Command::Back), (PointerButton::Extra2, Command::Forward)]
        {
            if ctx.input(|input| input.pointer.button_pressed(button)) {
                command.send(ctx);
            }
        }
        let files = &mut self.files;
        let (time, held) = ctx.input(|input| (input.time, input.pointer.any_down()));
        if files.history.observe(&self.scene, time, held || files.keeping.is_some())
            && let Some(library) = files.library.clone()
        {
            let scene = self.scene.clone();
            files.keeping = Some(Job::spawn(ctx, move |_| library.keep_last_scene(&scene)));
        }
        if files.history.is_waiting() {
            ctx.request_repaint_after_secs(DWELL as f32);
        }
        if let Some(Err(complaint)) = finished(&mut files.keeping)
            && !std::mem::replace(&mut files.has_failed_to_keep, true)
        {
            self.status.notify(Err(format!("The scene cannot be kept for the next start. {complaint}")));
        }
    }
}
