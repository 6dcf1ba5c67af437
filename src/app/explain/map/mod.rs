//! Real maps, which the teaching panels do not explain yet.

use num_complex::Complex64;

use super::{Account, Count, Explain, Measure, Numbers, Setting, Target};
use crate::app::question::Solved;
use crate::dynamics::Kind;
use crate::scene::MapPlan;
use crate::search::Control;

impl Explain for MapPlan {
    fn account(&self, _: Target) -> Option<Account> {
        None
    }

    fn count(&self, _: u64, _: &Control) -> Option<Count> {
        None
    }

    fn methods(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn trial(&self, _: usize, _: Setting, _: &Control) -> Option<u64> {
        None
    }
}

impl Measure for Solved {
    fn numbers(&self, _: Option<usize>) -> Numbers {
        Vec::new()
    }

    fn narrowing(&self, _: Option<usize>) -> Vec<(&'static str, Vec<f64>)> {
        Vec::new()
    }

    fn multipliers(&self) -> Vec<(Kind, Complex64)> {
        Vec::new()
    }
}
