//! The claims about a report as a whole: its polynomial, disjointness and the counts.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use rayon::prelude::*;

use super::document::{Find, Kind, Period, Problem, Report};
use super::{Failure, Setting, Verification, refuse, require};
use crate::formula::{self, Family, Polynomial};
use crate::number::Gaussian;

/// The polynomial that the formula spells, which must be the one that the coefficients give.
pub fn polynomial(problem: &Problem) -> Result<Polynomial, Failure> {
    let unreadable = |field: &str, error| Failure::Unreadable(format!("problem.{field}: {error}"));
    let names: Vec<String> = problem.parameters.keys().cloned().collect();
    let family =
        Family::parse_with(&problem.formula, &names).map_err(|error| unreadable("formula", error))?;
    let used = problem.parameters.iter().filter(|(name, _)| family.parameters().contains(name));
    let values = used.map(|(name, text)| Ok((name.clone(), formula::constant(text)?)));
    let values =
        values.collect::<formula::Result<Vec<_>>>().map_err(|error| unreadable("parameters", error))?;
    let polynomial = family.polynomial(&values).map_err(|error| unreadable("formula", error))?;

    let (expected, stated) = (polynomial.coefficients(), &problem.coefficients);
    let agree = expected.len() == stated.len()
        && expected
            .iter()
            .zip(stated)
            .all(|(a, [re, im])| *a.re.as_relaxed() == re.exact() && *a.im.as_relaxed() == im.exact());
    require(agree, "problem.coefficients", "they are not those of the formula")?;
    Ok(polynomial)
}

/// How many solutions f^n(z) = z has, with multiplicity, if that is known and fits in a number.
pub fn solutions(f: &Polynomial, problem: &Problem) -> Result<Option<u64>, Failure> {
    Ok(match (f.coefficients(), problem.period) {
        ([_], _) => Some(1),
        ([b, a], _) if *a == Gaussian::ONE && !b.is_zero() => Some(0),
        ([_, a], Period::Fixed(n)) => {
            // The only roots of unity with rational parts are the fourth ones.
            let power = |k| (0..k).fold(Gaussian::ONE, |power, _| &power * a);
            let is_identity = power(4) == Gaussian::ONE && power(n % 4) == Gaussian::ONE;
            require(!is_identity, "problem", "this iterate is the identity, so every point is a solution")?;
            Some(1)
        }
        (_, Period::Fixed(n)) => (f.degree() as u64).checked_pow(n),
        (_, Period::Auto) => None,
    })
}

fn points(report: &Report) -> usize {
    report.cycles.iter().map(|cycle| cycle.points.len()).sum()
}

/// The solutions that the report claims to have found, with multiplicity.
pub fn listed(report: &Report) -> u64 {
    points(report) as u64 + report.clusters.iter().map(|cluster| u64::from(cluster.multiplicity)).sum::<u64>()
}

/// Sweeps a vertical line from left to right. The boxes that it crosses are disjoint so far, so they are
/// ordered by height, and a new one can meet only the last that starts below its top.
pub fn check_disjoint(report: &Report) -> Result<(), Failure> {
    let cycles = report.cycles.iter().enumerate();
    let points = cycles.flat_map(|(at, cycle)| {
        cycle.points.iter().enumerate().map(move |(k, p)| (&p.re, &p.im, (at, Some(k))))
    });
    let clusters =
        report.clusters.iter().enumerate().map(|(at, cluster)| (&cluster.re, &cluster.im, (at, None)));
    let mut boxes: Vec<_> = points.chain(clusters).collect();
    boxes.par_sort_by_key(|&(re, ..)| &re[0]);
    let name = |place| match place {
        (at, Some(k)) => format!("cycles[{at}].points[{k}]"),
        (at, None) => format!("clusters[{at}]"),
    };

    let (mut crossed, mut exits) = (BTreeMap::new(), BinaryHeap::new());
    for ([left, right], [bottom, top], place) in boxes {
        while let Some(&Reverse((_, key))) = exits.peek().filter(|Reverse((exit, _))| *exit < left) {
            crossed.remove(key);
            exits.pop();
        }
        if let Some((_, &(other_top, other))) = crossed.range::<&_, _>(..=top).next_back()
            && other_top >= bottom
        {
            return Err(refuse(name(place), format!("this box meets {}", name(other))));
        }
        crossed.insert(bottom, (top, place));
        exits.push(Reverse((right, bottom)));
    }
    Ok(())
}

pub fn check_counts(report: &Report) -> Result<(), Failure> {
    let counts = &report.counts;
    for (field, stated, listed) in [
        ("points", counts.points, points(report)),
        ("cycles", counts.cycles, report.cycles.len()),
        ("clusters", counts.clusters, report.clusters.len()),
        ("unresolved", counts.unresolved, report.unresolved.len()),
    ] {
        require(
            stated == listed,
            &format!("counts.{field}"),
            &format!("it says {stated}, but {listed} are listed"),
        )?;
    }
    if let Some(at) = report.unresolved.iter().position(|b| b.re[0] > b.re[1] || b.im[0] > b.im[1]) {
        return Err(refuse(format!("unresolved[{at}]"), "a lower bound is above its upper bound"));
    }
    let reason = "a report is complete exactly when it lists no unresolved box";
    require(report.complete == report.unresolved.is_empty(), "complete", reason)
}

/// What has been shown once every check has passed.
pub fn describe(setting: &Setting) -> Verification {
    let (report, degree) = (setting.report, setting.coefficients.exact.degree());
    let (cycles, clusters) = (report.cycles.len(), report.clusters.len());
    let mut proved = vec!["the coefficients are those of the formula".to_owned()];
    if cycles > 0 {
        proved
            .push(format!("each point's box ({}) holds exactly one solution, a simple one", points(report)));
        proved.push(format!("each cycle ({cycles}) has its orbit order, least period, multiplier and kind"));
        proved.push("the points marked real are real, and those marked not real are not".into());
    }
    if cycles > 0 && setting.region.is_some() {
        proved.push("each cycle has a box that meets the region".into());
    }
    if clusters > 0 {
        proved.push(format!("each cluster's box ({clusters}) holds exactly its multiplicity of solutions"));
    }
    proved.push("the boxes are disjoint and within the tolerance, and the counts match the lists".into());

    let attracting = report.cycles.iter().filter(|cycle| cycle.kind == Kind::Attracting).count();
    let seeks_attracting = report.problem.find == Find::Attracting;
    let mut unproved = Vec::new();
    if setting.is_counted {
        proved.push(format!("nothing is missing: the boxes hold all solutions ({})", listed(report)));
    } else if seeks_attracting && attracting == degree.saturating_sub(1).max(1) {
        proved.push(format!("nothing is missing: degree {degree} allows no more attracting cycles (Fatou)"));
    } else if !report.complete {
        unproved.push("that every other solution sought lies in an unresolved box".into());
    } else {
        let sought = if seeks_attracting { "attracting cycle" } else { "cycle" };
        let place = if setting.region.is_some() { " through the region" } else { "" };
        unproved
            .push(format!("completeness: that no {sought}{place} is missing; only a new search shows that"));
    }
    Verification { proved, unproved }
}
