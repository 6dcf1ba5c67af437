//! Keeping the scene for the next start.

use egui::Context;

use super::library::Library;
use crate::app::job::{Job, awaited, finished};
use crate::app::status::Status;
use crate::scene::Scene;

#[derive(Default)]
pub struct Keeper {
    pub library: Option<Library>,
    /// One scene at a time, so that they cannot overtake each other.
    saving: Option<Job<Result<(), String>>>,
    has_failed: bool,
}

impl Keeper {
    pub fn is_busy(&self) -> bool {
        self.saving.is_some()
    }

    pub fn keep(&mut self, ctx: &Context, scene: Scene) {
        self.saving =
            self.library.clone().map(|library| Job::spawn(ctx, move |_| library.keep_last_scene(&scene)));
    }

    /// Call once a frame. Only the first failure is reported.
    pub fn update(&mut self, status: &mut Status) {
        if let Some(Err(complaint)) = finished(&mut self.saving)
            && !self.has_failed
        {
            self.has_failed = true;
            status.notify(Err(format!("The scene cannot be kept for the next start. {complaint}")));
        }
    }

    /// Blocks until the scene is on disk.
    pub fn finish(&mut self, scene: &Scene) -> Result<(), String> {
        awaited(&mut self.saving);
        self.library.as_ref().map_or(Ok(()), |library| library.keep_last_scene(scene))
    }
}
