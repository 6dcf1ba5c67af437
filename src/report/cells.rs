//! The reports of `classify`. A fate holds on all of its cell, so corners are printed exactly, and not rounded outward.

use std::io::{self, Write};

use serde_json::json;

use super::json::{close_summary, open, sides, values};
use super::{CELLS_FORMAT, Format, write_conclusion, write_csv_summary, write_reading};
use crate::cells::{CellFate, CellsProblem, Classification, Listing};
use crate::number::Rect;
use crate::words::grouped;

pub fn write_cells(
    cells: &Classification,
    format: Format,
    summary: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        Format::Table => table(cells, summary, out),
        Format::Json if summary => {
            open_json(cells, out)?;
            close_summary(out)
        }
        Format::Json => write_json(&cells.listing(), out),
        Format::Csv if summary => {
            let [low, high] = cells.decimal_area();
            let area = [("area_lo", low), ("area_hi", high)];
            write_csv_summary(cells.is_complete(), &counts(cells), &area, out)
        }
        Format::Csv => csv(&cells.listing(), out),
    }
}

fn counts(cells: &Classification) -> [(&'static str, u64); 4] {
    let of = |name| {
        let shares = cells.shares.iter().filter(|(fate, _)| fate.name() == name);
        (name, shares.map(|(_, share)| share.cells).sum())
    };
    [of("escapes"), of("attracted"), of("unknown"), ("boxes", cells.tally.boxes())]
}

/// Every field but the cells.
fn open_json(cells: &Classification, out: &mut impl Write) -> io::Result<()> {
    let CellsProblem { request, classifier, grid, .. } = &*cells.problem;
    let side = grid.decimal(grid.finest);
    let problem = json!({
        "command": "classify",
        "formula": request.family.formula,
        "parameters": values(&request.family.parameters),
        "vary": classifier.name,
        "resolution": if request.resolution.trim().is_empty() { &side } else { &request.resolution },
        "region": request.region,
    });
    open(CELLS_FORMAT, &problem, cells.is_complete(), &counts(cells), out)?;
    let [[a, b], [c, d]] = grid.decimal_sides(&grid.covered);
    write!(out, ",\n  \"covered\": {{ \"re\": [\"{a}\", \"{b}\"], \"im\": [\"{c}\", \"{d}\"] }}")?;
    write!(out, ",\n  \"side\": \"{side}\",\n  \"area\": {}", json!(cells.decimal_area()))
}

fn write_json(listing: &Listing, out: &mut impl Write) -> io::Result<()> {
    open_json(&listing.totals, out)?;
    write!(out, ",\n  \"cells\": [")?;
    let entry = |rect: &Rect, fate: CellFate, text: &mut Vec<u8>| {
        let [re, im] = listing.totals.problem.grid.decimal_sides(rect);
        write!(text, ",\n    {{ ")?;
        sides(re, im, text)?;
        write!(text, ", \"fate\": \"{}\"", fate.name())?;
        if let Some(period) = fate.period() {
            write!(text, ", \"period\": {period}")?;
        }
        write!(text, " }}")
    };
    let mut is_first = true;
    listing.write(entry, |text| match text {
        [_comma, rest @ ..] if std::mem::take(&mut is_first) => out.write_all(rest),
        _ => out.write_all(text),
    })?;
    writeln!(out, "\n  ]\n}}")
}

fn csv(listing: &Listing, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "re_lo,re_hi,im_lo,im_hi,fate,period")?;
    let row = |rect: &Rect, fate: CellFate, text: &mut Vec<u8>| {
        let [[a, b], [c, d]] = listing.totals.problem.grid.decimal_sides(rect);
        let period = fate.period().map(|period| period.to_string()).unwrap_or_default();
        writeln!(text, "{a},{b},{c},{d},{},{period}", fate.name())
    };
    listing.write(row, |text| out.write_all(text))
}

/// The cells are too many to read, so they are summed by fate.
fn table(cells: &Classification, summary: bool, out: &mut impl Write) -> io::Result<()> {
    if !summary {
        let CellsProblem { reading, grid, .. } = &*cells.problem;
        write_reading(reading, out)?;
        let [re, im] = grid.decimal_sides(&grid.covered).map(|side| side.join(".."));
        writeln!(
            out,
            "The cells cover Re {re}, Im {im}. None is cut below the side {}.\n",
            grid.decimal(grid.finest)
        )?;
        writeln!(out, "{:<24}{:>16}{:>14}", "Fate", "Cells", "≈ Area")?;
        for (fate, share) in &cells.shares {
            let area = cells.area_of(share).to_f64().value();
            writeln!(out, "{:<24}{:>16}{area:>14.4e}", fate.to_string(), grouped(share.cells))?;
        }
        writeln!(out)?;
    }
    write_conclusion(&counts(cells), &cells.statement(), out)
}
