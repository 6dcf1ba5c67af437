//! The named scenes that come with the program.

use std::sync::LazyLock;

use super::Scene;

const SOURCES: [&str; 26] = [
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
    include_str!("../../assets/presets/newton-basins.toml"),
    include_str!("../../assets/presets/newton-fails.toml"),
    include_str!("../../assets/presets/newton-cubics.toml"),
    include_str!("../../assets/presets/mcmullen.toml"),
    include_str!("../../assets/presets/herman.toml"),
    include_str!("../../assets/presets/lattes.toml"),
    include_str!("../../assets/presets/through-infinity.toml"),
    include_str!("../../assets/presets/henon.toml"),
    include_str!("../../assets/presets/ikeda.toml"),
    include_str!("../../assets/presets/henon-3d.toml"),
    include_str!("../../assets/presets/logistic-graph.toml"),
    include_str!("../../assets/presets/newton-roots.toml"),
    include_str!("../../assets/presets/two-curves.toml"),
];

/// The first is the Douady rabbit.
pub fn presets() -> &'static [Scene] {
    static PRESETS: LazyLock<[Scene; SOURCES.len()]> =
        LazyLock::new(|| SOURCES.map(|text| Scene::from_toml(text).expect("a test opens every preset")));
    &*PRESETS
}

impl Default for Scene {
    fn default() -> Self {
        presets()[0].clone()
    }
}
