//! Runs of tokens that print, or some programming language, reads otherwise than our grammar would.

use super::token::{Token, TokenKind, depths};
use super::{FormulaError, Result};

/// No bracket is followed for more tokens than this, which keeps the reading quick.
const LOOKAHEAD: usize = 1000;

/// Advice that the parser gives too.
pub const OPEN_EXPONENT: &str = "put brackets around the exponent, or a * after it";
pub const OPEN_DIVISOR: &str = "a/bc may mean (a/b)*c or a/(b*c); add brackets or a *";
pub const RAISED_FUNCTION: &str = "write an inverse as in atan(x), and a power as in tan(x)^(-1)";

const OPEN_ROOT: &str = "put brackets around what is under the root";
const ROOT_INDEX: &str =
    "for another root write a power, as in x^(1/3), and for a square root round brackets";

/// Refuses the first run among `tokens`, whose words are resolved, that has two readings.
pub fn refuse_two_readings(tokens: &[Token], text: &str) -> Result<()> {
    let is_matlab = text.contains(".^") || text.contains("@(");
    let is_latex = text.contains(['\\', '$']);
    let kinds: Vec<&TokenKind> = tokens.iter().map(|token| &token.kind).collect();
    for at in 0..tokens.len() {
        let before = at.checked_sub(1).map(|before| kinds[before]);
        let run = Tail { tokens: &tokens[at..], kinds: &kinds[at..], before, text, is_matlab, is_latex };
        let doubt = run
            .bracketed_number()
            .or_else(|| run.exponent())
            .or_else(|| run.power())
            .or_else(|| run.operators());
        if let Some((length, advice)) = doubt.or_else(|| run.mixed_number()) {
            let span = tokens[at].span.start..tokens[at + length - 1].span.end;
            return Err(FormulaError::ambiguous(&span, advice));
        }
    }
    Ok(())
}

/// The tokens from one place to the end.
struct Tail<'a> {
    tokens: &'a [Token],
    kinds: &'a [&'a TokenKind],
    before: Option<&'a TokenKind>,
    text: &'a str,
    is_matlab: bool,
    is_latex: bool,
}

/// How many tokens are in doubt, and what to write instead.
type Objection = Option<(usize, String)>;

impl Tail<'_> {
    fn typed(&self, token: usize) -> &str {
        &self.text[self.tokens[token].span.clone()]
    }

    /// Whether no space follows this token.
    fn touches_next(&self, token: usize) -> bool {
        self.tokens[token].span.end == self.tokens[token + 1].span.start
    }

    /// Whether a caret follows the signed number, name or bracket that begins at this token.
    fn is_raised_after(&self, token: usize) -> bool {
        let signs =
            self.kinds[token..].iter().take_while(|kind| matches!(kind, TokenKind::Plus | TokenKind::Minus));
        let first = token + signs.count();
        let last = depths(&self.tokens[first..]).take(LOOKAHEAD).position(|depth| depth == 0);
        last.is_some_and(|last| self.kinds.get(first + last + 1) == Some(&&TokenKind::Caret))
    }

    /// A lone number in brackets after a factor: an index, a repeating decimal, or an equation's number.
    fn bracketed_number(&self) -> Objection {
        use TokenKind::{Close, Fraction, Minus, Name, Number, Open};
        match self.kinds {
            // The two arguments of `\frac a{2}`.
            _ if self.before == Some(&Fraction) => None,
            [Name(name), Open(_), Number(n), Close(_), ..] if n.is_int() => {
                Some((4, format!("for an index write {name}[{n}], and for a product {name}*{n}")))
            }
            [Name(name), Open('['), Minus, Number(n), Close(_), ..] if n.is_int() => {
                Some((5, format!("an index cannot be negative; for a product write {name}*(-{n})")))
            }
            [Number(_), Open('('), Number(n), Close(_), ..]
                if n.is_int() && self.typed(0).contains('.') && self.touches_next(0) =>
            {
                Some((4, "write a repeating decimal as a fraction, and a product with *".into()))
            }
            [last, Open('(' | '['), Number(_), Close(_)] if last.ends_factor() && !self.touches_next(0) => {
                Some((4, "leave out the equation's number, or write * for a product".into()))
            }
            _ => None,
        }
    }

    /// An exponent without brackets, signed or not, which may go on.
    fn exponent(&self) -> Objection {
        use TokenKind::{Caret, ImaginaryUnit, Minus, Number, Plus};
        let first = match self.kinds {
            [Caret, Plus | Minus, ..] => 2,
            [Caret, ..] => 1,
            _ => return None,
        };
        let goes_on = match self.kinds[first..] {
            [Number(_), ImaginaryUnit, ..] => self.touches_next(first) && self.typed(0).len() > 1,
            [ImaginaryUnit, Number(_), ..] => true,
            [letter, next, ..] => letter.is_letter() && next.is_letter() && self.touches_next(first),
            _ => false,
        };
        goes_on.then(|| (first + 2, OPEN_EXPONENT.into()))
    }

    /// Where a base or a root ends.
    fn power(&self) -> Objection {
        use TokenKind::{Caret, Close, Function, ImaginaryUnit, Minus, Name, Number, Open, Radical};
        let advice = match self.kinds {
            [Number(_), ImaginaryUnit, Caret, ..] if self.touches_next(0) => {
                "Python and MATLAB raise the number too; write (2i)^2 or 2*i^2"
            }
            [Caret, ..] if self.is_matlab && self.is_raised_after(1) => {
                "MATLAB reads a^b^c as (a^b)^c, and print as a^(b^c); add brackets"
            }
            [Function(_), Caret, Minus, ..] => RAISED_FUNCTION,
            // The braces do not show in print, which then has sin x².
            [Function(_), Open('{'), first, ..] if !matches!(first, Open(_)) && self.is_raised_after(1) => {
                "write sin(x)^2 or sin(x^2)"
            }
            [Radical, Open('['), _, ..] if self.typed(0).starts_with('\\') => ROOT_INDEX,
            [Radical, Open('['), _, Close(_), next, ..] if next.begins_factor() => ROOT_INDEX,
            [Radical, Name(_), Caret, ..] | [Radical, ImaginaryUnit, Number(_), ..] => OPEN_ROOT,
            [Radical, Name(_), Name(_), ..] if self.touches_next(1) => OPEN_ROOT,
            _ => return None,
        };
        Some((3, advice.into()))
    }

    /// Signs that are one symbol elsewhere.
    fn operators(&self) -> Objection {
        use TokenKind::{Minus, Name, Number, Over, Plus, Times};
        let (length, advice) = match self.kinds {
            [Plus | Minus, Plus | Minus, _, ..] if self.touches_next(0) && !self.touches_next(1) => {
                (2, "choose one sign, + or -")
            }
            [Name(_), Times, Plus | Minus, ..] if self.touches_next(0) && !self.touches_next(1) => {
                (2, "conjugates are not supported; for a product put the signed factor in brackets")
            }
            [above, Over, ..]
                if self.typed(1) == "//"
                    && (!matches!(above, Number(_)) || self.before == Some(&TokenKind::Caret)) =>
            {
                (2, "Python's // rounds down; for a quotient write /")
            }
            [Over, Number(_), Over, ..] if self.typed(0) != "//" && self.typed(2) == "//" => {
                (3, "Julia's // binds more tightly than /; add brackets")
            }
            // A space means nothing in LaTeX.
            [Over, Number(_), next, ..] if next.begins_factor() && self.is_latex => (3, OPEN_DIVISOR),
            _ => return None,
        };
        Some((length, advice.into()))
    }

    /// `2\frac{1}{2}` is five halves as often as one.
    fn mixed_number(&self) -> Objection {
        use TokenKind::{Caret, Close, Fraction, Number, Open, Radical};
        let length = match self.kinds {
            _ if matches!(self.before, Some(Caret | Radical | Number(_) | Close(_))) => return None,
            [Number(_), Fraction, Number(_), Number(_), ..] => 4,
            [Number(_), Fraction, Open(_), Number(_), Close(_), Open(_), Number(_), Close(_), ..] => 8,
            _ => return None,
        };
        Some((length, "for a mixed number write +, and for a product *".into()))
    }
}

