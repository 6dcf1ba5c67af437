//! Choosing a file: in the desktop's dialog, or in the window where the desktop has none.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Button, Context, Frame, Key, ScrollArea, TextEdit, TextWrapMode, Ui, vec2};

use super::dialog::{dialog, dialog_buttons};
use crate::app::cached::Cached;
use crate::app::job::{Job, finished};
use crate::app::paths::has_extension;
use crate::app::widgets::focus_on;

/// A desktop with no dialog answers as if the user had cancelled, only sooner than a user could.
const QUICKEST_USER: Duration = Duration::from_millis(700);
const ROW: f32 = 22.0;

#[derive(Clone)]
pub struct FileRequest {
    pub title: &'static str,
    /// The first is added to a new file's name that lacks it.
    pub extensions: Vec<&'static str>,
    /// The files that saving under a name would write. `None` to choose a file to open.
    pub writes: Option<fn(&Path) -> Vec<PathBuf>>,
    pub folder: PathBuf,
    pub name: String,
}

pub struct Chooser {
    request: FileRequest,
    /// The desktop's dialog while it is open, which gives a path or says whether a user cancelled.
    desktop: Option<Job<Result<PathBuf, bool>>>,
    /// The path as typed.
    text: String,
    wants_focus: bool,
    /// What is on disk at that path.
    survey: Cached<String, Survey>,
    /// The text when Enter was pressed, until the survey of it arrives.
    entered: Option<String>,
}

#[derive(Default)]
struct Survey {
    text: String,
    path: PathBuf,
    is_folder: bool,
    /// For saving, whether something would be replaced.
    exists: bool,
    folder: PathBuf,
    /// Folders first. `None` if the folder cannot be read.
    entries: Option<Vec<(bool, String)>>,
}

impl FileRequest {
    fn completed(&self, path: PathBuf) -> PathBuf {
        let extension = self.extensions[0];
        let has_it = has_extension(&path, extension);
        if self.writes.is_none() || has_it { path } else { path.with_added_extension(extension) }
    }

    fn ask_desktop(&self) -> Option<PathBuf> {
        let dialog = rfd::FileDialog::new().set_title(self.title).set_directory(&self.folder);
        let dialog = dialog.add_filter(self.extensions.join(", ").to_uppercase(), &self.extensions);
        if self.writes.is_some() { dialog.set_file_name(&self.name).save_file() } else { dialog.pick_file() }
    }

    fn survey(&self, text: String) -> Survey {
        let typed = text.trim().trim_matches('"');
        let typed = match Path::new(typed).strip_prefix("~").ok().zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => self.folder.join(typed),
        };
        let is_folder = typed.is_dir() || text.ends_with(std::path::is_separator);
        let folder = if is_folder { typed.clone() } else { typed.parent().unwrap_or(&typed).to_owned() };
        let path = if is_folder { typed } else { self.completed(typed) };
        let exists =
            self.writes.map_or(vec![path.clone()], |writes| writes(&path)).iter().any(|file| file.exists());
        let describe = |entry: fs::DirEntry| {
            let path = entry.path();
            let name = entry.file_name().into_string().ok()?;
            let suits = self.extensions.iter().any(|wanted| has_extension(&path, wanted));
            (!name.starts_with('.') && (suits || path.is_dir())).then(|| (path.is_dir(), name))
        };
        let entries = fs::read_dir(&folder).ok().map(|entries| {
            let mut entries: Vec<_> = entries.flatten().filter_map(describe).collect();
            entries.sort_by_cached_key(|(is_folder, name)| (!is_folder, name.to_lowercase()));
            entries
        });
        Survey { text, path, is_folder, exists, folder, entries }
    }
}

impl Chooser {
    pub fn new(ctx: &Context, request: FileRequest, try_desktop: bool) -> Self {
        let asked = request.clone();
        let desktop = try_desktop.then(|| {
            Job::spawn(ctx, move |_| {
                let start = std::time::Instant::now();
                asked.ask_desktop().ok_or_else(|| start.elapsed() > QUICKEST_USER)
            })
        });
        let text = request.folder.join(&request.name).display().to_string();
        Self { request, desktop, text, wants_focus: true, survey: Cached::default(), entered: None }
    }

    pub fn is_busy(&self) -> bool {
        self.desktop.is_none() && self.survey.current().is_none_or(|survey| survey.text != self.text)
    }

