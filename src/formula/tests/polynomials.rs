use num_complex::Complex64;

use super::{expanded, family, number};
use crate::formula::*;
use crate::number::{Gaussian, Rational};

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
        "f(z) := z^2 - 0.12 + 0.75*%i;",
        "g[c_][x_] = x^2 + c",
        "g[c_][q_] := q^2 + c",
        "c -> q -> q^2 + c",
        "f(c, q) = q^2 + c",
        "z = z^2 + c",
        "c(z) = z^2 + c",
        "`z^2 + c`",
        r"\begin{align*} f(z) &=~z^2 + c \tag{3.1} \end{align*}",
        "f(z[1]) = z[1]^2 + z_1 - z₁ + c + 0 Sqrt[4]",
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
    assert_eq!(expanded("4z(1 - z)", &[]).unwrap().coefficients(), logistic.map(Into::into));
}

#[test]
fn parameters_are_listed_in_order_and_long_names_stay_whole() {
    let family = family("rate*x^3 + bx + λ + lambda + c_re", &[]).unwrap();
    assert_eq!(family.free_parameters(), ["rate", "b", "λ", "c_re"]);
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
        ("2^z", "polynomial", "z"),
        ("1 + sin(z)", "polynomial", "sin(z)"),
        ("conj(z)^2", "polynomial", "conj"),
        (r"\bar z^2", "polynomial", r"\bar"),
        ("z + 1/(2 - 2)", "zero", "(2 - 2)"),
        ("z^2 + exp(-90000)", "out of range", "z^2 + exp(-90000)"),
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
    assert_eq!(expanded(&horner, &[]).unwrap().coefficients(), vec![Gaussian::ONE.into(); 65]);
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
fn values_assignments_and_ranges() {
    assert_eq!(constant("1/(1 + i)"), Ok(number("1/2", "-1/2")));
    assert_eq!(real_constant("1e-300").unwrap() * Rational::from(10).pow(300), Rational::ONE);
    assert!(real_constant("2i").is_err() && constant("c").is_err());
    assert_eq!(assignment(" c = 1+i "), Ok(("c".into(), "1+i".into())));
    assert_eq!(assignment(r"\lambda=2"), Ok(("lambda".into(), "2".into())));
    assert!(assignment("c").is_err() && assignment("2c=1").is_err() && assignment("=1").is_err());
    let [low, high] = range("-1..2.5e-1").unwrap();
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
    let family =
        family("az(1 - z)^2 + b/a - (z - d)/3", &[("a", "1/2 - 2i"), ("b", "3 + i/7"), ("d", "a^2")])
            .unwrap();
    let mut coefficients = vec![Complex64::ONE];
    family.varying("a").unwrap().coefficients(Complex64::new(2.0, 1.0), &mut coefficients);
    let exact =
        expanded("(2 + i)z(1 - z)^2 + (3 + i/7)/(2 + i) - (z - (2 + i)^2)/3", &[]).unwrap().approximate();
    assert_eq!(coefficients.len(), 4);
    assert!(coefficients.iter().zip(exact).all(|(near, exact)| (near - exact).norm() < 1e-14));
    assert!(family.varying("c").is_err());
    assert!(super::family("z^d", &[]).unwrap().varying("d").is_err());
}

#[test]
fn the_parameter_that_varies_takes_no_value() {
    let varied = |name: &str| {
        FamilyText { formula: "z^2 + c".into(), parameters: Vec::new(), vary: Some(name.into()) }.varied()
    };
    assert_eq!(varied(" c"), Ok("c".into()));
    for name in ["c=1", "c=", "2c"] {
        assert!(varied(name).unwrap_err().error.message.contains("not the name"), "{name}");
    }
}

#[test]
fn what_has_two_readings_is_refused() {
    let values = [("a", "2"), ("c", "3"), ("d", "2"), ("e", "5"), ("m", "7")];
    for (text, place) in [
        ("c = z^2 + 1", "c"),
        ("q = z^2 + q", "q"),
        ("az = z^2 + 1", "az"),
        ("pi = z^2", "pi"),
        ("c = 1 z^2 + c", "c"),
        ("z(1)^2 + c", "z(1)"),
        ("z{1}^2 + c", "z{1}"),
        ("z [1]^2 + c", "z [1]"),
        ("z[-1]^2 + c", "z[-1]"),
        ("z^2 + c (3.1)", "c (3.1)"),
        ("z^2 + 1 (2)", "1 (2)"),
        (r"z^2 + c \quad (2)", r"\quad"),
        ("z^2 + 0.1(6)", "0.1(6)"),
        ("$z^2$ $c$", "$"),
        ("z^2 + 1\nz^3", "\n"),
        ("z^2 & c", "&"),
        ("z^2 ~ -1", "~"),
        ("z^2 +- 1", "+-"),
        ("z^2 + z* - 1", "z*"),
        ("z^2 + z//2", "z//"),
        ("z^2 + 1/2//3", "/2//"),
        ("z**2 + 2j**2", "2j**"),
        ("z**2j", "**2j"),
        ("z^dc", "^dc"),
        ("z^-dc", "^-dc"),
        ("z^2 + 2**-1j", "**-1j"),
        ("z^2 + 2^iπ", "^iπ"),
        ("z^2 + 2^i0.5", "^i0.5"),
        ("z^2 + exp i0.5", "i"),
        ("z^2 + √i2", "√i2"),
        ("z^2 + √[3]8", "√[3"),
        (r"z^2 + \sqrt [3]{8}", r"\sqrt [3"),
        (r"z^2 + \sqrt[d + 1]{8}", r"\sqrt[d"),
        ("z² ** 3", "²"),
        ("@(z) z.^2.^3", ".^2.^"),
        (r"z^2 + 2\frac{1}{2}", r"2\frac{1}{2}"),
        ("z^2 + 0⋅75", "0⋅75"),
        ("z^2 + 0.5_8", "0.5_8"),
        ("z^2 + 2e-1", "2e-1"),
        ("z^2 + im", "im"),
        ("z^2 + a_n z + a_k", "a_k"),
        ("z_n^2 + z", "z"),
    ] {
        let error = expanded(text, &values).expect_err(text);
        assert!(error.is_ambiguous, "{text}: {error}");
        assert_eq!(&text[error.span.unwrap()], place, "{text}");
    }
}

#[test]
fn no_part_of_a_text_is_dropped() {
    for (text, cause) in [
        ("f'(z) = 2z", "next step"),
        (r"z^2 \tag 1 + 2", "braces"),
        (r"\begin{alignat}{2} z^2 \end{alignat}", "environment"),
        ("(%i1) z^2", "%i"),
        ("#^2 + z &", "'#'"),
        (r"z^2 + \varpi", "not understood"),
        ("z^2 + Inf", "finite"),
        ("z^2 + |z|", "not a polynomial"),
    ] {
        let error = expanded(text, &[]).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
    }
    // With a value for n, these are products.
    assert_eq!(expanded("z[n]", &[("n", "3")]), expanded("3z", &[]));
    assert!(expanded("z(n+1) = z^2", &[("n", "3")]).unwrap_err().message.contains("equation"));
    assert!(expanded("λz", &[("λ", "1"), ("lambda", "2")]).unwrap_err().message.contains("twice"));
}

#[test]
fn a_value_may_abbreviate_an_expression() {
    let values = [("w", "z^2 + b"), ("b", "2c"), ("c", "0^1.5 - |3 + 4i|")];
    assert_eq!(expanded("w^2 + c", &values), expanded("(z^2 - 10)^2 - 5", &[]));
    assert_eq!(family("w^2 + c", &values).unwrap().free_parameters(), ["c"]);
    for (values, culprit, cause) in [
        (&[("a", "b + 1"), ("b", "2a")][..], "a", "itself"),
        (&[("a", "a")], "a", "itself"),
        (&[("a", "1 + q")], "a", "q is no variable"),
        (&[("a", "2b"), ("b", "1/0")], "b", "zero"),
    ] {
        let refusal = family("z^2 + a", values).unwrap().map().unwrap_err();
        assert_eq!(refusal.text, SourceText::Value(culprit.into()));
        assert!(refusal.error.message.contains(cause), "{refusal}");
    }
    let doubling: Vec<_> = (0..100).map(|k| (format!("a{k}"), format!("a{0} + a{0}", k + 1))).collect();
    let doubling = [doubling, vec![("a100".into(), "z".into())]].concat();
    assert!(Family::read("a0", &doubling).unwrap().map().unwrap_err().error.message.contains("limit"));
}

#[test]
fn the_reading_has_one_spelling_and_tells_what_has_no_effect() {
    let reading = |text, values| family(text, values).unwrap().reading();
    for text in ["$$f(z) = z^{2} + (-0.120 + .75i)$$", "z**2 - 12e-2 + 0.75*%i;", "z ↦ z² − 0.12 + 0.75i"]
    {
        assert_eq!(reading(text, &[]).to_string(), "z ↦ z² − 0.12 + 0.75i");
    }
    assert_eq!(reading("-x^-2 (-2)^3/3/q*1e-300 - ⅓*2", &[]).map, "x ↦ −x⁻²·(−2)³×1e-300/(3·q) − (1/3)×2");
    assert_eq!(reading("1/2 lambda z + a_{1}", &[]).map, "z ↦ λ·z/2 + a₁");
    let wasteful = reading("λz(1-z)", &[("λ", "1"), ("d", "2"), ("z", "0"), ("λ", "$3$")]);
    assert_eq!(wasteful.to_string(), "z ↦ λ·z·(1 − z) with λ = 3");
    let warned = ["λ is set more than once", "d has a value, but", "z is the variable"];
    assert_eq!(wasteful.warnings.len(), warned.len());
    assert!(wasteful.warnings.iter().zip(warned).all(|(warning, start)| warning.starts_with(start)));
}

#[test]
fn a_draft_does_not_depend_on_what_was_typed_before_it() {
    let parameters = |text, stale: &[&str]| {
        let values: Vec<_> = stale.iter().map(|&name| (name.to_owned(), "0.5".to_owned())).collect();
        Family::parameters_of_draft(text, &values).unwrap()
    };
    assert_eq!(parameters("w^2 + c", &["w", "c"]), ["c"]);
    assert_eq!(parameters("q = z^2 + c", &["q"]), ["c"]);
    assert_eq!(parameters("z^2 + cr", &["cr"]), ["cr"]);
}
