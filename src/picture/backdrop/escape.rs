//! Escape times and distance estimates of a polynomial, in floating point.

use crate::holomorphic::Approximate;

/// Tells when an orbit has escaped, and how far from the set it started.
#[derive(Clone, Copy, Debug, Default)]
pub struct Escape {
    /// The square of a radius so large that the leading term rules, and the estimate is smooth.
    pub beyond: f64,
    /// Green's function is log|z| plus this, far out.
    offset: f32,
    degree: f32,
}

impl Escape {
    /// `radius` is the polynomial's escape radius.
    #[inline]
    pub fn new(f: &Approximate, radius: f64) -> Self {
        let lower = f.degree() - 1;
        let margin = [0.0, 100.0, 10.0, 4.0].get(lower).unwrap_or(&1.0);
        Self {
            beyond: radius * radius * margin,
            offset: 0.5 * ln(f.leading().norm_sqr()) / lower as f32,
            degree: f.degree() as f32,
        }
    }

    /// The escape time, made continuous by the |z|² that the orbit had after `steps`.
    pub fn time(&self, steps: u32, size: f64) -> f32 {
        steps as f32 - (0.5 * ln(size) + self.offset).max(1e-3).log(self.degree)
    }

    /// G/|∇G| for Green's function G, from |z|² and |dz|² at the escape. By Koebe's quarter theorem
    /// it is within a small factor of the distance to the set.
    #[inline(always)]
    pub fn distance(&self, size: f64, stretch: f64, density: f64) -> f32 {
        if !size.is_finite() {
            return f32::MAX;
        }
        let distance = (0.5 * ln(size) + self.offset) * ((size / stretch).sqrt() * density) as f32;
        // A derivative that overflowed means a start on the set.
        distance.max(0.0)
    }
}

/// The natural logarithm to four places, from the exponent and two terms of the series for artanh.
#[inline(always)]
fn ln(x: f64) -> f32 {
    // Subtracting the bits of √½ leaves an exponent whose mantissa is between √½ and √2.
    let exponent = (x.to_bits() as i64 - std::f64::consts::FRAC_1_SQRT_2.to_bits() as i64) >> 52;
    let mantissa = f64::from_bits((x.to_bits() as i64 - (exponent << 52)) as u64) as f32;
    let t = (mantissa - 1.0) / (mantissa + 1.0);
    exponent as f32 * std::f32::consts::LN_2 + t * (2.0 + t * t * (2.0 / 3.0))
}
