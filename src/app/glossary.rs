//! The glossary, and the links that open it.

use egui::{Align, Context, Frame, Id, Label, Modal, RichText, ScrollArea, Sides, TextEdit, Ui};

use super::theme;
use crate::lesson::glossary::{terms, terms_in};

/// A text links to no more terms than this.
const MOST_LINKS: usize = 5;

/// It exists while the glossary is open.
#[derive(Clone, Default)]
struct Opened {
    filter: String,
    term: String,
    has_scrolled: bool,
}

fn state_id() -> Id {
    Id::unique("glossary")
}

/// At the `term`, if it has one of that name.
pub fn open(ctx: &Context, term: &str) {
    ctx.data_mut(|data| data.insert_temp(state_id(), Opened { term: term.to_owned(), ..Opened::default() }));
    ctx.request_repaint();
}

/// A link for each term that `text` uses, the longest first, which are the least familiar.
pub fn links(ui: &mut Ui, text: &str) {
    let mut used: Vec<_> = terms_in(text).collect();
    used.sort_by_key(|term| std::cmp::Reverse(term.name.len()));
    if !used.is_empty() {
        ui.label(RichText::new("Glossary:").small().weak());
    }
    for term in used.into_iter().take(MOST_LINKS) {
        let link =
            ui.link(RichText::new(&term.name).small()).accessible_name(format!("Look up {}", term.name));
        if link.on_hover_text(&term.meaning).clicked() {
            open(ui.ctx(), &term.name);
        }
    }
}

/// The same, on lines of their own.
pub fn linked_lines(ui: &mut Ui, text: &str) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 14.0;
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.horizontal_wrapped(|ui| links(ui, text));
    });
}

/// Call once a frame.
pub fn show(ctx: &Context) {
    let Some(mut state) = ctx.data_mut(|data| data.remove_temp::<Opened>(state_id())) else { return };
    let modal =
        Modal::new(state_id().with("modal")).frame(Frame::window(&ctx.global_style())).show(ctx, |ui| {
            ui.set_width((ctx.content_rect().width() - 80.0).min(640.0));
            let tools = |ui: &mut Ui| {
                let is_closed = ui.button("Close").clicked();
                ui.add(TextEdit::singleline(&mut state.filter).hint_text("Find a word").desired_width(200.0))
                    .accessible_name("Find a word");
                is_closed
            };
            let is_closed = Sides::new().show(ui, |ui| ui.heading("Glossary"), tools).1;
            let room = ctx.content_rect().height() - 140.0;
            ScrollArea::vertical()
                .max_height(room)
                .min_scrolled_height(room)
                .auto_shrink(false)
                .show(ui, |ui| list(ui, &mut state));
            is_closed
        });
    if !(modal.inner || modal.should_close()) {
        ctx.data_mut(|data| data.insert_temp(state_id(), state));
    }
}

fn list(ui: &mut Ui, state: &mut Opened) {
    let filter = state.filter.trim().to_lowercase();
    ui.spacing_mut().item_spacing.y = 2.0;
    for term in terms()
        .iter()
        .filter(|term| [&term.name, &term.meaning].iter().any(|text| text.to_lowercase().contains(&filter)))
    {
        let is_sought = term.name == state.term;
        let ink = if is_sought { ui.visuals().hyperlink_color } else { ui.visuals().strong_text_color() };
        let name = ui.label(RichText::new(&term.name).font(theme::bold(13.0)).color(ink));
        // A modal is first laid out unseen, to measure it.
        if is_sought && !state.has_scrolled && !ui.is_sizing_pass() {
            name.scroll_to_me(Some(Align::Min));
            state.has_scrolled = true;
        }
        ui.add(Label::new(&term.meaning).wrap().selectable(true));
        ui.add_space(8.0);
    }
}
