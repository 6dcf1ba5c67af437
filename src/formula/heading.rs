//! What stands before and around a formula: `f(z) =`, `z ↦`, `lambda z:`, `z_{n+1} =`, outer brackets.
//!
//! A heading is taken off, so it must never be the left side of an equation. A word that has a meaning is
//! no function's name, and where equations are allowed a lone word before `=` is no label.

use std::ops::Range;

use super::token::{Index, Token, TokenKind, Word, closing, comma_separated, depths, without_final_comma};
use super::words::Vocabulary;
use super::{FormulaError, Result, limits, same_name};

/// What a text states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Only formulas.
    Map,
    /// Formulas or equations.
    Equations,
}

#[derive(Default)]
pub struct Heading {
    /// The names that the formula is a function of, if it says.
    pub arguments: Vec<String>,
    /// The `c` of `g[c_][x_] =` and of `c ↦ z ↦`.
    pub outer_arguments: Vec<String>,
    /// The `x` of `x' =` or `x_{n+1} =`, or the names of `(x', y') =`.
    pub targets: Vec<String>,
    /// The `w` of `w =` or `w:`.
    pub labels: Vec<(Word, Range<usize>)>,
    /// The `f` of `f(z) =`.
    pub function: Option<(Word, Range<usize>)>,
    /// From that name to the end of its sign, such as `f(z) =`.
    pub definition: Range<usize>,
}

/// Splits `tokens` into a heading and the formula itself.
pub fn split<'a>(mut tokens: &'a [Token], form: Form, vocabulary: &Vocabulary) -> (Heading, &'a [Token]) {
    let mut heading = Heading::default();
    // Enough for `f = lambda z:`, `f: z ↦` and `z' = f(z) =`.
    for _ in 0..3 {
        tokens = unwrapped(tokens);
        let rest = heading.read_function(tokens, vocabulary);
        let rest = rest.or_else(|| heading.read_targets(tokens));
        let Some(rest) = rest.or_else(|| heading.read_label(tokens, form)) else { break };
        tokens = rest;
    }
    (heading, unwrapped(tokens))
}

impl Heading {
    /// `f(z) =`, `def f(z): return`, `g[c_][x_] :=`, or a function with no name.
    fn read_function<'a>(&mut self, tokens: &'a [Token], vocabulary: &Vocabulary) -> Option<&'a [Token]> {
        // After another heading, the `y, y ↦` of `x ↦ y, y ↦ x` is a component and the next one's heading.
        let may_hold_component =
            self.has_any() && matches!(tokens, [_, Token { kind: TokenKind::Comma, .. }, ..]);
        if !may_hold_component && let Some((arguments, rest)) = anonymous_function(tokens) {
            self.take_arguments(&arguments);
            return Some(rest);
        }
        let (Token { kind: TokenKind::Word(name), span }, mut rest) =
            after_word(tokens, "def").unwrap_or(tokens).split_first()?
        else {
            return None;
        };
        let mut lists = Vec::new();
        while let Some((list, after)) = bracketed_words(rest) {
            lists.push(list);
            rest = after;
        }
        let [Token { kind: TokenKind::Equals | TokenKind::Colon | TokenKind::Arrow, span: sign }, body @ ..] =
            rest
        else {
            return None;
        };
        let is_derivative = name.index == Index::NextStep;
        if lists.is_empty() || is_derivative || vocabulary.has_meaning(name) {
            return None;
        }
        lists.iter().for_each(|list| self.take_arguments(list));
        self.function = Some((name.clone(), span.clone()));
        self.definition = span.start..sign.end;
        Some(after_word(body, "return").unwrap_or(body))
    }

    fn has_any(&self) -> bool {
        !(self.arguments.is_empty() && self.targets.is_empty() && self.labels.is_empty())
    }

    fn take_arguments(&mut self, words: &[&Word]) {
        self.outer_arguments.append(&mut self.arguments);
        self.arguments = words.iter().map(|word| word.spelling()).collect();
    }

    /// `x' =` or `(x', y') =`.
    fn read_targets<'a>(&mut self, tokens: &'a [Token]) -> Option<&'a [Token]> {
        let (words, rest) = match tokens {
            [Token { kind: TokenKind::Word(word), .. }, rest @ ..] => (vec![word], rest),
            _ => bracketed_words(tokens)?,
        };
        let [Token { kind: TokenKind::Equals | TokenKind::Colon, .. }, body @ ..] = rest else { return None };
        if !self.targets.is_empty() || words.iter().any(|word| word.index != Index::NextStep) {
            return None;
        }
        self.targets = words.iter().map(|word| word.spelling()).collect();
        Some(body)
    }

    /// `w =` or `w:`.
    fn read_label<'a>(&mut self, tokens: &'a [Token], form: Form) -> Option<&'a [Token]> {
        let [Token { kind: TokenKind::Word(word), span }, sign, body @ ..] = tokens else { return None };
        let is_label = match sign.kind {
            TokenKind::Colon => true,
            TokenKind::Equals => form == Form::Map || anonymous_function(body).is_some() || is_vector(body),
            _ => false,
        };
        if !is_label || word.index == Index::NextStep {
            return None;
        }
        self.labels.push((word.clone(), span.clone()));
        Some(body)
    }

    /// Refuses a label that is a value, as in `c = z^2 + c` or `xy = 1`. `meanings` holds every name that
    /// has a value or is used. Only `variable` may be assigned to, as programs do in `z = z^2 + c`.
    pub fn refuse_values_as_labels(&self, meanings: &Vocabulary, variable: Option<&str>) -> Result<()> {
        for (label, span) in &self.labels {
            let spelling = label.spelling();
            if meanings.has_meaning(label) && !variable.is_some_and(|name| same_name(name, &spelling)) {
                let advice = format!(
                    "{spelling} has a meaning of its own, so this may be an equation, which only a search \
                     for roots, or an inversion, takes; a map may begin with a heading such as f(x) = or x' \
                     ="
                );
                return Err(FormulaError::ambiguous(span, advice));
            }
        }
        Ok(())
    }
}

