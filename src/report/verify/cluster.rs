//! Re-proves how many solutions a cluster's box holds, and what is claimed of where they are.

use super::constants;
use super::decimal::Fraction;
use super::disc::IntegerDisc;
use super::document::{ListedCluster, StatedPeriod};
use super::entry::{EntryCheck, Premises, RoundedMap, Setback};
use super::exact;
use super::outcome::{VerifyError, refuse, require};
use super::rectangle::Rectangle;
use super::region::{self, Placed};
use super::series::{DiscSeries, dominates, model_of};
use crate::number::{ClosedForm, Gaussian};

/// A cluster may cost as much as a cycle of this many points.
const POINTS_ALLOWED: usize = 4096;

/// The claim that a box holds m solutions of f^n(z) = z.
struct ClusterClaim {
    rectangle: Rectangle,
    m: usize,
    n: u32,
}

pub fn check(premises: &Premises, at: usize, cluster: &ListedCluster) -> Result<Placed, VerifyError> {
    let entry = EntryCheck::new(premises, format!("clusters[{at}]"), POINTS_ALLOWED);
    let name = &entry.name;
    let m = cluster.multiplicity as usize;
    let StatedPeriod::Fixed(n) = premises.report.problem.period else {
        return Err(refuse(name, "a cluster needs a fixed period"));
    };
    require(m >= 2, name, "a cluster has a multiplicity of 2 or more")?;
    let Some((re, im)) = cluster.sides() else {
        require(cluster.point.is_none(), name, "a cluster at infinity has no `point`")?;
        return check_at_infinity(&entry, n, m);
    };
    let claim = ClusterClaim { rectangle: entry.narrow_rectangle(name, re, im)?, m, n };
    require(
        !claim.rectangle.shorter_side().is_zero(),
        name,
        "the box has no interior, in which solutions could be counted",
    )?;
    let bits = m.saturating_mul(claim.rectangle.resolution());
    entry.with_rising_precision(bits, |map| claim.prove(map))?;

    let point = cluster.point.as_ref().map(|parts| {
        let [re, im] = parts.each_ref().map(|part| part.exact().canonicalize());
        Gaussian { re, im }
    });
    let orbit = point.map(|point| claim.prove_they_coincide(&entry, &point)).transpose()?;

    let Some(region) = &premises.region else { return Ok(Placed::Inside) };
    if let Some(orbit) = orbit {
        return place_exactly(&entry, region, &orbit);
    }
    region::settle(&entry, bits, |map| {
        let visits = claim.visits(map, region, IntegerDisc::covering(&claim.rectangle, map.precision))?;
        if visits.is_some() || cluster.near_edge {
            Ok(visits)
        } else {
            claim.visits_on_a_closer_look(map, region)
        }
    })
}

/// Infinity is a solution of exactly this multiplicity.
fn check_at_infinity(entry: &EntryCheck, n: u32, m: usize) -> Result<Placed, VerifyError> {
    let unproved =
        || refuse(&entry.name, format!("infinity could not be proved a solution of multiplicity {m}"));
    let orbit = exact::multiple_orbit(entry, None, n, m)?.ok_or_else(unproved)?;
    entry.with_rising_precision(0, |map| {
        let is_exact =
            constants::enclose(&orbit.next_term, map.precision).is_some_and(|term| term.excludes_zero());
        if is_exact { Ok(()) } else { Err(Setback::Open(unproved())) }
    })?;
    entry
        .premises
        .region
        .as_ref()
        .map_or(Ok(Placed::Inside), |region| place_exactly(entry, region, &orbit.points))
}

fn place_exactly(
    entry: &EntryCheck,
    region: &Rectangle,
    orbit: &[ClosedForm],
) -> Result<Placed, VerifyError> {
    region::settle(entry, 0, |map| {
        let boxes: Option<Vec<_>> = orbit.iter().map(|z| exact::rectangle(map, z)).collect();
        Ok(region::visits(entry, region, &boxes.ok_or_else(|| map.out_of_range())?)?)
    })
}

impl ClusterClaim {
    /// As many solutions lie in a disc inside the box as in a disc around it, and so in the box.
    fn prove(&self, map: &RoundedMap) -> Result<(), Setback> {
        let m = self.m;
        let Some((centre, _)) = self.core(map)? else {
            return Err(map.entry.open(&format!("it could not be proved that this box holds {m} solutions")));
        };
        let outer = (&IntegerDisc::covering(&self.rectangle, map.precision) - &centre).size();
        if !map.entry.premises.is_counted && !dominates(&self.model(map, &centre, &outer)?, m) {
            return Err(map
                .entry
                .open(&format!("it could not be proved that this box holds only {m} solutions")));
        }
        Ok(())
    }

