//! The polynomial on discs, at a precision that rises until a claim is settled.

use std::cell::Cell;
use std::sync::OnceLock;

use super::decimal::{Decimal, Fraction, Side};
use super::disc::IntegerDisc;
use super::document::{Report, StatedPeriod};
use super::outcome::{VerifyError, proceed, refuse, require};
use super::rectangle::Rectangle;
use crate::formula::Polynomial;
use crate::number::Gaussian;
use crate::search::Control;

/// Precision doubles from this many bits, `LEVELS − 1` times at most.
const FIRST_PRECISION: usize = 128;
const LEVELS: usize = 11;
pub const LAST_PRECISION: usize = FIRST_PRECISION << (LEVELS - 1);
/// What one entry may cost, in products of two machine words, and what each of its points and each step
/// of the problem's period add.
const WORK_PER_ENTRY: u64 = 1 << 31;
const WORK_PER_POINT: u64 = 1 << 22;
const WORK_PER_STEP: u64 = 1 << 16;

pub struct Coefficients {
    pub exact: Polynomial,
    /// Those of f and of f′, at each precision.
    rounded: [OnceLock<[Vec<IntegerDisc>; 2]>; LEVELS],
}

impl Coefficients {
    pub fn new(exact: Polynomial) -> Self {
        Self { exact, rounded: Default::default() }
    }
}

/// Why an attempt ended without a proof.
pub enum Setback {
    /// More precision may yet prove it.
    Open(VerifyError),
    Final(VerifyError),
}

impl From<VerifyError> for Setback {
    fn from(failure: VerifyError) -> Self {
        Self::Final(failure)
    }
}

/// The check of one cycle or cluster.
pub struct EntryCheck<'a> {
    pub premises: &'a Premises<'a>,
    pub name: String,
    work_left: Cell<u64>,
}

impl<'a> EntryCheck<'a> {
    pub fn new(premises: &'a Premises, name: String, points: usize) -> Self {
        let steps = if let StatedPeriod::Fixed(n) = premises.report.problem.period { n.into() } else { 0 };
        let work = WORK_PER_ENTRY + WORK_PER_POINT * points as u64 + WORK_PER_STEP * steps;
        Self { premises, name, work_left: Cell::new(work) }
    }

    /// Pays for `products` of numbers of this many `bits`, and notices a stop.
    pub fn spend(&self, products: usize, bits: usize) -> Result<(), VerifyError> {
        let work = (products as u64).saturating_mul((bits as u64 / 64).pow(2) + 100);
        let left = self.work_left.get().checked_sub(work);
        self.work_left
            .set(left.ok_or_else(|| refuse(&self.name, "re-proving it is past the limit on work"))?);
        self.proceed()
    }

    /// Notices a stop. Every loop over the points of a cycle calls this or `spend`.
    pub fn proceed(&self) -> Result<(), VerifyError> {
        proceed(self.premises.control)
    }

    /// Applies `work` to each item, unless the check is stopped.
    pub fn each<T, U>(&self, items: &[T], work: impl Fn(&T) -> U) -> Result<Vec<U>, VerifyError> {
        items.iter().map(|item| self.proceed().map(|()| work(item))).collect()
    }

    pub fn rectangle(&self, name: &str, re: &Side, im: &Side) -> Result<Rectangle, VerifyError> {
        self.spend(1, 3 * re.iter().chain(im).map(Decimal::length).max().unwrap_or(0))?;
        Rectangle::read(re, im).ok_or_else(|| refuse(name, "a lower bound is above its upper bound"))
    }

    pub fn narrow_rectangle(&self, name: &str, re: &Side, im: &Side) -> Result<Rectangle, VerifyError> {
        let rectangle = self.rectangle(name, re, im)?;
        require(rectangle.width() <= self.premises.tolerance, name, "the box is wider than the tolerance")?;
        Ok(rectangle)
    }

    pub fn open(&self, reason: &str) -> Setback {
        Setback::Open(refuse(&self.name, reason))
    }

    /// Tries `prove` at the first precision well above `bits`, then at its doubles.
    pub fn with_rising_precision<T>(
        &self,
        bits: usize,
        prove: impl Fn(&RoundedPolynomial) -> Result<T, Setback>,
    ) -> Result<T, VerifyError> {
        let Coefficients { exact, rounded } = &self.premises.coefficients;
        let first = (0..LEVELS).find(|level| FIRST_PRECISION << level >= bits + 48).unwrap_or(LEVELS - 1);
        let typed_bits = exact.coefficients().iter().map(Gaussian::bits).max().unwrap_or(0);
        let enough = 16 * ((FIRST_PRECISION << first) + typed_bits);
        let mut level = first;
        loop {
            let precision = FIRST_PRECISION << level;
            let round =
                |a: &Gaussian| IntegerDisc::around(&[a.re.clone().relax(), a.im.clone().relax()], precision);
            let all = |p: &Polynomial| p.coefficients().iter().map(round).collect();
            let [f, derivative] = rounded[level].get_or_init(|| [all(exact), all(&exact.derivative())]);
            level += 1;
            match prove(&RoundedPolynomial { entry: self, f, derivative, precision, attempt: level - first })
            {
                Ok(proved) => return Ok(proved),
                Err(Setback::Open(_)) if level < LEVELS && precision < enough => {}
                Err(Setback::Open(failure) | Setback::Final(failure)) => return Err(failure),
            }
        }
    }
}

pub struct RoundedPolynomial<'a> {
    pub entry: &'a EntryCheck<'a>,
    /// Constant term first.
    pub f: &'a [IntegerDisc],
    derivative: &'a [IntegerDisc],
    pub precision: usize,
    /// Counts from 1.
    pub attempt: usize,
}

impl RoundedPolynomial<'_> {
    pub fn integer(&self, n: usize) -> IntegerDisc {
        IntegerDisc::integer(n, self.precision)
    }

    /// Discs that hold f(`z`) and f′(`z`). The first is f(centre) + f′(`z`)·(`z` − centre), by the
    /// mean value theorem on a convex set.
    pub fn step(&self, z: &IntegerDisc) -> Result<(IntegerDisc, IntegerDisc), Setback> {
        self.entry.spend(4 * self.f.len(), self.precision)?;
        self.require_in_range(z)?;
        let centre = z.centre();
        let slope = horner(self.derivative, z);
        Ok((&horner(self.f, &centre) + &(&slope * &(z - &centre)), slope))
    }

    pub fn require_in_range(&self, z: &IntegerDisc) -> Result<(), Setback> {
        if z.is_in_range() { Ok(()) } else { Err(self.out_of_range()) }
    }

    pub fn out_of_range(&self) -> Setback {
        self.entry.open("the bounds on its orbit grow too fast to prove anything")
    }
}

fn horner(coefficients: &[IntegerDisc], z: &IntegerDisc) -> IntegerDisc {
    let (leading, rest) = coefficients.split_last().expect("a polynomial has a coefficient");
    rest.iter().rev().fold(leading.clone(), |sum, a| if a.is_zero() { &sum * z } else { &(&sum * z) + a })
}

/// What every entry of one report is checked against.
pub struct Premises<'a> {
    pub report: &'a Report,
    pub coefficients: Coefficients,
    pub tolerance: Fraction,
    pub region: Option<Rectangle>,
    /// The report claims to list all solutions. If its disjoint boxes hold at least that many, none holds
    /// more than it says, so each entry need only show that its own exist.
    pub is_counted: bool,
    pub control: &'a Control,
}
