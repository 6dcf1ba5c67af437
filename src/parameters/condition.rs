//! "The critical orbit has exactly this preperiod and period", as functions of the parameter that vanish or do not.
//!
//! Write P_k for the k-th image of the critical point p. A centre of period N is a zero of P_N − p. If p is the only
//! critical point, two points have one image exactly when they differ by a turn about p, so a parameter of preperiod L
//! is a zero of (P_(L+N−1) − p) − ω·(P_(L−1) − p), for some ω ≠ 1 with ω^degree = 1.

use crate::formula::divisors;
use crate::holomorphic::Relation;
use crate::number::Gaussian;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub preperiod: u32,
    pub period: u32,
}

/// The parameters sought among the zeros of one function.
#[derive(Clone, Debug)]
pub struct Factor {
    pub function: Relation,
    /// Each divides the function, and between them they vanish at just those of its zeros that have a lower type.
    pub lower: Vec<Relation>,
}

impl Condition {
    /// The largest proper divisors of the period.
    fn lower_periods(self) -> impl Iterator<Item = u32> {
        let primes = divisors(self.period).filter(|&q| divisors(q).take(3).count() == 2);
        primes.map(move |q| self.period / q)
    }

    /// With a preperiod, the critical point must be the only one.
    pub fn factors(self, degree: usize) -> Vec<Factor> {
        let Self { preperiod, period } = self;
        let Some(before) = preperiod.checked_sub(1) else { return vec![self.whole()] };
        // The critical value has no other preimage, so nothing has the preperiod 1.
        let turns = if before == 0 { 0..0 } else { 1..degree as i32 };
        let common = divisors(period).rfind(|&k| before.is_multiple_of(k)).unwrap_or(1);
        let factor = |turn| {
            let of_period =
                |period| Relation::new(before + period, before, Gaussian::ratio(turn, degree as u32));
            let centres = Relation::new(common, 0, Gaussian::ZERO);
            Factor {
                function: of_period(period),
                lower: self.lower_periods().map(of_period).chain([centres]).collect(),
            }
        };
        turns.map(factor).collect()
    }

    /// P_(L+N) − P_L, for any critical point. Its zeros of a lower preperiod are multiple.
    pub fn whole(self) -> Factor {
        let relation = |preperiod, period| Relation::new(preperiod + period, preperiod, Gaussian::ZERO);
        let shorter = self.lower_periods().map(|period| relation(self.preperiod, period));
        let sooner = self.preperiod.checked_sub(1).map(|preperiod| relation(preperiod, self.period));
        Factor { function: relation(self.preperiod, self.period), lower: shorter.chain(sooner).collect() }
    }

    pub fn noun(self) -> &'static str {
        if self.preperiod == 0 { "centre" } else { "Misiurewicz point" }
    }

    /// Such as "preperiod 2 and period 3".
    pub fn words(self) -> String {
        match self.preperiod {
            0 => format!("period {}", self.period),
            preperiod => format!("preperiod {preperiod} and period {}", self.period),
        }
    }
}
