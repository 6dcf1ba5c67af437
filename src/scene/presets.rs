//! The named scenes that come with the program.

use std::sync::LazyLock;

use super::Scene;

const GROUPS: &[(&str, &[&str])] = &[
    (
        "Complex polynomials",
        &[
            include_str!("../../assets/presets/rabbit.toml"),
            include_str!("../../assets/presets/basilica.toml"),
            include_str!("../../assets/presets/airplane.toml"),
            include_str!("../../assets/presets/dendrite.toml"),
            include_str!("../../assets/presets/seahorse.toml"),
            include_str!("../../assets/presets/dust.toml"),
            include_str!("../../assets/presets/cauliflower.toml"),
            include_str!("../../assets/presets/siegel.toml"),
            include_str!("../../assets/presets/logistic.toml"),
            include_str!("../../assets/presets/cubic-rabbit.toml"),
            include_str!("../../assets/presets/two-attractors.toml"),
            include_str!("../../assets/presets/three-basins.toml"),
            include_str!("../../assets/presets/starfish.toml"),
        ],
    ),
    (
        "Rational maps",
        &[
            include_str!("../../assets/presets/newton-basins.toml"),
            include_str!("../../assets/presets/newton-fails.toml"),
            include_str!("../../assets/presets/newton-cubics.toml"),
            include_str!("../../assets/presets/mcmullen.toml"),
            include_str!("../../assets/presets/herman.toml"),
            include_str!("../../assets/presets/lattes.toml"),
            include_str!("../../assets/presets/through-infinity.toml"),
        ],
    ),
    (
        "Real maps",
        &[
            include_str!("../../assets/presets/henon.toml"),
            include_str!("../../assets/presets/ikeda.toml"),
            include_str!("../../assets/presets/henon-3d.toml"),
            include_str!("../../assets/presets/logistic-graph.toml"),
            include_str!("../../assets/presets/newton-roots.toml"),
            include_str!("../../assets/presets/two-curves.toml"),
        ],
    ),
];

/// The first is the Douady rabbit.
pub fn presets() -> &'static [Scene] {
    static PRESETS: LazyLock<Vec<Scene>> = LazyLock::new(|| {
        let texts = GROUPS.iter().flat_map(|(_, texts)| *texts);
        texts.map(|text| Scene::from_toml(text).expect("a test opens every preset")).collect()
    });
    &PRESETS
}

/// The same scenes, under their headings.
pub fn preset_groups() -> impl Iterator<Item = (&'static str, &'static [Scene])> {
    let mut rest = presets();
    GROUPS.iter().filter_map(move |(heading, texts)| Some((*heading, rest.split_off(..texts.len())?)))
}

impl Default for Scene {
    fn default() -> Self {
        presets()[0].clone()
    }
}
