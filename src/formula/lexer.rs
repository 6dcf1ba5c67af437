//! Text to tokens.

use std::ops::Range;

use super::characters::{is_letter, plain, subscript, superscript, vulgar_fraction};
use super::token::{Index, Kind, Token, Word};
use super::words::same_name;
use super::{Error, Result, limits};
use crate::number::Rational;

/// Longer spellings come before those that they begin with.
const OPERATORS: [(&str, Kind); 28] = [
    ("|->", Kind::Arrow),
    ("->", Kind::Arrow),
    ("=>", Kind::Arrow),
    ("↦", Kind::Arrow),
    ("⟼", Kind::Arrow),
    ("→", Kind::Arrow),
    ("⟶", Kind::Arrow),
    ("←", Kind::Equals),
    ("≔", Kind::Equals),
    (":=", Kind::Equals),
    ("==", Kind::Equals),
    ("=", Kind::Equals),
    (":", Kind::Colon),
    ("**", Kind::Caret),
    (".^", Kind::Caret),
    ("^", Kind::Caret),
    (".*", Kind::Times),
    ("*", Kind::Times),
    ("·", Kind::Times),
    ("//", Kind::Over),
    ("./", Kind::Over),
    ("/", Kind::Over),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    ("..", Kind::Dots),
    (",", Kind::Comma),
    (";", Kind::Comma),
    ("√", Kind::Radical),
];

const MODULES: [&str; 9] = ["np.", "numpy.", "math.", "cmath.", "Math.", "mp.", "mpmath.", "sp.", "sympy."];

pub struct Lexer<'a> {
    text: &'a str,
    /// Each character in its plain spelling, with its place in the text.
    characters: Vec<(usize, char)>,
    next: usize,
    known: &'a [String],
    tokens: Vec<Token>,
    is_recurrence: bool,
}

/// `known` names are never taken apart: `i1` is otherwise i times 1.
pub fn tokens(text: &str, known: &[String]) -> Result<Vec<Token>> {
    if text.len() > limits::LENGTH {
        let limit = limits::LENGTH;
        return Err(Error::new(format!(
            "the formula is longer than the limit of {limit} bytes; collect like terms or round its numbers"
        )));
    }
    let characters = text.char_indices().map(|(at, c)| (at, plain(c))).collect();
    let mut lexer = Lexer { text, characters, next: 0, known, tokens: Vec::new(), is_recurrence: false };
    while let Some(c) = lexer.peek(0) {
        lexer.token(c)?;
    }
    count_from_this_step(lexer.tokens)
}

const EARLIER_STEP: &str = "a map may use only the current step, as in z_{n+1} = z_n^2 + c";

/// Rewrites `z_n = z_{n-1}^2` as `z_{n+1} = z_n^2`.
fn count_from_this_step(mut tokens: Vec<Token>) -> Result<Vec<Token>> {
    let first =
        |index| tokens.iter().find(|token| matches!(&token.kind, Kind::Word(word) if word.index == index));
    match (first(Index::LastStep), first(Index::NextStep)) {
        (None, _) => return Ok(tokens),
        (Some(last), Some(_)) => return Err(Error::at(&last.span, EARLIER_STEP)),
        (Some(_), None) => {}
    }
    for token in &mut tokens {
        match &mut token.kind {
            Kind::Word(Word { index: index @ Index::ThisStep, .. }) => *index = Index::NextStep,
            Kind::Word(Word { index: index @ Index::LastStep, .. }) => *index = Index::ThisStep,
            _ => {}
        }
    }
    Ok(tokens)
}

