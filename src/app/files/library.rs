//! What the window keeps between runs: the last scene, and the bookmarks.
//!
//! Each is a scene file of its own, so a damaged one harms no other, and two windows can share them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::app::paths::{complaint, has_extension, unused_path};
use crate::scene::{OpenError, Scene};

pub struct Bookmark {
    pub path: PathBuf,
    /// Or why the file does not open.
    pub scene: Result<Scene, String>,
}

#[derive(Clone)]
pub struct Library {
    pub folder: PathBuf,
}

impl Library {
    /// In the system's place for a user's data. `None` if the user has no home.
    pub fn of_user() -> Option<Self> {
        let folders = directories::ProjectDirs::from("", "", "Cyclescope")?;
        Some(Self { folder: folders.data_dir().to_owned() })
    }

    /// A file that does not open is set aside, so that the next save does not destroy it.
    pub fn last_scene(&self) -> Result<Option<Scene>, String> {
        let path = self.folder.join("last.toml");
        match Scene::open(&path) {
            Ok(scene) => Ok(Some(scene)),
            Err(OpenError::Unreadable(error)) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => {
                let aside = unused_path(&self.folder, "unreadable", "toml", &[]);
                let path = if fs::rename(&path, &aside).is_ok() { aside } else { path };
                Err(format!("The last scene was not restored. {}", complaint(&path, error)))
            }
        }
    }

    pub fn keep_last_scene(&self, scene: &Scene) -> Result<(), String> {
        // A scene that would not open again is not worth the one before it.
        if scene.check().is_err() {
            return Ok(());
        }
        save_in(&self.folder, &self.folder.join("last.toml"), scene)
    }

    /// Sorted by title.
    pub fn bookmarks(&self) -> Vec<Bookmark> {
        let paths = fs::read_dir(self.folder.join("bookmarks"))
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let scenes = paths.filter(|path| has_extension(path, "toml"));
        let read = |path: PathBuf| Bookmark {
            scene: Scene::open(&path).map_err(|error| complaint(&path, error)),
            path,
        };
        let mut bookmarks: Vec<_> = scenes.map(read).collect();
        bookmarks.sort_by_cached_key(|bookmark| (bookmark.title().to_lowercase(), bookmark.path.clone()));
        bookmarks
    }

    pub fn add_bookmark(&self, scene: &Scene) -> Result<(), String> {
        let folder = self.folder.join("bookmarks");
        save_in(&folder, &unused_path(&folder, &scene.title, "toml", &[]), scene)
    }
}

impl Bookmark {
    pub fn title(&self) -> String {
        match &self.scene {
            Ok(scene) if !scene.title.is_empty() => scene.title.clone(),
            _ => self.path.file_name().unwrap_or_default().display().to_string(),
        }
    }
}

fn save_in(folder: &Path, path: &Path, scene: &Scene) -> Result<(), String> {
    fs::create_dir_all(folder).and_then(|()| scene.save(path)).map_err(|error| complaint(path, error))
}
