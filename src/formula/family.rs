//! The formula of a complex map, with the values of its parameters.

use std::ops::Range;

use super::ambiguity::{refuse_exponent_mark, refuse_hidden_name};
use super::expand::Expansion;
use super::heading::{self, Form};
use super::read::names_to_declare;
use super::values::Values;
use super::words::{Vocabulary, built_in, canonical, is_function};
use super::{
    Expr, FormulaError, Misreading, PolynomialFamily, RationalFunction, Reading, SourceText, Varying,
    same_name,
};
use crate::number::ClosedForm;
use crate::words::listed;

/// Without a heading, the variable is the first of these that the formula uses.
const USUAL_VARIABLES: [&str; 10] = ["z", "Z", "x", "X", "w", "W", "ζ", "y", "t", "u"];

#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    expr: Expr,
    variable: String,
    parameters: Vec<String>,
    values: Values,
}

impl Family {
    /// `values` are names and their texts. Each such name is read whole, so that `cr` is not c·r, and keeps
    /// its given spelling. A value that is faulty or missing is refused only when it is needed.
    pub fn read(text: &str, values: &[(String, String)]) -> Result<Self, Misreading> {
        let given: Vec<_> = values.iter().map(|(name, _)| name.clone()).collect();
        Self::read_with(text, values, &given)
    }

    /// The parameters of a text that is being edited, whatever those of its last state were.
    pub fn parameters_of_draft(text: &str, values: &[(String, String)]) -> Option<Vec<String>> {
        Some(Self::read_with(text, values, &names_to_declare(values)).ok()?.parameters)
    }

    fn read_with(text: &str, values: &[(String, String)], given: &[String]) -> Result<Self, Misreading> {
        if let Some(taken) = given.iter().find(|name| built_in(name).is_some() || is_function(name)) {
            return Err(FormulaError::new(format!(
                "{taken} has a fixed meaning; give the parameter another name"
            ))
            .into());
        }
        let mut vocabulary = Vocabulary::new(given);
        let tokens = vocabulary.tokens(text)?;
        refuse_exponent_mark(&tokens, text, given)?;
        // A function may share its name with a parameter, as in `q(z) = z^2 + q`.
        let (heading, body) = heading::split(&tokens, Form::Map, &Vocabulary::new([]));
        let candidates = heading.arguments.iter().chain(&heading.targets).chain(&heading.outer_arguments);
        let candidates: Vec<_> = candidates.map(|name| vocabulary.declare(name)).collect();
        let expr = vocabulary.expression(body, text)?;
        let values = Values::read(values, &mut vocabulary)?;

        let used = values.names_reached([&expr]);
        let own = &candidates[..candidates.len() - heading.outer_arguments.len()];
        let variable = choose_variable(own, &used, given);
        let meanings = Vocabulary::new(given.iter().chain(&used).chain([&variable]));
        heading.refuse_values_as_labels(&meanings, Some(&variable))?;
        refuse_hidden_name(body, given, &used)?;
        let parameters = used.into_iter().filter(|name| *name != variable).collect();
        Ok(Self { expr, variable, parameters, values })
    }

    pub(super) fn variable(&self) -> &str {
        &self.variable
    }

    pub(super) fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The same formula as one in another variable, which the values may use.
    pub(super) fn in_variable(self, variable: &str) -> Self {
        Self { variable: variable.into(), ..self }
    }

    /// The parameters that stand for numbers of their own, in the order in which they first appear.
    pub fn free_parameters(&self) -> Vec<String> {
        self.parameters.iter().filter(|name| !self.values.is_abbreviation(name)).cloned().collect()
    }

    pub fn map(&self) -> Result<RationalFunction, Misreading> {
        Ok(self.map_and_reading()?.0)
    }

    /// The map, and how it was read, which tells of any factor that cancelled.
    pub fn map_and_reading(&self) -> Result<(RationalFunction, Reading), Misreading> {
        let (expr, constants) = self.bound(None)?;
        let mut expansion = Expansion::new(Some(&self.variable), &constants);
        let map = expansion.function(&expr)?;
        let mut reading = self.reading();
        if expansion.has_cancelled {
            reading.warnings.push(format!("a common factor cancels, which leaves degree {}", map.degree()));
        }
        Ok((map, reading))
    }

    /// The coefficients as functions of the parameter `name`, with the others fixed at their values.
    pub fn varying(&self, name: &str) -> Result<Varying, Misreading> {
        self.coefficients_in(self.parameter_to_vary(name)?)
    }

