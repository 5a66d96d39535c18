//! The one limit that all long work takes.

use std::time::Duration;
use web_time::Instant;

/// A moment by which work must stop.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    deadline: Instant,
}

/// Far enough to mean "never", near enough not to overflow the clock.
const LONGEST: Duration = Duration::from_secs(365 * 24 * 3600);

impl Budget {
    /// A budget that runs out this long from now.
    pub fn new(time: Duration) -> Self {
        Self { deadline: Instant::now() + time.min(LONGEST) }
    }

    /// For work that other limits bound.
    pub fn unlimited() -> Self {
        Self::new(LONGEST)
    }

    /// Whether the time is up.
    pub fn is_spent(&self) -> bool {
        Instant::now() >= self.deadline
    }

    /// This budget, cut to at most `time` from now.
    pub fn at_most(&self, time: Duration) -> Self {
        Self { deadline: self.deadline.min(Self::new(time).deadline) }
    }

    /// One of `parts` equal parts of the time that is left.
    pub fn share(&self, parts: u32) -> Self {
        self.share_of(1, parts)
    }

    /// `taken` of `parts` equal parts of the time that is left.
    pub fn share_of(&self, taken: u32, parts: u32) -> Self {
        self.at_most(self.deadline.saturating_duration_since(Instant::now()) / parts.max(1) * taken.min(parts))
    }
}
