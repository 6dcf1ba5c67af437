//! Lessons as files. docs/teaching.md describes the fields.

use serde::Deserialize;
use toml::Spanned;

use super::condition::Condition;
use super::facts::ASPECTS;
use super::step::{Cue, Exercise, Framing, LessonStep, Tab};
use super::text::{LessonFault, Prose};
use crate::plot::Topic;
use crate::report::text::line_at;
use crate::scene::{Comparison, Inspected, OpenError, Scene, StoredInspected, View, from_versioned};
use crate::search::{Error, Field, Only};
use crate::study::account::Phase;

const FORMAT: &str = "cyclescope-lesson";
/// Version 2 adds conditions and tasks, and hides the pseudocode unless a step asks for it.
const VERSION: u32 = 2;

#[derive(Debug)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// At least one.
    pub steps: Vec<LessonStep>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredLesson {
    title: String,
    #[serde(default)]
    summary: String,
    #[serde(default)]
    step: Vec<Spanned<StoredStep>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredStep {
    title: String,
    text: Spanned<String>,
    scene: Option<Spanned<Scene>>,
    view: Option<View>,
    panel: Option<Tab>,
    inspect: Option<Spanned<StoredTarget>>,
    plot: Option<Topic>,
    compare: Option<Comparison>,
    #[serde(default)]
    timeline: Cue,
    #[serde(default)]
    parameter_plane: bool,
    pseudocode: Option<bool>,
    controls: Option<bool>,
    #[serde(default)]
    free: Vec<Spanned<String>>,
    #[serde(default)]
    holds: Vec<Condition>,
    #[serde(default)]
    otherwise: Vec<StoredOtherwise>,
    task: Option<Exercise>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredOtherwise {
    #[serde(default)]
    when: Vec<Condition>,
    text: Spanned<String>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredTarget {
    point: Option<[f64; 2]>,
    level: Option<usize>,
    #[serde(rename = "box")]
    sides: Option<[[f64; 2]; 2]>,
    only: Option<Only>,
    zoom: Option<Framing>,
    phase: Option<Phase>,
}

impl Lesson {
    pub(super) fn is_declared_in(text: &str) -> bool {
        text.lines()
            .any(|line| line.trim_start().starts_with("format") && line.to_lowercase().contains(FORMAT))
    }

    pub fn from_toml(source: &str) -> Result<Self, OpenError> {
        let (StoredLesson { title, summary, step: stored }, version) =
            from_versioned(source, FORMAT, VERSION)?;
        let located = |(at, message): LessonFault| {
            OpenError::Damaged(format!("line {}: {message}", line_at(source.as_bytes(), at)))
        };
        if stored.is_empty() {
            return Err(located((
                source.trim_end().len(),
                "the lesson ends without any [[step]]".to_owned(),
            )));
        }
        let mut steps = Vec::new();
        let mut scene = None;
        for step in stored {
            steps.push(read_step(source, version, step, &mut scene).map_err(located)?);
        }
        Ok(Self { title, summary, steps })
    }
}

/// A step without a scene keeps the `last` one.
fn read_step(
    source: &str,
    version: u32,
    step: Spanned<StoredStep>,
    last: &mut Option<Scene>,
) -> Result<LessonStep, LessonFault> {
    let start = step.span().start;
    let step = step.into_inner();
    if let Some(scene) = step.scene {
        // As in a scene file, an ambiguous formula is marked in the window.
        if let Err(error) = scene.get_ref().check()
            && !error.is_ambiguous
        {
            return Err(refusal(source, scene.span().start, &error));
        }
        *last = Some(scene.into_inner());
    }
    let mut scene = last.clone().ok_or((start, "the first step needs a `scene`".to_owned()))?;
    scene.view = step.view.or(scene.view);
    scene.comparison = step.compare.or(scene.comparison);
    if let Some(inspect) = &step.inspect {
        scene.inspected =
            Some(inspect.get_ref().read().map_err(|why| (inspect.span().start, why.to_owned()))?);
    }
    let inspect = step.inspect.map(Spanned::into_inner);
    let implied = scene.inspected.map(|_| Tab::Inspector).or(step.plot.map(|_| Tab::Plots));
    let prose = |text: &Spanned<String>| Prose::parse(text.get_ref(), text.span(), source);
    let otherwise =
        step.otherwise.into_iter().map(|StoredOtherwise { when, text }| Ok((when, prose(&text)?)));
    Ok(LessonStep {
        title: step.title,
        text: prose(&step.text)?,
        scene,
        tab: step.panel.or(implied),
        framing: inspect.and_then(|inspect| inspect.zoom),
        phase: inspect.and_then(|inspect| inspect.phase),
        plot: step.plot,
        timeline: step.timeline,
        parameter_plane: step.parameter_plane,
        shows_pseudocode: step.pseudocode.unwrap_or(version == 1),
        shows_controls: step.controls.unwrap_or(true),
        free: step.free.iter().map(aspect).collect::<Result<_, _>>()?,
        holds: step.holds,
        otherwise: otherwise.collect::<Result<_, _>>()?,
        task: step.task,
    })
}

fn aspect(name: &Spanned<String>) -> Result<String, LessonFault> {
    let names: Vec<_> = ASPECTS.iter().map(|(name, _)| *name).collect();
    let known = Some(name.get_ref().trim().to_lowercase()).filter(|name| names.contains(&name.as_str()));
    known.ok_or_else(|| {
        (name.span().start, format!("“{}” cannot be free; these can: {}", name.get_ref(), names.join(", ")))
    })
}

/// Places an error at the key that it is about, in the scene that begins at `start`.
fn refusal(source: &str, start: usize, error: &Error) -> LessonFault {
    let key = match &error.field {
        Field::Formula => "formula",
        Field::Parameter(name) => name,
        Field::Period => "period",
        Field::Preperiod => "preperiod",
        Field::Critical => "critical",
        Field::Resolution => "resolution",
        Field::Tolerance => "tolerance",
        Field::Region => "region",
        Field::Lambda => "lambda",
        Field::Bounds => "box",
        Field::Order => "order",
    };
    let scene = source[start..].split("[[step]]").next().unwrap_or_default();
    let is_key = |&at: &usize| {
        !scene[..at].ends_with(char::is_alphanumeric) && scene[at + key.len()..].trim_start().starts_with('=')
    };
    (
        start + scene.match_indices(key).map(|(at, _)| at).find(is_key).unwrap_or(0),
        format!("in `{key}`: {error}"),
    )
}

impl StoredTarget {
    fn read(&self) -> Result<Inspected, &'static str> {
        let Self { point, level, sides, only, .. } = *self;
        StoredInspected { point, level, sides, only, page: None, cell_of: None }.try_into()
    }
}
