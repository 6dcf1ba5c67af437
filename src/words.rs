//! Numbers and lists as sentences write them.

use num_complex::Complex64;

/// A number with thousands separated, such as 1,048,576.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// Such as "no box", "one box" or "1,024 boxes".
pub fn count(how_many: u64, noun: &str) -> String {
    format!("{} {}", number(how_many), inflected(noun, how_many.max(1)))
}

/// Such as "a, b and c".
pub fn listed(items: &[String]) -> String {
    match items {
        [] | [_] => items.concat(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    }
}

pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The shortest decimal whose real and imaginary parts are within `slack` of those of `z`.
pub fn short_decimal(z: Complex64, slack: f64) -> String {
    let part = |x: f64| {
        let mut rounded = (0..17).filter_map(|digits| format!("{x:.digits$e}").parse::<f64>().ok());
        if x.abs() <= slack { 0.0 } else { rounded.find(|short| (short - x).abs() <= slack).unwrap_or(x) }
    };
    let text = |x: f64| if (1e-5..1e9).contains(&x.abs()) { x.to_string() } else { format!("{x:e}") };
    match (part(z.re), part(z.im)) {
        (0.0, 0.0) => "0".to_owned(),
        (re, 0.0) => text(re),
        (0.0, im) => format!("{}i", text(im)),
        (re, im) => format!("{} {} {}i", text(re), if im < 0.0 { '-' } else { '+' }, text(im.abs())),
    }
}

/// Such as "no", "one" or "1,024".
pub fn number(count: u64) -> String {
    match count {
        0 => "no".into(),
        1 => "one".into(),
        _ => grouped(count),
    }
}

/// The noun in the form that follows this many.
pub fn inflected(noun: &str, count: u64) -> String {
    match count {
        1 => noun.into(),
        _ if noun.ends_with('x') => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}

pub fn yes_or_no(is_so: bool) -> String {
    if is_so { "yes" } else { "no" }.to_owned()
}
