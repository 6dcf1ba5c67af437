//! A box's fate in words that a student can follow.

use super::{Cell, Explorer, Inspection, Method, Test};
use crate::number::Interval;
use crate::search::{Doubt, Verdict};

/// The bounds to the nearest, with just enough digits to tell them apart. For reading, not for proof.
pub fn brief(x: Interval) -> String {
    let digits = ((x.mag() / x.width()).log10().max(0.0) + 3.0).min(17.0) as usize;
    let bound = |x: f64| match x.abs() {
        f64::INFINITY => if x > 0.0 { "∞" } else { "-∞" }.to_owned(),
        size => {
            let rounded: f64 = format!("{x:.*e}", digits - 1).parse().unwrap_or(x);
            if size == 0.0 || (1e-4..1e7).contains(&size) {
                format!("{}", rounded + 0.0)
            } else {
                format!("{rounded:e}")
            }
        }
    };
    format!("[{}, {}]", bound(x.lo()), bound(x.hi())).replace("[-", "[−").replace(" -", " −")
}

impl Cell {
    pub fn brief(&self) -> String {
        self.iter().map(|&side| brief(side)).collect::<Vec<_>>().join(" × ")
    }
}

impl Explorer {
    /// What the operator's image of X is called.
    pub fn operator_name(&self) -> &'static str {
        if self.method == Method::Krawczyk { "K(X)" } else { "N(X)" }
    }

    /// What the last image of X is called.
    pub fn image_name(&self) -> String {
        match self.system.iterations() {
            1 => "F(X)".into(),
            period => format!("F^{period}(X)"),
        }
    }

    /// The enclosures behind a verdict, by name.
    pub fn facts(&self, seen: &Inspection) -> Vec<(String, String)> {
        let mut facts = vec![("X".to_owned(), seen.cell.brief())];
        facts.extend(seen.evaluation.images.last().map(|image| (self.image_name(), image.brief())));
        if let Some(map) = &seen.evaluation.first_order {
            facts.push(match map.jacobian.entries() {
                &[slope] => ("slopes".into(), brief(slope)),
                _ => ("‖F′(X)‖".into(), format!("at most {:.3e}", map.jacobian.norm() * 1.001)),
            });
        }
        facts.extend(seen.operator.iter().map(|image| (self.operator_name().into(), image.whole.brief())));
        let taylor = if seen.test == Test::TaylorRange { "model's range" } else { "G(0) − Ω" };
        facts.extend(seen.taylor.iter().map(|cell| (taylor.into(), cell.brief())));
        facts.extend(seen.children.iter().map(|child| ("kept".into(), child.brief())));
        facts
    }

    /// Why the box met its fate.
    pub fn sentence(&self, seen: &Inspection) -> String {
        let (image, operator) = (self.image_name(), self.operator_name());
        let thing = match self.system.period {
            None => "root",
            Some(1) => "fixed point",
            Some(_) => "periodic point",
        };
        let target = if self.system.period.is_some() { "X" } else { "zero" };
        let theorem =
            if self.method == Method::Krawczyk { "Krawczyk's test" } else { "the interval Newton test" };
        let shrunk =
            seen.children.first().map_or(0.0, |kept| 100.0 * self.size(kept) / self.size(&seen.cell));
        let contracted = format!("X shrinks to {shrunk:.0}% of its size and is tried again");
        match (seen.verdict, seen.test) {
            (Verdict::Discard(_), Test::Domain) => format!("Discarded: the map is defined nowhere on X, so X holds no {thing}."),
            (Verdict::Discard(_), Test::Range) => {
                format!("Discarded: every value on X lies in {image}, which misses {target}. So X holds no {thing}.")
            }
            (Verdict::Discard(_), Test::Infinity) => format!(
                "Discarded: {image} meets {target} only by way of a pole, or of numbers beyond the range of doubles. \
                 The values themselves miss it."
            ),
            (Verdict::Discard(_), Test::TaylorRange) => format!(
                "Discarded: {image} holds zero, but only by overestimation. The Taylor model's range misses it."
            ),
            (Verdict::Discard(_), Test::TaylorInverse) => {
                "Discarded: the inverse Taylor model G puts any root in G(0) − Ω, and X has no room for one there.".into()
            }
            (Verdict::Discard(_), Test::Backward) => {
                format!("Discarded: run backward from {target}, the formula leads to no point of X.")
            }
            (Verdict::Discard(_), Test::Inflation) => {
                format!("Discarded: a slightly larger box holds exactly one {thing}, and that lies outside X.")
            }
            (Verdict::Discard(_), Test::Chain) => {
                "Discarded: Krawczyk's test, on all the points of an orbit at once, leaves no cycle through X.".into()
            }
            (Verdict::Discard(_), _) => {
                format!("Discarded: any {thing} in X also lies in {operator}, and no point of X is left that could.")
            }
            (Verdict::Accept(_), Test::Banach) => format!(
                "Accepted: {image} lies in X and the derivative is below 1 in size. By Banach's theorem X holds \
                 exactly one {thing}."
            ),
            (Verdict::Accept(_), Test::Inflation) => {
                format!("Accepted: the {thing} is at the edge of X. A slightly larger box passes {theorem}, so it holds exactly one.")
            }
            (Verdict::Accept(_), Test::Chain) => {
                "Accepted: Krawczyk's test, on all the points of an orbit at once, proves exactly one cycle here.".into()
            }
            (Verdict::Accept(_), _) => {
                format!("Accepted: {operator} lies inside X. By {theorem}, X holds exactly one {thing}.")
            }
            (Verdict::Contract, Test::Operator) => format!("Any {thing} in X also lies in {operator}, so {contracted}."),
            (Verdict::Contract, Test::TaylorInverse) => {
                format!("The inverse Taylor model G puts any root in G(0) − Ω, so {contracted}.")
            }
            (Verdict::Contract, Test::Backward) => {
                format!("Run backward from {target}, the formula leads to only a part of X, so {contracted}.")
            }
            (Verdict::Contract, _) => format!("Any {thing} in X also lies in {image}, so {contracted}."),
            (Verdict::Split, Test::Gap) => format!(
                "Split by extended division: the slopes include zero, so {operator} is two half-lines. The gap \
                 between them holds no {thing}."
            ),
            (Verdict::Split, _) if !seen.evaluation.smooth => {
                "Split: X may hold a pole or leave the map's domain, so no theorem applies to it whole.".into()
            }
            (Verdict::Split, _) => {
                format!("Split: {image} meets {target}, and no test proves or excludes a {thing}. Smaller boxes give sharper bounds.")
            }
            (Verdict::Defer(Doubt::Small), _) => "Unresolved: X is too small to cut, and no test decides it.".into(),
            (Verdict::Defer(_), _) => {
                "Unresolved: the equation is so flat on X that rounding errors hide its sign, as at a multiple solution.".into()
            }
        }
    }
}
