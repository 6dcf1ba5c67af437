//! A box that a stronger test took over. Each sentence claims what its test in `cycles::hard` proves, and no more.

use super::working::iterate_name;
use crate::cycles::HardStep;
use crate::search::{Doubt, Reason, Verdict};
use crate::study::account::{Account, Fact, PLAIN, Page, SUBJECT, marked, verdict_title};
use crate::study::digits;
use crate::study::marks::subject;

pub fn account(step: &HardStep, period: usize, is_on_sphere: bool) -> Account {
    let HardStep { shadow, bits, order, verdict, .. } = *step;
    let is = |other| verdict == other;
    let listing = marked(&[
        (0, "ExploreHard(X)", true, false),
        (1, "T ← a Taylor model of fⁿ on a disc D around X", true, false),
        (1, "if D is dealt with elsewhere: leave X out", true, is(Verdict::Discard(Reason::Elsewhere))),
        (1, "if an image escapes: discard X", !is_on_sphere, is(Verdict::Discard(Reason::Escape))),
        (1, "if T − z has no zero: discard X", true, is(Verdict::Discard(Reason::Disjoint))),
        (1, "if rounding hides the answer: add digits", true, is(Verdict::Defer(Doubt::Precision))),
        (1, "if N ⊂ D: accept D", true, matches!(verdict, Verdict::Accept(_))),
        (1, "if the tail hides the answer: add terms", true, is(Verdict::Defer(Doubt::Flat))),
        (1, "if zeros seem to lie together: count them", true, false),
        (1, "X′ ← X ∩ N;  if X′ = ∅: discard X", true, is(Verdict::Discard(Reason::Newton))),
        (1, "if X′ is far smaller than D:  ExploreHard(X′)", true, is(Verdict::Contract)),
        (1, "else: cut X′ up, and go on with each part", true, true),
    ]);
    let page = Page {
        title: verdict_title(verdict).to_owned(),
        sentence: format!("X went to a stronger test, on a disc D around it. {}", reason(step, period)),
        listing,
        facts: vec![
            Fact::new("X", format!("within {}", digits::rectangle(&shadow)), SUBJECT),
            Fact::new("T", format!("order {order}, with {bits} bits"), PLAIN),
        ],
        focus: shadow,
        draw: Box::new(move |overlay| subject(overlay, shadow)),
    };
    Account::of_page(verdict, shadow, shadow, page, Vec::new())
}

fn reason(step: &HardStep, period: usize) -> String {
    let equation = format!("{}(z) = z", iterate_name(period));
    match step.verdict {
        Verdict::Discard(Reason::Escape) => {
            "An image of D lies beyond the escape circle, so X holds no periodic point.".into()
        }
        Verdict::Discard(Reason::Elsewhere) => {
            "X may hold solutions, but each is found with its neighbours, or from another point of its cycle."
                .into()
        }
        Verdict::Discard(Reason::Newton) => {
            format!("Any solution of {equation} that is sought in D lies in a disc N, which misses X.")
        }
        Verdict::Discard(_) => format!("The model T shows that {equation} has no solution in D."),
        Verdict::Accept(_) => format!(
            "By Rouché’s theorem {equation} has exactly one solution in D. It may lie just outside X."
        ),
        Verdict::Defer(_) if step.children.is_empty() => {
            "The limit of precision is reached, so X stays unresolved.".into()
        }
        Verdict::Defer(Doubt::Flat) => {
            "The terms left out of T hide the answer, so X is tried again at a higher order.".into()
        }
        Verdict::Defer(_) => "Rounding errors hide the answer, so X is tried again with more digits.".into(),
        Verdict::Contract => "No test decides X. The part of it that can hold a solution is tried on a much \
                              smaller disc."
            .into(),
        Verdict::Split => "The search goes on in the parts of X that can hold a solution, and around any \
                           group of solutions found nearby."
            .into(),
    }
}
