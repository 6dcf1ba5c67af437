//! Runs of the tape on costly numbers, which can be stopped between any two operations.

use super::tape::{Constant, Value};
use crate::number::Elementary;
use crate::search::Control;

/// A number, or nothing once the work has been stopped.
#[derive(Clone)]
pub struct Stoppable<'a, T> {
    value: Option<T>,
    control: &'a Control,
}

impl<'a, T> Stoppable<'a, T> {
    pub fn all(values: impl IntoIterator<Item = T>, control: &'a Control) -> Vec<Self> {
        values.into_iter().map(|value| Self { value: Some(value), control }).collect()
    }

    /// `None` if the work was stopped.
    pub fn finished(results: impl IntoIterator<Item = Self>) -> Option<Vec<T>> {
        results.into_iter().map(|result| result.value).collect()
    }

    fn then(&self, operation: impl FnOnce(&T) -> Option<T>) -> Self {
        let value = match &self.value {
            Some(value) if self.control.halted().is_none() => operation(value),
            _ => None,
        };
        Self { value, control: self.control }
    }
}

impl<T: Value> Value for Stoppable<'_, T> {
    fn constant(&self, constant: &Constant) -> Self {
        self.then(|x| Some(x.constant(constant)))
    }
    fn negated(&self) -> Self {
        self.then(|x| Some(x.negated()))
    }
    fn plus(&self, other: &Self) -> Self {
        self.then(|x| Some(x.plus(other.value.as_ref()?)))
    }
    fn times(&self, other: &Self) -> Self {
        self.then(|x| Some(x.times(other.value.as_ref()?)))
    }
    fn apply(&self, function: Elementary) -> Option<Self> {
        Some(self.then(|x| x.apply(function))).filter(|result| result.value.is_some())
    }
}
