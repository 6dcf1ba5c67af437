//! A scene: what is solved and how it is shown. Every picture is a function of one.

mod appearance;
mod embedded;
mod figure;
mod file;
mod inspected;
mod layers;
mod outlook;
mod output;
mod parameter;
mod presets;
mod rays;
mod real;
mod real_plan;
mod stored;
mod stored_families;
mod subject;
#[cfg(test)]
mod tests;
mod tidy;
mod timeline;
mod view;

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

pub use appearance::{Appearance, BoxColours, Hues, Shading};
pub use embedded::text_of;
pub use figure::{Figure, LARGEST_SIDE, PictureSize, Planes};
pub use file::{OpenError, SCENE_KEYWORD, from_versioned};
pub use inspected::{Inspected, StoredInspected, Target, short_ends};
pub use layers::{Layer, Layers};
pub use outlook::{Cap, Outlook, OutlookName};
pub use output::{discard_drafts, first_clash, replaces_standard_stream, write_atomically};
pub use presets::{preset_groups, presets};
pub use rays::{MOST_EQUIPOTENTIALS, Rays};
pub use real::RealSubject;
pub use real_plan::{Projection, RealPlan};
pub use stored::MOST_ITERATIONS;
pub use subject::{PlaneName, Subject};
pub use timeline::{Moment, Playhead, SPEEDS, Stride, Timeline};
pub use view::{Bounds, CanvasPoint, View, Viewport};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "stored::StoredScene", into = "stored::StoredScene")]
pub struct Scene {
    /// The name of a preset or bookmark.
    pub title: String,
    /// A sentence on what there is to see.
    pub note: String,
    pub subject: Subject,
    /// Of the dynamical plane. `None` fits the subject.
    pub view: Option<View>,
    /// The parameter that the parameter plane varies. `None` means the formula's last.
    pub varying: Option<String>,
    /// Of the parameter plane. `None` fits the family.
    pub parameter_view: Option<View>,
    /// The one free critical point, counted from 1, whose fate colours the parameter plane. `None` means all.
    pub critical: Option<usize>,
    /// The value of a parameter that the subject seeks, and so has none for.
    pub parameter_value: Option<String>,
    /// Whether each plane's picture is to be a proof, indexed by `PlaneName as usize`.
    pub proved: [bool; 2],
    pub layers: Layers,
    /// The iteration limit of both planes' pictures. `None` adapts it to the zoom.
    pub iterations: Option<u32>,
    /// The start of an orbit to draw.
    pub orbit: Option<Complex64>,
    pub style: Style,
    pub appearance: Appearance,
    pub rays: Rays,
    pub figure: Figure,
    /// An entry of the answer, to highlight.
    pub selected: Option<usize>,
    pub timeline: Timeline,
    /// The box whose test is drawn over the picture.
    pub inspected: Option<Inspected>,
    /// A second search, shown beside the first.
    pub comparison: Option<Comparison>,
}

/// How the second search differs from the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Comparison {
    Methods,
    Kinds,
    Tests,
}

/// `Light` is for print, and for the window's light theme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    #[default]
    Dark,
    Light,
}

impl Scene {
    /// The view that was chosen for that plane.
    pub fn view_of(&self, plane: PlaneName) -> Option<View> {
        match plane {
            PlaneName::Parameter => self.parameter_view,
            PlaneName::Dynamical => self.view,
        }
    }

    pub fn view_mut(&mut self, plane: PlaneName) -> &mut Option<View> {
        match plane {
            PlaneName::Parameter => &mut self.parameter_view,
            PlaneName::Dynamical => &mut self.view,
        }
    }

    /// Whether that plane's picture is asked to be a proof. The cells are squares of the plane of z.
    pub fn is_proved(&self, plane: PlaneName) -> bool {
        let is_flat = self.view_of(plane).is_none_or(|view| view.outlook == Outlook::Plane);
        let is_asked = self.proved[plane as usize] || self.subject.cells_of(plane).is_some();
        is_asked && is_flat && self.subject.has_parameter_plane()
    }

    /// Whether a proved picture takes the place of the study's boxes.
    pub fn hides_boxes(&self) -> bool {
        let plane = self.subject.plane();
        self.is_proved(plane) && self.subject.cells_of(plane).is_none()
    }

    /// The same, with the style, the appearance and the figure of `other`.
    #[must_use]
    pub fn looking_like(self, other: &Self) -> Self {
        Self {
            style: other.style,
            appearance: other.appearance,
            figure: other.figure.for_plane(self.subject.plane()),
            ..self
        }
    }

    /// The subject in its fitted view, with the usual layers.
    pub fn new(subject: Subject) -> Self {
        let figure = Figure { planes: Planes::only(subject.plane()), ..Figure::default() };
        Self {
            parameter_value: None,
            proved: [false; 2],
            title: String::new(),
            note: String::new(),
            subject,
            view: None,
            varying: None,
            parameter_view: None,
            layers: Layers::default(),
            iterations: None,
            orbit: None,
            style: Style::default(),
            appearance: Appearance::default(),
            rays: Rays::default(),
            critical: None,
            figure,
            selected: None,
            timeline: Timeline::default(),
            inspected: None,
            comparison: None,
        }
    }
}
