//! `cyclescope fixed`, `roots` and `invert`.

use super::pictures::Pictures;
use super::solving::{Solving, one_of, print, refusal, warn};
use super::{Exit, Failure};
use crate::export::Findings;
use crate::real::{Goal, RealProblem, RealRequest, RootMethod};
use crate::report::{self, Verbosity};
use crate::scene::{self, MapPlan, Scene, Subject};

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
    fn problem(&self, command: Goal) -> Result<RealProblem, Failure> {
        let (parameters, tolerance) = (self.solving.parameters()?, self.solving.tolerance.clone());
        let request =
            RealRequest { parameters, tolerance, ..RealRequest::new(command, &self.formula, &self.bounds) };
        let problem = RealProblem::new(request)
            .map_err(|error| refusal(error, &self.formula, Some(&self.bounds), &self.solving))?;
        warn(&problem.reading());
        Ok(problem)
    }
}

impl SearchFlags {
    fn run(self, command: Goal) -> Result<Exit, Failure> {
        let (problem, solving) = (self.map.problem(command)?, &self.map.solving);
        let map = scene::RealSubject { request: problem.request().clone(), axes: None };
        let plan = MapPlan::new(problem, None).map_err(Failure::bad_input)?;
        let pictures = self.pictures.of(Scene::new(Subject::Map(map)), false)?;
        let detail = match (solving.summary, self.trace) {
            (true, _) => Verbosity::Summary,
            (false, false) => Verbosity::Lists,
            (false, true) => Verbosity::Trace,
        };
        let solution = solving.run(|control| {
            let solution = plan.problem.solve(control);
            if detail == Verbosity::Trace { solution.traced(control) } else { solution }
        })?;
        print(|out| report::write_solutions(&solution, solving.format, detail, out))?;
        let findings = Findings::Map(plan.into(), solution.into());
        pictures.draw(&findings)?;
        Ok(Exit::of(findings.is_complete()))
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
    let problem = map.problem(Goal::Roots { method: RootMethod::Taylor, order })?;
    let inversion = map.solving.run(|control| problem.invert(control))?;
    print(|out| report::write_inversion(&inversion, map.solving.format, map.solving.summary, out))?;
    Ok(Exit::of(inversion.is_complete()))
}
