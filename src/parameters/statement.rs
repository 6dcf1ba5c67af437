//! What a search for parameters has proved, in one sentence.

use super::Centres;
use crate::words::{count, grouped, number};

impl Centres {
    pub fn statement(&self) -> String {
        let problem = &self.problem;
        let condition = problem.condition();
        let simple = if self.clusters.is_empty() { "" } else { "simple " };
        let mut found = format!(
            "{} of {}",
            count(self.count, &format!("{simple}{}", condition.noun())),
            condition.words()
        );
        if problem.is_real && self.count > 0 {
            found +=
                &format!(" ({} real)", if self.real == 0 { "none".to_owned() } else { number(self.real) });
        }
        if !self.clusters.is_empty() {
            found += &format!(
                ", and {} in {} (counting multiplicity)",
                grouped(self.clustered()),
                count(self.clusters.len() as u64, "cluster")
            );
        }
        if let Some(point) = &problem.chosen {
            found += &format!(" for the critical point {point}");
        }
        if let Some((_, reason)) = self.unresolved.first() {
            return format!(
                "Incomplete: {found} found so far; {} unresolved ({reason})",
                count(self.unresolved.len() as u64, "box")
            );
        }
        let exactly = if self.count > 0 { "exactly " } else { "" };
        match (&problem.region, self.near_edge) {
            (None, _) => format!("Proved: {exactly}{found} in the whole plane"),
            (Some(_), 0) => format!("Proved: {exactly}{found} in the region"),
            (Some(_), doubtful) => format!(
                "Proved: the region holds no more than {found}; {} too near its edge to place",
                match doubtful {
                    1 => "one is".to_owned(),
                    _ => format!("{} are", grouped(doubtful)),
                }
            ),
        }
    }
}
