//! Re-proves one cycle: that it exists, is what the report says, and is alone in its boxes.

use super::decimal::Fraction;
use super::disc::IntegerDisc;
use super::document::{ListedCycle, StatedFind, StatedKind, StatedPeriod};
use super::entry::{EntryCheck, Premises, RoundedMap, Setback};
use super::exact::{self, ExactSeries};
use super::outcome::{VerifyError, refuse, require};
use super::rectangle::Rectangle;
use super::region::{self, Placed};
use crate::number::{ClosedForm, Gaussian, Rational};

/// Rectangles around the points of one cycle, in orbit order, and around its multiplier. That of infinity is in 1/z.
struct OrbitBoxes {
    points: Vec<Rectangle>,
    multiplier: Rectangle,
    /// Whether exact algebra shows that the multiplier has size 1.
    is_indifferent: bool,
}

/// In a cycle up to this period, each point is tried as a rational one.
const LONGEST_SEARCHED: usize = 16;

impl OrbitBoxes {
    fn visits(&self, entry: &EntryCheck, region: &Rectangle) -> Result<Option<bool>, VerifyError> {
        let finite = self.points.iter().enumerate().filter(|&(k, _)| !entry.is_infinite_at(k));
        region::visits(entry, region, finite.map(|(_, point)| point))
    }
}

/// The least period needs no test of its own: the points lie in boxes that are later shown disjoint.
pub fn check(premises: &Premises, at: usize, cycle: &ListedCycle) -> Result<Placed, VerifyError> {
    let mut entry = EntryCheck::new(premises, format!("cycles[{at}]"), cycle.points.len());
    entry.is_infinite = cycle.points.iter().map(|point| point.sides().is_none()).collect();
    let name = &entry.name;
    require(cycle.period == cycle.points.len(), name, "its period is not the number of its points")?;
    require(cycle.period > 0, name, "it has no points")?;
    let may_attract = matches!(cycle.kind, StatedKind::Attracting | StatedKind::Undecided);
    let is_sought = premises.report.problem.find == StatedFind::All || may_attract;
    require(is_sought, name, "only attracting cycles were sought")?;
    let n = match premises.report.problem.period {
        StatedPeriod::Auto => cycle.period,
        StatedPeriod::Fixed(n) => n as usize,
    };
    require(n.is_multiple_of(cycle.period), name, "its period does not divide the problem's")?;

    let points = cycle.points.iter().enumerate();
    let points = points.map(|(k, point)| match point.sides() {
        Some((re, im)) => entry.narrow_rectangle(&point_name(&entry, k), re, im),
        None => Ok(Rectangle::point(&Gaussian::ZERO)),
    });
    let multiplier =
        entry.rectangle(&format!("{name}.multiplier"), &cycle.multiplier.re, &cycle.multiplier.im)?;
    let claimed = OrbitBoxes { points: points.collect::<Result<_, _>>()?, multiplier, is_indifferent: false };
    let visits = match &premises.region {
        Some(region) => claimed.visits(&entry, region)?,
        None => Some(true),
    };
    let placed = region::placed(&entry, visits)?;

    let resolutions = entry.each(&claimed.points, Rectangle::resolution)?;
    let bits = resolutions.into_iter().fold(claimed.multiplier.resolution(), usize::max);
    entry.with_rising_precision(bits, |map| {
        let covers = || entry.each(&claimed.points, |point| IntegerDisc::covering(point, map.precision));
        match check_exists(map, cycle, &claimed) {
            Err(setback) => check_order(map, &covers()?).and(Err(setback)),
            Ok(()) if premises.coefficients.exact.degree() == 1 => check_degree_one(map, &claimed, cycle, n),
            Ok(()) if premises.is_counted => Ok(()),
            Ok(()) => check_alone(map, &covers()?, n),
        }
    })?;
    match &premises.region {
        Some(region) if placed == Placed::Perhaps && !cycle.near_edge => {
            region::settle(&entry, bits, |map| visits_region(map, region, cycle, &claimed))
        }
        _ => Ok(placed),
    }
}

/// Whether the cycle itself, and not just a box around it, meets the region.
fn visits_region(
    map: &RoundedMap,
    region: &Rectangle,
    cycle: &ListedCycle,
    claimed: &OrbitBoxes,
) -> Result<Option<bool>, Setback> {
    let found = enclose(map, &refined(map, claimed, cycle)?, cycle.period)?;
    // The first box holds only one solution, so a cycle that starts in it is the one claimed.
    if !claimed.points[0].contains(&found.points[0]) {
        return Ok(None);
    }
    let visits = found.visits(map.entry, region)?;
    if visits.is_none()
        && let Some(exact) = exact_cycle(map, &found)?
    {
        return Ok(exact.visits(map.entry, region)?);
    }
    Ok(visits)
}

