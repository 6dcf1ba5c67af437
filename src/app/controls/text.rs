//! A text field that shows, in place, what is wrong with its text.

use std::ops::Range;

use eframe::egui::text::LayoutJob;
use eframe::egui::{
    Area, FontId, Frame, Label, Margin, Order, Response, Stroke, StrokeKind, TextBuffer, TextEdit,
    TextFormat, Ui, vec2,
};

use crate::dynamics::Error;

/// Takes the width that is left in `ui`.
pub fn edit(ui: &mut Ui, name: &str, text: &mut String, fault: Option<&Error>) -> Response {
    let span = fault.and_then(|fault| fault.span.clone());
    let mut layouter =
        |ui: &Ui, text: &dyn TextBuffer, _| ui.painter().layout_job(marked(ui, text.as_str(), span.clone()));
    let field = TextEdit::singleline(text)
        .id_salt(name)
        .font(FONT)
        .layouter(&mut layouter)
        .margin(Margin::symmetric(6, 4));
    let response = ui.add(field.desired_width(ui.available_width())).accessible_name(name);
    complain(ui, &response, fault);
    response
}

const FONT: FontId = FontId::monospace(13.5);

fn marked(ui: &Ui, text: &str, span: Option<Range<usize>>) -> LayoutJob {
    // The span is of the text as it was checked, which may be a keystroke behind.
    let span = span.filter(|span| text.get(span.clone()).is_some()).unwrap_or(0..0);
    let (plain, red) =
        (TextFormat::simple(FONT, ui.visuals().strong_text_color()), ui.visuals().error_fg_color);
    let faulty = TextFormat {
        color: red,
        underline: Stroke::new(1.5, red),
        background: red.gamma_multiply(0.18),
        ..plain.clone()
    };
    let mut job = LayoutJob::default();
    job.append(&text[..span.start], 0.0, plain.clone());
    job.append(&text[span.clone()], 0.0, faulty);
    job.append(&text[span.end..], 0.0, plain);
    job
}

/// Outlines a control that is at fault, and floats the message below it, so that nothing moves.
pub fn complain(ui: &Ui, control: &Response, fault: Option<&Error>) {
    let Some(fault) = fault else { return };
    let red = ui.visuals().error_fg_color;
    ui.painter().rect_stroke(control.rect, 5, Stroke::new(1.5, red), StrokeKind::Middle);
    let area = Area::new(control.id.with("fault")).order(Order::Middle).interactable(false).fade_in(false);
    area.fixed_pos(control.rect.left_bottom() + vec2(0.0, 6.0)).show(ui.ctx(), |ui| {
        Frame::popup(ui.style()).stroke((1.0, red)).inner_margin(8).show(ui, |ui| {
            ui.set_max_width(440.0);
            ui.add(Label::new(in_window_terms(&fault.message)).wrap());
        });
    });
}

/// The engine's advice names the flags of the command line.
fn in_window_terms(message: &str) -> String {
    let controls =
        [("--period auto", "“Auto”"), ("--find attracting", "“Attracting”"), ("--region", "“This view”")];
    let mut message = controls.iter().fold(message.to_owned(), |text, (flag, name)| text.replace(flag, name));
    // A message may begin with a name from the formula, which must keep its case.
    let first = message.split(' ').next().unwrap_or_default();
    if ["the", "this", "there", "write", "every"].contains(&first) {
        message[..1].make_ascii_uppercase();
    }
    message
}
