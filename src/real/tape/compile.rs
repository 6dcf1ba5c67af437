//! From expressions to a tape, with constants folded, repeated parts shared, and derivatives appended.

use std::collections::HashMap;

use dashu_base::BitTest;

use super::fault::{Fault, LARGEST_POWER};
use super::{Constant, Op, Tape};
use crate::formula::{Expr, FormulaError, Function, Node};
use crate::number::{Elementary, Interval, Precise, Rational};
use crate::search::Control;

/// Longer exact constants are carried as enclosures.
const EXACT_BITS: usize = 1 << 14;

/// What the names in a formula mean.
pub struct Scope<'a> {
    pub variables: &'a [String],
    pub parameters: &'a [(String, Constant)],
    /// The precision of constants.
    pub bits: usize,
    /// Thousands of constants at a high precision take seconds.
    pub control: &'a Control,
}

impl Scope<'_> {
    pub fn compile(&self, components: &[Expr]) -> Result<Tape, FormulaError> {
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
    pub fn constant(&self, expr: &Expr) -> Result<Constant, FormulaError> {
        let mut builder = Builder::new(self);
        let slot = builder.expression(expr)?;
        let constant = builder.known(slot).filter(|constant| constant.enclosure.is_bounded());
        constant.cloned().ok_or_else(|| Fault::Overflow.at(expr))
    }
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

    /// Only constants are folded. Every operation on a variable stays on the tape, even if its value goes
    /// unused as in (1/x)^0, so the map is defined only where all its parts are.
    fn expression(&mut self, expr: &Expr) -> Result<usize, FormulaError> {
        self.scope.control.proceed().ok_or_else(|| Fault::Stopped.at(expr))?;
        let operands: Vec<_> = expr.operands().map(|part| self.expression(part)).collect::<Result<_, _>>()?;
        let slot = self.operation(&expr.node, &operands).map_err(|fault| fault.at(expr))?;
        let is_huge = |&slot: &usize| self.known(slot).is_some_and(|known| !known.enclosure.is_bounded());
        if self.known(slot).is_none() && operands.iter().any(is_huge) {
            return Err(Fault::Overflow.at(expr));
        }
        Ok(slot)
    }

    fn operation(&mut self, node: &Node, operands: &[usize]) -> Result<usize, Fault> {
        Ok(match node {
            Node::Number(number) if number.im.is_zero() => self.rational(number.re.clone()),
            Node::Number(_) => return Err(Fault::Imaginary),
            Node::Pi => self.constant(Constant::real(Precise::pi(self.scope.bits))),
            Node::Name(name) => self.name(name).ok_or_else(|| Fault::UnknownName(name.clone()))?,
            Node::Neg(_) => self.neg(operands[0]),
            Node::Newton(_) => return Err(Fault::Newton),
            Node::Call(function, _) => self.apply(elementary(*function), operands[0])?,
            Node::Add(..) => self.add(operands[0], operands[1]),
            Node::Sub(..) => self.sub(operands[0], operands[1]),
            Node::Mul(..) => self.mul(operands[0], operands[1]),
            Node::Div(..) => {
                let reciprocal = self.apply(Elementary::Recip, operands[1])?;
                self.mul(operands[0], reciprocal)
            }
            Node::Pow(..) => self.raise(operands[0], operands[1])?,
        })
    }

    /// Any base has whole powers, and a^0 = 1 even for a = 0. Other powers need a base that is not negative.
    fn raise(&mut self, base: usize, exponent: usize) -> Result<usize, Fault> {
        let Some(fraction) = self.exact(exponent).cloned() else { return self.real_power(base, exponent) };
        let numerator =
            i32::try_from(fraction.numerator()).ok().filter(|n| n.unsigned_abs() <= LARGEST_POWER);
        if fraction.is_int() {
            return self.whole_power(base, numerator.ok_or(Fault::LargeExponent)?);
        }
        if let Some(numerator) = numerator
            && let Ok(degree) = u16::try_from(fraction.denominator())
            && let Some(root) = self.known(base).and_then(|base| base.exact_root(degree))
        {
            let root = self.rational(root);
            return self.whole_power(root, numerator);
        }
        self.real_power(base, exponent)
    }

    fn whole_power(&mut self, base: usize, exponent: i32) -> Result<usize, Fault> {
        let base = if exponent < 0 { self.apply(Elementary::Recip, base)? } else { base };
        Ok(self.power(base, exponent.unsigned_abs()))
    }

    /// a^b = exp(b·log a), which is defined for a ≥ 0 only.
    fn real_power(&mut self, a: usize, b: usize) -> Result<usize, Fault> {
        let base = self.known(a).map_or(Interval::ENTIRE, |base| base.enclosure);
        if base == Interval::ZERO {
            return self.power_of_zero(b);
        }
        if base.lo() < 0.0 && self.known(b).is_some_and(Constant::may_be_whole) {
            return Err(Fault::MayBeWhole);
        }
        if base.hi() < 0.0 {
            return Err(Fault::NegativeBase);
        }
        if self.exact(b).is_some_and(|exponent| exponent + exponent == Rational::ONE) {
            return self.apply(Elementary::Sqrt, a);
        }
        let log = self.apply(Elementary::Log, a)?;
        let product = self.mul(b, log);
        self.apply(Elementary::Exp, product)
    }

    /// 0^b = 1 − √(sign b): it is 0 for b > 0, 1 for b = 0, and undefined for b < 0.
    fn power_of_zero(&mut self, b: usize) -> Result<usize, Fault> {
        let sign = self.apply(Elementary::Sign, b)?;
        let root = self.apply(Elementary::Sqrt, sign)?;
        let one = self.whole(1);
        Ok(self.sub(one, root))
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

    fn sub(&mut self, a: usize, b: usize) -> usize {
        let negated = self.neg(b);
        self.add(a, negated)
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
                let half = self.power(base, exponent / 2);
                let odd = self.power(base, exponent % 2);
                let even = self.mul(half, half);
                self.mul(even, odd)
            }
        }
    }

    fn apply(&mut self, function: Elementary, a: usize) -> Result<usize, Fault> {
        let Some(constant) = self.known(a) else { return Ok(self.push(Op::Apply(function, a))) };
        let value = constant.apply(function, self.scope.bits)?;
        Ok(self.constant(value))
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
                    let factor = self.whole(exponent);
                    let lower = self.power(a, exponent - 1);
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
            let one = builder.whole(1);
            let square = builder.power(a, 2);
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
            Elementary::Asin | Elementary::Acos => {
                let one = self.whole(1);
                let square = self.power(x, 2);
                let difference = self.sub(one, square);
                let root = call(self, Elementary::Sqrt, difference);
                let size = call(self, Elementary::Recip, root);
                if function == Elementary::Asin { size } else { self.neg(size) }
            }
            Elementary::Sinh => call(self, Elementary::Cosh, x),
            Elementary::Cosh => call(self, Elementary::Sinh, x),
            // 1 − tanh² would cancel, and lose the sign of the slope beyond |x| = 19.
            Elementary::Tanh => {
                let cosh = call(self, Elementary::Cosh, x);
                let sech = call(self, Elementary::Recip, cosh);
                self.power(sech, 2)
            }
            Elementary::Abs => call(self, Elementary::Sign, x),
            Elementary::Sign => self.whole(0),
        }
    }
}

pub fn elementary(function: Function) -> Elementary {
    match function {
        Function::Sqrt => Elementary::Sqrt,
        Function::Exp => Elementary::Exp,
        Function::Log => Elementary::Log,
        Function::Sin => Elementary::Sin,
        Function::Cos => Elementary::Cos,
        Function::Tan => Elementary::Tan,
        Function::Asin => Elementary::Asin,
        Function::Acos => Elementary::Acos,
        Function::Atan => Elementary::Atan,
        Function::Sinh => Elementary::Sinh,
        Function::Cosh => Elementary::Cosh,
        Function::Tanh => Elementary::Tanh,
        Function::Abs => Elementary::Abs,
    }
}