/// `2e-1` is a fifth, unless `e` is a name. Nobody writes the product as `1e`.
pub fn refuse_exponent_mark(tokens: &[Token], text: &str, names: &[String]) -> Result<()> {
    for mark in ["e", "E"].into_iter().filter(|mark| names.iter().any(|name| name == mark)) {
        for token in tokens.iter().filter(|token| matches!(token.kind, TokenKind::Number(_))) {
            let Some((digits, exponent)) = text[token.span.clone()].split_once(mark) else { continue };
            if digits != "1" && !exponent.starts_with(|c: char| c.is_ascii_digit()) {
                let advice = format!("write {digits}*10^{exponent} or {digits}*{mark}{exponent}");
                return Err(FormulaError::ambiguous(
                    &token.span,
                    format!("{mark} is a name here, so {advice}"),
                ));
            }
        }
    }
    Ok(())
}

/// A word with a meaning of its own, a name that it hides, and the product that it may be.
const HIDING_WORDS: [(&str, &str, &str); 7] = [
    ("asin", "a", "a*sin"),
    ("acos", "a", "a*cos"),
    ("atan", "a", "a*tan"),
    ("sinh", "h", "sin(h)"),
    ("cosh", "h", "cos(h)"),
    ("tanh", "h", "tan(h)"),
    ("im", "m", "i*m"),
];

/// `asin(x)` may be a·sin(x), if `a` has a value that nothing else uses. `tokens` still hold their words.
pub fn refuse_hidden_name(tokens: &[Token], names: &[String], used: &[String]) -> Result<()> {
    for (hiding, hidden, product) in HIDING_WORDS {
        if names.iter().all(|name| name != hidden) || used.iter().any(|name| name == hidden) {
            continue;
        }
        let hides = |token: &&Token| match &token.kind {
            TokenKind::Word(word) => {
                !word.whole && word.letters.contains(hiding) && !names.contains(&word.spelling())
            }
            _ => false,
        };
        if let Some(token) = tokens.iter().find(hides) {
            let advice = format!("write {product}, or leave {hidden} out if you mean {hiding}");
            return Err(FormulaError::ambiguous(
                &token.span,
                format!("nothing else uses {hidden}, so {advice}"),
            ));
        }
    }
    Ok(())
}
