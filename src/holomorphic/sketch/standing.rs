//! The cycles of a whole family of rational maps.
//!
//! A cycle is *standing* if it holds a critical point for every parameter, as Newton's roots do. It plays the part that
//! infinity has for polynomials, so its period tells nothing about a parameter whose free orbit it captures.

use num_complex::Complex64;
use smallvec::SmallVec;

use super::{CriticalPoints, OrbitFate, Sketch, SphereAttractor, SphereMap, Spot};

impl CriticalPoints {
    /// Sorts the critical points of the member `f` at `value`. Each point of a standing cycle goes to `standing`, and
    /// the free points are returned: the `chosen` one, or else one for each orbit that may have a fate of its own.
    /// `roots` holds first guesses.
    pub fn sort(
        &self,
        f: &SphereMap,
        value: Complex64,
        chosen: Option<usize>,
        roots: &mut Vec<Complex64>,
        standing: &mut Vec<SphereAttractor>,
    ) -> Vec<Spot> {
        standing.clear();
        let mut free = f.critical_points_up_to_turning(if chosen.is_some() { 1 } else { self.turns }, roots);
        let mut images = SmallVec::<[Spot; 8]>::new();
        free.retain(|&critical| {
            // A critical value is far more accurate than its point.
            let image = f.step(critical).0;
            if chosen.is_none() && images.iter().any(|known| known.gap(image) < Spot::SAME) {
                return false;
            }
            let Some((period, last)) = f.lap(image, self.longest_lap) else {
                images.push(image);
                return true;
            };
            let is_new = standing.iter().all(|known| known.spot.gap(image) >= Spot::NEAR);
            if last.gap(critical) < Spot::NEAR && is_new {
                let point = |spot| SphereAttractor { spot, period, multiplier: Complex64::ZERO };
                standing.extend(f.orbit(image).take(period as usize).map(point));
            }
            false
        });
        if chosen.is_none() {
            return free;
        }
        let mut points = free.into_iter().map(|spot| f.point(spot)).collect();
        self.keep_chosen(&mut points, value, chosen);
        points.into_iter().map(|z| f.spot(z)).collect()
    }

    /// The fate of `z` under the member `f` at `value`, and whether that is a standing cycle.
    pub fn fate(&self, f: &Sketch, value: Complex64, z: Complex64) -> (OrbitFate, bool) {
        let Sketch::Rational(f) = f else { return (f.fate(z), false) };
        let Some(cycle) = f.reached_from(z) else { return (OrbitFate::Undecided, false) };
        let mut standing = Vec::new();
        self.sort(f, value, None, &mut Vec::new(), &mut standing);
        (OrbitFate::Attracted(cycle.period), f.captor(&standing, cycle.spot).is_some())
    }
}

impl SphereMap {
    /// The period of `start`, if that is at most `longest`, and the point that leads back to it.
    fn lap(&self, start: Spot, longest: u32) -> Option<(u32, Spot)> {
        let mut spot = start;
        for period in 1..=longest {
            let image = self.step(spot).0;
            if image.gap(start) < Spot::SAME {
                return Some((period, spot));
            }
            spot = image;
        }
        None
    }

    /// The standing point that `spot` is near, and that a lap of its cycle brings it nearer to. A basin may be tiny.
    pub fn captor(&self, standing: &[SphereAttractor], spot: Spot) -> Option<Spot> {
        let near = standing.iter().find(|point| point.spot.gap(spot) < Spot::NEAR)?;
        let after = self.iterate(spot, near.period).0;
        (near.spot.gap(after) < 0.25 * near.spot.gap(spot) + Spot::SAME).then_some(near.spot)
    }
}

#[test]
fn each_standing_point_is_listed_and_orbits_that_end_alike_are_followed_once() {
    let value = Complex64::new(0.3, 0.2);
    for (formula, counts) in [
        ("z^3 + c/z^3", (1, 1)),
        // A third of a turn takes a fixed point to a cycle of period 2.
        ("z^2 + c/z", (1, 3)),
        ("c/(z^2 + 2z)", (2, 1)),
        ("newton(z^4 + c z^2 - 1)", (4, 2)),
        ("1 - c/z^2", (0, 2)),
    ] {
        let slice = super::Slice::parse(formula, "c", &[]).unwrap();
        let Some(Sketch::Rational(f)) = slice.member(value) else { panic!("{formula}") };
        let mut standing = Vec::new();
        let free = CriticalPoints::of(&slice).sort(&f, value, None, &mut Vec::new(), &mut standing);
        assert_eq!((standing.len(), free.len()), counts, "{formula}");
    }
}
