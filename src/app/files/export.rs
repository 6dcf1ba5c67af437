//! The export dialog, with a preview that is the figure itself at a small size.

use std::path::PathBuf;

use egui::{
    Align, Color32, ColorImage, Context, Label, Layout, Rect, RichText, Sense, StrokeKind, TextureHandle,
    TextureOptions, Ui, Vec2, pos2, vec2,
};

use super::{FileRequest, Purpose, dialog, dialog_buttons, options};
use crate::app::App;
use crate::app::job::{Job, finished};
use crate::export::{self, FRAMES, FileFormat, Findings, Task, frame_path};
use crate::scene::{Figure, PictureSize, Planes, Scene, Style};

const PREVIEW: Vec2 = vec2(480.0, 330.0);

pub struct Export {
    /// The scene with the dialog's choices, while it is open.
    scene: Option<Scene>,
    format: FileFormat,
    /// The style last exported in, if that was not the window's.
    style: Option<Style>,
    /// The scene that the preview shows, or soon will.
    previewed: Option<Scene>,
    previewing: Option<Job<Option<ColorImage>>>,
    preview: Option<TextureHandle>,
}

impl Default for Export {
    fn default() -> Self {
        Self {
            scene: None,
            format: FileFormat::Png,
            style: None,
            previewed: None,
            previewing: None,
            preview: None,
        }
    }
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
        self.previewing.is_some()
    }

    pub(super) fn close(&mut self) -> Option<Scene> {
        (self.previewing, self.preview) = (None, None);
        self.scene.take()
    }

    fn refresh_preview(&mut self, ctx: &Context, scene: &Scene, findings: &Findings) {
        if self.previewed.as_ref() != Some(scene) {
            self.previewed = Some(scene.clone());
            let (mut small, findings) = (scene.clone(), findings.clone());
            let finest = ctx.input(|input| input.max_texture_side) as f32 / PREVIEW.max_elem();
            let pixels = (preview_size(scene) * (1.5 * ctx.pixels_per_point()).min(3.0).min(finest)).round();
            small.figure.size = PictureSize::clamped([pixels.x as u32, pixels.y as u32]);
            self.previewing = Some(Job::spawn(ctx, move |control| {
                let rgba = export::pixels(&small, &findings, &Task::default().under(control)).ok()?;
                Some(ColorImage::from_rgba_premultiplied(
                    small.figure.size.sides().map(|side| side as usize),
                    &rgba,
                ))
            }));
        }
        if let Some(image) = finished(&mut self.previewing) {
            self.preview = image.map(|image| ctx.load_texture("preview", image, TextureOptions::LINEAR));
        }
    }

    fn show_preview(&self, ui: &mut Ui, scene: &Scene) {
        let (space, _) = ui.allocate_exact_size(PREVIEW, Sense::hover());
        let rect = Rect::from_center_size(space.center(), preview_size(scene));
        if let Some(texture) = &self.preview {
            let tint = Color32::WHITE.gamma_multiply(if self.format.is_picture() { 1.0 } else { 0.25 });
            ui.painter().image(texture.id(), rect, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), tint);
        }
        ui.painter().rect_stroke(rect, 0, ui.visuals().window_stroke, StrokeKind::Outside);
    }
}

fn preview_size(scene: &Scene) -> Vec2 {
    let size = Vec2::from(scene.figure.size.sides().map(|side| side as f32));
    size * (PREVIEW / size).min_elem()
}

impl App {
    /// `None` until the search for the scene's own subject has ended.
    fn findings(&self) -> Option<Findings> {
        let run = self.stage.run.as_ref().filter(|run| run.posed.subject == self.scene.subject)?;
        Some(run.answer()?.clone().findings())
    }

    pub(super) fn export_dialog(&mut self, ctx: &Context) {
        let Some(mut scene) = self.files.export.scene.take() else { return };
        let (findings, export) = (self.findings(), &mut self.files.export);
        findings.iter().for_each(|findings| export.refresh_preview(ctx, &scene, findings));
        let answer = dialog(ctx, "Export", 860.0, |ui| {
            ui.horizontal_top(|ui| {
                ui.allocate_ui_with_layout(vec2(360.0, PREVIEW.y), Layout::top_down(Align::Min), |ui| {
                    ui.set_width(360.0);
                    options::show(ui, &mut export.format, &mut scene);
                });
                export.show_preview(ui, &scene);
            });
            let obstacle = match export::check(&scene, export.format) {
                _ if self.stage.fault().is_some() => Some("The input is refused. Mend it first.".into()),
                _ if findings.is_none() => Some(
                    "The search is still running. Wait for it, or stop it to export what is proved so far."
                        .into(),
                ),
                Ok(()) if export.format.is_animation() && self.stage.replay().is_none() => {
                    Some("This search has no subdivision to animate.".into())
                }
                verdict => verdict.err().map(|error| format!("Cannot export: {error}.")),
            };
            ui.add_space(6.0);
            ui.add(
                Label::new(match &obstacle {
                    Some(obstacle) => RichText::new(obstacle).color(ui.visuals().warn_fg_color),
                    None => RichText::new(options::describe(export.format)).weak(),
                })
                .wrap(),
            );
            dialog_buttons(ui, "Export…", obstacle.is_none())
        });
        let format = export.format;
        if answer == Some(true) {
            let mut wish = self.files.wish_to_save("Export as", &scene.title, format.extension());
            if format == FileFormat::Frames {
                wish = FileRequest { writes: Some(|path| FileFormat::Frames.files(path)), ..wish };
            }
            self.files.choose(ctx, wish, Purpose::Export);
        }
        self.files.export.scene = Some(scene);
        if answer == Some(false) {
            self.files.export.close();
        }
    }

    pub(super) fn start_export(&mut self, ctx: &Context, path: PathBuf) {
        let Some((scene, findings)) = self.files.export.close().zip(self.findings()) else { return };
        let format = self.files.export.format;
        self.files.export.style = Some(scene.style).filter(|&style| style != self.scene.style);
        self.scene.figure = Figure { selected: None, moment: None, ..scene.figure };
        let name = match format {
            FileFormat::Frames => {
                format!("{} and the {} frames after it", frame_path(&path, 0).display(), FRAMES - 1)
            }
            _ => path.display().to_string(),
        };
        self.start_writing(ctx, name, format.files(&path), move |task| {
            export::export(&scene, &findings, format, &path, task)
        });
    }
}
