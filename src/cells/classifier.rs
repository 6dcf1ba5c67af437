//! What is proved of one square cell, of the dynamical plane or of the parameter plane.

use std::fmt;

use num_complex::Complex64;
use smallvec::SmallVec;

use super::critical::{CriticalDiscs, CriticalPoints, whole_groups};
use crate::formula::{CriticalOrbit, Family, FamilyText, PolynomialFamily, ReadFamily, Reading};
use crate::holomorphic::{
    Approximate, Attraction, Attractor, CycleGuess, FamilyMap, Fate, Map, PolynomialMap, Start, Trial,
    connectedness_bound, cover, escape_bound,
};
use crate::number::{Circular, Disc, Interval, Rect};
use crate::search::{Control, Error, Field};

/// Above half the diagonal of the unit square.
const HALF_DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2.next_up();
/// Steps of an orbit in the dynamical plane, if no cycle is slow to attract, and the most in any case.
const USUAL_STEPS: f64 = 500.0;
const MOST_STEPS: f64 = 200_000.0;

/// A square of the binary grid.
#[derive(Clone, Debug)]
pub struct Cell {
    pub centre: Complex64,
    pub side: f64,
    /// The cycles that seem to attract all the critical points at the parent's centre, which is a corner of this cell.
    /// No cell without them can be attracted, and none with them can escape.
    pub(super) cycles: SmallVec<[CycleGuess; 1]>,
}

impl Cell {
    pub fn new(centre: Complex64, side: f64) -> Self {
        Self { centre, side, cycles: SmallVec::new() }
    }

    pub fn rect(&self) -> Rect {
        let side = |centre: f64| Interval::new(centre - 0.5 * self.side, centre + 0.5 * self.side);
        Rect { re: side(self.centre.re), im: side(self.centre.im) }
    }

    pub(super) fn quarters(&self) -> impl Iterator<Item = Self> {
        [(-0.25, -0.25), (0.25, -0.25), (-0.25, 0.25), (0.25, 0.25)].into_iter().map(|(x, y)| Self {
            centre: self.centre + Complex64::new(x, y) * self.side,
            side: 0.5 * self.side,
            cycles: self.cycles.clone(),
        })
    }

    pub fn cover(&self) -> Disc {
        Disc { centre: self.centre, radius: HALF_DIAGONAL * self.side }
    }
}

/// It holds for every point of the cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CellFate {
    Escapes,
    /// With the period of the cycle, or in the parameter plane of the longest.
    Attracted(u32),
    Unknown,
}

impl CellFate {
    /// The word used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Escapes => "escapes",
            Self::Attracted(_) => "attracted",
            Self::Unknown => "unknown",
        }
    }
}

