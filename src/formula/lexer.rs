//! Text to tokens.

use std::ops::Range;

use super::characters::{is_letter, plain, subscript, superscript, vulgar_fraction};
use super::token::{Index, Token, TokenKind, Word};
use super::words::{CONJUGATE, INFINITE, ends_in_function, same_name};
use super::{FormulaError, Function, Result, limits};
use crate::number::Rational;

/// Longer spellings come before those that they begin with.
const OPERATORS: [(&str, TokenKind); 30] = [
    ("|->", TokenKind::Arrow),
    ("->", TokenKind::Arrow),
    ("=>", TokenKind::Arrow),
    ("↦", TokenKind::Arrow),
    ("⟼", TokenKind::Arrow),
    ("→", TokenKind::Arrow),
    ("⟶", TokenKind::Arrow),
    ("←", TokenKind::Equals),
    ("≔", TokenKind::Equals),
    (":=", TokenKind::Equals),
    ("==", TokenKind::Equals),
    ("=", TokenKind::Equals),
    (":", TokenKind::Colon),
    ("**", TokenKind::Caret),
    (".^", TokenKind::Caret),
    ("^", TokenKind::Caret),
    (".*", TokenKind::Times),
    ("*", TokenKind::Times),
    ("·", TokenKind::Times),
    ("//", TokenKind::Over),
    ("./", TokenKind::Over),
    ("/", TokenKind::Over),
    ("+", TokenKind::Plus),
    ("-", TokenKind::Minus),
    ("..", TokenKind::Dots),
    (",", TokenKind::Comma),
    (";", TokenKind::Comma),
    ("&&", TokenKind::Comma),
    ("&", TokenKind::Alignment),
    ("√", TokenKind::Radical),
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
    is_latex: bool,
    /// Whether `#` is the argument of a pure function, as in Mathematica's `#^2 + c &`.
    is_pure_function: bool,
    /// How many of the bars of `|x|` are open.
    open_bars: usize,
    /// The index of the last bar, if it was only guessed to close.
    guessed_bar: Option<usize>,
}

/// Stands for a new line in a field that has only one.
pub const LINE_BREAK: char = '↵';

/// `known` names are never taken apart: `i1` is otherwise i times 1.
pub fn tokens(text: &str, known: &[String]) -> Result<Vec<Token>> {
    if text.len() > limits::LENGTH {
        let limit = limits::LENGTH;
        return Err(FormulaError::new(format!(
            "the formula is longer than the limit of {limit} bytes; collect like terms or round its numbers"
        )));
    }
    let mut lexer = Lexer {
        text,
        characters: text.char_indices().map(|(at, c)| (at, plain(c))).collect(),
        next: 0,
        known,
        tokens: Vec::new(),
        is_recurrence: false,
        is_latex: text.contains(['\\', '$']) || text.contains("^{"),
        is_pure_function: text.trim_end().ends_with('&') && !text.contains('z'),
        open_bars: 0,
        guessed_bar: None,
    };
    while let Some(c) = lexer.peek(0) {
        lexer.token(c)?;
    }
    count_from_this_step(without_layout(&lexer.tokens)?)
}

/// Drops the marks of layout, where that cannot join two formulas into one.
fn without_layout(tokens: &[Token]) -> Result<Vec<Token>> {
    let is_layout = |token: &Token| matches!(token.kind, TokenKind::Boundary | TokenKind::Alignment);
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for run in tokens.split_inclusive(|token| !is_layout(token)) {
        let Some((next, marks)) = run.split_last().filter(|(last, _)| !is_layout(last)) else { break };
        if kept.last().is_some_and(|last| last.kind.ends_factor()) {
            let continues = next.kind.begins_factor();
            let adds = matches!(next.kind, TokenKind::Plus | TokenKind::Minus);
            if let Some(mark) =
                marks.iter().find(|mark| continues || (adds && mark.kind == TokenKind::Alignment))
            {
                let advice = "write a comma between two formulas, or * between two factors";
                return Err(FormulaError::ambiguous(&mark.span, advice));
            }
        }
        kept.push(next.clone());
    }
    Ok(kept)
}

