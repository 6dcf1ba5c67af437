//! Discs of every precision against exact arithmetic, in one suite.

use std::cmp::Ordering;

use proptest::prelude::*;

use super::exact::exactly;
use super::samples::{double, gaussian, in_unit_disc, is_within, seeded};
use super::{
    Ball, Circular, Disc, DoubleDisc, Gaussian, Magnitude, Rational, Size, decimal_bounds, decimal_disc,
};
use crate::formula::{constant, real_constant};

/// A ball, and an exact point of it.
fn sample() -> impl Strategy<Value = (Ball, Gaussian)> {
    let radius = prop_oneof![Just(0.0), double().prop_map(f64::abs), 0.0..1e-10];
    (double(), double(), radius, in_unit_disc()).prop_map(|(re, im, radius, offset)| {
        let point = &gaussian(re, im) + &(&offset * &gaussian(radius, 0.0));
        (Ball::point(re, im).with_radius(Magnitude::of(radius)), point)
    })
}

/// A disc that has overflowed claims nothing, so it holds everything.
fn holds<E: Circular>(disc: &E, z: &Gaussian) -> bool {
    let claims_hold = disc.lower().magnitude().is_some_and(|lower| lower.exact().sqr() <= z.norm_sqr())
        && disc.upper().magnitude().is_none_or(|upper| z.norm_sqr() <= upper.exact().sqr())
        && disc.real_sign().is_none_or(|sign| z.re.cmp(&Rational::ZERO) == sign)
        && disc.against_unit_circle().is_none_or(|side| z.norm_sqr().cmp(&Rational::ONE) == side);
    claims_hold
        && disc.to_ball().is_none_or(|ball| is_within(z, &ball.exact_centre(), &ball.radius().exact()))
}

fn encloses<E: Circular>((a, x): &(Ball, Gaussian), (b, y): &(Ball, Gaussian), bits: u32) {
    let (a, b) = (E::from_ball(a, bits), E::from_ball(b, bits));
    assert!(holds(&a, x) && holds(&a.to_disc(), x));
    assert!(holds(&a.plus(&b), &(x + y)) && holds(&a.minus(&b), &(x - y)));
    assert!(holds(&a.times(&b), &(x * y)));
    assert!(holds(&a.times(&b).times(&a).minus(&b), &(&(&(x * y) * x) - y)));
    assert!(a.recip().is_none_or(|inverse| holds(&inverse, &x.recip().unwrap())));
    assert!(holds(&a.imaginary_part(), &Gaussian::real(x.im.clone())));
    let outer = b.to_ball().filter(|_| a.is_inside(&b));
    assert!(outer.is_none_or(|outer| is_within(x, &outer.exact_centre(), &outer.radius().exact())));
}

fn is_tight<E: Circular>(parts: [f64; 4], bits: u32) -> bool {
    let [a, b] = [0, 2].map(|at| E::from_ball(&Ball::point(parts[at], parts[at + 1]), bits));
    let allowed = E::Size::above(Magnitude::two_to(5 - i64::from(bits)));
    [a.plus(&b), a.times(&b), a.recip().unwrap()].iter().all(|disc| disc.radius() < disc.upper() * allowed)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn discs_enclose_the_exact_result(a in sample(), b in sample()) {
        encloses::<Disc>(&a, &b, 53);
    }

    #[test]
    fn double_discs_enclose_the_exact_result(a in sample(), b in sample()) {
        // Thirds and sevenths fill the low parts.
        let [a_long, b_long] = [(&a, 3.0), (&b, 7.0)].map(|((_, z), divisor)| {
            let z = z * &gaussian(divisor, 1.0).recip().unwrap();
            (Ball::enclosing(&z, 300), z)
        });
        encloses::<DoubleDisc>(&a, &b, 104);
        encloses::<DoubleDisc>(&a_long, &b_long, 104);
        encloses::<DoubleDisc>(&a_long, &a_long, 104);
    }

    #[test]
    fn balls_enclose_the_exact_result(a in sample(), b in sample(), bits in 20..300u32) {
        encloses::<Ball>(&a, &b, bits);
    }

    #[test]
    fn discs_are_not_uselessly_wide(parts in prop::array::uniform4(0.5..2.0f64)) {
        prop_assert!(is_tight::<Disc>(parts, 53) && is_tight::<DoubleDisc>(parts, 104) && is_tight::<Ball>(parts, 200));
    }

    #[test]
    fn balls_enclose_fractions(re in double(), im in double(), bits in 20..200u32) {
        let z = &gaussian(re, im) * &gaussian(3.0, 7.0).recip().unwrap();
        prop_assert!(holds(&Ball::enclosing(&z, bits), &z));
    }

    #[test]
    fn a_disc_never_misses_a_box_that_shares_a_point((ball, z) in sample()) {
        prop_assert!(!ball.to_disc().misses(&z.enclosure()));
        prop_assert!(!ball.to_disc().is_beyond(z.enclosure().modulus().hi()));
    }

    #[test]
    fn magnitudes_round_as_they_say(x in double(), y in double()) {
        let [a, b] = [x, y].map(|x| Magnitude::of(x.abs()));
        let [x, y] = [x, y].map(|x| exactly(x.abs()));
        prop_assert!(a.exact() == x && a.partial_cmp(&b) == Some(x.cmp(&y)));
        prop_assert!((a + b).exact() >= &x + &y && (a * b).exact() >= &x * &y);
        prop_assert!(a.minus_down(b).exact() <= (&x - &y).max(Rational::ZERO) && a.times_down(b).exact() <= &x * &y);
        prop_assert!(a.over(b).is_none_or(|quotient| quotient.exact() >= x / y));
    }

    #[test]
    fn printed_balls_hold_their_points((ball, z) in sample()) {
        let [lo, hi] = decimal_bounds(&ball.exact_sides()[0]).map(|text| real_constant(&text).unwrap());
        prop_assert!(lo <= z.re && z.re <= hi);
        prop_assume!(!ball.radius().is_zero());
        prop_assert!(hi - lo <= ball.radius().exact() * exactly(2.5));
        let text = decimal_disc(&ball);
        let (centre, radius) = text.split_once(" ± ").unwrap();
        prop_assert!(is_within(&z, &constant(centre).unwrap(), &real_constant(radius).unwrap()), "{text}");
    }
}

#[test]
fn an_overflowed_disc_passes_no_test() {
    let huge = Disc::point(1e200, 1e200);
    for lost in [huge.times(&huge), huge.times(&huge).minus(&huge.times(&huge))] {
        assert!(!lost.excludes_zero() && !lost.is_inside(&lost) && lost.recip().is_none());
        assert!(!lost.misses(&Gaussian::ONE.enclosure()) && lost.real_sign().is_none());
        assert_eq!(lost.against_unit_circle(), None);
    }
}

#[test]
fn repeated_squaring_does_not_wrap_the_exponent() {
    let tiny = (0..200).fold(Ball::point(0.5, 0.25), |z, _| z.times(&z));
    assert!(!tiny.excludes_zero() && !tiny.radius().is_zero());
    assert_eq!(tiny.against_unit_circle(), Some(Ordering::Less));
}
