//! The links at a threshold, as plain lists by vertex. A link is a site and a client within the threshold.

use crate::instance::slots_of;
use crate::problem::Costs;

/// A distance is about this much quicker to get as part of a whole row than alone.
const ROW_SPEEDUP: usize = 8;

pub struct Links {
    sites_of: Vec<Vec<u16>>,
    /// Empty where it would repeat `sites_of`.
    clients_of: Vec<Vec<u16>>,
    /// For each list, `sites_of` first: its longest link, or infinity before that is measured.
    longest: Vec<f64>,
}

impl Links {
    /// Vertices are kept in 16 bits.
    pub const MAX_VERTICES: usize = 65_000;

    /// Links for no client yet.
    pub fn none(n: usize) -> Self {
        Self { sites_of: vec![Vec::new(); n], clients_of: vec![Vec::new(); n], longest: Vec::new() }
    }

    pub fn within(costs: Costs, threshold: f64) -> Self {
        if !costs.is_mutual() {
            let mut links = Self::none(costs.n());
            costs.links_between(-1.0, threshold, |site, client, _| links.add(site, client));
            return links;
        }
        let (n, blocks) = (costs.n(), costs.blocks());
        let mut near = vec![Vec::new(); n];
        costs.masks_within(threshold, |slot, block, mask| {
            near[blocks.vertex_at[slot]]
                .extend(slots_of(block, mask).map(|slot| blocks.vertex_at[slot] as u16));
        });
        if !costs.has_roles() {
            return Self { sites_of: near, clients_of: Vec::new(), longest: Vec::new() };
        }
        let mut links = Self::none(n);
        for client in costs.clients() {
            let mut sites = std::mem::take(&mut near[client]);
            sites.retain(|&site| costs.is_site(site.into()));
            links.add_client(client, sites);
        }
        links
    }

    pub fn add(&mut self, site: usize, client: usize) {
        self.sites_of[client].push(site as u16);
        self.clients_of[site].push(client as u16);
    }

    pub fn add_client(&mut self, client: usize, sites: Vec<u16>) {
        sites.iter().for_each(|&site| self.clients_of[usize::from(site)].push(client as u16));
        self.sites_of[client] = sites;
    }

    /// Drops the links of length `limit` or more, keeping the order of the rest, and returns the longest left.
    pub fn tighten(&mut self, costs: Costs, limit: f64) -> f64 {
        self.longest.resize(self.sites_of.len() + self.clients_of.len(), f64::INFINITY);
        let (n, lists) = (costs.n(), self.sites_of.iter_mut().chain(&mut self.clients_of).enumerate());
        let (mut threshold, mut scratch) = (0.0, Vec::new());
        for ((index, list), longest) in lists.zip(&mut self.longest) {
            if *longest >= limit {
                *longest = 0.0;
                let (vertex, is_site) = (index % n, index >= n);
                let row = (list.len() * ROW_SPEEDUP > n).then(|| {
                    if is_site {
                        costs.of_site(vertex, &mut scratch)
                    } else {
                        costs.of_client(vertex, &mut scratch)
                    }
                });
                list.retain(|&other| {
                    let other = usize::from(other);
                    let (site, client) = if is_site { (vertex, other) } else { (other, vertex) };
                    let length = row.map_or_else(|| costs.of(site, client), |row| row[other]);
                    *longest = if length < limit && length > *longest { length } else { *longest };
                    length < limit
                });
            }
            threshold = if *longest > threshold { *longest } else { threshold };
        }
        threshold
    }

    #[inline]
    pub fn sites_of(&self, client: usize) -> impl ExactSizeIterator<Item = usize> {
        vertices(&self.sites_of[client])
    }

    #[inline]
    pub fn clients_of(&self, site: usize) -> impl ExactSizeIterator<Item = usize> {
        vertices(self.clients_of.get(site).unwrap_or(&self.sites_of[site]))
    }
}

#[inline]
fn vertices(list: &[u16]) -> impl ExactSizeIterator<Item = usize> {
    list.iter().map(|&vertex| vertex.into())
}
