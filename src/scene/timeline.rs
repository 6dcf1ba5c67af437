//! How far the subdivision has unfolded.

use serde::{Deserialize, Serialize};

use crate::search::replay::{Order, Replay};

/// Seconds that a whole replay takes at normal speed.
const DURATION: f64 = 2.0;

pub const SPEEDS: [(f64, &str); 8] = [
    (1.0 / 64.0, "1/64×"),
    (1.0 / 16.0, "1/16×"),
    (0.25, "¼×"),
    (0.5, "½×"),
    (1.0, "1×"),
    (2.0, "2×"),
    (4.0, "4×"),
    (f64::INFINITY, "Instant"),
];

const NORMAL_SPEED: usize = 4;

/// What one step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Box,
    Level,
}

/// A place in a replay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Playhead {
    pub order: Order,
    pub position: usize,
}

/// A place on the timeline of a subdivision.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Moment {
    /// From 0 to 1.
    pub time: f64,
    #[serde(default)]
    pub depth_first: bool,
}

/// Times run from 0 to 1, and so suit any replay.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Playback {
    Playing(f64),
    Paused(f64),
    Ended,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    playback: Playback,
    pub order: Order,
    pub stride: Stride,
    /// An index into `SPEEDS`.
    pub speed: usize,
}

impl Default for Timeline {
    fn default() -> Self {
        Self {
            playback: Playback::Playing(0.0),
            order: Order::default(),
            stride: Stride::Box,
            speed: NORMAL_SPEED,
        }
    }
}

impl Timeline {
    pub fn time(&self) -> f64 {
        match self.playback {
            Playback::Playing(time) | Playback::Paused(time) => time,
            Playback::Ended => 1.0,
        }
    }

    pub fn is_playing(&self) -> bool {
        matches!(self.playback, Playback::Playing(_))
    }

    pub fn is_at_end(&self) -> bool {
        self.playback == Playback::Ended
    }

    /// Where it is paused, as a file holds it. Without a moment, a figure shows the end, with what was proved.
    pub fn moment(&self) -> Option<Moment> {
        let Playback::Paused(time) = self.playback else { return None };
        Some(Moment { time, depth_first: self.order == Order::DepthFirst })
    }

    /// Pauses at the moment. Without one, plays from the start.
    pub fn cue(&mut self, moment: Option<Moment>) {
        let Some(Moment { time, depth_first }) = moment else {
            self.playback = Playback::Playing(0.0);
            return;
        };
        self.playback = Playback::Paused(time);
        self.order = if depth_first { Order::DepthFirst } else { Order::BreadthFirst };
    }

    /// Pauses at `time`.
    pub fn seek(&mut self, time: f64) {
        self.playback = if time < 1.0 { Playback::Paused(time) } else { Playback::Ended };
    }

    pub fn play_or_pause(&mut self) {
        self.playback = match self.playback {
            Playback::Playing(time) => Playback::Paused(time),
            Playback::Paused(time) => Playback::Playing(time),
            Playback::Ended => Playback::Playing(0.0),
        };
    }

    pub fn advance(&mut self, seconds: f64) {
        if let Playback::Playing(time) = self.playback {
            let time = time + seconds * SPEEDS[self.speed].0 / DURATION;
            self.playback = if time < 1.0 { Playback::Playing(time) } else { Playback::Ended };
        }
    }

    pub fn playhead(&self, replay: &Replay) -> Playhead {
        let mut position = replay.position_at(self.order, self.time());
        if self.stride == Stride::Level {
            let changes = replay.level_changes(self.order);
            position = changes[changes.partition_point(|&change| change as usize <= position) - 1] as usize;
        }
        Playhead { order: self.order, position }
    }

    pub fn step(&mut self, replay: &Replay, steps: isize) {
        let position = self.playhead(replay).position;
        let position = match self.stride {
            Stride::Box => position.saturating_add_signed(steps),
            Stride::Level => {
                let changes = replay.level_changes(self.order);
                let index = changes.partition_point(|&change| (change as usize) < position);
                changes[index.saturating_add_signed(steps).min(changes.len() - 1)] as usize
            }
        };
        self.seek(replay.time_of(self.order, position));
    }

    /// Pauses with so many levels decided.
    pub fn seek_level(&mut self, replay: &Replay, level: usize) {
        let changes = replay.level_changes(self.order);
        self.seek(replay.time_of(self.order, changes[level.min(changes.len() - 1)] as usize));
    }

    pub fn change_speed(&mut self, steps: isize) {
        self.speed = self.speed.saturating_add_signed(steps).min(SPEEDS.len() - 1);
    }

    /// Stays at the same box when the search is recorded again.
    pub fn carry_over(&mut self, old: &Replay, new: &Replay) {
        let position = new.position_like(old, self.order, old.position_at(self.order, self.time()));
        let time = new.time_of(self.order, position);
        if self.is_playing() {
            self.playback = Playback::Playing(time);
        } else {
            self.seek(time);
        }
    }

    /// The time in `second` that is as far through the same level. Depth first, levels do not correspond.
    pub fn time_in(&self, first: &Replay, second: &Replay) -> f64 {
        let Playhead { order, position } = self.playhead(first);
        if order == Order::DepthFirst || position == first.boxes() {
            return self.time();
        }
        let from = first.level_changes(order);
        let to = second.level_changes(order);
        let level = from.partition_point(|&start| start as usize <= position) - 1;
        let share = (position as f64 - f64::from(from[level])) / f64::from(from[level + 1] - from[level]);
        let Some(&[start, end]) = to.get(level..level + 2) else { return 1.0 };
        second.time_of(order, start as usize + (share * f64::from(end - start)) as usize)
    }
}
