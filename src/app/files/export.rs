//! The export dialog, with a preview that is the figure itself at a small size.

use std::path::PathBuf;

use egui::{
    Align, Color32, Context, Label, Layout, Rect, RichText, Sense, StrokeKind, TextureHandle, Ui, Vec2, vec2,
};

use super::dialog::{dialog, dialog_buttons};
use super::options;
use super::writing::Writings;
use crate::app::cached::Cached;
use crate::app::canvas::{load_texture, paint_texture};
use crate::app::desk::Desk;
use crate::export::{self, FRAMES, FileFormat, Task, frame_path};
use crate::scene::{PictureSize, Planes, Scene, Style};
use crate::study::Findings;

const PREVIEW: Vec2 = vec2(480.0, 330.0);

#[derive(Default)]
pub struct Export {
    /// The scene with the dialog's choices, while it is open.
    scene: Option<Scene>,
    pub format: FileFormat,
    /// The style last exported in, if that was not the window's.
    style: Option<Style>,
    preview: Cached<Scene, TextureHandle>,
}

impl Export {
    pub fn begin(&mut self, mut scene: Scene) {
        scene.style = self.style.unwrap_or(scene.style);
        if scene.varied().is_none() {
            scene.figure.planes = Planes::Dynamical;
        }
        *self = Self { scene: Some(scene), format: self.format, style: self.style, ..Self::default() };
    }

    pub fn is_busy(&self) -> bool {
        self.preview.is_busy()
    }

    pub(super) fn close(&mut self) -> Option<Scene> {
        self.preview = Cached::default();
        self.scene.take()
    }

    fn refresh_preview(&mut self, ctx: &Context, scene: &Scene, findings: Findings) {
        let finest = ctx.input(|input| input.max_texture_side) as f32 / PREVIEW.max_elem();
        let pixels = (preview_size(scene) * (1.5 * ctx.pixels_per_point()).min(3.0).min(finest)).round();
        let mut small = scene.clone();
        small.figure.size = PictureSize::clamped([pixels.x as u32, pixels.y as u32]);
        let theirs = ctx.clone();
        self.preview.stream(ctx, small.clone(), move |control, deliver| {
            if let Ok(image) = export::pixels(&small, &findings, &Task::default().under(control)) {
                deliver(load_texture(&theirs, &image));
            }
        });
    }

    fn show_preview(&self, ui: &mut Ui, scene: &Scene) {
        let (space, _) = ui.allocate_exact_size(PREVIEW, Sense::hover());
        let rect = Rect::from_center_size(space.center(), preview_size(scene));
        if let Some(texture) = self.preview.latest() {
            let tint = Color32::WHITE.gamma_multiply(if self.format.is_picture() { 1.0 } else { 0.25 });
            paint_texture(ui.painter(), texture, rect, tint);
        }
        ui.painter().rect_stroke(rect, 0, ui.visuals().window_stroke, StrokeKind::Outside);
    }

    /// Returns the title and the format once the user asks for the file.
    pub fn show(&mut self, ctx: &Context, desk: &Desk) -> Option<(String, FileFormat)> {
        let mut scene = self.scene.take()?;
        // A snap or a check that was under way may change the subject behind the dialog.
        if scene.subject != desk.scene.subject {
            let Scene { style, figure, layers, .. } = scene;
            scene = Scene { style, figure, layers, ..desk.scene.clone() };
        }
        let findings = desk.findings();
        if let Some(findings) = findings.clone() {
            self.refresh_preview(ctx, &scene, findings);
        }
        let answer = dialog(ctx, "Export", 860.0, |ui| {
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(vec2(360.0, PREVIEW.y), Layout::top_down(Align::Min), |ui| {
                    ui.set_width(360.0);
                    options::show(ui, &mut self.format, &mut scene);
                });
                self.show_preview(ui, &scene);
            });
            let obstacle = match export::check(&scene, self.format) {
                _ if desk.pane.fault().is_some() => Some("The input is refused. Mend it first.".into()),
                _ if findings.is_none() => Some(
                    "The search is still running. Wait for it, or stop it to export what is proved so far."
                        .into(),
                ),
                Ok(())
                    if self.format.is_animation()
                        && desk.pane.replay().is_none()
                        && scene.inspected.is_none() =>
                {
                    Some("This search has no subdivision to animate.".into())
                }
                verdict => verdict.err().map(|error| format!("Cannot export: {error}.")),
            };
            ui.add_space(6.0);
            ui.add(
                Label::new(match &obstacle {
                    Some(obstacle) => RichText::new(obstacle).color(ui.visuals().warn_fg_color),
                    None => RichText::new(options::describe(self.format)).weak(),
                })
                .wrap(),
            );
            dialog_buttons(ui, "Export…", obstacle.is_none())
        });
        let title = scene.title.clone();
        self.scene = Some(scene);
        if answer? {
            return Some((title, self.format));
        }
        self.close();
        None
    }

    /// Closes the dialog, and writes to `path` in the background. The choices stay for the next export.
    pub fn start(
        &mut self,
        ctx: &Context,
        path: PathBuf,
        desk: &mut Desk,
        writings: &mut Writings,
    ) -> Result<(), String> {
        let Some(scene) = self.close() else { return Ok(()) };
        if scene.subject != desk.scene.subject {
            return Err("Nothing was exported: the problem changed while the file was being chosen.".into());
        }
        let findings = desk.findings().ok_or("Nothing was exported: the search has begun again.")?;
        let format = self.format;
        self.style = (scene.style != desk.scene.style).then_some(scene.style);
        desk.scene.figure = scene.figure;
        let name = match format {
            FileFormat::Frames => {
                format!("{} and the {} frames after it", frame_path(&path, 0).display(), FRAMES - 1)
            }
            _ => path.display().to_string(),
        };
        writings.start(ctx, name, format.files(&path), move |task| {
            export::export(&scene, &findings, format, &path, task)
        })
    }
}

fn preview_size(scene: &Scene) -> Vec2 {
    let size = Vec2::from(scene.figure.size.sides().map(|side| side as f32));
    size * (PREVIEW / size).min_elem()
}
