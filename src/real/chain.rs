//! Multiple shooting: a periodic orbit as one point (z₀, ..., zₙ₋₁) of R^(nd), with f(zₖ) = zₖ₊₁.
//!
//! Where f^n stretches by λ it bends by λ², so past λ = 1e7 no box of doubles is small enough for a test on
//! f^n. The chain's equations involve f alone. A `Cell` longer than the dimension is such a chain.

use super::Cell;
use super::matrix::Matrix;
use super::newton::Linear;
use super::system::System;
use crate::number::Interval;

/// The tests invert a dense matrix of this size.
const LONGEST_CHAIN: usize = 256;

impl System {
    pub fn is_chain(&self, cell: &[impl Sized]) -> bool {
        cell.len() > self.dimension
    }

    pub fn links(&self, chain: &Cell) -> Vec<Cell> {
        chain.chunks(self.dimension).map(|link| link.iter().copied().collect()).collect()
    }

    /// A chain that holds the orbit of every solution in `cell`, if chains are of use here.
    pub fn chain(&self, cell: &Cell, images: &[Cell]) -> Option<Cell> {
        if images.len() == 1 || images.len() * self.dimension > LONGEST_CHAIN {
            return None;
        }
        let mut links = Vec::with_capacity(images.len());
        self.pull_back(cell, images, |link| links.push(link.clone()))?;
        // It stops short if the work is stopped.
        let is_whole = links.len() == images.len();
        is_whole.then(|| links.iter().rev().flat_map(|link| link.iter().copied()).collect())
    }

    /// The first-order model of f(zₖ) − zₖ₊₁, if f is smooth on every link.
    pub(super) fn linearise_chain(&self, chain: &Cell) -> Option<Linear> {
        if self.is_halted() {
            return None;
        }
        let d = self.dimension;
        let centre = chain.centre();
        let at = |link: &Cell| self.evaluate_iterate(link, 1)?.first_order;
        let maps: Vec<_> = self.links(chain).iter().map(at).collect::<Option<_>>()?;
        let next = |i: usize| (i + d) % chain.len();
        let residual = (0..chain.len()).map(|i| maps[i / d].at_centre[i % d] - centre[next(i)]).collect();
        let slope = Matrix::from_fn(chain.len(), |i, j| match j {
            _ if j / d == i / d => maps[i / d].jacobian[(i % d, j % d)],
            _ if j == next(i) => -Interval::ONE,
            _ => Interval::ZERO,
        });
        Some(Linear::new(centre, residual, slope))
    }

    /// Encloses the Jacobian of the iterate along any orbit through these boxes.
    pub fn monodromy(&self, links: &[Cell]) -> Option<Matrix> {
        let mut product = Matrix::identity(self.dimension);
        for link in links {
            if self.is_halted() {
                return None;
            }
            product = &self.evaluate_iterate(link, 1)?.first_order?.jacobian * &product;
        }
        Some(product)
    }
}
