use std::sync::Arc;

use proptest::prelude::*;

use super::{Monomials, Taylor};
use crate::number::elementary::tests::{FUNCTIONS, holds, reference};
use crate::number::exact::exactly;
use crate::number::samples::seeded;
use crate::number::{Elementary, Interval, Rational};

/// The polynomial at a point, exactly.
fn value(model: &Taylor, t: &[Rational]) -> Rational {
    let term = |(index, &c): (usize, &f64)| {
        let powers = model.monomials.exponents(index).iter().zip(t);
        powers.fold(exactly(c), |product, (&power, t)| product * t.pow(power.into()))
    };
    model.coefficients.iter().enumerate().map(term).fold(Rational::ZERO, |sum, term| sum + term)
}

fn assert_holds(model: &Taylor, t: &[Rational], truth: &Rational) {
    assert!(holds(model.remainder, &(truth - value(model, t))), "{:?}", model.remainder);
    assert!(holds(model.range(), truth) && holds(model.sharp_range(), truth));
    assert!(holds(model.at(&t.iter().map(Interval::enclosing).collect::<Vec<_>>()), truth));
}

/// Two dense polynomials whose terms of degree k have size up to `decay`^k, and a point, often a corner.
fn operands(decay: f64) -> impl Strategy<Value = ([Taylor; 2], Vec<Rational>)> {
    (1..=3usize, 1..=5usize).prop_flat_map(move |(variables, order)| {
        let monomials = Arc::new(Monomials::new(variables, order));
        let terms = || prop::collection::vec(-1.0..1.0f64, monomials.count_to(order));
        let point =
            prop::collection::vec((-2.0..2.0f64).prop_map(|t| exactly(t.clamp(-1.0, 1.0))), variables);
        let polynomials = [terms(), terms()];
        let model = move |terms: Vec<f64>| {
            let scaled =
                terms.iter().enumerate().map(|(index, c)| c * decay.powi(monomials.degree(index) as i32));
            Taylor::polynomial(&monomials, scaled.collect())
        };
        (polynomials.prop_map(move |pair| pair.map(&model)), point)
    })
}

#[test]
fn the_table_multiplies_monomials() {
    let monomials = Monomials::new(4, 5);
    assert_eq!(monomials.count_to(5) as f64, Monomials::count(4, 5));
    for i in 0..monomials.count_to(5) {
        assert_eq!(monomials.products(i).len(), monomials.count_to(5 - monomials.degree(i)));
        for (j, &k) in monomials.products(i).iter().enumerate() {
            let sum: Vec<_> =
                monomials.exponents(i).iter().zip(monomials.exponents(j)).map(|(a, b)| a + b).collect();
            assert_eq!(monomials.exponents(k as usize), sum);
        }
    }
}

#[test]
fn remainders_fall_with_the_order_of_the_model() {
    let monomials = Arc::new(Monomials::new(1, 5));
    for function in FUNCTIONS {
        let error =
            |radius| Taylor::variable(&monomials, 0, 0.7, radius).apply(function).unwrap().remainder.mag();
        if matches!(function, Elementary::Abs | Elementary::Sign) {
            assert!(error(0.04) < 1e-15, "{function:?} is linear there");
            continue;
        }
        // It falls faster where the sixth derivative is near zero, as that of tanh is here.
        let slope = (error(0.04) / error(0.02)).log2();
        assert!(slope > 5.5 && error(0.02) < 1e-8, "{function:?}: {slope}, {}", error(0.02));
    }
}

#[test]
fn a_remainder_that_is_bounded_at_the_ends_holds_between_them() {
    for order in [1, 2, 7, 20] {
        let monomials = Arc::new(Monomials::new(1, order));
        for function in [Elementary::Recip, Elementary::Log, Elementary::Sqrt, Elementary::Exp] {
            let model = Taylor::variable(&monomials, 0, 2.25, 1.75).apply(function).unwrap();
            for t in (-8..=8).map(|eighths| f64::from(eighths) / 8.0) {
                let truth = Interval::point(2.25 + 1.75 * t).apply(function).unwrap();
                assert!(truth.intersect(model.at(&[Interval::point(t)])).is_some(), "{function:?} at {t}");
            }
        }
    }
}

