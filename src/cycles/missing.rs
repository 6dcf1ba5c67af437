//! The solutions that a subdivision in doubles has left, sought all at once.
//!
//! Near a multiple solution, or where a polynomial's terms cancel, discarding boxes is far harder than finding
//! solutions. So Aberth's method guesses as many as are missing, and each guess is certified. Nothing here proves
//! that a box is empty: only the count of all solutions can show that the list is whole.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use num_complex::Complex64;
use rayon::prelude::*;

use super::found::Found;
use super::limits::{MAX_MISSING, MAX_MULTIPLICITY, MAX_SOLUTIONS};
use super::prove::{Certifier, Guess};
use crate::holomorphic::{Charted, Enclosed, IN_THE_PLANE, Local};
use crate::number::{Ball, Circular, DOUBLE_BITS, DOUBLE_DOUBLE_BITS, Disc, DoubleDisc, Magnitude, Size};
use crate::search::Theorem;

const SWEEPS_BETWEEN_GROUPINGS: usize = 8;
/// Guesses are tried as a cluster once everything else is this many times as far away.
const GAP: f64 = 256.0;
/// The precisions tried in turn, in bits.
const PRECISIONS: [u32; 8] = [DOUBLE_BITS, DOUBLE_DOUBLE_BITS, 252, 508, 1020, 2044, 4092, 8188];

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Moving,
    Settled,
    InCluster,
}

#[derive(Clone, Copy)]
struct Seeker {
    z: Complex64,
    state: State,
    /// The index of the precision that it last needed.
    precision: usize,
    /// The size of the last group that it was tried in.
    tried_with: usize,
}

struct Aberth<'a> {
    certifier: &'a Certifier<'a>,
    /// Every finite solution already certified, as often as it counts.
    known: Vec<Complex64>,
    in_bits: [OnceLock<Box<dyn Enclosed<Ball>>>; PRECISIONS.len()],
    /// A length too small to matter.
    negligible: f64,
}

/// The search for the solutions that an equation still lacks, which can be paused.
pub struct Seeking<'a> {
    aberth: Aberth<'a>,
    seekers: Vec<Seeker>,
    sweeps: usize,
    /// The clusters so far.
    more: Found,
}

impl<'a> Seeking<'a> {
    /// Drops the repeats in `found`. `None` if too many solutions are missing, or known.
    pub fn beside(found: &mut Found, certifier: &'a Certifier<'a>) -> Option<Self> {
        let equation = certifier.equation;
        found.make_distinct(equation, certifier.control);
        if equation.solutions().checked_sub(found.counted())? > MAX_MISSING
            || equation.solutions() > MAX_SOLUTIONS
        {
            return None;
        }
        let mut known = Vec::new();
        for cycle in &found.cycles {
            certifier.control.proceed()?;
            known.extend(certifier.points_of(cycle)?.iter().map(|z| z.centre()));
        }
        for cluster in &found.clusters {
            known.resize(known.len() + cluster.multiplicity(), cluster.enclosure().centre());
        }
        known.retain(|z| z.is_finite());
        let at_infinity = equation.outskirts(certifier.control).map_or(0, |outskirts| outskirts.multiplicity);
        let missing = equation.solutions().checked_sub((known.len() + at_infinity) as u64)?;
        let scale = equation.map.scale();
        let aberth = Aberth { certifier, known, in_bits: Default::default(), negligible: 1e-27 * scale };

        // A start that shared a symmetry with the map would keep it for ever.
        let on_circle = |k: u64| {
            let z = Complex64::from_polar(1.0, TAU * (k as f64 + 0.37) / missing as f64)
                + Complex64::new(0.003, 0.007);
            Seeker { z: z * scale, state: State::Moving, precision: 0, tried_with: 0 }
        };
        Some(Self {
            aberth,
            seekers: (0..missing).map(on_circle).collect(),
            sweeps: 0,
            more: Found::default(),
        })
    }

