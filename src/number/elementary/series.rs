//! Taylor coefficients of the elementary functions.

use super::Elementary;
use crate::number::Interval;

impl Elementary {
    /// Encloses f⁽ᵏ⁾(x)·scaleᵏ/k! for k = 0 to `order` and every x in `at`, if f is smooth there.
    /// The scale keeps high powers of a tiny or huge argument from overflowing.
    pub fn series(self, at: Interval, scale: Interval, order: usize) -> Option<Vec<Interval>> {
        let value = at.apply(self).filter(|_| self.is_smooth_on(at))?;
        let whole = |k: usize| Interval::point(k as f64);
        let mut terms = vec![value];
        // What the k-th term has in common with the one before.
        let mut factor = Interval::ONE;
        let (cos, sin) = match self {
            Self::Sin | Self::Cos => (at.cos(), at.sin()),
            _ => (Interval::ONE, Interval::ZERO),
        };
        for k in 1..=order {
            let term = match self {
                Self::Recip => terms[k - 1] * -(scale / at),
                Self::Sqrt => terms[k - 1] * (scale / at) * (Interval::point(1.5 - k as f64) / whole(k)),
                Self::Exp => terms[k - 1] * scale / whole(k),
                Self::Log => {
                    factor = factor * -(scale / at);
                    -factor / whole(k)
                }
                Self::Sin | Self::Cos => {
                    factor = factor * scale / whole(k);
                    factor * [sin, cos, -sin, -cos][(k + usize::from(self == Self::Cos)) % 4]
                }
                // From tan′ = 1 + tan².
                Self::Tan => {
                    let start = if k == 1 { Interval::ONE } else { Interval::ZERO };
                    let product = |j: usize| match k - 1 - j {
                        other if other == j => terms[j].sqr(),
                        other => terms[j] * terms[other],
                    };
                    (0..k).map(product).fold(start, |sum, term| sum + term) * scale / whole(k)
                }
                // With φ = π/2 − atan x, atan⁽ᵏ⁾(x) = (−1)ᵏ⁻¹ (k − 1)! sin(kφ)/(1 + x²)^(k/2).
                Self::Atan => {
                    factor = factor * -scale / (Interval::ONE + at.sqr()).sqrt()?;
                    let angle = Interval::ONE.apply(Self::Atan)?.scaled(1) - value;
                    -factor * (whole(k) * angle).sin() / whole(k)
                }
            };
            terms.push(term);
        }
        Some(terms)
    }
}
