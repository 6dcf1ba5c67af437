//! The selected entry: what is proved of it, and its enclosures.

use std::sync::Arc;

use egui::text::LayoutJob;
use egui::{FontId, Label, RichText, ScrollArea, Sides, TextFormat, Ui};

use crate::app::job::{Job, finished};
use crate::app::{glossary, theme};
use crate::scene::Bounds;
use crate::study::{Answer, BoxBounds};

const LINE: f32 = 15.0;
const HEADING: f32 = 24.0;
const FONT: FontId = FontId::monospace(11.5);

#[derive(Default)]
pub struct Certificate {
    /// A long cycle at a fine tolerance is megabytes of digits.
    copying: Option<Job<String>>,
}

/// What the user did.
pub enum CertificateAction {
    Copied,
    ZoomTo(Bounds),
}

impl Certificate {
    /// `remark` is a further claim about the entry.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        answer: &Arc<dyn Answer>,
        entry: usize,
        remark: Option<String>,
    ) -> Option<CertificateAction> {
        let detail = answer.detail(entry);
        let title =
            |ui: &mut Ui| ui.add(Label::new(RichText::new(&detail.title).font(theme::bold(12.5))).wrap());
        let hint = "Copy the certificate, with every digit of its enclosures.";
        if Sides::new().shrink_left().show(ui, title, |ui| ui.button("Copy").on_hover_text(hint).clicked()).1
        {
            let answer = answer.clone();
            let ending = remark.as_ref().map(|remark| format!("{remark}\n")).unwrap_or_default();
            self.copying = Some(Job::spawn(ui.ctx(), move |_| text(&*answer, entry) + &ending));
        }
        let mut action = finished(&mut self.copying).map(|text| {
            ui.copy_text(text);
            CertificateAction::Copied
        });
        for claim in std::iter::once(&detail.claim).chain(&remark) {
            ui.add(Label::new(RichText::new(claim).size(12.0)).wrap().selectable(true));
        }

        glossary::linked_lines(ui, &format!("{} {}", detail.title, detail.claim));
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = HEADING + 2.0 * LINE * answer.enclosure(entry, 0).sides.len() as f32;
        let scroll = ScrollArea::vertical().id_salt(("enclosures", entry)).auto_shrink(false);
        scroll.show_rows(ui, height, detail.enclosures, |ui, indices| {
            for index in indices {
                action = enclosure(ui, &answer.enclosure(entry, index)).or(action.take());
            }
        });
        action
    }
}

fn enclosure(ui: &mut Ui, enclosure: &BoxBounds) -> Option<CertificateAction> {
    let name =
        |ui: &mut Ui| ui.label(RichText::new(&enclosure.name).size(12.0).color(ui.visuals().hyperlink_color));
    let zoom = |ui: &mut Ui| {
        ui.add_space(10.0);
        let place = enclosure.place?;
        let button = egui::Button::new(RichText::new("Zoom to box").small().weak()).small();
        let response = ui.add(button.frame_when_inactive(false)).on_hover_text("Press R to come back.");
        response.clicked().then_some(CertificateAction::ZoomTo(place))
    };
    let (_, action) = Sides::new().height(HEADING).show(ui, name, zoom);
    let letter = ui.fonts_mut(|fonts| fonts.glyph_width(&FONT, '0'));
    let indent = enclosure.sides.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let room = (((ui.available_width() - 10.0) / letter) as usize).saturating_sub(indent + 3);
    for (name, [lo, hi]) in &enclosure.sides {
        for (lead, bound, other) in
            [(format!("{name:indent$} ≥ "), lo, hi), (format!("{:indent$} ≤ ", ""), hi, lo)]
        {
            let [agreed, rest] = abridge(bound, other, room);
            let weak = ui.visuals().weak_text_color();
            let strong = ui.visuals().text_color();
            let mut job = LayoutJob::default();
            for (text, ink) in [(lead, weak), (agreed, strong), (rest, weak)] {
                job.append(
                    &text,
                    0.0,
                    TextFormat { line_height: Some(LINE), ..TextFormat::simple(FONT, ink) },
                );
            }
            let response = ui.add(Label::new(job).extend());
            if bound.len() > room {
                response.on_hover_text(RichText::new(bound).monospace());
            }
        }
    }
    action
}

/// The digits that `bound` shares with `other`, and the rest, in about `room` characters. What is left
/// out is marked; the first digits, the first that differ and the exponent always stay.
fn abridge(bound: &str, other: &str, room: usize) -> [String; 2] {
    const FEWEST: usize = 5;
    let exponent_at = |text: &str| text.find('e').unwrap_or(text.len());
    let (digits, exponent) = bound.split_at(exponent_at(bound));
    let comparable = exponent == &other[exponent_at(other)..];
    let shared = digits.bytes().zip(other.bytes()).take_while(|(a, b)| comparable && a == b).count();
    let (agreed, rest) = digits.split_at(shared);
    let room = room.saturating_sub(exponent.len());
    let kept = room.saturating_sub(agreed.len()).max(FEWEST);
    let rest = if rest.len() > kept { format!("{}…", &rest[..kept - 1]) } else { rest.to_owned() };
    let kept = room.saturating_sub(rest.chars().count()).max(2 * FEWEST);
    let agreed = match agreed.len() > kept {
        true => format!("{}…{}", &agreed[..kept - FEWEST], &agreed[agreed.len() + 1 - FEWEST..]),
        false => agreed.to_owned(),
    };
    [agreed, rest + exponent]
}

fn text(answer: &dyn Answer, entry: usize) -> String {
    let detail = answer.detail(entry);
    let line = |index| {
        let BoxBounds { name, sides, .. } = answer.enclosure(entry, index);
        let sides: Vec<_> = sides.iter().map(|(side, [lo, hi])| format!("{side} in [{lo}, {hi}]")).collect();
        format!("{name}: {}\n", sides.join(", "))
    };
    format!("{}. {}\n{}", detail.title, detail.claim, (0..detail.enclosures).map(line).collect::<String>())
}

#[test]
fn long_bounds_keep_their_start_their_difference_and_their_exponent() {
    let [lo, hi] = ["123", "456"].map(|end| format!("-1.5{}{end}e-7", "9".repeat(300)));
    assert_eq!(abridge(&lo, &hi, 24), ["-1.5999999999…9999", "123e-7"]);
    assert_eq!(abridge("0.2512", "0.2519", 24), ["0.251", "2"]);
    assert_eq!(abridge("1.5e-17", "1.5e-16", 24), ["", "1.5e-17"]);
}
