//! The ways in: a formula, the components of a map, a number, an assignment and a range.

use super::heading::{self, Heading, depths};
use super::parser::{DECIMAL_COMMA, expression, join};
use super::token::{Index, Kind, Token};
use super::words::{Vocabulary, same_name};
use super::{Error, Expr, Node, Result, lexer};
use crate::number::{Gaussian, Rational};

/// One expression, with no heading.
fn parse(text: &str) -> Result<Expr> {
    expression(&Vocabulary::new([]).resolve(&tokens(text, &[])?, text)?, text.len())
}

/// One expression after an optional heading. `names` are never read as products.
pub(super) fn parse_headed(text: &str, names: &[String]) -> Result<(Heading, Expr)> {
    let tokens = tokens(text, names)?;
    let (heading, body) = heading::split(&tokens, &[]);
    let mut vocabulary = Vocabulary::new(heading.arguments.iter().chain(&heading.target).chain(names));
    let expr = expression(&vocabulary.resolve(body, text)?, text.len())?;
    Ok((heading, expr))
}

/// The components of a real map, separated by commas. `names` are its variables in order, then any
/// parameters: they are never read as products or constants, and keep the given spelling.
pub fn parse_components(text: &str, names: &[String]) -> Result<Vec<Expr>> {
    components(text, names, expression)
}

/// Like [`parse_components`], and `a = b` stands for `a - b`.
pub fn parse_equations(text: &str, names: &[String]) -> Result<Vec<Expr>> {
    components(text, names, |tokens, end| match tokens.iter().position(|token| token.kind == Kind::Equals) {
        Some(at) if at > 0 => {
            Ok(join(Node::Sub, expression(&tokens[..at], end)?, expression(&tokens[at + 1..], end)?))
        }
        _ => expression(tokens, end),
    })
}

fn components(text: &str, names: &[String], read: fn(&[Token], usize) -> Result<Expr>) -> Result<Vec<Expr>> {
    let tokens = tokens(text, names)?;
    let (whole, body) = heading::split(&tokens, names);
    let mut depths = depths(body);
    let parts = body.split(|token| depths.next() == Some(0) && token.kind == Kind::Comma);
    let mut vocabulary = Vocabulary::new(names);
    let mut exprs = Vec::new();
    for (at, part) in parts.enumerate() {
        let (own, part) = heading::split(part, names);
        let target = own.target.as_ref().or(whole.target.as_ref().filter(|_| at == 0));
        let expr = read(&vocabulary.resolve(part, text)?, text.len())?;
        if let Some(target) = target
            && !names.get(at).is_some_and(|name| same_name(name, target))
        {
            let message = format!("the component for {target} is out of place: follow the order of --box");
            return Err(Error::at(&expr.span, message));
        }
        exprs.push(expr);
    }
    refuse_other_order(&whole.arguments, &names[..exprs.len().min(names.len())])?;
    refuse_decimal_comma(body, &exprs, names)?;
    Ok(exprs)
}

/// `(y, x) ↦ (…, …)` over a box in x and y would silently swap the components.
fn refuse_other_order(arguments: &[String], names: &[String]) -> Result<()> {
    let places =
        arguments.iter().filter_map(|argument| names.iter().position(|name| same_name(name, argument)));
    if places.is_sorted() {
        return Ok(());
    }
    Err(Error::new("the heading must name the variables in the order of --box"))
}

/// `x - 0,75` has more components than variables, and `x - 0,75, y` too.
fn refuse_decimal_comma(tokens: &[Token], components: &[Expr], names: &[String]) -> Result<()> {
    let is_number = |token: &Token| matches!(token.kind, Kind::Number(_));
    let suspect = tokens.windows(3).find(|three| {
        let touching = three[0].span.end + 1 == three[2].span.start;
        three[1].kind == Kind::Comma && touching && is_number(&three[0]) && is_number(&three[2])
    });
    match suspect {
        Some(three) if components.len() > names.len() => Err(Error::at(&three[1].span, DECIMAL_COMMA)),
        _ => Ok(()),
    }
}

fn tokens(text: &str, names: &[String]) -> Result<Vec<Token>> {
    let tokens = lexer::tokens(text, names)?;
    if tokens.is_empty() {
        Err(Error::new("the text is empty: type a formula or a number"))
    } else {
        Ok(tokens)
    }
}

/// An exact complex number, such as `-0.12 + 3i/4`.
pub fn constant(text: &str) -> Result<Gaussian> {
    parse(text)?.exact()
}

pub fn real_constant(text: &str) -> Result<Rational> {
    let value = constant(text)?;
    if value.im.is_zero() {
        Ok(value.re)
    } else {
        Err(Error::at(&(0..text.len()), "a real number is needed here"))
    }
}

/// The name and the text of the value in `c = 1 + i`.
pub fn assignment(text: &str) -> Result<(String, String)> {
    let misuse = |end| Error::at(&(0..end), "write NAME=VALUE, as in c=-0.12+0.75i");
    let (name, value) = text.split_once('=').ok_or_else(|| misuse(text.len()))?;
    match &lexer::tokens(name, &[name.trim().into()])?[..] {
        [Token { kind: Kind::Word(word), .. }] if word.index != Index::NextStep => {
            Ok((word.spelling(), value.trim().into()))
        }
        _ => Err(misuse(name.len())),
    }
}

/// The two ends of `A..B`.
pub fn range(text: &str) -> Result<(Expr, Expr)> {
    let tokens = Vocabulary::new([]).resolve(&tokens(text, &[])?, text)?;
    let Some(dots) = tokens.iter().position(|token| token.kind == Kind::Dots) else {
        return Err(Error::at(&(0..text.len()), "write a range as A..B, as in -2..2"));
    };
    Ok((expression(&tokens[..dots], 0)?, expression(&tokens[dots + 1..], text.len())?))
}
