//! A vector of orbits, as the loops in `carry`, `follow` and `guess` share it. Lanes do not affect each other. Each loop
//! takes two vectors in step, so that one works while the other waits for a square root.

use super::FamilyMap;
use super::member::Member;
use super::track::Track;
use crate::holomorphic::lanes::{Vector, load, modulus};
use crate::holomorphic::model::UP;
use crate::number::Disc;

/// An orbit is given up beyond this, even if no escape radius is known.
pub const CEILING: f64 = 1e100;

/// The orbits of a disc of points, under a disc of parameters.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub parameter: Disc,
    pub start: Disc,
    /// The most steps.
    pub limit: u32,
}

/// What t runs over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// The starting points. The family must not depend on the parameter.
    Points,
    Parameters,
}

#[inline(always)]
pub fn limits<V: Vector>(simd: V::Token, trials: &[Trial], first: usize) -> V {
    V::from_fn(simd, |lane| trials[(first + lane).min(trials.len() - 1)].limit.into())
}

pub struct Orbits<V: Vector, M> {
    pub member: M,
    pub escape_radius: V,
    pub z: Track<V>,
    /// |z.value|.
    pub size: V,
    pub running: V::Mask,
}

impl<V: Vector, M: Member<V>> Orbits<V, M> {
    #[inline(always)]
    pub fn new(member: M, z: Track<V>) -> Self {
        let size = modulus(z.value);
        Self { escape_radius: member.escape_radius(), member, z, size, running: size.simd_eq(size) }
    }

    #[inline(always)]
    pub fn of_trials(
        simd: V::Token,
        family: &FamilyMap,
        trials: &[Trial],
        first: usize,
        start: Start,
    ) -> Self {
        let (centre, radius) = load::<V, _>(simd, trials, first, |trial| trial.parameter);
        let (point, reach) = load::<V, _>(simd, trials, first, |trial| trial.start);
        let mut z = Track::fixed(point, reach);
        if start == Start::Points {
            std::mem::swap(&mut z.linear[0], &mut z.error);
        }
        Self::new(M::new(family, centre, radius), z)
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.z = self.member.advance(&self.z, self.size).0;
        self.size = modulus(self.z.value);
    }

    /// The lanes that are proved to escape.
    #[inline(always)]
    pub fn escaping(&self) -> V::Mask {
        self.size.simd_gt((self.z.reach() + self.escape_radius) * UP) & self.size.simd_lt(f64::INFINITY)
    }

    /// The lanes that are worth another step.
    #[inline(always)]
    pub fn is_narrow(&self) -> V::Mask {
        self.z.reach().simd_lt(self.escape_radius.min(CEILING))
    }
}
