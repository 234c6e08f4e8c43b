//! Mihelič and Robič's elimination heuristic: rule out the least useful site again and again, and keep a
//! site only when it is some client's last chance. One rule serves the α-neighbor and k-supplier variants too.
//!
//! Events: those of `sweep`, and for each site `pick`, then `last-chance` and `center`, or `spare` and `eliminate`.

use wide::u16x8;

use super::lanes::{Lanes, lane_masks};
use super::sweep::{Outcome, RoundRule, Sweeping};
use super::{Algorithm, Family, FamilyName, Kind, Plan, Variant};
use crate::measure::PrunedGraph;
use crate::trace::{Action, ColumnName, Details, Event, Flow, Observer, State, Verdict, flag};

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
    method: &Sweeping(Elimination),
};

/// The score of what cannot be picked. Additions saturate, so it stays.
const PROCESSED: u16 = u16::MAX;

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
        let mut state = Counts::new(graph, plan);
        observer.see(Event::new(Action::Begin), &state)?;
        if let Some(client) = state.client_short_of_sites() {
            observer.see(Event::on(Action::Unreachable, client), &state)?;
            return Flow::Continue(Outcome { centers: Vec::new(), steps: 0, verdict: Verdict::Impossible });
        }
        let mut steps = 0;
        while let Some(site) = state.least_score().filter(|_| state.centers.len() <= most) {
            let slot = graph.blocks.slot_of[site];
            observer.see(Event::pick(Action::Pick, site).value(state.score.get(slot).into()), &state)?;
            if state.is_a_last_chance(slot) {
                let other = if O::WATCHING { state.tightest_clients(site).first().copied() } else { None };
                observer.see(Event { other, ..Event::on(Action::LastChance, site) }, &state)?;
                state.make_center(site);
                observer.see(
                    Event { other, ..Event::on(Action::Center, site) }.value(state.centers.len() as f64),
                    &state,
                )?;
            } else {
                observer.see(Event::on(Action::Spare, site), &state)?;
                state.eliminate(slot);
                observer.see(Event::on(Action::Eliminate, site).value(state.centers.len() as f64), &state)?;
            }
            steps += 1;
        }
        let outcome = Outcome::new(&state.centers, steps, plan.k);
        observer.see(outcome.closing_event(), &state)?;
        Flow::Continue(outcome)
    }
}

/// A round's state, by slot.
struct Counts<'a> {
    graph: &'a PrunedGraph<'a>,
    plan: &'a Plan,
    score: Lanes,
    /// The unprocessed sites within the threshold. It is the cover count, until `need` is 0.
    left: Lanes,
    /// The centers that a client still lacks.
    need: Lanes,
    centers: Vec<usize>,
    is_center: Vec<bool>,
    /// The least score when last looked for, and the vertices that had it, the next to pick last.
    level: (u16, Vec<u64>),
}

impl<'a> Counts<'a> {
    fn new(graph: &'a PrunedGraph, plan: &'a Plan) -> Self {
        let n = graph.instance.n();
        let mut score = Lanes::new(&graph.clients_within, PROCESSED);
        let mut need = Lanes::new(&vec![plan.alpha as u16; n], 0);
        if graph.instance.roles.is_some() {
            for (slot, &vertex) in graph.blocks.vertex_at.iter().enumerate() {
                if !graph.instance.is_site(vertex) {
                    score.set(slot, PROCESSED);
                } else if !graph.instance.is_client(vertex) {
                    need.set(slot, 0);
                }
            }
        }
        let left = Lanes::new(&graph.sites_within, 0);
        Self {
            graph,
            plan,
            score,
            left,
            need,
            centers: Vec::new(),
            is_center: vec![false; n],
            level: (0, Vec::new()),
        }
    }

    fn client_short_of_sites(&self) -> Option<usize> {
        let is_short =
            |&client: &usize| usize::from(self.graph.sites_within[self.slot(client)]) < self.plan.alpha;
        let can_be = self.plan.alpha > 1 || self.graph.instance.roles.is_some();
        can_be.then(|| self.graph.instance.clients().find(is_short))?
    }

