//! The optimum, with proof. Each round decides whether k centers can cover every client within a threshold:
//! halfway between the bounds (Daskin's order), or just below the best radius (Minieka's).
//!
//! A round opens with `begin` (facts `lower` and `upper`: the bounds before it). A step is one event; unless
//! said otherwise, its value is the number of centers. A *live* client is tracked, still needs a center, and is
//! not dominated; an *open* site is neither taken nor ruled out. The problem's open centers are taken from the start.
//!
//! | step | vertex | other | more |
//! | --- | --- | --- | --- |
//! | `track`: clients that were missed now count, and all choices are undone | the worst served | | reach: the newly tracked; value: how many are tracked |
//! | `forced`: a client needs every open site that it has | the site taken | the client | reach: what it covers |
//! | `dominated-sites`: ruled out, as others cover all their live clients | one of them | a site as good; none if it covers no live client | reach: all of them |
//! | `dominated-clients`: set aside, as covering others covers them | one of them | the harder client | reach: all of them |
//! | `priced-out`: ruled out, as taking one would lift the bound above k | one of them | | reach: all of them; cause: the priced clients; value: the bound |
//! | `branch`, a pick: no rule applies | the site to try | the client with the fewest sites to spare | ties: that client's open sites; value: the bound |
//! | `take`: the branch is tried | the site | | reach: what it covers |
//! | `stranded`, a dead end: too few open sites | the client | | cause: the sites that it had |
//! | `spent`, a dead end: too few centers left | a live client | | cause: its sites |
//! | `bound`, a dead end: the prices prove that more than k are needed | | | cause: the priced clients; value: the bound, in centers |
//! | `backtrack`: the latest branch is undone, and its site ruled out | the site | | |
//! | `cover`: the tracked clients are covered | | | |
//! | `swaps`: the same, but found by `weighting`; only above 50 vertices | | | |
//!
//! A round closes on `feasible` (`Success`; value: the centers' radius), `refuted` (`Failure`; value: the new
//! lower bound; cause: the tracked clients) or `timeout` (`Undecided`), with the facts `lower` and `upper` after
//! it, and `omitted`: how many steps came too late to be shown. Unless the last round is `feasible`, a `Recap`
//! without steps follows, with the best radius as its threshold: `begin`, then `best` (value: the radius).
//! A round that goes on long after its last shown step ends up tracking every client.
//!
//! Columns: `covers` (an open site's live clients); a live client's `options` (open sites), `need` and `price`.
//! Flags: `CENTER`, `ELIMINATED` (ruled out), `COVERED`, `TRACKED`, `LAST_CHANCE`.
//! Facts, always: `threshold`, `tracked`, `live`, `depth` (branches still to undo), `lower`, `upper`.

mod bits;
mod branching;
mod cover;
mod fewest;
mod memory;
mod node;
mod prices;
mod view;

use super::search::{Budget, Incumbent, improve, weighting};
use super::work::{WORK_PER_MILLISECOND, WorkMeter};
use super::{Algorithm, Answer, Family, FamilyName, Kind, Method, Plan, Sweep, Variant};
use crate::measure::{farthest_first_bound, joins_site_and_client, radius_of};
use crate::problem::Costs;
use crate::trace::{Action, Event, Fact, Flow, Observer, Round, RoundSink, State, Verdict, Watcher};
pub use cover::CoverProblem;
use cover::{CoverSolver, UNAIDED_UP_TO};
pub use fewest::{Fewest, fewest_centers};
use memory::Memory;
use view::WithFacts;

pub const ALGORITHM: Algorithm = Algorithm {
    id: "exact",
    family: &Family {
        name: FamilyName::Exact,
        phases: 1,
        kind: Kind::Proof,
        actions: {
            use Action::*;
            &[
                Begin,
                Track,
                Forced,
                DominatedSites,
                DominatedClients,
                PricedOut,
                Branch,
                Take,
                Stranded,
                Spent,
                Bound,
                Backtrack,
                Cover,
                Swaps,
                Feasible,
                Refuted,
                Timeout,
                Best,
            ]
        },
    },
    start: None,
    // A round may read every distance between two looks at the clock, which at this size is still prompt.
    max_vertices: 5_000,
    variants: {
        use Variant::*;
        &[Alpha, Roles, Open, Demands, CostTable, Bisect, Descend, TimeLimit]
    },
    is_random: false,
    method: &Exact,
};

/// The most that `weighting` may spend on the first upper bound.
const WARM_UP_WORK: u64 = 500 * WORK_PER_MILLISECOND;
/// A swap costs the square of the vertices per center. Above this many, bisecting with a few tracked clients
/// finds good centers sooner than a warm-up does.
const WARM_UP_CLUSTER: usize = 60;

struct Exact;

