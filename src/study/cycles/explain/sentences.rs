//! A verdict in words. Each sentence claims what its test in `cycles::explore` proves, and no more.

use super::working::{Working, iterate_name};
use crate::cycles::BoxOrDisc;
use crate::search::{Doubt, Reason, Theorem, Verdict};
use crate::study::digits::{about, apart, down, up};

impl Working {
    pub fn sentence(&self) -> String {
        let reason = match self.seen.verdict {
            Verdict::Discard(Reason::Escape) => self.escape(),
            Verdict::Discard(Reason::Disjoint | Reason::Domain) => self.disjoint(),
            Verdict::Discard(Reason::Derivative | Reason::LowerType) => self.derivative(),
            Verdict::Discard(Reason::Newton) => self.newton(),
            Verdict::Discard(Reason::Elsewhere) => self.elsewhere(),
            Verdict::Accept(Theorem::Banach) => return self.banach(),
            Verdict::Accept(_) => return self.rouche(),
            Verdict::Defer(doubt) => self.doubt(doubt),
            Verdict::Contract | Verdict::Split => self.undecided(),
        };
        reason + &self.brouwer().unwrap_or_default()
    }

    /// What is sought: a fixed point of fⁿ.
    fn solution(&self) -> String {
        match self.period {
            1 => "fixed point".to_owned(),
            period => format!("fixed point of {}", iterate_name(period)),
        }
    }

    pub fn encloses(&self) -> String {
        format!("{} maps X into {}", iterate_name(self.seen.images.len()), self.image_name())
    }

    fn escape(&self) -> String {
        let conclusion = "Orbits out there run off to infinity, so X holds no periodic point.";
        if self.seen.staying.is_some() {
            let f = iterate_name(self.seen.images.len());
            let radius = up(self.escape_radius);
            return format!(
                "{f} stretches X so much that only points of the disc marked “stays” can land within the \
                 escape radius {radius}. That disc misses X, so all of X lands beyond it. {conclusion}"
            );
        }
        let [radius, least] = apart(self.escape_radius, self.least_modulus());
        format!("{}, where |w| ≥ {least}: beyond the escape radius {radius}. {conclusion}", self.encloses())
    }

    fn misses(&self, shape: &BoxOrDisc) -> String {
        self.gap_to(shape).map_or("misses X".to_owned(), |gap| format!("misses X by at least {}", down(gap)))
    }

    fn disjoint(&self) -> String {
        let encloses = self.encloses();
        let misses = match self.seen.about_infinity {
            Some(_) => "lies far out, and is a disc in the coordinate 1/z. It misses X".to_owned(),
            None => self.misses(self.image()),
        };
        let solution = self.solution();
        format!(
            "{encloses}, which {misses}. A point that stays put would lie in both, so X holds no {solution}."
        )
    }

    fn derivative(&self) -> String {
        let least = self.seen.slope.map_or(1.0, |[least, _]| least);
        format!(
            "{} ≥ {} all over X, and a point attracts only where that is below 1. X may well hold a {}, but \
             no attracting one.",
            self.slope_name(),
            down(least),
            self.solution(),
        )
    }

    fn newton(&self) -> String {
        let solution = self.solution();
        let image = self.image_name();
        match self.seen.newton.filter(|disc| disc.misses(&self.cell)) {
            Some(disc) => format!(
                "{} is nearly linear here, so Newton’s method confines any {solution} in X to the disc N. N \
                 {}, so X holds none.",
                iterate_name(self.period),
                self.misses(&BoxOrDisc::Disc(disc)),
            ),
            None => format!(
                "Any {solution} in X lies in {image} and in the Newton disc N. No point of X lies in both, \
                 so X holds none."
            ),
        }
    }

    fn elsewhere(&self) -> String {
        format!(
            "This large search seeks each cycle only at its point furthest to the right, on a slight tilt. \
             {}, wholly further right than X. So X may hold periodic points, but none is that point of its \
             cycle.",
            self.encloses()
        )
    }

    fn banach(&self) -> String {
        let [most, _] = apart(self.seen.slope.map_or(0.0, |[_, most]| most), 1.0);
        let set = self.start_name();
        format!(
            "{} lies inside {}, and {} ≤ {most} < 1 there. So {} is a contraction of {set}, which therefore \
             holds exactly one {}. That point attracts.{}",
            self.image_name(),
            if self.uses_discs() { "the disc D around X" } else { "X" },
            self.slope_name(),
            iterate_name(self.period),
            self.solution(),
            if self.uses_discs() { " It may lie just outside X." } else { "" },
        )
    }

