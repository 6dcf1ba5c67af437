use num_complex::Complex64;
use proptest::prelude::*;

use super::*;
use crate::number::samples::seeded;
use crate::number::{Gaussian, Rational};

fn number(re: &str, im: &str) -> Gaussian {
    Gaussian { re: re.parse().unwrap(), im: im.parse().unwrap() }
}

fn strings(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}

fn expanded(text: &str, values: &[(&str, &str)]) -> Result<Polynomial> {
    let values: Vec<_> =
        values.iter().map(|&(name, value)| (name.to_owned(), constant(value).unwrap())).collect();
    let given: Vec<_> = values.iter().map(|(name, _)| name.clone()).collect();
    Family::parse_with(text, &given)?.polynomial(&values)
}

/// The tree in prefix form, without its spans.
fn shape(expr: &Expr) -> String {
    let head = match &expr.node {
        Node::Number(value) => return format!("{}|{}", value.re, value.im),
        Node::Name(name) => return name.clone(),
        Node::Call(function, _) => format!("{function:?}"),
        other => format!("{other:?}").chars().take_while(|c| c.is_alphabetic()).collect(),
    };
    format!("{head}({})", expr.operands().map(shape).collect::<Vec<_>>().join(" "))
}

fn shapes(text: &str) -> Vec<String> {
    let components = parse_components(text, &strings(&["x", "y"]));
    components.unwrap_or_else(|error| panic!("{}", error.render(text))).iter().map(shape).collect()
}

#[test]
fn every_spelling_of_the_rabbit_is_the_rabbit() {
    let rabbit = Polynomial::new(vec![number("-3/25", "3/4"), Gaussian::ZERO, Gaussian::ONE]);
    for text in [
        "z**2 - 0.12 + 0.75j",
        "z² − 0.12 + 0.75i",
        "f(z) = z^2 - 0.12 + 0.75 i",
        "z ↦ z^2 + (-0.12+0.75i)",
        "z -> z*z - .12 + .75*I",
        "Z^2 - 0.12 + 0.75I",
        "x^2 - 0.12 + 0.75im",
        "z^{2} - 1.2E-1 + 3i/4",
        "z·z – 0.12 + i0.75",
        "\u{feff}\u{a0}z^2\u{2009}-\t0.12 +\r\n0.75i ",
        "(z - 1)(z + 1) + 0.88 + 0.75i",
        r"$z_{n+1} = z_n^2 - \frac{3}{25} + \tfrac34\mathrm{i}$.",
        r"\[ f_c\left(z\right) = z \cdot z + \left( -0.12 + 0.75\,i \right), \]",
        r"{\displaystyle f_{c}(z)=z^{2}+c}",
        r"f \colon w \mapsto w^2 + c",
        "zₙ₊₁ = zₙ² + c",
        "z[n+1] = z[n]^2 + c",
        "z(n+1) = z(n)^2 + c",
        "z_n = z_{n-1}^2 + c",
        "f = lambda q: q**2 + complex(-0.12, 0.75)",
        "def f(z, c): return pow(z, 2) + c",
        "f(c, z) = z^2 + c",
        "z -> z^2 - 3//25 + 3//4*im",
        "f[z_] := z^2 - 1.2*^-1 + 3/4 I;",
        "#^2 - 0.12` + 0.75`16 Sqrt[-1] &",
        "@(z) z.^2 + c",
        "𝑧² − 1.2×10⁻¹ + ¾𝑖",
        "w = zz + c",
        "2z^2/2! + c + 0z^64",
    ] {
        assert_eq!(expanded(text, &[("c", "-0.12 + 0.75i")]).map_err(|e| e.render(text)), Ok(rabbit.clone()));
    }
}

