//! The scene, the text in the controls, and the run that follows them.

use egui::Context;

use super::pane::Pane;
use crate::scene::{OutlookName, Scene, Subject, View};
use crate::study::{Findings, Study};

pub struct Desk {
    /// Its subject is never one that was typed here and refused. Change that only through the methods below.
    pub scene: Scene,
    /// What the controls hold, while it differs from the scene's subject. It passes to the scene once checked.
    draft: Option<Subject>,
    /// Of the dynamical plane. It has no run until a scene that was opened has been checked.
    pub pane: Pane,
}

impl Desk {
    pub fn new(scene: Scene) -> Self {
        let mut desk = Self { scene: scene.clone(), draft: None, pane: Pane::default() };
        desk.open(scene);
        desk
    }

    /// Replaces the scene, and shows its search from the start, or at the moment that it names.
    pub fn open(&mut self, scene: Scene) {
        let mut timeline = self.scene.timeline;
        timeline.cue(scene.timeline.moment());
        if !timeline.is_playing() {
            // Paused at the very end, the window shows what was proved.
            timeline.seek(timeline.time());
        }
        self.revisit(Scene { timeline, ..scene });
        self.pane.restart();
        self.pane.run = None;
    }

    /// Replaces the scene. The search runs again only if its subject is another.
    pub fn revisit(&mut self, scene: Scene) {
        self.scene = scene;
        self.draft = None;
    }

    /// Gives the varied parameter a value.
    pub fn set_parameter(&mut self, text: String) {
        self.scene.set_parameter(text);
        self.draft = None;
    }

    /// Shows the dynamical plane in another way, if it is complex.
    pub fn look(&mut self, name: OutlookName) {
        let now = self.scene.view.map_or(OutlookName::Plane, |view| view.outlook.name());
        if name != now && self.scene.subject.has_sphere() {
            self.scene.view = View::named(name, &self.pane.home);
        }
    }

    /// What the controls hold.
    pub fn typed(&self) -> &Subject {
        self.draft.as_ref().unwrap_or(&self.scene.subject)
    }

    pub fn set_typed(&mut self, subject: Subject) {
        self.draft = (subject != self.scene.subject).then_some(subject);
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut dyn Study)) {
        let mut subject = self.typed().clone();
        change(subject.study_mut());
        self.set_typed(subject);
    }

    /// The period in the controls, or the one that is being followed.
    pub fn period(&self) -> Option<u32> {
        self.typed().study().period().or_else(|| self.pane.run.as_ref()?.posed.period)
    }

    /// `None` until the search for the scene's own subject has ended.
    pub fn findings(&self) -> Option<Findings> {
        let run = self.pane.run.as_ref().filter(|run| run.posed.subject == self.scene.subject)?;
        Some(Findings { question: run.posed.question.clone(), answer: run.answer()?.clone() })
    }

    /// Whether a scene was opened that has not been checked yet.
    pub fn is_opening(&self) -> bool {
        self.pane.run.is_none() && self.pane.fault().is_none()
    }

    pub fn is_busy(&self) -> bool {
        self.is_opening() || self.pane.is_busy() || self.is_replaying()
    }

    fn is_replaying(&self) -> bool {
        self.scene.timeline.is_playing() && self.pane.replay().is_some()
    }

    /// Call once a frame. Returns whether a new run has begun.
    pub fn update(&mut self, ctx: &Context) -> bool {
        let last_run = self.pane.run.as_ref().map(|run| run.posed.clone());
        let typed = self.typed().clone();
        let has_begun = self.pane.solve(ctx, &typed, self.scene.view);
        if has_begun {
            // A scene that was just opened, even one mended to open it, keeps all that it says.
            if let Some(last_run) = last_run {
                self.start_showing(&last_run.subject, &typed);
            }
            self.scene.subject = typed;
            self.draft = None;
        }
        self.pane.poll(ctx, &mut self.scene);
        if self.is_replaying() {
            // A stalled frame must not swallow the whole replay.
            self.scene.timeline.advance(f64::from(ctx.input(|input| input.stable_dt)).clamp(1e-4, 0.1));
            ctx.request_repaint();
        }
        has_begun
    }

    /// Forgets what does not suit the `new` subject.
    fn start_showing(&mut self, last_solved: &Subject, new: &Subject) {
        let scene = &mut self.scene;
        scene.selected = None;
        if only_values_differ(last_solved, new) {
            // Someone who moves a parameter wants its cycles at once.
            scene.timeline.seek(1.0);
        } else {
            scene.timeline.cue(None);
        }
        if scene.subject != *new {
            scene.note.clear();
        }
        if scene.subject.formula() != new.formula() {
            scene.title.clear();
        }
        if scene.subject.study().setting() != new.study().setting() {
            let outlook = scene.view.filter(|_| new.has_sphere()).map(|view| view.outlook.name());
            scene.view = outlook.and_then(|name| View::named(name, &self.pane.home));
            scene.parameter_view = None;
            scene.orbit = None;
        }
    }
}

fn only_values_differ(old: &Subject, new: &Subject) -> bool {
    let mut moved = old.clone();
    *moved.formula_mut().1 = new.formula().1.to_vec();
    old != new && moved == *new
}
