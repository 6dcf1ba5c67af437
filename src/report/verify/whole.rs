//! The claims about a report as a whole: its map, disjointness and the counts.

use super::constants;
use super::decimal::Quotient;
use super::disjoint::{IndexedBox, require_disjoint};
use super::document::{Report, StatedFind, StatedKind, StatedPeriod, StatedProblem};
use super::entry::Premises;
use super::outcome::{Verification, VerifyError, check_complete, proceed, refuse, require, require_counts};
use super::rectangle::{INVERTED, is_inverted};
use crate::formula::{Family, Misreading, Polynomial, RationalFunction, SourceText, limits};
use crate::number::{ClosedForm, Gaussian};
use crate::search::Control;

/// The map that the report's formula spells, which must have the coefficients or the degree that it states. An
/// earlier release may have taken a formula that is ambiguous; that is said too, and the coefficients then stand alone.
pub fn map(problem: &StatedProblem) -> Result<(RationalFunction, Formula), VerifyError> {
    let coefficient =
        |[re, im]: &[Quotient; 2]| Gaussian { re: re.exact().canonicalize(), im: im.exact().canonicalize() };
    let values: Vec<_> = problem.parameters.clone().into_iter().collect();
    let stated = problem.coefficients.as_deref().unwrap_or_default();
    match Family::read(&problem.formula, &values).and_then(|family| family.map()) {
        Ok(map) => {
            let agrees = |(a, [re, im]): (&&Gaussian, &[Quotient; 2])| {
                *a.re.as_relaxed() == re.exact() && *a.im.as_relaxed() == im.exact()
            };
            let expected = map.gaussian_coefficients().unwrap_or_default();
            let agree = expected.len() == stated.len() && expected.iter().zip(stated).all(agrees);
            require(agree, "problem.coefficients", "they are not those of the formula")?;
            require(
                problem.degree.is_none_or(|degree| degree == map.degree()),
                "problem.degree",
                "it is not that of the formula",
            )?;
            Ok((map, Formula::Agrees))
        }
        Err(Misreading { error, .. })
            if error.is_ambiguous && (1..=limits::DEGREE + 1).contains(&stated.len()) =>
        {
            Ok((Polynomial::new(stated.iter().map(coefficient).collect()).into(), Formula::Ambiguous))
        }
        Err(Misreading { text, error }) => {
            let field = if text == SourceText::Formula { "formula" } else { "parameters" };
            Err(VerifyError::Unreadable(format!("problem.{field}: {error}")))
        }
    }
}

/// How the report's formula stands to its coefficients.
#[derive(Clone, Copy)]
pub enum Formula {
    Agrees,
    Ambiguous,
}

/// How many solutions f^n(z) = z has, with multiplicity, if that is known and fits in a number. For degree 1 this
/// supposes that f^n is not the identity, which the check of a fixed point then proves.
pub fn solutions(f: &RationalFunction, problem: &StatedProblem) -> Result<Option<u64>, VerifyError> {
    let at_infinity = u64::from(!f.is_polynomial());
    Ok(match (f.numerator.coefficients(), problem.period) {
        ([_], _) if f.is_polynomial() => Some(1),
        ([b, a], _) if f.is_polynomial() && (a - &ClosedForm::ONE).is_zero() => {
            let is_translation = constants::enclose(b, 8192).is_some_and(|b| b.excludes_zero());
            require(
                is_translation || problem.period == StatedPeriod::Auto,
                "problem",
                "this iterate is the identity, so every point is a solution",
            )?;
            is_translation.then_some(0)
        }
        (_, StatedPeriod::Fixed(n)) => {
            (f.degree() as u64).checked_pow(n).and_then(|power| power.checked_add(at_infinity))
        }
        (_, StatedPeriod::Auto) => None,
    })
}

/// Infinity is a point only on the sphere, and no box holds it, so it is listed at most once.
pub fn check_infinity(premises: &Premises) -> Result<(), VerifyError> {
    let report = premises.report;
    let points = report.cycles.iter().flat_map(|cycle| &cycle.points).filter(|point| point.sides().is_none());
    let listed = points.count() + report.clusters.iter().filter(|cluster| cluster.sides().is_none()).count();
    require(
        listed == 0 || !premises.coefficients.exact.is_polynomial(),
        "cycles",
        "a polynomial’s report leaves infinity out",
    )?;
    require(listed <= 1, "cycles", "infinity is listed more than once")
}

fn points(report: &Report) -> usize {
    report.cycles.iter().map(|cycle| cycle.points.len()).sum()
}

/// The solutions that the report claims to have found, with multiplicity.
pub fn listed(report: &Report) -> u64 {
    points(report) as u64 + report.clusters.iter().map(|cluster| u64::from(cluster.multiplicity)).sum::<u64>()
}

