//! The box that a scene explains.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::PlaneName;
use crate::formula::real_constant;
use crate::number::{Interval, Rect};
use crate::search::Only;

/// No coordinate is larger, as no view is.
const LARGEST: f64 = 1e100;
/// A decimal of more characters is taken for a double's own digits.
const LONGEST_DECIMAL: usize = 17;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredInspected", into = "StoredInspected")]
pub struct Inspected {
    pub target: Target,
    /// For a drawn box.
    pub only: Option<Only>,
    /// A step of ExploreAttracting, from 0, in place of the box's own page.
    pub page: Option<usize>,
    /// The plane whose proved picture has the box as a cell. Otherwise the box is the study's.
    pub cell_of: Option<PlaneName>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// The search's box over a point: the one at `level`, or else the one that settled the point or handed it on.
    At {
        point: Complex64,
        level: Option<usize>,
    },
    Drawn(Rect),
}

impl Target {
    /// The box between the shortest decimals of these numbers, rounded outward.
    pub fn between(sides: [[f64; 2]; 2]) -> Self {
        let [re, im] = sides.map(|[low, high]| enclosing(low).hull(enclosing(high)));
        Self::Drawn(Rect { re, im })
    }
}

fn enclosing(x: f64) -> Interval {
    real_constant(&format!("{x:e}")).map_or(Interval::point(x), |decimal| Interval::enclosing(&decimal))
}

/// The doubles nearest to two short decimals, if the interval is those decimals rounded outward.
pub fn short_ends(side: Interval) -> Option<[f64; 2]> {
    let is_short = |x: &f64| format!("{:e}", x.abs()).len() <= LONGEST_DECIMAL;
    let low = [side.lo(), side.lo().next_up()]
        .into_iter()
        .filter(is_short)
        .find(|&x| enclosing(x).lo() == side.lo())?;
    let high = [side.hi(), side.hi().next_down()]
        .into_iter()
        .filter(is_short)
        .find(|&x| enclosing(x).hi() == side.hi())?;
    Some([low, high])
}

/// The `[inspect]` table of a scene file.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredInspected {
    pub point: Option<[f64; 2]>,
    pub level: Option<usize>,
    #[serde(rename = "box")]
    pub sides: Option<[[f64; 2]; 2]>,
    pub only: Option<Only>,
    pub page: Option<usize>,
    pub cell_of: Option<PlaneName>,
}

impl From<Inspected> for StoredInspected {
    fn from(Inspected { target, only, page, cell_of }: Inspected) -> Self {
        let neither = Self { point: None, level: None, sides: None, only, page, cell_of };
        match target {
            Target::At { point, level } => Self { point: Some([point.re, point.im]), level, ..neither },
            Target::Drawn(Rect { re, im }) => Self {
                sides: Some([re, im].map(|side| short_ends(side).unwrap_or([side.lo(), side.hi()]))),
                ..neither
            },
        }
    }
}

impl TryFrom<StoredInspected> for Inspected {
    type Error = &'static str;

    fn try_from(
        StoredInspected { point, level, sides, only, page, cell_of }: StoredInspected,
    ) -> Result<Self, Self::Error> {
        if !point.iter().chain(sides.iter().flatten()).flatten().all(|x| x.abs() <= LARGEST) {
            return Err("the coordinates to inspect must be numbers of size at most 1e100");
        }
        let target = match (point, sides, level) {
            (Some(_), None, _) if only.is_some() => return Err("`only` needs a `box`"),
            (Some([x, y]), None, level) => Target::At { point: Complex64::new(x, y), level },
            (None, Some(_), None) if cell_of.is_some() => return Err("`cell_of` needs a `point`"),
            (None, Some(sides), None) if sides.iter().all(|[low, high]| low < high) => Target::between(sides),
            (None, Some(_), None) => {
                return Err("write the box as [[left, right], [bottom, top]], each lower bound first");
            }
            _ => return Err("`inspect` needs either a `point`, with or without a `level`, or a `box`"),
        };
        Ok(Self { target, only, page, cell_of })
    }
}
