//! Re-proves one entry of a report of `centres`.
//!
//! With P_k for the k-th image of the critical point, Pellet's test counts the zeros of P_(L+N) − P_L on a disc inside the
//! box, and shows that the same difference for each lower preperiod and period has none there.

use std::sync::OnceLock;

use super::centres::ListedParameter;
use super::constants;
use super::decimal::{Decimal, Fraction};
use super::disc::IntegerDisc;
use super::effort::{Budget, FIRST_PRECISION, LEVELS, first_level};
use super::outcome::{VerifyError, refuse, require};
use super::rectangle::{INVERTED, Rectangle};
use super::series::{DiscSeries, dominates, truncated_product};
use crate::formula::Polynomial;
use crate::number::ClosedForm;
use crate::search::Control;

/// How many precisions are tried for one entry.
const ATTEMPTS: usize = 6;
/// What one entry may cost, in products of two machine words.
const WORK: u64 = 1 << 35;

pub struct ParameterPremises<'a> {
    /// The coefficients of f, constant term first, and then the critical point. Each is a polynomial in the parameter.
    pub polynomials: Vec<Polynomial>,
    /// The same at each precision. `None` if that is too low to enclose them.
    pub rounded: [OnceLock<Option<Vec<Vec<IntegerDisc>>>>; LEVELS],
    pub is_real: bool,
    pub preperiod: usize,
    pub period: usize,
    pub tolerance: Fraction,
    pub region: Option<Rectangle>,
    /// The boxes claim as many parameters as there are, so none can hold more than it says.
    pub is_counted: bool,
    pub control: &'a Control,
}

/// One try at one entry.
struct Attempt<'a> {
    premises: &'a ParameterPremises<'a>,
    name: &'a str,
    budget: &'a Budget<'a>,
    precision: usize,
    /// From 0. Later tries take smaller discs and more terms.
    number: usize,
}

impl ParameterPremises<'_> {
    pub fn check(&self, entry: &ListedParameter, name: &str) -> Result<(), VerifyError> {
        let budget = &Budget::new(WORK, self.control);
        let digits = entry.re.iter().chain(&entry.im).map(Decimal::length).max().unwrap_or(0);
        budget.spend(16, 3 * digits, name)?;
        let claimed = Rectangle::read(&entry.re, &entry.im).ok_or_else(|| refuse(name, INVERTED))?;
        require(claimed.width() <= self.tolerance, name, "the box is wider than the tolerance")?;
        let needs_real = self.is_real && entry.multiplicity.is_none();
        require(entry.real.is_some() || !needs_real, name, "`real` may not be null for a real family")?;
        require(
            entry.real != Some(true) || self.is_real,
            name,
            "only a real family has parameters that can be proved real",
        )?;
        let first = first_level(claimed.resolution() * usize::from(entry.multiplicity.unwrap_or(1)));
        let mut doubt = "";
        for (number, level) in (first..LEVELS).take(ATTEMPTS).enumerate() {
            let attempt =
                Attempt { premises: self, name, budget, precision: FIRST_PRECISION << level, number };
            let Some(polynomials) = attempt.rounded(level)? else {
                doubt = "the coefficients are in range";
                continue;
            };
            match attempt.doubt(polynomials, entry, &claimed)? {
                Some(claim) => doubt = claim,
                None => return Ok(()),
            }
        }
        Err(refuse(name, format!("it could not be proved that {doubt}")))
    }
}

impl<'a> Attempt<'a> {
    fn spend(&self, products: usize) -> Result<(), VerifyError> {
        self.budget.spend(products, self.precision, self.name)
    }

