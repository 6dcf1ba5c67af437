//! The tape run backward: from the values that are wanted to the arguments that could give them.

use super::{Op, Tape};
use crate::number::Interval;
use crate::real::Cell;

impl Tape {
    /// Holds every point of `cell` whose image lies in `target`; `None` if there is none.
    ///
    /// Each operation in turn, from the last, narrows its arguments to those that can give its value.
    /// That is true of every point where the map is defined, so poles and domains need no care.
    pub fn preimage(&self, cell: &Cell, target: &Cell, slots: &mut Vec<Interval>) -> Option<Cell> {
        drop(self.run(cell, slots)?);
        for (&slot, &wanted) in self.components.iter().zip(target.iter()) {
            slots[slot] = slots[slot].intersect(wanted)?;
        }
        let mut narrowed = cell.clone();
        for (slot, op) in self.ops[..self.own].iter().enumerate().rev() {
            let value = slots[slot];
            match *op {
                Op::Variable(index) => narrowed[index] = value,
                Op::Direction(_) | Op::Constant(_) => {}
                Op::Neg(a) => slots[a] = slots[a].intersect(-value)?,
                Op::Add(a, b) => {
                    for (term, other) in self.unknowns(a, b) {
                        slots[term] = slots[term].intersect(value.quick_add(-slots[other]))?;
                    }
                }
                Op::Mul(a, b) => {
                    for (factor, other) in self.unknowns(a, b) {
                        let parts = match self.ops[other] {
                            Op::Constant(index) if let Some(inverse) = self.reciprocals[index] => {
                                [Some(value.quick_mul(inverse)), None]
                            }
                            _ => value.quotients(slots[other]),
                        };
                        slots[factor] = slots[factor].meeting(parts)?;
                    }
                }
                Op::Power(a, exponent) => slots[a] = slots[a].with_power_in(exponent, value)?,
                Op::Apply(function, a) => slots[a] = slots[a].with_value_in(function, value)?,
            }
        }
        Some(narrowed)
    }

    /// Each operand that is not a constant, with the other.
    fn unknowns(&self, a: usize, b: usize) -> impl Iterator<Item = (usize, usize)> {
        [(a, b), (b, a)].into_iter().filter(|pair| !matches!(self.ops[pair.0], Op::Constant(_)))
    }
}
