//! Certified cycles. Only this file can make one.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::OnceLock;

use super::evaluator::Evaluator;
use super::orbit::{self, Orbit};
use super::{next_precision, rational};
use crate::cycles::Enclosure;
use crate::cycles::equation::Equation;
use crate::cycles::limits::{MAX_BITS, MOST_TO_KEEP_WHOLE};
use crate::cycles::region::{Region, Visit};
use crate::holomorphic::{Chart, Charted};
use crate::number::{
    Ball, Circular, ClosedForm, DOUBLE_BITS, DOUBLE_DOUBLE_BITS, Disc, DoubleDisc, Magnitude, Size,
};
use crate::search::{Control, Theorem};

/// In a cycle up to this period, each point is tried as a rational one.
const LONGEST_SEARCHED: usize = 16;
/// Long integers start here, just under three words.
const LEAST_LONG_BITS: u32 = 188;

/// A cycle that is proved to exist. Each point's box holds exactly one solution, a simple one.
#[derive(Clone, Debug, PartialEq)]
pub struct Cycle {
    points: Box<[Enclosure]>,
    /// How many points after the first are left out, because the cycle is only to be counted.
    omitted: u8,
    multiplier: Enclosure,
    kind: Kind,
    proof: Theorem,
    of_real_map: bool,
    /// Whether the first point is proved higher than all the others.
    has_clear_leader: bool,
    pub(crate) visit: Visit,
}

/// How the size of a cycle's multiplier compares with 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Below 1.
    Attracting,
    /// Above 1.
    Repelling,
    /// Equal to 1, by exact arithmetic.
    Indifferent,
    /// The enclosure still meets the unit circle at the highest precision tried.
    Undecided,
}

impl Kind {
    /// The word used in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Attracting => "attracting",
            Self::Repelling => "repelling",
            Self::Indifferent => "indifferent",
            Self::Undecided => "undecided",
        }
    }

    fn of(against_one: Ordering) -> Self {
        match against_one {
            Ordering::Less => Self::Attracting,
            Ordering::Equal => Self::Indifferent,
            Ordering::Greater => Self::Repelling,
        }
    }
}

impl Cycle {
    /// The least period.
    pub fn period(&self) -> usize {
        self.points.len() + usize::from(self.omitted)
    }

    /// The points, in orbit order.
    pub fn points(&self) -> &[Enclosure] {
        &self.points
    }

    /// The derivative of f^period along the cycle.
    pub fn multiplier(&self) -> &Enclosure {
        &self.multiplier
    }

    /// Whether the cycle attracts or repels.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The theorem that first proved a point of it.
    pub fn proof(&self) -> Theorem {
        self.proof
    }

    /// Whether the point at `index` is real, if that is proved. With real coefficients it always is, but for infinity.
    pub fn is_real(&self, index: usize) -> Option<bool> {
        let point = self.points.get(index).filter(|point| !point.is_infinity())?;
        let off_axis =
            point.disc().imaginary_part().excludes_zero() || point.ball().imaginary_part().excludes_zero();
        (off_axis || self.of_real_map).then_some(!off_axis)
    }

    /// A simple fixed point of a map of degree below 2. Its box is at most `room` across.
    pub(in crate::cycles) fn exact(
        equation: &Equation,
        point: &ClosedForm,
        slope: &ClosedForm,
        room: Magnitude,
    ) -> Option<Self> {
        let point_and_slope = point.bits().max(slope.bits()) as u32;
        let bits = point_and_slope + (64.0 - equation.tolerance.log2().min(0.0)) as u32;
        let exact = Charted::plane(point.clone());
        Some(Self {
            points: [Enclosure::around(point, bits, room)?].into(),
            omitted: 0,
            multiplier: slope.try_enclosure(bits)?.into(),
            kind: slope.against_unit_circle().map_or(Kind::Undecided, Kind::of),
            proof: Theorem::Exact,
            of_real_map: point.is_real(),
            has_clear_leader: true,
            visit: Region::of(equation).map_or(Visit::Proved, |region| region.holds_point(&exact)),
        })
    }

    /// The same cycle from its highest point on, so that it reads the same however it was found.
    pub(in crate::cycles) fn with_leader_first(mut self) -> Self {
        let mut leader = 0;
        for index in 1..self.period() {
            if self.points[index].is_higher(&self.points[leader]) {
                leader = index;
            }
        }
        self.points.rotate_left(leader);
        self.has_clear_leader = self.points[1..].iter().all(|point| self.points[0].is_higher(point));
        self
    }

    /// One of these holds the cycle's highest point. Nearly always there is only one.
    pub(in crate::cycles) fn possible_leaders(&self) -> &[Enclosure] {
        if self.has_clear_leader { &self.points[..1] } else { &self.points }
    }
}

