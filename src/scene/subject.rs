//! What a scene solves, as it is stored. What each kind means is in `study`.

use super::real::RealSubject;
use crate::cycles::Request;

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// `Period::Auto` follows the parameter, whichever points are sought; a fixed period is pinned.
    Cycles(Request),
    Real(RealSubject),
}

impl Subject {
    /// The formula and the values of its parameters, as typed.
    pub fn formula(&self) -> (&str, &[(String, String)]) {
        match self {
            Self::Cycles(request) => (&request.formula, &request.parameters),
            Self::Real(real) => (&real.request.formula, &real.request.parameters),
        }
    }

    pub fn formula_mut(&mut self) -> (&mut String, &mut Vec<(String, String)>) {
        match self {
            Self::Cycles(request) => (&mut request.formula, &mut request.parameters),
            Self::Real(real) => (&mut real.request.formula, &mut real.request.parameters),
        }
    }

    /// Whether its plane is complex, and so part of the Riemann sphere.
    pub fn has_sphere(&self) -> bool {
        matches!(self, Self::Cycles(_))
    }

    /// Whether the formula is of a complex family, whose parameters can vary over a plane.
    pub fn has_parameter_plane(&self) -> bool {
        matches!(self, Self::Cycles(_))
    }
}
