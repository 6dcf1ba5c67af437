//! A map or a family, made ready to have the cells of one of its planes classified.

use super::critical::CriticalPoints;
use super::dynamical::Traps;
use super::{Cell, CellFate};
use crate::formula::{CriticalOrbit, Family, FamilyText, PolynomialFamily, ReadFamily, Reading};
use crate::holomorphic::{
    Approximate, Attraction, FamilyMap, Fate, Map, PolynomialMap, Trial, connectedness_bound, escape_bound,
};
use crate::number::Disc;
use crate::search::{Control, Error, Field};

/// Why a cell has its fate.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// The orbits of this trial were followed.
    Orbits(Trial, Fate),
    /// The longest of the cycles that attract all the critical points, and how many cycles those are.
    Cycles(Box<Attraction>, usize),
    /// Cycles seem to attract at the centre, but were not proved to on all of the cell.
    Unproved,
    NoCriticalPoints,
}

#[derive(Debug)]
enum Plane {
    Dynamical(Traps),
    Parameter(CriticalPoints),
}

#[derive(Debug)]
pub struct Classifier {
    pub family: FamilyMap,
    plane: Plane,
    /// Everything at least this far from 0 escapes.
    pub bound: Option<f64>,
    /// Whether conjugate points have the same fate.
    pub is_real: bool,
    /// Whether orbits are measured from the only critical point, in a conjugate of the family that was typed.
    pub is_centred: bool,
    pub reading: Reading,
    /// The parameter that varies, in the parameter plane.
    pub name: Option<String>,
}

impl Classifier {
    /// Of the plane of the parameter that the text names, or else of the dynamical plane.
    pub fn new(text: &FamilyText) -> Result<Self, Error> {
        if text.vary.is_some() { Self::of_parameter_plane(text) } else { Self::of_dynamical_plane(text) }
    }

    fn of_parameter_plane(text: &FamilyText) -> Result<Self, Error> {
        let ReadFamily { mut exact, name, reading, .. } = text.read()?;
        let is_real = exact.is_real();
        let mut sole = exact.sole_critical_point();
        let is_centred = sole.as_mut().is_some_and(|point| FamilyMap::centre(&mut exact, point));
        let family = FamilyMap::new(&exact).ok_or_else(FamilyMap::out_of_range)?;
        let orbit = sole.as_ref().map(|point| CriticalOrbit::new(&exact, point)).filter(CriticalOrbit::grows);
        let bound =
            orbit.and_then(|orbit| escape_bound(&exact, &orbit)).or_else(|| connectedness_bound(&exact));
        let plane = Plane::Parameter(CriticalPoints::new(&exact, sole).ok_or_else(FamilyMap::out_of_range)?);
        Ok(Self { family, plane, bound, is_real, is_centred, reading, name: Some(name) })
    }

    fn of_dynamical_plane(text: &FamilyText) -> Result<Self, Error> {
        let (map, reading) = Family::read(&text.formula, &text.parameters)?.map_and_reading()?;
        if !map.is_polynomial() || map.degree() < 2 {
            return Err(Field::Formula.refuse(
                "a proved picture needs a polynomial of degree 2 or more, since only that has a filled \
                 Julia set",
            ));
        }
        let family = FamilyMap::new(&PolynomialFamily::constant(&map.numerator))
            .ok_or_else(FamilyMap::out_of_range)?;
        let plane =
            Plane::Dynamical(Traps::new(&family, &Approximate { coefficients: map.numerator.approximate() }));
        let is_real = map.is_real();
        let bound =
            PolynomialMap::new(map.numerator, 1e100).ok_or_else(FamilyMap::out_of_range)?.escape_radius();
        Ok(Self { family, plane, bound, is_real, is_centred: false, reading, name: None })
    }

    /// In the dynamical plane, discs whose points tend to a cycle, with its period.
    pub fn traps(&self) -> Vec<(Disc, u32)> {
        match &self.plane {
            Plane::Dynamical(traps) => {
                traps.discs.iter().copied().zip(traps.periods.iter().copied()).collect()
            }
            Plane::Parameter(_) => Vec::new(),
        }
    }

    /// The fate of each cell. A cell that stays unknown and is wider than `finest` gets the cycles for its children.
    /// `witness` sees the evidence for each cell in turn; the last that it sees of one is what counts.
    pub(super) fn classify(
        &self,
        cells: &mut [Cell],
        finest: f64,
        control: &Control,
        witness: impl FnMut(&dyn Fn() -> Evidence),
    ) -> Vec<CellFate> {
        match &self.plane {
            Plane::Dynamical(traps) => traps.classify(&self.family, cells, control, witness),
            Plane::Parameter(critical) => self.classify_parameters(critical, cells, finest, control, witness),
        }
    }
}
