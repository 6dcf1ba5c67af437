//! A search for parameters, as it is typed and once it has been checked.

use super::Condition;
use super::condition::Factor;
use crate::formula::{CriticalOrbit, FamilyText, Polynomial, ReadFamily, Reading};
use crate::holomorphic::{FamilyMap, InParameter, LongFamily, critical_bound};
use crate::number::{Magnitude, Patch, Rect};
use crate::search::{Error, Field, Remedy, read_region, read_tolerance};
use crate::words::{count, grouped};

/// Of the preperiod and the period together.
const MAX_STEPS: u32 = 100_000;
/// Parameters that one search may list, and that it may count without listing them.
pub const MAX_LISTED: u64 = 1 << 25;
const MAX_COUNTED: u64 = 1 << 30;
/// No corner of a region is farther from 0.
const FARTHEST: f64 = 1e60;

#[derive(Clone, Debug, PartialEq)]
pub struct CentresRequest {
    pub family: FamilyText,
    pub condition: Condition,
    /// In terms of the parameters. It may be empty if there is only one.
    pub critical: String,
    pub tolerance: String,
    pub region: Option<String>,
}

impl CentresRequest {
    pub fn new(family: FamilyText, period: u32) -> Self {
        Self {
            family,
            condition: Condition { preperiod: 0, period },
            critical: String::new(),
            tolerance: "1e-12".to_owned(),
            region: None,
        }
    }
}

pub struct CentresProblem {
    pub request: CentresRequest,
    pub reading: Reading,
    /// The parameter that is sought.
    pub name: String,
    /// The critical point as it was typed, if the family may have another.
    pub(super) chosen: Option<String>,
    /// Whether orbits are measured from the critical point, in a conjugate of the family that was typed.
    pub is_centred: bool,
    /// Of `family`.
    pub(super) critical: Polynomial,
    pub region: Option<Patch>,
    /// How many the whole plane has, with multiplicity, if that is known.
    pub expected: Option<u64>,
    /// Whether f and its critical point commute with conjugation.
    pub is_real: bool,
    pub(super) tolerance: Magnitude,
    /// It holds every parameter sought.
    pub(super) extent: Rect,
    pub(super) factors: Vec<Factor>,
    pub(super) family: LongFamily,
    pub(super) in_doubles: (FamilyMap, InParameter),
}

impl CentresProblem {
    pub fn new(request: CentresRequest) -> Result<Self, Error> {
        let Condition { preperiod, period } = request.condition;
        let read = request.family.read()?;
        if period == 0 {
            return Err(Field::Period.refuse("the period must be at least 1"));
        }
        if preperiod.saturating_add(period) > MAX_STEPS {
            let field = if preperiod > period { Field::Preperiod } else { Field::Period };
            return Err(field
                .refuse(format!("the preperiod and the period together are past the limit of {MAX_STEPS}")));
        }
        let sole = read.exact.sole_critical_point();
        let chosen = sole.is_none().then(|| request.critical.trim().to_owned());
        let mut critical = choose_critical_point(&request, &read, sole)?;
        let tolerance = read_tolerance(&request.tolerance)?;
        let spelling = read.spelling_of(&request.critical);
        let ReadFamily { mut exact, name, mut reading, .. } = read;
        let region = request.region.as_deref().map(|text| read_region(text, &mut reading)).transpose()?;
        if let Some(point) = spelling {
            reading.values.push(format!("critical point {point}"));
        }
        let is_real = exact.is_real() && critical.is_real();
        let is_centred = FamilyMap::centre(&mut exact, &mut critical);
        let in_doubles =
            FamilyMap::new(&exact).zip(InParameter::new(&critical)).ok_or_else(FamilyMap::out_of_range)?;

        let orbit = CriticalOrbit::new(&exact, &critical);
        let later = preperiod + period;
        if orbit.gap(later, preperiod).is_some_and(|gap| gap.is_zero()) {
            let relation = if preperiod == 0 {
                format!("the critical point returns after {}", count(period.into(), "step"))
            } else {
                format!("the critical orbit’s points number {preperiod} and {later} are the same")
            };
            return Err(Field::Formula.refuse(format!(
                "there is nothing to single out, since the equation always holds: for every {name}, \
                 {relation}"
            )));
        }
        let bound =
            critical_bound(&exact, &orbit, later, preperiod).map(|radius| Rect::around(0.0.into(), radius));
        let extent = match (&region, bound) {
            (None, Some(bound)) => bound,
            (None, None) => {
                let message =
                    format!("the values of {name} could not be bounded within the limits on work and range");
                return Err(Field::Region.refuse(message).advising(Remedy::ChooseRegion));
            }
            (Some(region), bound) => {
                let rect = region.bounding_rect();
                bound.map_or(rect, |bound| rect.intersect(&bound).unwrap_or(bound))
            }
        };
        if extent.re.mag().max(extent.im.mag()) > FARTHEST {
            return Err(Field::Region.refuse(format!(
                "the search would reach past the limit of {FARTHEST:e}; rescale the parameter"
            )));
        }
        let factors = request.condition.factors(exact.degree());
        let expected = if factors.is_empty() { Some(0) } else { orbit.count(preperiod, period) };
        let family = LongFamily::new(exact);
        let problem = Self {
            request,
            reading,
            name,
            chosen,
            is_centred,
            critical,
            region,
            expected,
            is_real,
            tolerance,
            extent,
            factors,
            family,
            in_doubles,
        };
        problem.require_at_most(MAX_COUNTED, "counted")?;
        Ok(problem)
    }

    pub(super) fn require_at_most(&self, limit: u64, done: &str) -> Result<(), Error> {
        if self.region.is_some() || self.expected.is_some_and(|expected| expected <= limit) {
            return Ok(());
        }
        let how_many = self.expected.map_or("too many".to_owned(), grouped);
        let message = format!(
            "the whole plane has {how_many} of these, and no more than {} can be {done}",
            grouped(limit)
        );
        Err(Field::Period.refuse(message).advising(Remedy::ChooseRegion))
    }

    pub fn condition(&self) -> Condition {
        self.request.condition
    }

    /// A length that is small for this search, even near 0.
    pub(super) fn grain(&self) -> f64 {
        self.extent.diameter().max(self.extent.re.mag()).max(1e-60) * 1e-12
    }
}

fn choose_critical_point(
    request: &CentresRequest,
    read: &ReadFamily,
    sole: Option<Polynomial>,
) -> Result<Polynomial, Error> {
    if request.condition.preperiod > 0 && sole.is_none() {
        return Err(Field::Preperiod.refuse(format!(
            "a preperiod needs a family with a single critical point that is a polynomial in {}, such as \
             z^3 + c",
            read.name
        )));
    }
    if request.condition == (Condition { preperiod: 1, period: 1 }) && read.exact.leading().degree() > 0 {
        return Err(Field::Preperiod.refuse(
            "only a constant map has the preperiod 1, and this family has some, where its leading \
             coefficient vanishes; Misiurewicz points have a preperiod of at least 2",
        ));
    }
    if !request.critical.trim().is_empty() {
        return read.critical_point(&request.critical).map_err(|error| Field::Critical.misread(error));
    }
    sole.ok_or_else(|| match read.exact.degree() {
        2 => Field::Formula.refuse(format!(
            "the critical point is not a polynomial in {}; conjugate the family so that it is",
            read.name
        )),
        _ => {
            Field::Critical.refuse("the family has several critical points").advising(Remedy::ChooseCritical)
        }
    })
}
