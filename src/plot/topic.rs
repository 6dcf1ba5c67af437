//! Which plot is shown.

use super::sweep::Varied;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    #[default]
    Levels,
    BoxesByPeriod,
    TimeByPeriod,
    BoxesByTolerance,
    TimeByTolerance,
    Convergence,
    Multipliers,
}

pub const TOPICS: [(Topic, &str); 7] = [
    (Topic::Levels, "Boxes per level"),
    (Topic::BoxesByPeriod, "Boxes against period"),
    (Topic::TimeByPeriod, "Time against period"),
    (Topic::BoxesByTolerance, "Boxes against tolerance"),
    (Topic::TimeByTolerance, "Time against tolerance"),
    (Topic::Convergence, "Convergence"),
    (Topic::Multipliers, "Multipliers"),
];

impl Topic {
    pub fn title(self) -> &'static str {
        TOPICS[self as usize].1
    }

    pub fn varied(self) -> Option<Varied> {
        match self {
            Self::BoxesByPeriod | Self::TimeByPeriod => Some(Varied::Period),
            Self::BoxesByTolerance | Self::TimeByTolerance => Some(Varied::Tolerance),
            _ => None,
        }
    }
}
