//! Enclosing an exact number, in the search's arithmetic or in the verifier's.

use std::collections::BTreeMap;

use super::sum::{Monomial, Sum, Symbol};
use super::{ClosedForm, Form};
use crate::number::{Gaussian, Rational};

/// Disc arithmetic at one precision. Each result holds every value; `None` means that none was proved.
pub trait Arithmetic {
    type Disc: Clone;

    fn gaussian(&self, z: &Gaussian) -> Self::Disc;
    fn plus(&self, a: &Self::Disc, b: &Self::Disc) -> Self::Disc;
    fn times(&self, a: &Self::Disc, b: &Self::Disc) -> Self::Disc;
    fn recip(&self, x: &Self::Disc) -> Option<Self::Disc>;
    fn imaginary_part(&self, x: &Self::Disc) -> Self::Disc;
    fn exp(&self, x: &Self::Disc) -> Option<Self::Disc>;
    /// The principal value. It is needed only in the right half-plane.
    fn log(&self, x: &Self::Disc) -> Option<Self::Disc>;
}

struct Evaluation<'a, A: Arithmetic> {
    arithmetic: &'a A,
    known: BTreeMap<Symbol, A::Disc>,
}

impl ClosedForm {
    pub fn evaluate<A: Arithmetic>(&self, arithmetic: &A) -> Option<A::Disc> {
        Evaluation { arithmetic, known: BTreeMap::new() }.number(self)
    }
}

impl<A: Arithmetic> Evaluation<'_, A> {
    fn number(&mut self, x: &ClosedForm) -> Option<A::Disc> {
        let a = self.arithmetic;
        match &x.0 {
            Form::Gaussian(z) => Some(a.gaussian(z)),
            Form::Quotient(parts) => Some(a.times(&self.sum(&parts[0])?, &a.recip(&self.sum(&parts[1])?)?)),
        }
    }

    fn sum(&mut self, sum: &Sum) -> Option<A::Disc> {
        let a = self.arithmetic;
        let mut total = a.gaussian(&Gaussian::ZERO);
        for (monomial, coefficient) in &sum.0 {
            total = a.plus(&total, &a.times(&a.gaussian(coefficient), &self.monomial(monomial)?));
        }
        Some(total)
    }

    fn monomial(&mut self, Monomial { powers, turns, exponent }: &Monomial) -> Option<A::Disc> {
        let a = self.arithmetic;
        let mut product = a.gaussian(&Gaussian::ONE);
        if !turns.is_zero() {
            let two_i_turns = a.gaussian(&Gaussian { re: Rational::ZERO, im: turns + turns });
            product = a.exp(&a.times(&two_i_turns, &self.symbol(&Symbol::Pi)?))?;
        }
        if !exponent.is_zero() {
            product = a.times(&product, &a.exp(&self.number(exponent)?)?);
        }
        for (symbol, power) in powers {
            let value = self.symbol(symbol)?;
            let factor = if *power < 0 { a.recip(&value)? } else { value };
            for _ in 0..power.abs() {
                product = a.times(&product, &factor);
            }
        }
        Some(product)
    }

    fn symbol(&mut self, symbol: &Symbol) -> Option<A::Disc> {
        if let Some(value) = self.known.get(symbol) {
            return Some(value.clone());
        }
        let a = self.arithmetic;
        let number = |re, im| a.gaussian(&Gaussian { re: Rational::from(re), im: Rational::from(im) });
        let value = match symbol {
            Symbol::Pi => a.times(&number(4, 0), &a.imaginary_part(&a.log(&number(1, 1))?)),
            Symbol::Root(square) => {
                a.exp(&a.times(&a.log(&self.sum(square)?)?, &a.gaussian(&Gaussian::ratio(1, 2))))?
            }
            Symbol::Log(w) => a.imaginary_part(&a.times(&number(0, 1), &a.log(&self.number(w)?)?)),
            Symbol::Argument(w) => a.imaginary_part(&a.log(&self.number(w)?)?),
        };
        self.known.insert(symbol.clone(), value.clone());
        Some(value)
    }
}
