//! Elimination's last-chance test without the counts, after the watched literals of SAT solvers.
//!
//! Under the covered rule, a site may go just if each client keeps α sites that are not eliminated. So each
//! client watches α such sites, and is visited only when one of those is picked. Any watches are valid when a
//! round begins, and those of the last round mostly rest on its centers, so that a round hardly moves any.

use crate::measure::Links;
use crate::problem::{Costs, Problem};

/// The standing of a site that was a center when last picked.
const CENTER: u32 = 1 << 30;
/// Added to the standing of a site that is eliminated in this round.
const ELIMINATED: u32 = 1 << 31;

pub struct Watches {
    alpha: usize,
    /// α sites for each vertex that is a client.
    watched: Vec<u16>,
    /// By vertex: the clients that watch it.
    watchers: Vec<Vec<u16>>,
    /// By vertex: how late a site was eliminated when last picked, and so how good it is to watch. Never 0.
    standing: Vec<u32>,
    steps: u32,
}

impl Watches {
    /// Every client must have α sites.
    pub fn new(costs: Costs, links: &Links, problem: &Problem) -> Self {
        let alpha = problem.alpha;
        let (mut watched, mut watchers) = (vec![0; costs.n() * alpha], vec![Vec::new(); costs.n()]);
        for client in costs.clients() {
            for (watch, site) in watched[client * alpha..][..alpha].iter_mut().zip(links.sites_of(client)) {
                *watch = site as u16;
                watchers[site].push(client as u16);
            }
        }
        let mut standing: Vec<u32> =
            costs.site_span().map(|site| 1 + links.clients_of(site).len() as u32).collect();
        problem.open.iter().for_each(|&center| standing[center] = CENTER);
        Self { alpha, watched, watchers, standing, steps: 0 }
    }

    pub fn begin_round(&mut self) {
        self.standing.iter_mut().for_each(|standing| *standing &= !ELIMINATED);
        self.steps = 0;
    }

    /// Eliminates the site, unless some client cannot do without it.
    pub fn try_to_eliminate(&mut self, links: &Links, site: usize) -> bool {
        let is_spare = self.release(links, site);
        self.steps += 1;
        self.standing[site] = if is_spare { ELIMINATED | self.steps } else { CENTER };
        is_spare
    }

    /// Moves each watch on `site` to the client's other site of best standing. False if some client has none.
    fn release(&mut self, links: &Links, site: usize) -> bool {
        while let Some(&client) = self.watchers[site].last() {
            let watched = &mut self.watched[usize::from(client) * self.alpha..][..self.alpha];
            let (mut most, mut best) = (0, site);
            for other in links.sites_of(client.into()) {
                // As a signed number, the standing of an eliminated site is negative.
                let standing = self.standing[other].cast_signed();
                if standing > most && !watched.contains(&(other as u16)) {
                    (most, best) = (standing, other);
                    if standing == CENTER.cast_signed() {
                        break;
                    }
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