#[test]
fn huge_and_tiny_arguments_keep_their_accuracy() {
    let monomials = Arc::new(Monomials::new(1, 20));
    for (function, centre, radius) in [
        (Elementary::Sin, 1e15, 0.25),
        (Elementary::Log, 1e200, 1e198),
        (Elementary::Recip, 1e-100, 1e-102),
        (Elementary::Sinh, 1e-100, 1e-101),
        (Elementary::Cosh, -700.0, 0.5),
        (Elementary::Tanh, 1e200, 1e199),
        (Elementary::Tanh, 0.5, 0.125),
        (Elementary::Asin, -1e-100, 1e-101),
        (Elementary::Acos, -0.875, 0.015625),
    ] {
        let model = Taylor::variable(&monomials, 0, centre, radius).apply(function).unwrap();
        assert_holds(
            &model,
            &[Rational::ONE],
            &reference(function, &(exactly(centre) + exactly(radius))).unwrap(),
        );
        assert!(model.remainder.mag() < 1e-14 * model.range().mag(), "{function:?}");
    }
}

#[test]
fn poles_and_overflow_prove_nothing() {
    let x = Taylor::variable(&Arc::new(Monomials::new(1, 4)), 0, 0.5, 1.0);
    assert!(x.apply(Elementary::Recip).is_none() && x.apply(Elementary::Sqrt).is_none());
    assert!(x.apply(Elementary::Abs).is_none() && x.apply(Elementary::Asin).is_none());
    let huge = x.scaled(Interval::point(1e300));
    let square = huge.times(&huge);
    assert_eq!(square.plus(&square.negated()).range(), Interval::ENTIRE);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn arithmetic_encloses(([f, g], t) in operands(0.7), power in -300..300i32) {
        let scale = 10f64.powi(power / 2);
        let a = value(&f, &t) * exactly(scale);
        let b = value(&g, &t);
        let f = f.scaled(Interval::point(scale));
        assert_holds(&f.plus(&g.negated()), &t, &(&a - &b));
        assert_holds(&f.times(&g).times(&f.truncated(1)), &t, &(&a * &b * &a));
    }

    #[test]
    fn products_within_the_order_lose_only_rounding(([f, g], t) in operands(1.0)) {
        let order = f.monomials.order();
        let low = |model: &Taylor, order| Taylor::polynomial(&f.monomials, model.truncated(order).coefficients);
        let g = low(&g, order - order / 2);
        let f = low(&f, order / 2);
        let product = f.times(&g);
        assert_holds(&product, &t, &(value(&f, &t) * value(&g, &t)));
        prop_assert!(product.remainder.mag() < 1e-12);
    }

    #[test]
    fn functions_enclose(([f, g], t) in operands(0.1), shift in -3.0..3.0f64) {
        let argument = f.times(&g).shifted(Interval::point(shift));
        let x = value(&f, &t) * value(&g, &t) + exactly(shift);
        for function in FUNCTIONS {
            let Some(model) = argument.apply(function) else {
                prop_assert!(!function.is_smooth_on(argument.range()));
                continue;
            };
            assert_holds(&model, &t, &reference(function, &x).unwrap());
            prop_assert!(model.remainder.width() <= argument.range().apply(function).unwrap().width() * 1.01);
        }
    }

    #[test]
    fn composition_encloses(([f, g], t) in operands(0.5)) {
        let arguments: Vec<_> = (0..t.len()).map(|k| g.scaled(Interval::point(1.0 / (k + 1) as f64))).collect();
        let inner: Vec<_> = (0..t.len()).map(|k| value(&g, &t) * exactly(1.0 / (k + 1) as f64)).collect();
        assert_holds(&f.of(&arguments, f.monomials.order(), &|| false).unwrap(), &t, &value(&f, &inner));
        prop_assert!(f.of(&arguments, 1, &|| true).is_none());
    }
}
