//! A report of `centres` as a whole: its family, its counts, and that nothing is missing.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Deserialize;

use super::centre::ParameterPremises;
use super::decimal::Side;
use super::disjoint::require_disjoint;
use super::document::{self, StatedRegion};
use super::outcome::{Verification, VerifyError, check_complete, refuse, require, require_counts};
use super::rectangle::{INVERTED, Rectangle, is_inverted};
use crate::formula::{CriticalOrbit, FamilyText, Polynomial, PolynomialFamily};
use crate::search::Control;

#[derive(Deserialize)]
pub struct CentresReport {
    problem: StatedFamily,
    complete: bool,
    counts: ParameterCounts,
    parameters: Vec<ListedParameter>,
    clusters: Vec<ListedParameter>,
    unresolved: Vec<ListedParameter>,
}

#[derive(Deserialize)]
struct StatedFamily {
    formula: String,
    parameters: BTreeMap<String, String>,
    vary: String,
    critical: Option<String>,
    period: u32,
    preperiod: u32,
    tolerance: String,
    region: Option<StatedRegion>,
}

#[derive(Deserialize)]
struct ParameterCounts {
    parameters: usize,
    real: usize,
    clusters: usize,
    unresolved: usize,
}

#[derive(Deserialize)]
pub struct ListedParameter {
    pub re: Side,
    pub im: Side,
    pub real: Option<bool>,
    /// Only a cluster has one.
    pub multiplicity: Option<u8>,
    #[serde(default)]
    pub near_edge: bool,
}

/// The longest orbit that a report may ask about.
const MOST_STEPS: u32 = 100_000;

impl StatedFamily {
    /// The family, its critical point, and how many parameters the whole plane has if that is known.
    fn read(&self) -> Result<(PolynomialFamily, Polynomial, Option<u64>), VerifyError> {
        let unreadable =
            |field: &str, cause: String| VerifyError::Unreadable(format!("problem.{field}: {cause}"));
        if self.period == 0 || self.preperiod.saturating_add(self.period) > MOST_STEPS {
            return Err(unreadable(
                "period",
                format!("it must be at least 1, and with the preperiod at most {MOST_STEPS}"),
            ));
        }
        let text = FamilyText {
            formula: self.formula.clone(),
            parameters: self.parameters.clone().into_iter().collect(),
            vary: Some(self.vary.clone()),
        };
        let family = text.read().map_err(|misreading| unreadable("formula", misreading.error.to_string()))?;
        let sole = family.exact.sole_critical_point();
        // A constant map has the preperiod 1, and the count leaves those out.
        let has_constant_members =
            self.preperiod == 1 && self.period == 1 && family.exact.leading().degree() > 0;
        let is_countable = self.preperiod == 0 || sole.is_some() && !has_constant_members;
        let critical = match &self.critical {
            Some(text) => {
                family.critical_point(text).map_err(|error| refuse("problem.critical", error.to_string()))?
            }
            None => {
                sole.ok_or_else(|| refuse("problem.critical", "the family has several critical points"))?
            }
        };
        let expected = if is_countable {
            CriticalOrbit::new(&family.exact, &critical).count(self.preperiod, self.period)
        } else {
            None
        };
        Ok((family.exact, critical, expected))
    }
}

