//! `cyclescope render`.

use std::fmt::Display;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::interrupt::abandonable;
use super::pictures::Pictures;
use super::solving::{print, with_search_bar};
use super::{Exit, Failure};
use crate::lesson::Document;
use crate::search::Control;
use crate::study::Findings;

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope render rabbit.png --png large.png --size 3840x2160")]
pub struct Render {
    /// A scene file, a PNG, SVG or GIF that Cyclescope exported, or with --html a lesson
    scene: PathBuf,
    /// Write the lesson as a handout: one HTML file with every step
    #[arg(long, value_name = "FILE", group = "picture")]
    html: Option<PathBuf>,
    #[command(flatten)]
    pictures: Pictures,
}

fn refusal(path: &Path, cause: impl Display) -> Failure {
    Failure::bad_input(format!("{}: {cause}", path.display()))
}

pub fn open(path: &Path) -> Result<Document, Failure> {
    Document::open(path).map_err(|error| refusal(path, error))
}

pub fn run(arguments: Render) -> Result<Exit, Failure> {
    let name = arguments.scene.display();
    let scene = match (open(&arguments.scene)?, &arguments.html) {
        (Document::Scene(scene), None) => *scene,
        (Document::Lesson(lesson), Some(path)) => {
            return arguments.pictures.write_handout(&lesson, path).map(|()| Exit::Complete);
        }
        (Document::Scene(_), Some(_)) => {
            return Err(Failure::bad_input(format!("--html needs a lesson, and {name} is a scene")));
        }
        (Document::Lesson(_), None) => {
            return Err(Failure::bad_input(format!(
                "{name} is a lesson; write it as a handout with --html FILE"
            )));
        }
    };
    scene.check().map_err(|error| refusal(&arguments.scene, error))?;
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

#[cfg(target_os = "linux")]
#[test]
fn a_scene_is_read_from_a_pipe() {
    use std::os::fd::AsRawFd;

    use clap::Parser;

    use super::{Action, Arguments};
    use crate::scene::Scene;

    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(Scene::default().to_toml().as_bytes()).unwrap();
    drop(writer);
    let path = format!("/dev/fd/{}", reader.as_raw_fd());
    let arguments = Arguments::try_parse_from(["cyclescope", "render", &path]).unwrap();
    let Some(Action::Render(render)) = arguments.command else { panic!("another command") };
    // That complaint comes only once the scene is open.
    let failure = format!("{:?}", run(render).unwrap_err());
    assert!(failure.contains("say what to draw"), "{failure}");
}
