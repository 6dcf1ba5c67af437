//! `cyclescope fixed`, `roots` and `invert`.

use super::pictures::Pictures;
use super::solving::{Solving, one_of, print, refusal, warn};
use super::study::run_study;
use super::{Exit, Failure};
use crate::real::{Goal, RealProblem, RealRequest, RootMethod};
use crate::report;
use crate::scene::{RealSubject, Subject};
use crate::search::Field;

#[derive(clap::Args)]
struct RealFlags {
    /// The components, separated by commas, such as "1 - 1.4*x^2 + y, 0.3*x"
    #[arg(allow_hyphen_values = true)]
    formula: String,
    /// The variables in order, each with its range
    #[arg(long = "box", value_name = "x=A..B,y=C..D", allow_hyphen_values = true)]
    bounds: String,
    #[command(flatten)]
    solving: Solving,
}

#[derive(clap::Args)]
#[command(
    after_help = "Example: cyclescope fixed \"1 - 1.4*x^2 + y, 0.3*x\" --box x=-2..2,y=-2..2 --period 4"
)]
pub struct Fixed {
    /// Find the points whose period divides N
    #[arg(long, value_name = "N", default_value = "1", allow_hyphen_values = true)]
    period: u32,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope roots \"x^2 + y^2 = 4, x*y = 1\" --box x=-3..3,y=-3..3")]
pub struct Roots {
    /// newton is Gauss-Seidel in several variables [default: newton; taylor with --order]
    #[arg(long, value_parser = one_of(RootMethod::ALL, RootMethod::name))]
    method: Option<RootMethod>,
    /// The order of the Taylor models [default: 10, or less in several variables]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    order: Option<usize>,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope invert \"sin(x)\" --box x=-0.5..0.5 --order 19")]
pub struct Invert {
    /// The order of the inverse's polynomial [default: 10, or less in several variables]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    order: Option<usize>,
    #[command(flatten)]
    map: RealFlags,
}

#[derive(clap::Args)]
struct SearchFlags {
    /// Also print the box after each step on the way to the first solution
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    map: RealFlags,
    #[command(flatten)]
    pictures: Pictures,
}

impl RealFlags {
    fn request(&self, goal: Goal) -> Result<RealRequest, Failure> {
        let usual = RealRequest::new(goal, &self.formula, &self.bounds);
        Ok(RealRequest {
            parameters: self.solving.parameters()?,
            tolerance: self.solving.tolerance(),
            ..usual
        })
    }
}

impl SearchFlags {
    fn run(self, goal: Goal) -> Result<Exit, Failure> {
        let subject = Subject::Real(RealSubject { request: self.map.request(goal)?, axes: None });
        run_study(
            subject,
            Some((Field::Bounds, &self.map.bounds)),
            &self.map.solving,
            self.pictures,
            self.trace,
        )
    }
}

pub fn fixed(Fixed { period, search }: Fixed) -> Result<Exit, Failure> {
    search.run(Goal::Fixed { period })
}

pub fn roots(Roots { method, order, search }: Roots) -> Result<Exit, Failure> {
    let method = method.or(order.map(|_| RootMethod::Taylor)).unwrap_or_default();
    search.run(Goal::Roots { method, order })
}

pub fn invert(Invert { order, map }: Invert) -> Result<Exit, Failure> {
    let request = map.request(Goal::Roots { method: RootMethod::Taylor, order })?;
    let problem = RealProblem::new(request)
        .map_err(|error| refusal(error, &map.formula, Some((Field::Bounds, &map.bounds)), &map.solving))?;
    warn(&problem.reading().warnings);
    if map.solving.has_tolerance() {
        warn(&["--tol has no effect here; --order sets the accuracy of the model".to_owned()]);
    }
    let inversion = map.solving.run(|control| problem.invert(control))?;
    print(|out| report::write_inversion(&inversion, map.solving.format, map.solving.summary, out))?;
    Ok(Exit::of(inversion.is_complete()))
}
