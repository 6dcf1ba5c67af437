//! Why this box? One box of the search, or one that the user draws, with the test that decides it.

mod flight;
mod panel;
mod pointer;

use egui::Context;
use flight::Flight;
use num_complex::Complex64;

use super::cached::Cached;
use super::canvas::{Plane, colour};
use super::desk::Desk;
use super::pane::Pane;
use crate::number::Rect;
use crate::picture::bounds_of;
use crate::scene::{PlaneName, Playhead, Timeline, Viewport};
use crate::study::account::{Account, Page, Phase, Target};
use crate::study::cells::account_of_cell;

/// How much of the picture is hidden behind an explanation.
const VEIL: f32 = 0.5;

/// What the view should take in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Framing {
    Box,
    Images,
}

#[derive(Default)]
pub struct Inspector {
    /// None follows the timeline.
    pub target: Option<Target>,
    /// Whether a drag draws a box rather than pans.
    pub draws: bool,
    /// The plane and the view in which a cell of a proved picture was picked. Otherwise the box is the study's.
    cell_in: Option<(PlaneName, Viewport)>,
    /// By the stamp of the run, or of the picture.
    account: Cached<(u64, Target), Option<Account>>,
    /// An index into the account's phases, while they are stepped through.
    step: Option<usize>,
    /// These two wait until the account is ready.
    pub wanted_phase: Option<Phase>,
    pub wanted_framing: Option<Framing>,
    grip: Option<Grip>,
    flight: Option<Flight>,
}

impl Inspector {
    pub fn aim(&mut self, target: Option<Target>) {
        self.target = target;
        self.cell_in.take_if(|_| !matches!(target, Some(Target::At { .. })));
        self.step = None;
        self.draws = matches!(target, Some(Target::Drawn(_)));
    }

    /// Where the box that it explains lies.
    pub fn plane(&self, desk: &Desk) -> PlaneName {
        self.cell_in.map_or(desk.scene.subject.plane(), |(plane, _)| plane)
    }

    pub fn account(&self) -> Option<&Account> {
        self.account.latest()?.as_ref()
    }

    pub fn page(&self) -> Option<&Page> {
        let account = self.account()?;
        Some(self.step.and_then(|step| account.phases.get(step)).map_or(&account.page, |(_, page)| page))
    }

    pub fn is_busy(&self) -> bool {
        self.account.is_busy() || self.flight.is_some()
    }

    /// Call once a frame while the inspector is on show. It may move the view.
    pub fn update(&mut self, ctx: &Context, desk: &mut Desk) {
        let plane = self.plane(desk);
        let (scene, pane) = desk.parts(plane);
        match (self.cell_in, pane.proof(), self.target) {
            (Some((_, viewport)), Some((stamp, picture)), Some(target)) => {
                let picture = picture.clone();
                self.account.refresh(ctx, (stamp, target), move |_| {
                    account_of_cell(&picture.classifier, picture.grid(&viewport)?, target)
                });
            }
            (Some(_), ..) => {
                self.aim(None);
                return self.suspend();
            }
            (None, _, target) => {
                let Some((run, target)) =
                    pane.run.as_ref().zip(target.or_else(|| next_box(pane, &scene.timeline)))
                else {
                    return self.suspend();
                };
                let question = run.posed.question.clone();
                self.account.refresh(ctx, (run.stamp, target), move |_| question.account(target));
            }
        }
        let view = scene.view_mut(plane);
        if let Some(Some(account)) = self.account.current() {
            self.step = self.step.filter(|&step| step < account.phases.len());
            if let Some(phase) = self.wanted_phase.take() {
                self.step = account.phases.iter().position(|(of, _)| *of == phase);
                self.wanted_framing = Some(Framing::Box);
            }
            let reach = account.reach;
            if let Some((framing, page)) = self.wanted_framing.take().zip(self.page()) {
                let bounds = bounds_of(if framing == Framing::Box { &page.focus } else { &reach });
                self.flight = Some(Flight::new(&pane.viewport, *view, bounds));
            }
        }
        self.flight.take_if(|flight| !flight.advance(ctx, view));
    }

    /// Drops what is under way, while the inspector is not on show.
    pub fn suspend(&mut self) {
        self.account = Cached::default();
        self.flight = None;
    }

    /// Steps through ExploreAttracting, which begins after the box's own page.
    pub fn turn_page(&mut self, by: isize) {
        let pages = self.account().map_or(0, |account| account.phases.len());
        let next = self.step.map_or(0, |step| step + 1).checked_add_signed(by).filter(|&next| next <= pages);
        if let Some(next) = next {
            self.step = next.checked_sub(1);
            self.wanted_framing = Some(Framing::Box);
        }
    }

    /// Draws over the picture, and lets the pointer draw.
    pub fn show_on(&mut self, plane: &Plane) {
        if self.draws {
            self.drag(plane);
        }
        let Some(page) = self.page() else { return };
        plane.painter.rect_filled(plane.rect, 0, colour(plane.look.palette.paper.faded(VEIL)));
        plane.draw(&page.draw);
        if self.step.is_none()
            && let Some(Target::Drawn(cell)) = self.target
        {
            pointer::paint_handles(plane, &cell);
        }
    }
}

/// The box that a paused timeline decides next.
fn next_box(pane: &Pane, timeline: &Timeline) -> Option<Target> {
    if timeline.is_playing() {
        return None;
    }
    let replay = pane.replay()?;
    let Playhead { order, position } = timeline.playhead(replay);
    let tree = replay.tree();
    let node = replay.next_box(order, position)?;
    Some(Target::At { point: tree.shadow(node).mid(), level: Some(tree.level(node) as usize) })
}

/// What a drag does to the drawn box.
#[derive(Clone, Copy)]
enum Grip {
    /// Stretches it from this corner to the pointer.
    Corner(Complex64),
    /// Moves it, as it was when the pointer took hold of it here.
    Whole(Rect, Complex64),
}