impl Method for Exact {
    fn solve(&self, costs: Costs, plan: &Plan, sink: &mut RoundSink) -> Answer {
        let (costs, meter) = (costs.site_to_client(), &mut WorkMeter::new(plan.settings.time_limit));
        let (mut best, mut lower) = first_bounds(costs, plan, meter);
        let (mut tracked, mut verdict) = (Vec::new(), Verdict::Recap);
        while lower < best.radius && meter.spend(0).is_continue() {
            let just_below = best.radius.next_down();
            let aim = if plan.settings.sweep == Some(Sweep::Descend) {
                just_below
            } else {
                lower.midpoint(best.radius)
            };
            let threshold = distance_up_to(costs, lower, aim.min(just_below));
            let mut memory = Memory::new(lower, &best, tracked.len());
            let problem = CoverProblem::new(costs, &plan.problem, threshold);
            let mut solver = CoverSolver::new(&problem, &tracked, meter, None);
            verdict = match solver.run(&best.centers) {
                Flow::Continue(Some(centers)) => {
                    memory.centers.clone_from(&centers);
                    best = Incumbent { radius: radius_of(costs, &centers, plan.problem.alpha), centers };
                    Verdict::Success
                }
                Flow::Continue(None) => {
                    // The proof holds until some tracked client gains a site.
                    lower = distance_above(costs, &solver.tracked, threshold);
                    Verdict::Failure
                }
                Flow::Break(()) => Verdict::Undecided,
            };
            (tracked, memory.omitted) = (solver.tracked, solver.steps - solver.shown);
            memory.tracked.clone_from(&tracked);
            sink.push(|| memory.row(verdict, solver.shown, threshold, [lower, best.radius]));
        }
        if verdict != Verdict::Success {
            let memory = Memory { centers: best.centers.clone(), ..Memory::new(lower, &best, 0) };
            sink.push(|| memory.row(Verdict::Recap, 0, best.radius, [lower, best.radius]));
        }
        Answer { centers: best.centers, radius: Some(best.radius), lower_bound: Some(lower), threshold: None }
    }

    fn replay(&self, costs: Costs, plan: &Plan, round: &Round, watcher: &mut Watcher) -> Flow {
        let (Some(memory), Some(threshold), Some(lower), Some(upper)) =
            (Memory::recall(round), round.threshold, round.lower, round.radius)
        else {
            return Flow::Break(());
        };
        let (problem, meter) =
            (CoverProblem::new(costs, &plan.problem, threshold), &mut WorkMeter::new(None));
        let (mut events_left, mut flow) = (1 + round.steps, Flow::Continue(()));
        let mut show = |event, state: &dyn State| {
            flow = watcher
                .see(event, &WithFacts(state, &[(Fact::Lower, memory.lower), (Fact::Upper, memory.upper)]));
            events_left -= 1;
            if events_left == 0 { Flow::Break(()) } else { flow }
        };
        let mut show = Watcher(&mut show);
        let mut solver =
            CoverSolver::new(&problem, &memory.tracked[..memory.inherited], meter, Some(&mut show));
        if solver.emit(Event::new(Action::Begin)).is_continue() {
            let _ = solver.run(&memory.hint);
        }
        flow?;
        // The steps left out are not rerun: the row holds their outcome.
        let mut end = CoverSolver::new(&problem, &memory.tracked, meter, None);
        end.adopt(memory.centers.get(problem.required.len()..).unwrap_or_default());
        let closing = match round.verdict {
            Verdict::Success => Event::new(Action::Feasible).value(upper),
            Verdict::Recap => Event::new(Action::Best).value(upper),
            Verdict::Undecided => Event::new(Action::Timeout),
            Verdict::Failure | Verdict::Impossible => Event::new(Action::Refuted).value(lower),
        };
        let facts = [(Fact::Lower, lower), (Fact::Upper, upper), (Fact::Omitted, memory.omitted as f64)];
        watcher.see(closing, &WithFacts(&end, &facts))
    }
}

/// Centers to beat, and a lower bound. A small instance gets plain ones, and leaves the work to the rounds.
fn first_bounds(costs: Costs, plan: &Plan, meter: &mut WorkMeter) -> (Incumbent, f64) {
    let start = Incumbent::farthest_first(costs, plan, costs.clients().next().unwrap_or(0));
    if costs.n() <= UNAIDED_UP_TO {
        return (start, distance_above(costs, &Vec::from_iter(costs.clients()), -1.0));
    }
    let lower_bound = farthest_first_bound(costs, &plan.problem, plan.problem.k);
    let candidates = if costs.is_mutual() { costs.n() } else { costs.sites().count() };
    if plan.settings.sweep != Some(Sweep::Descend) && candidates / WARM_UP_CLUSTER > plan.problem.k {
        return (start, lower_bound);
    }
    let budget = Budget { steps: u64::MAX, work: WARM_UP_WORK, patience: costs.n() as u64, lower_bound };
    let mut plan = plan.clone();
    plan.settings.seed = 1;
    (improve(&weighting::SEARCH, costs, &plan, start, &budget, meter, &mut RoundSink(None)), lower_bound)
}

/// The greatest site-to-client distance up to `limit`, given one, `known`, that is no greater.
fn distance_up_to(costs: Costs, known: f64, limit: f64) -> f64 {
    let mut greatest = known;
    costs.pairs_between(known, limit, |slot, other, distance| {
        if distance > greatest && joins_site_and_client(costs, slot, other) {
            greatest = distance;
        }
    });
    greatest
}

/// The least distance above `limit` from one of these clients to a site.
fn distance_above(costs: Costs, clients: &[usize], limit: f64) -> f64 {
    let (mut least, mut scratch) = (f64::INFINITY, Vec::new());
    for &client in clients {
        for (site, &distance) in costs.of_client(client, &mut scratch).iter().enumerate() {
            if (limit < distance) & (distance < least) && costs.is_site(site) {
                least = distance;
            }
        }
    }
    least
}
