//! Parsed formulas.

use std::ops::Range;

use crate::number::Gaussian;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub node: Node,
    /// The bytes of the typed text that this came from.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Number(Gaussian),
    Pi,
    /// A variable or a parameter.
    Name(String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
    Div(Box<Expr>, Box<Expr>),
    Pow(Box<Expr>, Box<Expr>),
    Call(Function, Box<Expr>),
    /// Newton's method for the zeros of this.
    Newton(Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Abs,
}

impl Expr {
    pub fn operands(&self) -> impl Iterator<Item = &Self> {
        let operands = match &self.node {
            Node::Number(_) | Node::Pi | Node::Name(_) => [None, None],
            Node::Neg(a) | Node::Call(_, a) | Node::Newton(a) => [Some(a), None],
            Node::Add(a, b) | Node::Sub(a, b) | Node::Mul(a, b) | Node::Div(a, b) | Node::Pow(a, b) => {
                [Some(a), Some(b)]
            }
        };
        operands.into_iter().flatten().map(Box::as_ref)
    }

    pub(super) fn operands_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.node {
            Node::Number(_) | Node::Pi | Node::Name(_) => vec![],
            Node::Neg(a) | Node::Call(_, a) | Node::Newton(a) => vec![a],
            Node::Add(a, b) | Node::Sub(a, b) | Node::Mul(a, b) | Node::Div(a, b) | Node::Pow(a, b) => {
                vec![a, b]
            }
        }
    }

    /// Each name once, with the place where it first appears, in the order of the text.
    pub fn names(&self) -> Vec<(&str, Range<usize>)> {
        let mut names = Vec::new();
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            if let Node::Name(name) = &expr.node {
                names.push((name.as_str(), expr.span.clone()));
            }
            pending.extend(expr.operands());
        }
        names.sort_by_key(|(name, span)| (*name, span.start));
        names.dedup_by_key(|(name, _)| *name);
        names.sort_by_key(|(_, span)| span.start);
        names
    }

    /// Level by level, since the tree may yet be too deep for recursion.
    pub(super) fn depth(&self) -> usize {
        let levels = std::iter::successors(Some(vec![self]), |level| {
            Some(level.iter().flat_map(|expr| expr.operands()).collect())
        });
        levels.take_while(|level| !level.is_empty()).count()
    }
}
