//! Exact values, for proving that an expression is zero.
//!
//! A value is a polynomial with rational coefficients in symbols, each of which stands for one real number.
//! Only identities are applied, so a value with no terms is zero. The converse does not hold. Every
//! operation must be defined at its arguments, which the caller proves with intervals.

use std::collections::{BTreeMap, HashMap};

use dashu_base::{Abs, BitTest, Signed, SquareRoot, UnsignedAbs};
use dashu_int::UBig;

use crate::formula::Function;
use crate::number::Rational;

/// A value past any of these sizes is replaced by a new symbol, of which nothing is known.
const MOST_TERMS: usize = 16;
const MOST_BITS: usize = 4096;
const HIGHEST_POWER: i32 = 1000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Indeterminate {
    Pi,
    /// The square root of a whole number. In a product its power is 1.
    Root(UBig),
    /// An index into `Algebra::meanings`.
    Other(usize),
}

/// Symbols with their powers, none of which is zero.
type Monomial = BTreeMap<Indeterminate, i32>;

/// Monomials with their coefficients, none of which is zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Exact(BTreeMap<Monomial, Rational>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Meaning {
    Unknown,
    Reciprocal(Exact),
    Power(Exact, Exact),
    Call(Function, Exact),
}

/// The symbols made so far. Equal meanings share a symbol, so that they can cancel.
#[derive(Default)]
pub struct Algebra {
    meanings: Vec<Meaning>,
    symbols: HashMap<Meaning, usize>,
}

fn ratio(numerator: i32, denominator: u32) -> Rational {
    Rational::from_parts(numerator.into(), denominator.into())
}

impl Exact {
    pub fn rational(x: Rational) -> Self {
        Self::term(Monomial::new(), x)
    }

    pub fn times_pi(x: Rational) -> Self {
        Self::term([(Indeterminate::Pi, 1)].into(), x)
    }

    fn term(monomial: Monomial, coefficient: Rational) -> Self {
        let mut sum = Self::default();
        sum.add_term(monomial, coefficient);
        sum
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        let total = self.0.remove(&monomial).unwrap_or_default() + coefficient;
        if !total.is_zero() {
            self.0.insert(monomial, total);
        }
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn negated(&self) -> Self {
        Self(self.0.iter().map(|(monomial, coefficient)| (monomial.clone(), -coefficient)).collect())
    }

    fn only_term(&self) -> Option<(&Monomial, &Rational)> {
        if self.0.len() == 1 { self.0.first_key_value() } else { None }
    }

    /// The rational number that it is this monomial times, if there is one.
    fn over(&self, monomial: &Monomial) -> Option<Rational> {
        match self.only_term() {
            Some((own, coefficient)) if own == monomial => Some(coefficient.clone()),
            _ => self.is_zero().then_some(Rational::ZERO),
        }
    }

    fn as_rational(&self) -> Option<Rational> {
        self.over(&Monomial::new())
    }

    /// √(p/q) = √(pq)/q, for x = p/q ≥ 0.
    fn root_of(x: &Rational) -> Self {
        let mut square = x.numerator().unsigned_abs() * x.denominator();
        let mut scale = Rational::ONE / Rational::from(x.denominator().clone());
        // Small squares come out, so that √12 and 2√3 are one value.
        for factor in 2..32u32 {
            while !square.is_zero() && &square % (factor * factor) == 0 {
                square /= factor * factor;
                scale *= Rational::from(factor);
            }
        }
        let root = square.sqrt();
        if root.sqr() == square {
            return Self::rational(Rational::from(root) * scale);
        }
        Self::term([(Indeterminate::Root(square), 1)].into(), scale)
    }

    /// The sine of this angle plus `shift` twelfths of π, at the multiples of π/6 and π/4.
    fn tabled_sine(&self, shift: i32) -> Option<Self> {
        let twelfths = self.over(&[(Indeterminate::Pi, 1)].into())? * ratio(12, 1);
        if !twelfths.is_int() {
            return None;
        }
        let twelfths = (twelfths.numerator() % 24i32 + shift).rem_euclid(24);
        let square = match twelfths % 12 {
            0 => ratio(0, 1),
            2 | 10 => ratio(1, 4),
            3 | 9 => ratio(1, 2),
            4 | 8 => ratio(3, 4),
            6 => ratio(1, 1),
            _ => return None,
        };
        let size = Self::root_of(&square);
        Some(if twelfths < 12 { size } else { size.negated() })
    }

    fn is_small(&self) -> bool {
        let is_short = |x: &Rational| x.numerator().bit_len().max(x.denominator().bit_len()) <= MOST_BITS;
        let is_low = |monomial: &Monomial| {
            monomial.len() <= MOST_TERMS && monomial.values().all(|power| power.abs() <= HIGHEST_POWER)
        };
        self.0.len() <= MOST_TERMS && self.0.values().all(is_short) && self.0.keys().all(is_low)
    }
}

/// The product of two monomials, with the squares of roots taken out as a factor.
fn product(a: &Monomial, b: &Monomial) -> (Monomial, Rational) {
    let mut monomial = a.clone();
    for (symbol, power) in b {
        *monomial.entry(symbol.clone()).or_default() += power;
    }
    let mut factor = Rational::ONE;
    for (symbol, power) in &mut monomial {
        if let Indeterminate::Root(square) = symbol {
            let whole = Rational::from(square.pow(power.div_euclid(2).unsigned_abs() as usize));
            factor = if *power < 0 { factor / whole } else { factor * whole };
            *power = power.rem_euclid(2);
        }
    }
    monomial.retain(|_, power| *power != 0);
    (monomial, factor)
}

impl Algebra {
    /// A real number of which nothing is known.
    pub fn unknown(&mut self) -> Exact {
        self.symbol(Meaning::Unknown)
    }

