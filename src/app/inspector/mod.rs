//! Why this box? One box of the search, or one that the user draws, with the test that decides it.

mod flight;
mod panel;
mod pointer;

use egui::Context;
use num_complex::Complex64;

use super::cached::Cached;
use super::canvas::Plane;
use super::desk::Desk;
use crate::lesson::Framing;
use crate::number::Rect;
use crate::picture::bounds_of;
use crate::scene::{Inspected, PlaneName, Scene, Target, Viewport};
use crate::search::Only;
use crate::study::account::{Account, Page, Phase};
use crate::study::cells::account_of_cell;
use flight::Flight;

#[derive(Default)]
pub struct Inspector {
    /// None follows the timeline.
    pub target: Option<Target>,
    /// Whether a drag draws a box rather than pans.
    pub draws: bool,
    /// The plane and the view in which a cell of a proved picture was picked. Otherwise the box is the study's.
    cell_in: Option<(PlaneName, Viewport)>,
    /// The one test to run on a drawn box.
    only: Option<Only>,
    /// Whether a drawn box is only an interval across, shown as a bar.
    is_bar: bool,
    /// What it last put in the scene.
    published: Option<Inspected>,
    pub shows_pseudocode: bool,
    /// By the stamp of the run, or of the picture.
    account: Cached<(u64, Target, Option<Only>), Option<Account>>,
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
        if !matches!(target, Some(Target::At { .. })) {
            self.cell_in = None;
        }
        self.step = None;
        self.draws = matches!(target, Some(Target::Drawn(_)));
        if !self.draws {
            self.only = None;
        }
    }

    /// Takes over the box of a scene that was opened.
    pub fn adopt(&mut self, desk: &Desk) {
        let inspected = desk.scene.inspected;
        *self = Self { published: inspected, shows_pseudocode: self.shows_pseudocode, ..Self::default() };
        self.aim(inspected.map(|inspected| inspected.target));
        if let Some(Inspected { only, page, cell_of, .. }) = inspected {
            self.only = only;
            self.step = page;
            self.cell_in = cell_of.map(|plane| (plane, desk.pane_of(plane).viewport));
        }
    }

    /// Whether the scene's box is not the one that it put there.
    pub fn is_overruled(&self, scene: &Scene) -> bool {
        scene.inspected != self.published
    }

    /// Puts the box on show in the scene, so that it is saved and exported.
    fn publish(&mut self, scene: &mut Scene, target: Option<Target>) {
        let cell_of = self.cell_in.map(|(plane, _)| plane);
        self.published = target.map(|target| Inspected { target, only: self.only, page: self.step, cell_of });
        scene.inspected = self.published;
    }

    /// Where the box that it explains lies.
    pub fn plane(&self, desk: &Desk) -> PlaneName {
        self.cell_in.map_or(desk.scene.subject.plane(), |(plane, _)| plane)
    }

    pub fn account(&self) -> Option<&Account> {
        self.account.latest()?.as_ref()
    }

    pub fn page(&self) -> Option<&Page> {
        Some(self.account()?.page_at(self.step))
    }

    pub fn is_busy(&self) -> bool {
        self.account.is_busy() || self.flight.is_some()
    }

    /// Call once a frame while the inspector is on show. It may move the view.
    pub fn update(&mut self, ctx: &Context, desk: &mut Desk) {
        let plane = self.plane(desk);
        let (scene, pane) = desk.parts(plane);
        let target = self.target.or_else(|| {
            let (place, level) = pane.next_box(&scene.timeline)?;
            Some(Target::At { point: place.mid(), level: Some(level) })
        });
        if !scene.is_proved(plane) {
            self.cell_in = None;
        }
        self.is_bar = pane.run.as_ref().is_some_and(|run| run.posed.question.has_one_variable())
            && !matches!(self.only, Some(Only::Sum | Only::Difference | Only::Product));
        self.publish(scene, target);
        match (target, self.cell_in, pane.proof(), &pane.run) {
            (Some(target), Some((_, viewport)), Some((stamp, picture)), _) => {
                let picture = picture.clone();
                self.account.refresh(ctx, (stamp, target, None), move |_| {
                    account_of_cell(&picture.classifier, picture.grid(&viewport)?, target)
                });
            }
            (Some(target), None, _, Some(run)) => {
                let theirs = scene.clone();
                let question = run.posed.question.clone();
                let viewport = pane.viewport;
                self.account.refresh(ctx, (run.stamp, target, self.only), move |_| {
                    theirs.account(&*question, &viewport)
                });
            }
            _ => {
                self.account = Cached::default();
                self.flight = None;
                return;
            }
        }
        let view = scene.view_mut(plane);
        if let Some(Some(account)) = self.account.current() {
            self.step = self.step.filter(|&step| step < account.phases.len());
            if let Some(phase) = self.wanted_phase.take() {
                self.step = account.first_page_of(phase);
                self.wanted_framing = Some(Framing::Box);
            }
            let reach = account.reach;
            if let Some((framing, page)) = self.wanted_framing.take().zip(self.page()) {
                let bounds = bounds_of(if framing == Framing::Box { &page.focus } else { &reach });
                self.flight = Some(Flight::new(&pane.viewport, *view, bounds));
            }
        }
        self.flight.take_if(|flight| !flight.advance(ctx, view));
        self.publish(scene, target);
    }

    /// Drops the box, while the inspector is not on show.
    pub fn suspend(&mut self, desk: &mut Desk) {
        desk.scene.inspected = None;
        self.adopt(desk);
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
        plane.draw(|overlay| page.draw_over(overlay));
        if self.step.is_none()
            && let Some(Target::Drawn(cell)) = self.target
        {
            self.paint_handles(plane, &cell);
        }
    }
}

/// What a drag does to the drawn box.
#[derive(Clone, Copy)]
enum Grip {
    /// Stretches it from this corner to the pointer.
    Corner(Complex64),
    /// Moves it, as it was when the pointer took hold of it here.
    Whole(Rect, Complex64),
}
