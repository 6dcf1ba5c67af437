//! The strip above the pictures, with a step's text and the way to the next.

use egui::text::LayoutJob;
use egui::{Button, FontId, Frame, Label, Margin, Panel, RichText, ScrollArea, Sides, TextFormat, Ui};

use super::playing::Playing;
use super::text::Phrase;
use crate::app::command::Command;
use crate::app::desk::Desk;
use crate::app::panels::Panels;
use crate::app::theme;

const TYPE_SIZE: f32 = 14.0;
const LEADING: f32 = 19.0;
/// Room for this many lines is always kept, so that the pictures seldom move from step to step.
const LINES: f32 = 3.0;

/// `is_busy` says that a number which is missing may still come.
pub fn show(ui: &mut Ui, playing: &Playing, desk: &Desk, panels: &Panels, is_busy: bool) {
    let margin = Margin { left: 14, right: 10, top: 6, bottom: 8 };
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(margin);
    let absence = if is_busy { "…" } else { "(none)" };
    let text =
        text(ui, playing, |name| playing.number(name, desk, panels).unwrap_or_else(|| absence.to_owned()));
    let step = playing.step();
    let is_changed = step.scene.subject != desk.scene.subject
        || step.target.is_some_and(|target| panels.inspector.target != Some(target));
    // A very long text scrolls, and leaves room for the picture.
    let height = text.size().y.max(LINES * LEADING).min(0.4 * ui.available_height());
    Panel::top("lesson").frame(frame).resizable(false).exact_size(height + 44.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        Sides::new().shrink_left().height(24.0).show(
            ui,
            |ui| heading(ui, playing),
            |ui| buttons(ui, playing, is_changed),
        );
        ScrollArea::vertical()
            .id_salt(playing.index)
            .auto_shrink(false)
            .show(ui, |ui| ui.add(Label::new(text).selectable(true)));
    });
}

fn text(ui: &Ui, playing: &Playing, number: impl Fn(&str) -> String) -> std::sync::Arc<egui::Galley> {
    let mut job = LayoutJob::default();
    let visuals = ui.visuals();
    let format = |color| TextFormat {
        line_height: Some(LEADING),
        ..TextFormat::simple(FontId::proportional(TYPE_SIZE), color)
    };
    for piece in &playing.step().text.0 {
        match piece {
            Phrase::Words(words) => job.append(words, 0.0, format(visuals.text_color())),
            Phrase::Number(name) => {
                job.append(&number(name), 0.0, format(visuals.hyperlink_color));
            }
        }
    }
    job.wrap.max_width = (ui.available_width() - 32.0).min(1100.0);
    ui.painter().layout_job(job)
}

fn buttons(ui: &mut Ui, playing: &Playing, is_changed: bool) {
    let is_last = playing.index + 1 == playing.lesson.steps.len();
    let button = |ui: &mut Ui, enabled, button: Button, command: Command| {
        command.attach(ui.add_enabled(enabled, button).accessible_name(command.name()));
    };
    button(
        ui,
        true,
        Button::new(if is_last { "Finish" } else { "×" }).selected(is_last),
        Command::LeaveLesson,
    );
    if !is_last {
        button(ui, true, Button::new("Next").selected(true), Command::Advance);
    }
    button(ui, playing.index > 0, Button::new("Back"), Command::Retreat);
    if is_changed {
        button(ui, true, Button::new("Restore"), Command::RestoreStep);
        let hint = "The numbers follow what you changed, but the words are about the step as it was set.";
        ui.label(RichText::new("Changed").small().color(ui.visuals().warn_fg_color)).on_hover_text(hint);
    }
}

fn heading(ui: &mut Ui, playing: &Playing) {
    let lesson = &playing.lesson;
    let place = playing.index + 1;
    ui.add(Label::new(RichText::new(&playing.step().title).font(theme::bold(15.0))).truncate());
    ui.add(
        Label::new(RichText::new(format!("{place}/{} · {}", lesson.steps.len(), lesson.title)).weak())
            .truncate(),
    );
}
