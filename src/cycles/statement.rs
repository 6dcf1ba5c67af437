//! What was proved, in words.

use super::{Cluster, Cycle, Find, Kind, Period, Solution, Visit};
use crate::words::{count, grouped, listed};

/// Such as "one cluster of 2 solutions", if there are any.
fn clustered(clusters: &[&Cluster]) -> Option<String> {
    let solutions = grouped(clusters.iter().map(|cluster| cluster.multiplicity() as u64).sum());
    match clusters.len() {
        0 => None,
        1 => Some(format!("one cluster of {solutions} solutions")),
        many => Some(format!("{} of {solutions} solutions in all", count(many as u64, "cluster"))),
    }
}

const NEAR_THE_EDGE: &str = "too near the edge of the region to place";

/// The entries of a solution, by what they let a statement claim.
#[derive(Default)]
struct Claims<'a> {
    /// Cycles that are proved to be among those sought.
    found: u64,
    /// Their periods, each once, in order.
    periods: Vec<usize>,
    /// Cycles that are sought if they attract.
    of_undecided_kind: u64,
    /// Cycles that are sought if they visit the region.
    near_the_edge: u64,
    /// Clusters that are proved to be one point each, and so hide nothing.
    multiple_solutions: u64,
    /// Clusters that may hide cycles.
    clusters: Vec<&'a Cluster>,
    clusters_near_the_edge: Vec<&'a Cluster>,
}

impl<'a> Claims<'a> {
    fn of(solution: &'a Solution) -> Self {
        let mut claims = Self::default();
        for cycle in solution.cycles() {
            claims.add_cycle(cycle, solution.problem().request().find);
        }
        for cluster in solution.clusters() {
            if cluster.visit != Visit::Proved {
                claims.clusters_near_the_edge.push(cluster);
            } else if cluster.is_multiple_solution() {
                claims.multiple_solutions += 1;
            } else {
                claims.clusters.push(cluster);
            }
        }
        claims
    }

    fn add_cycle(&mut self, cycle: &Cycle, find: Find) {
        if cycle.visit != Visit::Proved {
            self.near_the_edge += 1;
        } else if find == Find::Attracting && cycle.kind() != Kind::Attracting {
            self.of_undecided_kind += 1;
        } else {
            self.found += 1;
            if self.periods.last() != Some(&cycle.period()) {
                self.periods.push(cycle.period());
            }
        }
    }

    /// The listed cycles that may or may not be among those sought.
    fn doubtful_cycles(&self) -> Vec<String> {
        let groups = [(self.of_undecided_kind, "of undecided kind"), (self.near_the_edge, NEAR_THE_EDGE)];
        let present = groups.into_iter().filter(|&(number, _)| number > 0);
        present.map(|(number, doubt)| format!("{} {doubt}", count(number, "cycle"))).collect()
    }

    fn doubtful_clusters(&self) -> Vec<String> {
        let near = clustered(&self.clusters_near_the_edge).map(|near| format!("{near}, {NEAR_THE_EDGE}"));
        clustered(&self.clusters).into_iter().chain(near).collect()
    }

    fn multiple(&self) -> Option<String> {
        (self.multiple_solutions > 0).then(|| count(self.multiple_solutions, "multiple solution"))
    }
}

impl Solution {
    /// One sentence, such as "Proved: exactly one attracting cycle of period dividing 3". It says
    /// "exactly" only if nothing that is listed could change the count.
    pub fn statement(&self) -> String {
        let claims = Claims::of(self);
        let noun = match self.problem().request().find {
            Find::All if self.found.clusters.is_empty() => "cycle",
            Find::All => "simple cycle",
            Find::Attracting => "attracting cycle",
        };
        let found = count(claims.found, noun);
        if self.is_complete() { self.theorem(&found, &claims) } else { self.so_far(found, &claims) }
    }

    fn theorem(&self, found: &str, claims: &Claims) -> String {
        let scope = self.scope(claims);
        let mut exceptions = claims.doubtful_cycles();
        exceptions.extend(claims.doubtful_clusters().iter().map(|clusters| format!("in {clusters}")));
        let exceptions = listed(&exceptions);
        let claim = match (claims.found, exceptions.is_empty()) {
            (0, true) => format!("{found}{scope}"),
            (_, true) => format!("exactly {found}{scope}"),
            (0, false) => format!("{found}{scope}, except perhaps {exceptions}"),
            (_, false) => format!("{found}{scope}, and no others except perhaps {exceptions}"),
        };
        let multiple = claims.multiple().map(|multiple| format!(", and {multiple}")).unwrap_or_default();
        format!("Proved: {claim}{multiple}{}", self.remark(claims))
    }

    fn so_far(&self, found: String, claims: &Claims) -> String {
        let mut entries = vec![found];
        entries.extend(claims.multiple());
        entries.extend(claims.doubtful_cycles());
        entries.extend(claims.doubtful_clusters());
        let mut reasons = Vec::new();
        for left in &self.found.unresolved {
            if !reasons.contains(&left.reason()) {
                reasons.push(left.reason());
            }
        }
        let left = count(self.found.unresolved.len() as u64, "box");
        let equation = &self.problem().equation;
        let share = if equation.counts_to_degree() {
            format!(
                ", which is {} of the {} solutions",
                grouped(self.found.counted()),
                grouped(equation.solutions())
            )
        } else {
            String::new()
        };
        format!(
            "Incomplete: {} found so far{share}; {left} unresolved ({})",
            listed(&entries),
            reasons.join("; ")
        )
    }

    fn scope(&self, claims: &Claims) -> String {
        let place = if self.problem().equation.region.is_some() { " through the region" } else { "" };
        let periods: Vec<_> = claims.periods.iter().map(|&period| grouped(period as u64)).collect();
        match self.problem().request().period {
            Period::Fixed(1) => format!(" of period 1{place}"),
            Period::Fixed(period) => format!(" of period dividing {}{place}", grouped(period.into())),
            Period::Auto => match periods.len() {
                0 => format!(" of any period{place}"),
                1 => format!("{place}, of period {}", periods[0]),
                _ => format!("{place}, of periods {}", listed(&periods)),
            },
        }
    }

    /// What a complete answer on the whole plane adds to its count.
    fn remark(&self, claims: &Claims) -> String {
        if self.problem().equation.counts_to_degree() {
            let counting = if self.found.clusters.is_empty() { "" } else { ", counting multiplicity" };
            let place = if self.problem().equation.map.is_on_sphere() { " on the sphere" } else { "" };
            return format!("; that is all {} solutions{place}{counting}", grouped(self.found.counted()));
        }
        let seeks_every_period = self.problem().request().period == Period::Auto;
        let is_all = seeks_every_period && self.problem().equation.region.is_none() && claims.found > 0;
        if is_all { "; no other attracting cycle exists" } else { "" }.into()
    }
}
