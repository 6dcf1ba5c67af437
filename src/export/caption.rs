//! What a figure says of itself.

use crate::picture::{Backdrop, Key, Palette};
use crate::scene::{Layer, OutlookName, PlaneName, Scene};
use crate::study::Findings;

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
    let beside = beside
        .map(|beside| format!("For {}. {}", beside.question.reading().formula(), beside.answer.statement()));
    [heading, findings.answer.statement()].into_iter().chain(beside).collect()
}

/// Rows of the legend, each with its heading.
pub fn backdrop_keys(scene: &Scene, shown: &[(PlaneName, Backdrop)]) -> Vec<(&'static str, Vec<Key>)> {
    let palette = Palette::of(scene.style);
    let mut rows = Vec::new();
    for (plane, backdrop) in shown.iter().filter(|_| scene.layers.shows(Layer::Backdrop)) {
        let proved = backdrop.proved().and_then(Result::ok);
        let heading =
            if shown.len() == 1 { "" } else { ["Parameter plane:", "Dynamical plane:"][*plane as usize] };
        rows.extend(proved.as_ref().map(|proved| (heading, proved.keys(palette))));
        if *plane == PlaneName::Parameter {
            rows.push((
                if proved.is_some() { "Period:" } else { "Period, not proved:" },
                Key::periods(palette).collect(),
            ));
        }
    }
    rows
}
