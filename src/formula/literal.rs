//! Typed numbers, read exactly.

use dashu_int::UBig;

use super::characters::superscript;
use super::lexer::Lexer;
use super::token::TokenKind;
use super::{FormulaError, Result, limits};
use crate::number::Rational;

impl Lexer<'_> {
    pub fn number(&mut self) -> Result<()> {
        let start = self.offset();
        let mut digits = self.digits();
        let whole_digits = digits.len();
        if self.sees(".") && !self.sees("..") {
            self.skip(1);
            digits += &self.digits();
            if self.sees(".") && self.digit_at(1) {
                self.take(|c| c == '.' || c.is_ascii_digit());
                return Err(FormulaError::at(&self.since(start), "this number has two decimal points"));
            }
        } else if self.sees("·") && self.digit_at(1) {
            self.refuse_raised_point(start)?;
        }
        self.refuse_kind_suffix(start)?;
        // Mathematica's precision mark, as in 0.12`16.
        if self.eat("`") {
            self.take(|c| c == '.' || c.is_ascii_digit());
        }
        let exponent = self.exponent(start)?;
        let significand = if digits.len() <= limits::DIGITS { digits.parse::<UBig>().ok() } else { None };
        let Some(significand) = significand else {
            let message =
                format!("this number has more than the limit of {} digits; round it", limits::DIGITS);
            return Err(FormulaError::at(&self.since(start), message));
        };
        let places = (digits.len() - whole_digits) as isize;
        let mut value = Rational::from(significand) * Rational::from(10).pow(exponent - places);
        if self.sees("!=") {
            self.skip(2);
            let advice = "inequalities are not supported, and a factorial needs a space before =";
            return Err(FormulaError::ambiguous(&self.since(start), advice));
        }
        if self.eat("!") {
            value = factorial(&value).ok_or_else(|| {
                let message =
                    format!("a factorial needs a whole number up to the limit of {}", limits::FACTORIAL);
                FormulaError::at(&self.since(start), message)
            })?;
        }
        self.push(TokenKind::Number(value), start);
        Ok(())
    }

    /// Digits, which underscores may group. The first such group has three digits or more.
    fn digits(&mut self) -> String {
        let mut digits = self.take(|c| c.is_ascii_digit());
        if (1..=3).all(|ahead| self.digit_at(ahead)) {
            while self.sees("_") && self.digit_at(1) {
                self.skip(1);
                digits += &self.take(|c| c.is_ascii_digit());
            }
        }
        digits
    }

    /// Fortran's `0.5_8` is one half, while Python's is 0.58.
    fn refuse_kind_suffix(&mut self, start: usize) -> Result<()> {
        if !self.eat("_") {
            return Ok(());
        }
        self.take(|c| c.is_ascii_alphanumeric());
        Err(FormulaError::ambiguous(&self.since(start), "write this number without the underscore"))
    }

    /// Older books print 0.75 as `0·75`, while `2·10^3` is a product.
    fn refuse_raised_point(&mut self, start: usize) -> Result<()> {
        let end = (1..).find(|&ahead| !self.digit_at(ahead)).unwrap_or(1);
        if self.peek(end).is_some_and(|c| c == '^' || c == '.' || superscript(c).is_some()) {
            return Ok(());
        }
        self.skip(end);
        Err(FormulaError::ambiguous(&self.since(start), "write . for a decimal point, or * for a product"))
    }

    /// `e-3`, `E+3`, or Mathematica's `*^-3`.
    fn exponent(&mut self, start: usize) -> Result<isize> {
        let Some(mark) = ["e", "E", "*^"].into_iter().find(|mark| self.sees(mark)) else { return Ok(0) };
        let sign = self.peek(mark.len()).filter(|c| matches!(c, '+' | '-'));
        let first_digit = mark.len() + usize::from(sign.is_some());
        if !self.digit_at(first_digit) {
            return Ok(0);
        }
        self.skip(first_digit);
        match self.digits().parse::<usize>() {
            Ok(size) if size <= limits::EXPONENT => {
                Ok(size as isize * if sign == Some('-') { -1 } else { 1 })
            }
            _ => {
                let limit = limits::EXPONENT;
                let message =
                    format!("this number is out of range: the limit is 1e±{limit}; rescale the variable");
                Err(FormulaError::at(&self.since(start), message))
            }
        }
    }
}

fn factorial(n: &Rational) -> Option<Rational> {
    let n = usize::try_from(n.numerator()).ok().filter(|&small| n.is_int() && small <= limits::FACTORIAL)?;
    Some((1..=n).map(UBig::from).product::<UBig>().into())
}