    /// Of one guess at this precision, in operations on long numbers.
    fn work_of_step(&self, bits: u32) -> u64 {
        let equation = self.aberth.certifier.equation;
        let operations = u64::from(equation.steps()) * equation.map.degree() as u64;
        let evaluation = match bits {
            DOUBLE_BITS => operations / 32,
            DOUBLE_DOUBLE_BITS => operations / 8,
            _ => operations,
        };
        // It is also repelled by every other solution, in doubles.
        1 + evaluation + equation.solutions() / 256
    }

    /// Spends about so many operations on long numbers. False once the guesses have settled or gone astray.
    pub fn goes_on_after(&mut self, work: u64) -> bool {
        let mut spent = 0;
        while spent < work {
            let moving = || self.seekers.iter().filter(|seeker| seeker.state == State::Moving);
            if moving().next().is_none() || self.sweeps >= 200 + 8 * self.seekers.len() {
                return false;
            }
            spent += moving().map(|seeker| self.work_of_step(PRECISIONS[seeker.precision])).sum::<u64>();
            if self.aberth.sweep(&mut self.seekers).is_none() {
                return false;
            }
            self.sweeps += 1;
            if self.sweeps.is_multiple_of(SWEEPS_BETWEEN_GROUPINGS) {
                self.aberth.take_clusters(&mut self.seekers, &mut self.more);
            }
        }
        true
    }

    /// The solutions that the guesses lead to, perhaps with repeats.
    pub fn certified(mut self) -> Found {
        let certifier = self.aberth.certifier;
        let settled = self.seekers.par_iter().filter(|seeker| seeker.state == State::Settled);
        self.more.cycles.par_extend(settled.filter_map(|seeker| {
            let point = &Charted::plane(Disc { centre: seeker.z, radius: 0.0 });
            let bits = PRECISIONS[seeker.precision];
            let steps = certifier.equation.steps() as usize;
            certifier.control.proceed()?;
            Some(certifier.certify(Guess { point, bits, steps, proof: Theorem::Newton })?.with_leader_first())
        }));
        self.more
    }
}

