//! The numbers of a report, kept as their digits so that a huge exponent costs no memory.

use std::cmp::Ordering;

use dashu_int::{IBig, UBig};
use serde::Deserialize;

const MAX_DIGITS: usize = 100_000;
const MAX_EXPONENT: u32 = 1_000_000;

/// `sign · 0.digits · 10^exponent`, with no zero at either end of `digits`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Decimal {
    sign: i8,
    exponent: i32,
    digits: Box<str>,
}

impl TryFrom<String> for Decimal {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let malformed = || format!("\"{:.40}\" is not a decimal number", text.escape_debug().to_string());
        let (sign, size) = text.strip_prefix('-').map_or((1, text.as_str()), |size| (-1, size));
        let (significand, exponent) = size.split_once(['e', 'E']).unwrap_or((size, "0"));
        let (whole, places) = significand.split_once('.').unwrap_or((significand, ""));
        let all = [whole, places].concat();
        let exponent: i32 = exponent.parse().map_err(|_| malformed())?;
        if all.is_empty() || !all.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(malformed());
        } else if all.len() > MAX_DIGITS || exponent.unsigned_abs() > MAX_EXPONENT {
            return Err(format!("a number is past the limit of {MAX_DIGITS} digits and 1e±{MAX_EXPONENT}"));
        }
        Ok(match all.trim_start_matches('0') {
            "" => Self::default(),
            digits => Self {
                sign,
                exponent: exponent + digits.len() as i32 - places.len() as i32,
                digits: digits.trim_end_matches('0').into(),
            },
        })
    }
}

impl Decimal {
    pub fn exact(&self) -> Fraction {
        let integer = self.digits.parse::<IBig>().unwrap_or_default() * self.sign;
        let place = self.exponent - self.digits.len() as i32;
        let power = UBig::from(10u8).pow(place.unsigned_abs() as usize);
        if place < 0 { Fraction::from_parts(integer, power) } else { Fraction::from(integer * power) }
    }

    /// About how many digits [`Self::exact`] has to write.
    pub fn length(&self) -> usize {
        self.digits.len() + self.exponent.unsigned_abs() as usize
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = (self.exponent, &self.digits).cmp(&(other.exponent, &other.digits));
        self.sign.cmp(&other.sign).then(if self.sign < 0 { by_size.reverse() } else { by_size })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// An exact number of the problem, such as `-3/25`.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Quotient(Decimal, Decimal);

impl TryFrom<String> for Quotient {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        let above = Decimal::try_from(above.to_owned())?;
        let below = Decimal::try_from(below.to_owned())?;
        if below.sign <= 0 || above.length().max(below.length()) > MAX_DIGITS {
            return Err(format!("a fraction needs a positive denominator and at most {MAX_DIGITS} digits"));
        }
        Ok(Self(above, below))
    }
}

impl Quotient {
    pub fn exact(&self) -> Fraction {
        self.0.exact() / self.1.exact()
    }
}

/// Lower bound, then upper.
pub type Side = [Decimal; 2];

/// A fraction that is not kept in lowest terms.
pub type Fraction = dashu_ratio::Relaxed;
