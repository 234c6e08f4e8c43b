//! The first decision at which two runs on one instance part.

use serde::Serialize;

use super::Run;
use crate::algorithms::Kind;
use crate::error::Result;
use crate::trace::{Event, Flow, Position, flag};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum DifferenceKind {
    /// They try different thresholds, or one has no further round.
    Round,
    /// They choose different vertices.
    Pick,
    /// They do different things with the same vertex, or one stops.
    Outcome,
    /// They work too differently to go step by step, and their answers differ first in this center.
    Center,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Difference {
    pub kind: DifferenceKind,
    pub positions: [Position; 2],
    pub vertices: [Option<usize>; 2],
}

/// An event without the wording of its family.
#[derive(Clone, Copy)]
struct Decision {
    position: Position,
    event: Event,
    /// Whether the vertex acted on, and the other, are centers afterwards.
    are_centers: [bool; 2],
}

impl Run<'_> {
    /// How many rounds to give `difference`, one after the other.
    pub fn rounds_to_compare(&self, other: &Run) -> usize {
        if self.goes_in_step_with(other) { self.rounds.len().min(other.rounds.len()) } else { 1 }
    }

    /// The first difference in one round of two finished runs. Runs that do not go in step are compared by
    /// their last rounds, which hold their answers.
    pub fn difference(&self, other: &Run, round: usize) -> Result<Option<Difference>> {
        let runs = [self, other];
        if !self.goes_in_step_with(other) {
            let [ours, theirs] = runs.map(|run| run.centers_made(run.rounds.len().saturating_sub(1)));
            let (ours, theirs) = (ours?, theirs?);
            let at = |index: usize| [ours.get(index), theirs.get(index)];
            let vertices = |index| at(index).map(|center| center.map(|&(_, vertex)| vertex));
            let index =
                (0..ours.len().max(theirs.len())).find(|&index| vertices(index)[0] != vertices(index)[1]);
            return Ok(index.map(|index| Difference {
                kind: DifferenceKind::Center,
                positions: [0, 1]
                    .map(|side| at(index)[side].map_or(runs[side].end(), |&(position, _)| position)),
                vertices: vertices(index),
            }));
        }
        let by_round =
            |positions| Some(Difference { kind: DifferenceKind::Round, positions, vertices: [None; 2] });
        if self.rounds.get(round).map(|row| row.threshold) != other.rounds.get(round).map(|row| row.threshold)
        {
            return Ok(by_round([Position { round, step: 0, phase: 0 }; 2]));
        }
        let [ours, theirs] = runs.map(|run| run.decisions(round));
        let parted = ours?.into_iter().zip(theirs?).find_map(|(ours, theirs)| {
            let vertices = [ours.event.vertex, theirs.event.vertex];
            let both_pick = ours.event.is_pick && theirs.event.is_pick;
            let same = vertices[0] == vertices[1]
                && ours.are_centers == theirs.are_centers
                && ours.position == theirs.position
                && ours.event.is_pick == theirs.event.is_pick;
            let kind = if both_pick { DifferenceKind::Pick } else { DifferenceKind::Outcome };
            (!same).then_some(Difference { kind, positions: [ours.position, theirs.position], vertices })
        });
        let one_goes_on =
            round + 1 == self.rounds_to_compare(other) && self.rounds.len() != other.rounds.len();
        Ok(parted.or_else(|| by_round(runs.map(|run| run.end_of(round))).filter(|_| one_goes_on)))
    }

    fn goes_in_step_with(&self, other: &Run) -> bool {
        let [ours, theirs] = [self, other].map(|run| run.plan.algorithm.family);
        ours.name == theirs.name && ours.kind != Kind::Growth
    }

    fn end(&self) -> Position {
        self.end_of(self.rounds.len() - 1)
    }

    /// The picks and the last phase of each step, then the round's end.
    fn decisions(&self, round: usize) -> Result<Vec<Decision>> {
        let mut decisions = Vec::new();
        self.replay(round, |position, event, state| {
            let is_center =
                |vertex: Option<usize>| vertex.is_some_and(|v| state.flags(v) & flag::CENTER != 0);
            let ends_step = position.step > 0 && position.phase + 1 == self.plan.algorithm.family.phases;
            if event.is_pick || ends_step || position == self.end_of(round) {
                decisions.push(Decision {
                    position,
                    event,
                    are_centers: [event.vertex, event.other].map(is_center),
                });
            }
            Flow::Continue(())
        })?;
        Ok(decisions)
    }

    /// The centers that a round ends with, each with the position at which it became one.
    pub fn centers_made(&self, round: usize) -> Result<Vec<(Position, usize)>> {
        let mut centers = Vec::new();
        self.replay(round, |position, _, state| {
            let kept = centers
                .iter()
                .zip(state.centers())
                .take_while(|((_, known), center)| known == *center)
                .count();
            centers.truncate(kept);
            centers.extend(state.centers()[kept..].iter().map(|&center| (position, center)));
            Flow::Continue(())
        })?;
        Ok(centers)
    }
}
