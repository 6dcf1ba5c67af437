//! A box of parameters about one, on all of which the same cycle attracts.

use crate::formula::FamilyText;
use crate::holomorphic::{CycleGuess, FamilyMap, cover};
use crate::number::{Circular, ClosedForm, Disc, Interval, Rect};
use crate::search::Control;
use crate::words::short_decimal;

/// Half the box's side is one of these times a power of ten, and its corners have one more digit.
const WIDTHS: [i64; 3] = [50, 20, 10];
/// The corners have no more digits than doubles hold.
const MOST_UNITS: f64 = 1e14;

#[derive(Clone, Debug, PartialEq)]
pub struct Persistence {
    /// The parameter.
    pub name: String,
    /// The real and the imaginary bounds, as exact decimals.
    pub sides: [[String; 2]; 2],
    /// The same box, rounded outward to doubles.
    pub rect: Rect,
    pub period: u32,
}

impl Persistence {
    pub fn sentence(&self) -> String {
        let [re, im] = self.sides.each_ref().map(|side| side.join(", ").replace('-', "−"));
        let Self { name, period, .. } = self;
        format!(
            "For every {name} in this box, the same cycle has period {period} and attracts: Re {name} in \
             [{re}], Im {name} in [{im}]."
        )
    }

    /// The disc `point` holds a point of this period for the parameter `value` of the family.
    pub fn of(
        text: &FamilyText,
        value: &ClosedForm,
        point: Disc,
        period: u32,
        control: &Control,
    ) -> Option<Self> {
        let read = text.read().ok()?;
        let family = FamilyMap::new(&read.exact)?;
        let value = value.try_enclosure(64)?.to_disc();
        let top = value.centre.norm().max(1e-3).log10().ceil() as i32;
        let boxes = (top - 16..top).rev().flat_map(|exponent| WIDTHS.map(|width| (exponent, width)));
        boxes.take_while(|_| control.halted().is_none()).find_map(|(exponent, width)| {
            let units = [value.centre.re, value.centre.im].map(|x| (x / 10f64.powi(exponent)).round());
            if !units.iter().all(|units| units.abs() < MOST_UNITS) {
                return None;
            }
            let nearest = |units: i64| format!("{units}e{exponent}").parse::<f64>().unwrap_or(f64::NAN);
            let corners = units.map(|units| [-width, width].map(|offset| nearest(units as i64 + offset)));
            let [re, im] = corners.map(|[low, high]| Interval::new(low.next_down(), high.next_up()));
            let rect = Rect { re, im };
            let parameter = cover(&rect);
            let (guess, linear) = family.approach(parameter, CycleGuess { point: point.centre, period })?;
            family
                .isolated_attraction(parameter, guess, linear, 4.0 * point.radius)
                .filter(|cycle| cycle.period() == period && cycle.is_cycle_of(&value, &point))?;
            let sides = corners.map(|side| side.map(|x| short_decimal(x.into(), 0.0)));
            Some(Self { name: read.name.clone(), sides, rect, period })
        })
    }
}
