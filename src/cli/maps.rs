//! `cyclescope fixed`, `roots` and `invert`.

use super::solving::{Solving, one_of, print, refusal};
use super::{Failure, Status};
use crate::maps::{Command, Method, Problem, Request};
use crate::report::{self, Detail};

#[derive(clap::Args)]
struct Map {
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
    /// Also print the box after each step on the way to the first solution
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    map: Map,
}

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope roots \"x^2 + y^2 = 4, x*y = 1\" --box x=-3..3,y=-3..3")]
pub struct Roots {
    /// newton is Gauss-Seidel in several variables [default: newton; taylor with --order]
    #[arg(long, value_parser = one_of(Method::ALL, Method::name))]
    method: Option<Method>,
    /// The order of the Taylor models [default: 10, or less in several variables]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    order: Option<usize>,
    /// Also print the box after each step on the way to the first solution
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    map: Map,
}

#[derive(clap::Args)]
#[command(after_help = "Example: cyclescope invert \"sin(x)\" --box x=-0.5..0.5 --order 19")]
pub struct Invert {
    /// The order of the inverse's polynomial [default: 10, or less in several variables]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    order: Option<usize>,
    #[command(flatten)]
    map: Map,
}

impl Map {
    fn problem(&self, command: Command) -> Result<Problem, Failure> {
        let (parameters, tolerance) = (self.solving.parameters()?, self.solving.tolerance.clone());
        let request = Request { parameters, tolerance, ..Request::new(command, &self.formula, &self.bounds) };
        Problem::new(request)
            .map_err(|error| refusal(error, &self.formula, Some(&self.bounds), &self.solving))
    }

    fn solve(&self, command: Command, trace: bool) -> Result<Status, Failure> {
        let problem = self.problem(command)?;
        let solution = self.solving.run(|control| problem.solve(control))?;
        let detail = match (self.solving.summary, trace) {
            (true, _) => Detail::Summary,
            (false, false) => Detail::Lists,
            (false, true) => Detail::Trace,
        };
        print(|out| report::write_solutions(&solution, self.solving.format, detail, out))?;
        Ok(Status::of(solution.is_complete()))
    }
}

pub fn fixed(Fixed { period, trace, map }: Fixed) -> Result<Status, Failure> {
    map.solve(Command::Fixed { period }, trace)
}

pub fn roots(Roots { method, order, trace, map }: Roots) -> Result<Status, Failure> {
    let method = method.or(order.map(|_| Method::Taylor)).unwrap_or_default();
    map.solve(Command::Roots { method, order }, trace)
}

pub fn invert(Invert { order, map }: Invert) -> Result<Status, Failure> {
    let problem = map.problem(Command::Roots { method: Method::Taylor, order })?;
    let inversion = map.solving.run(|control| problem.invert(control))?;
    print(|out| report::write_inversion(&inversion, map.solving.format, map.solving.summary, out))?;
    Ok(Status::of(inversion.is_complete()))
}
