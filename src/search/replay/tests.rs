use num_complex::Complex64;

use super::*;
use crate::number::{Interval, Rect};
use crate::search::{Budget, Control, Doubt, Reason, Step, Stepper, Verdict, Watch, run};

const ORDERS: [Order; 2] = [Order::BreadthFirst, Order::DepthFirst];
const EVERYTHING: Extent = Extent { unfiltered: usize::MAX, lens: Lens::PERFECT, budget: usize::MAX };

/// Closes in on the unit circle, cutting away what lies right of 0.9.
struct Circle {
    tolerance: f64,
}

impl Stepper for Circle {
    type Cell = Rect;
    const BATCH: usize = 4;

    fn root(&self) -> Rect {
        square(-2.0, 2.1)
    }

    fn step(&self, cells: &[Rect], steps: &mut Vec<Step>, children: &mut Vec<Rect>) {
        for cell in cells {
            let before = children.len();
            let verdict = match cell.re.intersect(Interval::new(-9.0, 0.9)) {
                None => Verdict::Discard(Reason::Escape),
                _ if !cell.modulus().contains(1.0) => Verdict::Discard(Reason::Disjoint),
                _ if cell.diameter() < self.tolerance => Verdict::Defer(Doubt::Small),
                Some(re) if re.width() < 0.5 * cell.re.width() => {
                    children.push(Rect { re, im: cell.im });
                    Verdict::Contract
                }
                Some(re) => {
                    children.extend(
                        re.cut(0.49).iter().flat_map(|&re| cell.im.cut(0.49).map(|im| Rect { re, im })),
                    );
                    Verdict::Split
                }
            };
            steps.push(Step { verdict, children: (children.len() - before) as u8 });
        }
    }
}

const CIRCLE: Circle = Circle { tolerance: 0.004 };

fn square(lo: f64, hi: f64) -> Rect {
    Rect { re: Interval::new(lo, hi), im: Interval::new(lo, hi) }
}

fn recorded(extent: &Extent) -> Replay {
    record(&CIRCLE, |cell| *cell, extent, &Control::new()).unwrap()
}

fn assert_tiles(pieces: &[Piece], root: &Rect) {
    let area = |rect: &Rect| rect.re.width() * rect.im.width();
    let total: f64 = pieces.iter().map(|piece| area(&piece.area)).sum();
    assert!((total / area(root) - 1.0).abs() < 1e-9, "{total} of {}", area(root));
    for k in 0..200 {
        let along = |side: Interval, stride: f64| side.lo() + side.width() * (f64::from(k) * stride).fract();
        let point = Complex64::new(along(root.re, 0.754_877), along(root.im, 0.569_840));
        assert!(pieces.iter().any(|piece| piece.area.contains(point)), "nothing covers {point}");
    }
}

fn looks_empty(piece: &Piece) -> bool {
    matches!(piece.state, State::Decided(class) if class != Class::Deferred)
}

fn assert_circle_is_not_discarded(pieces: &[Piece]) {
    for k in 0..500 {
        let point = Complex64::from_polar(1.0, 0.5 + 0.01 * f64::from(k));
        assert!(pieces.iter().any(|piece| piece.area.contains(point) && !looks_empty(piece)), "{point}");
    }
}

#[test]
fn the_pieces_tile_the_starting_box_at_every_moment() {
    let replay = recorded(&EVERYTHING);
    let coarse = Lens { grain: [0.05; 2], ..Lens::PERFECT };
    for (order, lens) in ORDERS.into_iter().flat_map(|order| [(order, Lens::PERFECT), (order, coarse)]) {
        for position in [0, 1, 7, 300, replay.boxes() - 1, replay.boxes()] {
            let pieces = replay.pieces(order, position, &lens);
            assert_tiles(&pieces, &CIRCLE.root());
            assert_circle_is_not_discarded(&pieces);
            let pending = pieces.iter().filter(|piece| piece.state == State::Pending).count() as u64;
            assert_eq!(pending == 0, position == replay.boxes());
            assert!(lens == coarse || pending == replay.census(order, position).pending);
        }
    }
}

