//! Tokens to an expression, by recursive descent.
//!
//! ```text
//! sum     = product { (+ | -) product }
//! product = signed { (* | /) signed | power }
//! signed  = (+ | -) signed | power
//! power   = atom [ ^ signed ]
//! ```

use std::ops::Range;

use super::ambiguity::{OPEN_DIVISOR, OPEN_EXPONENT, RAISED_FUNCTION};
use super::token::{Pair, Token, TokenKind, closing};
use super::{Expr, FormulaError, Function, Node, Result, limits};
use crate::number::Gaussian;

type Binary = fn(Box<Expr>, Box<Expr>) -> Node;

/// The one expression that `tokens` spell. `end` is where to point if there are none.
pub fn expression(tokens: &[Token], end: usize) -> Result<Expr> {
    let end = tokens.last().map_or(end, |last| last.span.end);
    let mut parser = Parser { tokens, next: 0, nesting: 0, end };
    let expr = parser.sum()?;
    if parser.peek().is_some() {
        return Err(parser.unexpected());
    }
    if expr.depth() > limits::DEPTH { Err(too_deep(&expr.span)) } else { Ok(expr) }
}

struct Parser<'a> {
    tokens: &'a [Token],
    next: usize,
    nesting: usize,
    end: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a TokenKind> {
        self.tokens.get(self.next).map(|token| &token.kind)
    }

    fn previous(&self) -> &'a Token {
        &self.tokens[self.next - 1]
    }

    fn here(&self) -> Range<usize> {
        self.tokens.get(self.next).map_or(self.end..self.end, |token| token.span.clone())
    }

    /// Whether the next token follows the previous one with no space between them.
    fn is_touching(&self) -> bool {
        self.here().start == self.previous().span.end
    }

    fn eat(&mut self, kind: &TokenKind) -> bool {
        let seen = self.peek() == Some(kind);
        self.next += usize::from(seen);
        seen
    }

    fn finish(&self, node: Node, start: usize) -> Expr {
        Expr { node, span: start..self.previous().span.end }
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.nesting == limits::NESTING {
            return Err(too_deep(&self.here()));
        }
        self.nesting += 1;
        let expr = parse(self);
        self.nesting -= 1;
        expr
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![(false, self.product()?)];
        while let Some(sign @ (TokenKind::Plus | TokenKind::Minus)) = self.peek() {
            self.next += 1;
            terms.push((*sign == TokenKind::Minus, self.product()?));
        }
        // Each pair stands for its first term's sign times the pair: -a + b = -(a - b).
        let pair =
            |(minus, a), (other, b)| (minus, join(if minus == other { Node::Add } else { Node::Sub }, a, b));
        Ok(balanced(terms, pair).1)
    }

    fn product(&mut self) -> Result<Expr> {
        let mut above = vec![self.signed()?];
        let mut below = Vec::new();
        loop {
            if self.eat(&TokenKind::Times) {
                above.push(self.signed()?);
            } else if self.eat(&TokenKind::Over) {
                let divisor = self.signed()?;
                // `1/2 z` is how Mathematica writes z/2, but `1/2z` is how Julia writes 1/(2z).
                let is_coefficient = matches!(divisor.node, Node::Number(_)) && !self.is_touching();
                if self.sees_factor()? && !is_coefficient {
                    return Err(FormulaError::ambiguous(
                        &(divisor.span.start..self.here().end),
                        OPEN_DIVISOR,
                    ));
                }
                below.push(divisor);
            } else if self.sees_factor()? {
                above.push(self.power()?);
            } else {
                let above = multiplied(above);
                return Ok(if below.is_empty() { above } else { join(Node::Div, above, multiplied(below)) });
            }
        }
    }

    /// Whether another factor follows with no sign before it.
    fn sees_factor(&self) -> Result<bool> {
        match self.peek() {
            Some(TokenKind::Number(_)) if self.previous().kind != TokenKind::ImaginaryUnit => {
                Err(FormulaError::at(
                    &self.here(),
                    "an operator is missing before this number: write + or -, * for a product, or ^ for a \
                     power",
                ))
            }
            next => Ok(next.is_some_and(TokenKind::begins_factor)),
        }
    }

    fn signed(&mut self) -> Result<Expr> {
        let start = self.here().start;
        if self.eat(&TokenKind::Plus) {
            self.nested(Self::signed)
        } else if self.eat(&TokenKind::Minus) {
            let operand = self.nested(Self::signed)?;
            Ok(self.finish(Node::Neg(operand.into()), start))
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Expr> {
        let is_exponential = self.peek() == Some(&TokenKind::Euler);
        let base = self.atom()?;
        if !self.eat(&TokenKind::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        let is_open_ended = !matches!(self.previous().kind, TokenKind::Close(_)) && self.is_touching();
        // Unlike `z^2c`, `e^-2x` is often meant to raise the whole product.
        if is_exponential && is_open_ended && self.peek().is_some_and(TokenKind::is_letter) {
            return Err(FormulaError::ambiguous(&(exponent.span.start..self.here().end), OPEN_EXPONENT));
        }
        if is_exponential {
            return Ok(self.finish(Node::Call(Function::Exp, exponent.into()), base.span.start));
        }
        Ok(join(Node::Pow, base, exponent))
    }

    fn atom(&mut self) -> Result<Expr> {
        let span = self.here();
        let number = |value| Box::new(Expr { node: Node::Number(value), span: span.clone() });
        let kind = self.peek();
        self.next += 1;
        let node = match kind {
            Some(TokenKind::Number(value)) => Node::Number(Gaussian::real(value.clone())),
            Some(TokenKind::Name(name)) => Node::Name(name.clone()),
            Some(TokenKind::ImaginaryUnit) => Node::Number(Gaussian::I),
            Some(TokenKind::Pi) => Node::Pi,
            Some(TokenKind::Euler) => Node::Call(Function::Exp, number(Gaussian::ONE)),
            Some(TokenKind::Radical) => Node::Call(Function::Sqrt, self.nested(Self::atom)?.into()),
            Some(TokenKind::Newton) => Node::Newton(self.nested(Self::atom)?.into()),
            Some(TokenKind::Fraction) => {
                Node::Div(self.nested(Self::atom)?.into(), self.nested(Self::atom)?.into())
            }
            Some(TokenKind::Function(function)) => self.call(*function, span.start)?,
            Some(TokenKind::Pair(pair)) => match (pair, self.two_arguments(&span)?) {
                (Pair::Power, (a, b)) => Node::Pow(a.into(), b.into()),
                (Pair::Ratio, (a, b)) => Node::Div(a.into(), b.into()),
                (Pair::Complex, (a, b)) => {
                    Node::Add(a.into(), join(Node::Mul, b, *number(Gaussian::I)).into())
                }
            },
            Some(TokenKind::Open(open)) => {
                let inside = self.nested(Self::sum)?;
                self.close(*open, &span)?;
                inside.node
            }
            Some(
                TokenKind::Comma | TokenKind::Equals | TokenKind::Arrow | TokenKind::Colon | TokenKind::Dots,
            ) => {
                self.next -= 1;
                return Err(self.unexpected());
            }
            Some(_) => {
                return Err(FormulaError::at(&span, "a number, a name or a bracket is missing before this"));
            }
            None => {
                return Err(FormulaError::at(&span, "a number, a name or a bracket is missing at the end"));
            }
        };
        Ok(self.finish(node, span.start))
    }

    fn close(&mut self, open: char, opened: &Range<usize>) -> Result<()> {
        let close = closing(open);
        match self.peek() {
            _ if self.eat(&TokenKind::Close(close)) => Ok(()),
            None => {
                Err(FormulaError::at(opened, format!("this bracket is never closed: a {close} is missing")))
            }
            Some(TokenKind::Close(_)) => {
                Err(FormulaError::at(&self.here(), format!("the open bracket {open} needs a {close}")))
            }
            Some(_) => Err(self.unexpected()),
        }
    }

    /// `sin(x)`, `sin 2x` or `sin^2(x)`.
    fn call(&mut self, function: Function, start: usize) -> Result<Node> {
        let exponent = if self.eat(&TokenKind::Caret) { Some(self.nested(Self::atom)?) } else { None };
        let bracketed = matches!(self.peek(), Some(TokenKind::Open(_)));
        let call = Node::Call(
            function,
            self.nested(if bracketed { Self::atom } else { Self::bare_argument })?.into(),
        );
        match exponent {
            None => Ok(call),
            Some(exponent) if matches!(exponent.node, Node::Number(_)) => {
                Ok(Node::Pow(self.finish(call, start).into(), exponent.into()))
            }
            Some(exponent) => Err(FormulaError::ambiguous(&exponent.span, RAISED_FUNCTION)),
        }
    }

    /// An argument without brackets runs over letters, up to the next function: `sin 2πx cos y`.
    fn bare_argument(&mut self) -> Result<Expr> {
        let ambiguous = |span| FormulaError::ambiguous(&span, "put brackets around the function's argument");
        let mut factors = vec![self.power()?];
        let start = factors[0].span.start;
        let mut has_name = !factors[0].names().is_empty();
        while let Some(letter) = self.peek().filter(|next| next.is_letter()) {
            // `cos θ x` is as often x·cos θ, unlike `sin 2π x` and `sin ωt`.
            if has_name && !self.is_touching() {
                return Err(ambiguous(start..self.here().end));
            }
            has_name |= matches!(letter, TokenKind::Name(_));
            factors.push(self.power()?);
        }
        let after_next = self.tokens.get(self.next + 1).map(|token| &token.kind);
        let may_go_on = match self.peek() {
            Some(TokenKind::Over | TokenKind::Open(_)) => true,
            // As in `exp i0.5`.
            Some(TokenKind::Number(_)) => self.previous().kind == TokenKind::ImaginaryUnit,
            Some(TokenKind::Times) if matches!(after_next, Some(TokenKind::Function(_))) => false,
            Some(TokenKind::Times) => !has_name || self.is_touching(),
            Some(
                TokenKind::Radical
                | TokenKind::Fraction
                | TokenKind::Euler
                | TokenKind::Function(Function::Abs | Function::Sqrt),
            ) => !has_name,
            _ => false,
        };
        let argument = multiplied(factors);
        if may_go_on { Err(ambiguous(argument.span)) } else { Ok(argument) }
    }

    fn two_arguments(&mut self, name: &Range<usize>) -> Result<(Expr, Expr)> {
        let misuse =
            || FormulaError::at(name, "this function takes two arguments in brackets, as in pow(z, 2)");
        let Some(&TokenKind::Open(open)) = self.peek() else { return Err(misuse()) };
        let opened = self.here();
        self.next += 1;
        let first = self.nested(Self::sum)?;
        if !self.eat(&TokenKind::Comma) {
            return Err(misuse());
        }
        let second = self.nested(Self::sum)?;
        self.close(open, &opened)?;
        Ok((first, second))
    }

    fn is_between_numbers(&self) -> bool {
        let is_number =
            |at: usize| self.tokens.get(at).is_some_and(|token| matches!(token.kind, TokenKind::Number(_)));
        self.next > 0 && is_number(self.next - 1) && is_number(self.next + 1)
    }

    fn unexpected(&self) -> FormulaError {
        let message = match self.peek() {
            Some(TokenKind::Comma)
                if self.tokens[self.next..].iter().any(|token| token.kind == TokenKind::Equals) =>
            {
                "one formula is expected, with no comma; give a parameter its value with --set c=VALUE"
            }
            Some(TokenKind::Comma) if self.is_between_numbers() => DECIMAL_COMMA,
            Some(TokenKind::Comma) => {
                "a comma has no place here: a function takes one argument, a decimal is written 0.75, \
                 and a complex number 0.1 + 0.2i"
            }
            Some(TokenKind::Close(_)) => "this bracket closes nothing",
            Some(TokenKind::Dots) => "two dots belong only in a range, such as -2..2",
            _ => NO_EQUATION,
        };
        FormulaError::at(&self.here(), message)
    }
}

const NO_EQUATION: &str = "a formula is expected, not an equation, which only a search for roots, \
     or an inversion, takes; a heading such as f(z) = or z -> may precede a formula";

pub const DECIMAL_COMMA: &str =
    "a comma is ambiguous here: write a decimal with a point, as in 0.75, and a complex number as 0.1 + 0.2i";

pub fn too_deep(span: &Range<usize>) -> FormulaError {
    let limit = limits::NESTING;
    FormulaError::at(
        span,
        format!("the formula is nested past the limit of {limit} levels; multiply some brackets out"),
    )
}

pub fn join(node: Binary, left: Expr, right: Expr) -> Expr {
    let span = left.span.start.min(right.span.start)..left.span.end.max(right.span.end);
    Expr { node: node(left.into(), right.into()), span }
}

fn multiplied(factors: Vec<Expr>) -> Expr {
    balanced(factors, |a, b| join(Node::Mul, a, b))
}

/// Joins neighbours in rounds, so that a long sum is a shallow tree. `items` is not empty.
fn balanced<T>(mut items: Vec<T>, pair: impl Fn(T, T) -> T) -> T {
    while items.len() > 1 {
        let mut rest = std::mem::take(&mut items).into_iter();
        while let Some(first) = rest.next() {
            items.push(match rest.next() {
                Some(second) => pair(first, second),
                None => first,
            });
        }
    }
    items.swap_remove(0)
}
