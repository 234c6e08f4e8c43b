//! What a watcher sees of the cover solver.

use super::cover::CoverSolver;
use super::prices::ONE;
use crate::trace::{Action, ColumnName, Details, Event, Fact, State, flag};

/// A solver's state, with facts that only the whole run knows.
pub struct WithFacts<'a>(pub &'a dyn State, pub &'a [(Fact, f64)]);

impl CoverSolver<'_, '_> {
    fn is_near(&self, site: usize, client: usize) -> bool {
        self.problem.costs.of(site, client) <= self.problem.threshold
    }

    fn live_row(&self, vertex: usize) -> Option<usize> {
        self.row_of[vertex].map(usize::from).filter(|&row| self.node.live.has(row))
    }

    fn open_sites_of(&self, client: usize) -> impl Iterator<Item = usize> {
        self.links.sites_of(client).filter(|&site| self.node.open.has(site))
    }
}

impl State for CoverSolver<'_, '_> {
    fn centers(&self) -> &[usize] {
        &self.node.centers
    }

    fn flags(&self, vertex: usize) -> u8 {
        let is_center = self.node.centers.contains(&vertex);
        let mut near = self.node.centers.iter().filter(|&&center| self.is_near(center, vertex));
        let is_covered = self.problem.costs.is_client(vertex) && near.nth(self.problem.alpha - 1).is_some();
        let is_tight = |row: usize| self.open_sites_of(vertex).count() == usize::from(self.node.need[row]);
        flag::when(is_center, flag::CENTER)
            | flag::when(
                !is_center
                    && self.problem.costs.is_site(vertex)
                    && self.free.has(vertex)
                    && !self.node.open.has(vertex),
                flag::ELIMINATED,
            )
            | flag::when(is_covered, flag::COVERED)
            | flag::when(self.live_row(vertex).is_some_and(is_tight), flag::LAST_CHANCE)
            | flag::when(self.row_of[vertex].is_some(), flag::TRACKED)
    }

    fn columns(&self) -> &'static [ColumnName] {
        &[ColumnName::Covers, ColumnName::Options, ColumnName::Need, ColumnName::Price]
    }

    fn value(&self, column: usize, vertex: usize) -> f64 {
        match (column, self.live_row(vertex)) {
            (0, _) if self.problem.costs.is_site(vertex) && self.node.open.has(vertex) => {
                self.links.clients_of(vertex).filter_map(|client| self.live_row(client)).count() as f64
            }
            (1, Some(_)) => self.open_sites_of(vertex).count() as f64,
            (2, Some(row)) => self.node.need[row].into(),
            (3, Some(row)) => f64::from(self.node.prices[row]) / ONE as f64,
            _ => f64::NAN,
        }
    }

    fn details(&self, event: &Event) -> Details {
        let costs = self.problem.costs;
        let live = || self.tracked.iter().copied().filter(|&client| self.live_row(client).is_some());
        let mut details = Details { reach: self.touched.clone(), ..Details::default() };
        match (event.action, event.vertex, event.other) {
            (Action::Forced | Action::Take, Some(site), _) => {
                details.reach = costs.clients().filter(|&client| self.is_near(site, client)).collect();
            }
            (Action::Stranded | Action::Spent, Some(client), _) => {
                details.cause = self.links.sites_of(client).collect()
            }
            (Action::Branch, _, Some(client)) => details.ties = self.open_sites_of(client).collect(),
            (Action::Bound | Action::PricedOut, ..) => {
                details.cause = live().filter(|&c| self.value(3, c) > 0.0).collect()
            }
            (Action::Refuted, ..) => details.cause = self.tracked.clone(),
            _ => {}
        }
        details.facts = vec![
            (Fact::Threshold, self.problem.threshold),
            (Fact::Tracked, self.tracked.len() as f64),
            (Fact::Live, live().count() as f64),
            (Fact::Depth, self.alternatives.len() as f64),
        ];
        details
    }
}

impl State for WithFacts<'_> {
    fn centers(&self) -> &[usize] {
        self.0.centers()
    }

    fn flags(&self, vertex: usize) -> u8 {
        self.0.flags(vertex)
    }

    fn columns(&self) -> &'static [ColumnName] {
        self.0.columns()
    }

    fn value(&self, column: usize, vertex: usize) -> f64 {
        self.0.value(column, vertex)
    }

    fn details(&self, event: &Event) -> Details {
        let mut details = self.0.details(event);
        details.facts.extend(self.1);
        details
    }
}
