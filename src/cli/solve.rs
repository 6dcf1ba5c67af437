//! `cyclescope solve`.

use super::families::steps;
use super::pictures::Pictures;
use super::solving::{Solving, one_of};
use super::study::run_study;
use super::{Exit, Failure};
use crate::cycles::{Find, Method, Period, Request};
use crate::scene::Subject;

#[derive(clap::Args)]
#[command(
    after_help = "Example: cyclescope solve \"z^2 + c\" --set c=-0.12+0.75i --period 3 --find attracting"
)]
pub struct Solve {
    /// A polynomial or a rational map, such as "z^2 + c", "exp(2πi/3) z + z^2" or "newton(z^3 - 1)"
    #[arg(allow_hyphen_values = true)]
    map: String,
    /// Find the cycles whose period divides N; auto finds the attracting cycles of every period
    #[arg(long, value_name = "N|auto", default_value = "1", allow_hyphen_values = true, value_parser = period)]
    period: Period,
    /// Which cycles [default: all; attracting with --period auto]
    #[arg(long, value_parser = one_of([Find::All, Find::Attracting], Find::name))]
    find: Option<Find>,
    /// Only cycles with a point whose real part is in A..B and imaginary part in C..D
    #[arg(long, value_name = "A..B,C..D", allow_hyphen_values = true)]
    region: Option<String>,
    /// discs is the fast method; poster is the published recursion on rectangles, for polynomials
    #[arg(long, default_value = "discs", value_parser = one_of([Method::Discs, Method::Poster], Method::name))]
    method: Method,
    #[command(flatten)]
    solving: Solving,
    #[command(flatten)]
    pictures: Pictures,
}

fn period(text: &str) -> Result<Period, &'static str> {
    match text.trim() {
        word if word.eq_ignore_ascii_case("auto") => Ok(Period::Auto),
        digits => steps(digits)
            .map(Period::Fixed)
            .map_err(|_| "the period must be a positive whole number, or auto"),
    }
}

pub fn run(arguments: Solve) -> Result<Exit, Failure> {
    let Solve { map, period, find, region, method, solving, pictures } = arguments;
    if period == Period::Auto && find == Some(Find::All) {
        return Err(Failure::bad_input(
            "--period auto finds only attracting cycles; give --find all a number",
        ));
    }
    let request = Request {
        parameters: solving.parameters()?,
        period,
        find: find.unwrap_or(if period == Period::Auto { Find::Attracting } else { Find::All }),
        tolerance: solving.tolerance(),
        region,
        method,
        ..Request::new(map)
    };
    run_study(Subject::Cycles(request), None, &solving, pictures, false)
}
