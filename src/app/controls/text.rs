//! A text field that shows, in place, what is wrong with its text.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{Event, FontId, Margin, Response, Stroke, TextBuffer, TextEdit, TextFormat, Ui};

use crate::app::widgets::mark_as_faulty;
use crate::formula::LINE_BREAK;
use crate::search::{Error, Remedy};

/// Takes the width that is left in `ui`.
pub fn edit(ui: &mut Ui, name: &str, text: &mut String, fault: Option<&Error>) -> Response {
    let id = ui.make_persistent_id(name);
    if ui.memory(|memory| memory.has_focus(id)) {
        ui.input_mut(|input| input.events.iter_mut().for_each(mark_line_breaks));
    }
    let span = fault.and_then(|fault| fault.span.clone());
    let mut layouter =
        |ui: &Ui, text: &dyn TextBuffer, _| ui.painter().layout_job(marked(ui, text.as_str(), span.clone()));
    let field =
        TextEdit::singleline(text).id(id).font(FONT).layouter(&mut layouter).margin(Margin::symmetric(6, 4));
    ui.add(field.desired_width(ui.available_width())).accessible_name(name)
}

/// The field would turn a pasted new line into a space, and so two formulas into a product.
fn mark_line_breaks(event: &mut Event) {
    if let Event::Paste(text) = event {
        *text = text
            .trim_matches(['\r', '\n'])
            .replace("\r\n", "\n")
            .replace(['\r', '\n'], &LINE_BREAK.to_string());
    }
}

const FONT: FontId = FontId::monospace(13.5);

fn marked(ui: &Ui, text: &str, span: Option<Range<usize>>) -> LayoutJob {
    // The span is of the text as it was checked, which may be a keystroke behind.
    let span = span.filter(|span| text.get(span.clone()).is_some()).unwrap_or(0..0);
    let plain = TextFormat::simple(FONT, ui.visuals().strong_text_color());
    let red = ui.visuals().error_fg_color;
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

pub fn complain(ui: &Ui, control: &Response, fault: Option<&Error>) {
    if let Some(fault) = fault {
        mark_as_faulty(ui, control, &in_window_terms(fault));
    }
}

fn in_window_terms(fault: &Error) -> String {
    let advice = match fault.remedy {
        None => "",
        Some(Remedy::RealMap) => "; for functions of real variables, choose “Real map” above",
        Some(Remedy::AutomaticPeriod) => "; “Auto” finds attracting cycles by itself",
        Some(Remedy::NarrowerSearch | Remedy::OnlyCount) => {
            "; lower the period, or narrow the search with “This view” or “Attracting”"
        }
        Some(Remedy::ChooseRegion) => "; zoom in and choose “This view”",
        Some(Remedy::ChooseCritical) => "; type one here, in terms of the parameters",
        Some(Remedy::SmallerRegion) => "; zoom in and choose “This view” again, or lower the period",
    };
    let mut message = fault.message.clone() + advice;
    // A message may begin with a name from the formula, which must keep its case.
    let first = message.split(' ').next().unwrap_or_default();
    if ["the", "this", "there", "write", "every"].contains(&first) {
        message[..1].make_ascii_uppercase();
    }
    message
}
