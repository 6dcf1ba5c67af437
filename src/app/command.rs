//! What menus, buttons and keys can ask for. One table gives each command its name, key and hint.

use egui::{Button, Context, Event, Id, Key, KeyboardShortcut, Modifiers, Response, Ui};

use super::widgets::{closes_menu, is_covered};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Open,
    Save,
    Export,
    CopyCommandLine,
    AddBookmark,
    Back,
    Forward,
    Quit,
    ParameterPlane,
    ResetParameterView,
    SnapToCentre,
    SnapToMisiurewicz,
    FindCentres,
    ProveParameters,
    ProveDynamics,
    CriticalOrbits,
    SwitchKind,
    AddParameter,
    Rays,
    Equipotential,
    EditFormula,
    Stop,
    SearchAgain,
    HigherPeriod,
    LowerPeriod,
    SearchView,
    SearchEverywhere,
    Verify,
    NextEntry,
    PreviousEntry,
    ResetView,
    SeePlane,
    SeeInverse,
    SeeSphere,
    ZoomIn,
    ZoomOut,
    SwitchTheme,
    SidePanel,
    PlayOrPause,
    StepForward,
    StepBack,
    FirstBox,
    LastBox,
    Faster,
    Slower,
    Shortcuts,
    Inspect,
    Experiment,
    Plot,
    SplitView,
    PlotAsCsv,
    PlotAsPng,
    Tour,
    NextLesson,
    ExportHandout,
    Glossary,
    OpenLesson,
    LeaveLesson,
    RestoreStep,
    Advance,
    Retreat,
    Present,
}

/// A command, its name, its shortcut and its hint.
pub type Binding = (Command, &'static str, Option<KeyboardShortcut>, &'static str);

const fn key(key: Key) -> Option<KeyboardShortcut> {
    with(Modifiers::NONE, key)
}

const fn with(modifiers: Modifiers, key: Key) -> Option<KeyboardShortcut> {
    Some(KeyboardShortcut::new(modifiers, key))
}

