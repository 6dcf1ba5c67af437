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

    /// `chosen` is the scene's critical point.
    pub fn show(&mut self, plane: &Plane, family: &Arc<FittedFamily>, chosen: Option<usize>) {
        let Some((value, at)) = plane.pointer().zip(plane.response.hover_pos()) else {
            self.0 = Cached::default();
            return;
        };
        let family = family.clone();
        self.0.refresh(&plane.response.ctx, (family.stamp, value, chosen), move |control| {
            let f = family.slice.as_ref().ok()?.member(value)?;
            let points = family.critical.followed(&f, value, chosen);
            Some(words(
                points
                    .into_iter()
                    .take_while(|_| control.halted().is_none())
                    .map(|point| f.fate(point))
                    .collect(),
            ))
        });
        if let Some(text) = self.text() {
            plane.draw(|overlay| _ = overlay.label_at(plane.on_canvas(at), 12.0, text, overlay.palette.ink));
        }
    }
}

fn words(mut fates: Vec<OrbitFate>) -> String {
    fates.sort();
    fates.dedup();
    let word = |fate: &OrbitFate| match fate {
        OrbitFate::Attracted(period) => format!("period {period}"),
        OrbitFate::Escapes => "escapes".to_owned(),
        OrbitFate::Undecided => "undecided".to_owned(),
    };
    capitalised(&listed(&fates.iter().map(word).collect::<Vec<_>>()))
}
