//! The values that new parameters start with.

use crate::formula::{self, Expr, Node, same_name};

/// What may end a heading.
const HEADING_ENDS: [char; 5] = ['=', '↦', '→', '>', ':'];

/// Each name of the formula with the value that it has among `known`, or else a default.
pub fn with_values(formula: &str, names: &[String], known: &[(String, String)]) -> Vec<(String, String)> {
    let valued = |name: &String| match known.iter().find(|(known, _)| same_name(known, name)) {
        Some(parameter) => parameter.clone(),
        None if is_exponent(name, formula) => (name.clone(), "2".to_owned()),
        None => (name.clone(), "0.5".to_owned()),
    };
    names.iter().map(valued).collect()
}

/// Whether the name stands in an exponent. Of a text that is not one expression, the pieces are tried.
fn is_exponent(name: &str, text: &str) -> bool {
    let text = text.trim().trim_matches('$');
    let pieces = text.split(HEADING_ENDS).flat_map(|side| std::iter::once(side).chain(side.split(',')));
    pieces.filter_map(|piece| formula::value(piece).ok()).any(|expr| raises_to(&expr, name))
}

fn raises_to(expr: &Expr, name: &str) -> bool {
    if let Node::Pow(_, exponent) = &expr.node
        && exponent.names().iter().any(|(used, _)| same_name(used, name))
    {
        return true;
    }
    expr.operands().any(|operand| raises_to(operand, name))
}

#[test]
fn an_exponent_starts_at_a_whole_number() {
    let names = ["d", "c"].map(String::from);
    for formula in [
        "z^d + c",
        "c^2 + z^(d + 1)",
        "f(z) := pow(z, d) + c;",
        "z -> z**d + c",
        "$z_{n+1} = z^{d} + c$",
        "newton(z^d - c)",
        "c - x^d + y, x",
    ] {
        let values: Vec<_> = with_values(formula, &names, &[]).into_iter().map(|(_, value)| value).collect();
        assert_eq!(values, ["2", "0.5"], "{formula}");
    }
    let known = [("d".to_owned(), "5".to_owned())];
    assert_eq!(with_values("z^d + c", &names, &known)[0], known[0]);
}