#[test]
fn a_whole_recording_counts_what_the_search_counts() {
    let replay = recorded(&EVERYTHING);
    let tally = run(&CIRCLE, Budget::new(u64::MAX, u64::MAX), &Control::new(), None).tally;
    assert!(replay.is_whole());
    for order in ORDERS {
        assert_eq!(
            replay.census(order, replay.boxes()).decided,
            Class::ALL.map(|class| tally.levels.iter().map(|level| level[class as usize]).sum::<u64>())
        );
    }
    assert_eq!(replay.level_changes(Order::BreadthFirst).len(), tally.levels.len() + 1);
}

#[test]
fn the_recording_is_the_same_for_any_number_of_threads() {
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let replay = pool.install(|| recorded(&Extent { budget: 3000, ..EVERYTHING }));
        ORDERS.map(|order| replay.pieces(order, replay.boxes() / 2, &Lens::PERFECT))
    });
    assert_eq!(one, five);
}

#[test]
fn what_is_left_out_is_summed_up_and_a_closer_look_recomputes_it() {
    let far =
        recorded(&Extent { unfiltered: 0, lens: Lens { grain: [0.1; 2], ..Lens::PERFECT }, budget: 9999 });
    let lens = Lens { area: square(0.69, 0.72), grain: [1e-4; 2], curvature: None };
    let near = recorded(&Extent { unfiltered: 0, lens, budget: 9999 });
    let has = |replay: &Replay, state| {
        replay.pieces(Order::BreadthFirst, replay.boxes(), &lens).iter().any(|piece| piece.state == state)
    };
    assert!(has(&far, State::SummedUp) && !has(&far, State::Decided(Class::Deferred)));
    assert!(!has(&near, State::SummedUp) && has(&near, State::Decided(Class::Deferred)));
    assert!(near.boxes() < 400);
    assert_eq!(far.census(Order::DepthFirst, far.boxes()).pending, 0);
    assert_circle_is_not_discarded(&near.pieces(Order::DepthFirst, near.boxes(), &Lens::PERFECT));

    let whole = recorded(&EVERYTHING);
    for order in ORDERS {
        let position = whole.position_like(&far, order, 100);
        let next =
            |replay: &Replay, position| replay.tree().shadow(replay.next_box(order, position).unwrap());
        assert_eq!(next(&whole, position), next(&far, 100));
    }
}

#[test]
fn every_position_has_its_own_time() {
    let replay = recorded(&EVERYTHING);
    for order in ORDERS {
        assert!((0..=replay.boxes()).all(|at| replay.position_at(order, replay.time_of(order, at)) == at));
        assert_eq!(replay.time_of(order, replay.boxes()), 1.0);
    }
}

#[test]
fn trails_lead_to_the_recorded_boxes() {
    let replay = recorded(&EVERYTHING);
    for piece in replay.pieces(Order::BreadthFirst, replay.boxes(), &Lens::PERFECT).iter().step_by(37) {
        let shadow = replay.tree().shadow(piece.node);
        let last = trail(&CIRCLE, |cell| *cell, piece.area.mid()).pop().unwrap();
        assert_eq!((last.cell, Some(last.verdict)), (shadow, replay.tree().verdict(piece.node)));
    }
}

#[test]
fn a_stopped_recording_gives_nothing() {
    let control = Control::new();
    control.stop();
    assert!(record(&CIRCLE, |cell| *cell, &EVERYTHING, &control).is_none());
}

#[test]
fn a_box_that_the_stream_lost_stays_pending() {
    let (sender, batches) = crossbeam_channel::unbounded();
    let watch = Watch::new(1, sender, |_| true);
    run(&CIRCLE, Budget::new(u64::MAX, u64::MAX), &Control::new(), Some(&watch));
    let [mut full, mut lossy] = [(); 2].map(|()| Live::new(CIRCLE.root(), Lens::PERFECT));
    for (index, event) in batches.try_iter().flat_map(|batch| batch.events).enumerate() {
        full.absorb(&event, |cell| *cell);
        if index % 50 != 49 {
            lossy.absorb(&event, |cell| *cell);
        }
    }
    let replay = recorded(&EVERYTHING);
    assert_eq!(full.census(), replay.census(Order::BreadthFirst, replay.boxes()));
    assert!(lossy.census().pending > 0);
    assert_tiles(&lossy.pieces(&Lens::PERFECT), &CIRCLE.root());
    assert_circle_is_not_discarded(&lossy.pieces(&Lens::PERFECT));
}
