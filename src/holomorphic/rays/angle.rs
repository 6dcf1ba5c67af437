//! Rational angles in turns, exactly, and their orbits under multiplication.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// An orbit is followed for this many steps.
pub const LONGEST_ORBIT: usize = 1000;
const LONGEST_TEXT: usize = 1000;

/// At least 0, and below 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Angle(RBig);

#[derive(Clone, Debug)]
pub struct AngleOrbit {
    /// Each once.
    pub angles: Vec<Angle>,
    /// Where the last one goes. `None` if the orbit is too long to close up.
    pub preperiod: Option<usize>,
}

impl AngleOrbit {
    pub fn period(&self) -> Option<usize> {
        Some(self.angles.len() - self.preperiod?)
    }

    pub fn next(&self, index: usize) -> Option<usize> {
        if index + 1 < self.angles.len() { Some(index + 1) } else { self.preperiod }
    }
}

impl Angle {
    fn reduced(turns: RBig) -> Self {
        Self(&turns - RBig::from(turns.floor()))
    }

    pub fn fraction(above: u64, below: u64) -> Self {
        Self::reduced(RBig::from_parts(above.into(), below.into()))
    }

    pub fn radians(&self) -> f64 {
        std::f64::consts::TAU * self.0.to_f64().value()
    }

    pub fn orbit(&self, degree: usize) -> AngleOrbit {
        let mut angles = Vec::new();
        let mut places = HashMap::new();
        let mut angle = self.clone();
        while angles.len() < LONGEST_ORBIT && !places.contains_key(&angle) {
            places.insert(angle.clone(), angles.len());
            let image = Self::reduced(&angle.0 * RBig::from(degree));
            angles.push(std::mem::replace(&mut angle, image));
        }
        AngleOrbit { angles, preperiod: places.get(&angle).copied() }
    }

    /// Such as `0.0(01)`. `None` if it has more digits than `most`.
    pub fn binary(&self, most: usize) -> Option<String> {
        let AngleOrbit { angles, preperiod } = self.orbit(2);
        if angles.len() > most {
            return None;
        }
        let half = Self::fraction(1, 2);
        let digits: String = angles.iter().map(|angle| if *angle < half { '0' } else { '1' }).collect();
        let (head, repeated) = digits.split_at(preperiod?);
        Some(format!("0.{head}({repeated})"))
    }
}

fn whole(digits: &str, radix: u32) -> Option<UBig> {
    let is_number = digits.chars().all(|digit| digit.is_digit(radix));
    if is_number { UBig::from_str_radix(&format!("0{digits}"), radix).ok() } else { None }
}

/// `head`, and then `repeated` for ever, after a point.
fn expansion(head: &str, repeated: &str, radix: u32) -> Option<RBig> {
    let power = |digits: &str| UBig::from(radix).pow(digits.len());
    let tail = RBig::from_parts(IBig::from(whole(repeated, radix)?), (power(repeated) - 1u8).max(UBig::ONE));
    Some((RBig::from(whole(head, radix)?) + tail) / RBig::from(power(head)))
}

/// An angle without its sign. The error is `None` where there is no better advice than the forms.
fn unsigned(text: &str) -> Result<RBig, Option<String>> {
    if let Some((above, below)) = text.split_once(['/', '⁄']) {
        let number = |side: &str| if side.is_empty() { None } else { whole(side, 10) };
        let Some(below) = number(below.trim()) else { return Err(None) };
        if below.is_zero() {
            return Err(Some("its denominator is zero".to_owned()));
        }
        let Some(above) = number(above.trim()) else { return Err(None) };
        return Ok(RBig::from_parts(above.into(), below));
    }
    let marked = text.strip_prefix("0b").or(text.strip_suffix(['b', '₂']));
    let text = marked.unwrap_or(text);
    let after_point = text.strip_prefix("0.").or(text.strip_prefix('.'));
    let digits = after_point.unwrap_or(text);
    let bracketed = after_point.and_then(|digits| digits.strip_suffix(')')?.split_once('('));
    if let Some((head, repeated)) = bracketed.or(digits.split_once('p'))
        && !repeated.is_empty()
    {
        return expansion(head, repeated, 2)
            .ok_or(Some("digits that repeat are binary, so write others as a fraction".into()));
    }
    match after_point {
        _ if digits.is_empty() => Err(None),
        None if marked.is_none() && matches!(digits, "0" | "1") => Ok(RBig::ZERO),
        None => Err(None),
        Some(_) if marked.is_some() => expansion(digits, "", 2).ok_or(None),
        Some(_) if whole(digits, 2).is_some_and(|number| !number.is_zero()) => Err(Some(format!(
            "it may be binary or decimal; write 0.{digits}b for the one, or {}/1{} for the other",
            digits.trim_start_matches('0'),
            "0".repeat(digits.len())
        ))),
        Some(_) => expansion(digits, "", 10).ok_or(None),
    }
}

impl FromStr for Angle {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.len() > LONGEST_TEXT {
            return Err(format!("an angle has at most {LONGEST_TEXT} characters"));
        }
        let negated = text.strip_prefix(['-', '−']);
        let size = unsigned(negated.unwrap_or(text).trim_start()).map_err(|advice| {
            let forms = "write it in turns, as a fraction such as 1/7 or in binary such as 0.(001)";
            format!("“{text}” is not an angle: {}", advice.as_deref().unwrap_or(forms))
        })?;
        Ok(Self::reduced(if negated.is_some() { -size } else { size }))
    }
}

impl fmt::Display for Angle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}
