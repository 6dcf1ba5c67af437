//! The one spelling in which we say how a text was read. It reads back as the same formula.

use std::fmt::{self, Display, Formatter};

use dashu_base::Abs;
use dashu_int::UBig;

use super::characters::raised;
use super::words::canonical;
use super::{Expr, Function, Node};
use crate::number::{Gaussian, Rational};

/// How the texts of a request were read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    /// Such as `z ↦ z² + c`.
    pub map: String,
    /// Those that it uses, such as `c = −0.12 + 0.75i`.
    pub values: Vec<String>,
    /// The box or the region, such as `x in [−2, 2], y in [0, 2·π]`. Empty for the whole plane.
    pub ranges: String,
    /// What was asked and has no effect, or an unexpected one.
    pub warnings: Vec<String>,
}

impl Reading {
    pub fn set_ranges<'a>(&mut self, ranges: impl IntoIterator<Item = (&'a str, &'a [Expr; 2])>) {
        let sides =
            ranges.into_iter().map(|(name, [low, high])| format!("{} in [{low}, {high}]", canonical(name)));
        self.ranges = sides.collect::<Vec<_>>().join(", ");
    }

    /// The map with its values.
    pub fn formula(&self) -> String {
        if self.values.is_empty() {
            return self.map.clone();
        }
        format!("{} with {}", self.map, self.values.join(", "))
    }
}

impl Display for Reading {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let link = if self.ranges.is_empty() { "" } else { ", for " };
        write!(f, "{}{link}{}", self.formula(), self.ranges)
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(&spelled(self).signed().text)
    }
}

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

/// An expression, apart from the minus sign that may stand before it.
struct Spelled {
    is_negative: bool,
    text: String,
    binding: Precedence,
}

impl Spelled {
    fn new(text: String, binding: Precedence) -> Self {
        Self { is_negative: false, text, binding }
    }

    /// With its sign in its text.
    fn signed(self) -> Self {
        if !self.is_negative {
            return self;
        }
        Self::new(format!("−{}", self.at_least(Precedence::Quotient)), Precedence::Sum)
    }

    /// The text, in brackets if it binds less tightly than this.
    fn at_least(self, binding: Precedence) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text }
    }
}

fn spelled(expr: &Expr) -> Spelled {
    match &expr.node {
        Node::Number(value) => number(value),
        Node::Pi => Spelled::new("π".into(), Precedence::Atom),
        Node::Name(name) => Spelled::new(canonical(name), Precedence::Atom),
        Node::Call(function, a) => Spelled::new(format!("{}({a})", name_of(*function)), Precedence::Atom),
        Node::Newton(a) => Spelled::new(format!("newton({a})"), Precedence::Atom),
        Node::Neg(a) => {
            let a = spelled(a);
            Spelled { is_negative: !a.is_negative, ..a }
        }
        Node::Add(..) | Node::Sub(..) => sum(expr),
        Node::Mul(..) => product(expr),
        Node::Div(a, b) => {
            let above = spelled(a);
            let below = spelled(b);
            let is_negative = above.is_negative != below.is_negative;
            let text =
                format!("{}/{}", above.at_least(Precedence::Product), below.at_least(Precedence::Power));
            Spelled { is_negative, text, binding: Precedence::Quotient }
        }
        Node::Pow(base, exponent) => power(base, exponent),
    }
}

/// The parser pairs terms off, so they are laid out in a row again.
fn sum(expr: &Expr) -> Spelled {
    let mut text = String::new();
    let mut pending = vec![(false, expr)];
    while let Some((is_negative, term)) = pending.pop() {
        match &term.node {
            Node::Add(a, b) => pending.extend([(is_negative, &**b), (is_negative, &**a)]),
            Node::Sub(a, b) => pending.extend([(!is_negative, &**b), (is_negative, &**a)]),
            Node::Neg(a) => pending.push((!is_negative, a)),
            _ => {
                let term = spelled(term);
                text += match (text.is_empty(), is_negative != term.is_negative) {
                    (true, true) => "−",
                    (true, false) => "",
                    (false, true) => " − ",
                    (false, false) => " + ",
                };
                text += &term.at_least(Precedence::Quotient);
            }
        }
    }
    Spelled::new(text, Precedence::Sum)
}

