//! The flags that ask for pictures, which every command that draws shares.

use std::path::{Path, PathBuf};

use super::interrupt::abandonable;
use super::progress::with_bar;
use super::{Failure, termination};
use crate::export::{self, ExportError, FileFormat, Task};
use crate::holomorphic::rays::Angle;
use crate::lesson::Lesson;
use crate::scene::{
    Appearance, BoxColours, Hues, Layers, OutlookName, PictureSize, Planes, Scene, Shading, Style, View,
    first_clash, replaces_standard_stream,
};
use crate::study::Findings;
use crate::study::rays::Fan;

/// The size of an animation for which neither a flag nor a scene file gives one.
const ANIMATION_SIZE: [u32; 2] = [960, 540];

#[derive(clap::Args)]
#[command(next_help_heading = "Pictures", group = clap::ArgGroup::new("picture").multiple(true))]
pub struct Pictures {
    /// Draw the result; the PNG also holds its scene
    #[arg(long, value_name = "FILE", group = "picture")]
    png: Option<PathBuf>,
    /// Draw the result as a JPEG, which is small and loses detail
    #[arg(long, value_name = "FILE", group = "picture")]
    jpeg: Option<PathBuf>,
    /// Draw the result as a lossless WebP
    #[arg(long, value_name = "FILE", group = "picture")]
    webp: Option<PathBuf>,
    /// Draw the result, with boxes, markers and text as vectors
    #[arg(long, value_name = "FILE", group = "picture")]
    svg: Option<PathBuf>,
    /// Draw the subdivision as an animation
    #[arg(long, value_name = "FILE", group = "picture")]
    gif: Option<PathBuf>,
    /// Draw the animation as FILE-001.png, FILE-002.png and so on
    #[arg(long, value_name = "FILE", group = "picture")]
    frames: Option<PathBuf>,
    /// In pixels [default: the scene's, or 1920x1080; 960x540 for an animation]
    #[arg(long, value_name = "WxH", allow_hyphen_values = true, requires = "picture")]
    size: Option<PictureSize>,
    /// Which planes to draw
    #[arg(long, value_enum, requires = "picture")]
    planes: Option<Planes>,
    /// How to show the dynamical plane of a complex map
    #[arg(long, value_enum, requires = "picture")]
    view: Option<OutlookName>,
    /// light is for print
    #[arg(long, value_enum, requires = "picture")]
    style: Option<Style>,
    /// What the colours of the boxes tell
    #[arg(long, value_enum, requires = "picture")]
    boxes: Option<BoxColours>,
    /// How to shade the backdrop; print implies --style light
    #[arg(long, value_enum, requires = "picture")]
    shading: Option<Shading>,
    /// The colours of the backdrop
    #[arg(long, value_enum, requires = "picture")]
    palette: Option<Hues>,
    /// Also draw the external rays at these angles, such as 1/7,2/7
    #[arg(
        long,
        value_name = "ANGLES",
        value_delimiter = ',',
        allow_hyphen_values = true,
        requires = "picture"
    )]
    rays: Vec<Angle>,
    /// Draw only these, such as backdrop,cycles,arrows
    #[arg(long, value_name = "NAMES", value_parser = layers, requires = "picture")]
    layers: Option<Layers>,
    /// Draw each plane as cells that are proved to escape or to be attracted
    #[arg(long, requires = "picture")]
    proved: bool,
    /// Leave out the caption
    #[arg(long, requires = "picture")]
    no_caption: bool,
    /// Leave out the legend
    #[arg(long, requires = "picture")]
    no_legend: bool,
}

fn layers(names: &str) -> Result<Layers, String> {
    names.split(',').map(|name| name.trim().to_owned()).collect::<Vec<_>>().try_into()
}

/// Pictures that have been checked as far as they can be before the search.
pub struct Wanted(Vec<(Scene, FileFormat, PathBuf)>);

impl Pictures {
    pub fn has_file(&self) -> bool {
        [&self.png, &self.jpeg, &self.webp, &self.svg, &self.gif, &self.frames]
            .iter()
            .any(|file| file.is_some())
    }

    fn dress(&self, scene: &mut Scene) {
        let for_print = (self.shading == Some(Shading::Print)).then_some(Style::Light);
        scene.style = self.style.or(for_print).unwrap_or(scene.style);
        let Appearance { boxes, shading, palette } = scene.appearance;
        scene.appearance = Appearance {
            boxes: self.boxes.unwrap_or(boxes),
            shading: self.shading.unwrap_or(shading),
            palette: self.palette.unwrap_or(palette),
        };
    }

