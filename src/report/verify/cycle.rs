//! Re-proves one cycle: that it exists, is what the report says, and is alone in its boxes.

use super::decimal::Fraction;
use super::disc::IntegerDisc;
use super::document::{ListedCycle, StatedKind, StatedPeriod};
use super::exact;
use super::outcome::{VerifyError, refuse, require};
use super::polynomial::{EntryCheck, Premises, RoundedPolynomial, Setback};
use super::rectangle::Rectangle;
use super::region::{self, Placed};
use crate::number::{Gaussian, Rational};

/// Rectangles around the points of one cycle, in orbit order, and around its multiplier.
struct OrbitBoxes {
    points: Vec<Rectangle>,
    multiplier: Rectangle,
}

/// The least period needs no test of its own: the points lie in boxes that are later shown disjoint.
pub fn check(premises: &Premises, at: usize, cycle: &ListedCycle) -> Result<Placed, VerifyError> {
    let entry = EntryCheck::new(premises, format!("cycles[{at}]"), cycle.points.len());
    let name = &entry.name;
    require(cycle.period == cycle.points.len(), name, "its period is not the number of its points")?;
    require(cycle.period > 0, name, "it has no points")?;
    let n = match premises.report.problem.period {
        StatedPeriod::Auto => cycle.period,
        StatedPeriod::Fixed(n) => n as usize,
    };
    require(n.is_multiple_of(cycle.period), name, "its period does not divide the problem's")?;

    let points = cycle.points.iter().enumerate();
    let points =
        points.map(|(k, point)| entry.narrow_rectangle(&point_name(&entry, k), &point.re, &point.im));
    let multiplier =
        entry.rectangle(&format!("{name}.multiplier"), &cycle.multiplier.re, &cycle.multiplier.im)?;
    let claimed = OrbitBoxes { points: points.collect::<Result<_, _>>()?, multiplier };
    let visits = match &premises.region {
        Some(region) => region::visits(&entry, region, &claimed.points)?,
        None => Some(true),
    };
    let placed = region::placed(&entry, visits)?;

    let resolutions = entry.each(&claimed.points, Rectangle::resolution)?;
    let bits = resolutions.into_iter().fold(claimed.multiplier.resolution(), usize::max);
    entry.with_rising_precision(bits, |map| {
        let covers = || entry.each(&claimed.points, |point| IntegerDisc::covering(point, map.precision));
        match check_exists(map, cycle, &claimed) {
            Err(setback) => check_order(map, &covers()?).and(Err(setback)),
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
    map: &RoundedPolynomial,
    region: &Rectangle,
    cycle: &ListedCycle,
    claimed: &OrbitBoxes,
) -> Result<Option<bool>, Setback> {
    let found = enclose(map, &refined(map, claimed, cycle)?, cycle.period)?;
    // The first box holds only one solution, so a cycle that starts in it is the one claimed.
    if !claimed.points[0].contains(&found.points[0]) {
        return Ok(None);
    }
    let visits = region::visits(map.entry, region, &found.points)?;
    if visits.is_none()
        && let Some(exact) = exact(map, &found)?
    {
        return Ok(region::visits(map.entry, region, &exact.points)?);
    }
    Ok(visits)
}

/// Some cycle has a point in each box, and all that is claimed of it is true.
fn check_exists(map: &RoundedPolynomial, cycle: &ListedCycle, claimed: &OrbitBoxes) -> Result<(), Setback> {
    let found = enclose(map, &refined(map, claimed, cycle)?, cycle.period)?;
    let verdict = judge(map.entry, cycle, claimed, &found);
    // No disc settles a claim of equality, such as |multiplier| = 1.
    if matches!(verdict, Err(Setback::Open(_)))
        && let Some(exact) = exact(map, &found)?
    {
        return judge(map.entry, cycle, claimed, &exact);
    }
    verdict
}

fn point_name(entry: &EntryCheck, k: usize) -> String {
    format!("{}.points[{k}]", entry.name)
}

/// Proves nothing, but finds the plainest reason to refuse.
fn check_order(map: &RoundedPolynomial, covers: &[IntegerDisc]) -> Result<(), Setback> {
    for (k, cover) in covers.iter().enumerate() {
        let next = (k + 1) % covers.len();
        if (&map.step(cover)?.0 - &covers[next]).excludes_zero() {
            let reason = format!("the image of this box misses the next one, points[{next}]");
            return Err(refuse(point_name(map.entry, k), reason).into());
        }
    }
    Ok(())
}

/// A good guess at the first point, by Newton's method on all the points at once: their corrections
/// satisfy δ_{k+1} = f′(z_k)·δ_k + f(z_k) − z_{k+1} around the cycle.
fn refined(
    map: &RoundedPolynomial,
    claimed: &OrbitBoxes,
    cycle: &ListedCycle,
) -> Result<IntegerDisc, Setback> {
    let is_real = map.entry.premises.coefficients.exact.is_real()
        && cycle.points[0].real == Some(true)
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
            let (image, slope) = map.step(point)?;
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

/// The discs that `start` visits in `steps` steps, itself first, and the derivative of that iterate on it.
fn follow(
    map: &RoundedPolynomial,
    start: IntegerDisc,
    steps: usize,
) -> Result<(Vec<IntegerDisc>, IntegerDisc), Setback> {
    let mut discs = vec![start];
    let mut derivative = map.integer(1);
    for k in 0..steps {
        let (image, slope) = map.step(&discs[k])?;
        derivative = &derivative * &slope;
        discs.push(image);
    }
    Ok((discs, derivative))
}

/// Rouché's theorem, for g = f^p − id on the disc D of radius r about c: there g(z) = g(c) + s·(z − c)
/// with s in g′(D), so if |g(c)| < r·min|g′(D)| then g has exactly one zero in D.
fn enclose(map: &RoundedPolynomial, c: &IntegerDisc, period: usize) -> Result<OrbitBoxes, Setback> {
    let one = map.integer(1);
    let (images, derivative) = follow(map, c.clone(), period)?;
    let residual = &images[period] - c;
    let radius = (&(&residual * &(&derivative - &one).inverse()) * &map.integer(2)).size();
    let (discs, multiplier) = follow(map, c + &radius.swept(), period)?;
    if !(&(&(&multiplier - &one) * &radius) + &residual.swept()).excludes_zero() {
        return Err(map.entry.open("no simple solution could be proved in its boxes"));
    }
    // The conjugate of the one zero is a zero in the same disc, so it is the same.
    let is_real = c.is_centred_on_real_axis() && map.entry.premises.coefficients.exact.is_real();
    let bounds = |disc: &IntegerDisc| {
        map.entry.proceed()?;
        let Rectangle([re, im]) = disc.bounds().ok_or_else(|| map.out_of_range())?;
        Ok::<_, Setback>(Rectangle([re, if is_real { [Fraction::ZERO; 2] } else { im }]))
    };
    let points = discs[..period].iter().map(bounds).collect::<Result<_, _>>()?;
    Ok(OrbitBoxes { points, multiplier: bounds(&multiplier)? })
}

/// The cycle in exact arithmetic, if it starts at the simplest fractions near the one `found`.
fn exact(map: &RoundedPolynomial, found: &OrbitBoxes) -> Result<Option<OrbitBoxes>, VerifyError> {
    let simplest = |side: &[Fraction; 2]| {
        Rational::simplest_in(side[0].clone().canonicalize(), side[1].clone().canonicalize())
    };
    map.entry.spend(100, map.precision)?;
    let [re, im] = found.points[0].0.each_ref().map(simplest);
    let start = Gaussian { re, im };
    let mut jet = exact::identity(&start, 2);
    let mut points = Vec::new();
    for _ in &found.points {
        // Any number this close has a fraction with half as many bits; only a shorter one is no accident.
        if 3 * jet[0].bits() > map.precision {
            return Ok(None);
        }
        points.push(Rectangle::point(&jet[0]));
        let Some(image) = exact::image(map.entry, &jet)? else { return Ok(None) };
        jet = image;
    }
    // With multiplier 1 it would not be simple.
    let multiplier = &jet[1];
    let is_simple_cycle = jet[0] == start && *multiplier != Gaussian::ONE;
    Ok(is_simple_cycle.then(|| OrbitBoxes { points, multiplier: Rectangle::point(multiplier) }))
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
    let has_real_coefficients = entry.premises.coefficients.exact.is_real();
    for (k, (claimed, z)) in claimed.points.iter().zip(&found.points).enumerate() {
        entry.proceed()?;
        let name = &|| point_name(entry, k);
        settle(claimed.contains(z), !claimed.meets(z), name, "this box holds the cycle's point")?;
        match cycle.points[k].real {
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
        StatedKind::Indifferent => settle(
            least.is_eq() && most.is_eq(),
            least.is_gt() || most.is_lt(),
            name,
            "the cycle is indifferent",
        ),
        StatedKind::Undecided => {
            settle(least.is_le() && most.is_ge(), true, name, "its multiplier's box meets the circle")
        }
    }
}

/// Where the derivative of f^n stays in a disc without 1, f^n − id is one-to-one on a convex set, with
/// simple zeros. One sweep usually shows that for all the boxes; else each is followed on its own.
fn check_alone(map: &RoundedPolynomial, covers: &[IntegerDisc], n: usize) -> Result<(), Setback> {
    let avoids_one = |derivative: IntegerDisc| (&derivative - &map.integer(1)).excludes_zero();
    match derivative_on_all(map, covers, n).map(avoids_one) {
        Ok(true) => return Ok(()),
        Err(Setback::Final(failure)) => return Err(failure.into()),
        Ok(false) | Err(Setback::Open(_)) => {}
    }
    for (k, cover) in covers.iter().enumerate() {
        if !avoids_one(follow(map, cover.clone(), n)?.1) {
            let reason = "it could not be proved that this box holds only one solution, a simple one";
            return Err(Setback::Open(refuse(point_name(map.entry, k), reason)));
        }
    }
    Ok(())
}

/// A disc that holds the derivative of f^n on every one of the `covers`.
fn derivative_on_all(
    map: &RoundedPolynomial,
    covers: &[IntegerDisc],
    n: usize,
) -> Result<IntegerDisc, Setback> {
    let period = covers.len();
    // `reached[k]` comes to hold every point, at phase k, of the first n of any orbit from the covers.
    let mut reached = covers.to_vec();
    let mut front = covers[0].clone();
    for k in 1..period + n - 1 {
        front = map.step(&front)?.0;
        if k < period {
            front = covers[k].hull(&front);
        }
        reached[k % period] = reached[k % period].hull(&front);
    }
    let mut derivative = map.integer(1);
    for disc in reached.iter().cycle().take(n) {
        derivative = &derivative * &map.step(disc)?.1;
    }
    Ok(derivative)
}
