//! The reports of `solve`.

pub mod csv;
pub mod json;
pub mod table;

use crate::cycles::Solution;

/// The same five counts in every format.
fn counts(solution: &Solution) -> [(&'static str, u64); 5] {
    [
        ("points", solution.points()),
        ("cycles", solution.cycles().len() as u64),
        ("clusters", solution.clusters().len() as u64),
        ("unresolved", solution.unresolved().len() as u64),
        ("boxes", solution.boxes()),
    ]
}
