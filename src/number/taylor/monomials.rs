//! The monomials in v variables up to an order, numbered by degree, with their multiplication table.

use std::collections::HashMap;
use std::ops::Range;

#[derive(Debug)]
pub struct Monomials {
    /// The constant comes first, then each variable in turn.
    exponents: Vec<Vec<u8>>,
    /// Each monomial but the constant is an earlier one times its last variable.
    factors: Vec<(usize, usize)>,
    even: Vec<bool>,
    degrees: Vec<u8>,
    /// Where each degree begins, and where the last ends.
    starts: Vec<usize>,
    /// `products[i][j]` numbers the product of monomials i and j, as far as the order allows.
    products: Vec<Vec<u32>>,
}

impl Monomials {
    /// How many there are: the binomial coefficient (order + variables choose variables).
    pub fn count(variables: usize, order: usize) -> f64 {
        (1..=variables).fold(1.0, |count, k| count * (order + k) as f64 / k as f64)
    }

    /// The order must be from 1 to 255. The table has `count(2·variables, order)` entries.
    pub fn new(variables: usize, order: usize) -> Self {
        let (mut exponents, mut factors) = (vec![vec![0u8; variables]], vec![(0, 0)]);
        let mut starts = vec![0, 1];
        for degree in 1..=order {
            for parent in starts[degree - 1]..starts[degree] {
                for variable in factors[parent].1..variables {
                    exponents.push(raised(&exponents[parent], variable));
                    factors.push((parent, variable));
                }
            }
            starts.push(exponents.len());
        }
        let degrees: Vec<u8> = exponents.iter().map(|powers| powers.iter().sum()).collect();
        let numbers: HashMap<&[u8], u32> = exponents.iter().map(Vec::as_slice).zip(0..).collect();
        let mut products: Vec<Vec<u32>> = vec![(0..exponents.len() as u32).collect()];
        for (index, &(parent, variable)) in factors.iter().enumerate().skip(1) {
            let others = 0..starts[order + 1 - usize::from(degrees[index])];
            let product = |other: usize| match parent {
                0 => numbers[raised(&exponents[other], variable).as_slice()],
                _ => products[1 + variable][products[parent][other] as usize],
            };
            products.push(others.map(product).collect());
        }
        let even = exponents.iter().map(|powers| powers.iter().all(|power| power % 2 == 0)).collect();
        Self { exponents, factors, even, degrees, starts, products }
    }

    pub fn variables(&self) -> usize {
        self.exponents[0].len()
    }

    pub fn order(&self) -> usize {
        self.starts.len() - 2
    }

    pub fn exponents(&self, index: usize) -> &[u8] {
        &self.exponents[index]
    }

    /// How many have at most this degree.
    pub fn count_to(&self, degree: usize) -> usize {
        self.starts[degree + 1]
    }

    pub(super) fn of_degree(&self, degree: usize) -> Range<usize> {
        self.starts[degree]..self.starts[degree + 1]
    }

    pub(super) fn degree(&self, index: usize) -> usize {
        self.degrees[index].into()
    }

    pub(super) fn factors(&self, index: usize) -> (usize, usize) {
        self.factors[index]
    }

    pub(super) fn is_even(&self, index: usize) -> bool {
        self.even[index]
    }

    pub(super) fn products(&self, index: usize) -> &[u32] {
        &self.products[index]
    }

    /// At least the number of divisors of any monomial of this degree.
    pub(super) fn divisors(&self, degree: usize) -> f64 {
        self.count_to(degree).min(1 << degree.min(30)) as f64
    }
}

fn raised(powers: &[u8], variable: usize) -> Vec<u8> {
    let mut powers = powers.to_vec();
    powers[variable] += 1;
    powers
}
