mod dialects;
mod polynomials;
mod real;

use super::{Family, Form, FormulaError, Misreading, Polynomial, RealMap, RealTexts};
use crate::number::Gaussian;

fn number(re: &str, im: &str) -> Gaussian {
    Gaussian { re: re.parse().unwrap(), im: im.parse().unwrap() }
}

fn owned(values: &[(&str, &str)]) -> Vec<(String, String)> {
    values.iter().map(|&(name, value)| (name.into(), value.into())).collect()
}

fn family(text: &str, values: &[(&str, &str)]) -> Result<Family, Misreading> {
    Family::read(text, &owned(values))
}

fn expanded(text: &str, values: &[(&str, &str)]) -> Result<Polynomial, FormulaError> {
    family(text, values)
        .and_then(|family| family.map())
        .map(|map| map.numerator)
        .map_err(|refusal| refusal.error)
}

fn real_map(formula: &str, form: Form, bounds: &str, values: &[(&str, &str)]) -> Result<RealMap, Misreading> {
    RealTexts { formula, form, bounds, values: &owned(values) }.read()
}
