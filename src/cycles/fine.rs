//! Explore below the spacing of doubles, for a polynomial whose solutions crowd together.
//!
//! A box is a rectangle of offsets from an anchor, and its orbit is followed in double-doubles until its image is large
//! enough for doubles. The tests are those of Explore on discs. A starting box that these cannot finish is left, whole,
//! to the search of hard boxes.

use std::sync::Mutex;
use std::sync::atomic::AtomicU64;

use num_complex::Complex64;
use rayon::prelude::*;

use super::explore::{FINEST, FLAT, solve_linear};
use super::found::Found;
use super::prove::{Certifier, Cycle, Guess};
use super::request::Find;
use crate::holomorphic::{Charted, IN_THE_PLANE, Local, cover, height};
use crate::lock::{locked, unwrapped};
use crate::number::{Bound, Circular, DOUBLE_DOUBLE_BITS, Disc, DoubleDisc, Interval, Rect, Size, horner};
use crate::search::{self, Budget, Doubt, Kept, Reason, Step, Stepper, Theorem, Verdict};

/// Fewer starting boxes than this are no work for the hard search, whose boxes can be replayed.
const LEAST_ROOTS: usize = 64;
/// So many are tried first. Unless half of them are finished, the rest are not tried.
const PROBES: usize = 16;
const MOST_BOXES_EACH: u64 = 50_000;
/// Up to this degree, Horner's rule bounds f′ well enough.
const MOST_WITHOUT_EXPANSION: usize = 4;
/// A contraction keeps at least this share of the radius, so that it cannot overshoot into the rounding.
const LEAST_SHARE: f64 = 1.0 / 1024.0;
/// Doubles take over an image once their rounding adds less than this share to its radius.
const NEGLIGIBLE: f64 = LEAST_SHARE / 16.0;

/// Takes from `roots` the boxes that it can finish, and returns what they hold.
pub fn search(certifier: &Certifier, seeks_leaders: bool, roots: &mut Vec<Kept<Rect>>) -> Found {
    let mut found = Found::default();
    let Some(escape_radius) = certifier.equation.map.escape_radius() else { return found };
    if roots.len() < LEAST_ROOTS || !certifier.fits_doubles {
        return found;
    }
    let finish = |root: &Kept<Rect>| {
        FineExplorer::new(certifier, seeks_leaders, escape_radius, &root.cell).run(root.level)
    };
    // The probes must not depend on the threads.
    search::sort(roots, &|a, b| a.cell.corner_bits().cmp(&b.cell.corner_bits()), certifier.control);
    let probes = roots.par_iter().step_by(roots.len() / PROBES).take(PROBES);
    if 2 * probes.filter_map(finish).count() < PROBES {
        return found;
    }
    let found_so_far = Mutex::new(&mut found);
    let is_left = |root: &Kept<Rect>| finish(root).map(|more| locked(&found_so_far).absorb(more)).is_none();
    *roots = std::mem::take(roots).into_par_iter().filter(is_left).collect();
    found
}

struct FineExplorer<'a> {
    certifier: &'a Certifier<'a>,
    seeks_leaders: bool,
    degree: usize,
    escape_radius: f64,
    anchor: DoubleDisc,
    root: Rect,
    cycles: Mutex<Vec<Cycle>>,
}

/// What f^k does to a disc of centre m.
struct Image<E> {
    /// Holds the image.
    whole: E,
    /// The image of m is this near the centre of `whole`.
    noise: Bound,
    /// Holds (f^k(z) − f^k(m))/(z − m) for every z in the disc.
    slope: Disc,
}

impl<E: Circular<Size = Bound>> Image<E> {
    /// Holds the image of m.
    #[inline]
    fn of_centre(&self) -> E {
        self.whole.with_radius(self.noise)
    }

    #[inline]
    fn in_doubles(&self) -> Image<Disc> {
        Image { whole: self.whole.to_disc(), noise: self.of_centre().to_disc().radius(), slope: self.slope }
    }

