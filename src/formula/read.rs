//! The ways in for short texts: a number, an assignment and a range.

use super::ambiguity::refuse_two_readings;
use super::parser::expression;
use super::token::{Index, Token, TokenKind, without_final_comma};
use super::words::Vocabulary;
use super::{Expr, FormulaError, Node, Result, lexer};
use crate::number::{ClosedForm, Gaussian, Rational};

impl Vocabulary {
    /// The tokens of a text that is not empty.
    pub fn tokens(&self, text: &str) -> Result<Vec<Token>> {
        let tokens = lexer::tokens(text, &self.declared())?;
        if tokens.is_empty() {
            return Err(FormulaError::new("the text is empty: type a formula or a number"));
        }
        Ok(tokens)
    }

    /// The expression that `tokens`, a part of `text`, spell.
    pub fn expression(&mut self, tokens: &[Token], text: &str) -> Result<Expr> {
        let tokens = self.resolve(tokens, text)?;
        refuse_two_readings(&tokens, text)?;
        expression(&tokens, text.len())
    }

    /// One expression, with no heading.
    pub fn value(&mut self, text: &str) -> Result<Expr> {
        self.expression(without_final_comma(&self.tokens(text)?), text)
    }

    /// The two ends of `A..B`.
    pub fn range(&mut self, tokens: &[Token], text: &str) -> Result<[Expr; 2]> {
        let dots = tokens.iter().position(|token| token.kind == TokenKind::Dots);
        match dots.map(|dots| (&tokens[..dots], &tokens[dots + 1..])) {
            Some((low @ [_, ..], high @ [_, ..])) => {
                Ok([self.expression(low, text)?, self.expression(high, text)?])
            }
            _ => Err(refuse_all(tokens, "write a range as A..B, as in -2..2")),
        }
    }
}

/// An error that points at all of `tokens`.
pub(super) fn refuse_all(tokens: &[Token], message: &str) -> FormulaError {
    match tokens.first().zip(tokens.last()) {
        Some((first, last)) => FormulaError::at(&(first.span.start..last.span.end), message),
        None => FormulaError::new(message),
    }
}

/// An expression in which no name has been declared.
pub fn value(text: &str) -> Result<Expr> {
    Vocabulary::new([]).value(text)
}

/// An exact complex number, such as `exp(2πi/3)`.
pub fn closed_form(text: &str) -> Result<ClosedForm> {
    value(text)?.closed_form()
}

/// A Gaussian rational, such as `-0.12 + 3i/4`.
pub fn constant(text: &str) -> Result<Gaussian> {
    value(text)?.exact()
}

pub fn real_constant(text: &str) -> Result<Rational> {
    let value = constant(text)?;
    if value.im.is_zero() {
        Ok(value.re)
    } else {
        Err(FormulaError::at(&(0..text.len()), "a real number is needed here"))
    }
}

/// The name and the text of the value in `c = 1 + i`.
pub fn assignment(text: &str) -> Result<(String, String)> {
    let misuse = |end| FormulaError::at(&(0..end), "write NAME=VALUE, as in c=-0.12+0.75i");
    let (name, value) = text.split_once('=').ok_or_else(|| misuse(text.len()))?;
    match &lexer::tokens(name, &[name.trim().into()])?[..] {
        [Token { kind: TokenKind::Word(word), .. }] if word.index != Index::NextStep => {
            Ok((word.spelling(), value.trim().into()))
        }
        _ => Err(misuse(name.len())),
    }
}

/// The two ends of `A..B`.
pub fn range(text: &str) -> Result<[Expr; 2]> {
    let mut vocabulary = Vocabulary::new([]);
    vocabulary.range(&vocabulary.tokens(text)?, text)
}

/// The names among `parameters` that would be read as something else if they had no value, like `cr` or `I`.
pub(super) fn names_to_declare(parameters: &[(String, String)]) -> Vec<String> {
    let is_read_whole = |name: &str| value(name).is_ok_and(|expr| matches!(expr.node, Node::Name(_)));
    parameters.iter().map(|(name, _)| name.clone()).filter(|name| !is_read_whole(name)).collect()
}
