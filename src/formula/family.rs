//! A polynomial formula whose parameters have no values yet.

use super::expand::Expansion;
use super::read::parse_headed;
use super::words::{built_in, is_function};
use super::{Error, Expr, Polynomial, Result, Varying, same_name};
use crate::number::Gaussian;

/// Without a heading, the variable is the first of these that the formula uses.
const USUAL_VARIABLES: [&str; 10] = ["z", "Z", "x", "X", "w", "W", "ζ", "y", "t", "u"];

#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    expr: Expr,
    variable: String,
    parameters: Vec<String>,
}

impl Family {
    /// `given` are the names that have values. Each is read as one name, so that `cr` is not c·r, and
    /// keeps its given spelling.
    pub fn parse_with(text: &str, given: &[String]) -> Result<Self> {
        if let Some(taken) = given.iter().find(|name| built_in(name).is_some() || is_function(name)) {
            return Err(Error::new(format!("{taken} has a fixed meaning; give the parameter another name")));
        }
        let (heading, expr) = parse_headed(text, given)?;
        let used: Vec<String> = expr.names().into_iter().map(|(name, _)| name.to_owned()).collect();
        let declared: Vec<String> = heading.arguments.into_iter().chain(heading.target).collect();
        let usual = |among: &[String]| {
            let is_free = |usual: &&str| *usual == "z" || !given.iter().any(|name| same_name(name, usual));
            let find = |usual| among.iter().find(|name| same_name(name, usual)).cloned();
            USUAL_VARIABLES.into_iter().filter(is_free).find_map(find)
        };
        let variable = usual(&declared).or_else(|| declared.first().cloned()).or_else(|| usual(&used));
        let variable = variable.unwrap_or_else(|| "z".into());
        let parameters = used.into_iter().filter(|name| *name != variable).collect();
        Ok(Self { expr, variable, parameters })
    }

    /// In the order in which they first appear.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Values of names that the formula does not use are ignored.
    pub fn polynomial(&self, values: &[(String, Gaussian)]) -> Result<Polynomial> {
        Expansion::new(Some(&self.variable), &self.bind(values, None)?).polynomial(&self.expr)
    }

    /// The coefficients as functions of the parameter `name`, with the others fixed at their `values`.
    pub fn varying(&self, name: &str, values: &[(String, Gaussian)]) -> Result<Varying> {
        if !self.parameters.iter().any(|parameter| same_name(parameter, name)) {
            return Err(Error::new(format!("the formula has no parameter {name} to vary")));
        }
        Expansion::new(Some(&self.variable), &self.bind(values, Some(name))?).varying(&self.expr, name)
    }

    /// The value of each parameter but the `varying` one, under the formula's own spelling.
    fn bind(&self, values: &[(String, Gaussian)], varying: Option<&str>) -> Result<Vec<(String, Gaussian)>> {
        let fixed =
            self.parameters.iter().filter(|name| !varying.is_some_and(|varying| same_name(varying, name)));
        fixed
            .map(|name| match values.iter().rfind(|(given, _)| same_name(given, name)) {
                Some((_, value)) => Ok((name.clone(), value.clone())),
                None => Err(self.missing(name)),
            })
            .collect()
    }

    fn missing(&self, name: &str) -> Error {
        let names = self.expr.names();
        let variable = &self.variable;
        let hint = match name.strip_prefix(variable).and_then(|digits| digits.parse::<u8>().ok()) {
            Some(power @ 2..) => format!("; for a power, write {variable}^{power}"),
            _ if names.iter().all(|(used, _)| used != variable) => {
                format!("; if it is the variable, begin with f({name}) =")
            }
            _ => String::new(),
        };
        Error {
            message: format!("the parameter {name} has no value: give it one with --set {name}=VALUE{hint}"),
            span: names.into_iter().find(|(used, _)| *used == name).map(|(_, span)| span),
        }
    }
}
