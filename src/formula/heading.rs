//! What stands before and around a formula: `f(z) =`, `z ↦`, `lambda z:`, `z_{n+1} =`, outer brackets.

use super::token::{Index, Kind, Token};
use super::words::{is_function, same_name};

#[derive(Default)]
pub struct Heading {
    /// The names that the formula is a function of, if it says.
    pub arguments: Vec<String>,
    /// The `x` of `x' =` or `x_{n+1} =`.
    pub target: Option<String>,
}

/// Splits `tokens` into a heading and the formula itself. In `x = cos(x)` with `x` among the
/// `variables`, the left side is no heading: it may be one side of an equation.
pub fn split<'a>(mut tokens: &'a [Token], variables: &[String]) -> (Heading, &'a [Token]) {
    let mut heading = Heading::default();
    // Enough for `f = lambda z:` and `f: z ↦`.
    for _ in 0..3 {
        tokens = unwrapped(tokens);
        let Some(rest) = heading.read(tokens, variables) else { break };
        tokens = rest;
    }
    (heading, unwrapped(tokens))
}

impl Heading {
    fn read<'a>(&mut self, tokens: &'a [Token], variables: &[String]) -> Option<&'a [Token]> {
        let tokens = after_word(tokens, "def").unwrap_or(tokens);
        if let Some((arguments, rest)) = function_of(tokens, variables) {
            self.arguments = arguments;
            return Some(after_word(rest, "return").unwrap_or(rest));
        }
        let [Token { kind: Kind::Word(word), .. }, Token { kind: Kind::Equals | Kind::Colon, .. }, rest @ ..] =
            tokens
        else {
            return None;
        };
        if word.index == Index::NextStep {
            self.target = Some(word.spelling());
        } else if !is_label(&word.spelling(), variables) {
            return None;
        }
        Some(rest)
    }
}

fn is_label(name: &str, variables: &[String]) -> bool {
    !is_function(name) && !variables.iter().any(|variable| same_name(variable, name))
}

/// The arguments of `lambda z:`, `z ↦`, `(x, y) ↦`, `@(z)` or `f(z) =`, and what follows.
fn function_of<'a>(tokens: &'a [Token], variables: &[String]) -> Option<(Vec<String>, &'a [Token])> {
    let ended_by = |(names, rest): (Vec<String>, &'a [Token]), ends: &[Kind]| {
        let (end, rest) = rest.split_first()?;
        ends.contains(&end.kind).then_some((names, rest))
    };
    let python = || ended_by(names(after_word(tokens, "lambda")?)?, &[Kind::Colon]);
    let arrow = || ended_by(names(tokens).or_else(|| bracketed_names(tokens))?, &[Kind::Arrow]);
    let matlab = || bracketed_names(after_word(tokens, "@")?);
    let named = || match tokens {
        [Token { kind: Kind::Word(name), .. }, rest @ ..] if is_label(&name.spelling(), variables) => {
            ended_by(bracketed_names(rest)?, &[Kind::Equals, Kind::Colon, Kind::Arrow])
        }
        _ => None,
    };
    python().or_else(arrow).or_else(matlab).or_else(named)
}

fn after_word<'a>(tokens: &'a [Token], letters: &str) -> Option<&'a [Token]> {
    match tokens {
        [Token { kind: Kind::Word(word), .. }, rest @ ..] if word.spelling() == letters => Some(rest),
        _ => None,
    }
}

/// One or more names with commas between them.
fn names(mut tokens: &[Token]) -> Option<(Vec<String>, &[Token])> {
    let mut names = Vec::new();
    while names.len() < super::limits::NAMES {
        let [Token { kind: Kind::Word(word), .. }, rest @ ..] = tokens else { return None };
        names.push(word.spelling());
        match rest {
            [Token { kind: Kind::Comma, .. }, more @ ..] => tokens = more,
            _ => return Some((names, rest)),
        }
    }
    None
}

fn bracketed_names(tokens: &[Token]) -> Option<(Vec<String>, &[Token])> {
    let [Token { kind: Kind::Open(_), .. }, inside @ ..] = tokens else { return None };
    let (names, [Token { kind: Kind::Close(_), .. }, rest @ ..]) = names(inside)? else { return None };
    Some((names, rest))
}

/// Without the punctuation of the sentence around it, and one pair of brackets that enclose it all.
fn unwrapped(tokens: &[Token]) -> &[Token] {
    match without_final_comma(tokens) {
        [Token { kind: Kind::Open(open), .. }, inside @ .., Token { kind: Kind::Close(close), .. }]
            if closing(*open) == *close && !inside.is_empty() && depths(inside).all(|depth| depth >= 0) =>
        {
            without_final_comma(inside)
        }
        bare => bare,
    }
}

fn without_final_comma(tokens: &[Token]) -> &[Token] {
    match tokens {
        [rest @ .., Token { kind: Kind::Comma, .. }] => rest,
        _ => tokens,
    }
}

pub fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

/// How many brackets are open after each token.
pub fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        *depth += isize::from(matches!(token.kind, Kind::Open(_)))
            - isize::from(matches!(token.kind, Kind::Close(_)));
        Some(*depth)
    })
}