    /// The next image, given f `near` this one. Both points lie in the convex `whole`, so f changes their distance by
    /// a factor in the enclosure of f′ there.
    #[inline]
    fn advanced(&self, near: &Local<E>) -> Self {
        let stretch = near.slope.upper();
        Self {
            whole: near.value.widened(stretch * self.whole.radius()),
            noise: near.value.radius() + stretch * self.noise,
            slope: self.slope.times(&near.slope.to_disc()),
        }
    }
}

type Decision = (Verdict, Option<Rect>);

fn discard(reason: Reason) -> Decision {
    (Verdict::Discard(reason), None)
}

impl<'a> FineExplorer<'a> {
    fn new(certifier: &'a Certifier<'a>, seeks_leaders: bool, escape_radius: f64, cell: &Rect) -> Self {
        let Complex64 { re, im } = cell.mid();
        let root = Rect { re: cell.re - Interval::point(re), im: cell.im - Interval::point(im) };
        let anchor = DoubleDisc::point(re, im);
        let degree = certifier.equation.map.degree();
        Self { certifier, seeks_leaders, degree, escape_radius, anchor, root, cycles: Mutex::default() }
    }

    /// `None` unless every box is decided.
    fn run(self, level: u32) -> Option<Found> {
        let control = self.certifier.control;
        control.proceed()?;
        // The first box that is deferred ends it.
        let budget = Budget::new(MOST_BOXES_EACH, 0);
        let outcome = search::run_in_turn(&self, level + 1, budget, &AtomicU64::new(0), control);
        let is_finished = outcome.pending.is_empty() && outcome.kept.is_empty();
        is_finished.then(|| Found {
            cycles: unwrapped(self.cycles),
            tally: outcome.tally,
            ..Found::default()
        })
    }

    /// `None` defers the box.
    fn decide(&self, cell: &Rect) -> Option<Decision> {
        let cover = cover(cell);
        let middle = self.anchor.plus(&cover.centre().into());
        let start = middle.widened(cover.radius());
        let rough_start = start.to_disc();
        let mut image = Image { whole: start, noise: middle.radius(), slope: Disc::point(1.0, 0.0) };
        let equation = self.certifier.equation;
        for step in 0..equation.steps() as usize {
            self.certifier.control.proceed_at(step)?;
            if image.whole.radius().0 > self.escape_radius {
                // A periodic point's image is one too, and so lies within the escape radius.
                let value = image.of_centre().to_disc();
                let staying = zeros(&cover, &value, &image.slope, Bound(self.escape_radius));
                return self.carry_on(cell, &cover, &image, staying, Reason::Escape);
            }
            image = self.advance(&image)?;
            let rough = image.whole.to_disc();
            if rough.is_beyond(self.escape_radius) {
                return Some(discard(Reason::Escape));
            }
            if self.seeks_leaders && height::is_higher_in_doubles(&rough, &rough_start) {
                return Some(discard(Reason::Elsewhere));
            }
        }
        if image.whole.minus(&start).excludes_zero() {
            return Some(discard(Reason::Disjoint));
        }
        if equation.find == Find::Attracting && image.slope.lower().0 >= 1.0 {
            return Some(discard(Reason::Derivative));
        }
        let slope = image.slope.minus(&Disc::point(1.0, 0.0));
        if slope.upper().0 < FLAT {
            return None;
        }
        let displacement = image.of_centre().minus(&middle).to_disc();
        let newton = zeros(&cover, &displacement, &slope, Bound(0.0));
        // A box with a large image may yet prove to hold no leader, which costs less than a certificate.
        let may_follow = self.seeks_leaders && 64.0 * image.whole.radius().0 > self.escape_radius;
        if let Some(newton) =
            newton.filter(|newton| newton.is_inside(&cover) && !newton.misses(cell) && !may_follow)
        {
            // By Rouché's theorem the cover holds one solution.
            self.certify(&newton, &cover)?;
            return Some((Verdict::Accept(Theorem::Rouche), None));
        }
        self.carry_on(cell, &cover, &image, newton, Reason::Newton)
    }

