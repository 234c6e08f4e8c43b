//! The optimum, with proof. Each round decides whether k centers can cover every client within a threshold:
//! halfway between the bounds (Daskin's order), or just below the best radius (Minieka's).
//!
//! A round opens with `begin` (facts `lower` and `upper`: the bounds before it). A step is one event; unless
//! said otherwise, its value is the number of centers. A *live* client is tracked, still needs a center, and is
//! not dominated; an *open* site is neither taken nor ruled out.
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
mod decision;
mod fewest;
mod memory;
mod node;
mod prices;
mod view;

use super::effort::{Effort, WORK_PER_MILLISECOND};
use super::incumbent::Incumbent;
use super::search::{Budget, improve};
use super::{Algorithm, Answer, Family, FamilyName, Kind, Method, Plan, Sweep, Variant, weighting};
use crate::instance::Instance;
use crate::measure::{farthest_first_bound, joins_site_and_client, radius_of};
use crate::trace::{Action, Event, Fact, Flow, Observer, Outline, Round, State, Verdict, Watcher};
pub use decision::Question;
use decision::{Decision, UNAIDED_UP_TO};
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
        &[Alpha, Roles, Bisect, Descend, TimeLimit]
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
    fn solve(&self, instance: &Instance, plan: &Plan, outline: &mut Outline) -> Answer {
        let effort = &mut Effort::new(plan.time_limit);
        let (mut best, mut lower) = first_bounds(instance, plan, effort);
        let (mut tracked, mut verdict) = (Vec::new(), Verdict::Recap);
        while lower < best.radius && effort.spend(0).is_continue() {
            let just_below = best.radius.next_down();
            let aim =
                if plan.sweep == Some(Sweep::Descend) { just_below } else { lower.midpoint(best.radius) };
            let threshold = distance_up_to(instance, lower, aim.min(just_below));
            let mut memory = Memory::new(lower, &best, tracked.len());
            let question = question(instance, plan, threshold);
            let mut decision = Decision::new(&question, &tracked, effort, None);
            verdict = match decision.run(&best.centers) {
                Flow::Continue(Some(centers)) => {
                    memory.centers.clone_from(&centers);
                    best = Incumbent { radius: radius_of(instance, &centers, plan.alpha), centers };
                    Verdict::Success
                }
                Flow::Continue(None) => {
                    // The proof holds until some tracked client gains a site.
                    lower = distance_above(instance, &decision.tracked, threshold);
                    Verdict::Failure
                }
                Flow::Break(()) => Verdict::Undecided,
            };
            (tracked, memory.omitted) = (decision.tracked, decision.steps - decision.shown);
            memory.tracked.clone_from(&tracked);
            outline.push(|| memory.row(verdict, decision.shown, threshold, [lower, best.radius]));
        }
        if verdict != Verdict::Success {
            let memory = Memory { centers: best.centers.clone(), ..Memory::new(lower, &best, 0) };
            outline.push(|| memory.row(Verdict::Recap, 0, best.radius, [lower, best.radius]));
        }
        Answer { centers: best.centers, radius: Some(best.radius), lower_bound: Some(lower), threshold: None }
    }

    fn replay(&self, instance: &Instance, plan: &Plan, round: &Round, watcher: &mut Watcher) -> Flow {
        let (Some(memory), Some(threshold), Some(lower), Some(upper)) =
            (Memory::recall(round), round.threshold, round.lower, round.radius)
        else {
            return Flow::Break(());
        };
        let (question, effort) = (question(instance, plan, threshold), &mut Effort::new(None));
        let (mut events_left, mut flow) = (1 + round.steps, Flow::Continue(()));
        let mut show = |event, state: &dyn State| {
            flow = watcher
                .see(event, &WithFacts(state, &[(Fact::Lower, memory.lower), (Fact::Upper, memory.upper)]));
            events_left -= 1;
            if events_left == 0 { Flow::Break(()) } else { flow }
        };
        let mut show = Watcher(&mut show);
        let mut decision =
            Decision::new(&question, &memory.tracked[..memory.inherited], effort, Some(&mut show));
        if decision.tell(Event::new(Action::Begin)).is_continue() {
            let _ = decision.run(&memory.hint);
        }
        flow?;
        // The steps left out are not rerun: the row holds their outcome.
        let mut end = Decision::new(&question, &memory.tracked, effort, None);
        end.adopt(&memory.centers);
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

fn question<'a>(instance: &'a Instance, plan: &Plan, threshold: f64) -> Question<'a> {
    Question {
        instance,
        k: plan.k.min(instance.n()),
        alpha: plan.alpha,
        threshold,
        required: Vec::new(),
        forbidden: Vec::new(),
    }
}

/// Centers to beat, and a lower bound. A small instance gets plain ones, and leaves the work to the rounds.
fn first_bounds(instance: &Instance, plan: &Plan, effort: &mut Effort) -> (Incumbent, f64) {
    let start = Incumbent::farthest_first(instance, plan, instance.clients().next().unwrap_or(0));
    if instance.n() <= UNAIDED_UP_TO {
        return (start, distance_above(instance, &Vec::from_iter(instance.clients()), -1.0));
    }
    let lower_bound = farthest_first_bound(instance, plan.k, plan.alpha);
    if plan.sweep != Some(Sweep::Descend) && instance.n() / WARM_UP_CLUSTER > plan.k {
        return (start, lower_bound);
    }
    let budget = Budget { steps: u64::MAX, work: WARM_UP_WORK, patience: instance.n() as u64, lower_bound };
    let plan = Plan { seed: 1, ..*plan };
    (improve(&weighting::SEARCH, instance, &plan, start, &budget, effort, &mut Outline(None)), lower_bound)
}

/// The greatest site-to-client distance up to `limit`, given one, `known`, that is no greater.
fn distance_up_to(instance: &Instance, known: f64, limit: f64) -> f64 {
    let mut greatest = known;
    instance.blocks().pairs_between(instance, known, limit, |slot, other, distance| {
        if distance > greatest && joins_site_and_client(instance, slot, other) {
            greatest = distance;
        }
    });
    greatest
}

/// The least distance above `limit` from one of these clients to a site.
fn distance_above(instance: &Instance, clients: &[usize], limit: f64) -> f64 {
    let (mut least, mut scratch) = (f64::INFINITY, Vec::new());
    for &client in clients {
        for (site, &distance) in instance.row(client, &mut scratch).iter().enumerate() {
            if (limit < distance) & (distance < least) && instance.is_site(site) {
                least = distance;
            }
        }
    }
    least
}
