//! Why a box of parameters met its fate. Each sentence claims what its test in `parameters::explore` proves.

use std::sync::Arc;

use super::CentresQuestion;
use crate::number::Rect;
use crate::parameters::{CentresProblem, Condition, ParameterExplorer, tight_cover};
use crate::scene::Target;
use crate::search::replay::trail;
use crate::search::{Control, Count, Doubt, Reason, Stepper, Verdict};
use crate::study::account::{
    Account, COVER, CUT_AWAY, Explain, Fact, IMAGE, Line, NEWTON, PLAIN, Page, SUBJECT, Setting, count_steps,
    marked, verdict_title,
};
use crate::study::digits;
use crate::study::marks::{Corner, named_disc, subject};

impl Explain for CentresQuestion {
    fn account(&self, target: Target) -> Option<Account> {
        let control = Control::new();
        let explorer = ParameterExplorer::new(&self.0, &control);
        let (point, level) = match target {
            Target::Drawn(cell) => return account(&self.0, &explorer, cell),
            Target::At { point, level } => (point, level),
        };
        let boxes = trail(&explorer, |cell| *cell, point);
        let deepest = boxes.len().checked_sub(1)?;
        let level = level.map_or(deepest, |level| level.min(deepest));
        let mut account = account(&self.0, &explorer, boxes[level].cell)?;
        account.levels = Some([level, deepest]);
        if level == deepest && !boxes[level].children.is_empty() {
            account.page.sentence += CUT_AWAY;
        }
        Some(account)
    }

    fn count(&self, most: u64, control: &Control) -> Option<Count> {
        Some(count_steps(&ParameterExplorer::new(&self.0, control), most, control))
    }

    fn methods(&self) -> Vec<&'static str> {
        vec!["Discs"]
    }

    fn trial(&self, _: usize, setting: Setting, control: &Control) -> Option<u64> {
        let mut request = self.0.request.clone();
        match setting {
            Setting::Period(period) => request.condition.period = period,
            Setting::Digits(digits) => request.tolerance = format!("1e-{digits}"),
        }
        let centres = Arc::new(CentresProblem::new(request).ok()?).solve(false, control, None).ok()?;
        control.proceed().map(|()| centres.tally.boxes())
    }
}

fn account(problem: &CentresProblem, explorer: &ParameterExplorer, cell: Rect) -> Option<Account> {
    let mut steps = Vec::new();
    explorer.step(&[cell], &mut steps, &mut Vec::new());
    let verdict = steps[0].verdict;
    let disc = tight_cover(&cell);
    let mut facts =
        vec![Fact::new("X", digits::given_box(&cell), SUBJECT), Fact::new("D", digits::disc(&disc), COVER)];
    let mut newton = None;
    let mut is_finished = true;
    if let Some((reached, within)) = explorer.inspect(&cell)
        && !matches!(verdict, Verdict::Discard(Reason::Domain | Reason::Elsewhere))
    {
        is_finished = reached.is_finished;
        facts.push(Fact::new(
            if is_finished { "g(D)" } else { "W" },
            digits::disc(&reached.track.range()),
            IMAGE,
        ));
        if !is_finished {
            if problem.is_centred {
                facts.push(Fact::new("p", "W and R are measured from this critical point".to_owned(), PLAIN));
            }
            facts.push(Fact::new(
                "R",
                format!("every orbit beyond {} escapes", digits::up(reached.escape_radius)),
                PLAIN,
            ));
        }
        if verdict != Verdict::Discard(Reason::Disjoint) {
            newton = within;
        }
        facts.extend(newton.map(|newton| Fact::new("N", digits::disc(&newton), NEWTON)));
    }
    facts.push(Fact::new("g", function(problem), PLAIN));
    let focus = Rect::around(disc.centre, 1.5 * disc.radius);
    let page = Page {
        title: title(verdict).to_owned(),
        sentence: sentence(problem, verdict, is_finished),
        listing: listing(verdict, problem.region.is_some(), explorer.is_mirrored),
        facts,
        focus,
        draw: Box::new(move |overlay| {
            named_disc(overlay, disc, Corner(1.0, -1.0), "D", COVER);
            if let Some(newton) = newton {
                named_disc(overlay, newton, Corner(1.0, 1.0), "N", NEWTON);
            }
            subject(overlay, cell);
        }),
    };
    let reach = newton.map_or(focus, |newton| focus.hull(&newton.bounding_rect()));
    let numbers = vec![("box.width", digits::about(cell.diameter()))];
    Some(Account::of_page(verdict, cell, reach, page, numbers))
}

