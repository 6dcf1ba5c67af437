//! The kinds of study. The window, the exports and the command line see only the traits here.
//!
//! A [`Study`] is what was typed. Posing it gives a [`Question`], and solving that an [`Answer`].

pub mod account;
mod arithmetic;
pub mod cells;
mod centres;
pub mod cycles;
pub mod digits;
mod family;
mod input;
mod kind;
pub mod listing;
mod marks;
mod question;
pub mod rays;
pub mod real;
mod scene;

pub use input::{Entry, Input, Switches, Width};
pub use kind::Study;
pub use question::{Answer, Audience, BoxBounds, Findings, Question, Row, Traits};

use crate::scene::Subject;

/// The one place that tells the kinds apart.
impl Subject {
    pub fn study(&self) -> &dyn Study {
        match self {
            Self::Cycles(study) => study,
            Self::Real(study) => study,
            Self::Centres(study) => study,
            Self::Cells(study) => study,
        }
    }

    pub fn study_mut(&mut self) -> &mut dyn Study {
        match self {
            Self::Cycles(study) => study,
            Self::Real(study) => study,
            Self::Centres(study) => study,
            Self::Cells(study) => study,
        }
    }
}