    fn symbol(&mut self, meaning: Meaning) -> Exact {
        let fresh = self.meanings.len();
        let index = match meaning {
            Meaning::Unknown => fresh,
            _ => *self.symbols.entry(meaning.clone()).or_insert(fresh),
        };
        if index == fresh {
            self.meanings.push(meaning);
        }
        Exact::term([(Indeterminate::Other(index), 1)].into(), Rational::ONE)
    }

    fn kept_small(&mut self, value: Exact) -> Exact {
        if value.is_small() { value } else { self.unknown() }
    }

    pub fn plus(&mut self, mut a: Exact, b: Exact) -> Exact {
        for (monomial, coefficient) in b.0 {
            a.add_term(monomial, coefficient);
        }
        self.kept_small(a)
    }

    pub fn times(&mut self, a: &Exact, b: &Exact) -> Exact {
        let mut sum = Exact::default();
        for (left, x) in &a.0 {
            for (right, y) in &b.0 {
                let (monomial, factor) = product(left, right);
                sum.add_term(monomial, factor * x * y);
            }
        }
        self.kept_small(sum)
    }

    pub fn over(&mut self, a: &Exact, b: Exact) -> Exact {
        let reciprocal = match b.only_term() {
            Some((monomial, coefficient)) => {
                let inverse = monomial.iter().map(|(symbol, power)| (symbol.clone(), -power));
                Exact::term(inverse.collect(), Rational::ONE / coefficient)
            }
            None => self.symbol(Meaning::Reciprocal(b)),
        };
        self.times(a, &reciprocal)
    }

    pub fn power(&mut self, base: Exact, exponent: &Exact) -> Exact {
        let rational = exponent.as_rational();
        if base.is_zero() && rational.as_ref().is_some_and(Rational::is_positive) {
            return base;
        }
        if rational == Some(ratio(1, 2)) {
            return self.call(Function::Sqrt, base);
        }
        // An exponent that is not known may be whole, and its base negative.
        if rational.is_none() && !base.as_rational().is_some_and(|base| base.is_positive()) {
            return self.symbol(Meaning::Power(base, exponent.clone()));
        }
        let Some(whole) = rational.filter(Rational::is_int) else {
            let log = self.call(Function::Log, base);
            let product = self.times(exponent, &log);
            return self.call(Function::Exp, product);
        };
        let one = Exact::rational(Rational::ONE);
        let size = whole.numerator().unsigned_abs();
        let mut power = one.clone();
        for bit in (0..size.bit_len()).rev() {
            power = self.times(&power, &power);
            if size.bit(bit) {
                power = self.times(&power, &base);
            }
        }
        if whole.is_negative() { self.over(&one, power) } else { power }
    }