/// The arguments of `lambda z:`, `z ↦`, `(x, y) ↦` or `@(z)`, and what follows.
fn anonymous_function(tokens: &[Token]) -> Option<(Vec<&Word>, &[Token])> {
    if let Some(rest) = after_word(tokens, "@") {
        return bracketed_words(rest);
    }
    if let Some(rest) = after_word(tokens, "lambda")
        && let Some((words, [Token { kind: TokenKind::Colon, .. }, body @ ..])) = words(rest)
    {
        return Some((words, body));
    }
    match words(tokens).or_else(|| bracketed_words(tokens))? {
        (words, [Token { kind: TokenKind::Arrow, .. }, body @ ..]) => Some((words, body)),
        _ => None,
    }
}

fn after_word<'a>(tokens: &'a [Token], letters: &str) -> Option<&'a [Token]> {
    match tokens {
        [Token { kind: TokenKind::Word(word), .. }, rest @ ..] if word.spelling() == letters => Some(rest),
        _ => None,
    }
}

/// One or more words with commas between them.
fn words(mut tokens: &[Token]) -> Option<(Vec<&Word>, &[Token])> {
    let mut words = Vec::new();
    while words.len() < limits::NAMES {
        let [Token { kind: TokenKind::Word(word), .. }, rest @ ..] = tokens else { return None };
        words.push(word);
        match rest {
            [Token { kind: TokenKind::Comma, .. }, more @ ..] => tokens = more,
            _ => return Some((words, rest)),
        }
    }
    None
}

/// The words of a list in brackets, which may hold lists, as `[a_, {x_, y_}]` does, and what follows.
fn bracketed_words(tokens: &[Token]) -> Option<(Vec<&Word>, &[Token])> {
    if !matches!(tokens.first()?.kind, TokenKind::Open(_)) {
        return None;
    }
    let (list, rest) = tokens.split_at(depths(tokens).position(|depth| depth == 0)? + 1);
    let mut words = Vec::new();
    for pair in list.windows(2) {
        match (&pair[0].kind, &pair[1].kind) {
            (TokenKind::Open(_) | TokenKind::Comma, TokenKind::Word(word)) if words.len() < limits::NAMES => {
                words.push(word)
            }
            (TokenKind::Open(_) | TokenKind::Comma, TokenKind::Open(_)) => {}
            (TokenKind::Word(_) | TokenKind::Close(_), TokenKind::Comma | TokenKind::Close(_)) => {}
            _ => return None,
        }
    }
    Some((words, rest))
}

/// Whether the tokens are a list in brackets, as in `F = [x - y, x + y]`.
fn is_vector(tokens: &[Token]) -> bool {
    comma_separated(without_final_comma(tokens)).count() == 1
        && comma_separated(unwrapped(tokens)).count() > 1
}

/// Without the punctuation of the sentence around it, and one pair of brackets that enclose it all.
fn unwrapped(tokens: &[Token]) -> &[Token] {
    match without_final_comma(tokens) {
        [
            Token { kind: TokenKind::Open(open), .. },
            inside @ ..,
            Token { kind: TokenKind::Close(close), .. },
        ] if closing(*open) == *close && !inside.is_empty() && depths(inside).all(|depth| depth >= 0) => {
            without_final_comma(inside)
        }
        bare => bare,
    }
}
