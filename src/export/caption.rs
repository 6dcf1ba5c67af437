//! What a figure says of itself.

use super::plane::{PlaneFigure, Role};
use crate::holomorphic::CriticalPoints;
use crate::picture::{Backdrop, Key, Symbol};
use crate::scene::{Layer, OutlookName, PlaneName, Scene};
use crate::search::Only;
use crate::study::Findings;
use crate::study::rays::{Fan, ray_keys};
use crate::words::count;

/// The paragraphs of the caption.
pub fn caption(scene: &Scene, findings: &Findings, planes: &[PlaneFigure]) -> Vec<String> {
    let explanation =
        planes.iter().find_map(PlaneFigure::page).map(|page| format!("{}. {}", page.title, page.sentence));
    // Arithmetic on two intervals has nothing to do with the map.
    if matches!(
        scene.inspected.and_then(|inspected| inspected.only),
        Some(Only::Sum | Only::Difference | Only::Product)
    ) {
        return explanation.into_iter().collect();
    }
    let mut heading = findings.heading(scene);
    for name in shown(planes) {
        heading += match (name, scene.view_of(name).map(|view| view.outlook.name())) {
            (_, Some(OutlookName::Inverse)) => " Shown in the plane of 1/z.",
            (_, Some(OutlookName::Sphere)) => " Shown on the Riemann sphere.",
            _ if !shows_proof(scene, name) => "",
            (PlaneName::Parameter, _) => " The picture of the parameter plane is proved.",
            (PlaneName::Dynamical, _) => " The picture of the dynamical plane is proved.",
        };
    }
    if !scene.rays.is_empty() {
        heading += " Rays and equipotentials are floating point.";
    }
    let mut paragraphs = vec![heading];
    if scene.comparison.is_none() {
        paragraphs.push(findings.answer.statement());
    }
    for plane in planes {
        let Findings { question, answer } = &plane.findings;
        paragraphs.extend(match (plane.role, plane.side_name()) {
            (Role::Companion, _) => {
                Some(format!("For {}. {}", question.reading().formula(), answer.statement()))
            }
            (_, Some(name)) if answer.tally().boxes() > 1 => {
                Some(format!("{name}, {}. {}", count(answer.tally().boxes(), "box"), answer.statement()))
            }
            (_, side) => side.map(|name| format!("{name}. {}", answer.statement())),
        });
    }
    paragraphs.dedup();
    paragraphs.extend(explanation);
    paragraphs
}

/// A proof that was asked for may be refused, and the picture is then floating point.
fn shows_proof(scene: &Scene, plane: PlaneName) -> bool {
    scene.layers.shows(Layer::Backdrop)
        && matches!(scene.backdrop_of(plane).and_then(|backdrop| backdrop.proved()), Some(Ok(_)))
}

fn shown(planes: &[PlaneFigure]) -> Vec<PlaneName> {
    let mut names: Vec<_> = planes.iter().map(|plane| plane.name).collect();
    names.dedup();
    names
}

/// Rows of the legend, each with its heading.
pub fn legends(scene: &Scene, planes: &[PlaneFigure], is_animated: bool) -> Vec<(&'static str, Vec<Key>)> {
    let mut keys = Vec::new();
    for key in planes.iter().flat_map(|plane| plane.keys(is_animated)) {
        if keys.iter().all(|other: &Key| other.text != key.text) {
            keys.push(key);
        }
    }
    let facts = planes.iter().filter_map(PlaneFigure::page).flat_map(|page| &page.facts);
    let facts = facts.map(|fact| {
        Key::new(
            Symbol::Line,
            (fact.ink)(scene.palette()),
            format!("{}: {}", fact.name, fact.text.replace('\n', " ")),
        )
    });
    let mut rows = vec![("", facts.collect()), ("", keys)];
    let names = shown(planes);
    for (name, backdrop) in names.iter().filter_map(|&name| Some((name, scene.backdrop_of(name)?))) {
        let mut keys = match (backdrop.proved(), backdrop.slice()) {
            _ if !scene.layers.shows(Layer::Backdrop) => Vec::new(),
            (Some(Ok(proved)), _) => proved.keys(scene.palette()),
            (_, Ok(slice)) => Backdrop::parameter_keys(scene, &slice, &CriticalPoints::of(&slice)),
            _ => Vec::new(),
        };
        keys.extend(ray_keys(scene, name, Fan::trace(backdrop.motif(), &[]).err()));
        let heading = match name {
            _ if names.len() == 1 => "",
            PlaneName::Parameter => "Parameter plane:",
            PlaneName::Dynamical => "Dynamical plane:",
        };
        rows.push((heading, keys));
    }
    rows
}
