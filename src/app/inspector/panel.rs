//! The inspector's tab: the verdict, its reason, the pseudocode and the numbers.

use egui::{
    Align, Button, Color32, FontId, Label, Layout, Rect, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo,
    vec2,
};

use super::Inspector;
use crate::app::canvas::colour;
use crate::app::desk::Desk;
use crate::app::pane::Pane;
use crate::app::run::Run;
use crate::app::widgets::{Icon, choice, icon_button, track};
use crate::app::{glossary, theme};
use crate::lesson::Framing;
use crate::picture::Palette;
use crate::scene::{Layer, Target};
use crate::study::account::{Fact, Line, Mark, Phase};

const LINE: f32 = 16.0;

impl Inspector {
    pub fn show(&mut self, ui: &mut Ui, desk: &Desk, palette: &Palette) {
        let pane = &desk.pane;
        ui.horizontal(|ui| self.tools(ui, pane));
        let Some((account, page)) = self.account().zip(self.page()) else { return self.invite(ui, pane) };
        let ink = colour(palette.layer(Layer::Boxes(account.verdict.class())));
        let title = page.title.clone();
        let levels = account.levels;
        let has_phases = !account.phases.is_empty();
        ui.horizontal(|ui| {
            let swatch = ui.allocate_response(vec2(11.0, 11.0), Sense::hover()).rect;
            ui.painter().rect_filled(
                swatch,
                2,
                if self.only.is_some() { ui.visuals().weak_text_color() } else { ink },
            );
            ui.add(Label::new(RichText::new(title).font(theme::bold(13.0))).wrap());
        });
        if self.step.is_none()
            && let Some(levels) = levels
        {
            ui.horizontal(|ui| self.ancestry(ui, levels));
        }
        if has_phases {
            ui.horizontal(|ui| self.phases(ui));
        }
        let Some(page) = self.page() else { return };
        let mut shows_pseudocode = self.shows_pseudocode;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            // As tall as most sentences, so that the rest holds still during a drag.
            ui.scope(|ui| {
                ui.set_min_height(4.0 * 15.0);
                ui.add(Label::new(&page.sentence).wrap().selectable(true));
            });
            ui.spacing_mut().item_spacing.y = 2.0;
            if !page.listing.is_empty() {
                let name = if shows_pseudocode { "Pseudocode ▾" } else { "Pseudocode ▸" };
                let hint = "The search as a program, with the line that decided this box.";
                if ui.small_button(name).accessible_name("Pseudocode").on_hover_text(hint).clicked() {
                    shows_pseudocode = !shows_pseudocode;
                }
                if shows_pseudocode {
                    listing(ui, &page.listing, ink);
                }
            }
            page.facts.iter().for_each(|item| fact(ui, item, palette));
            glossary::linked_lines(ui, &format!("enclosure {}", page.sentence));
        });
        self.shows_pseudocode = shows_pseudocode;
    }

    fn tools(&mut self, ui: &mut Ui, pane: &Pane) {
        let mut draws = self.draws;
        let pick = (false, "Pick", "Click a box of the search.");
        choice(
            ui,
            &mut draws,
            &[pick, (true, "Draw", "Drag to draw a box, then move it or pull its corners.")],
        );
        if draws != self.draws {
            let view = if pane.viewport.is_flat() { pane.viewport.view } else { pane.home };
            let in_view = crate::number::Rect::around(view.centre, 0.15 * view.radius);
            let place = self.account().map(|account| account.place);
            let at = |place: crate::number::Rect| Target::At { point: place.mid(), level: None };
            self.aim(if draws { Some(Target::Drawn(place.unwrap_or(in_view))) } else { place.map(at) });
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for (framing, name, hint) in [
                (Framing::Images, "All images", "Fit the box and its images in the view."),
                (Framing::Box, "Zoom to X", "Look closely at the box."),
            ] {
                if ui.add_enabled(self.account().is_some(), Button::new(name)).on_hover_text(hint).clicked() {
                    self.wanted_framing = Some(framing);
                }
            }
        });
    }

    fn invite(&self, ui: &mut Ui, pane: &Pane) {
        let has_none = pane.run.as_ref().is_some_and(Run::has_no_replay);
        let outside;
        ui.weak(match self.target {
            _ if has_none => {
                "This problem was solved without subdivision, so it has no boxes. They need a degree of at \
                 least 2, and a low period."
            }
            Some(_) if self.account.is_busy() => "",
            Some(Target::At { .. }) => {
                outside = pane.run.as_ref().map(|run| run.posed.question.outside()).unwrap_or_default();
                &outside
            }
            Some(Target::Drawn(_)) => "A box of this problem cannot be drawn in the plane. Pick one instead.",
            None => {
                "Click any box to see the test that decided it.\n\nOr step the timeline to follow the search \
                 box by box, or choose Draw to test a box of your own."
            }
        });
    }

    fn ancestry(&mut self, ui: &mut Ui, [level, deepest]: [usize; 2]) {
        let point = match self.target {
            Some(Target::At { point, .. }) => Some(point),
            _ => self.account().map(|account| account.place.mid()),
        };
        for (name, hint, to) in [
            ("Parent", "The box that this one came from.", level.checked_sub(1)),
            (
                "Child",
                "The next smaller box over the same point.",
                Some(level + 1).filter(|&next| next <= deepest),
            ),
        ] {
            if ui.add_enabled(to.is_some(), Button::new(name).small()).on_hover_text(hint).clicked() {
                self.aim(point.map(|point| Target::At { point, level: to }));
            }
        }
        ui.label(RichText::new(format!("Level {level} of the search")).small().weak());
    }

    fn phases(&mut self, ui: &mut Ui) {
        let now = self.step.and_then(|step| Some(self.account()?.phases.get(step)?.0));
        ui.spacing_mut().item_spacing.x = 2.0;
        if icon_button(ui, Icon::Back, "Earlier step").on_hover_text("Step back.").clicked() {
            self.turn_page(-1);
        }
        track(ui, |ui| {
            for (phase, name) in
                [(Phase::Iterate, "Iterate"), (Phase::Inflate, "Inflate"), (Phase::Contract, "Contract")]
            {
                let label = ui.selectable_label(now == Some(phase), name);
                if label.on_hover_text("Go to this phase of ExploreAttracting.").clicked() {
                    self.wanted_phase = Some(phase);
                }
            }
        });
        if icon_button(ui, Icon::Forward, "Later step")
            .on_hover_text("Step through ExploreAttracting.")
            .clicked()
        {
            self.turn_page(1);
        }
    }
}

