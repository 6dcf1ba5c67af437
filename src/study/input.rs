//! A study's controls, as plain data.

use crate::cycles::{Period, Tests};
use crate::search::Field;

pub struct Input<'a> {
    pub caption: &'a str,
    pub hint: &'a str,
    /// The refusals that it shows.
    pub field: Option<Field>,
    pub width: Width,
    pub entry: Entry<'a>,
}

#[derive(Clone, Copy)]
pub enum Width {
    /// In points.
    Fixed(f32),
    /// An equal part of the room that the fixed ones leave.
    Share,
    /// What the others leave, between these bounds.
    Rest([f32; 2]),
}

pub enum Entry<'a> {
    Text(&'a mut String),
    /// An index among options, each a name with its hint.
    Choice(&'a mut usize, &'a [(&'a str, &'a str)]),
    /// A whole number, and the least that it may be.
    Number(&'a mut u32, u32),
    Period(&'a mut u32),
    /// A period that may follow the parameter.
    AutomaticPeriod(&'a mut Period),
    Region(Option<&'a str>),
    /// Two of these variables.
    Axes(&'a mut [String; 2], &'a [String]),
}

impl<'a> Input<'a> {
    pub fn new(caption: &'a str, hint: &'a str, field: Field, width: Width, entry: Entry<'a>) -> Self {
        Self { caption, hint, field: Some(field), width, entry }
    }

    pub fn tolerance(text: &'a mut String) -> Self {
        let hint = "The largest side of a reported box, such as 1e-12.";
        Self::new("Tolerance", hint, Field::Tolerance, Width::Fixed(72.0), Entry::Text(text))
    }
}

/// Offers a choice among `options`, each a value with its name and a hint.
pub fn choose<T: Copy + PartialEq>(
    show: &mut dyn FnMut(Input),
    caption: &str,
    hint: &str,
    width: f32,
    value: &mut T,
    options: &[(T, &str, &str)],
) {
    let mut index = options.iter().position(|option| option.0 == *value).unwrap_or_default();
    let words: Vec<_> = options.iter().map(|&(_, name, hint)| (name, hint)).collect();
    show(Input {
        caption,
        hint,
        field: None,
        width: Width::Fixed(width),
        entry: Entry::Choice(&mut index, &words),
    });
    *value = options[index].0;
}

pub fn parameters(
    show: &mut dyn FnMut(Input),
    values: &mut [(String, String)],
    hint: &str,
    width: fn(&str) -> Width,
) {
    for (name, value) in values {
        let caption = format!("Parameter {name}");
        show(Input::new(&caption, hint, Field::Parameter(name.clone()), width(value), Entry::Text(value)));
    }
}

/// The tests that an experiment can switch off.
pub struct Switches<'a> {
    pub tests: &'a mut Tests,
    pub has_derivative_test: bool,
    pub has_newton_disc: bool,
}
