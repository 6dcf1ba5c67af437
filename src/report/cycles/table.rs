//! The table for people.

use std::io::{self, Write};

use crate::cycles::{Solution, Visit};
use crate::report::stream::write_each;
use crate::report::write_reading;
use crate::words::grouped;

/// More unresolved boxes than this are only counted; JSON and CSV list them all.
const MOST_UNRESOLVED: usize = 20;

pub fn write(solution: &Solution, summary: bool, out: &mut impl Write) -> io::Result<()> {
    if !summary {
        write_reading(solution.problem().reading(), out)?;
        entries(solution, out)?;
    }
    let counts = super::counts(solution).map(|(name, count)| format!("{name}: {}", grouped(count)));
    writeln!(out, "{}\n{}.", counts.join("   "), solution.statement())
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
    for entry in solution.unresolved().iter().take(MOST_UNRESOLVED) {
        let place = match entry.beyond() {
            Some(radius) => format!("|z| ≥ {radius}, and ∞"),
            None => format!("Re {}, Im {}", entry.re().join(".."), entry.im().join("..")),
        };
        writeln!(out, "Unresolved ({}): {place}", entry.reason())?;
    }
    match solution.unresolved().len() {
        0 => Ok(()),
        1..=MOST_UNRESOLVED => writeln!(out),
        all => writeln!(out, "… and {} more, which --format json lists\n", all - MOST_UNRESOLVED),
    }
}
