//! Taylor coefficients of the elementary functions.

use super::Elementary;
use crate::number::Interval;

impl Elementary {
    /// Encloses f⁽ᵏ⁾(x)·scaleᵏ/k! for k = 0 to `order` and every x in `at`, if f is smooth there.
    /// The scale keeps high powers of a tiny or huge argument from overflowing.
    pub fn series(self, at: Interval, scale: Interval, order: usize) -> Option<Vec<Interval>> {
        if !self.is_smooth_on(at) {
            return None;
        }
        let value = at.apply(self)?;
        let whole = |k: usize| Interval::point(k as f64);
        let mut terms = vec![value];
        // What the k-th term has in common with the one before.
        let mut factor = Interval::ONE;
        // The first derivative, for the functions whose terms start from it.
        let slope = match self {
            Self::Sin => at.cos(),
            Self::Cos => -at.sin(),
            Self::Tan => Interval::ONE + value.sqr(),
            Self::Asin => Interval::ONE / (Interval::ONE - at.sqr()).sqrt()?,
            Self::Acos => -Interval::ONE / (Interval::ONE - at.sqr()).sqrt()?,
            Self::Sinh => at.apply(Self::Cosh)?,
            Self::Cosh => at.apply(Self::Sinh)?,
            // 1 − tanh² would cancel.
            Self::Tanh => (Interval::ONE / at.apply(Self::Cosh)?).sqr(),
            Self::Abs => at.apply(Self::Sign)?,
            Self::Recip | Self::Sqrt | Self::Exp | Self::Log | Self::Atan | Self::Sign => Interval::ZERO,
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
                    factor * [value, slope, -value, -slope][k % 4]
                }
                Self::Sinh | Self::Cosh => {
                    factor = factor * scale / whole(k);
                    factor * [value, slope][k % 2]
                }
                Self::Tan | Self::Tanh | Self::Asin | Self::Acos | Self::Abs if k == 1 => slope * scale,
                Self::Abs | Self::Sign => Interval::ZERO,
                // From tan′ = 1 + tan² and tanh′ = 1 − tanh².
                Self::Tan | Self::Tanh => {
                    let product = |j: usize| match k - 1 - j {
                        other if other == j => terms[j].sqr(),
                        other => terms[j] * terms[other],
                    };
                    let square = (0..k).map(product).fold(Interval::ZERO, |sum, term| sum + term);
                    (if self == Self::Tan { square } else { -square }) * scale / whole(k)
                }
                // Leibniz's rule on (1 − x²)f″ = xf′ gives (1 − x²)f⁽ᵏ⁾ = (2k − 3)x·f⁽ᵏ⁻¹⁾ + (k − 2)²f⁽ᵏ⁻²⁾.
                Self::Asin | Self::Acos => {
                    let last = whole(2 * k - 3) * at * terms[k - 1];
                    let before = whole(k - 2).sqr() * scale * terms[k - 2] / whole(k - 1);
                    (last + before) * scale * slope.sqr() / whole(k)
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
