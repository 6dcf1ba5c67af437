//! The six-dimensional example of Berz and Hoefkens.

use cyclescope::internals::real::{Goal, RealProblem, RealRequest, RootMethod};

pub fn taylor(order: usize) -> Goal {
    Goal::Roots { method: RootMethod::Taylor, order: Some(order) }
}

/// f_i = exp(Σ ±x_j) − 1 on the cube of this radius about its root.
pub fn six_exponentials(command: Goal, radius: f64) -> RealProblem {
    let component = |signs: &str| {
        let sum: String = signs.chars().zip(1..).map(|(sign, j)| format!("{sign}x{j}")).collect();
        format!("exp({sum}) - 1")
    };
    let formula = ["++++++", "+-+-+-", "++--++", "+++---", "++++--", "+++++-"].map(component).join(",");
    let bounds = [1, 2, 3, 4, 5, 6].map(|j| format!("x{j}=-{radius}..{radius}")).join(",");
    RealProblem::new(RealRequest::new(command, &formula, &bounds)).unwrap()
}
