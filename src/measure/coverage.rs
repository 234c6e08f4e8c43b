//! Each vertex's distance to its nearest center, kept as centers are added.

use wide::f64x4;

use crate::instance::{Cells, Instance, Points, Rule};

/// Below this, scanning every vertex beats a spatial index.
const INDEX_FROM: usize = 2_000;
const NO_CENTER: u32 = u32::MAX;

pub struct Coverage<'a> {
    instance: &'a Instance,
    index: Option<(&'a Points, &'a Cells)>,
    centers: Vec<usize>,
    /// By slot if there is an index, else by vertex.
    distances: Vec<f64>,
    /// In the same order; empty unless asked for.
    nearest: Vec<u32>,
    /// The greatest distance in each cell of the index.
    cell_radii: Vec<f64>,
    radius: f64,
    scratch: Vec<f64>,
}

impl<'a> Coverage<'a> {
    pub fn new(instance: &'a Instance, keep_nearest: bool) -> Self {
        let index = instance
            .points()
            .filter(|_| instance.n() >= INDEX_FROM)
            .and_then(|p| Some((p, instance.cells()?)));
        let cell_radii = vec![f64::INFINITY; index.map_or(0, |(_, cells)| cells.slots.len())];
        Self { index, cell_radii, ..Self::unindexed(instance, keep_nearest) }
    }

    pub fn unindexed(instance: &'a Instance, keep_nearest: bool) -> Self {
        Self {
            instance,
            index: None,
            centers: Vec::new(),
            distances: vec![f64::INFINITY; instance.n()],
            nearest: vec![NO_CENTER; if keep_nearest { instance.n() } else { 0 }],
            cell_radii: Vec::new(),
            radius: f64::INFINITY,
            scratch: Vec::new(),
        }
    }

    pub fn instance(&self) -> &'a Instance {
        self.instance
    }

    pub fn centers(&self) -> &[usize] {
        &self.centers
    }

    pub fn radius(&self) -> f64 {
        self.radius
    }

    pub fn distance(&self, vertex: usize) -> f64 {
        self.distances[self.slot(vertex)]
    }

    /// Every distance by vertex. Only for an `unindexed` coverage.
    pub fn distances(&self) -> &[f64] {
        debug_assert!(self.index.is_none());
        &self.distances
    }

    /// The lowest-numbered nearest center, if those are kept and one is in reach.
    pub fn nearest(&self, vertex: usize) -> Option<usize> {
        let center = *self.nearest.get(self.slot(vertex))?;
        self.distance(vertex).is_finite().then_some(center as usize)
    }

    /// The lowest-numbered vertex at the radius.
    pub fn farthest(&self) -> usize {
        let Some((_, cells)) = self.index else {
            return first_equal(&self.distances, self.radius);
        };
        let worst_cells =
            cells.slots.iter().zip(&self.cell_radii).filter(|&(_, &radius)| radius == self.radius);
        let slots = worst_cells
            .flat_map(|(slots, _)| slots.clone())
            .filter(|&slot| self.distances[slot] == self.radius);
        slots.map(|slot| cells.vertex_at[slot] as usize).min().unwrap_or(0)
    }

    pub fn add(&mut self, center: usize) {
        self.centers.push(center);
        let Some((points, cells)) = self.index else {
            let row = self.instance.row(center, &mut self.scratch);
            self.radius = approach(&mut self.distances, &mut self.nearest, row, center);
            return;
        };
        let place = cells
            .axes
            .each_ref()
            .map(|axis| axis.get(cells.slot_of[center] as usize).copied().unwrap_or(0.0));
        self.radius = 0.0;
        for ((slots, bounds), cell_radius) in cells.slots.iter().zip(&cells.bounds).zip(&mut self.cell_radii)
        {
            if points.rule.distance_of_square(bounds.least_square(place)) <= *cell_radius {
                let [x, y, z] = cells.axes.each_ref().map(|axis| axis.get(slots.clone()).unwrap_or_default());
                let flat = x
                    .iter()
                    .zip(y)
                    .map(|(x, y)| (x - place[0]) * (x - place[0]) + (y - place[1]) * (y - place[1]));
                self.scratch.clear();
                if z.is_empty() && points.rule == Rule::Euclidean {
                    self.scratch.extend(flat.map(f64::sqrt));
                } else {
                    let heights = z.iter().map(|z| z - place[2]).chain(std::iter::repeat(0.0));
                    let squares = flat.zip(heights).map(|(flat, dz)| flat + dz * dz);
                    self.scratch.extend(squares.map(|square| points.rule.distance_of_square(square)));
                }
                let nearest = self.nearest.get_mut(slots.clone()).unwrap_or_default();
                *cell_radius = approach(&mut self.distances[slots.clone()], nearest, &self.scratch, center);
            }
            if *cell_radius > self.radius {
                self.radius = *cell_radius;
            }
        }
    }

    fn slot(&self, vertex: usize) -> usize {
        self.index.map_or(vertex, |(_, cells)| cells.slot_of[vertex] as usize)
    }
}

/// Lowers `distances` to those of a new center, and returns the greatest that remains.
fn approach(distances: &mut [f64], nearest: &mut [u32], to_center: &[f64], center: usize) -> f64 {
    for ((owner, &known), &new) in nearest.iter_mut().zip(&*distances).zip(to_center) {
        let wins = (new < known) | ((new == known) & ((center as u32) < *owner));
        *owner = if wins { center as u32 } else { *owner };
    }
    let ((known, known_rest), (new, new_rest)) = (distances.as_chunks_mut::<4>(), to_center.as_chunks::<4>());
    let mut greatest = f64x4::splat(0.0);
    for (known, new) in known.iter_mut().zip(new) {
        let least = f64x4::new(*known).fast_min(f64x4::new(*new));
        greatest = greatest.fast_max(least);
        *known = least.to_array();
    }
    known_rest.iter_mut().zip(new_rest).for_each(|(known, new)| *known = known.min(*new));
    greatest.as_array().iter().chain(&*known_rest).fold(0.0, |a, &b| if b > a { b } else { a })
}

fn first_equal(values: &[f64], wanted: f64) -> usize {
    let chunks = values.as_chunks::<4>().0.iter();
    let skipped =
        4 * chunks.take_while(|&&chunk| !f64x4::new(chunk).simd_eq(f64x4::splat(wanted)).any()).count();
    skipped + values[skipped..].iter().position(|&value| value == wanted).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::random_points;

    #[test]
    fn the_index_changes_nothing() {
        for seed in 0..40 {
            let instance = random_points(seed, INDEX_FROM + 150 * seed as usize);
            let (mut indexed, mut plain) =
                (Coverage::new(&instance, true), Coverage::unindexed(&instance, true));
            for _ in 0..40 {
                assert_eq!(indexed.farthest(), plain.farthest(), "seed {seed}");
                indexed.add(plain.farthest());
                plain.add(plain.farthest());
                assert_eq!(indexed.radius(), plain.radius(), "seed {seed}");
            }
            for vertex in 0..instance.n() {
                assert_eq!(indexed.distance(vertex), plain.distance(vertex), "seed {seed}");
                assert_eq!(indexed.nearest(vertex), plain.nearest(vertex), "seed {seed}");
            }
        }
    }
}
