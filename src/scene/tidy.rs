//! Scenes and lessons as people type and paste them, brought to the one form that their readers expect.

use std::borrow::Cow;

use toml::de::{DeTable, DeValue};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

/// The keys whose value is one of a few words.
const CHOICES: &[&str] = &[
    "format", "style", "find", "method", "period", "planes", "timeline", "zoom", "phase", "plot", "panel",
    "compare", "boxes", "shading", "palette", "only", "cell_of",
];
/// The keys whose value may be a number, or a list of numbers.
const NUMBERS: &[&str] = &[
    "version",
    "iterations",
    "orbit",
    "period",
    "preperiod",
    "order",
    "lambda",
    "centre",
    "radius",
    "stretch",
    "sphere",
    "selected",
    "time",
    "level",
    "page",
    "point",
    "box",
    "equipotentials",
    "parameter_equipotentials",
];

/// Outside strings, blanks what text picks up from a web page: spaces that TOML does not know, and the
/// fence around a block of code. Everything else keeps its offset, so errors point into `text`.
pub fn source(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for character in text.chars() {
        if is_foreign_space(character) {
            spaced.extend(std::iter::repeat_n(' ', character.len_utf8()));
        } else {
            spaced.push(character);
        }
    }
    let mut tidied = String::with_capacity(text.len());
    for token in Source::new(&spaced).lex() {
        let span = token.span().start()..token.span().end();
        let is_string = token.kind().encoding().is_some();
        if is_string {
            tidied.push_str(&text[span]);
        } else if token.kind() == TokenKind::Atom && matches!(&spaced[span.clone()], "```" | "```toml") {
            tidied.push_str(&" ".repeat(span.len()));
        } else {
            tidied.push_str(&spaced[span]);
        }
    }
    tidied
}

/// No-break, thin and zero-width spaces, and the like.
fn is_foreign_space(character: char) -> bool {
    (character.is_whitespace() && !character.is_ascii()) || matches!(character, '\u{200b}' | '\u{feff}')
}

/// Puts choices in lower case, and quotes or unquotes numbers. Text is left as it is.
pub fn table(table: &mut DeTable) {
    for (key, value) in table.iter_mut() {
        tidy_value(key.get_ref(), value.get_mut());
    }
}

fn tidy_value(key: &str, value: &mut DeValue) {
    match value {
        // A parameter may have any name, that of a key included.
        DeValue::Table(parameters) if key == "parameters" => {
            parameters.iter_mut().for_each(|(_, value)| quote_exact_number(value.get_mut()));
        }
        DeValue::Table(inner) => {
            // In the parameter plane it counts the critical points, and elsewhere it is one.
            if let Some(critical) = inner.get_mut("critical") {
                let mend = if key == "parameter_plane" { unquote_number } else { quote_exact_number };
                mend(critical.get_mut());
            }
            table(inner);
        }
        DeValue::Array(items) => items.iter_mut().for_each(|item| tidy_value(key, item.get_mut())),
        _ if ["tolerance", "resolution", "value", "angles"].contains(&key) => quote_exact_number(value),
        _ => {
            if NUMBERS.contains(&key) {
                unquote_number(value);
            }
            if CHOICES.contains(&key)
                && let DeValue::String(word) = value
            {
                *word = word.trim().to_lowercase().into();
            }
        }
    }
}

/// Turns `c = 0.1` into `c = "0.1"`, before TOML rounds it to a double.
fn quote_exact_number(value: &mut DeValue) {
    let digits = match value {
        DeValue::Float(number) => number.as_str().to_owned(),
        DeValue::Integer(number) if number.radix() == 10 => number.as_str().to_owned(),
        _ => return,
    };
    *value = DeValue::String(digits.into());
}

/// Turns `period = "3"` into `period = 3`.
fn unquote_number(value: &mut DeValue) {
    if let DeValue::String(Cow::Borrowed(text)) = *value
        && let Ok(parsed) = DeValue::parse(text.trim())
        && matches!(parsed.get_ref(), DeValue::Integer(_) | DeValue::Float(_))
    {
        *value = parsed.into_inner();
    }
}
