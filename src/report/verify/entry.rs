//! One entry's check, and the map on discs at a precision that rises until a claim is settled.

use std::sync::OnceLock;

use super::constants;
use super::decimal::{Decimal, Fraction, Side};
use super::disc::IntegerDisc;
use super::document::{Report, StatedPeriod};
use super::effort::{Budget, FIRST_PRECISION, LEVELS, first_level};
use super::outcome::{VerifyError, proceed, refuse, require};
use super::rectangle::{INVERTED, Rectangle};
use crate::formula::{Polynomial, RationalFunction};
use crate::number::ClosedForm;
use crate::search::Control;

/// What one entry may cost, in products of two machine words, and what each of its points and each step
/// of the problem's period add.
const WORK_PER_ENTRY: u64 = 1 << 31;
const WORK_PER_POINT: u64 = 1 << 22;
const WORK_PER_STEP: u64 = 1 << 16;

/// A polynomial and its derivative, constant term first.
pub type WithSlope = [Vec<IntegerDisc>; 2];
/// The numerator and the denominator in z, and then in 1/z.
type Readings = [[WithSlope; 2]; 2];

pub struct Coefficients {
    pub exact: RationalFunction,
    pub is_real: bool,
    /// At each precision. `None` if that is too low to enclose them.
    rounded: [OnceLock<Option<Readings>>; LEVELS],
}

impl Coefficients {
    pub fn new(exact: RationalFunction) -> Self {
        Self { is_real: exact.is_real(), exact, rounded: Default::default() }
    }

    /// The numerator and the denominator. In w = 1/z, both are multiplied by w^degree, which reverses them.
    pub fn sides(&self, is_inverse: bool) -> [Vec<ClosedForm>; 2] {
        [&self.exact.numerator, &self.exact.denominator].map(|p| {
            if is_inverse {
                p.padded(self.exact.degree()).into_iter().rev().collect()
            } else {
                p.coefficients().to_vec()
            }
        })
    }

    fn round(&self, precision: usize) -> Option<Readings> {
        let all = |coefficients: &[ClosedForm]| {
            let enclose = |a| {
                constants::enclose(a, precision)
                    .map(|disc| if self.is_real { disc.real_part() } else { disc })
            };
            coefficients.iter().map(enclose).collect::<Option<Vec<_>>>()
        };
        let with_slope =
            |p: Vec<ClosedForm>| Some([all(&p)?, all(Polynomial::new(p).derivative().coefficients())?]);
        let reading = |is_inverse| {
            let [p, q] = self.sides(is_inverse);
            Some([with_slope(p)?, with_slope(q)?])
        };
        Some([reading(false)?, if self.exact.is_polynomial() { Default::default() } else { reading(true)? }])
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
    /// For each point of a cycle, whether it is infinity, and so read in the coordinate 1/z. Empty for a cluster.
    pub is_infinite: Vec<bool>,
    budget: Budget<'a>,
}

impl<'a> EntryCheck<'a> {
    pub fn new(premises: &'a Premises, name: String, points: usize) -> Self {
        let steps = if let StatedPeriod::Fixed(n) = premises.report.problem.period { n.into() } else { 0 };
        let work = WORK_PER_ENTRY + WORK_PER_POINT * points as u64 + WORK_PER_STEP * steps;
        Self { premises, name, is_infinite: Vec::new(), budget: Budget::new(work, premises.control) }
    }

    /// Whether the orbit is at infinity after this many steps from its first point.
    pub fn is_infinite_at(&self, step: usize) -> bool {
        step.checked_rem(self.is_infinite.len()).is_some_and(|k| self.is_infinite[k])
    }

    /// Pays for `products` of numbers of this many `bits`, and notices a stop.
    pub fn spend(&self, products: usize, bits: usize) -> Result<(), VerifyError> {
        self.budget.spend(products, bits, &self.name)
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
        Rectangle::read(re, im).ok_or_else(|| refuse(name, INVERTED))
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
        prove: impl Fn(&RoundedMap) -> Result<T, Setback>,
    ) -> Result<T, VerifyError> {
        let coefficients = &self.premises.coefficients;
        let first = first_level(bits);
        let typed_bits = coefficients.sides(false).iter().flatten().map(ClosedForm::bits).max().unwrap_or(0);
        let symbols: usize = coefficients.sides(false).iter().flatten().map(ClosedForm::size).sum();
        let enough = 16 * ((FIRST_PRECISION << first) + typed_bits);
        let mut level = first;
        loop {
            let precision = FIRST_PRECISION << level;
            self.spend(constants::cost(symbols, precision), precision)?;
            let rounded = coefficients.rounded[level].get_or_init(|| coefficients.round(precision));
            level += 1;
            let outcome = match rounded {
                Some(readings) => {
                    prove(&RoundedMap { entry: self, readings, precision, attempt: level - first })
                }
                None => Err(self.open("the coefficients could not be enclosed")),
            };
            match outcome {
                Ok(proved) => return Ok(proved),
                Err(Setback::Open(_)) if level < LEVELS && precision < enough => {}
                Err(Setback::Open(failure) | Setback::Final(failure)) => return Err(failure),
            }
        }
    }
}

pub struct RoundedMap<'a> {
    pub entry: &'a EntryCheck<'a>,
    readings: &'a Readings,
    pub precision: usize,
    /// Counts from 1.
    pub attempt: usize,
}

impl RoundedMap<'_> {
    pub fn integer(&self, n: usize) -> IntegerDisc {
        IntegerDisc::integer(n, self.precision)
    }

    /// The numerator and the denominator, in z or in 1/z.
    pub fn sides(&self, is_inverse: bool) -> &[WithSlope; 2] {
        &self.readings[usize::from(is_inverse)]
    }

    pub fn is_polynomial(&self) -> bool {
        self.entry.premises.coefficients.exact.is_polynomial()
    }

    /// Discs that hold f(`z`) and f′(`z`), for the orbit's step of this number. The first is
    /// f(centre) + f′(`z`)·(`z` − centre), by the mean value theorem on a convex set.
    pub fn step(&self, number: usize, z: &IntegerDisc) -> Result<(IntegerDisc, IntegerDisc), Setback> {
        let [p, q] = self.sides(self.entry.is_infinite_at(number));
        let ([above, above_slope], [below, below_slope]) =
            if self.entry.is_infinite_at(number + 1) { (q, p) } else { (p, q) };
        self.entry.spend(4 * above.len(), self.precision)?;
        self.require_in_range(z)?;
        let centre = z.centre();
        let mut value = horner(above, &centre);
        let mut slope = horner(above_slope, z);
        if !self.is_polynomial() {
            self.entry.spend(2 * above.len() + 6 * below.len() + 16, self.precision)?;
            let over = |z| {
                horner(below, z)
                    .recip()
                    .ok_or_else(|| self.entry.open("its orbit could not be told from a pole"))
            };
            let inverse = over(z)?;
            slope = &(&slope - &(&(&horner(above, z) * &inverse) * &horner(below_slope, z))) * &inverse;
            value = &value * &over(&centre)?;
        }
        Ok((&value + &(&slope * &(z - &centre)), slope))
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
