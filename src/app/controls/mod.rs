//! The row of controls that states the problem.

mod map;
mod polynomial;
mod text;

use eframe::egui::Ui;

use crate::dynamics::Error;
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
        let valued = |name: &String| self.remembered.iter().find(|(known, _)| known == name).cloned();
        *parameters =
            names.iter().map(|name| valued(name).unwrap_or((name.clone(), "0.5".to_owned()))).collect();
    }
}

/// Between two controls.
const GAP: f32 = 12.0;
