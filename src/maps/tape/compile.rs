//! From expressions to a tape, with constants folded, repeated parts shared, and derivatives appended.

use std::collections::HashMap;

use dashu_base::BitTest;

use super::{Constant, Op, Tape, Value};
use crate::formula::{Error, Expr, Function, Node};
use crate::number::{Elementary, Interval, Precise, Rational};

/// Longer exact constants are carried as enclosures.
const EXACT_BITS: usize = 1 << 14;
const LARGEST_POWER: u32 = 1_000_000;

/// What the names in a formula mean.
pub struct Scope<'a> {
    pub variables: &'a [String],
    pub parameters: &'a [(String, Constant)],
    /// The precision of constants.
    pub bits: usize,
}

impl Scope<'_> {
    pub fn compile(&self, components: &[Expr]) -> Result<Tape, Error> {
        let mut builder = Builder::new(self);
        let components =
            components.iter().map(|expr| builder.expression(expr)).collect::<Result<Vec<_>, _>>()?;
        let own = builder.ops.len();
        let columns: Vec<_> = (0..self.variables.len()).map(|column| builder.tangents(own, column)).collect();
        let zero = builder.whole(0);
        let row = |&slot: &usize| columns.iter().map(move |tangents| tangents[slot].unwrap_or(zero));
        let derivatives = components.iter().flat_map(row).collect();
        let reciprocal = |c: &Constant| (!c.enclosure.contains(0.0)).then(|| Interval::ONE / c.enclosure);
        let reciprocals = builder.constants.iter().map(reciprocal).collect();
        Ok(Tape { reciprocals, ops: builder.ops, own, constants: builder.constants, components, derivatives })
    }

    /// The value of an expression without variables.
    pub fn constant(&self, expr: &Expr) -> Result<Constant, Error> {
        let mut builder = Builder::new(self);
        let slot = builder.expression(expr)?;
        let constant = builder.known(slot).filter(|constant| constant.enclosure.is_bounded());
        constant.cloned().ok_or_else(|| fault(expr, "this must be a real number below 1.8e308 in size"))
    }
}

fn fault(expr: &Expr, message: impl Into<String>) -> Error {
    Error { message: message.into(), span: Some(expr.span.clone()) }
}

struct Builder<'a> {
    scope: &'a Scope<'a>,
    ops: Vec<Op>,
    constants: Vec<Constant>,
    slots: HashMap<Op, usize>,
    rationals: HashMap<Rational, usize>,
}

impl<'a> Builder<'a> {
    fn new(scope: &'a Scope) -> Self {
        Self {
            scope,
            ops: Vec::new(),
            constants: Vec::new(),
            slots: HashMap::new(),
            rationals: HashMap::new(),
        }
    }

    fn expression(&mut self, expr: &Expr) -> Result<usize, Error> {
        let slot = match &expr.node {
            Node::Number(number) if number.im.is_zero() => Some(self.rational(number.re.clone())),
            Node::Number(_) => return Err(fault(expr, "a real map cannot hold an imaginary number")),
            Node::Pi => Some(self.constant(Constant::real(Precise::pi(self.scope.bits)))),
            Node::Name(name) => Some(self.name(name).ok_or_else(|| {
                fault(expr, format!("`{name}` is not a variable of the box, and no parameter has that name"))
            })?),
            Node::Neg(a) => {
                let a = self.expression(a)?;
                Some(self.neg(a))
            }
            Node::Call(function, a) => {
                let a = self.expression(a)?;
                self.apply(elementary(*function), a)
            }
            Node::Add(a, b) | Node::Sub(a, b) | Node::Mul(a, b) | Node::Div(a, b) | Node::Pow(a, b) => {
                let (a, b) = (self.expression(a)?, self.expression(b)?);
                let slot = self.binary(expr, a, b)?;
                let is_huge = |slot| self.known(slot).is_some_and(|known| !known.enclosure.is_bounded());
                if slot.is_some_and(|slot| self.known(slot).is_none()) && (is_huge(a) || is_huge(b)) {
                    return Err(fault(expr, "a constant here is undefined, or above 1.8e308 in size"));
                }
                slot
            }
        };
        slot.ok_or_else(|| fault(expr, "this is undefined: it divides by zero or leaves a function's domain"))
    }

