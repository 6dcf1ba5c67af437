//! The components of a real map or system, and the headings that each may have.

use std::ops::Range;

use super::heading::{self, Form, Heading};
use super::parser::{DECIMAL_COMMA, join};
use super::token::{Token, TokenKind, Word, comma_separated};
use super::words::Vocabulary;
use super::{Expr, FormulaError, Node, Result, same_name};

/// A formula, or an equation.
#[derive(Clone, Debug, PartialEq)]
pub struct Component {
    pub left: Expr,
    pub right: Option<Expr>,
}

impl Component {
    pub fn sides(&self) -> impl Iterator<Item = &Expr> {
        [&self.left].into_iter().chain(&self.right)
    }

    fn uses(&self, name: &str) -> bool {
        self.sides().flat_map(Expr::names).any(|(used, _)| same_name(used, name))
    }

    /// `a = b` stands for `a - b`.
    pub fn difference(&self) -> Expr {
        match &self.right {
            Some(right) => join(Node::Sub, self.left.clone(), right.clone()),
            None => self.left.clone(),
        }
    }
}

/// `vocabulary` has the `variables` and the parameters.
pub fn read(
    tokens: &[Token],
    text: &str,
    form: Form,
    variables: &[String],
    vocabulary: &mut Vocabulary,
) -> Result<Vec<Component>> {
    let (whole, body) = heading::split(tokens, form, vocabulary);
    let mut headings = Vec::new();
    let mut components = Vec::new();
    let mut unheaded = Vec::new();
    for part in comma_separated(body) {
        let (heading, part) = heading::split(part, form, vocabulary);
        let equals = part.iter().position(|token| token.kind == TokenKind::Equals);
        components.push(match equals {
            Some(at @ 1..) if form == Form::Equations => Component {
                left: vocabulary.expression(&part[..at], text)?,
                right: Some(vocabulary.expression(&part[at + 1..], text)?),
            },
            _ => Component { left: vocabulary.expression(part, text)?, right: None },
        });
        headings.push(heading);
        unheaded.extend_from_slice(part);
    }
    vocabulary.refuse_two_counters(&unheaded)?;
    if components.len() > variables.len() {
        refuse_decimal_comma(body)?;
    }
    // What heads the whole text may as well head only its first component.
    let headed: Vec<_> = [(0, &whole)].into_iter().chain(headings.iter().enumerate()).collect();
    for &(place, heading) in &headed {
        heading.refuse_values_as_labels(vocabulary, None)?;
        refuse_other_order(heading, place, variables, &components)?;
        if form == Form::Equations {
            refuse_product_as_heading(heading, &components[place], variables, vocabulary)?;
            refuse_unknown_function(heading, text)?;
        }
    }
    if form == Form::Equations {
        refuse_idle_arguments(&whole, &components, vocabulary)?;
        for (heading, component) in headings.iter().zip(&components) {
            refuse_idle_arguments(heading, std::slice::from_ref(component), vocabulary)?;
        }
    }
    if form == Form::Map {
        refuse_swapped_labels(&headed, variables)?;
        refuse_misnumbered_labels(&headed)?;
    }
    Ok(components)
}

/// `(y, x) ↦ …`, `y' = …, x' = …` or `y ↦ …, x ↦ …` over a box in x and y would swap the components.
fn refuse_other_order(
    heading: &Heading,
    place: usize,
    variables: &[String],
    components: &[Component],
) -> Result<()> {
    let place_of = |name: &String| variables.iter().position(|variable| same_name(variable, name));
    if !heading.arguments.iter().filter_map(place_of).is_sorted() {
        return Err(FormulaError::new("the heading must name the variables in the order of --box"));
    }
    let targets = match &heading.arguments[..] {
        [only] if heading.function.is_none() && place_of(only).is_some() => &heading.arguments,
        _ => &heading.targets,
    };
    match (place..).zip(targets).find(|&(place, target)| place_of(target) != Some(place)) {
        Some((_, target)) => Err(out_of_place(target, &components[place].left.span)),
        None => Ok(()),
    }
}

fn out_of_place(variable: &str, span: &Range<usize>) -> FormulaError {
    FormulaError::ambiguous(
        span,
        format!("the component for {variable} is out of place; follow the order of --box"),
    )
}

