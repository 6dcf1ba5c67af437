//! A scene: what is solved and how it is shown. Every picture is a function of one.

mod approximate;
mod attractor;
mod command;
mod figure;
mod file;
mod layers;
mod map;
mod output;
mod plan;
mod presets;
mod slice;
mod stored;
#[cfg(test)]
mod tests;
mod tidy;
mod view;

pub use approximate::Approximate;
pub use attractor::Attractor;
pub use figure::{Figure, LARGEST_SIDE, Moment, PictureSize, Planes};
pub use file::{OpenError, PNG_KEYWORD, from_versioned, read_text};
pub use layers::{Layer, Layers};
pub use map::{MapPlan, Projection, RealSubject};
use num_complex::Complex64;
pub use output::{discard_drafts, first_clash, replaces_standard_stream, write_atomically};
pub use plan::Plan;
pub use presets::presets;
use serde::{Deserialize, Serialize};
pub use slice::{Slice, difference_step, short_decimal};
pub use stored::MOST_ITERATIONS;
pub use view::{Bounds, CanvasPoint, View, Viewport};

use crate::cycles::Request;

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
    pub layers: Layers,
    /// The iteration limit of both planes' pictures. `None` adapts it to the zoom.
    pub iterations: Option<u32>,
    /// The start of an orbit to draw.
    pub orbit: Option<Complex64>,
    pub style: Style,
    pub figure: Figure,
}

/// What is solved.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// `Period::Auto` follows the parameter, whichever points are sought; a fixed period is pinned.
    Polynomial(Request),
    Map(RealSubject),
}

/// `Light` is for print, and for the window's light theme.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    #[default]
    Dark,
    Light,
}

impl Subject {
    /// The formula and the values of its parameters, as typed.
    pub fn formula(&self) -> (&str, &[(String, String)]) {
        match self {
            Self::Polynomial(request) => (&request.formula, &request.parameters),
            Self::Map(map) => (&map.request.formula, &map.request.parameters),
        }
    }

    pub fn parameters_mut(&mut self) -> &mut Vec<(String, String)> {
        match self {
            Self::Polynomial(request) => &mut request.parameters,
            Self::Map(map) => &mut map.request.parameters,
        }
    }

    pub fn map(&self) -> Option<&RealSubject> {
        match self {
            Self::Polynomial(_) => None,
            Self::Map(map) => Some(map),
        }
    }
}

impl Scene {
    /// The subject in its fitted view, with the usual layers.
    pub fn new(subject: Subject) -> Self {
        Self {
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
            figure: Figure::default(),
        }
    }

    /// `None` if the subject is not a polynomial.
    pub fn request(&self) -> Option<&Request> {
        match &self.subject {
            Subject::Polynomial(request) => Some(request),
            Subject::Map(_) => None,
        }
    }

    pub fn request_mut(&mut self) -> Option<&mut Request> {
        match &mut self.subject {
            Subject::Polynomial(request) => Some(request),
            Subject::Map(_) => None,
        }
    }
}
