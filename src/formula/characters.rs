//! The many Unicode spellings of one character.

/// The Greek letters that have no Latin twin, by their LaTeX names.
pub const GREEK: [(&str, char); 33] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];

/// The ordinary character that `c` stands for.
pub fn plain(c: char) -> char {
    let shifted = |first: char, by: u32| char::from_u32(u32::from(first) + by).unwrap_or(c);
    let past = |first: char| u32::from(c) - u32::from(first);
    match c {
        '‐'..='―' | '−' | '﹣' => '-',
        '×' | '∗' | '⨯' => '*',
        '⋅' | '∙' | '•' => '·',
        '∣' => '|',
        '÷' | '⁄' | '∕' => '/',
        'ˆ' => '^',
        '′' | '’' => '\'',
        'ⅈ' | 'ı' => 'i',
        'ⅉ' => 'j',
        'ⅇ' => 'ℯ',
        'ℎ' => 'h',
        'µ' => 'μ',
        'ϵ' | '𝜖' => 'ε',
        'ϑ' | '𝜗' => 'θ',
        'ϕ' | '𝜙' => 'φ',
        '！'..='～' => shifted('!', past('！')),
        // Thirteen mathematical alphabets of 52 letters: bold, italic, and so on.
        '𝐀'..='𝚣' if past('𝐀') % 52 < 26 => shifted('A', past('𝐀') % 52),
        '𝐀'..='𝚣' => shifted('a', past('𝐀') % 52 - 26),
        '𝛼'..='𝜔' => shifted('α', past('𝛼')),
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'Α'..='Ω' | 'α'..='ω')
}

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵈᵏᵐˣ";
const LEVEL: &str = "0123456789+-()ndkmx";

pub fn superscript(c: char) -> Option<char> {
    translated(c, RAISED, LEVEL)
}

/// The inverse of [`superscript`].
pub fn raised(c: char) -> Option<char> {
    translated(c, LEVEL, RAISED)
}

pub fn subscript(c: char) -> Option<char> {
    translated(c, "₀₁₂₃₄₅₆₇₈₉₊₋ₙₖₜ", "0123456789+-nkt")
}

pub fn lowered_digit(c: char) -> Option<char> {
    translated(c, "0123456789", "₀₁₂₃₄₅₆₇₈₉")
}

fn translated(c: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(from, to)| (from == c).then_some(to))
}

/// Numerator and denominator of a fraction that is one character.
pub fn vulgar_fraction(c: char) -> Option<(u8, u8)> {
    let values = [(1, 2), (1, 3), (2, 3), (1, 4), (3, 4), (1, 5), (1, 6), (1, 8), (3, 8), (5, 8), (7, 8)];
    "½⅓⅔¼¾⅕⅙⅛⅜⅝⅞".chars().zip(values).find_map(|(sign, value)| (sign == c).then_some(value))
}
