//! A lesson under way. Each step sets the window up, and then leaves it to the user.

use std::sync::Arc;

use egui::Context;

use crate::app::cached::Cached;
use crate::app::desk::Desk;
use crate::app::panels::{Arrangement, Panels};
use crate::lesson::{Cue, Facts, Lesson, LessonStep};
use crate::scene::{Moment, Scene, Stride, Timeline};
use crate::search::replay::Order;

/// A lesson's replay takes about eight seconds.
const SLOWER: isize = -2;

pub struct Playing {
    pub lesson: Arc<Lesson>,
    pub index: usize,
    /// A level to pause at, once the subdivision is recorded.
    level: Option<usize>,
    /// By the run's stamp, the scene and its changes.
    facts: Cached<(u64, Scene, Vec<&'static str>), Facts>,
    /// Of the step as it was set.
    first_facts: Option<Facts>,
    changes: Vec<&'static str>,
    pub is_done: bool,
    /// Whether the step's replay has yet to be played.
    pub is_waiting: bool,
    /// What the user had.
    before: (Scene, Arrangement),
}

/// What the bar says.
pub struct Wording {
    /// Each piece, and whether it is a number.
    pub pieces: Vec<(String, bool)>,
    /// Why they are not about what the window now shows.
    pub lapse: Option<String>,
}

impl Playing {
    pub fn begin(lesson: Arc<Lesson>, desk: &mut Desk, panels: &mut Panels) -> Self {
        let before = (desk.scene.clone(), panels.arrangement(desk));
        let mut playing = Self {
            lesson,
            index: 0,
            level: None,
            facts: Cached::default(),
            first_facts: None,
            changes: Vec::new(),
            is_done: false,
            is_waiting: false,
            before,
        };
        playing.turn(0, desk, panels);
        playing
    }

    /// Only the theme and the appearance stay as they are now.
    pub fn leave(self, desk: &mut Desk, panels: &mut Panels) {
        let (scene, arrangement) = self.before;
        let timeline = scene.timeline;
        desk.open(Scene { style: desk.scene.style, appearance: desk.scene.appearance, ..scene });
        desk.scene.timeline = timeline;
        panels.arrange(arrangement, desk);
    }

    pub fn scene_before(&self) -> &Scene {
        &self.before.0
    }

    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    pub fn is_at_last_step(&self) -> bool {
        self.index + 1 == self.lesson.steps.len()
    }

    pub fn is_busy(&self) -> bool {
        self.facts.is_busy()
    }

    /// Whether setting the step up again would change what it is about.
    pub fn is_changed(&self) -> bool {
        self.changes.iter().any(|&aspect| aspect != "view")
    }

    /// Plays a replay that waits, or else sets up the step `by` steps from the present one, if there is one.
    pub fn advance(&mut self, by: isize, desk: &mut Desk, panels: &mut Panels) {
        if by > 0 && std::mem::take(&mut self.is_waiting) {
            desk.scene.timeline.play_or_pause();
        } else {
            self.turn(by, desk, panels);
        }
    }

    pub fn turn(&mut self, by: isize, desk: &mut Desk, panels: &mut Panels) {
        let lesson = self.lesson.clone();
        let Some((index, step)) =
            self.index.checked_add_signed(by).and_then(|index| Some((index, lesson.steps.get(index)?)))
        else {
            return;
        };
        self.index = index;
        self.level = if let Cue::Level(level) = step.timeline { Some(level) } else { None };
        self.facts = Cached::default();
        self.first_facts = None;
        self.changes.clear();
        self.is_done = false;
        self.is_waiting = step.timeline == Cue::Play;

        let mut scene = step.scene.clone().looking_like(&desk.scene);
        scene.timeline.cue(Some(Moment {
            time: if step.timeline == Cue::End { 1.0 } else { 0.0 },
            depth_first: false,
        }));
        // A view that is about to fly to a box starts from where it is.
        let flies = step.framing.is_some() || step.phase.is_some();
        if flies && scene.view.is_none() && scene.subject == desk.scene.subject {
            scene.view = desk.scene.view;
        }
        desk.open(scene);
        let timeline = &mut desk.scene.timeline;
        timeline.order = Order::BreadthFirst;
        timeline.stride = Stride::Box;
        timeline.speed = Timeline::default().speed;
        timeline.change_speed(SLOWER);

        let arrangement = Arrangement {
            tab: step.tab.unwrap_or(panels.tab),
            side_is_hidden: step.tab.is_none(),
            parameters_are_hidden: !step.parameter_plane,
            topic: step.plot.unwrap_or(panels.plots.topic),
            shows_pseudocode: step.shows_pseudocode,
            legend_is_open: step.scene.inspected.is_none() && step.scene.comparison.is_none(),
            table: Default::default(),
        };
        panels.arrange(arrangement, desk);
        panels.inspector.wanted_framing = step.framing;
        panels.inspector.wanted_phase = step.phase;
    }

    /// A step that is not about the subdivision unfolding shows the result of a change at once.
    pub fn new_run(&self, desk: &mut Desk) {
        if self.step().timeline == Cue::End {
            desk.scene.timeline.seek(1.0);
        }
    }

    /// Call once a frame.
    pub fn update(&mut self, ctx: &Context, desk: &mut Desk, panels: &Panels) {
        if let Some(replay) = desk.pane.replay()
            && let Some(level) = self.level.take()
        {
            desk.scene.timeline.seek_level(replay, level);
        }
        self.is_waiting &= desk.scene.timeline.moment().is_some_and(|moment| moment.time == 0.0);
        self.changes = self.step().changes(&desk.scene, panels.plots.topic);
        if panels.inspector.wanted_phase.is_some() {
            return;
        }
        let Some((findings, run)) = desk.findings().zip(desk.pane.run.as_ref()) else { return };
        let scene =
            Scene { view: None, parameter_view: None, timeline: Timeline::default(), ..desk.scene.clone() };
        let key = (run.stamp, scene.clone(), self.changes.clone());
        let lesson = self.lesson.clone();
        let index = self.index;
        let changes = self.changes.clone();
        self.facts.refresh(ctx, key, move |control| {
            Facts::observe(&lesson.steps[index], &scene, changes, &findings, control)
        });
        if let Some(facts) = self.facts.current() {
            self.is_done |= self.step().breach(&facts.changes).is_none()
                && self.step().task.as_ref().is_some_and(|task| task.is_done(facts));
            if self.first_facts.is_none() && !self.is_changed() {
                self.first_facts = Some(facts.clone());
            }
        }
    }

    pub fn wording(&self, desk: &Desk) -> Wording {
        let step = self.step();
        let lapsed = |lapse: String| Wording {
            pieces: step.text.spoken(self.first_facts.as_ref()),
            lapse: Some(lapse),
        };
        if let Some(aspect) = step.breach(&self.changes) {
            return lapsed(format!("These words no longer apply, since you changed {aspect}."));
        }
        let is_searching =
            desk.pane.run.as_ref().is_some_and(|run| run.progress().is_some() && !run.is_young());
        let facts = if is_searching { None } else { self.facts.latest() };
        let Some(facts) = facts else {
            return if self.is_changed() {
                lapsed("Waiting for the search. These words are about the step as it was set.".into())
            } else {
                Wording { pieces: step.text.spoken(None), lapse: None }
            };
        };
        match step.words(facts) {
            Some(text) => Wording { pieces: text.spoken(Some(facts)), lapse: None },
            None => lapsed("These words do not apply to what is shown now.".into()),
        }
    }
}