/// Some cycle has a point in each box, and all that is claimed of it is true.
fn check_exists(map: &RoundedMap, cycle: &ListedCycle, claimed: &OrbitBoxes) -> Result<(), Setback> {
    let found = enclose(map, &refined(map, claimed, cycle)?, cycle.period)?;
    let verdict = judge(map.entry, cycle, claimed, &found);
    // No disc settles a claim of equality, such as |multiplier| = 1.
    if matches!(verdict, Err(Setback::Open(_)))
        && let Some(exact) = exact_cycle(map, &found)?
    {
        return judge(map.entry, cycle, claimed, &exact);
    }
    verdict
}

fn point_name(entry: &EntryCheck, k: usize) -> String {
    format!("{}.points[{k}]", entry.name)
}

/// Proves nothing, but finds the plainest reason to refuse.
fn check_order(map: &RoundedMap, covers: &[IntegerDisc]) -> Result<(), Setback> {
    for (k, cover) in covers.iter().enumerate() {
        let next = (k + 1) % covers.len();
        if (&map.step(k, cover)?.0 - &covers[next]).excludes_zero() {
            let reason = format!("the image of this box misses the next one, points[{next}]");
            return Err(refuse(point_name(map.entry, k), reason).into());
        }
    }
    Ok(())
}

/// A good guess at the first point, by Newton's method on all the points at once: their corrections
/// satisfy δ_{k+1} = f′(z_k)·δ_k + f(z_k) − z_{k+1} around the cycle.
fn refined(map: &RoundedMap, claimed: &OrbitBoxes, cycle: &ListedCycle) -> Result<IntegerDisc, Setback> {
    let is_real = map.entry.premises.coefficients.is_real
        && (cycle.points[0].real == Some(true) || map.entry.is_infinite_at(0))
        && claimed.points[0].meets_real_axis();
    let start = |point: &Rectangle| {
        let [re, im] = point.middle();
        let im = if is_real { Fraction::ZERO } else { im };
        IntegerDisc::around(&[re, im], map.precision).centre()
    };
    let mut points = map.entry.each(&claimed.points, start)?;
    for _ in 0..2 * map.attempt - 1 {
        let mut links = Vec::new();
        let mut gain = map.integer(1);
        let mut drift = map.integer(0);
        for (k, point) in points.iter().enumerate() {
            let (image, slope) = map.step(k, point)?;
            let gap = &image - &points[(k + 1) % points.len()];
            gain = &slope * &gain;
            drift = &(&slope * &drift) + &gap;
            links.push((slope, gap));
        }
        let mut correction = &drift * &(&map.integer(1) - &gain).inverse();
        for (point, (slope, gap)) in points.iter_mut().zip(links) {
            map.entry.proceed()?;
            *point = (&*point + &correction.centre()).centre();
            correction = &(&slope * &correction) + &gap;
        }
    }
    Ok(points.swap_remove(0))
}

/// The discs that `start`, about the point of index `first`, visits in `steps` steps, itself first, and the derivative of that iterate on it.
fn follow(
    map: &RoundedMap,
    first: usize,
    start: IntegerDisc,
    steps: usize,
) -> Result<(Vec<IntegerDisc>, IntegerDisc), Setback> {
    let mut discs = vec![start];
    let mut derivative = map.integer(1);
    for k in 0..steps {
        let (image, slope) = map.step(first + k, &discs[k])?;
        derivative = &derivative * &slope;
        discs.push(image);
    }
    Ok((discs, derivative))
}

