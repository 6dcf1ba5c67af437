//! The choices in the export dialog.

use egui::{ComboBox, Grid, ScrollArea, Ui};

use crate::app::widgets::{choice, whole_number};
use crate::export::FileFormat;
use crate::scene::{LARGEST_SIDE, Layer, PictureSize, Planes, Scene, Style};

const FORMATS: [(FileFormat, &str, &str); 8] = [
    (FileFormat::Png, "PNG", "A picture that holds its scene: open it in Cyclescope to come back here."),
    (FileFormat::Jpeg, "JPEG", "A small picture that loses some detail. It does not hold its scene."),
    (FileFormat::Webp, "WebP", "A picture for the web, with no loss. It does not hold its scene."),
    (FileFormat::Svg, "SVG", "Boxes, markers and text as vectors, over an image. It holds its scene."),
    (
        FileFormat::Gif,
        "GIF",
        "The subdivision as an animation, ending on what was proved. It holds its scene.",
    ),
    (FileFormat::Frames, "Frames", "The animation as numbered PNG files, for slides or a video."),
    (FileFormat::Csv, "CSV", "One row for each certified box, with bounds rounded outward."),
    (FileFormat::Json, "JSON", "The whole report, which `cyclescope verify` can re-prove."),
];

const SIZES: [(&str, [u32; 2]); 6] = [
    ("Web", [960, 540]),
    ("Full HD", [1920, 1080]),
    ("4K", [3840, 2160]),
    ("Square", [2400, 2400]),
    ("A4, 300 dpi", [3508, 2480]),
    ("Very large", [9600, 7200]),
];

pub fn describe(format: FileFormat) -> &'static str {
    FORMATS.iter().find(|entry| entry.0 == format).map_or("", |entry| entry.2)
}

pub fn show(ui: &mut Ui, format: &mut FileFormat, scene: &mut Scene) {
    for formats in FORMATS.chunks(4) {
        choice(ui, format, formats);
    }
    ui.add_space(6.0);
    ui.add_enabled_ui(format.is_picture(), |ui| {
        Grid::new("figure").num_columns(2).spacing([12.0, 7.0]).show(ui, |ui| figure(ui, scene));
        ui.add_space(4.0);
        ui.weak("Layers");
        ScrollArea::vertical().min_scrolled_height(176.0).max_height(176.0).show(ui, |ui| layers(ui, scene));
    });
}

fn figure(ui: &mut Ui, scene: &mut Scene) {
    let row = |ui: &mut Ui, name: &str, contents: &mut dyn FnMut(&mut Ui)| {
        ui.weak(name);
        ui.horizontal(contents);
        ui.end_row();
    };
    if scene.varied().is_some() {
        let planes = [
            (Planes::Dynamical, "Dynamical", "The Julia set, the boxes and the cycles."),
            (Planes::Parameter, "Parameter", "The family, with this parameter marked."),
            (Planes::Both, "Both", "The two planes together."),
        ];
        row(ui, "Plane", &mut |ui| choice(ui, &mut scene.figure.planes, &planes));
    }
    row(ui, "Size", &mut |ui| size(ui, &mut scene.figure.size));
    let styles =
        [(Style::Dark, "Dark", "For screens and slides."), (Style::Light, "Light", "On white, for print.")];
    row(ui, "Style", &mut |ui| {
        choice(ui, &mut scene.style, &styles);
        let caption = ui.checkbox(&mut scene.figure.caption, "Caption");
        caption.on_hover_text("The formula, the period, the tolerance and what was proved.");
        ui.checkbox(&mut scene.figure.legend, "Legend").on_hover_text("What the colours and markers mean.");
    });
}

fn size(ui: &mut Ui, size: &mut PictureSize) {
    let mut sides = size.sides();
    let name = SIZES.iter().find(|entry| entry.1 == sides).map_or("Custom", |entry| entry.0);
    let list = ComboBox::from_id_salt("size").width(112.0).selected_text(name).show_ui(ui, |ui| {
        for (name, usual @ [width, height]) in SIZES {
            ui.selectable_value(&mut sides, usual, format!("{name}  ({width} × {height})"));
        }
    });
    list.response.accessible_name("Usual sizes");
    for (side, name) in sides.iter_mut().zip(["Width", "Height"]) {
        if name == "Height" {
            ui.label("×");
        }
        whole_number(ui, side, 1..=LARGEST_SIDE, |number| number.speed(8.0))
            .accessible_name(name)
            .on_hover_text(format!("{name} in pixels, up to {LARGEST_SIDE}."));
    }
    *size = PictureSize::clamped(sides);
}

fn layers(ui: &mut Ui, scene: &mut Scene) {
    ui.spacing_mut().interact_size.y = 17.0;
    Grid::new("layers").num_columns(2).spacing([16.0, 1.0]).show(ui, |ui| {
        for (index, layer) in Layer::all().enumerate() {
            let mut shown = scene.layers.shows(layer);
            let study = scene.subject.study();
            let name = study.key(layer, scene.palette()).text;
            let checkbox = ui.checkbox(&mut shown, &name).accessible_name(format!("Export {name}"));
            checkbox.on_hover_text(study.explanation(layer));
            scene.layers.set(layer, shown);
            if index % 2 == 1 {
                ui.end_row();
            }
        }
    });
}
