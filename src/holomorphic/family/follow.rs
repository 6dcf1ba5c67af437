//! Follows orbits until they are proved to escape, or to lie in a trap.

use fearless_simd::prelude::*;

use super::member::Member;
use super::orbits::{Orbits, Start, Trial, limits};
use super::{FamilyMap, Task};
use crate::holomorphic::lanes::{DOWN, UNDERFLOW, Vector};
use crate::holomorphic::model::UP;
use crate::number::Disc;
use crate::search::Control;

/// What is proved of all the orbits of a trial, and after how many steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Escapes {
        steps: u32,
    },
    /// They lie in the trap of this index.
    Trapped {
        trap: usize,
        steps: u32,
    },
    /// Nothing.
    Lost {
        steps: u32,
    },
}

impl FamilyMap {
    /// Follows each trial until its fate is proved, its limit is reached or the search is halted.
    pub fn follow(&self, trials: &[Trial], start: Start, traps: &[Disc], control: &Control) -> Vec<Fate> {
        self.run(Follow { trials, start, traps, control })
    }
}

struct Follow<'a> {
    trials: &'a [Trial],
    start: Start,
    traps: &'a [Disc],
    control: &'a Control,
}

/// In place of the index of a trap.
const ESCAPED: f64 = -1.0;
const LOST: f64 = -2.0;

struct Followed<V: Vector, M> {
    orbits: Orbits<V, M>,
    limit: V,
    steps: V,
    /// The index of a trap, `ESCAPED` or `LOST`.
    fate: V,
}

impl<V: Vector, M: Member<V>> Followed<V, M> {
    #[inline(always)]
    fn new(simd: V::Token, family: &FamilyMap, task: &Follow, trials: &[Trial], first: usize) -> Self {
        let orbits = Orbits::of_trials(simd, family, trials, first, task.start);
        Self {
            orbits,
            limit: limits(simd, trials, first),
            steps: V::splat(simd, 0.0),
            fate: V::splat(simd, LOST),
        }
    }

    #[inline(always)]
    fn step(&mut self, simd: V::Token, traps: &[Disc]) {
        let orbits = &mut self.orbits;
        let escapes = orbits.running & orbits.escaping();
        self.fate = escapes.select(V::splat(simd, ESCAPED), self.fate);
        orbits.running &= !escapes & orbits.is_narrow() & self.steps.simd_lt(self.limit);
        for (index, trap) in traps.iter().enumerate() {
            let [re, im] = [orbits.z.value[0] - trap.centre.re, orbits.z.value[1] - trap.centre.im];
            let room = orbits.z.reach().mul_add(-UP, trap.radius * DOWN);
            let is_inside =
                orbits.running & re.mul_add(re, im.mul_add(im, UNDERFLOW)).simd_lt(room * room.abs());
            self.fate = is_inside.select(V::splat(simd, index as f64), self.fate);
            orbits.running &= !is_inside;
        }
        self.steps = orbits.running.select(self.steps + 1.0, self.steps);
        orbits.advance();
    }

    #[inline(always)]
    fn fate(&self, lane: usize) -> Fate {
        let steps = self.steps[lane] as u32;
        match self.fate[lane] {
            ESCAPED => Fate::Escapes { steps },
            LOST => Fate::Lost { steps },
            trap => Fate::Trapped { trap: trap as usize, steps },
        }
    }
}

impl Task for Follow<'_> {
    type Output = Vec<Fate>;

    #[inline(always)]
    fn run<V: Vector, M: Member<V>>(self, simd: V::Token, family: &FamilyMap) -> Vec<Fate> {
        let mut fates = Vec::with_capacity(self.trials.len());
        for trials in self.trials.chunks(2 * V::LEN) {
            let mut first = Followed::<V, M>::new(simd, family, &self, trials, 0);
            let mut second = Followed::<V, M>::new(simd, family, &self, trials, V::LEN);
            let mut step = 0;
            while (first.orbits.running | second.orbits.running).any_true()
                && self.control.proceed_at(step).is_some()
            {
                first.step(simd, self.traps);
                second.step(simd, self.traps);
                step += 1;
            }
            for lane in 0..trials.len() {
                fates.push(if lane < V::LEN { first.fate(lane) } else { second.fate(lane - V::LEN) });
            }
        }
        fates
    }
}
