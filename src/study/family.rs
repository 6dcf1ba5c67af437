//! What the studies of a family's planes share.

use super::input::parameters;
use super::{Entry, Input, Width};
use crate::cycles::{Find, Period, Request};
use crate::formula::{Family, FamilyText, same_name};
use crate::picture::Motif;
use crate::search::Field;

impl FamilyText {
    /// The first words of a command.
    pub(super) fn arguments(&self, command: &str) -> Vec<String> {
        let mut words = vec![command.to_owned(), self.formula.clone()];
        for (name, value) in &self.parameters {
            words.extend(["--set".to_owned(), format!("{name}={value}")]);
        }
        words.extend(self.vary.iter().flat_map(|name| ["--vary".to_owned(), name.clone()]));
        words
    }

    pub(super) fn controls(&mut self, show: &mut dyn FnMut(Input)) {
        let hint = "A polynomial, such as z^2 + c or λz(1 - z). Other letters become parameters.";
        show(Input::new(
            "Complex map",
            hint,
            Field::Formula,
            Width::Rest([170.0, 640.0]),
            Entry::Text(&mut self.formula),
        ));
        parameters(
            show,
            &mut self.parameters,
            "An exact number, or an expression in the other names.",
            |_| Width::Share,
        );
    }

    /// The parameters that need a value, when one is sought.
    pub(super) fn others_of_draft(&mut self) -> Option<Vec<String>> {
        let before = self.varied().ok().or(self.vary.clone()).unwrap_or_default();
        let values = if before.is_empty() { self.parameters.clone() } else { self.values_with(&before, "0") };
        let mut names = Family::parameters_of_draft(&self.formula, &values)?;
        let place = names.iter().position(|name| same_name(name, &before)).or(names.len().checked_sub(1))?;
        self.vary = Some(names.remove(place));
        Some(names)
    }

    /// The search for the attracting cycles of one member.
    pub(super) fn member(&self, value: &str) -> Option<Request> {
        let parameters = self.values_with(&self.varied().ok()?, value);
        Some(Request {
            parameters,
            period: Period::Auto,
            find: Find::Attracting,
            ..Request::new(&self.formula)
        })
    }

    pub(super) fn motif(&self) -> Motif {
        Motif::Julia { formula: self.formula.clone(), parameters: self.parameters.clone() }
    }
}

/// Adds the flags whose values are not empty.
pub fn add_flags(words: &mut Vec<String>, flags: &[(&str, &str)]) {
    for (name, value) in flags.iter().filter(|(_, value)| !value.trim().is_empty()) {
        words.extend([format!("--{name}"), (*value).to_owned()]);
    }
}
