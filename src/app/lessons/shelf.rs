//! A teacher's own lessons, in a folder.

use std::fs;
use std::path::{Path, PathBuf};

use egui::Context;

use crate::app::cached::Cached;
use crate::app::paths::{complaint, has_extension};
use crate::lesson::Document;

/// A teacher's file, with its title or else its name. It is read again when chosen, so that edits show.
#[derive(Clone)]
pub struct Listed {
    pub path: PathBuf,
    pub title: String,
    /// The summary, or what is wrong with the file.
    pub hint: String,
}

/// The TOML files in `folder`, in the order of their names.
fn list(folder: &Path) -> Vec<Listed> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut paths: Vec<_> = paths.filter(|path| path.is_file() && has_extension(path, "toml")).collect();
    paths.sort();
    let describe = |path: PathBuf| {
        let name = format!("⚠ {}", path.file_name().unwrap_or_default().display());
        let (title, hint) = match Document::open(&path) {
            Ok(Document::Lesson(lesson)) => (lesson.title.clone(), lesson.summary.clone()),
            Ok(Document::Scene(_)) => (name, complaint(&path, "this is a scene, not a lesson")),
            Err(error) => (name, complaint(&path, error)),
        };
        Listed { path, title, hint }
    };
    paths.into_iter().map(describe).collect()
}

/// A teacher's own lessons.
#[derive(Default)]
pub struct Shelf {
    pub folder: Option<PathBuf>,
    /// By the second in which the folder was read.
    pub listed: Cached<u64, Vec<Listed>>,
}

impl Shelf {
    /// Call once a frame while they are on show.
    pub fn read(&mut self, ctx: &Context) -> Vec<Listed> {
        if let Some(folder) = self.folder.clone() {
            self.listed.refresh(ctx, ctx.time() as u64, move |_| list(&folder));
        }
        self.listed.latest().cloned().unwrap_or_default()
    }
}
