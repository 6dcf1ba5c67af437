//! The parts of a formula that have no variable in them.

use dashu_base::{Abs, UnsignedAbs};

use super::fault::Fault;
use crate::number::{Elementary, Interval, Precise, Rational};

/// A real number. Every step on the way to it is proved to be defined.
#[derive(Clone, Debug)]
pub struct Constant {
    /// `None` does not prove it irrational: sin(π) has none.
    pub exact: Option<Rational>,
    pub precise: Precise,
    pub enclosure: Interval,
}

impl Constant {
    pub fn rational(x: Rational, bits: usize) -> Self {
        Self { precise: Precise::new(&x, bits), enclosure: Interval::enclosing(&x), exact: Some(x) }
    }

    /// It is exact if its bounds agree, as those of 0·π do.
    pub fn real(precise: Precise) -> Self {
        let Some(bounds) = precise.bounds() else {
            return Self { exact: None, enclosure: precise.enclosure(), precise };
        };
        let enclosure = Interval::spanning(&bounds);
        let [lo, hi] = bounds;
        Self { exact: (lo == hi).then_some(lo), precise, enclosure }
    }

    /// Exact bounds, unless it is too large for doubles.
    pub fn bounds(&self) -> Option<[Rational; 2]> {
        self.exact.clone().map(|x| [x.clone(), x]).or_else(|| self.precise.bounds())
    }

    pub(super) fn may_be_whole(&self) -> bool {
        self.bounds().is_none_or(|[lo, hi]| lo.ceil() <= hi.floor())
    }

    /// The root of this degree, if this is a fraction, not negative, whose root is one too.
    pub(super) fn exact_root(&self, degree: u16) -> Option<Rational> {
        let x = self.exact.as_ref()?;
        let numerator = x.numerator().unsigned_abs().nth_root(degree.into());
        let root = Rational::from_parts(numerator.into(), x.denominator().nth_root(degree.into()));
        (root.pow(degree as _) == *x).then_some(root)
    }

    pub(super) fn apply(&self, function: Elementary, bits: usize) -> Result<Self, Fault> {
        if let Some(value) = self.algebraic_value(function) {
            return Ok(Self::rational(value, bits));
        }
        let values = self.enclosure.apply(function).ok_or(Fault::Undefined)?;
        // Intervals give log 0 a value, for the sake of powers.
        if function == Elementary::Log && self.enclosure.hi() <= 0.0 {
            return Err(Fault::Undefined);
        }
        if !function.is_defined_on(self.enclosure) {
            return Err(if self.enclosure.is_bounded() { Fault::MayBeUndefined } else { Fault::Overflow });
        }
        // An enclosure of no width is the value itself, as of cos 0, log 1 and acos 1.
        if values.lo() == values.hi()
            && let Some([value, _]) = values.exact_bounds()
        {
            return Ok(Self::rational(value, bits));
        }
        self.precise.apply(function).map(Self::real).ok_or(Fault::Undefined)
    }

    /// The function's value, where arithmetic on fractions gives it.
    fn algebraic_value(&self, function: Elementary) -> Option<Rational> {
        let x = self.exact.as_ref()?;
        match function {
            Elementary::Recip if !x.is_zero() => Some(Rational::ONE / x),
            Elementary::Sqrt => self.exact_root(2),
            Elementary::Abs => Some(x.clone().abs()),
            Elementary::Sign => Some(x.signum()),
            _ => None,
        }
    }
}
