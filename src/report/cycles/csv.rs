//! CSV. Every cell is a number or a fixed word: nothing that a user typed reaches a spreadsheet.

use std::io::{self, Write};

use crate::Enclosure;
use crate::cycles::{Solution, Visit};
use crate::report::stream::write_each;
use crate::report::write_csv_summary;

const HEADER: &str = "entry,cycle,period,index,kind,proof,re_lo,re_hi,im_lo,im_hi,real,multiplier_re_lo,\
                      multiplier_re_hi,multiplier_im_lo,multiplier_im_hi,multiplicity,reason,coincide,\
                      near_edge";

pub fn write(solution: &Solution, summary: bool, out: &mut impl Write) -> io::Result<()> {
    if summary {
        return write_csv_summary(solution.is_complete(), &super::counts(solution), &[], out);
    }
    writeln!(out, "{HEADER}")?;
    write_each(solution.cycles(), out, |number, cycle, out| {
        let number = number + 1;
        let period = cycle.period();
        let kind = cycle.kind().name();
        let proof = cycle.proof().name();
        let multiplier = sides(cycle.multiplier().re(), cycle.multiplier().im());
        let near_edge = flag(cycle.visit == Visit::Undecided);
        cycle.points().iter().enumerate().try_for_each(|(index, point)| {
            let real = cycle.is_real(index).map_or("", |real| if real { "true" } else { "false" });
            let point = place(point);
            writeln!(
                out,
                "point,{number},{period},{index},{kind},{proof},{point},{real},{multiplier},,,,{near_edge}"
            )
        })
    })?;
    for cluster in solution.clusters() {
        let place = place(cluster.enclosure());
        let coincide = flag(cluster.is_multiple_solution());
        let near_edge = flag(cluster.visit == Visit::Undecided);
        writeln!(out, "cluster,,,,,,{place},,,,,,{},,{coincide},{near_edge}", cluster.multiplicity())?;
    }
    for entry in solution.unresolved() {
        writeln!(out, "unresolved,,,,,,{},,,,,,,{},,", sides(entry.re(), entry.im()), entry.reason())?;
    }
    Ok(())
}

/// An empty cell claims nothing.
fn flag(holds: bool) -> &'static str {
    if holds { "true" } else { "" }
}

/// Infinity has `inf` in all four cells.
fn place(set: &Enclosure) -> String {
    if set.is_infinity() { ["inf"; 4].join(",") } else { sides(set.re(), set.im()) }
}

fn sides([a, b]: [String; 2], [c, d]: [String; 2]) -> String {
    format!("{a},{b},{c},{d}")
}
