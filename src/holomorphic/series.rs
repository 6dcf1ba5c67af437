//! Taylor models of any order in one complex variable, on the unit disc, and what they show of a function's zeros.

use num_complex::Complex64;

use super::Chart;
use crate::number::{Ball, Circular, MOST_BITS, Magnitude, Size};

const MOST_NEWTON_STEPS: usize = 60;

/// Stands for a holomorphic function that lies within `tail` of Σ terms[j]·t^j for all |t| ≤ 1.
#[derive(Clone, Debug)]
pub struct Series<E: Circular> {
    /// Of its values.
    pub chart: Chart,
    pub terms: Vec<E>,
    pub tail: E::Size,
}

fn sum<S: Size>(sizes: impl IntoIterator<Item = S>) -> S {
    sizes.into_iter().fold(S::of(0.0), |sum, size| sum + size)
}

impl<E: Circular> Series<E> {
    pub fn constant(value: E, order: usize) -> Self {
        let mut terms = vec![E::point(0.0, 0.0); order + 1];
        terms[0] = value;
        Self { chart: Chart::Plane, terms, tail: Size::of(0.0) }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let terms = self.terms.iter().zip(&other.terms).map(|(a, b)| a.plus(b));
        Self { chart: self.chart, terms: terms.collect(), tail: self.tail + other.tail }
    }

    /// This one plus `factor` times the other.
    pub fn plus_multiple(&self, factor: &E, other: &Self) -> Self {
        let terms = self.terms.iter().zip(&other.terms).map(|(a, b)| a.plus(&factor.times(b)));
        Self { chart: self.chart, terms: terms.collect(), tail: self.tail + factor.upper() * other.tail }
    }

    /// Bounds everything from the term of this order on.
    pub fn size_from(&self, order: usize) -> E::Size {
        sum(self.terms.iter().skip(order).map(E::upper)) + self.tail
    }

    /// Encloses the function's values.
    pub fn range(&self) -> E {
        self.terms[0].widened(self.size_from(1))
    }

    /// `None` once `proceed`, which is asked for each term, says so.
    pub fn times(&self, other: &Self, proceed: impl Fn(usize) -> Option<()>) -> Option<Self> {
        let count = self.terms.len();
        let convolve = |k: usize| {
            proceed(k)?;
            let product = |j: usize| self.terms[j].times(&other.terms[k - j]);
            Some((1..=k).fold(product(0), |sum, j| sum.plus(&product(j))))
        };
        // Term j of `self` pushes the last j terms of `other`, and its tail, past the order.
        let mut pushed = other.tail;
        let mut tail = self.tail * other.size_from(0);
        for (j, term) in self.terms.iter().enumerate() {
            tail = tail + term.upper() * pushed;
            pushed = pushed + other.terms[count - 1 - j].upper();
        }
        Some(Self { chart: self.chart, terms: (0..count).map(convolve).collect::<Option<_>>()?, tail })
    }

    /// Pellet's test: if one term outweighs all the rest on |t| = 1, then by Rouché's theorem the
    /// function has exactly that many zeros in the closed unit disc.
    pub fn has_zeros(&self, count: usize) -> bool {
        let others = self.terms.iter().enumerate().filter(|&(order, _)| order != count);
        self.terms[count].lower() > sum(others.map(|(_, term)| term.upper())) + self.tail
    }

    /// A disc that holds every t at which the function is at most `allowance` in size.
    pub fn newton_disc(&self, allowance: E::Size) -> Option<E> {
        let constant = self.terms[0].widened(self.size_from(2) + allowance);
        Some(E::point(0.0, 0.0).minus(&constant.times(&self.terms[1].recip()?)))
    }

    /// Schröder's estimate: c·(t − a)^m has m = g′² / (g′² − g·g″) and a = −m·g/g′, both at 0.
    pub fn multiple_zero(&self) -> Option<(Complex64, usize)> {
        let Some(inverse) = self.terms[1].recip() else {
            // g′ vanishes at the centre, so the zeros seem to lie there, as many as the first term that does not.
            let count = (2..self.terms.len()).find(|&order| self.terms[order].excludes_zero())?;
            return Some((Complex64::ZERO, count));
        };
        let ratio = |term: &E| Some(term.times(&inverse).to_disc()).filter(|disc| disc.radius.is_finite());
        let value = ratio(&self.terms[0])?.centre;
        let bend = ratio(self.terms.get(2)?)?.centre;
        let estimate = (1.0 - 2.0 * value * bend).inv();
        let count = estimate.re.round();
        let is_clear = count >= 2.0 && (estimate - count).norm() < 0.2 && (count * value).is_finite();
        is_clear.then(|| (-count * value, count as usize))
    }
}

/// A small disc about `m` close zeros in `around`, and the precision that it took. `model` gives the function on a
/// disc, at a precision, to order m or more.
///
/// Newton's method runs on derivative number m − 1, which has a simple zero amid them, and stops at their own spread
/// or at `tightest`. This only chooses a disc; Pellet's test is the proof.
pub fn home_in(
    around: &Ball,
    m: usize,
    tightest: Magnitude,
    model: impl Fn(u32, Ball) -> Option<Series<Ball>>,
) -> Option<(Ball, u32)> {
    let mut centre = around.centre();
    let mut bits = 128;
    let unit = tightest.or_less(around.radius().shifted(-64));
    for _ in 0..MOST_NEWTON_STEPS {
        let terms = model(bits, centre.with_radius(unit))?.terms;
        let top = terms[m].lower();
        // Three times max |b_j / b_m|^(1/(m − j)) makes the lower terms sum to under half of b_m.
        let spread = |size: fn(&Ball) -> Magnitude| {
            let logs = (0..m).map(|j| (size(&terms[j]).log2() - top.log2()) / (m - j) as f64);
            Magnitude::exp2(logs.fold(f64::MIN, f64::max) + 3f64.log2()) * unit
        };
        let radius = spread(Ball::upper);
        let noise = spread(Ball::radius);
        if radius <= tightest && !top.is_zero() {
            return Some((centre.with_radius(radius.or_more(unit.shifted(-4))), bits));
        }
        if top.is_zero() || noise.shifted(1) > radius {
            bits = Some(2 * bits).filter(|&bits| bits <= MOST_BITS)?;
            continue;
        }
        let divisor = terms[m].times(&Ball::point(m as f64, 0.0)).recip()?;
        let step = terms[m - 1].times(&divisor).times(&Ball::real(unit)).centre();
        if step.upper() * Magnitude::of(16.0 * m as f64) < radius {
            return Some((centre.with_radius(radius), bits));
        }
        // Where the function's terms cancel exactly, its noise is finer than the centre's last place.
        if step.upper().shifted(i64::from(bits) - 8) < centre.upper() {
            bits = Some(2 * bits).filter(|&bits| bits <= MOST_BITS)?;
        }
        centre = Ball::from_ball(&centre, bits).minus(&step).centre();
        if !centre.is_inside(around) {
            return None;
        }
    }
    None
}
