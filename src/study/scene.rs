//! What follows from a scene's study.

use num_complex::Complex64;

use super::account::Account;
use super::cells::account_of_cell;
use super::{Question, arithmetic};
use crate::holomorphic::CriticalPoints;
use crate::picture::{Backdrop, parameter_framing};
use crate::scene::{Inspected, OpenError, PlaneName, Scene, Target, View, Viewport};
use crate::search::Error;
use crate::words::count;

impl Scene {
    /// Reads a scene file or an exported PNG, SVG or GIF.
    #[cfg(any(test, feature = "window"))]
    pub fn open(path: &std::path::Path) -> Result<Self, OpenError> {
        Self::checked_from(&crate::scene::text_of(std::fs::File::open(path)?)?)
    }

    /// Reads a scene, and checks that it can be solved. A formula that is refused as ambiguous still opens, to be
    /// mended: an earlier release may have saved it.
    pub fn checked_from(text: &str) -> Result<Self, OpenError> {
        let scene = Self::from_toml(text)?;
        match scene.check() {
            Err(error) if error.is_ambiguous => return Ok(scene),
            Err(error) => return Err(OpenError::Damaged(error.to_string())),
            Ok(()) => {}
        }
        if let Some(name) = &scene.varying
            && scene.chosen_to_vary().is_none()
        {
            return Err(OpenError::Damaged(format!("the formula has no parameter `{name}` to vary")));
        }
        if let Some(number) = scene.critical {
            let slice = Backdrop::parameters(&scene).and_then(|backdrop| backdrop.slice().ok());
            let free = slice.map_or(0, |slice| CriticalPoints::of(&slice).free_count());
            if number > free {
                return Err(OpenError::Damaged(format!(
                    "`critical` is {number}, but the family has {}",
                    count(free as u64, "free critical point")
                )));
            }
        }
        Ok(scene)
    }

    /// Says what is wrong with the subject, if anything.
    pub fn check(&self) -> Result<(), Error> {
        self.subject.study().pose().map(drop)
    }

    /// The view of the dynamical plane: the chosen one, or one that fits.
    pub fn framing(&self) -> View {
        let fitted = || self.companion().as_ref().unwrap_or(self).subject.study().framing();
        self.view.or_else(fitted).unwrap_or(View::new(Complex64::ZERO, 2.0))
    }

    /// The same of either plane. This may take a moment.
    pub fn framing_of(&self, plane: PlaneName) -> View {
        if plane == PlaneName::Dynamical {
            return self.framing();
        }
        let region = || self.subject.varying_family().and_then(|_| self.subject.study().framing());
        self.parameter_view.or_else(region).unwrap_or_else(|| parameter_framing(self))
    }

    /// What the dynamical plane shows beside a study of the parameter plane: the cycles at the chosen parameter.
    pub fn companion(&self) -> Option<Self> {
        let subject = self.subject.study().companion(self.parameter_value.as_deref().unwrap_or("0"))?;
        let mut scene = Self { subject, parameter_value: None, selected: None, ..self.clone() };
        scene.timeline.seek(1.0);
        Some(scene)
    }

    /// The other side of a split view.
    pub fn second(&self) -> Option<Self> {
        let (_, subject) = self.subject.study().compare(self.comparison?)?;
        Some(Self { subject, selected: None, inspected: None, ..self.clone() })
    }

    /// Why the inspected box has its fate. A cell of a proved picture is as fine as the `viewport` shows.
    pub fn account(&self, question: &dyn Question, viewport: &Viewport) -> Option<Account> {
        let Inspected { target, only, cell_of, .. } = self.inspected?;
        if let Some(plane) = cell_of {
            let picture = self.backdrop_of(plane)?.proved()?.ok()?;
            return account_of_cell(&picture.classifier, picture.grid(viewport)?, target);
        }
        match (target, only) {
            (Target::Drawn(cell), Some(only)) => {
                arithmetic::account(cell, only).or_else(|| question.account_of_one_test(cell, only))
            }
            _ => question.account(target),
        }
    }

    /// Of the dynamical plane.
    pub fn backdrop(&self) -> Backdrop {
        Backdrop::new(self.companion().as_ref().unwrap_or(self).subject.study().motif(), self)
    }

    pub fn backdrop_of(&self, plane: PlaneName) -> Option<Backdrop> {
        match plane {
            PlaneName::Parameter => Backdrop::parameters(self),
            PlaneName::Dynamical => Some(self.backdrop()),
        }
    }

    /// A command that solves the same problem, quoted for a POSIX shell, or on Windows for its shells.
    pub fn command_line(&self) -> String {
        self.subject
            .study()
            .arguments()
            .iter()
            .fold("cyclescope".to_owned(), |line, word| line + " " + &quoted(word))
    }
}

fn quoted(word: &str) -> String {
    if !word.is_empty()
        && word.chars().all(|character| character.is_ascii_alphanumeric() || "-./".contains(character))
    {
        word.to_owned()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "\"\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
