//! Polynomials in plain floating point.

use num_complex::Complex64;

use crate::number::horner;

const ZERO: Complex64 = Complex64::ZERO;
const ONE: Complex64 = Complex64::ONE;

/// Aberth's method needs far fewer, except at multiple roots.
const MOST_SWEEPS: usize = 80;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Approximate {
    /// Constant term first.
    pub coefficients: Vec<Complex64>,
}

impl Approximate {
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub fn leading(&self) -> Complex64 {
        self.coefficients.last().copied().unwrap_or(ZERO)
    }

    /// Whether there is a Julia set that doubles can draw.
    pub fn is_drawable(&self) -> bool {
        self.degree() >= 2
            && self.leading().norm_sqr().is_normal()
            && self.coefficients.iter().all(|a| a.norm_sqr().is_finite())
    }

    pub fn at(&self, z: Complex64) -> Complex64 {
        horner::value(&self.coefficients, &z)
    }

    /// The value and the derivative.
    #[inline]
    pub fn with_slope(&self, z: Complex64) -> (Complex64, Complex64) {
        if self.degree() == 0 {
            return (self.leading(), ZERO);
        }
        horner::with_slope(&self.coefficients, &z).into()
    }

    /// The value and the derivative of the iterate f^steps.
    pub fn iterate(&self, z: Complex64, steps: u32) -> (Complex64, Complex64) {
        (0..steps).fold((z, ONE), |(z, product), _| {
            let (image, slope) = self.with_slope(z);
            (image, product * slope)
        })
    }

    /// `z` and its images, without end.
    pub fn orbit(&self, z: Complex64) -> impl Iterator<Item = Complex64> + Clone {
        std::iter::successors(Some(z), |&z| Some(self.at(z)))
    }

    /// Orbits beyond this escape: it is Fujiwara's bound for the solutions of |f(z)| = |z|.
    pub fn escape_radius(&self) -> f64 {
        let degree = self.degree();
        let leading = self.leading().norm_sqr().sqrt();
        let term = |(power, a): (usize, &Complex64)| {
            let ratio = (a.norm_sqr().sqrt() + f64::from(power == 1)) / leading;
            match degree - power {
                1 => ratio,
                2 => ratio.sqrt(),
                gap => ratio.powf((gap as f64).recip()),
            }
        };
        2.0 * self.coefficients[..degree].iter().enumerate().map(term).fold(0.0, f64::max)
    }

    /// Writes the derivative into `out`, whose memory is reused.
    pub fn differentiate(&self, out: &mut Self) {
        out.coefficients.clear();
        out.coefficients.extend(self.coefficients.iter().enumerate().skip(1).map(|(k, a)| a * k as f64));
    }

    pub fn critical_points(&self) -> Vec<Complex64> {
        let mut derivative = Self::default();
        let mut roots = Vec::new();
        self.differentiate(&mut derivative);
        derivative.find_roots(&mut roots);
        roots
    }

    /// The solutions of f(z) = w.
    pub fn preimages(&self, w: Complex64) -> Vec<Complex64> {
        let mut shifted = self.clone();
        let mut roots = Vec::new();
        shifted.coefficients[0] -= w;
        shifted.find_roots(&mut roots);
        roots
    }

    /// Replaces `roots`, which serve as first guesses if there are as many as needed. A multiple root
    /// at 0 is listed once, which makes z^d + c as cheap as its one critical point deserves.
    pub fn find_roots(&self, roots: &mut Vec<Complex64>) {
        let zeros = self.coefficients.iter().take_while(|&&a| a == ZERO).count();
        match self.coefficients[zeros..] {
            [] | [_] => roots.clear(),
            [b, a] => {
                roots.clear();
                roots.push(-b / a);
            }
            [c, b, a] => {
                // The sign that avoids cancellation gives one root, and Vieta's formula the other.
                let root = square_root(b * b - 4.0 * a * c);
                let q = -0.5 * (if (b.conj() * root).re < 0.0 { b - root } else { b + root });
                roots.clear();
                roots.extend([q / a, c / q]);
            }
            ref rest => {
                roots.retain(|root| *root != ZERO && root.is_finite());
                Self { coefficients: rest.to_vec() }.aberth(roots);
            }
        }
        roots.extend((zeros > 0).then_some(ZERO));
    }

    fn aberth(&self, roots: &mut Vec<Complex64>) {
        let degree = self.degree();
        if roots.len() != degree {
            let radius = (self.coefficients[0] / self.leading()).norm().powf((degree as f64).recip());
            // The offset keeps the guesses off the axes of a symmetric polynomial.
            let angle = |k| 0.7 + std::f64::consts::TAU * k as f64 / degree as f64;
            *roots = (0..degree).map(|k| Complex64::from_polar(radius, angle(k))).collect();
        }
        for _ in 0..MOST_SWEEPS {
            let mut settled = true;
            for k in 0..degree {
                let z = roots[k];
                let (value, slope) = self.with_slope(z);
                let repulsion: Complex64 = roots.iter().filter(|&&w| w != z).map(|w| (z - w).inv()).sum();
                let step = (slope / value - repulsion).inv();
                if step.is_finite() {
                    roots[k] -= step;
                    settled &= step.norm_sqr() <= 1e-16 * z.norm_sqr();
                }
            }
            if settled {
                return;
            }
        }
    }
}

/// A square root, without the trigonometry of `Complex64::sqrt`.
fn square_root(z: Complex64) -> Complex64 {
    let larger = z.norm_sqr().sqrt().midpoint(z.re.abs()).sqrt();
    let smaller = if larger == 0.0 { 0.0 } else { 0.5 * z.im / larger };
    if z.re >= 0.0 { Complex64::new(larger, smaller) } else { Complex64::new(smaller, larger) }
}