    /// Scores only rise, so one search serves for all the sites that keep the least.
    fn least_score(&mut self) -> Option<usize> {
        let (blocks, (least, tied)) = (self.graph.blocks, &mut self.level);
        while let Some(site) = tied.pop() {
            let site = site as usize;
            if self.score.get(blocks.slot_of[site]) == *least {
                return Some(site);
            }
        }
        *least = Some(self.score.least()).filter(|&least| least != PROCESSED)?;
        self.score.for_each_equal(*least, |slot| tied.push(blocks.vertex_at[slot] as u64));
        tied.sort_unstable();
        if !self.plan.ties_high {
            tied.reverse();
        }
        tied.pop().map(|site| site as usize)
    }

    fn is_a_last_chance(&self, slot: usize) -> bool {
        let mut found = u16x8::splat(0);
        for near in &self.graph.rows[slot] {
            let (left, need) = (self.left.block(near.block), self.need.block(near.block));
            for (half, mask) in lane_masks(near.mask).into_iter().enumerate() {
                found |= left[half].simd_le(need[half]) & mask;
            }
        }
        found != u16x8::splat(0)
    }

    fn make_center(&mut self, site: usize) {
        let slot = self.slot(site);
        let met = u16x8::splat(self.plan.covered_rule.into());
        for near in &self.graph.rows[slot] {
            let (left, need) = (self.left.block_mut(near.block), self.need.block_mut(near.block));
            for (half, mask) in lane_masks(near.mask).into_iter().enumerate() {
                left[half] -= mask & u16x8::splat(1);
                need[half] = need[half].saturating_sub(mask & met);
            }
        }
        self.score.set(slot, PROCESSED);
        self.centers.push(site);
        self.is_center[site] = true;
    }

    fn eliminate(&mut self, slot: usize) {
        for near in &self.graph.rows[slot] {
            let (score, left) = (self.score.block_mut(near.block), self.left.block_mut(near.block));
            for (half, mask) in lane_masks(near.mask).into_iter().enumerate() {
                let ones = mask & u16x8::splat(1);
                score[half] = score[half].saturating_add(ones);
                left[half] -= ones;
            }
        }
        self.score.set(slot, PROCESSED);
    }

    fn slot(&self, vertex: usize) -> usize {
        self.graph.blocks.slot_of[vertex]
    }

    /// How many more sites the vertex has than it needs; `None` once it needs no more.
    fn spare_sites(&self, vertex: usize) -> Option<u16> {
        let (left, need) = (self.left.get(self.slot(vertex)), self.need.get(self.slot(vertex)));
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
        if self.plan.covered_rule {
            return self.need.get(self.slot(client)) == 0;
        }
        let is_near =
            |&&center: &&usize| self.graph.instance.distance(center, client) <= self.graph.threshold;
        self.centers.iter().filter(is_near).nth(self.plan.alpha - 1).is_some()
    }
}

impl State for Counts<'_> {
    fn centers(&self) -> &[usize] {
        &self.centers
    }

    fn flags(&self, vertex: usize) -> u8 {
        let is_processed =
            self.graph.instance.is_site(vertex) && self.score.get(self.slot(vertex)) == PROCESSED;
        flag::when(is_processed, if self.is_center[vertex] { flag::CENTER } else { flag::ELIMINATED })
            | flag::when(self.graph.instance.is_client(vertex) && self.is_covered(vertex), flag::COVERED)
            | flag::when(self.spare_sites(vertex) == Some(0), flag::LAST_CHANCE)
    }

    fn columns(&self) -> &'static [ColumnName] {
        if self.plan.alpha > 1 {
            &[ColumnName::Score, ColumnName::Cover, ColumnName::Need]
        } else {
            &[ColumnName::Score, ColumnName::Cover]
        }
    }

    fn value(&self, column: usize, vertex: usize) -> f64 {
        let [score, left, need] =
            [&self.score, &self.left, &self.need].map(|lanes| lanes.get(self.slot(vertex)));
        match column {
            0 if score == PROCESSED => f64::NAN,
            0 => score.into(),
            _ if !self.graph.instance.is_client(vertex) => f64::NAN,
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