/// Rouché's theorem, for g = f^p − id on the disc D of radius r about c: there g(z) = g(c) + s·(z − c)
/// with s in g′(D), so if |g(c)| < r·min|g′(D)| then g has exactly one zero in D.
fn enclose(map: &RoundedMap, c: &IntegerDisc, period: usize) -> Result<OrbitBoxes, Setback> {
    let one = map.integer(1);
    let (images, derivative) = follow(map, 0, c.clone(), period)?;
    let residual = &images[period] - c;
    let radius = (&(&residual * &(&derivative - &one).inverse()) * &map.integer(2)).size();
    let (discs, multiplier) = follow(map, 0, c + &radius.swept(), period)?;
    if !(&(&(&multiplier - &one) * &radius) + &residual.swept()).excludes_zero() {
        return Err(map.entry.open("no simple solution could be proved in its boxes"));
    }
    // The conjugate of the one zero is a zero in the same disc, so it is the same.
    let is_real = c.is_centred_on_real_axis() && map.entry.premises.coefficients.is_real;
    let bounds = |disc: &IntegerDisc| {
        map.entry.proceed()?;
        let Rectangle([re, im]) = disc.bounds().ok_or_else(|| map.out_of_range())?;
        Ok::<_, Setback>(Rectangle([re, if is_real { [Fraction::ZERO; 2] } else { im }]))
    };
    let points = discs[..period].iter().map(bounds).collect::<Result<_, _>>()?;
    Ok(OrbitBoxes { points, multiplier: bounds(&multiplier)?, is_indifferent: false })
}

