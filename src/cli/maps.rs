//! `cyclescope fixed`, `roots` and `invert`.

use super::pictures::Pictures;
use super::solving::{Solving, one_of, print, refusal, warn};
use super::{Failure, Status};
use crate::maps::{Command, Method, Problem, Request};
use crate::picture::export::Findings;
use crate::report::{self, Detail};
use crate::scene::{self, MapPlan, Scene, Subject};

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
    #[command(flatten)]
    search: Search,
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
    #[command(flatten)]
    search: Search,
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

#[derive(clap::Args)]
struct Search {
    /// Also print the box after each step on the way to the first solution
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    map: Map,
    #[command(flatten)]
    pictures: Pictures,
}

impl Map {
    fn problem(&self, command: Command) -> Result<Problem, Failure> {
        let (parameters, tolerance) = (self.solving.parameters()?, self.solving.tolerance.clone());
        let request = Request { parameters, tolerance, ..Request::new(command, &self.formula, &self.bounds) };
        let problem = Problem::new(request)
            .map_err(|error| refusal(error, &self.formula, Some(&self.bounds), &self.solving))?;
        warn(&problem.reading());
        Ok(problem)
    }
}

impl Search {
    fn run(self, command: Command) -> Result<Status, Failure> {
        let (problem, solving) = (self.map.problem(command)?, &self.map.solving);
        let map = scene::Map { request: problem.request().clone(), axes: None };
        let plan = MapPlan::new(problem, None).map_err(Failure::bad_input)?;
        let pictures = self.pictures.of(Scene::new(Subject::Map(map)), false)?;
        let detail = match (solving.summary, self.trace) {
            (true, _) => Detail::Summary,
            (false, false) => Detail::Lists,
            (false, true) => Detail::Trace,
        };
        let solution = solving.run(|control| {
            let solution = plan.problem.solve(control);
            if detail == Detail::Trace { solution.traced(control) } else { solution }
        })?;
        print(|out| report::write_solutions(&solution, solving.format, detail, out))?;
        let findings = Findings::Map(plan.into(), solution.into());
        pictures.draw(&findings)?;
        Ok(Status::of(findings.is_complete()))
    }
}

pub fn fixed(Fixed { period, search }: Fixed) -> Result<Status, Failure> {
    search.run(Command::Fixed { period })
}

pub fn roots(Roots { method, order, search }: Roots) -> Result<Status, Failure> {
    let method = method.or(order.map(|_| Method::Taylor)).unwrap_or_default();
    search.run(Command::Roots { method, order })
}

pub fn invert(Invert { order, map }: Invert) -> Result<Status, Failure> {
    let problem = map.problem(Command::Roots { method: Method::Taylor, order })?;
    let inversion = map.solving.run(|control| problem.invert(control))?;
    print(|out| report::write_inversion(&inversion, map.solving.format, map.solving.summary, out))?;
    Ok(Status::of(inversion.is_complete()))
}
