//! The loops that carry tracks through many steps. Lanes do not affect each other. Two vectors go in step, so that
//! one works while the other waits for a square root.

use fearless_simd::prelude::*;
use num_complex::Complex64;

use super::member::{Member, Slope};
use super::track::{InParameter, Track, splat_pair};
use super::{CycleGuess, FamilyMap, Task};
use crate::holomorphic::lanes::{DOWN, Pair, UNDERFLOW, Vector, modulus};
use crate::holomorphic::model::UP;
use crate::number::horner::MultiplyAdd;
use crate::number::{Circular, ClosedForm, Disc, Gaussian, ROUNDOFF};
use crate::search::Control;

/// An orbit is given up beyond this, even if no escape radius is known.
const CEILING: f64 = 1e100;
/// The first stage of a search for a period. Each later one is as long as all before it.
const FIRST_STAGE: u32 = 16;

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

/// The centres and radii of the discs of the items from `first` on. Spare lanes repeat the last item.
#[inline(always)]
fn load<V: Vector, T>(simd: V::Token, items: &[T], first: usize, disc: impl Fn(&T) -> Disc) -> (Pair<V>, V) {
    let [mut re, mut im, mut radius] = [V::splat(simd, 0.0); 3];
    for lane in 0..V::LEN {
        let disc = disc(&items[(first + lane).min(items.len() - 1)]);
        re[lane] = disc.centre.re;
        im[lane] = disc.centre.im;
        radius[lane] = disc.radius;
    }
    ([re, im], radius)
}

#[inline(always)]
fn limits<V: Vector>(simd: V::Token, trials: &[Trial], first: usize) -> V {
    V::from_fn(simd, |lane| trials[(first + lane).min(trials.len() - 1)].limit.into())
}

/// A vector of orbits.
struct Orbits<V: Vector, M> {
    member: M,
    escape_radius: V,
    z: Track<V>,
    /// |z.value|.
    size: V,
    running: V::Mask,
}

impl<V: Vector, M: Member<V>> Orbits<V, M> {
    #[inline(always)]
    fn new(member: M, z: Track<V>) -> Self {
        let size = modulus(z.value);
        Self { escape_radius: member.escape_radius(), member, z, size, running: size.simd_eq(size) }
    }

    #[inline(always)]
    fn of_trials(simd: V::Token, family: &FamilyMap, trials: &[Trial], first: usize, start: Start) -> Self {
        let (centre, radius) = load::<V, _>(simd, trials, first, |trial| trial.parameter);
        let (point, reach) = load::<V, _>(simd, trials, first, |trial| trial.start);
        let mut z = Track::fixed(point, reach);
        if start == Start::Points {
            std::mem::swap(&mut z.linear[0], &mut z.error);
        }
        Self::new(M::new(family, centre, radius), z)
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.z = self.member.advance(&self.z, self.size).0;
        self.size = modulus(self.z.value);
    }

    /// The lanes that are proved to escape.
    #[inline(always)]
    fn escaping(&self) -> V::Mask {
        self.size.simd_gt((self.z.reach() + self.escape_radius) * UP) & self.size.simd_lt(f64::INFINITY)
    }

    /// The lanes that are worth another step.
    #[inline(always)]
    fn is_narrow(&self) -> V::Mask {
        self.z.reach().simd_lt(self.escape_radius.min(CEILING))
    }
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

    /// Follows each trial until its fate is proved, its limit is reached or the search is halted.
    pub fn follow(&self, trials: &[Trial], start: Start, traps: &[Disc], control: &Control) -> Vec<Fate> {
        self.run(Follow { trials, start, traps, control })
    }

    /// For each trial, a cycle that its centre seems to approach. This proves nothing.
    pub fn guess(&self, trials: &[Trial], control: &Control) -> Vec<Option<CycleGuess>> {
        self.run(Guess { trials, control })
    }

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
        let finished =
            if is_finished { self.orbits.running } else { self.orbits.running & !self.orbits.running };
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
