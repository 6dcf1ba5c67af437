//! Naming the fate of the critical orbits under the cursor.

use std::sync::Arc;

use num_complex::Complex64;

use super::FittedFamily;
use crate::app::cached::Cached;
use crate::app::canvas::Plane;
use crate::holomorphic::{OrbitFate, Sketch};
use crate::words::{capitalised, listed};

/// By the family's stamp, the parameter and the chosen critical point.
#[derive(Default)]
pub struct Hover(Cached<(u64, Complex64, Option<usize>), Option<String>>);

impl Hover {
    pub fn text(&self) -> Option<&str> {
        self.0.latest()?.as_deref()
    }

    /// `chosen` is the scene's critical point. Over a proved picture, the label says that it is no part of the proof.
    pub fn show(
        &mut self,
        plane: &Plane,
        family: &Arc<FittedFamily>,
        chosen: Option<usize>,
        is_proved: bool,
    ) {
        let Some((value, at)) = plane.pointer().zip(plane.response.hover_pos()) else {
            self.0 = Cached::default();
            return;
        };
        let family = family.clone();
        self.0.refresh(&plane.response.ctx, (family.stamp, value, chosen), move |control| {
            let f = family.slice.as_ref().ok()?.member(value)?;
            let points = family.critical.followed(&f, value, chosen);
            let fates =
                points.into_iter().take_while(|_| control.halted().is_none()).map(|point| fate(&f, point));
            let mut fates: Vec<_> = fates.collect();
            fates.sort();
            fates.dedup();
            Some(capitalised(&listed(&fates.into_iter().map(words).collect::<Vec<_>>())))
        });
        if let Some(text) = self.text() {
            let text = if is_proved { format!("{text}, by floating point") } else { text.to_owned() };
            plane.draw(|overlay| _ = overlay.label_at(plane.on_canvas(at), 12.0, &text, overlay.palette.ink));
        }
    }
}

/// With whether the orbit's cycle is one of the whole family. Under a cursor, no other has the multiplier 0.
fn fate(f: &Sketch, point: Complex64) -> (OrbitFate, bool) {
    match f {
        Sketch::Polynomial(_) => (f.fate(point), false),
        Sketch::Rational(f) => match f.reached_from(point) {
            Some(cycle) => (OrbitFate::Attracted(cycle.period), cycle.multiplier.norm() < 1e-9),
            None => (OrbitFate::Undecided, false),
        },
    }
}

fn words((fate, is_standing): (OrbitFate, bool)) -> String {
    match fate {
        OrbitFate::Attracted(1) if is_standing => "drawn to a fixed point of the family".to_owned(),
        OrbitFate::Attracted(period) if is_standing => format!("drawn to the family’s {period}-cycle"),
        OrbitFate::Attracted(period) => format!("period {period}"),
        OrbitFate::Escapes => "escapes".to_owned(),
        OrbitFate::Undecided => "undecided".to_owned(),
    }
}

#[test]
fn a_cycle_of_the_whole_family_is_not_named_as_a_period() {
    let named = |formula, point| words(fate(&Sketch::parse(formula, &[]).unwrap(), point));
    // The free critical points of z³ + c/z³ are the sixth roots of c.
    assert_eq!(named("z^3 + 0.13/z^3", 0.13f64.powf(1.0 / 6.0).into()), "period 1");
    assert_eq!(named("z^3 + 1/z^3", Complex64::ONE), "drawn to a fixed point of the family");
    assert_eq!(named("z^2 - 1", Complex64::ZERO), "period 2");
}
