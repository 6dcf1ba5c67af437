//! What follows a backslash: LaTeX's commands and Mathematica's named characters.

use super::characters::{GREEK, is_letter};
use super::lexer::Lexer;
use super::token::Kind;
use super::words::is_function;
use super::{Error, Result};

impl Lexer<'_> {
    pub fn command(&mut self, start: usize) -> Result<()> {
        let name = self.take(|c| c.is_ascii_alphabetic());
        let kind = match name.as_str() {
            "" => return self.symbol(start),
            "cdot" | "times" | "ast" => Kind::Times,
            "div" => Kind::Over,
            "mapsto" | "longmapsto" | "to" | "rightarrow" | "longrightarrow" => Kind::Arrow,
            "leftarrow" | "gets" | "coloneqq" => Kind::Equals,
            "colon" => Kind::Colon,
            "imath" | "jmath" => Kind::ImaginaryUnit,
            "frac" | "dfrac" | "tfrac" => {
                self.push(Kind::Fraction, start);
                self.single_digits(2);
                return Ok(());
            }
            "sqrt" if self.sees("[") => {
                return Err(Error::at(&self.since(start), "only square roots are supported; write x^(1/3)"));
            }
            "sqrt" => {
                self.push(Kind::Radical, start);
                self.single_digits(1);
                return Ok(());
            }
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl"
            | "biggr" | "quad" | "qquad" | "displaystyle" | "textstyle" | "rm" | "nonumber" => return Ok(()),
            "begin" | "end" | "label" | "tag" => {
                self.take(|c| c != '}');
                self.eat("}");
                return Ok(());
            }
            "mathrm" | "mathit" | "mathbf" | "text" | "operatorname" => return self.upright(start),
            _ => return self.named(name.strip_prefix("var").unwrap_or(&name), start),
        };
        self.push(kind, start);
        Ok(())
    }

    fn named(&mut self, name: &str, start: usize) -> Result<()> {
        if is_function(name) || GREEK.iter().any(|&(greek, _)| greek == name) {
            return self.finish_word(name.into(), true, start);
        }
        let message = match name {
            "bar" | "overline" => "conjugates are not supported: they are not polynomials",
            _ => "this LaTeX command is not understood; write the formula with + - * / ^ and brackets",
        };
        Err(Error::at(&self.since(start), message))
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
            Some(c @ '{') => self.push(Kind::Open(c), start),
            Some(c @ '}') => self.push(Kind::Close(c), start),
            Some('\\') => self.push(Kind::Comma, start),
            Some(' ' | ',' | ';' | ':' | '!' | '(' | ')' | '[' | ']') => {}
            _ => return Err(Error::at(&self.since(start), "a backslash must begin a LaTeX command")),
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
            self.push(Kind::Number(digit.into()), start);
        }
    }

    /// The word of `\mathrm{i}` or `\operatorname{atan}`.
    fn upright(&mut self, start: usize) -> Result<()> {
        if !self.eat("{") {
            return Ok(());
        }
        let letters = self.take(is_letter);
        if !self.eat("}") {
            return Err(Error::at(&self.since(start), "only a name may stand in these braces"));
        }
        self.finish_word(letters, true, start)
    }
}
