//! Square matrices of intervals.

use std::ops::{Index, Mul};

use smallvec::SmallVec;

use super::Cell;
use crate::number::Interval;

#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    size: usize,
    /// Row by row.
    entries: SmallVec<[Interval; 4]>,
}

pub fn sum(terms: impl Iterator<Item = Interval>) -> Interval {
    terms.reduce(Interval::quick_add).unwrap_or(Interval::ZERO)
}

impl Matrix {
    pub fn from_entries(size: usize, entries: impl IntoIterator<Item = Interval>) -> Self {
        Self { size, entries: entries.into_iter().collect() }
    }

    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> Interval) -> Self {
        let entry = &entry;
        Self::from_entries(size, (0..size).flat_map(|i| (0..size).map(move |j| entry(i, j))))
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |i, j| if i == j { Interval::ONE } else { Interval::ZERO })
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn entries(&self) -> &[Interval] {
        &self.entries
    }

    pub fn rows(&self) -> impl Iterator<Item = &[Interval]> {
        self.entries.chunks(self.size)
    }

    pub fn is_bounded(&self) -> bool {
        self.entries.iter().all(|entry| entry.is_bounded())
    }

    /// Adds `by` times the identity.
    pub fn shifted(&self, by: Interval) -> Self {
        Self::from_fn(self.size, |i, j| if i == j { self[(i, j)] + by } else { self[(i, j)] })
    }

    /// An upper bound of the largest row sum, which is the operator norm for the largest coordinate.
    pub fn norm(&self) -> f64 {
        let row_sum = |row: &[Interval]| sum(row.iter().map(|entry| Interval::new(0.0, entry.mag()))).hi();
        self.rows().map(row_sum).fold(0.0, f64::max)
    }

    /// Roughly the inverse of the midpoint, by Gauss-Jordan elimination. No proof rests on its accuracy.
    pub fn approximate_inverse(&self) -> Option<Self> {
        let n = self.size;
        let entry = |i: usize, j: usize| if j < n { self[(i, j)].mid() } else { f64::from(j == n + i) };
        let mut a: SmallVec<[f64; 18]> = (0..2 * n * n).map(|k| entry(k / (2 * n), k % (2 * n))).collect();
        let at = |i: usize, j: usize| 2 * n * i + j;
        for k in 0..n {
            let best = (k..n).max_by(|&i, &j| a[at(i, k)].abs().total_cmp(&a[at(j, k)].abs()))?;
            let pivot = a[at(best, k)];
            for j in 0..2 * n {
                a.swap(at(k, j), at(best, j));
                a[at(k, j)] /= pivot;
            }
            for i in (0..n).filter(|&i| i != k) {
                let factor = a[at(i, k)];
                if factor != 0.0 {
                    (k..2 * n).for_each(|j| a[at(i, j)] -= factor * a[at(k, j)]);
                }
            }
        }
        Some(Self::from_fn(n, |i, j| Interval::point(a[at(i, n + j)]))).filter(Self::is_bounded)
    }

    /// Proves every matrix in this one invertible: after preconditioning and a positive scaling of its
    /// columns it is strictly diagonally dominant (Levy and Desplanques).
    pub fn is_regular(&self) -> bool {
        let Some(inverse) = self.approximate_inverse() else { return false };
        let near_identity = &inverse * self;
        let comparison = Self::from_fn(self.size, |i, j| {
            let entry = near_identity[(i, j)];
            Interval::point(if i == j { entry.mig() } else { -entry.mag() })
        });
        let Some(inverse) = comparison.approximate_inverse() else { return false };
        let ones = (0..self.size).map(|_| Interval::ONE).collect::<Cell>();
        let scales = (&inverse * &ones).centre();
        scales.iter().chain((&comparison * &scales).iter()).all(|x| x.lo() > 0.0)
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Interval;
    fn index(&self, (row, column): (usize, usize)) -> &Interval {
        &self.entries[row * self.size + column]
    }
}

impl Mul for &Matrix {
    type Output = Matrix;
    fn mul(self, other: Self) -> Matrix {
        let mut product = Matrix::from_fn(self.size, |_, _| Interval::ZERO);
        // A chain's Jacobian is nearly all zeros.
        for (at, &factor) in other.entries.iter().enumerate().filter(|(_, entry)| **entry != Interval::ZERO) {
            let k = at / self.size;
            let j = at % self.size;
            for (i, entry) in product.entries.iter_mut().skip(j).step_by(self.size).enumerate() {
                let term = self[(i, k)].quick_mul(factor);
                *entry = if *entry == Interval::ZERO { term } else { entry.quick_add(term) };
            }
        }
        product
    }
}

impl Mul<&Cell> for &Matrix {
    type Output = Cell;
    fn mul(self, vector: &Cell) -> Cell {
        self.rows().map(|row| sum(row.iter().zip(vector.iter()).map(|(&a, &x)| a.quick_mul(x)))).collect()
    }
}
