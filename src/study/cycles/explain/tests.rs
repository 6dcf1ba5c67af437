use std::collections::HashSet;
use std::sync::Mutex;

use num_complex::Complex64;

use super::work_out;
use crate::cycles::{BoxOrDisc, Explorer, Find, Method, Period, Request, Tests};
use crate::number::{Rational, Rect, exactly};
use crate::scene::Target;
use crate::search::replay::{Extent, Lens, Order, State, record, trail};
use crate::search::{self, Budget, Class, Control, Reason, Step, Stepper, Tally, Verdict};
use crate::study::account::{Account, Explain, Mark, Measure};
use crate::study::cycles::plan::Plan;
use crate::study::question::{Audience, Question};

fn plan(formula: &str, period: u32, find: Find, method: Method, tests: Tests) -> Plan {
    let period = Period::Fixed(period);
    let tolerance = "1e-4".to_owned();
    Plan::new(&Request { period, find, method, tests, tolerance, ..Request::new(formula) }).unwrap()
}

/// Between them they reach every verdict that a polynomial has in a small search.
fn plans() -> Vec<Plan> {
    let rabbit = "z^2 - 0.12 + 0.75i";
    let usual = Tests::default();
    let fewer = Tests { escape: false, banach: false, newton: false, lambda: 0.9, ..usual };
    vec![
        plan(rabbit, 3, Find::Attracting, Method::Poster, usual),
        plan(rabbit, 3, Find::Attracting, Method::Discs, usual),
        plan(rabbit, 3, Find::Attracting, Method::Discs, fewer),
        plan("z^2 - 1", 2, Find::All, Method::Poster, usual),
        plan("z^2 + i", 6, Find::All, Method::Discs, usual),
        plan("z^2 + 30", 4, Find::All, Method::Discs, usual),
        plan("z^2 + 1/4", 1, Find::All, Method::Discs, usual),
        plan("z^2 + 1/4", 1, Find::All, Method::Poster, usual),
        plan("2z^3 - z + 0.3i", 2, Find::All, Method::Discs, usual),
    ]
}

/// The search's own step, taking notes.
struct Noting(Explorer, Mutex<Vec<(Rect, Verdict)>>);

impl Stepper for Noting {
    type Cell = Rect;
    const BATCH: usize = Explorer::BATCH;

    fn root(&self) -> Rect {
        self.0.root()
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        let before = steps.len();
        self.0.step(cells, steps, children);
        self.1
            .lock()
            .unwrap()
            .extend(cells.iter().zip(&steps[before..]).map(|(cell, step)| (*cell, step.verdict)));
    }
}

fn boxes_of(plan: &Plan, most: u64) -> Vec<(Rect, Verdict)> {
    let noting = Noting(plan.problem.equation.explorer(&Control::new()).unwrap(), Mutex::default());
    search::run(&noting, Budget::new(most, most), &Control::new(), None);
    noting.1.into_inner().unwrap()
}

#[test]
fn the_inspector_gives_the_verdict_of_the_search_for_every_box() {
    let mut classes = HashSet::new();
    for plan in plans() {
        let boxes = boxes_of(&plan, u64::MAX);
        let solution = plan.problem.solve(&Control::new()).unwrap();
        let has_hard_boxes = boxes.iter().any(|(_, verdict)| matches!(verdict, Verdict::Defer(_)));
        // With tests switched off, the proof may go by the critical orbits in the end.
        if plan.problem.request().tests == Tests::default() {
            assert_eq!(solution.boxes().cmp(&(boxes.len() as u64)), has_hard_boxes.cmp(&false));
        }
        let explorer = plan.problem.equation.explorer(&Control::new()).unwrap();
        for (cell, verdict) in boxes {
            let level =
                trail(&explorer, |cell| *cell, cell.mid()).iter().position(|event| event.cell == cell);
            let account = plan.account(Target::At { point: cell.mid(), level }).unwrap();
            assert_eq!((account.place, account.verdict), (cell, verdict));
            assert_eq!(account.phases.is_empty(), verdict != Verdict::Accept(search::Theorem::Banach));
            check_listing(&account);
            classes.insert(verdict.class());
        }
    }
    assert_eq!(
        classes,
        Class::ALL.into_iter().filter(|class| ![Class::Domain, Class::Elsewhere].contains(class)).collect()
    );
}

