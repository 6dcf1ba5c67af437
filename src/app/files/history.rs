//! Back and forward through the scenes that the user has stayed on.

use crate::scene::Scene;

/// A scene is remembered after this many seconds without a change, so a drag or a word is one step.
pub const DWELL: f64 = 0.4;
const MOST_STEPS: usize = 500;

pub struct History {
    past: Vec<Scene>,
    present: Scene,
    future: Vec<Scene>,
    /// A scene that is not remembered yet, and when it first showed.
    passing: Option<(Scene, f64)>,
}

/// Going back leaves alone the theme, the export settings, the selection and the timeline.
fn with_preferences(scene: &Scene, of: &Scene) -> Scene {
    Scene {
        style: of.style,
        appearance: of.appearance,
        figure: of.figure,
        selected: of.selected,
        timeline: of.timeline,
        inspected: of.inspected,
        ..scene.clone()
    }
}

impl History {
    pub fn new(scene: Scene) -> Self {
        Self { past: Vec::new(), present: scene, future: Vec::new(), passing: None }
    }

    /// Call once a frame. `held` says that a drag is under way. Returns whether a step was added.
    pub fn observe(&mut self, scene: &Scene, time: f64, held: bool) -> bool {
        match &self.passing {
            _ if self.is_at(scene) => self.passing = None,
            Some((passing, since)) if with_preferences(passing, scene) == *scene => {
                if !held && time - since >= DWELL {
                    self.remember(scene);
                    return true;
                }
            }
            _ => self.passing = Some((scene.clone(), time)),
        }
        false
    }

    /// Whether `observe` has yet to remember the scene.
    pub fn is_waiting(&self) -> bool {
        self.passing.is_some()
    }

    pub fn can_go_back(&self) -> bool {
        !self.past.is_empty() || self.is_waiting()
    }

    pub fn can_go_forward(&self) -> bool {
        !self.future.is_empty() && !self.is_waiting()
    }

    pub fn back(&mut self, scene: &Scene) -> Scene {
        self.remember(scene);
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
        with_preferences(&self.present, scene)
    }

    pub fn forward(&mut self, scene: &Scene) -> Scene {
        self.remember(scene);
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(&mut self.present, later));
        }
        with_preferences(&self.present, scene)
    }

    fn is_at(&self, scene: &Scene) -> bool {
        with_preferences(&self.present, scene) == *scene
    }

    fn remember(&mut self, scene: &Scene) {
        self.passing = None;
        if !self.is_at(scene) {
            self.past.push(std::mem::replace(&mut self.present, scene.clone()));
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
            self.future.clear();
        }
    }
}
