//! Polynomials and rational functions in one variable, with exact coefficients.

use num_complex::Complex64;

use crate::number::{ClosedForm, Gaussian};

/// Sees each number that exact arithmetic makes, and ends the work by returning `None`.
pub type Afford<'a> = &'a dyn Fn(&ClosedForm) -> Option<()>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// Constant term first. Never empty, and algebra does not show the last to be zero unless it is the only one.
    coefficients: Vec<ClosedForm>,
}

/// A quotient in lowest terms. The denominator is monic, and the numerator's degree is proved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
}

impl From<Polynomial> for RationalFunction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Polynomial::new(vec![ClosedForm::ONE]) }
    }
}

impl RationalFunction {
    pub fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree())
    }

    pub fn is_polynomial(&self) -> bool {
        self.denominator.degree() == 0
    }

    pub fn is_real(&self) -> bool {
        self.numerator.is_real() && self.denominator.is_real()
    }

    /// The coefficients, if it is a polynomial and they are Gaussian rationals.
    pub fn gaussian_coefficients(&self) -> Option<Vec<&Gaussian>> {
        if !self.is_polynomial() {
            return None;
        }
        self.numerator.coefficients.iter().map(ClosedForm::as_gaussian).collect()
    }
}

impl Polynomial {
    pub fn new<T: Into<ClosedForm>>(coefficients: Vec<T>) -> Self {
        let mut coefficients: Vec<ClosedForm> = coefficients.into_iter().map(Into::into).collect();
        let degree = coefficients.iter().rposition(|a| !a.is_zero()).unwrap_or(0);
        coefficients.resize(degree + 1, ClosedForm::ZERO);
        Self { coefficients }
    }

    pub fn coefficients(&self) -> &[ClosedForm] {
        &self.coefficients
    }

    /// The coefficients up to this degree, which is at least its own.
    pub fn padded(&self, degree: usize) -> Vec<ClosedForm> {
        let mut coefficients = self.coefficients.clone();
        coefficients.resize(degree + 1, ClosedForm::ZERO);
        coefficients
    }

    /// The true degree is lower if the leading coefficient is a zero that algebra does not recognise.
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn leading(&self) -> &ClosedForm {
        &self.coefficients[self.degree()]
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(ClosedForm::is_real)
    }

    /// Its coefficients must be Gaussian rationals.
    #[cfg(any(test, feature = "internals"))]
    pub fn at(&self, z: &Gaussian) -> Gaussian {
        let coefficients: Vec<_> =
            self.coefficients.iter().map(|a| a.as_gaussian().expect("a fraction").clone()).collect();
        crate::number::horner::value(&coefficients, z)
    }

    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::new(terms.map(|(power, a)| a * &ClosedForm::ratio(power as i32, 1)).collect())
    }

    /// The nearest doubles, for pictures and first guesses.
    pub fn approximate(&self) -> Vec<Complex64> {
        self.coefficients.iter().map(ClosedForm::approximate).collect()
    }

    pub fn is_zero(&self) -> bool {
        self.degree() == 0 && self.leading().is_zero()
    }

    /// This one plus `factor` times the other.
    pub fn plus_product(&self, factor: &Self, other: &Self, afford: Afford) -> Option<Self> {
        let mut terms = self.padded(self.degree().max(factor.degree() + other.degree()));
        for (i, a) in factor.coefficients.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (j, b) in other.coefficients.iter().enumerate().filter(|(_, b)| !b.is_zero()) {
                terms[i + j] = &terms[i + j] + &(a * b);
                afford(&terms[i + j])?;
            }
        }
        Some(Self::new(terms))
    }

    pub fn times(&self, other: &Self, afford: Afford) -> Option<Self> {
        Self::whole(0).plus_product(self, other, afford)
    }

    pub fn minus(&self, other: &Self, afford: Afford) -> Option<Self> {
        self.plus_product(&Self::whole(-1), other, afford)
    }

    /// The polynomial z.
    pub fn variable() -> Self {
        Self::new(vec![ClosedForm::ZERO, ClosedForm::ONE])
    }

    pub fn whole(number: i32) -> Self {
        Self::new(vec![ClosedForm::ratio(number, 1)])
    }

    pub fn scaled(&self, factor: &ClosedForm, afford: Afford) -> Option<Self> {
        let mut coefficients = Vec::new();
        for a in &self.coefficients {
            coefficients.push(a * factor);
            afford(coefficients.last()?)?;
        }
        Some(Self::new(coefficients))
    }

    /// `None` also unless the leading coefficient is proved not to be zero.
    pub fn monic(&self, afford: Afford) -> Option<Self> {
        let mut monic = self.scaled(&self.leading().recip()?, afford)?;
        monic.coefficients[self.degree()] = ClosedForm::ONE;
        Some(monic)
    }

    /// The quotient and the remainder by a monic divisor.
    pub fn divide(&self, divisor: &Self, afford: Afford) -> Option<(Self, Self)> {
        let degree = divisor.degree();
        let mut terms = self.padded(self.degree().max(degree));
        for top in (degree..terms.len()).rev() {
            for (offset, b) in divisor.coefficients[..degree].iter().enumerate() {
                let at = top - degree + offset;
                terms[at] = &terms[at] - &(&terms[top] * b);
                afford(&terms[at])?;
            }
        }
        Some((Self::new(terms.split_off(degree)), Self::new(terms)))
    }

    /// The monic greatest common divisor, by Euclid's algorithm. `None` also if a remainder's degree cannot be decided.
    pub fn gcd(&self, other: &Self, afford: Afford) -> Option<Self> {
        let mut divisor = self.clone();
        let mut remainder = other.clone();
        while !remainder.leading().is_zero() {
            let next = remainder.monic(afford)?;
            remainder = divisor.divide(&next, afford)?.1;
            divisor = next;
        }
        divisor.monic(afford)
    }
}
