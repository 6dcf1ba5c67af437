//! Random formulas, printed as each language prints them, must be read with the value that they had.

use proptest::prelude::*;

use super::{expanded, family, number, real_map};
use crate::formula::{Expr, Form, Function, Node};
use crate::number::samples::seeded;
use crate::number::{Gaussian, Rational};

#[derive(Clone, Debug)]
enum Sample {
    Hundredths(u32),
    /// A place in `Dialect::names`: two variables, then two parameters.
    Name(usize),
    /// i in a polynomial, and π in a real map.
    Constant,
    Negative(Box<Sample>),
    Sum(Box<Sample>, Box<Sample>),
    Difference(Box<Sample>, Box<Sample>),
    Product(Box<Sample>, Box<Sample>),
    Quotient(Box<Sample>, Box<Sample>),
    Power(Box<Sample>, u32),
    /// A place in `FUNCTIONS`.
    Call(usize, Box<Sample>),
}

const FUNCTIONS: [(&str, &str); 13] = [
    ("sqrt", "Sqrt"),
    ("exp", "Exp"),
    ("log", "Log"),
    ("abs", "Abs"),
    ("sin", "Sin"),
    ("cos", "Cos"),
    ("tan", "Tan"),
    ("asin", "ArcSin"),
    ("acos", "ArcCos"),
    ("atan", "ArcTan"),
    ("sinh", "Sinh"),
    ("cosh", "Cosh"),
    ("tanh", "Tanh"),
];
const VALUES: [&str; 4] = ["2/3", "-3/7", "5/4", "1/9"];