    fn binary(&mut self, expr: &Expr, a: usize, b: usize) -> Result<Option<usize>, Error> {
        Ok(match expr.node {
            Node::Add(..) => Some(self.add(a, b)),
            Node::Sub(..) => {
                let b = self.neg(b);
                Some(self.add(a, b))
            }
            Node::Mul(..) => Some(self.mul(a, b)),
            Node::Div(..) => self.apply(Elementary::Recip, b).map(|b| self.mul(a, b)),
            _ => match self.exact(b).filter(|exponent| exponent.is_int()) {
                Some(exponent) => {
                    let exponent = i32::try_from(exponent.numerator()).ok();
                    let exponent = exponent.filter(|exponent| exponent.unsigned_abs() <= LARGEST_POWER);
                    let too_large =
                        || fault(expr, format!("an exponent may be at most {LARGEST_POWER} in size"));
                    let exponent = exponent.ok_or_else(too_large)?;
                    let base = if exponent < 0 { self.apply(Elementary::Recip, a) } else { Some(a) };
                    base.map(|base| self.power(base, exponent.unsigned_abs()))
                }
                None if self.known(b).is_some_and(|b| b.enclosure.lo().ceil() <= b.enclosure.hi()) => {
                    return Err(fault(expr, "this exponent may be a whole number: write it as one"));
                }
                None => self.real_power(a, b),
            },
        })
    }

    /// a^b = exp(b·log a), which is defined for a ≥ 0 only.
    fn real_power(&mut self, a: usize, b: usize) -> Option<usize> {
        if self.exact(b).is_some_and(|exponent| exponent + exponent == Rational::ONE) {
            return self.apply(Elementary::Sqrt, a);
        }
        let log = self.apply(Elementary::Log, a)?;
        let product = self.mul(b, log);
        self.apply(Elementary::Exp, product)
    }

    fn name(&mut self, name: &str) -> Option<usize> {
        if let Some(index) = self.scope.variables.iter().position(|variable| variable == name) {
            return Some(self.push(Op::Variable(index)));
        }
        let (_, value) = self.scope.parameters.iter().find(|(parameter, _)| parameter == name)?;
        Some(self.constant(value.clone()))
    }

    fn push(&mut self, op: Op) -> usize {
        *self.slots.entry(op).or_insert_with(|| {
            self.ops.push(op);
            self.ops.len() - 1
        })
    }

    fn constant(&mut self, constant: Constant) -> usize {
        let fresh = self.constants.len();
        let index =
            constant.exact.clone().map_or(fresh, |exact| *self.rationals.entry(exact).or_insert(fresh));
        if index == fresh {
            self.constants.push(constant);
        }
        self.push(Op::Constant(index))
    }

    fn rational(&mut self, x: Rational) -> usize {
        let long = x.numerator().bit_len().max(x.denominator().bit_len()) > EXACT_BITS;
        let constant = Constant::rational(x, self.scope.bits);
        self.constant(if long { Constant { exact: None, ..constant } } else { constant })
    }

    fn whole(&mut self, n: u32) -> usize {
        self.rational(n.into())
    }

    fn known(&self, slot: usize) -> Option<&Constant> {
        match self.ops[slot] {
            Op::Constant(index) => Some(&self.constants[index]),
            _ => None,
        }
    }

    fn exact(&self, slot: usize) -> Option<&Rational> {
        self.known(slot)?.exact.as_ref()
    }

    /// Folds an operation on constants: exactly if they are rational, otherwise to the scope's precision.
    fn fold(
        &mut self,
        op: Op,
        [a, b]: [usize; 2],
        exactly: fn(&Rational, &Rational) -> Rational,
        closely: fn(&Precise, &Precise) -> Precise,
    ) -> usize {
        match (self.known(a), self.known(b)) {
            (Some(a), Some(b)) => match (&a.exact, &b.exact) {
                (Some(a), Some(b)) => self.rational(exactly(a, b)),
                _ => self.constant(Constant::real(closely(&a.precise, &b.precise))),
            },
            _ => self.push(op),
        }
    }

    fn neg(&mut self, a: usize) -> usize {
        self.fold(Op::Neg(a), [a, a], |a, _| -a, |a, _| a.negated())
    }

    fn add(&mut self, a: usize, b: usize) -> usize {
        self.fold(Op::Add(a.min(b), a.max(b)), [a, b], |a, b| a + b, Precise::plus)
    }

