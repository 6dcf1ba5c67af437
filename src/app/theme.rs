//! Fonts, sizes and the colours of everything around the pictures.

use std::sync::Arc;

use egui::style::{HandleShape, ScrollStyle, WidgetVisuals};
use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Shadow, Stroke,
    TextStyle, Theme, Visuals, vec2,
};

use crate::scene::Style;

const BOLD: &str = "bold";

struct Tones {
    panel: u32,
    /// Text fields, and the track of a choice.
    well: u32,
    button: u32,
    hovered: u32,
    line: u32,
    text: u32,
    strong: u32,
    weak: u32,
    accent: u32,
    selected: u32,
    warning: u32,
    error: u32,
}

const DARK: Tones = Tones {
    panel: 0x171c24,
    well: 0x0d1117,
    button: 0x272e3a,
    hovered: 0x353f4f,
    line: 0x2c3441,
    text: 0xd5dbe4,
    strong: 0xffffff,
    weak: 0x929cab,
    accent: 0x8cc8ff,
    selected: 0x234670,
    warning: 0xf2b64c,
    error: 0xff8a73,
};

const LIGHT: Tones = Tones {
    panel: 0xf3f5f8,
    well: 0xffffff,
    button: 0xe1e6ed,
    hovered: 0xd0d8e3,
    line: 0xd2d8e1,
    text: 0x242b36,
    strong: 0x000000,
    weak: 0x5c6675,
    accent: 0x0a549e,
    selected: 0xc6def7,
    warning: 0x96570a,
    error: 0xb82c10,
};

fn rgb(hex: u32) -> Color32 {
    let [_, r, g, b] = hex.to_be_bytes();
    Color32::from_rgb(r, g, b)
}

/// Takes effect in the next frame.
pub fn install(ctx: &Context) {
    // egui's own fonts lack ∩ ⊆ ∅ ′ ℂ. They stay behind DejaVu for what a user may paste.
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    for (name, font, family) in [
        ("sans", dejavu::sans::regular(), FontFamily::Proportional),
        ("mono", dejavu::sans_mono::regular(), FontFamily::Monospace),
        (BOLD, dejavu::sans::bold(), FontFamily::Name(BOLD.into())),
    ] {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(font)));
        let mut names = vec![name.to_owned(), "sans".to_owned()];
        names.dedup();
        fonts.families.insert(family, [names, fallbacks.clone()].concat());
    }
    ctx.set_fonts(fonts);
    ctx.style_mut_of(Theme::Dark, |style| dress(style, &DARK));
    ctx.style_mut_of(Theme::Light, |style| dress(style, &LIGHT));
}

pub fn apply(ctx: &Context, style: Style) {
    ctx.set_theme(match style {
        Style::Dark => Theme::Dark,
        Style::Light => Theme::Light,
    });
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

/// The colour of what is proved. A tick always goes with it.
pub fn proved(visuals: &Visuals) -> Color32 {
    rgb(if visuals.dark_mode { 0x56d6ae } else { 0x00705a })
}

/// A magnification that suits the window, for large screens that report no scale of their own.
pub fn natural_zoom(ctx: &Context) -> f32 {
    let size = ctx.viewport_rect().size() * ctx.zoom_factor();
    ((4.0 * (size.x / 1880.0).min(size.y / 980.0)).floor() / 4.0).max(1.0)
}

fn dress(style: &mut egui::Style, tones: &Tones) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(11.0)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Monospace, FontId::monospace(12.0)),
        (TextStyle::Heading, bold(14.0)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.4;

    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(8.0, 3.0);
    spacing.interact_size = vec2(28.0, 24.0);
    spacing.window_margin = Margin::same(14);
    spacing.tooltip_width = 340.0;
    spacing.slider_rail_height = 5.0;
    spacing.combo_height = 480.0;
    spacing.scroll =
        ScrollStyle { foreground_color: true, dormant_handle_opacity: 0.45, ..ScrollStyle::thin() };

    let visuals = &mut style.visuals;
    let line = Stroke::new(1.0, rgb(tones.line));
    let widget = |fill, bg_stroke, text| WidgetVisuals {
        bg_fill: rgb(fill),
        weak_bg_fill: rgb(fill),
        bg_stroke,
        corner_radius: CornerRadius::same(5),
        fg_stroke: Stroke::new(1.3, rgb(text)),
        expansion: 0.0,
    };
    visuals.widgets.noninteractive = widget(tones.panel, line, tones.text);
    visuals.widgets.inactive = widget(tones.button, line, tones.text);
    visuals.widgets.hovered = widget(tones.hovered, Stroke::new(1.0, rgb(tones.hovered)), tones.strong);
    visuals.widgets.active = widget(tones.hovered, Stroke::new(1.0, rgb(tones.accent)), tones.strong);
    visuals.widgets.open = widget(tones.button, line, tones.strong);
    visuals.selection.bg_fill = rgb(tones.selected);
    visuals.selection.stroke = Stroke::new(1.0, rgb(if visuals.dark_mode { 0xd6ebff } else { tones.accent }));
    visuals.weak_text_color = Some(rgb(tones.weak));
    visuals.hyperlink_color = rgb(tones.accent);
    visuals.warn_fg_color = rgb(tones.warning);
    visuals.error_fg_color = rgb(tones.error);
    visuals.panel_fill = rgb(tones.panel);
    visuals.window_fill = rgb(tones.panel);
    visuals.extreme_bg_color = rgb(tones.well);
    visuals.code_bg_color = rgb(tones.well);
    visuals.faint_bg_color = rgb(tones.button).gamma_multiply(0.4);
    visuals.window_stroke = Stroke::new(1.0, rgb(tones.hovered));
    visuals.window_corner_radius = CornerRadius::same(9);
    visuals.menu_corner_radius = CornerRadius::same(7);
    let color = Color32::from_black_alpha(if visuals.dark_mode { 110 } else { 36 });
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 14, spread: 0, color };
    visuals.window_shadow = Shadow { offset: [0, 8], blur: 26, spread: 0, color };
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = HandleShape::Circle;
}
