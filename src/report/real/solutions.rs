//! Periodic points and roots.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{side_lines, write_row};
use crate::real::{EdgePosition, Existence, RealSolution, SimplePoint};
use crate::report::stream::write_each;
use crate::report::{FORMAT, Format, json, write_csv_summary, write_reading};
use crate::words::grouped;

/// What is said of a solution whose place is doubtful.
const DOUBT: &str = "too near the edge of the box to tell whether it is inside";

/// How much of a result is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verbosity {
    /// Only the counts.
    Summary,
    Lists,
    /// Also the steps of a solution that was traced.
    Trace,
}

pub fn write_solutions(
    solution: &RealSolution,
    format: Format,
    detail: Verbosity,
    out: &mut impl Write,
) -> io::Result<()> {
    let steps: Vec<_> = match detail {
        Verbosity::Trace => solution.steps.iter().map(|step| step.decimal()).collect(),
        _ => Vec::new(),
    };
    match format {
        Format::Table => table(solution, detail, &steps, out),
        Format::Json => json(solution, detail, &steps, out),
        Format::Csv => csv(solution, detail, &steps, out),
    }
}

type Sides = Vec<[String; 2]>;

fn counts(solution: &RealSolution) -> Vec<(&'static str, u64)> {
    let mut counts = vec![("points", solution.points.len() as u64)];
    counts.extend(solution.cycles().map(|cycles| ("cycles", cycles as u64)));
    counts.extend([("unresolved", solution.unresolved.len() as u64), ("boxes", solution.tally.boxes())]);
    counts
}

/// With those that the table leaves to its statement.
fn all_counts(solution: &RealSolution) -> Vec<(&'static str, u64)> {
    let mut counts = counts(solution);
    counts.push(("doubtful", solution.doubtful() as u64));
    counts
}

fn table(
    solution: &RealSolution,
    detail: Verbosity,
    steps: &[Sides],
    out: &mut impl Write,
) -> io::Result<()> {
    let names = solution.problem.variables();
    if detail != Verbosity::Summary {
        write_reading(&solution.problem.reading(), out)?;
    }
    for (step, sides) in (1..).zip(steps) {
        writeln!(out, "Step {step}\n{}", side_lines(names, sides))?;
    }
    if detail != Verbosity::Summary {
        write_each(&solution.points, out, |index, point, out| {
            let orbit = point.orbit.map_or(String::new(), |orbit| {
                let cycle = orbit.cycle.map_or("not identified".into(), |cycle| (cycle + 1).to_string());
                format!("cycle {cycle}, period {}, {}, ", orbit.period, orbit.kind.name())
            });
            let edge = match point.place {
                EdgePosition::Interior => String::new(),
                EdgePosition::Edge => ", on the edge of the box".into(),
                EdgePosition::Doubtful => format!(", {DOUBT}"),
            };
            let sides = side_lines(names, &point.sides);
            writeln!(out, "Solution {}: {orbit}proof: {}{edge}\n{sides}", index + 1, point.proof.name())
        })?;
        for region in &solution.unresolved {
            let existence = region
                .existence
                .map(Existence::name)
                .map(|proof| format!("; holds a solution, proof: {proof}"));
            let reason = region.obstacle.reason();
            let sides = side_lines(names, &region.cell.decimal());
            writeln!(out, "Unresolved ({reason}){}\n{sides}", existence.unwrap_or_default())?;
        }
    }
    let count = |(name, count)| {
        let bound = if name == "cycles" && !solution.is_linked() { "at least " } else { "" };
        format!("{name}: {bound}{}", grouped(count))
    };
    let counts: Vec<_> = counts(solution).into_iter().map(count).collect();
    writeln!(out, "{}\n{}.", counts.join("   "), solution.statement())
}

fn json(solution: &RealSolution, detail: Verbosity, steps: &[Sides], out: &mut impl Write) -> io::Result<()> {
    let mut counts = all_counts(solution);
    // A multiple solution of a real map is unresolved, never a cluster.
    counts.push(("clusters", 0));
    json::open(FORMAT, &super::problem(&solution.problem, false), solution.is_complete(), &counts, out)?;
    write!(out, ",\n  \"statement\": {}", json!(solution.statement()))?;
    if detail == Verbosity::Summary {
        return json::close_summary(out);
    }
    json::list("solutions", &solution.points, out, |point, out| {
        write!(out, "\"box\": {}, \"proof\": \"{}\"", json!(point.sides), point.proof.name())?;
        if let Some(orbit) = point.orbit {
            let period = orbit.period;
            let kind = orbit.kind.name();
            let cycle = json!(orbit.cycle);
            let next = json!(orbit.next);
            write!(
                out,
                ", \"period\": {period}, \"kind\": \"{kind}\", \"cycle\": {cycle}, \"next\": {next}"
            )?;
        }
        let inside = if point.place == EdgePosition::Doubtful { Value::Null } else { json!(true) };
        write!(out, ", \"edge\": {}, \"inside\": {inside}", point.place != EdgePosition::Interior)
    })?;
    json::list("unresolved", &solution.unresolved, out, |region, out| {
        write!(
            out,
            "\"box\": {}, \"reason\": {}",
            json!(region.cell.decimal()),
            json!(region.obstacle.reason())
        )?;
        write!(out, ", \"exists\": {}", region.existence.map_or(Value::Null, |_| json!(true)))?;
        region.existence.map(Existence::name).map_or(Ok(()), |proof| write!(out, ", \"proof\": \"{proof}\""))
    })?;
    if detail == Verbosity::Trace {
        let lines: Vec<_> = steps.iter().map(|step| format!("\n    {}", json!(step))).collect();
        write!(out, ",\n  \"steps\": [{}\n  ]", lines.join(","))?;
    }
    writeln!(out, "\n}}")
}

fn csv(solution: &RealSolution, detail: Verbosity, steps: &[Sides], out: &mut impl Write) -> io::Result<()> {
    if detail == Verbosity::Summary {
        return write_csv_summary(solution.is_complete(), &all_counts(solution), &[], out);
    }
    let mut rows = csv::Writer::from_writer(out);
    let mut row = |entry: &str, sides: &[[String; 2]], rest: [String; 6]| {
        write_row(
            &mut rows,
            [entry].into_iter().chain(sides.iter().flatten().chain(&rest).map(String::as_str)),
        )
    };
    let bounds = |name| ["lo", "hi"].map(|end| format!("{name}_{end}"));
    let headings = ["proof", "period", "kind", "cycle", "edge", "reason"].map(String::from);
    row("entry", &solution.problem.variables().iter().map(bounds).collect::<Sides>(), headings)?;
    for SimplePoint { sides, proof, orbit, place, .. } in &solution.points {
        let [period, kind, cycle] = orbit.map_or_else(Default::default, |orbit| {
            let cycle = orbit.cycle.map(|cycle| cycle.to_string()).unwrap_or_default();
            [orbit.period.to_string(), orbit.kind.name().into(), cycle]
        });
        let edge = (*place != EdgePosition::Interior).to_string();
        let reason = if *place == EdgePosition::Doubtful { DOUBT } else { "" };
        row("solution", sides, [proof.name().into(), period, kind, cycle, edge, reason.into()])?;
    }
    for region in &solution.unresolved {
        let rest = [region.existence.map_or("", Existence::name), "", "", "", "", region.obstacle.reason()];
        row("unresolved", &region.cell.decimal(), rest.map(String::from))?;
    }
    steps.iter().try_for_each(|step| row("step", step, Default::default()))?;
    rows.flush()
}