fn check_listing(account: &Account) {
    let taken = account.page.listing.iter().rfind(|line| line.mark == Mark::Taken).unwrap().text;
    let fits = match account.verdict.class() {
        Class::Escape => taken.contains("escape circle") || taken.contains("keep what stays"),
        Class::Disjoint => taken.contains("X ∩ W"),
        Class::Derivative => taken.contains("|W′| ≥ 1"),
        Class::Newton => taken.contains("∩ N"),
        Class::Elsewhere => taken.contains("leave X out"),
        Class::Contracted => taken.contains("much smaller"),
        Class::Split => taken.starts_with("else"),
        Class::Accepted => taken.contains("ExploreAttracting") || taken.contains("accept"),
        Class::Deferred => taken.contains("stronger test"),
        Class::Domain => false,
    };
    assert!(fits, "{:?} is marked at `{taken}`", account.verdict);
}

fn holds(shape: &BoxOrDisc, z: Complex64) -> bool {
    // The samples are only floating point.
    let slack = 1e-12 * (1.0 + z.norm());
    match shape {
        BoxOrDisc::Rect(rect) => rect.intersect(&Rect::around(z, slack)).is_some(),
        BoxOrDisc::Disc(disc) => (disc.centre - z).norm() <= disc.radius + slack,
    }
}

#[test]
fn what_a_sentence_claims_is_so() {
    for plan in plans() {
        let explorer = plan.problem.equation.explorer(&Control::new()).unwrap();
        let solution = plan.problem.solve(&Control::new()).unwrap();
        let points: Vec<_> =
            solution.cycles().iter().flat_map(|cycle| cycle.points()).map(|point| point.centre()).collect();
        let count = |shape: &BoxOrDisc| points.iter().filter(|&&z| holds(shape, z)).count();
        for (cell, verdict) in boxes_of(&plan, u64::MAX) {
            let working = work_out(&plan.problem, &explorer, cell).unwrap();
            let sentence = working.sentence();
            let start = working.seen.start;
            for (samples, image) in working.samples.iter().rev().zip(working.seen.images.iter().rev()) {
                assert!(
                    samples.inside.iter().chain(&samples.outline).all(|&z| holds(image, z)),
                    "{sentence}"
                );
            }
            match verdict {
                Verdict::Discard(_) => assert_eq!(count(&BoxOrDisc::Rect(cell)), 0, "{sentence}"),
                Verdict::Accept(_) => {
                    assert!(count(&start) == 1 && sentence.contains("exactly one"), "{sentence}")
                }
                _ => assert!(!sentence.contains("exactly") && !sentence.contains("holds no"), "{sentence}"),
            }
            if sentence.contains("Brouwer") {
                assert!(count(&start) >= 1, "{sentence}");
            }
            let phases = working
                .seen
                .phases
                .iter()
                .flat_map(|phases| phases.inflations.last().into_iter().chain(&phases.contractions));
            phases.for_each(|set| assert_eq!(count(set), 1));
        }
    }
}

#[test]
fn a_box_left_to_another_point_of_its_cycle_is_not_called_empty() {
    let plan = plan("z^2 + i", 13, Find::All, Method::Discs, Tests::default());
    let left_out = |(_, verdict): &(Rect, Verdict)| *verdict == Verdict::Discard(Reason::Elsewhere);
    let (cell, verdict) = boxes_of(&plan, 5000).into_iter().find(left_out).unwrap();
    let account = plan.account(Target::Drawn(cell)).unwrap();
    assert!(account.verdict == verdict && account.page.sentence.contains("may hold periodic points"));
    check_listing(&account);
}

#[test]
fn the_leaves_and_what_was_cut_away_cover_the_starting_box() {
    let area = |rect: &Rect| {
        (exactly(rect.re.hi()) - exactly(rect.re.lo())) * (exactly(rect.im.hi()) - exactly(rect.im.lo()))
    };
    for plan in plans() {
        let explorer = plan.problem.equation.explorer(&Control::new()).unwrap();
        let replay =
            record(&explorer, |cell| *cell, &Extent::through(Lens::PERFECT), &Control::new()).unwrap();
        let pieces = replay.pieces(Order::DepthFirst, replay.boxes(), &Lens::PERFECT);
        assert!(
            pieces
                .iter()
                .all(|piece| matches!(piece.state, State::Decided(_))
                    && piece.area.is_within(&explorer.root()))
        );
        assert_eq!(
            pieces.iter().fold(Rational::ZERO, |sum, piece| sum + area(&piece.area)),
            area(&explorer.root())
        );
    }
}

#[test]
fn a_drawn_box_that_overflows_is_neither_discarded_nor_accepted() {
    for method in [Method::Poster, Method::Discs] {
        let plan = plan("z^2 + i", 12, Find::All, method, Tests { escape: false, ..Tests::default() });
        let account = plan.account(Target::Drawn(Rect::around(Complex64::ZERO, 1e100))).unwrap();
        assert_eq!(account.verdict, Verdict::Split);
        assert!(account.page.facts.iter().any(|fact| fact.text.contains("overflowed")));
        assert!(account.reach.re.is_bounded() && account.page.focus.re.is_bounded());
    }
}

