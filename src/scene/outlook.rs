//! Three ways to lay the Riemann sphere on a picture. Each is a Möbius map z ↦ u, and for the sphere then a
//! projection of the half |u| ≤ 1 on a disc.

use num_complex::Complex64;

use crate::holomorphic::INFINITY;

const ONE: Complex64 = Complex64::ONE;
const ZERO: Complex64 = Complex64::ZERO;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Outlook {
    #[default]
    Plane,
    /// The plane of 1/z.
    Inverse,
    /// The sphere seen from afar, turned by z = (a·u + b)/(ā − b̄·u), where |a|² + |b|² = 1.
    Sphere([Complex64; 2]),
}

/// An outlook as a user chooses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum OutlookName {
    /// The plane of z
    Plane,
    /// The plane of 1/z, with infinity at its origin
    Inverse,
    /// The Riemann sphere
    Sphere,
}

/// A disc, or all that is outside one.
#[derive(Clone, Copy, Debug)]
pub struct Cap {
    pub centre: Complex64,
    pub radius: f64,
    pub is_outside: bool,
}

impl Cap {
    pub fn disc(centre: Complex64, radius: f64) -> Self {
        Self { centre, radius, is_outside: false }
    }

    /// The image of a disc under z ↦ (a·z + b)/(c·z + d), whose determinant has size 1.
    fn mapped(self, [a, b, c, d]: [Complex64; 4]) -> Self {
        let above = a * self.centre + b;
        let below = c * self.centre + d;
        let square = self.radius * self.radius;
        let norm = below.norm_sqr() - square * c.norm_sqr();
        Self {
            centre: (above * below.conj() - a * c.conj() * square) / norm,
            radius: self.radius / norm.abs(),
            is_outside: norm <= 0.0,
        }
    }

    /// Whether it surely misses that disc.
    pub fn misses(self, disc: Self) -> bool {
        let distance = (self.centre - disc.centre).norm_sqr().sqrt();
        if self.is_outside {
            distance + disc.radius < self.radius
        } else {
            distance > self.radius + disc.radius
        }
    }
}

impl Outlook {
    /// Infinity is in sight, near the top.
    pub const TILTED_SPHERE: Self = Self::Sphere([Complex64::new(0.6, 0.0), Complex64::new(0.0, 0.8)]);

    pub fn name(self) -> OutlookName {
        match self {
            Self::Plane => OutlookName::Plane,
            Self::Inverse => OutlookName::Inverse,
            Self::Sphere(_) => OutlookName::Sphere,
        }
    }

    pub fn is_sphere(self) -> bool {
        matches!(self, Self::Sphere(_))
    }

    /// z = (a·u + b)/(c·u + d).
    fn to_z(self) -> [Complex64; 4] {
        match self {
            Self::Plane => [ONE, ZERO, ZERO, ONE],
            Self::Inverse => [ZERO, ONE, ONE, ZERO],
            Self::Sphere([a, b]) => [a, b, -b.conj(), a.conj()],
        }
    }

    fn to_u(self) -> [Complex64; 4] {
        let [a, b, c, d] = self.to_z();
        [d, -b, -c, a]
    }

    fn u_of(self, z: Complex64) -> Complex64 {
        let [a, b, c, d] = self.to_u();
        if z.is_infinite() { a / c } else { (a * z + b) / (c * z + d) }
    }

    /// Where `z` lies in the picture's own plane. NaN if it is behind the sphere.
    #[inline]
    pub fn project(self, z: Complex64) -> Complex64 {
        match self {
            Self::Plane => z,
            Self::Sphere(_) if self.u_of(z).norm_sqr() > 1.0 => Complex64::new(f64::NAN, f64::NAN),
            _ => self.project_to_rim(z),
        }
    }

    /// The same, with what is behind the sphere drawn to its rim.
    pub fn project_to_rim(self, z: Complex64) -> Complex64 {
        let u = self.u_of(z);
        match u.norm_sqr() {
            _ if !self.is_sphere() => u,
            norm @ 1.0.. => u / norm.sqrt(),
            norm => u * (2.0 / (1.0 + norm)),
        }
    }

    /// The point x/y at a place of the picture's plane, and |du| for a step of length 1 there. A place beside the
    /// sphere gives the nearest point of its rim.
    #[inline]
    pub fn lift(self, place: Complex64) -> ([Complex64; 2], f64) {
        let mut u = place;
        let mut step = 1.0;
        if self.is_sphere() {
            let height = (1.0 - place.norm_sqr()).max(0.0).sqrt();
            u = place / (place.norm_sqr().sqrt().max(1.0) + height);
            // The mean of the steps along the rim and towards it.
            step = 1.0 / ((1.0 + height) * height.max(0.04).sqrt());
        }
        let [a, b, c, d] = self.to_z();
        ([a * u + b, c * u + d], step)
    }

    /// The point at a place of the picture's plane. NaN beside the sphere.
    pub fn point_at(self, place: Complex64) -> Complex64 {
        match self.lift(place).0 {
            _ if self == Self::Plane => place,
            _ if self.is_sphere() && place.norm_sqr() > 1.0 => f64::NAN.into(),
            [_, ZERO] => INFINITY,
            [x, y] => x / y,
        }
    }

    /// The values of u on a disc of the plane.
    pub fn image(self, disc: Cap) -> Cap {
        disc.mapped(self.to_u())
    }

    /// The points of the plane in a disc of values of u.
    pub fn preimage(self, disc: Cap) -> Cap {
        disc.mapped(self.to_z())
    }

    /// How far a disc of the plane is from being mapped without distortion: 0 for a point, and 1 or more if it is torn.
    pub fn distortion(self, disc: Cap) -> f64 {
        let [_, _, c, d] = self.to_u();
        disc.radius * (c.norm_sqr() / (c * disc.centre + d).norm_sqr()).sqrt()
    }

    /// The sphere, turned so that its middle moves by `shift` in the picture.
    pub fn turned(self, shift: Complex64) -> Self {
        let Self::Sphere([a, b]) = self else { return self };
        let half = 0.5 * shift;
        Self::sphere([a + b * half.conj(), b - a * half]).unwrap_or(self)
    }

    /// The sphere with any multiple of a turn. `None` if that is zero or not finite.
    pub fn sphere([a, b]: [Complex64; 2]) -> Option<Self> {
        let size = (a.norm_sqr() + b.norm_sqr()).sqrt();
        // A turn that was saved comes back with the same digits.
        let divisor = if (size - 1.0).abs() < 1e-15 { 1.0 } else { size };
        size.is_normal().then(|| Self::Sphere([a / divisor, b / divisor]))
    }
}
