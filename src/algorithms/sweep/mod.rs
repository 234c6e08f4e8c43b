//! Trying thresholds until a round needs at most k centers.
//!
//! Every round opens with `begin`, and closes on `fits`, `too-many` or `unreachable`.

mod ascent;
mod counts;
pub mod elimination;
pub mod hochbaum_shmoys;
mod least_first;
mod levels;
mod one_way_graph;
mod one_way_tally;
mod removal;
mod repair;
pub mod shmoys;
mod sparse_set;
mod stretch;
mod tally;
mod tied;
mod watches;

use super::{Answer, Method, Plan, Sweep};
use crate::measure::{RisingGraph, ThresholdGraph, Thresholds};
use crate::problem::Costs;
use crate::trace::{Action, Event, Flow, Observer, Round, RoundSink, Verdict, Watcher, unwatched};
use ascent::Ascent;
use repair::Repair;
pub use stretch::Stretch;

/// A sweep goes this far before it pays for a sharper lower bound. Graphs with small whole costs end sooner.
const ROUNDS_BEFORE_SKIPPING: usize = 100;

pub struct Outcome {
    pub centers: Vec<usize>,
    pub steps: usize,
    pub verdict: Verdict,
}

impl Outcome {
    pub fn new(centers: &[usize], steps: usize, k: usize) -> Self {
        let verdict = if centers.len() <= k { Verdict::Success } else { Verdict::Failure };
        Self { centers: centers.to_vec(), steps, verdict }
    }

    pub fn closing_event(&self) -> Event {
        Event::new(if self.verdict == Verdict::Success { Action::Fits } else { Action::TooMany })
            .value(self.centers.len() as f64)
    }
}

pub trait RoundRule: Sync {
    type Graph<'a>: ThresholdGraph<'a>;

    /// Builds centers for the graph's threshold, giving up once there are more than `most`.
    fn round<O: Observer>(
        &self,
        graph: &Self::Graph<'_>,
        plan: &Plan,
        most: usize,
        observer: &mut O,
    ) -> Flow<Outcome>;

    /// How many centers the round needs, if that is quicker to get from the round before.
    fn repaired(_: &mut Repair, _: &RisingGraph<Self::Graph<'_>>, _: &Plan) -> Option<usize> {
        None
    }

    /// Where the search for the answer alone starts: no round at a lower threshold succeeds.
    fn start(_: Costs, _: &Plan) -> f64 {
        0.0
    }

    /// A cost at or above `from` at which no round succeeds, nor at any below, if more effort finds one.
    fn refuted(_: Costs, _: &Plan, _from: f64) -> Option<f64> {
        None
    }
}

pub struct SweepMethod<R>(pub R);

impl<R: RoundRule> Method for SweepMethod<R> {
    fn solve(&self, costs: Costs, plan: &Plan, sink: &mut RoundSink) -> Answer {
        // The outline charts how many centers each threshold needs; the answer alone can stop at k + 1.
        let most = if sink.is_wanted() { usize::MAX } else { plan.problem.k };
        let mut try_round = |graph: &R::Graph<'_>, is_recap: bool| {
            let (row, centers) = run_round(&self.0, graph, plan, most);
            sink.push(|| if is_recap { Round { verdict: Verdict::Recap, ..row } } else { row });
            centers.map(|centers| answer_at(graph.threshold(), centers))
        };
        let answer = match (plan.problem.radius, plan.settings.sweep) {
            (Some(radius), _) => try_round(&R::Graph::new(costs, radius), false),
            (None, Some(Sweep::Bisect)) => bisect::<R>(costs, &mut try_round),
            (None, _) => ascend(&self.0, costs, plan, most, sink),
        };
        // Only the gaps in a cost table can make the greatest threshold fail.
        answer.unwrap_or_default()
    }

    fn replay(&self, costs: Costs, plan: &Plan, round: &Round, watcher: &mut Watcher) -> Flow {
        let graph = R::Graph::new(costs, round.threshold.unwrap_or(0.0));
        self.0.round(&graph, plan, usize::MAX, watcher).map_continue(drop)
    }
}

type TryRound<'a, G> = dyn FnMut(&G, bool) -> Option<Answer> + 'a;

/// A whole round's row in the outline, and its centers if it succeeds.
fn run_round<R: RoundRule>(
    rule: &R,
    graph: &R::Graph<'_>,
    plan: &Plan,
    most: usize,
) -> (Round, Option<Vec<usize>>) {
    let Outcome { centers, steps, verdict } = unwatched(|silent| rule.round(graph, plan, most, silent));
    let row = Round { threshold: Some(graph.threshold()), ..Round::new(verdict, steps, centers.len()) };
    (row, (verdict == Verdict::Success).then_some(centers))
}

fn answer_at(threshold: f64, centers: Vec<usize>) -> Answer {
    Answer { centers, threshold: Some(threshold), ..Answer::default() }
}

fn ascend<R: RoundRule>(
    rule: &R,
    costs: Costs,
    plan: &Plan,
    most: usize,
    sink: &mut RoundSink,
) -> Option<Answer> {
    let may_skip = !sink.is_wanted() || plan.settings.skips_hopeless;
    // The bound is itself a threshold, or else below the optimum; either way the sweep may start there.
    let start = if may_skip { R::start(costs, plan) } else { 0.0 };
    let mut ascent = Ascent::new(rule, costs, plan, start);
    for round in 1.. {
        let (row, centers) = ascent.round(most);
        sink.push(|| row);
        if let Some(centers) = centers {
            return Some(answer_at(ascent.threshold(), centers));
        }
        if may_skip
            && round == ROUNDS_BEFORE_SKIPPING
            && let Some(refuted) = R::refuted(costs, plan, ascent.threshold())
        {
            ascent = Ascent::new(rule, costs, plan, refuted);
        }
        if !ascent.rise() {
            break;
        }
    }
    None
}

fn bisect<'a, R: RoundRule>(costs: Costs<'a>, try_round: &mut TryRound<R::Graph<'a>>) -> Option<Answer> {
    let mut thresholds = Thresholds::new(costs);
    let (mut low, mut high) = (0, thresholds.len() - 1);
    let (mut latest, mut has_succeeded) = (None, false);
    while low < high {
        let middle = low.midpoint(high);
        latest = try_round(&R::Graph::new(costs, thresholds.get(middle)), false);
        if latest.is_some() {
            (high, has_succeeded) = (middle, true);
        } else {
            low = middle + 1;
        }
    }
    latest.or_else(|| try_round(&R::Graph::new(costs, thresholds.get(high)), has_succeeded))
}
