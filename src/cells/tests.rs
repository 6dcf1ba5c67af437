//! Classifications, against the orbits of exact points and against known areas.

use std::sync::{Arc, Mutex};

use proptest::prelude::*;

use super::{CellFate, CellsProblem, CellsRequest, Classification, Grid, Persistence};
use crate::cycles::{Kind, Period, Problem, Request};
use crate::formula::{FamilyText, closed_form, real_constant};
use crate::holomorphic::Sketch;
use crate::lock::{locked, unwrapped};
use crate::number::samples::seeded;
use crate::number::{Ball, Circular, ClosedForm, Disc, Gaussian, Interval, Magnitude, Rect, Size, exactly};
use crate::search::Control;

fn text(formula: &str, vary: Option<&str>) -> FamilyText {
    FamilyText { formula: formula.into(), parameters: Vec::new(), vary: vary.map(str::to_owned) }
}

fn request(formula: &str, vary: Option<&str>, resolution: &str) -> CellsRequest {
    CellsRequest { family: text(formula, vary), resolution: resolution.into(), region: None }
}

fn classified(request: CellsRequest, control: &Control) -> Classification {
    Arc::new(CellsProblem::new(request).unwrap()).solve(control)
}

fn cells(classification: &Classification) -> Vec<(Rect, CellFate)> {
    let cells = Mutex::new(Vec::new());
    let keep = |rect: &Rect, fate, _: &mut Vec<u8>| {
        locked(&cells).push((*rect, fate));
        Ok(())
    };
    classification.listing().write(keep, |_| Ok(())).unwrap();
    let mut cells = unwrapped(cells);
    cells.sort_by_key(|(rect, _)| rect.corner_bits());
    cells
}

/// An exact point of the cell: a corner, the middle of a side, or the centre.
fn point_of(rect: &Rect, place: usize) -> Gaussian {
    let pick = |side: Interval, k: usize| exactly([side.lo(), side.mid(), side.hi()][k]);
    Gaussian { re: pick(rect.re, place % 3), im: pick(rect.im, place / 3) }
}

/// Where the orbit is after many steps, at 256 bits. `None` if it escapes.
fn settled(f: &[Ball], start: Ball) -> Option<Ball> {
    (0..1500).try_fold(start, |z, _| {
        Some(crate::number::horner::value(f, &z).centre()).filter(|z| z.lower() < Magnitude::of(1e3))
    })
}

#[test]
fn the_areas_hold_the_known_ones() {
    for (formula, vary, area, width) in [
        ("z^2", None, std::f64::consts::PI, 0.3),
        ("z^2 - 1", None, 1.4146, 0.8),
        ("z^2 - 2", None, 0.0, 0.3),
        ("z^2 + c", Some("c"), 1.5066, 0.9),
        ("λz(1 - z)", Some("λ"), 7.0, 4.0),
    ] {
        let [low, high] =
            classified(request(formula, vary, "1/128"), &Control::new()).area().map(|x| x.to_f64().value());
        assert!(low <= area && area <= high && high - low < width, "{formula}: {low}, {high}");
    }
}

#[test]
fn the_cells_tile_what_is_covered_even_after_a_stop() {
    let region =
        CellsRequest { region: Some("-1.3..0.1,-0.2..0.9".into()), ..request("z^2 + c", Some("c"), "0.01") };
    for (request, look) in [(region.clone(), 0), (region, 12), (request("z^2 - 1", None, "1/256"), 40)] {
        let classification = classified(request, &Control::stopping_at_look(look));
        assert_eq!(classification.is_complete(), look == 0);
        let area = |rect: &Rect| (rect.re.hi() - rect.re.lo()) * (rect.im.hi() - rect.im.lo());
        let cells = cells(&classification);
        assert_eq!(
            cells.iter().map(|(rect, _)| area(rect)).sum::<f64>(),
            area(&classification.problem.grid.covered)
        );
        for (fate, share) in &classification.listing().totals.shares {
            assert_eq!(cells.iter().filter(|(_, own)| own == fate).count() as u64, share.cells);
        }
    }
}

