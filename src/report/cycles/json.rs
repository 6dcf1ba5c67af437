//! JSON, one entry to a line.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::Enclosure;
use crate::cycles::{Cluster, Cycle, Period, Problem, Solution, Visit};
use crate::report::FORMAT;
use crate::report::json::{close_summary, list, near_edge, open, proceed, region, sides, values};
use crate::search::Control;

pub fn write(solution: &Solution, summary: bool, out: &mut impl Write) -> io::Result<()> {
    write_under(&Control::new(), solution, summary, out)
}

impl Solution {
    /// The JSON report, unless `control` is halted first.
    pub(crate) fn json(&self, control: &Control) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        write_under(control, self, false, &mut text).ok()?;
        Some(text)
    }
}

fn write_under(
    control: &Control,
    solution: &Solution,
    summary: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    open(FORMAT, &problem(solution.problem()), solution.is_complete(), &super::counts(solution), out)?;
    if summary {
        return close_summary(out);
    }
    list("cycles", solution.cycles(), out, |entry, out| cycle(entry, control, out))?;
    list("clusters", solution.clusters(), out, cluster)?;
    list("unresolved", solution.unresolved(), out, |entry, out| {
        proceed(control)?;
        match entry.beyond() {
            Some(radius) => write!(out, "\"infinity\": true, \"beyond\": \"{radius}\"")?,
            None => sides(entry.re(), entry.im(), out)?,
        }
        write!(out, ", \"reason\": {}", Value::from(entry.reason()))
    })?;
    writeln!(out, "\n}}")
}

fn problem(problem: &Problem) -> Value {
    let request = problem.request();
    let mut stated = json!({
        "command": "solve",
        "formula": request.formula,
        "parameters": values(&request.parameters),
        "period": match request.period {
            Period::Auto => json!("auto"),
            Period::Fixed(period) => json!(period),
        },
        "find": request.find.name(),
        "tolerance": request.tolerance,
        "region": region(problem.equation.region.as_ref()),
        "method": request.method.name(),
    });
    match problem.function().gaussian_coefficients() {
        Some(coefficients) => {
            stated["coefficients"] =
                coefficients.iter().map(|a| json!([a.re.to_string(), a.im.to_string()])).collect()
        }
        None => stated["degree"] = json!(problem.function().degree()),
    }
    stated
}

fn cluster(cluster: &Cluster, out: &mut Vec<u8>) -> io::Result<()> {
    place(cluster.enclosure(), out)?;
    write!(out, ", \"multiplicity\": {}", cluster.multiplicity())?;
    if !cluster.enclosure().is_infinity()
        && let Some(point) = cluster.point.as_ref().and_then(|point| point.at.as_gaussian())
    {
        write!(out, ", \"point\": [\"{}\", \"{}\"]", point.re, point.im)?;
    }
    near_edge(cluster.visit == Visit::Undecided, out)
}

fn cycle(cycle: &Cycle, control: &Control, out: &mut Vec<u8>) -> io::Result<()> {
    let period = cycle.period();
    let kind = cycle.kind().name();
    let proof = cycle.proof().name();
    write!(
        out,
        "\"period\": {period}, \"kind\": \"{kind}\", \"proof\": \"{proof}\",\n      \"multiplier\": {{ "
    )?;
    sides(cycle.multiplier().re(), cycle.multiplier().im(), out)?;
    write!(out, " }},\n      \"points\": [")?;
    for (index, point) in cycle.points().iter().enumerate() {
        proceed(control)?;
        write!(out, "{}\n        {{ ", if index == 0 { "" } else { "," })?;
        place(point, out)?;
        if !point.is_infinity() {
            write!(out, ", \"real\": {}", json!(cycle.is_real(index)))?;
        }
        write!(out, " }}")?;
    }
    write!(out, " ]")?;
    near_edge(cycle.visit == Visit::Undecided, out)
}

fn place(set: &Enclosure, out: &mut Vec<u8>) -> io::Result<()> {
    if set.is_infinity() { write!(out, "\"infinity\": true") } else { sides(set.re(), set.im(), out) }
}
