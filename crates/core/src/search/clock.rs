//! Counts a search's work, and looks at the time now and then.

use std::time::{Duration, Instant};

use crate::{Control, Stats};

/// How long a search runs before it offers the rest of its work to other threads.
const SLICE: Duration = Duration::from_millis(2);

pub(crate) struct Clock<'a> {
    pub(crate) stats: Stats,
    pub(crate) is_stopped: bool,
    /// Set when a slice of time has passed, for the search to clear.
    pub(crate) slice_is_over: bool,
    control: Option<&'a Control>,
    /// Ticks left before the search must stop.
    budget: u64,
    countdown: u64,
    stride: u64,
    last_look: Instant,
    slice_start: Instant,
    reported_branches: u64,
}

impl<'a> Clock<'a> {
    pub(crate) fn new(control: Option<&'a Control>, budget: u64, now: Instant) -> Self {
        Clock {
            stats: Stats::default(),
            is_stopped: control.is_some_and(Control::is_stopped),
            slice_is_over: false,
            control,
            budget,
            countdown: budget.clamp(1, 4),
            stride: 4,
            last_look: now,
            slice_start: now,
            reported_branches: 0,
        }
    }

    /// Notes one unit of work. Returns whether the search may go on.
    #[inline]
    pub(crate) fn tick(&mut self) -> bool {
        self.countdown -= 1;
        if self.countdown == 0 {
            self.look();
        }
        !self.is_stopped
    }

    pub(crate) fn start_slice(&mut self) {
        (self.slice_start, self.slice_is_over) = (Instant::now(), false);
    }

    /// Hands over the statistics so far, and starts again from zero.
    pub(crate) fn take_stats(&mut self) -> Stats {
        self.report_progress();
        self.reported_branches = 0;
        std::mem::take(&mut self.stats)
    }

    fn report_progress(&mut self) {
        if let Some(control) = self.control {
            control.add_branches(self.stats.branches - self.reported_branches);
        }
        self.reported_branches = self.stats.branches;
    }

    #[cold]
    fn look(&mut self) {
        let now = Instant::now();
        self.budget = self.budget.saturating_sub(self.stride);
        self.is_stopped |= self.budget == 0 || self.control.is_some_and(Control::is_stopped);
        // A tick takes anything from nanoseconds to milliseconds, so the stride follows it.
        let is_quick = now - self.last_look < Duration::from_micros(200);
        let stride = if is_quick { (self.stride * 4).min(256) } else { self.stride / 4 };
        self.stride = stride.min(self.budget).max(1);
        (self.countdown, self.last_look) = (self.stride, now);
        if now - self.slice_start >= SLICE {
            (self.slice_start, self.slice_is_over) = (now, true);
            self.report_progress();
        }
    }
}
