//! A lesson as one HTML file, with each step's words and its figures as inline SVG.

use std::cell::RefCell;
use std::io::Write;

use super::layout::{Layout, at_selected_parameter};
use super::sheet::{Panel, Sheet};
use super::svg::{Escaped, write_element};
use super::{ExportError, Task, chart};
use crate::lesson::{Facts, Lesson, LessonStep, Tab, glossary};
use crate::picture::Prepared;
use crate::plot::{ChartSource, Topic, sweep};
use crate::scene::{Figure, PictureSize, Scene, Style, Target, View, Viewport};
use crate::study::account::Mark;
use crate::study::{Answer, BoxBounds, Findings};
use crate::words::count;

const STYLE: &str = "\
body { font: 16px/1.55 'DejaVu Sans', Verdana, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
section { break-inside: avoid; margin-top: 2.5em }
svg { width: 100%; height: auto; border: 1px solid #8886; box-sizing: border-box }
table { border-collapse: collapse; font-size: 14px } td, th { padding: 0.1em 1.5em 0.1em 0; text-align: left }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px }
dt { font-weight: bold }";
const MOST_ROWS: usize = 10;

/// For paper, in the appearance of `scene`.
pub fn handout_look(scene: &Scene) -> Scene {
    Scene {
        style: Style::Light,
        figure: Figure { size: PictureSize::clamped([1400, 900]), ..Figure::default() },
        ..scene.clone()
    }
}

/// The figures have the style, the appearance and the size of `like`. Works on the current rayon pool.
pub fn write_handout(
    out: &mut dyn Write,
    lesson: &Lesson,
    like: &Scene,
    task: &Task,
) -> Result<(), ExportError> {
    let [paper, ink] = [like.palette().paper, like.palette().ink]
        .map(|colour| format!("rgb({} {} {})", colour.r, colour.g, colour.b));
    let title = Escaped(&lesson.title);
    writeln!(
        out,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">"
    )?;
    writeln!(
        out,
        "<title>{title}</title>\n<style>\nhtml {{ background: {paper}; color: {ink} }}\n{STYLE}\n</style>"
    )?;
    writeln!(out, "<h1>{title}</h1>\n<p>{}</p>", Escaped(&lesson.summary))?;
    let mut all_words = String::new();
    for (index, step) in lesson.steps.iter().enumerate() {
        task.report(index as f32 / lesson.steps.len() as f32);
        writeln!(out, "<section>\n<h2>{}. {}</h2>", index + 1, Escaped(&step.title))?;
        all_words +=
            &write_step(out, step, like, &format!("step{index}-"), &Task::default().under(&task.control))?;
        writeln!(out, "</section>")?;
    }
    writeln!(out, "<section>\n<h2>Words</h2>\n<dl>")?;
    for term in glossary::terms_in(&all_words) {
        writeln!(out, "<dt>{}</dt><dd>{}</dd>", Escaped(&term.name), Escaped(&term.meaning))?;
    }
    Ok(writeln!(out, "</dl>\n</section>\n</html>")?)
}

/// Returns the step's words.
pub(super) fn write_step(
    out: &mut dyn Write,
    step: &LessonStep,
    like: &Scene,
    prefix: &str,
    task: &Task,
) -> Result<String, ExportError> {
    let unsolved = |error| ExportError::Unsolved(step.title.clone(), error);
    let findings = Findings::of(&step.scene, &task.control).map_err(unsolved)?;
    let scene = at_selected_parameter(&step.scene, &findings, task).looking_like(like);
    let scene = step.figure(scene, &findings, &task.control);
    let facts = Facts::observe(step, &scene, Vec::new(), &findings, &task.control);
    let true_words = step.words(&facts);
    if true_words.is_none() {
        writeln!(out, "<p><b>These words do not apply to what is shown.</b></p>")?;
    }
    let pieces = true_words.unwrap_or(&step.text).spoken(Some(&facts));
    let words: String = pieces.into_iter().map(|(text, _)| text).collect();
    writeln!(out, "<p>{}</p>", Escaped(&words))?;
    if let Some(task) = &step.task {
        writeln!(out, "<p><b>To try in Cyclescope:</b> {}</p>", Escaped(&task.text))?;
    }
    let layout = Layout::new(&scene, &findings, false, task)?;
    write_element(out, &layout.sheet, &step.title, scene.palette().paper, prefix, task)?;
    if let Some(topic) = step.plot {
        write_chart(out, topic, &scene, &findings, &format!("{prefix}chart"), task)?;
    }
    if step.tab == Some(Tab::Cycles) {
        write_table(out, &*findings.answer, &scene)?;
        write_certificate(out, &*findings.answer, scene.selected)?;
    }
    if step.tab == Some(Tab::Inspector) && step.shows_pseudocode {
        write_pseudocode(out, &layout, &findings)?;
    }
    task.proceed().map(|()| words + " ")
}

