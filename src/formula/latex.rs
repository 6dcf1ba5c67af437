//! What follows a backslash: LaTeX's commands and Mathematica's named characters.

use super::characters::{GREEK, is_letter};
use super::lexer::Lexer;
use super::token::TokenKind;
use super::words::{CONJUGATE, INFINITE, is_function};
use super::{FormulaError, Result};

/// Environments that only lay equations out.
const LAYOUTS: [&str; 10] = [
    "equation",
    "displaymath",
    "math",
    "align",
    "aligned",
    "gather",
    "gathered",
    "split",
    "multline",
    "eqnarray",
];
/// Environments that hold a column, as brackets hold a list.
const COLUMNS: [&str; 5] = ["cases", "pmatrix", "bmatrix", "matrix", "array"];

impl Lexer<'_> {
    pub fn command(&mut self, start: usize) -> Result<()> {
        let name = self.take(|c| c.is_ascii_alphabetic());
        let kind = match name.as_str() {
            "" => return self.symbol(start),
            "cdot" | "times" | "ast" => TokenKind::Times,
            "div" => TokenKind::Over,
            "mapsto" | "longmapsto" | "to" | "rightarrow" | "longrightarrow" => TokenKind::Arrow,
            "leftarrow" | "gets" | "coloneqq" => TokenKind::Equals,
            "colon" => TokenKind::Colon,
            "imath" | "jmath" => TokenKind::ImaginaryUnit,
            "frac" | "dfrac" | "tfrac" => {
                self.push(TokenKind::Fraction, start);
                self.single_digits(2);
                return Ok(());
            }
            "sqrt" => {
                self.push(TokenKind::Radical, start);
                self.single_digits(1);
                return Ok(());
            }
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl"
            | "biggr" | "displaystyle" | "textstyle" | "rm" | "nonumber" => return Ok(()),
            "quad" | "qquad" => TokenKind::Boundary,
            "vert" | "lvert" | "rvert" => return self.bar(start),
            "label" | "tag" => {
                self.braced(start)?;
                TokenKind::Boundary
            }
            "begin" => self.environment(TokenKind::Open('('), start)?,
            "end" => self.environment(TokenKind::Close(')'), start)?,
            "mathrm" | "mathit" | "mathbf" | "text" | "operatorname" => return self.upright(start),
            "varepsilon" | "vartheta" | "varkappa" | "varrho" | "varphi" => {
                return self.named(&name[3..], start);
            }
            _ => return self.named(&name, start),
        };
        self.push(kind, start);
        Ok(())
    }

    /// The text in the braces that must come next.
    fn braced(&mut self, start: usize) -> Result<String> {
        self.take(|c| c == ' ' || c == '*');
        let is_opened = self.eat("{");
        let inside = self.take(|c| c != '}' && c != '{');
        if is_opened && self.eat("}") {
            Ok(inside)
        } else {
            Err(FormulaError::at(&self.since(start), "this command needs its argument in braces"))
        }
    }

    /// What the beginning or the end of an environment stands for: `bracket`, or mere layout.
    fn environment(&mut self, bracket: TokenKind, start: usize) -> Result<TokenKind> {
        let name = self.braced(start)?;
        let name = name.trim_end_matches('*');
        if name == "array" && matches!(bracket, TokenKind::Open(_)) {
            // The alignment of its columns.
            self.braced(start)?;
        }
        if LAYOUTS.contains(&name) {
            Ok(TokenKind::Boundary)
        } else if COLUMNS.contains(&name) {
            Ok(bracket)
        } else {
            Err(FormulaError::at(
                &self.since(start),
                "this LaTeX environment is not understood; leave it out",
            ))
        }
    }

    fn named(&mut self, name: &str, start: usize) -> Result<()> {
        if is_function(name) || GREEK.iter().any(|&(greek, _)| greek == name) {
            return self.finish_word(name.into(), true, start);
        }
        let message = match name {
            "bar" | "overline" => CONJUGATE,
            "infty" => INFINITE,
            _ => "this LaTeX command is not understood; write the formula with + - * / ^ and brackets",
        };
        Err(FormulaError::at(&self.since(start), message))
    }

    /// A backslash and one sign: a space, a bracket, a line break or the edge of mathematics mode.
    fn symbol(&mut self, start: usize) -> Result<()> {
        let capitalised = |name: &str| format!("[{}{}]", name[..1].to_uppercase(), &name[1..]);
        if let Some((name, _)) = GREEK.iter().find(|(name, _)| self.eat(&capitalised(name))) {
            return self.finish_word((*name).into(), true, start);
        }
        let sign = self.peek(0);
        self.skip(1);
        match sign {
            Some(c @ '{') => self.push(TokenKind::Open(c), start),
            Some(c @ '}') => self.push(TokenKind::Close(c), start),
            Some('\\') => self.push(TokenKind::Comma, start),
            Some('(' | ')' | '[' | ']') => self.push(TokenKind::Boundary, start),
            Some(' ' | ',' | ';' | ':' | '!') => {}
            _ => return Err(FormulaError::at(&self.since(start), "a backslash must begin a LaTeX command")),
        }
        Ok(())
    }

    /// Without braces an argument is one digit, as in `\frac14`.
    fn single_digits(&mut self, arguments: usize) {
        for _ in 0..arguments {
            self.take(|c| c == ' ');
            let start = self.offset();
            let Some(digit) = self.peek(0).and_then(|c| c.to_digit(10)) else { return };
            self.skip(1);
            self.push(TokenKind::Number(digit.into()), start);
        }
    }

    /// The word of `\mathrm{i}` or `\operatorname{atan}`.
    fn upright(&mut self, start: usize) -> Result<()> {
        if !self.eat("{") {
            return Ok(());
        }
        let letters = self.take(is_letter);
        if !self.eat("}") {
            return Err(FormulaError::at(&self.since(start), "only a name may stand in these braces"));
        }
        self.finish_word(letters, true, start)
    }
}
