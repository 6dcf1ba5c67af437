//! The linear relaxation: it keeps every solution, and it spares boxes.

use super::*;

fn cube(variables: std::ops::RangeInclusive<i32>, side: &str) -> String {
    variables.map(|k| format!("x{k}={side}")).collect::<Vec<_>>().join(",")
}

/// Brown's almost linear system in 8 variables, with any last equation.
fn brown(last: &str) -> RealSolution {
    let linear: String =
        (1..8).map(|k| format!("x{k} + x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 - 9, ")).collect();
    roots(&(linear + last), &cube(1..=8, "-1e8..1e8"))
}

#[test]
fn linear_equations_count_in_full_on_a_huge_box() {
    for (last, count) in [("x1*x2*x3*x4*x5*x6*x7*x8 - 1", 2), ("x1*x2*sqrt(x3)*abs(x8) - 1", 3)] {
        let solution = brown(last);
        assert_complete(&solution, count);
        assert!(solution.tally.boxes() < 500, "{last}");
    }
}

#[test]
fn katsuras_system_takes_few_boxes() {
    let equation = |m: i32| {
        let products = (m - 4..=4).map(|k: i32| format!("x{}*x{} + ", k.abs(), (m - k).abs()));
        format!("{} 0 = x{m}, ", products.collect::<String>())
    };
    let formula = (0..4).map(equation).collect::<String>() + "x0 + 2(x1 + x2 + x3 + x4) = 1";
    let solution = roots(&formula, &cube(0..=4, "-1..1"));
    assert_complete(&solution, 12);
    assert!(solution.tally.boxes() < 1000);
}

const TERMS: [&str; 12] = [
    "x",
    "y",
    "z",
    "x^2",
    "x*y",
    "y*z",
    "x*y*z",
    "abs(y)",
    "sqrt(x + 4)",
    "1/(z + 1/3)",
    "sin(x*z)",
    "(y + 4)^1.5",
];

proptest! {
    #![proptest_config(seeded(300))]

    /// The root may lie on a face or at a corner of the box, whose sides differ greatly in length.
    #[test]
    fn a_planted_root_is_kept(
        root in [-32..=32i32, -32..=32i32, -32..=32i32],
        terms in prop::collection::vec((-9..=9i32, prop::sample::select(&TERMS[..])), 9),
        reaches in prop::collection::vec(prop::sample::select(&[0.0, 1e-14, 1e-6, 0.1, 1.0, 5.0, 1e9, 1e200][..]), 6),
        is_fixed: bool,
    ) {
        let root = root.map(|eighths| f64::from(eighths) / 8.0);
        let at_root = |term: &str| {
            let values = ['x', 'y', 'z'].into_iter().zip(root);
            values.fold(term.to_owned(), |text, (name, value)| text.replace(name, &format!("({value})")))
        };
        let component = |(terms, value): (&[(i32, &str)], f64)| {
            let terms = terms.iter().map(|(weight, term)| format!("({weight})*({term} - {}) + ", at_root(term)));
            format!("{}({})", terms.collect::<String>(), if is_fixed { value } else { 0.0 })
        };
        let formula = terms.chunks(3).zip(root).map(component).collect::<Vec<_>>().join(", ");
        let goal = if is_fixed { Goal::Fixed { period: 2 } } else { by(RootMethod::Newton) };
        let problem = RealProblem::new(RealRequest::new(goal, &formula, "x=0..1,y=0..1,z=0..1")).unwrap();
        let side = |(x, reach): (f64, &[f64])| Interval::new(x - reach[0], x + reach[1]);
        let cell: Cell = root.into_iter().zip(reaches.chunks(2)).map(side).collect();
        prop_assert!(problem.system.relax(&cell).is_some_and(|kept| holds(&kept, &root)), "{formula}");
    }
}