pub fn check_disjoint(report: &Report, control: &Control) -> Result<(), VerifyError> {
    let mut boxes: Vec<IndexedBox> = Vec::new();
    for (at, cycle) in report.cycles.iter().enumerate() {
        proceed(control)?;
        for (k, point) in cycle.points.iter().enumerate() {
            boxes.extend(point.sides().map(|(re, im)| (re, im, (at, Some(k)))));
        }
    }
    for (at, cluster) in report.clusters.iter().enumerate() {
        boxes.extend(cluster.sides().map(|(re, im)| (re, im, (at, None))));
    }
    let name = |place| match place {
        (at, Some(k)) => format!("cycles[{at}].points[{k}]"),
        (at, None) => format!("clusters[{at}]"),
    };
    require_disjoint(boxes, name, control)
}

pub fn check_counts(report: &Report) -> Result<(), VerifyError> {
    let counts = &report.counts;
    require_counts(&[
        ("points", counts.points, points(report)),
        ("cycles", counts.cycles, report.cycles.len()),
        ("clusters", counts.clusters, report.clusters.len()),
        ("unresolved", counts.unresolved, report.unresolved.len()),
    ])?;
    let mut sides = report.unresolved.iter().map(|left| left.sides());
    if let Some(at) = sides.position(|sides| sides.is_some_and(|(re, im)| is_inverted(re, im))) {
        return Err(refuse(format!("unresolved[{at}]"), INVERTED));
    }
    check_complete(report.complete, report.unresolved.len())
}

/// What has been shown once every check has passed. `unplaced` entries may just miss the region.
pub fn describe(premises: &Premises, formula: Formula, unplaced: usize) -> Verification {
    let report = premises.report;
    let degree = premises.coefficients.exact.degree();
    let cycles = report.cycles.len();
    let clusters = report.clusters.len();
    let mut proved = Vec::new();
    let mut unproved = Vec::new();
    match formula {
        Formula::Agrees if report.problem.coefficients.is_none() => {
            proved.push(format!("the map is that of the formula, of degree {degree}"))
        }
        Formula::Agrees => proved.push("the coefficients are those of the formula".to_owned()),
        Formula::Ambiguous => {
            unproved.push("that the coefficients are those of the formula, which is ambiguous".to_owned())
        }
    }
    if cycles > 0 {
        let undecided = report.cycles.iter().filter(|cycle| cycle.kind == StatedKind::Undecided).count();
        let apart =
            if undecided > 0 { format!(", unless that is undecided ({undecided})") } else { String::new() };
        proved
            .push(format!("each point's box ({}) holds exactly one solution, a simple one", points(report)));
        proved.push(format!(
            "each cycle ({cycles}) has its orbit order, least period, multiplier and kind{apart}"
        ));
        proved.push("the points marked real are real, and those marked not real are not".into());
    }
    if clusters > 0 {
        proved.push(format!("each cluster's box ({clusters}) holds exactly its multiplicity of solutions"));
    }
    let multiple =
        report.clusters.iter().filter(|cluster| cluster.point.is_some() || cluster.sides().is_none()).count();
    if multiple > 0 {
        proved
            .push(format!("in each cluster with an exact point ({multiple}), the solutions coincide there"));
    }
    if premises.region.is_some() && cycles + clusters > unplaced {
        let which = if unplaced > 0 {
            "the cycles and clusters clear of its edge"
        } else {
            "all cycles and clusters"
        };
        proved.push(format!("the region is visited by {which} ({})", cycles + clusters - unplaced));
    }
    if unplaced > 0 {
        unproved.push(format!(
            "that the region is visited by the cycles and clusters near its edge ({unplaced})"
        ));
    }
    proved.push("the boxes of points and clusters are disjoint and within the tolerance".into());
    proved.push("the counts match the lists".into());

    let attracting = report.cycles.iter().filter(|cycle| cycle.kind == StatedKind::Attracting).count();
    let seeks_attracting = report.problem.find == StatedFind::Attracting;
    let critical_points =
        degree.saturating_sub(1) * if premises.coefficients.exact.is_polynomial() { 1 } else { 2 };
    if premises.is_counted {
        proved.push(format!("nothing is missing: the boxes hold all solutions ({})", listed(report)));
    } else if seeks_attracting && attracting == critical_points.max(1) {
        proved.push(format!("nothing is missing: degree {degree} allows no more attracting cycles (Fatou)"));
    } else if !report.complete {
        unproved.push("that the unresolved boxes account for everything that is not listed".into());
    } else {
        let sought = if seeks_attracting { "attracting cycle" } else { "cycle" };
        let place = if premises.region.is_some() { " through the region" } else { "" };
        unproved
            .push(format!("completeness: that no {sought}{place} is missing; only a new search shows that"));
    }
    Verification { proved, unproved }
}
