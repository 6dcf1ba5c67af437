//! What a scene solves, as it is stored. What each kind means is in `study`.

use super::RealSubject;
use crate::cells::CellsRequest;
use crate::cycles::Request;
use crate::formula::FamilyText;
use crate::parameters::CentresRequest;
use crate::real::{Goal, RealRequest};

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    /// `Period::Auto` follows the parameter, whichever points are sought; a fixed period is pinned.
    Cycles(Request),
    Real(RealSubject),
    Centres(CentresRequest),
    Cells(CellsRequest),
}

/// In the order of a figure, from the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PlaneName {
    Parameter,
    Dynamical,
}

impl Subject {
    /// The fixed points of a complex map, or of a real one with each variable from −2 to 2.
    pub fn for_formula(formula: &str, is_real: bool) -> Self {
        if !is_real {
            return Self::Cycles(Request::new(formula));
        }
        let has_x = formula.to_lowercase().replace("exp", "").contains('x');
        let names = if has_x || !formula.contains('z') { ["x", "y", "z", "w"] } else { ["z", "y", "x", "w"] };
        let sides: Vec<_> =
            names.iter().zip(formula.split(',')).map(|(name, _)| format!("{name}=-2..2")).collect();
        Self::Real(RealSubject {
            request: RealRequest::new(Goal::Fixed { period: 1 }, formula, &sides.join(",")),
            axes: None,
        })
    }

    /// The formula and the values of its parameters, as typed. A parameter that is sought has no value.
    pub fn formula(&self) -> (&str, &[(String, String)]) {
        match self {
            Self::Cycles(request) => (&request.formula, &request.parameters),
            Self::Real(real) => (&real.request.formula, &real.request.parameters),
            Self::Centres(CentresRequest { family, .. }) | Self::Cells(CellsRequest { family, .. }) => {
                (&family.formula, &family.parameters)
            }
        }
    }

    pub fn formula_mut(&mut self) -> (&mut String, &mut Vec<(String, String)>) {
        match self {
            Self::Cycles(request) => (&mut request.formula, &mut request.parameters),
            Self::Real(real) => (&mut real.request.formula, &mut real.request.parameters),
            Self::Centres(CentresRequest { family, .. }) | Self::Cells(CellsRequest { family, .. }) => {
                (&mut family.formula, &mut family.parameters)
            }
        }
    }

    /// The family whose parameter plane it studies, if it does.
    pub fn varying_family(&self) -> Option<&FamilyText> {
        match self {
            Self::Centres(request) => Some(&request.family),
            Self::Cells(request) if request.family.vary.is_some() => Some(&request.family),
            _ => None,
        }
    }

    /// Where its boxes lie.
    pub fn plane(&self) -> PlaneName {
        if self.varying_family().is_some() { PlaneName::Parameter } else { PlaneName::Dynamical }
    }

    /// The classification that it is, if that is of this plane.
    pub fn cells_of(&self, plane: PlaneName) -> Option<&CellsRequest> {
        match self {
            Self::Cells(request) if self.plane() == plane => Some(request),
            _ => None,
        }
    }

    /// Whether its dynamical plane can be seen as part of the Riemann sphere.
    pub fn has_sphere(&self) -> bool {
        self.has_parameter_plane() && self.cells_of(PlaneName::Dynamical).is_none()
    }

    /// Whether the formula is of a complex family, whose parameters can vary over a plane.
    pub fn has_parameter_plane(&self) -> bool {
        !matches!(self, Self::Real(_))
    }
}