/// How a language spells things. In a template, each `§` stands for the next part.
#[derive(Clone, Copy, Debug)]
struct Dialect {
    names: [&'static str; 4],
    /// The imaginary unit and π.
    constants: [&'static str; 2],
    brackets: &'static str,
    minus: &'static str,
    /// Between factors; a second sign is for a right factor that begins with a digit or a bracket.
    times: [&'static str; 2],
    quotient: &'static str,
    power: &'static str,
    /// The second name of `FUNCTIONS` is used if this has square brackets.
    call: &'static str,
    equals: &'static str,
    /// Of one formula in the first name.
    heading: &'static str,
    /// Of two components in the first two names.
    map: &'static str,
    system: &'static str,
}

const PLAIN: Dialect = Dialect {
    names: ["x", "y", "a", "b"],
    constants: ["i", "pi"],
    brackets: "(§)",
    minus: "-",
    times: ["*", "*"],
    quotient: "§/§",
    power: "§^§",
    call: "§(§)",
    equals: " = ",
    heading: "§",
    map: "§, §",
    system: "§, §",
};

const DIALECTS: [Dialect; 8] = [
    PLAIN,
    // Print
    Dialect {
        names: ["x", "y", "λ", "b"],
        constants: ["i", "π"],
        minus: "−",
        times: ["", "×"],
        heading: "f(x) = §.",
        map: "x' = §; y' = §",
        ..PLAIN
    },
    // LaTeX
    Dialect {
        names: ["x_n", "y_{n}", r"\mu", "a_{1}"],
        constants: [r"\mathrm{i}", r"\pi"],
        brackets: r"\left(§\right)",
        times: [r"\,", r" \cdot "],
        quotient: r"\frac{§}{§}",
        power: "§^{§}",
        call: r"\operatorname{§}\left(§\right)",
        equals: " &= ",
        heading: "$$x_{n+1} = §$$",
        map: r"\begin{aligned} x_{n+1} &= § \\ y_{n+1} &= § \end{aligned}",
        system: r"\[\begin{cases} § \\ § \end{cases}\]",
        ..PLAIN
    },
    // Python
    Dialect {
        names: ["x[0]", "x[1]", "rate", "c_re"],
        constants: ["(1j)", "np.pi"],
        power: "§**§",
        call: "np.§(§)",
        equals: " == ",
        heading: "def f(x[0], rate):\n    return §",
        map: "lambda x: [§, §]",
        system: "[§, §]",
        ..PLAIN
    },
    // Julia
    Dialect {
        names: ["u[1]", "u[2]", "p[1]", "θ"],
        constants: ["im", "π"],
        heading: "u[1] -> §",
        map: "f(u, p) = [§, §]",
        ..PLAIN
    },
    // Mathematica
    Dialect {
        constants: ["I", "Pi"],
        names: ["x", "y", r"\[Lambda]", "b"],
        times: [" ", "*"],
        call: "§[§]",
        equals: " == ",
        heading: "g[b_][x_] := §;",
        map: "g[{x_, y_}] := {§, §}",
        system: "§ && §",
        ..PLAIN
    },
    // MATLAB
    Dialect {
        constants: ["(1i)", "pi"],
        times: [".*", ".*"],
        quotient: "§./§",
        power: "§.^§",
        heading: "f = @(x) §;",
        map: "@(x, y) [§; §]",
        system: "F = [§; §]",
        ..PLAIN
    },
    // Maxima
    Dialect { constants: ["%i", "%pi"], heading: "f(x) := §$", map: "F(x, y) := [§, §];", ..PLAIN },
];

fn fill(template: &str, parts: &[&str]) -> String {
    template.split('§').zip(parts.iter().chain([&""])).map(|(fixed, part)| format!("{fixed}{part}")).collect()
}

impl Dialect {
    /// With no more brackets than the usual precedence needs. Levels rise from a sum, 0, to an atom, 4.
    fn print(&self, tree: &Sample, least_level: u8, is_real: bool) -> String {
        let print = |tree, level| self.print(tree, level, is_real);
        let (level, text) = match tree {
            Sample::Hundredths(n) => (4, (f64::from(*n) / 100.0).to_string()),
            Sample::Name(place) => (4, self.names[*place].into()),
            Sample::Constant => (4, self.constants[usize::from(is_real)].into()),
            Sample::Negative(a) => (0, format!("{}{}", self.minus, print(a, 1))),
            Sample::Sum(a, b) => (0, format!("{} + {}", print(a, 0), print(b, 0))),
            Sample::Difference(a, b) => (0, format!("{} {} {}", print(a, 0), self.minus, print(b, 1))),
            Sample::Product(a, b) => {
                let is_implicit = !self.times[0].contains('*');
                let left = print(a, if is_implicit { 2 } else { 1 });
                let right = print(b, 2);
                // A word needs a sign to part it from the next, and a number from what stands before it.
                let is_clear = !right.starts_with(|c: char| c.is_ascii_digit())
                    && (!self.times[0].is_empty() || matches!(**b, Sample::Name(_) | Sample::Sum(..)));
                let runs_on = self.times[0].is_empty() && left.ends_with(['i', 'π']);
                (
                    2 - u8::from(!is_implicit),
                    format!("{left}{}{right}", self.times[usize::from(!is_clear || runs_on)]),
                )
            }
            Sample::Quotient(a, b) => (1, fill(self.quotient, &[&print(a, 1), &print(b, 3)])),
            Sample::Power(a, exponent) => (3, fill(self.power, &[&print(a, 4), &exponent.to_string()])),
            Sample::Call(place, a) => {
                let (usual, capitalised) = FUNCTIONS[*place];
                let name = if self.call.contains('[') { capitalised } else { usual };
                (4, fill(self.call, &[name, &print(a, 0)]))
            }
        };
        if level < least_level { fill(self.brackets, &[&text]) } else { text }
    }

    /// The names as `--set` and `--box` give them.
    fn declared(&self) -> [String; 4] {
        self.names.map(|name| crate::formula::assignment(&format!("{name}=")).unwrap().0)
    }
}

fn trees(is_real: bool) -> impl Strategy<Value = Sample> {
    let leaf = prop_oneof![
        (1..400u32).prop_map(Sample::Hundredths),
        (0..4usize).prop_map(Sample::Name),
        Just(Sample::Constant)
    ];
    let leaf = prop_oneof![leaf, (0..4usize).prop_map(Sample::Name)];
    leaf.prop_recursive(4, 16, 2, move |inner| {
        let operands = (inner.clone().prop_map(Box::new), inner.prop_map(Box::new));
        (0..8, operands, 0..FUNCTIONS.len()).prop_map(move |(choice, (a, b), place)| match choice {
            0 => Sample::Negative(a),
            1 => Sample::Sum(a, b),
            2 => Sample::Difference(a, b),
            3 if is_real => Sample::Quotient(a, b),
            3 => Sample::Quotient(a, Sample::Name(2 + place % 2).into()),
            4 => Sample::Power(a, 2),
            5 if is_real => Sample::Call(place, a),
            _ => Sample::Product(a, b),
        })
    })
}

fn exact_value(tree: &Sample) -> Gaussian {
    match tree {
        Sample::Hundredths(n) => Gaussian::real(Rational::from(*n) / Rational::from(100)),
        Sample::Name(place) => number(VALUES[*place], "0"),
        Sample::Constant => Gaussian::I,
        Sample::Negative(a) => -&exact_value(a),
        Sample::Sum(a, b) => &exact_value(a) + &exact_value(b),
        Sample::Difference(a, b) => &exact_value(a) - &exact_value(b),
        Sample::Product(a, b) => &exact_value(a) * &exact_value(b),
        Sample::Quotient(a, b) => &exact_value(a) * &exact_value(b).recip().unwrap(),
        Sample::Power(a, exponent) => (0..*exponent).fold(Gaussian::ONE, |power, _| &power * &exact_value(a)),
        Sample::Call(..) => unreachable!("a polynomial has no function"),
    }
}

/// A function that tells the functions apart, and is defined everywhere. Values stay exact.
fn stand_in(name: &str, x: &Rational) -> Rational {
    let place = FUNCTIONS.iter().position(|(usual, _)| *usual == name).unwrap();
    (x + Rational::from(place + 2)) / (x.sqr() + Rational::ONE)
}

fn stand_in_for_pi() -> Rational {
    Rational::from(355) / Rational::from(113)
}

fn quotient(a: Rational, b: Rational) -> Option<Rational> {
    (!b.is_zero()).then(|| a / b)
}

fn real_value(tree: &Sample) -> Option<Rational> {
    Some(match tree {
        Sample::Hundredths(_) | Sample::Name(_) => exact_value(tree).re,
        Sample::Constant => stand_in_for_pi(),
        Sample::Negative(a) => -real_value(a)?,
        Sample::Sum(a, b) => real_value(a)? + real_value(b)?,
        Sample::Difference(a, b) => real_value(a)? - real_value(b)?,
        Sample::Product(a, b) => real_value(a)? * real_value(b)?,
        Sample::Quotient(a, b) => quotient(real_value(a)?, real_value(b)?)?,
        Sample::Power(a, exponent) => real_value(a)?.pow(*exponent as isize),
        Sample::Call(place, a) => stand_in(FUNCTIONS[*place].0, &real_value(a)?),
    })
}

fn value_as_read(expr: &Expr, names: &[String; 4]) -> Option<Rational> {
    let value = |operand| value_as_read(operand, names);
    let name_of = |function: &Function| format!("{function:?}").to_lowercase();
    Some(match &expr.node {
        Node::Newton(_) => return None,
        Node::Number(number) => number.re.clone(),
        Node::Name(name) => VALUES[names.iter().position(|known| known == name).unwrap()].parse().unwrap(),
        Node::Pi => stand_in_for_pi(),
        Node::Neg(a) => -value(a)?,
        Node::Add(a, b) => value(a)? + value(b)?,
        Node::Sub(a, b) => value(a)? - value(b)?,
        Node::Mul(a, b) => value(a)? * value(b)?,
        Node::Div(a, b) => quotient(value(a)?, value(b)?)?,
        Node::Pow(a, b) => value(a)?.pow(isize::try_from(value(b)?.numerator()).unwrap()),
        Node::Call(function, a) => stand_in(&name_of(function), &value(a)?),
    })
}

/// Reads `text`, and then its reading, and requires the `expected` values of both.
fn check_real(
    dialect: &Dialect,
    text: &str,
    form: Form,
    expected: [Option<Rational>; 2],
) -> Result<(), TestCaseError> {
    let names = dialect.declared();
    // The first parameter is in the box too, so that `asin` is never taken for a product.
    let bounds = format!("{}=0..{},{}=0..1", names[0], names[2], names[1]);
    let values = [(names[2].as_str(), VALUES[2]), (names[3].as_str(), VALUES[3])];
    let mut text = text.to_owned();
    for _ in 0..2 {
        let map = real_map(&text, form, &bounds, &values)
            .map_err(|refusal| TestCaseError::fail(refusal.error.render(&text)))?;
        let read: Vec<_> = map.components.iter().map(|component| value_as_read(component, &names)).collect();
        prop_assert_eq!(&read, &expected, "{}", text);
        text = if form == Form::Map { map.reading.map } else { map.equations };
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn polynomials_keep_their_value(tree in trees(false)) {
        for dialect in DIALECTS {
            let names = dialect.declared();
            let values: Vec<_> = (1..4).map(|place| (names[place].as_str(), VALUES[place])).collect();
            let text = fill(dialect.heading, &[&dialect.print(&tree, 0, false)]);
            let polynomial = expanded(&text, &values).map_err(|error| TestCaseError::fail(error.render(&text)))?;
            prop_assert_eq!(polynomial.at(&number(VALUES[0], "0")), exact_value(&tree), "{}", text);
            let spelled = family(&text, &values).unwrap().reading().map;
            prop_assert_eq!(expanded(&spelled, &values), Ok(polynomial), "{}", spelled);
        }
    }

    #[test]
    fn maps_keep_their_values(first in trees(true), second in trees(true)) {
        for dialect in DIALECTS {
            let text = fill(dialect.map, &[&dialect.print(&first, 0, true), &dialect.print(&second, 0, true)]);
            check_real(&dialect, &text, Form::Map, [real_value(&first), real_value(&second)])?;
        }
    }

    #[test]
    fn equations_keep_both_their_sides(sides in [[trees(true), trees(true)], [trees(true), trees(true)]]) {
        for dialect in DIALECTS {
            let equations = sides.each_ref().map(|pair| pair.each_ref().map(|side| dialect.print(side, 0, true)).join(dialect.equals));
            let differences = sides.each_ref().map(|[left, right]| Some(real_value(left)? - real_value(right)?));
            check_real(&dialect, &fill(dialect.system, &[&equations[0], &equations[1]]), Form::Equations, differences)?;
        }
    }
}
