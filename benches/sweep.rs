//! Families of inputs, each in order of difficulty: `cargo bench --features internals --bench sweep [FILTER]`.
//!
//! A jump in a row that the number of solutions does not explain is a cliff. Times are in units of T, the time for
//! all points of z² + i at period 20 in this run.

use std::time::{Duration, Instant};

use cyclescope::internals::real::{Goal, RealProblem, RealRequest, RootMethod};
use cyclescope::{Control, Find, Period, Problem, Request};

const TIME_LIMIT: Duration = Duration::from_secs(20);

const IKEDA: &str = "1 + 0.9(x cos(0.4 - 6/(1 + x^2 + y^2)) - y sin(0.4 - 6/(1 + x^2 + y^2))), \
                     0.9(x sin(0.4 - 6/(1 + x^2 + y^2)) + y cos(0.4 - 6/(1 + x^2 + y^2)))";
const TINKERBELL: &str = "x^2 - y^2 + 0.9x - 0.6013y, 2x y + 2x + 0.5y";

/// A name in which k stands for each of the numbers, and a search that says whether it was complete.
type Family = (&'static str, &'static [u32], fn(u32) -> bool);

#[rustfmt::skip]
const FAMILIES: &[Family] = &[
    ("z^2 + i, period 20, tolerance 1e-k", &[12, 25, 40, 100], |k| solve("z^2 + i", 20, |request| request.tolerance = format!("1e-{k}"))),
    ("z^2 + 10, period k", &[16, 18, 20], |k| all("z^2 + 10", k)),
    ("z^2 + 10^k, period 14", &[1, 2, 3, 4, 6], |k| all(&format!("z^2 + 10^{k}"), 14)),
    ("z^2 + 10^k, period 9", &[3, 6, 12, 24], |k| all(&format!("z^2 + 10^{k}"), 9)),
    ("z^2 - 1.9, attracting, period k", &[16, 18, 20], |k| solve("z^2 - 1.9", k, |request| request.find = Find::Attracting)),
    ("Wilkinson's of degree k", &[10, 20, 40, 64], |k| all(&format!("z + {}", wilkinson(k)), 1)),
    ("Wilkinson's of degree k, period 2", &[6, 12, 16, 20], |k| all(&format!("z + {}", wilkinson(k)), 2)),
    ("Wilkinson's of degree k, period 3", &[6, 9, 12], |k| all(&format!("z + {}", wilkinson(k)), 3)),
    ("Newton's method for Wilkinson's of degree k", &[10, 20, 40], |k| all(&format!("newton({})", wilkinson(k)), 1)),
    ("Newton's for Wilkinson's of degree k, period 2", &[6, 10, 20], |k| all(&format!("newton({})", wilkinson(k)), 2)),
    ("z + (z - 1)^k/(z + 2)", &[8, 20, 40], |k| all(&format!("z + (z - 1)^{k}/(z + 2)"), 1)),
    ("(1 + z/k)^k", &[16, 32, 64], |k| all(&format!("(1 + z/{k})^{k}"), 1)),
    ("z + (z - 1)^k", &[8, 30, 64], |k| all(&format!("z + (z - 1)^{k}"), 1)),
    ("iz + z^k, period 4", &[2, 6, 10], |k| all(&format!("i z + z^{k}"), 4)),
    ("z + z^k, any period", &[3, 8, 16], |k| solve(&format!("z + z^{k}"), 1, |request| request.period = Period::Auto)),
    ("z^k - z, any period", &[3, 8, 16], |k| solve(&format!("z^{k} - z"), 1, |request| request.period = Period::Auto)),
    ("z^2 + i, period k", &[16, 20, 24], |k| all("z^2 + i", k)),
    ("roots of Chebyshev's of degree k, multiplied out", &[12, 24, 48], |k| real(NEWTON, &chebyshev(k), "x=-1..1")),
    ("Ikeda's map on a box that orbits leave, period k", &[4, 6, 8], |period| real(Goal::Fixed { period }, IKEDA, "x=0..1,y=-1..1")),
    ("Ikeda's map, period k", &[4, 6, 8], |period| real(Goal::Fixed { period }, IKEDA, "x=-10..10,y=-10..10")),
    ("the Tinkerbell map, period k", &[6, 8, 10], |period| real(Goal::Fixed { period }, TINKERBELL, "x=-2..2,y=-2..2")),
    ("roots of Brown's system in k variables", &[8, 16, 30], |k| real(NEWTON, &brown(k), &cube(k, "-1e8..1e8"))),
    ("roots of Katsura's system in k variables", &[5, 6, 7], |k| real(NEWTON, &katsura(k), &cube(k, "-1..1"))),
];

