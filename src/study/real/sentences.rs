//! A box's fate in words and in pseudocode.

use crate::real::{RealInspection, RootMethod, Test};
use crate::scene::RealPlan;
use crate::search::{Doubt, Reason, Theorem, Verdict};
use crate::study::account::{Line, marked, verdict_title};
use crate::study::digits::superscript;
use crate::study::question::theorem;
use crate::words::grouped;

const SIEVED: &str =
    "The whole region, but for any part that orbits leave for good, was cut into small boxes";

/// What the last image of X is called.
pub fn image_name(plan: &RealPlan) -> String {
    match plan.problem.period() {
        None | Some(1) => "F(X)".into(),
        Some(period) => format!("F{}(X)", superscript(period.into())),
    }
}

pub fn title(plan: &RealPlan, seen: &RealInspection) -> &'static str {
    match (seen.verdict, seen.test) {
        (Verdict::Discard(_), Test::Backward) => "Discarded: nothing leads back to it",
        (Verdict::Discard(_), Test::Inflation) => "Discarded: the solution is outside it",
        (Verdict::Discard(_), Test::Chain | Test::Sieve) => "Discarded: no such cycle passes through it",
        (Verdict::Discard(Reason::Newton), _) if !misses_operator(seen) => {
            "Discarded: the tests leave none of it"
        }
        (Verdict::Discard(Reason::Disjoint), _) if plan.problem.period().is_none() => {
            "Discarded: its values miss zero"
        }
        (Verdict::Split, Test::Gap) => "Split by extended division",
        (Verdict::Defer(_), _) => "Unresolved",
        (verdict, _) => verdict_title(verdict),
    }
}

fn misses_operator(seen: &RealInspection) -> bool {
    seen.operator.as_ref().is_some_and(|image| image.kept.is_none())
}

/// The step, with the lines that this problem uses.
pub fn listing(plan: &RealPlan, seen: &RealInspection) -> Vec<Line> {
    let period = plan.problem.period();
    let method = plan.explorer.method();
    let ends = matches!(seen.verdict, Verdict::Discard(_) | Verdict::Accept(_));
    let by = |tests: &[Test]| ends && tests.contains(&seen.test);
    let accepts = matches!(seen.verdict, Verdict::Accept(_));
    let is_fixed = period.is_some();
    let goes_back = seen.cell.len() > 1 || period > Some(1);
    let misses = by(&[Test::Domain, Test::Range, Test::Infinity]);
    let is_krawczyk = method == RootMethod::Krawczyk;
    let rows = [
        (is_fixed, "W ← Fⁿ(X);  X′ ← X ∩ W;  if X′ = ∅: discard X", misses),
        (is_fixed, "if W ⊆ X and ‖F′‖ < 1: accept X", by(&[Test::Banach])),
        (!is_fixed, "if 0 ∉ F(X): discard X", misses),
        (plan.problem.is_sieved(), "X′ ← what the sieve leaves of X′, or discard X", by(&[Test::Sieve])),
        (is_krawczyk, "K ← m − A·g(m) + (I − A·G′(X))(X − m)", false),
        (is_krawczyk, "if K is inside X: accept X", accepts && by(&[Test::Operator])),
        (is_krawczyk, "X′ ← X′ ∩ K;  if X′ = ∅: discard X", by(&[Test::Operator])),
        (!is_krawczyk, "N ← m − f(m)/F′(X), with m = mid X", false),
        (!is_krawczyk, "if N is inside X: accept X", accepts && by(&[Test::Operator])),
        (!is_krawczyk, "X′ ← X ∩ N;  if X′ = ∅: discard X", by(&[Test::Operator])),
        (method == RootMethod::Taylor, "if the Taylor model misses 0: discard X", by(&[Test::TaylorRange])),
        (
            method == RootMethod::Taylor,
            "if f is invertible: X′ ← X′ ∩ (G(0) − Ω)",
            by(&[Test::TaylorInverse]),
        ),
        (goes_back, "X′ ← what leads back to X′, or discard X", by(&[Test::Backward])),
        (!is_krawczyk, "if N has a gap: Explore both sides", seen.test == Test::Gap),
        (true, "if X′ is much smaller than X: Explore(X′)", seen.verdict == Verdict::Contract),
        (true, "if a larger box passes: accept or discard X", by(&[Test::Inflation, Test::Chain])),
        (true, "if cutting cannot help: leave X unresolved", matches!(seen.verdict, Verdict::Defer(_))),
        (true, "else: cut X′ in two, and Explore both", true),
    ];
    let used = rows.into_iter().filter(|row| row.0).map(|(_, text, decides)| (1, text, true, decides));
    marked(&[(0, "Explore(X)", true, false)].into_iter().chain(used).collect::<Vec<_>>())
}