    pub fn write_handout(&self, lesson: &Lesson, path: &Path) -> Result<(), Failure> {
        let changes_scene = self.planes.is_some()
            || self.view.is_some()
            || self.layers.is_some()
            || self.proved
            || !self.rays.is_empty();
        if self.has_file() || changes_scene {
            return Err(Failure::bad_input(
                "a handout takes only --size, --style, --boxes, --shading, --palette, --no-caption and \
                 --no-legend",
            ));
        }
        let mut like = export::handout_look(&Scene::default());
        self.dress(&mut like);
        like.figure.size = self.size.unwrap_or(like.figure.size);
        like.figure.caption = !self.no_caption;
        like.figure.legend = !self.no_legend;
        termination::watch()?;
        watched(path, |task| task.write_file(path, |out| export::write_handout(out, lesson, &like, task)))
    }

    /// `is_saved` says that the scene comes from a file, whose size holds for animations too.
    pub fn of(self, mut scene: Scene, is_saved: bool) -> Result<Wanted, Failure> {
        self.dress(&mut scene);
        if !self.rays.is_empty() {
            Fan::trace(scene.backdrop().motif(), &[])
                .map_err(|cause| Failure::bad_input(format!("--rays: {cause}")))?;
        }
        scene.rays.add(self.rays).map_err(Failure::bad_input)?;
        scene.layers = self.layers.unwrap_or(scene.layers);
        scene.figure.planes = self.planes.unwrap_or(scene.figure.planes);
        if let Some(name) = self.view
            && name != scene.framing().outlook.name()
        {
            if !scene.subject.has_sphere() {
                return Err(Failure::bad_input(
                    "--view is for the cycles of a complex map; a real map has no sphere, and cells are \
                     squares of the plane",
                ));
            }
            scene.view = None;
            scene.view = View::named(name, &scene.framing());
        }
        if self.proved {
            if !scene.subject.has_parameter_plane() {
                return Err(Failure::bad_input("--proved is for complex polynomials"));
            }
            scene.proved = [true; 2];
        }
        scene.figure.caption &= !self.no_caption;
        scene.figure.legend &= !self.no_legend;
        let files = [
            (FileFormat::Png, self.png),
            (FileFormat::Jpeg, self.jpeg),
            (FileFormat::Webp, self.webp),
            (FileFormat::Svg, self.svg),
            (FileFormat::Gif, self.gif),
            (FileFormat::Frames, self.frames),
        ];
        let mut wanted: Vec<(Scene, FileFormat, PathBuf)> = Vec::new();
        for (format, path) in files.into_iter().filter_map(|(format, path)| Some((format, path?))) {
            let mut scene = scene.clone();
            let small = (format.is_animation() && !is_saved).then(|| PictureSize::clamped(ANIMATION_SIZE));
            scene.figure.size = self.size.or(small).unwrap_or(scene.figure.size);
            export::check(&scene, format).map_err(|error| failure(&path, error))?;
            wanted.push((scene, format, path));
        }
        let wanted = Wanted(wanted);
        wanted.check_files()?;
        Ok(wanted)
    }
}

impl Wanted {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Refuses outputs that would overwrite each other.
    fn check_files(&self) -> Result<(), Failure> {
        let files: Vec<_> = self.0.iter().flat_map(|(_, format, path)| format.files(path)).collect();
        if let Some([first, second]) = first_clash(&files) {
            let alias = if first == second {
                String::new()
            } else {
                format!(", which is also {},", second.display())
            };
            return Err(Failure::bad_input(format!(
                "{}{alias} is named for two pictures; give each its own file",
                first.display()
            )));
        }
        if let Some(file) = files.iter().find(|file| replaces_standard_stream(file)) {
            return Err(Failure::bad_input(format!(
                "standard output or standard error goes to {}; give the picture its own file",
                file.display()
            )));
        }
        Ok(())
    }

    /// Call it after the search, whose handler keeps Ctrl-C.
    pub fn draw(&self, findings: &Findings) -> Result<(), Failure> {
        if !self.is_empty() {
            termination::watch()?;
        }
        for (scene, format, path) in &self.0 {
            // Where names ignore letter case, two show as one file only once the first is written.
            self.check_files()?;
            watched(path, |task| export::export(scene, findings, *format, path, task))?;
        }
        Ok(())
    }
}

/// Writes a file behind a progress bar. Ctrl-C gives it up.
fn watched(path: &Path, write: impl FnOnce(&Task) -> Result<(), ExportError>) -> Result<(), Failure> {
    let task = Task::default();
    let progress = || (task.fraction().into(), path.display().to_string());
    abandonable(unwritten(path, &ExportError::Cancelled), || with_bar(progress, || write(&task)))?
        .map_err(|error| failure(path, error))
}

fn unwritten(path: &Path, error: &ExportError) -> String {
    format!("could not write {}: {error}", path.display())
}

fn failure(path: &Path, error: ExportError) -> Failure {
    match error {
        ExportError::Write(_) | ExportError::Cancelled => Failure::failed(unwritten(path, &error)),
        _ => Failure::bad_input(error.to_string()),
    }
}