    /// The next image, by doubles if they lose next to nothing.
    fn advance(&self, image: &Image<DoubleDisc>) -> Option<Image<DoubleDisc>> {
        let is_large = NEGLIGIBLE * image.whole.radius().0 > f64::EPSILON * self.escape_radius;
        if is_large && self.degree <= MOST_WITHOUT_EXPANSION {
            let rough = image.in_doubles();
            let near = self.certifier.doubles.local(&rough.whole, IN_THE_PLANE)?;
            let Image { whole, noise, slope } = rough.advanced(&near);
            if near.value.radius < NEGLIGIBLE * whole.radius {
                return Some(Image { whole: whole.into(), noise, slope });
            }
        }
        Some(image.advanced(&self.local(&image.whole)?))
    }

    /// Where many terms cancel, only the whole Taylor expansion encloses f′ tightly.
    fn local(&self, disc: &DoubleDisc) -> Option<Local<DoubleDisc>> {
        let f = self.certifier.double_doubles();
        if self.degree <= MOST_WITHOUT_EXPANSION {
            return f.local(disc, IN_THE_PLANE);
        }
        let (taylor, _) =
            f.enclosed.expand(&disc.centre(), IN_THE_PLANE, self.degree + 1, disc.radius(), &f.control)?;
        let offset = DoubleDisc::point(0.0, 0.0).with_radius(disc.radius());
        Some(Local { value: taylor[0], slope: horner::with_slope(&taylor, &offset)[1] })
    }

    /// Contracts to the part that lies `within`, or splits that. With no part left, it is discarded for `reason`.
    fn carry_on(
        &self,
        cell: &Rect,
        cover: &Disc,
        image: &Image<DoubleDisc>,
        within: Option<Disc>,
        reason: Reason,
    ) -> Option<Decision> {
        let mut rest = *cell;
        if let Some(within) = within {
            let roomy = within.with_radius(within.radius().or_more(Bound(LEAST_SHARE * cover.radius)));
            match cell.intersect(&roomy.bounding_rect()) {
                Some(part) if !within.misses(cell) => rest = part,
                _ => return Some(discard(reason)),
            }
        }
        let is_clear =
            32.0 * image.noise.0 < image.whole.radius().0 && cover.radius > FINEST * cover.centre.l1_norm();
        let verdict =
            if rest.diameter() < 0.5 * cell.diameter() { Verdict::Contract } else { Verdict::Split };
        is_clear.then_some((verdict, Some(rest)))
    }

    /// Lists the cycle of the one solution in `cover`, which lies in `newton`.
    fn certify(&self, newton: &Disc, cover: &Disc) -> Option<()> {
        let placed = |disc: &Disc| self.anchor.plus(&disc.centre().into());
        let cycle = self.certifier.certify(Guess {
            point: &Charted::plane(placed(newton)),
            bits: DOUBLE_DOUBLE_BITS,
            steps: self.certifier.equation.steps() as usize,
            proof: Theorem::Rouche,
        })?;
        let first = DoubleDisc::from_ball(&cycle.points()[0].ball(), DOUBLE_DOUBLE_BITS);
        let is_that_one = first.minus(&placed(cover)).upper() < cover.radius();
        is_that_one.then(|| locked(&self.cycles).push(self.certifier.for_listing(cycle)))
    }
}

/// Holds the offsets in `cover` at which a function is at most `allowance` in size, given its `value` at the centre
/// and the `slope` of its chords from there.
fn zeros(cover: &Disc, value: &Disc, slope: &Disc, allowance: Bound) -> Option<Disc> {
    let linear = slope.centre().times(&Disc::point(cover.radius, 0.0));
    solve_linear(cover, value, &linear, allowance + slope.radius() * cover.radius())
}

impl Stepper for FineExplorer<'_> {
    type Cell = Rect;
    const BATCH: usize = 32;

    fn is_kept(&self, _: &Rect, verdict: Verdict) -> bool {
        matches!(verdict, Verdict::Defer(_))
    }

    fn root(&self) -> Rect {
        self.root
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        for cell in cells {
            let (verdict, rest) = self.decide(cell).unwrap_or((Verdict::Defer(Doubt::Precision), None));
            let before = children.len();
            match rest {
                Some(rest) if verdict == Verdict::Split => rest.split_into(0.5, children),
                rest => children.extend(rest),
            }
            steps.push(Step { verdict, children: (children.len() - before) as u8 });
        }
    }
}
