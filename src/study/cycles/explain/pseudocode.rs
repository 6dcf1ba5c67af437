//! Explore and ExploreAttracting as pseudocode, marked with the way that one box took.

use super::working::Working;
use crate::cycles::Find;
use crate::search::{Doubt, Reason, Theorem, Verdict};
use crate::study::account::{Line, Mark, Phase, line, marked};

impl Working {
    pub fn listing(&self) -> Vec<Line> {
        let verdict = self.seen.verdict;
        let tests = self.request.tests;
        let discards = |reason| verdict == Verdict::Discard(reason);
        let always = |depth, text| (depth, text, true, false);
        let stopped_early = self.uses_discs() && !self.went_round();

        let start =
            if self.uses_discs() { "D ← a disc around X;  W, W′ ← D, 1" } else { "W, W′ ← X, 1" };
        let mut rows = vec![always(0, "Explore(X)"), always(1, start)];
        rows.push(always(1, "repeat n times:  W, W′ ← F(W), F′(W)·W′"));
        if self.is_on_sphere() {
            rows.push(always(2, "if W is far out: read it in 1/z"));
        } else {
            let escapes = discards(Reason::Escape) && self.seen.staying.is_none();
            rows.push((2, "if W is beyond the escape circle: discard X", tests.escape, escapes));
        }
        if self.seeks_leaders {
            rows.push((2, "if W is right of X: leave X out", true, discards(Reason::Elsewhere)));
        }
        if self.uses_discs() {
            let text = if self.is_on_sphere() {
                "if W is too wide: X′ ← X, and skip ahead"
            } else {
                "if W is huge: keep what stays, and skip ahead"
            };
            rows.push((2, text, true, stopped_early));
        }
        let skipped_from = rows.len();
        let uses_derivative = tests.derivative && self.request.find == Find::Attracting;
        rows.push((1, "X′ ← X ∩ W;  if X′ = ∅: discard X", true, discards(Reason::Disjoint)));
        rows.push((1, "if |W′| ≥ 1 throughout: discard X", uses_derivative, discards(Reason::Derivative)));
        let banach = |text| (1, text, tests.banach, verdict == Verdict::Accept(Theorem::Banach));
        if self.uses_discs() {
            rows.push((1, "X′ ← X′ ∩ N;  if X′ = ∅: discard X", tests.newton, discards(Reason::Newton)));
            rows.push(banach("if W ⊂ D and |W′| < 1: ExploreAttracting(D)"));
            let rouche = match (uses_derivative, self.seeks_leaders) {
                (true, _) => "if N ⊂ D and |W′| < 1: accept D",
                (_, true) => "if N ⊂ D and W is small: accept D",
                _ => "if N ⊂ D: accept D",
            };
            rows.push((1, rouche, tests.newton, verdict == Verdict::Accept(Theorem::Rouche)));
        } else {
            rows.push((
                1,
                "if X′ is tiny: try a stronger test",
                true,
                verdict == Verdict::Defer(Doubt::Small),
            ));
            rows.push(banach("if W ⊆ X and |W′| < 1: ExploreAttracting(X)"));
        }
        let skipped = match self.seen.about_infinity {
            _ if stopped_early => skipped_from..rows.len(),
            // Only the first test can be made in 1/z.
            Some(_) if !discards(Reason::Disjoint) => skipped_from + 1..rows.len(),
            _ => 0..0,
        };
        // The poster has no such line, so it is shown only when it is taken.
        if self.uses_discs() || matches!(verdict, Verdict::Defer(Doubt::Flat | Doubt::Precision)) {
            rows.push((
                1,
                "if splitting cannot help: try a stronger test",
                true,
                matches!(verdict, Verdict::Defer(_)),
            ));
        }
        rows.push((1, "if X′ is much smaller than X: Explore(X′)", true, verdict == Verdict::Contract));
        rows.push((1, "else: cut X′ up, and Explore each part", true, verdict == Verdict::Split));

        let mut lines = marked(&rows[..skipped.start]);
        let goes_on = !matches!(verdict, Verdict::Discard(_));
        lines.extend(rows[skipped.clone()].iter().map(|row| line(row, Mark::NotReached)));
        match &rows[skipped.end..] {
            rest if stopped_early && !goes_on => {
                lines.extend(rest.iter().map(|row| line(row, Mark::NotReached)))
            }
            rest => lines.extend(marked(rest)),
        }
        lines
    }
}

/// `None` is the last line, after the phases.
pub fn attracting(phase: Option<Phase>) -> Vec<Line> {
    marked(&[
        (0, "ExploreAttracting(X)", true, false),
        (1, "x ← mid X", true, false),
        (1, "repeat x ← fⁿ(x) until convergence", true, phase == Some(Phase::Iterate)),
        (1, "X ← [x, x]", true, false),
        (1, "repeat X ← Inflate(X) until Fⁿ(X) ⊆ X", true, phase == Some(Phase::Inflate)),
        (1, "repeat X ← Fⁿ(X) until convergence", true, phase == Some(Phase::Contract)),
        (1, "accept X", true, true),
    ])
}
