//! Choices that change how a scene looks, and nothing of what it proves.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Appearance {
    pub boxes: BoxColours,
    pub shading: Shading,
    pub palette: Hues,
}

/// What the colour of a finished box tells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum BoxColours {
    /// The test that decided it
    #[default]
    Verdict,
    /// Its level in the recursion
    Depth,
    /// How many boxes lie around it
    Work,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Shading {
    /// By the estimated distance to the set
    #[default]
    Distance,
    /// By the smooth escape time
    Escape,
    /// In black, white and greys
    Print,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Hues {
    #[default]
    Ember,
    Moss,
    Dusk,
    /// For colour-blind readers
    Safe,
}
