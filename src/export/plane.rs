//! One plane of a figure, with the study that is drawn over it.

use crate::picture::{Drawing, Key, Marker, Overlay, layer_of, lens_of, takes_heat};
use crate::scene::{BoxColours, Layer, Layers, PlaneName, Scene, Timeline, View, Viewport};
use crate::search::Control;
use crate::search::replay::{Extent, Piece, Replay};
use crate::study::Findings;
use crate::study::account::{Account, Page};
use crate::study::rays::draw_scene_rays;

pub struct PlaneFigure {
    pub name: PlaneName,
    pub scene: Scene,
    pub findings: Findings,
    pub role: Role,
    pub viewport: Viewport,
    pub replay: Option<Replay>,
    account: Option<Account>,
    /// What does not change as the subdivision unfolds, and is drawn above the boxes.
    fixed: Drawing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It has the boxes of the scene's search, or of the one that is compared with it.
    Searched,
    /// The dynamical plane beside a study of the parameter plane.
    Companion,
    /// The parameter plane beside a study of the dynamical one. Also a companion that cannot be solved.
    Family,
}

impl PlaneFigure {
    pub fn new(name: PlaneName, scene: Scene, findings: Findings, role: Role) -> Self {
        let viewport = Viewport::new(View::new(0.0.into(), 1.0), [1.0; 2], 1.0);
        Self { name, scene, findings, role, viewport, replay: None, account: None, fixed: Drawing::new() }
    }

    /// Works out what this viewport shows.
    pub fn place(&mut self, viewport: Viewport, control: &Control) {
        if std::mem::replace(&mut self.viewport, viewport) == viewport {
            return;
        }
        let Findings { question, answer } = &self.findings;
        let scene = &self.scene;
        if self.role == Role::Searched
            && !scene.hides_boxes()
            && !self.replay.as_ref().is_some_and(Replay::is_whole)
        {
            self.replay = question.record(&Extent::through(lens_of(&viewport)), control);
        }
        let is_here = |cell_of: Option<PlaneName>| {
            cell_of.map_or(self.role == Role::Searched, |plane| plane == self.name)
        };
        self.account = scene
            .inspected
            .filter(|inspected| is_here(inspected.cell_of))
            .and_then(|_| scene.account(&**question, &viewport));
        let mut overlay = Overlay::of(scene, viewport, 1.0);
        draw_scene_rays(&mut overlay, scene, self.name);
        if self.role == Role::Family && scene.layers.shows(Layer::Cycles) {
            let persistence =
                scene.family().and_then(|family| answer.persistence(scene.selected, &family, control));
            if let Some((_, persistence)) = &persistence {
                overlay.persistence(persistence);
            }
        }
        self.fixed = overlay.shapes;
    }

    /// The explanation of the inspected box, if that is in this plane.
    pub fn page(&self) -> Option<&Page> {
        Some(self.account.as_ref()?.page_at(self.scene.inspected?.page))
    }

    /// What tells its search from the other of a split view.
    pub fn side_name(&self) -> Option<&'static str> {
        let (name, _) = self.scene.subject.study().compare(self.scene.comparison?)?;
        Some(name)
    }

    fn pieces(&self, timeline: &Timeline) -> Vec<Piece> {
        let Some(replay) = &self.replay else { return Vec::new() };
        let position = timeline
            .moment()
            .map_or(replay.boxes(), |moment| replay.position_at(timeline.order, moment.time));
        replay.pieces(timeline.order, position, &lens_of(&self.viewport))
    }

    /// At the timeline's moment, or else at the end.
    pub fn draw(&self, timeline: &Timeline) -> Drawing {
        let Findings { question, answer } = &self.findings;
        let Scene { layers, orbit, selected, .. } = self.scene;
        let mut overlay = Overlay::of(&self.scene, self.viewport, 1.0);
        let is_under_way = self.replay.is_some() && timeline.moment().is_some();
        if is_under_way && !self.scene.is_proved(self.name) {
            overlay.veil(1.0);
        }
        if self.role != Role::Family {
            question.draw_pieces(&mut overlay, &self.pieces(timeline), layers);
        }
        overlay.shapes.extend(self.fixed.iter().cloned());
        if self.name == PlaneName::Dynamical {
            question.draw_axes(&mut overlay, layers);
            question.draw_orbits(&mut overlay, orbit, layers);
        }
        if self.role != Role::Family && !is_under_way {
            answer.draw(&mut overlay, layers, selected);
        }
        if self.name == PlaneName::Parameter {
            overlay.parameter_plane(&self.scene);
        }
        if let Some(page) = self.page() {
            page.draw_over(&mut overlay);
        }
        if self.role == Role::Searched
            && let Some(name) = self.side_name()
        {
            overlay.weight = 1.3;
            overlay.plate([50.0, 10.0], [0.0, 0.0], name.to_owned(), overlay.palette.ink);
        }
        overlay.shapes
    }

    /// Entries for what is shown at the scene's moment, and for the pending boxes of an animation.
    pub fn keys(&self, is_animated: bool) -> Vec<Key> {
        let scene = &self.scene;
        let palette = scene.palette();
        if self.role == Role::Family {
            return Vec::new();
        }
        let timeline = if is_animated { Timeline::default() } else { scene.timeline };
        let mut present: Layers = self.pieces(&timeline).iter().map(|piece| layer_of(piece.state)).collect();
        // The backdrop has the keys of decided cells.
        if scene.is_proved(self.name) {
            present = present.shows(Layer::Pending).then_some(Layer::Pending).into_iter().collect();
        }
        if is_animated && self.replay.is_some() {
            present.set(Layer::Pending, true);
        }
        let has_own_colour = |layer| scene.appearance.boxes == BoxColours::Verdict || !takes_heat(layer);
        let shown = Layer::all()
            .filter(|&layer| present.shows(layer) && scene.layers.shows(layer) && has_own_colour(layer));
        let mut keys: Vec<_> = shown.map(|layer| scene.subject.study().key(layer, palette)).collect();
        if timeline.moment().is_none() || self.replay.is_none() {
            keys.extend(self.findings.answer.keys(scene.layers, palette));
        }
        keys.extend(self.findings.question.orbit_key(scene.layers, palette));
        if self.name == PlaneName::Dynamical && scene.orbit.is_some() {
            keys.push(Key::marker(Marker::Square, palette.orbit, "Start of an orbit"));
        }
        keys
    }
}
