//! Carries one track through a given number of steps, with the derivative along it.

use num_complex::Complex64;

use super::member::Member;
use super::orbits::{Start, Trial};
use super::track::{Track, splat_pair};
use super::{FamilyMap, Task};
use crate::holomorphic::lanes::{UNDERFLOW, Vector, modulus};
use crate::holomorphic::model::UP;
use crate::number::horner::MultiplyAdd;
use crate::number::{Disc, ROUNDOFF};

impl FamilyMap {
    /// The track's image after so many steps, and a disc that holds the derivative by z of those steps.
    pub(super) fn lap(&self, parameter: Disc, start: Track<f64>, steps: u32) -> (Track<f64>, Disc) {
        self.run(Lap { parameter, start, steps })
    }

    /// A disc that holds the trial's points after so many steps.
    pub fn image(&self, trial: &Trial, start: Start, steps: u32) -> Disc {
        let mut z = Track {
            value: [trial.start.centre.re, trial.start.centre.im],
            error: trial.start.radius,
            ..Track::default()
        };
        if start == Start::Points {
            std::mem::swap(&mut z.linear[0], &mut z.error);
        }
        self.lap(trial.parameter, z, steps).0.range()
    }
}

/// One track alone, in every lane.
struct Lap {
    parameter: Disc,
    start: Track<f64>,
    steps: u32,
}

impl Task for Lap {
    type Output = (Track<f64>, Disc);

    #[inline(always)]
    fn run<V: Vector, M: Member<V>>(self, simd: V::Token, family: &FamilyMap) -> Self::Output {
        let member =
            M::new(family, splat_pair(simd, self.parameter.centre), V::splat(simd, self.parameter.radius));
        let mut z = self.start.zip(
            self.start,
            #[inline(always)]
            |x, _| V::splat(simd, x),
        );
        let zero = V::splat(simd, 0.0);
        let mut product = [zero + 1.0, zero];
        let mut size = zero + 1.0;
        let mut radius = zero;
        for _ in 0..self.steps {
            let (image, slope) = member.advance(&z, modulus(z.value));
            z = image;
            // (a + α)(b + β) − ab = a·β + α·(b + β), and rounding ab adds under 4u of it.
            let factor = modulus(slope.value);
            let error = factor.mul_add(4.0 * ROUNDOFF, slope.error);
            radius = size.mul_add(error, radius.mul_add(factor + error, UNDERFLOW)) * UP;
            size = size.mul_add(factor * UP, UNDERFLOW);
            product = product.multiply_add(&slope.value, &[zero; 2]);
        }
        (z.lane(0), Disc { centre: Complex64::new(product[0][0], product[1][0]), radius: radius[0] })
    }
}
