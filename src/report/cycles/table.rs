//! The table for people.

use std::io::{self, Write};

use crate::cycles::{Solution, Visit};
use crate::report::stream::write_each;
use crate::report::{write_conclusion, write_reading, write_unresolved};

pub fn write(solution: &Solution, summary: bool, out: &mut impl Write) -> io::Result<()> {
    if !summary {
        write_reading(solution.problem().reading(), out)?;
        entries(solution, out)?;
    }
    write_conclusion(&super::counts(solution), &solution.statement(), out)
}

fn doubt(visit: Visit) -> &'static str {
    if visit == Visit::Undecided { "; it may just miss the region" } else { "" }
}

fn entries(solution: &Solution, out: &mut impl Write) -> io::Result<()> {
    write_each(solution.cycles(), out, |number, cycle, out| {
        let period = cycle.period();
        let kind = cycle.kind().name();
        let proof = cycle.proof().name();
        writeln!(out, "Cycle {}: period {period}, {kind}, proof: {proof}{}", number + 1, doubt(cycle.visit))?;
        writeln!(out, "  {:>10}  {}", "multiplier", cycle.multiplier())?;
        for (index, point) in cycle.points().iter().enumerate() {
            let real = if cycle.is_real(index) == Some(true) { "  real" } else { "" };
            writeln!(out, "  {:>10}  {point}{real}", format!("z{index}"))?;
        }
        writeln!(out)
    })?;
    for cluster in solution.clusters() {
        let count = cluster.multiplicity();
        let nature = if cluster.is_multiple_solution() {
            "they coincide, by exact arithmetic"
        } else {
            "they may or may not coincide"
        };
        let place = cluster.enclosure();
        writeln!(out, "Cluster of {count} solutions at {place}: {nature}{}\n", doubt(cluster.visit))?;
    }
    let unresolved = solution.unresolved().iter().map(|entry| {
        let place = match entry.beyond() {
            Some(radius) => format!("|z| ≥ {radius}, and ∞"),
            None => format!("Re {}, Im {}", entry.re().join(".."), entry.im().join("..")),
        };
        (place, entry.cause.reason())
    });
    write_unresolved(unresolved, out)
}
