//! Mihelič and Robič's elimination heuristic: rule out the least useful site again and again, and keep a
//! site only when it is some client's last chance. It has no guarantee. A round takes O(n²) at worst.
//!
//! From "Approximation algorithms for the k-center problem: an experimental evaluation", where it is Scr. The
//! paper's cover count is two numbers here, `left` and `need`, so that one rule serves the α-neighbor and
//! k-supplier variants too.
//!
//! Events: those of `sweep`, and for each site `pick`, then `last-chance` and `center`, or `spare` and `eliminate`.

use super::counts::{Counts, Neighbourhood};
use super::least_first::{LeastFirst, PROCESSED};
use super::{Outcome, RoundRule, SweepMethod};
use crate::algorithms::{Algorithm, Family, FamilyName, Kind, Plan, Variant};
use crate::measure::PrunedGraph;
use crate::trace::{Action, ColumnName, Details, Event, Flow, Observer, State, Verdict, flag};

struct Elimination;

impl RoundRule for Elimination {
    const COVERS_WITHIN_THRESHOLD: bool = true;

    fn round<O: Observer>(
        &self,
        graph: &PrunedGraph,
        plan: &Plan,
        most: usize,
        observer: &mut O,
    ) -> Flow<Outcome> {
        let mut state = RoundState::new(graph, plan);
        observer.see(Event::new(Action::Begin), &state)?;
        if let Some(client) = state.client_short_of_sites() {
            observer.see(Event::on(Action::Unreachable, client), &state)?;
            return Flow::Continue(Outcome { centers: Vec::new(), steps: 0, verdict: Verdict::Impossible });
        }
        let (mut by_score, mut steps) = (LeastFirst::new(plan.settings.ties_high), 0);
        while state.centers.len() <= most
            && let Some(site) = by_score.take(&state.score)
        {
            observer.see(Event::pick(Action::Pick, site).value(state.score.get(site).into()), &state)?;
            let near = Neighbourhood::of(graph, site);
            let is_last_chance = near.any_at_most(&state.left, &state.need);
            let outcome = if is_last_chance {
                let other = if O::WATCHING { state.tightest_clients(site).first().copied() } else { None };
                observer.see(Event { other, ..Event::on(Action::LastChance, site) }, &state)?;
                state.make_center(site, near);
                Event { other, ..Event::on(Action::Center, site) }
            } else {
                observer.see(Event::on(Action::Spare, site), &state)?;
                state.eliminate(site, near);
                Event::on(Action::Eliminate, site)
            };
            observer.see(outcome.value(state.centers.len() as f64), &state)?;
            steps += 1;
        }
        let outcome = Outcome::new(&state.centers, steps, plan.problem.k);
        observer.see(outcome.closing_event(), &state)?;
        Flow::Continue(outcome)
    }
}

struct RoundState<'a> {
    graph: &'a PrunedGraph<'a>,
    plan: &'a Plan,
    /// A site's clients within the threshold, and a point for each site eliminated there.
    score: Counts<'a>,
    /// A client's unprocessed sites within the threshold. It is the cover count, until `need` is 0.
    left: Counts<'a>,
    /// The centers that a client still lacks.
    need: Counts<'a>,
    centers: Vec<usize>,
    is_center: Vec<bool>,
}

impl<'a> RoundState<'a> {
    fn new(graph: &'a PrunedGraph, plan: &'a Plan) -> Self {
        let costs = graph.costs;
        let (mut score, left) = (Counts::clients_near(graph), Counts::sites_near(graph));
        let mut need = Counts::all(graph, plan.problem.alpha as u16);
        if costs.has_roles() {
            for vertex in 0..costs.n() {
                if !costs.is_site(vertex) {
                    score.set(vertex, PROCESSED);
                } else if !costs.is_client(vertex) {
                    need.set(vertex, 0);
                }
            }
        }
        Self { graph, plan, score, left, need, centers: Vec::new(), is_center: vec![false; costs.n()] }
    }

    /// The clients round a new center have one site fewer left and, by the covered rule, need one fewer.
    #[inline(always)]
    fn make_center(&mut self, site: usize, near: Neighbourhood) {
        if self.plan.settings.covered_rule {
            near.lower_both(&mut self.left, &mut self.need);
        } else {
            near.lower(&mut self.left);
        }
        self.score.set(site, PROCESSED);
        self.centers.push(site);
        self.is_center[site] = true;
    }