/// The cycle in exact arithmetic, if it passes through infinity, or through the simplest fractions near a point `found`.
fn exact_cycle(map: &RoundedMap, found: &OrbitBoxes) -> Result<Option<OrbitBoxes>, VerifyError> {
    let period = found.points.len();
    if let Some(first) = (0..period).find(|&k| map.entry.is_infinite_at(k)) {
        return exact_from(map, None, first, period);
    }
    if let Some(point) = exact::fixed_point_of_degree_one(map, &found.points[0]) {
        return exact_from(map, Some(&point), 0, period);
    }
    let simplest = |side: &[Fraction; 2]| {
        Rational::simplest_in(side[0].clone().canonicalize(), side[1].clone().canonicalize())
    };
    for first in 0..if period <= LONGEST_SEARCHED { period } else { 1 } {
        map.entry.spend(100, map.precision)?;
        let [re, im] = found.points[first].0.each_ref().map(simplest);
        if let Some(cycle) = exact_from(map, Some(&Gaussian { re, im }.into()), first, period)? {
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}

/// The simple cycle whose point of index `first` is `z`, or else infinity, if it is one.
fn exact_from(
    map: &RoundedMap,
    z: Option<&ClosedForm>,
    first: usize,
    period: usize,
) -> Result<Option<OrbitBoxes>, VerifyError> {
    let start = ExactSeries::identity(z, 2);
    let mut jet = start.clone();
    let mut points = Vec::new();
    for k in first..first + period {
        // Any number this close has a fraction with half as many bits; only a shorter one is no accident.
        if 3 * jet.terms[0].bits() > map.precision || jet.is_infinite != map.entry.is_infinite_at(k) {
            return Ok(None);
        }
        let Some((point, image)) = exact::rectangle(map, &jet.terms[0]).zip(jet.image(map.entry)?) else {
            return Ok(None);
        };
        points.push(point);
        jet = image;
    }
    points.rotate_right(first);
    let is_indifferent = (&jet.terms[1].norm_sqr() - &ClosedForm::ONE).is_zero();
    // With multiplier 1 it would not be simple.
    let one = Rectangle::point(&Gaussian::ONE);
    let multiplier = exact::rectangle(map, &jet.terms[1])
        .filter(|multiplier| jet.agrees(&start, 1) && !multiplier.meets(&one));
    Ok(multiplier.map(|multiplier| OrbitBoxes { points, multiplier, is_indifferent }))
}

/// Unless the n-th power of a multiplier is 1, the iterate of a map of degree 1 has only that map's fixed points.
fn check_degree_one(
    map: &RoundedMap,
    claimed: &OrbitBoxes,
    cycle: &ListedCycle,
    n: usize,
) -> Result<(), Setback> {
    let found = enclose(map, &refined(map, claimed, cycle)?, cycle.period)?;
    let multiplier = IntegerDisc::covering(&found.multiplier, map.precision);
    let [least, most] = found.multiplier.norms();
    let mut power = map.integer(1);
    if least <= Fraction::ONE && Fraction::ONE <= most {
        for _ in 0..n {
            map.entry.spend(1, map.precision)?;
            power = &power * &multiplier;
        }
        if !(&power - &map.integer(1)).excludes_zero() {
            return Err(map
                .entry
                .open("this iterate may be the identity, of which every point is a solution"));
        }
    }
    if map.entry.premises.is_counted {
        return Ok(());
    }
    let covers = map.entry.each(&claimed.points, |point| IntegerDisc::covering(point, map.precision))?;
    check_alone(map, &covers, 1)
}

/// Holds what is `claimed` against the cycle that was `found`.
fn judge(
    entry: &EntryCheck,
    cycle: &ListedCycle,
    claimed: &OrbitBoxes,
    found: &OrbitBoxes,
) -> Result<(), Setback> {
    let settle =
        |is_true: bool, is_false: bool, name: &dyn Fn() -> String, claim: &str| match (is_true, is_false) {
            (true, _) => Ok(()),
            (_, true) => Err(Setback::Final(refuse(name(), format!("it is false that {claim}")))),
            _ => Err(Setback::Open(refuse(name(), format!("it could not be proved that {claim}")))),
        };
    let has_real_coefficients = entry.premises.coefficients.is_real;
    for (k, (claimed, z)) in claimed.points.iter().zip(&found.points).enumerate() {
        entry.proceed()?;
        let name = &|| point_name(entry, k);
        settle(claimed.contains(z), !claimed.meets(z), name, "this box holds the cycle's point")?;
        match cycle.points[k].real {
            real if entry.is_infinite_at(k) => {
                settle(real.is_none(), true, name, "infinity is real or not real")?
            }
            Some(true) => settle(z.is_real(), !z.meets_real_axis(), name, "the point is real")?,
            Some(false) => settle(!z.meets_real_axis(), z.is_real(), name, "the point is off the real axis")?,
            None => settle(!has_real_coefficients, true, name, "`real` may be null with real coefficients")?,
        }
    }
    let stated = &claimed.multiplier;
    let multiplier = &found.multiplier;
    let name = &|| format!("{}.multiplier", entry.name);
    settle(stated.contains(multiplier), !stated.meets(multiplier), name, "this box holds the multiplier")?;

    let name = &|| format!("{}.kind", entry.name);
    let [least, most] = if cycle.kind == StatedKind::Undecided { stated } else { multiplier }.norms();
    let [least, most] = [least, most].map(|norm| norm.cmp(&Fraction::ONE));
    match cycle.kind {
        StatedKind::Attracting => settle(most.is_lt(), least.is_ge(), name, "the cycle attracts"),
        StatedKind::Repelling => settle(least.is_gt(), most.is_le(), name, "the cycle repels"),
        StatedKind::Indifferent => {
            settle(found.is_indifferent, least.is_gt() || most.is_lt(), name, "the cycle is indifferent")
        }
        StatedKind::Undecided => {
            settle(least.is_le() && most.is_ge(), true, name, "its multiplier's box meets the circle")
        }
    }
}

/// Where the derivative of f^n stays in a disc without 1, f^n − id is one-to-one on a convex set, with
/// simple zeros. One sweep usually shows that for all the boxes; else each is followed on its own.
fn check_alone(map: &RoundedMap, covers: &[IntegerDisc], n: usize) -> Result<(), Setback> {
    let avoids_one = |derivative: IntegerDisc| (&derivative - &map.integer(1)).excludes_zero();
    match derivative_on_all(map, covers, n).map(avoids_one) {
        Ok(true) => return Ok(()),
        Err(Setback::Final(failure)) => return Err(failure.into()),
        Ok(false) | Err(Setback::Open(_)) => {}
    }
    for (k, cover) in covers.iter().enumerate() {
        if !avoids_one(follow(map, k, cover.clone(), n)?.1) {
            let reason = "it could not be proved that this box holds only one solution, a simple one";
            return Err(Setback::Open(refuse(point_name(map.entry, k), reason)));
        }
    }
    Ok(())
}

/// A disc that holds the derivative of f^n on every one of the `covers`.
fn derivative_on_all(map: &RoundedMap, covers: &[IntegerDisc], n: usize) -> Result<IntegerDisc, Setback> {
    let period = covers.len();
    // `reached[k]` comes to hold every point, at phase k, of the first n of any orbit from the covers.
    let mut reached = covers.to_vec();
    let mut front = covers[0].clone();
    for k in 1..period + n - 1 {
        front = map.step(k - 1, &front)?.0;
        if k < period {
            front = covers[k].hull(&front);
        }
        reached[k % period] = reached[k % period].hull(&front);
    }
    let mut derivative = map.integer(1);
    for (k, disc) in reached.iter().cycle().take(n).enumerate() {
        derivative = &derivative * &map.step(k, disc)?.1;
    }
    Ok(derivative)
}
