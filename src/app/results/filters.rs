//! Above the table: its filters, and the summary by period.

use egui::{Button, ComboBox, Context, Grid, RichText, ScrollArea, Sides, TextEdit, Ui};

use crate::app::cached::Cached;
use crate::app::widgets::mark_as_faulty;
use crate::formula;
use crate::study::listing::{Filter, Listing};
use crate::words::{capitalised, count, grouped};

#[derive(Default)]
pub struct Filters {
    is_open: bool,
    shows_periods: bool,
    /// The bounds on the multiplier's size, as typed.
    sizes: [String; 2],
    /// The same as they were read. A formula may be slow to work out.
    bounds: Cached<[String; 2], [Bound; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Bound {
    Blank,
    Size(f64),
    Faulty,
}

impl Bound {
    fn read(text: &str) -> Self {
        match formula::closed_form(text) {
            Ok(value) if value.is_real() => Self::Size(value.approximate().re),
            _ if text.trim().is_empty() => Self::Blank,
            _ => Self::Faulty,
        }
    }

    fn size(self) -> Option<f64> {
        if let Self::Size(size) = self { Some(size) } else { None }
    }
}

impl Filters {
    pub fn is_busy(&self) -> bool {
        self.bounds.is_busy()
    }

    /// Call once a frame. Gives the filter the bounds that were typed, once they are read.
    pub fn update(&mut self, ctx: &Context, filter: &mut Filter) {
        let texts = self.sizes.clone();
        self.bounds.refresh(ctx, texts.clone(), move |_| texts.map(|text| Bound::read(&text)));
        if let Some(bounds) = self.bounds.current() {
            filter.size = bounds.map(Bound::size);
        }
    }

    /// Makes the fields say what the filter holds.
    pub fn spell(&mut self, filter: &Filter) {
        self.sizes = filter.size.map(|bound| bound.map(|size| size.to_string()).unwrap_or_default());
    }

    pub fn show(&mut self, ui: &mut Ui, listing: &Listing, entries: usize, filter: &mut Filter) {
        let is_set = *filter != Filter::default();
        let all = count(entries as u64, "row");
        let rows = if is_set { format!("{} of {all}", grouped(listing.entries.len() as u64)) } else { all };
        let buttons = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let mut toggle = |is_on: &mut bool, name| {
                if ui.add(Button::selectable(*is_on, name).frame_when_inactive(true).small()).clicked() {
                    *is_on = !*is_on;
                }
            };
            toggle(&mut self.is_open, "Filter");
            if !listing.periods.is_empty() && listing.has_sizes {
                toggle(&mut self.shows_periods, "By period");
            }
            if is_set && ui.small_button("Clear filter").clicked() {
                *filter = Filter::default();
                self.sizes = Default::default();
            }
        };
        Sides::new().show(ui, |ui| ui.label(RichText::new(rows).small().weak()), buttons);
        if self.is_open {
            self.fields(ui, listing, filter);
        }
        if self.shows_periods && listing.has_sizes {
            summary(ui, listing, filter);
        }
    }

    fn fields(&mut self, ui: &mut Ui, listing: &Listing, filter: &mut Filter) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            list(ui, "Any kind", &mut filter.kind, listing.kinds.iter().copied(), capitalised);
            list(ui, "Any period", &mut filter.period, listing.periods.keys().copied(), |period| {
                format!("Period {period}")
            });
            let realness: &[bool] = if listing.has_realness { &[true, false] } else { &[] };
            list(ui, "Real or not", &mut filter.is_real, realness.iter().copied(), |is_real| {
                if is_real { "Proved real" } else { "Proved not real" }.to_owned()
            });
        });
        if !listing.has_sizes {
            return;
        }
        ui.horizontal(|ui| {
            let names = [("|Multiplier| from", "Least multiplier"), ("to", "Greatest multiplier")];
            for (side, (caption, name)) in names.into_iter().enumerate() {
                ui.label(caption);
                let field = TextEdit::singleline(&mut self.sizes[side]).desired_width(70.0);
                let field = ui.add(field).accessible_name(name);
                if field.changed() {
                    ui.request_repaint();
                }
                if self.bounds.latest().is_some_and(|bounds| bounds[side] == Bound::Faulty) {
                    mark_as_faulty(ui, &field, "This is not used: type a number, such as 1/2 or 2.5e3.");
                }
            }
        });
    }
}

/// Shows nothing if there is nothing to choose.
fn list<T: Copy + PartialEq>(
    ui: &mut Ui,
    any: &str,
    value: &mut Option<T>,
    options: impl Iterator<Item = T>,
    name: impl Fn(T) -> String,
) {
    let mut options = options.peekable();
    if options.peek().is_none() && value.is_none() {
        return;
    }
    let list = ComboBox::from_id_salt(any)
        .width(0.0)
        .selected_text(value.map_or(any.to_owned(), &name))
        .show_ui(ui, |ui| {
            ui.selectable_value(value, None, any);
            for option in options {
                ui.selectable_value(value, Some(option), name(option));
            }
        });
    list.response.accessible_name(format!("Filter: {any}"));
}

/// A click on a period keeps only its rows.
fn summary(ui: &mut Ui, listing: &Listing, filter: &mut Filter) {
    ScrollArea::vertical().id_salt("periods").max_height(130.0).auto_shrink([false, true]).show(ui, |ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        Grid::new("periods").spacing([14.0, 1.0]).show(ui, |ui| {
            // A real map lists points, and only those in its box, so they need not make up whole cycles.
            let columns = if listing.has_realness { 4 } else { 2 };
            ui.label("");
            for heading in &["Points", "attracting", "real", "Cycles"][..columns] {
                ui.label(RichText::new(*heading).small().weak());
            }
            ui.end_row();
            for (&period, summary) in &listing.periods {
                let is_chosen = filter.period == Some(period);
                if ui.add(Button::selectable(is_chosen, format!("Period {period}")).small()).clicked() {
                    filter.period = (!is_chosen).then_some(period);
                }
                for number in
                    &[summary.points, summary.attracting, summary.real, summary.points / u64::from(period)]
                        [..columns]
                {
                    ui.label(RichText::new(grouped(*number)).size(12.0));
                }
                ui.end_row();
            }
        });
    });
    if listing.without_period > 0 {
        let left_out = format!("Not counted: {} of unknown period.", count(listing.without_period, "row"));
        ui.label(RichText::new(left_out).small().weak());
    }
}
