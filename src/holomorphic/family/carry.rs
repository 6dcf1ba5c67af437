//! Carries a critical orbit to the relation that centres and Misiurewicz points obey.

use fearless_simd::prelude::*;

use super::member::Member;
use super::orbits::{CEILING, Orbits};
use super::track::{InParameter, Track};
use super::{FamilyMap, Task};
use crate::holomorphic::lanes::{Vector, load, modulus};
use crate::number::{Circular, ClosedForm, Disc, Gaussian};
use crate::search::Control;

/// The function (P_later − p) − ω·(P_earlier − p) of the parameter, where P_k is the k-th image of the critical
/// point p, and |ω| = 1.
#[derive(Clone, Debug)]
pub struct Relation {
    pub later: u32,
    pub earlier: u32,
    pub omega: ClosedForm,
    omega_disc: Disc,
}

impl Relation {
    /// ω is this fraction of a turn.
    pub fn new(later: u32, earlier: u32, turn: Gaussian) -> Self {
        let omega = (&ClosedForm::pi() * &(&(&turn + &turn) * &Gaussian::I).into()).exp();
        let omega_disc = omega.try_enclosure(64).expect("a root of unity is in range").to_disc();
        Self { later, earlier, omega, omega_disc }
    }
}

/// How far a critical orbit was carried.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reached {
    /// The relation's function if `is_finished`. Otherwise the point of the orbit that escaped or grew too wide.
    pub track: Track<f64>,
    /// |track.linear|, too small by at most 3u of itself.
    pub slope: f64,
    pub is_finished: bool,
    pub escape_radius: f64,
}

impl FamilyMap {
    /// Carries the critical point's orbit for each disc of parameters. A halt leaves it unfinished.
    pub fn carry(
        &self,
        critical: &InParameter,
        relation: &Relation,
        parameters: &[Disc],
        control: &Control,
        reached: &mut [Reached],
    ) {
        self.run(Carry { critical, relation, parameters, control, reached });
    }
}

struct Carry<'a> {
    critical: &'a InParameter,
    relation: &'a Relation,
    parameters: &'a [Disc],
    control: &'a Control,
    reached: &'a mut [Reached],
}

struct Carried<V: Vector, M> {
    orbits: Orbits<V, M>,
    critical: Track<V>,
    earlier: Track<V>,
    /// Each lane's point when it stopped, or now.
    last: Track<V>,
}

impl<V: Vector, M: Member<V>> Carried<V, M> {
    #[inline(always)]
    fn new(
        simd: V::Token,
        family: &FamilyMap,
        critical: &InParameter,
        parameters: &[Disc],
        first: usize,
    ) -> Self {
        let (centre, radius) = load::<V, _>(simd, parameters, first, |disc| *disc);
        let critical = critical.track(centre, radius);
        Self {
            orbits: Orbits::new(M::new(family, centre, radius), critical),
            critical,
            earlier: critical,
            last: critical,
        }
    }

    /// A quicker test than that of `step`, and a stricter one.
    #[inline(always)]
    fn is_far_from_stopping(&self) -> V::Mask {
        let orbits = &self.orbits;
        orbits.size.max(orbits.z.reach()).simd_lt(orbits.escape_radius.min(CEILING))
    }

    /// Stops the lanes that escape or are too wide. The margin exceeds that of the search's test, so a lane never stops
    /// just short of a proof.
    #[inline(always)]
    fn step(&mut self) {
        let orbits = &mut self.orbits;
        orbits.running &=
            orbits.is_narrow() & orbits.size.simd_le((orbits.z.reach() + orbits.escape_radius) * 1.001);
        self.orbits.advance();
        let running = self.orbits.running;
        self.last = self.orbits.z.zip(
            self.last,
            #[inline(always)]
            |new, old| running.select(new, old),
        );
    }

    #[inline(always)]
    fn unload(&self, relation: &Relation, is_finished: bool, reached: &mut [Reached]) {
        let one = Disc::point(1.0, 0.0);
        let mut function = self.last.minus(one, self.critical);
        if relation.earlier > 0 {
            function = function.minus(relation.omega_disc, self.earlier.minus(one, self.critical));
        }
        let no_lane = self.orbits.running & !self.orbits.running;
        let finished = if is_finished { self.orbits.running } else { no_lane };
        let track = function.zip(
            self.last,
            #[inline(always)]
            |new, old| finished.select(new, old),
        );
        let finished = finished.to_bitmask();
        let slope = modulus(track.linear);
        for (lane, out) in reached.iter_mut().enumerate() {
            *out = Reached {
                track: track.lane(lane),
                slope: slope[lane],
                is_finished: finished >> lane & 1 == 1,
                escape_radius: self.orbits.escape_radius[lane],
            };
        }
    }
}

impl Task for Carry<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector, M: Member<V>>(self, simd: V::Token, family: &FamilyMap) {
        let Self { critical, relation, control, .. } = self;
        for (parameters, reached) in
            self.parameters.chunks(2 * V::LEN).zip(self.reached.chunks_mut(2 * V::LEN))
        {
            let mut first = Carried::<V, M>::new(simd, family, critical, parameters, 0);
            let mut second = Carried::<V, M>::new(simd, family, critical, parameters, V::LEN);
            let mut steps = 0;
            // Until a lane stops, no copy of its point is needed.
            let mark = if relation.earlier > 0 { relation.earlier - 1 } else { relation.later };
            while steps < mark && control.proceed_at(steps as usize).is_some() {
                if !(first.is_far_from_stopping() & second.is_far_from_stopping()).all_true() {
                    break;
                }
                first.orbits.advance();
                second.orbits.advance();
                steps += 1;
            }
            first.last = first.orbits.z;
            second.last = second.orbits.z;
            while steps < relation.later
                && (first.orbits.running | second.orbits.running).any_true()
                && control.proceed_at(steps as usize).is_some()
            {
                first.step();
                second.step();
                steps += 1;
                if steps == relation.earlier {
                    first.earlier = first.last;
                    second.earlier = second.last;
                }
            }
            for (carried, reached) in [first, second].iter().zip(reached.chunks_mut(V::LEN)) {
                carried.unload(relation, steps == relation.later, reached);
            }
        }
    }
}