    /// The formula's own spelling of the parameter `name`, which it must use.
    pub(super) fn parameter_to_vary(&self, name: &str) -> Result<&str, FormulaError> {
        self.parameter(name)
            .ok_or_else(|| FormulaError::new(format!("the formula has no parameter {name} to vary")))
    }

    fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters.iter().map(String::as_str).find(|own| same_name(own, name))
    }

    fn coefficients_in(&self, name: &str) -> Result<Varying, Misreading> {
        let (expr, constants) = self.bound(Some(name))?;
        Ok(Expansion::new(Some(&self.variable), &constants).varying(&expr, name)?)
    }

    /// The one parameter that has no value, or why there is not just one.
    pub fn sole_unknown(&self) -> Result<String, FormulaError> {
        let unknown: Vec<_> = self.parameters.iter().filter(|name| !self.values.has(name)).cloned().collect();
        match &unknown[..] {
            [name] => Ok(name.clone()),
            [] if self.parameters.is_empty() => Err(FormulaError::new(
                "the formula has no parameter to vary; write a letter in it, as in z^2 + c",
            )),
            [] => {
                Err(FormulaError::new("every parameter has a value; name the one that is sought with --vary"))
            }
            _ => Err(FormulaError::new(format!(
                "{} have no value; give all but one a value with --set",
                listed(&unknown)
            ))),
        }
    }

    /// The exact coefficients, as polynomials in the parameter `name`. The formula need not use it.
    pub fn polynomials_in(&self, name: &str) -> Result<PolynomialFamily, Misreading> {
        let name = self.parameter(name).unwrap_or(name);
        Ok(PolynomialFamily::of(&self.coefficients_in(name)?, name)?)
    }

    /// How it is read while the parameter `name` varies.
    pub fn reading_without(&self, name: &str) -> Reading {
        let mut family = self.clone();
        family.values.forget(name);
        family.reading()
    }

    pub fn reading(&self) -> Reading {
        let map = format!("{} ↦ {}", canonical(&self.variable), self.expr);
        self.values.reading(map, &self.parameters, std::slice::from_ref(&self.variable))
    }

    /// The formula in terms of the variable, the `varying` parameter and constants, and those constants.
    fn bound(&self, varying: Option<&str>) -> Result<(Expr, Constants), Misreading> {
        let variables: Vec<_> =
            [self.variable.as_str()].into_iter().chain(varying).map(String::from).collect();
        let mut bindings = self.values.bind(&variables)?;
        let mut constants = Vec::new();
        for (name, value) in &bindings.constants {
            let value = value.closed_form().map_err(|error| error.within(SourceText::Value(name.clone())))?;
            constants.push((name.clone(), value));
        }
        if let Some((name, span)) = self.values.unknown(&self.expr, &variables) {
            return Err(self.missing(name, &span).into());
        }
        Ok((bindings.written_out(&self.expr)?, constants))
    }

    fn missing(&self, name: &str, span: &Range<usize>) -> FormulaError {
        let variable = &self.variable;
        let hint = match name.strip_prefix(variable).and_then(|digits| digits.parse::<u8>().ok()) {
            Some(power @ 2..) => format!("; for a power, write {variable}^{power}"),
            _ if !self.values.names_reached([&self.expr]).contains(variable) => {
                format!("; if it is the variable, begin with f({name}) =")
            }
            _ => String::new(),
        };
        FormulaError::at(
            span,
            format!("the parameter {name} has no value: give it one with --set {name}=VALUE{hint}"),
        )
    }
}

type Constants = Vec<(String, ClosedForm)>;

/// One of the names that the heading `declared`, or else a usual letter that is `used`, or else z.
fn choose_variable(declared: &[String], used: &[String], given: &[String]) -> String {
    let is_free = |name: &str| name == "z" || !given.iter().any(|other| same_name(other, name));
    let usual = |among: &[String]| {
        let mut free = USUAL_VARIABLES.into_iter().filter(|usual| is_free(usual));
        free.find_map(|usual| among.iter().find(|name| same_name(name, usual)).cloned())
    };
    let first_declared = declared.iter().find(|name| is_free(name)).or(declared.first()).cloned();
    usual(declared).or(first_declared).or_else(|| usual(used)).unwrap_or_else(|| "z".into())
}
