//! What a run of letters means: a function, a constant, one name, or a product such as `az`.

use std::collections::HashMap;
use std::ops::Range;

use super::characters::{GREEK, is_letter, lowered_digit, plain, subscript};
use super::token::{Index, Pair, Token, TokenKind, Word};
use super::{FormulaError, Function, Result, limits};

/// Each may also be capitalised, as Mathematica does.
const FUNCTIONS: [(&str, TokenKind); 23] = [
    ("sqrt", TokenKind::Function(Function::Sqrt)),
    ("exp", TokenKind::Function(Function::Exp)),
    ("log", TokenKind::Function(Function::Log)),
    ("ln", TokenKind::Function(Function::Log)),
    ("sin", TokenKind::Function(Function::Sin)),
    ("cos", TokenKind::Function(Function::Cos)),
    ("tan", TokenKind::Function(Function::Tan)),
    ("atan", TokenKind::Function(Function::Atan)),
    ("arctan", TokenKind::Function(Function::Atan)),
    ("asin", TokenKind::Function(Function::Asin)),
    ("arcsin", TokenKind::Function(Function::Asin)),
    ("acos", TokenKind::Function(Function::Acos)),
    ("arccos", TokenKind::Function(Function::Acos)),
    ("sinh", TokenKind::Function(Function::Sinh)),
    ("cosh", TokenKind::Function(Function::Cosh)),
    ("tanh", TokenKind::Function(Function::Tanh)),
    ("abs", TokenKind::Function(Function::Abs)),
    ("fabs", TokenKind::Function(Function::Abs)),
    ("pow", TokenKind::Pair(Pair::Power)),
    ("power", TokenKind::Pair(Pair::Power)),
    ("complex", TokenKind::Pair(Pair::Complex)),
    ("rational", TokenKind::Pair(Pair::Ratio)),
    ("fraction", TokenKind::Pair(Pair::Ratio)),
];

/// For messages and hints.
pub const FUNCTION_NAMES: &str = "sqrt, exp, log, abs, sin, cos, tan, asin, acos, atan, sinh, cosh and tanh";

/// Refused by name, because `asinh x` would otherwise read as asin(h·x).
const UNSUPPORTED: &str = "acosh arccosh arcsinh arctanh arg asinh atanh cbrt ceil conj conjugate cot coth \
                           csc csch erf floor imag max min mod real sec sech sgn sign";

pub const INFINITE: &str =
    "this is no finite number, which every bound and value must be; use a large one, such as 1e6";

pub const CONJUGATE: &str = "conjugates are not supported: they are not polynomials";

pub fn is_function(name: &str) -> bool {
    function(name).is_some() || UNSUPPORTED.split(' ').any(|other| other.eq_ignore_ascii_case(name))
}

/// Whether a bracket after these letters holds an argument, as in `2ISqrt[3]`.
pub fn ends_in_function(letters: &str) -> bool {
    letters.len() <= 2 * limits::WORD
        && letters.char_indices().any(|(at, _)| function(&letters[at..]).is_some())
}

fn function(name: &str) -> Option<TokenKind> {
    FUNCTIONS.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(name)).map(|(_, kind)| kind.clone())
}

/// The meaning that a word has unless it is declared as a name.
pub fn built_in(word: &str) -> Option<TokenKind> {
    match word {
        "i" | "j" | "I" | "im" => Some(TokenKind::ImaginaryUnit),
        "pi" | "Pi" | "PI" | "π" => Some(TokenKind::Pi),
        _ => function(word),
    }
}

/// Whether two spellings are one name, like `lambda` and `λ`, or `a1`, `a_1`, `a[1]` and `a₁`.
pub fn same_name(a: &str, b: &str) -> bool {
    a == b || canonical(a) == canonical(b)
}

/// The one spelling of a name: with Greek letters, and a numeric index lowered.
pub fn canonical(name: &str) -> String {
    let name: String =
        name.chars().map(|c| subscript(c).unwrap_or(plain(c))).filter(|&c| c != '\\').collect();
    let (letters, index) =
        name.split_at(name.find(|c: char| c == '_' || c == '[' || c.is_ascii_digit()).unwrap_or(name.len()));
    let greek = GREEK.iter().find(|&&(spelled, _)| spelled == letters);
    let letters = greek.map_or_else(|| letters.to_owned(), |(_, letter)| letter.to_string());
    let index = index.replace(['_', '{', '}', '[', ']'], "");
    match index.chars().map(lowered_digit).collect::<Option<String>>() {
        Some(digits) => letters + &digits,
        None if index.chars().all(is_letter) => format!("{letters}_{index}"),
        None => format!("{letters}_{{{index}}}"),
    }
}

