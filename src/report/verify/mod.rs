//! Re-proves a JSON report from its text alone.
//!
//! It shares with the search only whole-number arithmetic and the formula language, whose exact algebra also counts a
//! family's centres. docs/verify.md gives the argument.

mod centre;
mod centres;
mod cluster;
mod constants;
mod cycle;
mod decimal;
mod disc;
mod disjoint;
mod document;
mod effort;
mod entry;
mod exact;
mod outcome;
mod rectangle;
mod region;
mod series;
#[cfg(test)]
mod tests;
mod whole;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use self::document::{Document, StatedPeriod};
use self::entry::{Coefficients, Premises};
pub use self::outcome::{Verification, VerifyError};
use self::outcome::{refuse, require};
use self::rectangle::{INVERTED, Rectangle};
use self::region::Placed;
use crate::search::Control;

/// Runs on the current rayon pool. Of several false entries, the first is named.
pub fn verify(text: &str, control: &Control) -> Result<Verification, VerifyError> {
    match document::read(text, control)? {
        Document::Cycles(report) => verify_cycles(&report, control),
        Document::Centres(report) => centres::verify(&report, control),
    }
}

fn verify_cycles(report: &document::Report, control: &Control) -> Result<Verification, VerifyError> {
    let (map, formula) = whole::map(&report.problem)?;
    let solutions = whole::solutions(&map, &report.problem)?;
    let seeks_all = report.problem.find == document::StatedFind::All
        && report.problem.period != StatedPeriod::Auto
        && report.problem.region.is_none();
    let listed = whole::listed(report);
    let premises = Premises {
        report,
        tolerance: document::tolerance(&report.problem.tolerance)?,
        region: report.problem.region.as_ref().map(document::StatedRegion::rectangle),
        coefficients: Coefficients::new(map),
        is_counted: (seeks_all && report.complete) || solutions == Some(listed),
        control,
    };

    require(premises.region.iter().all(Rectangle::is_upright), "problem.region", INVERTED)?;

    whole::check_infinity(&premises)?;
    let cycles = report.cycles.par_iter().enumerate().map(|(at, cycle)| cycle::check(&premises, at, cycle));
    let clusters = report.clusters.par_iter().enumerate().map(|(at, c)| cluster::check(&premises, at, c));
    let unplaced = AtomicUsize::new(0);
    let tallied = cycles.chain(clusters).inspect(|outcome| {
        if *outcome == Ok(Placed::Perhaps) {
            unplaced.fetch_add(1, Relaxed);
        }
    });
    if let Some(failure) = tallied.find_map_first(Result::err) {
        return Err(failure);
    }
    whole::check_disjoint(report, control)?;
    whole::check_counts(report)?;
    if premises.is_counted && solutions != Some(listed) {
        let expected = solutions.map_or("far more".into(), |count| count.to_string());
        return Err(refuse("complete", format!("{listed} solutions are listed, but there are {expected}")));
    }
    Ok(whole::describe(&premises, formula, unplaced.into_inner()))
}
