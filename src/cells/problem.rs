//! A classification as it is typed, once it has been checked, and what it proves of the area.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::{CellFate, Classifier, Grid, Tiling};
use crate::formula::{FamilyText, Reading, real_constant};
use crate::lock::{locked, unwrapped};
use crate::number::{Interval, Rational, Rect, decimal_bounds, exactly};
use crate::search::{Control, Error, Field, Halt, Outcome, Remedy, Tally, read_region};

/// Cells along a side of what is covered: without a resolution, and at most.
const USUAL_ACROSS: f64 = 4096.0;
const MAX_ACROSS: f64 = (1u64 << 32) as f64;
/// No corner of a region is farther from 0.
const FARTHEST: f64 = 1e100;

#[derive(Clone, Debug, PartialEq)]
pub struct CellsRequest {
    /// If it names no parameter to vary, the plane is the dynamical one.
    pub family: FamilyText,
    /// It may be empty.
    pub resolution: String,
    pub region: Option<String>,
}

pub struct CellsProblem {
    pub request: CellsRequest,
    pub reading: Reading,
    pub classifier: Arc<Classifier>,
    pub grid: Grid,
}

/// The cells of one fate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Share {
    pub cells: u64,
    /// In cells of the finest size.
    area: u128,
}

/// It keeps no cells: listing them runs the subdivision again.
#[derive(Clone)]
pub struct Classification {
    pub problem: Arc<CellsProblem>,
    pub shares: BTreeMap<CellFate, Share>,
    /// Why some cells were not examined. They count as unknown.
    pub halt: Option<Halt>,
    pub tally: Tally,
}

impl CellsProblem {
    pub fn new(request: CellsRequest) -> Result<Self, Error> {
        let mut classifier = Classifier::new(&request.family)?;
        let mut reading = classifier.reading.clone();
        let area = match (&request.region, classifier.bound) {
            (Some(text), _) => read_region(text, &mut reading)?.bounding_rect(),
            (None, Some(bound)) => {
                let square = classifier.extent(bound);
                // The factor is above √2.
                classifier.bound = Some(bound.min(1.5 * square.re.mag().max(square.im.mag())));
                square
            }
            (None, None) => {
                let message = "no radius was found beyond which a critical orbit always escapes";
                return Err(Field::Region.refuse(message).advising(Remedy::ChooseRegion));
            }
        };
        if area.re.mag().max(area.im.mag()) > 2.0 * FARTHEST {
            return Err(Field::Region.refuse(format!("the region reaches past the limit of {FARTHEST:e}")));
        }
        let least = Grid::least_side(&area).max(area.diameter() / MAX_ACROSS);
        let mut resolution = least.max(area.diameter() / USUAL_ACROSS);
        if !request.resolution.trim().is_empty() {
            let typed =
                real_constant(&request.resolution).map_err(|error| Field::Resolution.misread(error))?;
            if typed <= Rational::ZERO {
                return Err(Field::Resolution.refuse("the resolution must be positive, such as 1/1024"));
            }
            resolution = Interval::enclosing(&typed).lo().min(least.max(area.diameter()));
            if resolution < least {
                return Err(too_fine(&request, &area, least));
            }
        }
        Ok(Self {
            request,
            reading,
            grid: Grid::covering(&area, resolution),
            classifier: Arc::new(classifier),
        })
    }

    /// Whether only the upper half is subdivided, and each cell stands for its conjugate too.
    pub(super) fn is_mirrored(&self) -> bool {
        self.classifier.is_real && self.grid.covered.im.lo() == -self.grid.covered.im.hi()
    }

    pub fn tiling<'a>(&'a self, control: &'a Control) -> Tiling<'a> {
        Tiling::new(&self.classifier, self.grid, control)
    }

    /// The part of the tiling that is searched, with no cell cut below this `side`.
    pub(super) fn searched<'a>(&'a self, side: f64, control: &'a Control) -> Tiling<'a> {
        let mut tiling = self.tiling(control);
        tiling.grid.finest = side;
        if self.is_mirrored() {
            tiling.grid.covered.im = Interval::new(0.0, self.grid.covered.im.hi());
        }
        tiling
    }

