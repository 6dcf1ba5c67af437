//! One parameter near a guess: floating point finds it, and Pellet's test proves it.

use num_complex::Complex64;

use super::precise::{CriticalPoint, LongOrbit};
use super::{CentresProblem, Condition, Parameter};
use crate::formula::{FamilyText, Polynomial, PolynomialFamily, ReadFamily, Work};
use crate::holomorphic::{Approximate, Enclosure, LongFamily, Slice};
use crate::number::{Ball, Circular, Magnitude, Size, decimal_disc, horner};
use crate::search::Control;
use crate::words::short_decimal;

/// A Misiurewicz point is sought among orbits of this many steps, with at most this period.
const LONGEST_ORBIT: usize = 400;
const LONGEST_PERIOD: usize = 64;
/// Guesses that Newton's method follows up, at each distance.
const MOST_GUESSES: usize = 200;
const MOST_DOUBLINGS: i32 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    Centre,
    Misiurewicz,
}

/// Where to put the parameter, and what is known of that place.
#[derive(Clone, Debug, PartialEq)]
pub struct Snapped {
    pub value: String,
    pub is_proved: bool,
    pub sentence: String,
}

/// Goes to the centre of the component that holds `start`, or to the Misiurewicz point with the shortest orbit about
/// `reach` from it. If none is that close, it looks farther.
pub fn snap(
    text: &FamilyText,
    landmark: Landmark,
    start: Complex64,
    reach: f64,
    control: &Control,
) -> Result<Snapped, String> {
    let family = text.read().map_err(|misreading| misreading.error.to_string());
    if landmark == Landmark::Misiurewicz {
        let family = family.map_err(|cause| format!("There is no Misiurewicz point to snap to: {cause}."))?;
        let search = || {
            let rough = RoughFamily::of(&family.exact);
            let mut guesses =
                (0..MOST_DOUBLINGS).flat_map(|doublings| rough.guesses(start, reach * 2f64.powi(doublings)));
            guesses.find_map(|(value, condition)| certify(&family, value, condition, control))
        };
        return search().ok_or(
            "No Misiurewicz point was found nearby. Point at a tip or a branch of the set.".to_owned(),
        );
    }
    let slice = text.varied().ok().and_then(|name| Slice::parse(&text.formula, &name, &text.parameters).ok());
    let (value, period) = slice
        .and_then(|slice| slice.centre(start))
        .ok_or("There is no centre to snap to. Point inside a coloured component.")?;
    let condition = Condition { preperiod: 0, period };
    let proved = family.and_then(|family| {
        certify(&family, value, condition, control).ok_or("the test for it failed".to_owned())
    });
    Ok(proved.unwrap_or_else(|cause| Snapped {
        value: short_decimal(value, (1e-12 * value.norm().max(1.0)).min(1e-5 * reach)),
        is_proved: false,
        sentence: format!(
            "Floating point puts a centre of period {period} here. It is not proved, since {cause}."
        ),
    }))
}

/// Proves a parameter of this type within about 1e-9 of `value`, if it can.
pub fn certify_near(
    text: &FamilyText,
    value: Complex64,
    condition: Condition,
    control: &Control,
) -> Option<Snapped> {
    certify(&text.read().ok()?, value, condition, control)
}

fn certify(read: &ReadFamily, value: Complex64, condition: Condition, control: &Control) -> Option<Snapped> {
    let family = LongFamily::new(read.exact.clone());
    let work = Work::default();
    let exact = read
        .exact
        .sole_critical_point(&|value| work.afford(value))
        .or_else(|| read.exact.coefficients[1].is_zero().then(|| Polynomial::whole(0)));
    let others = RoughFamily::of(&read.exact).member(value)[0].critical_points();
    let mut candidates =
        exact.iter().map(CriticalPoint::Exactly).chain(others.into_iter().map(CriticalPoint::Near));
    let around = Ball::point(value.re, value.im).with_radius(Magnitude::of(1e-9 * (value.norm() + 1e-3)));
    let ball = candidates
        .find_map(|critical| LongOrbit { family: &family, critical, control }.locate(condition, &around))?;
    let value = decimal_in(&ball);
    let enclosure = Enclosure::from(ball);
    let sentence = format!(
        "Proved: a {} of {} lies in the box with Re {name} in [{}] and Im {name} in [{}]. {name} is now a decimal close to it.",
        condition.noun(),
        condition.words(),
        enclosure.re().join(", "),
        enclosure.im().join(", "),
        name = read.name
    );
    Some(Snapped { value, is_proved: true, sentence })
}

/// The digits that the disc fixes.
fn decimal_in(ball: &Ball) -> String {
    let text = decimal_disc(ball);
    let centre = text.split(" ± ").next().unwrap_or_default();
    centre
        .strip_prefix("0 + ")
        .map(str::to_owned)
        .or(centre.strip_prefix("0 - ").map(|rest| format!("-{rest}")))
        .unwrap_or(centre.to_owned())
}