#[test]
fn products_and_powers_bind_as_in_print() {
    let values = [("a", "2"), ("b", "3"), ("λ", "5"), ("mu", "7"), ("a_1", "11"), ("cr", "13"), ("e", "17")];
    for (text, plain) in [
        ("-z^2 + 1", "1 - (z*z)"),
        ("4z(1 - z)", "4*z - 4*z*z"),
        ("λz(1 - z)", "5*z - 5*z*z"),
        (r"\lambda z + lambda + \[Mu] + µ", "5*z + 19"),
        ("az^2+bz", "2*z*z + 3*z"),
        ("abz + a1z^2 + a₁ + a_{1}", "6*z + 11*z*z + 22"),
        ("a + bi + cr", "15 + 3*i"),
        ("z^b + 2^3^2 + 2^-1", "z*z*z + 512.5"),
        ("ez^2 + e^2", "17*z*z + 289"),
        ("1 - z - z^2 + z^3 - z^4 - 2", "(z^3) + (-1) + (-z) + (-z^2) + (-z^4)"),
        ("z/2*3/5", "0.3*z"),
        ("1/2 z^2 + 1_000", "0.5*z*z + 1000"),
        ("z^2(z + 1)", "z*z*z + z*z"),
    ] {
        assert_eq!(expanded(text, &values).map_err(|e| e.render(text)), Ok(expanded(plain, &[]).unwrap()));
    }
    let logistic = [Gaussian::ZERO, number("4", "0"), number("-4", "0")];
    assert_eq!(expanded("4z(1 - z)", &[]).unwrap().coefficients(), logistic);
}

#[test]
fn parameters_are_listed_in_order_and_long_names_stay_whole() {
    let family = Family::parse_with("rate*x^3 + bx + λ + lambda + c_re", &[]).unwrap();
    assert_eq!(family.parameters(), ["rate", "b", "λ", "c_re"]);
}

#[test]
fn refusals_name_the_cause_and_point_at_it() {
    for (text, cause, place) in [
        ("z^2 - 0,75", "decimal", ","),
        ("z^2 + (0,75)", "decimal", ","),
        ("z^2 - 0·75", "decimal", "0·75"),
        ("z^2.5", "whole", "2.5"),
        ("z^2 + (1", "bracket", "("),
        ("z^2 + (1]", "bracket", "]"),
        ("z^2 + 1)", "bracket", ")"),
        ("z^2 +", "missing", ""),
        ("z^2 + az", "--set a=", "a"),
        ("z2 + 1", "z^2", "z2"),
        ("z^2 + c, c = 1", "--set", ","),
        ("z^2 0.75", "operator", "0.75"),
        ("z^2 + 3/4i", "ambiguous", "4i"),
        ("z^2 ± 1", "ambiguous", "±"),
        ("z^2 + 1.2.3", "two decimal points", "1.2.3"),
        ("z^2 + 0.33...", "dots", "..."),
        ("z^2 + 1 = 0", "equation", "="),
        ("1/z + z^2", "polynomial", "z"),
        ("z^-1", "polynomial", "z^-1"),
        ("2^z", "polynomial", "z"),
        ("1 + sin(z)", "polynomial", "sin(z)"),
        ("conj(z)^2", "polynomial", "conj"),
        (r"\bar z^2", "polynomial", r"\bar"),
        ("z + 1/(2 - 2)", "zero", "(2 - 2)"),
        ("z^2 + pi", "decimal", "pi"),
        ("z^2 + sqrt(-2)", "such as (0+1.41421356", "sqrt(-2)"),
        (r"z^2 + e^{\pi i (\sqrt5 - 1)} z", "such as (-0.73736887", r"e^{\pi i (\sqrt5 - 1)}"),
        ("z^2 + im(z)", "supported", "im"),
        ("z_{n+1} = z_n^2 + z_{n-1}", "current step", "z_{n-1}"),
        ("z^999999999", "degree", "z^999999999"),
        ("z^40 z^40 - z^40 z^40", "degree", "z^40 z^40"),
        ("z^2 + 1e999999999", "limit", "1e999999999"),
        ("z + 9^9^9", "limit", "9^9^9"),
        ("z + 9^9^9^9", "limit", "9^9^9"),
    ] {
        let error = expanded(text, &[]).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span.unwrap()], place, "{text}");
    }
    assert!(expanded(" ", &[]).unwrap_err().message.contains("empty"));
    assert!(expanded("z + i", &[("i", "2")]).unwrap_err().message.contains("another name"));
}

