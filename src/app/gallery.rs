//! The presets, each with a small picture of itself.

use egui::{
    Align2, Color32, Context, FontId, Rect, RichText, Role, ScrollArea, Sense, StrokeKind, TextureHandle, Ui,
    Vec2, WidgetInfo, vec2,
};

use super::cached::Cached;
use super::canvas::{load_texture, paint_texture};
use crate::export::{self, Task};
use crate::scene::{Appearance, Figure, Layer, PictureSize, Planes, Scene, Style, preset_groups, presets};
use crate::search::Control;
use crate::study::Findings;

const PICTURE: Vec2 = vec2(138.0, 92.0);
const CAPTION: f32 = 20.0;
const COLUMNS: f32 = 7.0;
const GAP: f32 = 6.0;

/// The thumbnails so far, in the order of the presets.
#[derive(Default)]
pub struct Gallery(Cached<(Style, Appearance), Vec<Option<TextureHandle>>>);

impl Gallery {
    /// Returns the preset that was chosen.
    pub fn show(&mut self, ui: &mut Ui, scene: &Scene) -> Option<&'static Scene> {
        let ctx = ui.ctx().clone();
        let theirs = scene.clone();
        self.0.stream(ui.ctx(), (scene.style, scene.appearance), move |control, deliver| {
            let mut done = Vec::new();
            for preset in presets().iter().take_while(|_| control.halted().is_none()) {
                done.push(thumbnail(&ctx, preset.clone().looking_like(&theirs), control));
                deliver(done.clone());
            }
        });
        let mut pictures = self.0.latest().into_iter().flatten();
        let mut chosen = None;
        let room = ui.ctx().content_rect().size() - vec2(110.0, 60.0);
        ui.set_width((COLUMNS * (PICTURE.x + GAP) + 8.0).min(room.x));
        ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, |ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(GAP);
            for (heading, presets) in preset_groups() {
                ui.label(RichText::new(heading).small().weak());
                ui.horizontal_wrapped(|ui| {
                    for preset in presets {
                        if card(
                            ui,
                            preset,
                            pictures.next().and_then(Option::as_ref),
                            preset.subject == scene.subject,
                        ) {
                            chosen = Some(preset);
                        }
                    }
                });
            }
        });
        chosen
    }
}

fn thumbnail(ctx: &Context, mut scene: Scene, control: &Control) -> Option<TextureHandle> {
    let pixels = 2.5 * PICTURE * ctx.pixels_per_point().clamp(1.0, 2.0);
    let size = PictureSize::clamped([pixels.x as u32, pixels.y as u32]);
    scene.figure = Figure { planes: Planes::Dynamical, size, caption: false, legend: false };
    let is_real = !scene.subject.has_parameter_plane();
    scene.layers = Layer::all()
        .filter(|&layer| {
            matches!(layer, Layer::Backdrop | Layer::Cycles) || is_real && matches!(layer, Layer::Boxes(_))
        })
        .collect();
    let findings = Findings::of(&scene, control).ok()?;
    Some(load_texture(ctx, &export::pixels(&scene, &findings, &Task::default().under(control)).ok()?))
}

/// Returns whether it was chosen.
fn card(ui: &mut Ui, preset: &Scene, picture: Option<&TextureHandle>, is_shown: bool) -> bool {
    let (rect, response) = ui.allocate_exact_size(PICTURE + vec2(0.0, CAPTION), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_shown, &preset.title));
    let visuals = ui.visuals();
    ui.painter().rect_filled(
        rect,
        3,
        if is_shown { visuals.selection.bg_fill } else { visuals.widgets.inactive.bg_fill },
    );
    if let Some(picture) = picture {
        paint_texture(ui.painter(), picture, Rect::from_min_size(rect.min, PICTURE), Color32::WHITE);
    }
    let size = (11.0 * (PICTURE.x - 6.0) / crate::picture::font::width(&preset.title, 11.0)).min(11.0);
    let at = rect.center_bottom() - vec2(0.0, 0.5 * CAPTION);
    ui.painter().text(
        at,
        Align2::CENTER_CENTER,
        &preset.title,
        FontId::proportional(size),
        visuals.text_color(),
    );
    if response.hovered() || response.has_focus() {
        ui.painter().rect_stroke(rect, 3, (2.0, visuals.hyperlink_color), StrokeKind::Inside);
    }
    response.on_hover_text(&preset.note).clicked()
}