impl Lexer<'_> {
    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.characters.get(self.next + ahead).map(|&(_, c)| c)
    }

    pub fn digit_at(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_ascii_digit())
    }

    pub fn skip(&mut self, characters: usize) {
        self.next += characters;
    }

    pub fn offset(&self) -> usize {
        self.characters.get(self.next).map_or(self.text.len(), |&(at, _)| at)
    }

    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.offset()
    }

    pub fn sees(&self, expected: &str) -> bool {
        expected.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c))
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let seen = self.sees(expected);
        self.skip(if seen { expected.chars().count() } else { 0 });
        seen
    }

    /// Consumes characters for as long as `read` makes something of them.
    fn take_mapped(&mut self, read: impl Fn(char) -> Option<char>) -> String {
        let taken: String = (0..).map_while(|ahead| self.peek(ahead).and_then(&read)).collect();
        self.skip(taken.chars().count());
        taken
    }

    pub fn take(&mut self, wanted: impl Fn(char) -> bool) -> String {
        self.take_mapped(|c| wanted(c).then_some(c))
    }

    pub fn push(&mut self, kind: Kind, start: usize) {
        self.tokens.push(Token { kind, span: self.since(start) });
    }

    fn token(&mut self, c: char) -> Result<()> {
        let start = self.offset();
        if self.digit_at(0) || (c == '.' && self.digit_at(1)) {
            return self.number();
        } else if is_letter(c) {
            return self.word();
        } else if superscript(c).is_some() {
            return self.raised();
        } else if self.eat("\\") {
            return self.command(start);
        } else if self.eat("...") || self.eat("…") {
            let advice = "dots cannot stand for digits or terms: write them out, or a fraction such as 1/3";
            return Err(Error::at(&self.since(start), format!("{advice}; a range is A..B")));
        } else if let Some((_, kind)) = OPERATORS.iter().find(|(spelling, _)| self.eat(spelling)) {
            self.push(kind.clone(), start);
            return Ok(());
        }
        self.skip(1);
        let is_pure_function = || self.text.trim_end().ends_with('&');
        let kind = match c {
            '(' | '[' | '{' => Kind::Open(c),
            ')' | ']' | '}' => Kind::Close(c),
            'ℯ' => Kind::Euler,
            // Mathematica's `#^2 + c &` and MATLAB's `@(z) z.^2 + c`.
            '#' if is_pure_function() => Kind::Name("z".into()),
            '@' if self.sees("(") => {
                Kind::Word(Word { letters: "@".into(), index: Index::None, whole: true })
            }
            ' ' | '$' | '`' | '"' | '&' | '~' => return Ok(()),
            // The full stop of the sentence that the formula was copied from.
            '.' if (0..).map_while(|ahead| self.peek(ahead)).all(|c| " $\\])}".contains(c)) => return Ok(()),
            _ => match vulgar_fraction(c) {
                Some((above, below)) => Kind::Number(Rational::from(above) / Rational::from(below)),
                None => return Err(Error::at(&self.since(start), stray(c))),
            },
        };
        self.push(kind, start);
        Ok(())
    }

    /// A run of superscripts becomes `^(…)`.
    fn raised(&mut self) -> Result<()> {
        let start = self.offset();
        let exponent = self.take_mapped(superscript);
        let span = self.since(start);
        if self.sees("^") || self.sees("**") {
            return Err(Error::at(&span, "a power of a power is ambiguous here: add brackets"));
        }
        let inside = tokens(&exponent, &[]).map_err(|error| Error::at(&span, error.message))?;
        let kinds = inside.into_iter().map(|token| token.kind);
        for kind in [Kind::Caret, Kind::Open('{')].into_iter().chain(kinds).chain([Kind::Close('}')]) {
            self.push(kind, start);
        }
        Ok(())
    }

    fn word(&mut self) -> Result<()> {
        let qualified = MODULES.iter().any(|module| self.eat(module));
        let start = self.offset();
        let letters = self.take(is_letter);
        if qualified && letters.eq_ignore_ascii_case("e") {
            self.push(Kind::Euler, start);
            return Ok(());
        }
        self.finish_word(letters, qualified, start)
    }

    /// Reads the index, if any, that follows `letters`.
    pub fn finish_word(&mut self, letters: String, whole: bool, start: usize) -> Result<()> {
        if letters.is_empty() {
            return Err(Error::at(&self.since(start), "a name is missing here"));
        }
        let index = self.index(&letters, start)?;
        let word = Word { letters, index, whole };
        if word.spelling().chars().count() > limits::WORD {
            let limit = limits::WORD;
            let message =
                format!("this name is longer than the limit of {limit} letters; put * between factors");
            return Err(Error::at(&self.since(start), message));
        }
        self.push(Kind::Word(word), start);
        Ok(())
    }

    fn index(&mut self, letters: &str, start: usize) -> Result<Index> {
        // Only at the very start is `z(n+1)` no product, and only after that is `z(n)` none.
        let opens_recurrence = self.tokens.is_empty() && self.text.contains('=') && self.eat("(n+1)");
        self.is_recurrence |= opens_recurrence;
        if opens_recurrence || self.eat("'") || self.eat("[n+1]") {
            return Ok(Index::NextStep);
        } else if self.eat("[n]") || (self.is_recurrence && self.eat("(n)")) {
            return Ok(Index::ThisStep);
        } else if self.digit_at(0) {
            return Ok(self.trailing_digits(letters));
        }
        let index = if self.eat("_{") {
            let inside = self.take(|c| c != '}' && c != '{');
            if !self.eat("}") {
                return Err(Error::at(&self.since(start), "this subscript has no closing bracket }"));
            }
            inside.replace([' ', '\\'], "")
        } else if self.eat("_") {
            self.eat("\\");
            if self.digit_at(0) { self.take(|c| c.is_ascii_digit()) } else { self.take(is_letter) }
        } else {
            self.take_mapped(subscript)
        };
        Ok(match index.as_str() {
            // A bare underscore is Mathematica's pattern, as in `f[z_]`.
            "" => Index::None,
            "n" | "k" | "t" => Index::ThisStep,
            "n+1" | "k+1" | "t+1" => Index::NextStep,
            "n-1" | "k-1" | "t-1" => Index::LastStep,
            _ if index.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == ',') => {
                Index::Label(format!("_{index}"))
            }
            _ => return Err(Error::at(&self.since(start), EARLIER_STEP)),
        })
    }

    /// The digits of `x12` belong to the name; those of `i0.75` and `i2` are a number.
    fn trailing_digits(&mut self, letters: &str) -> Index {
        let before = self.next;
        let digits = self.take(|c| c.is_ascii_digit());
        let spelling = format!("{letters}{digits}");
        let is_unit =
            matches!(letters, "i" | "j" | "I") && !self.known.iter().any(|k| same_name(k, &spelling));
        if is_unit || (self.sees(".") && self.digit_at(1)) {
            self.next = before;
            return Index::None;
        }
        Index::Label(digits)
    }
}

fn stray(c: char) -> String {
    match c {
        '|' | '\u{304}' | '\u{305}' => {
            "absolute values and conjugates are not supported: they are not polynomials".into()
        }
        '±' | '∓' => format!("{c} is ambiguous: choose + or -"),
        '.' => "this point belongs to no number; for a product write *".into(),
        '!' => "a factorial may follow only a whole number, as in 5!".into(),
        _ => format!("{c:?} (U+{:04X}) has no meaning in a formula", u32::from(c)),
    }
}
