//! Periodic points and roots.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::side_lines;
use crate::dynamics::grouped;
use crate::maps::{Point, Solution};
use crate::report::stream::write_each;
use crate::report::{Format, json};

/// How much of a result is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Only the counts.
    Summary,
    Lists,
    /// Also the box after each step on the way to the first solution.
    Trace,
}

pub fn write_solutions(
    solution: &Solution,
    format: Format,
    detail: Detail,
    out: &mut impl Write,
) -> io::Result<()> {
    let steps: Vec<_> = match detail {
        Detail::Trace => solution.trace().iter().map(|step| step.decimal()).collect(),
        _ => Vec::new(),
    };
    match format {
        Format::Table => table(solution, detail, &steps, out),
        Format::Json => json(solution, detail, &steps, out),
        Format::Csv => csv(solution, detail, &steps, out),
    }
}

type Sides = Vec<[String; 2]>;

fn counts(solution: &Solution) -> Vec<(&'static str, u64)> {
    let mut counts = vec![("points", solution.points.len() as u64)];
    counts.extend(solution.cycles().map(|cycles| ("cycles", cycles as u64)));
    counts.extend([("unresolved", solution.unresolved.len() as u64), ("boxes", solution.tally.boxes())]);
    counts
}

fn table(solution: &Solution, detail: Detail, steps: &[Sides], out: &mut impl Write) -> io::Result<()> {
    let names = solution.problem.variables();
    for (step, sides) in (1..).zip(steps) {
        writeln!(out, "Step {step}\n{}", side_lines(names, sides))?;
    }
    if detail != Detail::Summary {
        write_each(&solution.points, out, |index, point, out| {
            let orbit = point.orbit.map_or(String::new(), |orbit| {
                format!("cycle {}, period {}, {}, ", orbit.cycle + 1, orbit.period, orbit.kind.name())
            });
            let edge = if point.on_edge { ", on the edge of the box" } else { "" };
            let sides = side_lines(names, &point.sides);
            writeln!(out, "Solution {}: {orbit}proof: {}{edge}\n{sides}", index + 1, point.proof.name())
        })?;
        for region in &solution.unresolved {
            let existence = region.existence.map(|proof| format!("; holds a solution, proof: {proof}"));
            let (reason, sides) = (region.obstacle.reason(), side_lines(names, &region.cell.decimal()));
            writeln!(out, "Unresolved ({reason}){}\n{sides}", existence.unwrap_or_default())?;
        }
    }
    let counts: Vec<_> =
        counts(solution).iter().map(|(name, count)| format!("{name}: {}", grouped(*count))).collect();
    writeln!(out, "{}\n{}.", counts.join("   "), solution.statement())
}

fn json(solution: &Solution, detail: Detail, steps: &[Sides], out: &mut impl Write) -> io::Result<()> {
    let mut counts = counts(solution);
    // A multiple solution of a real map is unresolved, never a cluster.
    counts.push(("clusters", 0));
    json::open(&super::problem(&solution.problem, false), solution.is_complete(), &counts, out)?;
    if detail == Detail::Summary {
        return json::close_summary(out);
    }
    json::list("solutions", &solution.points, out, |point, out| {
        write!(out, "\"box\": {}, \"proof\": \"{}\"", json!(point.sides), point.proof.name())?;
        if let Some(orbit) = point.orbit {
            let (period, kind, cycle, next) =
                (orbit.period, orbit.kind.name(), orbit.cycle, json!(orbit.next));
            write!(
                out,
                ", \"period\": {period}, \"kind\": \"{kind}\", \"cycle\": {cycle}, \"next\": {next}"
            )?;
        }
        write!(out, ", \"edge\": {}", point.on_edge)
    })?;
    json::list("unresolved", &solution.unresolved, out, |region, out| {
        write!(
            out,
            "\"box\": {}, \"reason\": {}",
            json!(region.cell.decimal()),
            json!(region.obstacle.reason())
        )?;
        write!(out, ", \"exists\": {}", region.existence.map_or(Value::Null, |_| json!(true)))?;
        region.existence.map_or(Ok(()), |proof| write!(out, ", \"proof\": \"{proof}\""))
    })?;
    if detail == Detail::Trace {
        let lines: Vec<_> = steps.iter().map(|step| format!("\n    {}", json!(step))).collect();
        write!(out, ",\n  \"steps\": [{}\n  ]", lines.join(","))?;
    }
    writeln!(out, "\n}}")
}

fn csv(solution: &Solution, detail: Detail, steps: &[Sides], out: &mut impl Write) -> io::Result<()> {
    let mut rows = csv::Writer::from_writer(out);
    if detail == Detail::Summary {
        let counts = counts(solution);
        rows.write_record(std::iter::once("complete").chain(counts.iter().map(|count| count.0)))?;
        let values = counts.iter().map(|count| count.1.to_string());
        rows.write_record(std::iter::once(solution.is_complete().to_string()).chain(values))?;
        return rows.flush();
    }
    let mut row = |entry: &str, sides: &[[String; 2]], rest: [String; 6]| {
        rows.write_record([entry].into_iter().chain(sides.iter().flatten().chain(&rest).map(String::as_str)))
    };
    let bounds = |name| ["lo", "hi"].map(|end| format!("{name}_{end}"));
    let headings = ["proof", "period", "kind", "cycle", "edge", "reason"].map(String::from);
    row("entry", &solution.problem.variables().iter().map(bounds).collect::<Sides>(), headings)?;
    for Point { sides, proof, orbit, on_edge, .. } in &solution.points {
        let [period, kind, cycle] = orbit.map_or_else(Default::default, |orbit| {
            [orbit.period.to_string(), orbit.kind.name().into(), orbit.cycle.to_string()]
        });
        row(
            "solution",
            sides,
            [proof.name().into(), period, kind, cycle, on_edge.to_string(), String::new()],
        )?;
    }
    for region in &solution.unresolved {
        let rest = [region.existence.unwrap_or(""), "", "", "", "", region.obstacle.reason()];
        row("unresolved", &region.cell.decimal(), rest.map(String::from))?;
    }
    steps.iter().try_for_each(|step| row("step", step, Default::default()))?;
    rows.flush()
}