/// Turns guesses into certified cycles, at whatever precision each one takes.
pub struct Certifier<'a> {
    pub equation: &'a Equation,
    pub control: &'a Control,
    pub doubles: Evaluator<Disc>,
    double_doubles: OnceLock<Evaluator<DoubleDisc>>,
    pub fits_doubles: bool,
    pub region: Option<Region>,
    /// The precision at which a kind is given up as undecided.
    ceiling: u32,
}

/// A point near a solution of f^steps(z) = z.
pub struct Guess<'a, E> {
    pub point: &'a Charted<E>,
    pub bits: u32,
    pub steps: usize,
    pub proof: Theorem,
}

impl<'a> Certifier<'a> {
    pub fn new(equation: &'a Equation, control: &'a Control) -> Self {
        let map = &*equation.map;
        Self {
            equation,
            control,
            doubles: Evaluator::new(map, map.in_doubles(), DOUBLE_BITS, control),
            double_doubles: OnceLock::new(),
            fits_doubles: map.fits_doubles(),
            region: Region::of(equation),
            ceiling: 512
                + 4 * map.bits()
                + 2 * equation.outskirts.known_radius().map_or(0.0, f64::log2) as u32,
        }
    }

    pub fn double_doubles(&self) -> &Evaluator<DoubleDisc> {
        let map = &*self.equation.map;
        self.double_doubles
            .get_or_init(|| Evaluator::new(map, map.in_double_doubles(), DOUBLE_DOUBLE_BITS, self.control))
    }

    pub fn in_bits(&self, bits: u32) -> Evaluator<Ball> {
        let map = &*self.equation.map;
        Evaluator::new(map, map.in_bits(bits), bits, self.control)
    }

    /// The cycle's first point is the one that Newton's method reaches from the guess.
    pub fn certify<E: Circular>(&self, guess: Guess<E>) -> Option<Cycle> {
        let is_final = |cycle: &Cycle| cycle.kind != Kind::Undecided && cycle.visit != Visit::Undecided;
        // The bits between the map's scale and the tolerance.
        let needed = (self.equation.map.scale().log2() - self.equation.tolerance.log2()) as u32;
        let mut best = None;
        if guess.bits == DOUBLE_BITS && needed < DOUBLE_BITS + 8 {
            best = self.attempt(&self.doubles, &guess.point.with(guess.point.at.to_disc()), &guess);
            if best.as_ref().is_some_and(is_final) {
                return best;
            }
        }
        let point = guess.point.at.to_ball()?;
        let mut bits = guess.bits.max(LEAST_LONG_BITS).max(needed + 32);
        if guess.bits <= DOUBLE_DOUBLE_BITS {
            let f = self.double_doubles();
            let point = &guess.point.with(f.import(&point));
            let cycle = if needed < DOUBLE_DOUBLE_BITS {
                self.attempt(f, point, &guess)
            } else {
                self.attempt_and_sharpen(point, bits, &guess)
            };
            best = cycle.or(best);
        }
        let ceiling = self.ceiling.max(4 * bits).min(MAX_BITS);
        while bits <= ceiling && !best.as_ref().is_some_and(is_final) {
            self.control.proceed()?;
            let f = self.in_bits(bits);
            best = self.attempt(&f, &guess.point.with(f.import(&point)), &guess).or(best);
            bits = next_precision(bits);
        }
        // A doubt is an answer only if every precision had its full try.
        best.filter(|cycle| is_final(cycle) || self.control.halted().is_none())
    }

    /// The cycle as a search keeps it. If it is only to be counted, its leader is enough to tell it from every other.
    pub fn for_listing(&self, cycle: Cycle) -> Cycle {
        let cycle = cycle.with_leader_first();
        let is_one_of_many = self.equation.only_counts && self.equation.solutions() > MOST_TO_KEEP_WHOLE;
        match u8::try_from(cycle.period() - 1) {
            Ok(omitted) if is_one_of_many && cycle.has_clear_leader => {
                Cycle { points: [cycle.points[0].clone()].into(), omitted, ..cycle }
            }
            _ => cycle,
        }
    }

