//! Who may serve whom, and at what cost. Measures and algorithms see an instance only through this.

use crate::instance::{Blocks, Cells, Instance, Matrix, Points, Role};

/// Up to here, reading the same rows again and again is quicker from a stored table.
const STORE_UP_TO: usize = 2_000;

/// Serving a client from a site costs the distance between them.
#[derive(Clone, Copy)]
pub struct Costs<'a> {
    instance: &'a Instance,
}

impl<'a> Costs<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance }
    }

    pub fn n(self) -> usize {
        self.instance.n()
    }

    /// False when every vertex is both site and client.
    pub fn has_roles(self) -> bool {
        self.instance.roles.is_some()
    }

    pub fn is_site(self, vertex: usize) -> bool {
        self.instance.roles.as_ref().is_none_or(|roles| roles[vertex] != Role::Client)
    }

    pub fn is_client(self, vertex: usize) -> bool {
        self.instance.roles.as_ref().is_none_or(|roles| roles[vertex] != Role::Site)
    }

    pub fn sites(self) -> impl Iterator<Item = usize> {
        (0..self.n()).filter(move |&vertex| self.is_site(vertex))
    }

    pub fn clients(self) -> impl Iterator<Item = usize> {
        (0..self.n()).filter(move |&vertex| self.is_client(vertex))
    }

    /// What serving `client` from `site` costs; infinite if it cannot be done.
    #[inline]
    pub fn of(self, site: usize, client: usize) -> f64 {
        self.instance.distance(site, client)
    }

    /// `of(site, _)` for every vertex, computed into `scratch` unless it is stored.
    pub fn of_site<'s>(self, site: usize, scratch: &'s mut Vec<f64>) -> &'s [f64]
    where
        'a: 's,
    {
        self.instance.row(site, scratch)
    }

    /// `of(_, client)` for every vertex, likewise.
    pub fn of_client<'s>(self, client: usize, scratch: &'s mut Vec<f64>) -> &'s [f64]
    where
        'a: 's,
    {
        self.instance.row(client, scratch)
    }

    /// For an algorithm that will read most rows many times.
    pub fn store_if_small(self) {
        if self.n() <= STORE_UP_TO {
            self.instance.table();
        }
    }
}

/// What holds only because costs are distances, and so the same in both directions. The fast paths rest on it.
impl<'a> Costs<'a> {
    /// The distance between two vertices, whatever their roles.
    #[inline]
    pub fn between(self, a: usize, b: usize) -> f64 {
        self.instance.distance(a, b)
    }

    /// `between(vertex, _)` for every vertex.
    pub fn between_all<'s>(self, vertex: usize, scratch: &'s mut Vec<f64>) -> &'s [f64]
    where
        'a: 's,
    {
        self.instance.row(vertex, scratch)
    }

    /// Every distance, stored on first use. For at most `MAX_MATRIX_VERTICES`.
    pub fn table(self) -> &'a Matrix {
        self.instance.table()
    }

    pub fn points(self) -> Option<&'a Points> {
        self.instance.points()
    }

    /// The points with a spatial index, if the distance rule allows one.
    pub fn index(self) -> Option<(&'a Points, &'a Cells)> {
        self.points().zip(self.instance.cells())
    }

    pub fn blocks(self) -> &'a Blocks {
        self.instance.blocks()
    }

    /// Visits a slot, a block, and the mask of that block's slots within `threshold` of the slot.
    pub fn masks_within(self, threshold: f64, visit: impl FnMut(usize, usize, u16)) {
        self.blocks().masks_within(self.instance, threshold, visit);
    }

    /// Visits each two slots whose distance is above `above` and at most `up_to`, once, with that distance.
    pub fn pairs_between(self, above: f64, up_to: f64, visit: impl FnMut(usize, usize, f64)) {
        self.blocks().pairs_between(self.instance, above, up_to, visit);
    }
}
