//! Work, counted alike on every platform, and the time limit that may cut it short.

use crate::clock::Stopwatch;
use crate::trace::Flow;

/// A unit of work is one turn of an inner loop: about a nanosecond and a half in WebAssembly.
pub const WORK_PER_MILLISECOND: u64 = 650_000;
/// Reading the clock calls out of WebAssembly, so it is done only this often.
const WORK_BETWEEN_READINGS: u64 = WORK_PER_MILLISECOND / 4;

pub struct WorkMeter {
    pub work: u64,
    next_reading: u64,
    limit: Option<(Stopwatch, f64)>,
}

impl WorkMeter {
    pub fn new(seconds: Option<f64>) -> Self {
        Self { work: 0, next_reading: 0, limit: seconds.map(|seconds| (Stopwatch::start(), seconds)) }
    }

    /// Breaks if the time is up, and from then on.
    pub fn spend(&mut self, work: usize) -> Flow {
        self.work += work as u64;
        if self.work >= self.next_reading {
            if self.limit.is_some_and(|(stopwatch, seconds)| stopwatch.seconds() >= seconds) {
                return Flow::Break(());
            }
            self.next_reading = self.work + WORK_BETWEEN_READINGS;
        }
        Flow::Continue(())
    }
}