    /// All the points of a listed cycle, which are certified again if they were left out.
    pub fn points_of<'c>(&self, cycle: &'c Cycle) -> Option<Cow<'c, [Enclosure]>> {
        if cycle.omitted == 0 {
            return Some(Cow::Borrowed(&cycle.points));
        }
        let leader = &cycle.points[0];
        let point = Charted::plane(leader.ball());
        let needed =
            if leader.is_in_doubles() { 0.0 } else { point.at.upper().log2() - point.at.radius().log2() };
        let mut precisions =
            std::iter::successors(Some(DOUBLE_BITS), |&bits| (bits < MAX_BITS).then(|| next_precision(bits)));
        let again = self.certify(Guess {
            point: &point,
            bits: precisions.find(|&bits| f64::from(bits) >= needed)?,
            steps: self.equation.steps() as usize,
            proof: cycle.proof,
        })?;
        again.points[0].is_near(leader).then(|| Cow::Owned(again.points.into()))
    }

    fn attempt<E, G>(&self, f: &Evaluator<E>, point: &Charted<E>, guess: &Guess<G>) -> Option<Cycle>
    where
        E: Circular + Into<Enclosure>,
    {
        self.cycle_of(orbit::prove(f, point, guess.steps)?, guess)
    }

    /// Proves the cycle in pairs of doubles, and leaves only its further digits to long integers.
    fn attempt_and_sharpen<G>(
        &self,
        point: &Charted<DoubleDisc>,
        bits: u32,
        guess: &Guess<G>,
    ) -> Option<Cycle> {
        let rough = orbit::prove(self.double_doubles(), point, guess.steps)?;
        self.cycle_of(orbit::sharpen(&self.in_bits(bits), &rough, self.widest_radius())?, guess)
    }

    /// A printed box is at most four radii wide.
    fn widest_radius(&self) -> Magnitude {
        self.equation.tolerance.shifted(-2)
    }

    /// `None` if the orbit's discs are wider than the tolerance allows.
    fn cycle_of<E: Circular + Into<Enclosure>, G>(&self, orbit: Orbit<E>, guess: &Guess<G>) -> Option<Cycle> {
        let widest = E::Size::above(self.widest_radius());
        let placed = || orbit.points.iter().zip(&orbit.charts);
        if !placed().all(|(point, chart)| *chart == Chart::Inverse || point.radius() < widest) {
            return None;
        }
        // Such a disc is isolated and all but holds infinity. So if infinity is a solution, it is this one.
        let through_infinity = match orbit.charts.contains(&Chart::Inverse) {
            true => Some(self.exact_cycle(rational::INFINITY, guess.steps)?),
            false => None,
        };
        let against_one =
            orbit.multiplier.against_unit_circle().filter(|side| side.is_gt() || orbit.contracts);
        let exactly = || {
            // With irrational coefficients, a cycle may have just one rational point.
            let tried =
                if orbit.points.len() <= LONGEST_SEARCHED { &orbit.points[..] } else { &orbit.points[..1] };
            let rational = || {
                tried.iter().find_map(|point| self.rational_cycle_in(&point.to_ball()?, orbit.points.len()))
            };
            let exact = through_infinity.or_else(rational)?;
            exact.against_one.is_eq().then_some(Ordering::Equal)
        };
        let enclosure = |(point, chart): (E, Chart)| {
            if chart == Chart::Plane { point.into() } else { Enclosure::INFINITY }
        };
        let mut cycle = Cycle {
            kind: against_one.or_else(exactly).map_or(Kind::Undecided, Kind::of),
            points: orbit.points.into_iter().zip(orbit.charts).map(enclosure).collect(),
            omitted: 0,
            multiplier: orbit.multiplier.into(),
            proof: guess.proof,
            of_real_map: self.doubles.is_real,
            has_clear_leader: false,
            visit: Visit::Proved,
        };
        if let Some(region) = &self.region {
            self.place(&mut cycle, region)?;
        }
        Some(cycle)
    }

    /// Finds out whether the cycle has a point in the region. `None` if the search is halted.
    fn place(&self, cycle: &mut Cycle, region: &Region) -> Option<()> {
        cycle.visit = Visit::Refuted;
        for (index, point) in cycle.points.iter().enumerate() {
            self.control.proceed_at(index)?;
            let is_real = || cycle.is_real(index) == Some(true);
            cycle.visit = cycle.visit.or(region.holds(point, is_real));
            if cycle.visit == Visit::Proved {
                break;
            }
        }
        // No enclosure can tell a point on the region's edge from one beside it. If the cycle is
        // rational, its exact points decide, and become the centres of their boxes.
        if cycle.visit == Visit::Undecided
            && !cycle.points[0].is_infinity()
            && let Some(exact) = self.rational_cycle_in(&cycle.points[0].ball(), cycle.period())
        {
            cycle.visit = Visit::Refuted;
            for (point, z) in cycle.points.iter_mut().zip(&exact.points) {
                cycle.visit = cycle.visit.or(region.holds_point(z));
                let Some(z) = z.at.as_gaussian().filter(|_| !point.is_infinity()) else { continue };
                // Half the radius keeps the new disc's isolation inside the old one's.
                let radius = point.ball().radius().shifted(-1);
                let bits = z.bits() as f64 + 128.0 - radius.log2().min(0.0);
                *point = Ball::enclosing(z, bits as u32).widened(radius).into();
            }
        }
        Some(())
    }
}