fn product(expr: &Expr) -> Spelled {
    let mut product = Spelled::new(String::new(), Precedence::Product);
    let mut follows_number = false;
    let mut pending = vec![expr];
    while let Some(factor) = pending.pop() {
        match &factor.node {
            Node::Mul(a, b) => pending.extend([&**b, &**a]),
            Node::Neg(a) => {
                product.is_negative = !product.is_negative;
                pending.push(a);
            }
            // The 1 of `1/2 z`, which the parser has moved away from its 2.
            Node::Number(one) if *one == Gaussian::ONE && product.text.is_empty() && !pending.is_empty() => {}
            node => {
                let factor = spelled(factor);
                product.is_negative ^= factor.is_negative;
                let text = factor.at_least(Precedence::Product);
                let is_number = text.starts_with(|c: char| c.is_ascii_digit());
                product.text += match node {
                    _ if product.text.is_empty() => "",
                    Node::Number(unit) if *unit == Gaussian::I && follows_number => "",
                    // `2·5` is a decimal in older books.
                    _ if is_number => "×",
                    _ => "·",
                };
                product.text += &text;
                follows_number = is_number && matches!(node, Node::Number(_));
            }
        }
    }
    product
}

fn power(base: &Expr, exponent: &Expr) -> Spelled {
    let base = spelled(base).signed().at_least(Precedence::Atom);
    let is_name = matches!(exponent.node, Node::Name(_));
    let exponent = exponent.to_string();
    let digits = exponent.strip_prefix('−').unwrap_or(&exponent);
    let text = if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        base + &exponent.replace('−', "-").chars().filter_map(raised).collect::<String>()
    } else if is_name {
        format!("{base}^{exponent}")
    } else {
        format!("{base}^({exponent})")
    };
    Spelled::new(text, Precedence::Power)
}

/// The parser makes only two kinds of number: i, and fractions that are not negative.
fn number(value: &Gaussian) -> Spelled {
    debug_assert!(*value == Gaussian::I || (value.im.is_zero() && value.re == value.re.clone().abs()));
    if *value == Gaussian::I {
        return Spelled::new("i".into(), Precedence::Atom);
    }
    match decimal(&value.re) {
        Some(text) if text.contains('e') => Spelled::new(text, Precedence::Power),
        Some(text) => Spelled::new(text, Precedence::Atom),
        None => Spelled::new(value.re.to_string(), Precedence::Quotient),
    }
}

/// Every digit of `x`, if they come to an end. Long runs of zeros become an exponent.
fn decimal(x: &Rational) -> Option<String> {
    let mut rest = x.denominator().clone();
    let twos = rest.remove_word(2)?;
    let fives = rest.remove_word(5)?;
    if !rest.is_one() {
        return None;
    }
    let places = twos.max(fives);
    let digits = (x * Rational::from(UBig::from(10u8).pow(places))).to_string();
    let significant = digits.trim_end_matches('0');
    let exponent = digits.len() as isize - 1 - places as isize;
    if !x.is_zero() && (exponent < -4 || digits.len() - significant.len() > 6) {
        let (first, others) = significant.split_at(1);
        let point = if others.is_empty() { "" } else { "." };
        return Some(format!("{first}{point}{others}e{exponent}"));
    }
    let padded = format!("{digits:0>width$}", width = places + 1);
    let (whole, fraction) = padded.split_at(padded.len() - places);
    Some(if fraction.is_empty() { whole.into() } else { format!("{whole}.{fraction}") })
}

fn name_of(function: Function) -> String {
    format!("{function:?}").to_lowercase()
}