impl LongOrbit<'_> {
    /// A disc in `around` that is proved to hold a parameter of exactly this type, and is far smaller than a component
    /// would be there. That has a size of about 1/|g′|².
    fn locate(&self, condition: Condition, around: &Ball) -> Option<Ball> {
        let factor = condition.whole();
        let (first, bits) = self.tighten(&factor.function, around, 1, around.radius().shifted(-64))?;
        let slope =
            self.model(&factor.function, &first, bits, 1).ok()?.terms[1].upper().over(first.radius())?;
        let radius = Magnitude::of(1e-7).over(slope * slope + Magnitude::of(1e7))?;
        let (core, bits) = self.tighten(&factor.function, around, 1, radius.or_less(first.radius()))?;
        factor
            .lower
            .iter()
            .all(|lower| self.has_zeros(lower, &core, bits, 0))
            .then(|| core.with_radius(radius))
    }
}

impl CentresProblem {
    /// A decimal for a listed parameter, close enough to have the same attracting cycle.
    pub fn decimal_for(&self, parameter: &Parameter, control: &Control) -> String {
        let own = parameter.enclosure.ball();
        let located = self.long_orbit(control).locate(self.condition(), &parameter.enclosure.surround());
        decimal_in(&located.unwrap_or(own))
    }
}

/// A family in plain floating point: each coefficient's own coefficients, with at least two of them.
struct RoughFamily(Vec<Vec<Complex64>>);

impl RoughFamily {
    fn of(exact: &PolynomialFamily) -> Self {
        Self(exact.coefficients.iter().map(|a| [a.approximate(), vec![Complex64::ZERO]].concat()).collect())
    }

    /// f, and its derivative by the parameter.
    fn member(&self, value: Complex64) -> [Approximate; 2] {
        [0, 1].map(|order| Approximate {
            coefficients: self.0.iter().map(|a| horner::with_slope(a, &value)[order]).collect(),
        })
    }

    /// The orbit of the critical point nearest to `near`, each point with its derivative by the parameter, until it escapes.
    fn orbit(&self, value: Complex64, near: Complex64, steps: usize) -> Vec<[Complex64; 2]> {
        let [f, drift] = self.member(value);
        let far = 1e3 * f.escape_radius();
        let critical =
            f.critical_points().into_iter().min_by(|a, b| (a - near).norm().total_cmp(&(b - near).norm()));
        let next = |&[z, by_parameter]: &[Complex64; 2]| {
            let (image, slope) = f.with_slope(z);
            (image.norm() < far).then(|| [image, slope * by_parameter + drift.at(z)])
        };
        std::iter::successors(critical.map(|z| [z, Complex64::ZERO]), next).take(steps + 1).collect()
    }

    /// Points within `reach` that seem to be Misiurewicz points, those with the shortest orbits first.
    fn guesses(&self, start: Complex64, reach: f64) -> Vec<(Complex64, Condition)> {
        let [f, _] = self.member(start);
        let mut candidates = Vec::new();
        for critical in if f.is_drawable() { f.critical_points() } else { Vec::new() } {
            let orbit = self.orbit(start, critical, LONGEST_ORBIT);
            for later in 2..orbit.len() {
                for earlier in later.saturating_sub(LONGEST_PERIOD).max(1)..later {
                    let distance = newton_step(&orbit, later, earlier).norm();
                    if distance < 2.0 * reach {
                        candidates.push((later, distance, earlier, critical));
                    }
                }
            }
        }
        candidates.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let polish = |&(later, _, earlier, critical): &(usize, f64, usize, Complex64)| {
            let mut value = start;
            for _ in 0..24 {
                let orbit = Some(self.orbit(value, critical, later)).filter(|orbit| orbit.len() > later)?;
                let step = newton_step(&orbit, later, earlier);
                value -= step;
                ((value - start).norm() < 3.0 * reach).then_some(())?;
                if step.norm() < 1e-13 * (value.norm() + 1e-3) {
                    let condition = Condition { preperiod: earlier as u32, period: (later - earlier) as u32 };
                    let is_apart = (orbit[later - 1][0] - orbit[earlier - 1][0]).norm() > 1e-7;
                    return (is_apart && (value - start).norm() < reach).then_some((value, condition));
                }
            }
            None
        };
        candidates.iter().take(MOST_GUESSES).filter_map(polish).collect()
    }
}

/// Newton's step for (P_later − P_earlier)/(P_(later − 1) − P_(earlier − 1)), which lacks the lower preperiods.
fn newton_step(orbit: &[[Complex64; 2]], later: usize, earlier: usize) -> Complex64 {
    let logarithmic = |a: usize, b: usize| (orbit[a][1] - orbit[b][1]) / (orbit[a][0] - orbit[b][0]);
    if orbit[later][0] == orbit[earlier][0] {
        return Complex64::ZERO;
    }
    (logarithmic(later, earlier) - logarithmic(later - 1, earlier - 1)).inv()
}
