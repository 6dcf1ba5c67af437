//! A scene as a command line that solves the same problem.

use super::plan::settle;
use super::{Scene, Subject};
use crate::cycles::{Method, Period, Request};

impl Scene {
    /// The arguments after the program's name. A followed period is settled as in `plan`.
    pub fn arguments(&self) -> Vec<String> {
        match &self.subject {
            Subject::Polynomial(request) => solve_arguments(&settle(request).0),
            Subject::Map(map) => map.arguments(),
        }
    }

    /// Quoted for a POSIX shell, or on Windows for its shells.
    pub fn command_line(&self) -> String {
        self.arguments().iter().fold("cyclescope".to_owned(), |line, word| line + " " + &quoted(word))
    }
}

fn solve_arguments(request: &Request) -> Vec<String> {
    let mut words = vec!["solve".to_owned(), request.formula.clone()];
    let mut flag = |name: &str, value: &str| words.extend([format!("--{name}"), value.to_owned()]);
    for (name, value) in &request.parameters {
        flag("set", &format!("{name}={value}"));
    }
    match request.period {
        Period::Auto => flag("period", "auto"),
        Period::Fixed(period) => {
            flag("period", &period.to_string());
            flag("find", request.find.name());
        }
    }
    flag("tol", &request.tolerance);
    if let Some(region) = &request.region {
        flag("region", region);
    }
    if request.method != Method::Discs {
        flag("method", request.method.name());
    }
    words
}

fn quoted(word: &str) -> String {
    if !word.is_empty()
        && word.chars().all(|character| character.is_ascii_alphanumeric() || "-./".contains(character))
    {
        word.to_owned()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "\"\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
