//! The row of controls that states the problem.

mod entries;
mod text;
mod values;

use egui::{Label, Response, RichText, Sides, Ui, vec2};

use super::command::Command;
use super::widgets::{choice, field, focus_on, whole_number};
use crate::formula::Reading;
use crate::scene::Subject;
use crate::search::{Error, Field};
use crate::study::{Entry, Input, Width};

pub use values::with_values;

#[derive(Default)]
pub struct Controls {
    /// Values of parameters that have left the formula, as happens for a moment while it is retyped.
    remembered: Vec<(String, String)>,
    /// Set to move the keyboard's focus to the formula.
    pub focus_formula: bool,
}

impl Controls {
    /// `followed` is the period on show while it follows the parameter.
    pub fn show(&mut self, ui: &mut Ui, subject: &mut Subject, fault: Option<&Error>, followed: Option<u32>) {
        let setting = subject.study().setting();
        let mut widths = Vec::new();
        subject.study_mut().controls(&mut |input| widths.push(input.width));
        let room = ui.available_width();
        // A value may come to use other names, whose fields should not come and go while it is typed.
        let mut has_left_value = false;
        let is_complex = subject.has_parameter_plane();
        let length = subject.formula().0.chars().count();
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            subject.study_mut().controls(&mut |input| {
                let own = input.field.clone();
                let fault = fault.filter(|fault| Some(&fault.field) == own.as_ref());
                let width = points(input.width, &widths, room);
                let Input { caption, hint, .. } = input;
                let heading = |ui: &mut Ui| match own {
                    Some(Field::Formula) => entries::kind_of_map(ui, is_complex, hint),
                    _ => {
                        ui.label(RichText::new(caption).small().weak()).on_hover_text(hint);
                    }
                };
                let response = field(ui, width, heading, |ui| control(ui, input, fault, followed));
                match own {
                    Some(Field::Formula) if std::mem::take(&mut self.focus_formula) => {
                        focus_on(&response, 0..length)
                    }
                    Some(Field::Parameter(_)) => has_left_value |= response.lost_focus(),
                    _ => {}
                }
            });
        });
        if (has_left_value || subject.study().setting() != setting)
            && let Some(names) = subject.study_mut().parameters_of_draft()
        {
            self.match_parameters(subject, &names);
        }
    }

    /// Gives each of `names` a value: the one it had, or else a default.
    fn match_parameters(&mut self, subject: &mut Subject, names: &[String]) {
        let (formula, parameters) = subject.formula_mut();
        self.remembered.retain(|(name, _)| parameters.iter().all(|(present, _)| present != name));
        self.remembered.append(parameters);
        *parameters = with_values(formula, names, &self.remembered);
    }
}

/// The line under the formula that says how it was read. It keeps its room while the text is refused.
pub fn show_reading(ui: &mut Ui, reading: Option<&Reading>, lacks_a_parameter: bool) {
    let read = |ui: &mut Ui| {
        let Some(reading) = reading else { return ui.label(" ") };
        ui.label(RichText::new("Read as").small().weak());
        let mut line = RichText::new(reading.to_string());
        if !reading.warnings.is_empty() {
            line = RichText::new(format!("{reading}  ({})", reading.warnings.join("; ")));
            line = line.color(ui.visuals().warn_fg_color);
        }
        ui.add(Label::new(line).truncate())
    };
    Sides::new().shrink_left().height(20.0).show(ui, read, |ui| {
        if lacks_a_parameter {
            Command::AddParameter.attach(ui.small_button(Command::AddParameter.name()));
        }
    });
}

/// Between two controls.
const GAP: f32 = 12.0;

/// How wide one of `all` the controls is, in a row of `room` points.
fn points(width: Width, all: &[Width], room: f32) -> f32 {
    let mut free = room - GAP * (all.len() - 1) as f32 - 2.0;
    let mut shares = 0.0;
    for other in all {
        match other {
            Width::Fixed(points) => free -= points,
            Width::Share => shares += 1.0,
            Width::Rest(_) => {}
        }
    }
    // The rest gets somewhat more than a share.
    let share = (free / (shares + 1.3)).clamp(110.0, 340.0);
    match width {
        Width::Fixed(points) => points,
        Width::Share => share,
        Width::Rest([least, most]) => (free - shares * share).clamp(least, most),
    }
}

fn control(ui: &mut Ui, input: Input, fault: Option<&Error>, followed: Option<u32>) -> Response {
    let name = match input.field {
        Some(Field::Formula) => "Formula".to_owned(),
        Some(Field::Parameter(_)) => input.caption.to_owned(),
        _ => format!("{} value", input.caption),
    };
    let response = match input.entry {
        Entry::Text(text) => text::edit(ui, &name, text, fault),
        Entry::Number(number, least) => {
            let size = vec2(ui.available_width(), 24.0);
            whole_number(ui, number, least..=100_000, |number| number.speed(0.05).min_size(size))
                .accessible_name(name)
        }
        Entry::Choice(index, options) => {
            let options: Vec<_> =
                options.iter().enumerate().map(|(index, &(name, hint))| (index, name, hint)).collect();
            ui.scope(|ui| choice(ui, index, &options)).response
        }
        Entry::Period(period) => {
            ui.scope(|ui| *period = entries::period_stepper(ui, Some(*period)).unwrap_or(*period)).response
        }
        Entry::AutomaticPeriod(period) => {
            ui.scope(|ui| entries::automatic_period(ui, period, followed)).response
        }
        Entry::Region(region) => ui.scope(|ui| entries::region(ui, region)).response,
        Entry::Axes(axes, variables) => ui.scope(|ui| entries::axes(ui, axes, variables)).response,
    };
    text::complain(ui, &response, fault);
    response
}