/// Labels such as `Y = …, X = …` or `y_new = …, x_new = …` also say which component is whose.
fn refuse_swapped_labels(headed: &[(usize, &Heading)], variables: &[String]) -> Result<()> {
    let variable_in = |label: &str| {
        let label = label.to_lowercase();
        let is_named = |variable: &String| {
            let variable = variable.to_lowercase();
            label.starts_with(&variable) || label.ends_with(&variable)
        };
        (0..variables.len()).filter(|&at| is_named(&variables[at])).max_by_key(|&at| variables[at].len())
    };
    let mut named = Vec::new();
    for (place, heading) in headed {
        let words = heading.labels.iter().chain(&heading.function);
        named.extend(words.filter_map(|(word, span)| Some((*place, variable_in(&word.spelling())?, span))));
    }
    let names_each = (0..variables.len()).all(|at| named.iter().any(|&(_, variable, _)| variable == at));
    match named.iter().find(|(place, variable, _)| place != variable) {
        Some(&(_, variable, span)) if names_each => Err(out_of_place(&variables[variable], span)),
        _ => Ok(()),
    }
}

/// So do labels that differ only in their numbers, as in `f2 = …, f1 = …`.
fn refuse_misnumbered_labels(headed: &[(usize, &Heading)]) -> Result<()> {
    let words = headed.iter().flat_map(|(_, heading)| heading.labels.iter().chain(&heading.function));
    let number = |word: &Word| {
        word.spelling().chars().filter(char::is_ascii_digit).collect::<String>().parse::<u32>().ok()
    };
    for [(earlier, _), (later, span)] in words.collect::<Vec<_>>().array_windows() {
        if earlier.letters == later.letters && number(later).is_some() && number(later) < number(earlier) {
            return Err(out_of_place(&later.spelling(), span));
        }
    }
    Ok(())
}

/// `x => 1` and `f(x, y) = 0` may be meant as conditions. As functions they would be constants.
fn refuse_idle_arguments(heading: &Heading, headed: &[Component], vocabulary: &Vocabulary) -> Result<()> {
    let is_used = |argument: &String| headed.iter().any(|component| component.uses(argument));
    let arguments = &heading.arguments;
    if arguments.iter().any(|argument| vocabulary.is_declared(argument)) && !arguments.iter().any(is_used) {
        let advice = format!("this does not use {}, which its heading names; leave that out", arguments[0]);
        return Err(FormulaError::ambiguous(&headed[0].left.span, advice));
    }
    Ok(())
}

/// `erfc(x) = x` is an equation in a function that we lack. Only the usual letters may be defined by a plain `=`.
fn refuse_unknown_function(heading: &Heading, text: &str) -> Result<()> {
    let Some((function, span)) = &heading.function else { return Ok(()) };
    let typed = &text[heading.definition.clone()];
    let has_pattern = ["_]", "_}", "_,"].iter().any(|blank| typed.contains(blank));
    let is_definition = has_pattern || typed.ends_with(":=") || !typed.ends_with('=');
    let is_usual = ["f", "g", "h", "p", "q", "F", "G"].contains(&function.letters.as_str());
    if is_definition || (is_usual && !typed.ends_with("==")) {
        return Ok(());
    }
    let advice = format!(
        "{} is not a supported function; if it only names the formula, write := or leave the heading out",
        function.spelling()
    );
    Err(FormulaError::ambiguous(span, advice))
}

/// `k(x) = 1` and `k(x) = y` define no function of x. They may be products whose k lacks a value.
fn refuse_product_as_heading(
    heading: &Heading,
    component: &Component,
    variables: &[String],
    vocabulary: &Vocabulary,
) -> Result<()> {
    let (Some((function, span)), [argument]) = (&heading.function, &heading.arguments[..]) else {
        return Ok(());
    };
    let name = function.spelling();
    let uses_other_variable =
        variables.iter().any(|variable| !same_name(variable, argument) && component.uses(variable));
    if vocabulary.is_declared(argument)
        && (!component.uses(argument) || uses_other_variable || component.uses(&name))
    {
        let advice = format!(
            "this defines no function of {argument} alone; for a product write {name}*{argument}, \
             or leave the heading out"
        );
        return Err(FormulaError::ambiguous(span, advice));
    }
    Ok(())
}

/// The likely cause of a component too many, as in `x - 0,75, y`.
fn refuse_decimal_comma(tokens: &[Token]) -> Result<()> {
    let is_number = |token: &Token| matches!(token.kind, TokenKind::Number(_));
    let suspect = tokens.windows(3).find(|three| {
        let touching = three[0].span.end + 1 == three[2].span.start;
        three[1].kind == TokenKind::Comma && touching && is_number(&three[0]) && is_number(&three[2])
    });
    suspect.map_or(Ok(()), |three| Err(FormulaError::at(&three[1].span, DECIMAL_COMMA)))
}