/// Why the box met its fate.
pub fn sentence(plan: &RealPlan, seen: &RealInspection) -> String {
    let image = image_name(plan);
    let operator = plan.explorer.operator_name();
    let thing = match plan.problem.period() {
        None => "root".to_owned(),
        Some(1) => "fixed point".to_owned(),
        Some(period) => format!("point of period dividing {}", grouped(period.into())),
    };
    let map = if plan.problem.period() > Some(1) { "iterate" } else { "map" };
    let target = if plan.problem.period().is_some() { "X" } else { "zero" };
    let is_krawczyk = plan.explorer.method() == RootMethod::Krawczyk;
    let theorem = theorem(if is_krawczyk { Theorem::Krawczyk } else { Theorem::Newton });
    let shrunk = seen
        .children
        .first()
        .map_or(0.0, |kept| 100.0 * plan.explorer.size(kept) / plan.explorer.size(&seen.cell));
    let share = if shrunk < 1.0 { "under 1".to_owned() } else { format!("{shrunk:.0}") };
    let contracted = format!("The tests leave {share}% of the size of X, and that is tried again.");
    match (seen.verdict, seen.test) {
        (Verdict::Discard(_), Test::Domain) => {
            format!("The {map} is defined nowhere on X, so X holds no {thing}.")
        }
        (Verdict::Discard(_), Test::Range) => {
            format!("Every value on X lies in {image}, which misses {target}. So X holds no {thing}.")
        }
        (Verdict::Discard(_), Test::Infinity) => format!(
            "{image} meets {target} only by way of a pole, or of numbers beyond the range of doubles. \
             The values themselves miss it."
        ),
        (Verdict::Discard(_), Test::TaylorRange) => {
            format!(
                "Every value on X lies in the Taylor model’s range, which misses zero. So X holds no {thing}."
            )
        }
        (Verdict::Discard(_), Test::TaylorInverse) => {
            "The inverse Taylor model G puts any root in G(0) − Ω, and X has no room for one there.".into()
        }
        (Verdict::Discard(_), Test::Backward) => {
            format!(
                "Run backward from {target}, the formula leads to no point of X that the other tests left."
            )
        }
        (Verdict::Discard(_), Test::Inflation) => {
            format!("A larger box holds exactly one {thing}, and that lies outside X.")
        }
        (Verdict::Discard(_), Test::Sieve) => format!(
            "{SIEVED}, and each was mapped once. None that meets X and {image} can lead back to itself in \
             that many steps, so X holds no {thing}."
        ),
        (Verdict::Discard(_), Test::Chain) => {
            format!("Krawczyk’s test, on all the points of an orbit at once, leaves no {thing} in X.")
        }
        (Verdict::Discard(_), _) => {
            format!("Any {thing} in X also lies in {operator}, and no point of X is left that could.")
        }
        (Verdict::Accept(_), Test::Banach) => format!(
            "{image} lies in X and the derivative is below 1 in size. By Banach’s theorem X holds \
             exactly one {thing}."
        ),
        (Verdict::Accept(_), Test::Inflation) => {
            format!(
                "X does not pass {theorem}, but a larger box does. That holds exactly one {thing}, so X \
                 holds no other."
            )
        }
        (Verdict::Accept(_), Test::Chain) => {
            format!(
                "Krawczyk’s test, on all the points of an orbit at once, proves a {thing} in or near X. X \
                 holds no other."
            )
        }
        (Verdict::Accept(_), _) => {
            format!("{operator} lies inside X. By {theorem}, X holds exactly one {thing}.")
        }
        (Verdict::Contract, Test::Operator) => {
            format!("Any {thing} in X also lies in {operator}. {contracted}")
        }
        (Verdict::Contract, Test::TaylorInverse) => {
            format!("The inverse Taylor model G puts any root in G(0) − Ω. {contracted}")
        }
        (Verdict::Contract, Test::Sieve) => {
            format!("{SIEVED}, and only some of them can lead back to themselves. {contracted}")
        }
        (Verdict::Contract, Test::Backward) => {
            format!("Run backward from {target}, the formula leads to only a part of X. {contracted}")
        }
        (Verdict::Contract, _) => format!("Any {thing} in X also lies in {image}. {contracted}"),
        (Verdict::Split, Test::Gap) if seen.cell.len() > 1 => format!(
            "The slopes along one axis include zero, so that side of {operator} is two half-lines. The gap \
             between them holds no {thing}."
        ),
        (Verdict::Split, Test::Gap) => format!(
            "The slopes include zero, so {operator} is two half-lines. The gap \
             between them holds no {thing}."
        ),
        (Verdict::Split, _) if !seen.evaluation.smooth => {
            format!(
                "X may hold a pole, a corner or the edge of the {map}’s domain, so no test that needs a \
                 derivative applies to it whole."
            )
        }
        (Verdict::Split, _) => {
            format!(
                "{image} meets {target}, and no test proves or excludes a {thing}. Smaller boxes give \
                 sharper bounds."
            )
        }
        (Verdict::Defer(Doubt::Small), _) => "X is too small to cut, and no test decides it.".into(),
        (Verdict::Defer(Doubt::Flat), _) => {
            "Along the side that would be cut, the equation varies by no more than its rounding errors."
                .into()
        }
        (Verdict::Defer(Doubt::Precision), _) => {
            "Rounding errors blur the Newton point by more than the size of X, so X is not cut again.".into()
        }
    }
}

/// The title and the sentence for a box that a test, run by itself, does not decide.
pub fn of_one_test(plan: &RealPlan, seen: &RealInspection) -> Option<(String, String)> {
    let target = if plan.problem.period().is_some() { "X" } else { "zero" };
    let sentence = match seen.test {
        _ if seen.verdict != Verdict::Split => return None,
        Test::Range => {
            format!("{} meets {target}. That may be overestimation, so nothing follows.", image_name(plan))
        }
        Test::TaylorRange => "The Taylor model’s range holds zero, so it does not rule X out.".to_owned(),
        _ => format!(
            "{} meets X, but does not lie inside it. So X is neither proved to hold a solution, nor to hold \
             none.",
            plan.explorer.operator_name()
        ),
    };
    Some(("This test does not decide X".to_owned(), sentence))
}
