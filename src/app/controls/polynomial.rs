//! The controls for the cycles of a complex polynomial.

use egui::{Button, Ui, vec2};

use super::text::{complain, edit};
use super::{Controls, GAP, parameters};
use crate::app::command::Command;
use crate::app::widgets::{choice, field, track, whole_number};
use crate::cycles::{Error, Field, Find, Method, Period, Request};
use crate::formula::Family;
use crate::picture::coordinate;
use crate::scene::Viewport;

/// Of the period, what to find, the region, the tolerance and the method.
const WIDTHS: [f32; 5] = [148.0, 120.0, 135.0, 72.0, 114.0];

impl Controls {
    pub(super) fn polynomial(
        &mut self,
        ui: &mut Ui,
        request: &mut Request,
        fault: Option<&Error>,
        followed: Option<u32>,
    ) {
        let at = |field: Field| fault.filter(|fault| fault.field == field);
        // The formula gets a share and a half of what the other controls leave, and each parameter one.
        let count = request.parameters.len() as f32;
        let free =
            ui.available_width() - WIDTHS.iter().sum::<f32>() - GAP * (count + WIDTHS.len() as f32) - 2.0;
        let share = (free / (count + 1.3)).clamp(110.0, 340.0);
        let width = (free - count * share).clamp(170.0, 640.0);

        let hint =
            "A polynomial in one variable, such as z^2 + c or 4z(1 - z). Other letters become parameters.";
        let formula = field(ui, "Polynomial", hint, width, |ui| {
            edit(ui, "Formula", &mut request.formula, at(Field::Formula))
        });
        if std::mem::take(&mut self.focus_formula) {
            formula.request_focus();
        }
        let hint = "An exact number, such as -0.12 + 0.75i or 1/3, or an expression in the other names.";
        let has_left_value = parameters(ui, &mut request.parameters, hint, |_| share, fault);
        if (formula.changed() || has_left_value)
            && let Some(names) = Family::parameters_of_draft(&request.formula, &request.parameters)
        {
            self.match_parameters(&mut request.parameters, &names);
        }
        field(ui, "Period", "Cycles whose least period divides this are sought.", WIDTHS[0], |ui| {
            let response = ui.scope(|ui| period(ui, &mut request.period, followed)).response;
            complain(ui, &response, at(Field::Period));
        });
        field(ui, "Find", "Which cycles to seek.", WIDTHS[1], |ui| {
            let attracting =
                (Find::Attracting, "Attracting", "Leave out the cycles that are proved not to attract.");
            choice(
                ui,
                &mut request.find,
                &[attracting, (Find::All, "All", "Every cycle, of whatever kind.")],
            );
        });
        field(ui, "Region", "Only cycles with a point here are sought.", WIDTHS[2], |ui| {
            let response = track(ui, |ui| {
                Command::SearchEverywhere.attach(ui.selectable_label(request.region.is_none(), "Plane"));
                let view = ui.selectable_label(request.region.is_some(), "This view");
                Command::SearchView.attach(match &request.region {
                    Some(region) => view.on_hover_text(format!("Now {region}")),
                    None => view,
                });
            });
            complain(ui, &response, at(Field::Region));
        });
        field(ui, "Tolerance", "The largest side of a reported box, such as 1e-12.", WIDTHS[3], |ui| {
            edit(ui, "Tolerance value", &mut request.tolerance, at(Field::Tolerance));
        });
        field(ui, "Method", "How the boxes are tested. Both give proofs.", WIDTHS[4], |ui| {
            let discs =
                (Method::Discs, "Discs", "Disc arithmetic, which rotates without loss. By far the faster.");
            let poster =
                (Method::Poster, "Poster", "The published recursion on rectangles: plain, and slow.");
            choice(ui, &mut request.method, &[discs, poster]);
        });
    }
}

fn period(ui: &mut Ui, period: &mut Period, followed: Option<u32>) {
    ui.spacing_mut().item_spacing.x = 2.0;
    let shown = if let Period::Fixed(pinned) = *period { Some(pinned) } else { followed };
    let is_auto = *period == Period::Auto;
    let auto = ui.add(Button::selectable(is_auto, "Auto").frame_when_inactive(true));
    if auto
        .on_hover_text("Follow the period of the attracting cycle. Switch off to pin the period.")
        .clicked()
    {
        *period = if is_auto { Period::Fixed(shown.unwrap_or(1)) } else { Period::Auto };
    }
    ui.add_space(3.0);
    *period = period_stepper(ui, shown).map_or(*period, Period::Fixed);
}

/// Returns a period that has just been typed or dragged to. The two buttons send commands.
pub(super) fn period_stepper(ui: &mut Ui, shown: Option<u32>) -> Option<u32> {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().button_padding.x = 4.0;
    let stepper = |ui: &mut Ui, sign, command: Command| {
        command.attach(ui.add(Button::new(sign).min_size(vec2(22.0, 24.0))).accessible_name(command.name()));
    };
    stepper(ui, "−", Command::LowerPeriod);
    let mut value = shown.unwrap_or(1);
    let number = whole_number(ui, &mut value, 1..=u32::MAX, |number| {
        let number = number.speed(0.05).min_size(vec2(46.0, 24.0));
        if shown.is_some() { number } else { number.custom_formatter(|_, _| "–".to_owned()) }
    });
    let number = number.accessible_name("Period value").on_hover_text("Click to type a period.");
    stepper(ui, "+", Command::HigherPeriod);
    number.changed().then_some(value)
}

/// The view as a request's region, in decimals no longer than its pixels need.
pub fn region_of(viewport: &Viewport) -> String {
    let [left, bottom, right, top] =
        viewport.bounds().map(|x| coordinate(x, viewport.unit()).replace('−', "-"));
    format!("{left}..{right},{bottom}..{top}")
}
