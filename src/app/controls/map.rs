//! The controls for a real map.

use egui::{ComboBox, Ui, vec2};

use super::polynomial::period_stepper;
use super::text::{complain, edit};
use super::{Controls, GAP, parameters};
use crate::app::widgets::{choice, field, whole_number};
use crate::formula::FUNCTION_NAMES;
use crate::real::{Goal, RealRequest, RootMethod};
use crate::scene::RealSubject;
use crate::search::{Error, Field};

const FIND: f32 = 118.0;
const PERIOD: f32 = 102.0;
const METHOD: f32 = 214.0;
const ORDER: f32 = 48.0;
const TOLERANCE: f32 = 72.0;
const AXES: f32 = 108.0;

impl Controls {
    pub(super) fn map(&mut self, ui: &mut Ui, map: &mut RealSubject, fault: Option<&Error>) {
        let at = |field: Field| fault.filter(|fault| fault.field == field);
        let (variables, request) = (map.request.variables(), &mut map.request);
        let own: &[f32] = match request.command {
            Goal::Fixed { .. } => &[PERIOD],
            Goal::Roots { method: RootMethod::Taylor, .. } => &[METHOD, ORDER],
            Goal::Roots { .. } => &[METHOD],
        };
        let others =
            own.iter().copied().chain([FIND, TOLERANCE]).chain((variables.len() > 2).then_some(AXES));
        let others = others.chain(request.parameters.iter().map(|(_, value)| parameter_width(value)));
        let free =
            (ui.available_width() - others.map(|width| width + GAP).sum::<f32>() - GAP - 8.0).max(400.0);
        let for_box = (30.0 + 105.0 * variables.len() as f32).clamp(150.0, 0.5 * free);

        let hint = format!(
            "One component for each variable, separated by commas. It may use pi, {FUNCTION_NAMES}. Other \
             letters become parameters."
        );
        let formula = field(ui, "Real map", &hint, free - for_box, |ui| {
            edit(ui, "Formula", &mut request.formula, at(Field::Formula))
        });
        if std::mem::take(&mut self.focus_formula) {
            formula.request_focus();
        }
        let bounds =
            field(ui, "Box", "The variables, each with its range, as in x=-2..2,y=-2..2.", for_box, |ui| {
                edit(ui, "Box value", &mut request.bounds, at(Field::Bounds))
            });
        let hint = "A real number, such as 1.4, 1/3 or pi/2, or an expression in the other names.";
        let has_left_value = parameters(ui, &mut request.parameters, hint, parameter_width, fault);
        let before = request.command;
        command(ui, request, fault);
        let is_reread = formula.changed() || bounds.changed() || request.command != before;
        if (is_reread || has_left_value)
            && let Some(names) = request.texts().parameters_of_draft()
        {
            self.match_parameters(&mut request.parameters, &names);
        }
        field(ui, "Tolerance", "The largest side of a reported box, such as 1e-12.", TOLERANCE, |ui| {
            edit(ui, "Tolerance value", &mut request.tolerance, at(Field::Tolerance));
        });
        if variables.len() > 2 {
            let hint = "The two variables on which the boxes are seen. Boxes behind one another overlap.";
            field(ui, "Axes", hint, AXES, |ui| axes(ui, &mut map.axes, &variables));
        }
    }
}

/// Room for a number, or more for an abbreviation.
fn parameter_width(value: &str) -> f32 {
    if value.chars().count() <= 8 { 76.0 } else { 220.0 }
}

fn command(ui: &mut Ui, request: &mut RealRequest, fault: Option<&Error>) {
    let at = |field: Field| fault.filter(|fault| fault.field == field);
    let was_fixed = matches!(request.command, Goal::Fixed { .. });
    let mut is_fixed = was_fixed;
    field(ui, "Find", "Which equation to solve.", FIND, |ui| {
        let fixed = (true, "Cycles", "The fixed points of an iterate of the map.");
        choice(ui, &mut is_fixed, &[fixed, (false, "Roots", "The points where every component is zero.")]);
    });
    if is_fixed != was_fixed {
        let roots = Goal::Roots { method: RootMethod::default(), order: None };
        request.command = if is_fixed { Goal::Fixed { period: 1 } } else { roots };
    }
    let variables = request.variables().len();
    match &mut request.command {
        Goal::Fixed { period } => {
            field(ui, "Period", "Points whose least period divides this.", PERIOD, |ui| {
                let response =
                    ui.scope(|ui| *period = period_stepper(ui, Some(*period)).unwrap_or(*period)).response;
                complain(ui, &response, at(Field::Period));
            })
        }
        Goal::Roots { method, order } => {
            field(ui, "Method", "How the boxes are narrowed. All three give proofs.", METHOD, |ui| {
                let newton = "Interval Newton with extended division; Gauss-Seidel in several variables.";
                let methods = [
                    (RootMethod::Newton, "Newton", newton),
                    (
                        RootMethod::Krawczyk,
                        "Krawczyk",
                        "Krawczyk's operator, which never divides by an interval.",
                    ),
                    (RootMethod::Taylor, "Taylor", "A high-order step by the inverse of a Taylor model."),
                ];
                choice(ui, method, &methods);
            });
            if *method != RootMethod::Taylor {
                *order = None;
                return;
            }
            field(ui, "Order", "The degree of the Taylor models.", ORDER, |ui| {
                let mut shown = order.unwrap_or_else(|| RootMethod::usual_order(variables)) as u32;
                let number = whole_number(ui, &mut shown, 1..=1000, |number| {
                    number.speed(0.05).min_size(vec2(ORDER, 24.0))
                });
                let response = number.accessible_name("Order value");
                if response.changed() {
                    *order = Some(shown as usize);
                }
                complain(ui, &response, at(Field::Order));
            });
        }
    }
}

/// Choosing the variable that the other axis has swaps the two.
fn axes(ui: &mut Ui, axes: &mut Option<[String; 2]>, variables: &[String]) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let known = axes.clone().filter(|axes| axes.iter().all(|name| variables.contains(name)));
    let shown = known.unwrap_or_else(|| [variables[0].clone(), variables[1].clone()]);
    for (side, label) in ["Axis across", "Axis up"].into_iter().enumerate() {
        let menu = ComboBox::from_id_salt(label).width(48.0).selected_text(&shown[side]).show_ui(ui, |ui| {
            for name in
                variables.iter().filter(|name| ui.selectable_label(**name == shown[side], *name).clicked())
            {
                let mut chosen = shown.clone();
                if chosen[1 - side] == *name {
                    chosen.swap(0, 1);
                }
                chosen[side].clone_from(name);
                *axes = Some(chosen);
            }
        });
        menu.response.accessible_name(label);
    }
}