const EARLIER_STEP: &str = "a map may use only the current step, as in z_{n+1} = z_n^2 + c";

/// Rewrites `z_n = z_{n-1}^2` as `z_{n+1} = z_n^2`.
fn count_from_this_step(mut tokens: Vec<Token>) -> Result<Vec<Token>> {
    let first = |wanted: fn(&Index) -> bool| {
        tokens.iter().find(|token| matches!(&token.kind, TokenKind::Word(word) if wanted(&word.index)))
    };
    let Some(last_step) = first(|index| matches!(index, Index::LastStep(_))) else { return Ok(tokens) };
    if first(|index| *index == Index::NextStep).is_some() {
        return Err(FormulaError::at(&last_step.span, EARLIER_STEP));
    }
    for token in &mut tokens {
        if let TokenKind::Word(word) = &mut token.kind {
            match word.index {
                Index::ThisStep(_) => word.index = Index::NextStep,
                Index::LastStep(counter) => word.index = Index::ThisStep(counter),
                _ => {}
            }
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

    pub fn push(&mut self, kind: TokenKind, start: usize) {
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
            return Err(FormulaError::at(&self.since(start), format!("{advice}; a range is A..B")));
        } else if let Some((_, kind)) = OPERATORS.iter().find(|(spelling, _)| self.eat(spelling)) {
            self.push(kind.clone(), start);
            return Ok(());
        }
        self.skip(1);
        let kind = match c {
            '(' | '[' | '{' => TokenKind::Open(c),
            ')' | ']' | '}' => TokenKind::Close(c),
            '|' => return self.bar(start),
            'ℯ' => TokenKind::Euler,
            '%' => self.maxima_constant(start)?,
            '#' if self.is_pure_function => TokenKind::Name("z".into()),
            // MATLAB's `@(z) z.^2 + c`.
            '@' if self.sees("(") => {
                TokenKind::Word(Word { letters: "@".into(), index: Index::None, whole: true })
            }
            // After a name, and before an equals sign, these are primes.
            '`' | '"' if self.follows_factor() && self.sees_after_spaces("=") => {
                return Err(FormulaError::ambiguous(
                    &self.since(start),
                    "for the next step write a prime, as in x' =",
                ));
            }
            '$' | '`' | '"' => TokenKind::Boundary,
            ' ' if !self.is_latex && self.text[start..].starts_with(['\n', '\r']) => TokenKind::Boundary,
            LINE_BREAK if !self.is_latex => TokenKind::Boundary,
            ' ' | LINE_BREAK => return Ok(()),
            '~' if self.is_latex => return Ok(()),
            '~' => {
                return Err(FormulaError::ambiguous(
                    &self.since(start),
                    "for an equation write =, and not ~",
                ));
            }
            // The full stop of the sentence that the formula was copied from.
            '.' if (0..).map_while(|ahead| self.peek(ahead)).all(|c| " $\\])}".contains(c)) => return Ok(()),
            _ => match vulgar_fraction(c) {
                Some((above, below)) => TokenKind::Number(Rational::from(above) / Rational::from(below)),
                None => return Err(FormulaError::at(&self.since(start), stray(c))),
            },
        };
        self.push(kind, start);
        Ok(())
    }

    fn follows_factor(&self) -> bool {
        self.tokens.last().is_some_and(|last| last.kind.ends_factor())
    }

    fn sees_after_spaces(&self, expected: &str) -> bool {
        let rest = (0..).map_while(|ahead| self.peek(ahead)).skip_while(|&c| c == ' ');
        rest.take(expected.len()).eq(expected.chars())
    }

    /// A bar of `|x|`. Unless LaTeX says which it is, it closes the absolute value if it can.
    pub fn bar(&mut self, start: usize) -> Result<()> {
        let typed = &self.text[..self.offset()];
        let sized = self.text[..start].trim_end();
        let is_left =
            typed.ends_with("lvert") || ["left", "igl", "iggl"].iter().any(|size| sized.ends_with(size));
        let is_right =
            typed.ends_with("rvert") || ["right", "igr", "iggr"].iter().any(|size| sized.ends_with(size));
        if is_right || (!is_left && self.open_bars > 0 && self.follows_factor()) {
            self.open_bars = self.open_bars.saturating_sub(1);
            self.guessed_bar = (!is_right).then_some(self.tokens.len());
            self.push(TokenKind::Close('|'), start);
            return Ok(());
        }
        // In `|a|b|c|` the second bar could open, and then this one closes.
        if let Some(guessed) = self.guessed_bar.take()
            && let [bar, between @ ..] = &self.tokens[guessed..]
            && between.first().is_some_and(|next| next.kind.begins_factor())
            && between.iter().all(|token| !matches!(token.kind, TokenKind::Comma | TokenKind::Equals))
            && self.follows_factor()
            && !is_left
        {
            let advice = "these bars pair off in two ways; write abs(…), or * between factors";
            return Err(FormulaError::ambiguous(&(bar.span.start..self.offset()), advice));
        }
        self.open_bars += 1;
        self.push(TokenKind::Function(Function::Abs), start);
        self.push(TokenKind::Open('|'), start);
        Ok(())
    }

    /// What follows the `%` of Maxima's and Scilab's `%i`, `%pi` and `%e`.
    fn maxima_constant(&mut self, start: usize) -> Result<TokenKind> {
        // `x % pi` is a remainder in most languages, while Maxima prints 2π as `2 %pi`.
        let follows_number = self.tokens.last().is_some_and(|last| matches!(last.kind, TokenKind::Number(_)));
        let may_be_remainder = self.follows_factor() && !follows_number;
        match self.take(|c| c.is_ascii_alphanumeric()).as_str() {
            "i" => Ok(TokenKind::ImaginaryUnit),
            "pi" if !may_be_remainder => Ok(TokenKind::Pi),
            "e" if !may_be_remainder => Ok(TokenKind::Euler),
            _ => {
                let message =
                    "% may only begin %i, %pi or %e, with * before it; remainders are not supported";
                Err(FormulaError::at(&self.since(start), message))
            }
        }
    }

    /// A run of superscripts becomes `^(…)`.
    fn raised(&mut self) -> Result<()> {
        let start = self.offset();
        let exponent = self.take_mapped(superscript);
        let span = self.since(start);
        if self.sees_after_spaces("^") || self.sees_after_spaces("**") {
            return Err(FormulaError::ambiguous(&span, "a power of a power needs brackets"));
        }
        let inside = tokens(&exponent, &[]).map_err(|error| FormulaError::at(&span, error.message))?;
        let kinds = inside.into_iter().map(|token| token.kind);
        for kind in
            [TokenKind::Caret, TokenKind::Open('{')].into_iter().chain(kinds).chain([TokenKind::Close('}')])
        {
            self.push(kind, start);
        }
        Ok(())
    }

    fn word(&mut self) -> Result<()> {
        let qualified = MODULES.iter().any(|module| self.eat(module));
        let start = self.offset();
        let letters = self.take(is_letter);
        if qualified && letters.eq_ignore_ascii_case("e") {
            self.push(TokenKind::Euler, start);
            return Ok(());
        }
        self.finish_word(letters, qualified, start)
    }

    /// Reads the index, if any, that follows `letters`.
    pub fn finish_word(&mut self, letters: String, whole: bool, start: usize) -> Result<()> {
        if letters.is_empty() {
            return Err(FormulaError::at(&self.since(start), "a name is missing here"));
        }
        let index = self.index(&letters, start)?;
        let word = Word { letters, index, whole };
        if word.spelling().chars().count() > limits::WORD {
            let limit = limits::WORD;
            let message =
                format!("this name is longer than the limit of {limit} letters; put * between factors");
            return Err(FormulaError::at(&self.since(start), message));
        }
        self.push(TokenKind::Word(word), start);
        Ok(())
    }

    fn index(&mut self, letters: &str, start: usize) -> Result<Index> {
        if self.eat("'") {
            return Ok(Index::NextStep);
        } else if self.digit_at(0) {
            return Ok(self.trailing_digits(letters));
        } else if !ends_in_function(letters)
            && let Some(index) = self.bracketed_step().or_else(|| self.bracketed_digits())
        {
            return Ok(index);
        }
        let index = if self.eat("_{") {
            let inside = self.take(|c| c != '}' && c != '{');
            if !self.eat("}") {
                return Err(FormulaError::at(&self.since(start), "this subscript has no closing bracket }"));
            }
            inside.replace([' ', '\\'], "")
        } else if self.eat("_") {
            self.eat("\\");
            if self.digit_at(0) { self.take(|c| c.is_ascii_digit()) } else { self.take(is_letter) }
        } else {
            self.take_mapped(subscript)
        };
        Ok(match index.chars().collect::<Vec<_>>()[..] {
            // A bare underscore is Mathematica's pattern, as in `f[z_]`.
            [] => Index::None,
            [counter @ ('n' | 'k' | 't')] => Index::ThisStep(counter),
            ['n' | 'k' | 't', '+', '1'] => Index::NextStep,
            [counter @ ('n' | 'k' | 't'), '-', '1'] => Index::LastStep(counter),
            _ if index.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == ',') => {
                Index::Label(format!("_{index}"))
            }
            _ => return Err(FormulaError::at(&self.since(start), EARLIER_STEP)),
        })
    }

    /// The step of `z[n]` or `z(n+1)`. If n has a value, these are products.
    fn bracketed_step(&mut self) -> Option<Index> {
        if !(self.sees("[n") || self.sees("(n")) || self.known.iter().any(|name| name == "n") {
            return None;
        }
        // Only at the very start is `z(n+1)` no product, and only after that is `z(n)` none.
        self.is_recurrence |= self.tokens.is_empty() && self.text.contains('=') && self.sees("(n+1)");
        if self.eat("[n+1]") || (self.is_recurrence && self.eat("(n+1)")) {
            Some(Index::NextStep)
        } else if self.eat("[n]") || (self.is_recurrence && self.eat("(n)")) {
            Some(Index::ThisStep('n'))
        } else {
            None
        }
    }

    /// The index of `x[1]`, or of Mathematica's `x[[1]]`.
    fn bracketed_digits(&mut self) -> Option<Index> {
        let before = self.next;
        for (open, close) in [("[", "]"), ("[[", "]]"), ("⟦", "⟧")] {
            if self.eat(open) {
                self.take(|c| c == ' ');
                let digits = self.take(|c| c.is_ascii_digit());
                self.take(|c| c == ' ');
                if !digits.is_empty() && self.eat(close) {
                    return Some(Index::Label(format!("[{digits}]")));
                }
            }
            self.next = before;
        }
        None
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
        '\u{304}' | '\u{305}' => CONJUGATE.into(),
        '∞' => INFINITE.into(),
        '<' | '>' | '≤' | '≥' | '≠' | '≈' => {
            "an equation needs =, and inequalities are not supported".into()
        }
        '±' | '∓' => format!("{c} is ambiguous: choose + or -"),
        '.' => "this point belongs to no number; for a product write *".into(),
        '!' => "a factorial may follow only a whole number, as in 5!".into(),
        _ => format!("{c:?} (U+{:04X}) has no meaning in a formula", u32::from(c)),
    }
}
