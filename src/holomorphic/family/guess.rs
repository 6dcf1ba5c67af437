//! Guesses the cycle that an orbit approaches, in plain floating point.

use fearless_simd::prelude::*;
use num_complex::Complex64;

use super::member::{Member, Slope};
use super::orbits::{Orbits, Start, Trial, limits};
use super::{CycleGuess, FamilyMap, Task};
use crate::holomorphic::lanes::{Pair, Vector};
use crate::search::Control;

/// The first stage of a search for a period. Each later one is as long as all before it.
const FIRST_STAGE: u32 = 16;

impl FamilyMap {
    /// For each trial, a cycle that its centre seems to approach. This proves nothing.
    pub fn guess(&self, trials: &[Trial], control: &Control) -> Vec<Option<CycleGuess>> {
        self.run(Guess { trials, control })
    }
}

struct Guess<'a> {
    trials: &'a [Trial],
    control: &'a Control,
}

/// Plain orbits, in stages of doubling length. After a stage that contracted, the closest return suggests a period.
struct Guessed<V: Vector, M> {
    orbits: Orbits<V, M>,
    limit: V,
    /// Where the stage began, the square of the closest return to that, and its step.
    mark: Pair<V>,
    closest: V,
    period: V,
    /// The square of the stage's derivative.
    growth: V,
}

impl<V: Vector, M: Member<V>> Guessed<V, M> {
    #[inline(always)]
    fn new(simd: V::Token, family: &FamilyMap, trials: &[Trial], first: usize) -> Self {
        let orbits = Orbits::<V, M>::of_trials(simd, family, trials, first, Start::Parameters);
        let one = V::splat(simd, 1.0);
        Self {
            mark: orbits.z.value,
            orbits,
            limit: limits(simd, trials, first),
            closest: one * f64::MAX,
            period: one,
            growth: one,
        }
    }

    #[inline(always)]
    fn step(&mut self, step: V) {
        let orbits = &mut self.orbits;
        let (image, Slope { value: [a, b], .. }) = orbits.member.advance(&orbits.z, orbits.size);
        let [re, im] = image.value;
        orbits.z.value = image.value;
        orbits.running &= re.mul_add(re, im * im).simd_lt(orbits.escape_radius * orbits.escape_radius);
        self.growth = (self.growth * a.mul_add(a, b * b)).max(1e-100);
        let [re, im] = [re - self.mark[0], im - self.mark[1]];
        let gap = re.mul_add(re, im * im);
        let is_closer = gap.simd_lt(self.closest * 0.25);
        self.closest = is_closer.select(gap, self.closest);
        self.period = is_closer.select(step, self.period);
    }

    /// Notes the guesses of the lanes that have settled, or whose steps are `spent`.
    #[inline(always)]
    fn end_stage(&mut self, spent: u32, guesses: &mut [Option<CycleGuess>]) {
        let orbits = &mut self.orbits;
        let is_last = self.limit.simd_le(f64::from(spent));
        let has_settled = self.growth.simd_lt(1e-2) & self.closest.simd_lt(1e-8);
        let ready = (orbits.running & (has_settled | is_last & self.growth.simd_lt(1.0))).to_bitmask();
        for (lane, guess) in guesses.iter_mut().enumerate().filter(|(lane, _)| ready >> lane & 1 == 1) {
            let point = Complex64::new(orbits.z.value[0][lane], orbits.z.value[1][lane]);
            *guess = Some(CycleGuess { point, period: self.period[lane] as u32 });
        }
        orbits.running &= !has_settled & !is_last;
        self.mark = orbits.z.value;
        self.growth = V::splat(self.limit.token(), 1.0);
        self.closest = self.growth * f64::MAX;
    }
}

impl Task for Guess<'_> {
    type Output = Vec<Option<CycleGuess>>;

    #[inline(always)]
    fn run<V: Vector, M: Member<V>>(self, simd: V::Token, family: &FamilyMap) -> Self::Output {
        let mut all = vec![None; self.trials.len()];
        for (trials, guesses) in self.trials.chunks(2 * V::LEN).zip(all.chunks_mut(2 * V::LEN)) {
            let mut first = Guessed::<V, M>::new(simd, family, trials, 0);
            let mut second = Guessed::<V, M>::new(simd, family, trials, V::LEN);
            let (first_guesses, second_guesses) = guesses.split_at_mut(V::LEN.min(trials.len()));
            let mut spent = 0;
            let mut step = 0;
            while (first.orbits.running | second.orbits.running).any_true()
                && self.control.proceed_at(step as usize).is_some()
            {
                step += 1;
                first.step(V::splat(simd, step.into()));
                second.step(V::splat(simd, step.into()));
                if step == spent.max(FIRST_STAGE) {
                    spent += std::mem::take(&mut step);
                    first.end_stage(spent, first_guesses);
                    second.end_stage(spent, second_guesses);
                }
            }
        }
        all
    }
}
