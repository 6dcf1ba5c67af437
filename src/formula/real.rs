//! A real map or system as typed: its components, its box and the values of its parameters.

use std::ops::Range;

use super::ambiguity::{refuse_exponent_mark, refuse_hidden_name};
use super::components::{self, Component};
use super::read::{names_to_declare, refuse_all};
use super::token::{Token, TokenKind, comma_separated};
use super::values::Values;
use super::words::{Vocabulary, canonical};
use super::{Expr, Form, FormulaError, Misreading, Reading, SourceText, assignment, limits, same_name};

const SIDE_ADVICE: &str = "write each side of the box as NAME=A..B, as in x=-2..2,y=-2..2";

/// The three texts that state a real map.
#[derive(Clone, Copy)]
pub struct RealTexts<'a> {
    pub formula: &'a str,
    pub form: Form,
    /// As in `x=-2..2,y=-2..2`.
    pub bounds: &'a str,
    pub values: &'a [(String, String)],
}

/// A real map in terms of its variables and of constants, with every abbreviation written out.
#[derive(Debug)]
pub struct RealMap {
    pub variables: Vec<String>,
    /// The two ends of each variable's range. They hold no variable.
    pub ranges: Vec<[Expr; 2]>,
    /// An equation is the difference of its sides.
    pub components: Vec<Expr>,
    pub constants: Vec<(String, Expr)>,
    /// As a map.
    pub reading: Reading,
    /// The components as equations, spelled as in `reading`.
    pub equations: String,
}

/// The variables, as far as the box can be read.
pub fn variables(bounds: &str) -> Vec<String> {
    let sides = bounds.split([',', ';']);
    sides.filter_map(|side| Some(assignment(side).ok()?.0)).collect()
}

