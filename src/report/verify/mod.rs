//! Re-proves a JSON report from its text alone.
//!
//! Nothing here shares code with the search or its certificates: only the formula language and
//! whole-number arithmetic are common to both. docs/verify.md gives the argument.

mod cluster;
mod cycle;
mod decimal;
mod disc;
mod document;
mod exact;
mod map;
mod rectangle;
mod region;
#[cfg(test)]
mod tests;
mod whole;

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use self::document::{Report, StatedPeriod};
use self::map::Coefficients;
use self::region::Placed;
use crate::search::Control;

/// What a report was found to say, in sentences.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verification {
    pub proved: Vec<String>,
    /// Claims that only a new search could confirm, or that no precision tried could.
    pub unproved: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum VerifyError {
    /// The text is no report that this version can read.
    #[error("the report cannot be read: {0}")]
    Unreadable(String),
    /// `entry` is a path into the JSON, such as `cycles[2].points[0]`.
    #[error("the report is refused at {entry}: {reason}")]
    Refused { entry: String, reason: String },
    #[error("the report was not re-proved: {0}")]
    Unsupported(String),
    #[error("the report was not re-proved: the check was stopped")]
    Stopped,
}

fn refuse(entry: impl Into<String>, reason: impl Into<String>) -> VerifyError {
    VerifyError::Refused { entry: entry.into(), reason: reason.into() }
}

fn require(holds: bool, entry: &str, otherwise: &str) -> Result<(), VerifyError> {
    if holds { Ok(()) } else { Err(refuse(entry, otherwise)) }
}

fn proceed(control: &Control) -> Result<(), VerifyError> {
    control.proceed().ok_or(VerifyError::Stopped)
}

/// What every entry of one report is checked against.
struct Premises<'a> {
    report: &'a Report,
    coefficients: Coefficients,
    tolerance: rectangle::Fraction,
    region: Option<rectangle::Rectangle>,
    /// The report claims to list all solutions. If its disjoint boxes hold at least that many, none holds
    /// more than it says, so each entry need only show that its own exist.
    is_counted: bool,
    control: &'a Control,
}

/// Runs on the current rayon pool. Of several false entries, the first is named.
pub fn verify(text: &str, control: &Control) -> Result<Verification, VerifyError> {
    let report = &document::read(text, control)?;
    let (polynomial, formula) = whole::polynomial(&report.problem)?;
    let solutions = whole::solutions(&polynomial, &report.problem)?;
    let seeks_all = report.problem.find == document::StatedFind::All
        && report.problem.period != StatedPeriod::Auto
        && report.problem.region.is_none();
    let listed = whole::listed(report);
    let setting = Premises {
        report,
        tolerance: report.problem.tolerance()?,
        region: report.problem.region.as_ref().map(document::StatedRegion::rectangle),
        coefficients: Coefficients::new(polynomial),
        is_counted: (seeks_all && report.complete) || solutions == Some(listed),
        control,
    };

    let is_upright = |region: &rectangle::Rectangle| region.0.iter().all(|[lo, hi]| lo <= hi);
    let reason = "a lower bound is above its upper bound";
    require(setting.region.iter().all(is_upright), "problem.region", reason)?;

    let cycles = report.cycles.par_iter().enumerate().map(|(at, cycle)| cycle::check(&setting, at, cycle));
    let clusters = report.clusters.par_iter().enumerate().map(|(at, c)| cluster::check(&setting, at, c));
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
    if setting.is_counted && solutions != Some(listed) {
        let expected = solutions.map_or("far more".into(), |count| count.to_string());
        return Err(refuse("complete", format!("{listed} solutions are listed, but there are {expected}")));
    }
    Ok(whole::describe(&setting, formula, unplaced.into_inner()))
}

impl fmt::Display for Verification {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (title, claims) in [("Re-proved:", &self.proved), ("Not re-proved:", &self.unproved)] {
            if !claims.is_empty() {
                writeln!(out, "{title}")?;
            }
            claims.iter().try_for_each(|claim| writeln!(out, "  - {claim}"))?;
        }
        Ok(())
    }
}
