//! One search, from its start to its answer, with the recording of its subdivision.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use egui::Context;

use super::job::{Heavy, Job, finished};
use crate::formula::Reading;
use crate::scene::{Scene, Subject, View};
use crate::search::replay::{Extent, Feed, Lens, Replay};
use crate::search::{Error, Field, Progress};
use crate::study::{Answer, Audience, Question};

/// A search that takes longer is shown live. A quicker one is faster than the eye, so it is replayed.
const PATIENCE: Duration = Duration::from_millis(350);

/// How often the progress of a search is shown anew.
const REFRESH: Duration = Duration::from_millis(30);

/// A recording covers this many times the view, and this much finer, so that small moves need no other.
const SLACK: f64 = 1.4;

/// A number that no earlier call has returned.
pub fn new_stamp() -> u64 {
    static STAMPS: AtomicU64 = AtomicU64::new(0);
    STAMPS.fetch_add(1, Relaxed)
}

/// A subject that has been read and checked.
pub struct Posed {
    pub subject: Subject,
    pub question: Arc<dyn Question>,
    pub reading: Reading,
    /// The view that fits it.
    pub home: View,
}

impl Posed {
    /// This may take a moment, so it is called off the UI thread.
    pub fn new(subject: Subject) -> Result<Self, Error> {
        let question = subject.study().pose()?;
        let scene = Scene::new(subject);
        Ok(Self {
            reading: question.reading(),
            question,
            home: scene.framing_of(scene.subject.plane()),
            subject: scene.subject,
        })
    }
}

pub struct Finished {
    pub answer: Arc<dyn Answer>,
    pub statement: String,
    pub elapsed: Duration,
}

/// Dropping a run stops it.
pub struct Run {
    /// Unique among runs.
    pub stamp: u64,
    pub posed: Arc<Posed>,
    search: Option<Job<Result<Finished, Error>>>,
    outcome: Option<Heavy<Result<Finished, Error>>>,
    stopped: bool,
    feed: Heavy<Arc<Feed>>,
    /// Whether the boxes on show are those of the stream.
    live: bool,
    replay: Option<Heavy<Arc<Replay>>>,
    recording: Option<Job<Option<Replay>>>,
    /// Of the latest recording, made or under way.
    recorded: Option<Lens>,
    /// How many recordings have been made.
    pub takes: u64,
}

impl Run {
    pub fn start(ctx: &Context, posed: Arc<Posed>, lens: &Lens) -> Self {
        let stamp = new_stamp();
        let feed = Arc::new(Feed::new(stamp, Lens { grain: lens.grain, ..lens.with_slack(SLACK) }));
        let question = posed.question.clone();
        let their_feed = feed.clone();
        let search = Job::spawn(ctx, move |control| {
            let start = Instant::now();
            let answer = question.solve(
                control,
                Audience { feed: Some(&their_feed), is_drawn: true, ..Audience::default() },
            )?;
            let elapsed = start.elapsed();

            Ok(Finished { statement: answer.statement(), elapsed, answer })
        });
        Self {
            stamp,
            posed,
            search: Some(search),
            outcome: None,
            stopped: false,
            feed: Heavy::new(feed),
            live: false,
            replay: None,
            recording: None,
            recorded: None,
            takes: 0,
        }
    }

    /// Collects the answer. Returns true at the moment when a search that was shown live ends.
    pub fn poll(&mut self, ctx: &Context) -> bool {
        let Some(search) = &self.search else { return false };
        self.live = (self.stopped || search.age() > PATIENCE) && self.feed.census().is_some();
        ctx.request_repaint_after(REFRESH);
        let outcome = finished(&mut self.search);
        if self.search.is_some() {
            return false;
        }
        let failure = || Err(Field::Formula.refuse("the search failed unexpectedly, and proved nothing"));
        self.outcome = Some(Heavy::new(outcome.unwrap_or_else(failure)));
        if self.posed.question.has_grown() {
            self.recorded = None;
        }
        // After Stop the picture stays where the search got to, until the timeline is moved.
        let was_live = self.live;
        self.live &= self.stopped;
        was_live
    }

    /// Records the subdivision anew if `lens` asks for boxes that were left out. Returns the recording
    /// that a new one has just replaced.
    pub fn refine(&mut self, ctx: &Context, lens: &Lens) -> Option<Heavy<Arc<Replay>>> {
        let suffices =
            |recorded: &Lens| recorded.covers(lens) || self.replay().is_none_or(|replay| replay.is_whole());
        if self.recording.is_none() && !self.recorded.as_ref().is_some_and(suffices) {
            let question = self.posed.question.clone();
            let extent = Extent::through(lens.with_slack(SLACK));
            self.recorded = Some(extent.lens);
            self.recording = Some(Job::spawn(ctx, move |control| question.record(&extent, control)));
        }
        let replay = finished(&mut self.recording)?;
        self.takes += 1;
        ctx.request_repaint();
        std::mem::replace(&mut self.replay, replay.map(|replay| Heavy::new(Arc::new(replay))))
    }

    /// Ends the search soon, with an answer that is partial and still true.
    pub fn stop(&mut self) {
        if let Some(search) = &self.search {
            search.control().stop();
            self.stopped = true;
        }
    }

    pub fn was_stopped(&self) -> bool {
        self.stopped
    }

    /// While the search runs: how far it is, and for how long it has run.
    pub fn progress(&self) -> Option<(Progress, Duration)> {
        self.search.as_ref().map(|search| (search.control().progress(), search.age()))
    }

    /// Whether the search has only just begun, and may well end before it is worth mentioning.
    pub fn is_young(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.age() <= PATIENCE && !self.stopped)
    }

    pub fn outcome(&self) -> Option<&Finished> {
        self.outcome.as_ref()?.as_ref().ok()
    }

    pub fn answer(&self) -> Option<&Arc<dyn Answer>> {
        self.outcome().map(|outcome| &outcome.answer)
    }

    pub fn can_be_verified(&self) -> bool {
        self.answer().is_some_and(|answer| answer.is_verifiable())
    }

    /// Why the search gave no answer.
    pub fn refusal(&self) -> Option<&Error> {
        self.outcome.as_ref()?.as_ref().err()
    }

    /// The stream, while its boxes are the ones to show.
    pub fn live(&self) -> Option<&Arc<Feed>> {
        self.live.then_some(&*self.feed)
    }

    /// Goes from the picture of a stopped search to the replay.
    pub fn leave_live(&mut self) {
        self.live &= self.search.is_some();
    }

    pub fn replay(&self) -> Option<&Arc<Replay>> {
        self.replay.as_deref()
    }

    /// Whether the recording has ended with nothing to replay.
    pub fn has_no_replay(&self) -> bool {
        self.replay.is_none() && !self.is_recording()
    }

    pub fn is_recording(&self) -> bool {
        self.recording.is_some() || self.recorded.is_none()
    }
}
