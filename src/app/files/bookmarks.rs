//! The Bookmarks menu, and the dialog that names a new bookmark.

use std::fs;

use egui::{Button, Context, Key, ScrollArea, TextEdit, Ui};

use super::library::{Bookmark, Library};
use super::writing::awaited;
use super::{complaint, dialog, dialog_buttons, focus_on};
use crate::app::App;
use crate::app::command::Command;
use crate::app::job::{Job, finished};
use crate::scene::Scene;

/// How a change went, and the bookmarks after it.
type Changed = (Result<(), String>, Vec<Bookmark>);

#[derive(Default)]
pub struct Bookmarks {
    list: Vec<Bookmark>,
    /// Changes under way. Each ends by reading the list again.
    changes: Vec<Option<Job<Changed>>>,
    /// A new bookmark while it is being named, and whether its dialog has only just opened.
    naming: Option<(Scene, bool)>,
    /// The last one removed, which can be put back.
    removed: Option<Scene>,
}

impl Bookmarks {
    pub fn is_busy(&self) -> bool {
        !self.changes.is_empty()
    }

    /// Blocks until the changes under way are on disk, and gives the complaints of those that failed.
    pub fn finish(&mut self) -> Vec<String> {
        self.changes.iter_mut().filter_map(awaited).filter_map(|(outcome, _)| outcome.err()).collect()
    }

    pub fn begin(&mut self, mut scene: Scene) {
        if let Some(request) = scene.request().filter(|_| scene.title.is_empty()) {
            let values = request.parameters.iter().map(|(name, value)| format!(", {name} = {value}"));
            scene.title = request.formula.clone() + &values.collect::<String>();
        }
        self.naming = Some((scene, true));
    }
}

impl App {
    pub(super) fn change_bookmarks(
        &mut self,
        ctx: &Context,
        change: impl FnOnce(&Library) -> Result<(), String> + Send + 'static,
    ) {
        let Some(library) = self.files.library.clone() else {
            return self
                .status
                .notify(Err("Bookmarks need a home folder. Save the scene as a file instead.".into()));
        };
        self.files
            .bookmarks
            .changes
            .push(Some(Job::spawn(ctx, move |_| (change(&library), library.bookmarks()))));
    }

    pub(in crate::app) fn bookmarks_menu(&mut self, ui: &mut Ui) {
        Command::Back.menu_item(ui, self.files.history.can_go_back());
        Command::Forward.menu_item(ui, self.files.history.can_go_forward());
        ui.separator();
        Command::AddBookmark.menu_item(ui, true);
        if let Some(scene) = self
            .files
            .bookmarks
            .removed
            .take_if(|scene| ui.button(format!("Put back {}", scene.title)).clicked())
        {
            self.change_bookmarks(ui.ctx(), move |library| library.add_bookmark(&scene));
        }
        if !self.files.bookmarks.list.is_empty() {
            ui.separator();
        }
        let (mut chosen, mut unwanted) = (None, None);
        ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
            for bookmark in &self.files.bookmarks.list {
                ui.horizontal(|ui| {
                    ui.set_max_width(420.0);
                    let (title, hint) = (bookmark.title(), "Remove this bookmark.");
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
        match chosen {
            Some(Ok(scene)) => self.open(Scene { style: self.scene.style, ..scene }),
            Some(Err(complaint)) => self.status.notify(Err(complaint)),
            None => {}
        }
        if let Some((path, scene)) = unwanted {
            self.files.bookmarks.removed = scene;
            self.change_bookmarks(ui.ctx(), move |_| {
                fs::remove_file(&path).map_err(|error| complaint(&path, error))
            });
        }
    }

    pub(super) fn tend_bookmarks(&mut self, ctx: &Context) {
        let bookmarks = &mut self.files.bookmarks;
        for (outcome, list) in bookmarks.changes.iter_mut().filter_map(finished) {
            bookmarks.list = list;
            outcome.unwrap_or_else(|complaint| self.status.notify(Err(complaint)));
        }
        bookmarks.changes.retain(Option::is_some);

        let Some((mut scene, is_new)) = bookmarks.naming.take() else { return };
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
            Some(true) => self.change_bookmarks(ctx, move |library| library.add_bookmark(&scene)),
            Some(false) => {}
            None => bookmarks.naming = Some((scene, false)),
        }
    }
}
