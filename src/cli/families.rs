//! `cyclescope centres` and `cyclescope classify`.

use clap::builder::NonEmptyStringValueParser;

use super::failure::{Exit, Failure};
use super::pictures::Pictures;
use super::solving::{Solving, warn};
use super::study::run_study;
use crate::cells::CellsRequest;
use crate::formula::FamilyText;
use crate::parameters::{CentresRequest, Condition};
use crate::scene::Subject;
use crate::search::Field;

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope centres \"z^2 + c\" --period 8")]
pub struct Centres {
    /// A family of polynomials, such as "z^2 + c" or "λz(1 - z)"
    #[arg(allow_hyphen_values = true)]
    family: String,
    /// The exact period of the critical orbit
    #[arg(long, value_name = "N", default_value = "1", allow_hyphen_values = true, value_parser = steps)]
    period: u32,
    /// The steps before that orbit is periodic: 0 for the centres, and more for Misiurewicz points
    #[arg(long, value_name = "L", default_value = "0", allow_hyphen_values = true, value_parser = steps)]
    preperiod: u32,
    /// The parameter that is sought [default: the one without a value]
    #[arg(long, value_name = "NAME")]
    vary: Option<String>,
    /// Which critical point, in terms of the parameters; needed if there are several
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    critical: Option<String>,
    /// Only parameters whose real part is in A..B and imaginary part in C..D
    #[arg(long, value_name = "A..B,C..D", allow_hyphen_values = true)]
    region: Option<String>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    pictures: Pictures,
}

#[derive(clap::Args)]
#[command(
    after_help = "Example: cyclescope classify \"z^2 + c\" --vary c --resolution 1/4096 --png mandelbrot.png"
)]
pub struct Classify {
    /// A polynomial, or with --vary a family of them
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// Classify this parameter's plane, and not the dynamical plane
    #[arg(long, value_name = "NAME")]
    vary: Option<String>,
    /// An unknown cell is no wider than this [default: about 1/4096 of what is covered]
    #[arg(long, value_name = "SIDE", allow_hyphen_values = true, value_parser = NonEmptyStringValueParser::new())]
    resolution: Option<String>,
    /// Cover only the real parts A..B and the imaginary parts C..D
    #[arg(long, value_name = "A..B,C..D", allow_hyphen_values = true)]
    region: Option<String>,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    pictures: Pictures,
}

/// A number too large to hold is refused later, with the limit.
pub fn steps(text: &str) -> Result<u32, &'static str> {
    let digits = text.trim();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("it must be a whole number, and not negative");
    }
    Ok(digits.parse().unwrap_or(u32::MAX))
}

impl Centres {
    pub fn run(self) -> Result<Exit, Failure> {
        let request = CentresRequest {
            family: FamilyText {
                formula: self.family,
                parameters: self.solving.parameters()?,
                vary: self.vary,
            },
            condition: Condition { preperiod: self.preperiod, period: self.period },
            critical: self.critical.unwrap_or_default(),
            tolerance: self.solving.tolerance(),
            region: self.region,
        };
        let critical = request.critical.clone();
        run_study(
            Subject::Centres(request),
            Some((Field::Critical, &critical)),
            &self.solving,
            self.pictures,
            false,
        )
    }
}

impl Classify {
    pub fn run(self) -> Result<Exit, Failure> {
        if self.solving.has_tolerance() {
            warn(&["--tol has no effect here; --resolution sets the size of the cells".to_owned()]);
        }
        let family =
            FamilyText { formula: self.formula, parameters: self.solving.parameters()?, vary: self.vary };
        let resolution = self.resolution.unwrap_or_default();
        let request = CellsRequest { family, resolution: resolution.clone(), region: self.region };
        run_study(
            Subject::Cells(request),
            Some((Field::Resolution, &resolution)),
            &self.solving,
            self.pictures,
            false,
        )
    }
}
