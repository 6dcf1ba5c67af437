//! The scene, the text in the controls, and the run that follows them.

use egui::Context;

use super::cached::Cached;
use super::controls::with_values;
use super::pane::Pane;
use crate::cells::Persistence;
use crate::formula::FamilyText;
use crate::parameters::CentresRequest;
use crate::scene::{OutlookName, PlaneName, Scene, Subject, View, presets};
use crate::search::Field;
use crate::study::{Findings, Study};

/// The stamp of the dynamical plane's run, the selected entry and the family.
type CycleInFamily = (u64, Option<usize>, FamilyText);

pub struct Desk {
    /// Its subject is never one that was typed here and refused. Change the subject only by the methods below.
    pub scene: Scene,
    /// What the controls hold, while it differs from the scene's subject. It passes to the scene once checked.
    draft: Option<Subject>,
    /// Of the study's plane. It has no run until a scene that was opened has been checked.
    pub pane: Pane,
    /// Of the other plane. If that is the dynamical one, it runs the scene's companion.
    pub other: Pane,
    /// The plane that `pane` last showed.
    plane: PlaneName,
    /// The parameter that the selected entry stands for, by the run's stamp and that entry.
    chosen: Cached<(u64, usize), Option<String>>,
    /// The last scene of the other kind, complex or real.
    set_aside: Option<Scene>,
    persistence: Cached<CycleInFamily, Option<(usize, Persistence)>>,
}

impl Desk {
    pub fn new(scene: Scene) -> Self {
        let mut other = Pane::default();
        other.is_companion = true;
        let mut desk = Self {
            plane: scene.subject.plane(),
            scene: scene.clone(),
            draft: None,
            pane: Pane::default(),
            other,
            chosen: Cached::default(),
            set_aside: None,
            persistence: Cached::default(),
        };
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
        self.follow_plane();
    }

    /// Gives the varied parameter a value.
    pub fn set_parameter(&mut self, text: String) {
        self.scene.set_parameter(text);
        if self.plane == PlaneName::Parameter {
            self.scene.selected = None;
        } else {
            self.draft = None;
        }
    }

    fn follow_plane(&mut self) {
        let plane = self.scene.subject.plane();
        if std::mem::replace(&mut self.plane, plane) != plane {
            self.pane.trade_places(&mut self.other);
        }
    }

    pub fn pane_of(&self, plane: PlaneName) -> &Pane {
        if plane == self.plane { &self.pane } else { &self.other }
    }

    /// The scene, with the pane of that plane.
    pub fn parts(&mut self, plane: PlaneName) -> (&mut Scene, &mut Pane) {
        (&mut self.scene, if plane == self.plane { &mut self.pane } else { &mut self.other })
    }

    /// Goes from the cycles to the search for all the centres of their period, or back from any other search.
    pub fn switch_search(&mut self) {
        let mut scene = self.scene.clone();
        if let Some(companion) = scene.companion() {
            scene.varying = scene.varied();
            scene.subject = companion.subject;
            scene.parameter_value = None;
        } else if let Some(family) = scene.family() {
            let value =
                scene.subject.formula().1.iter().rfind(|(name, _)| Some(name) == family.vary.as_ref());
            scene.parameter_value = value.map(|(_, value)| value.clone());
            scene.subject = Subject::Centres(CentresRequest::new(family, self.period().unwrap_or(1)));
        } else {
            return;
        }
        scene.figure = scene.figure.for_plane(scene.subject.plane());
        scene.timeline.cue(None);
        self.open(Scene {
            title: String::new(),
            note: String::new(),
            selected: None,
            inspected: None,
            ..scene
        });
    }

    /// Goes from a complex map to a real one, or back. A formula that was refused comes along, to be tried as the other
    /// kind. Otherwise that kind's last scene returns.
    pub fn switch_kind(&mut self) {
        let to_real = self.scene.subject.has_parameter_plane();
        let set_aside = self.set_aside.take().filter(|scene| scene.subject.has_parameter_plane() != to_real);
        let (formula, parameters) = self.typed().formula();
        let scene = if self.pane.fault().is_some_and(|fault| fault.field == Field::Formula) {
            let mut subject = Subject::for_formula(formula, to_real);
            let names = subject.study_mut().parameters_of_draft().unwrap_or_default();
            *subject.formula_mut().1 = with_values(formula, &names, parameters);
            Scene::new(subject)
        } else if let Some(scene) = set_aside {
            scene
        } else {
            let preset = presets().iter().find(|preset| preset.subject.has_parameter_plane() != to_real);
            Scene::new(preset.unwrap_or(&self.scene).subject.clone())
        };
        self.set_aside = Some(self.scene.clone());
        self.open(scene.looking_like(&self.scene));
    }