    /// `Some(None)` if the user gave up.
    pub fn show(&mut self, ctx: &Context) -> Option<Option<PathBuf>> {
        match finished(&mut self.desktop) {
            Some(Err(true)) => return Some(None),
            Some(Ok(path)) => {
                // The desktop has asked about replacing the name as typed, and about no other.
                let whole = self.request.completed(path.clone());
                let mut others = self.request.writes.into_iter().flat_map(|writes| writes(&whole));
                if !others.any(|file| file != path && file.exists()) {
                    return Some(Some(whole));
                }
                self.text = whole.display().to_string();
            }
            Some(Err(false)) | None => {}
        }
        let answer = dialog(ctx, self.request.title, 560.0, |ui| match self.desktop {
            Some(_) => {
                ui.label("Choose the file in your desktop's dialog.");
                let answer = dialog_buttons(ui, "Choose here instead", true);
                if answer == Some(true) {
                    self.desktop = None;
                }
                answer.filter(|ahead| !ahead)
            }
            None => self.browse(ui),
        });
        answer.map(|ahead| if ahead { Some(self.survey.latest()?.path.clone()) } else { None })
    }

    fn browse(&mut self, ui: &mut Ui) -> Option<bool> {
        let request = self.request.clone();
        let text = self.text.clone();
        self.survey.refresh(ui.ctx(), self.text.clone(), move |_| request.survey(text));
        Frame::new()
            .fill(ui.visuals().extreme_bg_color)
            .corner_radius(6)
            .inner_margin(4)
            .show(ui, |ui| self.list(ui));
        let field = ui
            .add(TextEdit::singleline(&mut self.text).desired_width(f32::INFINITY))
            .accessible_name("File path");
        if std::mem::take(&mut self.wants_focus) {
            let name = self.text.rsplit(std::path::is_separator).next().unwrap_or_default();
            let start = self.text.chars().count() - name.chars().count();
            focus_on(
                &field,
                start..start + name.rsplit_once('.').map_or(name, |(stem, _)| stem).chars().count(),
            );
        } else if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            self.entered = Some(self.text.clone());
            field.request_focus();
        }
        let is_current = !self.is_busy();
        if !is_current {
            ui.request_repaint();
        }

        let nothing = Survey::default();
        let Survey { is_folder, exists, entries, .. } = self.survey.latest().unwrap_or(&nothing);
        let saves = self.request.writes.is_some();
        let (action, possible, remark) = match (saves, exists) {
            _ if entries.is_none() => {
                (if saves { "Save" } else { "Open" }, false, "There is no such folder, or it cannot be read.")
            }
            (true, _) if *is_folder => ("Save", false, "Add a name for the file."),
            (true, true) => ("Replace", true, "A file of this name exists, and would be replaced."),
            (true, false) => ("Save", true, ""),
            (false, _) if *is_folder => ("Open", false, ""),
            (false, _) => ("Open", *exists, if *exists { "" } else { "There is no such file." }),
        };
        ui.colored_label(ui.visuals().warn_fg_color, remark);
        // Replacing takes a click, so that a habit of pressing Enter destroys nothing.
        let replaces = saves && *exists;
        let entered = is_current && self.entered.take().is_some_and(|text| text == self.text) && !replaces;
        let answer = dialog_buttons(ui, action, possible).or((entered && possible).then_some(true));
        answer.filter(|&ahead| !ahead || is_current)
    }

    fn list(&mut self, ui: &mut Ui) {
        let nothing = Survey::default();
        let Survey { path, is_folder, folder, entries, .. } = self.survey.latest().unwrap_or(&nothing);
        let entries = entries.as_deref().unwrap_or_default();
        // A new file keeps its name from folder to folder.
        let name = if self.request.writes.is_some() && !is_folder { path.file_name() } else { None };
        let name = name.unwrap_or_default();
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = ROW;
        let area = ScrollArea::vertical()
            .id_salt(folder)
            .auto_shrink(false)
            .min_scrolled_height(10.0 * ROW)
            .max_height(10.0 * ROW);
        area.show_rows(ui, ROW, entries.len() + 1, |ui, rows| {
            for row in rows {
                let (label, target) = match row.checked_sub(1).map(|index| &entries[index]) {
                    None => ("↑  Parent folder".to_owned(), folder.parent().unwrap_or(folder).join(name)),
                    Some((true, inner)) => (format!("▸  {inner}"), folder.join(inner).join(name)),
                    Some((false, file)) => (format!("     {file}"), folder.join(file)),
                };
                let button = Button::selectable(row > 0 && target == *path, label).right_text("");
                if ui
                    .add(button.wrap_mode(TextWrapMode::Truncate).min_size(vec2(ui.available_width(), ROW)))
                    .clicked()
                {
                    self.text = target.display().to_string();
                    self.wants_focus = true;
                }
            }
        });
    }
}
