//! The strip above the pictures, with a step's text and the way to the next.

use egui::text::LayoutJob;
use egui::{Button, FontId, Frame, Label, Margin, Panel, RichText, ScrollArea, Sides, TextFormat, Ui};

use super::Playing;
use super::text::Phrase;
use crate::app::command::Command;
use crate::app::{App, theme};

const TYPE_SIZE: f32 = 14.0;
const LEADING: f32 = 19.0;
/// Room for this many lines is always kept, so that the pictures seldom move from step to step.
const LINES: f32 = 3.0;

impl App {
    pub(in crate::app) fn lesson_bar(&self, ui: &mut Ui) {
        let Some(playing) = &self.lessons.playing else { return };
        let margin = Margin { left: 14, right: 10, top: 6, bottom: 8 };
        let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(margin);
        let text = self.lesson_text(ui, playing);
        // A very long text scrolls, and leaves room for the picture.
        let height = text.size().y.max(LINES * LEADING).min(0.4 * ui.available_height());
        Panel::top("lesson").frame(frame).resizable(false).exact_size(height + 44.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            Sides::new().shrink_left().height(24.0).show(
                ui,
                |ui| heading(ui, playing),
                |ui| self.lesson_buttons(ui, playing),
            );
            ScrollArea::vertical()
                .id_salt(playing.index)
                .auto_shrink(false)
                .show(ui, |ui| ui.add(Label::new(text).selectable(true)));
        });
    }

    fn lesson_text(&self, ui: &Ui, playing: &Playing) -> std::sync::Arc<egui::Galley> {
        let (mut job, visuals) = (LayoutJob::default(), ui.visuals());
        let format = |color| TextFormat {
            line_height: Some(LEADING),
            ..TextFormat::simple(FontId::proportional(TYPE_SIZE), color)
        };
        for piece in &playing.step().text.0 {
            match piece {
                Phrase::Words(words) => job.append(words, 0.0, format(visuals.text_color())),
                Phrase::Number(name) => {
                    let absence = || if self.is_busy() { "…" } else { "(none)" }.to_owned();
                    job.append(
                        &self.number(name).unwrap_or_else(absence),
                        0.0,
                        format(visuals.hyperlink_color),
                    );
                }
            }
        }
        job.wrap.max_width = (ui.available_width() - 32.0).min(1100.0);
        ui.painter().layout_job(job)
    }

    fn lesson_buttons(&self, ui: &mut Ui, playing: &Playing) {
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
        let step = playing.step();
        if step.scene.subject != self.scene.subject
            || step.target.is_some_and(|target| self.inspector.target != Some(target))
        {
            button(ui, true, Button::new("Restore"), Command::RestoreStep);
            let hint = "The numbers follow what you changed, but the words are about the step as it was set.";
            ui.label(RichText::new("Changed").small().color(ui.visuals().warn_fg_color)).on_hover_text(hint);
        }
    }

    /// The present value of a name in a lesson's text.
    pub(in crate::app) fn number(&self, name: &str) -> Option<String> {
        let run = self.stage.run.as_ref().filter(|_| !self.opening)?;
        let account = self.inspector.account();
        match name {
            "statement" => Some(run.outcome()?.statement.clone()),
            "period" => Some(run.posed.question.period()?.to_string()),
            "boxes" => self.experiments.now.text(),
            "usual.boxes" => self.experiments.usual.text(),
            "other.boxes" => self.split.second.as_ref()?.counter.text(),
            "box.level" => Some(account?.levels?[0].to_string()),
            _ => {
                let of_answer = self.lessons.playing.as_ref()?.numbers.current();
                let mut numbers =
                    of_answer.into_iter().chain(account.map(|account| &account.numbers)).flatten();
                numbers.find(|(known, _)| *known == name).map(|(_, value)| value.clone())
            }
        }
    }
}

fn heading(ui: &mut Ui, playing: &Playing) {
    let (lesson, place) = (&playing.lesson, playing.index + 1);
    ui.add(Label::new(RichText::new(&playing.step().title).font(theme::bold(15.0))).truncate());
    ui.add(
        Label::new(RichText::new(format!("{place}/{} · {}", lesson.steps.len(), lesson.title)).weak())
            .truncate(),
    );
}