#[test]
fn banach_converges_linearly_and_newton_quadratically() {
    let plan = plan("z^2 - 0.3", 1, Find::Attracting, Method::Discs, Tests::default());
    let widths = plan.problem.solve(&Control::new()).unwrap().narrowing(None);
    let [(_, banach), (_, newton)] = &widths[..] else { panic!("two series, not {widths:?}") };
    let multiplier = 2.2f64.sqrt() - 1.0;
    assert!((banach[21] / banach[20] - multiplier).abs() < 1e-3);
    let squares = |pair: &[f64]| pair[0] < 1e-3 && pair[1] < 10.0 * pair[0].powi(2);
    assert!(newton.len() < 12 && newton.windows(2).any(squares), "{newton:?}");
}

#[test]
fn hard_boxes_reach_the_tally_the_replay_and_the_inspector() {
    let mut classes = HashSet::new();
    for (formula, period, method) in [
        ("z^2 + 1/4", 1, Method::Discs),
        ("z^2 - 3/4", 2, Method::Discs),
        ("z^2 + 1/4 + 1e-40", 1, Method::Discs),
        ("z^2 - 1", 2, Method::Poster),
    ] {
        let plan = plan(formula, period, Find::All, method, Tests::default());
        let control = Control::new();
        let answer = plan.solve(&control, Audience { is_drawn: true, ..Audience::default() }).unwrap();
        let replay = plan.record(&Extent::through(Lens::PERFECT), &control).unwrap();
        let tree = replay.tree();
        let mut tally = Tally::default();
        tree.nodes().for_each(|node| tally.count(tree.level(node), tree.verdict(node).unwrap()));
        assert_eq!(&tally, answer.tally(), "{formula}");
        assert_eq!(plan.count(u64::MAX, &control).unwrap().tally, tally, "{formula}");

        let hard: Vec<_> = tree.nodes().filter(|&node| tree.is_hard(node)).collect();
        assert!(!hard.is_empty(), "{formula}");
        for node in hard {
            let target =
                Target::At { point: tree.shadow(node).mid(), level: Some(tree.level(node) as usize) };
            let account = plan.account(target).unwrap();
            // Boxes finer than doubles share their shadows, so the point may lead to a neighbour.
            if account.place == tree.shadow(node) && account.page.listing[0].text == "ExploreHard(X)" {
                let taken = account.page.listing.iter().find(|line| line.mark == Mark::Taken).unwrap();
                assert_eq!(taken.text.starts_with("else"), account.verdict == Verdict::Split);
                classes.insert(account.verdict.class());
            }
        }
    }
    for class in [Class::Disjoint, Class::Elsewhere, Class::Split, Class::Accepted, Class::Deferred] {
        assert!(classes.contains(&class), "no hard box was explained as {class:?}");
    }
}

#[test]
fn a_point_outside_the_starting_box_is_told_why_it_needs_none() {
    for (formula, reason) in [("newton(z^3 - 1)", "Pellet"), ("z^2 - 1", "escape circle")] {
        let plan = Plan::new(&crate::cycles::Request::new(formula)).unwrap();
        assert!(plan.account(Target::At { point: 1e6.into(), level: None }).is_none());
        assert!(plan.outside().contains(reason), "{}", plan.outside());
    }
}

#[test]
fn a_box_that_misses_its_image_has_no_part_that_meets_it() {
    for plan in plans() {
        let explorer = plan.problem.equation.explorer(&Control::new()).unwrap();
        for (cell, verdict) in boxes_of(&plan, u64::MAX) {
            let seen = explorer.inspect(cell);
            assert!(verdict != Verdict::Discard(Reason::Disjoint) || seen.meet.or(seen.rest).is_none());
        }
    }
}

#[test]
fn banachs_line_is_straight_from_its_first_step() {
    for formula in ["z^2 - 0.13 + 0.61i", "z^2 - 0.74", "z^2 + 0.24", "z^2 - 0.3", "z^2 + 0.03"] {
        let plan = plan(formula, 1, Find::Attracting, Method::Discs, Tests::default());
        let solution = plan.problem.solve(&Control::new()).unwrap();
        let widths = &solution.narrowing(None)[0].1;
        let slope = (widths[1] / widths[0]).ln() / solution.cycles()[0].multiplier().centre().norm().ln();
        assert!((0.75..1.01).contains(&slope), "{formula}: {slope}");
    }
}