impl fmt::Display for CellFate {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Attracted(period) => write!(out, "attracted, period {period}"),
            _ => out.write_str(self.name()),
        }
    }
}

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
    Dynamical { traps: Vec<Disc>, periods: Vec<u32>, limit: u32 },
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
        if text.vary.is_some() {
            let ReadFamily { mut exact, name, reading, .. } = text.read()?;
            let is_real = exact.is_real();
            let mut sole = exact.sole_critical_point();
            let is_centred = sole.as_mut().is_some_and(|point| FamilyMap::centre(&mut exact, point));
            let family = FamilyMap::new(&exact).ok_or_else(FamilyMap::out_of_range)?;
            let orbit =
                sole.as_ref().map(|point| CriticalOrbit::new(&exact, point)).filter(CriticalOrbit::grows);
            let bound =
                orbit.and_then(|orbit| escape_bound(&exact, &orbit)).or_else(|| connectedness_bound(&exact));
            let plane =
                Plane::Parameter(CriticalPoints::new(&exact, sole).ok_or_else(FamilyMap::out_of_range)?);
            return Ok(Self { family, plane, bound, is_real, is_centred, reading, name: Some(name) });
        }
        let (map, reading) = Family::read(&text.formula, &text.parameters)?.map_and_reading()?;
        if !map.is_polynomial() || map.degree() < 2 {
            return Err(Field::Formula.refuse(
                "a proved picture needs a polynomial of degree 2 or more, since only that has a filled \
                 Julia set",
            ));
        }
        let family = FamilyMap::new(&PolynomialFamily::constant(&map.numerator))
            .ok_or_else(FamilyMap::out_of_range)?;
        let plane = traps(&family, &Approximate { coefficients: map.numerator.approximate() });
        let is_real = map.is_real();
        let bound =
            PolynomialMap::new(map.numerator, 1e100).ok_or_else(FamilyMap::out_of_range)?.escape_radius();
        Ok(Self { family, plane, bound, is_real, is_centred: false, reading, name: None })
    }

    /// In the dynamical plane, discs whose points tend to a cycle, with its period.
    pub fn traps(&self) -> Vec<(Disc, u32)> {
        match &self.plane {
            Plane::Dynamical { traps, periods, .. } => {
                traps.iter().copied().zip(periods.iter().copied()).collect()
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
        mut witness: impl FnMut(&dyn Fn() -> Evidence),
    ) -> Vec<CellFate> {
        let critical = match &self.plane {
            Plane::Parameter(critical) => critical,
            Plane::Dynamical { traps, periods, limit } => {
                let trial = |cell: &Cell| Trial {
                    parameter: Disc::point(0.0, 0.0),
                    start: cell.cover(),
                    limit: *limit,
                };
                let trials: Vec<_> = cells.iter().map(trial).collect();
                let fates = self.family.follow(&trials, Start::Points, traps, control);
                let fate = |(fate, trial): (Fate, &Trial)| {
                    witness(&|| Evidence::Orbits(*trial, fate));
                    match fate {
                        Fate::Escapes { .. } => CellFate::Escapes,
                        Fate::Trapped { trap, .. } => CellFate::Attracted(periods[trap]),
                        Fate::Lost { .. } => CellFate::Unknown,
                    }
                };
                return fates.into_iter().zip(&trials).map(fate).collect();
            }
        };
        let discs: Vec<_> = cells.iter().map(|cell| critical.on(&self.family, &cell.cover())).collect();
        let mut fates = vec![CellFate::Unknown; cells.len()];
        witness(&|| Evidence::NoCriticalPoints);
        self.prove_escapes(cells, &discs, control, &mut fates, &mut witness);
        for ((cell, discs), fate) in
            cells.iter_mut().zip(&discs).zip(&mut fates).filter(|((cell, _), _)| !cell.cycles.is_empty())
        {
            let longest = self.prove_attraction(cell, discs, control);
            witness(&|| {
                longest.map_or(Evidence::Unproved, |cycle| Evidence::Cycles(cycle.into(), cell.cycles.len()))
            });
            *fate = longest.map_or(CellFate::Unknown, |cycle| CellFate::Attracted(cycle.period()));
        }
        // Where each critical point has a cycle of its own, those cycles still hold at this centre.
        let needs_cycles = |k: usize| {
            fates[k] == CellFate::Unknown
                && cells[k].side > finest
                && cells[k].cycles.len() != discs[k].len().max(1)
        };
        let wanting: Vec<_> = (0..cells.len()).filter(|&k| needs_cycles(k)).collect();
        self.guess_cycles(cells, &wanting, critical, control);
        fates
    }

    /// Orbits near the set's edge take longer the closer they are.
    fn limit(&self, cell: &Cell) -> u32 {
        let levels = (self.bound.unwrap_or(4.0) / cell.side).to_bits() >> 52;
        let levels = (levels as u32).saturating_sub(1023).clamp(3, 64);
        (4 * levels * levels).next_power_of_two()
    }

    fn trials(&self, cell: &Cell, discs: &[Disc]) -> impl Iterator<Item = Trial> {
        let parameter = cell.cover();
        let limit = self.limit(cell);
        discs.iter().map(move |&start| Trial { parameter, start, limit })
    }

    fn prove_escapes(
        &self,
        cells: &[Cell],
        discs: &[CriticalDiscs],
        control: &Control,
        fates: &mut [CellFate],
        witness: &mut impl FnMut(&dyn Fn() -> Evidence),
    ) {
        let tried = || (0..cells.len()).filter(|&k| cells[k].cycles.is_empty() && !discs[k].is_empty());
        let trials: Vec<_> = tried().flat_map(|k| self.trials(&cells[k], &discs[k])).collect();
        let outcomes = self.family.follow(&trials, Start::Parameters, &[], control);
        let mut first = 0;
        for k in tried() {
            let escaping = whole_groups(&discs[k], |i| matches!(outcomes[first + i], Fate::Escapes { .. }));
            if !escaping.is_empty() {
                fates[k] = CellFate::Escapes;
            }
            witness(&|| {
                let lost = || (0..discs[k].len()).find(|i| matches!(outcomes[first + i], Fate::Lost { .. }));
                let shown = first + escaping.first().copied().or_else(lost).unwrap_or(0);
                Evidence::Orbits(trials[shown], outcomes[shown])
            });
            first += discs[k].len();
        }
    }

    /// The longest cycle, if every critical point is proved to tend to one. It moves the cell's guesses to its own
    /// centre, and drops them all if one no longer attracts there.
    ///
    /// Each attracting cycle attracts a critical point (Fatou). So if the critical points of unknown fate are no more
    /// than the cycles which none is proved to reach, each of them tends to one of those.
    fn prove_attraction(&self, cell: &mut Cell, discs: &[Disc], control: &Control) -> Option<Attraction> {
        // The usual margin about the cell keeps its corners off the component's very edge, where no iteration could confirm it.
        let parameter = cover(&cell.rect());
        let moved: Option<SmallVec<[_; 1]>> =
            cell.cycles.iter().map(|&guess| self.family.approach(parameter, guess)).collect();
        cell.cycles = moved.iter().flatten().map(|&(guess, _)| guess).collect();
        let prove = |(guess, linear)| self.family.attraction(parameter, guess, linear);
        let cycles: SmallVec<[_; 1]> = moved?.into_iter().map(prove).collect::<Option<_>>()?;
        let are_distinct = (1..cycles.len())
            .all(|k| cycles[..k].iter().all(|other| self.family.are_distinct(&cycles[k], other)));
        if discs.is_empty() || !are_distinct {
            return None;
        }
        if cycles.len() < discs.len() {
            let traps: Vec<_> = cycles.iter().map(|cycle| self.family.trap(cycle)).collect::<Option<_>>()?;
            let fates = self.family.follow(
                &self.trials(cell, discs).collect::<Vec<_>>(),
                Start::Parameters,
                &traps,
                control,
            );
            let trapped = whole_groups(discs, |i| matches!(fates[i], Fate::Trapped { .. }));
            let is_reached = |&cycle: &usize| {
                trapped.iter().any(|&i| matches!(fates[i], Fate::Trapped { trap, .. } if trap == cycle))
            };
            if discs.len() - trapped.len() > (0..cycles.len()).filter(|cycle| !is_reached(cycle)).count() {
                return None;
            }
        }
        cycles.into_iter().max_by_key(Attraction::period)
    }

    /// Gives the cells of these indices the cycles that attract the critical points at their centres, if all are attracted.
    fn guess_cycles(
        &self,
        cells: &mut [Cell],
        wanting: &[usize],
        critical: &CriticalPoints,
        control: &Control,
    ) {
        let mut trials = Vec::new();
        let mut counts = Vec::new();
        for &k in wanting {
            let centre = cells[k].cover().centre();
            let points = critical.on(&self.family, &centre);
            trials.extend(self.trials(&cells[k], &points).map(|trial| Trial { parameter: centre, ..trial }));
            counts.push(points.len());
        }
        let guesses = self.family.guess(&trials, control);
        let mut rest = &guesses[..];
        for (&k, count) in wanting.iter().zip(counts) {
            let cell = &mut cells[k];
            let own = rest.split_off(..count).unwrap_or_default();
            cell.cycles.clear();
            if own.contains(&None) {
                continue;
            }
            for guess in own.iter().flatten() {
                let Some((cycle, _)) = self.family.approach(cell.cover().centre(), *guess) else {
                    cell.cycles.clear();
                    break;
                };
                if !cell.cycles.iter().any(|&known| self.family.seem_the_same(cell.centre, known, cycle)) {
                    cell.cycles.push(cycle);
                }
            }
        }
    }
}

/// A trap for each cycle that floating point finds, and that is then proved to attract.
fn traps(family: &FamilyMap, f: &Approximate) -> Plane {
    let parameter = Disc::point(0.0, 0.0);
    let mut traps = Vec::new();
    let mut periods = Vec::new();
    let mut limit = USUAL_STEPS;
    for Attractor { point, period, multiplier } in f.attractors() {
        let cycle = family
            .approach(parameter, CycleGuess { point, period })
            .and_then(|(guess, linear)| family.attraction(parameter, guess, linear));
        if let Some(cycle) = cycle
            && let Some(trap) = family.trap(&cycle)
        {
            traps.push(trap);
            // The guess may be a multiple of the period that is proved.
            periods.push(cycle.period());
            limit = limit.max(USUAL_STEPS + 40.0 * f64::from(period) / (1.0 - multiplier.norm()));
        }
    }
    Plane::Dynamical { traps, periods, limit: limit.min(MOST_STEPS) as u32 }
}
