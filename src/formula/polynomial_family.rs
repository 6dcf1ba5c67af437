//! Families f(z, c) that are polynomials in both the variable and the parameter, with exact coefficients.

use std::cell::Cell;

use super::terms::PAST_THE_WORK;
use super::varying::Instruction;
use super::{Afford, FormulaError, Polynomial, Result, Varying, limits};
use crate::number::ClosedForm;

/// What exact arithmetic on polynomials may still cost.
pub struct Work(Cell<usize>);

impl Default for Work {
    fn default() -> Self {
        Self(Cell::new(limits::WORK))
    }
}

impl Work {
    /// Pays for making this number. `None` once the limit is passed.
    pub fn afford(&self, value: &ClosedForm) -> Option<()> {
        let cost = (value.bits() / 64 + 8).pow(2) * value.terms() + 100 * value.size();
        self.0.set(self.0.get().checked_sub(cost)?);
        (value.size() <= limits::SYMBOLS).then_some(())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PolynomialFamily {
    /// Of the powers of z, constant term first. Each is a polynomial in c, and algebra does not show the last to be zero.
    pub coefficients: Vec<Polynomial>,
}

impl PolynomialFamily {
    pub(super) fn of(varying: &Varying, name: &str) -> Result<Self> {
        if !varying.is_polynomial() {
            return Err(FormulaError::new(
                "this proof needs a family of polynomials, and this is one of rational maps",
            ));
        }
        let work = Work::default();
        let afford = |value: &ClosedForm| work.afford(value);
        let mut results: Vec<Polynomial> = Vec::new();
        for step in &varying.steps {
            let result = match *step {
                Instruction::Parameter => Some(Polynomial::variable()),
                Instruction::Constant(_, index) => {
                    Some(Polynomial::new(vec![varying.constants[index].clone()]))
                }
                Instruction::Add(a, b) => {
                    results[a].plus_product(&Polynomial::whole(1), &results[b], &afford)
                }
                Instruction::Mul(a, b) => results[a].times(&results[b], &afford),
                Instruction::Recip(_) | Instruction::Call(..) => {
                    return Err(FormulaError::new(format!(
                        "this proof needs a polynomial in {name}, with {name} in no divisor, function or \
                         exponent"
                    )));
                }
            };
            let result = result.ok_or_else(|| FormulaError::new(PAST_THE_WORK))?;
            if result.degree() > limits::DEGREE {
                let limit = limits::DEGREE;
                return Err(FormulaError::new(format!("the degree in {name} is past the limit of {limit}")));
            }
            results.push(result);
        }
        let family = Self::trimmed(varying.numerator.iter().map(|&step| results[step].clone()).collect());
        if !family.has_proved_degrees() {
            return Err(FormulaError::new(
                "the degree cannot be decided: no enclosure tells a leading coefficient from zero; simplify \
                 it by hand",
            ));
        }
        Ok(family)
    }

    fn trimmed(mut coefficients: Vec<Polynomial>) -> Self {
        let degree = coefficients.iter().rposition(|a| !a.is_zero()).unwrap_or(0);
        coefficients.resize(degree + 1, Polynomial::whole(0));
        Self { coefficients }
    }

    /// The family whose every member is this polynomial.
    pub fn constant(f: &Polynomial) -> Self {
        Self { coefficients: f.coefficients().iter().map(|a| Polynomial::new(vec![a.clone()])).collect() }
    }

    /// In z.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn leading(&self) -> &Polynomial {
        &self.coefficients[self.degree()]
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(Polynomial::is_real)
    }

    /// The length of the longest fraction in it.
    pub fn bits(&self) -> usize {
        self.coefficients.iter().flat_map(Polynomial::coefficients).map(ClosedForm::bits).max().unwrap_or(0)
    }

    /// f(z(c), c).
    pub fn at(&self, z: &Polynomial, afford: Afford) -> Option<Polynomial> {
        let mut value = Polynomial::whole(0);
        for a in self.coefficients.iter().rev() {
            value = a.plus_product(&value, z, afford)?;
        }
        Some(value)
    }

    /// By z. The degree must be at least 1.
    pub fn derivative(&self, afford: Afford) -> Option<Self> {
        let terms = (1..)
            .zip(&self.coefficients[1..])
            .map(|(power, a)| a.scaled(&ClosedForm::ratio(power, 1), afford));
        Some(Self { coefficients: terms.collect::<Option<_>>()? })
    }

    /// f(z(c) + w, c), as a family in w.
    pub fn shifted(&self, z: &Polynomial, afford: Afford) -> Option<Self> {
        let mut terms = self.coefficients.clone();
        for done in 0..self.degree() {
            for k in (done..self.degree()).rev() {
                terms[k] = terms[k].plus_product(z, &terms[k + 1], afford)?;
            }
        }
        Some(Self { coefficients: terms })
    }

    /// The conjugate f(p + w) − p, whose orbits are those of f measured from p(c). `None` past the limit on work, or
    /// unless the degree of each coefficient is proved.
    pub fn centred_on(&self, p: &Polynomial) -> Option<Self> {
        let work = Work::default();
        let afford = |value: &ClosedForm| work.afford(value);
        let mut conjugate = self.shifted(p, &afford)?;
        conjugate.coefficients[0] = conjugate.coefficients[0].minus(p, &afford)?;
        conjugate.has_proved_degrees().then_some(conjugate)
    }

    /// Whether each coefficient is zero by algebra, or has a leading term that is proved not to be.
    fn has_proved_degrees(&self) -> bool {
        self.coefficients.iter().all(|a| a.is_zero() || a.leading().is_nonzero())
    }

    /// This family over its greatest common divisor with its derivative, by Euclid's algorithm. For each parameter at
    /// which this one keeps its degree, that does too (Gauss's lemma), and has the same zeros.
    pub fn square_free(&self) -> Option<Self> {
        let work = Work::default();
        let afford = &|value: &ClosedForm| work.afford(value);
        let mut divisor = self.clone();
        let mut remainder = self.derivative(afford)?;
        while !remainder.leading().is_zero() {
            let next = remainder.primitive(afford)?;
            remainder = divisor.pseudo_divide(&next, afford)?.1;
            divisor = next;
        }
        self.pseudo_divide(&divisor, afford)?.0.primitive(afford)
    }

    /// Without the common factor of its coefficients. `None` also unless its degree is proved.
    fn primitive(&self, afford: Afford) -> Option<Self> {
        let mut content = self.leading().monic(afford)?;
        for a in &self.coefficients {
            content = a.gcd(&content, afford)?;
        }
        let scale = self.leading().leading().recip()?;
        let reduced = |a: &Polynomial| a.divide(&content, afford)?.0.scaled(&scale, afford);
        Some(Self { coefficients: self.coefficients.iter().map(reduced).collect::<Option<_>>()? })
    }

    /// The quotient and the remainder, both times one power of the divisor's leading coefficient.
    fn pseudo_divide(&self, divisor: &Self, afford: Afford) -> Option<(Self, Self)> {
        let degree = divisor.degree();
        let mut terms = self.coefficients.clone();
        for top in (degree..terms.len()).rev() {
            let factor = Polynomial::whole(0).minus(&terms[top], afford)?;
            if factor.is_zero() {
                continue;
            }
            for at in (0..terms.len()).filter(|&at| at != top) {
                terms[at] = terms[at].times(divisor.leading(), afford)?;
            }
            for (at, b) in (top - degree..top).zip(&divisor.coefficients) {
                terms[at] = terms[at].plus_product(&factor, b, afford)?;
            }
        }
        Some((Self::trimmed(terms.split_off(degree)), Self::trimmed(terms)))
    }

    /// The p(c) for which f = a(c)·(z − p)^degree + b(c), if there is such a polynomial.
    pub fn sole_critical_point(&self) -> Option<Polynomial> {
        let work = Work::default();
        let afford = &|value: &ClosedForm| work.afford(value);
        // It is the mean of the zeros of f.
        let degree = self.degree();
        let scale = (self.leading().leading() * &ClosedForm::ratio(-(degree as i32), 1)).recip()?;
        let sum = self.coefficients[degree - 1].scaled(&scale, afford)?;
        let (mean, _) = sum.divide(&self.leading().monic(afford)?, afford)?;
        self.shifted(&mean, afford)?.coefficients[1..degree].iter().all(Polynomial::is_zero).then_some(mean)
    }
}