pub fn verify(report: &CentresReport, control: &Control) -> Result<Verification, VerifyError> {
    let CentresReport { problem, parameters, clusters, .. } = report;
    let (family, critical, expected) = problem.read()?;
    let listed = parameters.len() as u64
        + clusters.iter().filter_map(|cluster| cluster.multiplicity).map(u64::from).sum::<u64>();
    let is_counted = expected == Some(listed);
    let premises = ParameterPremises {
        is_real: family.is_real() && critical.is_real(),
        polynomials: family.coefficients.into_iter().chain([critical]).collect(),
        rounded: Default::default(),
        preperiod: problem.preperiod as usize,
        period: problem.period as usize,
        tolerance: document::tolerance(&problem.tolerance)?,
        region: problem.region.as_ref().map(StatedRegion::rectangle),
        is_counted,
        control,
    };

    require(premises.region.iter().all(Rectangle::is_upright), "problem.region", INVERTED)?;
    if let Some(at) = report.unresolved.iter().position(|left| is_inverted(&left.re, &left.im)) {
        return Err(refuse(format!("unresolved[{at}]"), INVERTED));
    }

    let entries: Vec<_> = parameters.iter().chain(clusters).collect();
    let name = |at: usize| match at.checked_sub(parameters.len()) {
        None => format!("parameters[{at}]"),
        Some(at) => format!("clusters[{at}]"),
    };
    let check = |(at, entry): (usize, &&ListedParameter)| {
        let is_in_its_list = if at < parameters.len() {
            entry.multiplicity.is_none()
        } else {
            entry.multiplicity >= Some(2) && entry.real.is_none()
        };
        require(
            is_in_its_list,
            &name(at),
            "a cluster has a multiplicity of 2 or more and no `real`, and a parameter has no multiplicity",
        )?;
        premises.check(entry, &name(at))
    };
    if let Some(failure) = entries.par_iter().enumerate().map(check).find_map_first(Result::err) {
        return Err(failure);
    }
    let boxes = entries.iter().enumerate().map(|(at, entry)| (&entry.re, &entry.im, (at, None)));
    require_disjoint(boxes.collect(), |(at, _)| name(at), control)?;
    check_counts(report)?;
    if report.complete
        && problem.region.is_none()
        && !is_counted
        && let Some(expected) = expected
    {
        return Err(refuse("complete", format!("{listed} parameters are listed, but there are {expected}")));
    }
    Ok(describe(report, is_counted.then_some(listed)))
}

fn check_counts(report: &CentresReport) -> Result<(), VerifyError> {
    let real = report.parameters.iter().filter(|parameter| parameter.real == Some(true)).count();
    require_counts(&[
        ("parameters", report.counts.parameters, report.parameters.len()),
        ("real", report.counts.real, real),
        ("clusters", report.counts.clusters, report.clusters.len()),
        ("unresolved", report.counts.unresolved, report.unresolved.len()),
    ])?;
    check_complete(report.complete, report.unresolved.len())
}

fn describe(report: &CentresReport, counted: Option<u64>) -> Verification {
    let StatedFamily { period, preperiod, region, .. } = &report.problem;
    let mut proved = vec!["the point whose orbit is followed is critical".to_owned()];
    let mut unproved = Vec::new();
    let condition = format!("preperiod {preperiod} and period {period}");
    if !report.parameters.is_empty() {
        proved.push(format!(
            "each parameter’s box ({}) holds exactly one with {condition}, a simple one",
            report.parameters.len()
        ));
        proved.push("the parameters marked real are real, and those marked not real are not".into());
    }
    if !report.clusters.is_empty() {
        proved.push(format!(
            "each cluster’s box ({}) holds exactly its multiplicity of parameters with {condition}",
            report.clusters.len()
        ));
    }
    let near_edge = report.parameters.iter().chain(&report.clusters).filter(|entry| entry.near_edge).count();
    if region.is_some() {
        proved.push("each lies in the region, unless it is marked as near the edge".into());
    }
    if near_edge > 0 {
        unproved.push(format!("that those near the region’s edge ({near_edge}) lie in it"));
    }
    proved.push("the boxes are disjoint and within the tolerance".into());
    proved.push("the counts match the lists".into());
    match counted {
        Some(all) => {
            proved.push(format!("nothing is missing: the boxes hold as many as the degree allows ({all})"))
        }
        None if report.complete => {
            unproved.push("completeness: that none is missing; only a new search shows that".into())
        }
        None => unproved.push("that the unresolved boxes account for everything that is not listed".into()),
    }
    Verification { proved, unproved }
}