#[test]
fn a_halted_search_lists_a_coarse_tiling_of_the_whole() {
    let halted = classified(request("z^2 + c", Some("c"), "1e-6"), &Control::stopping_at_look(8000));
    let cells = cells(&halted);
    assert!(8 * (cells.len() as u64) < halted.tally.boxes(), "{} of {:?}", cells.len(), halted.tally.boxes());
    assert!(cells.iter().all(|(rect, fate)| *fate != CellFate::Unknown || rect.diameter() <= 0.125));
    let totals = halted.listing().totals;
    let [low, high] = totals.area().map(|x| x.to_f64().value());
    assert!(!totals.is_complete() && 0.5 < low && low < 1.5066 && 1.5066 < high, "{low}, {high}");
}

#[test]
fn refusals_name_the_cause() {
    for (request, cause) in [
        (request("z + 1/z", None, ""), "polynomial"),
        (request("2z", None, ""), "degree 2"),
        (request("z^2 + c", None, ""), "no value"),
        (request("z^2 + c", Some("a"), ""), "no parameter a"),
        (request("z^2", None, "0"), "positive"),
        (request("z^2", None, "1e-30"), "limit"),
        (request("(z - c)^2 + c", Some("c"), ""), "--region"),
        (request("(z + 1)^40 + c z^3 + z/3", Some("c"), "1/16"), "only outside a square of side"),
    ] {
        let message =
            CellsProblem::new(request.clone()).err().unwrap_or_else(|| panic!("{request:?}")).to_string();
        assert!(message.contains(cause), "{request:?}: {message}");
    }
}

#[test]
fn a_cycle_persists_on_a_box_inside_its_component() {
    let persists = |value: &str, point: f64, period| {
        let point = Disc { centre: point.into(), radius: 1e-15 };
        Persistence::of(
            &text("z^2 + c", Some("c")),
            &closed_form(value).unwrap(),
            point,
            period,
            &Control::new(),
        )
    };
    // The component is the disc of radius 1/4 about −1.
    let Persistence { rect, .. } = persists("-1", 0.0, 2).unwrap();
    assert!(
        rect.contains((-1.0).into())
            && rect.diameter() >= 0.04
            && (rect.diameter() / 2.0) * 2f64.sqrt() < 0.25
    );
    assert_eq!(persists("-2", 2.0, 1), None);
}

#[test]
fn a_fixed_point_that_does_not_move_persists_too() {
    for formula in ["c z(1 - z)", "z^3 + c z^2"] {
        let text = text(formula, Some("c"));
        let origin = Disc { radius: 1e-30, ..Disc::point(0.0, 0.0) };
        let found =
            Persistence::of(&text, &ClosedForm::ratio(1, 2), origin, 1, &Control::new()).expect(formula);
        assert!(found.rect.contains(0.55.into()), "{}", found.sentence());
    }
}

const PLANES: [(&str, Option<&str>); 11] = [
    ("z^2 - 0.12 + 0.75i", None),
    ("z^3 + (-0.896 + 0.967i)z + 0.596 - 0.332i", None),
    ("3.2z(1 - z)", None),
    ("z^2 + c", Some("c")),
    ("c z(1 - z)", Some("c")),
    ("z^3 + c z + 0.3", Some("c")),
    ("z^3 - 3c^2 z", Some("c")),
    ("z^4 + c z^3 + 0.5", Some("c")),
    ("(z - c)^3 + 0.5", Some("c")),
    ("z^4 + c z", Some("c")),
    ("(z - 0.5)^3 (z + 1.5) + c", Some("c")),
];

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn corners_are_printed_exactly(octaves in -80..30, units in -(1i64 << 50)..1 << 50, dropped in 0..52) {
        let grid = Grid { covered: Rect::ENTIRE, finest: 2f64.powi(octaves) };
        let x = (units >> dropped) as f64 * grid.finest;
        let text = grid.decimal(x);
        prop_assert_eq!(real_constant(&text).unwrap(), exactly(x));
        prop_assert!(!text.contains('.') || !text.ends_with(['0', '.']));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn exact_points_of_decided_cells_have_their_fate(
        index in 0..PLANES.len(),
        choices in prop::array::uniform4(any::<prop::sample::Index>()),
        place in 0..9usize,
    ) {
        let (formula, vary) = PLANES[index];
        let all = cells(&classified(request(formula, vary, "1/32"), &Control::new()));
        for (turn, choice) in choices.into_iter().enumerate() {
            let is_wanted = |fate: CellFate| fate.name() == ["escapes", "attracted"][turn % 2];
            let wanted: Vec<_> = all.iter().filter(|(_, fate)| is_wanted(*fate)).collect();
            let &(rect, fate) = *choice.get(&wanted);
            let point = point_of(&rect, place);
            let parameters = vary
                .map(|name| (name.to_owned(), format!("{} + ({})i", point.re, point.im)))
                .into_iter()
                .collect();
            let problem =
                Problem::new(Request { period: Period::Auto, parameters, ..Request::new(formula) }).unwrap();
            let f: Vec<_> = problem
                .function()
                .numerator
                .coefficients()
                .iter()
                .map(|a| a.try_enclosure(256).unwrap())
                .collect();
            let solution = problem.solve(&Control::new()).unwrap();
            let cycles = || solution.cycles().iter().filter(|cycle| cycle.kind() == Kind::Attracting);
            let starts = match vary {
                None => vec![Ball::enclosing(&point, 256)],
                Some(_) => Sketch::of(problem.function())
                    .unwrap()
                    .critical_points()
                    .iter()
                    .map(|z| Ball::point(z.re, z.im))
                    .collect(),
            };
            let ends: Option<Vec<_>> = starts.into_iter().map(|start| settled(&f, start)).collect();
            match (fate, ends) {
                (CellFate::Escapes, ends) => prop_assert!(ends.is_none(), "{formula} {rect:?}"),
                (_, None) => prop_assert!(false, "{formula} {rect:?} escapes"),
                (_, Some(_)) if vary.is_some() => {
                    prop_assert!(solution.is_complete());
                    prop_assert_eq!(
                        cycles().map(|cycle| CellFate::Attracted(cycle.period() as u32)).max(),
                        Some(fate)
                    );
                }
                (_, Some(ends)) => {
                    let is_reached = |cycle: &&crate::Cycle| {
                        cycle
                            .points()
                            .iter()
                            .any(|point| (point.centre() - ends[0].approximate()).norm() < 1e-6)
                    };
                    prop_assert_eq!(
                        cycles().find(is_reached).map(|cycle| CellFate::Attracted(cycle.period() as u32)),
                        Some(fate)
                    );
                }
            }
        }
    }
}

