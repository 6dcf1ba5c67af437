//! The menu bar.

use egui::containers::menu::{MenuConfig, SubMenuButton};
use egui::{Align, Button, Label, Layout, MenuBar, PopupCloseBehavior, RichText, Ui};

use super::App;
use super::command::Command;
use crate::picture::{explanation, label};
use crate::scene::{Layer, Scene, Style, presets};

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
                let Scene { title, note, .. } = &self.scene;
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
        for (index, preset) in presets().iter().enumerate() {
            if preset.request().is_none()
                && presets()[..index].iter().all(|earlier| earlier.request().is_some())
            {
                ui.separator();
                ui.label(RichText::new("  Real maps").small().weak());
            }
            let button = Button::selectable(preset.subject == self.scene.subject, &preset.title);
            if ui.add(button).on_hover_text(&preset.note).clicked() {
                self.leave_lesson();
                self.open(Scene { style: self.scene.style, figure: self.scene.figure, ..preset.clone() });
            }
        }
    }

    fn search_menu(&mut self, ui: &mut Ui) {
        use Command::*;
        let groups: [&[Command]; _] = [
            &[EditFormula, HigherPeriod, LowerPeriod],
            &[SnapToCentre, SearchView, SearchEverywhere],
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
        let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        SubMenuButton::new("Layers").config(stays_open).ui(ui, |ui| {
            roomy(ui);
            for layer in Layer::all() {
                let mut shown = self.scene.layers.shows(layer);
                ui.checkbox(&mut shown, label(layer)).on_hover_text(explanation(layer));
                self.scene.layers.set(layer, shown);
            }
        });
        Command::ParameterPlane.menu_switch(ui, self.parameters.open);
        Command::SidePanel.menu_switch(ui, self.side_panel_open);
        Command::SwitchTheme.menu_switch(ui, self.scene.style == Style::Light);
        ui.separator();
        ui.menu_button("Interface size", egui::gui_zoom::zoom_menu_buttons);
    }

    fn help_menu(&mut self, ui: &mut Ui) {
        Command::Shortcuts.menu_item(ui, true);
        ui.separator();
        ui.label(RichText::new(concat!("  Cyclescope ", env!("CARGO_PKG_VERSION"))).weak());
    }
}

fn roomy(ui: &mut Ui) {
    ui.set_min_width(220.0);
    ui.spacing_mut().button_padding.x = 8.0;
    ui.spacing_mut().item_spacing.y = 1.0;
}
