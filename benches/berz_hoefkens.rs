//! Prints the tables of docs/berz-hoefkens.md: our results beside those of Berz and Hoefkens.

mod examples;

use cyclescope::internals::real::{Cell, Goal, Inverse, InverseTerm, RealProblem, RealRequest, RootMethod};
use cyclescope::internals::search::Control;
use examples::{six_exponentials, taylor};

const NEWTON: Goal = Goal::Roots { method: RootMethod::Newton, order: None };

fn main() {
    sine();
    exponential_inverse();
    newton_methods();
    slope();
}

fn table(title: &str, headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
    println!("### {title}\n\n| {} |\n|{}", headings.join(" | "), "---|".repeat(headings.len()));
    rows.into_iter().for_each(|row| println!("| {} |", row.join(" | ")));
    println!();
}

fn problem(command: Goal, formula: &str, bounds: &str, tolerance: &str) -> RealProblem {
    RealProblem::new(RealRequest {
        tolerance: tolerance.into(),
        ..RealRequest::new(command, formula, bounds)
    })
    .unwrap()
}

fn inverse(problem: &RealProblem) -> Inverse {
    problem.invert(&Control::new()).inverse.unwrap()
}

fn size(cell: &Cell) -> f64 {
    cell.iter().map(|side| side.mag()).fold(0.0, f64::max)
}

/// The largest |G(f(x)) − x| over the corners of the box, by component, in floating point. No sound
/// remainder can be smaller.
fn errors_at_corners(problem: &RealProblem, inverse: &Inverse) -> Vec<f64> {
    let sides = problem.bounds();
    let mut errors = vec![0f64; sides.len()];
    for corner in 0..1 << sides.len() {
        let ends = sides.iter().enumerate().map(|(k, side)| [side.lo(), side.hi()][corner >> k & 1]);
        let x: Vec<f64> = ends.collect();
        let y = problem.approximate(x.clone(), 1).unwrap();
        let term = |term: &InverseTerm| {
            let power = |k: usize| (y[k] - inverse.origin[k]).powi(term.exponents[k].into());
            term.coefficient * (0..y.len()).map(power).product::<f64>()
        };
        for (k, terms) in inverse.components.iter().enumerate() {
            errors[k] = errors[k].max((terms.iter().map(term).sum::<f64>() - x[k]).abs());
        }
    }
    errors
}

fn sine() {
    const SINE: [f64; 9] = [
        1.0,
        -0.16666666666666666,
        0.8333333333333333e-2,
        -0.1984126984126984e-3,
        0.2755731922398589e-5,
        -0.2505210838544172e-7,
        0.1605904383682162e-9,
        -0.7647163731819817e-12,
        0.2811457254345521e-14,
    ];
    const ARCSINE: [f64; 10] = [
        1.0,
        0.16666666666666666,
        0.075,
        0.4464285714285714e-1,
        0.3038194444444444e-1,
        0.2237215909090909e-1,
        0.1735276442307693e-1,
        0.1396484375e-1,
        0.115518008961397e-1,
        0.9761609529194068e-2,
    ];
    let problem = problem(taylor(19), "sin(x)", "x=-0.5..0.5", "1e-12");
    let model = problem.taylor_models().unwrap().remove(0);
    let inverse = inverse(&problem);
    let row = |name: &str, theirs: Option<f64>, ours: f64, digits: usize| {
        vec![
            name.into(),
            theirs.map_or("not listed".into(), |x| format!("{x:.digits$e}")),
            format!("{ours:.digits$e}"),
        ]
    };
    // The model's variable is 2x.
    let ours = |power: usize| model.coefficients()[power] * 2f64.powi(power as i32);
    let rows = (0..10).map(|k| row(&format!("x^{}", 2 * k + 1), SINE.get(k).copied(), ours(2 * k + 1), 15));
    let remainder = row("remainder", Some(1.085e-15), model.remainder().mag(), 2);
    table(
        "Table 1: the sine on [−0.5, 0.5], order 19",
        &["term", "published", "ours"],
        rows.chain([remainder]),
    );

    let odd = inverse.components[0].iter().filter(|term| term.exponents[0] % 2 == 1);
    let rows = odd
        .zip(ARCSINE)
        .map(|(term, theirs)| row(&format!("y^{}", term.exponents[0]), Some(theirs), term.coefficient, 15));
    let bounds = [
        row("domain, ±", Some(0.5210953), size(&inverse.domain), 3),
        row("remainder", Some(7.707e-9), size(&inverse.remainder), 2),
        row("error at the ends", None, errors_at_corners(&problem, &inverse)[0], 2),
    ];
    table("Table 2: its left inverse", &["term", "published", "ours"], rows.chain(bounds));
}