    fn mul(&mut self, a: usize, b: usize) -> usize {
        let op = if a == b { Op::Power(a, 2) } else { Op::Mul(a.min(b), a.max(b)) };
        self.fold(op, [a, b], |a, b| a * b, Precise::times)
    }

    fn power(&mut self, base: usize, exponent: u32) -> usize {
        match exponent {
            0 => self.whole(1),
            1 => base,
            _ if self.known(base).is_none() => self.push(Op::Power(base, exponent)),
            _ => {
                let (half, odd) = (self.power(base, exponent / 2), self.power(base, exponent % 2));
                let even = self.mul(half, half);
                self.mul(even, odd)
            }
        }
    }

    /// `None` if the argument is a constant at which the function is not proved to have a value.
    fn apply(&mut self, function: Elementary, a: usize) -> Option<usize> {
        let Some(constant) = self.known(a) else { return Some(self.push(Op::Apply(function, a))) };
        match (function, &constant.exact) {
            (Elementary::Sqrt, Some(x)) if x.is_zero() => Some(a),
            (Elementary::Recip, Some(x)) if !x.is_zero() => Some(self.rational(Rational::ONE / x)),
            _ if !function.is_smooth_on(constant.enclosure) => None,
            _ => Value::apply(&constant.precise, function).map(|value| self.constant(Constant::real(value))),
        }
    }

    /// Automatic differentiation: for each of the first `own` slots, the slot of its derivative along one
    /// column of the directions, or `None` where that is zero.
    fn tangents(&mut self, own: usize, column: usize) -> Vec<Option<usize>> {
        let mut tangents: Vec<Option<usize>> = Vec::with_capacity(own);
        for slot in 0..own {
            let tangent = match self.ops[slot] {
                Op::Variable(row) => {
                    Some(self.push(Op::Direction(row * self.scope.variables.len() + column)))
                }
                Op::Direction(_) | Op::Constant(_) => None,
                Op::Neg(a) => tangents[a].map(|da| self.neg(da)),
                Op::Add(a, b) => tangents[a].into_iter().chain(tangents[b]).reduce(|da, db| self.add(da, db)),
                Op::Mul(a, b) => {
                    let terms =
                        [tangents[a].map(|da| self.mul(da, b)), tangents[b].map(|db| self.mul(a, db))];
                    terms.into_iter().flatten().reduce(|first, second| self.add(first, second))
                }
                Op::Power(a, exponent) => tangents[a].map(|da| {
                    let (factor, lower) = (self.whole(exponent), self.power(a, exponent - 1));
                    let slope = self.mul(factor, lower);
                    self.mul(slope, da)
                }),
                Op::Apply(function, a) => tangents[a].map(|da| {
                    let slope = self.slope(function, a, slot);
                    self.mul(slope, da)
                }),
            };
            tangents.push(tangent);
        }
        tangents
    }

    /// The derivative of the function at `x`, where it has `value`.
    fn slope(&mut self, function: Elementary, x: usize, value: usize) -> usize {
        let call = |builder: &mut Self, function, a| builder.push(Op::Apply(function, a));
        let one_plus_square = |builder: &mut Self, a| {
            let (one, square) = (builder.whole(1), builder.power(a, 2));
            builder.add(one, square)
        };
        match function {
            Elementary::Exp => value,
            Elementary::Log => call(self, Elementary::Recip, x),
            Elementary::Sin => call(self, Elementary::Cos, x),
            Elementary::Tan => one_plus_square(self, value),
            Elementary::Recip => {
                let square = self.power(value, 2);
                self.neg(square)
            }
            Elementary::Sqrt => {
                let twice = self.add(value, value);
                call(self, Elementary::Recip, twice)
            }
            Elementary::Cos => {
                let sin = call(self, Elementary::Sin, x);
                self.neg(sin)
            }
            Elementary::Atan => {
                let denominator = one_plus_square(self, x);
                call(self, Elementary::Recip, denominator)
            }
        }
    }
}

fn elementary(function: Function) -> Elementary {
    match function {
        Function::Sqrt => Elementary::Sqrt,
        Function::Exp => Elementary::Exp,
        Function::Log => Elementary::Log,
        Function::Sin => Elementary::Sin,
        Function::Cos => Elementary::Cos,
        Function::Tan => Elementary::Tan,
        Function::Atan => Elementary::Atan,
    }
}
