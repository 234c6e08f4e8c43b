//! A run's outline: the list of its rounds, which is all that it keeps.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Too many centers, or no better than an earlier round.
    Failure,
    /// Few enough centers, or the best round so far.
    Success,
    /// Some client has too few sites within the threshold.
    Impossible,
    /// Time ran out before the round was decided.
    Undecided,
    /// Shows the best result again, so that a run ends on its answer.
    Recap,
}

/// Enough to chart a round, and to rerun it without any other.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Round {
    /// The threshold, for a round that has one.
    pub threshold: Option<f64>,
    /// The first center, for a round that grows from one.
    pub first: Option<usize>,
    pub steps: usize,
    /// How many centers the round ends with.
    pub centers: usize,
    /// The round's radius, or a search's best so far. Sweeps do not measure it.
    pub radius: Option<f64>,
    /// The lower bound that the algorithm has proved by the round's end.
    pub lower: Option<f64>,
    pub verdict: Verdict,
    /// A checkpoint, in a form that only the algorithm knows.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<f64>>", optional))]
    pub memory: Vec<f64>,
}

impl Round {
    pub fn new(verdict: Verdict, steps: usize, centers: usize) -> Self {
        Self {
            threshold: None,
            first: None,
            steps,
            centers,
            radius: None,
            lower: None,
            verdict,
            memory: Vec::new(),
        }
    }
}

/// Where a run's rounds go as they finish, if anyone wants them.
pub struct RoundSink<'a>(pub Option<&'a mut dyn FnMut(Round)>);

impl RoundSink<'_> {
    /// False lets an algorithm skip rounds, or parts of them, that cannot change its answer.
    pub fn is_wanted(&self) -> bool {
        self.0.is_some()
    }

    pub fn push(&mut self, round: impl FnOnce() -> Round) {
        if let Some(receive) = &mut self.0 {
            receive(round());
        }
    }
}
