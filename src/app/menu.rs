//! The menu bar.

use egui::containers::menu::SubMenuButton;
use egui::{Align, Button, Label, Layout, MenuBar, RichText, ScrollArea, Ui};

use super::App;
use super::appearance::{self, stays_open};
use super::command::Command;
use super::widgets::closes_menu;
use crate::lesson::course;
use crate::scene::{Layer, PlaneName, Scene, Style};

type Menu = fn(&mut App, &mut Ui);

impl App {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        MenuBar::new().ui(ui, |ui| {
            ui.spacing_mut().button_padding.x = 8.0;
            ui.spacing_mut().item_spacing.x = 2.0;
            let menus: [(&str, Menu); _] = [
                ("File", Self::file_menu),
                ("Presets", Self::presets_menu),
                ("Bookmarks", Self::bookmarks_menu),
                ("Search", Self::search_menu),
                ("View", Self::view_menu),
                ("Learn", Self::learn_menu),
                ("Help", Self::help_menu),
            ];
            for (name, menu) in menus {
                ui.menu_button(name, |ui| {
                    roomy(ui);
                    menu(self, ui);
                });
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let Scene { title, note, .. } = &self.desk.scene;
                let caption = if note.is_empty() { title.clone() } else { format!("{title}: {note}") };
                ui.add_space(4.0);
                ui.add(Label::new(RichText::new(caption).weak()).truncate());
            });
        });
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        for command in [Command::Open, Command::Save, Command::Export, Command::CopyCommandLine] {
            command.menu_item(ui, true);
        }
        ui.separator();
        Command::Quit.menu_item(ui, true);
    }

    fn presets_menu(&mut self, ui: &mut Ui) {
        if let Some(preset) = self.gallery.show(ui, &self.desk.scene) {
            ui.close();
            self.leave_lesson();
            self.desk.open(preset.clone().looking_like(&self.desk.scene));
        }
    }

    fn bookmarks_menu(&mut self, ui: &mut Ui) {
        for command in [Command::Back, Command::Forward] {
            command.menu_item(ui, self.can(command));
        }
        ui.separator();
        if let Some(scene) = self.files.bookmarks.menu(ui, &mut self.status) {
            ui.close();
            self.leave_lesson();
            self.desk.open(Scene { style: self.desk.scene.style, ..scene });
        }
    }

    fn search_menu(&mut self, ui: &mut Ui) {
        use Command::*;
        let groups: [&[Command]; _] = [
            &[EditFormula, HigherPeriod, LowerPeriod],
            &[SearchView, SearchEverywhere],
            &[SnapToCentre, SnapToMisiurewicz, FindCentres],
            &[Stop, SearchAgain, Verify],
        ];
        for (index, commands) in groups.into_iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            commands.iter().for_each(|&command| command.menu_item(ui, self.can(command)));
        }
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        for command in [Command::ResetView, Command::ResetParameterView, Command::ZoomIn, Command::ZoomOut] {
            command.menu_item(ui, true);
        }
        ui.separator();
        for command in [Command::SeePlane, Command::SeeInverse, Command::SeeSphere] {
            command.menu_item(ui, self.can(command));
        }
        Command::ProveDynamics.menu_switch(ui, self.desk.scene.is_proved(PlaneName::Dynamical));
        Command::ProveParameters.menu_switch(ui, self.desk.scene.is_proved(PlaneName::Parameter));
        ui.separator();
        SubMenuButton::new("Colours")
            .config(stays_open())
            .ui(ui, |ui| appearance::menu(ui, &mut self.desk.scene, &self.desk.pane.viewport.view));
        SubMenuButton::new("Layers").config(stays_open()).ui(ui, |ui| {
            roomy(ui);
            for layer in Layer::all() {
                let mut shown = self.desk.scene.layers.shows(layer);
                let study = self.desk.scene.subject.study();
                let name = study.key(layer, self.desk.scene.palette()).text;
                ui.checkbox(&mut shown, name).on_hover_text(study.explanation(layer));
                self.desk.scene.layers.set(layer, shown);
            }
        });
        Command::Rays.menu_item(ui, true);
        Command::ParameterPlane.menu_switch(ui, !self.panels.parameters.is_hidden);
        Command::SidePanel.menu_switch(ui, !self.panels.side_is_hidden);
        Command::SwitchTheme.menu_switch(ui, self.desk.scene.style == Style::Light);
        ui.separator();
        ui.menu_button("Interface size", egui::gui_zoom::zoom_menu_buttons);
    }

    fn learn_menu(&mut self, ui: &mut Ui) {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            ui.vertical(|ui| self.lessons(ui));
            ui.vertical(|ui| {
                ui.set_width(270.0);
                ui.with_layout(Layout::top_down_justified(Align::Min), |ui| self.teaching_tools(ui));
            });
        });
    }

    fn lessons(&mut self, ui: &mut Ui) {
        let now = self.lesson.as_ref().map(|playing| playing.lesson.title.clone());
        let entry = |ui: &mut Ui, number: Option<usize>, title: &str, hint: &str| {
            let name = number.map_or(title.to_owned(), |number| format!("{number}.  {title}"));
            let button =
                ui.add(Button::selectable(now.as_deref() == Some(title), name)).accessible_name(title);
            closes_menu(ui, if hint.is_empty() { button } else { button.on_hover_text(hint) }).clicked()
        };
        let heading = |ui: &mut Ui, text: &str| ui.label(RichText::new(format!("  {text}")).small().weak());
        let room = ui.ctx().content_rect().height() - 60.0;
        ui.spacing_mut().interact_size.y = 21.0;
        ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| {
            let mut numbers = 1..;
            for (part, lessons) in course() {
                heading(ui, part);
                for lesson in lessons {
                    if entry(ui, numbers.next(), &lesson.title, &lesson.summary) {
                        self.begin_lesson(lesson.clone());
                    }
                }
            }
            for (index, listed) in self.shelf.read(ui.ctx()).into_iter().enumerate() {
                if index == 0 {
                    heading(ui, "Your own");
                }
                if entry(ui, None, &listed.title, &listed.hint) {
                    self.files.open(ui.ctx(), listed.path);
                }
            }
        });
    }

    fn teaching_tools(&self, ui: &mut Ui) {
        for command in [Command::OpenLesson, Command::ExportHandout, Command::LeaveLesson] {
            command.menu_item(ui, self.can(command));
        }
        ui.separator();
        for command in [Command::Inspect, Command::Experiment, Command::Plot] {
            command.menu_item(ui, true);
        }
        Command::SplitView.menu_switch(ui, self.desk.scene.comparison.is_some());
        Command::Present.menu_switch(ui, self.presentation.is_on);
    }

    fn help_menu(&mut self, ui: &mut Ui) {
        for command in [Command::Tour, Command::Glossary, Command::Shortcuts] {
            command.menu_item(ui, true);
        }
        ui.separator();
        ui.label(RichText::new(concat!("  Cyclescope ", env!("CARGO_PKG_VERSION"))).weak());
    }
}

fn roomy(ui: &mut Ui) {
    ui.set_min_width(220.0);
    ui.spacing_mut().button_padding.x = 8.0;
    ui.spacing_mut().item_spacing.y = 1.0;
}