    fn rouche(&self) -> String {
        let radii = match (self.seen.newton, self.seen.start) {
            (Some(newton), BoxOrDisc::Disc(cover)) => {
                let [small, large] = apart(newton.radius, cover.radius);
                format!(" (radii {small} < {large})")
            }
            _ => String::new(),
        };
        format!(
            "The Newton disc N lies inside the disc D around X{radii}. So on D’s rim the linear part of \
             {}(z) − z outweighs the rest, and D holds exactly one {}. It may lie just outside X.",
            iterate_name(self.period),
            self.solution(),
        )
    }

    fn doubt(&self, doubt: Doubt) -> String {
        let cause = match doubt {
            Doubt::Small => format!(
                "What is left of X is narrower than the tolerance {}. That makes it a candidate: smallness \
                 proves nothing.",
                self.request.tolerance
            ),
            Doubt::Flat => format!(
                "{}(z) − z hardly varies over X, so splitting could take boxes without number. That says \
                 nothing yet of how many solutions lie here, or whether any is multiple.",
                iterate_name(self.period)
            ),
            Doubt::Precision => {
                "Double precision has run out: rounding errors or overflow would swamp smaller boxes."
                    .to_owned()
            }
        };
        cause + " A stronger test takes the box over."
    }

    fn undecided(&self) -> String {
        let image = self.image_name();
        let solution = self.solution();
        let rest = self.seen.rest.unwrap_or(self.cell);
        let cause = match (self.seen.newton, self.seen.staying) {
            _ if self.seen.images.is_empty() => {
                "X is too wide to be mapped as one disc, in z or in 1/z.".to_owned()
            }
            _ if self.is_on_sphere() && !self.went_round() => {
                format!("{image} is too wide for the next step to tell anything.")
            }
            _ if self.seen.about_infinity.is_some() => {
                format!("{image} lies about infinity and may meet X, which proves nothing.")
            }
            _ if rest == self.cell && !self.went_round() => {
                format!("{image} has grown too large to tell anything.")
            }
            _ if rest == self.cell => {
                format!("{image} meets X, which proves nothing: X may or may not hold a {solution}.")
            }
            (_, Some(_)) => format!(
                "{image} is huge: only points in the disc marked “stays” can stay within the escape circle, \
                 which leaves X′."
            ),
            (Some(_), _) => {
                format!("Any {solution} in X also lies in {image} and in the Newton disc N, which leaves X′.")
            }
            (None, None) if self.uses_discs() => {
                format!("Any {solution} in X also lies in {image}, which leaves X′.")
            }
            (None, None) => {
                format!("Any {solution} in X also lies in {image}, which leaves X′ = X ∩ {image}.")
            }
        };
        let share = rest.diameter() / self.cell.diameter();
        let lambda = self.request.tests.lambda;
        let parts = match self.seen.children.len() {
            2 => "two",
            5 => "five, with the part near 0 on its own",
            _ => "four",
        };
        let sequel = match self.seen.verdict {
            Verdict::Contract => {
                let [share, _] = apart(share.min(lambda.next_down()), lambda);
                format!(
                    "Its longer side is {share} times X’s, below the shrink factor {lambda}, so it is explored \
                     again."
                )
            }
            _ if rest == self.cell => {
                format!("X is cut in {parts}, since smaller boxes give tighter enclosures.")
            }
            _ => format!(
                "Its longer side is about {} times X’s, not below the shrink factor {lambda}, so it is cut in \
                 {parts}.",
                about(share)
            ),
        };
        let has_one =
            self.seen.newton.is_some_and(|newton| BoxOrDisc::Disc(newton).is_inside(&self.seen.start));
        let remark = " As N ⊂ D there is a solution in D, but a smaller box may show that it is not one of \
                      those sought.";
        format!("{cause} {sequel}{}", if has_one { remark } else { "" })
    }

    /// Brouwer's theorem: a continuous map of a compact convex set into itself has a fixed point.
    fn brouwer(&self) -> Option<String> {
        if !self.maps_into_itself() {
            return None;
        }
        let image = self.image_name();
        let set = self.start_name();
        let claim =
            format!(" As {image} ⊆ {set}, Brouwer’s theorem gives at least one {} in {set}", self.solution());
        Some(match self.seen.slope? {
            [_, most] if most < 1.0 => claim + ".",
            [_, most] => {
                format!("{claim}; Banach’s needs {} < 1, and the bound is {}.", self.slope_name(), up(most))
            }
        })
    }
}