fn title(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Discard(Reason::Escape) => "Discarded: the critical orbit escapes",
        Verdict::Discard(Reason::Disjoint) => "Discarded: the orbit does not close up",
        Verdict::Discard(Reason::Domain) => "Discarded: outside the region",
        Verdict::Discard(Reason::Elsewhere) => "Left out: found from its mirror image",
        _ => verdict_title(verdict),
    }
}

fn function(problem: &CentresProblem) -> String {
    let iterate = |steps: u32| format!("f{}(p)", digits::superscript(steps.into()));
    match problem.condition() {
        Condition { preperiod: 0, period } => {
            format!("{} − p, where p is the critical point", iterate(period))
        }
        Condition { preperiod, period } => format!(
            "{} − p − ω·({} − p), where p is the critical point and ω turns about it, with f unchanged",
            iterate(preperiod + period - 1),
            iterate(preperiod - 1)
        ),
    }
}

fn sentence(problem: &CentresProblem, verdict: Verdict, is_finished: bool) -> String {
    let name = &problem.name;
    let condition = problem.condition();
    let sought = format!("{} of {}", condition.noun(), condition.words());
    match verdict {
        Verdict::Discard(_) if condition.preperiod == 1 => "The critical value has no preimage but the \
                                                            critical point, so no orbit has the preperiod 1."
            .to_owned(),
        Verdict::Discard(Reason::Escape) => format!(
            "For every {name} in X, the critical orbit gets beyond R, and so escapes. X holds no {sought}."
        ),
        Verdict::Discard(Reason::Newton) => {
            format!("Any zero of g in D lies in the Newton disc N, which misses X. So X holds no {sought}.")
        }
        Verdict::Discard(Reason::LowerType) => "g has exactly one zero in D, and there the critical orbit \
                                                closes up sooner than was asked."
            .to_owned(),
        Verdict::Discard(Reason::Domain) => format!("No {sought} in X lies in the region."),
        Verdict::Discard(Reason::Elsewhere) => format!(
            "The family is real, so any {sought} in X is the conjugate of one above the axis, and is listed \
             with that."
        ),
        Verdict::Discard(_) => format!("Each {sought} is a zero of g, and the enclosure of g on D misses 0."),
        Verdict::Accept(_) => format!(
            "N lies inside D, so g has exactly one zero there, by Rouché’s theorem. It lies in X, and the \
             orbit closes up no sooner: it is a {sought}."
        ),
        Verdict::Defer(Doubt::Flat) => {
            "The derivative of g nearly vanishes, so its zeros may be multiple. X goes to Taylor models of a \
             higher order."
                .to_owned()
        }
        Verdict::Defer(_) => {
            "Double precision cannot decide X, so it is tried again with more digits.".to_owned()
        }
        Verdict::Contract => format!("Any {sought} in X lies in N, so X shrinks to the part about that."),
        Verdict::Split if is_finished => "The enclosure of g on D may hold 0, and N is too large to tell \
                                          more. What is left of X is cut up."
            .to_owned(),
        Verdict::Split => "The enclosure W of the critical orbit grew too wide to follow. What is left of X \
                           is cut up."
            .to_owned(),
    }
}

fn listing(verdict: Verdict, has_region: bool, is_mirrored: bool) -> Vec<Line> {
    let discards = |reason| verdict == Verdict::Discard(reason);
    marked(&[
        (0, "ExploreParameters(X)", true, false),
        (1, "if X is below the axis: leave X out", is_mirrored, discards(Reason::Elsewhere)),
        (1, "if X misses the region: discard X", has_region, discards(Reason::Domain)),
        (1, "D ← a disc around X;  W ← p(D)", true, false),
        (1, "for each step of the orbit:  W ← F(W, D)", true, false),
        (2, "if it escapes for all of X: discard X", true, discards(Reason::Escape)),
        (1, "if 0 ∉ g(D): discard X", true, discards(Reason::Disjoint)),
        (1, "X′ ← X ∩ N;  if X′ = ∅: discard X", true, discards(Reason::Newton)),
        (1, "if N is tiny, and well inside X:", true, false),
        (2, "if the orbit closes up sooner: discard X", true, discards(Reason::LowerType)),
        (2, "else: accept N", true, matches!(verdict, Verdict::Accept(_))),
        (1, "if splitting cannot help: try a stronger test", true, matches!(verdict, Verdict::Defer(_))),
        (1, "if X′ is much smaller: go on with X′", true, verdict == Verdict::Contract),
        (1, "else: cut X′ up, and go on with each part", true, true),
    ])
}
