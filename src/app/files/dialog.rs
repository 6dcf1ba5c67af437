//! What the dialogs share. An answer is `Some(true)` to go ahead, `Some(false)` to give up.

use egui::{Align, Button, Context, Frame, Id, Layout, Modal, Ui, vec2};

/// Escape, or a click beside it, gives up.
pub fn dialog(
    ctx: &Context,
    title: &str,
    width: f32,
    contents: impl FnOnce(&mut Ui) -> Option<bool>,
) -> Option<bool> {
    let frame = Frame::window(&ctx.global_style()).inner_margin(16);
    let modal = Modal::new(Id::unique(title)).frame(frame).show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 60.0));
        ui.heading(title);
        ui.add_space(6.0);
        contents(ui)
    });
    modal.inner.or(modal.should_close().then_some(false))
}

pub fn dialog_buttons(ui: &mut Ui, action: &str, enabled: bool) -> Option<bool> {
    ui.add_space(8.0);
    let buttons = |ui: &mut Ui| {
        let size = vec2(90.0, 28.0);
        let main = Button::new(action).min_size(size).fill(ui.visuals().selection.bg_fill);
        let ahead = ui.add_enabled(enabled, main);
        let back = ui.add(Button::new("Cancel").min_size(size));
        (ahead.clicked() || back.clicked()).then_some(ahead.clicked())
    };
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 28.0),
        Layout::right_to_left(Align::Center),
        buttons,
    )
    .inner
}
