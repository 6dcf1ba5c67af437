//! `cyclescope render`.

use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::interrupt::abandonable;
use super::pictures::Pictures;
use super::solving::{print, with_search_bar};
use super::{Exit, Failure};
use crate::scene::Scene;
use crate::search::Control;
use crate::study::Findings;

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope render rabbit.png --png large.png --size 3840x2160")]
pub struct Render {
    /// A scene file, or a PNG that Cyclescope exported
    scene: PathBuf,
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