    pub fn call(&mut self, function: Function, x: Exact) -> Exact {
        self.simplified(function, &x).unwrap_or_else(|| self.symbol(Meaning::Call(function, x)))
    }

    fn simplified(&mut self, function: Function, x: &Exact) -> Option<Exact> {
        match (function, x.as_rational()) {
            (Function::Sqrt, Some(x)) if !x.is_negative() => Some(Exact::root_of(&x)),
            (Function::Abs, Some(x)) => Some(Exact::rational(x.abs())),
            (Function::Exp | Function::Cosh, Some(x)) if x.is_zero() => Some(Exact::rational(Rational::ONE)),
            (Function::Sinh | Function::Tanh | Function::Asin, Some(x)) if x.is_zero() => {
                Some(Exact::default())
            }
            (Function::Acos, Some(x)) if x.is_zero() => Some(Exact::times_pi(ratio(1, 2))),
            (Function::Log, Some(x)) if x.is_one() => Some(Exact::default()),
            (Function::Exp, _) => self.argument_of(Function::Log, x),
            (Function::Log, _) => self.argument_of(Function::Exp, x),
            (Function::Sin, _) => x.tabled_sine(0),
            (Function::Cos, _) => x.tabled_sine(6),
            (Function::Tan, _) => Some(self.over(&x.tabled_sine(0)?, x.tabled_sine(6)?)),
            // atan x = xπ/4 at −1, 0 and 1.
            (Function::Atan, Some(x)) if x.is_zero() || x.sqr().is_one() => {
                Some(Exact::times_pi(x * ratio(1, 4)))
            }
            _ => None,
        }
    }

    /// The a for which x is the symbol of `function`(a).
    fn argument_of(&self, function: Function, x: &Exact) -> Option<Exact> {
        let (monomial, coefficient) = x.only_term()?;
        let (&Indeterminate::Other(index), 1) = monomial.first_key_value()? else { return None };
        match &self.meanings[index] {
            Meaning::Call(own, argument)
                if *own == function && monomial.len() == 1 && coefficient.is_one() =>
            {
                Some(argument.clone())
            }
            _ => None,
        }
    }
}

#[cfg(test)]
impl Algebra {
    pub fn has_angle_above(&self, size: f64) -> bool {
        self.meanings.iter().any(|meaning| match meaning {
            Meaning::Call(Function::Sin | Function::Cos | Function::Tan, angle) => {
                self.approximate(angle).abs() > size
            }
            _ => false,
        })
    }

    /// The number that a value stands for, in floating point. NaN if it holds an unknown.
    pub fn approximate(&self, x: &Exact) -> f64 {
        let symbol = |symbol: &Indeterminate| match symbol {
            Indeterminate::Pi => std::f64::consts::PI,
            Indeterminate::Root(square) => square.to_f64().value().sqrt(),
            Indeterminate::Other(index) => match &self.meanings[*index] {
                Meaning::Unknown => f64::NAN,
                Meaning::Power(a, b) => self.approximate(a).powf(self.approximate(b)),
                Meaning::Reciprocal(a) => self.approximate(a).recip(),
                Meaning::Call(function, a) => {
                    crate::real::tape::elementary(*function).approximate(self.approximate(a))
                }
            },
        };
        let term = |(monomial, coefficient): (&Monomial, &Rational)| {
            let powers = monomial.iter().map(|(own, &power)| symbol(own).powi(power));
            coefficient.to_f64().value() * powers.product::<f64>()
        };
        x.0.iter().map(term).sum()
    }
}
