//! The monomials in v variables up to an order, numbered by degree, with their multiplication table.

use std::ops::Range;

#[derive(Debug)]
pub struct Monomials {
    variables: usize,
    /// Those of each monomial in turn. The constant comes first, then each variable.
    exponents: Vec<u8>,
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
        Self::unless(&|| false, variables, order).expect("nothing halts it")
    }

    /// As `new`. `None` if `halted` came true.
    pub fn unless(halted: &impl Fn() -> bool, variables: usize, order: usize) -> Option<Self> {
        let mut exponents = vec![0u8; variables];
        let mut factors = vec![(0, 0)];
        let mut degrees = vec![0u8];
        let mut starts = vec![0, 1];
        // For each monomial below the order, the number of itself times its last variable.
        let mut first_children = Vec::new();
        for degree in 1..=order {
            for parent in starts[degree - 1]..starts[degree] {
                if halted() {
                    return None;
                }
                first_children.push(factors.len());
                for variable in factors[parent].1..variables {
                    exponents.extend_from_within(parent * variables..(parent + 1) * variables);
                    exponents[factors.len() * variables + variable] += 1;
                    factors.push((parent, variable));
                    degrees.push(degree as u8);
                }
            }
            starts.push(factors.len());
        }
        // A monomial's children are its products with its last variable and the later ones.
        let child =
            |index: usize, variable: usize| (first_children[index] + variable - factors[index].1) as u32;
        let mut products: Vec<Vec<u32>> = vec![(0..factors.len() as u32).collect()];
        for (index, &(parent, variable)) in factors.iter().enumerate().skip(1) {
            if halted() {
                return None;
            }
            let others = starts[order + 1 - usize::from(degrees[index])];
            let mut row: Vec<u32> = Vec::with_capacity(others);
            for (other, &(their_parent, last)) in factors[..others].iter().enumerate() {
                row.push(match parent {
                    0 if variable >= last => child(other, variable),
                    0 => child(row[their_parent] as usize, last),
                    _ => products[1 + variable][products[parent][other] as usize],
                });
            }
            products.push(row);
        }
        let even =
            exponents.chunks(variables).map(|powers| powers.iter().all(|power| power % 2 == 0)).collect();
        Some(Self { variables, exponents, factors, even, degrees, starts, products })
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn order(&self) -> usize {
        self.starts.len() - 2
    }

    pub fn exponents(&self, index: usize) -> &[u8] {
        &self.exponents[index * self.variables..][..self.variables]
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

    /// Whether all its exponents are, so that it is never negative.
    pub fn is_even(&self, index: usize) -> bool {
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
