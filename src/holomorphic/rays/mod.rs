//! External rays and Green's function, in floating point. They prove nothing.

mod angle;
mod dynamical;
mod landing;
mod parameter;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

pub use angle::{Angle, AngleOrbit, LONGEST_ORBIT};
pub use dynamical::{Exterior, log_potential};
pub use parameter::Multibrot;

#[derive(Clone, Debug)]
pub struct Ray {
    pub angle: Angle,
    /// From far outside towards the set.
    pub points: Vec<Complex64>,
    pub ending: Ending,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    /// A dynamical ray lands at `point`, whose orbit comes to the point `on_cycle` of a cycle with this period.
    Cycle {
        point: Complex64,
        on_cycle: Complex64,
        period: u32,
        is_parabolic: bool,
    },
    /// A parameter ray lands on the edge of a hyperbolic component, at a parabolic parameter.
    Root {
        point: Complex64,
        centre: Option<Complex64>,
        period: u32,
    },
    /// The preperiod is that of the critical point.
    Misiurewicz {
        point: Complex64,
        preperiod: u32,
        period: u32,
    },
    /// It runs into an escaping critical point, or a preimage of one, and splits there.
    Breaks(Complex64),
    Unknown,
}

impl Ending {
    pub fn landing(self) -> Option<Complex64> {
        match self {
            Self::Cycle { point, .. } | Self::Root { point, .. } | Self::Misiurewicz { point, .. } => {
                Some(point)
            }
            Self::Breaks(_) | Self::Unknown => None,
        }
    }
}

impl Ray {
    /// Leaves out the points of `path` that are beyond `far`, or that hardly move towards its end.
    fn new(angle: Angle, path: &[Complex64], far: f64, ending: Ending) -> Self {
        let mut points: Vec<Complex64> = Vec::new();
        let tip = path[path.len() - 1];
        for &z in path.iter().skip_while(|&&z| z.norm() > far && z != tip) {
            if points.last().is_none_or(|last| (z - last).norm_sqr() > 1e-4 * (z - tip).norm_sqr()) {
                points.push(z);
            }
        }
        Self { angle, points, ending }
    }
}

/// Points of a ray between one potential and the d-th part of it, at so many for each halving of the potential.
fn points_per_level(degree: usize, each_halving: f64) -> usize {
    (each_halving * (degree as f64).log2()).ceil() as usize
}

fn divisors(number: usize) -> impl Iterator<Item = usize> {
    (1..=number).filter(move |&divisor| number.is_multiple_of(divisor))
}
