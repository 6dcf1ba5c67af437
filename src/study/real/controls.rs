//! The controls for a real map.

use crate::formula::FUNCTION_NAMES;
use crate::real::{Goal, RootMethod};
use crate::scene::RealSubject;
use crate::search::Field;
use crate::study::input::Width::{Fixed, Rest};
use crate::study::input::{Entry, Input, choose, parameters};

const GOALS: [(bool, &str, &str); 2] = [
    (true, "Cycles", "The fixed points of an iterate of the map."),
    (false, "Roots", "The points where every component is zero."),
];
const METHODS: [(RootMethod, &str, &str); 3] = [
    (
        RootMethod::Newton,
        "Newton",
        "Interval Newton with extended division; Gauss-Seidel in several variables.",
    ),
    (RootMethod::Krawczyk, "Krawczyk", "Krawczyk’s operator, which never divides by an interval."),
    (RootMethod::Taylor, "Taylor", "A high-order step by the inverse of a Taylor model."),
];

pub fn offer(RealSubject { request, axes }: &mut RealSubject, show: &mut dyn FnMut(Input)) {
    let variables = request.variables();
    let hint = format!(
        "One component for each variable, separated by commas. It may use pi, {FUNCTION_NAMES}. Other \
         letters become parameters."
    );
    show(Input::new(
        "Real map",
        &hint,
        Field::Formula,
        Rest([200.0, f32::MAX]),
        Entry::Text(&mut request.formula),
    ));
    let hint = "The variables, each with its range, as in x=-2..2,y=-2..2.";
    let width = Fixed((30.0 + 105.0 * variables.len() as f32).clamp(150.0, 345.0));
    show(Input::new("Box", hint, Field::Bounds, width, Entry::Text(&mut request.bounds)));
    let hint = "A real number, such as 1.4, 1/3 or pi/2, or an expression in the other names.";
    // Room for a number, or more for an abbreviation.
    parameters(show, &mut request.parameters, hint, |value| {
        Fixed(if value.chars().count() <= 8 { 76.0 } else { 220.0 })
    });
    offer_goal(&mut request.command, variables.len(), show);
    show(Input::tolerance(&mut request.tolerance));
    if variables.len() > 2 {
        let known = axes.clone().filter(|axes| axes.iter().all(|name| variables.contains(name)));
        let shown = known.unwrap_or_else(|| [variables[0].clone(), variables[1].clone()]);
        let mut chosen = shown.clone();
        let hint = "The two variables on which the boxes are seen. Boxes behind one another overlap.";
        show(Input {
            caption: "Axes",
            hint,
            field: None,
            width: Fixed(108.0),
            entry: Entry::Axes(&mut chosen, &variables),
        });
        if chosen != shown {
            *axes = Some(chosen);
        }
    }
}

fn offer_goal(goal: &mut Goal, variables: usize, show: &mut dyn FnMut(Input)) {
    let was_fixed = matches!(goal, Goal::Fixed { .. });
    let mut is_fixed = was_fixed;
    choose(show, "Find", "Which equation to solve.", 118.0, &mut is_fixed, &GOALS);
    if is_fixed != was_fixed {
        *goal = if is_fixed {
            Goal::Fixed { period: 1 }
        } else {
            Goal::Roots { method: RootMethod::default(), order: None }
        };
    }
    match goal {
        Goal::Fixed { period } => {
            let hint = "Points whose least period divides this.";
            show(Input::new("Period", hint, Field::Period, Fixed(102.0), Entry::Period(period)));
        }
        Goal::Roots { method, order } => {
            choose(
                show,
                "Method",
                "How the boxes are narrowed. All three give proofs.",
                214.0,
                method,
                &METHODS,
            );
            if *method != RootMethod::Taylor {
                *order = None;
                return;
            }
            let shown = order.unwrap_or_else(|| RootMethod::usual_order(variables)) as u32;
            let mut chosen = shown;
            show(Input::new(
                "Order",
                "The degree of the Taylor models.",
                Field::Order,
                Fixed(48.0),
                Entry::Number(&mut chosen, 1),
            ));
            if chosen != shown {
                *order = Some(chosen as usize);
            }
        }
    }
}