    /// The sites round an eliminated one gain a point, and the clients have one site fewer left.
    #[inline(always)]
    fn eliminate(&mut self, site: usize, near: Neighbourhood) {
        near.raise_and_lower(&mut self.score, &mut self.left);
        self.score.set(site, PROCESSED);
    }

    fn client_short_of_sites(&self) -> Option<usize> {
        let can_be = self.plan.problem.alpha > 1 || self.graph.costs.has_roles();
        let is_short = |&client: &usize| self.left.get(client) < self.need.get(client);
        can_be.then(|| self.graph.costs.clients().find(is_short))?
    }
}

pub const ALGORITHM: Algorithm = Algorithm {
    id: "elimination",
    family: &Family {
        name: FamilyName::Elimination,
        phases: 3,
        kind: Kind::Sweep,
        actions: {
            use Action::*;
            &[Begin, Unreachable, Pick, LastChance, Center, Spare, Eliminate, Fits, TooMany]
        },
    },
    start: None,
    max_vertices: PrunedGraph::MAX_VERTICES,
    variants: {
        use Variant::*;
        &[Alpha, Roles, Radius, Every, Bisect, CoveredRule, TiesHigh]
    },
    is_random: false,
    method: &SweepMethod(Elimination),
};

/// What only a watcher asks.
impl RoundState<'_> {
    /// How many more sites the vertex has than it needs; `None` once it needs no more.
    fn spare_sites(&self, vertex: usize) -> Option<u16> {
        let (left, need) = (self.left.get(vertex), self.need.get(vertex));
        (need > 0 && left > 0).then(|| left.saturating_sub(need))
    }

    /// The clients near `site` that have the fewest sites to spare.
    fn tightest_clients(&self, site: usize) -> Vec<usize> {
        let mut clients = self.graph.vertices_near(site);
        let fewest = clients.iter().filter_map(|&client| self.spare_sites(client)).min();
        clients.retain(|&client| fewest.is_some() && self.spare_sites(client) == fewest);
        clients
    }

    fn is_covered(&self, client: usize) -> bool {
        if self.plan.settings.covered_rule {
            return self.need.get(client) == 0;
        }
        let is_near = |&&center: &&usize| self.graph.costs.of(center, client) <= self.graph.threshold;
        self.centers.iter().filter(is_near).nth(self.plan.problem.alpha - 1).is_some()
    }
}

impl State for RoundState<'_> {
    fn centers(&self) -> &[usize] {
        &self.centers
    }

    fn flags(&self, vertex: usize) -> u8 {
        let is_processed = self.graph.costs.is_site(vertex) && self.score.get(vertex) == PROCESSED;
        flag::when(is_processed, if self.is_center[vertex] { flag::CENTER } else { flag::ELIMINATED })
            | flag::when(self.graph.costs.is_client(vertex) && self.is_covered(vertex), flag::COVERED)
            | flag::when(self.spare_sites(vertex) == Some(0), flag::LAST_CHANCE)
    }

    fn columns(&self) -> &'static [ColumnName] {
        if self.plan.problem.alpha > 1 {
            &[ColumnName::Score, ColumnName::Cover, ColumnName::Need]
        } else {
            &[ColumnName::Score, ColumnName::Cover]
        }
    }

    fn value(&self, column: usize, vertex: usize) -> f64 {
        let [score, left, need] = [&self.score, &self.left, &self.need].map(|counts| counts.get(vertex));
        match column {
            0 if score == PROCESSED => f64::NAN,
            0 => score.into(),
            _ if !self.graph.costs.is_client(vertex) => f64::NAN,
            1 if need > 0 => left.into(),
            _ => need.into(),
        }
    }

    fn details(&self, event: &Event) -> Details {
        let Some(site) = event.vertex else { return Details::default() };
        let mut details = Details { reach: self.graph.vertices_near(site), ..Details::default() };
        match event.action {
            Action::Pick => {
                details.ties =
                    (0..self.is_center.len()).filter(|&v| Some(self.value(0, v)) == event.value).collect()
            }
            Action::LastChance | Action::Spare => details.cause = self.tightest_clients(site),
            _ => {}
        }
        details
    }
}
