//! Proofs of invertibility, and models of the inverse.

use super::*;

fn invert(formula: &str, bounds: &str, order: usize) -> Inversion {
    let command = Goal::Roots { method: RootMethod::Taylor, order: Some(order) };
    RealProblem::new(RealRequest::new(command, formula, bounds)).unwrap().invert(&Control::new())
}

#[test]
fn the_inverse_of_the_sine_is_the_arcsine() {
    let inversion = invert("sin(x)", "x=-0.5..0.5", 19);
    let inverse = inversion.inverse.unwrap();
    assert!(inversion.invertible && (2.07e-9..3e-9).contains(&inverse.remainder[0].mag()), "{inverse:?}");
    let last = inverse.components[0].last().unwrap();
    assert!(last.exponents == [19] && (last.coefficient - 0.009761609529194068).abs() < 1e-14);
}

#[test]
fn a_model_reaches_as_far_as_its_series_converges() {
    for (formula, bounds, error) in [("log(x)", "x=0.5..4", 1e-4), ("sqrt(x)", "x=0.5..4", 1e-2)] {
        let inversion = invert(formula, bounds, 20);
        assert!(
            inversion.is_complete() && inversion.inverse.unwrap().remainder[0].mag() < error,
            "{formula}"
        );
    }
}

#[test]
fn a_model_that_says_no_more_than_the_box_is_useless() {
    for (formula, bounds, advice) in [
        ("exp(x)", "x=-5..5", "smaller box"),
        ("x, exp(y)", "x=-1e30..1e30,y=-5..5", "for y"),
        ("exp(x)", "x=1..1+1e-17", "wider one"),
    ] {
        let inversion = invert(formula, bounds, 10);
        let statement = inversion.statement();
        assert!(inversion.invertible && inversion.inverse.is_some() && !inversion.is_complete());
        assert!(statement.contains("useless") && statement.contains(advice), "{statement}");
    }
    assert!(invert("exp(x)", "x=-0.5..0.5", 10).is_complete());
}

/// Encloses G(f(x)) − x.
fn error_at(inversion: &Inversion, point: &[f64]) -> Cell {
    let point: Cell = point.iter().copied().map(Interval::point).collect();
    let inverse = inversion.inverse.as_ref().unwrap();
    let image = inversion.problem.system.evaluate(&point).unwrap().image().clone();
    assert!(image.meets(&inverse.domain));
    let value = |term: &InverseTerm| {
        let power = |k: usize| (image[k] - Interval::point(inverse.origin[k])).powi(term.exponents[k].into());
        (0..point.len()).fold(Interval::point(term.coefficient), |product, k| product * power(k))
    };
    let back: Cell = inverse.components.iter().map(|terms| matrix::sum(terms.iter().map(value))).collect();
    back.zip(&point, |back, x| back - x)
}

#[test]
fn pieces_bound_the_error_where_one_model_of_the_map_cannot() {
    for (formula, bounds, order) in [
        ("tan(x)", "x=-0.8..0.8", 10),
        ("atan(x)", "x=-2..2", 8),
        ("atan(x)", "x=-2..2", 25),
        ("asin(x)", "x=-0.9..0.9", 8),
        ("acos(x)", "x=-0.5..0.9", 8),
        ("tanh(x)", "x=-1..1", 25),
        ("x + atan(x)", "x=-1..1", 9),
        ("atan(x), y + x/4", "x=-2..2,y=-2..2", 7),
    ] {
        let inversion = invert(formula, bounds, order);
        assert!(inversion.is_complete(), "{formula}: {}", inversion.statement());
        let remainder = &inversion.inverse.as_ref().unwrap().remainder;
        let mut largest = 0.0f64;
        for step in 0..=100 {
            let along = |side: &Interval| side.hi().min(side.lo() + side.width() * f64::from(step) / 100.0);
            let point: Vec<_> = inversion.problem.root.iter().map(along).collect();
            let error = error_at(&inversion, &point);
            assert!(error.meets(remainder), "{formula} at {point:?}");
            largest = largest.max(error[0].mag());
        }
        assert!(remainder[0].mag() < 2.0 * largest, "{formula}: {remainder:?}, {largest}");
    }
}

#[test]
fn a_smaller_box_is_named_on_which_there_is_a_model() {
    for (formula, bounds, least) in
        [("exp(x)", "x=-5..5", 1.0), ("x^3 + x", "x=-100..100", 0.5), ("x^2", "x=-1..2", 0.2)]
    {
        let statement = invert(formula, bounds, 10).statement();
        let named = statement.split(' ').find(|word| word.starts_with("x=")).expect(&statement);
        let again = invert(formula, named, 10);
        assert!(again.is_complete() && again.problem.root.diameter() > least, "{statement}");
    }
    assert!(invert("x^3", "x=-1..1", 10).statement().contains("Try a smaller box"));
}

#[test]
fn a_box_that_is_named_is_smaller_and_has_a_good_model() {
    let statement = invert("x, y + x^2", "x=1e-320..2e-320,y=0..1", 3).statement();
    assert!(!statement.contains("On the smaller box"), "{statement}");
    // The coefficients of its inverse overflow, all but the first.
    let statement = invert("1e-200exp(x)", "x=-2..2", 25).statement();
    let named = statement.split(' ').find(|word| word.starts_with("x=")).expect(&statement);
    let again = invert("1e-200exp(x)", named, 25);
    assert!(pieces::loss(&again.inverse.unwrap().remainder, &again.problem.root) < 0.1, "{statement}");
}

#[test]
fn only_injective_maps_are_called_invertible() {
    assert!(!invert("x^2", "x=-1..2", 3).invertible);
    assert!(!invert("1/x", "x=-1..2", 3).invertible);
    // Its Jacobian is regular everywhere, yet it wraps round.
    assert!(!invert("exp(x)cos(y), exp(x)sin(y)", "x=0..0.1,y=0..7", 3).invertible);
    assert!(invert("exp(x + y), exp(x - y)", "x=-3..3,y=-3..3", 3).invertible);
    assert!(invert("x/sqrt(1 + x^2)", "x=-3..4", 3).invertible);
}

#[test]
fn a_stopped_inversion_blames_the_stop() {
    let problem = RealProblem::new(RealRequest::new(by(RootMethod::Taylor), "sin(x)", "x=-1..1")).unwrap();
    assert_eq!(
        problem.invert(&stopped()).statement(),
        "Not proved invertible on the box (stopped). No inverse was computed (stopped)"
    );
    assert!(problem.invert(&Control::new()).is_complete());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_left_inverse_undoes_the_map_within_its_remainder(x in 0.9..=1.1f64, y in -0.1..=0.1f64, order in 1..7usize) {
        let inversion = invert("x^2 + sin(y), exp(y) - x/3", "x=0.9..1.1,y=-0.1..0.1", order);
        let remainder = &inversion.inverse.as_ref().unwrap().remainder;
        prop_assert!(error_at(&inversion, &[x, y]).is_within(remainder));
        prop_assert!(remainder.iter().all(|side| side.mag() < 0.25f64.powi(order as i32 + 1)));
    }
}