fn write_chart(
    out: &mut dyn Write,
    topic: Topic,
    scene: &Scene,
    findings: &Findings,
    prefix: &str,
    task: &Task,
) -> Result<(), ExportError> {
    let Findings { question, answer } = findings;
    let trials = RefCell::new(Vec::new());
    if let Some(varied) = topic.varied() {
        sweep::run(&**question, varied, &task.control, &|so_far| *trials.borrow_mut() = so_far);
    }
    let palette = scene.palette();
    let source = ChartSource {
        study: scene.subject.study(),
        question: &**question,
        answer: Some(&**answer),
        selected: scene.selected,
        moment: None,
        trials: &trials.borrow(),
    };
    let drawing = chart::drawing(&topic.chart(source, palette), &question.heading(), palette);
    let backdrop = Prepared::plain(Viewport::new(View::new(0.0.into(), 1.0), chart::SIZE, 1.0), palette);
    let sheet =
        Sheet { size: backdrop.viewport.pixels(), panels: vec![Panel { corner: [0, 0], backdrop, drawing }] };
    write_element(out, &sheet, topic.title(), palette.paper, prefix, task)
}

fn write_table(out: &mut dyn Write, answer: &dyn Answer, scene: &Scene) -> std::io::Result<()> {
    writeln!(
        out,
        "<table>\n<tr>{}</tr>",
        answer.headings().map(|name| format!("<th>{}</th>", Escaped(name))).concat()
    )?;
    for entry in 0..answer.entries().min(MOST_ROWS) {
        writeln!(
            out,
            "<tr>{}</tr>",
            answer
                .row(entry, scene.palette())
                .cells
                .map(|cell| format!("<td>{}</td>", Escaped(&cell)))
                .concat()
        )?;
    }
    if answer.entries() > MOST_ROWS {
        writeln!(out, "<tr><td colspan=\"4\">… of {}</td></tr>", count(answer.entries() as u64, "row"))?;
    }
    writeln!(out, "</table>")
}

/// Of the selected entry, or of the only one, as in the window.
fn write_certificate(
    out: &mut dyn Write,
    answer: &dyn Answer,
    selected: Option<usize>,
) -> std::io::Result<()> {
    let entry = selected.or((answer.entries() == 1).then_some(0));
    let Some(entry) = entry.filter(|&entry| entry < answer.entries()) else { return Ok(()) };
    let detail = answer.detail(entry);
    writeln!(out, "<p><b>{}.</b> {}</p>\n<pre>", Escaped(&detail.title), Escaped(&detail.claim))?;
    for index in 0..detail.enclosures.min(MOST_ROWS) {
        let BoxBounds { name, sides, .. } = answer.enclosure(entry, index);
        writeln!(out, "{}", Escaped(&name))?;
        for (side, [low, high]) in sides {
            writeln!(out, "  {low} ≤ {} ≤ {high}", Escaped(&side))?;
        }
    }
    if detail.enclosures > MOST_ROWS {
        writeln!(out, "… of {}", count(detail.enclosures as u64, "box"))?;
    }
    writeln!(out, "</pre>")
}

/// That of the explained box, with its branch marked. Without one it is the starting box's, unmarked.
fn write_pseudocode(out: &mut dyn Write, layout: &Layout, findings: &Findings) -> std::io::Result<()> {
    let page = layout.planes.iter().find_map(|plane| plane.page());
    let of_start = || {
        let tree = layout.planes.iter().find_map(|plane| plane.replay.as_ref())?.tree();
        let point = tree.shadow(tree.nodes().next()?).mid();
        Some(findings.question.account(Target::At { point, level: Some(0) })?.page.listing)
    };
    writeln!(out, "<pre>")?;
    for line in page.map(|page| page.listing.clone()).or_else(of_start).unwrap_or_default() {
        let indent = "  ".repeat(line.depth.into());
        let text = Escaped(line.text);
        match line.mark {
            Mark::Off => writeln!(out, "{indent}<s>{text}</s>")?,
            Mark::Taken if page.is_some() => writeln!(out, "{indent}<mark>{text}</mark>")?,
            _ => writeln!(out, "{indent}{text}")?,
        }
    }
    writeln!(out, "</pre>")
}
