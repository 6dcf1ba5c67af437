//! The lessons that come with the program, in the order of a course.

use std::sync::{Arc, LazyLock};

use super::Lesson;

const PARTS: &[(&str, &[&str])] = &[
    ("Start here", &[include_str!("../../assets/lessons/tour.toml")]),
    (
        "First steps",
        &[
            include_str!("../../assets/lessons/iteration.toml"),
            include_str!("../../assets/lessons/julia-sets.toml"),
            include_str!("../../assets/lessons/mandelbrot-set.toml"),
            include_str!("../../assets/lessons/interval-arithmetic.toml"),
        ],
    ),
    (
        "How the proof works",
        &[
            include_str!("../../assets/lessons/enclosures.toml"),
            include_str!("../../assets/lessons/discarding.toml"),
            include_str!("../../assets/lessons/brouwer-and-banach.toml"),
            include_str!("../../assets/lessons/wrapping.toml"),
            include_str!("../../assets/lessons/counting.toml"),
            include_str!("../../assets/lessons/adapting.toml"),
        ],
    ),
    (
        "More dynamics",
        &[
            include_str!("../../assets/lessons/period-doubling.toml"),
            include_str!("../../assets/lessons/newton-basins.toml"),
            include_str!("../../assets/lessons/centres.toml"),
            include_str!("../../assets/lessons/proved-pictures.toml"),
        ],
    ),
    (
        "Real maps",
        &[
            include_str!("../../assets/lessons/interval-newton.toml"),
            include_str!("../../assets/lessons/krawczyk.toml"),
            include_str!("../../assets/lessons/taylor-models.toml"),
        ],
    ),
];

/// A heading, and its lessons.
type Part = (&'static str, Vec<Arc<Lesson>>);

/// The first lesson is the tour.
pub fn course() -> &'static [Part] {
    static COURSE: LazyLock<Vec<Part>> = LazyLock::new(|| {
        let read = |source: &&str| Arc::new(Lesson::from_toml(source).expect("a test plays every lesson"));
        PARTS.iter().map(|(heading, sources)| (*heading, sources.iter().map(read).collect())).collect()
    });
    &COURSE
}
