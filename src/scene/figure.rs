//! The part of a scene that only exports use.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::PlaneName;

/// The longest side of an exported picture, in pixels.
pub const LARGEST_SIDE: u32 = 16_384;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub planes: Planes,
    pub size: PictureSize,
    pub caption: bool,
    pub legend: bool,
}

impl Default for Figure {
    fn default() -> Self {
        let size = PictureSize([1920, 1080]);
        Self { planes: Planes::Dynamical, size, caption: true, legend: true }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Planes {
    Dynamical,
    Parameter,
    Both,
}

/// Width and height in pixels, each from 1 to `LARGEST_SIDE`. Written `1920x1080`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct PictureSize([u32; 2]);

impl PictureSize {
    /// The nearest size that is allowed.
    pub fn clamped(sides: [u32; 2]) -> Self {
        Self(sides.map(|side| side.clamp(1, LARGEST_SIDE)))
    }

    pub fn sides(self) -> [u32; 2] {
        self.0
    }
}

impl FromStr for PictureSize {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let shape =
            || format!("`{text}` is not a size; write the width and height in pixels, as in 1920x1080");
        let side = |digits: &str| {
            if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(shape());
            }
            digits.parse().ok().filter(|side| (1..=LARGEST_SIDE).contains(side)).ok_or_else(|| {
                format!(
                    "a picture cannot be {digits} pixels across; choose a size from 1 to {LARGEST_SIDE} a \
                     side"
                )
            })
        };
        let (width, height) = text.split_once(['x', 'X', '×']).ok_or_else(shape)?;
        Ok(Self([side(width.trim())?, side(height.trim())?]))
    }
}

impl fmt::Display for PictureSize {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}x{}", self.0[0], self.0[1])
    }
}

impl TryFrom<String> for PictureSize {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<PictureSize> for String {
    fn from(size: PictureSize) -> Self {
        size.to_string()
    }
}

impl Planes {
    pub fn only(plane: PlaneName) -> Self {
        match plane {
            PlaneName::Parameter => Self::Parameter,
            PlaneName::Dynamical => Self::Dynamical,
        }
    }

    pub fn includes(self, plane: PlaneName) -> bool {
        self == Self::Both || self == Self::only(plane)
    }
}

impl Figure {
    /// The same, with a study of this plane in sight.
    pub fn for_plane(self, plane: PlaneName) -> Self {
        if self.planes == Planes::Both { self } else { Self { planes: Planes::only(plane), ..self } }
    }
}
