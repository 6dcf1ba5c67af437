use proptest::prelude::*;

use super::{about, apart, down, interval, part, up};
use crate::formula::real_constant;
use crate::number::samples::seeded;
use crate::number::{Interval, Rational, Rect, exactly};
use crate::scene::Target;

/// The exact value of a number as it is shown.
fn read(shown: &str) -> Rational {
    let plain = |character| match "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|raised| raised == character)
    {
        Some(digit) => char::from(b"0123456789-"[digit]),
        None => character,
    };
    let text = match shown.find(|character| plain(character) != character) {
        Some(at) => format!("{}^({})", &shown[..at], shown[at..].chars().map(plain).collect::<String>()),
        None => shown.to_owned(),
    };
    real_constant(&text).unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_shown_bound_is_still_a_bound(x in prop_oneof![proptest::num::f64::NORMAL, (-2000..2000).prop_map(|k| f64::from(k) / 100.0)]) {
        let exact = exactly(x);
        prop_assert!(read(&down(x)) <= exact && exact <= read(&up(x)));
        prop_assert!(read(&up(x)) - read(&down(x)) <= Rational::try_from(0.0101 * x.abs()).unwrap());
        let [small, large] = apart(x, x.next_up()).map(|shown| read(&shown));
        prop_assert!(exact <= small && small < large && large <= Rational::try_from(x.next_up()).unwrap());
    }
}

#[test]
fn numbers_are_set_as_in_print() {
    assert_eq!(
        [down(0.9999), up(0.9999), about(-1.5e-9), about(1e-12), up(f64::NAN)],
        ["0.999", "1", "−1.5×10⁻⁹", "10⁻¹²", "∞"]
    );
    assert_eq!(apart(0.99992, 1.0), ["0.99993", "1"]);
    assert_eq!(interval(Interval::new(-0.1234567, -0.1234123)), "[−0.123457,\u{a0}−0.123412]");
}

#[test]
fn a_part_is_not_printed_wider_than_its_box() {
    let Target::Drawn(Rect { re, im }) = Target::between([[0.6, 1.1], [0.61234, 1.1]]) else { panic!() };
    assert_eq!(part(re, re), "[0.6,\u{a0}1.1]");
    assert_eq!(part(Interval::new(0.61236, 0.9991), im), "[0.61234,\u{a0}1]");
}