/// Grouped as in the list of shortcuts.
#[rustfmt::skip]
pub const GROUPS: &[(&str, &[Binding])] = {
    use Command::*;
    &[
        ("Search", &[
            (EditFormula, "Edit the formula", with(Modifiers::COMMAND, Key::L), "Type a new formula."),
            (SwitchKind, "Switch between complex and real maps", None, "A real map may have several variables, and functions such as cos."),
            (AddParameter, "Add a parameter c", None, "Add c to the formula, to explore its family in the parameter plane."),
            (HigherPeriod, "Higher period", key(Key::CloseBracket), "Pin the period one higher."),
            (LowerPeriod, "Lower period", key(Key::OpenBracket), "Pin the period one lower."),
            (SearchView, "Search this view", key(Key::V), "Seek only what lies in this view. Deep in a zoom, far higher periods are within reach."),
            (SearchEverywhere, "Search the whole plane", key(Key::W), "Drop the region."),
            (Stop, "Stop", key(Key::Escape), "End the search now. What it has proved stays true, and the rest is listed as unresolved."),
            (SearchAgain, "Search again", key(Key::F5), "Run the same search from its start."),
            (Verify, "Verify", None, "Re-prove this result with a short checker that has its own arithmetic."),
            (NextEntry, "Next cycle", key(Key::J), "Select the next row of the table."),
            (PreviousEntry, "Previous cycle", key(Key::K), "Select the previous row of the table."),
        ]),
        ("Timeline", &[
            (PlayOrPause, "Play or pause", key(Key::Space), "Play or pause the subdivision."),
            (StepForward, "Step forward", key(Key::Period), "Decide the next box or level."),
            (StepBack, "Step back", key(Key::Comma), "Take back the last box or level."),
            (FirstBox, "Go to the start", key(Key::Home), "Show the starting box."),
            (LastBox, "Go to the end", key(Key::End), "Show the finished subdivision."),
            (Faster, "Faster", key(Key::X), "Speed up the display."),
            (Slower, "Slower", key(Key::Z), "Slow down the display."),
        ]),
        ("View", &[
            (ResetView, "Reset the view", key(Key::R), "Frame the whole picture, or the region if one is set."),
            (SeePlane, "The plane of z", key(Key::Num1), "Show the plane itself."),
            (SeeInverse, "The plane of 1/z", key(Key::Num2), "Turn the plane inside out, so that infinity is in the middle."),
            (SeeSphere, "The Riemann sphere", key(Key::Num3), "Wrap the plane on a sphere, with infinity as one of its points. Drag to turn it."),
            (ProveDynamics, "Proved dynamical plane", key(Key::D), "Draw cells that are proved to escape or to be attracted, in place of the Julia set and the boxes."),
            (Rays, "External rays", key(Key::A), "Type an angle, and see its ray in both planes."),
            (Equipotential, "Draw an equipotential", key(Key::Q), "Draw the level curve of the escape rate through the cursor, or through the next click."),
            (ZoomIn, "Zoom in", key(Key::Plus), "Magnify about the centre."),
            (ZoomOut, "Zoom out", key(Key::Minus), "Show twice as much."),
            (SwitchTheme, "Light theme", key(Key::T), "Switch between the dark and the light theme."),
            (SidePanel, "Side panel", key(Key::F9), "Show or hide the panel on the right."),
            (Shortcuts, "Keys and mouse", key(Key::F1), "List the shortcuts."),
        ]),
        ("Parameter plane", &[
            (SnapToCentre, "Snap to the centre", key(Key::C), "Move the parameter to the centre of its component, or of the one under the cursor, and prove it."),
            (SnapToMisiurewicz, "Snap to a Misiurewicz point", key(Key::M), "Move the parameter to the simplest one near it, or near the cursor, and prove it."),
            (FindCentres, "Find all the centres", key(Key::N), "Search the parameter plane for every centre of this period, or for Misiurewicz points. Press again to go back to the cycles."),
            (ProveParameters, "Proved parameter plane", with(Modifiers::SHIFT, Key::D), "Draw cells on all of which the critical orbits are proved to escape or to be attracted."),
            (CriticalOrbits, "Critical points", key(Key::O), "Show or hide the critical points with their orbits."),
            (ResetParameterView, "Reset the parameter plane", with(Modifiers::SHIFT, Key::R), "Show the whole family."),
            (ParameterPlane, "Show the parameter plane", key(Key::F8), "Show or hide the plane on the left."),
        ]),
        ("Learn", &[
            (Inspect, "Explain a box", key(Key::I), "See the test that decided a box. A right click on any box does this too."),
            (Experiment, "Experiment with the tests", key(Key::E), "Switch tests off, and see the number of boxes respond."),
            (Plot, "Show the plots", key(Key::P), "Boxes, time, convergence and multipliers."),
            (SplitView, "Split view", key(Key::S), "Run rectangles against discs. The Tests tab has other comparisons."),
            (PlotAsCsv, "Save the plot as CSV…", None, "Write the plot’s values to a file."),
            (PlotAsPng, "Save the plot as PNG…", None, "Write the plot as a picture."),
            (OpenLesson, "Open a lesson…", None, "Play a lesson from a file. Except under Wayland, you can also drop one on the window."),
            (Tour, "Take the two-minute tour", None, "What the window shows, and what to touch."),
            (Glossary, "Glossary", key(Key::G), "The words that the window uses."),
            (NextLesson, "Next lesson", None, "Go on with the course."),
            (ExportHandout, "Export the lesson as a handout…", None, "One HTML file with the words and the figure of every step."),
            (LeaveLesson, "Leave the lesson", None, "Close the lesson, and go back to what you had."),
            (RestoreStep, "Restore the step", None, "Set this step up again."),
            (Advance, "Next step", key(Key::PageDown), "Play the step’s replay or go on in the lesson, or else in ExploreAttracting, or else by one level."),
            (Retreat, "Previous step", key(Key::PageUp), "Go back by one step."),
            (Present, "Presentation mode", key(Key::F11), "Full screen, with large type. The arrow keys step, and Esc leaves."),
        ]),
        ("File", &[
            (Open, "Open…", with(Modifiers::COMMAND, Key::O), "Open a scene or an exported PNG, SVG or GIF. Except under Wayland, you can also drop one on the window."),
            (Save, "Save the scene…", with(Modifiers::COMMAND.plus(Modifiers::SHIFT), Key::S), "Save everything shown as a small text file."),
            (Export, "Export…", with(Modifiers::COMMAND, Key::S), "Write a picture, an animation or the cycles."),
            (CopyCommandLine, "Copy as a command", with(Modifiers::COMMAND, Key::K), "Copy a command line that solves this problem."),
            (AddBookmark, "Add a bookmark…", with(Modifiers::COMMAND, Key::D), "Keep this scene in the Bookmarks menu."),
            (Back, "Back", with(Modifiers::ALT, Key::ArrowLeft), "Return to the scene before this one."),
            (Forward, "Forward", with(Modifiers::ALT, Key::ArrowRight), "Undo going back."),
            (Quit, "Quit", with(Modifiers::COMMAND, Key::Q), "Close the window."),
        ]),
    ]
};

