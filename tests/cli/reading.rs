//! How the program says that it read its input.

use super::run;

#[test]
fn every_table_begins_with_the_reading() {
    for (arguments, reading) in [
        (&["solve", "$$f(z) = z^{2} + c$$", "--set", "c=-1"][..], "z ↦ z² + c with c = −1"),
        (
            &["fixed", "1 - p[1]*x[1]^2", "--set", "p[1]=1.4", "--box", "x[1]=-2..2"],
            "x₁ ↦ 1 − p₁·x₁² with p₁ = 1.4, for x₁ in [−2, 2]",
        ),
        (&["roots", "sinx = x/2", "--box", "x=1..3"], "sin(x) = x/2, for x in [1, 3]"),
        (&["invert", "sin x", "--box", "x=0..0.5"], "x ↦ sin(x), for x in [0, 0.5]"),
    ] {
        let (status, table, message) = run(arguments);
        assert_eq!((status, message.as_str()), (0, ""));
        assert_eq!(table.lines().next().unwrap(), format!("Read as: {reading}"));
    }
}

#[test]
fn a_word_on_the_left_of_an_equation_is_no_heading() {
    let (status, table, _) = run(&["roots", "x^2 + y^2 = 4, xy = 1", "--box", "x=-3..3,y=-3..3"]);
    assert!(status == 0 && table.contains("Proved: exactly 4 roots"), "{table}");
    let (status, _, message) = run(&["invert", "y = x^3", "--box", "x=1..2"]);
    assert!(status == 2 && message.contains("ambiguous"), "{message}");
}

#[test]
fn a_value_that_has_no_effect_gets_a_warning() {
    for (arguments, warning) in [
        (&["solve", "z^2 + 1", "--set", "c=2"][..], "c has a value, but the formula does not use it"),
        (&["solve", "z^2 + c", "--set", "c=2", "--set", "c=3"], "c is set more than once"),
        (&["roots", "x", "--box", "x=-1..1", "--set", "a=2"], "a has a value"),
    ] {
        let (status, _, message) = run(arguments);
        assert!(status == 0 && message.starts_with(&format!("warning: {warning}")), "{message}");
    }
}

#[test]
fn an_infinite_bound_is_called_a_bound() {
    let (status, _, message) = run(&["roots", "x - 1", "--box", "x=-Inf..Inf"]);
    assert!(status == 2 && message.contains("bound") && !message.contains("name"), "{message}");
}

#[test]
fn a_report_whose_formula_is_ambiguous_is_re_proved_from_its_coefficients() {
    let (_, report, _) = run(&["solve", "2z^2", "--format", "json"]);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("report.json");
    std::fs::write(&path, report.replace("2z^2", "z(2)z")).unwrap();
    let (status, text, message) = run(&["verify", path.to_str().unwrap()]);
    assert_eq!(status, 0, "{message}");
    let (proved, unproved) = text.split_once("Not re-proved").unwrap();
    assert!(
        proved.contains("nothing is missing")
            && !proved.contains("formula")
            && unproved.contains("ambiguous")
    );
}