fn listing(ui: &mut Ui, lines: &[Line], ink: Color32) {
    let visuals = ui.visuals().clone();
    let frame = egui::Frame::new().fill(visuals.code_bg_color).corner_radius(6).inner_margin(4);
    frame.show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        for &Line { depth, text, mark } in lines {
            let row = ui.allocate_response(vec2(ui.available_width(), LINE), Sense::hover());
            let (tone, hint) = match mark {
                Mark::Taken => (visuals.strong_text_color(), "This branch was taken."),
                Mark::Passed => (visuals.text_color(), "This line ran, and decided nothing."),
                Mark::NotReached => {
                    (visuals.weak_text_color().gamma_multiply(0.75), "This line was not reached.")
                }
                Mark::Off => {
                    (visuals.weak_text_color().gamma_multiply(0.75), "This search does not use this test.")
                }
            };
            row.widget_info(|| WidgetInfo::selected(Role::ListItem, true, mark == Mark::Taken, text));
            if mark == Mark::Taken {
                ui.painter().rect_filled(row.rect, 3, ink.gamma_multiply(0.3));
                ui.painter().rect_filled(Rect::from_min_size(row.rect.min, vec2(3.0, LINE)), 1, ink);
            }
            let font = if depth == 0 { theme::bold(12.0) } else { FontId::proportional(12.0) };
            let at = row.rect.left_center() + vec2(4.0 + 11.0 * f32::from(depth), 0.0);
            let written = ui.painter().text(at, egui::Align2::LEFT_CENTER, text, font, tone);
            if mark == Mark::Off {
                ui.painter().hline(written.x_range(), written.center().y, (1.0, tone));
            }
            row.on_hover_text(hint);
        }
    });
}

fn fact(ui: &mut Ui, Fact { name, text, ink }: &Fact, palette: &Palette) {
    ui.spacing_mut().interact_size.y = 14.0;
    ui.horizontal_top(|ui| {
        ui.scope(|ui| {
            ui.set_min_width(38.0);
            ui.label(RichText::new(name).size(12.0).color(colour(ink(palette))));
        });
        ui.add(Label::new(RichText::new(text).size(12.0)).wrap().selectable(true));
    });
}
