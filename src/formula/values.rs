//! The values given to names. Each is a constant, or abbreviates an expression in other names.

use std::ops::Range;

use super::parser::too_deep;
use super::spelling::Reading;
use super::words::{Vocabulary, canonical};
use super::{Expr, FormulaError, Misreading, Node, SourceText, limits, same_name};

#[derive(Clone, Debug, PartialEq)]
pub struct Values {
    /// Each name once. A faulty value is kept, so that the names can be listed while it is being typed.
    definitions: Vec<(String, Result<Expr, FormulaError>)>,
    /// The names that were given more than one value, of which the last holds.
    pub repeated: Vec<String>,
}

/// Values in which only variables remain.
pub struct Bindings {
    /// Those with no name left in them.
    pub constants: Vec<(String, Expr)>,
    abbreviations: Vec<(String, Expr)>,
    /// What writing out may still add, which could otherwise double with each abbreviation.
    allowance: usize,
}

impl Values {
    pub fn read(typed: &[(String, String)], vocabulary: &mut Vocabulary) -> Result<Self, Misreading> {
        let mut values = Self { definitions: Vec::new(), repeated: Vec::new() };
        for (name, text) in typed {
            let refuse =
                |message: String| Err(FormulaError::new(message).within(SourceText::Value(name.clone())));
            let value = vocabulary.value(text);
            match values.definitions.iter_mut().find(|(known, _)| same_name(known, name)) {
                Some((known, _)) if known != name => {
                    return refuse(format!("it is set twice, since {known} is the same name"));
                }
                Some((_, earlier)) => {
                    *earlier = value;
                    values.repeated.push(name.clone());
                }
                None => values.definitions.push((name.clone(), value)),
            }
            if values.definitions.len() > limits::NAMES {
                return refuse(format!("it is past the limit of {} names", limits::NAMES));
            }
        }
        Ok(values)
    }

    fn get(&self, name: &str) -> Option<&Expr> {
        self.definitions.iter().find(|(known, _)| same_name(known, name))?.1.as_ref().ok()
    }

    pub fn has(&self, name: &str) -> bool {
        self.definitions.iter().any(|(known, _)| same_name(known, name))
    }

    pub fn forget(&mut self, name: &str) {
        self.definitions.retain(|(known, _)| !same_name(known, name));
    }

    /// Whether the value of `name` is written in other names.
    pub fn is_abbreviation(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| !value.names().is_empty())
    }

    /// The names in `exprs`, then those in their values, and so on. Each is listed once.
    pub fn names_reached<'a>(&'a self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<String> {
        let mut pending: std::collections::VecDeque<_> = exprs.into_iter().collect();
        let mut reached: Vec<String> = Vec::new();
        while let Some(expr) = pending.pop_front() {
            for (name, _) in expr.names() {
                if reached.iter().all(|known| known != name) {
                    reached.push(name.into());
                    pending.extend(self.get(name));
                }
            }
        }
        reached
    }

    /// The first name in `expr` that is no variable and has no value.
    pub fn unknown<'a>(&self, expr: &'a Expr, variables: &[String]) -> Option<(&'a str, Range<usize>)> {
        let known = self.definitions.iter().map(|(name, _)| name).chain(variables);
        expr.names().into_iter().find(|(name, _)| !known.clone().any(|known| known == name))
    }

    /// Writes each value out in terms of `variables` alone. A variable's own value is left out.
    pub fn bind(&self, variables: &[String]) -> Result<Bindings, Misreading> {
        let mut waiting = Vec::new();
        for (name, value) in self.definitions.iter().filter(|(name, _)| !variables.contains(name)) {
            let misread = |error: FormulaError| error.within(SourceText::Value(name.clone()));
            let value = value.clone().map_err(misread)?;
            if let Some((unknown, span)) = self.unknown(&value, variables) {
                return Err(misread(FormulaError::at(
                    &span,
                    format!("{unknown} is no variable, and has no value"),
                )));
            }
            let needs: Vec<String> = value.names().into_iter().map(|(name, _)| name.into()).collect();
            waiting.push((name.clone(), value, needs));
        }
        let mut done: Vec<(String, Expr)> = Vec::new();
        let mut allowance = limits::WRITTEN_OUT;
        while !waiting.is_empty() {
            let is_waiting = |need: &String| waiting.iter().any(|(name, ..)| name == need);
            let Some(ready) = waiting.iter().position(|(.., needs)| !needs.iter().any(is_waiting)) else {
                let message = "it cannot be worked out, since a name is defined in terms of itself";
                return Err(FormulaError::new(message).within(SourceText::Value(waiting[0].0.clone())));
            };
            let (name, value, _) = waiting.remove(ready);
            let value = written_out(value, &done, &mut allowance);
            done.push((name.clone(), value.map_err(|error| error.within(SourceText::Value(name)))?));
        }
        let (constants, abbreviations) = done.into_iter().partition(|(_, value)| value.names().is_empty());
        Ok(Bindings { constants, abbreviations, allowance })
    }

    /// `map` with the values that it uses. `used` are the names that it reaches.
    pub fn reading(&self, map: String, used: &[String], variables: &[String]) -> Reading {
        let mut reading = Reading { map, ..Reading::default() };
        for (name, value) in &self.definitions {
            if variables.contains(name) {
                reading.warnings.push(format!("{name} is the variable, so its value is not used"));
            } else if !used.contains(name) {
                reading.warnings.push(format!("{name} has a value, but the formula does not use it"));
            } else if let Ok(value) = value {
                reading.values.push(format!("{} = {value}", canonical(name)));
                if self.repeated.contains(name) {
                    reading
                        .warnings
                        .push(format!("{name} is set more than once, and its last value is used"));
                }
            }
        }
        reading.values.sort();
        reading
    }
}

impl Bindings {
    /// `expr` in terms of the variables and the constants.
    pub fn written_out(&mut self, expr: &Expr) -> Result<Expr, FormulaError> {
        written_out(expr.clone(), &self.abbreviations, &mut self.allowance)
    }
}

/// Replaces each name that has one of these `values` by it. What is put in takes the name's place in the text.
fn written_out(
    mut expr: Expr,
    values: &[(String, Expr)],
    allowance: &mut usize,
) -> Result<Expr, FormulaError> {
    let mut pending = vec![&mut expr];
    while let Some(part) = pending.pop() {
        let Node::Name(name) = &part.node else {
            pending.extend(part.operands_mut());
            continue;
        };
        if let Some((_, value)) = values.iter().find(|(known, _)| known == name) {
            let mut copy = value.clone();
            let size = move_to(&mut copy, &part.span);
            *allowance = allowance.checked_sub(size).ok_or_else(|| {
                FormulaError::at(
                    &part.span,
                    "writing out the abbreviations is past the limit on a formula's length",
                )
            })?;
            *part = copy;
        }
    }
    if expr.depth() > limits::DEPTH { Err(too_deep(&expr.span)) } else { Ok(expr) }
}

/// Gives every part of `expr` this span. Returns its size, in operations and machine words.
fn move_to(expr: &mut Expr, span: &Range<usize>) -> usize {
    expr.span = span.clone();
    let words = if let Node::Number(number) = &expr.node { number.bits() / 64 } else { 0 };
    1 + words + expr.operands_mut().into_iter().map(|operand| move_to(operand, span)).sum::<usize>()
}