impl RealTexts<'_> {
    /// The parameters of a text that is being edited, whatever those of its last state were.
    pub fn parameters_of_draft(&self) -> Option<Vec<String>> {
        let variables = variables(self.bounds);
        let mut vocabulary = Vocabulary::new(variables.iter().chain(&names_to_declare(self.values)));
        let tokens = vocabulary.tokens(self.formula).ok()?;
        let components =
            components::read(&tokens, self.formula, self.form, &variables, &mut vocabulary).ok()?;
        let values = Values::read(self.values, &mut vocabulary).ok()?;
        let ranges = self.ranges(&variables, &mut vocabulary).unwrap_or_default();
        let mut names =
            values.names_reached(components.iter().flat_map(Component::sides).chain(ranges.iter().flatten()));
        names.retain(|name| !variables.contains(name));
        names.sort();
        Some(names)
    }

    pub fn read(&self) -> Result<RealMap, Misreading> {
        let in_bounds = |error: FormulaError| error.within(SourceText::Bounds);
        let variables = variables(self.bounds);
        let names: Vec<_> =
            variables.iter().chain(self.values.iter().map(|(name, _)| name)).cloned().collect();
        let mut vocabulary = Vocabulary::new(&names);
        let values = Values::read(self.values, &mut vocabulary)?;
        if let Some(name) = values.repeated.first() {
            return Err(FormulaError::new("it is set twice").within(SourceText::Value(name.clone())));
        }
        let typed_ranges = self.ranges(&variables, &mut vocabulary).map_err(in_bounds)?;
        let mut bindings = values.bind(&variables)?;
        let mut ranges = Vec::new();
        for ends in &typed_ranges {
            let [low, high] = ends.each_ref().map(|end| {
                refuse_names_in_bound(end, &values, &variables)?;
                bindings.written_out(end)
            });
            ranges.push([low.map_err(in_bounds)?, high.map_err(in_bounds)?]);
        }

        let tokens = vocabulary.tokens(self.formula)?;
        refuse_exponent_mark(&tokens, self.formula, &names)?;
        let typed = components::read(&tokens, self.formula, self.form, &variables, &mut vocabulary)?;
        let used = values
            .names_reached(typed.iter().flat_map(Component::sides).chain(typed_ranges.iter().flatten()));
        refuse_hidden_name(&tokens, &names, &used)?;
        let mut components = Vec::new();
        for component in &typed {
            let difference = component.difference();
            if let Some((name, span)) = values.unknown(&difference, &variables) {
                return Err(missing(name, &span, component, &variables).into());
            }
            components.push(bindings.written_out(&difference)?);
        }

        let map = format!(
            "{} ↦ {}",
            tuple(variables.iter().map(|name| canonical(name))),
            tuple(typed.iter().map(Component::difference))
        );
        let mut reading = values.reading(map, &used, &variables);
        reading.set_ranges(variables.iter().map(String::as_str).zip(&typed_ranges));
        let equations = typed.iter().map(equation).collect::<Vec<_>>().join(", ");
        Ok(RealMap { variables, ranges, components, constants: bindings.constants, reading, equations })
    }

    /// The ends of each side of the box, in the order of `variables`.
    fn ranges(
        &self,
        variables: &[String],
        vocabulary: &mut Vocabulary,
    ) -> Result<Vec<[Expr; 2]>, FormulaError> {
        let tokens = vocabulary.tokens(self.bounds)?;
        let mut ranges = Vec::new();
        for side in comma_separated(&tokens) {
            let (earlier, rest) = variables.split_at(ranges.len());
            let (name, span, range) = match (side, rest) {
                (
                    [
                        Token { kind: TokenKind::Word(word), span },
                        Token { kind: TokenKind::Equals, .. },
                        range @ ..,
                    ],
                    [name, ..],
                ) if word.spelling() == *name => (name, span, range),
                _ => return Err(refuse_all(side, SIDE_ADVICE)),
            };
            let mut others = earlier.iter().chain(self.values.iter().map(|(parameter, _)| parameter));
            if others.any(|other| same_name(other, name)) {
                return Err(FormulaError::at(
                    span,
                    format!("`{name}` is already a variable of the box, or a parameter"),
                ));
            }
            if ranges.len() == limits::VARIABLES {
                return Err(FormulaError::at(
                    span,
                    format!("the box may have at most {} variables", limits::VARIABLES),
                ));
            }
            ranges.push(vocabulary.range(range, self.bounds)?);
        }
        // `variables` also reads what the lexer passes over, such as the inside of a `\tag`.
        if ranges.len() < variables.len() {
            return Err(FormulaError::at(&(0..self.bounds.len()), SIDE_ADVICE));
        }
        Ok(ranges)
    }
}

fn refuse_names_in_bound(bound: &Expr, values: &Values, variables: &[String]) -> Result<(), FormulaError> {
    if let Some((name, span)) = values.unknown(bound, variables) {
        return Err(FormulaError::at(&span, format!("a bound must be a number, and {name} has no value")));
    }
    match values.names_reached([bound]).iter().find(|name| variables.contains(name)) {
        Some(name) => {
            Err(FormulaError::at(&bound.span, format!("a bound cannot depend on the variable {name}")))
        }
        None => Ok(()),
    }
}

fn missing(name: &str, span: &Range<usize>, component: &Component, variables: &[String]) -> FormulaError {
    let stem = name.split('[').next().unwrap_or(name);
    let cause = format!("{name} is not a variable of the box, and has no value");
    let advice = format!("give it one with --set {name}=VALUE, or a range in --box");
    if variables.iter().any(|variable| variable == stem) {
        FormulaError::ambiguous(span, format!("{cause}; an index makes a name of its own, apart from {stem}"))
    } else if component.right.is_some() && component.left.span == *span {
        FormulaError::ambiguous(
            span,
            format!("{cause}: {advice}; if it only names the formula, leave out `{name} =`"),
        )
    } else {
        FormulaError::at(span, format!("{cause}: {advice}"))
    }
}

fn tuple(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if items.len() == 1 { items.concat() } else { format!("({})", items.join(", ")) }
}

fn equation(Component { left, right }: &Component) -> String {
    match right {
        Some(right) => format!("{left} = {right}"),
        None => format!("{left} = 0"),
    }
}