#[test]
fn the_period_is_the_proved_one_though_floating_point_guesses_a_multiple() {
    let far = request("(z-100000)^2 - 0.97(z-100000) + 100000", None, "1/16");
    let found =
        classified(CellsRequest { region: Some("99998..100002,-2..2".into()), ..far }, &Control::new());
    assert!(
        found.shares.keys().eq(&[CellFate::Escapes, CellFate::Attracted(1), CellFate::Unknown]),
        "{:?}",
        found.shares.keys()
    );
}

#[test]
fn a_critical_point_that_is_always_multiple_counts_once() {
    for (formula, region) in [
        ("c z(1-z)^3", "0.4..0.6,-0.1..0.1"),
        ("c(z^2-1)^3", "0.05..0.2,-0.1..0.1"),
        ("(z^2 - c)^3", "0.05..0.2,-0.1..0.1"),
        ("(c z - 1)^3 z/2", "0.4..0.6,-0.1..0.1"),
    ] {
        let request = CellsRequest { region: Some(region.into()), ..request(formula, Some("c"), "1/256") };
        let found = classified(request, &Control::new());
        assert!(found.shares.keys().eq(&[CellFate::Attracted(1)]), "{formula}: {:?}", found.shares);
    }
}

#[test]
fn two_close_critical_points_do_not_hide_the_escape_of_another() {
    // Two lie near ±2i/√c. The others have critical values larger than c.
    let far = request("(z + 1)^12 + c z^3 + z/3", Some("c"), "4");
    let found = classified(CellsRequest { region: Some("4000..4064,0..64".into()), ..far }, &Control::new());
    assert!(found.shares.keys().eq(&[CellFate::Escapes]), "{:?}", found.shares);
}

#[test]
fn the_square_covered_fits_the_set() {
    for (formula, vary, inside, side) in [
        ("z^2 + c", Some("c"), -2.0, 8.0),
        ("z^8 + c z", Some("c"), 1.0, 8.0),
        ("z^2 + c - 1000", Some("c"), 998.0, 8.0),
        ("(z - c)^8 + 1", Some("c"), 1.0, 8.0),
        ("(z - 1000)^2 + 999", None, 1001.6, 16.0),
    ] {
        let grid = CellsProblem::new(request(formula, vary, "")).unwrap().grid;
        assert!(grid.covered.contains(inside.into()) && grid.finest == side / 4096.0, "{formula}: {grid:?}");
        assert_eq!(grid.covered.im, Interval::new(-side / 2.0, side / 2.0), "{formula}");
    }
}
