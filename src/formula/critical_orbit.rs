//! The orbit of a critical point p(c) as polynomials in the parameter, P₀ = p and Pₖ₊₁ = f(Pₖ, c), and how many
//! parameters give it a period and a preperiod. docs/soundness.md derives the count.

use super::{Polynomial, PolynomialFamily, Work};

/// An orbit whose degree neither grows nor repeats is followed for no more steps than this.
const MOST_EXACT_STEPS: usize = 256;

/// Only its first points are multiplied out.
#[derive(Clone, Debug)]
pub struct CriticalOrbit {
    pub points: Vec<Polynomial>,
    sequel: Sequel,
    /// Of f in z.
    degree: u64,
    /// Of the leading coefficient of f, in c.
    leading_degree: u64,
}

/// What is known beyond the last of the points.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Sequel {
    /// From there on the leading term of f decides each degree, which exceeds all before it.
    Grows,
    /// The next point is the one of this index, for every parameter.
    Returns(usize),
    Unknown,
}

/// In increasing order.
pub fn divisors(n: u32) -> impl DoubleEndedIterator<Item = u32> {
    (1..=n).filter(move |&k| n.is_multiple_of(k))
}

impl CriticalOrbit {
    pub fn new(family: &PolynomialFamily, critical: &Polynomial) -> Self {
        let work = Work::default();
        let mut points = vec![critical.clone()];
        let sequel = loop {
            let last = &points[points.len() - 1];
            let term = |power: usize| family.coefficients[power].degree() + power * last.degree();
            let top = term(family.degree());
            let is_highest = last.leading().is_nonzero() && points.iter().all(|point| point.degree() < top);
            if is_highest && (0..family.degree()).all(|power| term(power) < top) {
                break Sequel::Grows;
            }
            if points.len() >= MOST_EXACT_STEPS {
                break Sequel::Unknown;
            }
            let Some(next) = family.at(last, &|value| work.afford(value)) else { break Sequel::Unknown };
            if let Some(index) = points.iter().position(|point| *point == next) {
                break Sequel::Returns(index);
            }
            points.push(next);
        };
        Self {
            points,
            sequel,
            degree: family.degree() as u64,
            leading_degree: family.leading().degree() as u64,
        }
    }

    /// Whether the degrees grow for ever from the last of the points on.
    pub fn grows(&self) -> bool {
        self.sequel == Sequel::Grows
    }

    /// P_later − P_earlier, if both are known exactly.
    pub fn gap(&self, later: u32, earlier: u32) -> Option<Polynomial> {
        let point = |step: usize| match self.sequel {
            Sequel::Returns(start) if step > start => {
                self.points.get(start + (step - start) % (self.points.len() - start))
            }
            _ => self.points.get(step),
        };
        point(later as usize)?.minus(point(earlier as usize)?, &|_| Some(()))
    }

    /// The degree of P_later − P_earlier. `None` if that may be zero, or its degree is not known or too large.
    fn zeros(&self, later: u32, earlier: u32) -> Option<u64> {
        if let Some(gap) = self.gap(later, earlier) {
            return gap.leading().is_nonzero().then(|| gap.degree() as u64);
        }
        if !self.grows() {
            return None;
        }
        let last = self.points.last()?.degree() as u64;
        (self.points.len()..=later as usize)
            .try_fold(last, |before, _| before.checked_mul(self.degree)?.checked_add(self.leading_degree))
    }

    /// How many parameters give exactly this preperiod and period, with multiplicity. With a preperiod, the critical
    /// point must be the only one. `None` if they are too many, or cannot be counted.
    pub fn count(&self, preperiod: u32, period: u32) -> Option<u64> {
        let mut count = self.zeros(preperiod + period, preperiod)?;
        if let Some(before) = preperiod.checked_sub(1) {
            let common = divisors(period).rfind(|&k| before.is_multiple_of(k))?;
            let centres = (self.degree - 1).checked_mul(self.zeros(common, 0)?)?;
            let earlier = self.leading_degree + self.zeros(before + period, before)?;
            count = count.checked_sub(earlier)?.checked_sub(centres)?;
        }
        for lower in divisors(period).filter(|&k| k < period) {
            count = count.checked_sub(self.count(preperiod, lower)?)?;
        }
        Some(count)
    }
}
