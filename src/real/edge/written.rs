//! The problem as it was written, evaluated exactly. The tape has rounded its irrational constants.

use super::symbolic::{Algebra, Exact};
use crate::formula::{Expr, Node};
use crate::number::Rational;
use crate::real::RealProblem;

pub struct Written<'a> {
    pub problem: &'a RealProblem,
}

impl Written<'_> {
    /// The lower bound of a side is its end 0, and the upper its end 1.
    pub fn bound(&self, axis: usize, end: usize, algebra: &mut Algebra) -> Option<Exact> {
        self.value(&self.problem.map.ranges[axis][end], &[], algebra)
    }

    /// The components of g at a point where it is defined. `None` if the work was stopped.
    pub fn residual(&self, point: &[Exact], algebra: &mut Algebra) -> Option<Vec<Exact>> {
        let mut image = point.to_vec();
        for _ in 0..self.problem.system.iterations() {
            let components = self.problem.map.components.iter().map(|expr| self.value(expr, &image, algebra));
            image = components.collect::<Option<_>>()?;
        }
        if self.problem.period().is_none() {
            return Some(image);
        }
        Some(image.into_iter().zip(point).map(|(y, x)| algebra.plus(y, x.negated())).collect())
    }

    fn value(&self, expr: &Expr, point: &[Exact], algebra: &mut Algebra) -> Option<Exact> {
        let mut operands = expr.operands().map(|operand| self.value(operand, point, algebra));
        let a = operands.next().unwrap_or_else(|| Some(Exact::default()))?;
        let b = operands.next().unwrap_or_else(|| Some(Exact::default()))?;
        drop(operands);
        if self.problem.system.is_halted() {
            return None;
        }
        Some(match &expr.node {
            Node::Number(number) => Exact::rational(number.re.clone()),
            Node::Pi => Exact::times_pi(Rational::ONE),
            Node::Name(name) => self.named(name, point, algebra)?,
            Node::Neg(_) => a.negated(),
            Node::Newton(_) => return None,
            Node::Add(..) => algebra.plus(a, b),
            Node::Sub(..) => algebra.plus(a, b.negated()),
            Node::Mul(..) => algebra.times(&a, &b),
            Node::Div(..) => algebra.over(&a, b),
            Node::Pow(..) => algebra.power(a, &b),
            Node::Call(function, _) => algebra.call(*function, a),
        })
    }

    fn named(&self, name: &str, point: &[Exact], algebra: &mut Algebra) -> Option<Exact> {
        if let Some(axis) = self.problem.variables().iter().position(|variable| variable == name) {
            return point.get(axis).cloned();
        }
        let (_, value) = self.problem.map.constants.iter().find(|(constant, _)| constant == name)?;
        self.value(value, point, algebra)
    }
}
