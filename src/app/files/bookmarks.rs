//! The Bookmarks menu, and the dialog that names a new bookmark.

use std::fs;

use egui::{Button, Context, Key, ScrollArea, TextEdit, Ui};

use super::dialog::{dialog, dialog_buttons};
use super::library::{Bookmark, Library};
use crate::app::command::Command;
use crate::app::job::{Job, awaited, finished};
use crate::app::paths::complaint;
use crate::app::status::Status;
use crate::app::widgets::focus_on;
use crate::scene::Scene;

/// How a change went, and the bookmarks after it.
type Changed = (Result<(), String>, Vec<Bookmark>);

#[derive(Default)]
pub struct Bookmarks {
    library: Option<Library>,
    list: Vec<Bookmark>,
    /// Changes under way. Each ends by reading the list again.
    changes: Vec<Option<Job<Changed>>>,
    /// A new bookmark while it is being named, and whether its dialog has only just opened.
    naming: Option<(Scene, bool)>,
    /// The last one removed, which can be put back.
    removed: Option<Scene>,
}

impl Bookmarks {
    pub fn of(ctx: &Context, library: Library) -> Self {
        let mut bookmarks = Self { library: Some(library.clone()), ..Self::default() };
        bookmarks.changes.push(Some(Job::spawn(ctx, move |_| (Ok(()), library.bookmarks()))));
        bookmarks
    }

    pub fn is_busy(&self) -> bool {
        !self.changes.is_empty()
    }

    /// Blocks until the changes under way are on disk, and gives the complaints of those that failed.
    pub fn finish(&mut self) -> Vec<String> {
        self.changes.iter_mut().filter_map(awaited).filter_map(|(outcome, _)| outcome.err()).collect()
    }

    pub fn begin(&mut self, mut scene: Scene) {
        if scene.title.is_empty() {
            let (formula, values) = scene.subject.formula();
            let values: String = values.iter().map(|(name, value)| format!(", {name} = {value}")).collect();
            scene.title = format!("{formula}{values}");
        }
        self.naming = Some((scene, true));
    }

    fn change(
        &mut self,
        ctx: &Context,
        status: &mut Status,
        change: impl FnOnce(&Library) -> Result<(), String> + Send + 'static,
    ) {
        let Some(library) = self.library.clone() else {
            return status
                .notify(Err("Bookmarks need a home folder. Save the scene as a file instead.".into()));
        };
        self.changes.push(Some(Job::spawn(ctx, move |_| (change(&library), library.bookmarks()))));
    }

    /// Returns the scene of a bookmark that was chosen.
    pub fn menu(&mut self, ui: &mut Ui, status: &mut Status) -> Option<Scene> {
        Command::AddBookmark.menu_item(ui, true);
        if let Some(scene) =
            self.removed.take_if(|scene| ui.button(format!("Put back {}", scene.title)).clicked())
        {
            self.change(ui.ctx(), status, move |library| library.add_bookmark(&scene));
        }
        if !self.list.is_empty() {
            ui.separator();
        }
        let mut chosen = None;
        let mut unwanted = None;
        ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
            for bookmark in &self.list {
                ui.horizontal(|ui| {
                    ui.set_max_width(420.0);
                    let title = bookmark.title();
                    let hint = match bookmark.scene {
                        Ok(_) => "Remove this bookmark.",
                        Err(_) => "Delete this file, which does not open. It cannot be put back.",
                    };
                    if ui.button("×").accessible_name(format!("Remove {title}")).on_hover_text(hint).clicked()
                    {
                        unwanted = Some((bookmark.path.clone(), bookmark.scene.clone().ok()));
                    }
                    if ui.add(Button::new(title).truncate()).clicked() {
                        chosen = Some(bookmark.scene.clone());
                    }
                });
            }
        });

        if let Some((path, scene)) = unwanted {
            self.removed = scene;
            self.change(ui.ctx(), status, move |_| {
                fs::remove_file(&path).map_err(|error| complaint(&path, error))
            });
        }
        chosen?.map_err(|complaint| status.notify(Err(complaint))).ok()
    }

    /// Call once a frame.
    pub fn show(&mut self, ctx: &Context, status: &mut Status) {
        for (outcome, list) in self.changes.iter_mut().filter_map(finished) {
            self.list = list;
            outcome.unwrap_or_else(|complaint| status.notify(Err(complaint)));
        }
        self.changes.retain(Option::is_some);

        let Some((mut scene, is_new)) = self.naming.take() else { return };
        let answer = dialog(ctx, "New bookmark", 420.0, |ui| {
            let name = ui.add(TextEdit::singleline(&mut scene.title).desired_width(f32::INFINITY));
            if is_new {
                focus_on(&name, 0..scene.title.chars().count());
            }
            let entered = name.accessible_name("Bookmark name").lost_focus()
                && ui.input(|input| input.key_pressed(Key::Enter));
            dialog_buttons(ui, "Add", true).or(entered.then_some(true))
        });
        match answer {
            Some(true) => self.change(ctx, status, move |library| library.add_bookmark(&scene)),
            Some(false) => {}
            None => self.naming = Some((scene, false)),
        }
    }
}
