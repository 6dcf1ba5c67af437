//! Naming the fate of the critical orbits under the cursor.

use std::sync::Arc;

use num_complex::Complex64;

use super::FittedFamily;
use crate::app::cached::Cached;
use crate::app::canvas::Plane;
use crate::holomorphic::OrbitFate;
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
            let wanted = points.into_iter().take_while(|_| control.halted().is_none());
            let mut fates: Vec<_> = wanted.map(|point| family.critical.fate(&f, value, point)).collect();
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
fn only_a_cycle_of_the_whole_family_is_named_as_one() {
    use crate::holomorphic::{CriticalPoints, Slice};
    let named = |formula, value: f64, point: f64| {
        let slice = Slice::parse(formula, "c", &[]).unwrap();
        let f = slice.member(value.into()).unwrap();
        words(CriticalPoints::of(&slice).fate(&f, value.into(), point.into()))
    };
    // The free critical points of z³ + c/z³ are the sixth roots of c.
    assert_eq!(named("z^3 + c/z^3", 0.13, 0.13f64.powf(1.0 / 6.0)), "period 1");
    assert_eq!(named("z^3 + c/z^3", 1.0, 1.0), "drawn to a fixed point of the family");
    assert_eq!(named("c/(z^2 + 2z)", 9.0, -1.0), "drawn to the family’s 2-cycle");
    // These cycles have the multiplier 0 at this parameter alone.
    assert_eq!(named("1 - c/z^2", 1.0, 0.0), "period 3");
    assert_eq!(named("z^2 + c", -1.0, 0.0), "period 2");
}
