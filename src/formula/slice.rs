//! A family as it is typed, with one of its parameters left to vary.

use super::words::canonical;
use super::{
    Family, FormulaError, Misreading, Polynomial, PolynomialFamily, Reading, Work, assignment, same_name,
};
use crate::number::ClosedForm;

/// A formula with the values of its parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct FamilyText {
    pub formula: String,
    pub parameters: Vec<(String, String)>,
    /// The parameter whose plane is studied, if it was named.
    pub vary: Option<String>,
}

pub struct ReadFamily {
    pub exact: PolynomialFamily,
    /// The parameter that varies.
    pub name: String,
    pub reading: Reading,
    /// The others' values, and one for the varying parameter that only makes it a name.
    values: Vec<(String, String)>,
    variable: String,
}

impl FamilyText {
    /// Unless one is named, the parameter that varies is the one without a value.
    pub fn varied(&self) -> Result<String, Misreading> {
        let Some(name) = &self.vary else {
            return Ok(Family::read(&self.formula, &self.parameters)?.sole_unknown()?);
        };
        match assignment(&format!("{name}=0")) {
            Ok((spelling, _)) if !name.contains('=') => Ok(spelling),
            _ => Err(FormulaError::new(format!("`{name}` is not the name of a parameter")).into()),
        }
    }

    /// The parameters' values, with this one for the parameter `name`.
    pub fn values_with(&self, name: &str, value: &str) -> Vec<(String, String)> {
        let others = self.parameters.iter().filter(|(other, _)| !same_name(other, name));
        others.cloned().chain([(name.to_owned(), value.to_owned())]).collect()
    }

    pub fn read(&self) -> Result<ReadFamily, Misreading> {
        let name = self.varied()?;
        let values = self.values_with(&name, "0");
        let family = Family::read(&self.formula, &values)?;
        let exact = family.polynomials_in(family.parameter_to_vary(&name)?)?;
        if exact.degree() < 2 {
            return Err(FormulaError::new(
                "this needs a degree of at least 2, since a lower one has no critical point",
            )
            .into());
        }
        let mut reading = family.reading_without(&name);
        reading.values.push(format!("{} varying", canonical(&name)));
        if self.parameters.iter().any(|(other, _)| same_name(other, &name)) {
            reading.warnings.push(format!("{name} varies, so its value is not used"));
        }
        Ok(ReadFamily { exact, name, reading, values, variable: family.variable().into() })
    }
}

impl ReadFamily {
    /// How a text in the family's parameters is read, if it can be.
    pub fn spelling_of(&self, text: &str) -> Option<String> {
        Some(Family::read(text, &self.values).ok()?.expr().to_string())
    }

    /// The critical point that `text` spells, as a polynomial in the parameter. Only an error in that text is returned.
    pub fn critical_point(&self, text: &str) -> Result<Polynomial, FormulaError> {
        let read = Family::read(text, &self.values)
            .and_then(|point| point.in_variable(&self.variable).polynomials_in(&self.name));
        let [point] = &read.map_err(|misreading| misreading.error)?.coefficients[..] else {
            return Err(FormulaError::new("write it in terms of the parameters alone"));
        };
        let work = Work::default();
        let afford = |value: &ClosedForm| work.afford(value);
        match self.exact.derivative(&afford).and_then(|slope| slope.at(point, &afford)) {
            Some(slope) if slope.is_zero() => Ok(point.clone()),
            Some(slope) if slope.coefficients().iter().any(ClosedForm::is_nonzero) => Err(FormulaError::new(
                format!("the derivative does not vanish at {} for every {}", text.trim(), self.name),
            )),
            _ => Err(FormulaError::new(
                "algebra cannot show, within the limits, that the derivative vanishes there",
            )),
        }
    }
}
