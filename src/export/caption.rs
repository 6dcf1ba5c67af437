//! What a figure says of itself.

use crate::holomorphic::CriticalPoints;
use crate::picture::{Backdrop, Key};
use crate::scene::{Layer, OutlookName, PlaneName, Scene};
use crate::study::Findings;
use crate::study::rays::{Fan, ray_keys};

/// The paragraphs of the caption. `beside` is the companion of a study of the parameter plane.
pub fn caption(
    scene: &Scene,
    findings: &Findings,
    beside: Option<&Findings>,
    shown: &[(PlaneName, Backdrop)],
) -> Vec<String> {
    let mut heading = findings.heading(scene);
    for (plane, backdrop) in shown {
        let view = scene.view_of(*plane).map(|view| view.outlook.name());
        heading += match (plane, view) {
            (_, Some(OutlookName::Inverse)) => " Shown in the plane of 1/z.",
            (_, Some(OutlookName::Sphere)) => " Shown on the Riemann sphere.",
            _ if !backdrop.is_to_be_proved() || !scene.layers.shows(Layer::Backdrop) => "",
            (PlaneName::Parameter, _) => " The picture of the parameter plane is proved.",
            (PlaneName::Dynamical, _) => " The picture of the dynamical plane is proved.",
        };
    }
    if !scene.rays.is_empty() {
        heading += " Rays and equipotentials are floating point.";
    }
    let beside = beside
        .map(|beside| format!("For {}. {}", beside.question.reading().formula(), beside.answer.statement()));
    [heading, findings.answer.statement()].into_iter().chain(beside).collect()
}

/// Rows of the legend, each with its heading.
pub fn backdrop_keys(scene: &Scene, shown: &[(PlaneName, Backdrop)]) -> Vec<(&'static str, Vec<Key>)> {
    let row = |(plane, backdrop): &(PlaneName, Backdrop)| {
        let mut keys = match (backdrop.proved(), backdrop.slice()) {
            _ if !scene.layers.shows(Layer::Backdrop) => Vec::new(),
            (Some(Ok(proved)), _) => proved.keys(scene.palette()),
            (_, Ok(slice)) => Backdrop::parameter_keys(scene, CriticalPoints::of(&slice).free_count()),
            _ => Vec::new(),
        };
        keys.extend(ray_keys(scene, *plane, Fan::trace(backdrop.motif(), &[]).err()));
        (if shown.len() == 1 { "" } else { ["Parameter plane:", "Dynamical plane:"][*plane as usize] }, keys)
    };
    shown.iter().map(row).collect()
}
