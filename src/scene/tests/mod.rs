mod files;
mod guesses;
mod views;

use super::{Scene, Subject};
use crate::cycles::{Find, Period, Request};

impl Scene {
    /// A scene whose period follows its parameters.
    pub fn typed(formula: &str, parameters: &[(&str, &str)]) -> Self {
        let parameters = parameters.iter().map(|&(name, value)| (name.into(), value.into())).collect();
        let request =
            Request { parameters, period: Period::Auto, find: Find::Attracting, ..Request::new(formula) };
        Self::new(Subject::Polynomial(request))
    }
}
