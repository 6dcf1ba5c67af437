//! The two proofs behind every listed cycle: it exists, and nothing else lies near its points.

use std::cmp::Ordering;

use super::evaluator::Evaluator;
use super::start::discs_along;
use crate::holomorphic::{Chart, Charted, Local, Passage};
use crate::number::{Ball, Circular, Magnitude, Size};

/// No other solution lies within this many radii of a certified disc's centre. So two certified
/// discs that come near each other hold the same solution, and no distance has to be guessed.
pub const ISOLATION: f64 = 8.0;
const MOST_NEWTON_STEPS: usize = 24;
const MOST_ENLARGEMENTS: usize = 4;

/// Discs that hold an orbit z₀ → z₁ → … → z₀, each point a simple and isolated solution of f^n(z) = z.
pub struct Orbit<E> {
    /// One for each point, up to the least period.
    pub points: Vec<E>,
    /// The chart of each. It is the plane, unless the disc may hold infinity.
    pub charts: Vec<Chart>,
    pub multiplier: E,
    /// Whether f^n is a contraction near each point. Then the points are isolated among the
    /// periodic points of every period.
    pub contracts: bool,
}

/// `None` if there is no proof at this precision, or the search is halted.
pub fn prove<E: Circular>(f: &Evaluator<E>, guess: &Charted<E>, steps: usize) -> Option<Orbit<E>> {
    let (discs, mut charts) = discs_along(f, guess, steps)?;
    let (mut points, mut slopes) = enclose(f, discs, &charts)?;
    if charts.contains(&Chart::Inverse) {
        slopes = return_to_plane(f, &mut points, &mut charts)?;
    }
    if f.is_real {
        for (k, point) in points.iter_mut().enumerate() {
            f.proceed(k)?;
            centre_on_axis(point);
        }
    }
    let derivative = isolate(f, &points, &charts, &slopes)?;
    // By isolation, a disc that is not apart from the first holds the same point.
    let returns = |&k: &usize| {
        steps.is_multiple_of(k) && charts[k] == charts[0] && !points[k].minus(&points[0]).excludes_zero()
    };
    let period = (1..steps).find(returns).unwrap_or(steps);
    points.truncate(period);
    charts.truncate(period);
    Some(Orbit {
        points,
        charts,
        multiplier: product(f, &slopes[..period])?,
        contracts: derivative.against_unit_circle() == Some(Ordering::Less),
    })
}

/// The same orbit in discs of radius below `widest`, for far less work than a new proof at this precision.
///
/// Newton's image of discs that hold the orbit holds it too. If a disc is under half as wide as an isolated one that
/// holds the same point, its enlargement lies in the other's, so it is isolated too.
pub fn sharpen<E: Circular>(f: &Evaluator<Ball>, orbit: &Orbit<E>, widest: Magnitude) -> Option<Orbit<Ball>> {
    let charts = &orbit.charts;
    let import = |point: &E| Some(f.import(&point.to_ball()?));
    let mut points: Vec<_> = orbit.points.iter().map(import).collect::<Option<_>>()?;
    let mut radii: Vec<_> =
        orbit.points.iter().map(|point| point.radius().magnitude()).collect::<Option<_>>()?;
    loop {
        (points, _) = newton_image(f, &points, charts)?;
        for (k, (point, radius)) in points.iter_mut().zip(&mut radii).enumerate() {
            f.proceed(k)?;
            *point = point.with_radius(printable_radius(f, point));
            if f.is_real {
                centre_on_axis(point);
            }
            if point.radius().shifted(1) >= *radius {
                return None;
            }
            *radius = point.radius();
        }
        if radii.iter().all(|&radius| radius < widest) {
            break;
        }
    }
    let multiplier = product(f, &slopes_along(f, &points, charts)?)?;
    Some(Orbit { points, charts: charts.clone(), multiplier, contracts: orbit.contracts })
}

/// From point k of a cycle to the next.
#[inline]
fn passage(charts: &[Chart], k: usize) -> Passage {
    [charts[k], *charts.get(k + 1).unwrap_or(&charts[0])]
}

/// Reads each disc that misses infinity in the plane, where it will be printed. Returns f′ along the orbit anew.
fn return_to_plane<E: Circular>(f: &Evaluator<E>, points: &mut [E], charts: &mut [Chart]) -> Option<Vec<E>> {
    for (k, (point, chart)) in points.iter_mut().zip(&mut *charts).enumerate() {
        f.proceed(k)?;
        if *chart == Chart::Inverse && point.excludes_zero() {
            *point = point.recip()?;
            *chart = Chart::Plane;
        }
    }
    slopes_along(f, points, charts)
}

fn slopes_along<E: Circular>(f: &Evaluator<E>, points: &[E], charts: &[Chart]) -> Option<Vec<E>> {
    let slope = |k: usize| {
        f.proceed(k)?;
        Some(f.local(&points[k], passage(charts, k))?.slope)
    };
    (0..points.len()).map(slope).collect()
}

fn product<E: Circular>(f: &Evaluator<E>, factors: &[E]) -> Option<E> {
    let mut product = factors[0].clone();
    for (k, factor) in factors[1..].iter().enumerate() {
        f.proceed(k)?;
        product = product.times(factor);
    }
    Some(product)
}

