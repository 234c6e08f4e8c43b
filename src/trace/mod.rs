//! A run is replayed, not recorded: everything here reruns one round under a watcher.

mod breakpoint;
mod compare;
mod frame;
mod history;
mod names;
mod observer;
mod outline;
#[cfg(test)]
mod tests;
mod wrong_turn;

use serde::{Deserialize, Serialize};

use crate::algorithms::Plan;
use crate::error::{Error, Result};
use crate::instance::Instance;
pub use breakpoint::Breakpoint;
pub use frame::Frame;
pub use names::{Action, ColumnName, Fact};
pub use observer::{Details, Event, Flow, Observer, State, Watcher, flag, unwatched};
pub use outline::{Outline, Round, Verdict};
#[cfg(test)]
pub use {
    breakpoint::Comparison,
    compare::{Difference, DifferenceKind},
    history::{Change, Entry},
    wrong_turn::WrongTurn,
};

/// A moment of a run. Step 0 opens a round, and the step after its last closes it; both have one phase.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Position {
    pub round: usize,
    pub step: usize,
    pub phase: usize,
}

/// A plan with as much of its outline as is known.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub instance: &'a Instance,
    pub plan: &'a Plan,
    pub rounds: &'a [Round],
}

impl Run<'_> {
    /// Reruns a round, showing each event to `watch` until that breaks.
    pub fn replay(
        &self,
        round: usize,
        mut watch: impl FnMut(Position, Event, &dyn State) -> Flow,
    ) -> Result<()> {
        let row =
            self.rounds.get(round).ok_or_else(|| Error::new(format!("there is no round {}", round + 1)))?;
        let phases = self.plan.algorithm.family.phases;
        let mut position = Position { round, step: 0, phase: 0 };
        let mut number = |event: Event, state: &dyn State| {
            watch(position, event, state)?;
            position = position.next(phases);
            Flow::Continue(())
        };
        let _ = self.plan.algorithm.method.replay(self.instance, self.plan, row, &mut Watcher(&mut number));
        Ok(())
    }

    /// The value of each step's last event, for a chart of the round.
    pub fn profile(&self, round: usize) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        self.replay(round, |position, event, _| {
            if (1..=self.rounds[round].steps).contains(&position.step) {
                values.resize(position.step, f64::NAN);
                values[position.step - 1] = event.value.unwrap_or(f64::NAN);
            }
            Flow::Continue(())
        })?;
        Ok(values)
    }

    fn end_of(&self, round: usize) -> Position {
        Position { round, step: self.rounds[round].steps + 1, phase: 0 }
    }
}

impl Position {
    fn next(self, phases: usize) -> Self {
        if self.step > 0 && self.phase + 1 < phases {
            Self { phase: self.phase + 1, ..self }
        } else {
            Self { step: self.step + 1, phase: 0, ..self }
        }
    }
}
