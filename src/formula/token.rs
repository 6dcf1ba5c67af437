//! The pieces that a formula is cut into.

use std::ops::Range;

use super::Function;
use crate::number::Rational;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    Number(Rational),
    /// Letters whose meaning is still open. `words::resolve` leaves none.
    Word(Word),
    Name(String),
    ImaginaryUnit,
    Pi,
    Euler,
    Function(Function),
    Pair(Pair),
    /// `newton`, before a bracket.
    Newton,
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
    /// Where a formula may begin or end: a quotation mark, a dollar sign or a new line. The lexer leaves none.
    Boundary,
    /// LaTeX's `&`, which also ends a pure function in Mathematica. The lexer leaves none.
    Alignment,
}

impl TokenKind {
    /// Whether a factor may end with this token.
    pub fn ends_factor(&self) -> bool {
        self.is_value() || matches!(self, Self::Close(_))
    }

    /// Whether a factor may begin with this token.
    pub fn begins_factor(&self) -> bool {
        let takes_argument =
            matches!(self, Self::Function(_) | Self::Pair(_) | Self::Newton | Self::Radical | Self::Fraction);
        self.is_value() || takes_argument || matches!(self, Self::Open(_))
    }

    /// Whether this is a name, or a constant written as a letter.
    pub fn is_letter(&self) -> bool {
        matches!(self, Self::Name(_) | Self::ImaginaryUnit | Self::Pi)
    }

    fn is_value(&self) -> bool {
        self.is_letter() || matches!(self, Self::Number(_) | Self::Word(_) | Self::Euler)
    }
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
    /// Part of the name, as it is spelled: the `1` of `x1`, the `_re` of `c_re`, the `[1]` of `x[1]`.
    Label(String),
    /// `z_{n-1}`, with the letter that counts the steps. The lexer leaves none.
    LastStep(char),
    /// `z_n`, likewise.
    ThisStep(char),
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

pub fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        bar => bar,
    }
}

/// How many brackets are open after each token.
pub fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        match token.kind {
            TokenKind::Open(_) => *depth += 1,
            TokenKind::Close(_) => *depth -= 1,
            _ => {}
        }
        Some(*depth)
    })
}

/// The parts between the commas that stand in no bracket.
pub fn comma_separated(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut depths = depths(tokens);
    tokens.split(move |token| depths.next() == Some(0) && token.kind == TokenKind::Comma)
}

pub fn without_final_comma(tokens: &[Token]) -> &[Token] {
    match tokens {
        [rest @ .., Token { kind: TokenKind::Comma, .. }] => rest,
        _ => tokens,
    }
}