impl Aberth<'_> {
    /// One step of Newton's method for each guess, on the numerator g of f^n − id, divided by all the other solutions and
    /// guesses.
    fn sweep(&self, seekers: &mut [Seeker]) -> Option<()> {
        let newton = |seeker: &mut Seeker| {
            if seeker.state != State::Moving {
                return Some(None);
            }
            let known: Complex64 = self.known.iter().map(|other| (seeker.z - other).inv()).sum();
            Some(Some((self.newton_step(seeker)?, known)))
        };
        let steps: Vec<_> = seekers.par_iter_mut().map(newton).collect::<Option<_>>()?;
        for (index, step) in steps.into_iter().enumerate() {
            let Some((newton, mut repulsion)) = step else { continue };
            let z = seekers[index].z;
            for other in seekers[..index].iter().chain(&seekers[index + 1..]) {
                repulsion += (z - other.z).inv();
            }
            let step = newton / (1.0 - newton * repulsion);
            if !step.is_finite() {
                return None;
            }
            seekers[index].z -= step;
            if step.norm() <= 1e-13 * z.norm() + self.negligible {
                seekers[index].state = State::Settled;
            }
        }
        Some(())
    }

    /// g/g′ at the guess, in as many bits as it takes for a few digits of that to be right.
    fn newton_step(&self, seeker: &mut Seeker) -> Option<Complex64> {
        let z = seeker.z;
        // Dividing by the other solutions may cancel all but one part in their number.
        let share = 1e-3 / self.certifier.equation.solutions() as f64;
        loop {
            let step = match PRECISIONS[seeker.precision] {
                DOUBLE_BITS => self.ratio(&*self.certifier.doubles.enclosed, Disc::point(z.re, z.im)),
                DOUBLE_DOUBLE_BITS => {
                    self.ratio(&*self.certifier.double_doubles().enclosed, DoubleDisc::point(z.re, z.im))
                }
                bits => {
                    let f = self.in_bits[seeker.precision]
                        .get_or_init(|| self.certifier.equation.map.in_bits(bits));
                    self.ratio(&**f, Ball::from_ball(&Ball::point(z.re, z.im), bits))
                }
            };
            self.certifier.control.proceed()?;
            if let Some(Disc { centre, radius }) = step
                && radius <= share * centre.norm() + 1e-14 * z.norm() + 0.1 * self.negligible
            {
                return Some(centre);
            }
            if seeker.precision + 1 == PRECISIONS.len() {
                return None;
            }
            seeker.precision += 1;
        }
    }

    /// If f = P/Q has degree d, the denominator of f^(k+1) is D_(k+1) = D_k^d·Q(f^k).
    fn ratio<E: Circular>(&self, f: &dyn Enclosed<E>, z: E) -> Option<Disc> {
        let equation = self.certifier.equation;
        let one = E::point(1.0, 0.0);
        let degree = E::point(equation.map.degree() as f64, 0.0);
        let mut image = z.clone();
        let mut derivative = one.clone();
        // D_k′/D_k.
        let mut poles = E::point(0.0, 0.0);
        for _ in 0..equation.steps() {
            poles = poles.times(&degree).plus(&f.pole_term(&image)?.times(&derivative));
            let Local { value, slope } = f.local(&image, IN_THE_PLANE)?;
            image = value.widened(slope.upper() * image.radius());
            derivative = derivative.times(&slope);
        }
        let displacement = image.minus(&z);
        let slope = derivative.minus(&one).plus(&displacement.times(&poles));
        Some(displacement.times(&slope.recip()?).to_disc())
    }

    /// Guesses close in on a multiple solution slowly, in a ring about it. Each such ring is handed to Pellet's test.
    fn take_clusters(&self, seekers: &mut [Seeker], found: &mut Found) {
        for index in 0..seekers.len() {
            if seekers[index].state != State::Moving {
                continue;
            }
            let Some((members, room)) = self.ring(seekers, seekers[index].z) else { continue };
            let count = members.len();
            if seekers[index].tried_with == count {
                continue;
            }
            let centre = members.iter().map(|&member| seekers[member].z).sum::<Complex64>() / count as f64;
            let around = Ball::point(centre.re, centre.im).with_radius(Magnitude::of(room / 4.0));
            let cluster = self.certifier.group(&around, count).and_then(|group| group.cluster);
            for member in members {
                seekers[member].tried_with = count;
                if let Some(cluster) = &cluster {
                    seekers[member].z = cluster.enclosure().centre();
                    seekers[member].state = State::InCluster;
                }
            }
            found.clusters.extend(cluster);
        }
    }

    /// The fewest guesses about `z` that stand well apart from all else, and how far away the rest is.
    fn ring(&self, seekers: &[Seeker], z: Complex64) -> Option<(Vec<usize>, f64)> {
        let mut nearest: Vec<_> = seekers.iter().map(|seeker| (seeker.z - z).l1_norm()).zip(0..).collect();
        let by_distance = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0);
        if nearest.len() > MAX_MULTIPLICITY {
            nearest.select_nth_unstable_by(MAX_MULTIPLICITY, by_distance);
            nearest.truncate(MAX_MULTIPLICITY + 1);
        }
        nearest.sort_by(by_distance);
        let scale = self.certifier.equation.map.scale();
        let to_known = self.known.iter().map(|other| (other - z).l1_norm()).fold(scale, f64::min);
        (2..=nearest.len().min(MAX_MULTIPLICITY)).find_map(|count| {
            let room = nearest.get(count).map_or(to_known, |(distance, _)| distance.min(to_known));
            let members = || nearest[..count].iter().map(|&(_, index)| index).collect();
            (room > GAP * nearest[count - 1].0).then(|| (members(), room))
        })
    }
}
