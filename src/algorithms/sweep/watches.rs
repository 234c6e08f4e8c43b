//! Elimination's last-chance test without the counts, after the watched literals of SAT solvers.
//!
//! Under the covered rule, a site may go just if each client keeps α sites that are not eliminated. So each
//! client watches α such sites, and is visited only when one of those is picked. Any watches are valid when a
//! round begins, and those of the last round mostly rest on its centers, so that a round hardly moves any.

use crate::measure::Links;
use crate::problem::Costs;

pub struct Watches {
    alpha: usize,
    /// α sites for each vertex that is a client.
    watched: Vec<u16>,
    /// By vertex: the clients that watch it.
    watchers: Vec<Vec<u16>>,
}

impl Watches {
    /// Every client must have α sites.
    pub fn new(costs: Costs, links: &Links, alpha: usize) -> Self {
        let (mut watched, mut watchers) = (vec![0; costs.n() * alpha], vec![Vec::new(); costs.n()]);
        for client in costs.clients() {
            for (watch, site) in watched[client * alpha..][..alpha].iter_mut().zip(links.sites_of(client)) {
                *watch = site as u16;
                watchers[site].push(client as u16);
            }
        }
        Self { alpha, watched, watchers }
    }

    /// Moves each watch on `site` to the client's other site with the most `prospects`, which are 0 for an
    /// eliminated one. False if some client has nowhere to move it.
    pub fn release(&mut self, links: &Links, site: usize, prospects: impl Fn(usize) -> u32) -> bool {
        while let Some(&client) = self.watchers[site].last() {
            let watched = &mut self.watched[usize::from(client) * self.alpha..][..self.alpha];
            let (mut most, mut best) = (0, site);
            for other in links.sites_of(client.into()) {
                if prospects(other) > most && !watched.contains(&(other as u16)) {
                    (most, best) = (prospects(other), other);
                }
            }
            if best == site {
                return false;
            }
            watched
                .iter_mut()
                .filter(|watch| usize::from(**watch) == site)
                .for_each(|watch| *watch = best as u16);
            self.watchers[site].pop();
            self.watchers[best].push(client);
        }
        true
    }
}
