//! A question about a real map, as it was typed.

#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    pub command: Command,
    /// The components, separated by commas.
    pub formula: String,
    /// The variables and their ranges, as in `x=-2..2,y=-2..2`.
    pub bounds: String,
    /// Names and the texts of their values.
    pub parameters: Vec<(String, String)>,
    /// The longest side of a reported box.
    pub tolerance: String,
}

impl Request {
    /// With no parameters, and a tolerance of 1e-12.
    pub fn new(command: Command, formula: &str, bounds: &str) -> Self {
        let (formula, bounds) = (formula.into(), bounds.into());
        Self { command, formula, bounds, parameters: Vec::new(), tolerance: "1e-12".into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// The solutions of f^period(x) = x.
    Fixed { period: u32 },
    /// The solutions of f(x) = 0. The order is that of the Taylor models, by default one that is quick.
    Roots { method: Method, order: Option<usize> },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Interval Newton with extended division; preconditioned Gauss-Seidel in several variables.
    #[default]
    Newton,
    Krawczyk,
    /// The high-order Newton method of Berz and Hoefkens.
    Taylor,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Newton, Self::Krawczyk, Self::Taylor];

    pub fn name(self) -> &'static str {
        match self {
            Self::Newton => "newton",
            Self::Krawczyk => "krawczyk",
            Self::Taylor => "taylor",
        }
    }
}
