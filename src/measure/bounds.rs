//! Quick proofs that the optimum is at least some value. They rest on clients so far apart that no site
//! serves two, and so need no triangle inequality.

use super::{Coverage, PrunedGraph};
use crate::instance::Rule;
use crate::order::{nth_least, ordered_by};
use crate::problem::Costs;

/// Distances that `witness_bound` looks at before it settles for the triangle inequality.
/// Every matrix, which need not obey that, stays within this.
const WITNESS_BUDGET: usize = 25_000_000;
/// Each halves the gap to the best packing bound, and costs a pruned graph.
const PACKING_PROBES: usize = 7;

/// Given more `witnesses` than the centers can serve singly, at least `spread` apart: some center serves two.
pub fn witness_bound(costs: Costs, witnesses: &[usize], spread: f64) -> f64 {
    let n = costs.n();
    if let Some(points) = costs.points().filter(|_| n.saturating_mul(witnesses.len()) > WITNESS_BUDGET) {
        // Rounding bends the triangle inequality: by a last bit, or by a whole unit under TSPLIB's rules.
        let is_unrounded = matches!(points.rule, Rule::Euclidean | Rule::GreatCircle);
        return if is_unrounded { spread / 2.0 * (1.0 - 1e-9) } else { ((spread - 1.0) / 2.0).max(0.0) };
    }
    let (mut nearest, mut second, mut scratch) = (vec![f64::INFINITY; n], vec![f64::INFINITY; n], Vec::new());
    for &witness in witnesses {
        for ((nearest, second), &distance) in
            nearest.iter_mut().zip(&mut second).zip(costs.of_client(witness, &mut scratch))
        {
            let (near, far) = if distance < *nearest { (distance, *nearest) } else { (*nearest, distance) };
            (*nearest, *second) = (near, if far < *second { far } else { *second });
        }
    }
    costs.sites().map(|site| second[site]).fold(f64::INFINITY, f64::min)
}

/// `witness_bound` on clients taken farthest first, and the cost of the remotest client alone.
pub fn farthest_first_bound(costs: Costs, k: usize, alpha: usize) -> f64 {
    let mut coverage = Coverage::new(costs, false);
    let mut spread = f64::INFINITY;
    while coverage.centers().len() <= k / alpha && spread > 0.0 {
        let farther = |a, b| if coverage.distance(b) > coverage.distance(a) { b } else { a };
        let farthest =
            if !costs.has_roles() { Some(coverage.farthest()) } else { costs.clients().reduce(farther) };
        let Some(farthest) = farthest else { return 0.0 };
        spread = coverage.distance(farthest);
        coverage.add(farthest);
    }
    let shared = if spread > 0.0 { witness_bound(costs, coverage.centers(), spread) } else { 0.0 };
    shared.max(remotest_client(costs, alpha))
}

/// The greatest distance from a client to its α-th nearest site.
fn remotest_client(costs: Costs, alpha: usize) -> f64 {
    if !costs.has_roles() && alpha == 1 {
        return 0.0;
    }
    let mut scratch = Vec::new();
    let reach = |client| {
        let row = costs.of_client(client, &mut scratch);
        nth_least(costs.sites().map(|site| row[site]), alpha)
    };
    costs.clients().map(reach).fold(0.0, f64::max)
}

/// A distance that k centers provably cannot achieve, if one is found at or above `from`.
pub fn packing_bound(costs: Costs, k: usize, alpha: usize, from: f64) -> Option<f64> {
    // The farthest-first bound is rarely under half the optimum.
    let (mut low, mut high, mut refuted) = (from, 2.0 * from, None);
    for _ in 0..PACKING_PROBES {
        let middle = low.midpoint(high);
        if disjoint_clients(&PrunedGraph::new(costs, middle)) > k / alpha {
            (low, refuted) = (middle, Some(middle));
        } else {
            high = middle;
        }
    }
    refuted
}

/// Counts clients that share no neighbour, taking those with the fewest sites first.
fn disjoint_clients(graph: &PrunedGraph) -> usize {
    let slots = graph.costs.clients().map(|client| graph.blocks.slot_of[client]);
    let mut clients = ordered_by(slots, |slot| graph.sites_within[slot]);
    let mut taken = vec![0; graph.blocks.count()];
    clients.retain(|&slot| {
        let is_free = graph.rows[slot].iter().all(|near| taken[near.block as usize] & near.mask == 0);
        if is_free {
            graph.rows[slot].iter().for_each(|near| taken[near.block as usize] |= near.mask);
        }
        is_free
    });
    clients.len()
}
