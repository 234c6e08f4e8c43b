//! The first decision of a round after which no optimal solution remains possible.

use serde::Serialize;

use super::Run;
use crate::algorithms::{CoverProblem, EXACT, Fewest, Kind, WorkMeter};
use crate::error::{Error, Result};
use crate::trace::{Flow, Position, flag};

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
        if !EXACT.has_room_for(self.instance) {
            return Err(Error::new(format!(
                "a wrong turn is proved by exact, which takes up to {most} vertices, not {n}"
            )));
        }
        let threshold = self.plan.problem.radius.unwrap_or(optimum);
        if !(threshold.is_finite() && threshold >= 0.0 && seconds >= 0.0) {
            return Err(Error::new("the optimum and the time limit must be numbers, 0 or more"));
        }
        let meter = &mut WorkMeter::new(Some(seconds));
        match self.first_fatal(&self.choices(round)?, threshold, meter) {
            Flow::Continue(Some(turn)) => Ok(turn),
            Flow::Continue(None) => Err(Error::new(format!(
                "{optimum} is not the optimum: no {} centers reach it",
                self.plan.problem.k
            ))),
            Flow::Break(()) => Ok(WrongTurn::Undecided),
        }
    }

    fn choices(&self, round: usize) -> Result<Vec<Choice>> {
        let (mut choices, mut undecided): (_, Vec<usize>) = (Vec::new(), self.costs().sites().collect());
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
        meter: &mut WorkMeter,
    ) -> Flow<Option<WrongTurn>> {
        let (costs, mut tracked) = (self.costs(), Vec::new());
        let after = |made: &[Choice], k| {
            let mut problem = CoverProblem { k, ..CoverProblem::new(costs, &self.plan.problem, threshold) };
            problem
                .required
                .extend(made.iter().filter(|choice| choice.is_center).map(|choice| choice.vertex));
            problem.forbidden.extend(made.iter().flat_map(|choice| &choice.ruled_out));
            problem
        };
        let mut k = self.plan.problem.k.min(costs.n());
        let Some(mut alternative) = after(&[], k).decide(&mut tracked, &[], meter)? else {
            return Flow::Continue(None);
        };
        if self.plan.problem.radius.is_some() {
            let Fewest { lower, centers } = after(&[], k).fewest(&mut tracked, alternative, meter);
            if lower < centers.len() {
                return Flow::Break(());
            }
            (k, alternative) = (lower, centers);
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
            match after(&choices[..middle], k).decide(&mut tracked, &alternative, meter)? {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::{ALGORITHMS, Options};
    use crate::debugger::testing::{outlined, solved};
    use crate::instance::testing::{random_instance, random_planning, with_random_roles};
    use crate::instance::{Instance, Shape, generate};
    use crate::measure::radius_of;
    use crate::problem::Costs;

    /// The optimum, and every optimal set of centers.
    fn all_optima(run: &Run) -> (f64, Vec<Vec<usize>>) {
        let sites: Vec<usize> = run.costs().sites().collect();
        let subset =
            |bits: usize| (0..sites.len()).filter(|at| bits >> at & 1 == 1).map(|at| sites[at]).collect();
        let mut sets: Vec<Vec<usize>> = (1..1 << sites.len()).map(subset).collect();
        sets.retain(|set| {
            set.len() <= run.plan.problem.k && run.plan.problem.open.iter().all(|open| set.contains(open))
        });
        let radius = |set: &Vec<usize>| radius_of(run.costs(), set, run.plan.problem.alpha);
        let optimum =
            run.plan.problem.radius.unwrap_or_else(|| sets.iter().map(radius).fold(f64::INFINITY, f64::min));
        sets.retain(|set| radius(set) <= optimum);
        let fewest = sets.iter().map(Vec::len).min();
        sets.retain(|set| run.plan.problem.radius.is_none() || Some(set.len()) == fewest);
        (optimum, sets)
    }

    /// Returns whether the round takes a wrong turn.
    fn check_round(run: &Run, round: usize, optimum: f64, mut possible: Vec<Vec<usize>>) -> bool {
        let mut fatal = None;
        let replayed = run.replay(round, |position, event, state| {
            let agrees = |set: &Vec<usize>| {
                state.centers().iter().all(|center| set.contains(center))
                    && set.iter().all(|&site| state.flags(site) & flag::ELIMINATED == 0)
            };
            if !possible.iter().any(agrees) {
                fatal = event.vertex.map(|vertex| (position, vertex, !state.centers().contains(&vertex)));
                return Flow::Break(());
            }
            possible.retain(agrees);
            Flow::Continue(())
        });
        match replayed.and_then(|()| run.wrong_turn(round, optimum, f64::INFINITY)).unwrap() {
            WrongTurn::Found { position, vertex, eliminated, mut alternative } => {
                alternative.sort_unstable();
                assert_eq!(Some((position, vertex, eliminated)), fatal);
                assert!(possible.contains(&alternative));
            }
            turn => assert_eq!((turn, fatal), (WrongTurn::Never, None)),
        }
        fatal.is_some()
    }

    #[test]
    fn it_equals_brute_force() {
        let mut verdicts = [0, 0];
        for seed in 0..240 {
            let instance = if seed < 80 {
                with_random_roles(random_instance(seed, 9), seed)
            } else {
                random_planning(seed, 7)
            };
            let k = 1 + seed as usize % 4;
            let constructive =
                ALGORITHMS.iter().filter(|a| matches!(a.family.kind, Kind::Growth | Kind::Sweep));
            let variants = [
                Options { alpha: Some(2), ..Options::new("elimination", k) },
                Options {
                    radius: Some(instance.distance(0, instance.n() - 1)),
                    ..Options::new("elimination", k)
                },
            ];
            for options in constructive.map(|algorithm| Options::new(algorithm.id, k)).chain(variants) {
                let Some((plan, rounds, _)) = outlined(&instance, &options) else { continue };
                let run = Run { instance: &instance, plan: &plan, rounds: &rounds };
                let (optimum, optima) = all_optima(&run);
                for round in 0..rounds.len() {
                    verdicts[usize::from(check_round(&run, round, optimum, optima.clone()))] += 1;
                }
            }
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }

    fn last_turn(instance: &Instance, id: &str, optimum: f64, seconds: f64) -> Result<WrongTurn> {
        let (plan, rounds, _) = outlined(instance, &Options::new(id, 8)).unwrap();
        Run { instance, plan: &plan, rounds: &rounds }.wrong_turn(rounds.len() - 1, optimum, seconds)
    }

    #[test]
    fn on_a_larger_instance_the_alternative_is_optimal() {
        let instance = generate(Shape::Uniform, 120, 1).unwrap();
        let optimum = solved(&instance, &Options::new("exact", 8)).radius;
        for id in ["gonzalez-1center", "hochbaum-shmoys", "elimination"] {
            let Ok(WrongTurn::Found { alternative, .. }) = last_turn(&instance, id, optimum, f64::INFINITY)
            else {
                panic!("{id} misses the optimum here");
            };
            assert!(
                alternative.len() <= 8 && radius_of(Costs::new(&instance), &alternative, 1) == optimum,
                "{id}"
            );
            assert_eq!(last_turn(&instance, id, optimum, 0.0), Ok(WrongTurn::Undecided));
        }
    }

    #[test]
    fn it_refuses_what_has_no_answer() {
        let instance = generate(Shape::Uniform, 12, 1).unwrap();
        let refusal = |id, optimum| last_turn(&instance, id, optimum, f64::INFINITY).unwrap_err().to_string();
        assert!(refusal("tabu", 50.0).starts_with("tabu can undo any choice"));
        assert!(refusal("exact", 50.0).starts_with("exact can undo any choice"));
        assert_eq!(refusal("elimination", 0.5), "0.5 is not the optimum: no 8 centers reach it");
        assert_eq!(
            refusal("elimination", f64::NAN),
            "the optimum and the time limit must be numbers, 0 or more"
        );
    }
}