fn entries() -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|(_, entries)| *entries)
}

fn queue_id() -> Id {
    Id::unique("commands")
}

impl Command {
    fn entry(self) -> &'static Binding {
        entries().find(|entry| entry.0 == self).expect("every command is in the table")
    }

    pub fn name(self) -> &'static str {
        self.entry().1
    }

    /// Empty if the command has no shortcut.
    pub fn keys(self, ctx: &Context) -> String {
        let name = |key: Key| match key {
            Key::Escape => "Esc",
            Key::Period => "Full stop",
            Key::Comma => "Comma",
            key => key.symbol_or_name(),
        };
        match self.entry().2 {
            Some(KeyboardShortcut { modifiers: Modifiers::NONE, logical_key }) => {
                name(logical_key).to_owned()
            }
            shortcut => shortcut.map(|shortcut| ctx.format_shortcut(&shortcut)).unwrap_or_default(),
        }
    }

    /// Has the window carry it out at the start of the next frame.
    pub fn send(self, ctx: &Context) {
        ctx.data_mut(|data| data.get_temp_mut_or_default::<Vec<Self>>(queue_id()).push(self));
        ctx.request_repaint();
    }

    /// Gives a widget this command's hint, and sends the command when it is clicked.
    pub fn attach(self, response: Response) {
        if response.clicked() {
            self.send(&response.ctx);
        }
        let hint = self.entry().3;
        let keys = self.keys(&response.ctx);
        let hint = if keys.is_empty() { hint.to_owned() } else { format!("{hint}  ({keys})") };
        response.on_hover_text(&hint).on_disabled_hover_text(hint);
    }

    pub fn button(self, ui: &mut Ui, enabled: bool) {
        self.attach(ui.add_enabled(enabled, Button::new(self.name())));
    }

    pub fn menu_item(self, ui: &mut Ui, enabled: bool) {
        let button = Button::new(self.name()).shortcut_text(self.keys(ui.ctx()));
        let item = ui.add_enabled(enabled, button).accessible_name(self.name());
        self.attach(closes_menu(ui, item));
    }

    /// A menu item for a command that switches something which is now `on`.
    pub fn menu_switch(self, ui: &mut Ui, on: bool) {
        let name = format!("{}{}", self.name(), if on { "  ✓" } else { "" });
        let item = ui.add(Button::new(name).shortcut_text(self.keys(ui.ctx()))).accessible_name(self.name());
        self.attach(closes_menu(ui, item));
    }

    /// The commands that were sent, and those whose keys were pressed.
    pub fn take_all(ctx: &Context) -> Vec<Self> {
        let mut commands: Vec<Self> =
            ctx.data_mut(|data| std::mem::take(data.get_temp_mut_or_default(queue_id())));
        let is_typing = ctx.text_edit_focused();
        let is_covered = is_covered(ctx);
        let has_focus = ctx.memory(|memory| memory.focused().is_some());
        let is_free = |shortcut: &KeyboardShortcut| match shortcut.logical_key {
            _ if shortcut.modifiers.command => true,
            Key::F1 | Key::F5 | Key::F9 | Key::F11 => true,
            // Space presses the button that has the focus.
            Key::Space => !has_focus && !is_covered,
            _ => !is_typing && !is_covered,
        };
        ctx.input_mut(|input| {
            input.events.retain(|event| {
                let &Event::Key { key, modifiers, pressed: true, .. } = event else { return true };
                // On many keyboards + is the shifted =.
                let key = if key == Key::Equals { Key::Plus } else { key };
                let shortcuts = entries().filter_map(|entry| Some((entry.0, entry.2.filter(is_free)?)));
                let pressed = shortcuts.filter(|(_, shortcut)| {
                    shortcut.logical_key == key && modifiers.matches_logically(shortcut.modifiers)
                });
                let found =
                    pressed.max_by_key(|(_, shortcut)| (shortcut.modifiers.shift, shortcut.modifiers.alt));
                commands.extend(found.map(|(command, _)| command));
                found.is_none()
            });
        });
        commands
    }
}
