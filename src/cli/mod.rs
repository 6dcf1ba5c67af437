//! The command line: arguments, progress and exit status.

mod failure;
mod interrupt;
mod maps;
mod pictures;
mod progress;
mod render;
mod solve;
mod solving;
mod termination;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand};

use failure::{Failure, Status};

/// Finds the cycles of a complex polynomial, and proves that there are no others.
///
/// With no command, opens the window.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 complete, 1 not re-proved or not written, 2 bad input, 3 incomplete."
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Open the window on a scene, on a lesson, or on a PNG that it exported
    Open { file: PathBuf },
    /// Find the solutions of f^n(z) = z for a complex polynomial f
    Solve(solve::Arguments),
    /// Re-prove a JSON report, with code that shares nothing with the search
    Verify(verify::Arguments),
    /// Draw a scene, or redraw an exported PNG
    Render(render::Arguments),
    /// Find the fixed or periodic points of a real map in a box
    Fixed(maps::Fixed),
    /// Find the roots of a real system in a box
    Roots(maps::Roots),
    /// Prove a real map invertible on a box, and give a Taylor model of its inverse
    Invert(maps::Invert),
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
        Some(Command::Open { file }) => open_window(Some(file)),
        Some(Command::Solve(arguments)) => solve::run(arguments),
        Some(Command::Verify(arguments)) => verify::run(arguments),
        Some(Command::Render(arguments)) => render::run(arguments),
        Some(Command::Fixed(arguments)) => maps::fixed(arguments),
        Some(Command::Roots(arguments)) => maps::roots(arguments),
        Some(Command::Invert(arguments)) => maps::invert(arguments),
    };
    ExitCode::from(outcome.unwrap_or_else(Failure::announce) as u8)
}

#[cfg(feature = "window")]
fn open_window(file: Option<PathBuf>) -> Result<Status, Failure> {
    // A file that cannot be opened is bad input, and needs no window to say so.
    file.as_deref().map(crate::app::Document::open).transpose().map_err(Failure::bad_input)?;
    termination::watch()?;
    crate::app::launch(file).map_err(Failure::failed)?;
    Ok(Status::Complete)
}

#[cfg(not(feature = "window"))]
fn open_window(_: Option<PathBuf>) -> Result<Status, Failure> {
    Err(Failure::failed("this build has no window: `cyclescope solve` works without one"))
}
