//! The solutions that a subdivision in doubles has left, sought all at once.
//!
//! Near a multiple solution, or where a polynomial's terms cancel, discarding boxes is far harder than finding
//! solutions. So Aberth's method guesses as many as are missing, and each guess is certified. Nothing here proves
//! that a box is empty: only the count to degree^n can show that the list is whole.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use num_complex::Complex64;
use rayon::prelude::*;

use super::found::Found;
use super::limits::{MAX_MISSING, MAX_MULTIPLICITY, MAX_SOLUTIONS};
use super::prove::{Certifier, Guess};
use crate::holomorphic::{Charted, Enclosed, IN_THE_PLANE, Local};
use crate::number::{Ball, Circular, DOUBLE_BITS, Disc, Magnitude, Size};
use crate::search::Theorem;

const SWEEPS_BETWEEN_GROUPINGS: usize = 8;
/// Guesses are tried as a cluster once everything else is this many times as far away.
const GAP: f64 = 256.0;
/// The precisions tried after doubles, in bits.
const PRECISIONS: [u32; 7] = [124, 252, 508, 1020, 2044, 4092, 8188];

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
    /// The index of the precision that it last needed, if doubles did not do.
    precision: Option<usize>,
    /// The size of the last group that it was tried in.
    tried_with: usize,
}

struct Aberth<'a> {
    certifier: &'a Certifier<'a>,
    /// Every solution already certified, as often as it counts.
    known: Vec<Complex64>,
    in_bits: [OnceLock<Box<dyn Enclosed<Ball>>>; PRECISIONS.len()],
    /// A length too small to matter.
    negligible: f64,
}

/// The search for the solutions that a polynomial's equation still lacks, which can be paused.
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
        let missing = equation.solutions().checked_sub(found.counted())?;
        if missing > MAX_MISSING || equation.solutions() > MAX_SOLUTIONS {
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
        let scale = equation.map.scale();
        let aberth = Aberth { certifier, known, in_bits: Default::default(), negligible: 1e-27 * scale };

        // A start that shared a symmetry with the map would keep it for ever.
        let on_circle = |k: u64| {
            let z = Complex64::from_polar(1.0, TAU * (k as f64 + 0.37) / missing as f64)
                + Complex64::new(0.003, 0.007);
            Seeker { z: z * scale, state: State::Moving, precision: None, tried_with: 0 }
        };
        Some(Self {
            aberth,
            seekers: (0..missing).map(on_circle).collect(),
            sweeps: 0,
            more: Found::default(),
        })
    }

    /// Spends about so many operations on long numbers. False once the guesses have settled or gone astray.
    pub fn goes_on_after(&mut self, work: u64) -> bool {
        let equation = self.aberth.certifier.equation;
        let per_long_guess = u64::from(equation.steps()) * equation.map.degree() as u64;
        // Each guess is repelled by every other solution, in doubles.
        let per_guess = 1 + equation.solutions() / 256;
        let mut spent = 0;
        while spent < work {
            let moving = || self.seekers.iter().filter(|seeker| seeker.state == State::Moving);
            if moving().next().is_none() || self.sweeps >= 200 + 8 * self.seekers.len() {
                return false;
            }
            spent += moving()
                .map(|seeker| per_guess + per_long_guess * u64::from(seeker.precision.is_some()))
                .sum::<u64>();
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
            let bits = seeker.precision.map_or(DOUBLE_BITS, |index| PRECISIONS[index]);
            let steps = certifier.equation.steps() as usize;
            certifier.control.proceed()?;
            Some(certifier.certify(Guess { point, bits, steps, proof: Theorem::Newton })?.with_leader_first())
        }));
        self.more
    }
}

impl Aberth<'_> {
    /// One step of Newton's method for each guess, on g = f^n − id divided by all the other solutions and guesses.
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
        loop {
            let step = match seeker.precision {
                None => self.ratio(&*self.certifier.doubles.enclosed, Disc::point(z.re, z.im)),
                Some(index) => {
                    let bits = *PRECISIONS.get(index)?;
                    let f = self.in_bits[index].get_or_init(|| self.certifier.equation.map.in_bits(bits));
                    self.ratio(&**f, Ball::from_ball(&Ball::point(z.re, z.im), bits))
                }
            };
            self.certifier.control.proceed()?;
            if let Some(Disc { centre, radius }) = step
                && radius <= 1e-9 * centre.norm() + 1e-14 * z.norm() + 0.1 * self.negligible
            {
                return Some(centre);
            }
            seeker.precision = Some(seeker.precision.map_or(0, |index| index + 1));
        }
    }

    fn ratio<E: Circular>(&self, f: &dyn Enclosed<E>, z: E) -> Option<Disc> {
        let one = E::point(1.0, 0.0);
        let mut image = z.clone();
        let mut derivative = one.clone();
        for _ in 0..self.certifier.equation.steps() {
            let Local { value, slope } = f.local(&image, IN_THE_PLANE)?;
            image = value.widened(slope.upper() * image.radius());
            derivative = derivative.times(&slope);
        }
        Some(image.minus(&z).times(&derivative.minus(&one).recip()?).to_disc())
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
        let distance = |index: usize| (seekers[index].z - z).norm();
        let mut nearest: Vec<_> = (0..seekers.len()).collect();
        nearest.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let scale = self.certifier.equation.map.scale();
        let to_known = self.known.iter().map(|other| (other - z).l1_norm()).fold(scale, f64::min);
        (2..=nearest.len().min(MAX_MULTIPLICITY)).find_map(|count| {
            let room = nearest.get(count).map_or(to_known, |&next| distance(next).min(to_known));
            (room > GAP * distance(nearest[count - 1])).then(|| (nearest[..count].to_vec(), room))
        })
    }
}
