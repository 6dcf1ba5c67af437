//! Opening the window, or saying why it cannot be opened.

use egui::{Context, IconData, ViewportBuilder, ViewportCommand};
use image::RgbaImage;

use super::App;
use crate::lesson::Document;
use crate::picture::Quality;
use crate::scene::{Scene, Viewport};

const SIZE: [f32; 2] = [1440.0, 860.0];
const WITHOUT_WINDOW: &str = "The same proofs need no window:\n    \
    cyclescope solve \"z^2 - 0.12 + 0.75i\" --period 3 --find attracting --png rabbit.png";

/// Runs the window until it is closed. Without a `document` it opens on the last scene.
pub fn launch(document: Option<Document>) -> Result<(), String> {
    let explain = |cause: String| format!("cannot open the window: {cause}.\n{WITHOUT_WINDOW}");
    #[cfg(all(unix, not(target_vendor = "apple")))]
    desktop::check().map_err(explain)?;
    let viewport = ViewportBuilder::default()
        .with_title("Cyclescope")
        .with_app_id("cyclescope")
        .with_icon(icon())
        .with_inner_size(SIZE)
        .with_min_inner_size([1080.0, 560.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create: eframe::AppCreator =
        Box::new(|creation| Ok(Box::new(App::start(&creation.egui_ctx, document))));
    eframe::run_native("Cyclescope", options, create).map_err(|error| {
        explain(match error {
            eframe::Error::WinitEventLoop(error) => {
                // The message begins with a place in the library's source, which helps nobody.
                let message = error.to_string();
                format!("the display does not answer ({})", message.rsplit(": ").next().unwrap_or_default())
            }
            error => error.to_string(),
        })
    })
}

/// A window that a small monitor only just holds would have its status line pushed off by the title bar.
pub(super) fn fit_monitor(ctx: &Context) {
    let monitor = ctx.input(|input| input.viewport().monitor_size);
    if monitor.is_some_and(|monitor| monitor.x < SIZE[0] || monitor.y < SIZE[1] + 40.0) {
        ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
}

fn icon() -> IconData {
    const SIDE: u32 = 128;
    let rabbit = Scene::default();
    let backdrop = rabbit.backdrop().prepare(Viewport::new(rabbit.framing(), [SIDE as f32; 2], 1.0));
    let icon = |image: RgbaImage| IconData { rgba: image.into_raw(), width: SIDE, height: SIDE };
    backdrop.render(0..SIDE, Quality::Fine, &|| false).map(icon).unwrap_or_default()
}

/// On X11 and Wayland the system libraries are loaded at run time, and a missing one ends in a panic.
#[cfg(all(unix, not(target_vendor = "apple")))]
mod desktop {
    /// Files of which any one will do, and the Debian package of the first.
    type Need = (&'static [&'static str], &'static str);

    const X11: &[Need] = &[
        (&["libX11.so.6", "libX11.so"], "libx11-6"),
        (&["libX11-xcb.so.1", "libX11-xcb.so"], "libx11-xcb1"),
        (&["libXcursor.so.1", "libXcursor.so"], "libxcursor1"),
        (&["libXi.so.6", "libXi.so"], "libxi6"),
        (&["libxkbcommon-x11.so.0", "libxkbcommon-x11.so"], "libxkbcommon-x11-0"),
        (&["libGL.so.1", "libGL.so", "libEGL.so.1", "libEGL.so"], "libgl1"),
    ];
    const WAYLAND: &[Need] = &[
        (&["libwayland-client.so.0", "libwayland-client.so"], "libwayland-client0"),
        (&["libwayland-egl.so.1", "libwayland-egl.so"], "libwayland-egl1"),
        (&["libxkbcommon.so.0", "libxkbcommon.so"], "libxkbcommon0"),
        (&["libEGL.so.1", "libEGL.so"], "libegl1"),
    ];

    pub fn check() -> Result<(), String> {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        if is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET") {
            require(WAYLAND)
        } else if is_set("DISPLAY") {
            require(X11)
        } else {
            Err("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)".to_owned())
        }
    }

    fn require(needs: &[Need]) -> Result<(), String> {
        // SAFETY: loading runs a library's initialisers, and the window is about to load these anyway.
        // They stay loaded, since not every graphics driver survives being unloaded.
        let loads = |file: &&str| unsafe { libloading::Library::new(file) }.map(std::mem::forget).is_ok();
        let missing = needs.iter().filter(|(files, _)| !files.iter().any(loads));
        let (files, packages): (Vec<_>, Vec<_>) =
            missing.map(|&(files, package)| (files[0], package)).unzip();
        if files.is_empty() {
            return Ok(());
        }
        let files = files.join(", ");
        let packages = packages.join(" ");
        Err(format!("the system lacks {files} (on Debian and Ubuntu: sudo apt install {packages})"))
    }
}