/// Interval Newton on the system f(z_k) = z_{k+1}, indices mod n. Once the Newton image of the
/// discs lies inside them, it holds an orbit (Brouwer). Returns it, and f′ along it.
fn enclose<E: Circular>(f: &Evaluator<E>, mut discs: Vec<E>, charts: &[Chart]) -> Option<(Vec<E>, Vec<E>)> {
    for _ in 0..MOST_NEWTON_STEPS {
        let (mut image, slopes) = newton_image(f, &discs, charts)?;
        let proved = (0..discs.len()).all(|k| f.proceed(k).is_some() && image[k].is_inside(&discs[k]));
        for (k, disc) in image.iter_mut().enumerate() {
            f.proceed(k)?;
            let radius = printable_radius(f, disc);
            *disc = disc.with_radius(if proved { radius } else { radius * Size::of(4.0) });
            if f.has_lost(disc, charts[k]) {
                return None;
            }
        }
        if proved {
            return Some((image, slopes));
        }
        discs = image;
    }
    None
}

/// At least the disc's radius. Printing moves a bound by up to 6u|z|, which is less than this.
#[inline]
fn printable_radius<E: Circular>(f: &Evaluator<E>, disc: &E) -> E::Size {
    disc.radius().or_more(f.roundoff * (disc.upper() * Size::of(8.0) + f.roundoff * f.scale))
}

/// With centres c_k, an orbit c_k + δ_k in the discs obeys δ_{k+1} = s_k·δ_k + (f(c_k) − c_{k+1}),
/// where s_k, a mean of f′ along a segment, lies in the disc that encloses f′.
fn newton_image<E: Circular>(f: &Evaluator<E>, discs: &[E], charts: &[Chart]) -> Option<(Vec<E>, Vec<E>)> {
    let n = discs.len();
    let mut residuals = Vec::with_capacity(n);
    let mut slopes = Vec::with_capacity(n);
    let mut drift = E::point(0.0, 0.0);
    let mut derivative = E::point(1.0, 0.0);
    for (k, (disc, next)) in discs.iter().zip(discs.iter().cycle().skip(1)).enumerate() {
        f.proceed(k)?;
        let Local { value, slope } = f.local(disc, passage(charts, k))?;
        let residual = value.minus(&next.centre());
        drift = drift.times(&slope).plus(&residual);
        derivative = derivative.times(&slope);
        residuals.push(residual);
        slopes.push(slope);
    }
    let mut delta = drift.times(&E::point(1.0, 0.0).minus(&derivative).recip()?);
    // Go round in the direction that damps errors. Each residual gives way to its disc's image.
    let backward = derivative.lower() > Size::of(1.0);
    for k in 0..n {
        f.proceed(k)?;
        let k = if backward { n - 1 - k } else { k };
        if backward {
            delta = delta.minus(&residuals[k]).times(&slopes[k].recip()?);
        }
        let image = discs[k].centre().plus(&delta);
        if !backward {
            delta = delta.times(&slopes[k]).plus(&residuals[k]);
        }
        residuals[k] = image;
    }
    Some((residuals, slopes))
}

/// The conjugate of a solution of a real equation is a solution. So a disc that is its own conjugate
/// and holds just one solution holds a real one, and a disc that misses the axis does not.
fn centre_on_axis<E: Circular>(point: &mut E) {
    let imaginary = point.imaginary_part();
    if !imaginary.widened(point.radius()).excludes_zero() {
        *point = point.real_part().with_radius(imaginary.upper());
    }
}

/// Encloses (f^n)′ on all the isolating discs at once, and returns that if it excludes 1. Then
/// f^n(z) − z is one-to-one on each of those discs, its derivative lying in a convex set without 0.
fn isolate<E: Circular>(f: &Evaluator<E>, points: &[E], charts: &[Chart], slopes: &[E]) -> Option<E> {
    let starts: Vec<_> = points.iter().map(|point| point.radius() * Size::of(ISOLATION + 1.0)).collect();
    let sizes = |slopes: &[E]| slopes.iter().map(E::upper).collect::<Vec<_>>();
    let mut needed = straying(&starts, &sizes(slopes));
    // Near a critical point the slope grows with the disc, so the first room may be too little.
    for _ in 0..MOST_ENLARGEMENTS {
        let room: Vec<_> = needed.iter().map(|&needed| needed + needed).collect();
        let mut slopes = Vec::with_capacity(points.len());
        for (k, point) in points.iter().enumerate() {
            f.proceed(k)?;
            slopes.push(f.local(&point.widened(room[k]), passage(charts, k))?.slope);
        }
        needed = straying(&starts, &sizes(&slopes));
        if needed.iter().zip(&room).all(|(needed, room)| needed < room) {
            return product(f, &slopes)
                .filter(|derivative| derivative.minus(&E::point(1.0, 0.0)).excludes_zero());
        }
    }
    None
}

/// How far from each point of the cycle an orbit can be, within one lap of starting `starts[k]` from
/// any point k, if step k stretches distances by at most `stretches[k]`.
fn straying<S: Size>(starts: &[S], stretches: &[S]) -> Vec<S> {
    let zero = S::of(0.0);
    let one = S::of(1.0);
    // First the orbits that start after point k, as they pass point 0.
    let mut distances = vec![zero; starts.len()];
    let mut to_end = one;
    let mut farthest = zero;
    for k in (0..starts.len()).rev() {
        distances[k] = farthest;
        to_end = to_end * stretches[k];
        farthest = farthest.or_more(starts[k] * to_end);
    }
    let mut from_first = one;
    let mut same_lap = zero;
    for k in 0..starts.len() {
        same_lap = same_lap.or_more(starts[k]);
        distances[k] = same_lap.or_more(distances[k] * from_first);
        from_first = from_first * stretches[k];
        same_lap = same_lap * stretches[k];
    }
    distances
}
