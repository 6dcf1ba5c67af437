//! Results as a table, JSON or CSV. Each is written as a stream, whatever its length.

mod cells;
mod centres;
mod cycles;
mod json;
mod ray;
mod real;
mod stream;
pub mod text;
pub mod verify;

use std::io::{self, Write};

pub use cells::write_cells;
pub use centres::{centres_json, write_centres};
pub use ray::RayReport;
pub use real::{Verbosity, write_inversion, write_solutions};

use crate::cycles::Solution;
use crate::formula::Reading;
use crate::words::grouped;

/// The `format` field of the reports of `centres`, of `classify`, of `ray`, and of every other.
const CENTRES_FORMAT: &str = "cyclescope-centres";
const CELLS_FORMAT: &str = "cyclescope-cells";
const RAY_FORMAT: &str = "cyclescope-ray";
const FORMAT: &str = "cyclescope-report";
/// Its `version` field. Fields may be added within a version.
const VERSION: u32 = 1;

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

/// The last lines of a table.
fn write_conclusion(counts: &[(&str, u64)], statement: &str, out: &mut impl Write) -> io::Result<()> {
    let counts: Vec<_> = counts.iter().map(|(name, count)| format!("{name}: {}", grouped(*count))).collect();
    writeln!(out, "{}\n{statement}.", counts.join("   "))
}

/// A summary as CSV: a line of names, and a line of their values.
fn write_csv_summary(
    is_complete: bool,
    counts: &[(&str, u64)],
    more: &[(&str, String)],
    out: &mut impl Write,
) -> io::Result<()> {
    let counts = counts.iter().map(|(name, count)| (*name, count.to_string()));
    let (names, values): (Vec<_>, Vec<_>) = counts.chain(more.iter().cloned()).unzip();
    writeln!(out, "complete,{}\n{is_complete},{}", names.join(","), values.join(","))
}

/// Each unresolved box has its place and its reason. Past the first few they are only counted.
fn write_unresolved(
    boxes: impl ExactSizeIterator<Item = (String, &'static str)>,
    out: &mut impl Write,
) -> io::Result<()> {
    const MOST: usize = 20;
    let all = boxes.len();
    for (place, reason) in boxes.take(MOST) {
        writeln!(out, "Unresolved ({reason}): {place}")?;
    }
    match all {
        0 => Ok(()),
        1..=MOST => writeln!(out),
        _ => writeln!(out, "… and {} more, which --format json lists\n", all - MOST),
    }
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
