//! One hard box, under a Taylor model of chosen order and precision.

use std::cmp::Ordering;

use crate::cycles::prove::Evaluator;
use crate::holomorphic::{Chart, Charted, Series, height};
use crate::number::{Ball, Circular, Size};
use crate::search::Reason;

pub enum Finding {
    /// Nothing sought lies in the disc.
    Empty(Reason),
    /// Exactly one solution lies in the disc or in one around it, and that lies in this smaller one (Rouché).
    Single(Ball),
    /// Rounding errors hide the answer.
    Noisy,
    /// The truncated terms hide the answer.
    Truncated,
    Open {
        /// Every solution in the disc lies in this one too.
        within: Option<Ball>,
        /// Where several solutions seem to lie together, and how many.
        group: Option<(Ball, usize)>,
    },
}

pub struct Examination<'a> {
    pub disc: &'a Ball,
    pub steps: usize,
    pub order: usize,
    pub seeks_leaders: bool,
}

fn drowns<S: Size>(noise: S, signal: S) -> bool {
    (noise * S::of(16.0)).partial_cmp(&signal) != Some(Ordering::Less)
}

/// A disc that is far out on the sphere is examined in 1/z, on a disc that holds it. Near infinity, only that
/// chart shows how flat the equation is.
fn in_its_chart<E: Circular>(f: &Evaluator<E>, disc: &Ball) -> Charted<Ball> {
    let is_far =
        f.escape_radius.is_none() && E::Size::above(disc.lower()) > f.scale && disc.lower() > disc.radius();
    let inverse = if is_far { disc.recip() } else { None };
    match inverse {
        Some(inverse) => Charted::inverse(Ball::from_ball(&inverse, f.bits - 2)),
        None => Charted::plane(disc.clone()),
    }
}

/// The same tests as Explore on discs, in the same order. `None` if the search is halted.
pub fn examine<E: Circular>(f: &Evaluator<E>, examination: &Examination) -> Option<Finding> {
    let start = Series::identity(f, &in_its_chart(f, examination.disc), examination.order);
    let cover = if start.chart == Chart::Plane { start.range() } else { f.import(examination.disc) };
    let radius = start.terms[1].upper();
    let in_plane = |t: E| {
        Charted { chart: start.chart, at: start.terms[0].plus(&t.times(&start.terms[1])).to_ball()? }
            .in_chart(Chart::Plane)
    };

    let mut series = start.clone();
    let mut noisy = false;
    for _ in 0..examination.steps {
        noisy |= drowns(series.terms[0].radius(), series.size_from(1).or_more(radius));
        let Some(next) = series.image(f) else {
            f.control.proceed()?;
            // If the centre alone has no image, smaller boxes would not help.
            let centre = Charted { chart: series.chart, at: series.terms[0].clone() };
            noisy |= f.image(&centre).is_none_or(|image| f.has_lost(&image.at, image.chart));
            return Some(if noisy { Finding::Noisy } else { Finding::Open { within: None, group: None } });
        };
        series = next;
        let image = series.range();
        if f.has_escaped(&image) {
            return Some(Finding::Empty(Reason::Escape));
        }
        let as_points = || Charted { chart: series.chart, at: image.clone() }.in_chart(Chart::Plane);
        if examination.seeks_leaders && as_points().is_some_and(|image| height::is_higher(&image, &cover)) {
            return Some(Finding::Empty(Reason::Elsewhere));
        }
        if f.has_lost(&image, series.chart) {
            noisy |= drowns(series.terms[0].radius(), series.size_from(1));
            if noisy {
                return Some(Finding::Noisy);
            }
            // A periodic point's image is one too, and so lies within the escape radius.
            let within = f.escape_radius.and_then(|radius| series.newton_disc(radius)).and_then(in_plane);
            return Some(Finding::Open { within, group: None });
        }
    }
    let g = series.displacement_from(&start, f)?;
    if g.has_zeros(0) {
        return Some(Finding::Empty(Reason::Disjoint));
    }
    let newton = g.newton_disc(Size::of(0.0));
    let is_single = newton.as_ref().is_some_and(|t| t.upper() < Size::of(1.0));
    noisy |= drowns(g.terms[0].radius() + g.terms[1].radius(), g.size_from(1));
    let is_flat = g.size_from(1) * Size::of(8.0) < radius;
    let is_truncated = is_flat && (examination.order == 1 || g.tail * Size::of(4.0) > g.size_from(0));
    if noisy {
        return Some(Finding::Noisy);
    }
    let within = newton.and_then(in_plane);
    if is_single && let Some(within) = within {
        return Some(Finding::Single(within));
    }
    if is_truncated {
        return Some(Finding::Truncated);
    }
    let mut group = None;
    if is_flat && let Some((t, count)) = g.multiple_zero() {
        group = in_plane(E::point(t.re, t.im)).map(|target| (target, count));
    }
    Some(Finding::Open { within, group })
}
