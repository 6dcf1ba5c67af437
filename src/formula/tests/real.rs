//! Real maps and systems.

use super::{owned, real_map};
use crate::formula::{Form, Misreading, RealMap, RealTexts, SourceText};

const SQUARE: &str = "x=-1..1,y=-1..1";

/// Over `SQUARE`, with a value for b, and for a if the text may use it.
fn read(text: &str, form: Form) -> Result<RealMap, Misreading> {
    real_map(text, form, "x=-1..a,y=-1..1", &[("a", "1.4"), ("b", "0.3")])
}

fn components(map: &RealMap) -> String {
    map.components.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

#[test]
fn real_maps_are_read_as_people_write_them() {
    for (text, spelled) in [
        ("(x, y) ↦ (1 − ax² + y, bx)", "1 − a·x² + y, b·x"),
        ("x' = xy; y' = x", "x·y, x"),
        ("(x', y') = (y, x)", "y, x"),
        ("x(n+1) = y(n), y(n+1) = -x(n)", "y, −x"),
        ("x -> y, y -> x", "y, x"),
        ("u = x + y, v = x - y", "x + y, x − y"),
        ("X = y, Y = x", "y, x"),
        (r"x_{n+1} &= y_n \\ y_{n+1} &= \sin 2\pi x_n \cos y_n", "y, sin(2·π·x)·cos(y)"),
        (r"F(x, y) = \begin{pmatrix} y \\ \left| x \right| \end{pmatrix}", "y, abs(x)"),
        ("lambda x, y: [np.sin(x), math.pi*np.arctan(y)]", "sin(x), π·atan(y)"),
        ("{Sin[x]^2, ArcTan[y] E^-x}", "sin(x)², atan(y)·exp(−x)"),
        ("g[{x_, y_}] := {Sqrt[2] x, ArcCos[y]}", "sqrt(2)·x, acos(y)"),
        ("g[a_, b_][{x_, y_}] = {Sinh[x], Abs[y]}", "sinh(x), abs(y)"),
        ("[2*%pi*x, %e^y]", "2·π·x, exp(y)"),
        (r"sin²x, e^{-x^2} + \sqrt{y} + ln y", "sin(x)², exp(−x²) + sqrt(y) + log(y)"),
        ("1 - a|x| + y, ||x| - 2*|y||", "1 − a·abs(x) + y, abs(abs(x) − 2·abs(y))"),
        (r"\left|2\left|x\right|-1\right|, \lvert 2\lvert y\rvert\rvert", "abs(2·abs(x) − 1), abs(2·abs(y))"),
        ("x|x| + 2|y|, |x||y|", "x·abs(x) + 2·abs(y), abs(x)·abs(y)"),
        (r"\log{\left(x \right)}^{2}, y", "log(x)², y"),
        ("tanh x, cosh(y) asin x", "tanh(x), cosh(y)·asin(x)"),
        ("x^2,0.3x", "x², 0.3·x"),
        ("x - 2y, -sin x * y", "x − 2·y, −sin(x)·y"),
    ] {
        let map = read(text, Form::Map).unwrap_or_else(|refusal| panic!("{}", refusal.error.render(text)));
        assert_eq!(components(&map), spelled, "{text}");
    }
    let odd_names = real_map("x_1 I + i2θ", Form::Map, "x1=0..1", &[("I", "1"), ("i2", "2"), ("theta", "3")]);
    assert_eq!(components(&odd_names.unwrap()), "x₁·I + i₂·θ");
}

#[test]
fn the_left_side_of_an_equation_is_never_taken_for_a_heading() {
    for (text, equations) in [
        ("x^2 + y^2 = 4, xy = 1", "x² + y² = 4, x·y = 1"),
        ("xy = 1, x = cos y", "x·y = 1, x = cos(y)"),
        ("pi = 4 atan(x), sinx = y/2", "π = 4·atan(x), sin(x) = y/2"),
        ("a = x^2, by = 1", "a = x², b·y = 1"),
        ("a(x) = 1, xy(x) = 2", "a·x = 1, x·y·x = 2"),
        ("pi(x) = 1, sin(y) = x", "π·x = 1, sin(y) = x"),
        ("x == 1 && y == 2", "x = 1, y = 2"),
        ("f(x, y) = x + y = 1, g(x, y) = x - y", "x + y = 1, x − y = 0"),
        ("F = [x - 1, y]", "x − 1 = 0, y = 0"),
        ("F = @(x, y) [x - 1; y]", "x − 1 = 0, y = 0"),
        ("first: x = 1, second: y = x", "x = 1, y = x"),
        ("x' = y, y' = -x", "y = 0, −x = 0"),
    ] {
        let map =
            read(text, Form::Equations).unwrap_or_else(|refusal| panic!("{}", refusal.error.render(text)));
        assert_eq!(map.equations, equations, "{text}");
    }
    assert_eq!(
        components(&read("x = cos(y), xy = 1 - y", Form::Equations).unwrap()),
        "x − cos(y), x·y − 1 + y"
    );
}

#[test]
fn refusals_name_the_cause() {
    use Form::{Equations, Map};
    for (text, form, cause) in [
        ("x - 0,75, y", Map, "decimal"),
        ("y' = x, x' = y", Map, "order"),
        ("(y', x') = (x, y)", Map, "order"),
        ("(y, x) -> (x, y)", Map, "order"),
        ("y -> x, x -> y + 1", Map, "order"),
        ("Y = x, X = y + 1", Map, "order"),
        ("y_new = x, x_new = y + 1", Map, "order"),
        ("f2 = x, f1 = y + 1", Map, "order"),
        ("x => 1, y", Equations, "heading"),
        ("x, g(x, y) = 0", Equations, "heading"),
        ("x = cos(x), y", Map, "equation"),
        ("x, xy = 1", Map, "equation"),
        ("x, pi = y", Map, "equation"),
        ("c = x^2, y", Equations, "--set c="),
        ("x, c = y = 1", Equations, "equation"),
        ("k(x) = 1, y", Equations, "k*x"),
        ("x, k(x) = x + y", Equations, "k*x"),
        ("xy: x - 1, y", Equations, "meaning"),
        ("erfc(x) = x, y", Equations, "not a supported function"),
        ("hypot(x,y) = x + 1, y = x", Equations, "not a supported function"),
        ("Gamma[x] == x, y", Equations, "not a supported function"),
        ("np.expm1(x) == 2*x, y", Equations, "not a supported function"),
        ("J_0(x) = x/2, y", Equations, "not a supported function"),
        ("|2|x| - 1|, y", Map, "two ways"),
        (r"\cos\pi|x|, y", Map, "ambiguous"),
        (r"\sin 2 sqrt(x), y", Map, "ambiguous"),
        ("x.^(2).^3, y", Map, "MATLAB"),
        ("x.^-2.^3, y", Map, "MATLAB"),
        ("(x + 1)//2, y", Map, "rounds down"),
        ("x**3//2, y", Map, "rounds down"),
        (r"x - 1 / 2 \pi, y", Map, "ambiguous"),
        (r"\sin{x}^{2}, y", Map, "ambiguous"),
        ("y, x + 0.25 [3]", Map, "number"),
        ("x + 1↵y + 1, x", Map, "ambiguous"),
        ("x + 1!=0, y", Equations, "inequalit"),
        ("x <= 1, y", Equations, "inequalit"),
        ("0 ~ x - 1, y", Equations, "write ="),
        ("x\" = -x, y", Equations, "prime"),
        ("x[1]^2, y", Map, "index"),
        ("x(1)^2, y", Map, "x[1]"),
        ("x%pi, y", Map, "remainder"),
        (r"2\begin{pmatrix} x \\ y \end{pmatrix}", Map, "comma"),
        ("atan(y, x), y", Map, "one argument"),
        ("asinh x, y", Map, "supported"),
        ("log10(x), y", Map, "supported"),
        ("foo(x), y", Map, "supported"),
        ("sin x/2, y", Map, "ambiguous"),
        ("sin 2*x, y", Map, "ambiguous"),
        (r"\cos a x, y", Map, "ambiguous"),
        (r"\sin\pi\frac{x}{2}, y", Map, "ambiguous"),
        ("√x², y", Map, "ambiguous"),
        ("√xy, y", Map, "ambiguous"),
        ("e^-2x, y", Map, "ambiguous"),
        ("a_n x, a_k y", Map, "count steps"),
        ("x_t = x - x^3, y", Equations, "count steps"),
        ("tan^{-1}(x), y", Map, "ambiguous"),
        ("tan^-1(x), y", Map, "ambiguous"),
        ("sin^b(x), y", Map, "a power as in"),
        ("x + 1 = 0, y", Map, "inversion"),
        ("x = y, y -> x", Map, "equation"),
        ("|x, y", Map, "comma"),
        ("x,, y", Map, "missing"),
    ] {
        let refusal = read(text, form).expect_err(text);
        assert!(refusal.error.message.contains(cause), "{text}: {refusal}");
    }
    let hidden = real_map("x + asin(y), y", Map, SQUARE, &[("a", "2")]).unwrap_err();
    assert!(hidden.error.message.contains("a*sin"), "{hidden}");
}

#[test]
fn an_index_is_part_of_the_name() {
    let values = [("p[1]", "1.4"), ("p2", "0.3")];
    let henon = real_map("1.0 - p[1]*x[1]^2 + x[[2]], p[2]x_1", Form::Map, "x[1]=-2..2,x[2]=-2..2", &values);
    assert_eq!(henon.unwrap().reading.map, "(x₁, x₂) ↦ (1 − p₁·x₁² + x₂, p₂·x₁)");
}

#[test]
fn an_abbreviation_is_written_out_and_shown_as_typed() {
    let values = [("t", "0.4 - 6/r"), ("r", "1 + x^2 + y^2"), ("u", "9k"), ("k", "0.1")];
    let map = real_map("u x cos t, y", Form::Map, "x=-u..2pi, y=0..1", &values).unwrap();
    assert_eq!(components(&map), "u·x·cos(0.4 − 6/(1 + x² + y²)), y");
    assert_eq!(
        map.reading.to_string(),
        "(x, y) ↦ (u·x·cos(t), y) with k = 0.1, r = 1 + x² + y², t = 0.4 − 6/r, u = 9·k, \
         for x in [−u, 2·π], y in [0, 1]"
    );
    assert!(map.reading.warnings.is_empty());
}

#[test]
fn faults_in_the_box_and_in_values_are_laid_there() {
    let values = [("t", "x + 1")];
    for (bounds, cause, place) in [
        ("x=-Inf..Inf", "finite", "Inf"),
        ("x=0..∞", "finite", "∞"),
        (r"x=0..\infty", "finite", r"\infty"),
        ("x=-oo..0", "finite", "oo"),
        ("x=0..q", "bound", "q"),
        ("x=0..t", "depend", "t"),
        ("x=0..1,x=0..2", "already", "x"),
        ("x=0..1,y1=0..1,y[1]=0..1", "already", "y[1]"),
        ("x=0..1,y", "NAME=A..B", "y"),
        ("x=1", "A..B", "1"),
        (r"x=0..1\tag{,y=1}", "NAME=A..B", r"x=0..1\tag{,y=1}"),
    ] {
        let refusal = real_map("x", Form::Map, bounds, &values).expect_err(bounds);
        assert_eq!(refusal.text, SourceText::Bounds, "{bounds}");
        assert!(refusal.error.message.contains(cause), "{bounds}: {refusal}");
        assert_eq!(&bounds[refusal.error.span.unwrap()], place);
    }
    for values in [&[("a", "b = 2")][..], &[("a", "1,5")], &[("a", "1"), ("a", "2")], &[("a", "NaN")]] {
        assert_eq!(
            real_map("ax", Form::Map, "x=0..1", values).unwrap_err().text,
            SourceText::Value("a".into())
        );
    }
}

#[test]
fn a_draft_does_not_depend_on_what_was_typed_before_it() {
    let values = owned(&[("f", "0.5"), ("e", "0.5"), ("t", "kx")]);
    let parameters = |formula| {
        RealTexts { formula, form: Form::Equations, bounds: "x=0..w", values: &values }
            .parameters_of_draft()
            .unwrap()
    };
    assert_eq!(parameters("f(x) = e^x - 2"), ["w"]);
    assert_eq!(parameters("c = sin t"), ["c", "k", "t", "w"]);
}
