//! ExploreAttracting, one page a step.

use num_complex::Complex64;

use super::pseudocode;
use super::working::{describe, iterate_name};
use crate::cycles::{BoxOrDisc, Explorer, Phases};
use crate::number::Rect;
use crate::picture::{Marker, Overlay};
use crate::study::account::{COVER, Fact, IMAGE, MEET, Page, Phase, SUBJECT};
use crate::study::digits::{self, about, up};
use crate::study::marks::{Corner, name, outline};

/// Iterates that are drawn behind the present one.
const TAIL: usize = 6;

/// `accepted` passed Banach's test for f^`period`.
pub fn pages(explorer: &Explorer, accepted: BoxOrDisc, phases: &Phases, period: usize) -> Vec<(Phase, Page)> {
    let f = iterate_name(period);
    let mut pages = Vec::new();
    let limit = phases.iterates.last().copied().unwrap_or(accepted.centre());
    let finest = phases.inflations.first().map_or(0.0, BoxOrDisc::diameter);
    for step in 0..phases.iterates.len() {
        let tail = &phases.iterates[step.saturating_sub(TAIL)..=step];
        pages.push((Phase::Iterate, iterate(accepted, tail, step, &f, (limit, finest))));
    }

    for (step, &set) in phases.inflations.iter().enumerate() {
        let width = about(set.diameter());
        let sentence = match step + 1 == phases.inflations.len() {
            false => format!(
                "X, of width {width} about x, does not hold its image W. Nothing follows, so X is inflated."
            ),
            true if set == accepted => "No smaller set about x was seen to hold its image, so X is the set \
                                        that passed Banach’s test."
                .to_owned(),
            true => format!(
                "At width {width}, X holds its image W. By Brouwer’s theorem, the fixed point of {f} lies \
                 in X."
            ),
        };
        let title = format!("Inflate: try {}", step + 1);
        pages.push((Phase::Inflate, sets(title, sentence, Some(Phase::Inflate), set, explorer.image(&set))));
    }

    let mut before = phases.inflations.last().copied().unwrap_or(accepted);
    for (step, &set) in phases.contractions.iter().enumerate() {
        let sentence = format!(
            "The fixed point lies in X, so it lies in the image W too, which becomes the next X. The width \
             falls from {} to {}.",
            about(before.diameter()),
            about(set.diameter()),
        );
        let title = format!("Contract: step {}", step + 1);
        pages.push((Phase::Contract, sets(title, sentence, Some(Phase::Contract), before, Some(set))));
        before = set;
    }
    let sentence = format!(
        "Contraction stops here. X is at most {} wide, and holds the fixed point of {f}.",
        up(before.diameter())
    );
    pages.push((Phase::Contract, sets("Accept".to_owned(), sentence, None, before, None)));
    pages
}

/// `tail` ends with the present iterate. They tend to `limit`, and no view is narrower than `finest`.
fn iterate(
    accepted: BoxOrDisc,
    tail: &[Complex64],
    step: usize,
    f: &str,
    (limit, finest): (Complex64, f64),
) -> Page {
    let x = tail[tail.len() - 1];
    let moved = tail.iter().rev().nth(1).map(|before| (x - before).norm());
    let sentence = match moved {
        None => format!(
            "Start from the middle x of the accepted set. {f} draws every point here to its one fixed point."
        ),
        Some(moved) => format!(
            "{f} moved x by {}. These are plain floating-point steps: a guess, not yet a proof.",
            about(moved)
        ),
    };
    let span = moved.map(|moved| 1.1 * (moved + (x - limit).norm()).max(finest));
    let tail = tail.to_vec();
    let draw = move |overlay: &mut Overlay| {
        let ink = MEET(overlay.palette);
        outline(overlay, &accepted, COVER, 1.4, 0.0);
        tail.windows(2).for_each(|pair| overlay.arrow(pair[0], pair[1], 7.0, 1.4, ink.faded(0.8)));
        overlay.markers(tail.iter().copied(), Marker::Circle, ink.faded(0.5));
        overlay.markers([x], Marker::Circle, ink);
        overlay.label(x, "x", ink);
    };
    Page {
        title: if step == 0 { "Iterate: the start".to_owned() } else { format!("Iterate: step {step}") },
        sentence,
        listing: pseudocode::attracting(Some(Phase::Iterate)),
        facts: vec![Fact::new("x", digits::point(x, moved.unwrap_or(accepted.diameter())), MEET)],
        focus: span.map_or(accepted.bounding_rect(), |span| Rect::around(limit, span)),
        draw: Box::new(draw),
    }
}

fn sets(
    title: String,
    sentence: String,
    phase: Option<Phase>,
    set: BoxOrDisc,
    image: Option<BoxOrDisc>,
) -> Page {
    let mut facts = vec![Fact::new("X", describe(&set), SUBJECT)];
    facts.extend(image.map(|image| Fact::new("W", describe(&image), IMAGE)));
    let focus = image.iter().fold(set.bounding_rect(), |hull, image| hull.hull(&image.bounding_rect()));
    let draw = move |overlay: &mut Overlay| {
        outline(overlay, &set, SUBJECT, 2.2, 0.04);
        if let Some(image) = &image {
            outline(overlay, image, IMAGE, 2.2, 0.16);
            name(overlay, image, Corner(1.0, -1.0), "W", IMAGE);
        }
        name(overlay, &set, Corner(-1.0, 1.0), "X", SUBJECT);
    };
    Page { title, sentence, listing: pseudocode::attracting(phase), facts, focus, draw: Box::new(draw) }
}
