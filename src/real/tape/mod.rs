//! A map as a straight-line program: one expression, many evaluators.

mod backward;
mod compile;
mod constant;
mod fault;
#[cfg(test)]
mod tests;
mod unbounded;
mod value;

pub use compile::Scope;
#[cfg(test)]
pub use compile::elementary;
pub use constant::Constant;
pub use unbounded::{Parts, Wide};
pub use value::Value;

use crate::number::{Elementary, Interval};

/// Each operation fills one slot, from earlier slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Op {
    Variable(usize),
    /// An entry of the matrix of directions along which derivatives are taken.
    Direction(usize),
    Constant(usize),
    Neg(usize),
    Add(usize, usize),
    Mul(usize, usize),
    /// The exponent is at least 2.
    Power(usize, u32),
    Apply(Elementary, usize),
}

#[derive(Debug)]
pub struct Tape {
    /// The map's own operations, then those that differentiate it.
    ops: Vec<Op>,
    own: usize,
    constants: Vec<Constant>,
    /// Of the constants that are not zero, for running backward.
    reciprocals: Vec<Option<Interval>>,
    components: Vec<usize>,
    /// The Jacobian times the directions, row by row.
    derivatives: Vec<usize>,
}

impl Tape {
    /// How many operations give the map and its derivatives.
    pub fn length(&self) -> usize {
        self.ops.len()
    }

    /// Evaluates the map into `slots`, and returns its components. `None` if an operation has no value.
    pub fn run<'a, T: Value>(
        &'a self,
        x: &[T],
        slots: &'a mut Vec<T>,
    ) -> Option<impl Iterator<Item = T> + use<'a, T>> {
        slots.clear();
        self.extend(&self.ops[..self.own], x, slots)?;
        Some(self.components.iter().map(|&slot| slots[slot].clone()))
    }

    /// Continues a `run` on which the map was smooth, and returns its Jacobian times `directions`.
    pub fn differentiate<'a, T: Value>(
        &'a self,
        directions: &[T],
        slots: &'a mut Vec<T>,
    ) -> Option<impl Iterator<Item = T> + use<'a, T>> {
        self.extend(&self.ops[self.own..], directions, slots)?;
        Some(self.derivatives.iter().map(|&slot| slots[slot].clone()))
    }

    /// The `period`-th iterate.
    pub fn iterate<T: Value>(&self, mut x: Vec<T>, period: u32) -> Option<Vec<T>> {
        let mut slots = Vec::with_capacity(self.own);
        for _ in 0..period {
            let image = self.run(&x, &mut slots)?;
            x.clear();
            x.extend(image);
        }
        Some(x)
    }

    /// Proves from a `run` that the box holds no pole, no corner and no edge of a function's domain.
    pub fn was_smooth(&self, slots: &[Interval]) -> bool {
        self.ops[..self.own].iter().all(|op| match *op {
            Op::Apply(function, argument) => function.is_smooth_on(slots[argument]),
            _ => true,
        })
    }

    fn extend<T: Value>(&self, ops: &[Op], inputs: &[T], slots: &mut Vec<T>) -> Option<()> {
        for op in ops {
            let value = match *op {
                Op::Variable(index) | Op::Direction(index) => inputs[index].clone(),
                Op::Constant(index) => inputs[0].constant(&self.constants[index]),
                Op::Neg(a) => slots[a].negated(),
                Op::Add(a, b) => slots[a].plus(&slots[b]),
                Op::Mul(a, b) => slots[a].times(&slots[b]),
                Op::Power(a, exponent) => slots[a].power(exponent),
                Op::Apply(function, a) => slots[a].apply(function)?,
            };
            slots.push(value);
        }
        Some(())
    }
}