    fn rounded(&self, level: usize) -> Result<Option<&'a Vec<Vec<IntegerDisc>>>, VerifyError> {
        let ParameterPremises { polynomials, rounded, is_real, .. } = self.premises;
        let symbols: usize =
            polynomials.iter().flat_map(Polynomial::coefficients).map(ClosedForm::size).sum();
        self.spend(constants::cost(symbols, self.precision))?;
        let enclose = |a| {
            constants::enclose(a, self.precision).map(|disc| if *is_real { disc.real_part() } else { disc })
        };
        let round = || polynomials.iter().map(|p| p.coefficients().iter().map(enclose).collect()).collect();
        Ok(rounded[level].get_or_init(round).as_ref())
    }

    fn integer(&self, n: usize) -> IntegerDisc {
        IntegerDisc::integer(n, self.precision)
    }

    /// Horner's rule, for coefficients that are series themselves. `None` if it leaves the range of numbers.
    fn compose(
        &self,
        coefficients: impl DoubleEndedIterator<Item = DiscSeries>,
        x: &DiscSeries,
        order: usize,
    ) -> Result<Option<DiscSeries>, VerifyError> {
        let mut sum = vec![self.integer(0)];
        for coefficient in coefficients.rev() {
            sum = truncated_product(&sum, x, order, self.precision, |products| self.spend(products))?;
            sum.resize(sum.len().max(coefficient.len()), self.integer(0));
            sum.iter_mut().zip(&coefficient).for_each(|(term, other)| *term = &*term + other);
        }
        sum.resize(order + 1, self.integer(0));
        Ok(sum.iter().all(IntegerDisc::is_in_range).then_some(sum))
    }

    /// P_0 to P_(L+N), for the parameter centre + radius·t.
    fn orbit(
        &self,
        polynomials: &[Vec<IntegerDisc>],
        centre: &IntegerDisc,
        radius: &IntegerDisc,
        order: usize,
    ) -> Result<Option<Vec<DiscSeries>>, VerifyError> {
        let parameter = vec![centre.clone(), radius.clone()];
        let series =
            polynomials.iter().map(|p| self.compose(p.iter().map(|a| vec![a.clone()]), &parameter, order));
        let Some(mut coefficients) = series.collect::<Result<Option<Vec<_>>, _>>()? else { return Ok(None) };
        let mut orbit = coefficients.split_off(coefficients.len() - 1);
        for step in 0..self.premises.preperiod + self.premises.period {
            let Some(image) = self.compose(coefficients.iter().cloned(), &orbit[step], order)? else {
                return Ok(None);
            };
            orbit.push(image);
        }
        Ok(Some(orbit))
    }

    /// The first claim about the entry that this try could not prove.
    fn doubt(
        &self,
        polynomials: &[Vec<IntegerDisc>],
        entry: &ListedParameter,
        claimed: &Rectangle,
    ) -> Result<Option<&'static str>, VerifyError> {
        const EXISTS: Option<&str> = Some("the box holds as many parameters as it says");
        let ParameterPremises { preperiod, period, .. } = *self.premises;
        let m = usize::from(entry.multiplicity.unwrap_or(1));
        let order = m + (1 << self.number) - 1;
        let gap = |orbit: &[DiscSeries], earlier: usize, steps: usize| -> DiscSeries {
            orbit[earlier + steps].iter().zip(&orbit[earlier]).map(|(a, b)| a - b).collect()
        };
        let radius = IntegerDisc::around(&[claimed.shorter_side(), Fraction::ZERO], self.precision)
            .size()
            .shifted(-3 - 4 * self.number as i64);
        let mut centre = IntegerDisc::around(&claimed.middle(), self.precision).centre();
        let mut corrections = 0;
        let orbit = loop {
            if entry.real == Some(true) {
                centre = centre.real_part();
            }
            let Some(orbit) = self.orbit(polynomials, &centre, &radius, order)? else { return Ok(EXISTS) };
            let g = gap(&orbit, preperiod, period);
            if dominates(&g, m) {
                break orbit;
            }
            if corrections > self.number {
                return Ok(EXISTS);
            }
            // The mean of the m zeros of a_m·t^m + a_{m−1}·t^{m−1} + ….
            let mean = &g[m - 1] * &(&g[m] * &self.integer(m)).inverse();
            centre = (&centre - &(&radius * &mean.centre())).centre();
            corrections += 1;
        };
        let Some(mut core) = (&centre + &radius.swept()).bounds().filter(|core| claimed.contains(core))
        else {
            return Ok(EXISTS);
        };

        let mut shorter =
            (1..period).filter(|&steps| period.is_multiple_of(steps)).map(|steps| (preperiod, steps));
        let is_apart = |(earlier, steps)| dominates(&gap(&orbit, earlier, steps), 0);
        if !shorter.all(is_apart) || preperiod > 0 && !is_apart((preperiod - 1, period)) {
            return Ok(Some("the period and the preperiod are no lower"));
        }
        // A disc that is its own conjugate holds the conjugate of its one zero.
        match entry.real {
            Some(true) => core.0[1] = [Fraction::ZERO; 2],
            Some(false) if core.meets_real_axis() => return Ok(Some("the parameter is off the real axis")),
            _ => {}
        }
        if let Some(region) = &self.premises.region
            && !(region.contains(&core) || entry.near_edge && region.meets(claimed))
        {
            return Ok(Some("it lies in the region"));
        }
        let outer = (&IntegerDisc::covering(claimed, self.precision) - &centre).size();
        let is_alone = self.premises.is_counted
            || self
                .orbit(polynomials, &centre, &outer, order)?
                .is_some_and(|orbit| dominates(&gap(&orbit, preperiod, period), m));
        Ok((!is_alone).then_some("the box holds no more parameters than it says"))
    }
}