    /// Whether it is a complex map that has no parameter plane for want of a letter.
    pub fn lacks_a_parameter(&self) -> bool {
        self.scene.subject.has_parameter_plane()
            && self.scene.subject.formula().1.is_empty()
            && self.plane == PlaneName::Dynamical
    }

    pub fn add_parameter(&mut self) {
        let mut wider = self.scene.clone();
        let (formula, _) = wider.subject.formula_mut();
        let bare = formula.trim_end().trim_end_matches([';', ',']).trim_end();
        *formula = format!("{bare} + c");
        wider.set_parameter("0".into());
        self.revisit(wider);
    }

    /// The box of parameters on which the dynamical plane's cycle persists, and that cycle's entry.
    pub fn persistence(&self) -> Option<&(usize, Persistence)> {
        self.persistence.current()?.as_ref()
    }

    /// Runs what follows from the study: its companion, the parameter that is selected, and the box about it.
    fn follow_study(&mut self, ctx: &Context) {
        match self.scene.companion() {
            Some(mut scene) => {
                self.other.solve(ctx, &scene.subject, scene.view);
                self.other.poll(ctx, &mut scene);
            }
            None => self.other.forget_run(),
        }
        match self.pane.stamped_answer().zip(self.scene.selected) {
            Some(((stamp, answer), entry)) if self.plane == PlaneName::Parameter => {
                if self.chosen.refresh(ctx, (stamp, entry), move |control| answer.value_of(entry, control))
                    && let Some(Some(value)) = self.chosen.current()
                {
                    self.scene.set_parameter(value.clone());
                }
            }
            _ => self.chosen = Cached::default(),
        }
        let selected = if self.plane == PlaneName::Dynamical { self.scene.selected } else { None };
        match self.pane_of(PlaneName::Dynamical).stamped_answer().zip(self.scene.family()) {
            Some(((stamp, answer), family)) => {
                self.persistence.refresh(ctx, (stamp, selected, family.clone()), move |control| {
                    answer.persistence(selected, &family, control)
                });
            }
            None => self.persistence = Cached::default(),
        }
    }

    /// Shows the dynamical plane in another way, if it is complex.
    pub fn look(&mut self, name: OutlookName) {
        let now = self.scene.view.map_or(OutlookName::Plane, |view| view.outlook.name());
        if name != now && self.scene.subject.has_sphere() {
            self.scene.view = View::named(name, &self.pane_of(PlaneName::Dynamical).home);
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
        self.typed().study().period().or_else(|| self.pane.run.as_ref()?.posed.question.period())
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
        let follows = self.other.is_busy() || self.chosen.is_busy() || self.persistence.is_busy();
        self.is_opening() || self.pane.is_busy() || self.is_replaying() || follows
    }

    fn is_replaying(&self) -> bool {
        self.scene.timeline.is_playing() && self.pane.replay().is_some()
    }

    /// Call once a frame. Returns whether a new run has begun.
    pub fn update(&mut self, ctx: &Context) -> bool {
        let last_run = self.pane.run.as_ref().map(|run| run.posed.clone());
        let typed = self.typed().clone();
        let has_begun = self.pane.solve(ctx, &typed, self.scene.view_of(self.plane));
        if has_begun {
            // A scene that was just opened, even one mended to open it, keeps all that it says.
            if let Some(last_run) = last_run {
                self.start_showing(&last_run.subject, &typed);
            }
            self.scene.subject = typed;
            self.draft = None;
        }
        self.pane.poll(ctx, &mut self.scene);
        self.follow_study(ctx);
        if self.is_replaying() {
            // A stalled frame must not swallow the whole replay.
            self.scene.timeline.advance(f64::from(ctx.input(|input| input.stable_dt)).clamp(1e-4, 0.1));
            ctx.request_repaint();
        }
        has_begun
    }

    /// Forgets what does not suit the `new` subject.
    fn start_showing(&mut self, last_solved: &Subject, new: &Subject) {
        let home = self.pane_of(PlaneName::Dynamical).home;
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
            scene.view = match scene.view {
                Some(view) if new.has_sphere() => View::named(view.outlook.name(), &home),
                _ => None,
            };
            scene.parameter_view = None;
            scene.orbit = None;
            scene.critical = None;
            scene.rays.equipotentials = Default::default();
        }
    }
}

fn only_values_differ(old: &Subject, new: &Subject) -> bool {
    let mut moved = old.clone();
    *moved.formula_mut().1 = new.formula().1.to_vec();
    old != new && moved == *new
}
