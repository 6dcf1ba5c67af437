//! A polynomial evaluated on Taylor models.

use super::{Taylor, slack};
use crate::number::Interval;

impl Taylor {
    /// The same function, with the terms above `order` bounded and moved into the remainder.
    pub fn truncated(&self, order: usize) -> Self {
        let kept = self.coefficients.len().min(self.monomials.count_to(order));
        Self {
            monomials: self.monomials.clone(),
            coefficients: self.coefficients[..kept].to_vec(),
            remainder: self.remainder + slack(self.coefficients[kept..].iter().map(|c| c.abs()).sum()),
        }
    }

    /// This model's polynomial of `arguments`, kept to `order`. `None` if `halted` came true.
    ///
    /// It is sharp when the arguments have no constant term. Then a partial sum of Horner's rule that has
    /// k factors still to come is needed only to order − k, which saves nearly all the work.
    pub fn of(&self, arguments: &[Self], order: usize, halted: &impl Fn() -> bool) -> Option<Self> {
        let shorten =
            |order| arguments.iter().map(|argument| (!halted()).then(|| argument.truncated(order))).collect();
        self.horner(0, &(0..=order).map(shorten).collect::<Option<Vec<_>>>()?, order, halted)
    }

    /// This model's polynomial of any `arguments`, with every partial sum kept to their own order.
    pub fn of_any(&self, arguments: &[Self]) -> Self {
        let constant = |&c: &f64| Self::constant(&arguments[0].monomials, Interval::point(c));
        let mut sums: Vec<_> = self.coefficients.iter().map(constant).collect();
        for index in (1..sums.len()).rev() {
            let (parent, variable) = self.monomials.factors(index);
            sums[parent] = sums[parent].plus(&sums[index].times(&arguments[variable]));
        }
        sums.swap_remove(0)
    }

    /// The terms that begin with monomial `index`, divided by it. `arguments` is indexed by order.
    fn horner(
        &self,
        index: usize,
        arguments: &[Vec<Self>],
        order: usize,
        halted: &impl Fn() -> bool,
    ) -> Option<Self> {
        let monomials = &self.monomials;
        let mut sum = Self::constant(monomials, Interval::point(self.coefficients[index]));
        if monomials.degree(index) == self.degree() {
            return Some(sum);
        }
        for (variable, argument) in arguments[order].iter().enumerate().skip(monomials.factors(index).1) {
            let next = monomials.products(index)[1 + variable] as usize;
            let inner = self.horner(next, arguments, order.saturating_sub(1), halted)?;
            if halted() {
                return None;
            }
            sum = sum.plus(&inner.times_to(argument, order));
        }
        Some(sum)
    }
}
