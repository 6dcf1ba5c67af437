//! What a search for parameters proves.

use std::sync::Arc;

use super::CentresProblem;
use crate::holomorphic::Enclosure;
use crate::number::Rect;
use crate::search::Tally;

/// A box that holds exactly `multiplicity` of the parameters sought, counted with multiplicity.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub enclosure: Enclosure,
    pub multiplicity: u8,
    pub is_real: Option<bool>,
    /// Whether it is too near the region's edge to tell on which side it lies.
    pub near_edge: bool,
}

impl Parameter {
    pub(super) fn conj(&self) -> Self {
        Self { enclosure: self.enclosure.conj(), ..*self }
    }
}

/// The boxes of its parameters and clusters are pairwise disjoint.
pub struct Centres {
    pub problem: Arc<CentresProblem>,
    /// The simple ones. Empty if they were only counted.
    pub parameters: Vec<Parameter>,
    pub clusters: Vec<Parameter>,
    /// Whatever is not listed lies in these boxes, each with its reason.
    pub unresolved: Vec<(Rect, &'static str)>,
    /// Of the simple ones, and of those among them that are proved real.
    pub count: u64,
    pub real: u64,
    /// Of the parameters and the clusters.
    pub near_edge: u64,
    pub tally: Tally,
}

impl Centres {
    pub fn is_complete(&self) -> bool {
        self.unresolved.is_empty()
    }

    /// How many the clusters hold.
    pub fn clustered(&self) -> u64 {
        self.clusters.iter().map(|cluster| u64::from(cluster.multiplicity)).sum()
    }
}

/// Drops the repeats among what the hard boxes found. Of two that meet, the one with more zeros holds the other's.
pub(super) fn distinct(found: Vec<Parameter>) -> Vec<Parameter> {
    let with_span = |parameter: Parameter| {
        let [span, _] = parameter.enclosure.surround().exact_sides();
        (span, parameter)
    };
    let mut found: Vec<_> = found.into_iter().map(with_span).collect();
    found.sort_by(|a, b| a.0.cmp(&b.0).then_with(|| a.1.enclosure.order(&b.1.enclosure)));
    let mut is_repeat = vec![false; found.len()];
    for (index, ([_, right], first)) in found.iter().enumerate() {
        for (later, (_, second)) in
            found.iter().enumerate().skip(index + 1).take_while(|(_, ([left, _], _))| left <= right)
        {
            if first.enclosure.is_near(&second.enclosure) {
                is_repeat[if second.multiplicity > first.multiplicity { index } else { later }] = true;
            }
        }
    }
    found
        .into_iter()
        .zip(is_repeat)
        .filter(|(_, is_repeat)| !is_repeat)
        .map(|((_, parameter), _)| parameter)
        .collect()
}
