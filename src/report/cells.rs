//! The reports of `classify`. A fate holds on all of its cell, so corners are printed exactly, and not rounded outward.

use std::io::{self, Write};

use serde_json::json;

use super::json::{close_summary, open, values};
use super::{CELLS_FORMAT, Format, write_conclusion, write_csv_summary, write_reading};
use crate::cells::{CellFate, CellsProblem, Classification};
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
        Format::Json => write_json(cells, summary, out),
        Format::Csv if summary => {
            let [low, high] = cells.decimal_area();
            write_csv_summary(
                cells.is_complete(),
                &counts(cells),
                &[("area_lo", low), ("area_hi", high)],
                out,
            )
        }
        Format::Csv => csv(cells, out),
    }
}

fn counts(cells: &Classification) -> [(&'static str, u64); 4] {
    let of = |name| {
        (
            name,
            cells.shares.iter().filter(|(fate, _)| fate.name() == name).map(|(_, share)| share.cells).sum(),
        )
    };
    [of("escapes"), of("attracted"), of("unknown"), ("boxes", cells.tally.boxes())]
}

fn json_sides(cells: &Classification, rect: &Rect) -> String {
    let [[a, b], [c, d]] = cells.problem.grid.decimal_sides(rect);
    format!(r#""re": ["{a}", "{b}"], "im": ["{c}", "{d}"]"#)
}

fn write_json(cells: &Classification, summary: bool, out: &mut impl Write) -> io::Result<()> {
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
    write!(out, ",\n  \"covered\": {{ {} }},\n  \"side\": \"{side}\"", json_sides(cells, &grid.covered))?;
    write!(out, ",\n  \"area\": {}", json!(cells.decimal_area()))?;
    if summary {
        return close_summary(out);
    }
    write!(out, ",\n  \"cells\": [")?;
    let entry = |rect: &Rect, fate: CellFate, text: &mut Vec<u8>| {
        let period = fate.period().map(|period| format!(", \"period\": {period}")).unwrap_or_default();
        text.extend(
            format!(",\n    {{ {}, \"fate\": \"{}\"{period} }}", json_sides(cells, rect), fate.name())
                .bytes(),
        );
    };
    let mut is_first = true;
    cells.list(entry, |text| match text {
        [_comma, rest @ ..] if std::mem::take(&mut is_first) => out.write_all(rest),
        _ => out.write_all(text),
    })?;
    writeln!(out, "\n  ]\n}}")
}

fn csv(cells: &Classification, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "re_lo,re_hi,im_lo,im_hi,fate,period")?;
    let row = |rect: &Rect, fate: CellFate, text: &mut Vec<u8>| {
        let period = fate.period().map(|period| period.to_string()).unwrap_or_default();
        let sides = cells.problem.grid.decimal_sides(rect).as_flattened().join(",");
        text.extend(format!("{sides},{},{period}\n", fate.name()).bytes());
    };
    cells.list(row, |text| out.write_all(text))
}

/// The cells are too many to read, so they are summed by fate.
fn table(cells: &Classification, summary: bool, out: &mut impl Write) -> io::Result<()> {
    if !summary {
        let CellsProblem { reading, grid, .. } = &*cells.problem;
        write_reading(reading, out)?;
        let [re, im] = grid.decimal_sides(&grid.covered).map(|side| side.join(".."));
        writeln!(
            out,
            "The cells cover Re {re}, Im {im}. The smallest have the side {}.\n",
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
