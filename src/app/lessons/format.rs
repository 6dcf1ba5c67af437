//! Lessons as files. docs/teaching.md describes the fields.

use std::fs::File;
use std::path::Path;

use num_complex::Complex64;
use serde::Deserialize;
use toml::Spanned;

use super::text::{LessonFault, Prose};
use crate::app::inspector::Framing;
use crate::app::panels::Tab;
use crate::app::plots::Topic;
use crate::number::{Interval, Rect};
use crate::report::text::line_at;
use crate::scene::{OpenError, Scene, View, from_versioned, read_text};
use crate::search::{Error, Field};
use crate::study::Comparison;
use crate::study::account::{Phase, Target};

const FORMAT: &str = "cyclescope-lesson";
/// No coordinate of a box to inspect is larger, as no view is.
const LARGEST: f64 = 1e100;

#[derive(Debug)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// At least one.
    pub steps: Vec<LessonStep>,
}

#[derive(Debug)]
pub struct LessonStep {
    pub title: String,
    pub text: Prose,
    pub scene: Scene,
    /// None hides the side panel.
    pub tab: Option<Tab>,
    pub target: Option<Target>,
    pub framing: Option<Framing>,
    pub phase: Option<Phase>,
    pub plot: Option<Topic>,
    pub comparison: Option<Comparison>,
    pub timeline: Cue,
    pub parameter_plane: bool,
}

/// What the timeline does when a step begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cue {
    #[default]
    End,
    Play,
    /// Pauses with this many levels decided.
    Level(usize),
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
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredTarget {
    point: Option<[f64; 2]>,
    level: Option<usize>,
    #[serde(rename = "box")]
    sides: Option<[[f64; 2]; 2]>,
    zoom: Option<Framing>,
    phase: Option<Phase>,
}

impl Lesson {
    /// None if the file does not say that it is a lesson.
    pub fn open(path: &Path) -> Option<Result<Self, OpenError>> {
        let text = read_text(File::open(path).ok()?).ok()?;
        let declares =
            |line: &str| line.trim_start().starts_with("format") && line.to_lowercase().contains(FORMAT);
        text.lines().any(declares).then(|| Self::from_toml(&text))
    }

    pub fn from_toml(source: &str) -> Result<Self, OpenError> {
        let StoredLesson { title, summary, step: stored } = from_versioned(source, FORMAT)?;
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
            steps.push(read_step(source, step, &mut scene).map_err(located)?);
        }
        Ok(Self { title, summary, steps })
    }
}

/// A step without a scene keeps the `last` one.
fn read_step(
    source: &str,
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
    let scene = last.clone().ok_or((start, "the first step needs a `scene`".to_owned()))?;
    let target =
        step.inspect.as_ref().map(|at| at.get_ref().read().map_err(|why| (at.span().start, why.to_owned())));
    let inspect = step.inspect.map(Spanned::into_inner);
    let implied = inspect.map(|_| Tab::Inspector).or(step.plot.map(|_| Tab::Plots));
    Ok(LessonStep {
        title: step.title,
        text: Prose::parse(step.text.get_ref(), step.text.span(), source)?,
        scene: Scene { view: step.view.or(scene.view), ..scene },
        tab: step.panel.or(implied),
        target: target.transpose()?,
        framing: inspect.and_then(|inspect| inspect.zoom),
        phase: inspect.and_then(|inspect| inspect.phase),
        plot: step.plot,
        comparison: step.compare,
        timeline: step.timeline,
        parameter_plane: step.parameter_plane,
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
    fn read(&self) -> Result<Target, &'static str> {
        if !self.point.iter().chain(self.sides.iter().flatten()).flatten().all(|x| x.abs() <= LARGEST) {
            return Err("the coordinates to inspect must be numbers of size at most 1e100");
        }
        match (self.point, self.sides, self.level) {
            (Some([x, y]), None, level) => Ok(Target::At { point: Complex64::new(x, y), level }),
            (None, Some(sides), None) if sides.iter().all(|[low, high]| low < high) => {
                let [re, im] = sides.map(|[low, high]| Interval::new(low, high));
                Ok(Target::Drawn(Rect { re, im }))
            }
            (None, Some(_), None) => {
                Err("write the box as [[left, right], [bottom, top]], each lower bound first")
            }
            _ => Err("`inspect` needs either a `point`, with or without a `level`, or a `box`"),
        }
    }
}
