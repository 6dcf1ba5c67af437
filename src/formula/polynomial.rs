//! Polynomials in one variable with exact coefficients.

use num_complex::Complex64;

use crate::number::Gaussian;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    /// Constant term first. Never empty, and the last is not zero unless it is the only one.
    coefficients: Vec<Gaussian>,
}

impl Polynomial {
    pub fn new(mut coefficients: Vec<Gaussian>) -> Self {
        let degree = coefficients.iter().rposition(|a| !a.is_zero()).unwrap_or(0);
        coefficients.resize(degree + 1, Gaussian::ZERO);
        Self { coefficients }
    }

    pub fn coefficients(&self) -> &[Gaussian] {
        &self.coefficients
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn is_real(&self) -> bool {
        self.coefficients.iter().all(|a| a.im.is_zero())
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn at(&self, z: &Gaussian) -> Gaussian {
        crate::number::horner::value(&self.coefficients, z)
    }

    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::new(terms.map(|(power, a)| a * &Gaussian::real(power.into())).collect())
    }

    /// The nearest doubles, for pictures and first guesses.
    pub fn approximate(&self) -> Vec<Complex64> {
        self.coefficients.iter().map(Gaussian::approximate).collect()
    }
}
