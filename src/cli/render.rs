//! `cyclescope render`.

use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::interrupt::abandonable;
use super::pictures::Pictures;
use super::solving::{print, with_search_bar};
use super::{Exit, Failure};
use crate::lesson::Lesson;
use crate::scene::Scene;
use crate::search::Control;
use crate::study::Findings;

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope render rabbit.png --png large.png --size 3840x2160")]
pub struct Render {
    /// A scene file, a PNG that Cyclescope exported, or with --html a lesson
    scene: PathBuf,
    /// Write the lesson as a handout: one HTML file with every step
    #[arg(long, value_name = "FILE", group = "picture")]
    html: Option<PathBuf>,
    #[command(flatten)]
    pictures: Pictures,
}

fn open(path: &Path) -> Result<Scene, Failure> {
    let refuse = |cause: &dyn Error| Failure::bad_input(format!("{}: {cause}", path.display()));
    let scene = Scene::open(path).map_err(|error| refuse(&error))?;
    scene.check().map_err(|error| refuse(&error))?;
    Ok(scene)
}

pub fn run(arguments: Render) -> Result<Exit, Failure> {
    let name = arguments.scene.display();
    match (Lesson::open(&arguments.scene), &arguments.html) {
        (Some(lesson), Some(path)) => {
            let lesson = lesson.map_err(|error| Failure::bad_input(format!("{name}: {error}")))?;
            return arguments.pictures.write_handout(&lesson, path).map(|()| Exit::Complete);
        }
        (Some(_), None) => {
            return Err(Failure::bad_input(format!(
                "{name} is a lesson; write it as a handout with --html FILE"
            )));
        }
        (None, Some(_)) => {
            return Err(Failure::bad_input(format!(
                "--html needs a lesson, and {name} cannot be read as one"
            )));
        }
        (None, None) => {}
    }
    let scene = open(&arguments.scene)?;
    let pictures = arguments.pictures.of(scene.clone(), true)?;
    if pictures.is_empty() {
        return Err(Failure::bad_input(
            "say what to draw, with --png, --jpeg, --webp, --svg, --gif or --frames",
        ));
    }
    let control = Control::new();
    let search = || with_search_bar(&control, || Findings::of(&scene, &control));
    let findings =
        abandonable("stopped before anything was drawn".into(), search)?.map_err(Failure::bad_input)?;
    pictures.draw(&findings)?;
    print(|out| writeln!(out, "{}", findings.answer.statement()))?;
    Ok(Exit::of(findings.answer.is_complete()))
}
