//! Horner's rule, for every kind of number. Coefficients are listed with the constant term first.

use num_complex::Complex64;

use super::{Circular, Gaussian, Magnitude, Rect};

pub trait MultiplyAdd: Clone {
    /// `self·z + a`, in this type's own arithmetic.
    fn multiply_add(&self, z: &Self, a: &Self) -> Self;
}

/// One step of the rule. `taylor` holds the first Taylor coefficients at `z` of a polynomial p(x), and
/// afterwards those of p(x)·x + a.
#[inline(always)]
pub fn append<T: MultiplyAdd>(taylor: &mut [T], z: &T, a: &T) {
    for j in (1..taylor.len()).rev() {
        taylor[j] = taylor[j].multiply_add(z, &taylor[j - 1]);
    }
    taylor[0] = taylor[0].multiply_add(z, a);
}

/// The value at `z`. There is at least one coefficient.
#[inline(always)]
pub fn value<T: MultiplyAdd>(coefficients: &[T], z: &T) -> T {
    let degree = coefficients.len() - 1;
    let mut taylor = [coefficients[degree].clone()];
    for a in coefficients[..degree].iter().rev() {
        append(&mut taylor, z, a);
    }
    let [value] = taylor;
    value
}

/// The value and the derivative at `z`. There are at least two coefficients.
#[inline(always)]
pub fn with_slope<T: MultiplyAdd>(coefficients: &[T], z: &T) -> [T; 2] {
    let degree = coefficients.len() - 1;
    let leading = &coefficients[degree];
    let mut taylor = [leading.multiply_add(z, &coefficients[degree - 1]), leading.clone()];
    for a in coefficients[..degree - 1].iter().rev() {
        append(&mut taylor, z, a);
    }
    taylor
}

impl<E: Circular> MultiplyAdd for E {
    #[inline(always)]
    fn multiply_add(&self, z: &Self, a: &Self) -> Self {
        self.times(z).plus(a)
    }
}

impl MultiplyAdd for Gaussian {
    fn multiply_add(&self, z: &Self, a: &Self) -> Self {
        &(self * z) + a
    }
}

macro_rules! by_operators {
    ($($number:ty),*) => {$(
        impl MultiplyAdd for $number {
            #[inline(always)]
            fn multiply_add(&self, z: &Self, a: &Self) -> Self {
                *self * *z + *a
            }
        }
    )*};
}

by_operators!(f64, Complex64, Magnitude, Rect);