/// The names of one formula. Every spelling of a name resolves to the one met first.
pub struct Vocabulary {
    /// The names that the caller declared, by their canonical spelling.
    declared: HashMap<String, String>,
    met: HashMap<String, String>,
}

impl Vocabulary {
    pub fn new<'a>(declared: impl IntoIterator<Item = &'a String>) -> Self {
        let mut vocabulary = Self { declared: HashMap::new(), met: HashMap::new() };
        for name in declared {
            vocabulary.declare(name);
        }
        vocabulary
    }

    /// Returns the spelling that the name has from now on.
    pub fn declare(&mut self, name: &str) -> String {
        self.declared.entry(canonical(name)).or_insert_with(|| name.into()).clone()
    }

    /// The declared names, which the lexer must not take apart.
    pub fn declared(&self) -> Vec<String> {
        self.declared.values().cloned().collect()
    }

    /// Whether the word is a function, a constant, a declared name or a product of those. It then cannot be
    /// the name of a heading.
    pub fn has_meaning(&self, word: &Word) -> bool {
        let means_something = |piece: &String| built_in(piece).is_some() || self.is_declared(piece);
        is_function(&word.letters) || self.pieces(word).iter().all(means_something)
    }

    /// Replaces every word among `tokens` by what it means.
    pub fn resolve(&mut self, tokens: &[Token], text: &str) -> Result<Vec<Token>> {
        let mut resolved = Vec::with_capacity(tokens.len());
        for (at, token) in tokens.iter().enumerate() {
            let TokenKind::Word(word) = &token.kind else {
                resolved.push(token.clone());
                continue;
            };
            let following = &tokens[at + 1..];
            let pieces = self.pieces(word);
            self.refuse_misuse(word, &pieces, &token.span, following)?;

            let mut start = token.span.start;
            for (count, piece) in pieces.iter().enumerate() {
                let is_last = count + 1 == pieces.len();
                let after = text[start..token.span.end].char_indices().nth(piece.chars().count());
                let end = match after {
                    Some((offset, _)) if !is_last => start + offset,
                    _ => token.span.end,
                };
                let kind = self.meaning(piece, if is_last { following } else { &[] });
                resolved.push(Token { kind, span: start..end });
                start = end;
            }
            if self.met.len() > limits::NAMES {
                let message =
                    format!("more than the limit of {} names; write numbers for some", limits::NAMES);
                return Err(FormulaError::at(&token.span, message));
            }
        }
        self.refuse_two_counters(tokens)?;
        Ok(resolved)
    }

    /// The letter that counts a name's steps is dropped, so `a_n`, `a_k` and `a` must not meet.
    pub fn refuse_two_counters(&self, tokens: &[Token]) -> Result<()> {
        let mut counters = HashMap::new();
        for token in tokens {
            let TokenKind::Word(word) = &token.kind else { continue };
            let Some(name) = self.pieces(word).pop() else { continue };
            let counter = if let Index::ThisStep(counter) = word.index { Some(counter) } else { None };
            if *counters.entry(canonical(&name)).or_insert(counter) != counter {
                let advice = format!(
                    "the subscripts n, k and t only count steps, so this is {name} again; \
                     write it in one way, or choose another name"
                );
                return Err(FormulaError::ambiguous(&token.span, advice));
            }
        }
        Ok(())
    }

    pub fn is_declared(&self, name: &str) -> bool {
        !self.declared.is_empty() && self.declared.contains_key(&canonical(name))
    }

    fn is_known(&self, name: &str) -> bool {
        built_in(name).is_some() || GREEK.iter().any(|&(greek, _)| greek == name) || self.is_declared(name)
    }

    /// The factors of a word. It is a product if it has two (`az`, `bi`), ends in a variable (`abz`) or
    /// has none that is unknown. Otherwise, like `rate`, it is one name.
    fn pieces(&self, word: &Word) -> Vec<String> {
        let spelling = word.spelling();
        let label = &spelling[word.letters.len()..];
        let is_snake_case = label.chars().filter(|c| c.is_alphabetic()).count() > 1;
        if word.whole || is_snake_case || self.is_known(&spelling) {
            return vec![spelling];
        }
        let mut pieces = Vec::new();
        let mut rest = word.letters.as_str();
        while !rest.is_empty() {
            let mut ends = rest.char_indices().map(|(at, c)| at + c.len_utf8());
            let first = ends.next().unwrap_or(rest.len());
            let (piece, after) =
                rest.split_at(ends.rfind(|&end| self.is_known(&rest[..end])).unwrap_or(first));
            pieces.push(if after.is_empty() { format!("{piece}{label}") } else { piece.to_owned() });
            rest = after;
        }
        let is_variable = |name: &String| matches!(name.as_str(), "z" | "Z" | "x") || self.is_declared(name);
        let is_product = pieces.len() <= 2
            || !word.letters.is_ascii()
            || (pieces.len() <= 4 && pieces.last().is_some_and(is_variable))
            || pieces.iter().all(|piece| is_variable(piece) || self.is_known(piece));
        if is_product { pieces } else { vec![spelling] }
    }

    fn refuse_misuse(
        &self,
        word: &Word,
        pieces: &[String],
        span: &Range<usize>,
        following: &[Token],
    ) -> Result<()> {
        if word.index == Index::NextStep {
            return Err(FormulaError::at(
                span,
                "the next step may stand only on the left, as in z_{n+1} = z_n^2 + c",
            ));
        }
        let spelling = word.spelling();
        if self.is_declared(&spelling)
            || is_newton(&spelling, following)
            || (self.is_known(&spelling) && spelling != "im")
        {
            return Ok(());
        }
        if ["inf", "infinity", "infty", "oo", "nan"].contains(&spelling.to_lowercase().as_str())
            && !self.has_meaning(word)
        {
            return Err(FormulaError::at(span, INFINITE));
        }
        let is_called = following.first().is_some_and(|next| matches!(next.kind, TokenKind::Open('(' | '[')));
        let looks_like_function = matches!(spelling.as_str(), "re" | "Re" | "im" | "Im")
            || (pieces.len() == 1 && word.letters.len() > 2 && !self.is_known(&word.letters))
            || (pieces.len() > 1 && function(&pieces[0]).is_some());
        if is_function(&word.letters) || (is_called && looks_like_function) {
            return Err(FormulaError::at(
                span,
                format!(
                    "{spelling} is not a supported function: a complex map must be holomorphic, a \
                     polynomial or a rational map, and constants and real maps may use {FUNCTION_NAMES}; \
                     for a product write *"
                ),
            ));
        }
        Ok(())
    }

    fn meaning(&mut self, name: &str, following: &[Token]) -> TokenKind {
        let key = canonical(name);
        if let Some(declared) = self.declared.get(&key) {
            return TokenKind::Name(declared.clone());
        } else if matches!(name, "e" | "E") && is_exponential(following) {
            return TokenKind::Euler;
        } else if is_newton(name, following) {
            return TokenKind::Newton;
        }
        built_in(name)
            .unwrap_or_else(|| TokenKind::Name(self.met.entry(key).or_insert_with(|| name.into()).clone()))
    }
}

/// Without a bracket after it, the word is a name like any other.
fn is_newton(name: &str, following: &[Token]) -> bool {
    name.eq_ignore_ascii_case("newton")
        && following.first().is_some_and(|next| matches!(next.kind, TokenKind::Open(_)))
}

/// `e^x` is the exponential, but `e` and `e^2` are as often a coefficient or an eccentricity.
fn is_exponential(following: &[Token]) -> bool {
    let kinds: Vec<&TokenKind> = following.iter().take(4).map(|token| &token.kind).collect();
    match kinds[..] {
        [TokenKind::Caret, TokenKind::Number(n), ..]
        | [TokenKind::Caret, TokenKind::Open(_), TokenKind::Number(n), TokenKind::Close(_)] => !n.is_int(),
        [TokenKind::Caret, ..] => true,
        _ => false,
    }
}
