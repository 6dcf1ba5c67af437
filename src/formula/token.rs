//! The pieces that a formula is cut into.

use std::ops::Range;

use super::Function;
use crate::number::Rational;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Number(Rational),
    /// Letters whose meaning is still open. `words::resolve` leaves none.
    Word(Word),
    Name(String),
    ImaginaryUnit,
    Pi,
    Euler,
    Function(Function),
    Pair(Pair),
    /// `√`, which unlike `sin` takes a single factor.
    Radical,
    /// LaTeX's `\frac`.
    Fraction,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Open(char),
    Close(char),
    Comma,
    Equals,
    Arrow,
    Colon,
    /// The `..` of a range.
    Dots,
}

/// The functions of two arguments, each another spelling of an operator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pair {
    Power,
    Complex,
    Ratio,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub letters: String,
    pub index: Index,
    /// Typed as one thing, like `\lambda`, so never a product of its letters.
    pub whole: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Index {
    None,
    /// Part of the name, as it is spelled: the `1` of `x1`, the `_re` of `c_re`.
    Label(String),
    /// `z_{n-1}`. The lexer leaves none.
    LastStep,
    /// `z_n`.
    ThisStep,
    /// `z_{n+1}` or `z'`.
    NextStep,
}

impl Word {
    pub fn spelling(&self) -> String {
        match &self.index {
            Index::Label(label) => format!("{}{label}", self.letters),
            _ => self.letters.clone(),
        }
    }
}
