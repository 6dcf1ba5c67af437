//! What the engine finds, before it is joined to the problem as it was typed.

use std::sync::Arc;

use super::journal::Journal;
use super::prove::{Cluster, Cycle};
use super::unresolved::Unresolved;
use crate::search::Tally;

#[derive(Clone, Debug, Default)]
pub struct Found {
    pub cycles: Vec<Cycle>,
    pub clusters: Vec<Cluster>,
    pub unresolved: Vec<Unresolved>,
    /// Every box evaluated, by level and verdict.
    pub tally: Tally,
    pub journal: Arc<Journal>,
}

impl Found {
    pub fn is_complete(&self) -> bool {
        self.unresolved.is_empty()
    }

    pub fn points(&self) -> u64 {
        self.cycles.iter().map(|cycle| cycle.period() as u64).sum()
    }

    /// The listed solutions, counted with multiplicity.
    pub fn counted(&self) -> u64 {
        self.points() + self.clusters.iter().map(|cluster| cluster.multiplicity() as u64).sum::<u64>()
    }

    pub fn absorb(&mut self, mut other: Self) {
        self.cycles.append(&mut other.cycles);
        self.clusters.append(&mut other.clusters);
        self.unresolved.append(&mut other.unresolved);
        self.tally.absorb(&other.tally);
    }
}