fn exponential_inverse() {
    let problem = six_exponentials(taylor(8), 0.01);
    let inverse = inverse(&problem);
    let published = [4.19e-12, 2.79e-12, 2.79e-12, 1.40e-12, 1.40e-12, 1.40e-12];
    let errors = errors_at_corners(&problem, &inverse);
    let row = |k: usize| {
        let numbers = [published[k], inverse.remainder[k].mag(), errors[k]].map(|x| format!("{x:.2e}"));
        [&[(k + 1).to_string()][..], &numbers].concat()
    };
    let headings = ["component", "published remainder", "ours", "error at the corners"];
    table("Table 3: six exponentials on [−0.01, 0.01]⁶, order 8", &headings, (0..6).map(row));
}

/// The published widths after each step, beside ours.
fn steps(name: &str, published: &[f64], problem: &RealProblem) -> Vec<String> {
    let solution = problem.solve(&Control::new()).traced(&Control::new());
    assert!(solution.is_complete() && solution.points.len() == 1);
    let ours: Vec<_> = solution.steps.iter().map(Cell::diameter).collect();
    let list = |widths: &[f64]| {
        let last: Vec<_> =
            widths[widths.len().saturating_sub(4)..].iter().map(|width| format!("{width:.1e}")).collect();
        format!("{}: {}{}", widths.len(), if widths.len() > 4 { "…, " } else { "" }, last.join(", "))
    };
    let first_step = problem.order().map(|_| {
        let inverse = inverse(problem);
        let error = errors_at_corners(problem, &inverse).into_iter().fold(0.0, f64::max);
        format!("{error:.1e} (bound {:.1e})", size(&inverse.remainder))
    });
    vec![
        name.into(),
        list(published),
        list(&ours),
        solution.tally.boxes().to_string(),
        first_step.unwrap_or_default(),
    ]
}

fn newton_methods() {
    let headings =
        ["method", "published steps: widths", "our steps: widths", "boxes", "error of G on the first box"];
    let trunk = |command| problem(command, "x - sin(x) - 2pi*0.66", "x=3.3..4.3", "1e-14");
    let mut newton = steps("interval Newton", &[3e-15], &trunk(NEWTON));
    newton[1] = "4: …, 3.0e-15".into();
    let rows = [newton, steps("Taylor, order 19", &[9e-15], &trunk(taylor(19)))];
    table("Table 4: the floating trunk on [3.3, 4.3], to 1e-14", &headings, rows);

    let term = |k: u32| {
        format!(
            "{} x^{}/{}",
            ["+", "-"][k as usize % 2],
            2 * k + 1,
            (1..=u128::from(2 * k + 1)).product::<u128>()
        )
    };
    let pi = |command| problem(command, &(0..=12).map(term).collect::<String>(), "x=1.8..4", "1e-12");
    let rows = [
        steps(
            "interval Newton",
            &[1.08, 0.509, 0.246, 0.0797, 0.0182, 8.85e-4, 4.8e-7, 1.1e-14],
            &pi(NEWTON),
        ),
        steps("Taylor, order 25", &[6.1e-14], &pi(taylor(25))),
    ];
    table("Table 5: π from the sine's polynomial on [1.8, 4], to 1e-12", &headings, rows);

    let gauss_seidel = [0.04, 0.04, 0.04, 1.75e-2, 1.94e-3, 1.1e-5, 1.65e-10];
    let mut narrow = steps("Taylor, order 8, ±0.05", &[], &six_exponentials(taylor(8), 0.05));
    narrow[1] = "not run".into();
    let rows = [
        steps("Gauss-Seidel, ±0.02", &gauss_seidel, &six_exponentials(NEWTON, 0.02)),
        steps("Taylor, order 8, ±0.25", &[9.5e-4, 1.2e-14], &six_exponentials(taylor(8), 0.25)),
        narrow,
    ];
    table("Table 6: the root of the six exponentials, to 1e-12", &headings, rows);
}

/// The root is the centre of the box, so one step's enclosure is the remainder itself.
fn slope() {
    let radii = [0.0025, 0.005, 0.01, 0.02, 0.04, 0.08];
    let sizes = radii.map(|radius| size(&inverse(&six_exponentials(taylor(6), radius)).remainder));
    let row = |k: usize| {
        let slope = k.checked_sub(1).map(|before| format!("{:.2}", (sizes[k] / sizes[before]).log2()));
        vec![radii[k].to_string(), format!("{:.2e}", sizes[k]), slope.unwrap_or_default()]
    };
    let headings = ["radius of the box", "radius after one step", "slope from the row above (published: 7)"];
    table("Figure 6: one step of order 6", &headings, (0..radii.len()).map(row));
}
