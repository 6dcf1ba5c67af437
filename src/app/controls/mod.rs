//! The row of controls that states the problem.

mod map;
mod polynomial;
mod text;

use egui::{Label, RichText, Ui};

use super::widgets::field;
use crate::cycles::{Error, Field};
use crate::formula::{Reading, same_name};
use crate::scene::Subject;

pub use polynomial::region_of;

#[derive(Default)]
pub struct Controls {
    /// Values of parameters that have left the formula, as happens for a moment while it is retyped.
    remembered: Vec<(String, String)>,
    /// Set to move the keyboard's focus to the formula.
    pub focus_formula: bool,
}

impl Controls {
    /// `followed` is the period on show while it follows the parameter.
    pub fn show(&mut self, ui: &mut Ui, draft: &mut Subject, fault: Option<&Error>, followed: Option<u32>) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            match draft {
                Subject::Polynomial(request) => self.polynomial(ui, request, fault, followed),
                Subject::Map(map) => self.map(ui, map, fault),
            }
        });
    }

    /// Gives each of `names` a value: the one it had, or else a default.
    fn match_parameters(&mut self, parameters: &mut Vec<(String, String)>, names: &[String]) {
        self.remembered.retain(|(name, _)| parameters.iter().all(|(present, _)| present != name));
        self.remembered.append(parameters);
        let valued =
            |name: &String| self.remembered.iter().find(|(known, _)| same_name(known, name)).cloned();
        *parameters =
            names.iter().map(|name| valued(name).unwrap_or((name.clone(), "0.5".to_owned()))).collect();
    }
}

/// The line under the formula that says how it was read. It keeps its room while the text is refused.
pub fn show_reading(ui: &mut Ui, reading: Option<&Reading>) {
    ui.horizontal(|ui| {
        let Some(reading) = reading else { return ui.label(" ") };
        ui.label(RichText::new("Read as").small().weak());
        let mut line = RichText::new(reading.to_string());
        if !reading.warnings.is_empty() {
            line = RichText::new(format!("{reading}  ({})", reading.warnings.join("; ")));
            line = line.color(ui.visuals().warn_fg_color);
        }
        ui.add(Label::new(line).truncate())
    });
}

/// A field for each value. Returns whether one has just lost the focus: it may now use other names, whose
/// fields should not come and go while it is typed.
fn parameters(
    ui: &mut Ui,
    parameters: &mut [(String, String)],
    hint: &str,
    width: impl Fn(&str) -> f32,
    fault: Option<&Error>,
) -> bool {
    let mut has_left_one = false;
    for (name, value) in parameters {
        let caption = format!("Parameter {name}");
        let fault = fault.filter(|fault| fault.field == Field::Parameter(name.clone()));
        let response = field(ui, &caption, hint, width(value), |ui| text::edit(ui, &caption, value, fault));
        has_left_one |= response.lost_focus();
    }
    has_left_one
}

/// Between two controls.
const GAP: f32 = 12.0;