#[test]
fn huge_input_is_read_or_refused_without_exhausting_the_stack() {
    let sum = vec!["z"; 10_000].join(" + ");
    assert_eq!(expanded(&sum, &[]), expanded("10000z", &[]));
    let horner = format!("{}1{}", "(".repeat(64), ")z + 1".repeat(64));
    assert_eq!(expanded(&horner, &[]).unwrap().coefficients(), vec![Gaussian::ONE; 65]);
    assert_eq!(expanded("(0.1234567890123456z + 0.6543210987654321i)^64", &[]).unwrap().degree(), 64);
    let wide = |level: &str| {
        format!("{}z{}", format!("({level}").repeat(limits::NESTING - 1), ")".repeat(limits::NESTING - 1))
    };
    for text in [
        "(".repeat(50_000),
        "pow(".repeat(40_000),
        "-".repeat(50_000) + "z",
        "z^".repeat(50_000) + "z",
        "sin ".repeat(40_000) + "z",
        r"\frac".repeat(30_000),
        "√".repeat(50_000),
        "z".repeat(50_000),
        "z+".repeat(200_000),
        "1".repeat(2_001),
        wide(&format!("{}{}", "z+".repeat(255), "1*".repeat(255))),
        format!("(1.{}z + 1/3)^64", "234".repeat(600)),
        vec!["(1.23456789z + 1/7)^64"; 2_000].join("+"),
        (0..300).map(|k| format!("a{k}")).collect::<Vec<_>>().join("+"),
    ] {
        let error = expanded(&text, &[]).unwrap_err();
        assert!(error.message.contains("limit"), "{text:.20}: {error}");
        assert!(error.render(&text).len() < 600);
    }
}

