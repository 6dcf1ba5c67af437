//! Results as a table, JSON or CSV. Each is written as a stream, whatever its length.

mod cycles;
mod json;
mod real;
mod stream;
pub mod text;
pub mod verify;

use std::io::{self, Write};

pub use real::{Verbosity, write_inversion, write_solutions};

use crate::cycles::Solution;
use crate::formula::Reading;

/// The `format` field of every JSON report.
pub const FORMAT: &str = "cyclescope-report";
/// Its `version` field. Fields may be added within a version.
pub const VERSION: u32 = 1;

/// How a result is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// For people: each number to the digits that are proved.
    Table,
    /// Every bound, rounded outward; `cyclescope verify` reads it.
    Json,
    /// One row for each point, cluster and unresolved box.
    Csv,
}

/// The head of a table.
fn write_reading(reading: &Reading, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "Read as: {reading}\n")
}

/// With `summary`, only the counts are written.
pub fn write(solution: &Solution, format: Format, summary: bool, out: &mut impl Write) -> io::Result<()> {
    match format {
        Format::Table => cycles::table::write(solution, summary, out),
        Format::Json => cycles::json::write(solution, summary, out),
        Format::Csv => cycles::csv::write(solution, summary, out),
    }
}

impl Solution {
    /// Writes the report that `cyclescope solve` prints.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        write(self, format, false, &mut out)
    }
}
