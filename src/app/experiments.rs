//! Switching the tests off, and counting what that costs.

use egui::{Button, Checkbox, Context, ProgressBar, RichText, ScrollArea, Sides, Ui};

use super::cached::Cached;
use super::widgets::slider;
use super::{glossary, theme};
use crate::cycles::Tests;
use crate::lesson::{boxes_text, count_boxes};
use crate::scene::{Comparison, Subject};
use crate::search::Count;
use crate::study::digits::about;
use crate::study::{Study, Switches};

/// The size of one subject's subdivision.
#[derive(Default)]
pub struct Counter(Cached<Subject, Option<Count>>);

impl Counter {
    pub fn refresh(&mut self, ctx: &Context, subject: &Subject) {
        let theirs = subject.clone();
        self.0.refresh(ctx, subject.clone(), move |control| count_boxes(&theirs, control));
    }

    fn count(&self) -> Option<&Count> {
        self.0.current()?.as_ref()
    }

    pub fn is_busy(&self) -> bool {
        self.0.is_busy()
    }

    pub fn caption(&self) -> String {
        let absence = if self.is_busy() { "counting…" } else { "no subdivision" };
        self.count().map_or(absence.to_owned(), |count| boxes_text(count) + " boxes")
    }
}

#[derive(Default)]
pub struct Experiments {
    /// Of the subject as it is set.
    pub now: Counter,
    /// Of the same with every test on.
    pub usual: Counter,
}

impl Experiments {
    /// Call once a frame while the counts are on show.
    pub fn update(&mut self, ctx: &Context, subject: &Subject) {
        self.now.refresh(ctx, subject);
        let usual = subject.study().compare(Comparison::Tests);
        self.usual.refresh(ctx, usual.as_ref().map_or(subject, |(_, usual)| usual));
    }

    pub fn is_busy(&self) -> bool {
        self.now.is_busy() || self.usual.is_busy()
    }

    pub fn show(&self, ui: &mut Ui, study: &mut dyn Study, comparison: &mut Option<Comparison>) {
        match study.switches() {
            Some(tests) => self.controls(ui, tests, comparison),
            None => {
                ui.weak("The experiments are on the search for a complex map’s cycles.");
            }
        }
    }

    fn controls(&self, ui: &mut Ui, study: Switches, comparison: &mut Option<Comparison>) {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            let is_changed = *study.tests != Tests::default();
            let reset = |ui: &mut Ui| {
                ui.add_enabled(is_changed, Button::new("Reset")).on_hover_text("Switch every test on.")
            };
            if Sides::new().show(ui, |ui| heading(ui, "Tests"), reset).1.clicked() {
                *study.tests = Tests::default();
            }
            switches(ui, study);
            ui.add_space(8.0);
            heading(ui, "Boxes evaluated");
            self.bars(ui);
            ui.add_space(8.0);
            heading(ui, "Split view");
            choose_comparison(ui, comparison);
            glossary::linked_lines(ui, "escape circle, Banach’s theorem, Newton disc, shrink factor");
        });
    }

    fn bars(&self, ui: &mut Ui) {
        let boxes = |counter: &Counter| counter.count().map_or(0.0, |count| count.tally.boxes() as f32);
        let most = boxes(&self.now).max(boxes(&self.usual)).max(1.0);
        ui.spacing_mut().interact_size.y = 16.0;
        for (name, counter) in [("As set", &self.now), ("With every test", &self.usual)] {
            Sides::new().show(ui, |ui| ui.label(name), |ui| ui.label(counter.caption()));
            ui.add(
                ProgressBar::new(boxes(counter) / most)
                    .desired_height(6.0)
                    .fill(ui.visuals().hyperlink_color),
            );
        }
        let ratio = boxes(&self.now) / boxes(&self.usual);
        let remark = match [&self.now, &self.usual].map(|counter| counter.count().map(|count| count.is_whole))
        {
            [Some(true), Some(true)] if ratio != 1.0 => format!("{} times as many. ", about(ratio.into())),
            _ => String::new(),
        };
        ui.label(RichText::new(remark + "Tests change the work, never what is true.").small().weak());
        ui.spacing_mut().interact_size.y = 22.0;
    }
}

fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text).font(theme::bold(13.0)));
}

fn switches(ui: &mut Ui, Switches { tests, has_derivative_test, has_newton_disc }: Switches) {
    let Tests { escape, derivative, banach, newton, lambda } = tests;
    for (value, name, hint, obstacle) in [
        (escape, "Escape test", "Discard a box with an image beyond the escape circle.", None),
        (
            derivative,
            "Derivative test",
            "Discard a box where the derivative is at least 1 in size.",
            (!has_derivative_test).then_some("It holds only when attracting cycles are sought."),
        ),
        (banach, "Banach shortcut", "Accept a box that is mapped into itself by a contraction.", None),
        (
            newton,
            "Newton disc",
            "Cut the box down to its Newton disc, and accept by Rouché’s theorem.",
            (!has_newton_disc).then_some("Only the method of discs has it."),
        ),
    ] {
        let switch = ui.add_enabled(obstacle.is_none(), Checkbox::new(value, name));
        switch.on_hover_text(hint).on_disabled_hover_text(obstacle.unwrap_or_default());
    }
    ui.horizontal(|ui| {
        let hint =
            "A box that shrinks below this share of its width is explored again. Otherwise it is split.";
        ui.label("Shrink factor").on_hover_text(hint);
        slider(ui, lambda, 0.0..=0.99).accessible_name("Shrink factor").on_hover_text(hint);
    });
}

fn choose_comparison(ui: &mut Ui, chosen: &mut Option<Comparison>) {
    for (comparison, name, hint) in [
        (None, "One search", "No split view."),
        (Some(Comparison::Methods), "Rectangles against discs", "The same question by both methods."),
        (Some(Comparison::Kinds), "Attracting against all", "The search adapts to the kind of point sought."),
        (Some(Comparison::Tests), "As set against every test", "See where the extra boxes go."),
    ] {
        ui.radio_value(chosen, comparison, name).on_hover_text(hint);
    }
}
