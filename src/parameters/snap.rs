//! One parameter near a guess: floating point finds it, and Pellet's test proves it.

use num_complex::Complex64;

use super::precise::{CriticalPoint, LongOrbit};
use super::rough::RoughFamily;
use super::{CentresProblem, Condition, Parameter};
use crate::formula::{FamilyText, Polynomial, ReadFamily};
use crate::holomorphic::{Enclosure, LongFamily, Slice};
use crate::number::{Ball, Circular, Magnitude, Size, decimal_disc};
use crate::search::Control;
use crate::words::short_decimal;

/// How often the search for a Misiurewicz point doubles its reach.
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
        let rough = RoughFamily::of(&family.exact);
        return (0..MOST_DOUBLINGS)
            .flat_map(|doublings| rough.guesses(start, reach * 2f64.powi(doublings)))
            .find_map(|(value, condition)| certify(&family, value, condition, control))
            .ok_or(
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
    let sole = read.exact.sole_critical_point();
    // Only a sole critical point that lands on a cycle shows that the cycle repels (Fatou).
    let noun = if condition.preperiod == 0 || sole.is_some() {
        condition.noun()
    } else {
        "parameter with a critical orbit"
    };
    let exact = sole.or_else(|| read.exact.coefficients[1].is_zero().then(|| Polynomial::whole(0)));
    let others = RoughFamily::of(&read.exact).member(value)[0].critical_points();
    let mut candidates =
        exact.iter().map(CriticalPoint::Exactly).chain(others.into_iter().map(CriticalPoint::Near));
    let around = Ball::point(value.re, value.im).with_radius(Magnitude::of(1e-9 * (value.norm() + 1e-3)));
    let ball = candidates
        .find_map(|critical| LongOrbit { family: &family, critical, control }.locate(condition, &around))?;
    let value = decimal_in(&ball);
    let enclosure = Enclosure::from(ball);
    let sentence = format!(
        "Proved: a {noun} of {} lies in the box with Re {name} in [{}] and Im {name} in [{}]. {name} is now \
         a decimal close to it.",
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
        let is_exact_type = factor.lower.iter().all(|lower| self.has_zeros(lower, &core, bits, 0));
        is_exact_type.then(|| core.with_radius(radius.or_more(core.radius())))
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
