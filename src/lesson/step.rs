//! One step of a lesson, and the words that it has for each state of the window.
//!
//! A step's words rest on everything that it sets, unless it calls something `free`. So a lesson that says nothing of
//! conditions can only lose its words, and never make them false.

use serde::Deserialize;

use super::condition::Condition;
use super::facts::{ASPECTS, Facts};
use super::text::Prose;
use crate::picture::{bounds_of, lens_of};
use crate::plot::Topic;
use crate::scene::{Inspected, PlaneName, Planes, Scene, Subject, Viewport};
use crate::search::Control;
use crate::search::replay::Extent;
use crate::study::Findings;
use crate::study::account::Phase;

#[derive(Debug)]
pub struct LessonStep {
    pub title: String,
    pub text: Prose,
    /// With the box to inspect, and the comparison.
    pub scene: Scene,
    /// None hides the side panel.
    pub tab: Option<Tab>,
    pub framing: Option<Framing>,
    pub phase: Option<Phase>,
    pub plot: Option<Topic>,
    pub timeline: Cue,
    pub parameter_plane: bool,
    pub shows_pseudocode: bool,
    pub shows_controls: bool,
    /// The aspects that may change without making any of its words false.
    pub free: Vec<String>,
    /// What `text` rests on besides.
    pub holds: Vec<Condition>,
    /// Other words, each with what they rest on. The first that fit are used.
    pub otherwise: Vec<(Vec<Condition>, Prose)>,
    pub task: Option<Exercise>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exercise {
    pub text: String,
    done: Vec<Condition>,
}

/// A tab of the side panel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Cycles,
    #[serde(rename = "why")]
    Inspector,
    #[serde(rename = "tests")]
    Experiments,
    Plots,
    Rays,
}

/// What the view should take in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Framing {
    Box,
    Images,
}

/// What the timeline does when a step begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cue {
    #[default]
    End,
    /// Waits at the start, until the reader plays it.
    Play,
    /// Pauses with this many levels decided.
    Level(usize),
}

impl Exercise {
    pub fn is_done(&self, facts: &Facts) -> bool {
        self.done.iter().all(|condition| condition.holds(facts))
    }
}

/// The one table of a scene file that says what is solved.
fn settings(subject: &Subject) -> Option<(String, toml::Table)> {
    let tables = toml::Table::try_from(Scene::new(subject.clone())).ok()?;
    tables.into_iter().find_map(|(name, table)| {
        Some((name, table.as_table().filter(|table| table.contains_key("formula"))?.clone()))
    })
}

impl LessonStep {
    /// Whether its task is about a control that no key or click in the picture can change.
    pub fn asks_to_type(&self) -> bool {
        let typed = ["formula", "preperiod", "tolerance", "order", "box", "critical", "resolution"];
        self.task.is_some() && self.free.iter().any(|aspect| typed.contains(&aspect.as_str()))
    }

    fn texts(&self) -> impl Iterator<Item = (&[Condition], &Prose)> {
        std::iter::once((&self.holds[..], &self.text))
            .chain(self.otherwise.iter().map(|(when, text)| (&when[..], text)))
    }

    pub fn mentions(&self, name: &str) -> bool {
        let mut conditions = self
            .texts()
            .flat_map(|(conditions, _)| conditions)
            .chain(self.task.iter().flat_map(|task| &task.done));
        self.texts().any(|(_, text)| text.names().any(|own| own == name))
            || conditions.any(|condition| condition.names(name))
    }

    /// The aspects in which the scene, and the plot on show, differ from the step's.
    pub fn changes(&self, scene: &Scene, plot: Topic) -> Vec<&'static str> {
        let own = &self.scene;
        let place = |scene: &Scene| scene.inspected.map(|Inspected { target, only, .. }| (target, only));
        let tables = (own.subject != scene.subject)
            .then(|| settings(&own.subject).zip(settings(&scene.subject)))
            .flatten();
        let differs = |aspect: &&str| match (*aspect, &tables) {
            ("inspect", _) => place(own) != place(scene),
            ("selected", _) => own.selected != scene.selected,
            ("orbit", _) => own.orbit != scene.orbit,
            ("compare", _) => own.comparison != scene.comparison,
            ("proved", _) => own.proved != scene.proved,
            ("plot", _) => self.plot.is_some_and(|own| own != plot),
            ("view", _) => own.view != scene.view,
            (_, None) => false,
            (_, Some(((kind, before), (kind_now, now)))) => {
                before.get(*aspect) != now.get(*aspect) || *aspect == "formula" && kind != kind_now
            }
        };
        ASPECTS.iter().map(|(aspect, _)| *aspect).filter(differs).collect()
    }

    /// The first of the changes that the words rest on, as a sentence names it.
    pub fn breach(&self, changes: &[&str]) -> Option<&'static str> {
        let matters = |aspect: &str| match aspect {
            _ if self.free.iter().any(|free| free == aspect) => false,
            "view" => false,
            "inspect" => self.scene.inspected.is_some(),
            "orbit" => self.scene.orbit.is_some(),
            "selected" => ["cycle.period", "cycle.multiplier", "cycle.size", "steps"]
                .iter()
                .any(|name| self.mentions(name)),
            _ => true,
        };
        ASPECTS.iter().find(|(aspect, _)| changes.contains(aspect) && matters(aspect)).map(|(_, name)| *name)
    }

    /// The words that are true of these facts, if the step has any.
    pub fn words(&self, facts: &Facts) -> Option<&Prose> {
        if self.breach(&facts.changes).is_some() {
            return None;
        }
        let fits = |(conditions, text): &(&[Condition], &Prose)| {
            conditions.iter().all(|condition| condition.holds(facts))
                && text.names().all(|name| facts.get(name).is_some())
        };
        self.texts().find(fits).map(|(_, text)| text)
    }

    /// `scene`, which has the step's subject, as the window shows it once the step has settled.
    pub fn figure(&self, mut scene: Scene, findings: &Findings, control: &Control) -> Scene {
        let plane = scene.subject.plane();
        let has_both = self.parameter_plane && scene.varied().is_some() || plane == PlaneName::Parameter;
        scene.figure.planes = if has_both { Planes::Both } else { Planes::Dynamical };
        let [width, height] = scene.figure.size.sides().map(|side| side as f32);
        let viewport = Viewport::new(
            scene.framing_of(plane),
            [if has_both { 0.5 * width } else { width }, 0.8 * height],
            1.0,
        );
        if let Some(account) = scene.account(&*findings.question, &viewport) {
            let page = self.phase.and_then(|phase| account.first_page_of(phase));
            scene.inspected = scene.inspected.map(|inspected| Inspected { page, ..inspected });
            if let Some(framing) = page.map(|_| Framing::Box).or(self.framing) {
                let rect = if framing == Framing::Box { account.page_at(page).focus } else { account.reach };
                *scene.view_mut(plane) = Some(viewport.closing_on(bounds_of(&rect)));
            }
        }
        if let Cue::Level(level) = self.timeline
            && let Some(replay) = findings.question.record(&Extent::through(lens_of(&viewport)), control)
        {
            scene.timeline.seek_level(&replay, level);
        }
        scene
    }
}
