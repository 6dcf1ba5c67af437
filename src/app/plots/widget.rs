//! A chart in the window.

use std::f64::consts::TAU;

use egui::{Align2, RichText, Ui};
use egui_plot::{
    Bar, BarChart, GridInput, GridMark, HoverPosition, Line, Plot, PlotPoint, PlotUi, Points, Text,
};

use crate::app::canvas::colour;
use crate::picture::round_step;
use crate::plot::{Chart, Curve, PlotStyle};

/// Takes `height` points, and shows all of the chart, whatever was shown before.
pub fn show(ui: &mut Ui, chart: &Chart, height: f32, weight: f32) {
    let [x, y] = chart.axes;
    let [[left, right], [bottom, top]] = chart.extent();
    let ink = ui.visuals().text_color();
    let side = ui.available_width().min(height);
    let plot = Plot::new(chart.title).allow_drag(false).allow_zoom(false).allow_scroll(false);
    let plot = plot.allow_boxed_zoom(false).allow_axis_zoom_drag(false).show_crosshair(false);
    let plot = plot.label_formatter(|hover| match hover {
        HoverPosition::NearDataPoint { plot_name, position, .. } if !plot_name.is_empty() => {
            Some(format!("{plot_name}\n{}", chart.read([position.x, position.y])))
        }
        _ => None,
    });
    let plot = if chart.is_radial() {
        plot.width(side).height(side).show_axes(false).show_grid(false)
    } else {
        let plot = plot.height(height).x_axis_label(x.name).y_axis_label(y.name).y_axis_min_width(34.0);
        let plot =
            plot.x_grid_spacer(whole_marks).y_grid_spacer(whole_marks).grid_color(ink.gamma_multiply(0.2));
        plot.x_axis_formatter(move |mark, _| x.scale.label(mark.value))
            .y_axis_formatter(move |mark, _| y.scale.label(mark.value))
    };
    plot.show(ui, |plot| {
        plot.set_plot_bounds_x(left..=right);
        plot.set_plot_bounds_y(bottom..=top);
        for (radius, name) in chart.rings() {
            let rim = (0..=128)
                .map(|k| (TAU * f64::from(k) / 128.0).sin_cos())
                .map(|(sin, cos)| [radius * cos, radius * sin]);
            let tone = ink.gamma_multiply(if radius == 1.0 { 1.0 } else { 0.3 });
            plot.line(
                Line::new("", rim.collect::<Vec<_>>()).color(tone).width(1.2 * weight).allow_hover(false),
            );
            let name = Text::new("", PlotPoint::new(0.0, radius), RichText::new(name).size(11.0).color(ink));
            plot.text(name.anchor(Align2::CENTER_BOTTOM));
        }
        chart.series.iter().for_each(|one| series(plot, one, weight));
    });
}

/// Every axis here counts something, or counts powers of ten.
fn whole_marks(input: GridInput) -> Vec<GridMark> {
    let (least, most) = input.bounds;
    let step = round_step((most - least) / 7.0).max(1.0);
    // egui_plot fades labels whose steps look crowded. These are not, so they claim a larger one.
    let mark = |tick| GridMark { value: tick as f64 * step, step_size: most - least };
    ((least / step).ceil() as i64..=(most / step).floor() as i64).map(mark).collect()
}

fn series(plot: &mut PlotUi, series: &Curve, weight: f32) {
    let name = &series.name;
    let ink = colour(series.colour);
    let places = || series.places.iter().map(|(place, _)| *place).collect::<Vec<_>>();
    if series.form == PlotStyle::Bars {
        let bar = |&([x, y], base): &([f64; 2], f64)| {
            Bar::new(x, y - base).base_offset(base).width(0.8).fill(ink).stroke((0.0, ink))
        };
        let caption = name.clone();
        let bars = BarChart::new(name, series.places.iter().map(bar).collect());
        return plot
            .bar_chart(bars.element_formatter(Box::new(move |bar, _| format!("{caption}: {}", bar.value))));
    }
    if series.form == PlotStyle::Line {
        plot.line(Line::new(name, places()).color(ink).width(1.8 * weight));
    }
    let radius = if series.places.len() > 300 { 1.2 } else { 3.0 };
    plot.points(Points::new(name, places()).color(ink).radius(radius * weight));
}