    /// Works on the current rayon pool, in memory that does not grow with the number of cells.
    pub fn solve(self: &Arc<Self>, control: &Control) -> Classification {
        self.solve_down_to(self.grid.finest, control)
    }

    /// `side` is a power of two, and no less than the finest.
    pub(super) fn solve_down_to(self: &Arc<Self>, side: f64, control: &Control) -> Classification {
        let copies = 1 + u64::from(self.is_mirrored());
        let shares = Mutex::new(BTreeMap::<CellFate, Share>::new());
        let per_unit = self.grid.finest.recip();
        let add = |leaves: &[(Rect, CellFate)]| {
            let mut shares = locked(&shares);
            for run in leaves.chunk_by(|a, b| a.1 == b.1) {
                let share = shares.entry(run[0].1).or_default();
                for (Rect { re, im }, _) in run {
                    let [across, up] = [re, im].map(|side| ((side.hi() - side.lo()) * per_unit) as u64);
                    share.cells += copies;
                    share.area += u128::from(across * copies) * u128::from(up);
                }
            }
        };
        let tiling = self.searched(side, control);
        let Outcome { pending, halt, tally, .. } = tiling.run(add);
        for part in pending.iter().filter_map(|cell| tiling.grid.clip(cell)) {
            add(&[(part, CellFate::Unknown)]);
        }
        Classification { problem: self.clone(), shares: unwrapped(shares), halt, tally }
    }

    /// What the area is of.
    fn set_name(&self) -> &'static str {
        if self.classifier.name.is_some() { "connectedness locus" } else { "filled Julia set" }
    }
}

/// The refusal of a resolution below the `least` that this `area` allows.
fn too_fine(request: &CellsRequest, area: &Rect, least: f64) -> Error {
    let limit = 1.1 * least;
    if request.region.is_some() {
        let message = format!("the resolution is past the limit for this rectangle; use {limit:.1e} or more");
        return Field::Resolution.refuse(message);
    }
    let message = format!(
        "escape is proved only outside a square of side {:.1e}, where the limit on the resolution is \
         {limit:.1e}",
        area.diameter()
    );
    Field::Resolution.refuse(message).advising(Remedy::ChooseRegion)
}

impl Classification {
    /// Whether every cell was examined. Each unknown one is then within the resolution.
    pub fn is_complete(&self) -> bool {
        self.halt.is_none()
    }

    pub fn area_of(&self, share: &Share) -> Rational {
        Rational::from(share.area) * exactly(self.problem.grid.finest).sqr()
    }

    /// The area of the attracted cells, and of all that are not proved to escape.
    pub fn area(&self) -> [Rational; 2] {
        let sum = |counts: fn(&CellFate) -> bool| {
            let shares = self.shares.iter().filter(|(fate, _)| counts(fate));
            shares.fold(Rational::ZERO, |sum, (_, share)| sum + self.area_of(share))
        };
        [sum(|fate| matches!(fate, CellFate::Attracted(_))), sum(|fate| *fate != CellFate::Escapes)]
    }

    /// The same as decimals rounded outward, to about a thousandth of their difference.
    pub fn decimal_area(&self) -> [String; 2] {
        let [low, high] = self.area();
        let slack = (&high - &low) / Rational::from(100u8);
        let [low, _] = decimal_bounds(&[low.clone(), &low + &slack]);
        let [_, high] = decimal_bounds(&[&high - &slack, high]);
        [low, high]
    }

    pub fn statement(&self) -> String {
        let place = if self.problem.request.region.is_some() { " within the cells" } else { "" };
        let area = format!(
            "the area of the {}{place} lies in [{}]",
            self.problem.set_name(),
            self.decimal_area().join(", ")
        );
        match self.halt {
            Some(halt) => format!("Incomplete ({}): {area}, but some cells were not examined", halt.reason()),
            None => format!("Proved: {area}"),
        }
    }
}