    /// The centre and radius of a disc inside the box that holds m solutions.
    fn core(&self, map: &RoundedMap) -> Result<Option<(IntegerDisc, IntegerDisc)>, Setback> {
        let radius = positive(map, self.rectangle.shorter_side() / Fraction::from(2 << map.attempt));
        let middle = IntegerDisc::around(&self.rectangle.middle(), map.precision).centre();
        Ok(self.centre_for(map, middle, &radius)?.map(|centre| (centre, radius)))
    }

    /// A centre, at or near `guess`, about which the disc of this radius lies in the box and holds m solutions.
    fn centre_for(
        &self,
        map: &RoundedMap,
        guess: IntegerDisc,
        radius: &IntegerDisc,
    ) -> Result<Option<IntegerDisc>, Setback> {
        let m = self.m;
        let mut centre = guess;
        let mut model = self.model(map, &centre, radius)?;
        if !dominates(&model, m) {
            // The mean of the m zeros of a_m·t^m + a_{m−1}·t^{m−1} + ….
            let mean = &model[m - 1] * &(&model[m] * &map.integer(m)).inverse();
            centre = (&centre - &(radius * &mean.centre())).centre();
            model = self.model(map, &centre, radius)?;
        }
        let is_inside =
            (&centre + &radius.swept()).bounds().is_some_and(|disc| self.rectangle.contains(&disc));
        Ok((is_inside && dominates(&model, m)).then_some(centre))
    }

    fn model(
        &self,
        map: &RoundedMap,
        centre: &IntegerDisc,
        radius: &IntegerDisc,
    ) -> Result<DiscSeries, Setback> {
        // Other solutions nearby make the terms above degree m cancel, which only keeping them can show.
        model_of(map, centre, radius, self.n, self.m + (1 << map.attempt) - 2)
    }

    /// The box holds only m solutions, so one of multiplicity m is all of them. Returns its orbit.
    fn prove_they_coincide(
        &self,
        entry: &EntryCheck,
        point: &Gaussian,
    ) -> Result<Vec<ClosedForm>, VerifyError> {
        let name = format!("{}.point", entry.name);
        require(self.rectangle.contains(&Rectangle::point(point)), &name, "it is not in the box")?;
        match exact::multiple_orbit(entry, Some(&point.clone().into()), self.n, self.m)? {
            Some(orbit) => Ok(orbit.points),
            None => {
                Err(refuse(name, format!("it could not be proved a solution of multiplicity {}", self.m)))
            }
        }
    }

    /// Whether the solutions in `disc` all pass through the region, or none does, if its images settle that.
    fn visits(
        &self,
        map: &RoundedMap,
        region: &Rectangle,
        mut disc: IntegerDisc,
    ) -> Result<Option<bool>, Setback> {
        let mut answer = Some(false);
        for _ in 0..self.n {
            let bounds = disc.bounds().ok_or_else(|| map.out_of_range())?;
            match region::visits(map.entry, region, &[bounds])? {
                Some(true) => return Ok(Some(true)),
                Some(false) => {}
                None => answer = None,
            }
            disc = map.step(0, &disc)?.0;
        }
        Ok(answer)
    }

    /// The same for ever smaller discs, as long as they are proved to hold all m solutions.
    fn visits_on_a_closer_look(&self, map: &RoundedMap, region: &Rectangle) -> Result<Option<bool>, Setback> {
        let shrinking = positive(map, Fraction::ONE / Fraction::from(1u64 << 32));
        let mut core = self.core(map)?;
        while let Some((centre, radius)) = core {
            if let Some(visits) = self.visits(map, region, &centre + &radius.swept())? {
                return Ok(Some(visits));
            }
            let smaller = (&radius * &shrinking).size();
            core = self.centre_for(map, centre, &smaller)?.map(|centre| (centre, smaller));
        }
        Ok(None)
    }
}

/// A single number a little above `x`.
fn positive(map: &RoundedMap, x: Fraction) -> IntegerDisc {
    IntegerDisc::around(&[x, Fraction::ZERO], map.precision).size()
}
