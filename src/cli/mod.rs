//! The command line: arguments, progress and exit status.

mod failure;
mod families;
mod interrupt;
mod pictures;
mod progress;
mod ray;
mod real;
mod render;
mod solve;
mod solving;
mod study;
mod termination;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand};
use clap_complete::{Generator, Shell};

use failure::{Exit, Failure};

/// Finds the cycles of a complex polynomial or rational map, and proves that there are no others.
///
/// With no command, opens the window.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 complete, 1 not re-proved or not written, 2 bad input, 3 incomplete."
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Action>,
}

#[derive(Subcommand)]
enum Action {
    /// Open the window on a scene, on a lesson, or on a PNG, SVG or GIF that it exported
    Open { file: PathBuf },
    /// Find the solutions of f^n(z) = z for a complex polynomial or rational map f
    Solve(solve::Solve),
    /// Find the parameters whose critical orbit has exactly a given period and preperiod
    #[command(visible_alias = "centers")]
    Centres(families::Centres),
    /// Prove which cells of either plane escape and which are attracted, and bound the area
    Classify(families::Classify),
    /// Trace an external ray in floating point, and find where it lands
    Ray(ray::TraceRay),
    /// Re-prove a JSON report, with a checker that has its own arithmetic
    Verify(verify::Verify),
    /// Draw a scene, or redraw an exported PNG, SVG or GIF
    Render(render::Render),
    /// Find the fixed or periodic points of a real map in a box
    Fixed(real::Fixed),
    /// Find the roots of a real system in a box
    Roots(real::Roots),
    /// Prove a real map invertible on a box, and give a Taylor model of its inverse
    Invert(real::Invert),
    /// Print the script that completes these commands and flags in a shell
    Completions { shell: Shell },
}

impl Arguments {
    /// The process's arguments. Every flag with choices takes them in any letter case.
    fn read() -> Self {
        let any_case = |flag: Arg| {
            let has_value = flag.get_action().takes_values();
            flag.ignore_case(has_value)
        };
        let matches = Self::command().mut_subcommands(|command| command.mut_args(any_case)).get_matches();
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}

/// Runs the `cyclescope` program on this process's arguments.
pub fn main() -> ExitCode {
    let outcome = match Arguments::read().command {
        None => open_window(None),
        Some(Action::Open { file }) => open_window(Some(file)),
        Some(Action::Centres(arguments)) => arguments.run(),
        Some(Action::Classify(arguments)) => arguments.run(),
        Some(Action::Ray(arguments)) => arguments.run(),
        Some(Action::Solve(arguments)) => solve::run(arguments),
        Some(Action::Verify(arguments)) => verify::run(arguments),
        Some(Action::Render(arguments)) => render::run(arguments),
        Some(Action::Fixed(arguments)) => real::fixed(arguments),
        Some(Action::Roots(arguments)) => real::roots(arguments),
        Some(Action::Invert(arguments)) => real::invert(arguments),
        Some(Action::Completions { shell }) => print_completions(shell),
    };
    ExitCode::from(outcome.unwrap_or_else(Failure::announce) as u8)
}

fn print_completions(shell: Shell) -> Result<Exit, Failure> {
    let mut command = Arguments::command().bin_name("cyclescope");
    command.build();
    solving::print(|out| shell.try_generate(&command, out))?;
    Ok(Exit::Complete)
}

#[cfg(feature = "window")]
fn open_window(file: Option<PathBuf>) -> Result<Exit, Failure> {
    // A file that cannot be opened is bad input, and needs no window to say so.
    let document = file.as_deref().map(render::open).transpose()?;
    termination::watch()?;
    crate::app::launch(document).map_err(Failure::failed)?;
    Ok(Exit::Complete)
}

#[cfg(not(feature = "window"))]
fn open_window(_: Option<PathBuf>) -> Result<Exit, Failure> {
    Err(Failure::failed("this build has no window: `cyclescope solve` works without one"))
}

#[test]
fn a_list_of_rays_may_begin_with_a_negative_angle() {
    let words = ["cyclescope", "solve", "z^2 - 1", "--rays", "-1/3,1/3", "--png", "rays.png"];
    assert!(Arguments::try_parse_from(words).is_ok());
}
