//! The parameter that a scene's parameter plane varies.

use num_complex::Complex64;

use super::Scene;
use crate::formula::{self, Family, FamilyText};

impl Scene {
    /// The names that the parameter plane can vary.
    pub fn parameter_names(&self) -> Vec<String> {
        if !self.subject.has_parameter_plane() {
            return Vec::new();
        }
        if let Some(family) = self.subject.varying_family() {
            return family.varied().into_iter().collect();
        }
        let (formula, values) = self.subject.formula();
        Family::read(formula, values).map(|family| family.free_parameters()).unwrap_or_default()
    }

    /// The name that it does vary. `None` if the formula has no parameter.
    pub fn varied(&self) -> Option<String> {
        self.chosen_to_vary().or_else(|| self.parameter_names().pop())
    }

    /// The formula's own spelling of `varying`, if it has that parameter.
    pub fn chosen_to_vary(&self) -> Option<String> {
        let chosen = self.varying.as_ref()?;
        self.parameter_names().into_iter().find(|name| formula::same_name(name, chosen))
    }

    /// The family that the parameter plane shows.
    pub fn family(&self) -> Option<FamilyText> {
        let varied = self.varied()?;
        let (formula, values) = self.subject.formula();
        let parameters = values.iter().filter(|(name, _)| *name != varied).cloned().collect();
        Some(FamilyText { formula: formula.to_owned(), parameters, vary: Some(varied) })
    }

    /// The varied parameter's value.
    pub fn parameter(&self) -> Option<Complex64> {
        Some(formula::closed_form(self.parameter_text()?).ok()?.approximate())
    }

    /// The same as it was typed, which is exact.
    pub fn parameter_text(&self) -> Option<&str> {
        if self.subject.varying_family().is_some() {
            return self.parameter_value.as_deref();
        }
        let varied = self.varied()?;
        let (_, text) = self.subject.formula().1.iter().rfind(|(name, _)| *name == varied)?;
        Some(text)
    }

    /// Gives the varied parameter a value. The scene is then no longer the one that its title named.
    pub fn set_parameter(&mut self, text: String) {
        if self.subject.varying_family().is_some() {
            self.parameter_value = Some(text);
            return;
        }
        let Some(varied) = self.varied() else { return };
        let (_, values) = self.subject.formula_mut();
        match values.iter_mut().rfind(|(name, _)| *name == varied) {
            Some((_, value)) => *value = text,
            None => values.push((varied, text)),
        }
        self.title.clear();
        self.note.clear();
    }
}
