//! The list of shortcuts.

use egui::{Context, Frame, Id, Label, Modal, RichText, ScrollArea, Sides, Ui};

use super::command::GROUPS;

const MOUSE: &[(&str, &str)] = &[
    ("Pan", "Drag"),
    ("Zoom at the cursor", "Wheel"),
    ("Select a cycle", "Click its marker"),
    ("Ask about a box", "Right-click"),
    ("Draw an orbit", "Click a point"),
    ("Clear the orbit", "Esc"),
    ("Set the parameter", "Click or drag"),
    ("Nudge it", "Arrow keys"),
    ("Pan the parameter plane", "Shift+drag"),
    ("Larger interface", "Ctrl +"),
    ("Smaller interface", "Ctrl −"),
];

pub fn shortcuts(ctx: &Context, open: &mut bool) {
    if !*open {
        return;
    }
    let named = |(name, keys): &(&'static str, &str)| (*name, keys.to_string());
    let mut groups = vec![("Mouse and window", MOUSE.iter().map(named).collect::<Vec<_>>())];
    groups.extend(GROUPS.iter().map(|(title, entries)| {
        let keyed = entries.iter().filter(|entry| entry.2.is_some());
        (*title, keyed.map(|entry| (entry.1, entry.0.keys(ctx))).collect())
    }));
    let modal = Modal::new(Id::unique("shortcuts")).frame(Frame::window(&ctx.global_style()));
    let modal = modal.show(ctx, |ui| {
        ui.set_width((ctx.content_rect().width() - 80.0).min(1080.0));
        let closed =
            Sides::new().show(ui, |ui| ui.heading("Keys and mouse"), |ui| ui.button("Close").clicked()).1;
        let room = ctx.content_rect().height() - 100.0;
        ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 24.0;
            ui.columns(if ui.available_width() > 1000.0 { 4 } else { 3 }, |columns| {
                for (title, rows) in &groups {
                    let shortest =
                        columns.iter_mut().min_by(|a, b| a.cursor().top().total_cmp(&b.cursor().top()));
                    if let Some(column) = shortest {
                        group(column, title, rows);
                    }
                }
            });
        });
        closed
    });
    *open = !(modal.inner || modal.should_close());
}

fn group(ui: &mut Ui, title: &str, rows: &[(&str, String)]) {
    ui.spacing_mut().item_spacing = [8.0, 2.0].into();
    ui.add_space(10.0);
    ui.label(RichText::new(title).small().weak());
    ui.separator();
    for (name, keys) in rows {
        let keys = RichText::new(keys).size(12.0).color(ui.visuals().hyperlink_color);
        Sides::new().height(18.0).show(ui, |ui| ui.add(Label::new(*name)), |ui| ui.label(keys));
    }
}
