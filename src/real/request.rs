//! A question about a real map, as it was typed.

use crate::formula::{self, Form, RealTexts};
use crate::number::Monomials;

#[derive(Clone, Debug, PartialEq)]
pub struct RealRequest {
    pub command: Goal,
    /// The components, separated by commas.
    pub formula: String,
    /// The variables and their ranges, as in `x=-2..2,y=-2..2`.
    pub bounds: String,
    /// Names and the texts of their values.
    pub parameters: Vec<(String, String)>,
    /// The longest side of a reported box.
    pub tolerance: String,
}

impl RealRequest {
    /// With no parameters, and a tolerance of 1e-12.
    pub fn new(command: Goal, formula: &str, bounds: &str) -> Self {
        let formula = formula.into();
        let bounds = bounds.into();
        Self { command, formula, bounds, parameters: Vec::new(), tolerance: "1e-12".into() }
    }

    /// The variables, as far as the box can be read.
    pub fn variables(&self) -> Vec<String> {
        formula::variables(&self.bounds)
    }

    /// A system may be written as equations.
    pub fn texts(&self) -> RealTexts<'_> {
        let form = match self.command {
            Goal::Fixed { .. } => Form::Map,
            Goal::Roots { .. } => Form::Equations,
        };
        RealTexts { formula: &self.formula, form, bounds: &self.bounds, values: &self.parameters }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The solutions of f^period(x) = x.
    Fixed { period: u32 },
    /// The solutions of f(x) = 0. The order is that of the Taylor models, by default one that is quick.
    Roots { method: RootMethod, order: Option<usize> },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RootMethod {
    /// Interval Newton with extended division; preconditioned Gauss-Seidel in several variables.
    #[default]
    Newton,
    Krawczyk,
    /// The high-order Newton method of Berz and Hoefkens.
    Taylor,
}

impl RootMethod {
    pub const ALL: [Self; 3] = [Self::Newton, Self::Krawczyk, Self::Taylor];

    /// The highest order of Taylor models, up to 10, that is quick in this many variables.
    pub fn usual_order(variables: usize) -> usize {
        (2..=10).take_while(|&order| Monomials::count(variables, order) <= 130.0).last().unwrap_or(1)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Newton => "newton",
            Self::Krawczyk => "krawczyk",
            Self::Taylor => "taylor",
        }
    }
}
