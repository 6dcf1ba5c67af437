//! Sums of products of symbols, multiplied out. Only identities are applied, so an empty sum is zero.

use std::collections::BTreeMap;

use super::ClosedForm;
use crate::number::{Gaussian, Rational};

/// Roots of unity are written in a basis if the order of their fourth power is at most this.
const HIGHEST_ORDER: u32 = 64;

/// A real number. The functions that make one have proved what is said of its argument.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Pi,
    /// The square root of a positive number. Its power in a product is 1.
    Root(Sum),
    /// log|w|, where w has a positive real part.
    Log(ClosedForm),
    /// The argument of such a number.
    Argument(ClosedForm),
}

/// The product of the `powers`, of exp(2πi·`turns`) and of exp(`exponent`).
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial {
    /// No power is zero.
    pub powers: BTreeMap<Symbol, i32>,
    /// In a sum, from 0 to under 1/4.
    pub turns: Rational,
    pub exponent: ClosedForm,
}

/// Monomials with their coefficients, none of which is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sum(pub BTreeMap<Monomial, Gaussian>);

impl Monomial {
    pub fn of(symbol: Symbol) -> Self {
        Self { powers: [(symbol, 1)].into(), ..Self::default() }
    }

    /// The product, and the arguments of the roots that it squares.
    fn times<'a>(&self, other: &'a Self) -> (Self, Vec<&'a Sum>) {
        let mut powers = self.powers.clone();
        let mut squares = Vec::new();
        for (symbol, power) in &other.powers {
            match (symbol, powers.remove(symbol).unwrap_or(0) + power) {
                (_, 0) => {}
                (Symbol::Root(square), 2) => squares.push(square),
                (_, total) => _ = powers.insert(symbol.clone(), total),
            }
        }
        (
            Self { powers, turns: &self.turns + &other.turns, exponent: &self.exponent + &other.exponent },
            squares,
        )
    }

    /// Its product with this one is that of the squares of the roots in it.
    pub fn cofactor(&self) -> Self {
        let mut powers = self.powers.clone();
        for (symbol, power) in &mut powers {
            if !matches!(symbol, Symbol::Root(_)) {
                *power = -*power;
            }
        }
        Self { powers, turns: -&self.turns, exponent: -&self.exponent }
    }
}

/// The p numbers exp(2πi(turns + t/p)) sum to zero. Of each such set, for an odd prime p, one is left out of the
/// basis: the one whose share j/p^k of 4·turns, in partial fractions, has the leading digit p − 1. Returns that p.
fn prime_that_leaves_out(turns: &Rational) -> Option<u32> {
    if turns.is_zero() {
        return None;
    }
    let quarters = turns * Rational::from(4);
    let order = u32::try_from(quarters.denominator()).ok().filter(|&order| order <= HIGHEST_ORDER)?;
    let numerator = u32::try_from(quarters.numerator()).ok()?;
    let mut rest = order >> order.trailing_zeros();
    for prime in 3..=order {
        let mut power = 1;
        while rest.is_multiple_of(prime) {
            rest /= prime;
            power *= prime;
        }
        if power > 1
            && (power - power / prime..power).any(|j| j * (order / power) % power == numerator % power)
        {
            return Some(prime);
        }
    }
    None
}

impl Sum {
    pub fn term(monomial: Monomial, coefficient: Gaussian) -> Self {
        let mut sum = Self::default();
        sum.add_term(monomial, coefficient);
        sum
    }

    pub fn of(z: Gaussian) -> Self {
        Self::term(Monomial::default(), z)
    }

    fn add_term(&mut self, mut monomial: Monomial, mut coefficient: Gaussian) {
        let quarters = (&monomial.turns * Rational::from(4)).floor();
        for _ in 0..(&quarters % 4i32).rem_euclid(4) {
            coefficient = &coefficient * &Gaussian::I;
        }
        monomial.turns -= Rational::from_parts(quarters, 4u8.into());
        if let Some(prime) = prime_that_leaves_out(&monomial.turns) {
            for t in 1..prime {
                let turns = &monomial.turns + Rational::from_parts(t.into(), prime.into());
                self.add_term(Monomial { turns, ..monomial.clone() }, -&coefficient);
            }
            return;
        }
        let total = &self.0.remove(&monomial).unwrap_or_default() + &coefficient;
        if !total.is_zero() {
            self.0.insert(monomial, total);
        }
    }

    pub fn plus(mut self, other: Self) -> Self {
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient);
        }
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut sum = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let (monomial, squares) = left.times(right);
                let mut product = Self::term(monomial, a * b);
                for square in squares {
                    product = product.times(square);
                }
                sum = sum.plus(product);
            }
        }
        sum
    }

    /// `z` is not zero.
    pub fn scaled(&self, z: &Gaussian) -> Self {
        Self(self.0.iter().map(|(monomial, a)| (monomial.clone(), a * z)).collect())
    }

    /// The symbols are real, so they stay as they are.
    pub fn conj(&self) -> Self {
        let mut sum = Self::default();
        for (Monomial { powers, turns, exponent }, a) in &self.0 {
            sum.add_term(
                Monomial { powers: powers.clone(), turns: -turns, exponent: exponent.conj() },
                a.conj(),
            );
        }
        sum
    }

    pub fn as_gaussian(&self) -> Option<&Gaussian> {
        if self.0.len() == 1 { self.0.get(&Monomial::default()) } else { None }
    }

    /// The same sum with the other sign of one of its roots, if it has any.
    pub fn with_a_root_negated(&self) -> Option<Self> {
        let symbols = self.0.keys().flat_map(|monomial| monomial.powers.keys());
        let root = symbols.filter(|symbol| matches!(symbol, Symbol::Root(_))).max()?;
        let mut negated = self.clone();
        for (monomial, a) in &mut negated.0 {
            if monomial.powers.contains_key(root) {
                *a = -&*a;
            }
        }
        Some(negated)
    }

    /// How long it is when written out, in terms and symbols. A high power counts for several.
    pub fn size(&self) -> usize {
        let mut size = 0;
        for monomial in self.0.keys() {
            size += 1 + monomial.exponent.size();
            for (symbol, power) in &monomial.powers {
                size += 1 + power.unsigned_abs() as usize / 16;
                size += match symbol {
                    Symbol::Pi => 0,
                    Symbol::Root(square) => square.size(),
                    Symbol::Log(x) | Symbol::Argument(x) => x.size(),
                };
            }
        }
        size
    }

    /// The length of the longest fraction in it.
    pub fn bits(&self) -> usize {
        let mut bits = 0;
        for (Monomial { powers, turns, exponent }, a) in &self.0 {
            bits = bits.max(a.bits()).max(exponent.bits()).max(Gaussian::real(turns.clone()).bits());
            for symbol in powers.keys() {
                bits = bits.max(match symbol {
                    Symbol::Pi => 0,
                    Symbol::Root(square) => square.bits(),
                    Symbol::Log(x) | Symbol::Argument(x) => x.bits(),
                });
            }
        }
        bits
    }
}
