//! Solving any study, then printing and drawing what is proved.

use std::mem::ManuallyDrop;

use super::failure::{Exit, Failure};
use super::pictures::Pictures;
use super::solving::{Solving, print, refusal, warn};
use crate::report::Verbosity;
use crate::scene::{Scene, Subject};
use crate::search::Field;
use crate::study::{Audience, Findings};

/// `own` is the text of a flag that only this command has, for a refusal to point into.
pub fn run_study(
    subject: Subject,
    own: Option<(Field, &str)>,
    solving: &Solving,
    pictures: Pictures,
    trace: bool,
) -> Result<Exit, Failure> {
    let refuse = |error| refusal(error, subject.formula().0, own.clone(), solving);

    let only_counts = solving.summary && !pictures.has_file();
    let study = subject.study();
    let question = if only_counts { study.pose_for_counting() } else { study.pose() }.map_err(refuse)?;
    warn(&question.reading().warnings);
    let pictures = pictures.of(Scene::new(subject.clone()), false)?;
    let verbosity = match (solving.summary, trace) {
        (true, _) => Verbosity::Summary,
        (false, false) => Verbosity::Lists,
        (false, true) => Verbosity::Trace,
    };
    let audience = Audience {
        feed: None,
        is_drawn: !pictures.is_empty(),
        is_traced: verbosity == Verbosity::Trace,
        only_counts,
    };
    let answer = solving.run(|control| question.solve(control, audience))?.map_err(refuse)?;
    print(|out| answer.write(solving.format, verbosity, out))?;
    // The process ends next, which frees a million boxes sooner than dropping them would.
    let findings = ManuallyDrop::new(Findings { question, answer });
    pictures.draw(&findings)?;
    Ok(Exit::of(findings.answer.is_complete()))
}