#[test]
fn real_maps_are_read_as_people_write_them() {
    for (text, plain) in [
        ("(x, y) ↦ (1 − ax² + y, bx)", "1 - a*x^2 + y, b*x"),
        ("x' = xy; y' = x", "x*y, x"),
        (r"x_{n+1} &= y_n \\ y_{n+1} &= \sin 2\pi x_n \cos y_n", "y, sin(2*pi*x)*cos(y)"),
        ("lambda x, y: [np.sin(x), math.pi*np.arctan(y)]", "sin(x), pi*atan(y)"),
        ("{Sin[x]^2, ArcTan[y] E^-x}", "(sin(x))^2, atan(y)*exp(-x)"),
        (r"sin²x, e^{-x^2} + \sqrt{y} + ln y", "sin(x)^2, exp(-(x^2)) + sqrt(y) + log(y)"),
        ("x^2,0.3x", "x^2, 0.3*x"),
    ] {
        assert_eq!(shapes(text), shapes(plain), "{text}");
    }
    assert_eq!(shapes("x - 2y, -sin x"), ["Sub(x Mul(2|0 y))", "Neg(Sin(x))"]);
    let names = strings(&["x1", "I", "i2", "theta"]);
    assert_eq!(shape(&parse_components("x_1 I + i2θ", &names).unwrap()[0]), "Add(Mul(x1 I) Mul(i2 theta))");
    for (text, cause) in [
        ("x - 0,75, y", "decimal"),
        ("y' = x, x' = y", "order"),
        ("(y, x) -> (x, y)", "order"),
        ("x = cos(x), y", "equation"),
        ("sinh(x), y", "supported"),
        ("log10(x), y", "supported"),
        ("foo(x), y", "supported"),
        ("sin x/2, y", "ambiguous"),
        ("e^-2x, y", "ambiguous"),
        ("tan^{-1}(x), y", "ambiguous"),
        ("x,, y", "missing"),
    ] {
        let error = parse_components(text, &strings(&["x", "y"])).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn an_equation_is_the_difference_of_its_sides() {
    let equations = parse_equations("x = cos(y), sin(x) = 1", &strings(&["x", "y"])).unwrap();
    assert_eq!(equations.iter().map(shape).collect::<Vec<_>>(), shapes("x - cos(y), sin(x) - 1"));
}

#[test]
fn values_assignments_and_ranges() {
    assert_eq!(constant("1/(1 + i)"), Ok(number("1/2", "-1/2")));
    assert_eq!(real_constant("1e-300").unwrap() * Rational::from(10).pow(300), Rational::ONE);
    assert!(real_constant("2i").is_err() && constant("c").is_err());
    assert_eq!(assignment(" c = 1+i "), Ok(("c".into(), "1+i".into())));
    assert_eq!(assignment(r"\lambda=2"), Ok(("lambda".into(), "2".into())));
    assert!(assignment("c").is_err() && assignment("2c=1").is_err() && assignment("=1").is_err());
    let (low, high) = range("-1..2.5e-1").unwrap();
    assert_eq!((low.exact(), high.exact()), (Ok(number("-1", "0")), Ok(number("1/4", "0"))));
    assert!(range("1").is_err() && range("..1").is_err() && range("1...5").is_err());
}

#[test]
fn the_caret_stands_under_the_fault() {
    let rendered = expanded("z² − 0,75", &[]).unwrap_err().render("z² − 0,75");
    assert!(rendered.ends_with("\n  z² − 0,75\n        ^"), "{rendered}");
}

#[test]
fn varying_coefficients_follow_the_exact_ones() {
    let family = Family::parse_with("az(1 - z)^2 + b/a - (z - a^2)/3", &[]).unwrap();
    let values = [("a".to_owned(), number("1/2", "-2")), ("b".to_owned(), number("3", "1/7"))];
    let varying = family.varying("a", &values[1..]).unwrap();
    let mut coefficients = vec![Complex64::ONE];
    varying.coefficients(values[0].1.approximate(), &mut coefficients);
    let exact = family.polynomial(&values).unwrap().approximate();
    assert_eq!(coefficients.len(), 4);
    assert!(coefficients.iter().zip(exact).all(|(near, exact)| (near - exact).norm() < 1e-14));
    assert!(family.varying("c", &values).is_err());
    assert!(Family::parse_with("z^d", &[]).unwrap().varying("d", &[]).is_err());
}

/// A formula, with its value at z = 2/3 + i worked out separately.
fn formula_and_value() -> impl Strategy<Value = (String, Gaussian)> {
    let leaf = prop_oneof![
        Just(("z".to_owned(), number("2/3", "1"))),
        Just(("i".to_owned(), Gaussian::I)),
        (0..999).prop_map(|n| (format!("{n}e-2"), number(&format!("{n}/100"), "0"))),
    ];
    leaf.prop_recursive(3, 24, 5, |inner| {
        (inner.clone(), prop::collection::vec((0..4, inner), 1..4)).prop_map(|((text, first), rest)| {
            let (mut text, mut sum, mut term) = (text, Gaussian::ZERO, first);
            for (operator, (operand, value)) in rest {
                text += &format!("{}({operand})", ["+", "-", "*", ""][operator as usize]);
                (sum, term) = match operator {
                    0 => (&sum + &term, value),
                    1 => (&sum + &term, -&value),
                    _ => (sum, &term * &value),
                };
            }
            (format!("({text})"), &sum + &term)
        })
    })
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn expanding_keeps_the_value((text, value) in formula_and_value()) {
        prop_assert_eq!(expanded(&text, &[]).unwrap().at(&number("2/3", "1")), value);
    }
}