const NEWTON: Goal = Goal::Roots { method: RootMethod::Newton, order: None };

fn wilkinson(degree: u32) -> String {
    (1..=degree).map(|root| format!("(z - {root})")).collect()
}

fn chebyshev(degree: u32) -> String {
    let mut previous = vec![1i128];
    let mut last = vec![0, 1];
    for _ in 1..degree {
        let mut next: Vec<_> = [0].iter().chain(&last).map(|a| 2 * a).collect();
        next.iter_mut().zip(&previous).for_each(|(a, b)| *a -= b);
        previous = std::mem::replace(&mut last, next);
    }
    last.iter().enumerate().map(|(power, a)| format!("({a})x^{power}")).collect::<Vec<_>>().join(" + ")
}

/// For each of the variables x0, x1, ..., the text that is made of its index.
fn joined(variables: u32, text: impl Fn(u32) -> String, separator: &str) -> String {
    (0..variables).map(text).collect::<Vec<_>>().join(separator)
}

fn cube(variables: u32, side: &str) -> String {
    joined(variables, |k| format!("x{k}={side}"), ",")
}

fn brown(variables: u32) -> String {
    let all = |separator| joined(variables, |k| format!("x{k}"), separator);
    let linear = joined(variables - 1, |k| format!("x{k} + {} = {}", all(" + "), variables + 1), ", ");
    format!("{linear}, {} = 1", all("*"))
}

fn katsura(variables: u32) -> String {
    let last = variables - 1;
    let equation = |m: u32| {
        let product = |k: u32| format!("x{}*x{}", (m + k).abs_diff(last), k.abs_diff(last));
        format!("{} = x{m}", joined(2 * last + 1 - m, product, " + "))
    };
    let sum = joined(2 * last + 1, |k| format!("x{}", k.abs_diff(last)), " + ");
    format!("{}, {sum} = 1", joined(last, equation, ", "))
}

fn control() -> Control {
    Control::new().with_time_limit(TIME_LIMIT)
}

fn solve(formula: &str, period: u32, change: impl Fn(&mut Request)) -> bool {
    let mut request = Request::new(formula);
    request.period = Period::Fixed(period);
    change(&mut request);
    Problem::new(request)
        .and_then(|problem| problem.solve(&control()))
        .expect("a valid request")
        .is_complete()
}

fn all(formula: &str, period: u32) -> bool {
    solve(formula, period, |_| ())
}

fn real(goal: Goal, formula: &str, bounds: &str) -> bool {
    RealProblem::new(RealRequest::new(goal, formula, bounds))
        .expect("a valid request")
        .solve(&control())
        .is_complete()
}

fn timed(search: impl Fn() -> bool) -> Option<f64> {
    let start = Instant::now();
    search().then(|| start.elapsed().as_secs_f64())
}

fn main() {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let mut times = [(); 3].map(|()| timed(|| all("z^2 + i", 20)).expect("a complete answer"));
    times.sort_by(f64::total_cmp);
    let unit = times[1];
    println!("T = {unit:.2} s");
    for (name, numbers, search) in FAMILIES.iter().filter(|(name, ..)| name.contains(&filter)) {
        let cell = |&k: &u32| match timed(|| search(k)) {
            Some(seconds) => format!("{k}: {:.3}", seconds / unit),
            None => format!("{k}: incomplete"),
        };
        println!("{name:50} {}", numbers.iter().map(cell).collect::<Vec<_>>().join(", "));
    }
}
