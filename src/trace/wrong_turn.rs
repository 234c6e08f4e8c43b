//! The first decision of a round after which no optimal solution remains possible.

use serde::Serialize;

use super::{Flow, Position, Run, flag};
use crate::algorithms::{EXACT, Effort, Kind, Question};
use crate::error::{Error, Result};

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum WrongTurn {
    Found {
        /// Where the decision takes effect.
        position: Position,
        vertex: usize,
        /// Whether the vertex was eliminated, rather than made a center.
        eliminated: bool,
        /// The centers of an optimal solution that was still possible just before.
        alternative: Vec<usize>,
    },
    /// Some optimal solution agrees with every decision of the round.
    Never,
    /// Time ran out.
    Undecided,
}

/// A step, with all that it settles.
struct Choice {
    position: Position,
    vertex: usize,
    is_center: bool,
    ruled_out: Vec<usize>,
}

impl Choice {
    fn agrees_with(&self, centers: &[usize]) -> bool {
        (!self.is_center || centers.contains(&self.vertex))
            && !self.ruled_out.iter().any(|site| centers.contains(site))
    }
}

impl Run<'_> {
    /// `optimum` is the least radius. A fixed radius stands in its place, and then the fewest centers are optimal.
    pub fn wrong_turn(&self, round: usize, optimum: f64, seconds: f64) -> Result<WrongTurn> {
        let (id, n, most) = (self.plan.algorithm.id, self.instance.n(), EXACT.max_vertices);
        if !matches!(self.plan.algorithm.family.kind, Kind::Growth | Kind::Sweep) {
            return Err(Error::new(format!(
                "{id} can undo any choice, so it takes no wrong turn; only the algorithms that build their centers once do"
            )));
        }
        if n > most {
            return Err(Error::new(format!(
                "a wrong turn is proved by exact, which takes up to {most} vertices, not {n}"
            )));
        }
        let threshold = self.plan.radius.unwrap_or(optimum);
        if !(threshold.is_finite() && threshold >= 0.0 && seconds >= 0.0) {
            return Err(Error::new("the optimum and the time limit must be numbers, 0 or more"));
        }
        let effort = &mut Effort::new(Some(seconds));
        match self.first_fatal(&self.choices(round)?, threshold, effort) {
            Flow::Continue(Some(turn)) => Ok(turn),
            Flow::Continue(None) => {
                Err(Error::new(format!("{optimum} is not the optimum: no {} centers reach it", self.plan.k)))
            }
            Flow::Break(()) => Ok(WrongTurn::Undecided),
        }
    }

    fn choices(&self, round: usize) -> Result<Vec<Choice>> {
        let (mut choices, mut undecided): (_, Vec<usize>) = (Vec::new(), self.instance.sites().collect());
        self.replay(round, |position, event, state| {
            if let Some(vertex) =
                event.vertex.filter(|_| position.phase + 1 == self.plan.algorithm.family.phases)
            {
                let mut ruled_out = Vec::new();
                undecided.retain(|&site| {
                    let flags = state.flags(site);
                    ruled_out.extend((flags & flag::ELIMINATED != 0).then_some(site));
                    flags & (flag::ELIMINATED | flag::CENTER) == 0
                });
                choices.push(Choice {
                    position,
                    vertex,
                    is_center: state.flags(vertex) & flag::CENTER != 0,
                    ruled_out,
                });
            }
            Flow::Continue(())
        })?;
        Ok(choices)
    }

    /// Bisects the choices, since each leaves fewer solutions than the last. `None` if there never was one.
    fn first_fatal(
        &self,
        choices: &[Choice],
        threshold: f64,
        effort: &mut Effort,
    ) -> Flow<Option<WrongTurn>> {
        let (instance, alpha, mut tracked) = (self.instance, self.plan.alpha, Vec::new());
        let mut solve_after = |made: &[Choice], k, hint: &[usize]| {
            let required =
                made.iter().filter(|choice| choice.is_center).map(|choice| choice.vertex).collect();
            let forbidden = made.iter().flat_map(|choice| choice.ruled_out.iter().copied()).collect();
            Question { instance, k, alpha, threshold, required, forbidden }.decide(&mut tracked, hint, effort)
        };
        let mut k = self.plan.k.min(instance.n());
        let Some(mut alternative) = solve_after(&[], k, &[])? else { return Flow::Continue(None) };
        if self.plan.radius.is_some() {
            while let Some(fewer) = solve_after(&[], alternative.len() - 1, &alternative)? {
                alternative = fewer;
            }
            k = alternative.len();
        }
        // `alternative` agrees with the first `harmless` choices, and nothing does with the first `fatal`.
        let (mut harmless, mut fatal) = (0, choices.len() + 1);
        loop {
            harmless +=
                choices[harmless..].iter().take_while(|choice| choice.agrees_with(&alternative)).count();
            if harmless + 1 == fatal {
                break;
            }
            let middle = harmless.midpoint(fatal);
            match solve_after(&choices[..middle], k, &alternative)? {
                Some(centers) => (alternative, harmless) = (centers, middle),
                None => fatal = middle,
            }
        }
        Flow::Continue(Some(choices.get(harmless).map_or(WrongTurn::Never, |choice| WrongTurn::Found {
            position: choice.position,
            vertex: choice.vertex,
            eliminated: !choice.is_center,
            alternative,
        })))
    }
}
