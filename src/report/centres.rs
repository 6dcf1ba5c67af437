//! The reports of `centres`.

use std::io::{self, Write};

use serde_json::json;

use super::json::{close_summary, list, near_edge, open, proceed, region, sides, values};
use super::stream::write_each;
use super::{CENTRES_FORMAT, Format, write_conclusion, write_csv_summary, write_reading, write_unresolved};
use crate::number::Rect;
use crate::parameters::{Centres, Parameter};
use crate::search::Control;

pub fn write_centres(
    centres: &Centres,
    format: Format,
    summary: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        Format::Table => table(centres, summary, out),
        Format::Json => write_json(centres, summary, &Control::new(), out),
        Format::Csv if summary => write_csv_summary(centres.is_complete(), &counts(centres), &[], out),
        Format::Csv => csv(centres, out),
    }
}

/// The JSON report, unless `control` is halted first.
pub fn centres_json(centres: &Centres, control: &Control) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    write_json(centres, false, control, &mut text).ok()?;
    Some(text)
}

fn counts(centres: &Centres) -> [(&'static str, u64); 5] {
    [
        ("parameters", centres.count),
        ("real", centres.real),
        ("clusters", centres.clusters.len() as u64),
        ("unresolved", centres.unresolved.len() as u64),
        ("boxes", centres.tally.boxes()),
    ]
}

fn write_json(centres: &Centres, summary: bool, control: &Control, out: &mut impl Write) -> io::Result<()> {
    let request = &centres.problem.request;
    let problem = json!({
        "command": "centres",
        "formula": request.family.formula,
        "parameters": values(&request.family.parameters),
        "vary": centres.problem.name,
        "critical": (!request.critical.trim().is_empty()).then_some(&request.critical),
        "period": request.condition.period,
        "preperiod": request.condition.preperiod,
        "tolerance": request.tolerance,
        "region": region(centres.problem.region.as_ref()),
    });
    open(CENTRES_FORMAT, &problem, centres.is_complete(), &counts(centres), out)?;
    if summary {
        return close_summary(out);
    }
    let entry = |parameter: &Parameter, out: &mut Vec<u8>| {
        proceed(control)?;
        sides(parameter.enclosure.re(), parameter.enclosure.im(), out)?;
        match parameter.multiplicity {
            1 => write!(out, ", \"real\": {}", json!(parameter.is_real))?,
            multiplicity => write!(out, ", \"multiplicity\": {multiplicity}")?,
        }
        near_edge(parameter.near_edge, out)
    };
    list("parameters", &centres.parameters, out, entry)?;
    list("clusters", &centres.clusters, out, entry)?;
    list("unresolved", &centres.unresolved, out, |(rect, reason), out| {
        sides(rect.re.decimal(), rect.im.decimal(), out)?;
        write!(out, ", \"reason\": \"{reason}\"")
    })?;
    writeln!(out, "\n}}")
}

/// Every cell is a number or a fixed word.
fn csv(centres: &Centres, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "entry,re_lo,re_hi,im_lo,im_hi,real,multiplicity,near_edge,reason")?;
    for (entry, list) in [("parameter", &centres.parameters), ("cluster", &centres.clusters)] {
        write_each(list, out, |_, Parameter { enclosure, multiplicity, is_real, near_edge }, out| {
            let real = is_real.map(|real| real.to_string()).unwrap_or_default();
            let near_edge = if *near_edge { "true" } else { "" };
            writeln!(
                out,
                "{entry},{},{},{real},{multiplicity},{near_edge},",
                enclosure.re().join(","),
                enclosure.im().join(",")
            )
        })?;
    }
    for (rect, reason) in &centres.unresolved {
        writeln!(
            out,
            "unresolved,{},{},,,,{reason}",
            rect.re.decimal().join(","),
            rect.im.decimal().join(",")
        )?;
    }
    Ok(())
}

fn table(centres: &Centres, summary: bool, out: &mut impl Write) -> io::Result<()> {
    if !summary {
        write_reading(&centres.problem.reading, out)?;
        let name = &centres.problem.name;
        let doubt =
            |parameter: &Parameter| if parameter.near_edge { "  may just miss the region" } else { "" };
        write_each(&centres.parameters, out, |index, parameter, out| {
            let real = if parameter.is_real == Some(true) { "  real" } else { "" };
            writeln!(out, "{:>8}  {name} = {}{real}{}", index + 1, parameter.enclosure, doubt(parameter))
        })?;
        for cluster in &centres.clusters {
            writeln!(
                out,
                "Cluster of {} at {name} = {}: they may or may not coincide{}",
                cluster.multiplicity,
                cluster.enclosure,
                doubt(cluster)
            )?;
        }
        if centres.count + centres.clustered() > 0 {
            writeln!(out)?;
        }
        let place =
            |rect: &Rect| format!("Re {}, Im {}", rect.re.decimal().join(".."), rect.im.decimal().join(".."));
        write_unresolved(centres.unresolved.iter().map(|(rect, reason)| (place(rect), *reason)), out)?;
    }
    write_conclusion(&counts(centres), &centres.statement(), out)
}
