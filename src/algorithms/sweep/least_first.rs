//! Taking vertices by least score, while scores only rise.

use super::counts::Counts;

/// The score of what cannot be taken. Raising it changes nothing.
pub const PROCESSED: u16 = u16::MAX;

/// Since no score falls, one search serves for all the vertices that keep the least.
pub struct LeastFirst {
    ties_high: bool,
    /// The least score when last looked for.
    least: u16,
    /// The vertices that had it, the next to take last. As `u64`, to share the code that sorts those.
    tied: Vec<u64>,
}

impl LeastFirst {
    /// Ties go to the lowest number, unless `ties_high`.
    pub fn new(ties_high: bool) -> Self {
        Self { ties_high, least: 0, tied: Vec::new() }
    }

    /// The vertex of least score, which the caller must then mark `PROCESSED`; `None` once all are.
    #[inline(always)]
    pub fn take(&mut self, scores: &Counts) -> Option<usize> {
        while let Some(vertex) = self.tied.pop() {
            if scores.get(vertex as usize) == self.least {
                return Some(vertex as usize);
            }
        }
        self.least = Some(scores.least()).filter(|&least| least != PROCESSED)?;
        scores.for_each_equal(self.least, |vertex| self.tied.push(vertex as u64));
        self.tied.sort_unstable();
        if !self.ties_high {
            self.tied.reverse();
        }
        self.tied.pop().map(|vertex| vertex as usize)
    }
}
